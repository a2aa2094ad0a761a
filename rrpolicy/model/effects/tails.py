"""Heavy tails: learn the pattern from clipped residuals, then ask the tails what was lost."""

import numpy as np

from rrpolicy.arrays import Floats
from rrpolicy.model.effects.design import Design
from rrpolicy.model.effects.moments import Population

SYMMETRIC_LIMITS = (1.0, 1.5, 2.5)  # in standard deviations
SKEWED_LIMIT = 2.5
WORTHWHILE = 0.92  # clipping must bring the variance down to this share
COMMON_STRETCH, OWN_STRETCH = 0.7, 0.2  # typical corrections to the size of clipped effects


def tame(residual: Floats, weight: Floats) -> Floats:
    """Centred residuals (n, k), clipped in the columns where that makes a shift easier to see.

    Clipped columns are rescaled so that a small shift of the whole distribution keeps its size.
    If none is clipped, the same array comes back.
    """
    tamed = residual
    for j, values in enumerate(residual.T):
        values = np.ascontiguousarray(values)
        variance = weight @ values**2
        spread, best = np.sqrt(variance), WORTHWHILE * variance
        excess = values - values.clip(-1.5 * spread, 1.5 * spread)
        skewed = abs(weight @ excess) > 0.6 * (weight @ np.abs(excess))
        for limit in (SKEWED_LIMIT,) if skewed else SYMMETRIC_LIMITS:
            clipped = values.clip(-limit * spread, limit * spread)
            clipped = (clipped - weight @ clipped) / max(weight @ (clipped == values), 0.1)
            if weight @ clipped**2 < best:
                tamed = residual.copy() if tamed is residual else tamed
                best, tamed[:, j] = weight @ clipped**2, clipped
    return tamed


def lost_average(design: Design, lost: Floats) -> Floats:
    """The average effects (arms - 1, k) on what clipping removed (n, k), shrunk towards none."""
    variance = _variance(design.population, design.signal(lost))
    return _shrink(design.average(lost), variance, np.sqrt(variance))


def stretch(design: Design, tamed: Floats, lost: Floats, fitted: Floats) -> Floats:
    """Multipliers (arms - 1, k) that restore the size of centred effects (n, arms - 1, k).

    The starting point is that what clipping removed follows the effects as it follows the
    noise. A regression on the fitted effects corrects that: all outcomes together, then each.
    """
    population, clipped = design.population, lost.any(0)
    size = np.einsum("n,nak,nak->ak", population.weight, fitted, fitted).clip(1e-30)
    # The fit has seen the tamed noise, so only the rest of the lost noise can test it.
    echo = (population.weight @ (lost * tamed)) / (population.weight @ tamed**2).clip(1e-30)
    products = design.signal(lost - echo * tamed)
    products *= fitted
    pooled = products.sum((1, 2), keepdims=True) / (size * clipped).sum()
    together = np.tensordot(population.weight, pooled, 1)
    common = _shrink(together, _variance(population, pooled), COMMON_STRETCH)
    products /= size
    excess = np.tensordot(population.weight, products, 1) - common
    return (
        1
        + echo
        + (common + _shrink(excess, _variance(population, products), OWN_STRETCH)) * clipped
    )


def _variance(population: Population, signal: Floats) -> Floats:
    """Sampling variance of the weighted means of signals (n, arms - 1, k)."""
    flat = signal.reshape(len(signal), -1)
    totals = population.cluster_totals(flat - population.weight @ flat)
    return np.einsum("ij,ij->j", totals, totals).reshape(signal.shape[1:])


def _shrink(estimate: Floats, variance: Floats, typical: Floats | float) -> Floats:
    """Posterior means under a prior that is often zero, with a long tail on the scale given."""
    sizes = np.array([0.0, 0.3, 1.0, 3.0, 10.0, 30.0])[:, None, None]
    chances = np.array([0.35, 0.2, 0.3, 0.1, 0.04, 0.01])[:, None, None]
    prior = (sizes * typical) ** 2
    total = (prior + variance).clip(1e-100)
    evidence = np.log(chances) - (np.log(total) + estimate**2 / total) / 2
    belief = np.exp(evidence - evidence.max(0))
    return estimate * (belief * prior / total).sum(0) / belief.sum(0)
