"""Shallow decision trees that maximise total reward, found by exhaustive search.

A tree is grown from the root, by finding the best first split for the depth that is left. Mostly
binary columns are searched in full by matrix products, and binned ones by joint histograms. Columns
with many cuts are searched by bisection: more rows never lower a subtree's regret, so the cuts
already tried bound all the others.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import combinations_with_replacement
from numbers import Integral

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from rrpolicy.arrays import Bools, Floats, Ints
from rrpolicy.errors import InputError, warn_of
from rrpolicy.notes import Note
from rrpolicy.policy.learners.histograms import (
    Report,
    Rows,
    best_stumps,
    cumulate,
    cut_pair_sums,
    leaf_values,
    quadrant_stumps,
    unreported,
)
from rrpolicy.policy.learners.tree import Branch, Leaf, Node, PolicyTree, finite_array
from rrpolicy.progress import Progress, silent, step

# A search that is expected to take longer is announced with a warning.
_SLOW_SECONDS = 60
# The most cells held at once, unless a single cut needs more.
_PAIR_CELLS = 2**21
_TRIPLE_CELLS = 2**25
# Cuts of a long column tried before bisection starts.
_FIRST_CUTS = 7
# Matrix products are quicker than histograms up to this mean number of cuts in a column.
_FEW_CUTS = 5


def policy_tree(
    X: ArrayLike,
    rewards: ArrayLike,
    depth: int = 2,
    max_bins: int | None = 32,
    *,
    min_leaf: int = 1,
    sample_weight: ArrayLike | None = None,
    progress: Progress | None = None,
) -> PolicyTree:
    """Find the tree whose arms earn the highest total reward, with the fewest leaves among equals.

    Args:
        X: Covariates (rows, covariates).
        rewards: What each row earns under each arm (rows, arms).
        depth: The most levels, from 1 to 3.
        max_bins: Each covariate is cut into this many bins of about equal size, or at every value
            for None. The tree is the best there is over those cuts.
        min_leaf: The fewest rows in a leaf, whatever their weight. Fewer in all give one leaf.
        sample_weight: A weight for each row.
        progress: Called with the share done and a few words, as work goes on.

    Returns:
        A tree whose `predict(X)` gives column numbers of `rewards`.

    >>> import rrpolicy as rr
    >>> rr.policy_tree([[1], [2], [3]], [[0, -1], [0, 1], [0, 1]]).predict([[0], [9]]).tolist()
    [0, 1]
    """
    x = finite_array(X, "X", dimensions=2)
    earned = whole_rewards(rewards, sample_weight, len(x))
    _check_settings(depth, max_bins)
    if not isinstance(min_leaf, Integral) or min_leaf < 1:
        raise InputError(Note("tree_input.min_leaf", given=repr(min_leaf)))
    names = tuple(X.columns) if isinstance(X, pd.DataFrame) else None
    if names is not None and len(set(names)) < len(names):
        raise InputError(Note("tree_input.same_name"))

    root = Binned.of(x, max_bins).best_tree(earned, depth, int(min_leaf), progress or silent)
    return PolicyTree(root, x.shape[1], names)


def search_seconds(X: ArrayLike, arms: int, depth: int = 2, max_bins: int | None = 32) -> float:
    """Roughly how long `policy_tree` takes on one core, to within a factor of about three."""
    x = finite_array(X, "X", dimensions=2)
    _check_settings(depth, max_bins)
    cuts = _cuts([_thresholds(column, max_bins) for column in x.T])
    return _estimate_seconds(len(x), cuts, arms, depth)


def whole_rewards(rewards: ArrayLike, sample_weight: ArrayLike | None, rows: int) -> Ints:
    """Weighted rewards over arm 0, (arms - 1, rows), in units of about 1e-15 of their total."""
    table = finite_array(rewards, "rewards", dimensions=2)
    if not rows:
        raise InputError(Note("tree_input.no_rows"))
    if len(table) != rows or table.shape[1] < 2:
        raise InputError(Note("tree_input.rewards", shape=str(table.shape), rows=rows))
    table = _scaled(table, np.abs(table).max())
    gains = np.ascontiguousarray((table[:, 1:] - table[:, :1]).T)
    if sample_weight is not None:
        weight = finite_array(sample_weight, "sample_weight", dimensions=1)
        if len(weight) != rows or weight.min() < 0 or not weight.any():
            raise InputError(Note("tree_input.weights"))
        gains *= _scaled(weight, weight.max())
    spread = math.fsum((gains.max(axis=0, initial=0) - gains.min(axis=0, initial=0)).tolist())
    return np.rint(_scaled(gains, spread) * 2.0**50).astype(np.int64)


@dataclass(frozen=True)
class Binned:
    """Covariates cut at their `thresholds` into `bins` (columns, rows), for any rewards."""

    thresholds: list[Floats]
    bins: Ints

    @staticmethod
    def of(x: Floats, max_bins: int | None) -> "Binned":
        thresholds = [_thresholds(column, max_bins) for column in x.T]
        most = max(map(len, thresholds), default=0)
        bins = np.empty(x.T.shape, dtype=np.min_scalar_type(-1 - most))
        for column, values in enumerate(x.T):
            bins[column] = np.searchsorted(thresholds[column], values)
        return Binned(thresholds, bins)

    def best_tree(self, rewards: Ints, depth: int, min_leaf: int, progress: Progress) -> Node:
        """For `whole_rewards`."""
        bins, thresholds = self.bins, self.thresholds
        seconds = _estimate_seconds(bins.shape[1], _cuts(thresholds), len(rewards) + 1, depth)
        if seconds > _SLOW_SECONDS:
            warn_of([Note("slow_tree", "warning", minutes=seconds / 60)])
        order = _order_by_content(bins, thresholds, rewards)
        doing = step("fit_step.tree")

        def report(share: float) -> None:
            progress(share, doing)

        def grow(rows: Rows, index: Ints, levels: int, report: Report = unreported) -> Node:
            choice = _best_split(rows, levels, report)
            if choice.column is None:
                return _leaf(rows.rewards)
            column, left = order[choice.column], rows.bins[choice.column] <= choice.cut
            threshold = float(thresholds[column][bins[column, index[left]].max()])
            sides = (
                grow(rows.subset(keep), index[keep], levels - 1)
                if levels > 1
                else _leaf(rows.rewards[:, keep])
                for keep in (left, ~left)
            )
            return Branch(column, threshold, *sides)

        # A penalty of one unit per row outweighs all the rounding of the rewards.
        everyone = Rows(bins[order], rewards, min_leaf, penalty=bins.shape[1])
        root = grow(everyone, np.arange(len(everyone)), depth, report)
        report(1.0)
        return root


def _check_settings(depth: int, max_bins: int | None) -> None:
    if not isinstance(depth, Integral) or not 1 <= depth <= 3:
        raise InputError(Note("tree_input.depth", given=repr(depth)))
    if max_bins is not None and (not isinstance(max_bins, Integral) or max_bins < 2):
        raise InputError(Note("tree_input.max_bins", given=repr(max_bins)))


def _scaled(values: Floats, size: float) -> Floats:
    """`values` over the power of two just above `size`, which loses no digits."""
    return np.ldexp(values, -math.frexp(size)[1])


def _thresholds(column: Floats, max_bins: int | None) -> Floats:
    """Observed values to cut at, rising. The largest is never one: nothing lies to its right."""
    values, counts = np.unique(column + 0.0, return_counts=True)  # Adding 0 turns -0.0 into 0.0.
    if max_bins is None or len(values) <= max_bins:
        return values[:-1]
    quantiles = np.searchsorted(counts.cumsum(), np.arange(1, max_bins) * len(column) / max_bins)
    # A pile of rows at the top value still gets a cut just below it.
    return values[np.unique(np.minimum(quantiles, len(values) - 2))]


def _cuts(thresholds: list[Floats]) -> Ints:
    return np.array([*map(len, thresholds)], dtype=np.intp)


def _order_by_content(bins: Ints, thresholds: list[Floats], rewards: Ints) -> list[int]:
    """Earlier columns win ties, so put them in an order that their positions do not affect."""

    def signature(column: int) -> tuple[int, bytes]:
        sums = [np.bincount(bins[column], arm) for arm in rewards]
        return len(thresholds[column]), np.concatenate([thresholds[column], *sums]).tobytes()

    return sorted(range(len(bins)), key=signature)


def _leaf(rewards: Ints) -> Leaf:
    return Leaf(int(leaf_values(rewards).argmax()))


@dataclass(frozen=True)
class _BestCut:
    """The value of the best tree, and its first split. No column means a leaf."""

    value: float
    column: int | None = None
    cut: int = 0


def _best_split(rows: Rows, depth: int, report: Report = unreported) -> _BestCut:
    leaf = _BestCut(float(leaf_values(rows.rewards).max()))
    if len(rows) < 2 * rows.min_leaf or not rows.cuts.any() or leaf.value == rows.ideal.sum():
        return leaf
    if depth == 1:
        return _best_stump(rows, leaf)
    best = leaf if depth == 2 else _best_split(rows, 2)
    if depth == 3 and best.value >= rows.ideal.sum() - 3 * rows.penalty:
        return best
    arms = len(rows.rewards) + 1
    if _products_suit(rows.cuts, arms):
        return _search_products(rows, depth, best, report)
    if depth == 3 and _triples_fit(rows.cuts, arms):
        return _search_triples(rows, best, report)
    return _bisect(rows, depth, best, report)


def _best_stump(rows: Rows, best: _BestCut) -> _BestCut:
    for column in np.flatnonzero(rows.cuts).tolist():
        left = np.array([np.bincount(rows.bins[column], arm).cumsum() for arm in rows.rewards])
        sides = left.max(axis=0, initial=0) + (left[:, -1:] - left).max(axis=0, initial=0)
        values = np.where(rows.allowed_cuts(column), sides[:-1] - rows.penalty, -np.inf)
        best = _better(best, column, np.arange(len(values)), values)
    return best


def _better(best: _BestCut, column: int, cuts: Ints, values: Floats) -> _BestCut:
    top = values.argmax()
    found = _BestCut(float(values[top]), column, int(cuts[top]))
    return found if found.value > best.value else best


def _search_products(rows: Rows, depth: int, best: _BestCut, report: Report) -> _BestCut:
    """Try every cut, from the sums left of each pair of cuts."""
    everyone = cut_pair_sums(rows, np.arange(len(rows)))

    def under_each_cut(tables: list[Floats]) -> Floats:
        """Depth-2 values by first cut, followed by the value of the best stump."""
        left = best_stumps(tables, rows)
        right = best_stumps([table[-2] - table for table in tables], rows)
        return np.append((left + right)[:-2] - rows.penalty, left[-2])

    def under_root(column: int) -> Iterator[float]:
        right = everyone
        for cut in range(rows.cuts[column]):
            moved = cut_pair_sums(rows, np.flatnonzero(rows.bins[column] == cut))
            right = [table - part for table, part in zip(right, moved, strict=True)]
            left = [table - part for table, part in zip(everyone, right, strict=True)]
            yield under_each_cut(left).max() + under_each_cut(right).max() - rows.penalty

    by_column = np.split(under_each_cut(everyone), rows.cuts.cumsum())
    for column in np.flatnonzero(rows.cuts).tolist():
        values = by_column[column] if depth == 2 else np.array(list(under_root(column)))
        best = _better(best, column, np.arange(len(values)), values)
        report((column + 1) / len(rows.cuts))
    return best


def _bisect(rows: Rows, depth: int, best: _BestCut, report: Report) -> _BestCut:
    """Try cuts, coarse to fine, until no untried cut's bound beats the best found."""
    columns = np.flatnonzero(rows.cuts).tolist()
    untried = {column: rows.allowed_cuts(column) for column in columns}
    regrets: dict[int, Floats] = {}
    at_once = _cuts_at_once(len(rows), rows.cuts) if depth == 2 else _FIRST_CUTS
    ceiling = float(rows.ideal.sum() - rows.penalty)
    total = remaining = sum(np.count_nonzero(cuts) for cuts in untried.values())
    while remaining:
        for column in columns:
            candidates = untried[column]
            before = np.count_nonzero(candidates)
            if column in regrets:
                left, right = regrets[column]
                least = np.maximum.accumulate(left) + np.maximum.accumulate(right[::-1])[::-1]
                candidates &= ceiling - least > best.value
                cuts = _midpoints(candidates)
            else:
                cuts = np.flatnonzero(candidates)
                if len(cuts) > at_once:
                    cuts = cuts[np.arange(1, at_once + 1) * len(cuts) // (at_once + 1)]
            if len(cuts):
                candidates[cuts] = False
                bounding = bool(candidates.any())
                evaluate = _sides_from_histograms if depth == 2 else _sides_by_search
                sides, unlimited = evaluate(rows, column, cuts, bounding)
                best = _better(best, column, cuts, sides.sum(axis=0) - rows.penalty)
                if bounding:
                    ideal = np.bincount(rows.bins[column], rows.ideal).cumsum()
                    regret = regrets.setdefault(column, np.zeros((2, len(candidates))))
                    regret[:, cuts] = np.array([ideal[cuts], ideal[-1] - ideal[cuts]]) - unlimited
            remaining -= before - np.count_nonzero(candidates)
            report(float(1 - remaining / total))
    return best


def _midpoints(candidates: Bools) -> Ints:
    """The middle of each unbroken run of candidates."""
    edges = np.flatnonzero(np.diff(candidates, prepend=False, append=False))
    return (edges[::2] + edges[1::2]) // 2


def _sides_from_histograms(
    rows: Rows, column: int, cuts: Ints, bounding: bool
) -> tuple[Floats, Floats]:
    """The best stump left and right of each cut, (2, cuts), and the same for leaves of any size.

    Only the second can bound other cuts, as a least leaf size may stop binding when rows are added.
    It is computed only if `bounding`.
    """
    values = np.empty((2, 2, len(cuts)))
    channels = len(rows.rewards)
    step = max(1, _PAIR_CELLS // (rows.cut_axis.size * channels))
    for first in range(0, len(cuts), step):
        block = slice(first, first + step)
        segment = np.searchsorted(cuts[block], np.arange(rows.cuts[column] + 1))
        tables = cumulate(rows, segment.take(rows.bins[column]), (len(cuts[block]) + 1,))
        left = [table[:-1] for table in tables]
        right = [table[-1] - table[:-1] for table in tables]
        for side, half in enumerate((left, right)):
            values[:, side, block] = best_stumps(half, rows)
            if bounding and rows.min_leaf > 1:
                values[1, side, block] = best_stumps(half[:channels], rows)
    return values[0], values[1]


def _sides_by_search(rows: Rows, column: int, cuts: Ints, bounding: bool) -> tuple[Floats, Floats]:
    """As `_sides_from_histograms`, for subtrees of depth 2."""
    values = np.empty((2, 2, len(cuts)))
    for place, cut in enumerate(cuts):
        left = rows.bins[column] <= cut
        for side, keep in enumerate((left, ~left)):
            half = rows.subset(keep)
            values[:, side, place] = _best_split(half, 2).value
            if bounding and rows.min_leaf > 1:
                values[1, side, place] = _best_split(replace(half, min_leaf=1), 2).value
    return values[0], values[1]


def _search_triples(rows: Rows, best: _BestCut, report: Report) -> _BestCut:
    """Depth 3. Screen every root in 32 bits, twice as fast, then settle the close ones exactly."""
    done = 0.0
    if len(rows) <= 2**15:
        spread = int((rows.ideal - rows.rewards.min(axis=0, initial=0)).sum())
        step = 2.0 ** max(0, spread.bit_length() - 30)
        coarse = replace(rows, rewards=np.rint(rows.rewards / step).astype(np.int32), penalty=0)
        done = 0.9
        values = _root_values(coarse, lambda share: report(done * share))
        # Rounding moves a tree's value by at most half a step per row; penalties, by under one.
        lowest = max(values.max() - len(rows) - 1, best.value / step - len(rows) / 2)
        close = np.argwhere(values >= lowest)
        if len(close) <= 4 + rows.cuts.sum() // 16:
            for column, cut in close.tolist():
                sides, _ = _sides_by_search(rows, column, np.array([cut]), bounding=False)
                best = _better(best, column, np.array([cut]), sides.sum(axis=0) - rows.penalty)
            return best
    for column, exact in enumerate(_root_values(rows, lambda s: report(done + (1 - done) * s))):
        best = _better(best, column, np.arange(len(exact)), exact)
    return best


def _root_values(rows: Rows, report: Report) -> Floats:
    """The value of the best depth-3 tree under each first split, (columns, most cuts).

    Two cuts make the same four quadrants whichever comes first, so each pair is visited once.
    """
    sides = np.full((len(rows.cuts), 2, rows.cuts.max()), -np.inf)
    pairs = list(combinations_with_replacement(np.flatnonzero(rows.cuts).tolist(), 2))
    work = np.cumsum([_table_seconds(len(rows), rows.cuts, rows.cuts[[*pair]]) for pair in pairs])
    for (one, other), done in zip(pairs, work, strict=True):
        stumps = quadrant_stumps(rows, one, other)
        for root, values in ((one, stumps), (other, stumps.transpose(1, 0, 3, 2))):
            split = values[:, :, :-1, :-1].sum(axis=1).max(axis=-1) - rows.penalty
            known = sides[root, :, : rows.cuts[root]]
            known[:] = np.maximum(known, np.maximum(split, values[:, 0, :-1, -1]))
        report(float(done / work[-1]))
    return sides.sum(axis=1) - rows.penalty


def _products_suit(cuts: Ints, arms: int) -> bool:
    total = int(cuts.sum())
    return total <= _FEW_CUTS * int(np.count_nonzero(cuts)) and total**2 * (arms - 1) <= _PAIR_CELLS


def _triples_fit(cuts: Ints, arms: int) -> bool:
    return (int(cuts.max()) + 1) ** 2 * int(cuts.sum()) * arms <= _TRIPLE_CELLS


def _cuts_at_once(rows: int, cuts: Ints) -> int:
    """As many cuts as cost about the same to evaluate as the histogram does to fill."""
    return max(_FIRST_CUTS, max(4 * rows * len(cuts), 2**17) // int(cuts.sum()))


def _table_seconds(rows: int, cuts: Ints, grid_cuts: Ints) -> float:
    """Time to fill and read one table, for two arms."""
    cells = float(np.prod(grid_cuts + 1.0)) * float(cuts.sum())
    return 2e-4 + 4e-9 * rows * np.count_nonzero(cuts) + 8e-9 * cells


def _estimate_seconds(rows: int, cuts: Ints, arms: int, depth: int) -> float:
    """A rough time for the search on one core, for rewards that are mostly noise."""
    cuts = cuts[cuts > 0]
    if depth == 1 or not len(cuts):
        return 1e-7 * rows * len(cuts)
    by_arms = (arms - 1) * (1 + (arms - 2) / 8)
    if _products_suit(cuts, arms):
        passes = 1 if depth == 2 else len(cuts)
        return by_arms * passes * (1e-3 + 1e-10 * (rows + 500) * (float(cuts.sum()) + 10) ** 2)
    if depth == 3 and _triples_fit(cuts, arms):
        pairs = len(cuts) * (len(cuts) + 1) / 2
        return by_arms * pairs * _table_seconds(rows, cuts, np.full(2, cuts.mean()))
    # Values differ by about the root of the number of rows, which sets the gaps that bounds close.
    tried = np.minimum(cuts, 3 * np.sqrt(rows))
    if depth == 3:
        half = _estimate_seconds(rows // 2, np.minimum(cuts, rows // 2), arms, 2)
        return 3 * float(tried.sum()) * half
    return by_arms * len(cuts) * _table_seconds(rows, cuts, np.full(1, tried.mean()))
