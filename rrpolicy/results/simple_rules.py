"""What a targeted rule has to beat: giving everyone one arm, or drawing lots."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import permutations

import numpy as np

from rrpolicy.arrays import Floats
from rrpolicy.design.arms import Arms
from rrpolicy.policy.constraints import Constraints
from rrpolicy.scores.jackknife import Replicated
from rrpolicy.text.numbers import in_words, percent


@dataclass(frozen=True)
class SimpleRule:
    """The chance that each arm is given, whoever the household is."""

    shares: tuple[float, ...]

    def value(self, blankets: list[Replicated]) -> Replicated:
        """Its value, from the value of giving each arm to everyone."""
        parts = [value * share for value, share in zip(blankets, self.shares, strict=True)]
        return sum(parts[1:], parts[0])

    def describe(self, arms: Arms) -> str:
        """A phrase that follows "than" or "beats"."""
        given = [(t, share) for t, share in enumerate(self.shares) if t and share > 0]
        if not given:
            return "treating nobody"
        if given[0][1] == 1:
            name = arms.labels[given[0][0]]
            return "treating everyone" if len(arms) == 2 else f"giving everyone “{name}”"
        return f"a lottery that {reach(arms, self.shares)}"


def reach(arms: Arms, shares: Sequence[float]) -> str:
    """Such as "treats 30%", or "gives “cash” to 20% and “training” to 10%"."""
    given = [(t, share) for t, share in enumerate(shares) if t and share > 0]
    if len(arms) == 2 or not given:
        return f"treats {percent(shares[1])}"
    return "gives " + in_words([f"“{arms.labels[t]}” to {percent(share)}" for t, share in given])


def simple_rules(constraints: Constraints, spend: float) -> list[SimpleRule]:
    """Every simple rule that could be the best within the limits, and the lotteries that cost
    `spend` per household, as the rule does."""
    costs: Floats = np.average(
        constraints.costs.of(constraints.x), axis=0, weights=constraints.weight
    )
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
