"""What is gained on two sliders as the weight moves from one to the other."""

import math
from collections import Counter
from dataclasses import dataclass
from itertools import groupby
from typing import Any

import numpy as np
import pandas as pd

from rrpolicy.arrays import Floats
from rrpolicy.errors import InputError
from rrpolicy.estimators.jackknife import Interval
from rrpolicy.estimators.policy import Policy
from rrpolicy.notes import Note
from rrpolicy.policy.choice import Choice
from rrpolicy.progress import step
from rrpolicy.results.tradeoffs import TARGETING, Explorer
from rrpolicy.settings.priorities import Priorities
from rrpolicy.settings.setup import Setup

SPLITS = tuple(i / 20 for i in range(21))
_MOST_SPANS = 4


@dataclass(frozen=True)
class Pair:
    """Sliders `a` and `b`, by position. The others keep their shares if `keep_others`, and
    otherwise go to zero."""

    priorities: Priorities
    a: int
    b: int
    keep_others: bool = False

    def __post_init__(self) -> None:
        if self.a == self.b:
            raise InputError(Note("frontier.same_twice"))

    def is_priced(self, setup: Setup) -> bool:
        """Whether both sliders have a money value, so that their gains can be given in money."""
        values = setup.money.values if setup.money else {}
        return all(self.priorities.dials[i].mix.keys() & values for i in (self.a, self.b))

    def at(self, split: float) -> Priorities:
        """The sliders when `a` has the part `split` of the pair's weight."""
        shares, joint = [0.0] * len(self.priorities.dials), 1.0
        if self.keep_others:
            shares = self.priorities.shares()
            joint = shares[self.a] + shares[self.b]
        if not joint:
            raise InputError(Note("frontier.no_weight"))
        shares[self.a], shares[self.b] = joint * split, joint * (1 - split)
        return self.priorities.in_proportion(shares)


@dataclass(frozen=True, eq=False)
class Frontier:
    """Held-out gains over treating nobody, in the columns `gain_a`, `ci_low_a` and so on.

    `points` has the learned rule at each split, and `simple` other options by name. `change`
    is the paired change in each of the two from the recommendation at split 0 to that at 1.
    """

    points: pd.DataFrame
    simple: pd.DataFrame
    change: tuple[Interval, Interval]

    def findings(self, a: str, b: str) -> list[list[Note]]:
        """Paragraphs, for sliders with these labels."""
        kinds = self.points["recommendation"]
        if kinds.nunique() == 1 and kinds.iloc[0] != TARGETING:
            return [[Note("frontier.flat", a=a, b=b, kind=kinds.iloc[0])], [Note("frontier.never")]]
        first, second = map(_size, self.change)
        up = [bool(change.value >= 0) for change in self.change]
        moved = Note("frontier.moved", first=first, second=second, first_up=up[0], second_up=up[1])
        opposed = self.change[0].ci_low > 0 and self.change[1].ci_high < 0
        traded = "traded" if opposed else "untraded"
        if kinds.nunique() == 1:
            return [[Note(f"frontier.{traded}", a=a, b=b)], [moved, Note("frontier.always")]]
        spans = []
        for kind, run in groupby(kinds.index, kinds.get):
            splits = [*run]
            code = "frontier.span" if len(splits) > 1 else "frontier.point"
            spans.append(Note(code, kind=kind, low=splits[0], high=splits[-1]))
        if len(spans) > _MOST_SPANS:
            counts = Counter(kinds).most_common()
            spans = [Note("frontier.count", kind=k, count=n, of=len(kinds)) for k, n in counts]
        lead = Note(f"frontier.changes_{traded}", a=a, b=b)
        return [[lead], [Note("frontier.spans", spans=spans), moved]]


def _size(change: Interval) -> Interval:
    if change.value >= 0:
        return change
    return Interval(-change.value, change.std_error, -change.ci_high, -change.ci_low)


def frontier(explorer: Explorer, pair: Pair) -> Frontier:
    axes = _axes(explorer, pair)
    points, ends, winners = [], [], []
    for split in explorer.steps(SPLITS, step("frontier.tracing")):
        choice = explorer.choice(explorer.mixing(pair.at(split)))
        points.append(_point(explorer, choice, axes))
        winners.append(choice.winner)
        if split in (0, 1):
            ends.append(explorer.analysis.value(choice.winner.policy, axes))
    # The present rule and the neediest have one place on the chart, unless the weights move them.
    names = Counter(each.name for each in set(winners))
    queues = [each for each in winners if each.kind != "learned" and names[each.name] == 1]
    rules = {rule.name: rule for rule in [*queues, *explorer.simple_rules()]}
    simple = {name: _gains(explorer, rule.policy, axes) for name, rule in rules.items()}
    change = ends[1] - ends[0]
    return Frontier(
        pd.DataFrame(points, pd.Index(SPLITS, name="weight_a")),
        pd.DataFrame.from_dict(simple, orient="index"),
        (change[0].interval(), change[1].interval()),
    )


def current_point(explorer: Explorer, pair: Pair) -> pd.Series:
    """Where the recommendation for the sliders, as they stand, lies on the frontier's axes."""
    choice = explorer.choice(explorer.mixing(pair.priorities))
    gains = _gains(explorer, choice.winner.policy, _axes(explorer, pair))
    return pd.Series(gains | {"recommendation": explorer.name(choice)})


def _axes(explorer: Explorer, pair: Pair) -> Floats:
    """The index (k, 2) of each slider alone: its outcomes' money values, or else an outcome, a
    group's average or a factor's score."""
    dials, setup = [pair.priorities.dials[i] for i in (pair.a, pair.b)], explorer.analysis.setup
    if pair.is_priced(setup):
        worth = setup.priorities.weights()
        mixes = [{o: math.copysign(worth.get(o, 0), s) for o, s in d.mix.items()} for d in dials]
        return np.column_stack([explorer.analysis.index(mix).mixing for mix in mixes])
    return np.column_stack([explorer.analysis.index(dial.mix).mixing for dial in dials])


def _point(explorer: Explorer, choice: Choice, axes: Floats) -> dict[str, Any]:
    return {
        **_gains(explorer, choice.learned.policy, axes),
        "treated": choice.learned.treated,
        "verdict": choice.verdict,
        "evidence": choice.evidence,
        "recommendation": explorer.kind(choice),
    }


def _gains(explorer: Explorer, policy: Policy, axes: Floats) -> dict[str, float]:
    columns = explorer.analysis.gain(policy, explorer.analysis.nobody, axes).columns()
    return {
        f"{name.replace('value', 'gain')}_{axis}": float(column[i])
        for i, axis in enumerate("ab")
        for name, column in columns.items()
    }
