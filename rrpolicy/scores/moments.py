"""The sums over rows that every estimate of one policy needs. None depends on weights or rank."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rrpolicy.arrays import Floats, Ints
from rrpolicy.design.split import leave_one_out
from rrpolicy.model.sample import Sample


@dataclass(frozen=True)
class Assignment:
    """The arm (n,) that a policy gives each row of `sample`.

    For a learned rule, `arm` comes from rules that did not see the row's fold, and `final` is
    what the rule learned on all rows gives. Means have axes (G + 1, arms, ...): all rows first,
    and under each arm only the rows that the policy sends there.
    """

    sample: Sample
    arm: Ints
    final: "Assignment | None" = None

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
        sample = self.sample
        sums = [
            sample.propensity.weighted_sums(sample.split, sample.table, w * (sample.arm == t))
            for t, w in enumerate(self._weight_by_arm())
        ]
        return np.stack(sums, axis=1) / self.totals[:, None, None]

    @cached_property
    def imbalance(self) -> Floats:
        """How far (G + 1, arms, q) inverse weighting falls short of reproducing the design."""
        return self.design_means - self.inverse_weighted_means[..., : self.sample.q]

    @cached_property
    def variate_products(self) -> list[tuple[Floats, Floats] | None]:
        """By arm, means (G + 1, q, q + k) of design times table, weighted by c * c and by c * u.

        u is the inverse weight of a row that got the policy's arm and 0 otherwise; c = 1 - u.
        None for an arm that the policy gives to nobody.
        """
        sample, q = self.sample, self.sample.q
        inverse = (sample.arm == self.arm) / sample.propensity.received
        factors = (sample.weight * (1 - inverse))[:, None] * np.column_stack([1 - inverse, inverse])
        products: list[tuple[Floats, Floats] | None] = []
        for t in range(sample.arms):
            rows = np.flatnonzero(self.arm == t)
            if not len(rows):
                products.append(None)
                continue
            bounds = np.searchsorted(rows, sample.split.bounds)
            sums = np.empty((sample.split.groups + 1, 2 * q, sample.table.shape[1]))
            for g in range(sample.split.groups):
                part = rows[bounds[g] : bounds[g + 1]]
                block = sample.table[part]
                weighted = factors[part][:, :, None] * block[:, None, :q]
                np.matmul(weighted.reshape(len(part), 2 * q).T, block, out=sums[g + 1])
            sums[0] = sums[1:].sum(axis=0)
            np.subtract(sums[0], sums[1:], out=sums[1:])
            sums /= self.totals[:, None, None]
            products.append((sums[:, :q], sums[:, q:]))
        return products

    @property
    def final_arm(self) -> Ints:
        return (self.final or self).arm

    def share(self) -> Floats:
        """The survey-weighted share (arms,) of rows that each arm is given to."""
        return self.design_means[0, :, 0]

    def _weight_by_arm(self) -> list[Floats]:
        return [self.sample.weight * (self.arm == t) for t in range(self.sample.arms)]
