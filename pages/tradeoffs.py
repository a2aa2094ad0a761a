import streamlit as st

from rrpolicy.results.checks import open_problems
from rrpolicy.ui import shell, tradeoffs
from rrpolicy.ui.elements import open_tab

with shell.page("Would different priorities change the decision?"):
    workspace = shell.require_study()
    if open_problems(workspace.analysis):
        st.info("There is no decision to test until the problem above is settled.")
        st.stop()
    views = {
        "Frontier": tradeoffs.show_frontier,
        "Who is chosen": tradeoffs.show_chosen,
        "Tipping points": tradeoffs.show_tipping,
        "Scenarios": tradeoffs.show_scenarios,
        "Safeguards": tradeoffs.show_safeguard,
    }
    show = views[open_tab(views, "tradeoffs-tab")]
    with st.container(), shell.guarded():
        show(workspace)
    tradeoffs.footnote(workspace)
    shell.link("report", "Next: take it to the meeting")
