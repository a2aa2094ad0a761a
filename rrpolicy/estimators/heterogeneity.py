"""Do the covariates change any effect at all? One test for many outcomes together."""

from functools import lru_cache

import numpy as np

from rrpolicy.arrays import Bools, Floats, Ints, one_hot
from rrpolicy.cache import LruCache, cached_property
from rrpolicy.model.reduced_rank import cross_products
from rrpolicy.model.sample import Sample
from rrpolicy.study.split import sums_by

# Later factors are mostly each outcome's own noise, and cost time.
_MOST_FACTORS = 5
# Units are merged beyond this, which loses next to no power.
_MOST_BLOCKS = 1_000
# A p-value near 0.05 is then right to about 0.005.
_SIGN_FLIPS = 2_000


class EqualEffectsTest:
    """Among some `rows` (n,), for the covariates in some `columns` of those in the design."""

    def __init__(self, sample: Sample, rows: Bools, columns: Ints) -> None:
        self.sample, self.weight, self.columns = sample, sample.weight * rows, 1 + columns
        self._p_values = LruCache(256)

    @cached_property
    def _fitted(self) -> tuple[Floats, Floats, Floats]:
        """Each arm's mean outcomes, their slopes in the design, and the residuals' covariance."""
        sample, design = self.sample, self.sample.design
        weight = self.weight / sample.propensity.received
        by_arm = one_hot(sample.arm, sample.arms) * weight
        means = by_arm @ sample.y / by_arm.sum(axis=1, keepdims=True)
        residuals = sample.y - means[sample.arm]
        products = cross_products(design, weight), design.T @ (residuals.T * weight).T
        slopes = np.linalg.lstsq(*products)[0]
        residuals -= design @ slopes
        return means, slopes, cross_products(residuals, weight) / weight.sum()

    def p_value(self, outcomes: Ints) -> float:
        return self._p_values.get(outcomes.tobytes(), lambda: self._p_value(outcomes))

    def _p_value(self, outcomes: Ints) -> float:
        """Tests that no arm's effect on these outcomes' leading factors has a slope in any
        covariate.

        Slopes are summed by covariate, and the test looks both for many small ones and for one
        large one. Flipping the signs of whole units gives their joint spread under equal effects,
        however few the clusters and however alike the covariates.
        """
        sample = self.sample
        if not len(self.columns):
            return 1.0
        factors, variances, mixing = self._factors(outcomes)
        block = sample.split.seedless_unit % _MOST_BLOCKS
        signs = _signs(int(block.max()) + 1)
        total, largest = np.zeros((2, len(signs)))
        for arm in range(1, sample.arms):
            contrast = ((sample.arm == arm) * 1.0 - (sample.arm == 0)) / sample.propensity.received
            slopes = self._slopes(contrast * factors.T, block)
            spread = np.maximum((slopes**2).sum(axis=0), np.finfo(float).tiny)
            flipped = signs @ (slopes / np.sqrt(spread)).astype(np.float32)
            if sample.unseen is not None:
                # The flips show none of the spread of events that an arm happened not to have.
                unseen = self._slopes(contrast * (sample.unseen @ mixing).T, block)
                flipped[0] *= np.sqrt(spread / (spread + (unseen**2).sum(axis=0)))
            flipped = flipped.reshape(len(signs), len(variances), -1)
            # Effects that follow the outcomes' common factors stand out best under this weight.
            by_covariate = np.einsum("f,sfc->sc", variances**2, np.square(flipped, out=flipped))
            total += by_covariate.sum(axis=1)
            largest = np.maximum(largest, by_covariate.max(axis=1))
        rarest = np.minimum(_count_at_least(total), _count_at_least(largest))
        return float(np.mean(rarest <= rarest[0]))

    def _factors(self, outcomes: Ints) -> tuple[Floats, Floats, Floats]:
        """The principal components (n, r) of their residuals, with variances and mixing (k, r)."""
        means, slopes, covariance = self._fitted
        variances, directions = np.linalg.eigh(covariance[np.ix_(outcomes, outcomes)])
        mixing = np.eye(len(covariance))[:, outcomes] @ directions[:, -_MOST_FACTORS:]
        factors = self.sample.table @ np.vstack([-slopes @ mixing, mixing])
        factors -= (means @ mixing)[self.sample.arm]
        return factors, variances[-_MOST_FACTORS:].clip(0), mixing

    def _slopes(self, scores: Floats, block: Ints) -> Floats:
        """Each block's part (blocks, r * p) in the slopes of some scores (r, n)."""
        sample, blocks = self.sample, int(block.max()) + 1
        centre = (self.weight @ sample.design / self.weight.sum())[self.columns]
        sums = (sums_by(block, blocks, sample.table, self.weight * score) for score in scores)
        return np.hstack([each[:, self.columns] - each[:, :1] * centre for each in sums])


@lru_cache(maxsize=2)
def _signs(blocks: int) -> Floats:
    """No flip, then random ones (1 + flips, blocks). Four bytes are quicker, and precise enough."""
    signs = np.random.default_rng(0).choice([-1.0, 1.0], (1 + _SIGN_FLIPS, blocks))
    signs[0] = 1
    return signs.astype(np.float32)


def _count_at_least(values: Floats) -> Floats:
    return len(values) - np.searchsorted(np.sort(values), values * (1 - 1e-6))
