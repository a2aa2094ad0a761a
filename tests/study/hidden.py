"""Synthetic trials whose design is in the file, but is not declared."""

import numpy as np
import pandas as pd

from tests.trials import COVARIATES, OUTCOMES

EFFECT = 0.3


def trial(rng, arm, shock=0.0):
    """With columns that follow the arm, or group the rows, and are no part of the design."""
    rows = len(arm)
    frame = pd.DataFrame(rng.normal(size=(rows, 4)), columns=COVARIATES).assign(arm=arm)
    treated = (np.asarray(arm) > 0).astype(int)
    common = 0.4 * frame["x1"] + EFFECT * treated + shock + 0.5 * rng.normal(size=rows)
    frame[OUTCOMES] = common.to_numpy()[:, None] + rng.normal(size=(rows, 3))
    return frame.assign(
        enumerator=rng.integers(0, 20, rows),
        province=rng.integers(0, 4, rows),
        q1=np.where(treated, "Cash", "Nothing"),
        q2=treated * rng.integers(1, 30, rows),
        q3=np.where(treated, rng.integers(1, 15, rows), np.nan),
        group_id=np.where(treated, rng.integers(1, 40, rows), 0),
        in_school=(rng.random(rows) < 0.3 + 0.4 * treated).astype(int),
        mood=rng.binomial(4, 0.3 + 0.2 * treated),
    )


def plain(rng, rows=800):
    return trial(rng, rng.integers(0, 2, rows))


def coarse(frame, steps):
    """Outcomes with few values."""
    return frame.assign(**{y: pd.qcut(frame[y], steps, labels=False) for y in OUTCOMES})


def members(rng, frame=None):
    """A row for each member, and each row's household. Only x3 is a member's own."""
    frame = plain(rng, 400) if frame is None else frame
    household = np.repeat(np.arange(len(frame)), rng.integers(1, 5, len(frame)))
    frame = frame.iloc[household].reset_index(drop=True)
    return frame.assign(x3=rng.normal(size=len(frame))), household


def villages(rng, count=40, arms=2, rows=1000):
    village = rng.integers(0, count, rows)
    arm = (rng.permutation(count) % arms)[village]
    return trial(rng, arm, 0.5 * rng.normal(size=count)[village]), village


def lotteries(rng, levels=0.4, rows=1500):
    """Each site has its own odds, and its outcomes differ by `levels`."""
    site = rng.integers(0, 5, rows)
    arm = (rng.random(rows) < np.linspace(0.25, 0.75, 5)[site]).astype(int)
    return trial(rng, arm, np.linspace(-levels, levels, 5)[site]), site


def stacked(rng, rounds=(0, 1), rows=500):
    """The programme acts on every round but the first."""
    own = 0.7 * rng.normal(size=rows)
    after = trial(rng, rng.integers(0, 2, rows), own).assign(person=np.arange(rows))
    parts = []
    for i, name in enumerate(rounds):
        level = own + 0.4 * after["x1"] + EFFECT * after["arm"] * (i > 0)
        noise = rng.normal(size=(rows, 3))
        parts.append(
            after.assign(
                wave=name, **dict(zip(OUTCOMES, (level.to_numpy()[:, None] + noise).T, strict=True))
            )
        )
    return pd.concat(parts, ignore_index=True)
