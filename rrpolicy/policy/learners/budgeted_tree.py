"""A tree within a budget, learned from one training set."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import permutations
from typing import NamedTuple

import numpy as np

from rrpolicy.arrays import Bools, Floats, Ints
from rrpolicy.estimators.scorer import Index
from rrpolicy.model.effects.terms import term_values
from rrpolicy.policy.allocation import upgrade_path
from rrpolicy.policy.decision import Decision, Formula, PointsTree, means_within
from rrpolicy.policy.folds import Fold
from rrpolicy.policy.learners import Branch, Leaf, Node, PolicyTree, search_seconds
from rrpolicy.policy.learners.scorecard import roundest
from rrpolicy.policy.learners.search import Binned, whole_rewards
from rrpolicy.policy.limits import Limits
from rrpolicy.policy.lots import WORTH_LOTS, TieDraw
from rrpolicy.progress import Progress
from rrpolicy.settings.methods import Request
from rrpolicy.study.prepare import Prepared

SMALLEST_LEAF_SHARE = 0.02
_MOST_POINTS = 100
_PRICE_STEPS = 5
_ROUNDING = 1e-13
_SHORTLISTED_PER_LEVEL = 4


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


def best_nearby(cheap: Node, dear: Node, ledger: Ledger, depth: int) -> Node:
    """The best affordable tree within one change of `cheap`, which is affordable, or of `dear`."""
    everyone = np.arange(len(ledger.x))
    candidates = [cheap]
    for root in (cheap, dear):
        slack = ledger.limit - ledger.totals(root, everyone)[1]
        candidates += _changes(root, everyone, ledger, depth, slack)
    # Rounded, so that the order of the rows cannot settle a tie.
    scale = np.abs(ledger.gains).sum() or 1.0
    return max(candidates, key=lambda root: round(ledger.totals(root, everyone)[0] / scale, 10))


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


class _Candidate(NamedTuple):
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
    candidates = [_served_in_turn(shape, ledger) for shape in (*shapes, best)]
    top = max(candidates, key=lambda each: (round(each.gain / scale, 10), -size(each.root)))
    needed = -1e-9 if size(top.root) < size(best) else WORTH_LOTS
    return (top.root, top.draws) if top.gain > gain + needed * abs(gain) else (best, ())


def _served_in_turn(shape: Node, ledger: Ledger) -> _Candidate:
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
        return _Candidate(gain, _with_leaves(shape, iter(leaves), None), ())
    # A whole number of rows, so that the winners' cost can be what is expected.
    lotted, rows = leaves[path.row[bought]], np.count_nonzero(leaf == path.row[bought])
    chance = float(np.floor(left / path.cost[bought] * rows) / rows)
    root = _with_leaves(shape, iter(leaves), lotted)
    place = [each is lotted for each in PolicyTree(root, 0).leaves].index(True)
    draws = (TieDraw(int(path.to_arm[bought]), lotted.arm, chance, leaf=place),) if chance else ()
    return _Candidate(gain + chance * float(path.gain[bought]), root, draws)


def _with_leaves(node: Node, leaves: Iterator[Leaf], lotted: Leaf | None) -> Node:
    """The tree with these leaves, less any question whose answers now lead to the same thing."""
    if not isinstance(node, Branch):
        return next(leaves)
    left, right = (_with_leaves(side, leaves, lotted) for side in (node.left, node.right))
    if isinstance(left, Leaf) and left == right and left is not lotted and right is not lotted:
        return left
    return replace(node, left=left, right=right)


def tree_seconds(study: Prepared, request: Request, allowed: Ints, fits: int) -> float:
    """Roughly how long a tree takes to learn `fits` times. A budget repeats each search."""
    x, arms = study.covariates.x[:, allowed], len(study.arms)
    if request.budget is not None and request.scores != "plain":
        # Which features are shortlisted is not known yet, so these stand for them.
        x = x[:, :: max(1, len(allowed) // _shortlist_size(request))]
    return fits * _searches(request) * search_seconds(x, arms, request.depth, request.max_bins)


def learn_tree(
    fold: Fold, index: Index, request: Request, progress: Progress
) -> Decision | PointsTree:
    """The best tree on the default rule's denoised gains, or on plain doubly robust scores.

    Where groups have limits or clusters are chosen whole, a leaf cannot settle a row's arm, and
    gives points instead.
    """
    rows = fold.training_limits()
    formula = None if request.scores == "plain" else fold.formula(index.mixing)
    rewards = formula.points(rows.x) if formula else fold.training_scores("dr", index, None)
    rewards, allowed = rewards - rewards[:, :1], fold.system.allowed
    eligible = np.count_nonzero(fold.system.limits.eligible)
    min_leaf = request.min_leaf or max(1, round(SMALLEST_LEAF_SHARE * eligible))
    short = allowed
    if formula and request.budget is not None:
        short = _shortlist(formula, rows, allowed, _shortlist_size(request))
    root, draws = _within_budget(rewards, rows, allowed, short, min_leaf, request, progress)
    tree = PolicyTree(with_round_thresholds(root, rows.x), len(rows.features))
    if not (rows.groups or rows.costs.pooled):
        return Decision(tree, rows.costs, draws=draws, eligible=rows.conditions)
    leaf = tree.leaf_of(rows.x[:, : tree.n_columns])
    means = means_within(rewards, leaf, rows.weight)[np.unique(leaf, return_index=True)[1]]
    # Away from zero, so that a small gain stays one.
    sizes = np.abs(means)
    points = np.sign(means) * np.ceil(sizes * _MOST_POINTS / (sizes.max() or 1.0) - 1e-9)
    return PointsTree(tree, tuple(map(tuple, points.astype(int).tolist())))


def _within_budget(
    rewards: Floats,
    rows: Limits,
    allowed: Ints,
    short: Ints,
    min_leaf: int,
    request: Request,
    progress: Progress,
) -> tuple[Node, tuple[TieDraw, ...]]:
    """Start from the trees that are optimal at some price, one on each side of the budget, and take
    the best affordable tree within one change of either, or one in which a leaf draws lots. Only
    the `short` list of features is searched at every price."""
    costs = rows.costs.of(rows.x)
    # By columns, as they are read.
    x, share = np.asfortranarray(rows.x), rows.weight[:, None] / rows.weight.sum()
    limit = np.inf if rows.spend_limit is None else rows.spend_limit * (1 + _ROUNDING)
    ledger = Ledger(x, rewards * share, costs * share, limit, allowed, min_leaf)

    @cache
    def binned(features: tuple[int, ...]) -> Binned:
        return Binned.of(x[:, features], request.max_bins)

    def grow(price: float, done: int, features: Ints = short) -> _Priced:
        found = binned(tuple(features)).best_tree(
            whole_rewards(rewards - price * costs, rows.weight, len(x)),
            request.depth,
            min(min_leaf, len(x)),
            lambda part, step: progress((done + part) / _searches(request), step),
        )
        root = _renumbered(found, features)
        return _Priced(root, *ledger.totals(root, np.arange(len(x))))

    dear = grow(0.0, 0)
    if dear.cost <= limit and len(short) < len(allowed):
        # A budget that does not bind must give the same tree as none.
        dear = grow(0.0, 0, allowed)
    if dear.cost <= limit:
        return dear.root, ()
    cheap, unlimited = _Priced(Leaf(0), 0.0, 0.0), dear.root
    # At the price where a cheap and a dear tree are equally good, any better one lies between.
    for done in range(1, _searches(request)):
        found = grow((dear.gain - cheap.gain) / (dear.cost - cheap.cost), done)
        if not cheap.cost * (1 + 1e-9) < found.cost < dear.cost * (1 - 1e-9):
            break
        cheap, dear = (found, dear) if found.cost <= limit else (cheap, found)
    root = best_nearby(cheap.root, dear.root, ledger, request.depth)
    return with_leaf_lots(root, [dear.root, cheap.root, unlimited], ledger)


def _shortlist_size(request: Request) -> int:
    return _SHORTLISTED_PER_LEVEL * max(request.depth, 2)


def _shortlist(formula: Formula, rows: Limits, allowed: Ints, size: int) -> Ints:
    """The features worth searching at every price: those that move the gains most, or go along
    with them most, and the two that go along with costs most. A search of all takes much longer."""
    share = rows.weight / rows.weight.sum()

    def spread(table: Floats) -> Floats:
        return (table - share @ table) * np.sqrt(share)[:, None]

    x = spread(rows.x[:, allowed])
    x /= np.linalg.norm(x, axis=0).clip(1e-300)

    def explained(table: Floats) -> Floats:
        return ((x.T @ table) ** 2).sum(axis=1)

    values = spread(term_values(formula.terms, rows.x))
    reads = np.zeros((len(formula.terms), rows.x.shape[1]))
    for row, term in zip(reads, formula.terms, strict=True):
        row[[piece.column for piece in term.pieces]] = 1
    together = (values.T @ values) * (formula.slopes @ formula.slopes.T)
    moved = (together @ reads * reads).sum(axis=0)[allowed]
    importance = np.maximum(explained(values @ formula.slopes), moved)
    chosen = np.argsort(-importance, kind="stable")[:size]
    if not rows.uniform:
        with_costs = explained(spread(rows.costs.of(rows.x)))
        chosen = np.append(chosen, np.argsort(-with_costs, kind="stable")[:2])
    return allowed[np.unique(chosen)]


def _searches(request: Request) -> int:
    return 1 if request.budget is None else 1 + _PRICE_STEPS


class _Priced(NamedTuple):
    root: Node
    gain: float
    cost: float


def _renumbered(node: Node, features: Ints) -> Node:
    if isinstance(node, Leaf):
        return node
    sides = (_renumbered(side, features) for side in (node.left, node.right))
    return Branch(int(features[node.column]), node.threshold, *sides)
