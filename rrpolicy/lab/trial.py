"""Simulated data sets under the same estimators as a real study, and summaries of many draws."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rrpolicy.arrays import Floats, Ints
from rrpolicy.estimators.jackknife import Replicated
from rrpolicy.estimators.policy import Policy
from rrpolicy.estimators.scorer import Index, Scorer
from rrpolicy.estimators.training import TrainingSet
from rrpolicy.lab.worlds import Draw
from rrpolicy.model.outcome_models import fit_outcome_models, make_recipe
from rrpolicy.model.propensity import Propensity
from rrpolicy.model.reduced_rank import standardise
from rrpolicy.model.sample import Sample, welch_freedom
from rrpolicy.policy.learners.logistic import fit_logistic_policy
from rrpolicy.settings.methods import ESTIMATORS, VariateSettings
from rrpolicy.study.split import make_split

# Summaries of repeated draws, each with its Monte Carlo standard error.
#
# Every array is (worlds, draws). Figures are averaged over the worlds, which are held fixed: the
# errors say how much other draws from the same worlds would change them.


def mean_with_error(name: str, values: Floats) -> dict[str, float]:
    error = np.sqrt(np.var(values, axis=1, ddof=1).mean() / values.size)
    return {name: float(np.mean(values)), f"{name}_se": float(error)}


def accuracy(errors: Floats) -> dict[str, float]:
    """Bias, variance within a world, and mean squared error."""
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


# A simulated data set under the same models and estimators as a real study.
#
# It skips the reading and checking of a table, which takes longer than the statistics.

# Fewer jackknife groups than a study has: the same estimates, with slightly wider intervals.
GROUPS = 20
POSITION = {key: j for j, key in enumerate(ESTIMATORS)}
PLAIN = {"DM": "dm", "IPW": "ipw", "DR": "dr", "CV": "cv"}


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

    def average_effect(self, options: VariateSettings | None = None) -> Replicated:
        """The ten estimates (10,)."""
        nobody, everyone = self.scorer.blankets
        return self.value(everyone, options) - self.value(nobody, options)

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
