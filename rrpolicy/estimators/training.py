"""Row scores for learning a rule, built from one set of training rows and nothing else."""

from dataclasses import dataclass

import numpy as np

from rrpolicy.arrays import Floats, Ints, one_hot
from rrpolicy.cache import cached_property
from rrpolicy.estimators.scorer import Index, Scorer
from rrpolicy.model.reduced_rank import (
    ReducedRank,
    cross_products,
    cross_validated_errors,
    cross_validated_rank,
)
from rrpolicy.settings.methods import ESTIMATORS


@dataclass(frozen=True)
class TrainingSet:
    """The rows outside `fold`, or all rows for None. A fold of a further split, numbered by
    `repeat`, has its rows in `left_out`."""

    scorer: Scorer
    fold: int | None
    left_out: Ints | None = None
    repeat: int = 0

    @property
    def scored_rows(self) -> Ints | slice:
        """The rows that a rule learned here is given to: the fold, or all."""
        if self.fold is None:
            return slice(None)
        split = self.scorer.sample.split
        return split.fold_rows(self.fold) if self.left_out is None else self.left_out

    @property
    def rows(self) -> Ints:
        rows = np.arange(len(self.scorer.sample.arm))
        return rows if self.fold is None else np.delete(rows, self.scored_rows)

    @property
    def y(self) -> Floats:
        sample = self.scorer.sample
        if self.fold is None:
            return sample.y
        return sample.y[self.rows] if sample.observed is None else self._completed

    @cached_property
    def _completed(self) -> Floats:
        return self.scorer.sample.training_outcomes(self.rows)

    @cached_property
    def _by_fold(self) -> Floats:
        """Cross-products (folds, arms, d, d) of the folds within these rows."""
        sample, by_fold = self.scorer.sample, self.scorer.models.by_fold
        if self.fold is None:
            return by_fold
        if sample.observed is None and self.left_out is None:
            return np.delete(by_fold, self.fold, axis=0)
        rows = self.rows
        table = np.column_stack([sample.design[rows], self.y])
        fold, arm = sample.split.fold_of_group[sample.split.group[rows]], sample.arm[rows]
        cells = [[(fold == f) & (arm == t) for t in range(sample.arms)] for f in np.unique(fold)]
        weight = sample.fit_weight[rows]
        return np.array([[cross_products(table[c], weight[c]) for c in row] for row in cells])

    @cached_property
    def fits(self) -> ReducedRank:
        """One fit per arm."""
        return self.scorer.models.recipe.fit(self._by_fold.sum(axis=0))

    @cached_property
    def automatic_rank(self) -> int:
        if self.fold is None:
            return self.scorer.models.automatic_rank
        errors = cross_validated_errors(self._by_fold, self.scorer.models.recipe.fit)
        return cross_validated_rank(errors)

    @cached_property
    def average_effects(self) -> Floats:
        """The mean of the "dr" `scores`, less control's, for every outcome at once (arms, k)."""
        sample, rows, y = self.scorer.sample, self.rows, self.y
        share = sample.weight[rows] / sample.weight[rows].sum()
        inverse = one_hot(sample.arm[rows], sample.arms) * share / sample.propensity.received[rows]
        coefficients = self.fits.coefficients(self.fits.max_rank)
        modelled = np.einsum("td,tdk->tk", (share - inverse) @ sample.design[rows], coefficients)
        means = modelled + inverse @ y
        return means - means[0]

    def scores(self, key: str, index: Index, rank: int | None) -> Floats:
        """Scores (rows, arms) whose mean under a policy is that estimator's value of it.

        Control variates take each arm's coefficient from the policy that gives that arm to all,
        which keeps the objective linear in the policy.
        """
        sample, rows, estimator = self.scorer.sample, self.rows, ESTIMATORS[key]
        if estimator.model != "rr":
            rank = self.fits.max_rank
        elif rank is None:
            rank = self.automatic_rank
        design, weight = sample.design[rows], sample.weight[rows]
        coefficients = self.fits.coefficients(rank, index.mixing[:, None])[..., 0]
        fitted = design @ coefficients.T + index.level
        if estimator.method == "DM":
            return fitted
        given = sample.arm[rows, None] == np.arange(sample.arms)
        propensity = sample.propensity if estimator.method == "DR" else sample.plain_propensity
        inverse = given / propensity.received[rows, None]
        outcome = (self.y @ index.mixing + index.level)[:, None] if estimator.robust else fitted
        scores = inverse * outcome
        if estimator.method == "DR":
            scores += (1 - inverse) * fitted
        elif estimator.method == "CV":
            for t in range(sample.arms):
                factors = design[:, 1:] @ self.fits.factor_slopes[t, :, :rank]
                variates = (1 - inverse[:, t, None]) * np.column_stack([design[:, 0], factors])
                root = np.sqrt(weight)[:, None]
                regressors = root * np.column_stack([design[:, 0], variates])
                slopes = np.linalg.lstsq(regressors, root[:, 0] * scores[:, t])[0][1:]
                scores[:, t] -= variates @ slopes
        return scores
