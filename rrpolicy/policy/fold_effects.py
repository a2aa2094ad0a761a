"""The default learner's effects, for each training set."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from rrpolicy.arrays import Floats, Ints
from rrpolicy.estimators.training import TrainingSet
from rrpolicy.model.effects import EffectModel, fit_effect_model
from rrpolicy.policy.blanks import as_if_answered
from rrpolicy.policy.decision import Formula
from rrpolicy.policy.point_system import EffectsWanted, join_rates, joins_with_blanks_filled
from rrpolicy.policy.stated_costs import joiners
from rrpolicy.progress import Progress, step
from rrpolicy.study.prepare import Prepared

_ROWS_FOR_AXES = 5_000
_FEW_ROWS = 80_000
# At this, a model's noise is a twenty-fifth of the variation that it finds.
_DISAGREEMENT = 0.02
# With a rise in take-up below this, the effect for each joiner is mostly noise, and is shrunk.
_WEAK_TAKE_UP = 0.05


@dataclass(frozen=True)
class FoldEffects:
    """A model learned on one training set, and its `effects` (rows, arms - 1, k) on the rows that
    it is scored on. `mean` (arms, k) and `axes` (arms, k, k), strongest last, describe how its
    effects vary between households. `joining` is each offer's effect on the chance of joining."""

    model: EffectModel
    effects: Floats
    mean: Floats
    axes: Floats
    joining: Formula | None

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
    study: Prepared, sets: list[TrainingSet], wanted: EffectsWanted, progress: Progress
) -> list[FoldEffects]:
    """Each training set's model, on the rows that it is scored on."""
    models = []
    thin = _few_rows_will_do(study, sets[-1], wanted)
    for done, training in enumerate(sets):
        doing = step("fit_step.gains", number=done + 1, total=len(sets))
        (tick := partial(progress, done / len(sets), doing))()
        models.append(
            _fit(study, training, wanted, _spaced(training) if thin else slice(None), tick)
        )
    progress(1.0, step("fit_step.predicting"))
    # Predictions come last, so that they add nothing to the memory that fitting needs.
    return [_predict(study, training, model) for training, model in zip(sets, models, strict=True)]


def _few_rows_will_do(study: Prepared, training: TrainingSet, wanted: EffectsWanted) -> bool:
    """In a very large study, whether models of two separate parts agree on how every effect
    varies. Where they do not, the variation is faint, and takes all the rows to find."""
    sample, rows = training.scorer.sample, training.rows
    if len(rows) < 4 * _FEW_ROWS or np.bincount(sample.arm).min() < len(rows) / 20:
        return False
    parts = _spaced(training), _spaced(training) + 1
    x = study.covariates.x[:: len(rows) // _ROWS_FOR_AXES]
    one, other = (_fit(study, training, wanted, part).predict(x)[:, 1:] for part in parts)
    return bool(((one - other).var(axis=0) < _DISAGREEMENT * (one + other).var(axis=0)).all())


def _spaced(training: TrainingSet) -> Ints:
    return np.arange(_FEW_ROWS) * len(training.rows) // _FEW_ROWS


def _fit(
    study: Prepared,
    training: TrainingSet,
    wanted: EffectsWanted,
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
    y, unmixing = training.y[some], np.eye(sample.y.shape[1])
    if wanted.by_joiner:
        y, unmixing = _beside_joining(study, training, some)
    found = fit_effect_model(
        x, arm, y, propensity, weight, cluster, allowed=wanted.features, tick=tick
    )
    found = EffectModel(found.terms, found.intercept @ unmixing, found.coefficients @ unmixing)
    return as_if_answered(found, wanted.blanks)


def _beside_joining(
    study: Prepared, training: TrainingSet, some: Ints | slice
) -> tuple[Floats, Floats]:
    """The outcomes less what joining does on average, then who joined (rows, k + 1); and the matrix
    that takes effects on these back to effects on the outcomes and on joining.

    Where the data show no more, an offer then gains in step with its take-up, as it costs. Learned
    apart, a flat gain less a falling cost would favour those least likely to join.
    """
    sample, rows = training.scorer.sample, training.rows[some]
    joined = joiners(study)[sample.split.order]
    rates = join_rates(sample, joined, training.rows)
    joined = joins_with_blanks_filled(sample, joined, rates)[rows]
    rises = rates - rates[0]
    each = rises @ training.average_effects / max(rises @ rises, _WEAK_TAKE_UP**2)
    unmixing = np.eye(len(each) + 1)
    unmixing[-1, :-1] = each
    return np.column_stack([training.y[some] - np.outer(joined, each), joined]), unmixing


def _predict(study: Prepared, training: TrainingSet, model: EffectModel) -> FoldEffects:
    sample, x, rows = training.scorer.sample, study.covariates.x, training.rows
    order, some = sample.split.order, rows[:: 1 + len(rows) // _ROWS_FOR_AXES]
    k, joining = sample.y.shape[1], None
    if model.intercept.shape[1] > k:
        joining = Formula(model.terms, np.zeros(sample.arms), model.coefficients[..., k])
        rates = join_rates(sample, joiners(study)[order], rows)
        # The learner shrinks the average, which the cost must not share in.
        drift = np.average(joining.points(x[order[some]]), 0, sample.weight[some])
        joining += Formula.constant(rates - rates[0] - drift)
        model = EffectModel(model.terms, model.intercept[:, :k], model.coefficients[..., :k])
    typical, share = model.predict(x[order[some]]), sample.weight[some]
    mean = np.average(typical, axis=0, weights=share)
    varying = ((typical - mean) * np.sqrt(share)[:, None, None]).transpose(1, 0, 2)
    scored = order[training.scored_rows]
    # For all rows, the effects are fewer to put in order than the covariates.
    effects = model.predict(x)[scored] if training.fold is None else model.predict(x[scored])
    effects = np.ascontiguousarray(effects[:, 1:])
    return FoldEffects(model, effects, mean, np.linalg.eigh(varying.mT @ varying)[1], joining)
