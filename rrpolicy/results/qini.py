"""Gain against spend: a learned ranking, a lottery and the present rule, at each budget."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from rrpolicy.analysis import Analysis
from rrpolicy.arrays import Floats, Ints, Progress
from rrpolicy.design.source import label_of
from rrpolicy.errors import InputError, require
from rrpolicy.policy.allocation import upgrade_path
from rrpolicy.policy.constraints import Constraints, constraints_of
from rrpolicy.policy.learning import Learned
from rrpolicy.results.simple_rules import SimpleRule, simple_rules
from rrpolicy.scores.jackknife import COLUMNS, Interval, Replicated, stack
from rrpolicy.scores.moments import Assignment
from rrpolicy.settings.options import Budget, Request
from rrpolicy.text.numbers import index_unit, number, percent, with_interval

STEPS = 20


@dataclass(frozen=True)
class PresentRule:
    """Gives `arm` (by default, the first after control) in order of a column while the money
    lasts. Missing values come last, and households that tie draw lots."""

    column: str
    highest_first: bool = False
    arm: Any = None

    def describe(self, analysis: Analysis) -> str:
        label = label_of(analysis.study.frame, self.column)
        return f"{'highest' if self.highest_first else 'lowest'} “{label}” first"


def qini(
    analysis: Analysis,
    request: Request,
    present: PresentRule | None = None,
    progress: Progress | None = None,
) -> pd.DataFrame:
    """Held-out gains over control per household, by `rule` and `budget`.

    The rules are "targeted" (the default learner, without group limits), "lottery" and "present",
    then the paired "targeted - lottery" and "targeted - present". `budget` is a share of
    households, or a total if the request has a `Budget`.
    """
    bench = _Bench(analysis, request)
    levels = np.linspace(0, bench.mean_costs.max(), STEPS + 1)
    if bench.constraints.spend_limit is not None and bench.constraints.spend_limit < levels[-1]:
        levels = np.sort(
            [
                *levels[~np.isclose(levels, bench.constraints.spend_limit)],
                bench.constraints.spend_limit,
            ]
        )
    queue = None if present is None else _Queue(bench, present)
    effects = analysis.learning.effects(request.use, progress)
    tiebreak, split = analysis.learning.tiebreak(request.use), analysis.sample.split
    parts = [*map(split.fold_rows, range(split.folds)), slice(None)]
    *folds, final = (
        _climb(
            fitted.gains(bench.index.mixing, analysis.chosen_rank), bench, rows, tiebreak, levels
        )
        for fitted, rows in zip(effects, parts, strict=True)
    )
    held_out, targeted = np.hstack(folds), []
    for step in range(len(levels)):
        if progress is not None:
            progress((step + 1) / len(levels), "Scoring each budget")
        targeted.append(bench.gain(held_out[step], final[step]))
    curves = {"targeted": stack(targeted), "lottery": stack([*map(bench.lottery, levels)])}
    if queue is not None:
        curves["present"] = stack([*map(queue.gain, levels)])
    for rival in list(curves)[1:]:
        curves[f"targeted - {rival}"] = curves["targeted"] - curves[rival]
    budgets = levels
    if isinstance(request.budget, Budget):
        budgets = levels * (request.budget.households or len(split.order))
    tables = (
        pd.DataFrame({"rule": name, "budget": budgets, **curve.columns()})
        for name, curve in curves.items()
    )
    return pd.concat(tables, ignore_index=True)


def qini_sentence(table: pd.DataFrame, unit: str, is_share: bool, budget: float | None) -> str:
    """The lead over a lottery at `budget`, or with none at half of the largest. The place is
    fixed beforehand, since the widest gap on a noisy curve would overstate it."""
    leads = table[table["rule"] == "targeted - lottery"]
    wanted = leads["budget"].max() / 2 if budget is None else budget
    row = leads.iloc[int(np.argmin(np.abs(leads["budget"] - wanted)))]
    lead = with_interval(Interval(*(float(row[column]) for column in COLUMNS)), unit)
    money = (
        f"room for {percent(row['budget'])}" if is_share else f"{number(row['budget'])} to spend"
    )
    return f"With {money}, serving first those expected to gain most adds {lead} over a lottery."


def against_present(analysis: Analysis, learned: Learned, present: PresentRule) -> str:
    """The rule's paired gain over the present one, with its budget or else at its own spend."""
    request, constraints = learned.rule.training.request, learned.constraints
    bench = _Bench(analysis, request)
    if constraints.spend_limit is None:
        level = 1 - learned.assignment.share()[0]
        setting = f"With each treating {percent(level)}"
    else:
        level, setting = constraints.spend_limit, "At your budget"
    own = analysis.value(learned.assignment, bench.index) - bench.blankets[0]
    gap = (own - _Queue(bench, present).gain(level)).interval()
    if gap.std_error <= 1e-9 * np.abs(bench.index.mixing).sum():
        return f"{setting}, the learned rule and {present.describe(analysis)} are the same."
    reading = "better" if gap.ci_low > 0 else "worse" if gap.ci_high < 0 else None
    return (
        f"{setting}, the learned rule gains {with_interval(gap, index_unit(analysis.study))} over "
        f"{present.describe(analysis)}: "
        + (f"clearly {reading}." if reading else "too close to call.")
    )


