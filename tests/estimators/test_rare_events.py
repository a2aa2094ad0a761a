"""Intervals hold their level where an arm has few events. All data are synthetic."""

import numpy as np
import pandas as pd
import pytest
from scipy.stats import binom, fisher_exact, t, ttest_ind

from rrpolicy.estimators.heterogeneity import EqualEffectsTest
from rrpolicy.estimators.plain import differences
from tests.trials import make_trial, quiet_fit

ARM = np.repeat([1, 0], [50, 450])


def events(treated, control):
    return np.concatenate([np.arange(50) < treated, np.arange(450) < control]) * 1.0


def misses(values, truth=0.0, cluster=None):
    found = differences(values, ARM, np.ones(500), cluster)
    return abs(found.estimate[0] - truth) > t.ppf(0.975, found.freedom) * found.std_error[0]


@pytest.mark.parametrize(("treated", "control"), [(0, 12), (1, 30), (2, 45), (50, 435), (0, 90)])
def test_every_interval_agrees_with_fishers_test(treated, control):
    x = np.random.default_rng(0).normal(size=500)
    frame = pd.DataFrame({"arm": ARM, "x": x, "y": events(treated, control)})
    frame["joined"] = ARM * (x > -1)
    roles = {"outcomes": ["y"], "covariates": ["x"], "lower_is_better": ["y"] * (treated < 50)}
    fit = quiet_fit(frame, **roles, take_up="joined")
    clear = fisher_exact([[treated, 50 - treated], [control, 450 - control]]).pvalue < 0.05
    row, ten = fit.effects().iloc[0], fit.evaluate(1, {"y": 1}, baseline=0)
    for kind in ("", "adjusted_", "lee_", "complier_"):
        assert (row[f"{kind}ci_low"] * row[f"{kind}ci_high"] > 0) == clear
    assert (row["p_holm"] < 0.05) == (row["adjusted_p_holm"] < 0.05) == clear
    assert ((ten["ci_low"] > 0) == clear).all()
    assert (fit.recommend().net_benefit.ci_low > 0) == clear


@pytest.mark.parametrize("rate", [0.01, 0.03, 0.06, 0.1, 0.2])
@pytest.mark.parametrize("control", [3, 20])
def test_exact_coverage_of_a_small_arms_rate(rate, control):
    missed = [misses(events(count, control), rate - control / 450) for count in range(25)]
    assert binom.pmf(range(25), 50, rate) @ missed < 0.05


@pytest.mark.parametrize("size", [1, 10])
def test_rare_amounts_hold_their_level(size):
    rng, cluster = np.random.default_rng(0), np.arange(500) // size
    risks = 0.04 * rng.exponential(size=(200, 500))[:, cluster]
    amounts = (rng.random(risks.shape) < risks) * rng.lognormal(size=risks.shape)
    assert np.mean([misses(values, cluster=cluster) for values in amounts]) < 0.05


def test_an_arm_of_few_units_gets_welchs_error():
    values, arm = np.random.default_rng(0).normal(size=9), np.arange(9) % 2
    found = differences(values, arm, np.ones(9), None)
    peer = ttest_ind(values[1::2], values[::2], equal_var=False)
    assert found.estimate / found.std_error == pytest.approx(peer.statistic * np.sqrt(8 / 9))


def test_no_events_among_those_at_risk_do_not_show_that_effects_differ():
    x = np.random.default_rng(0).permutation(np.linspace(-1, 1, 500))
    y = (x > 0.6) * (ARM == 0) * (np.arange(500) % 5 == 0)  # Two were to be expected in the arm.
    fit = quiet_fit(pd.DataFrame({"arm": ARM, "x": x, "y": y}), outcomes=["y"], covariates=["x"])
    test = EqualEffectsTest(fit.analysis.sample, np.ones(500, bool), np.arange(1))
    assert test.p_value(np.arange(1)) > 0.1


def test_ordinary_outcomes_get_no_further_variance():
    frame = make_trial().assign(y1=lambda f: 1 * (f["y1"] > 1), y2=lambda f: f["y2"].clip(1))
    assert quiet_fit(frame).analysis.sample.unseen is None
