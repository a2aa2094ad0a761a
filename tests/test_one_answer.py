"""The API, the terminal, the brief and the app give the same answer in the same words."""

import json
import re

import pytest
from streamlit.testing.v1 import AppTest

import rrpolicy as rr
from rrpolicy.cli import main
from rrpolicy.report.summary import short_answer
from rrpolicy.settings.study_file import SAMPLES
from rrpolicy.ui.store import Work
from rrpolicy.ui.workspace import Workspace
from tests.browser.driver import ROOT, TABS
from tests.report.test_brief import Brief
from tests.trials import with_targeting

CASES = {sample.name: (sample.name, "", {}) for sample in SAMPLES} | {
    "a tree": (
        "rand_hie",
        "--budget 0.3 --learner tree --depth 1",
        {"budget": 0.3, "learner": "tree", "depth": 1},
    ),
    "large weights": (
        "anti_poverty_synthetic",
        "--weights wages=200,revenue=100",
        {"weights": {"wages": 200, "revenue": 100}},
    ),
}


def plain(text):
    """Without what each front end does to show text as it is."""
    return " ".join(text.translate(str.maketrans("−“”", '-""', "\\\u2060")).split())


def page_of(name, fit, tab=None):
    app = AppTest.from_file(ROOT / "pages" / f"{name}.py", default_timeout=120)
    app.session_state["work"] = Work(
        {"workspace": Workspace(fit.analysis.study.frame, fit, fit.setup.priorities)}
    )
    if tab:
        app.session_state[f"{name}-tab"] = tab
    app.run()
    assert not app.exception and not app.error
    return app


@pytest.mark.parametrize("case", CASES)
def test_every_front_end_says_the_same(case, capsys, tmp_path):
    name, flags, arguments = CASES[case]
    advice = rr.load_sample(name).fit().recommend(**arguments)
    brief, words = tmp_path / "brief.html", ["analyze", name, *flags.split()]
    assert main([*words, "--json", "--report", str(brief)]) == 0
    record = json.loads(capsys.readouterr().out)
    assert (record["summary"], record["caveats"]) == (advice.summary, advice.caveats)
    assert (record["verdict"], record["gain"]) == (advice.verdict, vars(advice.gain))
    assert record["evidence"] == advice.evidence
    assert brief.read_text("utf-8") == advice.to_html()

    assert main(words) == 0
    shown = {"terminal": capsys.readouterr().out, "brief": Brief(advice.to_html()).text}
    for page in ("home", "targeting", "report"):
        body = page_of(page, rr.Fit(advice.recommendation.analysis)).main
        shown[page] = " ".join(p.value for p in (*body.markdown, *body.caption)).replace("**", "")
    paragraphs = [
        *map(advice.recommendation.setup.wording, short_answer(advice.recommendation).paragraphs)
    ]
    assert " ".join(paragraphs) == advice.summary
    for front_end, text in shown.items():
        places = [plain(text).find(plain(said)) for said in (*paragraphs, *advice.caveats)]
        in_order = places[: len(paragraphs)]
        assert min(places) >= 0 and in_order == sorted(in_order), front_end


def test_compare_gives_the_advice_in_short_and_keeps_its_harms():
    advice = rr.load_sample("rand_hie").fit().recommend()
    say, body = (
        advice.recommendation.setup.wording,
        page_of("compare", rr.Fit(advice.recommendation.analysis)).main,
    )
    shown = plain(" ".join(part.value for part in body.markdown))
    assert (
        plain(say(short_answer(advice.recommendation).headline)) in shown
        and plain(say(advice.recommendation.harms)) in shown
    )
    assert "What changes" not in shown


def test_the_harm_of_free_care_is_in_the_summary_by_its_labels():
    advice = rr.load_study(ROOT / "sample_data" / "rand_hie.toml").fit().recommend()
    (harm,) = advice.recommendation.harms
    labels = ["Outpatient spending ($)", "Drug spending ($)", "Supplies spending ($)"]
    assert harm.values["outcomes"] == labels and all(label in advice.summary for label in labels)


def test_people_are_nowhere_called_households():
    fit = with_targeting(
        rr.load_sample("rand_hie").fit(),
        budget=rr.Budget(900, 1),
        learner="scorecard",
        group="female",
    )
    advice = fit.recommend()
    said = [
        advice.summary,
        *advice.caveats,
        str(advice.rule),
        Brief(advice.to_html()).text,
        advice.plot().to_json(),
    ]
    for page in ("priorities", "rank", "compare", "targeting", "tradeoffs", "report"):
        for tab in TABS.get(page, [None]):
            said += [
                str(getattr(part, "proto", ""))
                for part in page_of(page, fit, tab)
                if part.type != "code"
            ]
    # Budget's own argument keeps its released name, in code and in widgets' keys.
    assert not re.findall(r"(?i).{0,30}(?<!targeting-)household.{0,30}", " ".join(said))
    assert "people" in " ".join(advice.caveats)
