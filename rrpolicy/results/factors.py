"""The evidence for a rank, and what each arm's factors measure."""

import numpy as np
import pandas as pd

from rrpolicy.analysis import Analysis
from rrpolicy.arrays import Floats
from rrpolicy.model.rank import best_rank, bic, bunea_she_wegkamp
from rrpolicy.model.reduced_rank import covariances, decompose
from rrpolicy.notes import Note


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


def preferred_ranks(analysis: Analysis, table: pd.DataFrame) -> dict[str, int]:
    """The choice of each criterion in `rank_table`."""
    penalised = {name: best_rank(table[name].to_numpy()) for name in ("bic", "bunea_she_wegkamp")}
    return {"cv_error": analysis.automatic_rank, **penalised}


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


def rank_findings(analysis: Analysis, table: pd.DataFrame) -> list[Note]:
    """What `rank_table` says, and how the rank in use compares."""
    best, most = analysis.automatic_rank, analysis.max_rank
    if not most:
        return [Note("rank.no_covariates")]
    explained = 1 - table["cv_error"] / table["cv_error"].iloc[0]
    shares = [Note("rank.share" if share > 0 else "rank.none", share=share) for share in explained]
    # The error of the gap between this rank and rank 0.
    margin = 2 * table["cv_std_error"].iloc[0] / table["cv_error"].iloc[0]
    code = "rank.enough" if best < most else "rank.full"
    if explained[best] <= 0:
        code = "rank.unpredictable"
    facts = {"share": shares[best], "undenoised": shares[most], "margin": margin}
    notes = [Note(code, rank=best, outcomes=len(analysis.study.outcomes.names), **facts)]
    if analysis.rank != best:
        notes.append(Note("rank.chosen", rank=analysis.rank, share=shares[analysis.rank]))
    return notes
