"""The default learner's effects, cross-fitted once, so that new weights cost one small product."""

from dataclasses import dataclass

import numpy as np

from rrpolicy.arrays import Floats, Ints, Progress
from rrpolicy.design.prepare import Prepared
from rrpolicy.model.effects import EffectModel, fit_effect_model
from rrpolicy.policy.rule import Formula
from rrpolicy.scores.training import TrainingSet

_ROWS_FOR_AXES = 5_000
_MOST_ROWS, _FEWEST_IN_ARM = 200_000, 50_000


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
    study: Prepared, sets: list[TrainingSet], allowed: Ints, progress: Progress | None
) -> list[FoldEffects]:
    """Each training set's model, on the rows that it is scored on."""
    models = []
    for done, training in enumerate(sets):
        if progress is not None:
            progress(done / len(sets), f"Learning who gains most ({done + 1} of {len(sets)})")
        models.append(_fit(study, training, allowed))
    if progress is not None:
        progress(1.0, "Predicting each row's gain")
    # Predictions come last, so that they add nothing to the memory that fitting needs.
    return [_predict(study, training, model) for training, model in zip(sets, models, strict=True)]


def _fit(study: Prepared, training: TrainingSet, allowed: Ints) -> EffectModel:
    sample, some = training.scorer.sample, _enough(training)
    rows = training.rows[some]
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
    return fit_effect_model(x, arm, training.y[some], propensity, weight, cluster, allowed=allowed)


def _enough(training: TrainingSet) -> Ints | slice:
    """Which training rows the model learns from: all, unless so many that more hardly help."""
    arm = training.scorer.sample.arm[training.rows]
    count = max(_MOST_ROWS, len(arm) * _FEWEST_IN_ARM // max(np.bincount(arm).min(), 1))
    return slice(None) if count >= len(arm) else np.arange(count) * len(arm) // count


def _predict(study: Prepared, training: TrainingSet, model: EffectModel) -> FoldEffects:
    sample, x, rows = training.scorer.sample, study.covariates.x, training.rows
    order, some = sample.split.order, rows[:: 1 + len(rows) // _ROWS_FOR_AXES]
    typical, share = model.predict(x[order[some]]), sample.weight[some]
    mean = np.average(typical, axis=0, weights=share)
    varying = ((typical - mean) * np.sqrt(share)[:, None, None]).transpose(1, 0, 2)
    effects = np.ascontiguousarray(model.predict(x[order[training.scored_rows]])[:, 1:])
    return FoldEffects(model, effects, mean, np.linalg.eigh(varying.mT @ varying)[1])
