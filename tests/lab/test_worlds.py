"""The lab's truth is right, and its estimates are the product's."""

import numpy as np
import pytest

import rrpolicy as rr
from rrpolicy.lab.experiments import bernstein_term
from rrpolicy.lab.worlds import POSITION, accuracy, fit_trial, mse_ratio, paper_world

OUTCOMES, COVARIATES = [f"y{j}" for j in range(1, 6)], [f"x{j}" for j in range(1, 9)]


@pytest.mark.parametrize("seed", range(3))
def test_exact_values_match_a_large_sample(seed):
    rng = np.random.default_rng(seed)
    world = paper_world(rng)
    draw, slopes = world.draw(rng, 200_000), rng.standard_normal(8)
    control, treated = world.means(draw.x) @ world.weights
    assert world.average_effect == pytest.approx(np.mean(treated - control), abs=0.15)
    assert world.best_value == pytest.approx(np.maximum(control, treated).mean(), abs=0.1)
    by_rule = np.where(draw.x @ slopes + 0.7 > 0, treated, control)
    assert world.value(slopes, 0.7) == pytest.approx(by_rule.mean(), abs=0.1)
    assert world.value(0 * slopes, -1) == pytest.approx(control.mean(), abs=0.1)
    noise = draw.y @ world.weights - np.where(draw.arm, treated, control)
    assert noise.mean() == pytest.approx(0, abs=0.05)
    assert draw.arm.mean() == pytest.approx(0.5, abs=0.01)


def test_a_trial_gives_the_numbers_of_a_study():
    rng = np.random.default_rng(0)
    world = paper_world(rng)
    draw = world.draw(rng, 100)
    frame, weights = draw.frame(), dict(zip(OUTCOMES, world.weights, strict=True))
    fit = rr.Study(
        frame, "treated", 0, OUTCOMES, COVARIATES, propensity="propensity", standardize=False
    ).fit(rank=2)
    # With a group for each row, the jackknife no longer depends on how rows are dealt.
    trial = fit_trial(draw, world.weights, 2, groups=100)
    treated = draw.x[:, 0] > draw.x[:, 0].mean()
    for ours, theirs in (
        (trial.average_effect(), fit.evaluate(1, weights, baseline=0)),
        (trial.value(trial.assign(treated)), fit.evaluate(lambda _: treated * 1, weights)),
    ):
        for column, values in ours.columns().items():
            assert values == pytest.approx(theirs[column].to_numpy(), rel=1e-6)
    for key, position in POSITION.items():
        effect = np.mean(trial.row_scores(key) @ [-1, 1])
        assert effect == pytest.approx(trial.average_effect().value[position], rel=1e-5)
    for key in ("rr_dm", "dr"):
        slopes, intercept = trial.logistic_rule(key)
        rule = fit.learn(weights, learner="logistic", estimator=key)
        assert np.array_equal(draw.x @ slopes + intercept > 0, rule.predict(frame))


def test_monte_carlo_errors_match_the_spread_of_reruns():
    rng, runs = np.random.default_rng(0), []
    for _ in range(1000):
        errors = rng.normal([[0.0], [1.0]], [[1.0], [2.0]], (2, 100))
        runs.append(accuracy(errors) | mse_ratio(errors, errors + rng.standard_normal((2, 100))))
    for name, truth in {"bias": 0.5, "variance": 2.5, "mse": 3.0, "mse_ratio": 0.75}.items():
        values, errors = (np.array([run[key] for run in runs]) for key in (name, f"{name}_se"))
        assert values.mean() == pytest.approx(truth, rel=0.03)
        assert errors.mean() == pytest.approx(values.std(), rel=0.1)


def test_bernstein_term_by_hand():
    scores = np.array([-3.0, 1.0, 1.0, 1.0])
    assert bernstein_term(scores, 2 / np.e) == pytest.approx(np.sqrt(2 * 4 / 4) + 2 * 3 / (3 * 4))
