"""Weights to start from: statistical presets and saved scenarios."""

import streamlit as st

from rrpolicy.settings.priorities import from_weights
from rrpolicy.ui.elements import md
from rrpolicy.ui.workspace import Workspace

_PRESETS = {
    "inverse_covariance": (
        "Inverse covariance",
        "Anderson's index. Outcomes that repeat each other share their weight, and one that "
        "says something new gets more.",
    ),
    "principal_component": (
        "First principal component",
        "The mix in which the outcomes vary most. Outcomes that move together get more weight.",
    ),
}


def show(workspace: Workspace) -> None:
    if scenarios := workspace.setup.scenarios:
        st.markdown("**Saved scenarios**")
        with st.container(horizontal=True):
            for i, (name, saved) in enumerate(scenarios.items()):
                st.button(
                    md(name),
                    key=f"preset-scenario-{i}",
                    on_click=workspace.update,
                    kwargs={"priorities": saved},
                )
    st.markdown("**From the data**")
    for column, (name, (label, meaning)) in zip(st.columns(2), _PRESETS.items(), strict=True):
        if column.button(label, width="stretch"):
            weights = workspace.fit.preset_weights(name)
            workspace.update(priorities=from_weights(weights, workspace.setup.priorities.groups()))
            st.rerun()
        column.caption(meaning)
    st.caption(
        "These two follow how the outcomes are correlated, not what matters to people, and can "
        "give an outcome a negative weight. “Equal weights” removes it again. Intervals take "
        "the weights as given. Save your own weights as a scenario on the Trade-offs page."
    )
