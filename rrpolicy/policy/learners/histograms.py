"""Cumulative histograms, from which the best last split of many sets of rows is read at once.

Rewards are whole numbers, so sums are exact and do not depend on the order of the rows.
"""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import combinations, groupby
from math import prod

import numpy as np

from rrpolicy.arrays import Bools, Floats, Ints
from rrpolicy.cache import cached_property

Report = Callable[[float], None]

# Cells worked on at a time, few enough to stay in the processor's cache.
_BLOCK = 2**17


def unreported(share: float) -> None:
    """The `Report` of a search that nobody watches."""


@dataclass(frozen=True)
class Rows:
    """The rows that reach a node. Cut `c` of a column sends bins 0 to `c` left."""

    bins: Ints
    """(columns, rows), numbered from 0 with none empty."""
    rewards: Ints
    """(arms - 1, rows), over arm 0."""
    min_leaf: int
    penalty: int
    """Charged for each split, so that the smallest of equally good trees wins."""

    def __len__(self) -> int:
        return self.bins.shape[1]

    @cached_property
    def cuts(self) -> Ints:
        """The number of cuts in each column."""
        return self.bins.max(axis=1, initial=0).astype(np.intp)

    @cached_property
    def ideal(self) -> Ints:
        """The reward of each row under its own best arm."""
        return self.rewards.max(axis=0, initial=0)

    @cached_property
    def amounts(self) -> list[Ints]:
        """What histograms add up: each arm's rewards, then ones if leaves have a minimum size."""
        if self.min_leaf <= 1:
            return list(self.rewards)
        ones = np.ones(len(self), dtype=np.int16 if len(self) < 2**14 else np.int32)
        return [*self.rewards, ones]

    @cached_property
    def cut_axis(self) -> "_CutAxis":
        return _cut_axis(self.bins, self.cuts)

    def allowed_cuts(self, column: int) -> Bools:
        """Which cuts leave enough rows on both sides."""
        left = np.bincount(self.bins[column]).cumsum()[:-1]
        return (left >= self.min_leaf) & (len(self) - left >= self.min_leaf)

    def subset(self, keep: Bools) -> "Rows":
        bins = self.bins.compress(keep, axis=1)
        for column in bins:
            if not (filled := np.bincount(column) > 0).all():
                column[:] = (np.cumsum(filled) - 1).take(column)
        return Rows(bins, self.rewards.compress(keep, axis=1), self.min_leaf, self.penalty)


def leaf_values(rewards: Ints) -> Ints:
    """The total of each arm's rewards (arms - 1, rows), arm 0 included."""
    return np.append(0, rewards.sum(axis=1))


@dataclass(frozen=True)
class _CutAxis:
    """Every cut of every column on one axis: all the first cuts, then all the second, and so on.

    Columns with more cuts come first, so that each level of cuts lines up with the start of the one
    before, and accumulating takes one addition per level however unequal the columns are. Slot -2
    takes the total. Slot -1 takes each column's top bin, which no cut sends left.
    """

    slots: Ints
    """(columns that vary + 1, rows): where each row is counted."""
    size: int
    runs: list[tuple[int, int, int]]
    """First slot, number of levels and width, for each run of levels of equal width."""


def _cut_axis(bins: Ints, cuts: Ints) -> _CutAxis:
    order = np.argsort(-cuts, kind="stable")[: np.count_nonzero(cuts)]
    widths = len(cuts) - np.bincount(cuts).cumsum()[:-1]
    starts = np.append(0, widths.cumsum())
    size = int(starts[-1]) + 2
    slots = np.full((len(order) + 1, bins.shape[1]), size - 2, dtype=np.min_scalar_type(-size))
    for place, column in enumerate(order):
        slots[place] = np.append(starts[: cuts[column]] + place, size - 1).take(bins[column])
    runs, level = [], 0
    for top, _ in groupby(cuts[order[::-1]].tolist()):
        runs.append((int(starts[level]), top - level, int(widths[level])))
        level = top
    return _CutAxis(slots, size, runs)


