"""The simpler kinds of rule, each learned from one training set."""

from dataclasses import dataclass

import numpy as np

from rrpolicy.arrays import Floats, Ints
from rrpolicy.design.prepare import Prepared
from rrpolicy.model.effects import Piece, Term
from rrpolicy.policy.constraints import Constraints
from rrpolicy.policy.logistic import fit_logistic_policy
from rrpolicy.policy.points import Scorecard, fit_scorecard
from rrpolicy.policy.request import Request
from rrpolicy.policy.rule import Formula
from rrpolicy.policy.trees import Leaf, Node, PolicyTree, Split, policy_tree
from rrpolicy.scores.scorer import Index
from rrpolicy.scores.training import TrainingSet

SMALLEST_LEAF_SHARE = 0.02
_PRICE_STEPS = 7


@dataclass(frozen=True)
class Task:
    """`allowed` lists the features that the rule may use."""

    study: Prepared
    request: Request
    index: Index
    limits: Constraints
    allowed: Ints

    def rows_of(self, training: TrainingSet) -> Constraints:
        return self.limits.on(training.scorer.sample.split.order[training.rows])


def learn_logistic(task: Task, training: TrainingSet) -> Formula:
    sample, covariates, rows = training.scorer.sample, task.study.covariates, training.rows
    usable = np.flatnonzero(np.isin(covariates.independent, task.allowed))
    design = sample.design[rows][:, [0, *(1 + usable)]]
    scores = training.scores(task.request.estimator, task.index, task.request.rank)
    logits = fit_logistic_policy(design, scores, sample.weight[rows])
    columns = covariates.independent[usable]
    low, high = covariates.x.min(axis=0), covariates.x.max(axis=0)
    terms = tuple(
        Term((Piece(int(j), "clip", float(low[j]), float(high[j]), float(mean)),))
        for j, mean in zip(columns, sample.x_mean[usable], strict=True)
    )
    return Formula(terms, logits[0], logits[1:] / sample.x_scale[usable, None])


def learn_scorecard(task: Task, training: TrainingSet, full_rule: Formula) -> Scorecard:
    rows = task.rows_of(training)
    gains = full_rule.points(rows.x)
    return fit_scorecard(rows.x, gains, rows.weight, task.allowed, task.request.questions)


def learn_tree(task: Task, training: TrainingSet, full_rule: Formula | None) -> PolicyTree:
    """The best tree on `full_rule`'s denoised gains or, with None, on doubly robust scores.

    Under a budget it is the best affordable tree among those that are optimal at some price.
    """
    request, rows = task.request, task.rows_of(training)
    if full_rule is None:
        rewards = training.scores("dr", task.index, None)
    else:
        rewards = full_rule.points(rows.x)
    rewards = rewards - rewards[:, :1]
    costs, width = rows.costs.of(rows.x), task.study.covariates.x.shape[1]
    min_leaf = request.min_leaf or max(1, round(SMALLEST_LEAF_SHARE * len(task.study.arm)))

    def grow(price: float) -> tuple[PolicyTree, Ints]:
        found = policy_tree(
            rows.x[:, task.allowed],
            rewards - price * costs,
            request.depth,
            request.max_bins,
            min_leaf=min(min_leaf, len(rewards)),
            sample_weight=rows.weight,
        )
        tree = PolicyTree(_renumbered(found.root, task.allowed), width)
        return tree, tree.predict(rows.x[:, :width])

    def mean_of(table: Floats, arm: Ints) -> float:
        return float(np.average(table[np.arange(len(arm)), arm], weights=rows.weight))

    tree, dear = grow(0.0)
    if rows.affords(dear):
        return tree
    tree, cheap = PolicyTree(Leaf(0), width), np.zeros_like(dear)
    # At the price where a cheap and a dear tree are equally good, any better one lies between.
    for _ in range(_PRICE_STEPS):
        extra_cost = mean_of(costs, dear) - mean_of(costs, cheap)
        candidate, arm = grow((mean_of(rewards, dear) - mean_of(rewards, cheap)) / extra_cost)
        if not mean_of(costs, cheap) < mean_of(costs, arm) < mean_of(costs, dear):
            break
        if rows.affords(arm):
            tree, cheap = candidate, arm
        else:
            dear = arm
    return tree


def _renumbered(node: Node, features: Ints) -> Node:
    if isinstance(node, Leaf):
        return node
    sides = (_renumbered(side, features) for side in (node.left, node.right))
    return Split(int(features[node.column]), node.threshold, *sides)
