"""Simulated worlds, in which a few hidden factors are seen through many noisy outcomes.

A `Trial` puts one draw under the same models and estimators as a real study. It skips the reading
and checking of a table, which takes longer than the statistics.
"""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy.special import expit, ndtr

from rrpolicy.arrays import Floats, Ints
from rrpolicy.cache import cached_property
from rrpolicy.estimators.jackknife import Replicated
from rrpolicy.estimators.policy import Policy
from rrpolicy.estimators.scorer import Index, Scorer
from rrpolicy.estimators.training import TrainingSet
from rrpolicy.model.outcome_models import fit_outcome_models, make_recipe
from rrpolicy.model.propensity import Propensity
from rrpolicy.model.reduced_rank import standardise
from rrpolicy.model.sample import Sample, welch_freedom
from rrpolicy.policy.learners.logistic import fit_logistic_policy
from rrpolicy.settings.methods import ESTIMATORS, VariateSettings
from rrpolicy.study.split import make_split

COVARIATES = 8
PAPER_WEIGHTS = (0.3987, 0.0212, -0.6195, 1.3661, -1.593)
# Fewer jackknife groups than a study has: the same estimates, with slightly wider intervals.
GROUPS = 20
POSITION = {key: j for j, key in enumerate(ESTIMATORS)}
PLAIN = {"DM": "dm", "IPW": "ipw", "DR": "dr", "CV": "cv"}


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


@dataclass(frozen=True)
class Trial:
    """Arrays over rows come in and go out in the order of the draw."""

    scorer: Scorer
    index: Index
    rank: int

    @property
    def sample(self) -> Sample:
        return self.scorer.sample

    @cached_property
    def _training(self) -> TrainingSet:
        return TrainingSet(self.scorer, None)

    def assign(self, treated: Ints) -> Policy:
        return Policy.of(self.sample, treated[self.sample.split.order])

    def value(self, policy: Policy, options: VariateSettings | None = None) -> Replicated:
        """The ten estimates (10,)."""
        return self.scorer.all_ten(policy, self.rank, self.index, options or VariateSettings())

    def average_effect(self) -> Replicated:
        """The ten estimates (10,)."""
        nobody, everyone = self.scorer.blankets
        return self.value(everyone) - self.value(nobody)

    def row_scores(self, estimator: str) -> Floats:
        """Each row's score (n, 2) under each arm."""
        scores = self._training.scores(estimator, self.index, self.rank)
        return scores[np.argsort(self.sample.split.order)]

    def logistic_rule(self, estimator: str) -> tuple[Floats, float]:
        """The slopes (p,) and intercept of Algorithm 1's rule, in the covariates' own units."""
        sample = self.sample
        scores = self._training.scores(estimator, self.index, self.rank)
        logits = fit_logistic_policy(sample.design, scores, sample.weight)
        contrast = logits[:, 1] - logits[:, 0]
        slopes = contrast[1:] / sample.x_scale
        return slopes, float(contrast[0] - slopes @ sample.x_mean)

    def predicted_effects(self, x: Floats, rank: int) -> Floats:
        """The effects (m, k) on each outcome for new covariates (m, p)."""
        sample = self.sample
        control, treated = self._training.fits.coefficients(rank)
        contrast = (treated - control) * sample.y_scale
        return contrast[0] + (x - sample.x_mean) / sample.x_scale @ contrast[1:]


def fit_trial(
    draw: Draw, weights: Floats, rank: int, cluster: Ints | None = None, groups: int = GROUPS
) -> Trial:
    """As a study with `standardize=False` and the draw's propensities taken as known."""
    rows, p = draw.x.shape
    split = make_split(np.arange(rows), draw.arm, cluster, None, groups, seed=0)
    weight, arm = np.ones(rows), draw.arm[split.order]
    table = np.column_stack([weight, draw.x, draw.y])[split.order]
    mean, scale = standardise(table[:, 1:], weight)
    chance = draw.propensity[split.order]
    propensity = Propensity(np.where(arm == 1, chance, 1 - chance))
    sample = Sample(
        split=split,
        table=table,
        q=1 + p,
        observed=None,
        x_mean=mean[:p],
        x_scale=scale[:p],
        y_mean=mean[p:],
        y_scale=scale[p:],
        arm=arm,
        weight=weight,
        fit_weight=weight,
        propensity=propensity,
        plain_propensity=propensity,
        degrees_of_freedom=min(split.groups - 1, welch_freedom(split.unit, arm, weight)),
    )
    scorer = Scorer(sample, fit_outcome_models(sample, make_recipe(sample, None)))
    return Trial(scorer, Index(weights * sample.y_scale, sample.y_mean / sample.y_scale), rank)


def mean_with_error(name: str, values: Floats) -> dict[str, float]:
    """The mean of `values` (worlds, draws), and its Monte Carlo standard error. The worlds are held
    fixed: the error says how much other draws from them would change the mean."""
    error = np.sqrt(np.var(values, axis=1, ddof=1).mean() / values.size)
    return {name: float(np.mean(values)), f"{name}_se": float(error)}


def accuracy(errors: Floats) -> dict[str, float]:
    """Bias, variance within a world, and mean squared error, of `errors` (worlds, draws)."""
    draws = errors.shape[1]
    squares = (errors - errors.mean(axis=1, keepdims=True)) ** 2 * draws / (draws - 1)
    return (
        mean_with_error("bias", errors)
        | mean_with_error("variance", squares)
        | mean_with_error("mse", errors**2)
    )


def mse_ratio(errors: Floats, rival_errors: Floats) -> dict[str, float]:
    """Paired on the same draws, so it is far more precise than either mean squared error."""
    ours, theirs = errors**2, rival_errors**2
    scale = theirs.mean() or 1.0
    ratio = ours.mean() / scale
    return mean_with_error("mse_ratio", ratio + (ours - ratio * theirs) / scale)
