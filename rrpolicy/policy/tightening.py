"""Spend what a tree leaves of its budget, by moving one threshold or splitting one leaf."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import permutations

import numpy as np

from rrpolicy.arrays import Bools, Floats, Ints
from rrpolicy.policy.points import roundest
from rrpolicy.policy.trees import Branch, Leaf, Node


@dataclass(frozen=True)
class Ledger:
    """`gains` and `costs` (n, arms) are already multiplied by each row's share of the weight."""

    x: Floats
    gains: Floats
    costs: Floats
    limit: float
    allowed: Ints
    min_leaf: int

    def totals(self, node: Node, rows: Ints) -> Floats:
        """The gain and the cost (2,) of some rows under a subtree."""
        if isinstance(node, Leaf):
            return np.array([each[:, node.arm][rows].sum() for each in (self.gains, self.costs)])
        left = self.x[:, node.column][rows] <= node.threshold
        return self.totals(node.left, rows[left]) + self.totals(node.right, rows[~left])

    def best_cut(self, split: Branch, rows: Ints, funds: float) -> Branch | None:
        """`split` at the threshold that gains most within `funds`, if there is one."""
        rows = rows[np.argsort(self.x[rows, split.column], kind="stable")]
        values = self.x[rows, split.column]
        left, left_sizes = self._running(split.left, rows)
        right, right_sizes = self._running(split.right, rows[::-1])
        gain, cost = left[:, :-1] + right[:, -2::-1]
        smallest = np.minimum(left_sizes[:-1], right_sizes[-2::-1])
        valid = (values[1:] > values[:-1]) & (smallest >= self.min_leaf) & (cost <= funds)
        if not valid.any():
            return None
        return replace(split, threshold=float(values[np.where(valid, gain, -np.inf).argmax()]))

    def _leaves(self, node: Node, rows: Ints, inside: Bools) -> Iterator[tuple[int, Bools]]:
        if isinstance(node, Leaf):
            yield node.arm, inside
        else:
            left = self.x[:, node.column][rows] <= node.threshold
            yield from self._leaves(node.left, rows, inside & left)
            yield from self._leaves(node.right, rows, inside & ~left)

    def _running(self, node: Node, rows: Ints) -> tuple[Floats, Ints]:
        """After each row: the totals so far (2, rows), and the size of the smallest leaf."""
        ends = list(self._leaves(node, rows, np.ones(len(rows), dtype=bool)))
        arm = sum(arm * inside for arm, inside in ends)
        entries = np.array([self.gains[rows, arm], self.costs[rows, arm]])
        return entries.cumsum(axis=1), np.min([inside.cumsum() for _, inside in ends], axis=0)


def tightened(cheap: Node, dear: Node, ledger: Ledger, depth: int) -> Node:
    """The best affordable tree within one change of `cheap`, which is affordable, or of `dear`."""
    everyone = np.arange(len(ledger.x))
    options = [cheap]
    for root in (cheap, dear):
        slack = ledger.limit - ledger.totals(root, everyone)[1]
        options += _changes(root, everyone, ledger, depth, slack)
    # Rounded, so that the order of the rows cannot settle a tie.
    scale = np.abs(ledger.gains).sum() or 1.0
    return max(options, key=lambda root: round(ledger.totals(root, everyone)[0] / scale, 10))


def with_round_thresholds(node: Node, x: Floats) -> Node:
    """The same division of these rows, at numbers that are easy to read."""
    if isinstance(node, Leaf):
        return node
    values = x[:, node.column]
    left = values <= node.threshold
    return Branch(
        node.column,
        roundest(float(values[left].max()), float(values[~left].min())),
        with_round_thresholds(node.left, x[left]),
        with_round_thresholds(node.right, x[~left]),
    )


def _changes(node: Node, rows: Ints, ledger: Ledger, depth: int, slack: float) -> Iterator[Node]:
    """Affordable versions of a subtree that may be `depth` deep and cost `slack` more."""
    if not depth or len(rows) < 2 * ledger.min_leaf:
        return
    if isinstance(node, Branch):
        splits = [node]
        left = ledger.x[rows, node.column] <= node.threshold
        for changed in _changes(node.left, rows[left], ledger, depth - 1, slack):
            yield replace(node, left=changed)
        for changed in _changes(node.right, rows[~left], ledger, depth - 1, slack):
            yield replace(node, right=changed)
    else:
        pairs = [pair for pair in permutations(range(ledger.gains.shape[1]), 2) if node.arm in pair]
        splits = [Branch(int(j), 0.0, Leaf(a), Leaf(b)) for j in ledger.allowed for a, b in pairs]
    funds = ledger.totals(node, rows)[1] + slack
    cuts = [cut for split in splits if (cut := ledger.best_cut(split, rows, funds))]
    if cuts:
        yield max(cuts, key=lambda cut: float(f"{ledger.totals(cut, rows)[0]:.10g}"))
