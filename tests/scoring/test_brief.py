import json
import re
from html.parser import HTMLParser

import pytest

from rrpolicy.report import brief_html
from rrpolicy.results.verdict import advise
from rrpolicy.settings.priorities import sliders_for
from rrpolicy.settings.setup import DataFile, Setup
from rrpolicy.settings.spec import StudySpec
from rrpolicy.settings.study_file import read_data
from tests import trials
from tests.scoring.setups import MARKUP, saved_setup


class Brief(HTMLParser):
    """What a browser would make of the file: its tags, its visible text and its charts."""

    def __init__(self, html):
        super().__init__()
        self.tags, self.text, self.charts = [], "", []
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))

    def handle_data(self, data):
        tag, attributes = self.tags[-1] if self.tags else ("", {})
        if attributes.get("type") == "application/json" and data.strip():
            self.charts.append(json.loads(data))
        elif tag not in ("script", "style"):
            self.text += data + " "


def brief_of(frame, targeting=(), **roles):
    spec = StudySpec(
        **{
            "treatment": "arm",
            "control": 0,
            "outcomes": trials.OUTCOMES,
            "covariates": trials.COVARIATES,
        }
        | roles
    )
    setup = Setup(DataFile("a.csv"), spec, sliders_for(spec.outcomes), targeting=dict(targeting))
    return Brief(brief_html(setup, setup.fit(frame)))


def test_a_full_brief(tmp_path):
    setup = saved_setup(tmp_path)
    analysis = setup.fit(read_data(setup, tmp_path))
    brief = Brief(brief_html(setup, analysis))
    advice = advise(analysis, analysis.learn(setup.request()))
    for expected in (advice.summary, MARKUP, setup.data.digest, setup.joined.digest, "“a.b”"):
        assert expected in brief.text
    assert "Synthetic data." in brief.text
    assert [tag for tag, _ in brief.tags].count("h2") == 10
    assert not [tag for tag, found in brief.tags if tag in ("img", "a") or "src" in found]
    drawn = json.dumps(brief.charts)
    assert "&lt;img" in drawn and "<img" not in drawn
    assert not re.search(r"(?<![.\d])00\d{3}\b", brief.text)
    assert max(len(trace["x"]) for chart in brief.charts for trace in chart["data"]) <= 12


@pytest.mark.parametrize(
    ("targeting", "expected"),
    [
        ({"learner": "tree"}, "A leaf's gain"),
        ({"learner": "scorecard", "budget": 0.3}, "Treat a household whose total"),
        ({"budget": 0.0}, "Do not target. The best simple rule is treating nobody"),
    ],
)
def test_each_kind_of_rule(targeting, expected):
    assert expected in brief_of(trials.make_trial(), targeting).text


def test_a_rule_without_support_is_not_recommended():
    text = brief_of(trials.make_trial(average=0.6, slope=0), design="observational").text
    assert "The best simple rule is treating everyone" in text
    assert "(not recommended)" in text and "hidden cause" in text


def test_a_study_without_covariates():
    assert "nobody can be targeted" in brief_of(trials.make_trial(), covariates=[]).text


def test_small_groups_are_not_shown():
    frame = trials.make_trial().assign(faith=["rare"] * 3 + ["common"] * 597)
    text = brief_of(frame, {"group": "faith"}).text
    assert "common" in text and "rare" not in text
