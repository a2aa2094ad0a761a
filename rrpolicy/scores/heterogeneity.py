"""Do the covariates change any effect at all? One test for many outcomes together."""

from functools import lru_cache

import numpy as np
from scipy import sparse

from rrpolicy.arrays import Floats, Ints, one_hot
from rrpolicy.model.reduced_rank import cross_products
from rrpolicy.model.sample import Sample

# Later factors are mostly each outcome's own noise, and cost time.
MOST_FACTORS = 5
# Units are merged beyond this, which loses next to no power.
MOST_BLOCKS = 1_000
# A p-value near 0.05 is then right to about 0.005.
SIGN_FLIPS = 2_000


def equal_effects_p_value(sample: Sample, outcomes: Ints) -> float:
    """Tests that no arm's effect on these outcomes' leading factors has a slope in any covariate.

    Slopes are summed by covariate, and the test looks both for many small ones and for one large
    one. Flipping the signs of whole units gives their joint spread under equal effects, however
    few the clusters and however alike the covariates.
    """
    if not len(sample.x_mean):
        return 1.0
    factors, variances = _residual_factors(sample, outcomes)
    block = sample.split.seedless_unit % MOST_BLOCKS
    signs = _signs(int(block.max()) + 1)
    total, largest = np.zeros((2, len(signs)))
    for arm in range(1, sample.arms):
        contrast = ((sample.arm == arm) * 1.0 - (sample.arm == 0)) / sample.propensity.received
        by_covariate = np.zeros((len(signs), len(sample.x_mean)))
        for factor, variance in zip(factors.T, variances, strict=True):
            scores = sparse.csc_array(
                (sample.weight * contrast * factor, block, np.arange(len(block) + 1))
            )
            slopes = (scores @ sample.table)[:, 1 : 1 + len(sample.x_mean)]
            spread = np.maximum((slopes**2).sum(axis=0), np.finfo(float).tiny)
            # Effects that follow the outcomes' common factors stand out best under this weight.
            by_covariate += (
                variance**2 * (signs @ (slopes / np.sqrt(spread)).astype(np.float32)) ** 2
            )
        total += by_covariate.sum(axis=1)
        largest = np.maximum(largest, by_covariate.max(axis=1))
    rarest = np.minimum(_count_at_least(total), _count_at_least(largest))
    return float(np.mean(rarest <= rarest[0]))


def residual_correlations(sample: Sample) -> Floats:
    """Between outcomes (k, k), once the covariates and the arm are allowed for."""
    covariance = _residuals(sample, sample.y)[1]
    spread = np.sqrt(np.maximum(covariance.diagonal(), np.finfo(float).eps))
    return covariance / np.outer(spread, spread)


def _residual_factors(sample: Sample, outcomes: Ints) -> tuple[Floats, Floats]:
    """Their principal components (n, r), and the variances of those."""
    residuals, covariance = _residuals(sample, sample.y[:, outcomes])
    variance, directions = np.linalg.eigh(covariance)
    return residuals @ directions[:, -MOST_FACTORS:], variance[-MOST_FACTORS:].clip(0)


def _residuals(sample: Sample, y: Floats) -> tuple[Floats, Floats]:
    """What the covariates and the arm leave of `y`, and its covariance."""
    weight = sample.weight / sample.propensity.received
    by_arm = one_hot(sample.arm, sample.arms) * weight
    residuals = y - (by_arm @ y / by_arm.sum(axis=1, keepdims=True))[sample.arm]
    products = cross_products(sample.design, weight), sample.design.T @ (residuals.T * weight).T
    residuals -= sample.design @ np.linalg.lstsq(*products)[0]
    return residuals, cross_products(residuals, weight) / weight.sum()


@lru_cache(maxsize=2)
def _signs(blocks: int) -> Floats:
    """No flip, then random ones (1 + flips, blocks). Four bytes are quicker, and precise enough."""
    signs = np.random.default_rng(0).choice([-1.0, 1.0], (1 + SIGN_FLIPS, blocks))
    signs[0] = 1
    return signs.astype(np.float32)


def _count_at_least(values: Floats) -> Floats:
    return len(values) - np.searchsorted(np.sort(values), values * (1 - 1e-6))
