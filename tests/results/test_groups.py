"""Rates and gains by group, the cost of group limits, and the profile of the chosen."""

import numpy as np
import pandas as pd
import pytest

from rrpolicy.results.columns import group_columns
from rrpolicy.results.describe import cost_of_group_limits
from rrpolicy.results.reach import profile
from tests.trials import make_trial, study_of, true_effect

FIRST = {"y0": 1}


@pytest.fixture(scope="module")
def frame():
    frame, rng = make_trial(2500, seed=7), np.random.default_rng(0)
    frame["region"] = np.where(frame["x0"] + rng.normal(size=2500) / 2 > 0.4, "east", "west")
    frame["patchy"] = frame["region"].mask(frame.index < 300).mask(frame.index < 4, "isle")
    frame["w"] = np.where(frame["x0"] > 1, 3.0, 1.0)
    frame["x3"] = (frame["x3"] + 2 * frame["x0"]).mask(rng.random(2500) < 0.3)
    return frame


@pytest.fixture(scope="module")
def fit(frame):
    return study_of(frame, sample_weight="w", standardize=False).fit()


def test_rates_and_gains_match_the_truth_and_add_up(fit, frame):
    rule = fit.learn(FIRST, 0.45)
    table, arm = fit.groups("region", FIRST, 0.45), rule.predict(frame, one_at_a_time=True)
    for region, row in table.iterrows():
        weight = frame["w"] * (frame["region"] == region)
        assert row["rate"] == pytest.approx(np.average(arm, weights=weight))
        truth = np.average(arm * true_effect(frame), weights=weight)
        assert abs(row["value"] - truth) < 3 * row["std_error"] < 0.35
    whole = fit.evaluate(rule, FIRST, baseline=0).at["rr_dr", "value"]
    assert table["share"] @ table["value"] == pytest.approx(whole)


def test_missing_is_a_group_and_a_tiny_group_gets_no_estimate(fit):
    table = fit.groups("patchy", FIRST)
    assert table["rows"][["isle", "missing"]].tolist() == [4, 296]
    assert table.index[table["too_few"]].tolist() == ["isle"]
    assert table["value"].isna().equals(table["too_few"])
    assert group_columns(fit.analysis.study) == ["region", "patchy"]


def test_the_cost_of_equal_rates_matches_the_truth(fit, frame):
    held = fit.recommend(FIRST, 0.3, group="region", equal_rates=True)
    change = held.rule.predict(frame, one_at_a_time=True) - fit.learn(FIRST, 0.3).predict(
        frame, one_at_a_time=True
    )
    cost = cost_of_group_limits(held.recommendation).values["gain"]
    truth = np.average(change * true_effect(frame), weights=frame["w"])
    assert abs(cost.value - truth) < 3 * cost.std_error and cost.value < 0
    slack = fit.recommend(FIRST, 0.3, group="region", floor=0)
    assert cost_of_group_limits(slack.recommendation).code == "constraint_cost.same"


def test_the_profile_is_weighted_and_leaves_out_missing_answers(fit, frame):
    rule, analysis = fit.learn(FIRST, 0.3), fit.analysis
    table = pd.DataFrame(profile(analysis, analysis.policy_of(rule.data))).set_index("label")
    chosen = frame[rule.predict(frame, one_at_a_time=True) == 1].dropna(subset="x3")
    assert set(table.index[:2]) == {"x0", "x3"}
    assert table.at["x3", "chosen"] == pytest.approx(np.average(chosen["x3"], weights=chosen["w"]))
    assert profile(analysis, analysis.policy_of(fit.learn(FIRST, 0).data)) == []
