import streamlit as st

from rrpolicy.ui import shell
from rrpolicy.ui.report import downloads, lists
from rrpolicy.ui.targeting import verdict

with shell.page("What do I take to the meeting, and to the field?"):
    workspace = shell.require_study()
    # In a container, so that the tabs keep their place when a progress bar comes and goes.
    with st.container():
        result = verdict.show(workspace)
    if result is not None:
        st.header("For the meeting", anchor=False)
        downloads.meeting(workspace, result)

        st.header("For the field", anchor=False)
        with st.container():
            method = lists.choose_method(workspace, result)
        own, new, registry = st.tabs(
            ["This study", "New households", "A registry"], key="report-tab"
        )
        with own, shell.guarded():
            lists.own_households(workspace, result, method)
        with new, shell.guarded():
            lists.new_households(workspace, result, method)
        with registry:
            downloads.registry(workspace, result)

        with st.expander("The same in Python"):
            downloads.python(workspace)
