"""The tab that shows whether some gain more than others, and who they are."""

import streamlit as st

from rrpolicy.advice import Advice
from rrpolicy.report.gainer_blocks import gainer_blocks
from rrpolicy.ui.elements import show_blocks
from rrpolicy.ui.workspace import Workspace


def gainers_tab(workspace: Workspace, advice: Advice) -> None:
    names = {"": "The weighted outcomes"} | workspace.fit.outcome_labels
    with st.container(horizontal=True):
        outcome = workspace.menu("Chart the effect on", "gainers-outcome", names, width=360)
        arm = workspace.arm_menu("gainers-arm")
    with st.spinner("Comparing the fifths"):
        blocks = workspace.detail(gainer_blocks, advice, arm, outcome or None)
    show_blocks(*blocks)
