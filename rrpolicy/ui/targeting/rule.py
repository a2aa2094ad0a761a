"""The tabs that show what the rule does to each outcome, the rule itself, and whom it reaches."""

from typing import Any

import streamlit as st

from rrpolicy.advice import Advice
from rrpolicy.report.money_and_need import need_blocks
from rrpolicy.report.rule_blocks import change_blocks, group_blocks, profile_blocks, rule_blocks
from rrpolicy.ui.elements import progress_bar, show_blocks
from rrpolicy.ui.targeting.settings import group_menu
from rrpolicy.ui.workspace import Workspace

_CONTRASTS = {
    "": "Learned against simple rule",
    "over_control_": "Learned against no programme",
    "alternative_": "Simple rule against no programme",
}


def outcomes_tab(workspace: Workspace, advice: Advice) -> None:
    options = {contrast.prefix: contrast for contrast in advice.contrasts}
    chosen: Any = next(iter(options))
    if len(names := {prefix: _CONTRASTS[prefix] for prefix in options}) > 1:
        chosen = workspace.radio(
            "Comparison",
            f"targeting-contrast-{advice.targets}",
            names,
            label_visibility="collapsed",
        )
    show_blocks(*change_blocks(advice, options[chosen]))


def rule_tab(workspace: Workspace, advice: Advice) -> None:
    with st.spinner("Describing the rule"):
        blocks = workspace.detail(rule_blocks, advice)
    show_blocks(*blocks)


def reach_tab(workspace: Workspace, advice: Advice) -> None:
    if advice.open_problems:
        st.info(workspace.say("caption.not_recommended"))
    if advice.request.need is not None:
        with st.container(), progress_bar() as progress:
            show_blocks(*workspace.detail(need_blocks, advice, progress=progress))
    if not (advice.targets or advice.open_problems):
        st.info("What follows describes the learned rule, which is not the one recommended.")
    arms, shares, arm = workspace.study.arms, list(advice.shares.values()), 0
    if len(arms) > 2:
        names = dict(enumerate(arms.labels)) | {0: "Any programme"}
        first = 0 if shares[0] > 0.01 else shares.index(max(shares))
        arm = workspace.menu(
            "Those who are given", "targeting-profile-arm", names, first, width=300
        )
    show_blocks(*workspace.detail(profile_blocks, advice, arm or None))
    st.header("By group", anchor=False)
    if column := group_menu(workspace, "tab"):
        show_blocks(*workspace.detail(group_blocks, advice, column))
        st.caption("Set a floor or equal rates under More settings.")
    else:
        st.caption("Choose a column, such as region or sex, to see who is treated and who gains.")
