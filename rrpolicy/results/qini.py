"""Gain against spend: a learned ranking, a lottery and the present rule, at each budget."""

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from rrpolicy.analysis import Analysis
from rrpolicy.estimators.jackknife import INTERVAL_COLUMNS, Interval, Replicated, stack
from rrpolicy.notes import Note
from rrpolicy.policy.folds import held_out, matched_points
from rrpolicy.policy.limits import Limits
from rrpolicy.policy.options import simple_rules
from rrpolicy.progress import Progress, silent
from rrpolicy.results.present import PresentRule
from rrpolicy.settings.methods import Budget

STEPS = 20


def qini(analysis: Analysis, progress: Progress = silent) -> pd.DataFrame:
    """Held-out gains over control per row, after any `cost`, by `rule` and `budget`.

    The rules are "targeted" (the default learner, with no regard to groups or need), "lottery" and
    "present", then the paired "targeted - lottery" and "targeted - present". `budget` is a share
    of rows, or a total if the settings have a `Budget`.
    """
    budget = analysis.setup.targeting.budget
    free: dict[str, Any] = {"floor": None, "equal_rates": False, "need": None}
    folds = analysis.judged_folds(progress, budget=1.0 if budget is None else budget, **free)
    constraints, mixing = folds[-1].constraints, analysis.mixing
    levels, own = np.linspace(0, constraints.mean_costs.max(), STEPS + 1), constraints.spend_limit
    if budget is not None and own is not None and own < levels[-1]:
        levels = np.sort([*levels[~np.isclose(levels, own)], own])
    present = None
    if analysis.setup.targeting.present is not None:
        present = PresentRule(analysis, constraints)
    gains = matched_points(folds, [mixing] * len(folds))
    by_fold = [fold.chances_by_budget(own, levels) for fold, own in zip(folds, gains, strict=True)]
    targeted = []
    for done, chances in enumerate(zip(*by_fold, strict=True), 1):
        progress(done / len(levels), "Scoring each budget")
        targeted.append(analysis.net_gain(held_out(folds, chances), analysis.nobody))
    lotteries = [_best_lottery(analysis, constraints, level) for level in levels]
    curves = {"targeted": stack(targeted), "lottery": stack(lotteries)}
    if present is not None:
        curves["present"] = stack([*map(present.gain, levels)])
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


def _best_lottery(analysis: Analysis, constraints: Limits, level: float) -> Replicated:
    """The gain of the best draw that spends all of the budget or leaves nobody out."""
    costs = constraints.mean_costs
    gains = (
        analysis.net_gain(rule, analysis.nobody)
        for rule in simple_rules(replace(constraints, spend_limit=level), level)
        if rule.shares[0] == 0 or rule.shares @ costs >= level * (1 - 1e-6)
    )
    return max(gains, key=lambda gain: float(gain.value))
