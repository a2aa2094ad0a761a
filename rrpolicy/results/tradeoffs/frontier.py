"""What is gained on two sliders as the weight moves from one to the other."""

from dataclasses import dataclass
from itertools import groupby

import numpy as np
import pandas as pd

from rrpolicy.arrays import Floats
from rrpolicy.errors import InputError
from rrpolicy.results.simple_rules import SimpleRule
from rrpolicy.results.tradeoffs.explorer import Choice, Explorer
from rrpolicy.scores.jackknife import Interval
from rrpolicy.scores.moments import Assignment
from rrpolicy.settings.priorities import Priorities
from rrpolicy.text.numbers import in_words, index_unit, percent, with_interval

SPLITS = tuple(step / 20 for step in range(21))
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
            raise InputError("A frontier needs two different priorities. Change one of them.")

    def at(self, split: float) -> Priorities:
        """The sliders when `a` has the part `split` of the pair's weight."""
        shares, joint = [0.0] * len(self.priorities.dials), 1.0
        if self.keep_others:
            shares = self.priorities.shares()
            joint = shares[self.a] + shares[self.b]
        if not joint:
            raise InputError(
                "Both sliders are at zero, so they have no weight to share. Raise one."
            )
        shares[self.a], shares[self.b] = joint * split, joint * (1 - split)
        return self.priorities.in_proportion(shares)


@dataclass(frozen=True, eq=False)
class Frontier:
    """Held-out gains over treating nobody, in the columns `gain_a`, `ci_low_a` and so on.

    `points` has the learned rule at each split, and `simple` each simple rule by name. `change`
    is the paired change in each of the two from the recommendation at split 0 to that at 1.
    """

    points: pd.DataFrame
    simple: pd.DataFrame
    change: tuple[Interval, Interval]
    unit: str

    def summary(self, a: str, b: str) -> list[str]:
        """Sentences for sliders with these labels."""
        points = self.points
        kinds = points["recommendation"]
        if kinds.nunique() == 1 and points["verdict"].iloc[0] == "blanket":
            return [
                f"Not between these two. However you split the weight between {a} and {b}, the "
                f"recommendation is {kinds.iloc[0]}.",
                "The data do not support targeting at any of these splits.",
            ]
        first, second = (_movement(change, self.unit) for change in self.change)
        moved = f"As all the weight moves to the first, it {first} and the second {second}."
        traded = self.change[0].ci_low > 0 and self.change[1].ci_high < 0
        if kinds.nunique() == 1:
            lead = "There is a real trade-off" if traded else "There is no clear trade-off"
            return [f"{lead} between {a} and {b}.", f"{moved} Targeting pays at every split."]
        spans = []
        for kind, run in groupby(points.index, kinds.get):
            ends = dict.fromkeys(map(percent, np.array([*run])[[0, -1]]))
            spans.append(f"{kind} at {' to '.join(ends)}")
        if len(spans) > _MOST_SPANS:
            spans = [
                f"{kind} at {n} of {len(kinds)} splits" for kind, n in kinds.value_counts().items()
            ]
        return [
            f"Yes. The recommendation depends on how you weigh {a} against {b}."
            if traded
            else f"The recommendation changes as you weigh {a} against {b}, but the data show no "
            "clear trade-off between them.",
            f"By the weight on the first, it is {in_words(spans)}. {moved}",
        ]


def frontier(explorer: Explorer, pair: Pair) -> Frontier:
    axes, arms = _axes(explorer, pair), explorer.analysis.study.arms
    points, ends = [], []
    for split in explorer.steps(SPLITS, "Tracing the frontier"):
        choice = explorer.recommend(explorer.mixing(pair.at(split)))
        points.append(_point(explorer, choice, axes))
        if split in (0, 1):
            ends.append(explorer.value(choice.policy, axes))
    simple = {rule.describe(arms): _gains(explorer, rule, axes) for rule in explorer.simple_rules()}
    change = ends[1] - ends[0]
    return Frontier(
        pd.DataFrame(points, pd.Index(SPLITS, name="weight_a")),
        pd.DataFrame.from_dict(simple, orient="index"),
        (change[0].interval(), change[1].interval()),
        index_unit(explorer.analysis.study),
    )


def present_point(explorer: Explorer, pair: Pair) -> pd.Series:
    """Where the recommendation for the sliders, as they stand, lies on the frontier's axes."""
    choice = explorer.recommend(explorer.mixing(pair.priorities))
    gains = _gains(explorer, choice.policy, _axes(explorer, pair))
    return pd.Series(gains | {"recommendation": explorer.describe(choice)})


def _movement(change: Interval, unit: str) -> str:
    """In words that stay right for an outcome where lower is better."""
    if change.value >= 0:
        return f"improves by {with_interval(change, unit, False)}"
    loss = Interval(-change.value, change.std_error, -change.ci_high, -change.ci_low)
    return f"worsens by {with_interval(loss, unit, False)}"


def _axes(explorer: Explorer, pair: Pair) -> Floats:
    """The index (k, 2) of each slider alone: an outcome, a group's average or a factor's score."""
    dials = [pair.priorities.dials[i] for i in (pair.a, pair.b)]
    sizes = [1.0 if dial.kind == "factor" else dial.size for dial in dials]
    return np.column_stack([explorer.analysis.index(dial.mix).mixing for dial in dials]) / sizes


def _point(explorer: Explorer, choice: Choice, axes: Floats) -> dict[str, float | str]:
    return {
        **_gains(explorer, choice.learned, axes),
        "treated": explorer.share(choice.arms > 0),
        "verdict": "target" if choice.targets else "blanket",
        "recommendation": explorer.kind(choice),
    }


def _gains(explorer: Explorer, policy: Assignment | SimpleRule, axes: Floats) -> dict[str, float]:
    columns = (explorer.value(policy, axes) - explorer.value(explorer.nobody, axes)).columns()
    return {
        f"{name.replace('value', 'gain')}_{axis}": float(column[i])
        for i, axis in enumerate("ab")
        for name, column in columns.items()
    }
