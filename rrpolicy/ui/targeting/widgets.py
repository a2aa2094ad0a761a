"""One widget for each of a rule's options, and those for the budget and the cost of a place."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import streamlit as st

from rrpolicy.results.columns import number_columns
from rrpolicy.settings.methods import Budget
from rrpolicy.study.selection import label_of
from rrpolicy.tables.values import category_key
from rrpolicy.text.numbers import sentence_case
from rrpolicy.ui.elements import bound, md
from rrpolicy.ui.workspace import Workspace

WIDTH = 210


@dataclass(frozen=True)
class SettingWidget:
    """The place of one widget, which shows `value` and passes a new one to `save`."""

    workspace: Workspace
    name: str
    value: Any
    save: Callable[[Any], None]

    @staticmethod
    def of_setting(workspace: Workspace, name: str) -> "SettingWidget":
        value = getattr(workspace.setup.targeting, name)
        return SettingWidget(
            workspace, name, value, lambda new: workspace.set_targeting(**{name: new})
        )

    def draw(self, widget: Callable[..., Any], label: str, **options: Any) -> Any:
        key = self.workspace.key(f"targeting-{self.name}")
        return bound(widget, label, key, self.value, self.save, **{"width": WIDTH, **options})

    def menu(self, label: str, names: Mapping[Any, str], **options: Any) -> Any:
        """A value from a study file is offered too, if the menu lacks it."""
        names = {**names, self.value: names.get(self.value, str(self.value))}
        return self.draw(st.selectbox, label, names=names, **options)

    def amount(self, label: str, least: float = 0.0, **options: Any) -> None:
        scale = {"min_value": least, "max_value": 1e15, "step": 1.0, "format": "%.12g"}
        self.draw(st.number_input, md(label), **scale | options)

    def share(self, label: str, step: float = 1.0, **options: Any) -> None:
        """A slider in per cent, for a value from 0 to 1."""
        percentage = round(100.0 * self.value, 9)
        shown = SettingWidget(
            self.workspace, self.name, percentage, lambda new: self.save(new / 100)
        )
        scale = {"min_value": 0.0, "max_value": 100.0, "step": step, "format": "%.0f%%"}
        shown.draw(st.slider, label, **scale | options)


def column_names(workspace: Workspace, columns: list[str]) -> dict[str, str]:
    return {name: label_of(workspace.study.frame, name) for name in columns}


def number_names(workspace: Workspace) -> dict[str, str]:
    columns = workspace.cached("number-columns", lambda: number_columns(workspace.study))
    return column_names(workspace, columns)


_STARTING_SHARE, _STARTING_COST = 0.3, 100.0


def budget_menu(workspace: Workspace) -> None:
    options, rows = workspace.setup.targeting, len(workspace.study.arm)
    budget = options.budget
    kind = "none" if budget is None else "total" if isinstance(budget, Budget) else "share"
    cost = (workspace.setup.money and options.cost) or _STARTING_COST
    each = cost if isinstance(cost, float) else _STARTING_COST
    starts = {"share": _STARTING_SHARE, "total": Budget(each * round(_STARTING_SHARE * rows), cost)}
    names = {
        "none": "No limit",
        "share": f"A share of {workspace.say.units}",
        "total": "A total to spend",
    }
    widget = SettingWidget(
        workspace, "budget", kind, lambda new: workspace.set_targeting(budget=starts.get(new))
    )
    if widget.menu("Budget", names) == "share":
        replace(SettingWidget.of_setting(workspace, "budget"), name="budget-share").share(
            "Treat at most"
        )


def total_budget(workspace: Workspace) -> None:
    if not isinstance(budget := workspace.setup.targeting.budget, Budget):
        return

    def change(field: str, value: Any) -> None:
        # Read again, because two boxes can change before the page runs.
        present: Any = workspace.setup.targeting.budget
        also = {"cost": value} if field == "cost" and _costs_are_one(workspace) else {}
        workspace.set_targeting(budget=replace(present, **{field: value}), **also)

    size, say = float(budget.size(len(workspace.study.arm))), workspace.say
    with st.container(horizontal=True, vertical_alignment="bottom"):
        SettingWidget(workspace, "total", budget.total, partial(change, "total")).amount(
            "Total budget"
        )
        listed = SettingWidget(workspace, "households", size, partial(change, "households"))
        listed.amount(f"{sentence_case(say.units)} on the list", 1.0)
        stated = partial(_budget_cost, workspace)
        _prices(workspace, "cost", f"Cost per {say.unit}", stated, partial(change, "cost"))


def cost_switch(workspace: Workspace) -> None:
    def save(counted: bool) -> None:
        start = (workspace.setup.money and _budget_cost(workspace)) or 0.0
        workspace.set_targeting(cost=start if counted else None)

    SettingWidget(workspace, "counts-cost", workspace.setup.targeting.cost is not None, save).draw(
        st.toggle,
        "Count the cost",
        width="content",
        help="Treat only where the gain exceeds the cost. To give the cost in money, first type "
        "money values on the Priorities page.",
    )


def cost_of_a_place(workspace: Workspace) -> None:
    options, say = workspace.setup.targeting, workspace.say
    if options.cost is None:
        return
    with st.container(horizontal=True, vertical_alignment="bottom"):
        if not _costs_are_one(workspace):
            save, step = (
                SettingWidget.of_setting(workspace, "cost").save,
                1.0 if say.currency else 0.01,
            )
            what = f"Cost in {say.gain_unit}"
            _prices(workspace, "charge", what, lambda: workspace.setup.targeting.cost, save, step)
        if workspace.study.joined is not None or options.cost_per != "offer":
            names = {"offer": "Each offer", "joiner": f"Each {say.unit} who joins"}
            SettingWidget.of_setting(workspace, "cost_per").menu("Paid for", names)
    if not workspace.setup.money:
        workspace.caption("caption.cost_in_index")


def _budget_cost(workspace: Workspace) -> Any:
    budget = workspace.setup.targeting.budget
    return budget.cost if isinstance(budget, Budget) else None


def _costs_are_one(workspace: Workspace) -> bool:
    """With gains in money, the budget's costs serve for both, and are typed once."""
    cost = workspace.setup.targeting.cost
    return bool(workspace.setup.money) and cost is not None and cost == _budget_cost(workspace)


