"""The default learner's effects, cross-fitted once, so that new weights cost one small product."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from rrpolicy.arrays import Floats, Ints
from rrpolicy.design.prepare import Prepared
from rrpolicy.model.effects import EffectModel, fit_effect_model
from rrpolicy.policy.rule import Formula
from rrpolicy.progress import Progress
from rrpolicy.scores.training import TrainingSet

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
