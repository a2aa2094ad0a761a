"""Outcomes that cannot show an effect are open problems, and their fixes give the true one."""

import pytest

import rrpolicy as rr
from rrpolicy.results.checks import open_problems
from tests.study import surveys
from tests.study.test_guesses_from_data import coin, files, panel, trial

pytestmark = pytest.mark.filterwarnings("ignore::rrpolicy.DataWarning")
EFFECT = pytest.approx(0.6, abs=0.12)


def doubts(frame, **settings):
    checks = open_problems(rr.Study(frame, **settings).fit().analysis)
    return {doubt.findings[0].code: doubt for check in checks for doubt in check.problems}


def mended(frame, code, **settings):
    """The first outcome's effect after the fix of the problem `code`, which must settle all."""
    fit = rr.Study(frame, **settings | doubts(frame, **settings)[code].fix).fit()
    assert not open_problems(fit.analysis)
    return fit.effects()["adjusted_estimate"].iloc[0]


def test_an_outcome_that_repeats_the_arm():
    frame = trial().assign(kit=lambda f: (5 - 2 * f["kx"]).where(coin(0) == 1))
    roles = {"treatment": "kx", "control": 0, "covariates": ["mark_pre"]}
    both = {"outcomes": ["kit", "mark_post"], "lower_is_better": ["kit"]}
    assert mended(frame, "design.outcome_is_arm", **roles, **both) == EFFECT
    assert doubts(frame, **roles, outcomes=["kit"])["design.outcome_is_arm"].fix is None


def test_a_baseline_outcome_gives_way_to_its_later_round():
    roles = {"treatment": "kx", "control": 0, "outcomes": ["mark_pre"], "covariates": ["age"]}
    assert mended(trial(), "timing.baseline_outcome", **roles) == EFFECT
    joined = rr.join_tables(*files(), "hhid")
    roles |= {"treatment": "arm", "outcomes": ["maize"], "lower_is_better": ["maize"]}
    assert doubts(joined, **roles)["timing.baseline_outcome"].fix == {
        "outcomes": ("maize_2",),
        "lower_is_better": ("maize_2",),
        "covariates": ("age", "maize"),
    }


def test_a_file_that_is_called_the_baseline_has_no_outcomes():
    frame = files()[0].rename(columns={"maize": "income"}).drop(columns="radio")
    for name, early in (("survey_baseline.csv", True), ("baseline_endline.csv", False)):
        frame.attrs["name"] = name
        assert rr.suggest_roles(frame).outcomes == (() if early else ("income",))
        found = doubts(frame, treatment="arm", control=0, outcomes=["income"], covariates=["age"])
        assert ("timing.baseline_outcome" in found) == early


@pytest.mark.parametrize("name", ["maize", "harvest"])
def test_files_joined_the_wrong_way_round(name):
    first, second = files()
    second = second[["hhid", "maize"]].rename(columns={"maize": name})
    for pair, expected in (((first, second), False), ((second, first), True)):
        joined = rr.join_tables(*pair, "hhid")
        found = doubts(joined, **rr.suggest_roles(joined))
        assert ("timing.swapped_files" in found) == bool(found) == expected


@pytest.mark.parametrize(
    ("code", "rounds"),
    [
        ("design.stacked", {}),
        ("timing.late_baseline", {"rounds": "year", "baseline": 2005}),
        ("early_follow_up", {"rounds": "year", "baseline": 2006, "follow_up": 2004}),
    ],
)
def test_rounds_are_mended_from_the_true_baseline(code, rounds):
    roles = {"treatment": "D", "control": 0, "outcomes": ["mark"], "covariates": ["sex"]}
    frame = panel()
    assert mended(frame, code, **roles, **rounds, id="iid", cluster="dv") == EFFECT


def test_a_first_round_with_an_effect_is_not_offered_as_the_baseline():
    frame = panel((0, 1.2, 0.6)).query("year > 2004")
    roles = {"treatment": "D", "control": 0, "outcomes": ["mark"], "covariates": ["sex"]}
    assert doubts(frame, **roles, cluster="dv")["design.stacked"].fix["baseline"] is None


@pytest.mark.parametrize(("on", "wrong"), [("hhid", False), ("row", True)])
def test_a_join_that_pairs_strangers(on, wrong):
    first, second = (frame.assign(row=range(600)) for frame in surveys.two_rounds())
    joined = rr.join_tables(first, second.assign(age=second["age"] + 2), on)
    found = doubts(joined, treatment="treatment", control=0, outcomes=["income_2"])
    assert ("timing.strangers" in found) == wrong


def test_the_arm_is_the_endlines_if_nobody_had_one_at_baseline():
    first, second = surveys.two_rounds()
    joined = rr.join_tables(first.assign(treatment=0), second, "hhid")
    roles = rr.suggest_roles(joined)
    assert (roles.treatment, roles.outcomes) == ("treatment_2", ("income_2", "debt_2"))
    assert not doubts(joined, **roles)


def test_rounds_in_no_known_order_are_left_to_the_user():
    frame = panel().drop(columns="D").replace({"year": {2004: "Dry", 2005: "Wet", 2006: "Cold"}})
    roles = {"treatment": "drawn", "control": 0, "outcomes": ["mark"], "id": "iid"}
    assert doubts(frame[::-1], **roles)["design.stacked"].fix is None
    assert "unknown_last_round" in doubts(frame, **roles, rounds="year")
    assert not doubts(frame, **roles, rounds="year", baseline="Dry", follow_up="Cold")
