import streamlit as st

from rrpolicy.results.checks import open_problems
from rrpolicy.ui import shell
from rrpolicy.ui.elements import open_tab
from rrpolicy.ui.tradeoffs import frontier, parts, robustness, safeguard, scenarios

with shell.page("Would different priorities change the decision?"):
    workspace = shell.require_study()
    if open_problems(workspace.fit):
        st.info("There is no decision to test until the problem above is settled.")
        st.stop()
    views = {
        "Frontier": frontier.show,
        "Who is chosen": robustness.show_chosen,
        "Tipping points": robustness.show_tipping,
        "Scenarios": scenarios.show,
        "Safeguards": safeguard.show,
    }
    show = views[open_tab(views, "tradeoffs-tab")]
    with st.container(), shell.guarded():
        show(workspace)
    parts.footnote(workspace)
    shell.link("report", "Next: take it to the meeting")