class _Bench:
    """Scores arms against control. `costs` (n, arms) follows the sample's order."""

    def __init__(self, analysis: Analysis, request: Request) -> None:
        self.analysis, self.index = analysis, analysis.index(request.weights)
        plain = Request(request.weights, request.budget)
        self.constraints: Constraints = constraints_of(analysis.study, plain)
        self.weight = analysis.sample.weight
        self.costs = self.constraints.costs.of(self.constraints.x)[analysis.sample.split.order]
        self.mean_costs = np.average(self.costs, axis=0, weights=self.weight)
        self.blankets = [analysis.value(arm, self.index) for arm in analysis.scorer.blankets]

    def gain(self, arm: Ints, final: Ints | None = None) -> Replicated:
        sample = self.analysis.sample
        assignment = Assignment(sample, arm, None if final is None else Assignment(sample, final))
        return self.analysis.value(assignment, self.index) - self.blankets[0]

    def lottery(self, level: float) -> Replicated:
        """The best draw that spends all of the budget or leaves nobody out."""

        def complete(rule: SimpleRule) -> bool:
            return rule.shares[0] == 0 or rule.shares @ self.mean_costs >= level * (1 - 1e-6)

        rules = filter(complete, simple_rules(replace(self.constraints, spend_limit=level), level))
        values = (rule.value(self.blankets) for rule in rules)
        return max(values, key=lambda value: float(value.value)) - self.blankets[0]


def _climb(gains: Floats, bench: _Bench, rows: slice, tiebreak: Floats, levels: Floats) -> Ints:
    """The arms (levels, rows) that `allocate` gives at each spend per household."""
    path, weight = upgrade_path(gains, bench.costs[rows], tiebreak[rows]), bench.weight[rows]
    spent = np.cumsum(weight[path.row] * path.cost) / weight.sum()
    stops = np.flatnonzero(path.can_stop)
    bought = np.append(0, stops + 1)[np.searchsorted(spent[stops], levels * (1 + 1e-10), "right")]
    arms = np.zeros((len(levels), len(gains)), dtype=np.int8)
    for arm, count in zip(arms, bought, strict=True):
        last = np.full(len(gains), -1)
        np.maximum.at(last, path.row[:count], np.arange(count))
        arm[last >= 0] = path.to_arm[last[last >= 0]]
    return arms


class _Queue:
    """The present rule. `place` (n,) numbers the sets of tied rows in the order served."""

    def __init__(self, bench: _Bench, present: PresentRule) -> None:
        study, source = bench.analysis.study, bench.analysis.study.source()
        require([present.column], study.frame.columns)
        if present.column in (study.spec.treatment, *study.spec.outcomes):
            raise InputError(
                f"'{present.column}' is only known after assignment. "
                "Rank households by something measured before it."
            )
        self.bench = bench
        self.arm = 1 if present.arm is None else study.arms.index(present.arm)
        if self.arm == 0:
            raise InputError("The present rule must give an arm other than control.")
        values = source.numbers(present.column, source.scale(present.column))
        values = values[bench.analysis.sample.split.order] * (-1 if present.highest_first else 1)
        self.place = np.unique(np.nan_to_num(values, nan=np.inf), return_inverse=True)[1]
        costs = np.bincount(self.place, bench.weight * bench.costs[:, self.arm])
        self.spent = np.append(0, costs.cumsum()) / bench.weight.sum()

    def gain(self, level: float) -> Replicated:
        served = int(np.searchsorted(self.spent, level * (1 + 1e-10), "right")) - 1
        sure = self.bench.gain(self.arm * (self.place < served))
        if served == len(self.spent) - 1 or np.count_nonzero(self.place == served) == 1:
            return sure
        chance = (level - self.spent[served]) / (self.spent[served + 1] - self.spent[served])
        return sure * (1 - chance) + self.bench.gain(self.arm * (self.place <= served)) * chance
