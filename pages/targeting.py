"""The options side by side, their rules, who they reach and what a budget buys."""

import streamlit as st

from rrpolicy.ui import shell
from rrpolicy.ui.elements import open_tab
from rrpolicy.ui.targeting import settings, verdict
from rrpolicy.ui.targeting.tabs import (
    budget_tab,
    gainers_tab,
    methods_tab,
    outcomes_tab,
    reach_tab,
    rule_tab,
)

TABS = {
    "Each outcome": outcomes_tab,
    "The rule": rule_tab,
    "Who gets it": reach_tab,
    "Who gains": gainers_tab,
    "Gain against spend": budget_tab,
    "By estimator": methods_tab,
}

with shell.page("Which option is best, and who gets the programme?"):
    workspace = shell.require_study()
    finding = st.container()
    with st.container():
        settings.show(workspace)
    reasons = st.container()
    # Drawn before the slow work, so that the open tab stays open through an error or a wait.
    fill = TABS[open_tab(TABS, "targeting-tab")]
    with finding:
        advice = verdict.show(workspace, reasons)
    with reasons:
        if advice is not None:
            settings.suggest_whole_clusters(workspace, advice)
    with st.container(), shell.guarded():
        if advice is not None:
            fill(workspace, advice)
    shell.link("tradeoffs", "Next: would different priorities change the decision?")
