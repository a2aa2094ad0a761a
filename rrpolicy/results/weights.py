"""What a set of sliders counts as success, and what an outcome is worth in another or in money."""

import math
from collections.abc import Mapping
from dataclasses import replace
from itertools import combinations
from typing import Any

import numpy as np
import pandas as pd

from rrpolicy.analysis import Analysis
from rrpolicy.arrays import Floats
from rrpolicy.errors import InputError, require
from rrpolicy.notes import Note
from rrpolicy.settings.money import ONCE, Money
from rrpolicy.settings.priorities import Priorities, from_weights
from rrpolicy.study.discovery.names import STAGES_OF_MONEY, spaced
from rrpolicy.study.outcomes import Outcomes
from rrpolicy.study.prepare import Prepared
from rrpolicy.study.timing import require_earlier

_NAMED = 3
# One amount may be part of another if it is this share of it; two so correlated may be one gain.
_LARGE_PART, _PART_CORRELATION, _SAME_CORRELATION = 0.2, 0.3, 0.8
_ROWS_COMPARED = 5_000


def success(priorities: Priorities, outcome_labels: Mapping[str, str]) -> Note:
    priorities.weights()
    pairs = zip(priorities.shares(), priorities.labels(outcome_labels), strict=True)
    raised = sorted((pair for pair in pairs if pair[0] > 0), key=lambda pair: -pair[0])
    if len(raised) == 1:
        return Note("success.alone", label=raised[0][1])
    if len(raised) > _NAMED and raised[0][0] - raised[-1][0] < 1e-9:
        kinds = sorted({dial.kind for dial in priorities.dials if dial.position})
        named = [Note(f"sliders.{kind}") for kind in kinds]
        return Note("success.even", count=len(raised), kinds=named, share=raised[0][0])
    most = len(raised) if len(raised) <= _NAMED + 1 else _NAMED
    parts = [Note("success.part", share=share, label=label) for share, label in raised[:most]]
    if rest := raised[most:]:
        parts.append(Note("success.rest", share=sum(share for share, _ in rest), count=len(rest)))
    return Note("success.mix", parts=parts)


def negative_weights(priorities: Priorities, outcome_labels: Mapping[str, str]) -> list[Note]:
    """A warning that names the outcomes with a negative weight, if there are any."""
    names = [outcome_labels.get(o, o) for o, w in priorities.outcome_shares().items() if w < -1e-9]
    return [Note("negative_weights", outcomes=names)] if names else []


# On a log scale, a change of a tenth is small enough for one rate to hold across it.
_SMALL_STEP = 0.1


def exchange_rates(analysis: Analysis) -> pd.DataFrame:
    """By outcome, in its own units and sign. `per_unit` is what a rise of one adds to the index.
    Every `change` adds the same to it, and is missing where the outcome does not count. On a log
    scale both hold only for small changes from `at`, the average; elsewhere that is missing."""
    outcomes, scale = analysis.study.outcomes, analysis.sample.y_scale
    at, slopes = _local_slopes(analysis.study)
    order, change = _weightiest_first(analysis), np.full(len(scale), np.nan)
    per_unit = analysis.mixing / scale * outcomes.sign * slopes + 0.0
    if order:
        first = order[0]
        usual = scale[first] if np.isnan(at[first]) else min(scale[first], _SMALL_STEP)
        step = 10.0 ** math.floor(math.log10(usual / slopes[first]))
        change[order] = step * abs(per_unit[first]) / per_unit[order]
    columns = {"change": change, "per_unit": per_unit, "at": at}
    return pd.DataFrame(columns, pd.Index(outcomes.names, name="outcome"))


def exchange_rate(analysis: Analysis) -> Note | None:
    """The rate between the two weightiest outcomes. None where fewer count."""
    if len(pair := _weightiest_first(analysis)[:2]) < 2:
        return None
    rates, labels = exchange_rates(analysis).iloc[pair], analysis.study.outcomes.labels
    first, second = (
        Note("exchange.of", change=change_of(change), label=labels[j])
        for j, change in zip(pair, rates["change"], strict=True)
    )
    code = "exchange.local" if rates["at"].notna().any() else "exchange.fixed"
    return Note(code, first=first, second=second)


