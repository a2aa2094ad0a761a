"""Each arm's reduced-rank regression, and the curves that the doubly robust estimators may add.

Curves and interactions join the outcome models, or the propensity model, only where held-out fit
shows a need. Each fold gets them from the other folds, search included. A first look at all rows
spares that work where straight lines leave no pattern.
"""

from dataclasses import dataclass, replace

import numpy as np

from rrpolicy.arrays import Bools, Floats, Ints, one_hot
from rrpolicy.cache import cached_property
from rrpolicy.model.effects.baseline import fit_joint, joined, search
from rrpolicy.model.effects.curves import MAX_ROUNDS, pilot_rows
from rrpolicy.model.effects.moments import Population
from rrpolicy.model.effects.terms import Term, combine, term_values
from rrpolicy.model.propensity import fit_logit, floored, logit_probabilities
from rrpolicy.model.reduced_rank import (
    ReducedRank,
    cross_products,
    cross_validated_errors,
    cross_validated_rank,
    decompose,
    stack,
    standardise,
)
from rrpolicy.model.sample import Sample
from rrpolicy.study.split import leave_one_out, sums_by

# Keeps a row whose arm the logistic model did not expect from dominating the search.
_LEAST_VARIANCE = 0.05
# In a trial, curves can only narrow an interval. This cut in an outcome's squared error
# narrows it by 2%; for less, the simpler model stands.
_GAIN_IN_A_TRIAL = 0.04
# In a small study one split's luck shows in the curves, and further splits are cheap.
_MOST_SPLITS, _MOST_REFITTED = 4, 8_000


@dataclass(frozen=True)
class Recipe:
    """How cross-products become fits. The ridges (arms,) are zero unless an arm is too small."""

    covariates: int
    metric: Floats | None
    ridge: Floats
    outcome_ridge: Floats

    def fit(self, products: Floats) -> ReducedRank:
        """Fits for `products` (..., arms, d, d)."""
        return decompose(products, self.covariates, self.metric, self.ridge, self.outcome_ridge)

    def fit_arm(self, products: Floats, arm: int) -> ReducedRank:
        ridges = float(self.ridge[arm]), float(self.outcome_ridge[arm])
        return decompose(products, self.covariates, self.metric, *ridges)


@dataclass(frozen=True, eq=False)
class OutcomeModels:
    """`replicates` has axes (G + 1, arms), all rows first. `pooled` (G + 1,) ignores the arm.

    `by_fold` (K, arms, d, d) holds the cross-products of each fold, and `by_model_fold` those of
    the folds that choose the rank.
    """

    recipe: Recipe
    replicates: ReducedRank
    pooled: ReducedRank
    by_fold: Floats
    by_model_fold: Floats

    @property
    def max_rank(self) -> int:
        return self.replicates.max_rank

    @cached_property
    def without_fold(self) -> ReducedRank:
        """Axes (K, arms)."""
        return self.recipe.fit(self.by_fold.sum(axis=0) - self.by_fold)

    @cached_property
    def held_out_errors(self) -> Floats:
        """(K, m + 1), as a share of the outcomes' variance."""
        return cross_validated_errors(self.by_model_fold, self.recipe.fit)

    @cached_property
    def automatic_rank(self) -> int:
        return cross_validated_rank(self.held_out_errors)


def make_recipe(sample: Sample, metric: Floats | None) -> Recipe:
    p, k = sample.q - 1, sample.y.shape[1]
    rows = np.bincount(sample.arm)
    # The first ridge is the Bayes estimate when covariates explain half of the variance.
    ridge = np.where(rows < 2 * p + 4, p / rows, 0.0)
    outcome_ridge = np.where(rows < 1.5 * (p + k), k / rows, 0.0)
    return Recipe(p, metric, ridge, outcome_ridge)


