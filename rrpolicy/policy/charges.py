"""What a policy costs in the index's units, and other means that depend on each row's arm."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rrpolicy.arrays import Floats, Ints, one_hot
from rrpolicy.model.sample import Sample
from rrpolicy.policy.constraints import Constraints
from rrpolicy.policy.simple_rules import SimpleRule
from rrpolicy.scores.jackknife import Replicated
from rrpolicy.scores.moments import Assignment
from rrpolicy.scores.scorer import Scorer


@dataclass(frozen=True)
class PolicyMean:
    """The mean over rows of `amounts` (n, arms) at the arm that a policy gives. None is zero."""

    scorer: Scorer
    amounts: Floats | None

    @cached_property
    def _blankets(self) -> list[Replicated]:
        return [*map(self.of, self.scorer.blankets)]

    def of(self, policy: Assignment | SimpleRule) -> Replicated:
        if self.amounts is None:
            sample = self.scorer.sample
            zeros = np.zeros(sample.split.groups + 1)
            return Replicated(zeros, zeros, sample.degrees_of_freedom)
        if isinstance(policy, SimpleRule):
            return policy.value(self._blankets)
        return self.scorer.mean(policy, self.amounts)


def join_rates(sample: Sample, joined: Floats, rows: Ints | slice = slice(None)) -> Floats:
    """The share (arms,) who would join if these rows were all given each arm."""
    answer, arm = joined[rows], sample.arm[rows]
    weight = (sample.weight / sample.propensity.received)[rows] * ~np.isnan(answer)
    sums = (np.bincount(arm, weight * each, sample.arms) for each in (np.nan_to_num(answer), 1.0))
    return next(sums) / np.maximum(next(sums), np.finfo(float).tiny)


def paid_places(sample: Sample, constraints: Constraints) -> Floats:
    """How many places each arm (n, arms) is charged for: one, or a doubly robust score of how
    many more join. A rule that picks those who are keen to join must pay for them."""
    if constraints.joined is None:
        return np.broadcast_to(np.arange(sample.arms) > 0, (len(sample.arm), sample.arms))
    rates = join_rates(sample, constraints.joined)
    surprise = np.nan_to_num(constraints.joined - rates[sample.arm]) / sample.propensity.received
    joins = rates + one_hot(sample.arm, sample.arms).T * surprise[:, None]
    return joins - joins[:, :1]


def charges_of(scorer: Scorer, constraints: Constraints) -> PolicyMean:
    """For `constraints` in the sample's order."""
    if constraints.charges is None:
        return PolicyMean(scorer, None)
    each = constraints.charges.of(constraints.x)
    return PolicyMean(scorer, each * paid_places(scorer.sample, constraints))
