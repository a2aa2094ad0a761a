"""What the app does, and a result in one click."""

import streamlit as st

from rrpolicy.report.sections import change_blocks
from rrpolicy.results.recommendation import Contrast
from rrpolicy.ui import controls, samples, shell, verdict
from rrpolicy.ui.elements import guarded, section, show_blocks
from rrpolicy.ui.workspace import current

STEPS = """
1. **Data.** Upload a trial or survey, and say which columns are the programme and the outcomes.
2. **Priorities.** Move sliders to say how much each outcome counts.
3. **Compare** what four methods say, then see who **Targeting** would choose, and whether that
   beats your present rule, the neediest first or a lottery.
4. **Report.** Take a brief to the meeting and a rule to the field.
"""

with shell.page("page.home_question"):
    workspace = current()
    if workspace is None:
        st.markdown(
            "When success has many noisy measures, rrpolicy combines them by your priorities, "
            "estimates who gains most, and says honestly whether targeting is worth it."
        )
        st.header("Try a sample", anchor=False)
        samples.offer()
        st.header("Use your own survey", anchor=False)
        st.markdown(STEPS)
        with st.container(horizontal=True):
            shell.link("data", "Upload a file")
            shell.link("learn", "Learn how it works")
    else:
        controls.sidebar(workspace)
        shell.warn_of_problems(workspace)
        with guarded():
            shell.credit(workspace)
            if advice := verdict.show(workspace):
                show_blocks(*change_blocks(advice, Contrast(advice.described, advice.nobody)))
                workspace.caption("caption.home")
        with st.container(horizontal=True):
            shell.link("compare", "Compare the methods")
            shell.link("targeting", "See who is chosen")
            shell.link("data", "Upload a file")
        with section("Try another sample", "samples") as is_open:
            if is_open:
                samples.offer()
    st.caption(
        "Your data stay on the computer that runs this app. The method is from Nwankwo, Jordan "
        "and Zhou, *Reduced-Rank Multi-objective Policy Learning and Optimization*."
    )
