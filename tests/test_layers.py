"""Data moves one way, so each stage may import only from those before it."""

import ast
from collections import Counter
from graphlib import TopologicalSorter
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[1]
STAGES = [
    *("notes", "text", "errors", "arrays", "progress", "capacity", "memory", "cache", "files"),
    *("tables", "settings", "study", "model", "estimators", "policy", "analysis", "results"),
    *("report", "export", "registry", "api", "lab", "ui", "cli"),
]
# The first stage that may use each library, and the stages that hold arrays alone.
FIRST_USE = {"plotly": "report", "streamlit": "ui"}
ARRAYS_ONLY = ("model", "estimators")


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


def test_front_ends_reach_the_statistics_only_through_study_and_fit():
    paths = [*files_of("ui"), *files_of("cli"), *ROOT.glob("pages/*.py")]
    used = {name[1] for path in paths for name in imports(path) if name[0] == "rrpolicy"}
    assert not used & {"model", "estimators", "policy", "analysis"}


@pytest.mark.parametrize("stage", ["model", "estimators", "policy", "analysis", "results"])
def test_statistics_and_results_make_no_sentences(stage):
    assert not [
        n for path in files_of(stage) for n in imports(path) if n[:2] == ["rrpolicy", "text"]
    ]


def test_no_two_modules_import_each_other():
    modules = {
        ".".join(p.relative_to(ROOT).with_suffix("").parts): p
        for p in ROOT.glob("rrpolicy/**/*.py")
    }
    needs = {
        module: {
            ".".join(name[:size]) for name in imports(path) for size in (len(name) - 1, len(name))
        }
        & modules.keys()
        for module, path in modules.items()
    }
    assert len([*TopologicalSorter(needs).static_order()]) == len(modules)


def test_no_class_name_is_used_twice():
    trees = (ast.parse(path.read_text("utf-8")) for path in ROOT.glob("rrpolicy/**/*.py"))
    names = Counter(n.name for tree in trees for n in tree.body if isinstance(n, ast.ClassDef))
    assert not [name for name, count in names.items() if count > 1]
