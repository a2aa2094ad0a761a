"""Where each row of a list stood against the cut-off that decided it."""

from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from rrpolicy.arrays import Floats, Ints
from rrpolicy.policy.decision import Scorecard
from rrpolicy.policy.learners.tree import PolicyTree
from rrpolicy.policy.list_queue import PARTS_OF_A_POINT, list_queue
from rrpolicy.policy.rule import RuleData
from rrpolicy.registry.engine import Served


class Luck(IntEnum):
    NONE, WON, LOST, NO_PLACES = range(4)


@dataclass(frozen=True)
class Standings:
    """Each row's (n,) `points`, its `luck`, and the `line` that it stood in: 0, or one more than
    its group's place where that had a cut-off of its own. `cut_off` is by line, or by row."""

    points: Floats
    line: Ints
    luck: Ints
    cut_off: Floats

    def __getitem__(self, rows: slice) -> "Standings":
        """With a `cut_off` for each row."""
        line = self.line[rows]
        return Standings(self.points[rows], line, self.luck[rows], self.cut_off[line])


def in_queue(served: Served) -> Standings:
    if isinstance(served.rule.decision.model, PolicyTree):
        return _in_draw(served)
    limits, chosen = served.rule.limits, served.arm > 0
    refused = served.takes_part & ~chosen
    line = np.zeros(len(chosen), np.int8)
    if limits.groups:
        # A group has its own cut-off if its floor took in rows that would otherwise be out.
        bar = served.worth.max(where=refused, initial=0.0)
        lifted = np.unique(served.group[served.owed & (served.worth <= bar)])
        own = np.isin(served.group, lifted) & (served.owed | ~chosen) if limits.floors else True
        line = np.where(own, served.group + 1, 0).astype(np.int8)
    points = np.where(line > 0, served.merit, served.worth)
    luck, cut_off = np.zeros_like(line), np.zeros(len(limits.groups) + 2)
    for number in np.unique(line).tolist():
        inside = line == number
        waiting = inside & refused & ((points > 0) | (number > 0))
        if number or (served.worth[refused] > 0).any():
            cut_off[number] = last = points.min(where=inside & chosen, initial=np.inf)
            if last == np.inf:
                luck[waiting], cut_off[number] = Luck.NO_PLACES, 0.0
            elif (lost := waiting & (points == last)).any():
                luck[inside & chosen & (points == last)], luck[lost] = Luck.WON, Luck.LOST
    start = _base(served.rule) if not served.queue.per_cost else 0
    points /= PARTS_OF_A_POINT
    return Standings(points - start, line, luck, cut_off / PARTS_OF_A_POINT - start)


def _in_draw(served: Served) -> Standings:
    """A tree's rows tie, so only lots part those that it chooses."""
    wanted, turn = served.last_step()
    entered = served.takes_part & (wanted > 0)
    short, luck = entered & (served.arm != wanted), np.zeros(len(turn), np.int8)
    for rows in (entered & (turn == each) for each in np.unique(turn[short])):
        won = rows & ~short
        luck[won], luck[rows & short] = Luck.WON, Luck.LOST if won.any() else Luck.NO_PLACES
    return Standings(turn, np.zeros_like(luck), luck, np.zeros(1))


def by_own_cut_off(rule: RuleData, x: Floats, arm: Ints) -> Standings:
    """With a `cut_off` for each row."""
    decision, rows, line = rule.decision, np.arange(len(x)), np.zeros(len(x), np.int8)
    drew = decision.entries(x) >= 0
    luck = np.where(drew, np.where(arm == decision.choose(x), Luck.LOST, Luck.WON), Luck.NONE)
    if isinstance(decision.model, PolicyTree):
        return Standings(line * 0.0, line, luck, line * 0.0)
    net, scale = decision.net_points(x), list_queue(rule).scale / PARTS_OF_A_POINT
    best = 1 + net[:, 1:].argmax(axis=1)
    points = decision.costs.pool(decision.model.points(x) * 1.0, x)[rows, best]
    start = _base(rule) if scale == 1 else 0
    return Standings(points * scale - start, line, luck, (points - net[rows, best]) * scale - start)


def _base(rule: RuleData) -> int:
    """A scorecard's points are shown as they are added up by hand, from zero."""
    model = rule.decision.model
    return model.base[1] if isinstance(model, Scorecard) and len(rule.arms) == 2 else 0
