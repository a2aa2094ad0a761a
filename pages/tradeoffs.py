import streamlit as st

from rrpolicy.results.checks import open_problems
from rrpolicy.ui import shell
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
    tabs = st.tabs(list(views), key="tradeoffs-tab", on_change="rerun")
    for tab, show in zip(tabs, views.values(), strict=True):
        if tab.open:
            with tab, shell.guarded():
                show(workspace)
    parts.footnote(workspace)
    shell.link("report", "Next: take it to the meeting")
