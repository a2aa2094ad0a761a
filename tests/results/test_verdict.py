"""The verdict, in worlds where the right answer is known."""

import numpy as np
import pytest

import rrpolicy as rr
from rrpolicy.results.outcome_changes import contrasts, harms, outcome_changes
from tests.trials import LOADINGS, WEIGHTS, make_trial, study_of, true_effect


@pytest.fixture(scope="module")
def frame():
    return make_trial(1500, seed=1)


@pytest.fixture(scope="module")
def fit(frame):
    return study_of(frame, standardize=False).fit()


@pytest.mark.parametrize("budget", [None, 0.3])
def test_real_differences_give_target_and_the_true_gain(fit, frame, budget):
    advice, effect = fit.recommend(WEIGHTS, budget), true_effect(frame)
    share = budget or 1
    lead = np.mean(effect * advice.rule.predict(frame)) - share * effect.mean()
    assert (advice.verdict, advice.rule.verdict) == ("target", "target")
    assert advice.alternative == pytest.approx({0: 1 - share, 1: share})
    truth = lead * LOADINGS @ list(WEIGHTS.values())
    assert advice.gain.ci_low < truth < advice.gain.ci_high
    errors = (advice.outcomes["value"] - lead * LOADINGS) / advice.outcomes["std_error"]
    assert errors.abs().max() < 3


def test_the_gain_is_the_paired_difference_that_evaluate_gives(fit):
    advice = fit.recommend(WEIGHTS)
    row = fit.evaluate(advice.rule, WEIGHTS, baseline=1).loc["rr_dr"]
    assert list(vars(advice.gain).values()) == pytest.approx(row.tolist())


def test_equal_effects_rarely_give_target():
    verdicts = [
        fit.recommend(WEIGHTS, budget, learner=learner, depth=1).verdict
        for fit in (
            study_of(make_trial(300, s, slope=0, villages=60), cluster="village").fit()
            for s in range(10)
        )
        for budget in (None, 0.4)
        for learner in ("default", "logistic", "tree")
    ]
    assert verdicts.count("target") <= 3


@pytest.mark.parametrize(
    ("average", "arms", "budget", "simple"),
    [
        (0.8, 2, None, "treating everyone"),
        (-0.8, 2, 0.5, "treating nobody"),
        (0.8, 2, 0.25, "a lottery that treats 25%"),
        (-0.8, 3, None, "giving everyone “2”"),
        (0.8, 4, rr.Budget(1, {1: 10, 2: 1, 3: 1}, 2), "a lottery that gives “3” to 50%"),
    ],
)
def test_a_blanket_verdict_names_the_best_simple_rule_first(average, arms, budget, simple):
    fit = study_of(make_trial(500, 2, arms, average, slope=0)).fit()
    advice = fit.recommend(WEIGHTS, budget)
    assert advice.summary.startswith(
        f"The data do not support targeting: the best simple rule is {simple}"
    )
    assert "could have detected" in advice.summary
    assert advice.detectable_gain > 0
    assert "does not show that this rule beats" in str(advice.rule)
    if simple != "treating nobody":
        assert contrasts(fit._analysis, advice)[0].policy == simple


def test_the_detectable_gain_halves_with_four_times_the_rows():
    small, large = (
        study_of(make_trial(rows, slope=0, average=0.8)).fit().recommend(WEIGHTS).detectable_gain
        for rows in (500, 2000)
    )
    assert small / large == pytest.approx(2, rel=0.25)


@pytest.mark.parametrize("slope", [0, 0.6])
def test_a_rise_in_an_outcome_where_lower_is_better_is_flagged(slope):
    frame = make_trial(1500, slope=slope, average=0.5 - slope / 2)
    frame["y2"] *= 100
    fit = study_of(frame, lower_is_better=["y2"]).fit()
    advice, analysis = fit.recommend({"y0": 1}), fit._analysis
    assert advice.outcomes["worse_than_control"].tolist() == [False, False, True]
    assert harms(analysis, advice)[0].endswith("is clearly worse for “y2”.")
    contrast = next(c for c in contrasts(analysis, advice) if c.prefix == "over_control_")
    shown = outcome_changes(analysis, advice, contrast).iloc[2]
    assert shown["text"].startswith("+")
    expected = -advice.outcomes.at["y2", "over_control_value"] / frame["y2"].std()
    assert shown["scaled"] == pytest.approx(expected, rel=0.01)
    if slope:
        assert "clearly worse on “y2”" in advice.summary
