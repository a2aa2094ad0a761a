"""A synthetic trial with known effects, and lists of people who differ from its own."""

from functools import cache

import numpy as np
import pandas as pd

import rrpolicy as rr

COVARIATES = ["skill", "age", "region", "land"]
WEIGHTS = {"income": 1.0}
SPANISH = {"id": "folio", "skill": "destreza", "age": "edad", "region": "zona", "land": "tierra"}
REGIONS = {"North": "Norte", "South": "Sur", "East": "Este"}


def people(rows=3000, seed=1, shift=0.0):
    rng = np.random.default_rng([seed, rows])
    shares = [0.3 + shift / 2, 0.4 - shift / 2, 0.3]
    return pd.DataFrame(
        {
            "id": 10_000 * seed + np.arange(rows),
            "skill": (rng.normal(size=rows) + shift).clip(-2.5, 2.5).round(3),
            "age": rng.integers(20, 61, rows),
            "region": rng.choice([*REGIONS], rows, p=shares),
            "land": rng.gamma(4, size=rows).round(2),
            "price": rng.integers(5, 15, rows),
        }
    )


def effect(frame):
    """On income. Debt falls by half as much."""
    return (0.4 + 0.5 * frame["skill"] + 0.4 * (frame["region"] == "North")).to_numpy()


def trial(rows=1500, seed=0, villages=None):
    frame, rng = people(rows, seed), np.random.default_rng(seed + 500)
    village = np.arange(rows) % (villages or rows)
    frame = frame.assign(village=village, arm=(rng.permutation(villages or rows) % 2)[village])
    base = frame["skill"] + 0.5 * rng.normal(size=rows)[village]
    gain = frame["arm"] * effect(frame)
    frame["income"] = 10 + base + gain + rng.normal(size=rows)
    frame["debt"] = 5 - (base + gain) / 2 + rng.normal(size=rows)
    return frame


def fit_of(frame, **settings):
    roles = {
        "covariates": COVARIATES,
        "id": "id",
        "lower_is_better": ["debt"],
        "standardize": False,
    }
    return rr.Study(frame, "arm", 0, ["income", "debt"], **roles | settings).fit()


@cache
def fit():
    return fit_of(trial())


@cache
def advice():
    return fit().recommend(WEIGHTS, 0.3)


def in_spanish(frame):
    return frame.replace({"region": REGIONS}).rename(columns=SPANISH)
