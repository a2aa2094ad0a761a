"""The order in which a rule serves a whole list, whatever its kind of model."""

import math
from dataclasses import dataclass, replace

import numpy as np
from scipy.special import ndtri

from rrpolicy.arrays import Floats
from rrpolicy.policy.decision import Costs, Formula, PointsModel, PointsTree
from rrpolicy.policy.learners.tree import PolicyTree
from rrpolicy.policy.rule import RuleData

NOT_OFFERED = -100
"""The points of an arm that a row cannot get, far below those of any place in a queue."""
PARTS_OF_A_POINT = 100_000
"""Rows are ranked by whole numbers of these, so that no engine's rounding can part equal rows."""
_TYPICAL_ROWS = 256


@dataclass(frozen=True)
class ListQueue:
    """Places go to the highest points of the `model` among the `offered` arms or, `per_cost`, to
    the most points for each unit spent. Times `scale`, those are in `PARTS_OF_A_POINT`.

    With `upgrades` a row can step on from one arm to a dearer one. Where there is a `price`, a
    group's own places go by points less that price times the cost, since its floor counts places.
    """

    model: PointsModel
    costs: Costs
    offered: tuple[int, ...]
    per_cost: bool
    upgrades: bool
    scale: float
    price: float | None


def list_queue(rule: RuleData) -> ListQueue:
    decision, rows = rule.decision, typical_rows(rule)
    model, costs = decision.model, replace(decision.costs, pooled=False)
    programmes = range(1, len(rule.arms))
    if isinstance(model, PolicyTree):
        turns = _in_turns(rule, model)
        given = (t for t in programmes if any(leaf[t] > NOT_OFFERED for leaf in turns.by_leaf))
        upgrades = any(draw.otherwise for draw in decision.draws)
        return ListQueue(turns, costs, (*given,) or (1,), False, upgrades, PARTS_OF_A_POINT, None)
    points, learned = model.points(rows), rule.kind == "learned"
    offered = [t for t in programmes if learned or points[:, t].mean() > NOT_OFFERED / 2]
    upgrades = len({(costs.fixed[t], costs.feature[t]) for t in offered}) > 1
    per_cost = decision.bar is None and (upgrades or costs.feature[offered[0]] is not None)
    size = float(np.abs(points[:, offered]).mean())
    if per_cost:
        size /= float(costs.of(np.array([rule.training.mean]))[:, offered].mean()) or 1.0
    # Typical points lie between 10 and 100, unless they are whole numbers to add up by hand.
    rescaled = size and (per_cost or isinstance(model, Formula))
    scale = PARTS_OF_A_POINT * (10.0 ** (1 - math.floor(math.log10(size))) if rescaled else 1.0)
    price = decision.price if learned and per_cost else None
    return ListQueue(model, costs, (*offered,), per_cost, upgrades, scale, price)


def _in_turns(rule: RuleData, tree: PolicyTree) -> PointsTree:
    """A tree does not rank the rows that it chooses, so they tie. Those who draw lots come next."""
    points = np.full((len(tree.leaves), len(rule.arms)), NOT_OFFERED)
    for draw in rule.decision.draws:
        points[draw.leaf, draw.arm] = 1
    points[range(len(points)), [leaf.arm for leaf in tree.leaves]] = 2
    if rule.limits.floors_only:
        points = points.clip(max=-1)
    points[:, 0] = 0
    return PointsTree(tree, tuple(map(tuple, points.tolist())))


def typical_rows(rule: RuleData) -> Floats:
    """Made-up features (n, p) with the study's means and spreads, since a rule holds no row."""
    training, levels = rule.training, (np.arange(_TYPICAL_ROWS) + 0.5) / _TYPICAL_ROWS
    x = np.random.default_rng(0).permuted(np.tile(levels, (len(rule.features), 1)), axis=1).T
    for j, (mean, spread) in enumerate(zip(training.mean, training.spread, strict=True)):
        yes_or_no = math.isclose(spread**2, mean * (1 - mean), rel_tol=1e-6)
        x[:, j] = x[:, j] < mean if yes_or_no else mean + spread * ndtri(x[:, j])
    return x
