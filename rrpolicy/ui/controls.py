"""The sliders, the money values and the rank, which follow the visitor from page to page."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import streamlit as st

from rrpolicy.errors import InputError
from rrpolicy.notes import Note
from rrpolicy.results.factors import SharedFactors, shared_factors
from rrpolicy.results.weights import negative_weights, on_log_scale
from rrpolicy.settings.priorities import LONGEST_CURRENCY, TOP, Money, Priorities
from rrpolicy.text.numbers import percent
from rrpolicy.ui import visitor
from rrpolicy.ui.elements import bound, md
from rrpolicy.ui.workspace import Workspace

_CURRENCY = "Currency"
_BOX: dict[str, Any] = {"step": 1.0, "format": "%g"}


def _money_boxes(workspace: Workspace, money: Money) -> None:
    """What stands where the sliders would."""
    key, save = workspace.key("currency"), partial(_change_money, workspace, None)
    bound(st.text_input, _CURRENCY, key, money.currency, save, max_chars=LONGEST_CURRENCY)
    for name, label in _money_labels(workspace):
        key, save = workspace.key(f"money-{name}"), partial(_change_money, workspace, name)
        bound(st.number_input, label, key, money.values.get(name, 0.0), save, **_BOX)
    _log_notice(workspace)
    st.button(
        "Back to sliders",
        help="They keep the proportions that these values give.",
        on_click=workspace.set_money,
        args=(None,),
    )


def money_form(workspace: Workspace) -> None:
    """Nothing changes until it is sent, so no result is ever in money that nobody typed."""
    st.caption(
        "Say what one of each outcome's own units is worth, and gains are given in money. Give 1 "
        "to an outcome that is money already. Take care over periods, such as a month against a "
        "year, and not to count the same money twice. An outcome left at 0 counts for nothing."
    )
    _log_notice(workspace)
    if not (labels := dict(_money_labels(workspace))):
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


def _money_labels(workspace: Workspace) -> Iterator[tuple[str, str]]:
    """For the outcomes that can have a value."""
    logged, lower = on_log_scale(workspace.study.spec), workspace.study.spec.lower_is_better
    for name, label in workspace.analysis.outcome_labels.items():
        if name not in logged:
            note = Note("money.less" if name in lower else "money.more", label=label)
            yield name, md(workspace.say(note))


def _log_notice(workspace: Workspace) -> None:
    labels = workspace.analysis.outcome_labels
    if logged := [labels[name] for name in on_log_scale(workspace.study.spec)]:
        workspace.caption("money.logged", labels=logged)


def _change_money(workspace: Workspace, outcome: str | None, typed: Any) -> None:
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


MANY_SLIDERS = 15
RANK_HELP = (
    "How many underlying factors the outcomes are taken to measure. Fewer factors remove more "
    "noise, but can hide real differences. The Rank page shows the evidence."
)


def sidebar(workspace: Workspace, sliders: bool = True, rank: bool = True) -> None:
    """`sliders` and `rank` are False on the page that shows that control itself."""
    with st.sidebar:
        st.caption(f"**{workspace.title}** · {len(workspace.study.arm):,} rows")
        if rank:
            rank_choice(workspace)
        if sliders:
            weights(workspace)
        visitor.forget_button()


def weights(workspace: Workspace) -> None:
    """Below a long list of sliders the buttons would never be found, so there they come first."""
    priorities = workspace.setup.priorities
    if workspace.setup.money:
        _money_boxes(workspace, workspace.setup.money)
        _weight_notices(workspace)
        return
    if len(priorities.dials) <= MANY_SLIDERS:
        _sliders(workspace)
        _buttons(workspace)
        return
    _buttons(workspace)
    offer_priorities(workspace, "Set all to zero", priorities.at([0.0] * len(priorities.dials)))
    st.caption("Then raise the few that count. Or, on Priorities, gather outcomes into groups.")
    _sliders(workspace)


def offer_priorities(workspace: Workspace, label: str, offered: Priorities, **options: Any) -> None:
    """A button that puts the sliders there."""
    st.button(label, on_click=partial(workspace.update, priorities=offered), **options)


def _sliders(workspace: Workspace) -> None:
    priorities = workspace.setup.priorities
    labels = workspace.slider_labels()
    lower = workspace.study.spec.lower_is_better
    for i, (dial, share) in enumerate(zip(priorities.dials, priorities.shares(), strict=True)):
        direction = " (lower is better)" if all(outcome in lower for outcome in dial.mix) else ""
        bound(
            st.slider,
            f"{md(labels[i])}{direction} · {percent(share)}",
            workspace.key(f"weight-{i}"),
            dial.position,
            partial(_move, workspace, i),
            min_value=0.0,
            max_value=TOP,
            step=1.0,
            format="%.0f",
        )
    _weight_notices(workspace)


def _buttons(workspace: Workspace) -> None:
    with st.container(horizontal=True):
        st.button(
            "Equal weights",
            on_click=lambda: workspace.update(priorities=workspace.setup.priorities.equal()),
        )
        about = "Back to the weights that this study opened with."
        offer_priorities(workspace, "Reset", workspace.starting, help=about)


def rank_choice(workspace: Workspace) -> None:
    automatic = f"Automatic ({workspace.analysis.automatic_rank})"
    names = {0: automatic} | {rank: str(rank) for rank in range(1, workspace.analysis.max_rank + 1)}
    key, rank = workspace.key("rank"), workspace.setup.chosen_rank or 0

    def save(chosen: int) -> None:
        workspace.set_rank(chosen or "auto")

    bound(st.selectbox, "Rank (number of factors)", key, rank, save, names, help=RANK_HELP)


def factors_of(workspace: Workspace) -> SharedFactors:
    analysis = workspace.analysis
    return workspace.cached(("shared factors", analysis.rank), lambda: shared_factors(analysis))


def _weight_notices(workspace: Workspace) -> None:
    priorities, labels = workspace.setup.priorities, workspace.analysis.outcome_labels
    if against := any(priorities.shares()) and negative_weights(priorities, labels):
        st.caption(f":material/warning: {md(workspace.say(against))}")
    if priorities.factors() and not factors_of(workspace).defines(priorities):
        st.warning(
            "These factors were defined at another rank or on other data. They keep that "
            "definition until you update them, which resets their names and sliders."
        )
        st.button(
            "Update the factors",
            on_click=lambda: workspace.update(priorities=factors_of(workspace).sliders()),
        )


def _move(workspace: Workspace, slider: int, position: float) -> None:
    positions = [dial.position for dial in workspace.setup.priorities.dials]
    if slider < len(positions):
        positions[slider] = position
        workspace.update(priorities=workspace.setup.priorities.at(positions))
