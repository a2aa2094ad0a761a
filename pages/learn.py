import streamlit as st

from rrpolicy.lab.lessons import LESSONS
from rrpolicy.ui import shell
from rrpolicy.ui.lab_experiments import show_experiments
from rrpolicy.ui.lab_lessons import show_lesson

with shell.page("Why does this work, and when does it not?", about_study=False):
    titles = [f"{number}\\. {lesson.tab}" for number, lesson in enumerate(LESSONS.values(), 1)]
    *lessons, free_play = st.tabs([*titles, "Free play"], key="lesson", on_change="rerun")
    for name, tab in zip(LESSONS, lessons, strict=True):
        if tab.open:
            with tab:
                show_lesson(name)
    if free_play.open:
        with free_play:
            show_experiments()
    st.caption("Everything on this page is synthetic data, so the truth is known.")
