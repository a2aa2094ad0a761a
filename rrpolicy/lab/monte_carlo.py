"""Summaries of repeated draws, each with its Monte Carlo standard error.

Every array is (worlds, draws). Figures are averaged over the worlds, which are held fixed: the
errors say how much other draws from the same worlds would change them.
"""

import numpy as np

from rrpolicy.arrays import Floats


def mean_with_error(name: str, values: Floats) -> dict[str, float]:
    error = np.sqrt(np.var(values, axis=1, ddof=1).mean() / values.size)
    return {name: float(np.mean(values)), f"{name}_se": float(error)}


def accuracy(errors: Floats) -> dict[str, float]:
    """Bias, variance within a world, and mean squared error."""
    draws = errors.shape[1]
    squares = (errors - errors.mean(axis=1, keepdims=True)) ** 2 * draws / (draws - 1)
    return (
        mean_with_error("bias", errors)
        | mean_with_error("variance", squares)
        | mean_with_error("mse", errors**2)
    )


def mse_ratio(errors: Floats, rival_errors: Floats) -> dict[str, float]:
    """Paired on the same draws, so it is far more precise than either mean squared error."""
    ours, theirs = errors**2, rival_errors**2
    scale = theirs.mean() or 1.0
    ratio = ours.mean() / scale
    return mean_with_error("mse_ratio", ratio + (ours - ratio * theirs) / scale)
