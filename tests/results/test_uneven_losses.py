"""Arms that lose different kinds of row, and the benchmark for hidden causes. Synthetic data."""

import numpy as np
import pandas as pd
import pytest
import statsmodels.formula.api as smf
from scipy.special import expit

from rrpolicy.results.checks import all_checks
from rrpolicy.results.sensitivity import sensitivity
from tests.trials import codes, problems_of, quiet_fit

ROLES = {"outcomes": ["y"], "covariates": ["x", "z", "group"]}
# What raises the outcome is also what the treated are lost by.
CAUSES = {
    "ends": lambda f: f["x"].abs() > 1.1,
    "corner": lambda f: (f["x"] > 0) & (f["z"] > 0),
    "category": lambda f: f["group"] == "b",
}


def people(rows=1800):
    rng = np.random.default_rng(0)
    frame = pd.DataFrame(rng.normal(size=(rows, 3)), columns=["x", "z", "noise"])
    frame[["draw", "lot"]] = rng.random((rows, 2))
    return frame.assign(group=rng.choice([*"abcd"], rows), arm=1 * (frame["lot"] < 0.5))


def with_losses(cause, chance, alike=False):
    """Everyone gains 0.3, and both arms lose about as many."""
    frame = people()
    inside = CAUSES[cause](frame)
    risk = (chance * inside).where((frame["arm"] == 1) | alike, chance * inside.mean())
    y = 0.3 * frame["arm"] + 2.5 * inside + frame["noise"]
    return frame.assign(y=y.mask(frame["draw"] < risk))


@pytest.mark.parametrize("cause", CAUSES)
def test_stand_ins_mend_losses_that_differ_by_arm(cause):
    fit = quiet_fit(with_losses(cause, 0.6), **ROLES)
    row, checks = fit.effects().iloc[0], {c.code: c for c in all_checks(fit.analysis)}
    assert row["ci_high"] < 0.3 and row["adjusted_ci_low"] < 0.3 < row["adjusted_ci_high"]
    assert codes(checks["attrition"].findings)[-1] == "attrition.corrected"
    assert checks["effects"].adjusted and not problems_of(fit)


def test_losses_that_cannot_be_mended_are_a_problem():
    fit = quiet_fit(with_losses("category", 1.0), **ROLES)
    assert "attrition.none_like_them" in problems_of(fit)
    fit = quiet_fit(with_losses("ends", 0.6), **ROLES, missing_outcomes="complete")
    assert "attrition.uncorrected" in problems_of(fit)


@pytest.mark.parametrize("cause", ["ends", "category"])
def test_losses_that_are_alike_in_the_arms_are_no_problem(cause):
    fit = quiet_fit(with_losses(cause, 1.0, alike=True), **ROLES)
    row = fit.effects().iloc[0]
    assert row["adjusted_ci_low"] < 0.3 < row["adjusted_ci_high"] and not problems_of(fit)


@pytest.mark.parametrize(
    "design",
    [
        {"sample_weight": "w"},
        {"strata": "group", "sample_weight": "w"},
        {"propensity": "p"},
        {"design": "observational"},
    ],
)
def test_lees_bounds_are_the_same_with_complete_rows_only(design):
    frame = people(600).assign(w=lambda f: 1 + 7 * (f["group"] == "a"))
    frame["p"] = 0.3 + frame["w"] / 20
    frame["arm"] = 1 * (frame["lot"] < frame["p"])
    frame["y"] = frame["noise"].mask((frame["w"] > 1) & (frame["arm"] == 0) & (frame["noise"] < 0))
    kept, complete = (
        quiet_fit(frame, **ROLES, **design, missing_outcomes=way).effects().filter(like="lee_")
        for way in ("keep", "complete")
    )
    np.testing.assert_allclose(complete, kept)


@pytest.mark.parametrize(
    ("name", "term", "shape"),
    [
        ("x", "x", lambda f: 0.6 * f["x"]),
        ("x", "x + I(x**2)", lambda f: 0.4 * f["x"] ** 2),
        ("group", "group", lambda f: f["group"].map({"a": 0, "b": 1, "c": -0.5, "d": 0.6})),
    ],
)
def test_the_benchmark_is_the_gain_from_a_whole_covariate(name, term, shape):
    frame = people(1500).assign(arm=lambda f: 1 * (f["lot"] < expit(f["z"] / 2)))
    frame["y"] = 0.5 * frame["arm"] + shape(frame) + frame["noise"]
    short, long = (smf.ols(f"y ~ arm * (z + {more})", frame).fit() for more in ("z", term))
    analysis = quiet_fit(frame, **ROLES, design="observational").analysis
    gain = (long.rsquared - short.rsquared) / (1 - long.rsquared)
    found = sensitivity(analysis, *analysis.scorer.blankets[::-1]).benchmark
    assert found == (name, pytest.approx(gain, rel=0.08))
