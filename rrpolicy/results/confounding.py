"""How strong a hidden confounder would have to be to overturn an observational result.

The bound is that of Chernozhukov, Cinelli, Newey, Sharma and Syrgkanis ("Long Story Short").
A confounder that explains a share s of the index's unexplained variation, and the same share of
the variation in the inverse weights, moves an estimate by at most scale * s / sqrt(1 - s).
"""

from dataclasses import dataclass

import numpy as np

from rrpolicy.analysis import Analysis
from rrpolicy.arrays import Floats
from rrpolicy.notes import Note
from rrpolicy.scores.moments import Assignment


@dataclass(frozen=True)
class Sensitivity:
    """The shares at which the estimate could be zero, and at which its interval could reach zero.

    `benchmark` names the covariate that explains most of the index, with its share.
    """

    to_erase: float
    to_doubt: float
    benchmark: tuple[str, float] | None

    @property
    def findings(self) -> list[Note]:
        if not self.to_doubt:
            return [Note("sensitivity.already_unclear")]
        notes = [Note("sensitivity.needed", doubt=self.to_doubt, erase=self.to_erase)]
        if self.benchmark is not None:
            label, share = self.benchmark
            notes.append(Note("sensitivity.benchmark", label=label, share=share))
        return notes


def sensitivity(analysis: Analysis, ours: Assignment, theirs: Assignment) -> Sensitivity:
    sample, mixing = analysis.sample, analysis.mixing
    gain = analysis.gain(ours, theirs, mixing).interval()
    fits = analysis.scorer.robust_models.replicates.pick(0)
    fitted = sample.design @ fits.coefficients(analysis.rank, mixing[:, None])[..., 0].T
    if sample.curves is not None:
        fitted += (sample.curves @ mixing).T
    residual = sample.y @ mixing - fitted[np.arange(len(fitted)), sample.arm]
    inverse = (ours.matched - theirs.matched) / sample.propensity.received
    squares = np.average([residual**2, inverse**2], axis=1, weights=sample.weight)
    scale = float(np.sqrt(squares.prod()))
    return Sensitivity(
        to_erase=robustness_value(gain.value, scale),
        to_doubt=robustness_value(max(gain.ci_low, -gain.ci_high, 0.0), scale),
        benchmark=_strongest_covariate(analysis, mixing),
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
