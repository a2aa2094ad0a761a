"""Bring a table to the shape that a study needs: one column for each role, and one row a unit.

What comes out is a plain table with plain settings, so that no later step knows of this one.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import reduce
from typing import Any

import numpy as np
import pandas as pd

from rrpolicy.arrays import Bools, Ints
from rrpolicy.errors import InputError
from rrpolicy.notes import Note
from rrpolicy.settings.spec import (
    NO_ARM,
    Filter,
    FilterWouldFix,
    StudySpec,
    baseline_name,
    joined_name,
    parts_of,
)
from rrpolicy.study.discovery import names
from rrpolicy.study.discovery.columns import Profile, profile_columns
from rrpolicy.study.discovery.groups import constant_within, crossed, first_rows
from rrpolicy.study.discovery.rounds import (
    MOST_ROUNDS,
    has_last_round,
    in_time_order,
    is_first_round,
    named_as_rounds,
    time_of,
)
from rrpolicy.study.lost import blank_lost
from rrpolicy.study.naming import put_names
from rrpolicy.study.selection import AT_BASELINE, MANY_LOST, attribute, column_of, own_label
from rrpolicy.study.skips import fill_skipped, find_skips
from rrpolicy.tables.values import category_key, distinct, with_names

_FEWEST_UNITS = 8
_FEW_SLIPS = 0.02


@dataclass(frozen=True)
class Rearranged:
    """`from_later_rounds` are columns with answers that the baseline round does not vouch for.
    `earlier_round` is the file's first, if a later one was taken as the baseline."""

    frame: pd.DataFrame
    spec: StudySpec
    notes: list[Note]
    from_later_rounds: frozenset[str] = frozenset()
    earlier_round: Any = None


def rearrange(frame: pd.DataFrame, spec: StudySpec) -> Rearranged:
    # Copy-on-write: these changes do not reach the caller's frame, nor their later edits ours.
    frame, notes = with_names(frame, spec.columns()).copy(deep=False), []
    for name in (spec.treatment, spec.cluster, spec.strata, spec.id):
        if name is not None and len(parts := parts_of(name, frame.columns)) > 1:
            frame[name] = combined(frame, parts, spec.missing_codes)
            notes.append(Note("combined", names=parts, column=name, rows=len(frame)))
            if name == spec.treatment and spec.control in (0, "0"):
                spec = replace(spec, control=NO_ARM)
    for name in spec.columns():
        column_of(frame, name)
    # Before any reshaping, since each round has its own lost rows and skips.
    notes += [*fill_skipped(frame, spec), *blank_lost(frame, spec), *find_skips(frame, spec)]
    tidy = Rearranged(frame, spec, [])
    if spec.rounds is not None and spec.id is not None:
        tidy = _reshape(frame, spec, spec.id, spec.rounds)
    notes += tidy.notes
    if Filter(spec.treatment, "present") not in spec.filters:
        notes += _carry_arm_down(tidy.frame, tidy.spec)
    return replace(tidy, spec=put_names(tidy.frame, frame, tidy.spec), notes=notes)


def _carry_arm_down(frame: pd.DataFrame, spec: StudySpec) -> list[Note]:
    """Where just one row of each unit has the arm, give it to the others, in place."""
    arm = profile_columns(frame, only=[spec.treatment])[spec.treatment]
    stated = arm.codes >= 0
    if stated.sum() < _FEWEST_UNITS or stated.mean() > 0.9:
        return []
    declared, rows = (spec.id, spec.cluster), np.arange(len(frame))
    columns = profile_columns(frame).values()
    in_one_round = any(
        named_as_rounds(c) and c.levels > 1 and np.ptp(c.codes[stated]) == 0
        for c in columns
        if c.levels <= MOST_ROUNDS
    )
    for column in sorted(columns, key=lambda c: (c.name not in declared, not c.names_a_group)):
        groups, filled = column.codes, [spec.treatment]
        if _heads_blocks(column, stated, spec):
            groups, filled = np.cumsum(stated) - 1, [spec.treatment, column.name]
        elif not _stated_once(groups, stated, in_one_round):
            continue
        stating = np.full(groups.max() + 2, -1)
        stating[groups[stated & (groups >= 0)]] = rows[stated & (groups >= 0)]
        taken = np.where(stated | (stating[groups] < 0), rows, stating[groups])
        for name in filled:
            frame[name] = column_of(frame, name).array.take(taken)
        about = {"rows": int((taken != rows).sum()), "column": spec.treatment, "by": column.name}
        return [Note("carried_down", "warning", **about)]
    return []


def _heads_blocks(column: Profile, stated: Bools, spec: StudySpec) -> bool:
    """Whether a group's name, like its arm, stands once above its rows, as merged cells leave it.

    Only a place or a family will do: any other column may be blank for rows outside the trial.
    """
    named = column.is_called(names.PLACE) or column.is_called(names.FAMILY)
    if not (named or column.name == spec.cluster) or not stated[0]:
        return False
    return column.unique and bool(((column.codes >= 0) == stated).all())


