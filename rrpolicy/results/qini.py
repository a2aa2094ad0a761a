"""The gain at each budget, for the default rule, a lottery and the present rule."""

from collections.abc import Iterator
from itertools import permutations
from typing import Any

import numpy as np
import pandas as pd

from rrpolicy.analysis import Analysis
from rrpolicy.arrays import Floats
from rrpolicy.estimators.jackknife import INTERVAL_COLUMNS, Interval, Replicated, stack
from rrpolicy.notes import Note
from rrpolicy.policy.folds import held_out, matched_points
from rrpolicy.policy.limits import Limits
from rrpolicy.progress import Progress, silent, step
from rrpolicy.results.worth import for_all_eligible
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
    free["budget"] = 1.0 if budget is None else budget
    folds = analysis.judged_folds(progress, **free)
    simple = analysis.learning.simple_options(analysis.setup.with_targeting(**free).costed)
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
        progress(done / len(levels), step("fit_step.budgets"))
        targeted.append(analysis.net_gain(held_out(folds, chances)))
    curves = {"targeted": stack(targeted), "lottery": _best_lotteries(analysis, limits, levels)}
    if simple.limits.present is not None:
        present = (simple.present(level).policy for level in levels.tolist())
        curves["present"] = stack([*map(analysis.net_gain, present)])
    for rival in list(curves)[1:]:
        curves[f"targeted - {rival}"] = curves["targeted"] - curves[rival]
    budgets = levels
    if isinstance(budget, Budget) and own is not None:
        # Any part of the total that pays for control is spent at every level.
        budgets = levels * limits.households + round(budget.total - own * limits.households, 4)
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
