"""What a targeted rule has to beat: giving everyone one arm, or a lottery."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import permutations

import numpy as np

from rrpolicy.estimators.jackknife import Replicated
from rrpolicy.notes import Note
from rrpolicy.policy.learners import Leaf, PolicyTree
from rrpolicy.policy.limits import Limits
from rrpolicy.policy.lots import PRIME, TieDraw
from rrpolicy.policy.rule import Decision
from rrpolicy.study.arms import Arms


@dataclass(frozen=True)
class SimpleRule:
    """The chance that each arm is given, whoever the household is."""

    shares: tuple[float, ...]

    def value(self, blankets: list[Replicated]) -> Replicated:
        """Its value, from the value of giving each arm to everyone."""
        parts = [value * share for value, share in zip(blankets, self.shares, strict=True)]
        return sum(parts[1:], parts[0])

    def name(self, arms: Arms) -> Note:
        """Equal for lotteries whose shares are the same to a whole per cent."""
        if self.shares[0] == 1:
            return Note("policy.nobody")
        if self.is_lottery:
            return Note("policy.lottery", reach=reach(arms, self.shares))
        code = "policy.everyone" if len(arms) == 2 else "policy.everyone_arm"
        return Note(code, arm=arms.labels[self.shares.index(1)])

    @property
    def is_lottery(self) -> bool:
        return 1 not in self.shares

    def arms_by_cost(self, constraints: Limits) -> list[int]:
        """The one or two arms that it gives, the cheaper first."""
        costs = constraints.mean_costs
        return sorted(np.flatnonzero(self.shares).tolist(), key=costs.__getitem__)

    def decision(self, constraints: Limits, seed: int) -> Decision:
        """A tree of one leaf, where a lottery draws lots for the dearer of its two arms."""
        cheap, *dear = self.arms_by_cost(constraints)
        start = int(np.random.default_rng(seed).integers(PRIME))
        # Each limited group has a draw of its own, and the last is for rows in none of them.
        draws = tuple(
            TieDraw(arm, cheap, self.shares[arm], start, group, leaf=0)
            for arm in dear
            for group in (*constraints.groups, None)
        )
        tree = PolicyTree(Leaf(cheap), len(constraints.features))
        return Decision(tree, replace(constraints.costs, pooled=False), draws=draws)

    @staticmethod
    def blanket(arms: Arms, arm: int) -> "SimpleRule":
        return SimpleRule(tuple(float(t == arm) for t in range(len(arms))))


def reach(arms: Arms, shares: Sequence[float]) -> Note:
    """What share gets each arm, to a whole per cent. A small part is not rounded to none or all."""
    shown = [
        s if s in (0, 1) else min(max(round(100 * s) / 100, 1e-3), 0.999)
        for s in np.round(shares, 9).tolist()
    ]
    given = [Note("reach.arm", arm=arms.labels[t], share=s) for t, s in enumerate(shown) if t and s]
    if len(arms) == 2 or not given:
        return Note("reach.treats", share=shown[1])
    return Note("reach.gives", given=given)


def simple_rules(constraints: Limits, spend: float) -> list[SimpleRule]:
    """Every simple rule that could be the best within the limits, and the lotteries that cost
    `spend` per household, as the rule does."""
    costs = constraints.mean_costs
    one = np.eye(len(costs))
    limit = np.inf if constraints.spend_limit is None else constraints.spend_limit
    floor = 0.0 if constraints.floors is None else float(constraints.floors.max())
    mixes = list(one) + [floor * row + (1 - floor) * one[0] for row in one[1:]]
    for level in () if constraints.spend_limit is None else (limit, min(spend, limit)):
        for cheap, dear in permutations(range(len(costs)), 2):
            if costs[cheap] < level < costs[dear]:
                part = (level - costs[cheap]) / (costs[dear] - costs[cheap])
                mixes.append((1 - part) * one[cheap] + part * one[dear])
    affordable = [mix for mix in mixes if mix @ costs <= limit * (1 + 1e-9)]
    fair = [mix for mix in affordable if 1 - mix[0] >= floor - 1e-9] or affordable
    return list(dict.fromkeys(SimpleRule(tuple(mix.round(12).tolist())) for mix in fair))
