"""The tab that shows what a place is worth, and what each budget buys."""

import streamlit as st

from rrpolicy.advice import Advice
from rrpolicy.figures.qini import qini_figure
from rrpolicy.report.money_and_need import worth_blocks
from rrpolicy.results.qini import lead_over_lottery, qini
from rrpolicy.ui.elements import chart, md, progress_bar, show_blocks
from rrpolicy.ui.workspace import Workspace


def budget_tab(workspace: Workspace, advice: Advice) -> None:
    request, say = advice.request, workspace.say
    show_blocks(*workspace.detail(worth_blocks, advice))
    with st.container(), progress_bar() as progress:
        curves = workspace.cached(("qini", repr(request)), lambda: qini(workspace.fit, progress))
    lead = say(lead_over_lottery(curves, request.budget))
    st.markdown(md(lead))
    chart(qini_figure(curves, say, request.budget, request.cost is not None), lead, "qini")
    other = request.learner != "default" or request.constrains_groups or request.need_priority > 0
    workspace.caption("caption.qini", *["caption.full_rule_only"] * other)
