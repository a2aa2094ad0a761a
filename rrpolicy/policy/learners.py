"""The simpler kinds of rule, each learned from one training set."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from rrpolicy.arrays import Floats, Ints, Progress, one_hot
from rrpolicy.design.prepare import Prepared
from rrpolicy.policy.card_budget import fitted_to_budget
from rrpolicy.policy.constraints import Constraints
from rrpolicy.policy.folds import Fold
from rrpolicy.policy.leaf_lots import with_leaf_lots
from rrpolicy.policy.logistic import fit_logistic_policy, linear_start
from rrpolicy.policy.points import Scorecard, fit_scorecard
from rrpolicy.policy.rule import Decision, Formula, straight_lines
from rrpolicy.policy.tightening import Ledger, tightened, with_round_thresholds
from rrpolicy.policy.trees import Branch, Leaf, Node, PolicyTree, policy_tree, search_seconds
from rrpolicy.scores.scorer import Index
from rrpolicy.scores.training import TrainingSet
from rrpolicy.settings.options import Request

SMALLEST_LEAF_SHARE = 0.02
_PRICE_STEPS = 5
_ROUNDING = 1e-13


@dataclass(frozen=True)
class Task:
    """`allowed` lists the features that the rule may use."""

    study: Prepared
    request: Request
    index: Index
    constraints: Constraints
    allowed: Ints

    def rows_of(self, training: TrainingSet) -> Constraints:
        return self.constraints.on(training.scorer.sample.split.order[training.rows])


def _scores(task: Task, fold: Fold, estimator: str, rank: int | None) -> Floats:
    """The training rows' scores (rows, arms), with any cost and need weighed."""
    scores = fold.training.scores(estimator, task.index, rank)
    if fold.aims.gain_alone:
        return scores
    return fold.weighed(scores, fold.training.rows, task.index.mixing)


def learn_logistic(task: Task, fold: Fold) -> Formula:
    training = fold.training
    sample, covariates, rows = training.scorer.sample, task.study.covariates, training.rows
    usable = np.flatnonzero(np.isin(covariates.independent, task.allowed))
    design = sample.design[rows][:, [0, *(1 + usable)]]
    scores = _scores(task, fold, task.request.estimator, task.request.rank)
    logits = fit_logistic_policy(design, scores, sample.weight[rows])
    chosen = one_hot((design @ logits).argmax(axis=1), sample.arms)
    averaged_or_limited = task.constraints.costs.pooled or task.constraints.groups
    if averaged_or_limited or not task.rows_of(training).affords(chosen):
        # Logits are tuned only at the boundary between arms, and limits move that boundary.
        logits = linear_start(design, scores - scores[:, :1], sample.weight[rows])
    terms = straight_lines(covariates.x, covariates.independent[usable], sample.x_mean[usable])
    return Formula(terms, logits[0], logits[1:] / sample.x_scale[usable, None])


def learn_scorecard(task: Task, fold: Fold) -> Scorecard:
    rows = task.rows_of(fold.training)
    gains = fold.formula(task.index.mixing).points(rows.x)
    card = fit_scorecard(rows.x, gains, rows.weight, task.allowed, task.request.questions)
    spare = np.setdiff1d(task.allowed, [question.column for question in card.questions])
    room = len(card.questions) < task.request.questions
    return fitted_to_budget(card, gains, rows, spare if room else spare[:0])


def tree_seconds(study: Prepared, request: Request, allowed: Ints, fits: int) -> float:
    """Roughly how long a tree takes to learn `fits` times. A budget repeats each search."""
    x, arms = study.covariates.x[:, allowed], len(study.arms)
    return fits * _searches(request) * search_seconds(x, arms, request.depth, request.max_bins)


def learn_tree(task: Task, fold: Fold, progress: Progress) -> Decision:
    """The best tree on the default rule's denoised gains, or on plain doubly robust scores.

    Under a budget it starts from the trees that are optimal at some price, one on each side of the
    budget, and takes the best affordable tree within one change of either, or one in which a leaf
    draws lots.
    """
    request, rows = task.request, task.rows_of(fold.training)
    if request.scores == "plain":
        rewards = _scores(task, fold, "dr", None)
    else:
        rewards = fold.formula(task.index.mixing).points(rows.x)
    rewards = rewards - rewards[:, :1]
    costs, width = rows.costs.of(rows.x), task.study.covariates.x.shape[1]
    min_leaf = request.min_leaf or max(1, round(SMALLEST_LEAF_SHARE * len(task.study.arm)))

    x, share = rows.x[:, :width], rows.weight[:, None] / rows.weight.sum()
    limit = np.inf if rows.spend_limit is None else rows.spend_limit * (1 + _ROUNDING)
    ledger = Ledger(x, rewards * share, costs * share, limit, task.allowed, min_leaf)

    def grow(price: float, done: int) -> _Priced:
        found = policy_tree(
            x[:, task.allowed],
            rewards - price * costs,
            request.depth,
            request.max_bins,
            min_leaf=min(min_leaf, len(rewards)),
            sample_weight=rows.weight,
            progress=lambda part, step: progress((done + part) / _searches(request), step),
        )
        root = _renumbered(found.root, task.allowed)
        return _Priced(root, *ledger.totals(root, np.arange(len(x))))

    dear = grow(0.0, 0)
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
