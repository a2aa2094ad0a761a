"""What the fit had to do to cope with the data, for the cleaning log."""

import numpy as np

from rrpolicy.analysis import Analysis, Models
from rrpolicy.model.sample import Sample
from rrpolicy.notes import Note
from rrpolicy.results.effects import take_up_notes


def fit_notes(models: Models) -> list[Note]:
    study, sample, recipe = models.study, models.scorer.sample, models.scorer.models.recipe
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
    if models.estimates_chances:
        if sample.plain_propensity.refit is None:
            notes.append(Note("boosted_propensities", "warning"))
        if sample.propensity.clipped:
            notes.append(Note("clipped", "warning", count=sample.propensity.clipped))
    notes += [note for note in take_up_notes(models) if note.level == "warning"]
    if flexible := flexible_models(sample):
        notes.append(flexible)
    return [*notes, Note("one_outcome")] if sample.y.shape[1] == 1 else notes


def flexible_models(sample: Sample) -> Note | None:
    """Where the doubly robust estimators go beyond straight lines, if anywhere."""
    if sample.curves is None:
        return Note("flexible.arms") if sample.flexible_propensity else None
    return Note("flexible.both" if sample.flexible_propensity else "flexible.outcomes")


def cleaning_log(analysis: Analysis) -> list[Note]:
    """All that was done to the data, from reading it to fitting it."""
    return [*analysis.study.notes, *fit_notes(analysis.models)]
