"""Folds and jackknife groups that keep clusters whole and ignore the order of the rows."""

from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from rrpolicy.arrays import Bools, Floats, Ints
from rrpolicy.study.discovery.groups import joined

FOLDS = 5
SMALL_CELL = 4


@dataclass(frozen=True)
class Split:
    """Rows arranged so that each jackknife group, and each fold of groups, is one slice.

    `order` (n,) lists the study's rows in that arrangement; every other array follows it.
    `bounds` (G + 1,) and `fold_bounds` (K + 1,) are the row offsets of groups and folds.
    `unit` numbers the units at random, and `seedless_unit` by their content alone.
    `model_group` (n,) are the groups of seed 0. The rank, curves and propensities go by those, so
    that trying seeds cannot move an average effect.
    """

    order: Ints
    unit: Ints
    group: Ints
    bounds: Ints
    fold_of_group: Ints
    fold_bounds: Ints
    seedless_unit: Ints
    model_group: Ints

    @property
    def groups(self) -> int:
        return len(self.bounds) - 1

    @property
    def folds(self) -> int:
        return len(self.fold_bounds) - 1

    def fold_rows(self, fold: int) -> slice:
        return slice(int(self.fold_bounds[fold]), int(self.fold_bounds[fold + 1]))

    def model_folds(self) -> list[Ints]:
        """The rows of each fold of `model_group`."""
        fold = self.fold_of_group[self.model_group]
        return [np.flatnonzero(fold == f) for f in range(self.folds)]

    def other_folds(self, arm: Ints, repeat: int) -> list[Ints]:
        """The rows of each fold when the units are dealt afresh, balanced by `arm` (n,).

        The deals owe nothing to the study's seed, so that trying seeds cannot tip a close result.
        """
        arm_of = np.zeros(self.unit.max() + 1, dtype=int)
        np.maximum.at(arm_of, self.seedless_unit, arm)  # A unit, such as a pair, may hold several.
        deck = np.lexsort((np.random.default_rng(repeat).random(len(arm_of)), arm_of))
        fold = (np.argsort(deck) % self.folds)[self.seedless_unit]
        return [np.flatnonzero(fold == f) for f in range(self.folds)]

    def group_sums(self, table: Floats, multiplier: Floats) -> Floats:
        """Sums (G, c) of `multiplier` (n,) times the rows of `table` (n, c), by group."""
        return sums_by(self.group, self.groups, table, multiplier)

    def fold_sums(self, by_group: Floats) -> Floats:
        """Add sums by group (G, ...) into sums by fold (K, ...)."""
        starts = np.searchsorted(self.fold_of_group, np.arange(self.folds))
        return np.add.reduceat(by_group, starts, axis=0)


def sums_by(code: Ints, codes: int, table: Floats, multiplier: Floats) -> Floats:
    """Sums (codes, c) of `multiplier` (n,) times the rows of `table` (n, c), by `code` (n,)."""
    rows = len(code)
    return sparse.csc_array((multiplier, code, np.arange(rows + 1)), shape=(codes, rows)) @ table


def leave_one_out(parts: Floats) -> Floats:
    """From sums by part (G, ...): the total, then the total without each part (G + 1, ...)."""
    total = parts.sum(axis=0, keepdims=True)
    return np.concatenate([total, total - parts])


