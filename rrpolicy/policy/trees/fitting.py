"""From covariates and rewards to an optimal tree: checks, binning and assembly."""

import math
import warnings
from dataclasses import dataclass
from numbers import Integral

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from rrpolicy.arrays import Floats, Ints
from rrpolicy.errors import InputError
from rrpolicy.policy.trees.histograms import Report, Rows, leaf_values, unreported
from rrpolicy.policy.trees.search import best_split, estimate_seconds
from rrpolicy.policy.trees.tree import Branch, Leaf, Node, PolicyTree, finite_array
from rrpolicy.progress import Progress, silent

SLOW_SECONDS = 60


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
        raise InputError(f"min_leaf must be a whole number of rows, 1 or more, not {min_leaf!r}.")
    names = tuple(X.columns) if isinstance(X, pd.DataFrame) else None
    if names is not None and len(set(names)) < len(names):
        raise InputError("X has two columns with the same name. Rename one.")

    root = Binned.of(x, max_bins).best_tree(earned, depth, int(min_leaf), progress or silent)
    return PolicyTree(root, x.shape[1], names)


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
        seconds = estimate_seconds(bins.shape[1], _cuts(thresholds), len(rewards) + 1, depth)
        if seconds > SLOW_SECONDS:
            warnings.warn(
                f"This tree search may take about {seconds / 60:,.0f} min. To shorten it, lower "
                "depth or max_bins, or use fewer covariates.",
                stacklevel=3,
            )
        order = _order_by_content(bins, thresholds, rewards)

        def report(share: float) -> None:
            progress(share, "Searching for the best tree")

        def grow(rows: Rows, index: Ints, levels: int, report: Report = unreported) -> Node:
            choice = best_split(rows, levels, report)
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


def _cuts(thresholds: list[Floats]) -> Ints:
    return np.array([*map(len, thresholds)], dtype=np.intp)


def _leaf(rewards: Ints) -> Leaf:
    return Leaf(int(leaf_values(rewards).argmax()))


def search_seconds(X: ArrayLike, arms: int, depth: int = 2, max_bins: int | None = 32) -> float:
    """Roughly how long `policy_tree` takes on one core, to within a factor of about three."""
    x = finite_array(X, "X", dimensions=2)
    _check_settings(depth, max_bins)
    cuts = _cuts([_thresholds(column, max_bins) for column in x.T])
    return estimate_seconds(len(x), cuts, arms, depth)


def _check_settings(depth: int, max_bins: int | None) -> None:
    if not isinstance(depth, Integral) or not 1 <= depth <= 3:
        raise InputError(f"depth must be 1, 2 or 3, not {depth!r}.")
    if max_bins is not None and (not isinstance(max_bins, Integral) or max_bins < 2):
        raise InputError(f"max_bins must be None or a whole number from 2, not {max_bins!r}.")


def _thresholds(column: Floats, max_bins: int | None) -> Floats:
    """Observed values to cut at, rising. The largest is never one: nothing lies to its right."""
    values, counts = np.unique(column + 0.0, return_counts=True)  # Adding 0 turns -0.0 into 0.0.
    if max_bins is None or len(values) <= max_bins:
        return values[:-1]
    quantiles = np.searchsorted(counts.cumsum(), np.arange(1, max_bins) * len(column) / max_bins)
    # A pile of rows at the top value still gets a cut just below it.
    return values[np.unique(np.minimum(quantiles, len(values) - 2))]


def whole_rewards(rewards: ArrayLike, sample_weight: ArrayLike | None, rows: int) -> Ints:
    """Weighted rewards over arm 0, (arms - 1, rows), in units of about 1e-15 of their total."""
    table = finite_array(rewards, "rewards", dimensions=2)
    if not rows:
        raise InputError("X has no rows. Give at least one.")
    if len(table) != rows or table.shape[1] < 2:
        raise InputError(
            f"rewards has shape {table.shape}. Give a row for each of the {rows} rows of X, and a "
            "column for each of two or more arms."
        )
    table = _scaled(table, np.abs(table).max())
    gains = np.ascontiguousarray((table[:, 1:] - table[:, :1]).T)
    if sample_weight is not None:
        weight = finite_array(sample_weight, "sample_weight", dimensions=1)
        if len(weight) != rows or weight.min() < 0 or not weight.any():
            raise InputError("Give each row a sample_weight of 0 or more, not all of them 0.")
        gains *= _scaled(weight, weight.max())
    spread = math.fsum((gains.max(axis=0, initial=0) - gains.min(axis=0, initial=0)).tolist())
    return np.rint(_scaled(gains, spread) * 2.0**50).astype(np.int64)


def _scaled(values: Floats, size: float) -> Floats:
    """`values` over the power of two just above `size`, which loses no digits."""
    return np.ldexp(values, -math.frexp(size)[1])


def _order_by_content(bins: Ints, thresholds: list[Floats], rewards: Ints) -> list[int]:
    """Earlier columns win ties, so put them in an order that their positions do not affect."""

    def signature(column: int) -> tuple[int, bytes]:
        sums = [np.bincount(bins[column], arm) for arm in rewards]
        return len(thresholds[column]), np.concatenate([thresholds[column], *sums]).tobytes()

    return sorted(range(len(bins)), key=signature)
