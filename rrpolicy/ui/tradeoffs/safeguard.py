"""The best rule that does not lower a chosen outcome."""

from typing import Any

import streamlit as st

from rrpolicy.results.tradeoffs.explorer import Explorer
from rrpolicy.results.tradeoffs.safeguard import best_with_floor
from rrpolicy.text.numbers import sentence_case
from rrpolicy.ui import elements
from rrpolicy.ui.tradeoffs import parts
from rrpolicy.ui.workspace import Workspace


def show(workspace: Workspace) -> None:
    labels, arms = workspace.outcome_labels, workspace.study.arms
    if len(labels) < 2:
        st.info("A floor protects one outcome from the others, and this study has only one.")
        return
    top = st.container(gap=None)
    with top:
        rules = parts.explored(workspace, Explorer.simple_rules)
    baselines = {sentence_case(rule.describe(arms)): rule for rule in rules}
    with st.container(horizontal=True, vertical_alignment="bottom"):
        outcome: Any = workspace.choice(
            st.selectbox,
            "Outcome that must not get worse",
            "floor-outcome",
            next(iter(labels)),
            options=list(labels),
            format_func=labels.get,
        )
        baseline: Any = workspace.choice(
            st.selectbox,
            "Compared with",
            "floor-baseline",
            next(iter(baselines)),
            options=[*baselines],
        )
        cautious = workspace.choice(
            st.toggle,
            "Safety margin",
            "floor-margin",
            False,
            help="Off: aim for no change, so a small loss is as likely as a small gain. "
            "On: aim higher, so that a loss is unlikely.",
        )
    with top:
        floor = (workspace.setup.priorities, outcome, baselines[baseline], cautious)
        found = parts.explored(workspace, best_with_floor, *floor)
        first, *rest = found.summary(f"“{labels[outcome]}”")
        elements.answer(first, *([" ".join(rest)] if rest else []))
    with st.container(horizontal=True):
        if found.priorities is not None:
            st.button(
                "Set the sliders to keep the floor",
                type="primary",
                on_click=parts.set_sliders,
                args=(workspace, found.priorities),
            )
        parts.undo_button(workspace)
    parts.outcome_gains(workspace, found.outcomes, found.baseline)
    st.caption(
        "The floor protects the average over all households, not each one. Set the sliders to "
        "take this rule to the Targeting and Report pages, and set them again if you change the "
        "budget or the rank."
    )
