"""Saved scenarios side by side."""

from dataclasses import astuple

import pandas as pd
import streamlit as st

from rrpolicy.results.tradeoffs.scenarios import Scenarios, compare_scenarios
from rrpolicy.text.numbers import percent, sentence_case
from rrpolicy.ui import elements
from rrpolicy.ui.elements import md
from rrpolicy.ui.tradeoffs import parts, saved
from rrpolicy.ui.workspace import Workspace


def show(workspace: Workspace) -> None:
    top = st.container(gap=None)
    saved.show(workspace)
    scenarios = workspace.setup.scenarios
    with top:
        if not scenarios:
            st.info("Set the sliders as one person or ministry would, and save them under a name.")
            return
        found = parts.explored(workspace, compare_scenarios, scenarios)
        elements.answer(*found.summary())
    if found.compromise is not None:
        st.header("The compromise with the smallest worst loss", anchor=False)
        st.markdown(md(found.compromise_summary(found.compromise)))
        with st.container(horizontal=True):
            arguments = (workspace, found.compromise.priorities)
            st.button(
                "Set the sliders to the compromise", on_click=parts.set_sliders, args=arguments
            )
            parts.undo_button(workspace)
        _losses(found)
    st.header("Gain on each outcome", anchor=False)
    parts.outcome_gains(workspace, found.outcomes, "treating nobody")
    st.header("Weights and recommendations", anchor=False)
    weights = found.weights.map(lambda share: f"{share:.0%}".replace("-", "−"))
    rules = pd.DataFrame([found.rules], ["Recommendation"]).map(sentence_case)
    cells = pd.concat([weights.rename(index=workspace.outcome_labels), rules])
    parts.table(cells, "Weight on", "Each scenario's weights and recommendation")
    if found.compromise is not None:
        _overlap(found, several_arms=len(workspace.study.arms) > 2)


def _losses(found: Scenarios) -> None:
    cells = {
        f"“{name}” loses": {
            f"Rule for “{rule}”": parts.cell(astuple(loss), signed=False)
            for rule, loss in losses.items()
        }
        for name, losses in found.losses.items()
    }
    parts.table(pd.DataFrame(cells), "Under", "What each scenario loses under each rule")
    st.caption(
        f"Losses in {found.unit} by each scenario's own weights, against its own rule on the same "
        "households, with 95% intervals. Below zero, the other rule happened to do better."
    )


def _overlap(found: Scenarios, several_arms: bool) -> None:
    st.header("Overlap in who is chosen", anchor=False)
    cells = found.both.map(percent)
    caption = "The share of all households that both rules choose."
    if several_arms:
        cells += " (" + found.alike.map(percent) + ")"
        caption += " In brackets, the share that they put in the same arm, control included."
    parts.table(cells, "Rule", "Households that each pair of rules both choose")
    st.caption(f"{caption} A rule's cell with itself is the share that it treats.")
