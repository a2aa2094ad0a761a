"""Spend what a tree leaves of its budget, by lots in the leaf that is next in line."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from rrpolicy.policy.allocation import upgrade_path
from rrpolicy.policy.lots import WORTH_LOTS, TieDraw
from rrpolicy.policy.tightening import Ledger
from rrpolicy.policy.trees import Branch, Leaf, Node, PolicyTree


class _Option(NamedTuple):
    gain: float
    root: Node
    draws: tuple[TieDraw, ...]


def with_leaf_lots(
    best: Node, shapes: Sequence[Node], ledger: Ledger
) -> tuple[Node, tuple[TieDraw, ...]]:
    """`best`, which draws no lots, unless lots in a tree of one of these shapes gain clearly more,
    or as much with fewer questions."""

    def size(root: Node) -> int:
        return len(PolicyTree(root, 0).leaves)

    scale = np.abs(ledger.gains).sum() or 1.0
    gain = ledger.totals(best, np.arange(len(ledger.x)))[0]
    options = [_served_in_turn(shape, ledger) for shape in (*shapes, best)]
    top = max(options, key=lambda option: (round(option.gain / scale, 10), -size(option.root)))
    needed = -1e-9 if size(top.root) < size(best) else WORTH_LOTS
    return (top.root, top.draws) if top.gain > gain + needed * abs(gain) else (best, ())


def _served_in_turn(shape: Node, ledger: Ledger) -> _Option:
    """The leaves get arms in order of gain per cost, and lots where the money runs out."""
    leaf = PolicyTree(shape, ledger.x.shape[1]).leaf_of(ledger.x)
    gains, costs = (
        np.column_stack([np.bincount(leaf, column) for column in table.T])
        for table in (ledger.gains, ledger.costs)
    )
    path = upgrade_path(gains, costs, np.zeros(len(gains)))
    bought = int(np.searchsorted(path.cost.cumsum(), ledger.limit, side="right"))
    arms = path.arms(np.arange(bought), np.zeros(len(gains), dtype=int))
    leaves, gain = [Leaf(int(arm)) for arm in arms], float(path.gain[:bought].sum())
    left = ledger.limit - path.cost[:bought].sum()
    if bought == len(path.cost) or left <= 1e-9 * ledger.limit:
        return _Option(gain, _with_leaves(shape, iter(leaves), None), ())
    # A whole number of rows, so that the winners' cost can be what is expected.
    lotted, rows = leaves[path.row[bought]], np.count_nonzero(leaf == path.row[bought])
    chance = float(np.floor(left / path.cost[bought] * rows) / rows)
    root = _with_leaves(shape, iter(leaves), lotted)
    place = [each is lotted for each in PolicyTree(root, 0).leaves].index(True)
    draws = (TieDraw(int(path.to_arm[bought]), lotted.arm, chance, leaf=place),) * (chance > 0)
    return _Option(gain + chance * float(path.gain[bought]), root, draws)


def _with_leaves(node: Node, leaves: Iterator[Leaf], lotted: Leaf | None) -> Node:
    """The tree with these leaves, less any question whose answers now lead to the same thing."""
    if not isinstance(node, Branch):
        return next(leaves)
    left, right = (_with_leaves(side, leaves, lotted) for side in (node.left, node.right))
    if isinstance(left, Leaf) and left == right and left is not lotted and right is not lotted:
        return left
    return replace(node, left=left, right=right)
