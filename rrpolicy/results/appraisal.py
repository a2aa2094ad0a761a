"""An option in money: its totals, how long its gain must last, and what each outcome costs."""

import math
from dataclasses import dataclass

import numpy as np
import pandas as pd

from rrpolicy.analysis import Analysis
from rrpolicy.estimators.jackknife import Interval, Replicated, critical_value
from rrpolicy.policy.options import Option
from rrpolicy.results.recommendation import Contrast, Recommendation
from rrpolicy.results.worth import before_cost, ratio


@dataclass(frozen=True)
class Years:
    """How long a gain must last to repay its cost, with a 95% interval. Never is infinite."""

    value: float
    ci_low: float
    ci_high: float


@dataclass(frozen=True)
class Totals:
    """For all the households covered. Each is None without the money values or the cost that it
    needs. The `present_value` is of the gains, before their cost."""

    places: int
    cost: float | None
    present_value: Interval | None
    gain_per_cost: Interval | None
    break_even_years: Years | None


def has_money_cost(analysis: Analysis) -> bool:
    return analysis.setup.cost_is_money and analysis.setup.targeting.cost is not None


def totals_of(advice: Recommendation, option: Option) -> Totals:
    analysis, money, policy = advice.analysis, advice.setup.money, option.policy
    households, final = analysis.limits.households, policy.final or policy
    cost = value = back = years = None
    spend = analysis.accounts.spend(final)
    if has_money_cost(analysis):
        cost = round(households * float(spend.value), 6)
    if money:
        gain = before_cost(analysis, advice.choice.gains[option], final)
        value, back = (gain * households).interval(), ratio(gain, spend)
        recurs = np.array([*map(money.recurs, analysis.study.outcomes.names)])
        if back and (mixing := analysis.mixing * recurs).any():
            recurring = analysis.gain(policy, analysis.nobody, mixing)
            owed, yearly = spend - gain + recurring, recurring * (1 / money.present_years)
            # With nothing owed, a recurring loss leaves no time that the gains must last.
            if owed.value > 0 or yearly.value >= 0:
                years = Years(*map(money.years_worth, _years_to_repay(owed, yearly)))
    return Totals(int(option.treated * households * (1 + 1e-8)), cost, value, back, years)


def _years_to_repay(owed: Replicated, yearly: Replicated) -> tuple[float, float, float]:
    """In `present_years`: when the gain repays what is owed, when it first might, and when it
    clearly does. Those ends are Fieller's: the roots at which the net benefit's interval ends on 0.
    """
    debt, gain = float(owed.value), float(yearly.value)
    squared = critical_value(owed.freedom) ** 2
    of_debt, of_gain, of_both = (float(e.std_error) ** 2 for e in (owed, yearly, owed + yearly))
    shared = debt * gain - squared * (of_both - of_debt - of_gain) / 2
    roots = np.roots([gain**2 - squared * of_gain, -2 * shared, debt**2 - squared * of_debt])
    ends = [0.0] + [root.real for root in roots if root.real > 0 and abs(root.imag) < 1e-6]
    nets = {end: (yearly * (end * (1 + 1e-6)) - owed).interval() for end in ends}
    return (
        0.0 if debt <= 0 else debt / gain if gain > 0 else math.inf,
        min((end for end, net in nets.items() if net.ci_high >= 0), default=math.inf),
        min((end for end, net in nets.items() if net.ci_low >= 0), default=math.inf),
    )


def cost_effectiveness(advice: Recommendation) -> pd.DataFrame:
    """As `Advice.cost_effectiveness` describes it. Empty unless the option costs money."""
    analysis, money, option, records = advice.analysis, advice.setup.money, advice.described, {}
    outcomes, spend = analysis.study.outcomes, analysis.accounts.spend(option.policy)
    change = advice.change(Contrast(option, advice.nobody))
    for j, name in enumerate(outcomes.names if has_money_cost(analysis) else ()):
        bought = ratio(change[j] * outcomes.sign[j], spend)
        if bought is not None and not (money and name in money.values):
            ends = bought.value, bought.ci_high, bought.ci_low
            costs = (1 / end if end > 1e-300 else math.inf for end in ends)
            records[name] = [*change[j].interval(), *costs]
    columns = ["change", "change_std_error", "change_ci_low", "change_ci_high"]
    columns += ["cost_per_unit", "cost_per_unit_ci_low", "cost_per_unit_ci_high"]
    return pd.DataFrame(records.values(), pd.Index(records, name="outcome"), columns)