def fit_outcome_models(sample: Sample, recipe: Recipe) -> OutcomeModels:
    split = sample.split
    fits, by_fold, by_model_fold = [], [], []
    pooled = np.zeros((split.groups, sample.table.shape[1], sample.table.shape[1]))
    for arm in range(sample.arms):
        rows = np.flatnonzero(sample.arm == arm)
        groups = np.split(rows, np.searchsorted(rows, split.bounds[1:-1]))
        by_group = _products(sample, groups)
        fits.append(recipe.fit_arm(leave_one_out(by_group), arm))
        by_fold.append(split.fold_sums(by_group))
        if split.model_group is not split.group:
            folds = [fold[sample.arm[fold] == arm] for fold in split.model_folds()]
            by_model_fold.append(_products(sample, folds))
        pooled += by_group
    return OutcomeModels(
        recipe=recipe,
        replicates=stack(fits, axis=1),
        pooled=recipe.fit_arm(leave_one_out(pooled), int(recipe.ridge.argmin())),
        by_fold=np.stack(by_fold, axis=1),
        by_model_fold=np.stack(by_model_fold or by_fold, axis=1),
    )


def _products(sample: Sample, parts: list[Ints]) -> Floats:
    return np.stack([cross_products(sample.straightened(p), sample.fit_weight[p]) for p in parts])


