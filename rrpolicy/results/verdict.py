"""Does a learned rule beat the simple alternatives, on households that it has not seen?"""

from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import pandas as pd

from rrpolicy.analysis import Analysis
from rrpolicy.arrays import Floats, Ints
from rrpolicy.policy.constraints import Constraints
from rrpolicy.policy.learning import Learned
from rrpolicy.policy.rule import Rule
from rrpolicy.results.simple_rules import SimpleRule, reach, simple_rules
from rrpolicy.scores.jackknife import Interval, Replicated, critical_value
from rrpolicy.text.numbers import in_words, index_unit, number, with_interval

POWER = 0.8


@dataclass(frozen=True, eq=False)
class Advice:
    """`verdict` is "target" when `rule` clearly beats every simple rule, and else "blanket".

    `alternative` maps each arm to its share under the best simple rule, and `gain` is the rule's
    held-out gain over that. `shares` is the same map for the rule. `detectable_gain` is the least
    true gain that the study would show four times in five. `outcomes` gives the gain on each
    outcome in its own units.
    """

    verdict: str
    summary: str
    rule: Rule = field(repr=False)
    gain: Interval
    alternative: dict[Any, float]
    shares: dict[Any, float]
    detectable_gain: float
    outcomes: pd.DataFrame = field(repr=False)


@dataclass(frozen=True)
class Contest:
    """A rule's held-out `gains` over the simple rules. It `targets` if none is `unbeaten`."""

    rivals: list[SimpleRule]
    gains: dict[SimpleRule, Interval]
    best: SimpleRule
    unbeaten: list[SimpleRule]
    targets: bool


def contest(
    value: Replicated,
    blankets: list[Replicated],
    constraints: Constraints,
    held_out: Ints,
    final: Ints,
    mixing: Floats,
) -> Contest:
    """`held_out` are the scored arms, in the row order of `limits`; `final` are the rule's own."""
    spend = constraints.spend(held_out)
    rivals = simple_rules(constraints, spend)
    # Held-out trees and scorecards can overspend a little, and must not win by that alone.
    dearer = (
        []
        if constraints.affords(held_out)
        else simple_rules(replace(constraints, spend_limit=spend), spend)
    )
    gains = {rival: (value - rival.value(blankets)).interval() for rival in rivals + dearer}
    best = min(rivals, key=lambda rival: gains[rival].value)
    # The best rival is itself an estimate, so the rule has to clear every one of them.
    unbeaten = [rival for rival, gain in gains.items() if gain.ci_low <= negligible(mixing)]
    return Contest(rivals, gains, best, unbeaten, not unbeaten and bool(final.min() < final.max()))


def negligible(mixing: Floats) -> float:
    """A change in the index that is no more than rounding."""
    return 1e-9 * float(np.abs(mixing).sum())