def _stated_once(groups: Ints, stated: Bools, in_one_round: bool) -> bool:
    """Whether each group has the arm on one row: its first, its last, or that of one round."""
    if (groups < 0).mean() > 0.05 or np.bincount(groups[stated] + 1)[1:].max(initial=0) != 1:
        return False
    if in_one_round:
        return bool(np.isin(groups[~stated], groups[stated]).mean() > 0.9)
    ends = (first_rows(groups), first_rows(groups[::-1])[::-1])
    return any((end != stated).sum() <= 0.1 * min(stated.sum(), (~stated).sum()) for end in ends)


def _reshape(frame: pd.DataFrame, spec: StudySpec, id_name: str, round_name: str) -> Rearranged:
    """The new table, and the settings that describe it."""
    linked = Filter(id_name, "present")
    has_id = linked.keeps(column_of(frame, id_name), spec.missing_codes.get(id_name, ()))
    if not (has_id.all() or (linked in spec.filters and has_id.any())):
        raise FilterWouldFix(
            Note("study.rows_without_id", rows=(~has_id).sum(), column=id_name), linked
        )
    columns = profile_columns(frame, np.flatnonzero(has_id), missing_codes=spec.missing_codes)
    unit, rounds = distinct(columns[id_name].values)[0], columns[round_name]
    first, last = _chosen_rounds(rounds, spec)
    earliest = in_time_order(rounds)[0] if first is None else first
    before, after, early = (_row_in(rounds, c, unit, id_name) for c in (first, last, earliest))
    with_role = {*spec.columns()}

    def rows_for(column: Profile, known: Bools, steady: bool) -> Ints:
        """Each unit's row to take the column from, or -1 for none."""
        if column.name in spec.outcomes:
            return after
        if column is rounds:
            return np.full(len(after), after.max())
        # What never changes is often asked just once, so any round's answer will do.
        anywhere = np.full(len(after), -1)
        anywhere[unit[known[:-1]]] = np.flatnonzero(known)
        if column.name in spec.covariates:
            return anywhere if steady else before
        # Any other column may come to say who is in need, so a later answer must not fill a blank.
        spare = column.name not in with_role and not column.names_a_group
        if spare and not steady and known[before].any():
            return before
        # A place or a filter's column must be as it was before the programme could change it.
        of_follow_up = (spec.treatment, spec.sample_weight, spec.take_up)
        preferred = after if column.name in of_follow_up else early
        return np.where(known[preferred], preferred, anywhere)

    wide, late = {}, set()
    for name, column in columns.items():
        known = np.append(column.codes >= 0, False)
        asked_early = known[early].any()
        steady = bool(asked_early) and constant_within(column.codes, unit)
        rows = rows_for(column, known, steady)
        wide[name] = column.values.array.take(rows, allow_fill=True)
        # A few who moved do not make a place a result of the programme.
        fixed = steady or (asked_early and column.names_a_group)
        if not fixed and (known[rows] & (rows != before)).any():
            late.add(name)
    asked = [n for n in spec.outcomes if (columns[n].codes[before[before >= 0]] >= 0).any()]
    earlier = {baseline_name(name): name for name in asked}
    for new, old in earlier.items():
        wide.setdefault(new, columns[old].values.array.take(before, allow_fill=True))

    def inherited(by_column: Mapping[str, Any]) -> dict[str, Any]:
        copies = {new: by_column[old] for new, old in earlier.items() if old in by_column}
        return {**copies, **by_column}

    table = pd.DataFrame(wide)
    labels = {new: own_label(frame, old) + AT_BASELINE for new, old in earlier.items()}
    table.attrs = frame.attrs | {
        "labels": {**labels, **attribute(frame, "labels")},
        "value_labels": inherited(attribute(frame, "value_labels")),
        "baseline_of": {n: old for n, old in earlier.items() if own_label(frame, n) == n},
    }
    plain = replace(
        spec,
        covariates=(*spec.covariates, *earlier),
        missing_codes=inherited(spec.missing_codes),
        scales=inherited(spec.scales),
        rounds=None,
        baseline=None,
        follow_up=None,
    )
    about = {"column": round_name, "rows": len(unit), "size": len(table), "count": len(earlier)}
    about["follow_up"] = rounds.shown(last)
    done = Note("reshaped_without_baseline", **about)
    if first is not None:
        done = Note("reshaped", baseline=rounds.shown(first), **about)
    notes = [
        done,
        *_backwards(rounds, first, last),
        *_changed_arms(columns[spec.treatment], unit, before),
    ]
    if (
        spec.follow_up is None
        and rounds.levels > 1 + (first is not None)
        and not has_last_round(rounds)
    ):
        notes.append(Note("unknown_last_round", "warning", grave=True, **about))
    if lost := int((~has_id).sum()):
        notes.insert(0, Note("no_id", column=id_name, rows=lost, among=len(frame)))
    for code, rows in ((first, before), (last, after)):
        if code is not None and (absent := int((rows < 0).sum())) > MANY_LOST * len(rows):
            counts = {"count": absent, "size": len(rows), "column": id_name}
            notes.append(Note("absent_from_round", "warning", round=rounds.shown(code), **counts))
    start = in_time_order(rounds)[0]
    skipped = first is not None and time_of(rounds, start) < time_of(rounds, first)
    return Rearranged(
        table, plain, notes, frozenset(late), rounds.value(start) if skipped else None
    )


