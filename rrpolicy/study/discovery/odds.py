"""Groups of rows that had their own odds of each arm: places, batches or periods."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from scipy.special import chdtrc

from rrpolicy.arrays import Floats, Ints
from rrpolicy.notes import Note
from rrpolicy.settings.spec import Filter, parts_of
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

# Each is shared among the columns of its kind. Few are named as places, so they need less.
_LEVELS = {"period": 0.002, "place": 0.005, "baseline": 0.001, "unknown": 0.001}
# So many rows do not agree in their arms by chance.
_BEYOND_CHANCE = 30


@dataclass(frozen=True)
class Odds:
    """The arms' shares differ between a column's groups: that of `arm` from `low` to `high`.

    `kind` says what the column looks like: a "period", a "place" or batch, a "baseline" fact, or
    something "unknown". `lacking` are its values without every arm, of `groups` in all. As strata
    it has no place for `left_out` rows: theirs, and those where it is missing.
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
        # Units that started sooner have more treated rows, so any fact about them would show.
        if steps := [c for c in columns.values() if _marks_steps(c, arm, units, roles)]:
            declared = (columns.get(name) for name in parts_of(roles.strata or "", columns))
            if any(c and (c in steps or c.is_period) for c in declared):
                return []
            return [_odds(min(steps, key=lambda column: column.levels), "period", np.inf, arm)]
        units = None  # Then the rows were assigned, and not the units.
    count = (arm >= 0).sum() if units is None else units.max() + 1
    stratum = np.zeros_like(arm) if stratum is None else stratum
    kinds = {c: kind for c in columns.values() if (kind := _kind(c, roles, count))}
    tried = {kind: list(kinds.values()).count(kind) for kind in _LEVELS}
    found = []
    for column, kind in kinds.items():
        statistic, freedom = _chi_squared(column.codes, arm, units, stratum)
        unusual = freedom and chdtrc(freedom, statistic) * tried[kind] < _LEVELS[kind]
        if unusual and not _follows_arm(column, kind, arm):
            found.append(_odds(column, kind, (statistic - freedom) / np.sqrt(freedom), arm))
    # Strata have every arm. What mostly lacks one, as days of fieldwork do, is something else.
    found = [each for each in found if each.looks_like_strata or each.left_out < 0.2 * len(arm)]
    return sorted(found, key=lambda odds: (list(_LEVELS).index(odds.kind), -odds.strength))


def _kind(column: Profile, roles: Roles, units: int) -> str | None:
    """None for what cannot be strata, or may well have been changed by the programme."""
    if column.name in (roles.treatment, roles.sample_weight, *roles.outcomes):
        return None
    if not 1 < column.levels <= units / 3:
        return None
    # Dummies for places are numbered as rounds can be, so a bare number proves nothing here.
    late = column.later and column.wave is not None and column.wave.scheme != "_"
    if column.is_period and not late:
        return "period"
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


def _marks_steps(column: Profile, arm: Ints, units: Ints, roles: Roles) -> bool:
    """Whether the units change arms with this column, as in a phased roll-out."""
    timed = column.is_period or column.is_date
    if column.levels < 2 or not (timed or _kind(column, roles, len(arm)) == "unknown"):
        return False
    cells, table = crossed(units, column.codes), by_arm(column.codes, arm)
    if column.missing > 0.1 or not constant_within(arm, cells):
        return False
    if len(arm) - cells.max() > _BEYOND_CHANCE:
        return bool((table.max(axis=1) < 0.9 * table.sum(axis=1)).any())
    # With a row or so in each cell, what shows it is how seldom a unit changes arms.
    stored = column.stored if column.numeric else column.stored.astype(str)
    order = np.lexsort([np.argsort(np.argsort(stored))[column.codes], units])
    changes = np.diff(arm[order])[np.diff(units[order]) == 0] != 0
    sizes = by_arm(units, arm)
    chance = (sizes.sum(axis=1) - (sizes**2).sum(axis=1) / np.maximum(sizes.sum(axis=1), 1)).sum()
    return timed and bool(changes.sum() < min(0.7 * chance, chance - _BEYOND_CHANCE))


def _follows_arm(column: Profile, kind: str, arm: Ints) -> bool:
    """A copy of the arm, or something that an arm lacks or was not asked. A real place or period
    for each arm is not."""
    table = by_arm(column.codes, arm)
    if not (tells_arm(column.codes, arm) or (np.count_nonzero(table, axis=0) == 1).any()):
        return False
    lumps = np.flatnonzero((table > 0.9 * table.sum(axis=0)).any(axis=1)).tolist()
    nowhere = any(
        column.value(code) == 0 or names.CONTROL.fullmatch(names.spaced(column.shown(code)))
        for code in lumps
    )
    is_real = kind == "period" or column.is_called(names.PLACE)
    return nowhere or column.missing > 0.1 or not is_real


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
