"""Do the covariates change any effect at all? One test for all outcomes, whatever their weights."""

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


def equal_effects_p_value(sample: Sample) -> float:
    """Tests that no arm's effect on the outcomes' leading factors has a slope in any covariate.

    Slopes are summed by covariate, and the test looks both for many small ones and for one large
    one. Flipping the signs of whole units gives their joint spread under equal effects, however
    few the clusters and however alike the covariates.
    """
    if not len(sample.x_mean):
        return 1.0
    factors, variances = _residual_factors(sample)
    block = _blocks(sample)
    signs = np.random.default_rng(0).choice([-1.0, 1.0], (1 + SIGN_FLIPS, block.max() + 1))
    signs[0] = 1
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
            by_covariate += variance**2 * (signs @ slopes) ** 2 / spread
        total += by_covariate.sum(axis=1)
        largest = np.maximum(largest, by_covariate.max(axis=1))
    rarest = np.minimum(_count_at_least(total), _count_at_least(largest))
    return float(np.mean(rarest <= rarest[0]))


def _residual_factors(sample: Sample) -> tuple[Floats, Floats]:
    """The principal components (n, r) of what covariates and arm leave, and their variances."""
    weight = sample.weight / sample.propensity.received
    by_arm = one_hot(sample.arm, sample.arms) * weight
    residuals = sample.y - (by_arm @ sample.y / by_arm.sum(axis=1, keepdims=True))[sample.arm]
    products = cross_products(sample.design, weight), sample.design.T @ (residuals.T * weight).T
    residuals -= sample.design @ np.linalg.lstsq(*products)[0]
    variance, directions = np.linalg.eigh(cross_products(residuals, weight) / weight.sum())
    return residuals @ directions[:, -MOST_FACTORS:], variance[-MOST_FACTORS:].clip(0)


def _blocks(sample: Sample) -> Ints:
    """Each row's block (n,). Units are dealt by their content, so the folds' seed is no matter."""
    unit = sample.split.unit
    content = np.bincount(unit, sample.table.sum(axis=1) + np.pi * sample.arm)
    block = np.empty(len(content), dtype=int)
    block[np.argsort(content)] = np.random.default_rng(0).permutation(len(content)) % MOST_BLOCKS
    return block[unit]


def _count_at_least(values: Floats) -> Floats:
    return len(values) - np.searchsorted(np.sort(values), values * (1 - 1e-9))
