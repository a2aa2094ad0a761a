"""The options side by side, on the same held-out rows."""

from typing import Any

import numpy as np
import pandas as pd

from rrpolicy.results.appraisal import Totals, totals_of
from rrpolicy.results.reach import Group, extremes_of, groups_among, rate_in
from rrpolicy.results.recommendation import Recommendation
from rrpolicy.settings.methods import Budget


def named_groups(advice: Recommendation) -> list[Group]:
    """Those of the settings' group column, and of each protected trait."""
    setup = advice.setup
    return [*groups_among(advice.analysis, [setup.targeting.group, *setup.spec.protected])]


def options_table(advice: Recommendation) -> pd.DataFrame:
    """As `Advice.options` describes it, but with notes in `breaks`."""
    analysis, choice, budget = advice.analysis, advice.choice, advice.request.budget
    size = analysis.limits.households if isinstance(budget, Budget) else 1.0
    extremes = None if advice.request.need is None else extremes_of(analysis)
    groups, records = named_groups(advice), list[dict[str, Any]]()
    for option in choice.options.values():
        final = option.policy.final or option.policy
        over = choice.gain(option, choice.default)
        records.append(
            {
                **vars(choice.gains[option].interval()),
                "treated": option.treated,
                "recommended": advice.is_recommended(option),
                "default": option is choice.default,
                "over_default": over.value,
                "over_default_ci_low": over.ci_low,
                "over_default_ci_high": over.ci_high,
                "spend": round(size * analysis.limits.spend(final.chances), 9),
                "cost": float(analysis.accounts.charge(final).value),
                **_money_columns(totals_of(advice, option)),
                "neediest_reached": extremes.reached(final.chances)[0] if extremes else np.nan,
                **{rate_column(group): rate_in(analysis, group.inside, final) for group in groups},
                "breaks": option.breaks,
            }
        )
    return pd.DataFrame(records, pd.Index(list(choice.options), name="option"))


def _money_columns(totals: Totals) -> dict[str, float]:
    columns = {
        "places": totals.places,
        "total_cost": np.nan if totals.cost is None else totals.cost,
    }
    for name in ("present_value", "gain_per_cost", "break_even_years"):
        for part in ("value", "ci_low", "ci_high"):
            column = name if part == "value" else f"{name}_{part}"
            columns[column] = getattr(vars(totals)[name], part, np.nan)
    return columns


def rate_column(group: Group) -> str:
    return f"treated ({group.column}: {group.answer})"
