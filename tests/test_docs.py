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
PAGES = [ROOT / "README.md", ROOT / "CHANGELOG.md", *sorted(ROOT.glob("docs/*.md"))]
PAGES += [ROOT / folder / "README.md" for folder in ("sample_data", "rrpolicy/text")]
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


def leads_somewhere(page, link):
    path, _, anchor = link.partition("#")
    target = page.parent / path if path else page
    if not (anchor and target.exists()):
        return target.exists()
    headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.M)
    return anchor in [re.sub(r"[^\w -]", "", each).lower().replace(" ", "-") for each in headings]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_links_lead_somewhere(page):
    links = re.findall(r"\]\((?!https?:)([^)]+)", page.read_text(encoding="utf-8"))
    assert not [link for link in links if not leads_somewhere(page, link)]


def test_the_source_names_only_pages_that_exist():
    files = [*ROOT.glob("rrpolicy/**/*.py"), *ROOT.glob("rrpolicy/text/*/*.ftl")]
    named = {name for f in files for name in re.findall(r"docs/\S+\.md", f.read_text("utf-8"))}
    assert named and not [name for name in named if not (ROOT / name).exists()]


def test_the_reference_names_everything_public():
    reference = (ROOT / "docs" / "api.md").read_text(encoding="utf-8")
    public = [*rr.__all__, *(name for name in vars(rr.Fit) if not name.startswith("_"))]
    assert not [name for name in public if not re.search(rf"\b{name}\b", reference)]