def scramble(bits: Ints) -> Ints:
    """A 64-bit hash of each integer (the SplitMix64 finaliser)."""
    bits = bits.astype(np.uint64) + np.uint64(0x9E3779B97F4A7C15)
    bits = (bits ^ (bits >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return bits ^ (bits >> np.uint64(31))


def content_key(columns: Iterable[Floats], rows: int) -> Ints:
    """A hash (n,) of each row's ranks: free of units and of the order and names of columns."""

    def hashed(column: Floats) -> Ints:
        _, rank, counts = np.unique(column, return_inverse=True, return_counts=True)
        return scramble(rank.astype(np.uint64) + scramble(counts).sum())

    # Sorting is most of the work, and lets other threads run.
    with ThreadPoolExecutor(2) as threads:
        return sum(threads.map(hashed, columns), np.zeros(rows, dtype=np.uint64))


def small_strata(stratum: Ints, arm: Ints, cluster: Ints | None) -> Bools:
    """Strata (S,), such as matched pairs, too small to show the spread within an arm."""
    unit = np.arange(len(arm)) if cluster is None else cluster
    arms, count = arm.max() + 1, stratum.max() + 1
    cell_and_unit = np.unique((stratum * arms + arm) * (unit.max() + 1) + unit)
    units = np.bincount(cell_and_unit // (unit.max() + 1), minlength=count * arms)
    units = units.reshape(count, arms)
    return (units.min(axis=1) < SMALL_CELL) & (units.sum(axis=1) <= 0.1 * units.sum() + 1e-9)


def make_split(
    canonical: Ints, arm: Ints, cluster: Ints | None, stratum: Ints | None, groups: int, seed: int
) -> Split:
    """Deal units into folds, balanced by stratum and arm, and each fold into groups at random.

    `canonical` (n,) lists the rows in an order that depends on their content alone.
    """
    unit = _units(arm, cluster, stratum)
    rng = np.random.default_rng(seed)
    shuffled = canonical[rng.permutation(len(arm))]
    count = unit.max() + 1
    # Number units by where they first appear, then shuffle: big ones tend to appear first.
    first = np.unique(unit[shuffled], return_index=True)[1]
    renumbered = np.empty(count, dtype=int)
    renumbered[np.argsort(first)] = rng.permutation(count)
    unit = renumbered[unit]
    example = np.empty(count, dtype=int)
    example[renumbered] = shuffled[first]

    block = np.zeros(count, dtype=int)
    if stratum is not None:
        first_in_stratum = np.unique(stratum[shuffled], return_index=True)[1]
        block = first_in_stratum[stratum[example]]
    folds = min(FOLDS, count)
    fold = np.empty(count, dtype=int)
    fold[np.lexsort((block, arm[example]))] = np.arange(count) % folds
    # Groups are not balanced: the jackknife must see the chance variation in who is in which arm.
    group = np.empty(count, dtype=int)
    fold_of_group = np.zeros(0, dtype=int)
    for f in range(folds):
        members = np.flatnonzero(fold == f)
        parts = min(len(members), groups // folds)
        group[members] = len(fold_of_group) + np.arange(len(members)) % parts
        fold_of_group = np.append(fold_of_group, [f] * parts)

    order = shuffled[np.argsort(group[unit[shuffled]], kind="stable")]
    row_group = group[unit[order]]
    bounds = np.searchsorted(row_group, np.arange(len(fold_of_group) + 1))
    fold_bounds = bounds[np.searchsorted(fold_of_group, np.arange(folds + 1))]
    seedless = np.argsort(np.argsort(np.unique(unit[canonical], return_index=True)[1]))[unit[order]]
    model_group = row_group
    if seed:
        first_deal = make_split(canonical, arm, cluster, stratum, groups, 0)
        model_group = first_deal.group[np.argsort(first_deal.order)[order]]
    arranged = order, unit[order], row_group, bounds, fold_of_group, fold_bounds
    return Split(*arranged, seedless, model_group)


def _units(arm: Ints, cluster: Ints | None, stratum: Ints | None) -> Ints:
    """Codes (n,) of the sets of rows that stay together: clusters, joined by small strata."""
    unit = np.arange(len(arm)) if cluster is None else cluster
    if stratum is None:
        return unit
    small = small_strata(stratum, arm, cluster)[stratum]
    if not small.any():
        return unit
    merged = joined(unit, np.where(small, stratum, -1))
    # Clusters that span strata can chain everything together, leaving nothing to resample.
    return merged if merged.max() + 1 >= min(10, unit.max() + 1) else unit
