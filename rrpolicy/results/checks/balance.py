"""Were the arms alike before the programme, and were the covariates measured before it?"""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from rrpolicy.analysis import Analysis
from rrpolicy.arrays import Floats
from rrpolicy.notes import Note
from rrpolicy.results.checks.check import Check, Status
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
from rrpolicy.study.timing import copies_of_outcomes, late_by_name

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
    return Balance(
        status, findings, labels, arms, before, after, error, found.p_values, found.p_value
    )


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


@dataclass(frozen=True, eq=False)
class Timing(Check):
    """For each covariate in use: its largest gap between arms, in standard deviations.

    `signs` holds the reasons to doubt a covariate, by its label: "name", "gap" or "copy".
    """

    code = "timing"
    labels: tuple[str, ...]
    gap: Floats
    signs: Mapping[str, tuple[str, ...]]


def check_timing(analysis: Analysis, balanced: Balance) -> Timing:
    study = analysis.study
    of_feature = np.array([feature.column for feature in study.covariates.features], dtype=object)
    columns = list(dict.fromkeys(of_feature))
    labels = [label_of(study.frame, name) for name in columns]
    sizes = np.abs(balanced.after)
    # Without a lottery, a gap between arms says nothing about when a covariate was measured.
    is_trial = study.spec.design == "trial"
    moved = is_trial & (sizes > LARGE_GAP) & (balanced.p_values < VERY_UNUSUAL)
    copies = copies_of_outcomes(study, study.covariates.x)

    signs = {}
    for name, label in zip(columns, labels, strict=True):
        tests = {
            "name": late_by_name(study, name),
            "gap": moved[:, of_feature == name].any(),
            "copy": copies[of_feature == name].any(),
        }
        if found := tuple(sign for sign, holds in tests.items() if holds):
            signs[label] = found
    signs = dict(sorted(signs.items(), key=lambda item: -len(item[1])))
    gap = np.array([sizes[:, of_feature == name].max() for name in columns])
    return Timing(*_findings(signs), tuple(labels), gap, signs)


def _findings(signs: Mapping[str, tuple[str, ...]]) -> tuple[Status, list[Note]]:
    if not signs:
        return "ok", [Note("timing.fine")]
    reasons = [
        Note("timing.because", label=label, signs=[Note(f"late_sign.{sign}") for sign in found])
        for label, found in signs.items()
    ]
    status: Status = "problem" if max(map(len, signs.values())) > 1 else "caution"
    return status, [Note("timing.late", count=len(signs), reasons=reasons)]
