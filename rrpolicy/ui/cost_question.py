"""No result rests on a cost that nobody gave: a new total asks for one, and so do other units."""

from collections.abc import Iterator, Mapping
from typing import Any

import streamlit as st

from rrpolicy.api.fit import Analysis
from rrpolicy.errors import InputError
from rrpolicy.notes import Note
from rrpolicy.results.weights import converted_cost
from rrpolicy.settings.methods import Budget
from rrpolicy.settings.setup import Setup
from rrpolicy.tables.numerals import as_typed, typed_number
from rrpolicy.text.wording import say
from rrpolicy.ui import history
from rrpolicy.ui.elements import md, text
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
        workspace.why_ask_cost = Note("cost_box.for_total")


def convert(workspace: Workspace, before: Analysis) -> None:
    """After any change from `before`. In a currency, the cost last typed in it is the guide."""
    setup = workspace.setup
    if setup.shares_cost_with(before.setup) or not setup.targeting.cost:
        return
    cost = setup.money and next(earlier_costs(workspace), None)
    workspace.set_targeting(cost=cost or converted_cost(before, workspace.analysis))
    code = "cost_box.other_currency" if setup.money and before.setup.money else "cost_box.converted"
    workspace.why_ask_cost = Note(code, was=_unit(before.setup), now=_unit(setup))


def _unit(setup: Setup) -> Note | str:
    return setup.money.currency if setup.money else Note(f"gain_unit.{setup.wording.scale}")


def _is_unvalued(setup: Setup) -> bool:
    """Whether the cost is in money and the gains are not."""
    return setup.cost_is_money and not setup.money


def cost_label(workspace: Workspace, arm: str | None = None) -> str:
    cost = workspace.say("cost_box.label", unvalued=_is_unvalued(workspace.setup))
    return cost if arm is None else say("cost_box.of_arm", cost=cost, arm=arm)


def ask(workspace: Workspace) -> None:
    """In place of a page."""
    setup, arms = workspace.setup, workspace.study.arms
    cost: Any = setup.targeting.cost
    if cost is None and len(arms) > 2:
        cost = dict.fromkeys(arms.values[1:])
    amounts: dict[Any, Any] = dict(cost) if isinstance(cost, Mapping) else {None: cost}
    with st.form("cost-question"):
        st.subheader(
            workspace.text("cost_box.question", unvalued=_is_unvalued(setup)), anchor=False
        )
        st.markdown(text("cost_box.why", reason=workspace.why_ask_cost))
        typed = {}
        for arm, amount in amounts.items():
            label = cost_label(workspace, None if arm is None else arms.labels[arms.index(arm)])
            guide = "" if isinstance(amount, str) else as_typed(amount)
            key = workspace.key(f"cost-{hash((arm, amount, workspace.why_ask_cost))}")
            typed[arm] = st.text_input(md(label), guide, key=key, width=240)
        with st.container(horizontal=True):
            used = st.form_submit_button(say("cost_box.use"), type="primary")
            needed = setup.targeting.cost_fills_budget
            dropped = not needed and st.form_submit_button(say("cost_box.drop"))
    if used:
        amounts = {arm: typed_number(entry) for arm, entry in typed.items()}
        if any(amount is None for amount in amounts.values()):
            raise InputError(Note("cost_box.empty"))
    if used or dropped:
        workspace.set_targeting(cost=amounts.get(None, amounts) if used else None)
        workspace.why_ask_cost = None
        st.rerun()
