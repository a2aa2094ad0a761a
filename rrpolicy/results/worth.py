"""Is it worth the money? The gain for each place and for each unit spent."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from rrpolicy.analysis import Analysis
from rrpolicy.estimators.jackknife import INTERVAL_COLUMNS, Interval, Replicated
from rrpolicy.estimators.policy import Policy
from rrpolicy.notes import Note
from rrpolicy.policy.choice import Choice
from rrpolicy.policy.point_system import paid_places
from rrpolicy.results.tradeoffs import Explorer

# In standard errors. A ratio to something less sure than this has no honest symmetric interval.
_SURE_DIVISOR = 5.0


@dataclass(frozen=True)
class Worth:
    """A policy against treating nobody. `net_benefit` is per row, treated or not.

    `break_even` is its gain per place paid for, and `cost` the mean cost of one. These and
    `gain_per_cost` are None where there is nothing to divide by.
    """

    treated: float
    net_benefit: Interval
    break_even: Interval | None
    cost: float | None
    gain_per_cost: Interval | None


def worth_of(analysis: Analysis, policy: Policy) -> Worth:
    net, final = analysis.net_gain(policy), policy.final or policy
    priced = policy if analysis.limits.charges is None else final
    gain, spend = before_cost(analysis, net, final), analysis.accounts.spend(priced)
    places = analysis.scorer.mean(priced, paid_places(analysis.sample, analysis.limits))
    cost = ratio(spend, places) if spend.value else None
    return Worth(
        round(1 - float(final.share()[0]), 9),
        net.interval(),
        ratio(gain, places),
        cost.value if cost else None,
        ratio(gain, spend),
    )


def before_cost(analysis: Analysis, net: Replicated, final: Policy) -> Replicated:
    """Held-out rules may treat more or fewer than the final one. Those on whom they differ gain
    about what they cost, so the `net` gain carries over, and the gain is that plus the final cost.
    """
    return net + analysis.accounts.charge(final)


def ratio(top: Replicated, bottom: Replicated) -> Interval | None:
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


def covered(analysis: Analysis) -> Note:
    """Whom the budget and the totals are for."""
    code = "covered.weighted" if analysis.study.spec.sample_weight else "covered.rows"
    return Note(code, size=analysis.limits.households)


def paid_place(analysis: Analysis) -> Note:
    return Note(f"place.{analysis.setup.targeting.cost_per}")
