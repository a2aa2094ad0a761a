"""Rounds of a survey that are stacked in rows."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import reduce
from itertools import combinations
from typing import Any

import numpy as np

from rrpolicy.arrays import Bools, Ints
from rrpolicy.notes import Note
from rrpolicy.settings.spec import joined_name, parts_of
from rrpolicy.study.discovery import names
from rrpolicy.study.discovery.columns import Profile, Roles
from rrpolicy.study.discovery.groups import (
    by_arm,
    constant_within,
    crossed,
    differs,
    filled,
)
from rrpolicy.study.discovery.waves import AFTER, BEFORE, MONTHS

MOST_ROUNDS = 30
_IDS_TRIED = 5
_FIRST = re.compile(rf"{BEFORE.pattern}|\b(enrol|screen)")
_MONTH = re.compile(rf"({'|'.join(MONTHS)})\w*")
_DAYS = {"year": 365, "month": 30, "week": 7}


@dataclass(frozen=True, eq=False)
class Rounds:
    """`column` holds `values`, in order of time and shown as `labels`. Where an `id` is found,
    each has a row in each round, and `units` (n,) are its codes.

    It `looks_like_rounds` by its name or values, or since only the outcomes change. The first
    round `is_baseline` where it is called so, or 0.
    """

    column: str
    id: str | None
    units: Ints | None
    values: tuple[Any, ...]
    labels: tuple[str, ...]
    looks_like_rounds: bool
    is_baseline: bool

    @property
    def evidence(self) -> Note:
        return Note("evidence.rounds", id=self.id, column=self.column, labels=self.labels)

    def arm_of_unit(self, arm: Ints, rounds: Profile) -> Ints:
        """Each row's unit's arm (n,), as last stated: a baseline may have none, or only control."""
        if self.units is None:
            return arm
        units = filled(self.units)
        latest = np.full(units.max() + 1, -1)
        for code in in_time_order(rounds):
            stated = (rounds.codes == code) & (arm >= 0)
            latest[units[stated]] = arm[stated]
        return latest[units]


def stated_rounds(column: Profile, id_name: str | None, columns: Mapping[str, Profile]) -> Rounds:
    """Those of a column that is known to hold rounds."""
    if id_name is None:
        tried = [*_single_ids(columns, Roles()), *_paired_ids(columns)]
        found = (each for each in tried if any(_once_for_each(each[1], [column])))
        return _rounds(column, *next(found, (None, None)))
    parts = (columns[name].codes for name in parts_of(id_name, columns))
    return _rounds(column, id_name, reduce(crossed, parts))


def find_rounds(columns: Mapping[str, Profile], arm: Ints | None, roles: Roles) -> Rounds | None:
    few = [
        column
        for column in columns.values()
        if 1 < column.levels <= MOST_ROUNDS and column.missing < 0.02
        if column.name not in (roles.treatment, *roles.outcomes)
    ]
    named = [*filter(named_as_rounds, few)]
    for name, unit in _single_ids(columns, roles):
        for column in _once_for_each(unit, [*named, *(c for c in few if c not in named)]):
            if column in named:
                return _rounds(column, name, unit)
            if arm is not None and _may_be_rounds(column, unit, arm, columns, roles):
                steady = [constant_within(columns[n].codes, unit) for n in roles.covariates]
                return _rounds(column, name, unit, bool(steady) and all(steady))
    for name, unit in _paired_ids(columns) if named else ():
        for column in _once_for_each(unit, named):
            return _rounds(column, name, unit)
    return next(_without_ids(named, columns, roles), None)


def in_time_order(column: Profile) -> list[int]:
    return sorted(range(column.levels), key=lambda code: time_of(column, code))


def first_and_last(column: Profile) -> tuple[Bools, Bools]:
    """The rows (n,) of those two rounds."""
    order = in_time_order(column)
    return column.codes == order[0], column.codes == order[-1]


def time_of(column: Profile, code: int) -> tuple[int, list[float]]:
    """A round's place: the baseline, then by any number or length of time, then the endline."""
    words = names.spaced(column.shown(code))
    stage = (
        0 if _FIRST.search(words) else 2 if re.search(r"\b(end|final|apres|despues)", words) else 1
    )
    if column.numeric:
        return stage, [float(column.value(code)) * (-1 if _marks_baseline(column) else 1)]
    dated = [str(MONTHS.index(w[:3]) + 1) if _MONTH.fullmatch(w) else w for w in words.split()]
    numbers = [float(word) for word in dated if word.isdecimal()]
    if numbers and numbers[-1] > 1900:
        numbers.reverse()  # As in Q4 2018, or 15/11/2018.
    days = next((days for unit, days in _DAYS.items() if unit in words), 1)
    return stage, [days * number for number in numbers]


def has_last_round(column: Profile) -> bool:
    """Whether their names put one round after all the others, as Spring and Autumn do not."""
    times = sorted(time_of(column, code) for code in range(column.levels))
    return len(times) < 2 or times[-2] < times[-1]


def _marks_baseline(column: Profile) -> bool:
    return column.is_dummy and column.is_called(BEFORE)


def is_later_round(label: str) -> bool:
    """Whether it is called a follow-up, or by the time since the start."""
    words = names.spaced(label)
    return bool(AFTER.search(words) or re.fullmatch(r"[1-9]\d? (week|month|year)s?", words))


def _is_id(sizes: Ints) -> bool:
    """Whether groups of these sizes could be units, with a row in each round."""
    return len(sizes) >= 10 and sizes.max() <= MOST_ROUNDS and (sizes > 1).mean() > 0.3


