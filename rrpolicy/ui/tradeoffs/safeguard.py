"""The best rule that does not lower a chosen outcome."""

import streamlit as st

from rrpolicy.results.tradeoffs.explorer import Explorer
from rrpolicy.results.tradeoffs.safeguard import best_with_safeguard
from rrpolicy.text.numbers import sentence_case
from rrpolicy.ui import elements
from rrpolicy.ui.tradeoffs import parts
from rrpolicy.ui.workspace import Workspace

_MARGIN = (
    "Off: aim for no change, so a small loss is as likely as a small gain. "
    "On: aim higher, so that a loss is unlikely."
)


def show(workspace: Workspace) -> None:
    labels, arms, say = workspace.fit.outcome_labels, workspace.study.arms, workspace.say
    if len(labels) < 2:
        st.info("A safeguard protects one outcome from the others, and this study has only one.")
        return
    top = st.container(gap=None)
    with top:
        rules = parts.explored(workspace, Explorer.simple_rules)
    baselines = {sentence_case(say(rule.name(arms))): rule for rule in rules}
    with st.container(horizontal=True, vertical_alignment="bottom"):
        outcome = workspace.menu("Outcome that must not get worse", "safeguard-outcome", labels)
        baseline = workspace.menu(
            "Compared with", "safeguard-baseline", {name: name for name in baselines}
        )
        cautious = workspace.toggle("Safety margin", "safeguard-margin", _MARGIN)
    with top:
        asked = (workspace.setup.priorities, outcome, baselines[baseline], cautious)
        found = parts.explored(workspace, best_with_safeguard, *asked)
        elements.answer(*map(say, found.findings(labels[outcome])))
    with st.container(horizontal=True):
        if found.priorities is not None:
            parts.offer_sliders(
                workspace, "Set the sliders to protect it", found.priorities, type="primary"
            )
        parts.undo_button(workspace)
    parts.outcome_gains(workspace, {say(n): t for n, t in found.outcomes.items()}, found.baseline)
    workspace.caption("caption.safeguard")
