"""The sliders beside the weights that they give."""

import streamlit as st

from rrpolicy.figures.priorities import shares_chart
from rrpolicy.notes import Note
from rrpolicy.results.exchange_rates import exchange_rate
from rrpolicy.results.weights import success
from rrpolicy.ui import controls, elements, shell
from rrpolicy.ui.priorities import rates
from rrpolicy.ui.workspace import Workspace

_BOX_HEIGHT = 520
_MOST_BARS = 10


def show(workspace: Workspace) -> None:
    priorities, labels = workspace.setup.priorities, workspace.fit.outcome_labels
    money, standardized = workspace.setup.money, workspace.study.spec.standardize
    # In a container of its own, so that the sliders stay when they are all at zero.
    with st.container(), shell.guarded():
        lead = Note("money.success") if money else success(priorities, labels)
        elements.answer(*map(workspace.say, filter(None, [lead, exchange_rate(workspace.fit)])))
    left, right = st.columns(2, gap="large")
    # A long list scrolls in a box, so that the groups and factors that shorten it stay in reach.
    many = len(labels if money else priorities.dials) > controls.MANY_SLIDERS
    with left, st.container(height=_BOX_HEIGHT if many else "content"):
        controls.weights(workspace)
    if not any(priorities.shares()):
        return
    with right:
        shares = priorities.outcome_shares()
        shown, title = list(shares), "Share of the weight"
        if many:
            shown = sorted(shown, key=lambda outcome: -abs(shares[outcome]))[:_MOST_BARS]
            title = f"The {len(shown)} largest shares"
        elements.show_blocks(
            shares_chart([labels[o] for o in shown], [shares[o] for o in shown], title)
        )
        meaning = "money.shares" if money else "caption.shares"
        workspace.caption(meaning if standardized else "caption.own_units")
        rates.show(workspace)