def _backwards(rounds: Profile, first: int | None, last: int) -> list[Note]:
    """A follow-up that precedes the baseline, or that is called the baseline itself."""
    start, *_, end = in_time_order(rounds)
    early = (
        is_first_round(rounds, last)
        if first is None
        else time_of(rounds, last) < time_of(rounds, first)
    )
    if not early or last == end:
        return []
    fix = {"baseline": rounds.value(start), "follow_up": rounds.value(end)}
    action = Note("fix.reshape", first=rounds.shown(start), last=rounds.shown(end))
    about = {"column": rounds.name, "round": rounds.shown(last), "fix": fix, "action": action}
    return [Note("early_follow_up", "warning", grave=True, **about)]


def _changed_arms(arm: Profile, unit: Ints, before: Ints) -> list[Note]:
    arms_each = np.bincount(unit[first_rows(crossed(unit, arm.codes))])
    count = int((arms_each > 1).sum())
    # A baseline may have everyone in control. Any other change may be to the arm received.
    later = np.delete(np.arange(len(unit)), before[before >= 0])
    at_baseline = np.unique(arm.codes[before[before >= 0]])
    all_start_alike = (at_baseline >= 0).sum() == 1 and constant_within(
        arm.codes[later], unit[later]
    )
    grave = count > _FEW_SLIPS * len(arms_each) and not all_start_alike
    return (
        [Note("arm_changes", "warning", column=arm.name, count=count, grave=grave)] if count else []
    )


def _chosen_rounds(rounds: Profile, spec: StudySpec) -> tuple[int | None, int]:
    if not 1 < rounds.levels <= MOST_ROUNDS:
        raise InputError(
            Note("study.not_rounds", column=rounds.name, count=rounds.levels, most=MOST_ROUNDS)
        )
    order = in_time_order(rounds)

    def code_of(given: object) -> int:
        for code in order:
            if category_key(given) in map(category_key, (rounds.value(code), rounds.shown(code))):
                return code
        known = [*map(rounds.shown, order)]
        raise InputError(
            Note("study.no_such_round", name=str(given), column=rounds.name, known=known)
        )

    first = None if spec.baseline is None else code_of(spec.baseline)
    last = order[-1] if spec.follow_up is None else code_of(spec.follow_up)
    if first == last:
        raise InputError(Note("study.one_round_twice", round=rounds.shown(last)))
    return first, last


def _row_in(rounds: Profile, code: int | None, unit: Ints, id_name: str) -> Ints:
    """Each unit's row in a round, or -1."""
    found = np.full(unit.max() + 1, -1)
    if code is None:
        return found
    rows = np.flatnonzero(rounds.codes == code)
    found[unit[rows]] = rows
    if twice := len(rows) - (found >= 0).sum():
        raise InputError(
            Note("study.id_twice_in_round", round=rounds.shown(code), column=id_name, count=twice)
        )
    return found


def combined(
    frame: pd.DataFrame, parts: list[str], missing_codes: Mapping[str, Any] | None = None
) -> pd.Series:
    """One column for several. Where all are 0/1, a row is named by those that are 1."""
    for name in parts:
        column_of(frame, name)
    columns = list(profile_columns(frame, None, parts, missing_codes).values())
    marks = all(c.numeric and set(c.stored) <= {0, 1} for c in columns)
    cells = reduce(crossed, (column.codes + 1 for column in columns))
    texts: list[str | None] = []
    for codes in np.column_stack([column.codes[first_rows(cells)] for column in columns]):
        given = {c: c.value(code) for c, code in zip(columns, codes, strict=True) if code >= 0}
        marked = [column.name for column, value in given.items() if value == 1]
        if marks and marked:
            texts.append(joined_name(marked))
        elif len(given) < len(parts):
            texts.append(None)
        else:
            texts.append(NO_ARM if marks else " / ".join(map(str, given.values())))
    return pd.Series(np.array(texts, dtype=object)[pd.factorize(cells)[0]], frame.index, "str")
