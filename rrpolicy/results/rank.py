"""The evidence for a rank."""

import numpy as np
import pandas as pd

from rrpolicy.analysis import Analysis
from rrpolicy.arrays import Floats
from rrpolicy.model.reduced_rank import best_rank, bic, bunea_she_wegkamp, decompose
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


def lowest_rank(criterion: pd.Series | Floats) -> int:
    """Where a column of `rank_table` is lowest. That can be 0, though no estimate uses rank 0."""
    best = best_rank(np.asarray(criterion))
    return best if criterion[best] < criterion[0] else 0


def predict_nothing(analysis: Analysis) -> bool:
    """Whether there are covariates, and neither lines nor curves in them beat the arms' means."""
    if not analysis.max_rank or analysis.sample.curves is not None:
        return False
    return not lowest_rank(analysis.scorer.models.held_out_errors.mean(axis=0))


def unexplained(table: pd.DataFrame) -> pd.DataFrame:
    """`rank_table`, with errors as shares of rank 0's, which is what the arms' means leave."""
    errors = table[["cv_error", "cv_std_error"]] / table["cv_error"].iloc[0]
    return table.assign(**errors)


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


def rank_findings(analysis: Analysis, table: pd.DataFrame) -> list[Note]:
    """What `unexplained` says, why the automatic rank is not its lowest, and how the rank in use
    compares."""
    best, most = analysis.automatic_rank, analysis.max_rank
    if not most:
        return [Note("rank.no_covariates")]
    explained, lowest = 1 - table["cv_error"], lowest_rank(table["cv_error"])
    shares = explained.clip(lower=0)
    # The error of the gap between this rank and rank 0.
    margin = 2 * table["cv_std_error"].iloc[0]
    code = "rank.enough" if best < most else "rank.full"
    if explained[best] <= 0:
        code = "rank.unpredictable"
    facts = {"share": shares[best], "undenoised": shares[most], "margin": margin}
    notes = [Note(code, rank=best, outcomes=len(analysis.study.outcomes.names), **facts)]
    if lowest != best:
        notes.append(Note("rank.near" if lowest else "rank.at_least_one", rank=best, lowest=lowest))
    if analysis.rank != best:
        notes.append(Note("rank.chosen", rank=analysis.rank, share=shares[analysis.rank]))
    return notes
