"""What the app does, and a result in one click."""

import streamlit as st

from rrpolicy.report.sections import change_blocks
from rrpolicy.results.recommendation import Contrast
from rrpolicy.text.wording import say
from rrpolicy.ui import controls, samples, shell, verdict
from rrpolicy.ui.elements import guarded, section, show_blocks, text
from rrpolicy.ui.workspace import current

STEPS = ("data", "priorities", "targeting", "report")

with shell.page("page.home_question"):
    workspace = current()
    if workspace is None:
        st.markdown(text("home.about"))
        st.header(say("home.samples"), anchor=False)
        samples.offer()
        st.header(say("home.own"), anchor=False)
        steps = (f"1. **{text(f'page.{name}')}.** {text(f'home.step_{name}')}" for name in STEPS)
        st.markdown("\n".join(steps))
        with st.container(horizontal=True):
            shell.link("data", say("app.upload"))
            shell.link("learn", say("home.learn"))
    else:
        controls.sidebar(workspace)
        shell.warn_of_problems(workspace)
        with guarded():
            if advice := verdict.show(workspace):
                show_blocks(*change_blocks(advice, Contrast(advice.described, advice.nobody)))
        shell.credit(workspace)
        with st.container(horizontal=True):
            shell.link("targeting", say("home.chosen"))
            shell.link("data", say("app.upload"))
        with section(say("home.other_samples"), "samples") as is_open:
            if is_open:
                samples.offer()
    st.caption(text("home.footer"))
