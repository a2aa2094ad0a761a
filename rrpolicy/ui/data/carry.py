"""Which of a visitor's settings still apply after the roles change."""

from collections.abc import Mapping
from dataclasses import replace

from rrpolicy.settings.options import Budget, RuleOptions
from rrpolicy.settings.priorities import Priorities, carried_over
from rrpolicy.settings.setup import Setup
from rrpolicy.settings.spec import StudySpec
from rrpolicy.ui.data.columns import Columns


def with_spec(setup: Setup, spec: StudySpec, columns: Columns) -> Setup:
    """`setup` for other roles. Its rank is left as it is: only a fit can tell if it applies."""
    scenarios = {name: carried_over(p, spec.outcomes) for name, p in setup.scenarios.items()}
    return replace(
        setup,
        spec=spec,
        priorities=usable(setup.priorities, spec),
        scenarios={name: saved for name, saved in scenarios.items() if any(saved.shares())},
        targeting=_targeting(setup, spec, columns),
    )


def usable(priorities: Priorities, spec: StudySpec) -> Priorities:
    kept = carried_over(priorities, spec.outcomes)
    return kept if any(kept.shares()) else kept.equal()


def _targeting(setup: Setup, spec: StudySpec, columns: Columns) -> RuleOptions:
    kept = setup.targeting
    if kept.use:
        # An empty list stays empty: a rule must not gain questions that the user ruled out.
        kept = replace(kept, use=tuple(name for name in kept.use if name in spec.rule_columns()))
    if kept.group is not None and kept.group not in columns:
        kept = replace(kept, group=None, floor=None, equal_rates=False)
    if isinstance(budget := kept.budget, Budget):
        by_arm = isinstance(budget.cost, Mapping)
        costs = budget.cost.values() if isinstance(budget.cost, Mapping) else [budget.cost]
        arms = [(s.treatment, str(s.control), s.arms) for s in (setup.spec, spec)]
        lost = any(isinstance(cost, str) and cost not in columns for cost in costs)
        if lost or (by_arm and arms[0] != arms[1]):
            kept = replace(kept, budget=None)
    return kept