def advise(analysis: Analysis, learned: Learned) -> Advice:
    study, assignment = analysis.study, learned.assignment
    index = analysis.index(learned.rule.training.request.weights)
    blankets = [analysis.value(blanket, index) for blanket in analysis.scorer.blankets]
    value, final = analysis.value(assignment, index), assignment.final or assignment
    held_out = np.empty_like(assignment.arm)
    held_out[analysis.sample.split.order] = assignment.arm
    result = contest(value, blankets, learned.constraints, held_out, final.arm, index.mixing)
    gains, best, unbeaten, shares = result.gains, result.best, result.unbeaten, final.share()
    verdict = "target" if result.targets else "blanket"

    detectable = _detectable_gain(gains[best], blankets, best)
    outcomes = outcome_gains(analysis, learned, best)
    unit, simple = index_unit(study), best.describe(study.arms)
    gain = with_interval(gains[best], unit)
    if result.targets:
        does = reach(study.arms, shares.tolist())
        summary = (
            f"Targeting beats {simple}. On households it had not seen, a rule that {does} "
            f"gains {gain} over that."
        )
        if worse := [study.outcomes.labels[j] for j in np.flatnonzero(outcomes["worse"])]:
            summary += f" It does clearly worse on {in_words([f'“{label}”' for label in worse])}."
    else:
        summary = f"The data do not support targeting: the best simple rule is {simple}"
        if close := _close_second(best, result.rivals, blankets):
            summary += f", though it is not clearly better than {close.describe(study.arms)}"
        if gains[best].std_error <= negligible(index.mixing):
            summary += ". The learned rule came to the same choice. "
        else:
            summary += f". Against {simple if close else 'that'}, the learned rule gains {gain}. "
        if unbeaten and best not in unbeaten:
            summary += f"It does not clearly beat {unbeaten[0].describe(study.arms)}. "
        elif not unbeaten:
            summary += "But learned on all households, it gives everyone the same arm. "
        size = number(detectable, detectable)
        summary += f"This study could have detected a gain of about {size} {unit}."
    return Advice(
        verdict=verdict,
        summary=summary,
        rule=replace(learned.rule, verdict=verdict),
        gain=gains[best],
        alternative=dict(zip(study.arms.values, best.shares, strict=True)),
        shares=dict(zip(study.arms.values, shares.tolist(), strict=True)),
        detectable_gain=detectable,
        outcomes=outcomes,
    )


def outcome_gains(analysis: Analysis, learned: Learned, rival: SimpleRule) -> pd.DataFrame:
    """The rule's held-out change in each outcome, in its own units and sign: against `rival`,
    and against control; then `rival`'s own against control. Flags mark intervals that lie wholly
    on the bad side."""
    outcomes = analysis.study.outcomes
    value = analysis.outcome_values(learned.assignment)
    blankets = [analysis.outcome_values(blanket) for blanket in analysis.scorer.blankets]
    rounding = 1e-9 * analysis.fitted.untransformed.sample.y_scale
    table: dict[str, Any] = {}
    for prefix, flag, change in (
        ("", "worse", value - rival.value(blankets)),
        ("over_control_", "worse_than_control", value - blankets[0]),
        ("alternative_", "alternative_worse_than_control", rival.value(blankets) - blankets[0]),
    ):
        columns = change.columns()
        table |= {prefix + name: column for name, column in columns.items()}
        table[flag] = (
            np.where(outcomes.sign > 0, columns["ci_high"], -columns["ci_low"]) < -rounding
        )
    return pd.DataFrame(table, index=pd.Index(outcomes.names, name="outcome"))


def _close_second(
    best: SimpleRule, rivals: list[SimpleRule], blankets: list[Replicated]
) -> SimpleRule | None:
    """The next best simple rule with other arms, where the data cannot tell it from the best."""

    def arms_of(rule: SimpleRule) -> list[bool]:
        return [share > 0 for share in rule.shares]

    others = [rival for rival in rivals if arms_of(rival) != arms_of(best)]
    leads = {rival: (best.value(blankets) - rival.value(blankets)).interval() for rival in others}
    unclear = [rival for rival, lead in leads.items() if lead.ci_low <= 0]
    return min(unclear, key=lambda rival: leads[rival].value, default=None)


def _detectable_gain(gain: Interval, blankets: list[Replicated], rival: SimpleRule) -> float:
    """A rule that barely differs from its rival has a tiny error, which says nothing of a rule
    worth having. So the error is at least that of one which reshuffles the places of a lottery,
    or changes the arm of half of the households."""
    main = int(np.argmax(rival.shares))
    whole = min(float((b - blankets[main]).std_error) for t, b in enumerate(blankets) if t != main)
    lottery = rival.shares[main] * (1 - rival.shares[main])
    error = max(gain.std_error, whole * np.sqrt(lottery or 0.5))
    freedom = blankets[0].freedom
    return (critical_value(freedom) + critical_value(freedom, POWER)) * float(error)
