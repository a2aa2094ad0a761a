"""The sliders beside the weights that they give."""

import streamlit as st

from rrpolicy.figures.priorities import shares_figure
from rrpolicy.results.weights import success
from rrpolicy.ui import controls, elements, shell
from rrpolicy.ui.workspace import Workspace

_BOX_HEIGHT = 520
_MOST_BARS = 10


def show(workspace: Workspace) -> None:
    priorities, labels = workspace.setup.priorities, workspace.fit.outcome_labels
    # In a container of its own, so that the sliders stay when they are all at zero.
    with st.container(), shell.guarded():
        elements.answer(workspace.say(success(priorities, labels)))
    left, right = st.columns(2, gap="large")
    # A long list scrolls in a box, so that the groups and factors that shorten it stay in reach.
    many = len(priorities.dials) > controls.MANY_SLIDERS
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
        figure = shares_figure([labels[o] for o in shown], [shares[o] for o in shown], title)
        elements.chart(figure, "Each outcome's share of the weight", "outcome-shares")
        workspace.caption(
            "caption.shares" if workspace.study.spec.standardize else "caption.own_units"
        )
