"""A rule learned on a study is never flattered by being scored on it."""

import numpy as np
import pandas as pd
import pytest

from tests.said import refused
from tests.trials import OUTCOMES, WEIGHTS, make_trial, study_of

NOISE = [f"z{j}" for j in range(20)]


def nothing_to_learn(seed):
    frame = make_trial(400, seed, average=0, slope=0)
    frame[NOISE] = np.random.default_rng([seed, 1]).normal(size=(len(frame), len(NOISE)))
    return frame


def test_no_estimator_credits_a_rule_fitted_to_noise():
    held_out, in_sample = [], []
    for seed in range(40):
        fit = study_of(nothing_to_learn(seed), covariates=NOISE).fit(1)
        rule = fit.learn(WEIGHTS, learner="logistic", estimator="dm")
        held_out.append(fit.evaluate(rule, WEIGHTS, baseline=0))
        in_sample.append(fit.evaluate(lambda f, rule=rule: rule.predict(f), WEIGHTS, baseline=0))
    honest, flattered = (pd.concat(t).groupby("estimator") for t in (held_out, in_sample))
    assert flattered["value"].mean()[["dm", "rr_dr"]].min() > 0.1
    assert honest["value"].mean().abs().max() < 0.035
    assert honest.apply(lambda t: ((t["ci_low"] < 0) & (t["ci_high"] > 0)).mean()).min() >= 0.875


def test_a_rule_is_recognised_by_another_fit_of_its_rows_and_through_its_method():
    frame = nothing_to_learn(0)
    fit = study_of(frame, covariates=NOISE).fit(1)
    rule = fit.learn(WEIGHTS, learner="logistic")
    expected = fit.evaluate(rule, WEIGHTS)
    again = study_of(frame.iloc[::-1], covariates=NOISE).fit(1)
    pd.testing.assert_frame_equal(again.evaluate(rule, WEIGHTS), expected)
    pd.testing.assert_frame_equal(fit.evaluate(rule.predict, WEIGHTS), expected)


def test_a_rule_from_other_households_is_scored_as_it_stands():
    rule = study_of(make_trial(seed=1)).fit().learn(WEIGHTS)
    fit = study_of(make_trial(seed=2)).fit()
    fixed = fit.evaluate(lambda frame: rule.predict(frame), WEIGHTS)
    pd.testing.assert_frame_equal(fit.evaluate(rule, WEIGHTS), fixed)


def test_a_rule_from_the_same_households_and_another_question_is_refused():
    frame = make_trial()
    rule = study_of(frame).fit().learn(WEIGHTS)
    with refused("given_policy.same_rows"):
        study_of(frame, outcomes=OUTCOMES[:2]).fit().evaluate(rule, {"y0": 1})


@pytest.mark.parametrize("estimator", ["dr", "cv"])
def test_each_groups_residuals_come_from_a_model_fitted_without_it(estimator):
    frame = nothing_to_learn(0).assign(chance=0.5)
    fit = study_of(frame, covariates=NOISE, propensity="chance", standardize=False).fit(3)
    advice, split = (
        fit.recommend(WEIGHTS, learner="logistic", estimator="dm"),
        fit.analysis.sample.split,
    )
    rows = frame.iloc[split.order].assign(
        given=advice.recommendation.choice.learned.policy.chances[1]
    )
    x, y = np.column_stack([np.ones(400), rows[NOISE]]), rows[OUTCOMES] @ pd.Series(WEIGHTS)
    correction = 0.0
    for arm in (0, 1):
        got, given = (rows["arm"] == arm).to_numpy(), (rows["given"] == arm).to_numpy()
        everyone = np.linalg.lstsq(x[got], y[got])[0]
        for group in np.unique(split.group):
            own = split.group == group
            without = np.linalg.lstsq(x[got & ~own], y[got & ~own])[0]
            stake = (given - given.mean()) * (1 - got / 0.5)
            correction += stake[own] @ x[own] @ (without - everyone) / 400
    as_learned = fit.evaluate(advice.rule, WEIGHTS).at[estimator, "value"]
    as_fixed = fit.evaluate(lambda _: rows["given"], WEIGHTS).at[estimator, "value"]
    assert correction < -0.001
    assert as_learned - as_fixed == pytest.approx(correction, rel=1e-6)
