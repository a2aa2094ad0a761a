"""Which of a study's weights, money values and limits still apply once its roles change."""

from collections.abc import Container, Mapping
from dataclasses import replace
from typing import Any

from rrpolicy.settings.methods import Budget, RuleSettings
from rrpolicy.settings.priorities import Dial, Priorities, carried_over
from rrpolicy.settings.setup import Setup
from rrpolicy.settings.spec import StudySpec


def with_spec(setup: Setup, spec: StudySpec, columns: Container[str]) -> Setup:
    """`setup` for other roles. Its rank and cost are left: only a fit can tell what they become."""
    carried = {name: carried_over(p, spec.outcomes) for name, p in setup.scenarios.items()}
    return replace(
        setup,
        spec=spec,
        priorities=usable(setup.priorities, spec, columns),
        scenarios={
            name: usable(p, spec, columns) for name, p in carried.items() if any(p.shares())
        },
        targeting=_targeting(setup, spec, columns),
    )


def usable(priorities: Priorities, spec: StudySpec, columns: Container[str]) -> Priorities:
    kept = carried_over(priorities, spec.outcomes)
    if money := kept.money:
        money = money.for_outcomes({name: name for name in spec.outcomes})
        if money.values and not (
            isinstance(size := money.household_size, str) and size not in columns
        ):
            return replace(kept, money=money)
        kept = kept.as_sliders(1.0)
    return kept if any(kept.shares()) else kept.equal()


def with_twins(setup: Setup, spec: StudySpec, twins: Mapping[str, str]) -> Setup:
    """An outcome keeps its weight and price when a join gives it another name."""
    old, new = {*setup.spec.outcomes}, {*spec.outcomes}
    names = {name: twins[name] for name in old - new if twins.get(name) in new - old}

    def keyed(values: Mapping[str, float]) -> dict[str, float]:
        return {names.get(name, name): value for name, value in values.items()}

    def dial(each: Dial) -> Dial:
        name = names.get(each.name, each.name) if each.kind == "outcome" else each.name
        return replace(each, name=name, mix=keyed(each.mix))

    def sliders(each: Priorities) -> Priorities:
        groups = {name: tuple(names.get(o, o) for o in m) for name, m in each.groups.items()}
        money = each.money and each.money.for_outcomes({o: names.get(o, o) for o in old})
        return Priorities(tuple(map(dial, each.dials)), each.total, groups, money)

    scenarios = {name: sliders(each) for name, each in setup.scenarios.items()}
    return replace(setup, priorities=sliders(setup.priorities), scenarios=scenarios)


def _targeting(setup: Setup, spec: StudySpec, columns: Container[str]) -> RuleSettings:
    kept = setup.targeting
    if kept.use:
        # An empty list stays empty: a rule must not gain questions that the user ruled out.
        allowed = {*spec.rule_columns()} - {*spec.protected}
        kept = replace(kept, use=tuple(name for name in kept.use if name in allowed))
    if kept.group is not None and kept.group not in columns:
        kept = replace(kept, group=None, floor=None, equal_rates=False)
    if kept.need and kept.need.column and kept.need.column not in columns:
        kept = replace(kept, need=None)
    if kept.present is not None and kept.present not in columns:
        kept = replace(kept, present=None, highest_first=None, present_arm=None)
    kept = replace(kept, eligible=tuple(test for test in kept.eligible if test.column in columns))
    if spec.take_up is None:
        kept = replace(kept, cost_per="offer")
    if (setup.spec.cluster, setup.spec.keep_together) != (spec.cluster, spec.keep_together):
        kept = replace(kept, level="row")
    arms = [(s.treatment, str(s.control), s.arms) for s in (setup.spec, spec)]

    def lapsed(cost: Any) -> bool:
        by_arm = isinstance(cost, Mapping)
        each = cost.values() if by_arm else [cost]
        lost = any(isinstance(name, str) and name not in columns for name in each)
        return lost or (by_arm and arms[0] != arms[1])

    if arms[0] != arms[1]:
        kept = replace(kept, present_arm=None)
    if isinstance(kept.budget, Budget) and lapsed(kept.budget.cost or kept.cost):
        kept = replace(kept, budget=None)
    return replace(kept, cost=None) if lapsed(kept.cost) else kept
