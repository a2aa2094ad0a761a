"""What the fit had to do to cope with the data, for the cleaning log."""

import numpy as np

from rrpolicy.analysis import Fitted
from rrpolicy.design.source import Note


def fit_notes(fitted: Fitted) -> list[Note]:
    study, sample, recipe = fitted.study, fitted.scorer.sample, fitted.scorer.models.recipe
    rows, messages = np.bincount(sample.arm), []
    for t in np.flatnonzero(recipe.ridge + recipe.outcome_ridge):
        messages.append(
            f"Arm '{study.arms.labels[t]}' has only {rows[t]:,} rows for {sample.q - 1} covariates "
            f"and {sample.y.shape[1]} outcomes, so its outcome model is regularised. "
            "Rely on the model-robust estimates, or use fewer covariates."
        )
    if not study.covariates.features:
        messages.append(
            "There are no usable covariates, so arms can be compared but nobody can be targeted."
        )
    if study.spec.design == "observational" and study.known_propensity is None:
        if sample.propensity.refit is None:
            messages.append(
                "The three IPW intervals treat boosted propensities as known, and can miss. "
                "Rely on DR."
            )
        if sample.propensity.clipped:
            messages.append(
                f"Clipped the propensities of {sample.propensity.clipped:,} rows, which almost "
                "never get one of the arms. Estimates for rows like them rest on the outcome model."
            )
    notes = [Note(message, level="warning") for message in messages]
    if sample.y.shape[1] == 1:
        notes.append(Note("With one outcome there is nothing to denoise: the fit is plain OLS."))
    return notes