def change_of(change: float) -> Note:
    return Note("exchange.rise" if change > 0 else "exchange.fall", size=abs(change))


def equivalent(analysis: Analysis, amount: float) -> Note | None:
    """An amount of the index, in the own units of the weightiest outcome that is weighted for the
    better and has no log scale. None if there is no such outcome, or the index is in money."""
    outcomes, logged = analysis.study.outcomes, analysis.study.spec.logged()
    for j in () if analysis.setup.money else _weightiest_first(analysis):
        if analysis.mixing[j] > 0 and outcomes.names[j] not in logged:
            change = float(amount / exchange_rates(analysis)["per_unit"].iloc[j])
            code = "equivalent.less" if change < 0 else "equivalent.more"
            return Note(code, size=abs(change), label=outcomes.labels[j])
    return None


def _weightiest_first(analysis: Analysis) -> list[int]:
    """The outcomes that count. One that never varies has no SD for its weight to apply to."""
    y, size = analysis.study.outcomes.y, np.abs(analysis.mixing)
    varies = analysis.models.results.get("varies", lambda: np.nanmax(y, 0) > np.nanmin(y, 0))
    size = (size / (size.max() or 1.0)).round(9) * varies
    return [int(j) for j in np.argsort(-size, kind="stable") if size[j]]


def _local_slopes(study: Prepared) -> tuple[Floats, Floats]:
    """Each outcome's average (k,) if it is on a log scale, and its transform's slope (k,) there."""
    names = study.outcomes.names
    at, slopes = np.full(len(names), np.nan), np.ones(len(names))
    # The preparation's notes record the small amount in which each transform measures.
    small = {n.column: n.values["small"] for n in study.own_notes if n.code in ("log1p", "asinh")}
    for name in study.spec.logged():
        j, unit = names.index(name), small.get(name, 0.0)
        present = ~np.isnan(study.outcomes.raw[:, j])
        at[j] = np.average(study.outcomes.raw[present, j], weights=study.weight[present])
        is_log = study.spec.transforms[name] == "log"
        slopes[j] = 1 / (at[j] + unit if is_log else math.hypot(at[j], unit))
    for note in (note for note in study.own_notes if note.code == "times_size"):
        slopes[names.index(str(note.column))] *= note.values["mean"]
    return at, slopes


def priced(analysis: Analysis, priorities: Priorities) -> Priorities:
    """With the sliders and the total that any money values call for on these data."""
    if (money := priorities.money) is None:
        return priorities
    names = analysis.study.outcomes.names
    require([*money.values, *money.periods, *money.per_person], names, "outcome")
    if isinstance(money.household_size, str):
        require_earlier(analysis.study, money.household_size)
    if not any(money.values.values()):
        raise InputError(Note("money.all_zero"))
    values = {name: money.values[name] for name in names if money.values.get(name)}
    scales = _money_scales(analysis.with_setup(replace(analysis.setup, priorities=priorities)))
    weights = {name: values.get(name, 0.0) * scale for name, scale in scales.items()}
    return from_weights(weights, priorities.groups, replace(money, values=values))


def how_counted(money: Money, outcome: str) -> Note:
    period = Note(f"period.{money.periods.get(outcome, ONCE)}")
    return Note("period.per_person", period=period) if outcome in money.per_person else period


def counted_twice(analysis: Analysis) -> list[Note]:
    """A warning of money values that may be on one gain."""
    if (money := analysis.setup.money) is None:
        return []
    outcomes = analysis.study.outcomes
    valued = [j for j, name in enumerate(outcomes.names) if money.values.get(name, 0) > 0]
    pairs = [
        Note("money.pair", first=outcomes.labels[a], second=outcomes.labels[b])
        for a, b in combinations(valued, 2)
        if outcomes.sign[a] == outcomes.sign[b]
        and (
            _same_money(outcomes, money, [a, b]) or _overlap(outcomes.raw[:_ROWS_COMPARED, [a, b]])
        )
    ]
    return [Note("money.counted_twice", pairs=pairs)] if pairs else []


