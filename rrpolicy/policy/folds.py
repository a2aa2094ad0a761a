"""Arms for rows that a rule has not seen. Rules, curves and trade-offs all allocate here."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from rrpolicy.arrays import Bools, Floats, Ints
from rrpolicy.estimators.policy import Policy
from rrpolicy.estimators.scorer import Index
from rrpolicy.estimators.training import TrainingSet
from rrpolicy.model.effects import EffectModel, fit_effect_model
from rrpolicy.policy.allocation import grid_step
from rrpolicy.policy.decision import Formula, PointsModel
from rrpolicy.policy.limits import Limits
from rrpolicy.policy.point_system import PointSystem
from rrpolicy.progress import Progress
from rrpolicy.study.prepare import Prepared

_ROWS_FOR_AXES = 5_000
_FEW_ROWS = 80_000
# At this, a model's noise is a twenty-fifth of the variation that it finds.
_DISAGREEMENT = 0.02


@dataclass(frozen=True)
class FoldEffects:
    """A model learned on one training set, and its `effects` (rows, arms - 1, k) on the rows that
    it is scored on. `mean` (arms, k) and `axes` (arms, k, k), strongest last, describe how its
    effects vary between households."""

    model: EffectModel
    effects: Floats
    mean: Floats
    axes: Floats

    def _contrast(self, mixing: Floats, rank: int | None) -> tuple[Floats, Floats]:
        """Outcome weights (arms, k) that see only `rank` factors of the variation, and the
        constant (arms,) that restores the average effect."""
        axes = self.axes[..., -rank:] if rank else self.axes
        seen = (axes @ (mixing @ axes)[..., None])[..., 0]
        return seen, (self.mean * (mixing - seen)).sum(axis=1)

    def gains(self, mixing: Floats, rank: int | None) -> Floats:
        """Predicted gains in the index (rows, arms), with 0 for control."""
        seen, constant = self._contrast(mixing, rank)
        gains = np.zeros((len(self.effects), len(seen)))
        for t in range(1, len(seen)):
            gains[:, t] = self.effects[:, t - 1] @ seen[t] + constant[t]
        return gains

    def formula(self, mixing: Floats, rank: int | None) -> Formula:
        seen, constant = self._contrast(mixing, rank)
        intercept = (self.model.intercept * seen).sum(axis=1) + constant
        return Formula(self.model.terms, intercept, (self.model.coefficients * seen).sum(axis=2))


def cross_fit_effects(
    study: Prepared, sets: list[TrainingSet], allowed: Ints, progress: Progress
) -> list[FoldEffects]:
    """Each training set's model, on the rows that it is scored on."""
    models = []
    thin = _few_rows_will_do(study, sets[-1], allowed)
    for done, training in enumerate(sets):
        step = f"Learning who gains most ({done + 1} of {len(sets)})"
        (tick := partial(progress, done / len(sets), step))()
        models.append(
            _fit(study, training, allowed, _spaced(training) if thin else slice(None), tick)
        )
    progress(1.0, "Predicting each row's gain")
    # Predictions come last, so that they add nothing to the memory that fitting needs.
    return [_predict(study, training, model) for training, model in zip(sets, models, strict=True)]


def _few_rows_will_do(study: Prepared, training: TrainingSet, allowed: Ints) -> bool:
    """In a very large study, whether models of two separate parts agree on how every effect
    varies. Where they do not, the variation is faint, and takes all the rows to find."""
    sample, rows = training.scorer.sample, training.rows
    if len(rows) < 4 * _FEW_ROWS or np.bincount(sample.arm).min() < len(rows) / 20:
        return False
    parts = _spaced(training), _spaced(training) + 1
    x = study.covariates.x[:: len(rows) // _ROWS_FOR_AXES]
    one, other = (_fit(study, training, allowed, part).predict(x)[:, 1:] for part in parts)
    return bool(((one - other).var(axis=0) < _DISAGREEMENT * (one + other).var(axis=0)).all())


def _spaced(training: TrainingSet) -> Ints:
    return np.arange(_FEW_ROWS) * len(training.rows) // _FEW_ROWS


def _fit(
    study: Prepared,
    training: TrainingSet,
    allowed: Ints,
    some: Ints | slice,
    tick: Callable[[], None] = lambda: None,
) -> EffectModel:
    """On `some` of the training rows."""
    sample, rows = training.scorer.sample, training.rows[some]
    arm, weight = sample.arm[rows], sample.weight[rows]
    if sample.propensity.of_arm is None:
        # Only the received arm's probability is known: reweight to an evenly assigned trial.
        shares = np.bincount(sample.arm, sample.weight) / sample.weight.sum()
        weight = weight * shares[arm] / sample.propensity.received[rows]
        propensity = np.tile(shares, (len(rows), 1))
    else:
        propensity = sample.propensity.of_arm[rows]
    x = study.covariates.x[sample.split.order[rows]]
    cluster = None if study.cluster is None else sample.split.unit[rows]
    return fit_effect_model(
        x, arm, training.y[some], propensity, weight, cluster, allowed=allowed, tick=tick
    )


def _predict(study: Prepared, training: TrainingSet, model: EffectModel) -> FoldEffects:
    sample, x, rows = training.scorer.sample, study.covariates.x, training.rows
    order, some = sample.split.order, rows[:: 1 + len(rows) // _ROWS_FOR_AXES]
    typical, share = model.predict(x[order[some]]), sample.weight[some]
    mean = np.average(typical, axis=0, weights=share)
    varying = ((typical - mean) * np.sqrt(share)[:, None, None]).transpose(1, 0, 2)
    scored = order[training.scored_rows]
    # For all rows, the effects are fewer to put in order than the covariates.
    effects = model.predict(x)[scored] if training.fold is None else model.predict(x[scored])
    effects = np.ascontiguousarray(effects[:, 1:])
    return FoldEffects(model, effects, mean, np.linalg.eigh(varying.mT @ varying)[1])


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
        spread = 0.0
        if self.system.priority:
            gains, weight = self.gains(mixing)[:, 1:].max(axis=1), self.limits.weight
            share = weight / weight.sum()
            spread = float(np.sqrt(share @ (gains - share @ gains) ** 2))
        return self.system.beside_gain(self.training, mixing, spread)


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
