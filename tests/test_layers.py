"""Data moves one way, so each stage may import only from those before it."""

import ast
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[1]
STAGES = [
    *("errors", "arrays", "limits", "tables", "design", "model", "scores", "policy", "advice"),
    *("fit", "study", "lab", "figures", "export", "ui", "cli"),
]
# The first stage that may use each library, and the stages that hold arrays alone.
FIRST_USE = {"plotly": "figures", "streamlit": "ui"}
ARRAYS_ONLY = ("model", "scores")


def imports(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name.split(".") for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, f"{path} has a relative import"
            yield from ([*node.module.split("."), alias.name] for alias in node.names)


def files_of(stage):
    return [*ROOT.glob(f"rrpolicy/{stage}.py"), *ROOT.glob(f"rrpolicy/{stage}/**/*.py")]


def test_every_module_belongs_to_a_stage():
    names = {path.stem for path in (ROOT / "rrpolicy").iterdir() if not path.name.startswith("_")}
    assert names - {"py"} == set(STAGES)


@pytest.mark.parametrize("stage", STAGES)
def test_a_stage_imports_nothing_later(stage):
    allowed = STAGES[: STAGES.index(stage) + 1]
    banned = {library for library, first in FIRST_USE.items() if first not in allowed}
    banned |= {"pickle"} | ({"pandas"} if stage in ARRAYS_ONLY else set())
    wrong = [
        f"{path.relative_to(ROOT)} imports {'.'.join(name)}"
        for path in files_of(stage)
        for name in imports(path)
        if name[0] in banned or (name[0] == "rrpolicy" and not set(name[1:2]) & set(allowed))
    ]
    assert not wrong


def test_pages_do_no_numerical_work():
    used = {name[0] for path in ROOT.glob("pages/*.py") for name in imports(path)}
    assert not used & {"numpy", "scipy", "sklearn"}