def cumulate(rows: Rows, cell: Ints, shape: tuple[int, ...]) -> list[Ints]:
    """Sums over the rows at or below each cell of a grid and left of each cut.

    `cell` (rows,) is a flat index into `shape`. The result has one (*shape, slots) table for each
    of the rows' `amounts`.
    """
    cut_axis, amounts = rows.cut_axis, rows.amounts
    tables = [np.zeros(prod(shape) * cut_axis.size, dtype=amount.dtype) for amount in amounts]
    start, step = cell.astype(np.intp) * cut_axis.size, max(1, _BLOCK // 4 // len(rows))
    amounts = [np.tile(amount, min(step, len(cut_axis.slots))) for amount in amounts]
    for first in range(0, len(cut_axis.slots), step):
        index = (start + cut_axis.slots[first : first + step]).ravel()
        for table, amount in zip(tables, amounts, strict=True):
            np.add.at(table, index, amount[: len(index)])

    tables = [table.reshape(*shape, cut_axis.size) for table in tables]
    for table in tables:
        table[..., -1] = 0
        below = None
        for first, levels, width in cut_axis.runs:
            run = table[..., first : first + levels * width].reshape(*shape, levels, width)
            if below is not None:
                run[..., 0, :] += below[..., :width]
            _accumulate(run, axis=-2)
            below = run[..., -1, :]
        for axis in range(len(shape)):
            _accumulate(table, axis)
    return tables


def _accumulate(table: Ints, axis: int) -> None:
    layers = table.swapaxes(axis, 0)
    if layers[0].size < 512 or table.shape[-1] < 8:
        np.cumsum(table, axis=axis, out=table)
    else:  # Adding whole layers is vectorised; cumsum is not.
        for layer in range(1, len(layers)):
            layers[layer] += layers[layer - 1]


def cut_pair_sums(rows: Rows, index: Ints) -> list[Floats]:
    """Sums over the rows `index` that are left of both of two cuts, as (slots, slots) tables.

    A matrix product outruns a histogram when columns have few cuts. Here slots run column by
    column, and end, as in `_CutAxis`, with the total and a spare.
    """
    column = np.repeat(np.arange(len(rows.cuts)), rows.cuts)
    cut = np.concatenate([np.arange(count, dtype=rows.bins.dtype) for count in rows.cuts])
    size = len(cut) + 2
    tables = [np.zeros((size, size)) for _ in rows.amounts]
    for first in range(0, len(index), 1024):
        block = index[first : first + 1024]
        left = np.zeros((size, len(block)))
        left[:-2], left[-2] = rows.bins.take(block, axis=1)[column] <= cut[:, None], 1
        for table, amount in zip(tables, rows.amounts, strict=True):
            table += (left * amount[block]) @ left.T
    return tables


def best_stumps(tables: list[Ints], rows: Rows) -> Floats:
    """The value of the best tree of depth at most 1 in each cell; -inf if no leaf fits there.

    The last axis of `tables` is slots. Row counts, if they are there, enforce the least leaf size.
    """
    arms = len(rows.rewards) + 1
    sums, allowed = tables[: arms - 1], None
    totals = [np.zeros(sums[0].shape[:-1]), *(table[..., -2].astype(float) for table in sums)]
    if len(tables) == arms:
        counts = tables[-1]
        allowed = (counts >= rows.min_leaf) & (counts <= counts[..., -2:-1] - rows.min_leaf)
    best = np.max(totals, axis=0)
    for one, other in combinations(range(arms), 2):
        lead = sums[other - 1] - sums[one - 1] if one else sums[other - 1]
        if allowed is not None:
            # A lead of zero is worth what a leaf is, so it never repays the penalty.
            lead = lead * allowed
        split = np.maximum(totals[one] + lead.max(axis=-1), totals[other] - lead.min(axis=-1))
        best = np.maximum(best, split - rows.penalty)
    if allowed is not None:
        best[counts[..., -2] < rows.min_leaf] = -np.inf
    return best


def quadrant_stumps(rows: Rows, one: int, other: int) -> Floats:
    """The best stump on each side of each cut of two columns.

    The shape is (2, 2, bins of one, bins of other): left or right of `one`, left or right of
    `other`, then the two cuts. The last cut of each column sends everything left.
    """
    shape = (int(rows.cuts[one]) + 1, int(rows.cuts[other]) + 1)
    tables = cumulate(rows, rows.bins[one].astype(np.intp) * shape[1] + rows.bins[other], shape)
    values = np.empty((2, 2, *shape))
    step = max(1, _BLOCK // tables[0][0].size)
    for first in range(0, shape[0], step):
        block = slice(first, first + step)
        left = [table[block] for table in tables]
        right = [table[-1] - table[block] for table in tables]
        for side, half in enumerate((left, right)):
            values[side, 0, block] = best_stumps(half, rows)
            values[side, 1, block] = best_stumps([part[:, -1:] - part for part in half], rows)
    return values
