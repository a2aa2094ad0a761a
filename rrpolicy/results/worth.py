"""Is it worth the money? The gain for each place, for each unit spent, and at each budget."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import permutations
from typing import Any

import numpy as np
import pandas as pd

from rrpolicy.analysis import Analysis
from rrpolicy.arrays import Floats
from rrpolicy.estimators.jackknife import INTERVAL_COLUMNS, Interval, Replicated, stack
from rrpolicy.estimators.policy import Policy
from rrpolicy.notes import Note
from rrpolicy.policy.choice import Choice
from rrpolicy.policy.folds import held_out, matched_points
from rrpolicy.policy.limits import Limits
from rrpolicy.policy.point_system import paid_places
from rrpolicy.progress import Progress, silent
from rrpolicy.results.tradeoffs import Explorer
from rrpolicy.settings.methods import Budget

# In standard errors. A ratio to something less sure than this has no honest symmetric interval.
_SURE_DIVISOR = 5.0


@dataclass(frozen=True)
class Worth:
    """A policy against treating nobody. `net_benefit` is per row, treated or not.

    `break_even` is its gain per place paid for, and `cost` the mean cost of one. That and
    `gain_per_cost` go by the option `cost`, or else by a `Budget`'s costs. Each is None where
    there is nothing to divide by.
    """

    treated: float
    net_benefit: Interval
    break_even: Interval | None
    cost: float | None
    gain_per_cost: Interval | None


def worth_of(analysis: Analysis, policy: Policy) -> Worth:
    scorer, limits, settings = analysis.scorer, analysis.limits, analysis.setup.targeting
    gain = analysis.gain(policy, analysis.nobody, analysis.mixing)
    places = scorer.mean(policy, paid_places(analysis.sample, limits))
    spend = charge = analysis.appraisal.charge(policy)
    if settings.cost is None and isinstance(settings.budget, Budget):
        spend = scorer.mean(policy, limits.costs.of(limits.x))
    cost = _ratio(spend, places) if spend.value else None
    return Worth(
        round(1 - float((policy.final or policy).share()[0]), 9),
        (gain - charge).interval(),
        _ratio(gain, places),
        cost.value if cost else None,
        _ratio(gain, spend),
    )


def _ratio(top: Replicated, bottom: Replicated) -> Interval | None:
    sure = bottom.value > max(_SURE_DIVISOR * float(bottom.std_error), 1e-12)
    return (top / bottom).interval() if sure and bottom.replicates.min() > 0 else None


def for_all_eligible(analysis: Analysis, arm: int) -> Policy:
    eligible = analysis.limits.eligible
    if eligible.all():
        return analysis.scorer.blankets[arm]
    return Policy.of(analysis.sample, arm * eligible)


def best_scale(analysis: Analysis) -> Choice:
    """The advice if money were no limit, and only net benefit counted."""
    free = {"budget": None, "floor": None, "equal_rates": False, "need": None, "present": None}
    unlimited = analysis.with_setup(analysis.setup.with_targeting(**free, learner="default"))
    return Explorer(unlimited).choice(analysis.mixing)


def worth_table(analysis: Analysis, choice: Choice) -> pd.DataFrame:
    """By `policy`: "recommended", "best scale", and "everyone" eligible with each `arm`."""
    named: list[tuple[str, Any, Policy]] = [
        ("recommended", None, choice.winner.policy),
        ("best scale", None, best_scale(analysis).winner.policy),
    ]
    for t, arm in enumerate(analysis.study.arms.values[1:], 1):
        named.append(("everyone", arm, for_all_eligible(analysis, t)))
    records = []
    for name, arm, policy in named:
        found = worth_of(analysis, policy)
        record = {"policy": name, "arm": arm, "treated": found.treated}
        record["cost"] = np.nan if found.cost is None else found.cost
        for figure in ("net_benefit", "break_even", "gain_per_cost"):
            columns = (f"{figure}_{column}".removesuffix("_value") for column in INTERVAL_COLUMNS)
            record |= zip(columns, getattr(found, figure) or [np.nan] * 4, strict=True)
        records.append(record)
    # As objects, or whole numbers would turn to floats beside the blanks.
    return pd.DataFrame(records).assign(arm=pd.Series([r["arm"] for r in records], dtype=object))


def paid_place(analysis: Analysis) -> Note:
    return Note(f"place.{analysis.setup.targeting.cost_per}")


STEPS = 20


def qini(analysis: Analysis, progress: Progress = silent) -> pd.DataFrame:
    """Held-out gains over control per row, after any `cost`, by `rule` and `budget`.

    The rules are "targeted" (the default learner, with no regard to groups or need), "lottery" and
    "present", then the paired "targeted - lottery" and "targeted - present". `budget` is a share
    of rows, or a total if the settings have a `Budget`.
    """
    budget = analysis.setup.targeting.budget
    free: dict[str, Any] = {"floor": None, "equal_rates": False, "need": None}
    free["budget"] = 1.0 if budget is None else budget
    folds = analysis.judged_folds(progress, **free)
    simple = analysis.learning.simple_options(replace(analysis.setup.targeting, **free))
    limits, mixing = folds[-1].limits, analysis.mixing
    levels, own = np.linspace(0, limits.mean_costs.max(), STEPS + 1), limits.spend_limit
    if budget is not None and own is not None and own < levels[-1]:
        levels = np.sort([*levels[~np.isclose(levels, own)], own])
    points = matched_points(folds, [mixing] * len(folds))
    by_fold = [
        f.limits.chances_by_budget(own, levels) for f, own in zip(folds, points, strict=True)
    ]
    targeted = []
    for done, chances in enumerate(zip(*by_fold, strict=True), 1):
        progress(done / len(levels), "Scoring each budget")
        targeted.append(analysis.net_gain(held_out(folds, chances)))
    curves = {"targeted": stack(targeted), "lottery": _best_lotteries(analysis, limits, levels)}
    if simple.limits.present is not None:
        present = (simple.present(level).policy for level in levels.tolist())
        curves["present"] = stack([*map(analysis.net_gain, present)])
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


def _best_lotteries(analysis: Analysis, limits: Limits, levels: Floats) -> Replicated:
    """The gain of the best draw that spends each budget or leaves nobody out. A lottery's gain
    lies on the line between those of its two arms."""
    costs, arms = limits.mean_costs, range(len(limits.mean_costs))
    gains = [analysis.net_gain(for_all_eligible(analysis, arm)) for arm in arms]

    def draws(level: float) -> Iterator[Replicated]:
        yield from (gains[arm] for arm in arms if costs[arm] <= level and (arm or not level))
        for cheap, dear in permutations(arms, 2):
            if costs[cheap] < level < costs[dear]:
                part = (level - costs[cheap]) / (costs[dear] - costs[cheap])
                yield gains[cheap] * (1 - part) + gains[dear] * part

    return stack([max(draws(level), key=lambda gain: float(gain.value)) for level in levels])
