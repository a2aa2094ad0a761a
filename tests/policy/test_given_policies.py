"""Policies from outside the fit: the user's functions, and rules from other studies."""

import warnings

import numpy as np
import pandas as pd
import pytest

import rrpolicy as rr
from tests.said import refused, warnings_given
from tests.trials import COVARIATES, OUTCOMES, WEIGHTS, make_trial, study_of


def above(rows):
    return (rows["x0"] > 0).astype(int)


def test_a_series_is_matched_to_the_rows_by_its_labels():
    frame = make_trial(300)
    fit = study_of(frame, filters=[("x1", ">", -1)]).fit()
    expected = fit.evaluate(lambda rows: above(rows).to_numpy(), WEIGHTS)
    for policy in (
        lambda rows: above(rows.sort_values("x2")),
        lambda rows: above(rows).reset_index(drop=True),
        lambda rows: above(frame),
    ):
        pd.testing.assert_frame_equal(fit.evaluate(policy, WEIGHTS), expected)
    fit = study_of(frame).fit()
    backwards = fit.evaluate(lambda rows: above(rows.iloc[::-1]), WEIGHTS)
    pd.testing.assert_frame_equal(backwards, fit.evaluate(above, WEIGHTS))


@pytest.mark.parametrize(
    ("index", "policy", "code"),
    [
        (np.arange(300) // 2, lambda rows: above(rows.sort_values("x2")), "given_policy.index"),
        (
            np.arange(300)[::-1],
            lambda rows: above(rows).reset_index(drop=True),
            "given_policy.index",
        ),
        (np.arange(300), lambda rows: 0.2 + 0.6 * above(rows), "given_policy.chances"),
    ],
)
def test_an_answer_that_can_be_read_in_two_ways_is_refused(index, policy, code):
    with refused(code):
        study_of(make_trial(300).set_axis(index)).fit().evaluate(policy, WEIGHTS)


def test_a_rule_scored_on_part_of_its_own_rows_is_warned_of(tmp_path):
    frame = make_trial(600, arms=3)
    rule = study_of(frame, arms=[1]).fit().learn(WEIGHTS)
    with warnings_given() as notes:
        study_of(frame).fit().evaluate(rule, WEIGHTS)
    assert notes["shared_rows"].values == {"shared": 400, "size": 600}
    part = frame[frame["arm"] < 2].iloc[:150]
    with warnings_given() as notes:
        study_of(part).fit().evaluate(rule, WEIGHTS)
    assert notes["shared_rows"].values == {"shared": 150, "size": 150}
    rr.save_rule(rule, tmp_path / "rule.json")
    with warnings_given() as notes:
        study_of(frame).fit().evaluate(rr.load_rule(tmp_path / "rule.json"), WEIGHTS)
    assert notes["shared_rows"].values == {"shared": 400, "size": 600}


@pytest.mark.parametrize("seed", range(5))
def test_new_rows_that_look_alike_by_chance_are_not_warned_of(seed):
    frame = make_trial(800, seed)
    frame[COVARIATES + OUTCOMES] = frame[COVARIATES + OUTCOMES] > 0
    rule = study_of(frame[:400]).fit().learn(WEIGHTS)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        fit = study_of(frame[400:]).fit()
        found = fit.evaluate(rule, WEIGHTS)
    pd.testing.assert_frame_equal(found, fit.evaluate(lambda rows: rule.predict(rows), WEIGHTS))


def test_a_new_sample_with_as_many_yeses_is_not_taken_for_the_rules_own():
    old, new = (make_trial(600, seed).assign(yes=lambda f: f["x0"].rank() > 300) for seed in (0, 1))
    settings = {"covariates": ["yes", "x1"]}
    rule = study_of(old, **settings).fit().learn(WEIGHTS, learner="tree", depth=1, use=["yes"])
    fit = study_of(new.assign(yes=~new["yes"]), **settings).fit()
    fixed = fit.evaluate(lambda rows: rule.predict(rows), WEIGHTS)
    assert rule.columns == ["yes"]
    pd.testing.assert_frame_equal(fit.evaluate(rule, WEIGHTS), fixed)
