"""A policy on a study's rows, and the sums over them that every estimate of it needs."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from rrpolicy.arrays import Floats, Ints, one_hot
from rrpolicy.cache import LruCache, cached_property
from rrpolicy.model.propensity import Propensity
from rrpolicy.model.sample import Sample
from rrpolicy.study.split import leave_one_out


class Parts(NamedTuple):
    """A doubly robust estimate is `known` (G + 1, k) plus `imbalance` (G + 1, arms, q) times the
    linear models' coefficients."""

    known: Floats
    imbalance: Floats


@dataclass(frozen=True)
class Policy:
    """The chance (arms, n) that a policy gives each arm to each row of `sample`: 0 or 1, except
    where it draws lots.

    For a learned rule, `chances` come from rules that did not see the row's fold, and `final` is
    what the rule learned on all rows gives. Means have axes (G + 1, arms, ...): all rows first,
    and under each arm only the rows that the policy sends there. Held-out chances may be the mean
    over several `splits` into folds; `first_split` is then the one over the sample's own folds.
    """

    sample: Sample
    chances: Floats
    final: "Policy | None" = None
    splits: int = 1
    first_split: "Policy | None" = None

    @classmethod
    def of(cls, sample: Sample, arm: Ints, final: "Policy | None" = None) -> "Policy":
        """The policy that gives these arms (n,) for certain."""
        return cls(sample, one_hot(arm, sample.arms), final)

    @cached_property
    def variates(self) -> LruCache:
        """The last control variates of each arm. The usual ones serve any weights and rank."""
        return LruCache(self.sample.arms)

    @cached_property
    def totals(self) -> Floats:
        """The weight (G + 1,) that each replicate holds."""
        return leave_one_out(np.bincount(self.sample.split.group, self.sample.weight))

    @cached_property
    def design_by_group(self) -> Floats:
        """Sums (G, arms, q)."""
        sample = self.sample
        sums = [sample.split.group_sums(sample.table, w) for w in self._weight_by_arm()]
        return np.stack(sums, axis=1)[..., : sample.q]

    @cached_property
    def design_means(self) -> Floats:
        """(G + 1, arms, q)."""
        return leave_one_out(self.design_by_group) / self.totals[:, None, None]

    @cached_property
    def inverse_weighted_means(self) -> Floats:
        """Means (G + 1, arms, q + k) of the table over rows that got the policy's arm."""
        return self._reweighted(self.sample.plain_propensity)

    @property
    def imbalance(self) -> Floats:
        """How far (G + 1, arms, q) inverse weighting falls short of reproducing the design."""
        return self.plain_parts.imbalance

    @cached_property
    def plain_parts(self) -> Parts:
        return self._parts(self.inverse_weighted_means)

    @cached_property
    def flexible_parts(self) -> Parts:
        """With the sample's flexible models, where it has any."""
        sample, split = self.sample, self.sample.split
        if sample.flexible_propensity:
            known, imbalance = self._parts(self._reweighted(sample.propensity))
        else:
            known, imbalance = self.plain_parts
        if sample.curves is None:
            return Parts(known, imbalance)
        pairs = zip(sample.curves, self._weight_by_arm(), strict=True)
        predicted = leave_one_out(np.sum([split.group_sums(*pair) for pair in pairs], axis=0))
        own = sample.curves[sample.arm, np.arange(len(sample.arm))]
        shortfall = predicted - self._inverse_weighted(sample.propensity, own).sum(axis=1)
        return Parts(known + shortfall / self.totals[:, None], imbalance)

    @cached_property
    def unseen_error(self) -> Floats:
        """What (G + 1, k) each group's part of the sample's `unseen` noise does to an estimate."""
        sample = self.sample
        if sample.unseen is None:
            return np.zeros((len(self.totals), sample.y.shape[1]))
        weight = sample.weight * self.matched / sample.propensity.received / self.totals[0]
        return np.pad(sample.split.group_sums(sample.unseen, weight), ((1, 0), (0, 0)))

    @property
    def arms_given(self) -> list[int]:
        return np.flatnonzero(self.chances.any(axis=1)).tolist()

    @property
    def final_chances(self) -> Floats:
        return (self.final or self).chances

    @property
    def reached(self) -> Floats:
        """Each row's chance (n,) of an arm other than control, under the final rule."""
        return 1.0 - self.final_chances[0]

    @property
    def matched(self) -> Floats:
        """Each row's chance (n,) of the arm that it got in the study."""
        return self.chances[self.sample.arm, np.arange(len(self.sample.arm))].astype(float)

    def share(self) -> Floats:
        """The survey-weighted share (arms,) of rows that each arm is given to."""
        return self.design_means[0, :, 0]

    def _reweighted(self, propensity: Propensity) -> Floats:
        return self._inverse_weighted(propensity, self.sample.table) / self.totals[:, None, None]

    def _inverse_weighted(self, propensity: Propensity, table: Floats) -> Floats:
        weight = self.sample.weight * self.matched
        return propensity.weighted_sums(self.sample.split, self.sample.arm, table, weight)

    def _parts(self, means: Floats) -> Parts:
        q = self.sample.q
        return Parts(means[..., q:].sum(axis=1), self.design_means - means[..., :q])

    def _weight_by_arm(self) -> list[Floats]:
        return [self.sample.weight * chance for chance in self.chances]
