import streamlit as st

from rrpolicy.ui import shell
from rrpolicy.ui.elements import md
from rrpolicy.ui.report import downloads, lists
from rrpolicy.ui.targeting import verdict

with shell.page("What do I take to the meeting, and to the field?"):
    workspace = shell.require_study()
    # In a container, so that the tabs keep their place when a progress bar comes and goes.
    with st.container():
        advice = verdict.show(workspace)
    if advice is not None:
        st.header("For the meeting", anchor=False)
        downloads.meeting(workspace, advice)

        st.header("For the field", anchor=False)
        if advice.open_problems:
            st.info("Lists and rules are given once the problem above is settled.")
            st.stop()
        with st.container():
            method = lists.choose_method(workspace, advice)
        own, new, registry = st.tabs(
            ["This study", md(f"New {workspace.say.units}"), "A registry"], key="report-tab"
        )
        with own, shell.guarded():
            lists.own_list(workspace, advice, method)
        with new, shell.guarded():
            lists.new_list(workspace, advice, method)
        with registry:
            downloads.registry(workspace, advice, method)

        with st.expander("The same in Python"):
            downloads.python(workspace)