def _single_ids(columns: Mapping[str, Profile], roles: Roles) -> list[tuple[str, Ints]]:
    """The likeliest first."""
    ids = [c for c in columns.values() if c.missing < 0.02 and not c.unique and _is_id(c.sizes)]
    ids.sort(key=lambda c: (c.name != roles.id, not c.names_a_group, not c.is_code))
    return [(column.name, column.codes) for column in ids[:_IDS_TRIED]]


def _paired_ids(columns: Mapping[str, Profile]) -> Iterator[tuple[str, Ints]]:
    """Such as a village and a household's number in it, or a household and a member's."""
    parts = [c for c in columns.values() if c.names_a_group or names.MEMBER.search(c.words)]
    for first, second in combinations([c for c in parts if not c.missing][: 2 * _IDS_TRIED], 2):
        if _is_id(np.bincount(unit := crossed(first.codes, second.codes))):
            yield joined_name([first.name, second.name]), unit


def _once_for_each(unit: Ints, columns: list[Profile]) -> Iterator[Profile]:
    """Those with about as many values as a unit has rows, which hardly any unit repeats."""
    sizes = np.bincount(unit[unit >= 0])
    for column in (c for c in columns if -1 <= c.levels - sizes.max() <= 2):
        twice = sizes.sum() - (crossed(unit, column.codes).max() + 1)
        if twice <= 0.02 * (sizes - 1).sum() + column.missing * len(unit):
            yield column


def _without_ids(
    named: list[Profile], columns: Mapping[str, Profile], roles: Roles
) -> Iterator[Rounds]:
    """Rounds that surveyed other people, or whose rows cannot be linked."""
    for column in named:
        rounds = _rounds(column, None, None)
        # Under "endline", a 0 may mean only that the row was not surveyed then.
        surveyed = (columns[name].codes >= 0 for name in roles.outcomes)
        if not any(len(np.unique(column.codes[rows])) > 1 for rows in surveyed):
            continue
        # If everyone has one row, a numbered round is more likely one of enrolment.
        row_each = any(c.unique and c.says(names.ID) for c in columns.values())
        numbered = re.search("round|wave", column.words) and not row_each
        if _FIRST.search(names.spaced(rounds.labels[0])):
            yield rounds
        elif numbered or AFTER.search(column.words):
            yield replace(rounds, is_baseline=False)


def named_as_rounds(column: Profile) -> bool:
    if column.is_called(names.ROUND) or _marks_baseline(column):
        return True
    if column.numeric and not column.value_labels:
        return False
    shown = [names.spaced(column.shown(code)) for code in range(column.levels)]
    return any(map(_FIRST.search, shown)) and any(map(AFTER.search, shown))


def _may_be_rounds(
    column: Profile, unit: Ints, arm: Ints, columns: Mapping[str, Profile], roles: Roles
) -> bool:
    """Members are numbered too, but households differ in size, and the last numbers are rare."""
    if column.says(names.MEMBER) or column.says(names.TRAIT) or column.named_after_arm:
        return False
    changing = any(not constant_within(columns[n].codes, unit) for n in roles.outcomes)
    return changing and column.sizes.min() > 0.6 * unit.max() and constant_within(arm, unit)


def _rounds(column: Profile, name: str | None, unit: Ints | None, sure: bool = True) -> Rounds:
    order = in_time_order(column)
    values, labels = (tuple(map(read, order)) for read in (column.value, column.shown))
    return Rounds(column.name, name, unit, values, labels, sure, is_first_round(column, order[0]))


def is_first_round(column: Profile, code: int) -> bool:
    """Whether it is called 0 or the baseline."""
    start = int(_marks_baseline(column))
    return column.value(code) == start or bool(_FIRST.search(names.spaced(column.shown(code))))


def starts_before(rounds: Rounds, columns: Mapping[str, Profile], stated: Ints) -> bool:
    """Whether the first round precedes the programme: it is called so, or its rows have no arms
    yet, or the arms differ only later in something that every round asked."""
    column = columns[rounds.column]
    if rolls_out(column, stated, rounds.units):
        return False  # No one round is the follow-up.
    if rounds.is_baseline or rounds.units is None or is_later_round(rounds.labels[0]):
        return rounds.is_baseline
    first, last = first_and_last(column)
    arm = rounds.arm_of_unit(stated, column)
    if len(np.unique(stated[first])) == 1:
        return True
    then, later = np.where(first, arm, -1), np.where(last, arm, -1)
    asked = [c for c in columns.values() if c.numeric and (c.codes[first] >= 0).any()]
    changing = [c for c in asked if not constant_within(c.codes, rounds.units) and not c.is_trait()]
    alike = not any(differs(c.numbers, then, score=2.0) for c in changing)
    return alike and any(differs(c.numbers, later, score=4.0) for c in changing)


def rolls_out(rounds: Profile, arm: Ints, units: Ints | None) -> bool:
    """Whether rows change arms over the rounds, beyond a start at which all have one arm."""
    if units is not None and constant_within(arm, units):
        return False
    table = by_arm(rounds.codes, arm)[in_time_order(rounds)]
    table = table[table.any(axis=1)]
    shares = (table / table.sum(axis=1, keepdims=True))[int(np.count_nonzero(table[0]) == 1) :]
    return len(shares) > 1 and bool(np.ptp(shares, axis=0).max() > 0.15)
