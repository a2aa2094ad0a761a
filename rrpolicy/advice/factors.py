"""The evidence for a rank, and what each arm's factors measure."""

import numpy as np
import pandas as pd

from rrpolicy.advice.analysis import Analysis
from rrpolicy.arrays import Floats
from rrpolicy.model.rank import bic, bunea_she_wegkamp
from rrpolicy.model.reduced_rank import covariances, decompose


def rank_table(analysis: Analysis) -> pd.DataFrame:
    """By rank from 0: three criteria, each best where lowest.

    `cv_error` is the held-out share of the outcomes' variance left unexplained, and
    `cv_std_error` the error of its gap from the automatic rank's.
    """
    models, sample = analysis.scorer.models, analysis.sample
    errors, rows = models.held_out_errors, np.bincount(sample.arm).astype(float)
    gaps = errors - errors[:, [models.automatic_rank]]
    p, k = sample.q - 1, sample.y.shape[1]
    return pd.DataFrame(
        {
            "cv_error": errors.mean(axis=0),
            "cv_std_error": gaps.std(axis=0, ddof=1) / np.sqrt(len(errors)),
            "bic": bic(canonical_correlations(analysis) ** 2, rows, p, k),
            "bunea_she_wegkamp": bunea_she_wegkamp(models.by_fold.sum(axis=0), rows, p),
        }
    ).rename_axis("rank")


def canonical_correlations(analysis: Analysis) -> Floats:
    """(arms, m): how closely the covariates predict each successive mix of outcomes."""
    products = analysis.scorer.models.by_fold.sum(axis=0)
    return np.sqrt(decompose(products, analysis.sample.q - 1).strength.clip(0, 1))


def chance_correlation(analysis: Analysis) -> Floats:
    """(arms,): about how large the first canonical correlation is when there is no relation."""
    sample = analysis.sample
    rows = np.bincount(sample.arm)
    a, b = (np.minimum(size / rows, 1) for size in (sample.q - 1, sample.y.shape[1]))
    return np.where(a + b < 1, np.sqrt(a * (1 - b)) + np.sqrt(b * (1 - a)), 1.0)


def arm_loadings(analysis: Analysis) -> Floats:
    """(arms, rank, k): the change in each outcome, in SDs, when a factor rises by one SD."""
    models, rank, p = analysis.scorer.models, analysis.rank, analysis.sample.q - 1
    fits = models.replicates.pick(0)
    slopes = fits.factor_slopes[..., :rank]
    covariance = covariances(models.by_fold.sum(axis=0))[1][:, :p, :p]
    spread = np.sqrt(np.maximum((slopes * (covariance @ slopes)).sum(axis=1), 0))
    return fits.loadings[:, :rank] * spread[..., None]
