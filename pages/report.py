import streamlit as st

from rrpolicy.ui import report, shell
from rrpolicy.ui.elements import md, open_tab, section
from rrpolicy.ui.targeting import verdict

with shell.page("What do I take to the meeting, and to the field?"):
    workspace = shell.require_study()
    # In a container, so that the tabs keep their place when a progress bar comes and goes.
    with st.container():
        advice = verdict.show(workspace)
    if advice is not None:
        st.header("For the meeting", anchor=False)
        report.meeting(workspace, advice)

        st.header("For the field", anchor=False)
        if advice.open_problems:
            st.info("Lists and rules are given once the problem above is settled.")
            st.stop()
        with st.container():
            option = report.choose_option(workspace, advice)
        tabs = {
            "This study": report.own_list,
            md(f"New {workspace.say.units}"): report.new_list,
            "A registry": report.registry,
        }
        fill = tabs[open_tab(tabs, "report-tab")]
        with st.container(), shell.guarded():
            fill(workspace, advice, option)

        with section("The same in Python", "python") as is_open:
            if is_open:
                report.python(workspace)
