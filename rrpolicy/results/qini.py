"""Gain against spend: a learned ranking, a lottery and the present rule, at each budget."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from rrpolicy.analysis import Analysis
from rrpolicy.arrays import Bools, Progress
from rrpolicy.design.source import label_of
from rrpolicy.errors import InputError, require
from rrpolicy.notes import Note
from rrpolicy.policy.constraints import Constraints
from rrpolicy.policy.folds import held_out, matched_gains
from rrpolicy.policy.simple_rules import simple_rules
from rrpolicy.results.contest import reading_of
from rrpolicy.results.recommendation import Recommendation
from rrpolicy.scores.jackknife import INTERVAL_COLUMNS, Interval, Replicated, stack
from rrpolicy.scores.moments import Assignment
from rrpolicy.settings.options import Budget

STEPS = 20


@dataclass(frozen=True)
class PresentRule:
    """Gives `arm` (by default, the first after control) in order of a column while the money
    lasts. Missing values come last, and rows that tie draw lots."""

    column: str
    highest_first: bool = False
    arm: Any = None


def qini(
    analysis: Analysis, present: PresentRule | None = None, progress: Progress | None = None
) -> pd.DataFrame:
    """Held-out gains over control per row, by `rule` and `budget`.

    The rules are "targeted" (the default learner, with no constraint on groups), "lottery" and
    "present", then the paired "targeted - lottery" and "targeted - present". `budget` is a share
    of rows, or a total if the settings have a `Budget`.
    """
    budget = analysis.setup.targeting.budget
    free = {"floor": None, "equal_rates": False, "budget": 1.0 if budget is None else budget}
    folds = analysis.folds(progress, **free)
    constraints, mixing = folds[-1].constraints, analysis.mixing
    levels, own = np.linspace(0, constraints.mean_costs().max(), STEPS + 1), constraints.spend_limit
    if budget is not None and own is not None and own < levels[-1]:
        levels = np.sort([*levels[~np.isclose(levels, own)], own])
    queue = None if present is None else _Queue(analysis, constraints, present)
    if (options := analysis.setup.targeting).learner == "default":
        # As in the verdict, so that the curve passes through its figure.
        splits = analysis.learned().assignment.splits
        folds = analysis.learning.with_splits(folds, splits, options.use)
    gains = matched_gains(folds, [mixing] * len(folds))
    by_fold = [fold.chances_by_budget(own, levels) for fold, own in zip(folds, gains, strict=True)]
    targeted = []
    for done, chances in enumerate(zip(*by_fold, strict=True), 1):
        if progress is not None:
            progress(done / len(levels), "Scoring each budget")
        targeted.append(analysis.gain(held_out(folds, chances), analysis.nobody, mixing))
    lotteries = [_best_lottery(analysis, constraints, level) for level in levels]
    curves = {"targeted": stack(targeted), "lottery": stack(lotteries)}
    if queue is not None:
        curves["present"] = stack([*map(queue.gain, levels)])
    for rival in list(curves)[1:]:
        curves[f"targeted - {rival}"] = curves["targeted"] - curves[rival]
    budgets = levels
    if isinstance(budget, Budget):
        budgets = levels * budget.size(len(analysis.study.arm))
    tables = (
        pd.DataFrame({"rule": name, "budget": budgets, **curve.columns()})
        for name, curve in curves.items()
    )
    return pd.concat(tables, ignore_index=True)


def lead_over_lottery(table: pd.DataFrame, budget: float | Budget | None) -> Note:
    """At `budget`, or with none at half of the largest. The place is fixed beforehand, since the
    widest gap on a noisy curve would overstate it."""
    leads = table[table["rule"] == "targeted - lottery"]
    wanted = leads["budget"].max() / 2 if budget is None else getattr(budget, "total", budget)
    row = leads.iloc[int(np.argmin(np.abs(leads["budget"] - wanted)))]
    code = "lead.total" if isinstance(budget, Budget) else "lead.share"
    return Note(code, budget=row["budget"], gain=Interval(*row[list(INTERVAL_COLUMNS)]))


def against_present(advice: Recommendation, present: PresentRule) -> Note:
    """The rule's paired gain over the present one, with its budget or else at its own spend."""
    analysis, learned = advice.analysis, advice.learned
    level, setting = learned.constraints.spend_limit, Note("present.at_budget")
    if level is None:
        level = 1 - learned.assignment.share()[0]
        setting = Note("present.at_share", share=level)
    own = analysis.gain(learned.assignment, analysis.nobody, analysis.mixing)
    gain = (own - _Queue(analysis, learned.constraints, present).gain(level)).interval()
    label = label_of(analysis.study.frame, present.column)
    name = Note("present.highest" if present.highest_first else "present.lowest", label=label)
    code = f"present.{reading_of(gain, analysis.mixing)}"
    return Note(code, setting=setting, present=name, gain=gain)


def _best_lottery(analysis: Analysis, constraints: Constraints, level: float) -> Replicated:
    """The gain of the best draw that spends all of the budget or leaves nobody out."""
    costs = constraints.mean_costs()
    gains = (
        analysis.gain(rule, analysis.nobody, analysis.mixing)
        for rule in simple_rules(replace(constraints, spend_limit=level), level)
        if rule.shares[0] == 0 or rule.shares @ costs >= level * (1 - 1e-6)
    )
    return max(gains, key=lambda gain: float(gain.value))


class _Queue:
    """The present rule. `place` (n,) numbers the sets of tied rows in the order served."""

    def __init__(self, analysis: Analysis, constraints: Constraints, present: PresentRule) -> None:
        study, source = analysis.study, analysis.study.source()
        require([present.column], study.frame.columns)
        if present.column in (study.spec.treatment, *study.spec.outcomes):
            raise InputError(
                f"'{present.column}' is only known after assignment. "
                "Rank by something measured before it."
            )
        self.analysis = analysis
        self.arm = 1 if present.arm is None else study.arms.index(present.arm)
        if self.arm == 0:
            raise InputError("The present rule must give an arm other than control.")
        values = source.numbers(present.column, source.scale(present.column))
        values = values[analysis.sample.split.order] * (-1 if present.highest_first else 1)
        self.place = np.unique(np.nan_to_num(values, nan=np.inf), return_inverse=True)[1]
        weight = constraints.weight
        costs = np.bincount(self.place, weight * constraints.costs.of(constraints.x)[:, self.arm])
        self.spent = np.append(0, costs.cumsum()) / weight.sum()

    def gain(self, level: float) -> Replicated:
        served = int(np.searchsorted(self.spent, level * (1 + 1e-10), "right")) - 1
        sure = self._serving(self.place < served)
        if served == len(self.spent) - 1 or np.count_nonzero(self.place == served) == 1:
            return sure
        chance = (level - self.spent[served]) / (self.spent[served + 1] - self.spent[served])
        return sure * (1 - chance) + self._serving(self.place <= served) * chance

    def _serving(self, rows: Bools) -> Replicated:
        policy = Assignment.of(self.analysis.sample, self.arm * rows)
        return self.analysis.gain(policy, self.analysis.nobody, self.analysis.mixing)
