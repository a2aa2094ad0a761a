"""Do any covariates look as if they were measured after the programme began?"""

import re
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from rrpolicy.analysis import Analysis
from rrpolicy.arrays import Floats
from rrpolicy.design.discovery.names import spaced
from rrpolicy.design.discovery.waves import BASELINE, find_waves
from rrpolicy.design.prepare import Prepared
from rrpolicy.design.source import attribute, label_of
from rrpolicy.notes import Note
from rrpolicy.results.checks.balance import LARGE_GAP, Balance
from rrpolicy.results.checks.check import VERY_UNUSUAL, Check, Status

# Narrower than `names.TAKE_UP`: a baseline survey also asks who is enrolled, or received aid.
_TAKE_UP = re.compile(r"\b(take ?up|took up|uptake|compli(ed|ance|er)|adherence|dropped out)\b")
_COPY = 0.99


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
    moved = (
        (sizes > LARGE_GAP) & (balanced.p_values < VERY_UNUSUAL) & (study.spec.design == "trial")
    )
    late, copies = _late_by_name(study), _copies_of_outcomes(analysis)

    signs = {}
    for name, label in zip(columns, labels, strict=True):
        tests = {
            "name": name in late,
            "gap": moved[:, of_feature == name].any(),
            "copy": name in copies,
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


def _late_by_name(study: Prepared) -> set[str]:
    columns = [name for name in study.frame.columns if isinstance(name, str)]
    waves = find_waves(columns, attribute(study.frame, "labels"))
    of_outcomes = [waves[name] for name in study.spec.outcomes if name in waves]
    # If an outcome seems to be from round 0, as y0 beside y1 does, the numbers are no rounds.
    if BASELINE in of_outcomes:
        waves = {name: wave for name, wave in waves.items() if wave.scheme != "0"}

    def is_late(name: str) -> bool:
        if (wave := waves.get(name)) is None:
            return bool(_TAKE_UP.search(f"{spaced(name)}, {spaced(label_of(study.frame, name))}"))
        alike = (other for other in of_outcomes if other.scheme == wave.scheme != "")
        return wave.timing == "after" or any(0 < other.order <= wave.order for other in alike)

    return set(filter(is_late, study.spec.covariates))


def _copies_of_outcomes(analysis: Analysis) -> set[str]:
    covariates, sample = analysis.study.covariates, analysis.sample
    y = sample.y * sample.weight[:, None]
    spread = np.sqrt(np.maximum((y * sample.y).mean(axis=0), 1e-12))
    correlation = (y.T @ sample.table).T[1 : 1 + len(covariates.independent)] / len(y) / spread
    copies = covariates.independent[np.abs(correlation).max(axis=1) > _COPY]
    return {covariates.features[j].column for j in copies}
