"""Were the arms alike before the programme?"""

from dataclasses import dataclass

import numpy as np

from rrpolicy.analysis import Analysis
from rrpolicy.arrays import Floats
from rrpolicy.notes import Note
from rrpolicy.results.checks.check import Check, Doubt, Status
from rrpolicy.study.gaps import (
    LARGE_GAP,
    SMALL_GAP,
    UNUSUAL,
    VERY_UNUSUAL,
    Assigned,
    arm_means,
    gap_unit,
    gaps,
)
from rrpolicy.study.prepare import Prepared
from rrpolicy.study.selection import label_of

_CHANCE = 0.05


@dataclass(frozen=True, eq=False)
class Balance(Check):
    """Differences from control (arms - 1, p), in standard deviations, for each covariate feature.

    `after` weights the arms to be alike, and is what is judged. `before` uses the survey
    weights alone, and is None where that is the same. `p_values` are adjusted for their number.
    """

    code = "balance"
    labels: tuple[str, ...]
    arms: tuple[str, ...]
    before: Floats | None
    after: Floats
    std_error: Floats
    p_values: Floats
    p_value: float


def assigned(analysis: Analysis) -> Assigned:
    """The study's design, in the study's row order."""
    study, sample = analysis.study, analysis.sample
    propensity = study.known_propensity
    if propensity is None and study.spec.design == "observational":
        propensity = np.empty(len(study.arm))
        propensity[sample.split.order] = sample.propensity.received
    return Assigned(study.arm, study.weight, study.cluster, study.stratum, propensity)


def check_balance(analysis: Analysis) -> Balance:
    study, design = analysis.study, assigned(analysis)
    x, arms = study.covariates.x, study.arms.labels
    labels = tuple(feature.label for feature in study.covariates.features)
    if not labels:
        none = np.empty((len(arms) - 1, 0))
        status: Status = "ok" if study.spec.design == "trial" else "problem"
        findings = [Note("balance.no_covariates")]
        return Balance(status, findings, labels, arms, None, none, none, none, 1.0)

    found = gaps(x, design)
    spread = gap_unit(x, design, found)
    after, before = found.difference / spread, None
    if design.propensity is not None or design.stratum is not None:
        means = arm_means(x, study.arm, study.weight)
        before = (means[1:] - means[0]) / spread
    sizes = np.abs(after).max(axis=0)
    if study.spec.design == "observational":
        status, findings = _observational(labels, sizes, before, found.p_value)
    else:
        status, findings = _trial(study, labels, sizes, found.p_values.min(axis=0), found.p_value)
    error = found.std_error / spread
    figures = before, after, error, found.p_values, found.p_value
    doubts = _unasked(analysis, findings)
    findings = doubts[0].findings if doubts else findings
    return Balance(status, findings, labels, arms, *figures, doubts=doubts)


def _one_sided(study: Prepared) -> list[str | None]:
    return [note.column for note in study.own_notes if note.code == "one_sided"]


def _unasked(analysis: Analysis, findings: list[Note]) -> list[Doubt]:
    listed, one_sided = analysis.setup.spec.covariates, _one_sided(analysis.study)
    names = [name for name in listed if name in one_sided]
    if not names or Note("balance.one_sided") not in findings:
        return []
    fix = {"covariates": tuple(name for name in listed if name not in names)}
    return [Doubt(True, findings).offering(removal(analysis.study, names), fix)]


def removal(study: Prepared, covariates: list[str]) -> Note:
    return Note("fix.no_covariates", names=[label_of(study.frame, name) for name in covariates])


def _trial(
    study: Prepared, labels: tuple[str, ...], sizes: Floats, p_values: Floats, p_value: float
) -> tuple[Status, list[Note]]:
    if p_value >= UNUSUAL:
        notes = [Note("balance.fair", p=p_value, gap=sizes.max(), label=labels[sizes.argmax()])]
        if sizes.max() > LARGE_GAP:
            notes.append(Note("balance.weak"))
        return "ok", notes
    clearest = np.lexsort([-sizes, p_values])[0]
    grave = p_value < VERY_UNUSUAL and sizes[clearest] > SMALL_GAP
    notes = [Note("balance.unfair", p=p_value, gap=sizes[clearest], label=labels[clearest])]
    if sizes.max() <= SMALL_GAP:
        notes.append(Note("balance.all_small"))
    # No lottery, in strata or out of them, gives one arm a single answer.
    if grave and study.covariates.features[clearest].column in _one_sided(study):
        return "problem", [*notes, Note("balance.one_sided")]
    declared = study.spec.strata or study.spec.propensity
    notes.append(Note("balance.check_strata" if declared else "balance.name_strata"))
    if study.cluster is None:
        notes.append(Note("balance.name_cluster"))
    return "problem" if grave else "caution", [*notes, Note("balance.no_lottery")]


def _observational(
    labels: tuple[str, ...], sizes: Floats, before: Floats | None, p_value: float
) -> tuple[Status, list[Note]]:
    gap = Note("balance.gap", gap=sizes.max(), label=labels[sizes.argmax()])
    if before is not None:
        gap = Note("balance.gap_and_before", **gap.values, before=np.abs(before).max())
    if sizes.max() <= SMALL_GAP or (sizes.max() <= LARGE_GAP and p_value >= _CHANCE):
        return "ok", [Note("balance.weighted_alike", gap=gap)]
    grave = sizes.max() > LARGE_GAP and p_value < UNUSUAL
    return "problem" if grave else "caution", [Note("balance.weighted_unlike", gap=gap)]
