"""The manual's examples run, and its links lead somewhere."""

import re
import runpy
import shlex
import shutil
from pathlib import Path

import pytest

import rrpolicy as rr
from rrpolicy.cli import main
from rrpolicy.settings.study_file import study_from_toml

ROOT = Path(__file__).resolve().parents[1]
PAGES = [ROOT / "README.md", ROOT / "sample_data" / "README.md", *sorted(ROOT.glob("docs/*.md"))]
EXAMPLE = re.compile(r"(<!-- not run.*?-->\s*)?^```(python|console|toml)\n(.*?)^```", re.M | re.S)


def examples(page):
    found = EXAMPLE.findall(page.read_text(encoding="utf-8"))
    return [(language, code) for skipped, language, code in found if not skipped]


@pytest.mark.filterwarnings("ignore::rrpolicy.DataWarning")
@pytest.mark.parametrize("page", [p for p in PAGES if examples(p)], ids=lambda page: page.name)
def test_examples_run(page, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "sample_data", tmp_path / "sample_data")
    monkeypatch.chdir(tmp_path)
    for language, code in examples(page):
        if language == "python":
            Path("example.py").write_text(code, encoding="utf-8")
            assert runpy.run_path("example.py")["rr"] is rr
        elif language == "toml":
            assert study_from_toml(code).priorities.weights()
        else:
            for command in code.replace("\\\n", "").splitlines():
                assert main(shlex.split(command.removeprefix("$ rrpolicy "))) == 0, command


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text(encoding="utf-8"))
    assert not [target for target in targets if not (page.parent / target).exists()]


def test_the_reference_names_everything_public():
    reference = (ROOT / "docs" / "api.md").read_text(encoding="utf-8")
    public = [*rr.__all__, *(name for name in vars(rr.Fit) if not name.startswith("_"))]
    assert not [name for name in public if not re.search(rf"\b{name}\b", reference)]
