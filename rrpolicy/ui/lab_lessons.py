"""One guided lesson: its controls, its conclusion and its charts."""

from functools import partial
from typing import Any

import pandas as pd
import streamlit as st

from rrpolicy.cache import LruCache
from rrpolicy.lab.lesson_figures import lesson_charts
from rrpolicy.lab.lessons import LESSONS
from rrpolicy.lab.lessons.lesson import Control, Run
from rrpolicy.ui.elements import answer, chart, md, progress_bar

_SEED = "lesson-seed"
# Nothing here comes from a visitor's data, so every visitor may share the results.
_RUNS = LruCache(128)
_HEADINGS = {"mse": "Mean squared error", "mse_ratio": "Ratio to rival", "log_mse": "Log MSE"}


def show_lesson(name: str) -> None:
    lesson = LESSONS[name]
    side, main = st.columns([2, 5], gap="medium")
    with side:
        st.header(lesson.question, anchor=False)
        st.markdown(md(lesson.setting))
        settings = {control.name: _widget(name, control) for control in lesson.controls}
        st.button("Draw new samples", on_click=_next_seed, icon=":material/casino:")
    with main:
        run = _run(name, st.session_state.get(_SEED, 0), settings)
        answer(run.answer, run.detail)
        charts = lesson_charts(name, run)
        for i, (column, (figure, alt)) in enumerate(
            zip(st.columns(len(charts)), charts, strict=True)
        ):
            with column:
                chart(figure, alt, f"lesson-{name}-chart-{i}")
    with st.expander("Why this happens, and the numbers"):
        st.markdown(md(lesson.explanation))
        results_table(run.summary.reset_index(), name)


def results_table(table: pd.DataFrame, name: str) -> None:
    """With a button to download it."""
    headings = {column: _heading(column) for column in table}
    st.dataframe(table.rename(columns=headings).round(4), hide_index=True, alt="The run's figures.")
    st.caption(
        "The data are synthetic. A ± column is the Monte Carlo standard error of the one before: "
        "how much that would move with new samples. Bias is the average error. Coverage is the "
        "share of 95% intervals that held the truth."
    )
    csv = table.to_csv(index=False)
    st.download_button(
        "Download the results", csv, f"{name}_synthetic.csv", "text/csv", on_click="ignore"
    )


def _run(name: str, seed: int, settings: dict[str, Any]) -> Run:
    with st.container(), progress_bar() as progress:
        simulate = partial(LESSONS[name].run, seed, **settings, progress=progress)
        return _RUNS.get((name, seed, *settings.values()), simulate)


def _next_seed() -> None:
    st.session_state[_SEED] = st.session_state.get(_SEED, 0) + 1


def _widget(lesson: str, control: Control) -> Any:
    options: dict[str, Any] = {"key": f"lesson-{lesson}-{control.name}", "persist_state": "session"}
    if isinstance(control.default, bool):
        return st.toggle(control.label, control.default, **options)
    if isinstance(control.default, str):
        position = control.options.index(control.default)
        return st.selectbox(control.label, control.options, position, **options)
    return st.select_slider(control.label, control.options, control.default, **options)


def _heading(column: str) -> str:
    if column.endswith("_se"):
        return f"± {_heading(column.removesuffix('_se'))}"
    return _HEADINGS.get(column, column.replace("_", " ").capitalize())
