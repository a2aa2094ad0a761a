"""Arms for rows that a rule has not seen. Rules, curves and trade-offs all allocate here."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from rrpolicy.arrays import Bools, Floats, Ints
from rrpolicy.cache import cached_property
from rrpolicy.estimators.policy import Policy
from rrpolicy.estimators.scorer import Index
from rrpolicy.estimators.training import TrainingSet
from rrpolicy.policy.allocation import grid_step
from rrpolicy.policy.blanks import without_lead
from rrpolicy.policy.decision import Formula, PointsModel
from rrpolicy.policy.fold_effects import FoldEffects
from rrpolicy.policy.limits import Limits
from rrpolicy.policy.point_system import PointSystem

# Moving one arm changes the others' shares. After this many turns they are within a point or so.
_MATCHING_ROUNDS = 4


@dataclass(frozen=True)
class Fold:
    """One fold's `rows` with the models that did not see them, or all rows with the final ones.

    `limits` are for those rows. `effects` is the default learner, where needed.
    """

    training: TrainingSet
    effects: FoldEffects | None
    rank: int | None
    limits: Limits
    system: PointSystem

    @property
    def rows(self) -> Ints | slice:
        return self.training.scored_rows

    def in_study(self, rows: Ints | slice) -> Ints:
        """Where some of the sample's rows stand in the study's order."""
        return self.training.scorer.sample.split.order[rows]

    @cached_property
    def learns_from(self) -> Bools:
        """Marks the training rows that are eligible, since a rule chooses among those alone."""
        return self.system.limits.eligible[self.in_study(self.training.rows)]

    def training_limits(self) -> Limits:
        """For the rows that it `learns_from`, with every feature."""
        return self.system.limits.on(self.in_study(self.training.rows)).among_eligible()

    def training_scores(self, estimator: str, index: Index, rank: int | None) -> Floats:
        """The scores (rows, arms) of the rows that it `learns_from`, with cost and need weighed."""
        scores = self.training.scores(estimator, index, rank)
        if blanks := self.system.wanted.blanks:
            x = self.system.limits.x[self.in_study(self.training.rows)]
            scores = without_lead(scores, x, blanks)
        return self._weighed(scores, self.training.rows, index.mixing)[self.learns_from]

    def gains(self, mixing: Floats) -> Floats:
        """The default learner's gains (rows, arms) in an index."""
        assert self.effects is not None
        return self.effects.gains(mixing, self.rank)

    def points(self, mixing: Floats) -> Floats:
        """What the default rule ranks by (rows, arms): `gains`, with any cost and need weighed."""
        if self.limits.costs.pooled:
            return self.points_of(self.formula(mixing))
        return self._weighed(self.gains(mixing) + self._restored(mixing), self.rows, mixing)

    def formula(self, mixing: Floats) -> Formula:
        """What gives those `points`, for any row."""
        assert self.effects is not None
        gains = self.effects.formula(mixing, self.rank)
        if self.system.gain_alone:
            return gains
        gains += Formula.constant(self._restored(mixing))
        return gains * self.system.gain_share + self._beside_gain(mixing)

    def points_of(self, model: PointsModel) -> Floats:
        """Any model's points (rows, arms). A cluster's mean takes in its rows in other folds."""
        whole = self.system.limits
        return whole.pool(model.points(whole.x).astype(float))[self.in_study(self.rows)]

    def charge(self) -> Formula:
        return self.system.charge(self.effects.joining if self.effects else None)

    def shrinkage(self, mixing: Floats) -> Floats:
        """The training rows' doubly robust average effects (arms,), less the default learner's."""
        assert self.effects is not None
        return (self.training.average_effects - self.effects.mean) @ mixing

    def predicted(self, chances: Floats, mixing: Floats, shift: Floats | float = 0.0) -> float:
        """The mean of `gains` plus `shift` under chances (arms, rows). It reads no outcomes."""
        gains = ((self.gains(mixing) + shift) * chances.T).sum(axis=1)
        return float(np.average(gains, weights=self.limits.weight))

    def _restored(self, mixing: Floats) -> Floats:
        """The learner shrinks average effects towards zero. That keeps their sign, but can take
        them below a cost which they exceed."""
        if self.limits.charges is None:
            return np.zeros(self.training.scorer.sample.arms)
        return self.shrinkage(mixing)

    def _weighed(self, gains: Floats, rows: Ints | slice, mixing: Floats) -> Floats:
        if self.system.gain_alone:
            return gains
        beside = self._beside_gain(mixing).points(self.system.limits.x)[self.in_study(rows)]
        return gains * self.system.gain_share + beside

    def _beside_gain(self, mixing: Floats) -> Formula:
        """The points to add to `gain_share` times the gains."""
        points = self.charge() * -self.system.gain_share
        if not self.system.priority:
            return points
        gains, weight = self.gains(mixing)[:, 1:].max(axis=1), self.limits.weight
        share = weight / weight.sum()
        spread = float(np.sqrt(share @ (gains - share @ gains) ** 2))
        return points + self.system.for_need(self.training, mixing, spread)


def matched_points(folds: Sequence[Fold], mixings: Sequence[Floats]) -> list[Floats]:
    """Each fold's `points`, moved so that each arm is best for the same share as in the last.

    Leaving out a fold can move an average effect by more than the effects vary. That fold's rule
    would then treat far more or fewer than the rule on offer, which it is meant to stand for.
    """
    *points, final = (fold.points(mixing) for fold, mixing in zip(folds, mixings, strict=True))
    shares = _best_shares(final, folds[-1].limits.eligible_weight)
    pairs = zip(points, folds, strict=False)
    return [*(_shifted(own, fold.limits.eligible_weight, shares) for own, fold in pairs), final]


def _best_shares(gains: Floats, weight: Floats) -> Floats:
    return np.bincount(gains.argmax(axis=1), weight, gains.shape[1]) / weight.sum()


def _shifted(gains: Floats, weight: Floats, shares: Floats) -> Floats:
    """`gains` (n, arms) plus a constant for each arm. Tied rows stay together."""
    if not weight.any():
        return gains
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


def held_out_default(folds: Sequence[Fold], mixing: Floats) -> Policy:
    """The default learner's policy, for a curve that needs no rule to be written."""
    pairs = zip(folds, matched_points(folds, [mixing] * len(folds)), strict=True)
    return held_out(folds, [fold.limits.chances(points) for fold, points in pairs])


def held_out(folds: Sequence[Fold], chances: Sequence[Floats]) -> Policy:
    """The policy that gives each of `folds` its `chances`; the last are the final rule's. With
    the folds of several splits, each row gets the mean."""
    sample = folds[0].training.scorer.sample
    count, final = sample.split.folds, Policy(sample, chances[-1])
    first = Policy(sample, np.hstack(chances[:count]), final)
    if (splits := (len(folds) - 1) // count) == 1:
        return first
    total = first.chances.astype(float)
    for fold, given in zip(folds[count:-1], chances[count:-1], strict=True):
        total[:, fold.rows] += given
    return Policy(sample, total / splits, final, splits, first)
