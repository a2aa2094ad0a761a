"""The rule by which the programme's places go now, and how the advice compares with it."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from rrpolicy.analysis import Analysis
from rrpolicy.arrays import Bools, Ints
from rrpolicy.errors import InputError
from rrpolicy.estimators.jackknife import Interval, Replicated
from rrpolicy.notes import Note
from rrpolicy.policy.limits import Limits, ranking_feature
from rrpolicy.results.choice import Contest
from rrpolicy.settings.methods import RuleSettings


class PresentRule:
    """Gives one arm in order of a column while the money lasts. Missing values come last, and
    rows that tie draw lots. `place` (n,) numbers the sets of tied rows in the order served."""

    def __init__(self, analysis: Analysis, constraints: Limits) -> None:
        options = analysis.setup.targeting
        assert options.present is not None
        order = options.present, options.highest_first
        self.name, self.place, self.is_flag = analysis.models.results.get(
            ("present", *order), lambda: _queue(analysis, *order)
        )
        self.analysis, self.arm = analysis, _arm_of(analysis, options)
        weight = constraints.weight
        costs = np.bincount(self.place, weight * constraints.costs.of(constraints.x)[:, self.arm])
        self.spent = np.append(0, costs.cumsum()) / weight.sum()

    def gain(self, level: float) -> Replicated:
        """Its net gain over treating nobody, when it may spend so much per row."""
        served = int(np.searchsorted(self.spent, level * (1 + 1e-10), "right")) - 1
        sure = self._serving(self.place < served)
        if served == len(self.spent) - 1 or np.count_nonzero(self.place == served) == 1:
            return sure
        chance = (level - self.spent[served]) / (self.spent[served + 1] - self.spent[served])
        return sure * (1 - chance) + self._serving(self.place <= served) * chance

    def _serving(self, rows: Bools) -> Replicated:
        arm = np.empty(len(rows), dtype=int)
        arm[self.analysis.sample.split.order] = self.arm * rows
        return self.analysis.net_gain(self.analysis.assign(arm), self.analysis.nobody)


def _queue(analysis: Analysis, column: str, highest_first: bool) -> tuple[Note, Ints, bool]:
    """The rule's name, each row's place, and whether the column has just two values."""
    feature = ranking_feature(analysis.study, column)
    values = analysis.study.source().numbers(column, dict(feature.scale) or None)
    values = values[analysis.sample.split.order] * (-1 if highest_first else 1)
    seen, place = np.unique(np.nan_to_num(values, nan=np.inf), return_inverse=True)
    name = Note("present.highest" if highest_first else "present.lowest", label=feature.label)
    return name, place, bool((seen < np.inf).sum() == 2)


def _arm_of(analysis: Analysis, options: RuleSettings) -> int:
    arm: Any = options.present_arm
    if (position := 1 if arm is None else analysis.study.arms.index(arm)) == 0:
        raise InputError("The present rule must give an arm other than control.")
    return position


@dataclass(frozen=True)
class Switch:
    """The paired `gain` from changing to the recommendation from the `present` rule, which is
    given the spend that `setting` says."""

    present: Note
    setting: Note
    gain: Interval


def switch_from_present(analysis: Analysis, contest: Contest) -> Switch | None:
    """With no budget, a yes/no column is taken as it is, and any other gets as many places."""
    if analysis.setup.targeting.present is None:
        return None
    constraints = analysis.constraints
    present, level = PresentRule(analysis, constraints), constraints.spend_limit
    setting = Note("present.at_budget")
    if level is None:
        own = 1 - (contest.learned.share() if contest.targets else contest.best.shares)[0]
        level = present.spent[1] if present.is_flag else own
        setting = Note("present.as_it_is" if present.is_flag else "present.at_share", share=level)
    gain = analysis.net_gain(contest.winner, analysis.nobody) - present.gain(level)
    return Switch(present.name, setting, gain.interval())
