"""Reduced-rank regression as a scikit-learn estimator."""

from typing import Any, Self

import numpy as np
from sklearn.base import BaseEstimator, MultiOutputMixin, RegressorMixin
from sklearn.utils.validation import _check_sample_weight, check_is_fitted, validate_data

from rrpolicy.arrays import Floats
from rrpolicy.errors import InputError, one_of
from rrpolicy.model import reduced_rank
from rrpolicy.model.reduced_rank import checked_rank, cross_validated_errors, cross_validated_rank
from rrpolicy.notes import Note
from rrpolicy.study.split import FOLDS, content_key


class ReducedRankRegression(MultiOutputMixin, RegressorMixin, BaseEstimator):
    """Linear regression of several outcomes through a few shared factors.

    After `fit` there are `rank_`, `coef_` (k, p), `intercept_` (k,), `loadings_` (rank, k) and
    `canonical_correlations_`.

    Args:
        rank: A number of factors, "auto" (five-fold cross-validation) or None (OLS).
        weighting: "likelihood" weights outcomes by their noise, and "identity" equally.

    >>> import rrpolicy as rr
    >>> x, y = [[0], [1], [2], [3]], [[0, 1], [1, 3], [2, 4], [3, 8]]
    >>> rr.ReducedRankRegression(rank=1).fit(x, y).predict([[4]]).round(1).tolist()
    [[4.0, 9.5]]
    """

    def __init__(self, rank: int | str | None = "auto", weighting: str = "likelihood") -> None:
        self.rank = rank
        self.weighting = weighting

    def fit(self, X: Any, y: Any, sample_weight: Any = None) -> Self:
        """Fit to `X` (n, p) and `y` (n, k), with any `sample_weight` (n,). Returns itself."""
        one_of(self.weighting, reduced_rank.WEIGHTINGS, "weighting")
        try:
            X, y = validate_data(self, X, y, multi_output=True, y_numeric=True, dtype=float)
            weight = _check_sample_weight(sample_weight, X, ensure_non_negative=True)
        except ValueError as error:
            raise InputError(Note("verbatim", name=str(error))) from error
        table = np.column_stack([np.ones(len(X)), X, y])[weight > 0]
        weight, p = weight[weight > 0], X.shape[1]
        # By content, so that a repeated row counts as a weight of two and stays in one fold.
        distinct, which = np.unique(table, axis=0, return_inverse=True)
        fold = (content_key(distinct.T, len(distinct)) % FOLDS)[which]
        means, scales = reduced_rank.standardise(table[:, 1:], weight)
        y_mean, y_scale = means[p:], scales[p:]
        # Collinear covariates are replaced by the directions in which they do vary.
        spread, axes = np.linalg.eigh(reduced_rank.cross_products(table[:, 1 : 1 + p], weight))
        axes = axes[:, spread > 1e-10 * weight.sum()]
        table = np.column_stack([table[:, 0], table[:, 1 : 1 + p] @ axes, table[:, 1 + p :]])
        x_mean, to_axes, p = means[:p], axes / scales[:p, None], axes.shape[1]
        metric = y_scale if self.weighting == "identity" else None
        by_fold = np.stack(
            [reduced_rank.cross_products(table[fold == f], weight[fold == f]) for f in range(FOLDS)]
        )
        products = by_fold.sum(axis=0)
        fitted = reduced_rank.decompose(products, p, metric=metric)

        if self.rank == "auto":
            errors = cross_validated_errors(
                by_fold[:, None], lambda part: reduced_rank.decompose(part, p, metric=metric)
            )
            self.rank_ = cross_validated_rank(errors)
        elif self.rank is None:
            self.rank_ = fitted.max_rank
        else:
            self.rank_ = checked_rank(self.rank, fitted.max_rank)
        standardised = fitted.coefficients(self.rank_) * y_scale
        slopes = to_axes @ standardised[1:]
        intercept = y_mean + standardised[0] - x_mean @ slopes
        self.coef_ = slopes.T if y.ndim > 1 else slopes[:, 0]
        self.intercept_ = intercept if y.ndim > 1 else intercept[0]
        self.loadings_ = fitted.loadings[: self.rank_] * y_scale
        self.canonical_correlations_ = np.sqrt(reduced_rank.decompose(products, p).strength)
        return self

    def predict(self, X: Any) -> Floats:
        """Returns the predicted outcomes (m, k) for `X` (m, p)."""
        check_is_fitted(self)
        try:
            X = validate_data(self, X, reset=False, dtype=float)
        except ValueError as error:
            raise InputError(Note("verbatim", name=str(error))) from error
        return X @ self.coef_.T + self.intercept_
