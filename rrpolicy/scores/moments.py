"""The sums over rows that every estimate of one policy needs. None depends on weights or rank."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from rrpolicy.arrays import Floats, Ints, one_hot
from rrpolicy.cache import LruCache
from rrpolicy.design.split import leave_one_out
from rrpolicy.model.propensity import Propensity
from rrpolicy.model.sample import Sample


class Parts(NamedTuple):
    """A doubly robust estimate is `known` (G + 1, k) plus `imbalance` (G + 1, arms, q) times the
    linear models' coefficients."""

    known: Floats
    imbalance: Floats


@dataclass(frozen=True)
class Assignment:
    """The chance (arms, n) that a policy gives each arm to each row of `sample`: 0 or 1, except
    where it draws lots.

    For a learned rule, `chances` come from rules that did not see the row's fold, and `final` is
    what the rule learned on all rows gives. Means have axes (G + 1, arms, ...): all rows first,
    and under each arm only the rows that the policy sends there. Held-out chances may be the mean
    over several `splits` into folds; `first_split` is then the one over the sample's own folds.
    """

    sample: Sample
    chances: Floats
    final: "Assignment | None" = None
    splits: int = 1
    first_split: "Assignment | None" = None

    @classmethod
    def of(cls, sample: Sample, arm: Ints, final: "Assignment | None" = None) -> "Assignment":
        """The policy that gives these arms (n,) for certain."""
        return cls(sample, one_hot(arm, sample.arms), final)

    @cached_property
    def estimates(self) -> LruCache:
        """The last few made from these sums. One answer asks for the same ones again and again."""
        return LruCache(4)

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
        means = (
            self._reweighted(sample.propensity)
            if sample.flexible_propensity
            else self.inverse_weighted_means
        )
        known, imbalance = self._parts(means)
        if sample.curves is None:
            return Parts(known, imbalance)
        shortfall = sum(
            leave_one_out(split.group_sums(curves, weight))
            - sample.propensity.weighted_sums(split, curves, weight * (sample.arm == t))
            for t, (curves, weight) in enumerate(
                zip(sample.curves, self._weight_by_arm(), strict=True)
            )
        )
        return Parts(known + shortfall / self.totals[:, None], imbalance)

    def variate_products(self, arm: int, basis: Floats) -> tuple[Floats, Floats]:
        """Means (G + 1, d, q + k) of the design in each replicate's `basis` (G + 1, q, d) times
        the table, weighted by c * c and by c * u.

        u is the inverse weight of a row that got the policy's arm and 0 otherwise; c = 1 - u.
        Both are scaled by the row's chance of the arm.
        """
        kept = self._projected.get(arm)
        if kept is None or not np.array_equal(kept[0], basis):
            total, by_group = self._variate_sums[arm]
            left = np.divide(basis.mT, self.totals[:, None, None], order="C")
            kept = basis, left @ total
            kept[1][1:] -= left[1:] @ by_group
            self._projected[arm] = kept
        means = kept[1]
        width = self.sample.table.shape[1]
        return means[..., :width], means[..., width:]

    @cached_property
    def _projected(self) -> dict[int, tuple[Floats, Floats]]:
        """By arm, the last basis and its products. The usual basis never changes."""
        return {}

    @cached_property
    def _variate_sums(self) -> dict[int, tuple[Floats, Floats]]:
        """For each arm that anyone gets: both sums side by side (q, 2(q + k)), then by group."""
        sample, q, found = self.sample, self.sample.q, {}
        for t in self.arms_given:
            chance = self.chances[t]
            rows = np.flatnonzero(chance)
            inverse = (sample.arm == t) / sample.plain_propensity.received
            weight = sample.weight * chance * chance * (1 - inverse)
            factors = (weight[:, None] * np.column_stack([1 - inverse, inverse]))[rows, :, None]
            bounds = np.searchsorted(rows, sample.split.bounds).tolist()
            sums = np.empty((sample.split.groups, q, 2 * sample.table.shape[1]))
            for g, (start, stop) in enumerate(pairwise(bounds)):
                block = sample.table.take(rows[start:stop], axis=0)
                weighted = (factors[start:stop] * block[:, None]).reshape(-1, sums.shape[2])
                np.matmul(block[:, :q].T, weighted, out=sums[g])
            found[t] = sums.sum(axis=0), sums
        return found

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
        sample = self.sample
        sums = [
            propensity.weighted_sums(sample.split, sample.table, w * (sample.arm == t))
            for t, w in enumerate(self._weight_by_arm())
        ]
        return np.stack(sums, axis=1) / self.totals[:, None, None]

    def _parts(self, means: Floats) -> Parts:
        q = self.sample.q
        return Parts(means[..., q:].sum(axis=1), self.design_means - means[..., :q])

    def _weight_by_arm(self) -> list[Floats]:
        return [self.sample.weight * chance for chance in self.chances]
