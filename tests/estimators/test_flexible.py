"""Curves in the doubly robust estimators: used where needed, and nowhere else."""

from dataclasses import replace
from functools import cache

import numpy as np
import pandas as pd
import pytest
from scipy.special import expit

from rrpolicy.model.outcome_models import with_curves
from rrpolicy.results.comparison import blanket_policy, compare
from tests.estimators.naive import arm_model, weighted_fit
from tests.trials import COVARIATES, LOADINGS, OUTCOMES, WEIGHTS, make_trial, study_of

pytestmark = pytest.mark.filterwarnings("ignore::rrpolicy.DataWarning")
RHO = np.array(list(WEIGHTS.values()))
PLAIN = ["dm", "rr_dm", "ipw", "ols_ipw", "rr_ipw", "cv", "ols_cv", "rr_cv"]


def curved(confounding, rows=1500):
    """Outcomes follow a curve that no line can trace, and so may the arms."""
    rng = np.random.default_rng(0)
    frame = pd.DataFrame(rng.normal(size=(rows, 4)), columns=COVARIATES)
    bend = (frame["x0"].abs() - 0.8) + frame["x1"] * (frame["x2"] > 0.4) - 0.35 * frame["x1"]
    frame["arm"] = (rng.random(rows) < expit(confounding * bend)).astype(int)
    factor = 2 * bend + frame["x3"] + 0.3 * frame["arm"]
    frame[OUTCOMES] = np.outer(factor, LOADINGS) + rng.normal(size=(rows, 3))
    return frame.assign(bend=bend, weight=rng.uniform(0.5, 2, rows))


def fit_of(design):
    frame = curved(1.2 if design == "observational" else 0)
    return study_of(frame, design=design, standardize=False, sample_weight="weight").fit(1)


fitted = cache(fit_of)


def informed_estimate(frame):
    """The effect by a regression that is told the true curve."""
    design = frame[["arm", "bend", "x3"]].assign(constant=1).to_numpy()
    return weighted_fit(design, frame[OUTCOMES].to_numpy() @ RHO, frame["weight"].to_numpy())[0]


def everyone_against_nobody(fit):
    return compare(fit.analysis, blanket_policy(fit.analysis, 1), blanket_policy(fit.analysis, 0))


def test_only_dr_survives_curved_confounding_and_compare_says_so():
    found = everyone_against_nobody(fitted("observational"))
    gaps = (found.table["value"] - informed_estimate(curved(1.2))).abs() / found.table["std_error"]
    assert gaps[["dr", "rr_dr"]].max() < 1 < 5 < gaps[PLAIN].min()
    assert found.agreement.code == "agreement.plain_part"
    assert found.agreement.values["models"].code == "flexible.both"
    assert found.model_check.code == "model_bias.too_straight"


def test_curves_narrow_a_trial_s_interval_to_what_the_noise_allows():
    fit = fitted("trial")
    found, weight = everyone_against_nobody(fit), fit.analysis.sample.weight
    least = 2 * np.linalg.norm(RHO) * np.linalg.norm(weight) / weight.sum()
    errors = fit.evaluate(1, WEIGHTS, baseline=0)["std_error"]
    assert errors["rr_dr"] == pytest.approx(least, rel=0.2) and errors["cv"] > 1.5 * least
    assert found.agreement.values["models"].code == "flexible.outcomes"


def test_dr_with_curves_is_its_formula():
    fit = fitted("observational")
    sample, rho = fit.analysis.sample, RHO * fit.analysis.sample.y_scale
    x, value = sample.design[:, 1:], 0.0
    for arm, treated in enumerate([x[:, 3] <= 0, x[:, 3] > 0]):
        own, rest = sample.arm == arm, sample.y - sample.curves[arm]
        residual = rest - arm_model(x[own], rest[own], sample.weight[own], 1)[0](x)
        score = sample.y - residual + (own / sample.propensity.of_arm[:, arm])[:, None] * residual
        value += np.average(treated * (score @ rho), weights=sample.weight)
    found = fit.evaluate(lambda f: (f["x3"] > fit.analysis.sample.x_mean[3]).astype(int), WEIGHTS)
    assert found.loc["rr_dr", "value"] == pytest.approx(value + sample.y_mean @ RHO)


def test_the_plain_estimators_are_as_without_flexible_models(monkeypatch):
    flexible = fitted("observational").evaluate(1, WEIGHTS, baseline=0)
    monkeypatch.setattr("rrpolicy.analysis.with_curves", lambda sample, *_: (sample, None))
    monkeypatch.setattr("rrpolicy.analysis.with_flexible_propensity", lambda sample: sample)
    plain = fit_of("observational").evaluate(1, WEIGHTS, baseline=0)
    pd.testing.assert_frame_equal(flexible.loc[PLAIN], plain.loc[PLAIN])
    assert plain.loc["rr_dr", "ci_low"] > flexible.loc["rr_dr", "ci_high"]


def test_a_row_s_outcomes_play_no_part_in_its_own_curves():
    scorer = fitted("trial").analysis.scorer
    sample, row = scorer.sample, 700
    table = sample.table.copy()
    table[row, sample.q :] += 3
    changed = with_curves(replace(sample, table=table, curves=None), scorer.models, False)[0].curves
    np.testing.assert_array_equal(changed[:, row], sample.curves[:, row])
    assert not np.allclose(changed, sample.curves)


@pytest.mark.parametrize("villages", [None, 60])
def test_straight_worlds_keep_straight_models(villages):
    trials = (make_trial(seed=seed, villages=villages) for seed in range(10))
    settings = {"design": "observational", "cluster": "village"}
    assert not any(study_of(frame, **settings).fit().analysis.sample.flexible for frame in trials)


def test_the_order_and_units_of_covariates_change_nothing():
    frame = curved(1.2).assign(x0=lambda f: 100 * f["x0"] + 7)[::-1]
    roles = {"design": "observational", "standardize": False, "sample_weight": "weight"}
    other = study_of(frame, covariates=COVARIATES[::-1], **roles).fit(1)
    tables = (fit.evaluate(1, WEIGHTS, baseline=0) for fit in (fitted("observational"), other))
    pd.testing.assert_frame_equal(*tables, atol=1e-6)
