"""What the fit had to do to cope with the data, for the cleaning log."""

import numpy as np

from rrpolicy.analysis import Analysis, Fitted
from rrpolicy.notes import Note


def fit_notes(fitted: Fitted) -> list[Note]:
    study, sample, recipe = fitted.study, fitted.scorer.sample, fitted.scorer.models.recipe
    rows, sizes = (
        np.bincount(sample.arm),
        {"covariates": sample.q - 1, "outcomes": sample.y.shape[1]},
    )
    notes = [
        Note("regularised", "warning", arm=study.arms.labels[t], size=rows[t], **sizes)
        for t in np.flatnonzero(recipe.ridge + recipe.outcome_ridge)
    ]
    if not study.covariates.features:
        notes.append(Note("no_covariates", "warning"))
    if study.spec.design == "observational" and study.known_propensity is None:
        if sample.propensity.refit is None:
            notes.append(Note("boosted_propensities", "warning"))
        if sample.propensity.clipped:
            notes.append(Note("clipped", "warning", count=sample.propensity.clipped))
    return notes + [Note("one_outcome")] * (sample.y.shape[1] == 1)


def cleaning_log(analysis: Analysis) -> list[Note]:
    """All that was done to the data, from reading it to fitting it."""
    return [*analysis.study.notes, *fit_notes(analysis.fitted)]
