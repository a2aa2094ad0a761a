"""All that a table shows of its design beyond the declared roles, such as stacked rounds."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import combinations
from typing import Any

import numpy as np
from scipy.special import chdtrc

from rrpolicy.arrays import Floats, Ints
from rrpolicy.notes import Note
from rrpolicy.settings.spec import Filter, joined_name
from rrpolicy.study.discovery import names
from rrpolicy.study.discovery.columns import Profile, Roles
from rrpolicy.study.discovery.groups import (
    by_arm,
    constant_within,
    crossed,
    first_rows,
    nearly_one_armed,
    tells_arm,
)
from rrpolicy.study.discovery.names import AFTER, BEFORE
from rrpolicy.study.discovery.together import Together, find_together

MOST_ROUNDS = 30
_IDS_TRIED = 5
_FIRST = re.compile(rf"{BEFORE.pattern}|\b(enrol|screen)")
_NO_PROGRAMME = re.compile(r"control|\b(ctrl|comparison|placebo|not?|none|untreated)\b")
_DAYS = {"year": 365, "month": 30, "week": 7}
# Each is shared among the columns of its kind. Few are named as places, so they need less.
_LEVELS = {"place": 0.005, "baseline": 0.001, "unknown": 0.001}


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
    """A column's codes: the baseline, then by any number or length of time, then the endline."""

    def time(code: int) -> tuple[int, list[float]]:
        words = names.spaced(column.shown(code))
        stage = 0 if _FIRST.search(words) else 2 if re.search(r"\b(end|final)", words) else 1
        if column.numeric:
            return stage, [float(column.value(code))]
        days = next((days for unit, days in _DAYS.items() if unit in words), 1)
        return stage, [days * float(number) for number in re.findall(r"\d+", words)]

    return sorted(range(column.levels), key=time)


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
    if column.is_called(names.ROUND):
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
    is_baseline = values[0] == 0 or bool(_FIRST.search(names.spaced(labels[0])))
    return Rounds(column.name, name, unit, values, labels, sure, is_baseline)


def other_arms(columns: Mapping[str, Profile], treatment: Profile) -> list[str]:
    """0/1 columns, named like arms, that mark a part of what `treatment` would call control."""
    if not treatment.is_dummy:
        return []
    found, free, taken = [], treatment.holds(0), treatment.holds(1)
    for column in columns.values():
        if column is treatment or not _is_sibling(column, treatment) or not column.is_dummy:
            continue
        marked = column.holds(1)
        # Some rows must be left for control: a column that takes all the rest is control's own.
        left = np.count_nonzero(free & ~marked)
        if not (marked & taken).any() and min(marked.sum(), left) >= 0.03 * len(free):
            found.append(column.name)
            free, taken = free & ~marked, taken | marked
    return found


def marks_control(column: Profile) -> bool:
    """Whether, by its name, a 1 stands for no programme."""
    return bool(_NO_PROGRAMME.search(column.words))


def _is_sibling(column: Profile, treatment: Profile) -> bool:
    if column.later or marks_control(column) or names.TAKE_UP.search(column.words):
        return False
    ours, theirs = column.words.split(), treatment.words.split()
    alike = len(ours) > 1 and len(theirs) > 1 and (ours[0] == theirs[0] or ours[-1] == theirs[-1])
    return alike or column.says(names.ARM)


@dataclass(frozen=True)
class Odds:
    """The arms' shares differ between a column's groups: that of `arm` from `low` to `high`.

    `kind` says what the column looks like: a "place" or batch, a "baseline" fact, or something
    "unknown". `lacking` are its values without every arm, of `groups` in all. As strata it has no
    place for `left_out` rows: theirs, and those where it is missing.
    """

    column: str
    kind: str
    strength: float
    arm: int
    low: float
    high: float
    groups: int
    lacking: tuple[object, ...]
    left_out: int

    @property
    def looks_like_strata(self) -> bool:
        return self.kind != "unknown"

    def filters(self) -> list[Filter]:
        """Those that leave out the rows which it has no place for."""
        filters = [Filter(self.column, "present")] if self.left_out else []
        if self.lacking:
            filters.append(Filter(self.column, "not in", self.lacking))
        return filters

    def evidence(self, label: str, arms: Sequence[str]) -> Note:
        return Note("evidence.odds", label=label, arm=arms[self.arm], low=self.low, high=self.high)


def find_odds(
    columns: Mapping[str, Profile],
    arm: Ints,
    roles: Roles,
    units: Ints | None,
    stratum: Ints | None,
) -> list[Odds]:
    """Beyond what `stratum` explains, the likeliest first. Each of the `units` counts once."""
    if units is not None and not nearly_one_armed(units, arm):
        units = None  # Then the rows were assigned, and not the units.
    count = (arm >= 0).sum() if units is None else units.max() + 1
    stratum = np.zeros_like(arm) if stratum is None else stratum
    kinds = {c: kind for c in columns.values() if (kind := _kind(c, roles, count))}
    tried = {kind: list(kinds.values()).count(kind) for kind in _LEVELS}
    found = []
    for column, kind in kinds.items():
        statistic, freedom = _chi_squared(column.codes, arm, units, stratum)
        unusual = freedom and chdtrc(freedom, statistic) * tried[kind] < _LEVELS[kind]
        if unusual and not _follows_arm(column, arm):
            found.append(_odds(column, kind, (statistic - freedom) / np.sqrt(freedom), arm))
    return sorted(found, key=lambda odds: (list(_LEVELS).index(odds.kind), -odds.strength))


