"""Arms for rows that a rule has not seen. Rules, curves and trade-offs all allocate here."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from rrpolicy.arrays import Floats, Ints, one_hot
from rrpolicy.errors import InputError
from rrpolicy.policy.aims import Aims
from rrpolicy.policy.allocation import allocations
from rrpolicy.policy.constraints import Constraints
from rrpolicy.policy.predictions import FoldEffects
from rrpolicy.policy.rule import Formula
from rrpolicy.policy.simple_rules import SimpleRule
from rrpolicy.policy.ties import grid_step
from rrpolicy.scores.moments import Assignment
from rrpolicy.scores.training import TrainingSet

# Moving one arm changes the others' shares. After this many turns they are within a point or so.
_MATCHING_ROUNDS = 4


@dataclass(frozen=True)
class Fold:
    """One fold's `rows` with the models that did not see them, or all rows with the final ones.

    `constraints` are for those rows. `effects` is the default learner, where needed.
    """

    training: TrainingSet
    effects: FoldEffects | None
    rank: int | None
    constraints: Constraints
    aims: Aims

    @property
    def rows(self) -> Ints | slice:
        return self.training.scored_rows

    def gains(self, mixing: Floats) -> Floats:
        """The default learner's gains (rows, arms) in an index."""
        assert self.effects is not None
        return self.effects.gains(mixing, self.rank)

    def points(self, mixing: Floats) -> Floats:
        """What the default rule ranks by (rows, arms): `gains`, with any cost and need weighed."""
        gains = self.gains(mixing)
        if not self.aims.gain_alone:
            gains = self.weighed(gains + self._restored(mixing), self.rows, mixing)
        return self.constraints.pool(gains)

    def formula(self, mixing: Floats) -> Formula:
        """What gives those `points`, for any row."""
        assert self.effects is not None
        gains = self.effects.formula(mixing, self.rank)
        if self.aims.gain_alone:
            return gains
        gains += Formula.constant(self._restored(mixing))
        beside = self.aims.beside_gain(self.training, mixing, self._spread(mixing))
        return gains * self.aims.gain_share + beside

    def _restored(self, mixing: Floats) -> Floats:
        """The learner shrinks average effects towards zero. That keeps their sign, but can take
        them below a cost which they exceed."""
        if self.aims.constraints.charges is None:
            return np.zeros(self.training.scorer.sample.arms)
        return self.shrinkage(mixing)

    def weighed(self, gains: Floats, rows: Ints | slice, mixing: Floats) -> Floats:
        """Any gains (rows, arms) of some of the sample's rows, with cost and need weighed."""
        beside = self.aims.points_beside_gain(self.training, rows, mixing, self._spread(mixing))
        return gains * self.aims.gain_share + beside

    def _spread(self, mixing: Floats) -> float:
        """The SD of the gains, where need is weighed against them."""
        if not self.aims.priority:
            return 0.0
        gains, weight = self.gains(mixing)[:, 1:].max(axis=1), self.constraints.weight
        share = weight / weight.sum()
        return float(np.sqrt(share @ (gains - share @ gains) ** 2))

    def points_of(self, formula: Formula) -> Floats:
        """Any formula's points (rows, arms), as a rule would see them."""
        return self.constraints.pool(formula.points(self.aims.x_of(self.training, self.rows)))

    def shrinkage(self, mixing: Floats) -> Floats:
        """The training rows' doubly robust average effects (arms,), less the default learner's."""
        assert self.effects is not None
        return (self.training.average_effects - self.effects.mean) @ mixing

    def predicted(
        self, policy: Floats | SimpleRule, mixing: Floats, shift: Floats | float = 0.0
    ) -> float:
        """The mean of `gains` plus `shift` under a policy. It reads no row's outcomes."""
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


def matched_points(folds: Sequence[Fold], mixings: Sequence[Floats]) -> list[Floats]:
    """Each fold's `points`, moved so that each arm is best for the same share as in the last.

    Leaving out a fold can move an average effect by more than the effects vary. That fold's rule
    would then treat far more or fewer than the rule on offer, which it is meant to stand for.
    """
    gains = [fold.points(mixing) for fold, mixing in zip(folds, mixings, strict=True)]
    shares = _best_shares(gains[-1], folds[-1].constraints.weight)
    pairs = zip(gains[:-1], folds, strict=False)
    return [*(_shifted(own, fold.constraints.weight, shares) for own, fold in pairs), gains[-1]]


def _best_shares(gains: Floats, weight: Floats) -> Floats:
    return np.bincount(gains.argmax(axis=1), weight, gains.shape[1]) / weight.sum()


def _shifted(gains: Floats, weight: Floats, shares: Floats) -> Floats:
    """`gains` (n, arms) plus a constant for each arm. Tied rows stay together."""
    gains, step = gains.copy(), 1e6 * grid_step(gains)
    for _ in range(1 if len(shares) == 2 else _MATCHING_ROUNDS):
        for arm in range(len(shares) == 2, len(shares)):
            lead = gains[:, arm] - np.delete(gains, arm, axis=1).max(axis=1)
            leads, place = np.unique(-np.round(lead / step) * step, return_inverse=True)
            reached = np.append(0, np.bincount(place, weight).cumsum()) / weight.sum()
            count = int(np.abs(reached - shares[arm]).argmin())
            # The least move after which the arm leads for exactly `count` of the tied sets.
            low, high = np.concatenate([[-np.inf], leads, [np.inf]])[count : count + 2]
            gains[:, arm] += min(max(0, low + step / 2), high - step / 2)
    return gains - gains[:, :1]


def held_out(folds: Sequence[Fold], chances: Sequence[Floats]) -> Assignment:
    """The policy that gives each of `folds` its `chances`; the last are the final rule's. With
    the folds of several splits, each row gets the mean."""
    sample = folds[0].training.scorer.sample
    count, final = sample.split.folds, Assignment(sample, chances[-1])
    first = Assignment(sample, np.hstack(chances[:count]), final)
    if (splits := (len(folds) - 1) // count) == 1:
        return first
    total = first.chances.astype(float)
    for fold, given in zip(folds[count:-1], chances[count:-1], strict=True):
        total[:, fold.rows] += given
    return Assignment(sample, total / splits, final, splits, first)