def with_curves(
    sample: Sample, models: OutcomeModels, confounded: bool
) -> tuple[Sample, OutcomeModels | None]:
    """The sample with curves for the outcomes that they predict better than `models` alone, and
    the linear models of what they leave. The sample as it is and None, if there are none."""
    needed = 0.0 if confounded else _GAIN_IN_A_TRIAL
    # The first look sees only the simplest curves, so it is held to half as much.
    if _share_that_bends(sample, models) <= needed / 2:
        return sample, None
    split, curves = sample.split, np.zeros((sample.arms, *sample.y.shape))
    for rows in split.model_folds():
        _add_curves(sample, rows, curves)
    curved = replace(sample, curves=curves)
    beside = fit_outcome_models(curved, models.recipe)
    better = _clearly_positive((1 - needed) * _errors(sample, models) - _errors(curved, beside))
    if not better.any():
        return sample, None
    splits = min(_MOST_SPLITS, max(_MOST_REFITTED // len(sample.arm), 1))
    for repeat in range(1, splits):
        for rows in split.other_folds(sample.arm, repeat):
            _add_curves(sample, rows, curves)
    curves *= better / splits
    unchanged = better.all() and splits == 1
    return curved, beside if unchanged else fit_outcome_models(curved, models.recipe)


def with_flexible_propensity(sample: Sample) -> Sample:
    """The sample with a logistic model that has curves too, if that predicts the arms better."""
    split, plain = sample.split, sample.plain_propensity
    if not _fit_arms(sample, _rows_outside(sample), rounds=0)[0]:
        return sample
    fitted = np.empty((len(sample.arm), sample.arms))
    for fold in split.model_folds():
        terms, on_design, on_terms = _fit_arms(sample, _rows_outside(sample, fold), MAX_ROUNDS)
        design = sample.design[fold]
        logits = design @ on_design + combine(terms, on_terms, design[:, 1:])
        fitted[fold] = logit_probabilities(logits, np.eye(sample.arms - 1))
    flexible = floored(fitted, sample.arm)
    gain = np.bincount(
        split.model_group, sample.weight * np.log(flexible.received / plain.received)
    )
    return replace(sample, propensity=flexible) if _clearly_positive(gain) else sample


def _share_that_bends(sample: Sample, models: OutcomeModels) -> float:
    """The largest share of an outcome's residual variance that clear, simple curves explain."""
    rows = _rows_outside(sample)
    population = _population(sample, rows, sample.fit_weight[rows])
    population = joined(population, sample.arm[rows], sample.arms)
    residual = _residuals(sample, rows, models.replicates.pick(0).coefficients(models.max_rank))
    if not (terms := search(population, sample.y[rows], residual, rounds=0)):
        return 0.0
    root = np.sqrt(population.weight)[:, None]
    values = root * np.hstack([sample.design[rows], term_values(terms, population.x)])
    explained = values @ np.linalg.lstsq(values, root * residual)[0]
    return float(((explained**2).sum(0) / (population.weight @ residual**2).clip(1e-12)).max())


def _add_curves(sample: Sample, fold: Ints, curves: Floats) -> None:
    """Add to these rows of `curves` (arms, n, k) a flexible fit to the other rows, less the
    straight lines in it. Those are left to the reduced-rank models."""
    rows = _rows_outside(sample, fold)
    population = _population(sample, rows, sample.fit_weight[rows])
    joint = fit_joint(population, sample.arm[rows], sample.arms, sample.training_outcomes(rows))
    anyone, held_out = sample.design[_rows_outside(sample)], sample.design[fold]
    gram = anyone.T @ anyone
    for t in range(sample.arms):
        lines = np.linalg.lstsq(gram, anyone.T @ joint.predict(anyone[:, 1:], t))[0]
        curves[t, fold] += joint.predict(held_out[:, 1:], t) - held_out @ lines


def _fit_arms(sample: Sample, rows: Ints, rounds: int) -> tuple[list[Term], Floats, Floats]:
    """The terms that a logistic model of the arms lacks, and its coefficients with them: on the
    design (q, arms - 1) and on the terms (terms, arms - 1)."""
    design, arm, weight = sample.design[rows], sample.arm[rows], sample.weight[rows]
    coefficients = fit_logit(design, arm, weight, sample.arms)
    chances, given = logit_probabilities(design, coefficients), one_hot(arm, sample.arms).T
    # One step of Newton's method for a logistic model is this weighted regression.
    variance = (chances * (1 - chances)).mean(axis=1).clip(_LEAST_VARIANCE)
    surprise = (given - chances)[:, 1:] / variance[:, None]
    terms = search(_population(sample, rows, weight * variance), given[:, 1:], surprise, rounds)
    if not (terms and rounds):
        return terms, coefficients, np.zeros((len(terms), sample.arms - 1))
    values = term_values(terms, design[:, 1:])
    mean, scale = standardise(values, weight)
    coefficients = fit_logit(np.hstack([design, values]), arm, weight, sample.arms)
    on_design, on_terms = coefficients[: sample.q], coefficients[sample.q :] / scale[:, None]
    on_design[0] -= mean @ on_terms
    return terms, on_design, on_terms


def _rows_outside(sample: Sample, fold: Ints | slice = slice(0)) -> Ints:
    """The rows outside a fold, or all rows. They are thinned evenly, if they are very many."""
    rows = np.delete(np.arange(len(sample.arm)), fold)
    return rows[pilot_rows(sample.design[: len(rows)])]


def _population(sample: Sample, rows: Ints, weight: Floats) -> Population:
    return Population.of(sample.design[rows, 1:], weight, sample.split.unit[rows])


def _residuals(sample: Sample, rows: Ints, coefficients: Floats) -> Floats:
    table = sample.straightened(rows)
    for t, own in enumerate(coefficients):
        given = sample.arm[rows] == t
        table[given, sample.q :] -= table[given, : sample.q] @ own
    return table[:, sample.q :]


def _errors(sample: Sample, models: OutcomeModels) -> Floats:
    """Held-out squared errors (G, k), by `model_group`."""
    split, squares = sample.split, np.empty_like(sample.y)
    fits = models.recipe.fit(models.by_model_fold.sum(axis=0) - models.by_model_fold)
    for rows, own in zip(
        split.model_folds(), fits.coefficients(models.automatic_rank), strict=True
    ):
        squares[rows] = _residuals(sample, rows, own) ** 2
    return sums_by(split.model_group, split.groups, squares, sample.fit_weight)


def _clearly_positive(by_group: Floats) -> Bools:
    """Whether the mean of gains (G, ...) is over its standard error, as the rank is chosen."""
    return by_group.mean(axis=0) > by_group.std(axis=0, ddof=1) / np.sqrt(len(by_group))
