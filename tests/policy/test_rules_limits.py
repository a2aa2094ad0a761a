"""Budgets and group limits, as met by a rule's own cut-offs on the study's weighted rows."""

from functools import cache

import numpy as np
import pandas as pd
import pytest

import rrpolicy as rr
from rrpolicy.settings.methods import LEARNERS
from tests.said import refused
from tests.trials import COVARIATES, WEIGHTS, make_trial, study_of

pytestmark = [pytest.mark.usefixtures("one_split"), pytest.mark.filterwarnings("ignore:Lots were")]

ROWS = 600
WORLDS = ("plain", "weighted", "three arms", "discrete", "uniform")
FORMULAS = ("default", "logistic")


@cache
def world(name, shuffled=False):
    arms, slope = 3 if name == "three arms" else 2, 0 if name == "uniform" else 0.6
    frame, rng = make_trial(ROWS, 3, arms, average=0.8, slope=slope), np.random.default_rng(4)
    if name == "discrete":
        frame[COVARIATES] = np.digitize(frame[COVARIATES], [-0.4, 0.4])
    frame["w"] = rng.uniform(0.2, 4, ROWS) if name in ("weighted", "three arms") else 1.0
    frame["cost"] = rng.uniform(5, 50, ROWS).round()
    frame["region"] = np.array(["low", "mid", "top"])[
        np.digitize(frame["x0"] - frame["x0"].mean() + 0.7 * rng.normal(size=ROWS), [-0.5, 0.5])
    ]
    rows = frame.sample(frac=1, random_state=0) if shuffled else frame
    return frame, study_of(rows, sample_weight="w").fit()


def budgets(frame):
    """Each budget, the cost (n, 3) of each arm under it, and its limit per household."""
    zero, one, cost = np.zeros(ROWS), np.ones(ROWS), frame["cost"].to_numpy()
    dear = {2: 4} if frame["arm"].max() == 2 else {}
    for share in (0, 0.3, 1):
        yield share, np.column_stack([zero, one, one]), share
    yield rr.Budget(3000, {1: 10} | dear, 1000), np.column_stack([zero, 10 * one, 4 * one]), 3
    yield rr.Budget(6 * ROWS, "cost", ROWS), np.column_stack([zero, cost, cost]), 6


def chances(rule, frame):
    """Of each arm (arms, n)."""
    return rule.data.decision.chances(rule.data.features_of(frame)) * 1.0


def spend(frame, arm, costs):
    return np.average((costs.T[: len(arm)] * arm).sum(axis=0), weights=frame["w"])


def rates(frame, arm):
    return (frame["w"] * (1 - arm[0])).groupby(frame["region"]).sum() / frame.groupby(
        "region"
    ).w.sum()


@pytest.mark.parametrize("learner", LEARNERS)
@pytest.mark.parametrize("name", WORLDS)
def test_the_budget_is_never_exceeded_and_is_nearly_spent(name, learner):
    frame, fit = world(name)
    for budget, costs, limit in budgets(frame):
        arm = chances(fit.learn(WEIGHTS, budget, learner=learner), frame)
        spent = spend(frame, arm, costs)
        assert spent <= limit * (1 + 1e-11)
        if budget == 1:
            assert np.array_equal(arm, chances(fit.learn(WEIGHTS, learner=learner), frame))
        elif learner in FORMULAS:
            assert spent >= 0.96 * limit
        else:
            assert spent >= 0.85 * limit


@pytest.mark.parametrize("learner", LEARNERS)
@pytest.mark.parametrize("name", ["three arms", "discrete", "uniform"])
def test_row_order_changes_nothing(name, learner):
    (frame, fit), (_, shuffled) = world(name), world(name, shuffled=True)
    limits = {"group": "region", "equal_rates": True}
    rule, other = (f.learn(WEIGHTS, 0.3, learner=learner, **limits) for f in (fit, shuffled))
    assert np.array_equal(rule.predict(frame), other.predict(frame[::-1])[::-1])


@pytest.mark.parametrize("learner", FORMULAS)
@pytest.mark.parametrize("name", ["plain", "weighted", "three arms", "uniform"])
def test_floors_and_equal_rates_hold_within_the_budget(name, learner):
    frame, fit = world(name)
    one_row = (frame["w"] / frame.groupby("region").w.transform("sum")).max()
    for budget, costs, limit in budgets(frame):
        if not limit:
            continue
        options = {"learner": learner, "group": "region"}
        floored = chances(fit.learn(WEIGHTS, budget, floor=0.2, **options), frame)
        equal = chances(fit.learn(WEIGHTS, budget, equal_rates=True, **options), frame)
        assert rates(frame, floored).min() >= 0.2 - 1e-9
        assert np.ptp(rates(frame, equal)) <= 1.01 * one_row
        for arm in (floored, equal):
            assert (0.9 * limit if budget != 1 else 0) <= spend(frame, arm, costs) <= limit + 1e-9


@pytest.mark.parametrize("name", ["plain", "weighted", "three arms", "uniform"])
def test_a_floor_equal_to_the_cap_is_met_to_within_one_household(name):
    frame, fit = world(name)
    arm = chances(fit.learn(WEIGHTS, 0.3, group="region", floor=0.3), frame)
    one_row = (frame["w"] / frame.groupby("region").w.transform("sum")).max()
    assert rates(frame, arm).min() >= 0.3 - one_row
    assert np.average(1 - arm[0], weights=frame["w"]) <= 0.3 + 1e-12


def test_floors_that_cannot_be_met_explain_themselves():
    _, fit = world("discrete")
    with refused("stated_limit.floors_over_budget", times=pytest.approx(2)):
        fit.learn(WEIGHTS, 0.3, group="region", floor=0.6)


def test_a_scorecard_meets_a_floor_for_one_named_group():
    frame, fit = world("plain")
    arm = fit.learn(WEIGHTS, 0.5, learner="scorecard", group="region", floor={"low": 0.25})
    assert rates(frame, chances(arm, frame))["low"] >= 0.25
    assert arm.predict(frame).mean() <= 0.5


def test_with_no_money_even_an_extreme_newcomer_is_left_out():
    frame, fit = world("plain")
    corners = pd.DataFrame(np.random.default_rng(0).choice([-3, 3], (99, 4)), columns=COVARIATES)
    assert not fit.learn(WEIGHTS, 0).predict(pd.concat([frame, corners])).any()


def test_a_scorecards_price_is_short_enough_to_multiply_by_hand():
    fit = world("plain")[1]
    rule = fit.learn(WEIGHTS, rr.Budget(5000, "cost"), learner="scorecard")
    assert not rule.data.decision.draws
    assert rule.data.decision.price == float(f"{rule.data.decision.price:.3g}") > 0
