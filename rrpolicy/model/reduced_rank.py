"""Reduced-rank regression from cross-products. One decomposition gives every rank."""

from dataclasses import dataclass

import numpy as np

from rrpolicy.arrays import Floats

WEIGHTINGS = ("likelihood", "identity")
# Keeps collinear columns solvable; far below any sampling error on standardised data.
JITTER = 1e-11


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


def squared_errors(fit: ReducedRank, products: Floats) -> Floats:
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


def cross_products(table: Floats, weight: Floats, step: int = 50_000) -> Floats:
    """Weighted cross-products (d, d) of the rows of `table` (n, d), in bounded memory."""
    total = np.zeros((table.shape[1], table.shape[1]))
    for start in range(0, len(table), step):
        chunk = table[start : start + step]
        total += (chunk * weight[start : start + step, None]).T @ chunk
    return total
