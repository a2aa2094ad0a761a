"""Saved scenarios side by side."""

import pandas as pd
import streamlit as st

from rrpolicy.notes import Note
from rrpolicy.report.findings import scenario_table
from rrpolicy.results.money import scenarios_as_shares, without_money
from rrpolicy.results.tradeoffs.scenarios import Scenarios
from rrpolicy.text.numbers import percent, with_range
from rrpolicy.text.wording import Wording
from rrpolicy.ui import elements
from rrpolicy.ui.elements import md
from rrpolicy.ui.tradeoffs import parts, saved
from rrpolicy.ui.workspace import Workspace


def show(workspace: Workspace) -> None:
    top = st.container(gap=None)
    saved.show(workspace)
    scenarios = workspace.setup.scenarios
    say = without_money(workspace.setup).wording_for(*scenarios.values())
    with top:
        if not scenarios:
            st.info("Set the sliders as one person or ministry would, and save them under a name.")
            return
        found = parts.explored(workspace, scenarios_as_shares, scenarios)
        elements.answer(*map(say, found.findings()))
    if found.compromise is not None:
        st.header("The compromise with the smallest worst loss", anchor=False)
        st.markdown(md(say(found.compromise_findings(found.compromise))))
        with st.container(horizontal=True):
            parts.offer_sliders(
                workspace, "Set the sliders to the compromise", found.compromise.priorities
            )
            parts.undo_button(workspace)
        _losses(found, say)
    st.header("Gain on each outcome", anchor=False)
    parts.outcome_gains(workspace, found.outcomes, Note("policy.nobody"))
    st.header("Weights and recommendations", anchor=False)
    elements.show_blocks(scenario_table(found, workspace.study.outcomes.labels, say))
    if found.compromise is not None:
        _overlap(workspace, found, several_arms=len(workspace.study.arms) > 2)


def _losses(found: Scenarios, say: Wording) -> None:
    cells = {
        f"“{name}” loses": {
            f"Rule for “{rule}”": with_range(loss, signed=False) for rule, loss in losses.items()
        }
        for name, losses in found.losses.items()
    }
    parts.frame_table(pd.DataFrame(cells), "Under", "What each scenario loses under each rule")
    st.caption(md(say("caption.losses")))


def _overlap(workspace: Workspace, found: Scenarios, several_arms: bool) -> None:
    st.header("Overlap in who is chosen", anchor=False)
    cells = found.both.map(percent)
    if several_arms:
        cells += " (" + found.alike.map(percent) + ")"
    parts.frame_table(cells, "Rule", "The share that each pair of rules both choose")
    workspace.caption("caption.both", *["caption.alike"] * several_arms, "caption.itself")
