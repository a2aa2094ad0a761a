"""The paper's simulated world: a few hidden factors, seen through many noisy outcomes."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy.special import expit, ndtr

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

    @property
    def effect_slopes(self) -> Floats:
        """The effect on the index is `x @ effect_slopes` (p,)."""
        control, treated = self.slopes @ self.loadings @ self.weights
        return treated - control

    @property
    def average_effect(self) -> float:
        return float(self.centre @ self.effect_slopes)

    def value(self, slopes: Floats, intercept: float = 0.0) -> float:
        """The exact mean index when rows with `intercept + x @ slopes > 0` are treated."""
        untreated = float(self.centre @ self.slopes[0] @ self.loadings[0] @ self.weights)
        spread = np.linalg.norm(slopes)
        if spread == 0:
            return untreated + self.average_effect * (intercept > 0)
        margin = (intercept + self.centre @ slopes) / spread
        density = np.exp(-(margin**2) / 2) / np.sqrt(2 * np.pi)
        sorting = self.effect_slopes @ slopes / spread
        return untreated + float(self.average_effect * ndtr(margin) + sorting * density)

    @property
    def best_value(self) -> float:
        """The value of the oracle policy, which treats exactly those who gain."""
        return self.value(self.effect_slopes)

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


def wealth_world(selection: float) -> World:
    """One factor and three outcomes, with an average effect of 1.

    The first covariate, wealth, raises the outcomes and, by `selection`, the chance of joining.
    """
    return World(
        centre=np.array([0.0, 1.0, 0.0]),
        slopes=np.array([[[2.0], [0.0], [0.5]], [[2.0], [1.0], [0.5]]]),
        loadings=np.ones((2, 1, 3)),
        selection=np.array([selection, 0.0, 0.0]),
        weights=np.full(3, 1 / 3),
        noise=1.0,
    )
