"""Is it worth the money? What a policy gains for each place, and for each unit spent."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from rrpolicy.analysis import Analysis
from rrpolicy.estimators.jackknife import INTERVAL_COLUMNS, Interval, Replicated
from rrpolicy.estimators.policy import Policy
from rrpolicy.notes import Note
from rrpolicy.policy.choice import Choice
from rrpolicy.policy.point_system import paid_places
from rrpolicy.results.tradeoffs.explorer import Explorer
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
    return (
        analysis.scorer.blankets[arm]
        if eligible.all()
        else Policy.of(analysis.sample, arm * eligible)
    )


def best_scale(analysis: Analysis) -> Choice:
    """The advice if money were no limit, and only net benefit counted."""
    free = {"budget": None, "floor": None, "equal_rates": False, "need": None, "present": None}
    unlimited = analysis.with_setup(analysis.setup.with_targeting(**free, learner="default"))
    return Explorer(unlimited).choice(analysis.mixing)


def worth_table(analysis: Analysis, choice: Choice) -> pd.DataFrame:
    """By `policy`: "recommended", "best scale", and "everyone" eligible with each `arm`."""
    named = [
        ("recommended", None, choice.winner.policy),
        ("best scale", None, best_scale(analysis).winner.policy),
    ]
    arms = enumerate(analysis.study.arms.values[1:], 1)
    everyone = [(arm, for_all_eligible(analysis, t)) for t, arm in arms]
    records = []
    for name, arm, policy in [*named, *(("everyone", *pair) for pair in everyone)]:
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
