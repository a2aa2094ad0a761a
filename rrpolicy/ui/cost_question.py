"""A cost means nothing in other units. When they change, it is converted and asked for."""

from collections.abc import Mapping
from typing import Any

import streamlit as st

from rrpolicy.api.fit import Analysis
from rrpolicy.errors import InputError
from rrpolicy.results.weights import converted_cost
from rrpolicy.tables.numerals import as_typed, typed_number
from rrpolicy.ui import history
from rrpolicy.ui.elements import md
from rrpolicy.ui.workspace import Workspace


def convert(workspace: Workspace, before: Analysis) -> None:
    """After any change from `before`. In a currency, the cost last typed in it is the guide."""
    setup = workspace.setup
    if setup.shares_cost_with(before.setup) or not setup.targeting.cost:
        return
    typed = (s.targeting.cost for s in history.earlier(workspace) if s.shares_cost_with(setup))
    cost = setup.money and next(filter(None, typed), None)
    workspace.set_targeting(cost=cost or converted_cost(before, workspace.analysis))
    workspace.cost_was_in = before.setup.wording.gain_unit


def ask(workspace: Workspace) -> None:
    """In place of a page, so that no result rests on a cost that nobody gave."""
    cost, unit = workspace.setup.targeting.cost, workspace.say.gain_unit
    amounts: dict[Any, Any] = dict(cost) if isinstance(cost, Mapping) else {None: cost}
    with st.form("cost-question"):
        st.subheader(md(f"What does a place cost in {unit}?"), anchor=False)
        st.markdown(md(f"The cost was in {workspace.cost_was_in}, and gains are now in {unit}."))
        typed = {}
        for arm, amount in amounts.items():
            label = f"Cost in {unit}" if arm is None else f"Cost in {unit}, “{arm}”"
            guide = "" if isinstance(amount, str) else as_typed(amount)
            typed[arm] = st.text_input(md(label), guide, width=240)
        st.caption(
            "An amount is converted as a guide. A column cannot be: type an amount, and then "
            "choose a column on Targeting. Undo goes back to how it was."
        )
        with st.container(horizontal=True):
            used = st.form_submit_button("Use this cost", type="primary")
            needed = workspace.setup.targeting.cost_fills_budget
            dropped = not needed and st.form_submit_button("Count no cost")
    if used:
        amounts = {arm: typed_number(text) for arm, text in typed.items()}
        if any(amount is None for amount in amounts.values()):
            raise InputError("Type a cost in each box.")
    if used or dropped:
        workspace.set_targeting(cost=amounts.get(None, amounts) if used else None)
        workspace.cost_was_in = ""
        st.rerun()
