"""The paper's simulated world: a few hidden factors, seen through many noisy outcomes."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy.special import expit

from rrpolicy.arrays import Floats, Ints

COVARIATES = 8
PAPER_WEIGHTS = (0.3987, 0.0212, -0.6195, 1.3661, -1.593)


@dataclass(frozen=True)
class Draw:
    """Covariates (n, p), arms (n,), outcomes (n, k) and the true chance of treatment (n,)."""

    x: Floats
    arm: Ints
    y: Floats
    propensity: Floats

    def frame(self) -> pd.DataFrame:
        columns = {f"x{j + 1}": column for j, column in enumerate(self.x.T)}
        columns |= {f"y{j + 1}": column for j, column in enumerate(self.y.T)}
        return pd.DataFrame({"treated": self.arm, "propensity": self.propensity} | columns)


@dataclass(frozen=True)
class World:
    """Covariates are normal around `centre` (p,) with unit variance.

    In arm t the factors are `x @ slopes[t]` (2, p, r) plus unit noise, and the outcomes are
    `factors @ loadings[t]` (2, r, k) plus noise of size `noise`. The log-odds of treatment are
    `x @ selection` (p,). `weights` (k,) define the index.
    """

    centre: Floats
    slopes: Floats
    loadings: Floats
    selection: Floats
    weights: Floats
    noise: float

    def covariates(self, rng: np.random.Generator, rows: int) -> Floats:
        return self.centre + rng.standard_normal((rows, len(self.centre)))

    def means(self, x: Floats) -> Floats:
        """Expected outcomes (2, n, k) under each arm."""
        return x @ self.slopes @ self.loadings

    def draw(self, rng: np.random.Generator, rows: int) -> Draw:
        x = self.covariates(rng, rows)
        propensity = expit(x @ self.selection)
        arm = (rng.random(rows) < propensity).astype(np.int64)
        factors = x @ self.slopes + rng.standard_normal((rows, self.slopes.shape[2]))
        y = (factors @ self.loadings)[arm, np.arange(rows)]
        return Draw(x, arm, y + self.noise * rng.standard_normal(y.shape), propensity)


def paper_world(
    rng: np.random.Generator,
    outcomes: int = len(PAPER_WEIGHTS),
    factors: int = 2,
    noise: float = 1.0,
    selection: float = 1.0,
    covariates: int = COVARIATES,
) -> World:
    """`selection` is the standard deviation of the log-odds of treatment; 0 is a fair coin.

    Other numbers of outcomes than the paper's five get random weights of the same length.
    """
    centre, direction = rng.standard_normal((2, covariates))
    # At right angles to the covariates' mean, so that half of the rows are treated.
    direction -= centre * (direction @ centre) / (centre @ centre)
    slopes = rng.standard_normal((2, covariates, factors))
    loadings = rng.standard_normal((2, factors, outcomes))
    weights = np.array(PAPER_WEIGHTS)
    if outcomes != len(weights):
        drawn = rng.standard_normal(outcomes)
        weights = drawn * np.linalg.norm(weights) / np.linalg.norm(drawn)
    direction *= selection / np.linalg.norm(direction)
    return World(centre, slopes, loadings, direction, weights, noise)
