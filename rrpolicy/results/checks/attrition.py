"""Are outcomes missing, and more often or for other kinds of row in one arm than another?"""

from dataclasses import dataclass, replace
from functools import reduce

import numpy as np

from rrpolicy.analysis import Analysis
from rrpolicy.arrays import Bools, Floats, Ints, one_hot
from rrpolicy.model.effects.curves import SEARCHED_ROWS, pilot_rows
from rrpolicy.model.missing import FEW_HOLES, chance_of_answer, with_terms
from rrpolicy.notes import Note
from rrpolicy.results.checks.balance import assigned
from rrpolicy.results.checks.check import Check, Doubt, Status
from rrpolicy.study.arms import choose_arms
from rrpolicy.study.discovery.groups import crossed, filled, joined
from rrpolicy.study.gaps import UNUSUAL, VERY_UNUSUAL, Assigned, gaps
from rrpolicy.study.prepare import Prepared, filtered
from rrpolicy.study.selection import Source, label_of
from rrpolicy.tables import values

MUCH_MISSING = 0.2
LARGE_GAP = 0.05
# How far the losses part the arms, in a covariate's standard deviations.
_SOME_SHIFT = 0.03
# Rows with less chance of answering than this have no like among those who did.
_SLIM_CHANCE, _SOME_ROWS = 0.1, 0.01


@dataclass(frozen=True, eq=False)
class Attrition(Check):
    """`missing` (arms, k) is the share of each arm's rows that lack each outcome. `selective` says
    that the arms lose different kinds of row."""

    code = "attrition"
    labels: tuple[str, ...]
    arms: tuple[str, ...]
    missing: Floats
    p_value: float
    selective: bool = False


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
    if (kinds := _other_kinds(analysis)) is None:
        return Attrition(status, [finding], labels, arms, missing, p_value)
    findings = [finding, kinds]
    if status != "problem" and kinds.code == "attrition.corrected":
        status = "caution"
    elif status != "problem":
        status, findings = "problem", [kinds, finding]  # A problem's cause comes first.
    doubts = []
    if fix := kinds.fix:
        doubts = [Doubt(True, findings, Note("fix.keep_incomplete"), fix)]
    return Attrition(status, findings, labels, arms, missing, p_value, True, doubts=doubts)


def _other_kinds(analysis: Analysis) -> Note | None:
    """Where answering follows a covariate differently by arm, and whether stand-ins can mend it."""
    uncut = analysis.uncut
    study, sample = uncut.study, uncut.sample
    rows = pilot_rows(sample.design, SEARCHED_ROWS)
    arm, order = sample.arm[rows], sample.split.order[rows]
    x = with_terms(sample.design[rows], sample.bends, sample.weight[rows])
    holes = np.isnan(study.outcomes.raw[order])
    # Outcomes with the same holes need one test between them.
    holed = {h.tobytes(): j for j, h in enumerate(holes.T) if h.sum() >= FEW_HOLES}.values()
    if not holed or sample.q == 1:
        return None
    design = replace(assigned(uncut).among(order), weight=np.ones(len(arm)))
    alike = np.hstack([x, one_hot(arm, sample.arms).T])
    surprise = holes - alike @ np.linalg.lstsq(alike, holes)[0]
    tests = {j: gaps(surprise[:, [j]] * x[:, 1:], design) for j in holed}
    j, found = min(tests.items(), key=lambda test: test[1].p_value)
    p_value = found.p_value * len(tests)
    if p_value >= VERY_UNUSUAL or np.abs(found.difference).max() < _SOME_SHIFT:
        return None
    by = _label_of_predictor(uncut, int(found.p_values.min(axis=0).argmin()))
    about = {"p": p_value, "label": study.outcomes.labels[j], "by": by}
    if study is not analysis.study:
        return Note("attrition.uncorrected", fix={"missing_outcomes": "keep"}, **about)
    for t, label in enumerate(study.arms.labels):
        chance = chance_of_answer(x[arm == t], ~holes[arm == t, j], design.weight[arm == t])
        if (share := np.mean(chance < _SLIM_CHANCE)) > _SOME_ROWS:
            return Note("attrition.none_like_them", arm=label, share=share, **about)
    return Note("attrition.corrected", **about)


def _label_of_predictor(analysis: Analysis, position: int) -> str:
    """The predictors are the independent features, any strata, and then the sample's `bends`."""
    study, sample = analysis.study, analysis.sample
    columns = [*range(sample.q - 1), *(term.pieces[0].column for term in sample.bends)]
    names = [study.covariates.features[i].column for i in study.covariates.independent]
    column = columns[position]
    return label_of(study.frame, names[column] if column < len(names) else study.spec.strata or "")


def everyone_assigned(analysis: Analysis) -> tuple[Ints, Bools, Assigned]:
    """With the rows left out for lacking an outcome or a weight: their places in the frame (n,),
    the holes (n, k) and the design.

    Survey weights are not used: they are often made to hide non-response.
    """
    spec, uncut = analysis.study.spec, analysis.uncut
    study = uncut.study
    source = filtered(study.frame, spec)
    if len(source.rows) > len(study.rows):
        source.spec = replace(spec, arms=study.arms.values)
        choose_arms(source)
    if len(source.rows) == len(study.rows):
        design = replace(assigned(uncut), weight=np.ones(len(study.rows)))
        return study.rows, np.isnan(study.outcomes.raw), design

    stratum = cluster = None
    if spec.strata is not None and assigned(uncut).propensity is None:
        codes = source.categories(spec.strata)[0]
        # Only the strata in use are sure to hold every arm.
        in_use = np.isin(codes, codes[np.isin(source.rows, study.rows)])
        source.rows, stratum = source.rows[in_use], codes[in_use]
    if study.cluster is not None:
        cluster = _clusters(study, source)
    arm = study.arms.indices(source.column(spec.treatment))
    holes = np.column_stack([_is_missing(source, name) for name in spec.outcomes])
    design = Assigned(arm, np.ones(len(arm)), cluster, stratum)
    return source.rows, holes, design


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
