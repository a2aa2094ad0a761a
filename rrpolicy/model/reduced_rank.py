"""Reduced-rank regression from cross-products, and the evidence on how many factors it needs."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from rrpolicy.arrays import Floats
from rrpolicy.errors import InputError
from rrpolicy.notes import Note

WEIGHTINGS = ("likelihood", "identity")
# Keeps collinear columns solvable; far below any sampling error on standardised data.
JITTER = 1e-11
_CHUNK = 50_000


@dataclass(frozen=True)
class ReducedRank:
    """A fit of k outcomes on a constant and p covariates, with m = min(p, k) ordered factors.

    Leading axes (...) hold separate fits, such as replicates and arms.
    `factor_slopes` (..., p, m) maps covariates to factors, `loadings` (..., m, k) maps factors to
    outcomes, and `strength` (..., m) holds the eigenvalues: under likelihood weighting, the
    squared canonical correlations.
    """

    x_mean: Floats
    y_mean: Floats
    factor_slopes: Floats
    loadings: Floats
    strength: Floats

    @property
    def max_rank(self) -> int:
        return self.strength.shape[-1]

    def coefficients(self, rank: int, mixing: Floats | None = None) -> Floats:
        """The intercept, then the slopes (..., 1 + p, k); or (..., 1 + p, c) for outcomes mixed
        by a matrix (k, c)."""
        loadings, y_mean = self.loadings[..., :rank, :], self.y_mean[..., None, :]
        if mixing is not None:
            loadings, y_mean = loadings @ mixing, y_mean @ mixing
        slopes = self.factor_slopes[..., :rank] @ loadings
        return np.concatenate([y_mean - self.x_mean[..., None, :] @ slopes, slopes], axis=-2)

    def pick(self, index: int) -> "ReducedRank":
        """One fit along the first axis."""
        return ReducedRank(*(part[index] for part in vars(self).values()))


def stack(fits: list[ReducedRank], axis: int) -> ReducedRank:
    parts = zip(*(vars(fit).values() for fit in fits), strict=True)
    return ReducedRank(*(np.stack(part, axis=axis) for part in parts))


def standardise(values: Floats, weight: Floats) -> tuple[Floats, Floats]:
    """Standardise the columns of `values` (n, c) in place, skipping NaN; give means and scales."""
    means, scales = np.zeros(values.shape[1]), np.ones(values.shape[1])
    for j in range(values.shape[1]):
        column = np.array(values[:, j])
        present = ~np.isnan(column)
        cells, weights = column[present], weight[present]
        if np.ptp(cells) == 0:
            means[j] = cells[0]
        else:
            means[j] = np.average(cells, weights=weights)
            scales[j] = np.sqrt(np.average((cells - means[j]) ** 2, weights=weights)) or 1.0
        values[:, j] = (column - means[j]) / scales[j]
    return means, scales


def cross_products(table: Floats, weight: Floats) -> Floats:
    """Weighted cross-products (d, d) of the rows of `table` (n, d), in bounded memory."""
    total = np.zeros((table.shape[1], table.shape[1]))
    for start in range(0, len(table), _CHUNK):
        chunk = table[start : start + _CHUNK]
        total += (chunk * weight[start : start + _CHUNK, None]).T @ chunk
    return total


def covariances(products: Floats) -> tuple[Floats, Floats]:
    """Means (..., d) and covariances (..., d, d) from cross-products of rows [1, values]."""
    scaled = products / np.maximum(products[..., :1, :1], 1e-300)
    mean = scaled[..., 0, 1:]
    return mean, scaled[..., 1:, 1:] - mean[..., :, None] * mean[..., None, :]


def decompose(
    products: Floats,
    covariates: int,
    metric: Floats | None = None,
    ridge: Floats | float = 0.0,
    outcome_ridge: Floats | float = 0.0,
) -> ReducedRank:
    """Fit from weighted cross-products (..., d, d) of rows [1, x, y], with x and y standardised.

    By default this is maximum likelihood. Whitening by the outcomes' covariance gives the same
    factors as whitening by the residuals', and still works when an outcome is fitted exactly.
    `metric` (k,) weights outcomes by fixed scales instead. The ridges, one for all fits or one
    for each along the last leading axis, are added to the variances of x and of y.
    """
    p = covariates
    mean, covariance = covariances(products)
    sxx, sxy, syy = covariance[..., :p, :p], covariance[..., :p, p:], covariance[..., p:, p:]
    k = syy.shape[-1]
    slopes = np.linalg.solve(sxx + np.multiply.outer(ridge + JITTER, np.eye(p)), sxy)
    if metric is None:
        spread, axes = np.linalg.eigh(syy)
        spread = np.maximum(spread, 0) + np.expand_dims(outcome_ridge + JITTER, -1)
        root = axes * np.sqrt(spread)[..., None, :]
    else:
        root = np.broadcast_to(np.diag(1 / metric), syy.shape)
    whiten = np.linalg.inv(root).mT
    strength, directions = np.linalg.eigh((sxy @ whiten).mT @ (slopes @ whiten))
    leading = np.arange(k)[::-1][: min(p, k)]
    directions = directions[..., leading]
    loadings = (root @ directions).mT
    sign = np.where(loadings.sum(axis=-1) < 0, -1.0, 1.0)
    return ReducedRank(
        x_mean=mean[..., :p],
        y_mean=mean[..., p:],
        factor_slopes=slopes @ whiten @ directions * sign[..., None, :],
        loadings=loadings * sign[..., None],
        strength=np.maximum(strength[..., leading], 0),
    )


def cross_validated_errors(by_fold: Floats, fit: Callable[[Floats], ReducedRank]) -> Floats:
    """Held-out mean squared error (K, m + 1) of each fold at each rank.

    `by_fold` (K, arms, d, d) holds cross-products; `fit` turns such an array into fits.
    """
    fitted = fit(by_fold.sum(axis=0) - by_fold)
    errors = _squared_errors(fitted, by_fold).sum(axis=1)
    mean_fold_weight = by_fold[..., 0, 0].sum() / len(by_fold)
    return errors / (mean_fold_weight * fitted.y_mean.shape[-1])


def _squared_errors(fit: ReducedRank, products: Floats) -> Floats:
    """Squared prediction error (..., m + 1) at ranks 0 to m, summed over outcomes and over the
    rows whose cross-products (..., d, d) are given."""
    q = fit.x_mean.shape[-1] + 1
    xx, xy = products[..., :q, :q], products[..., :q, q:]
    total = np.trace(products[..., q:, q:], axis1=-2, axis2=-1)
    errors = []
    for rank in range(fit.max_rank + 1):
        coefficients = fit.coefficients(rank)
        errors.append(total + (coefficients * (xx @ coefficients - 2 * xy)).sum(axis=(-2, -1)))
    return np.stack(errors, axis=-1)


def best_rank(criterion: Floats) -> int:
    """The smallest rank that attains the minimum; at least 1 where there is a factor at all."""
    if len(criterion) == 1:
        return 0
    candidates = criterion[1:]
    return 1 + int(np.argmax(candidates <= candidates.min() + 1e-9 * abs(candidates.min())))


def cross_validated_rank(errors: Floats) -> int:
    """From errors by fold (K, m + 1): the smallest rank whose gap from the best is within its
    standard error. Past the true rank the curve is nearly flat, and its minimum is luck."""
    gaps = errors - errors[:, [best_rank(errors.mean(axis=0))]]
    margin = gaps.std(axis=0, ddof=1) / np.sqrt(len(errors)) + 1e-9 * errors.mean()
    return best_rank((gaps.mean(axis=0) > margin).astype(float))


def checked_rank(rank: object, max_rank: int) -> int:
    whole = isinstance(rank, int | np.integer) and not isinstance(rank, bool)
    if not whole or rank not in range(min(1, max_rank), max_rank + 1):
        raise InputError(
            Note("rank.out_of_range", least=min(1, max_rank), most=max_rank, given=repr(rank))
        )
    return int(str(rank))


def bic(strength: Floats, rows: Floats, covariates: int, outcomes: int) -> Floats:
    """BIC (m + 1,) relative to rank 0, from squared canonical correlations (arms, m)."""
    ranks = np.arange(strength.shape[-1] + 1)
    fit = np.cumsum(rows @ np.log(np.maximum(1 - strength, 1e-12)))
    parameters = ranks * (covariates + outcomes - ranks)
    return np.concatenate([[0.0], fit]) + np.log(rows).sum() * parameters


def bunea_she_wegkamp(products: Floats, rows: Floats, covariates: int) -> Floats:
    """The rank selection criterion (m + 1,) of Bunea, She and Wegkamp (2011), over all arms.

    It is the residual sum of squares plus 2 S^2 (k + p) per factor, where S^2 estimates the
    noise variance. `products` is (arms, d, d).
    """
    p, k = covariates, products.shape[-1] - 1 - covariates
    explained = decompose(products, p, metric=np.ones(k)).strength
    total = np.trace(covariances(products)[1][:, p:, p:], axis1=1, axis2=2)
    captured = np.cumsum(np.pad(explained, ((0, 0), (1, 0))), axis=1)
    residual = rows[:, None] * np.maximum(total[:, None] - captured, 0)
    noise = residual[:, -1] / (k * np.maximum(rows - p - 1, 1))
    penalty = 2 * noise[:, None] * (k + p) * np.arange(residual.shape[1])
    return (residual + penalty).sum(axis=0)
