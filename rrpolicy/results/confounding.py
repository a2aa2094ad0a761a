"""How strong a hidden confounder would have to be to overturn an observational result.

The bound is that of Chernozhukov, Cinelli, Newey, Sharma and Syrgkanis ("Long Story Short").
A confounder that explains a share s of the index's unexplained variation, and the same share of
the variation in the inverse weights, moves an estimate by at most scale * s / sqrt(1 - s).
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from rrpolicy.analysis import Analysis
from rrpolicy.arrays import Floats


@dataclass(frozen=True)
class Sensitivity:
    """The shares at which the estimate could be zero, and at which its interval could reach zero.

    `benchmark` names the covariate that explains most of the index, with its share.
    """

    to_erase: float
    to_doubt: float
    benchmark: tuple[str, float] | None

    @property
    def sentence(self) -> str:
        if not self.to_doubt:
            return "The interval already includes zero, even if nothing relevant went unmeasured."
        text = (
            f"Something unmeasured that explained {self.to_doubt:.1%} of the remaining variation "
            "in both the outcomes and who got the programme could make this result unclear; "
            f"at {self.to_erase:.1%} it could erase it."
        )
        if self.benchmark is not None:
            label, share = self.benchmark
            text += (
                f" For scale, the strongest measured covariate, “{label}”, explains {share:.1%} "
                "of that variation in the outcomes."
            )
        return text


def sensitivity(
    analysis: Analysis, policy: Any, baseline: Any, weights: Mapping[str, float]
) -> Sensitivity:
    sample, index = analysis.sample, analysis.index(weights)
    ours, theirs = analysis.assignment(policy), analysis.assignment(baseline)
    gain = (analysis.value(ours, index) - analysis.value(theirs, index)).interval()
    fits = analysis.scorer.models.replicates.pick(0)
    fitted = sample.design @ fits.coefficients(analysis.rank, index.mixing[:, None])[..., 0].T
    residual = sample.y @ index.mixing - fitted[np.arange(len(fitted)), sample.arm]
    matched = (sample.arm == ours.arm) * 1.0 - (sample.arm == theirs.arm)
    inverse = matched / sample.propensity.received
    squares = np.average([residual**2, inverse**2], axis=1, weights=sample.weight)
    scale = float(np.sqrt(squares.prod()))
    return Sensitivity(
        to_erase=robustness_value(gain.value, scale),
        to_doubt=robustness_value(max(gain.ci_low, -gain.ci_high, 0.0), scale),
        benchmark=_strongest_covariate(analysis, index.mixing),
    )


def robustness_value(bias: float, scale: float) -> float:
    """The share s that solves scale * s / sqrt(1 - s) = |bias|."""
    ratio = (bias / scale) ** 2 if scale else 0.0
    return float((np.sqrt(ratio**2 + 4 * ratio) - ratio) / 2)


def _strongest_covariate(analysis: Analysis, mixing: Floats) -> tuple[str, float] | None:
    """The largest share of the index's remaining variation that one feature explains."""
    covariates, q = analysis.study.covariates, analysis.sample.q
    if not len(covariates.independent):
        return None
    products = analysis.scorer.models.by_fold.sum(axis=0)
    inverse = np.linalg.pinv(products[:, :q, :q], hermitian=True)
    with_index = products[:, :q, q:] @ mixing
    slopes = (inverse @ with_index[..., None])[..., 0]
    unexplained = (mixing @ products[:, q:, q:] @ mixing).sum() - (slopes * with_index).sum()
    spread = np.maximum(np.diagonal(inverse, axis1=1, axis2=2), 1e-300)
    lost = (slopes**2 / spread).sum(axis=0)[1 : 1 + len(covariates.independent)]
    label = covariates.features[covariates.independent[lost.argmax()]].label
    return label, float(lost.max() / max(lost.max() + unexplained, 1e-300))
