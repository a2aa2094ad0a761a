"""Is it worth the money? What a policy gains for each place, and for each unit spent."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from rrpolicy.analysis import Analysis, AnyPolicy
from rrpolicy.estimators.jackknife import INTERVAL_COLUMNS, Interval, Replicated
from rrpolicy.notes import Note
from rrpolicy.policy.options import SimpleRule
from rrpolicy.policy.point_system import PolicyMean, paid_places
from rrpolicy.results.choice import Contest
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


def worth_of(analysis: Analysis, policy: AnyPolicy) -> Worth:
    scorer, constraints, options = analysis.scorer, analysis.constraints, analysis.setup.targeting
    gain = analysis.gain(policy, analysis.nobody, analysis.mixing)
    places = PolicyMean(scorer, paid_places(analysis.sample, constraints)).of(policy)
    spend = charge = analysis.charge(policy)
    if options.cost is None and isinstance(options.budget, Budget):
        spend = PolicyMean(scorer, constraints.costs.of(constraints.x)).of(policy)
    cost = _ratio(spend, places) if spend.value else None
    shares = policy.shares if isinstance(policy, SimpleRule) else (policy.final or policy).share()
    return Worth(
        1 - float(shares[0]),
        (gain - charge).interval(),
        _ratio(gain, places),
        cost.value if cost else None,
        _ratio(gain, spend),
    )


def _ratio(top: Replicated, bottom: Replicated) -> Interval | None:
    sure = bottom.value > max(_SURE_DIVISOR * float(bottom.std_error), 1e-12)
    return (top / bottom).interval() if sure and bottom.replicates.min() > 0 else None


def arms_for_all(analysis: Analysis) -> list[SimpleRule]:
    arms = analysis.study.arms
    return [SimpleRule.blanket(arms, arm) for arm in range(1, len(arms))]


def best_scale(analysis: Analysis) -> Contest:
    """The advice if money were no limit, and only net benefit counted."""
    free = {"budget": None, "floor": None, "equal_rates": False, "need": None}
    unlimited = analysis.with_setup(analysis.setup.with_targeting(**free))
    return Explorer(unlimited).contest(analysis.mixing)


def worth_table(analysis: Analysis, contest: Contest) -> pd.DataFrame:
    """By `policy`: "recommended", "best scale", and "everyone" with each `arm`."""
    named = [
        ("recommended", None, contest.winner),
        ("best scale", None, best_scale(analysis).winner),
    ]
    everyone = zip(analysis.study.arms.values[1:], arms_for_all(analysis), strict=True)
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
