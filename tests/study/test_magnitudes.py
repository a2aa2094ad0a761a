"""Absurd values, and units that differ between sites. All data are synthetic."""

import numpy as np
import pandas as pd
import pytest

from rrpolicy.study.magnitudes import wild_rows
from tests.trials import after_fix, make_trial, problems_of, quiet_fit

ORDINARY = {
    "normal": lambda rng, n: rng.normal(45, 12, n).round(),
    "rating": lambda rng, n: rng.integers(1, 6, n) * 1.0,
    "yes or no": lambda rng, n: (rng.random(n) < 0.3) * 1.0,
    "count": lambda rng, n: rng.negative_binomial(0.3, 0.2, n) * 1.0,
    "income": lambda rng, n: rng.lognormal(6, 1, n),
    "wealth": lambda rng, n: rng.lognormal(6, 2, n),
    "loans": lambda rng, n: rng.lognormal(6, 1.2, n) * (rng.random(n) < 0.1),
    "profit": lambda rng, n: 100 * rng.standard_t(2, n),
}


@pytest.mark.parametrize("kind", ORDINARY)
def test_real_tails_are_not_wild_and_a_stored_blank_is(kind):
    rng = np.random.default_rng(0)
    columns = [ORDINARY[kind](rng, n) for n in (80, 600, 3000) for _ in range(100)]
    assert sum(len(wild_rows(cells)) > 0 for cells in columns) <= 1
    for cells in columns[100::20]:
        cells[[3, 7]] = -(2**31)
        assert wild_rows(cells).tolist() == [3, 7]


@pytest.mark.parametrize(
    ("column", "wild"),
    [("y0", [1e4]), ("y1", [-250, 3e6]), ("x1", [60]), ("x1", range(1960, 1975)), ("w", [900])],
)
def test_wild_values_are_a_problem_whose_fix_blanks_them(column, wild):
    frame = make_trial().assign(w=lambda table: 1 + table["village"] % 3 / 2)
    rows = range(len(wild))
    blank = frame.copy()
    frame.loc[rows, column], blank.loc[rows, column] = list(wild), np.nan
    fit = quiet_fit(frame, sample_weight="w")
    assert problems_of(fit)[0] in ("wild.outcome", "wild.other")
    assert f"'{column}'" in fit.recommend().summary
    mended = after_fix(fit)
    assert problems_of(mended) == []
    pd.testing.assert_frame_equal(mended.effects(), quiet_fit(blank, sample_weight="w").effects())


def test_a_full_month_and_one_large_town_are_real():
    frame = make_trial(1000)
    frame["y0"] = np.where(frame.index < 20, 30, np.random.default_rng(0).poisson(0.6, 1000))
    frame["x1"] = np.where(frame["village"] % 30 == 7, 1_213_456, 500 + frame["village"] % 30 * 211)
    assert problems_of(quiet_fit(frame)) == []


def test_a_real_extreme_is_settled_by_a_transform():
    frame = make_trial().assign(y0=lambda table: np.exp(table["y0"] / 2))
    frame.loc[0, "y0"] = 1e4
    assert problems_of(quiet_fit(frame)) == ["wild.outcome"]
    assert problems_of(quiet_fit(frame, transforms={"y0": "log"})) == []


def pooled(site, rates, rows=900):
    """Everyone gains a fifth."""
    rng = np.random.default_rng(1)
    frame = make_trial(rows).assign(**{site: rng.integers(0, len(rates), rows)})
    amount = (1 + 0.2 * frame["arm"]) * rng.lognormal(5, 0.5, rows)
    return frame.assign(y0=amount * np.array(rates)[frame[site]])


@pytest.mark.parametrize(
    ("site", "rates"),
    [("country", [1, 4, 16]), ("enumerator", [1] * 9 + [1000]), ("iso3", [50, 1])],
)
def test_other_units_at_a_site_are_a_problem_that_a_log_settles(site, rates):
    fit = quiet_fit(pooled(site, rates), outcomes=["y0"], covariates=["x0", site])
    assert problems_of(fit) == ["units.log"]
    mended = after_fix(fit)
    assert problems_of(mended) == []
    assert mended.recommend(budget=0.3).evidence != "clear"


def test_no_log_is_offered_for_amounts_with_zeros():
    frame = pooled("site", [1, 100])
    frame.loc[frame["x0"] > 1, "y0"] = 0
    for transforms in ({}, {"y0": "log"}):
        assert problems_of(quiet_fit(frame, transforms=transforms)) == ["units.convert"]


@pytest.mark.parametrize(
    ("site", "rates"),
    [("district", [1, 2, 4]), ("size", [1, 12, 100]), ("village", np.geomspace(1, 30, 20))],
)
def test_real_differences_between_groups_are_no_other_units(site, rates):
    assert problems_of(quiet_fit(pooled(site, rates), covariates=[site])) == []


def test_a_site_that_is_only_shifted_has_the_same_units():
    frame = make_trial().assign(site=lambda table: table["village"] % 3)
    assert problems_of(quiet_fit(frame.assign(y0=frame["y0"] + 50 * frame["site"]))) == []
