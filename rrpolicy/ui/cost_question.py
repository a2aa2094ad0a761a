"""No result rests on a cost that nobody gave: a new total asks for one, and so do other units."""

from collections.abc import Iterator, Mapping
from typing import Any

import streamlit as st

from rrpolicy.api.fit import Analysis
from rrpolicy.errors import InputError
from rrpolicy.results.weights import converted_cost
from rrpolicy.settings.methods import Budget
from rrpolicy.tables.numerals import as_typed, typed_number
from rrpolicy.ui import history
from rrpolicy.ui.elements import md
from rrpolicy.ui.workspace import Workspace


def earlier_costs(workspace: Workspace) -> Iterator[Any]:
    """Those that were given in the present units, the latest first."""
    setup = workspace.setup
    alike = (each for each in history.earlier(workspace) if each.shares_cost_with(setup))
    return filter(None, (each.targeting.cost for each in alike))


def set_total(workspace: Workspace, budget: Budget) -> None:
    workspace.set_targeting(budget=budget)
    if not workspace.setup.targeting.cost:
        workspace.set_targeting(cost=next(earlier_costs(workspace), None))
    if not workspace.setup.targeting.cost:
        workspace.why_ask_cost = "A total budget needs it. You can then set the total."


def convert(workspace: Workspace, before: Analysis) -> None:
    """After any change from `before`. In a currency, the cost last typed in it is the guide."""
    setup = workspace.setup
    if setup.shares_cost_with(before.setup) or not setup.targeting.cost:
        return
    cost = setup.money and next(earlier_costs(workspace), None)
    workspace.set_targeting(cost=cost or converted_cost(before, workspace.analysis))
    advice = "An amount is converted as a guide. Type one for a column, and choose it again later."
    if setup.money and before.setup.money:
        advice = "There is no exchange rate, so check the money values and any total budget too."
    was, now = (each.wording.gain_unit for each in (before.setup, setup))
    workspace.why_ask_cost = f"The cost was in {was}, and gains are now in {now}. {advice}"


def cost_label(workspace: Workspace) -> str:
    unvalued = workspace.setup.cost_is_money and not workspace.setup.money
    return "Cost of a place" if unvalued else f"Cost in {workspace.say.gain_unit}"


def ask(workspace: Workspace) -> None:
    """In place of a page."""
    setup, arms = workspace.setup, workspace.study.arms
    cost: Any = setup.targeting.cost
    if cost is None and len(arms) > 2:
        cost = dict.fromkeys(arms.values[1:])
    amounts: dict[Any, Any] = dict(cost) if isinstance(cost, Mapping) else {None: cost}
    unit = f" in {workspace.say.gain_unit}" if setup.money or not setup.cost_is_money else ""
    with st.form("cost-question"):
        st.subheader(md(f"What does a place cost{unit}?"), anchor=False)
        st.markdown(md(f"{workspace.why_ask_cost} Undo goes back to how it was."))
        typed = {}
        for arm, amount in amounts.items():
            named = "" if arm is None else f", “{arms.labels[arms.index(arm)]}”"
            guide = "" if isinstance(amount, str) else as_typed(amount)
            typed[arm] = st.text_input(md(cost_label(workspace) + named), guide, width=240)
        with st.container(horizontal=True):
            used = st.form_submit_button("Use this cost", type="primary")
            needed = setup.targeting.cost_fills_budget
            dropped = not needed and st.form_submit_button("Count no cost")
    if used:
        amounts = {arm: typed_number(text) for arm, text in typed.items()}
        if any(amount is None for amount in amounts.values()):
            raise InputError("Type a cost in each box.")
    if used or dropped:
        workspace.set_targeting(cost=amounts.get(None, amounts) if used else None)
        workspace.why_ask_cost = ""
        st.rerun()
