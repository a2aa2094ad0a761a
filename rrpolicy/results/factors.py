"""The evidence for a rank, and what each arm's factors measure."""

import numpy as np
import pandas as pd

from rrpolicy.analysis import Analysis
from rrpolicy.arrays import Floats
from rrpolicy.model.rank import best_rank, bic, bunea_she_wegkamp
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


def preferred_ranks(analysis: Analysis, table: pd.DataFrame) -> dict[str, int]:
    """The choice of each criterion in `rank_table`."""
    penalised = {name: best_rank(table[name].to_numpy()) for name in ("bic", "bunea_she_wegkamp")}
    return {"cv_error": analysis.scorer.models.automatic_rank, **penalised}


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


def rank_summary(analysis: Analysis, table: pd.DataFrame) -> str:
    """What `rank_table` says, and how the rank in use compares."""
    best, most = analysis.scorer.models.automatic_rank, analysis.scorer.models.max_rank
    if not most:
        return "With no covariates there are no factors to find, so nothing is denoised."
    explained = 1 - table["cv_error"] / table["cv_error"].iloc[0]
    outcomes = len(analysis.study.outcomes.names)
    factors = "one factor" if best == 1 else f"{best} factors"
    if explained[best] <= 0:
        text = (
            "The covariates predict new households' outcomes no better than the average does, so "
            f"the data say little about factors. The automatic choice is {factors}."
        )
    else:
        # The error of the gap between this rank and rank 0.
        margin = 2 * table["cv_std_error"].iloc[0] / table["cv_error"].iloc[0]
        measured = "your outcome" if outcomes == 1 else f"your {outcomes} outcomes"
        text = (
            f"A model with {factors} is enough for {measured}: it explains {explained[best]:.1%} "
            f"(give or take {margin:.1%}) of their variation in households it has not seen"
        )
        text += (
            f", against {_signed_share(explained[most])} with no denoising." if best < most else "."
        )
    if analysis.rank != best:
        share = _signed_share(explained[analysis.rank])
        text += f" You chose rank {analysis.rank}, which explains {share}."
    return text


def _signed_share(share: float) -> str:
    return f"{share:.1%}" if share > 0 else "none"