def _same_money(outcomes: Outcomes, money: Money, pair: list[int]) -> bool:
    """Whether two gains may be one sum, as it is earned and as it is used. Where a name does not
    tell, any two recurring gains that are money already may be."""
    names = [outcomes.names[j] for j in pair]
    words = (spaced(f"{outcomes.names[j]} {outcomes.own_labels[j]}") for j in pair)
    stages = {next((s for s in STAGES_OF_MONEY if s.search(text)), None) for text in words}
    flows = all(money.recurs(name) and money.values[name] == 1 for name in names)
    return outcomes.sign[pair[0]] > 0 and (flows if None in stages else len(stages) == 2)


def _overlap(both: Floats) -> bool:
    """Whether two amounts (n, 2) move as one, or one is a large part of the other."""
    both = both[~np.isnan(both).any(axis=1)]
    if len(both) < 2 or not np.ptp(both, axis=0).all():
        return False
    part, whole = both.T[np.argsort(both.mean(axis=0))]
    within = np.mean((part < 0) | (part > whole)) < 0.01 and part.sum() > _LARGE_PART * whole.sum()
    return bool(
        np.corrcoef(part, whole)[0, 1] > (_PART_CORRELATION if within else _SAME_CORRELATION)
    )


def all_priced(analysis: Analysis) -> Analysis:
    setup = analysis.setup
    scenarios = {name: priced(analysis, saved) for name, saved in setup.scenarios.items()}
    priorities = priced(analysis, setup.priorities)
    return analysis.with_setup(replace(setup, priorities=priorities, scenarios=scenarios))


def as_offered(analysis: Analysis, found: Priorities) -> Priorities:
    """Weights that a trade-off found, in the units in use, so that any cost still holds."""
    setup = analysis.setup
    if not setup.money:
        # Only against a cost does the total change a rule.
        return found if setup.costed.cost else replace(found, total=setup.priorities.total)
    scales = _money_scales(analysis)
    values = {name: _legible(weight / scales[name]) for name, weight in found.weights().items()}
    return priced(analysis, replace(found, money=replace(setup.money, values=values)))


def comparable_scenarios(analysis: Analysis) -> dict[str, Priorities]:
    """One that was saved in other units keeps its proportions, at the size of those in use."""
    setup, found = analysis.setup, dict(analysis.setup.scenarios)
    for name, saved in setup.scenarios.items():
        if saved.currency != setup.priorities.currency:
            rate = _size(analysis, setup.priorities) / _size(analysis, saved)
            found[name] = replace(saved, total=saved.total * rate, money=None)
    return found


def converted_cost(before: Analysis, now: Analysis) -> Any:
    """The cost, as the same part of the weights' whole size. A column stays as it is."""
    rate = _size(now, now.setup.priorities) / _size(before, before.setup.priorities)

    def converted(cost: Any) -> Any:
        if isinstance(cost, Mapping):
            return {arm: converted(each) for arm, each in cost.items()}
        return _legible(cost * rate) if isinstance(cost, float) else cost

    return converted(now.setup.targeting.cost)


def _size(analysis: Analysis, priorities: Priorities) -> float:
    """What a gain of one SD in every outcome that counts adds to the index."""
    usable = priorities if any(priorities.shares()) else priorities.equal()
    return float(np.abs(analysis.index(usable.weights()).mixing).sum()) or 1.0


def _money_scales(analysis: Analysis) -> dict[str, float]:
    """By outcome, the weight that a money value of one stands for."""
    money, names = analysis.setup.money, analysis.study.outcomes.names
    assert money is not None
    scales = np.where(analysis.study.spec.standardize, analysis.sample.y_scale, 1.0).tolist()
    return {name: s * money.times_counted(name) for name, s in zip(names, scales, strict=True)}


def _legible(amount: float) -> float:
    return float(f"{amount:.6g}")
