"""Arms for rows that a rule has not seen. Rules, curves and trade-offs all allocate here."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from rrpolicy.arrays import Floats, one_hot
from rrpolicy.errors import InputError
from rrpolicy.policy.allocation import allocations
from rrpolicy.policy.constraints import Constraints
from rrpolicy.policy.predictions import FoldEffects
from rrpolicy.policy.simple_rules import SimpleRule
from rrpolicy.scores.moments import Assignment
from rrpolicy.scores.scorer import Index
from rrpolicy.scores.training import TrainingSet


@dataclass(frozen=True)
class Fold:
    """One fold's `rows` with the models that did not see them, or all rows with the final ones.

    `constraints` are for those rows. `effects` is the default learner, where needed.
    """

    training: TrainingSet
    rows: slice
    effects: FoldEffects | None
    rank: int | None
    constraints: Constraints

    def gains(self, mixing: Floats) -> Floats:
        """The default learner's gains (rows, arms) in an index."""
        assert self.effects is not None
        return self.effects.gains(mixing, self.rank)

    def shrinkage(self, mixing: Floats) -> Floats:
        """The training rows' doubly robust average effects (arms,), less the default learner's."""
        assert self.effects is not None
        weight = self.training.scorer.sample.weight[self.training.rows]
        means = np.average(self.training.scores("dr", Index(mixing), None), axis=0, weights=weight)
        return means - means[0] - self.effects.mean @ mixing

    def predicted(
        self, policy: Floats | SimpleRule, mixing: Floats, shift: Floats | float = 0.0
    ) -> float:
        """The mean of `gains` plus `shift` (arms,) under a policy. It reads no row's outcomes."""
        gains, weight = self.gains(mixing) + shift, self.constraints.weight
        chances = np.array(policy.shares) if isinstance(policy, SimpleRule) else policy.T
        return float((gains * chances).sum(axis=1) @ weight / weight.sum())

    def chances(self, points: Floats) -> Floats:
        """Each row's chance of each arm (arms, rows), given `points` (rows, arms). Cut-offs use
        the fold's covariates, never its outcomes."""
        constraints = self.constraints
        if not constraints.binding:
            return one_hot(points.argmax(axis=1), points.shape[1])
        while True:
            try:
                return constraints.share_out(points)[0]
            except InputError:
                # A fold may just miss floors that the whole study can afford.
                if constraints.floors is None or not constraints.floors.any():
                    raise
                constraints = replace(constraints, floors=(constraints.floors - 0.01).clip(0))

    def chances_by_budget(self, points: Floats, spend_limits: Floats) -> Iterator[Floats]:
        """`chances` at each spend per row, with no constraint on groups."""
        costs, ties = self.constraints.costs.of(self.constraints.x), self.constraints.ties(points)
        found = allocations(ties.points, costs, spend_limits.tolist(), ties.weight, ties.tiebreak)
        return (ties.chances(allocation.arm) for allocation in found)


def held_out(folds: Sequence[Fold], chances: Sequence[Floats]) -> Assignment:
    """The policy that gives each of `folds` its `chances`; the last are the final rule's."""
    sample = folds[0].training.scorer.sample
    return Assignment(sample, np.hstack(chances[:-1]), Assignment(sample, chances[-1]))
