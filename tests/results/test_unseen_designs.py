"""Designs that once gave a confident wrong answer. Each offered fix must give the truth.

All data are synthetic.
"""

import numpy as np
import pandas as pd
import pytest

import rrpolicy as rr
from tests.trials import after_fix, make_trial, problems_of, quiet_fit

ROLES = {"outcomes": ["income"], "covariates": ["age"]}


def holds(fit, truth, row=0):
    effect = fit.effects().iloc[row]
    return effect["adjusted_ci_low"] < truth < effect["adjusted_ci_high"]


def factorial(first, second, answers=(0, 1)):
    """The first programme helps only together with the second."""
    rng, rows = np.random.default_rng(0), 1000
    a, b = rng.integers(0, 2, (2, rows))
    frame = pd.DataFrame(
        {first: a, second: np.array(answers)[b], "age": rng.integers(18, 70, rows)}
    )
    return frame.assign(income=0.8 * a * b + rng.normal(size=rows))


@pytest.mark.parametrize(
    ("first", "second", "answers"),
    [
        ("treat_cash", "treat_training", (0, 1)),
        ("T1", "T2", (0, 1)),
        ("cash", "training", (0, 1)),
        ("treatment_1", "treatment_2", (0, 1)),
        ("treat", "sms_arm", ("Control", "SMS")),
        ("traitement_cash", "traitement_formation", ("Non", "Oui")),
        ("lottery_cash", "lottery_course", (0, 1)),
        ("treat", "assigned_coach", ("No", "Yes")),
    ],
)
def test_a_crossing_lottery_is_a_problem_whose_fix_gives_the_effect_alone(first, second, answers):
    fit = quiet_fit(factorial(first, second, answers), treatment=first, **ROLES)
    assert problems_of(fit) in (["design.other_arms"], ["design.crossing"])
    assert not holds(fit, 0)
    mended = after_fix(fit)
    assert problems_of(mended) == []
    arms = mended.effects()["arm"].tolist()
    assert holds(mended, 0, arms.index(first) if first in arms else 0)


@pytest.mark.parametrize(
    "other", ["treat_water", "chronic_condition", "treated_bednet", "training", "treatment_end"]
)
def test_an_answer_named_like_an_arm_is_no_lottery(other):
    assert problems_of(quiet_fit(factorial("treat", other), treatment="treat", **ROLES)) == []


def test_a_medical_treatment_on_which_nothing_depends_is_no_problem():
    frame = factorial("treat", "on_hiv_treatment").assign(income=make_trial(1000)["y0"])
    assert problems_of(quiet_fit(frame, treatment="treat", **ROLES)) == []


def roll_out(period, shown=(1, 2, 3, 4, 5)):
    """Villages start one after another, and incomes rise anyway. Each person is seen every time."""
    rng = np.random.default_rng(0)
    person, step = np.tile(np.arange(24 * 12), 5), np.repeat(np.arange(5), 24 * 12)
    village = person // 12
    frame = pd.DataFrame({"village": village, "arm": (step > village % 4) * 1, "pid": person})
    frame[period], frame["age"] = np.array(shown)[step], rng.integers(18, 70, 24 * 12)[person]
    noise = 0.3 * rng.normal(size=24)[village] + rng.normal(size=len(step))
    return frame.assign(income=0.3 * step + noise)


@pytest.mark.parametrize(
    ("frame", "cluster"),
    [
        (roll_out("period").drop(columns="pid"), "village"),
        (roll_out("period").drop(columns="pid"), None),
        (roll_out("wave"), "village"),
        (roll_out("year", range(2015, 2020)), None),
        (roll_out("date", [f"2019-0{m}-01" for m in range(1, 6)]).drop(columns="pid"), "village"),
        (
            roll_out("k", list("abcde")).drop(columns="pid").sample(frac=1, random_state=0),
            "village",
        ),
    ],
)
def test_an_arm_that_follows_the_calendar_is_compared_within_periods(frame, cluster):
    fit = quiet_fit(frame, cluster=cluster, **ROLES)
    assert "odds.calendar" in problems_of(fit)
    assert not holds(fit, 0)
    mended = after_fix(fit)
    assert problems_of(mended) == []
    assert holds(mended, 0)
    assert mended.analysis.study.cluster.max() + 1 == 24


