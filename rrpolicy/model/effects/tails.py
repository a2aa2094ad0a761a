"""Heavy tails: learn the pattern from clipped residuals, then ask the tails what was lost."""

import numpy as np

from rrpolicy.arrays import Floats

SYMMETRIC_LIMITS = (1.0, 1.5, 2.5)  # in standard deviations
SKEWED_LIMIT = 3.0
WORTHWHILE = 0.92  # clipping must bring the variance down to this share


def tame(residual: Floats, weight: Floats) -> Floats:
    """Centred residuals (n, k), clipped in the columns where that makes a shift easier to see.

    Clipped columns are rescaled so that a small shift of the whole distribution keeps its size.
    """
    tamed = residual.copy()
    for column, values in zip(tamed.T, residual.T, strict=True):
        values = np.ascontiguousarray(values)
        variance = weight @ values**2
        spread, best = np.sqrt(variance), WORTHWHILE * variance
        excess = values - values.clip(-1.5 * spread, 1.5 * spread)
        skewed = abs(weight @ excess) > 0.6 * (weight @ np.abs(excess))
        for limit in (SKEWED_LIMIT,) if skewed else SYMMETRIC_LIMITS:
            clipped = values.clip(-limit * spread, limit * spread)
            clipped = (clipped - weight @ clipped) / max(weight @ (clipped == values), 0.1)
            if weight @ clipped**2 < best:
                best, column[:] = weight @ clipped**2, clipped
    return tamed


def shrink(estimate: Floats, variance: Floats, typical: Floats | float) -> Floats:
    """Posterior means under a prior that is mostly zero, with a long tail on the scale given."""
    sizes = np.array([0.0, 0.3, 1.0, 3.0, 10.0, 30.0])[:, None, None]
    chances = np.array([0.5, 0.25, 0.15, 0.06, 0.03, 0.01])[:, None, None]
    prior = (sizes * typical) ** 2
    total = (prior + variance).clip(1e-300)
    evidence = np.log(chances) - (np.log(total) + estimate**2 / total) / 2
    belief = np.exp(evidence - evidence.max(0))
    return estimate * (belief * prior / total).sum(0) / belief.sum(0)
