import re
from html.parser import HTMLParser

import pytest

import rrpolicy as rr
from rrpolicy.api.study import open_study
from rrpolicy.notes import Note
from rrpolicy.report.option_sections import option_blocks
from rrpolicy.results.instructions import cut_offs
from rrpolicy.settings.study_file import read_data
from rrpolicy.text.phrases import percent
from tests import trials
from tests.settings.setups import MARKUP, saved_setup


class Brief(HTMLParser):
    """What a browser would make of the file: its tags and its visible text."""

    def __init__(self, html):
        super().__init__()
        self.tags, self.text = [], ""
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))

    def handle_data(self, data):
        if self.tags and self.tags[-1][0] != "style":
            self.text += data + " "


def advice_of(frame, options=(), **roles):
    return trials.study_of(frame, **roles).fit().recommend(**dict(options))


def shows(advice, *notes):
    text = Brief(advice.to_html()).text
    return all(advice.recommendation.setup.wording(note) in text for note in notes)


@pytest.mark.filterwarnings("ignore::rrpolicy.DataWarning")
def test_a_full_brief(tmp_path):
    setup = saved_setup(tmp_path)
    advice = open_study(read_data(setup, tmp_path), setup).fit().recommend()
    brief = Brief(html := advice.to_html())
    for expected in (
        advice.summary.split(". ")[0],
        MARKUP,
        setup.data.digest,
        setup.joined.digest,
        "“a.b”",
    ):
        assert expected in brief.text
    assert setup.wording("synthetic_data") in brief.text
    assert [tag for tag, _ in brief.tags].count("h2") == 15
    assert not [tag for tag, found in brief.tags if tag in ("img", "a", "script") or "src" in found]
    _, outcomes_chart, *_ = re.findall("<figure.*?</figure>", html, re.DOTALL)
    assert MARKUP in Brief(outcomes_chart).text
    assert not re.search(r"(?<![.\d])00\d{3}\b", brief.text)
    charts = html.split('<figure class="row-chart">')[1:]
    assert max(chart.count('class="name"') for chart in charts) <= 12


def test_each_kind_of_rule():
    frame = trials.make_trial()
    assert shows(advice_of(frame, {"learner": "tree"}), "tree.leaf_gain")
    card = advice_of(frame, {"learner": "scorecard", "budget": 0.3})
    assert shows(card, *cut_offs(card.rule.data, card.rule.data.decision.model))
    assert shows(advice_of(frame, {"budget": 0.0}), Note("headline.sure", action=Note("do.nobody")))


@pytest.mark.filterwarnings("ignore::rrpolicy.DataWarning")
@pytest.mark.parametrize("language", ["en", "fr", "es"])
def test_a_brief_holds_nothing_to_type(language):
    frame = trials.make_trial()
    frame.loc[::10, "y0"] = -999
    advice = advice_of(frame)
    assert "missing_codes=" in advice.summary and "reviewed=" in advice.summary
    text = Brief(advice.to_html(language)).text
    assert "999" in text and not re.findall(r"\w=|--\w|[a-z]_[a-z]", text)


def test_a_rule_without_support_is_not_recommended():
    advice = advice_of(trials.make_trial(average=0.6, slope=0), design="observational")
    everyone = Note("headline.sure", action=Note("do.everyone", who=Note("who.everyone")))
    assert shows(advice, everyone, "unsupported", "hidden_causes")
    assert not shows(advice, "formula.not_causes")


@pytest.mark.filterwarnings("ignore::rrpolicy.DataWarning")
def test_a_study_without_covariates():
    assert shows(advice_of(trials.make_trial(), covariates=[]), "no_covariates")


def test_small_groups_are_not_shown():
    frame = trials.make_trial().assign(faith=["rare"] * 3 + ["common"] * 597)
    brief = Brief(advice_of(frame, {"group": "faith"}).to_html())
    assert "common" in brief.text and "rare" not in brief.text


def test_a_table_changed_since_it_was_read_is_not_credited_to_its_file():
    frame = rr.read_table(trials.make_trial().to_csv().encode())[:400]
    assert frame.attrs["digest"] not in advice_of(frame).to_html()


def test_a_list_of_eligible_ids_is_not_printed():
    frame = trials.make_trial().assign(id=[f"hh{i:04d}" for i in range(600)])
    options = {"eligible": [("id", "in", [*frame["id"][:400]])], "budget": 0.2}
    html = advice_of(frame, options, id="id").to_html()
    assert '<th scope="row">Eligible</th><td>id</td>' in html and "hh0" not in html


def test_the_brief_names_nobody_whom_a_filter_picks_out():
    frame = trials.make_trial().assign(phone=lambda table: "tel-" + table["village"].astype(str))
    filters = [("phone", "not in", ["tel-17"]), ("x0", ">", -2)]
    fit = trials.study_of(frame, filters=filters).fit()
    page = fit.recommend(eligible=[("x1", ">", -2)]).to_html()
    assert "tel-17" not in page and "x0 &gt; -2" in page and "x1 &gt; -2" in page


def test_the_settings_are_written_as_the_language_writes_numbers():
    options = {"eligible": [("x1", "<", 2.125)], "learner": "tree", "depth": 1, "max_bins": None}
    advice = advice_of(trials.make_trial(), options, filters=[("x0", ">", "-2.125")])
    text = Brief(advice.to_html("es")).text
    assert "x1 < 2,125" in text and "x0 > -2,125" in text and "2.125" not in text
    assert shows(advice, "recorded.all_bins")


def test_many_groups_do_not_widen_the_table_of_options():
    frame = trials.make_trial(1200).assign(region=lambda table: table["village"] % 8)
    advice = advice_of(frame, {"group": "region", "floor": 0.1, "budget": 0.3, "need": "x1"})
    options, _, reached, _ = option_blocks(advice.recommendation)
    assert len(options.header) == 5 and len(reached.rows) == 8
    rates = advice.options().iloc[:, -9:-1]
    assert [row[1:] for row in reached.rows] == [[*map(percent, rates[c])] for c in rates]