@pytest.mark.parametrize("minutes", [24 * 60, 1])
def test_a_roll_out_by_each_rows_date_is_settled_by_a_column_of_periods(minutes):
    frame = roll_out("month").drop(columns="pid")
    since = np.random.default_rng(0).integers(0, 28 * 24 * 60 // minutes, len(frame)) * minutes
    start = pd.to_datetime({"year": 2020, "month": frame["month"], "day": 1})
    frame["admitted"] = (start + pd.to_timedelta(since, "min")).astype(str)
    for strata in (None, "village"):
        fit = quiet_fit(frame.drop(columns="month"), cluster="village", strata=strata, **ROLES)
        assert problems_of(fit) == ["design.dated"]
    fit = quiet_fit(frame.query("1 < month < 5"), cluster="village", strata="month", **ROLES)
    assert problems_of(fit) == [] and holds(fit, 0)


def test_before_against_after_cannot_be_mended():
    frame = roll_out("year", range(2015, 2020)).drop(columns="pid").query("year in (2015, 2019)")
    assert "design.confounded" in problems_of(quiet_fit(frame, cluster="village", **ROLES))


def numbered_within(wide, narrow):
    frame = make_trial(900, villages=60).rename(columns={"village": "whole"})
    frame[wide], frame[narrow] = divmod(frame["whole"], 10)
    return frame


@pytest.mark.parametrize(
    ("wide", "narrow"), [("district", "village"), ("school", "class"), ("dist", "village")]
)
def test_cluster_numbers_that_restart_are_joined_with_their_place(wide, narrow):
    frame = numbered_within(wide, narrow)
    right = quiet_fit(frame, cluster="whole").effects()
    fit = quiet_fit(frame.drop(columns="whole"), cluster=narrow)
    assert problems_of(fit) == ["design.restart"]
    pd.testing.assert_frame_equal(after_fix(fit).effects(), right, rtol=0.1)


@pytest.mark.parametrize(("wide", "narrow"), [("district", "village"), ("school", "class")])
def test_a_cluster_wider_than_what_was_assigned_is_sound(wide, narrow):
    frame = numbered_within(wide, narrow).drop(columns="whole")
    assert "design.restart" not in problems_of(quiet_fit(frame, cluster=wide))


def test_a_column_that_one_arm_was_not_asked_is_not_offered_as_strata():
    frame = make_trial(1500, arms=3)
    frame["shop_bl"] = (frame["x1"] > 1) * (frame["arm"] > 0) * 1
    fit = quiet_fit(frame)
    assert fit.analysis.study.signs.odds == []
    fit = quiet_fit(frame, covariates=["x0", "shop_bl"])
    assert "balance.one_sided" in problems_of(fit)
    assert problems_of(after_fix(fit)) == []


def mediated(name, gap):
    """All of the effect of 0.2 goes through the column."""
    frame = make_trial(1500)
    frame[name] = frame["x2"] - frame.groupby("arm")["x2"].transform("mean") + gap * frame["arm"]
    return frame.assign(income=frame[name] + (0.2 - gap) * frame["arm"] + 0.5 * frame["x3"])


@pytest.mark.parametrize(
    ("name", "gap"), [("savings", 0.17), ("q7", 0.2), ("account", 0.4), ("savings_endline", 0.1)]
)
def test_a_covariate_that_carries_the_effect_is_a_problem(name, gap):
    fit = quiet_fit(mediated(name, gap), outcomes=["income"], covariates=["x0", "x1", name])
    assert "timing.late" in problems_of(fit)
    assert not holds(fit, 0.2)
    assert holds(after_fix(fit, "timing"), 0.2)


def test_a_trait_that_differs_by_chance_is_adjusted_for():
    fit = quiet_fit(mediated("age", 0.17), outcomes=["income"], covariates=["x0", "age"])
    assert problems_of(fit) == []


def test_arms_that_differ_only_by_an_accent_are_a_problem():
    frame = make_trial(arms=3)
    frame["arm"] = frame["arm"].map({0: "Témoin", 1: "Prêt d'argent", 2: "Pret d’argent"})
    assert problems_of(quiet_fit(frame, control="Témoin")) == ["arms_spelt_alike"]


def test_a_filter_on_a_result_is_a_problem():
    frame = make_trial(1500, average=0.6, slope=0)
    fit = quiet_fit(frame, filters=[("y1", ">", 0)])
    assert "timing.filter" in problems_of(fit)
    assert holds(after_fix(fit, "timing"), 0.6)
    assert problems_of(quiet_fit(frame, filters=[("x0", ">", 0)])) == []


@pytest.mark.parametrize("names", [("food_bl", "food_el"), ("food0", "food1")])
def test_a_baseline_is_no_outcome(names):
    frame = make_trial().rename(columns=dict(zip(("y0", "y1"), names, strict=True)))
    assert problems_of(quiet_fit(frame, outcomes=names[:1])) == [
        "timing.baseline_outcome",
        "timing.use_later",
    ]
    assert problems_of(quiet_fit(frame, outcomes=names[1:])) == []


@pytest.mark.parametrize("years", [("_04", "_06"), ("_98", "_00"), ("_18", "_21"), ("09", "11")])
def test_the_earlier_year_is_never_guessed_as_the_outcome(years):
    rng = np.random.default_rng(0)
    frame = pd.DataFrame({"treat": np.arange(400) % 2})
    for name in ("salary", "hours", "tenure"):
        frame[name + years[0]] = rng.gamma(4, 5, 400)
        frame[name + years[1]] = pd.Series(rng.gamma(4, 5, 400)).mask(np.arange(400) < 80)
    assert not any(name.endswith(years[0]) for name in rr.suggest_roles(frame).outcomes)


def test_sites_that_differ_only_in_an_arm_that_is_left_out_are_found():
    rng, rows = np.random.default_rng(0), 3000
    frame = pd.DataFrame({"site": np.arange(rows) % 2, "age": rng.integers(18, 70, rows)})
    other = rng.random(rows) < np.where(frame["site"] == 1, 0.75, 0.1)
    frame["arm"] = np.where(other, 2, rng.integers(0, 2, rows))
    frame["income"] = (frame["arm"] == 1) * (1.5 * frame["site"] - 0.5) + rng.normal(size=rows)
    fit = quiet_fit(frame, arms=[1], **ROLES)
    assert problems_of(fit) == ["odds.of_other_arms"]
    assert not holds(fit, 0.25)
    assert holds(after_fix(fit), 0.25)
    assert problems_of(quiet_fit(make_trial(arms=3, villages=60), arms=[1])) == []
