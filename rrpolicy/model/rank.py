"""Evidence on how many factors the outcomes need."""

from collections.abc import Callable

import numpy as np

from rrpolicy.arrays import Floats
from rrpolicy.errors import InputError
from rrpolicy.model.reduced_rank import (
    ReducedRank,
    covariances,
    decompose,
    squared_errors,
)


def cross_validated_errors(by_fold: Floats, fit: Callable[[Floats], ReducedRank]) -> Floats:
    """Held-out mean squared error (K, m + 1) of each fold at each rank.

    `by_fold` (K, arms, d, d) holds cross-products; `fit` turns such an array into fits.
    """
    errors = squared_errors(fitted := fit(by_fold.sum(axis=0) - by_fold), by_fold).sum(axis=1)
    mean_fold_weight = by_fold[..., 0, 0].sum() / len(by_fold)
    return errors / (mean_fold_weight * fitted.y_mean.shape[-1])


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
    return best_rank(1.0 * (gaps.mean(axis=0) > margin))


def checked_rank(rank: object, max_rank: int) -> int:
    whole = isinstance(rank, int | np.integer) and not isinstance(rank, bool)
    if not whole or rank not in range(min(1, max_rank), max_rank + 1):
        raise InputError(
            f"The rank must be 'auto' or a whole number from {min(1, max_rank)} to {max_rank} (the "
            f"smaller of the numbers of outcomes and covariates), not {rank!r}."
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
