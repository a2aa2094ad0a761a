"""A tree within a budget, learned from one training set."""

from functools import cache
from typing import NamedTuple

import numpy as np

from rrpolicy.arrays import Floats, Ints
from rrpolicy.design.prepare import Prepared
from rrpolicy.model.effects.terms import term_values
from rrpolicy.policy.constraints import Constraints
from rrpolicy.policy.folds import Fold
from rrpolicy.policy.leaf_lots import with_leaf_lots
from rrpolicy.policy.learners import Task, training_scores
from rrpolicy.policy.rule import Decision, Formula
from rrpolicy.policy.tightening import Ledger, tightened, with_round_thresholds
from rrpolicy.policy.trees import Branch, Leaf, Node, PolicyTree, search_seconds
from rrpolicy.policy.trees.fitting import Binned, whole_rewards
from rrpolicy.progress import Progress
from rrpolicy.settings.options import Request

SMALLEST_LEAF_SHARE = 0.02
_PRICE_STEPS = 5
_ROUNDING = 1e-13
_SHORTLISTED_PER_LEVEL = 4


def tree_seconds(study: Prepared, request: Request, allowed: Ints, fits: int) -> float:
    """Roughly how long a tree takes to learn `fits` times. A budget repeats each search."""
    x, arms = study.covariates.x[:, allowed], len(study.arms)
    if request.budget is not None and request.scores != "plain":
        # Which features are shortlisted is not known yet, so these stand for them.
        x = x[:, :: max(1, len(allowed) // _shortlist_size(request))]
    return fits * _searches(request) * search_seconds(x, arms, request.depth, request.max_bins)


def learn_tree(task: Task, fold: Fold, progress: Progress) -> Decision:
    """The best tree on the default rule's denoised gains, or on plain doubly robust scores.

    Under a budget it starts from the trees that are optimal at some price, one on each side of the
    budget, and takes the best affordable tree within one change of either, or one in which a leaf
    draws lots.
    """
    request, rows = task.request, task.rows_of(fold.training)
    formula = None if request.scores == "plain" else fold.formula(task.index.mixing)
    rewards = formula.points(rows.x) if formula else training_scores(task, fold, "dr", None)
    rewards = rewards - rewards[:, :1]
    costs, width = rows.costs.of(rows.x), task.study.covariates.x.shape[1]
    min_leaf = request.min_leaf or max(1, round(SMALLEST_LEAF_SHARE * len(task.study.arm)))

    # By columns, as they are read.
    x, share = np.asfortranarray(rows.x[:, :width]), rows.weight[:, None] / rows.weight.sum()
    limit = np.inf if rows.spend_limit is None else rows.spend_limit * (1 + _ROUNDING)
    ledger = Ledger(x, rewards * share, costs * share, limit, task.allowed, min_leaf)

    short = task.allowed
    if formula and request.budget is not None:
        short = _shortlist(formula, rows, task.allowed, _shortlist_size(request))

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
    if dear.cost <= limit and len(short) < len(task.allowed):
        # A budget that does not bind must give the same tree as none.
        dear = grow(0.0, 0, task.allowed)
    if dear.cost <= limit:
        return Decision(PolicyTree(with_round_thresholds(dear.root, x), width), rows.costs)
    cheap, unlimited = _Priced(Leaf(0), 0.0, 0.0), dear.root
    # At the price where a cheap and a dear tree are equally good, any better one lies between.
    for done in range(1, _searches(request)):
        found = grow((dear.gain - cheap.gain) / (dear.cost - cheap.cost), done)
        if not cheap.cost * (1 + 1e-9) < found.cost < dear.cost * (1 - 1e-9):
            break
        cheap, dear = (found, dear) if found.cost <= limit else (cheap, found)
    root = tightened(cheap.root, dear.root, ledger, request.depth)
    root, draws = with_leaf_lots(root, [dear.root, cheap.root, unlimited], ledger)
    return Decision(PolicyTree(with_round_thresholds(root, x), width), rows.costs, draws=draws)


def _shortlist_size(request: Request) -> int:
    return _SHORTLISTED_PER_LEVEL * max(request.depth, 2)


def _shortlist(formula: Formula, rows: Constraints, allowed: Ints, size: int) -> Ints:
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
