import streamlit as st

from rrpolicy.lab.lessons import LESSONS
from rrpolicy.ui import shell
from rrpolicy.ui.elements import open_tab
from rrpolicy.ui.lab import show_experiments, show_lesson

with shell.page("Why does this work, and when does it not?", about_study=False):
    lessons = {f"{i}\\. {lesson.tab}": name for i, (name, lesson) in enumerate(LESSONS.items(), 1)}
    tab = open_tab([*lessons, "Free play"], "lesson")
    with st.container():
        if tab in lessons:
            show_lesson(lessons[tab])
        else:
            show_experiments()
    st.caption("Everything on this page is synthetic data, so the truth is known.")
