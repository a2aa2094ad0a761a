"""Rounds of a survey that are stacked, with a row for each unit in each."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from rrpolicy.arrays import Ints
from rrpolicy.design.discovery import names
from rrpolicy.design.discovery.groups import constant_within, crossed
from rrpolicy.design.discovery.profile import Profile
from rrpolicy.design.discovery.roles import Roles
from rrpolicy.design.discovery.waves import AFTER, BEFORE
from rrpolicy.notes import Note

MOST_ROUNDS = 30
_IDS_TRIED = 5


@dataclass(frozen=True)
class Rounds:
    """`column` holds `values`, in order of time and shown as `labels`. Each `id` has a row in
    each, where an id is found. It `looks_like_rounds` by its name or values, or since only the
    outcomes change; the first round `is_baseline` where it is called so, or 0."""

    column: str
    id: str | None
    values: tuple[Any, ...]
    labels: tuple[str, ...]
    looks_like_rounds: bool
    is_baseline: bool

    @property
    def evidence(self) -> Note:
        return Note("evidence.rounds", id=self.id, column=self.column, labels=self.labels)

    def reshaping(self) -> dict[str, Any]:
        """The settings of a study that takes the first round as its baseline."""
        first, *_, last = self.values
        return {"id": self.id, "rounds": self.column, "baseline": first, "follow_up": last}


def find_rounds(columns: Mapping[str, Profile], arm: Ints | None, roles: Roles) -> Rounds | None:
    few = [
        column
        for column in columns.values()
        if 1 < column.levels <= MOST_ROUNDS and column.missing < 0.02
        if column.name not in (roles.treatment, *roles.outcomes)
    ]
    few.sort(key=lambda column: not _named_as_rounds(column))
    for unit in _ids(columns, roles):
        repeats = unit.sizes.sum() - unit.levels
        for column in (c for c in few if 0 <= c.levels - unit.sizes.max() + 1 <= 3):
            once_each = unit.sizes.sum() - (crossed(unit.codes, column.codes).max() + 1)
            if once_each > 0.02 * repeats + column.missing * len(column.values):
                continue
            if _named_as_rounds(column):
                return _rounds(column, unit.name, True)
            if arm is not None and _may_be_rounds(column, unit, arm, columns, roles):
                steady = [constant_within(columns[n].codes, unit.codes) for n in roles.covariates]
                return _rounds(column, unit.name, bool(steady) and all(steady))
    for column in filter(_named_as_rounds, few):
        rounds = _rounds(column, None, True)
        # Under "endline", a 0 may mean only that the row was not surveyed then.
        surveyed = [columns[name].codes >= 0 for name in roles.outcomes]
        asked_twice = any(len(np.unique(column.codes[rows])) > 1 for rows in surveyed)
        timed = BEFORE.search(names.spaced(rounds.labels[0])) or AFTER.search(column.words)
        if asked_twice and rounds.is_baseline and (timed or column.words in ("round", "period")):
            return rounds
    return None


def in_time_order(column: Profile) -> list[int]:
    """A column's codes: the baseline, then by any number in them, then the endline."""

    def time(code: int) -> tuple[int, list[float]]:
        words, value = names.spaced(column.shown(code)), column.value(code)
        stage = 0 if BEFORE.search(words) else 2 if re.search(r"\b(end|final)", words) else 1
        numbers = [float(value)] if column.numeric else map(float, re.findall(r"\d+", words))
        return stage, [*numbers]

    return sorted(range(column.levels), key=time)


def _ids(columns: Mapping[str, Profile], roles: Roles) -> list[Profile]:
    """Columns whose values mostly come a few times each, the likeliest ids first."""
    repeating = [
        column
        for column in columns.values()
        if column.levels >= 10 and column.missing < 0.02 and not column.unique
        if column.sizes.max() <= MOST_ROUNDS and (column.sizes > 1).mean() > 0.3
    ]
    repeating.sort(key=lambda c: (c.name != roles.id, not c.names_a_group, not c.is_code))
    return repeating[:_IDS_TRIED]


def _named_as_rounds(column: Profile) -> bool:
    if column.is_called(names.ROUND):
        return True
    if column.numeric and not column.value_labels:
        return False
    shown = [names.spaced(column.shown(code)) for code in range(column.levels)]
    return any(map(BEFORE.search, shown)) and any(map(AFTER.search, shown))


def _may_be_rounds(
    column: Profile, unit: Profile, arm: Ints, columns: Mapping[str, Profile], roles: Roles
) -> bool:
    """Members are numbered too, but households differ in size, and the last numbers are rare."""
    if column.says(names.MEMBER) or column.says(names.TRAIT) or column.follows_arm:
        return False
    changing = any(not constant_within(columns[n].codes, unit.codes) for n in roles.outcomes)
    return changing and column.sizes.min() > 0.6 * unit.levels and constant_within(arm, unit.codes)


def _rounds(column: Profile, unit: str | None, looks_like_rounds: bool) -> Rounds:
    order = in_time_order(column)
    values, labels = (tuple(map(read, order)) for read in (column.value, column.shown))
    is_baseline = values[0] == 0 or bool(BEFORE.search(names.spaced(labels[0])))
    return Rounds(column.name, unit, values, labels, looks_like_rounds, is_baseline)
