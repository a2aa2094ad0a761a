"""Does the file show a design that the study was not told of?"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from rrpolicy.analysis import Analysis
from rrpolicy.arrays import Bools, Floats, Ints
from rrpolicy.notes import Note
from rrpolicy.results.checks.balance import assigned
from rrpolicy.results.checks.check import Check, Doubt, judged, with_outcomes
from rrpolicy.settings.spec import NO_ARM, Filter, joined_name
from rrpolicy.study.discovery.columns import Profile, profile_columns, source_profiles
from rrpolicy.study.discovery.groups import by_arm, crossed, restates_arm
from rrpolicy.study.discovery.odds import Odds
from rrpolicy.study.discovery.rounds import (
    MOST_ROUNDS,
    Rounds,
    has_last_round,
    in_time_order,
    is_later_round,
)
from rrpolicy.study.gaps import UNUSUAL, gaps
from rrpolicy.study.prepare import Prepared
from rrpolicy.study.selection import answers_of, label_of

_MOST_ODDS_TRIED = 10
# A bias of half a standard error already takes a 95% interval's coverage down to 92%.
_MATERIAL = 0.5
# How far a shift must stand out from its own noise: in the outcomes' mean, and in any one of them.
_CLEAR_IN_MEAN, _CLEAR_IN_ONE = 2.0, 2.8


class Undeclared(Check):
    code = "design"

    def doubts_behind(self, check: Check) -> Sequence[Doubt]:
        """Those whose fix may settle a check. Unequal odds on a covariate show as poor balance."""
        if check.code != "balance" or check.status == "ok":
            return check.doubts
        return [d for d in self.doubts if any(note.code == "odds.harmless" for note in d.findings)]


def check_design(analysis: Analysis) -> Undeclared:
    study, signs = analysis.study, analysis.study.signs
    doubts = [*_arms_as_outcomes(analysis), *_other_arms(analysis), *_restarted_numbers(study)]
    if signs.rounds is not None:
        doubts.append(_stacked(analysis, signs.rounds))
    if study.spec.design == "trial" and study.known_propensity is None and signs.odds:
        tried = (_unequal(analysis, odds) for odds in signs.odds[:_MOST_ODDS_TRIED])
        # Only one, since they often go together, as districts and regions do.
        doubts.append(max(tried, key=lambda doubt: doubt.grave))
    together = signs.together and signs.together.labelled_evidence(study.frame)
    if together and not study.spec.keep_together:
        doubts.append(Doubt(False, [Note("design.declined", evidence=together)]))
    doubts.sort(key=lambda doubt: not doubt.grave)
    findings = [note for doubt in doubts for note in doubt.findings]
    if together and study.spec.keep_together:
        findings.append(Note("design.kept", evidence=together))
    return Undeclared(judged(doubts), findings or [Note("design.fine")], doubts=doubts)


def _arms_as_outcomes(analysis: Analysis) -> Iterator[Doubt]:
    study, listed = analysis.study, analysis.setup.spec.outcomes
    columns = source_profiles(study.source(), listed)
    if copies := [name for name in listed if restates_arm(columns[name].codes, study.arm)]:
        labels = [label_of(study.frame, name) for name in copies]
        notes = [Note("design.outcome_is_arm", names=labels), Note("design.other_outcomes")]
        fix = with_outcomes(analysis.setup.spec, dict.fromkeys(copies))
        yield Doubt(True, notes).offering(Note("fix.no_outcomes", names=labels), fix)


def _other_arms(analysis: Analysis) -> Iterator[Doubt]:
    study, spec = analysis.study, analysis.setup.spec
    crossing, others = study.signs.crossing, study.signs.other_arms
    if others and len(answers_of(study.frame, spec.treatment).keys) == 2:
        name = joined_name([spec.treatment, *others])
        notes = [Note("design.other_arms", names=[label_of(study.frame, n) for n in others])]
        combined = {"treatment": name, "control": NO_ARM, "arms": None}
        yield Doubt(True, notes).offering(Note("fix.combine"), combined)
    else:  # Only 0/1 columns can be combined.
        crossing = crossing | dict.fromkeys(others, 0)
    for name, control in crossing.items():
        # Its name alone may mislead, as that of a medical treatment does.
        grave = name in others or _depends_on(analysis, _profile(study, name))
        test, label = Filter(name, "==", control), label_of(study.frame, name)
        fix = None if control is None else {"filters": (*spec.filters, test)}
        doubt = Doubt(grave, [Note("design.crossing", column=name, label=label)])
        yield doubt.offering(
            Note("fix.only_control", label=label), fix, spec.filters_may_name_people
        )


def _depends_on(analysis: Analysis, column: Profile) -> bool:
    """Whether the rows of any one of its values would give another effect."""
    alone = (np.where(column.codes == code, 0, -1) for code in range(column.levels))
    return any(_moves(analysis, rows) for rows in alone)


def _restarted_numbers(study: Prepared) -> Iterator[Doubt]:
    restart, cluster = study.signs.restart, study.spec.cluster
    if restart is not None and cluster is not None:
        name = joined_name([restart, cluster])
        place, numbered = (label_of(study.frame, n) for n in (restart, cluster))
        doubt = Doubt(True, [Note("design.restart", place=place, numbered=numbered, cluster=name)])
        yield doubt.offering(Note("fix.cluster", cluster=name), {"cluster": name})


def _stacked(analysis: Analysis, rounds: Rounds) -> Doubt:
    study = analysis.study
    column = _profile(study, rounds.column)
    # Outcomes from before the programme dilute its effect, whatever their noise hides.
    may_be_baseline = rounds.id is not None and not _acts(analysis, column.holds(rounds.values[0]))
    depends = rounds.is_baseline or may_be_baseline or _depends_on(analysis, column)
    first, *_, last = rounds.labels
    about = {"label": label_of(study.frame, rounds.column), "first": first, "last": last}
    grave = rounds.looks_like_rounds and depends
    if rounds.id is None:
        last_only = Filter(rounds.column, "==", rounds.values[-1])
        fix = {"filters": (*analysis.setup.spec.filters, last_only)}
        notes = [Note("design.mixed_rounds", **about)]
        private = analysis.setup.spec.filters_may_name_people
        return Doubt(grave, notes).offering(Note("fix.one_round", **about), fix, private)
    # A baseline whose rows have no arm or no outcome is not among the rows in use.
    (whole,) = profile_columns(study.frame, None, [column.name], study.spec.missing_codes).values()
    start = in_time_order(whole)[0]
    baseline, about["first"] = whole.value(start), whole.shown(start)
    action = Note("fix.reshape", **about)
    if baseline != rounds.values[0]:
        grave |= rounds.looks_like_rounds and not study.spec.filters
    elif not (rounds.is_baseline or may_be_baseline) or is_later_round(first):
        baseline, action = None, Note("fix.one_round", **about)
    notes = [Note("design.stacked" if grave else "design.maybe_stacked", evidence=rounds.evidence)]
    follow_up = rounds.values[-1]
    if baseline is None:
        only_first = not (may_be_baseline or _acts(analysis, column.holds(follow_up)))
        if only_first or not has_last_round(whole):
            return Doubt(grave, notes)  # The order of the rounds is in doubt, so the user must say.
    reshape = {"id": rounds.id, "rounds": column.name, "baseline": baseline, "follow_up": follow_up}
    return Doubt(grave, notes).offering(action, reshape)


def _unequal(analysis: Analysis, odds: Odds) -> Doubt:
    study, spec = analysis.study, analysis.setup.spec
    label, codes = label_of(study.frame, odds.column), _profile(study, odds.column).codes
    evidence = odds.evidence(label, study.arms.labels)
    if odds.kind == "period" and odds.groups > MOST_ROUNDS:
        return Doubt(True, [Note("design.dated", label=label)])
    if len(odds.lacking) == odds.groups:
        return Doubt(odds.kind in ("place", "period"), [Note("design.confounded", label=label)])
    name = joined_name([*filter(None, [spec.strata]), odds.column])
    if grave := odds.looks_like_strata and _moves(analysis, codes):
        code = "calendar" if odds.kind == "period" else "matter"
    else:
        code = "harmless" if odds.looks_like_strata else "unknown"
    notes = [evidence, Note(f"odds.{code}", strata=label_of(study.frame, name))]
    fix: dict[str, Any] = {"strata": name}
    if filters := odds.filters():
        fix["filters"] = (*spec.filters, *filters)
    if odds.left_out:
        notes.append(Note("odds.lacking", size=odds.left_out))
    private = bool(filters) and spec.filters_may_name_people
    return Doubt(grave, notes).offering(Note("fix.strata", label=label), fix, private)


def _profile(study: Prepared, name: str) -> Profile:
    return source_profiles(study.source(), [name])[name]


def _acts(analysis: Analysis, rows: Bools) -> bool:
    """Whether the arms clearly differ in some outcome among `rows`, as they cannot at baseline."""
    sample, study = analysis.sample, analysis.study
    y = np.empty(sample.y.shape)
    y[sample.split.order] = sample.y
    if len(np.unique(study.arm[rows])) < len(study.arms):
        return False
    return gaps(y[rows], assigned(analysis).among(rows)).p_value < UNUSUAL


def _moves(analysis: Analysis, groups: Ints) -> bool:
    """Whether comparing arms only within `groups` would move an average effect materially.

    The doubly robust estimate moves by the outcome model's residuals, weighted anew.
    """
    design = assigned(analysis)
    strata = crossed(design.strata(), groups)
    kept = np.append(by_arm(strata, design.arm).all(axis=1), False)[strata]
    if not kept.any():
        return True
    old, new = design.mass(), np.zeros(len(strata))
    new[kept] = replace(design, stratum=strata, propensity=None).among(kept).mass()
    residuals, clusters = _residuals(analysis), design.clusters()
    clear = np.append(np.full(residuals.shape[1] - 1, _CLEAR_IN_ONE), _CLEAR_IN_MEAN)

    def noise(mass: Floats) -> Floats:
        return np.array([np.linalg.norm(np.bincount(clusters, mass * e)) for e in residuals.T])

    for t in range(1, design.arm.max() + 1):
        sign = (design.arm == t).astype(float) - (design.arm == 0)
        shift = np.abs(sign * (new - old) @ residuals)
        least = np.maximum(_MATERIAL * noise(sign * old), clear * noise(sign * (new - old)))
        if (shift > least + 1e-9).any():
            return True
    return False


def _residuals(analysis: Analysis) -> Floats:
    """Of the full-rank outcome model (n, k + 1), in the study's order. The last is their mean."""
    sample = analysis.sample
    slopes = analysis.scorer.models.replicates.pick(0).coefficients(analysis.max_rank)
    residuals = np.empty(sample.y.shape)
    for t, slope in enumerate(slopes):
        own = sample.arm == t
        residuals[sample.split.order[own]] = sample.y[own] - sample.design[own] @ slope
    return np.column_stack([residuals, residuals.mean(axis=1)])
