"""Are outcomes missing, and more often in one arm than another?"""

from dataclasses import dataclass, replace
from functools import reduce

import numpy as np

from rrpolicy.analysis import Analysis
from rrpolicy.arrays import Bools, Floats, Ints
from rrpolicy.notes import Note
from rrpolicy.results.checks.balance import assigned
from rrpolicy.results.checks.check import Check, Status
from rrpolicy.study.arms import choose_arms
from rrpolicy.study.discovery.groups import crossed, filled, joined
from rrpolicy.study.gaps import UNUSUAL, VERY_UNUSUAL, Assigned, gaps
from rrpolicy.study.prepare import Prepared, filtered
from rrpolicy.study.selection import Source
from rrpolicy.tables import values

MUCH_MISSING = 0.2
LARGE_GAP = 0.05


@dataclass(frozen=True, eq=False)
class Attrition(Check):
    """`missing` (arms, k) is the share of each arm's rows that lack each outcome."""

    code = "attrition"
    labels: tuple[str, ...]
    arms: tuple[str, ...]
    missing: Floats
    p_value: float


def check_attrition(analysis: Analysis) -> Attrition:
    study = analysis.study
    labels, arms = study.outcomes.labels, study.arms.labels
    _, holes, design = everyone_assigned(analysis)
    if not holes.any():
        none = np.zeros((len(arms), len(labels)))
        return Attrition("ok", [Note("attrition.none")], labels, arms, none, 1.0)

    found = gaps(holes.astype(float), design)
    missing, shares, p_value = found.means, holes.mean(axis=0), found.p_value
    status: Status
    if p_value < UNUSUAL:
        sizes = np.abs(found.difference)
        clearest = np.lexsort([-sizes.ravel(), found.p_values.ravel()])[0]
        t, j = np.unravel_index(clearest, sizes.shape)
        status = "problem" if p_value < VERY_UNUSUAL and sizes[t, j] > LARGE_GAP else "caution"
        rates = {"arm": arms[t + 1], "share": missing[t + 1, j], "control": missing[0, j]}
        finding = Note("attrition.uneven", p=p_value, label=labels[j], **rates)
    else:
        status = "caution" if shares.max() > MUCH_MISSING else "ok"
        code = "attrition.even" if status == "ok" else "attrition.even_but_much"
        finding = Note(code, p=p_value, label=labels[shares.argmax()], share=shares.max())
    return Attrition(status, [finding], labels, arms, missing, p_value)


def everyone_assigned(analysis: Analysis) -> tuple[Bools, Bools, Assigned]:
    """With the rows left out for lacking an outcome or a weight: whether each is in use (n,), the
    holes (n, k) and the design.

    Survey weights are not used: they are often made to hide non-response.
    """
    study, spec = analysis.study, analysis.study.spec
    source = filtered(study.frame, spec)
    if len(source.rows) > len(study.rows):
        source.spec = replace(spec, arms=study.arms.values)
        choose_arms(source)
    if len(source.rows) == len(study.rows):
        design = replace(assigned(analysis), weight=np.ones(len(study.rows)))
        return np.ones(len(study.rows), bool), np.isnan(study.outcomes.raw), design

    stratum = cluster = None
    if spec.strata is not None and assigned(analysis).propensity is None:
        codes = source.categories(spec.strata)[0]
        # Only the strata in use are sure to hold every arm.
        in_use = np.isin(codes, codes[np.isin(source.rows, study.rows)])
        source.rows, stratum = source.rows[in_use], codes[in_use]
    if study.cluster is not None:
        cluster = _clusters(study, source)
    arm = study.arms.indices(source.column(spec.treatment))
    holes = np.column_stack([_is_missing(source, name) for name in spec.outcomes])
    design = Assigned(arm, np.ones(len(arm)), cluster, stratum)
    return np.isin(source.rows, study.rows), holes, design


def _clusters(study: Prepared, source: Source) -> Ints:
    """The study's clusters, with the rows that it left out put in theirs where a column tells."""
    by_row = np.full(len(study.frame), -1)
    by_row[study.rows] = study.cluster
    found = study.signs.together if study.spec.keep_together else None
    cluster, declared = filled(by_row[source.rows]), study.spec.cluster or study.spec.id
    for names in filter(None, ([declared] if declared else [], [*found.columns] if found else [])):
        codes = (values.distinct(source.column(name))[0] for name in names)
        cluster = joined(cluster, reduce(crossed, codes))
    return cluster


def _is_missing(source: Source, name: str) -> Bools:
    column = source.column(name)
    if not values.holds_numbers(column):
        return source.categories(name)[0] < 0
    codes = [values.as_number(code) for code in source.missing_codes(name)]
    return (column.isna() | column.isin(codes)).to_numpy(dtype=bool)