def _prices(
    workspace: Workspace,
    name: str,
    what: str,
    stated: Callable[[], Any],
    save: Callable[[Any], None],
    step: float = 1.0,
) -> None:
    """For each arm, a fixed amount or a column. `stated` reads the setting as it then stands."""
    arms = workspace.study.arms

    def by_arm() -> dict[Any, Any]:
        if not isinstance(cost := stated(), Mapping):
            return dict.fromkeys(arms.values[1:], cost)
        given = {category_key(arm): value for arm, value in cost.items()}
        return {
            arm: given.get(category_key(arm), given.get(category_key(label), 0.0))
            for arm, label in zip(arms.values[1:], arms.labels[1:], strict=True)
        }

    def price(arm: Any, value: Any) -> None:
        value = _STARTING_COST * step if value == "" else value
        save(by_arm() | {arm: value} if len(arms) > 2 else value)

    sources = {"": "A fixed amount"} | number_names(workspace)
    for t, (arm, cost) in enumerate(by_arm().items(), start=1):
        label = what if len(arms) == 2 else f"{what}, “{arms.labels[t]}”"
        column, own = cost if isinstance(cost, str) else "", partial(price, arm)
        SettingWidget(workspace, f"{name}-source-{t}", column, own).menu(md(f"{label} is"), sources)
        if not column:
            SettingWidget(workspace, f"{name}-{t}", float(cost), own).amount(label, step=step)
