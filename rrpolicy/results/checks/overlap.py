"""Does every kind of row occur in every arm, and how many rows really count?"""

from dataclasses import dataclass

import numpy as np

from rrpolicy.analysis import Analysis
from rrpolicy.arrays import Floats, Ints
from rrpolicy.design.discovery.groups import groups_per_arm
from rrpolicy.design.prepare import Prepared
from rrpolicy.design.source import label_of
from rrpolicy.model.propensity import Propensity
from rrpolicy.notes import Note
from rrpolicy.results.checks.check import Check, Status
from rrpolicy.results.checks.empty_regions import empty_region

BINS = 25
_FEW_ROWS, _VERY_FEW_ROWS = 30, 10
_FEW_CLUSTERS = 10
_MUCH_LOST, _NEARLY_ALL_LOST = 0.5, 0.1
_SOME_CLIPPED, _MANY_CLIPPED = 0.01, 0.1
# Without a lottery, the far corners of the data often lack an arm.
_LARGE_REGION = {"trial": 0.05, "observational": 0.1}


@dataclass(frozen=True, eq=False)
class Overlap(Check):
    """`rows`, `effective` (Kish's effective number of rows) and `clusters` are (arms,).

    `histogram` (arms, BINS) is the share of each arm's rows in equal bins, from 0 to 1, of the
    chance of `chance_of`. It is None where every row had the same chances.
    """

    code = "overlap"
    arms: tuple[str, ...]
    rows: Ints
    effective: Floats
    clusters: Ints | None
    clipped: int
    chance_of: Note
    histogram: Floats | None


def check_overlap(analysis: Analysis) -> Overlap:
    study, sample = analysis.study, analysis.sample
    arm, arms, propensity = sample.arm, study.arms.labels, sample.propensity
    rows = np.bincount(arm)
    effective = _kish(arm, sample.weight / propensity.received)
    kept = effective / _kish(arm, sample.weight)
    clusters = None if study.cluster is None else groups_per_arm(study.cluster, study.arm)

    chance_of, histogram = _chances(propensity, arm, arms)
    t, clipped = int(effective.argmin()), propensity.clipped / len(arm)
    count = Note("overlap.rows", count=rows[t])
    if clusters is not None:
        count = Note("overlap.rows_in_clusters", count=rows[t], clusters=clusters[t])
    code = "overlap.least_weighted" if effective[t] < rows[t] - 0.5 else "overlap.least"
    size = [Note(code, arm=arms[t], size=count, worth=effective[t])]
    if propensity.clipped:
        size.append(Note("overlap.clipped", count=propensity.clipped, share=clipped))
    never = []
    if region := empty_region(study):
        about = {"arm": arms[region.arm], "size": region.rows, "share": region.rows / len(arm)}
        never = [Note("overlap.never", where=region.stretches, **about)]
    status: Status
    if separating := _separating(study):
        status, findings = "problem", [Note("overlap.separated", labels=separating)]
    elif region and region.rows >= _LARGE_REGION[study.spec.design] * len(arm):
        status, findings = "problem", [*never, *size]
    elif clipped > _SOME_CLIPPED or kept.min() < _MUCH_LOST:
        grave = clipped > _MANY_CLIPPED or kept.min() < _NEARLY_ALL_LOST
        status = "problem" if grave or effective[t] < _VERY_FEW_ROWS else "caution"
        findings = [*never, Note("overlap.rare"), *size, Note("overlap.filter")]
    elif effective[t] < _FEW_ROWS or (clusters is not None and clusters.min() < _FEW_CLUSTERS):
        status = "problem" if effective[t] < _VERY_FEW_ROWS else "caution"
        findings = [*never, Note("overlap.little"), *size]
        if clusters is not None and clusters.min() < min(clusters[t], _FEW_CLUSTERS):
            findings.append(
                Note("overlap.few_clusters", arm=arms[clusters.argmin()], count=clusters.min())
            )
    elif never:
        status, findings = "caution", never
    else:
        status = "ok"
        findings = [Note("overlap.same_chances" if histogram is None else "overlap.similar"), *size]
    return Overlap(
        status, findings, arms, rows, effective, clusters, propensity.clipped, chance_of, histogram
    )


def _separating(study: Prepared) -> list[str]:
    """Covariates left out for revealing the arm. Without a lottery, they may have decided it."""
    columns = [note.column for note in study.own_notes if note.code == "left_out.decides_arm"]
    return [label_of(study.frame, name) for name in columns if name]


def _kish(arm: Ints, weight: Floats) -> Floats:
    return np.bincount(arm, weight) ** 2 / np.bincount(arm, weight**2)


def _chances(
    propensity: Propensity, arm: Ints, arms: tuple[str, ...]
) -> tuple[Note, Floats | None]:
    received = propensity.received
    if len(arms) == 2:
        name, chance = (
            Note("chance_of.arm", arm=arms[1]),
            np.where(arm == 1, received, 1 - received),
        )
    elif propensity.of_arm is not None:
        name, chance = Note("chance_of.least_likely"), propensity.of_arm.min(axis=1)
    else:
        name, chance = Note("chance_of.received"), received
    if all(np.ptp(received[arm == t]) < 1e-9 for t in range(len(arms))):
        return name, None
    cell = arm * BINS + np.minimum((chance * BINS).astype(int), BINS - 1)
    counts = np.bincount(cell, minlength=len(arms) * BINS).reshape(-1, BINS)
    return name, counts / counts.sum(axis=1, keepdims=True)
