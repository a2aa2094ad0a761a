"""The timing check of rounds: are the outcomes after the programme, and the baseline before it?"""

from collections.abc import Iterator, Mapping

import numpy as np
import pandas as pd

from rrpolicy.analysis import Analysis
from rrpolicy.notes import Note
from rrpolicy.results.checks.balance import assigned
from rrpolicy.results.checks.check import Doubt, with_outcomes
from rrpolicy.settings.spec import baseline_name
from rrpolicy.study.discovery import names
from rrpolicy.study.discovery.columns import Profile, source_profiles
from rrpolicy.study.discovery.measures import likeness, may_be_outcome
from rrpolicy.study.discovery.waves import topic_of
from rrpolicy.study.gaps import UNUSUAL, VERY_UNUSUAL, gaps
from rrpolicy.study.selection import attribute, label_of

_MOST_COMPARED = 30
# A correlation far below that of anyone's age with itself.
_RELATED = 0.3


def rounds_in_doubt(analysis: Analysis) -> list[Doubt]:
    columns = source_profiles(analysis.study.source())
    # If the files are the wrong way round, swapping in the second one's columns would mend nothing.
    doubts = [*_swapped_files(analysis, columns)] or [*_early_outcomes(analysis, columns)]
    return [*_strangers_joined(analysis, columns), *doubts, *_late_baseline(analysis, columns)]


def _strangers_joined(analysis: Analysis, columns: Mapping[str, Profile]) -> Iterator[Doubt]:
    """Both files have the arm or a fixed trait, and it is unrelated, as most namesakes are."""
    twins = attribute(analysis.study.frame, "second_file").items()
    pairs = [
        (columns[old], columns[new]) for new, old in twins if old in columns and new in columns
    ]
    pairs = [(a, b) for a, b in pairs if min(a.levels, b.levels) > 1]
    arm = analysis.setup.spec.treatment
    fixed = [a.name for a, _ in pairs if a.name == arm or a.is_trait(names.FIXED_TRAIT)]
    # By ranks, which a code for no answer hardly moves.
    related = {a.name for a, b in pairs if likeness(a.sample.rank(), b.sample.rank()) > _RELATED}
    if fixed and related.isdisjoint(fixed) and 2 * len(related) < len(pairs):
        labels = [label_of(analysis.study.frame, name) for name in fixed]
        yield Doubt(True, [Note("timing.strangers", names=labels)])


def _early_outcomes(analysis: Analysis, columns: Mapping[str, Profile]) -> Iterator[Doubt]:
    """The first of several surveys may come before the programme. A baseline surely does."""
    study, spec = analysis.study, analysis.setup.spec
    outcomes = [columns[name] for name in spec.outcomes]
    # In y0 beside y1 as outcomes, the numbers are no rounds.
    numbered = any(column.wave and column.wave.scheme == "0" for column in outcomes)
    twins = attribute(study.frame, "second_file").values()
    early = [
        column
        for column in outcomes
        if column.name in twins
        or not (column.words.endswith("0") and (numbered or names.OPAQUE.fullmatch(column.words)))
    ]
    for timing, code in (("before", "baseline_outcome"), ("first", "first_outcome")):
        if not (found := [c for c in early if c.wave and c.wave.timing == timing]):
            continue
        later = {column.name: _later_round(column, columns) for column in found}
        labels = [label_of(study.frame, name) for name in later]
        notes = [Note(f"timing.{code}", labels=labels), Note("timing.use_later")]
        if fix := with_outcomes(spec, later):
            covariates = dict.fromkeys((*spec.covariates, *later))
            fix["covariates"] = tuple(name for name in covariates if name not in fix["outcomes"])
        action = Note("fix.later_outcomes", names=labels)
        yield Doubt(timing == "before", notes).offering(action, fix)


def _later_round(column: Profile, columns: Mapping[str, Profile]) -> str | None:
    """The same measure's column from the last round that has one."""
    topic = topic_of(column.words)
    same = {c.name: c.wave for c in columns.values() if c.wave and topic_of(c.words) == topic}
    later = {
        n: (w.name.startswith("end"), w.order)
        for n, w in same.items()
        if not w.early and w.name != "change"
    }
    return max(later, key=later.__getitem__, default=None)


def _swapped_files(analysis: Analysis, columns: Mapping[str, Profile]) -> Iterator[Doubt]:
    """The arms differ in the first file's measures, and not in the second's."""
    study = analysis.study
    second = attribute(study.frame, "second_file")
    if study.spec.design != "trial" or not {*study.spec.outcomes} <= {*second}:
        return
    dated = [c for c in columns.values() if c.wave and may_be_outcome(c, study.arm)]
    pairs = [c for c in dated if second.get(c.name) or c.name in second.values()]
    dated = pairs or [c for c in dated if c.wave and c.wave.by_file]
    before = _p_value(analysis, [c for c in dated if c.early and c.name not in second])
    if before < UNUSUAL < _p_value(analysis, [c for c in dated if c.later and c.name in second]):
        yield Doubt(before < VERY_UNUSUAL or bool(pairs), [Note("timing.swapped_files")])


def _late_baseline(analysis: Analysis, columns: Mapping[str, Profile]) -> Iterator[Doubt]:
    study, spec = analysis.study, analysis.setup.spec
    if study.earlier_round is None or spec.design != "trial":
        return
    asked = [columns[name] for name in map(baseline_name, spec.outcomes) if name in columns]
    if _p_value(analysis, asked) < UNUSUAL:
        about = {"baseline": spec.baseline, "earlier": study.earlier_round}
        notes, action = [Note("timing.late_baseline", **about)], Note("fix.baseline", **about)
        yield Doubt(True, notes).offering(action, {"baseline": study.earlier_round})


def _p_value(analysis: Analysis, columns: list[Profile]) -> float:
    """Of the arms being alike in these."""
    table = pd.DataFrame({c.name: c.numbers for c in columns[:_MOST_COMPARED]}).dropna(
        axis=1, how="all"
    )
    if table.empty:
        return 1.0
    return gaps(np.asarray(table.fillna(table.mean())), assigned(analysis)).p_value
