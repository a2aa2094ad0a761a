"""Small synthetic trials with known effects, and access to real ones where they are present."""

import json
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import rrpolicy as rr

REAL = Path(__file__).resolve().parents[2] / "shared" / "trials"
COVARIATES = ["x0", "x1", "x2", "x3"]
OUTCOMES = ["y0", "y1", "y2"]
WEIGHTS = {"y0": 0.5, "y1": 0.3, "y2": 0.2}
LOADINGS = np.array([1.0, 0.8, 0.6])


def true_effect(frame, average=0.2, slope=0.6):
    """Arm 1's effect on the one factor behind the outcomes. Arm 2's is its negative."""
    return average + slope * frame["x0"].to_numpy()


def make_trial(rows=600, seed=0, arms=2, average=0.2, slope=0.6, villages=None):
    rng = np.random.default_rng(seed)
    frame = pd.DataFrame(rng.normal(size=(rows, len(COVARIATES))), columns=COVARIATES)
    frame["village"] = np.arange(rows) % (villages or rows)
    frame["arm"] = (rng.permutation(villages or rows) % arms)[frame["village"]]
    shock = 0.4 * rng.normal(size=villages or rows)[frame["village"]]
    direction = np.array([0, 1, -1, 0.5])[frame["arm"]]
    factor = 0.7 * frame["x1"].to_numpy() + shock + direction * true_effect(frame, average, slope)
    frame[OUTCOMES] = np.outer(factor, LOADINGS) + rng.normal(size=(rows, len(OUTCOMES)))
    return frame


def study_of(frame, **settings):
    roles = {"treatment": "arm", "control": 0, "outcomes": OUTCOMES, "covariates": COVARIATES}
    return rr.Study(frame, **roles | settings)


def real_trial(name):
    """The path of a real trial and the arguments of its study; skips where they are absent."""
    if not REAL.is_dir():
        pytest.skip("the real trials are not beside this checkout")
    entry = next(t for t in json.loads((REAL / "catalog.json").read_text()) if t["file"] == name)
    roles = "treatment control outcomes covariates lower_is_better id cluster sample_weight"
    return REAL / name, {role: entry[role] for role in roles.split()}
