"""Any table with any roles gives finite answers or an InputError."""

import warnings

import numpy as np
import pandas as pd
import pytest

import rrpolicy as rr

CASES = 120


def any_column(rng, rows, arm):
    normal = rng.normal(size=rows)
    makers = [
        lambda: normal,
        lambda: normal + arm,
        lambda: normal * 10.0 ** rng.integers(-30, 30),
        lambda: normal + 1e9,
        lambda: np.exp(6 * normal) * (normal > 0),
        lambda: (normal > rng.normal()) * 1,
        lambda: normal > 0,
        lambda: np.arange(rows) == 0,
        lambda: rng.integers(0, 4, rows),
        lambda: pd.array(rng.integers(0, 9, rows), dtype="Int64"),
        lambda: np.zeros(rows),
        lambda: normal * (arm == 0),
        lambda: rng.choice(["yes", "No ", "NO"], rows),
        lambda: normal.astype(np.float32),
        lambda: rng.choice(["a", "B", "é", "", "1", "nan"], rows),
        lambda: pd.Categorical(rng.choice(["x", "y", "z"], rows), ["w", "x", "y", "z"]),
        lambda: rng.choice(np.array([1, 2.5, "3", None], dtype=object), rows),
    ]
    column = pd.Series(makers[rng.integers(len(makers))]())
    return column.mask(rng.random(rows) < rng.choice([0, 0, 0, 0.1, 0.6]))


def any_study(rng):
    rows, arms = rng.choice([9, 14, 30, 80, 300]), rng.choice([2, 2, 3])
    village = np.arange(rows) % rng.choice([4, 6, 25])
    arm = village % arms if rng.random() < 0.3 else rng.permutation(rows) % arms
    outcomes = [f"y{j}" for j in range(rng.choice([1, 2, 4]))]
    covariates = [f"x{j}" for j in range(rng.choice([0, 1, 3, 12]))]
    frame = pd.DataFrame({name: any_column(rng, rows, arm) for name in outcomes + covariates})
    frame = frame.assign(
        arm=arm,
        village=village,
        site=rng.integers(0, 2, rows),
        weight=np.exp(rng.choice([0.3, 5]) * rng.normal(size=rows)),
        chance=rng.uniform(0.01, 0.99, rows),
    )
    frame.index = rng.integers(0, 5, rows) if rng.random() < 0.2 else frame.index
    options = {
        "cluster": "village",
        "strata": "site",
        "sample_weight": "weight",
        "design": "observational",
        "propensity": "chance",
        "standardize": False,
        "lower_is_better": ["y0"],
        "transforms": {"y0": str(rng.choice(["log", "asinh", "winsorize"]))},
        "missing_outcomes": "complete",
    }
    chosen = {name: value for name, value in options.items() if rng.random() < 0.25}
    return frame, outcomes, rr.Study(frame, "arm", 0, outcomes, covariates, **chosen)


def analyse(seed):
    rng = np.random.default_rng(seed)
    frame, outcomes, study = any_study(rng)
    fit = study.fit(weighting=str(rng.choice(["likelihood", "identity"])))
    weights = dict(zip(outcomes, rng.normal(size=len(outcomes)), strict=True))
    budget = [None, None, 0.0, 0.3, 1.0][rng.integers(5)]
    learner = str(rng.choice(["default", "logistic", "tree", "scorecard"]))
    advice = fit.recommend(weights, budget, learner=learner)
    tables = [
        fit.evaluate(advice.rule, weights, baseline=0),
        fit.effects().drop(columns="outcome"),
        fit.rank_table(),
        advice.outcomes,
    ]
    assert all(np.isfinite(table.astype(float)).all(axis=None) for table in tables)
    assert "nan" not in advice.summary and "inf" not in advice.summary
    assert set(advice.rule.predict(frame)) <= set(frame["arm"])
    assert len(fit.checks()) > 0


def test_most_odd_tables_are_analysed_and_the_rest_are_refused_in_words():
    analysed = 0
    with warnings.catch_warnings(action="error"):
        warnings.simplefilter("ignore", rr.DataWarning)
        for seed in [*range(CASES), 271]:
            try:
                analyse(seed)
                analysed += 1
            except rr.InputError as error:
                assert len(str(error).split()) > 5
            except Exception as error:
                pytest.fail(f"seed {seed}: {error!r}")
    assert analysed > CASES / 3
