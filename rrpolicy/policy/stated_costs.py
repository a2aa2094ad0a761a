"""The cost of each arm as it was stated, or why it cannot be used."""

from collections.abc import Mapping

import numpy as np

from rrpolicy.arrays import Floats
from rrpolicy.errors import InputError
from rrpolicy.notes import Note
from rrpolicy.policy.decision import Costs
from rrpolicy.settings.methods import Budget, Cost
from rrpolicy.study.arms import Arms
from rrpolicy.study.features import Feature
from rrpolicy.study.prepare import Prepared
from rrpolicy.study.selection import label_of
from rrpolicy.study.timing import require_earlier

# A column records spending if this share of one arm has a cost, and a twentieth as many of another.
_SOME_PAID, _HARDLY_ANY = 0.1, 0.05


def control_cost(arms: Arms, budget: Budget) -> float:
    return float(_by_arm(arms, budget.cost)[0])


def left_after_control(study: Prepared, budget: Budget, households: float) -> float:
    for_control = control_cost(study.arms, budget) * households
    if for_control > budget.total:
        raise InputError(Note("stated_cost.control_over_budget", cost=for_control))
    return budget.total - for_control


def costs_beyond_control(study: Prepared, stated: Cost | None, features: list[Feature]) -> Costs:
    """Negative for an arm that is cheaper. A feature is appended for each cost column."""
    control, *others = _by_arm(study.arms, stated)
    if control and any(isinstance(cost, str) for cost in (control, *others)):
        raise InputError(Note("stated_cost.control_not_free"))
    fixed, columns = [0.0], list[int | None]([None])
    for cost in others:
        fixed.append(0.0 if isinstance(cost, str) else cost - float(control))
        columns.append(len(features) if isinstance(cost, str) else None)
        if isinstance(cost, str):
            features.append(_cost_feature(study, cost))
    return Costs(tuple(fixed), tuple(columns))


def joiners(study: Prepared) -> Floats:
    if study.joined is None:
        raise InputError(Note("stated_cost.no_take_up"))
    return study.joined


def _by_arm(arms: Arms, stated: Cost | None) -> list[float | str]:
    if stated is None:
        raise InputError(Note("stated_cost.needed"))
    if not isinstance(stated, Mapping):
        return [0.0, *[stated] * (len(arms) - 1)]
    given = {0: 0.0} | {arms.index(arm): cost for arm, cost in stated.items()}
    if unpriced := [label for t, label in enumerate(arms.labels) if t not in given]:
        raise InputError(Note("stated_cost.unpriced", arms=unpriced))
    return [given[t] for t in range(len(arms))]


def _cost_feature(study: Prepared, name: str) -> Feature:
    source = study.source().measuring(name)
    cells = source.numbers(name)
    paid = np.bincount(study.arm, cells > 0) / np.bincount(study.arm)
    if paid.max() >= _SOME_PAID and paid.min() <= _HARDLY_ANY * paid.max():
        unpaid = (study.arm == paid.argmin()) & ~(cells > 0)
        raise InputError(
            Note(
                "stated_cost.is_spending",
                column=name,
                where=source.naming(unpaid),
                arm=study.arms.labels[paid.argmin()],
                mean=cells[cells > 0].mean(),
            )
        )
    faults = {"stated_cost.blank": np.isnan(cells), "stated_cost.negative": cells < 0}
    for code, wrong in faults.items():
        if wrong.any():
            raise InputError(Note(code, column=name, where=source.naming(wrong)))
    require_earlier(study, name)
    # A new household with no cost is taken to be the dearest, which protects the budget.
    label, codes = label_of(study.frame, name), source.missing_codes(name)
    return Feature(name, "number", label, fill=float(cells.max()), missing_codes=codes)
