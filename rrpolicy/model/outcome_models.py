"""Each arm's reduced-rank regression: on all rows, without each group, and without each fold."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rrpolicy.arrays import Floats
from rrpolicy.design.split import leave_one_out
from rrpolicy.model.rank import cross_validated_errors, cross_validated_rank
from rrpolicy.model.reduced_rank import ReducedRank, cross_products, decompose, stack
from rrpolicy.model.sample import Sample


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


@dataclass(frozen=True)
class OutcomeModels:
    """`replicates` has axes (G + 1, arms), all rows first. `pooled` (G + 1,) ignores the arm.

    `by_fold` (K, arms, d, d) holds the cross-products of each fold.
    """

    recipe: Recipe
    replicates: ReducedRank
    pooled: ReducedRank
    by_fold: Floats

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
        return cross_validated_errors(self.by_fold, self.recipe.fit)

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
    fits, by_fold = [], []
    pooled = np.zeros((split.groups, sample.table.shape[1], sample.table.shape[1]))
    for arm in range(sample.arms):
        rows = np.flatnonzero(sample.arm == arm)
        by_group = np.stack(
            [
                cross_products(sample.straightened(part), sample.fit_weight[part])
                for part in np.split(rows, np.searchsorted(rows, split.bounds[1:-1]))
            ]
        )
        fits.append(recipe.fit_arm(leave_one_out(by_group), arm))
        by_fold.append(split.fold_sums(by_group))
        pooled += by_group
    return OutcomeModels(
        recipe=recipe,
        replicates=stack(fits, axis=1),
        pooled=recipe.fit_arm(leave_one_out(pooled), int(recipe.ridge.argmin())),
        by_fold=np.stack(by_fold, axis=1),
    )
