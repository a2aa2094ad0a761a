"""Are outcomes missing, and more often in one arm than another?"""

from dataclasses import dataclass, replace

import numpy as np

from rrpolicy.analysis import Analysis
from rrpolicy.arrays import Bools, Floats
from rrpolicy.design.arms import choose_arms
from rrpolicy.design.prepare import filtered
from rrpolicy.design.source import Source
from rrpolicy.results.checks.balance import assigned
from rrpolicy.results.checks.check import UNUSUAL, VERY_UNUSUAL, Check, Status, p_text
from rrpolicy.results.checks.gaps import Assigned, gaps
from rrpolicy.tables import values
from rrpolicy.text.numbers import percent

MUCH_MISSING = 0.2
LARGE_GAP = 0.05


@dataclass(frozen=True, eq=False)
class Attrition(Check):
    """`missing` (arms, k) is the share of each arm's rows that lack each outcome."""

    title = "Missing outcomes"
    labels: tuple[str, ...]
    arms: tuple[str, ...]
    missing: Floats
    p_value: float


def attrition(analysis: Analysis) -> Attrition:
    study = analysis.study
    labels, arms = study.outcomes.labels, study.arms.labels
    holes, design = _everyone_assigned(analysis)
    if not holes.any():
        none = np.zeros((len(arms), len(labels)))
        verdict = "Every row has every outcome. This cannot show anyone left out of the file."
        return Attrition("ok", verdict, labels, arms, none, 1.0)

    found = gaps(holes.astype(float), design)
    missing, overall, p_value = found.means, holes.mean(axis=0), found.p_value
    status: Status
    if p_value < UNUSUAL:
        sizes = np.abs(found.difference)
        t, j = np.unravel_index(
            np.lexsort([-sizes.ravel(), found.p_values.ravel()])[0], sizes.shape
        )
        status = "problem" if p_value < VERY_UNUSUAL and sizes[t, j] > LARGE_GAP else "caution"
        verdict = (
            f"Outcomes are missing more often in one arm ({p_text(p_value)}): '{labels[j]}' for "
            f"{missing[t + 1, j]:.1%} of arm '{arms[t + 1]}' and {missing[0, j]:.1%} of control. "
            "If the programme changed who answered, its effect there can be biased. See whether "
            "the decision holds without that outcome."
        )
    else:
        status = "caution" if overall.max() > MUCH_MISSING else "ok"
        verdict = (
            f"The arms lose outcomes at similar rates ({p_text(p_value)}). The most often missing "
            f"is '{labels[overall.argmax()]}', in {percent(overall.max())} of rows."
        )
        if status == "caution":
            verdict += " Results for it assume that those rows are like similar rows that answered."
    return Attrition(status, verdict, labels, arms, missing, p_value)


def _everyone_assigned(analysis: Analysis) -> tuple[Bools, Assigned]:
    """Holes (n, k) and the design, with the rows left out for lacking an outcome or a weight.

    Survey weights are not used: they are often made to hide non-response.
    """
    study, spec = analysis.study, analysis.study.spec
    source = filtered(study.frame, spec)
    if len(source.rows) > len(study.rows):
        source.spec = replace(spec, arms=study.arms.values)
        choose_arms(source)
    if len(source.rows) == len(study.rows):
        design = replace(assigned(analysis), weight=np.ones(len(study.rows)))
        return np.isnan(study.outcomes.raw), design

    stratum = cluster = None
    if spec.strata is not None and assigned(analysis).propensity is None:
        codes = source.categories(spec.strata)[0]
        # Only the strata in use are sure to hold every arm.
        in_use = np.isin(codes, codes[np.isin(source.rows, study.rows)])
        source.rows, stratum = source.rows[in_use], codes[in_use]
    if study.cluster is not None and (name := spec.cluster or spec.id):
        cluster = values.distinct(source.column(name))[0]
        cluster[cluster < 0] = cluster.max() + 1 + np.arange((cluster < 0).sum())
    arm = study.arms.indices(source.column(spec.treatment))
    holes = np.column_stack([_is_missing(source, name) for name in spec.outcomes])
    return holes, Assigned(arm, np.ones(len(arm)), cluster, stratum)


def _is_missing(source: Source, name: str) -> Bools:
    column = source.column(name)
    if not values.holds_numbers(column):
        return source.categories(name)[0] < 0
    codes = [values.as_number(code) for code in source.missing_codes(name)]
    return (column.isna() | column.isin(codes)).to_numpy(dtype=bool)
