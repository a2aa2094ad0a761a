"""A simulated data set under the same models and estimators as a real study.

It skips the reading and checking of a table, which takes longer than the statistics.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rrpolicy.arrays import Floats, Ints
from rrpolicy.design.split import make_split
from rrpolicy.lab.worlds import Draw
from rrpolicy.model.outcome_models import fit_outcome_models, make_recipe
from rrpolicy.model.propensity import Propensity
from rrpolicy.model.reduced_rank import standardise
from rrpolicy.model.sample import Sample, welch_freedom
from rrpolicy.policy.logistic import fit_logistic_policy
from rrpolicy.scores.jackknife import Replicated
from rrpolicy.scores.moments import Assignment
from rrpolicy.scores.scorer import Index, Scorer
from rrpolicy.scores.training import TrainingSet
from rrpolicy.settings.estimators import ESTIMATORS, VariateOptions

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

    def assign(self, treated: Ints) -> Assignment:
        return Assignment.of(self.sample, treated[self.sample.split.order])

    def value(self, policy: Assignment, options: VariateOptions | None = None) -> Replicated:
        """The ten estimates (10,)."""
        return self.scorer.all_ten(policy, self.rank, self.index, options or VariateOptions())

    def average_effect(self, options: VariateOptions | None = None) -> Replicated:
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