def _kind(column: Profile, roles: Roles, units: int) -> str | None:
    """None for what cannot be strata, or may well have been changed by the programme."""
    if column.name in (roles.treatment, roles.sample_weight, *roles.outcomes):
        return None
    if not 1 < column.levels <= units / 3:
        return None
    # Dummies for places are numbered as rounds can be, so a bare number proves nothing here.
    late = column.later and column.wave is not None and column.wave.scheme != "_"
    # A yes or no under "school" or "clinic" more likely says who went to one.
    place = column.is_called(names.REGION if column.is_dummy else names.PLACE)
    drawn = column.is_called(names.BATCH) or column.says(names.CHANCE)
    if column.says(names.STRATA) or ((place or drawn) and not late):
        return "place"
    if column.name in roles.covariates or column.early:
        return "baseline" if column.is_code and not late else None
    if column.later or not column.is_code:
        return None
    if names.RESULT.search(column.words) or names.TAKE_UP.search(column.words):
        return None
    if names.FIXED_TRAIT.search(column.words):
        return "baseline"
    if column.levels == 2:
        return "unknown" if names.OPAQUE.fullmatch(column.words) else None
    if names.FIELDWORK.search(column.words):
        return "unknown"
    return "place" if _laid_out_as_places(column) else "unknown"


def _laid_out_as_places(column: Profile) -> bool:
    """Files are often sorted by place. And answers seldom split a sample into equal parts."""
    in_blocks = np.count_nonzero(np.diff(column.codes)) < 2 * column.levels
    even = column.sizes.max() < 1.5 * column.sizes.min() and not column.value_labels
    coded = names.OPAQUE.fullmatch(column.words)
    return column.missing < 0.02 and bool(in_blocks or column.names_a_group or (even and coded))


def _follows_arm(column: Profile, arm: Ints) -> bool:
    """A copy of the arm, or something that only one arm has. A real place for each arm is not."""
    if not tells_arm(column.codes, arm):
        return False
    table = by_arm(column.codes, arm)
    lumps = np.flatnonzero((table > 0.9 * table.sum(axis=0)).any(axis=1)).tolist()
    nowhere = any(
        column.value(code) == 0 or names.CONTROL.fullmatch(names.spaced(column.shown(code)))
        for code in lumps
    )
    return nowhere or column.missing > 0.1 or not column.is_called(names.PLACE)


def _chi_squared(groups: Ints, arm: Ints, units: Ints | None, stratum: Ints) -> tuple[float, int]:
    """Pearson's test of groups against arms, within strata, and its degrees of freedom."""
    groups = np.where((arm < 0) | (stratum < 0), -1, groups)
    part: Floats = np.ones(len(arm))
    if units is not None:
        # One entry for each unit in each group, as large as its share of the unit's rows.
        cell = crossed(units, groups)
        first = first_rows(cell)
        part = np.bincount(cell[cell >= 0])[cell[first]] / np.bincount(units)[units[first]]
        groups, arm, stratum = groups[first], arm[first], stratum[first]
    known = groups >= 0
    groups, arm, stratum, part = groups[known], arm[known], stratum[known], part[known]
    if not len(groups):
        return 0.0, 0
    totals = by_arm(stratum, arm, part)
    chances = (totals / np.maximum(totals.sum(axis=1, keepdims=True), 1e-12))[stratum].T
    expected, spread = (
        np.column_stack([np.bincount(groups, part**power * chance) for chance in chances])
        for power in (1, 2)
    )
    cells = spread > 0
    statistic = ((by_arm(groups, arm, part) - expected)[cells] ** 2 / spread[cells]).sum()
    return float(statistic), int((cells.any(axis=1).sum() - 1) * (cells.any(axis=0).sum() - 1))


def _odds(column: Profile, kind: str, strength: float, arm: Ints) -> Odds:
    table = by_arm(column.codes, arm)
    used = np.flatnonzero(table.any(axis=1))
    sizes = table[used].sum(axis=1)
    # The shares of a few rows say little.
    large = table[used[sizes >= min(30, np.median(sizes))]]
    shares = large / large.sum(axis=1, keepdims=True)
    t = 1 + int(np.ptp(shares, axis=0)[1:].round(9).argmax())
    lacking = tuple(column.value(code) for code in used.tolist() if not table[code].all())
    low, high = shares[:, t].min(), shares[:, t].max()
    left_out = int((arm >= 0).sum() - table[table.all(axis=1)].sum())
    return Odds(column.name, kind, strength, t, low, high, len(used), lacking, left_out)


@dataclass(frozen=True)
class DesignSigns:
    together: Together | None
    odds: list[Odds]
    rounds: Rounds | None
    other_arms: list[str]


def read_signs(
    columns: Mapping[str, Profile],
    arm: Ints,
    roles: Roles,
    units: Ints | None = None,
    stratum: Ints | None = None,
) -> DesignSigns:
    """`arm` (n,) is -1 for a row that has none. `units` and `stratum` are those declared."""
    together = find_together(columns, arm, roles, units)
    rounds = find_rounds(columns, arm, roles)
    odds = find_odds(columns, arm, roles, together.units if together else units, stratum)
    if rounds is not None and rounds.column in [each.column for each in odds]:
        # Unlinked rounds with their own odds are lotteries. In linked ones, that is attrition.
        if rounds.id is None and not rounds.is_baseline:
            rounds = None
        else:
            odds = [each for each in odds if each.column != rounds.column]
    treatment = columns.get(roles.treatment or "")
    return DesignSigns(together, odds, rounds, other_arms(columns, treatment) if treatment else [])
