"""The tab that shows who is chosen, overall and by group."""

import streamlit as st

from rrpolicy.figures.reach import groups_figure, profile_figure
from rrpolicy.results.groups import cost_sentence, group_rows, groups
from rrpolicy.results.profile import profile, profile_sentence
from rrpolicy.text.numbers import index_unit
from rrpolicy.ui.elements import chart, md
from rrpolicy.ui.targeting import settings
from rrpolicy.ui.targeting.parts import table
from rrpolicy.ui.targeting.verdict import Result
from rrpolicy.ui.workspace import Workspace


def reach_tab(workspace: Workspace, result: Result) -> None:
    if result.advice.verdict == "blanket":
        st.info("This describes the learned rule. The recommended simple rule favours nobody.")
    _profile(workspace, result)
    st.header("By group", anchor=False)
    if column := settings.group_menu(workspace, "tab"):
        _groups(workspace, result, column)
    else:
        st.caption("Choose a column, such as region or sex, to see who is treated and who gains.")


def _profile(workspace: Workspace, result: Result) -> None:
    analysis, arms = workspace.analysis, workspace.study.arms
    arm: int | None = None
    if len(arms) > 2:
        shares = list(result.advice.shares.values())
        arm = workspace.choice(
            st.selectbox,
            "Those who are given",
            "targeting-profile-arm",
            0 if shares[0] > 0.01 else shares.index(max(shares)),
            options=range(len(arms)),
            format_func=lambda t: arms.labels[t] if t else "Any programme",
            width=300,
        )
    found = workspace.cached(
        ("profile", result.key, arm), lambda: profile(analysis, result.learned, arm or None)
    )
    st.markdown(md(sentence := profile_sentence(found)))
    if not found.empty:
        chart(profile_figure(found), sentence, "profile")


def _groups(workspace: Workspace, result: Result, column: str) -> None:
    analysis, learned, unit = workspace.analysis, result.learned, index_unit(workspace.study)
    found = workspace.cached(
        ("groups", result.key, column), lambda: groups(analysis, learned, column)
    )
    if result.request.constrains_groups:
        key = ("group-cost", result.key)
        st.markdown(md(workspace.cached(key, lambda: cost_sentence(analysis, learned))))
    chart(groups_figure(found, unit), "The gain in each group. A table follows.", "groups")
    table(["Group", "Rows", "Treated", f"Gain ({unit})"], group_rows(found))
    st.caption(
        "Gains are over treating nobody, per household of the group, with 95% intervals. "
        "Set a floor or equal rates under More settings."
    )
