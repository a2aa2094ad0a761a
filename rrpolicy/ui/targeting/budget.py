"""The tab that shows what each budget buys."""

import streamlit as st

from rrpolicy.advice import Advice
from rrpolicy.figures.qini import qini_figure
from rrpolicy.results.columns import number_columns
from rrpolicy.results.qini import PresentRule, against_present, lead_over_lottery, qini
from rrpolicy.ui.elements import chart, md, progress_bar
from rrpolicy.ui.targeting.settings import column_names
from rrpolicy.ui.workspace import Workspace

_POOREST = "For “poorest first”, choose a measure of income or consumption."


def budget_tab(workspace: Workspace, advice: Advice) -> None:
    request, say = advice.request, workspace.say
    finding, plot = st.container(), st.container()
    present = _present_rule(workspace)
    with finding, progress_bar() as progress:
        key = ("qini", repr(request), present)
        curves = workspace.cached(key, lambda: qini(workspace.fit, present, progress))
    notes = [lead_over_lottery(curves, request.budget)]
    if present is not None:
        notes.append(workspace.detail(against_present, advice, present))
    finding.markdown(md(say(notes)))
    with plot:
        chart(qini_figure(curves, say, request.budget), say(notes[0]), "qini")
    other = request.learner != "default" or request.constrains_groups
    workspace.caption("caption.qini", *["caption.full_rule_only"] * other)


def _present_rule(workspace: Workspace) -> PresentRule | None:
    study = workspace.study
    columns = workspace.cached("number-columns", lambda: number_columns(study))
    names = {"": "No present rule"} | column_names(workspace, columns)
    with st.container(horizontal=True):
        column = workspace.menu(
            "Your present rule ranks by", "present-column", names, help=_POOREST
        )
        if not column:
            return None
        highest = workspace.menu(
            "Serving", "present-highest", {False: "Lowest first", True: "Highest first"}
        )
        arm = workspace.arm_menu("present-arm")
    return PresentRule(column, highest, study.arms.values[arm])
