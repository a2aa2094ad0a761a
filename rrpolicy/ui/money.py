"""Money values in place of the sliders: the boxes, and the form that first asks for them."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import streamlit as st

from rrpolicy.errors import InputError
from rrpolicy.notes import Note
from rrpolicy.results.exchange_rates import on_log_scale
from rrpolicy.settings.priorities import LONGEST_CURRENCY, Money
from rrpolicy.ui.elements import bound, md
from rrpolicy.ui.workspace import Workspace

_CURRENCY = "Currency"
_BOX: dict[str, Any] = {"step": 1.0, "format": "%g"}


def boxes(workspace: Workspace, money: Money) -> None:
    """What stands where the sliders would."""
    bound(
        st.text_input,
        _CURRENCY,
        workspace.key("currency"),
        money.currency,
        partial(_change, workspace, None),
        max_chars=LONGEST_CURRENCY,
    )
    for name, label in _labels(workspace):
        key, save = workspace.key(f"money-{name}"), partial(_change, workspace, name)
        bound(st.number_input, label, key, money.values.get(name, 0.0), save, **_BOX)
    _log_notice(workspace)
    st.button(
        "Back to sliders",
        help="They keep the proportions that these values give.",
        on_click=workspace.set_money,
        args=(None,),
    )


def form(workspace: Workspace) -> None:
    """Nothing changes until it is sent, so no result is ever in money that nobody typed."""
    st.caption(
        "Say what one of each outcome's own units is worth, and gains are given in money. Give 1 "
        "to an outcome that is money already. Take care over periods, such as a month against a "
        "year, and not to count the same money twice. An outcome left at 0 counts for nothing."
    )
    _log_notice(workspace)
    if not (labels := dict(_labels(workspace))):
        return
    last = workspace.last_money
    before = last.values if last else {}
    with st.form(workspace.key("money-form"), border=False):
        currency = st.text_input(
            _CURRENCY,
            last.currency if last else "",
            max_chars=LONGEST_CURRENCY,
            placeholder="Such as pesos",
            width=240,
        )
        with st.container(horizontal=True, vertical_alignment="bottom"):
            values = {
                name: st.number_input(label, value=before.get(name, 0.0), width=240, **_BOX)
                for name, label in labels.items()
            }
        sent = st.form_submit_button("Use these money values", type="primary")
    if sent:
        workspace.set_money(Money(currency.strip(), values=values))
        st.rerun()


def _labels(workspace: Workspace) -> Iterator[tuple[str, str]]:
    """For the outcomes that can have a value."""
    logged, lower = on_log_scale(workspace.study.spec), workspace.study.spec.lower_is_better
    for name, label in workspace.fit.outcome_labels.items():
        if name not in logged:
            note = Note("money.less" if name in lower else "money.more", label=label)
            yield name, md(workspace.say(note))


def _log_notice(workspace: Workspace) -> None:
    if logged := [
        workspace.fit.outcome_labels[name] for name in on_log_scale(workspace.study.spec)
    ]:
        workspace.caption("money.logged", labels=logged)


def _change(workspace: Workspace, outcome: str | None, typed: Any) -> None:
    """Of one value, or with no `outcome` of the currency. A refused change snaps back."""
    if (money := workspace.setup.money) is None:
        return
    currency, values = money.currency, dict(money.values)
    if outcome is None:
        currency = typed.strip()
    else:
        values[outcome] = typed or 0.0
    try:
        workspace.set_money(Money(currency, values=values))
    except InputError as error:
        st.toast(md(error), icon=":material/warning:")
