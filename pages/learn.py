"""Guided lessons, and free play with the paper's experiments."""

from functools import partial
from typing import Any

import pandas as pd
import streamlit as st

from rrpolicy.lab import simulate
from rrpolicy.lab.experiments import EXPERIMENTS, FIGURES, SETTINGS
from rrpolicy.lab.findings import experiment_figure, findings
from rrpolicy.lab.lessons import LESSONS, RUNS
from rrpolicy.lab.lessons.lesson import Control, Run
from rrpolicy.ui import shell
from rrpolicy.ui.elements import answer, chart, md, open_tab, progress_bar

_SEED = "lesson-seed"
_HEADINGS = {"mse": "Mean squared error", "mse_ratio": "Ratio to rival", "log_mse": "Log MSE"}

WORLDS = 5
# Narrower than the library allows, so that no visitor can tie up a shared server.
CHOICES: dict[str, tuple[float, ...]] = {
    "rows": (50, 100, 200, 400, 800, 1600),
    "outcomes": (2, 5, 8, 10, 20, 50),
    "factors": (1, 2, 3, 4),
    "noise": (0.5, 1.0, 2.0, 4.0, 8.0),
    "selection": (0.0, 0.5, 1.0, 2.0, 3.0),
}
DATA_SETS = (25, 50, 100, 200)
_RESULT = "experiment-result"
_KEPT: dict[str, Any] = {"persist_state": "session"}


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
        charts = lesson.charts(run)
        for i, column in enumerate(st.columns(len(charts))):
            with column:
                chart(*charts[i], f"lesson-{name}-chart-{i}")
    with st.expander("Why this happens, and the numbers"):
        st.markdown(md(lesson.explanation))
        _results_table(run.summary.reset_index(), name)


def _results_table(table: pd.DataFrame, name: str) -> None:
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
        run = partial(LESSONS[name].run, seed, **settings, progress=progress)
        return RUNS.get((name, seed, *settings.values()), run)


def _next_seed() -> None:
    st.session_state[_SEED] = st.session_state.get(_SEED, 0) + 1


def _widget(lesson: str, control: Control) -> Any:
    options: dict[str, Any] = {"key": f"lesson-{lesson}-{control.name}", **_KEPT}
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


def show_experiments() -> None:
    side, main = st.columns([2, 5], gap="medium")
    with side:
        name = st.selectbox(
            "Experiment", list(EXPERIMENTS), format_func=_title, key="experiment", **_KEPT
        )
        charts = EXPERIMENTS[name].charts
        column = st.selectbox("Show", charts, format_func=FIGURES.__getitem__, key=f"show-{name}")
        clicked = st.button("Run the experiment", type="primary", width="stretch")
        with st.expander("Change the world"):
            options = _options(name)
    with main:
        if clicked:
            with progress_bar() as progress:
                table = simulate(name, progress=progress, **options)
            st.session_state[_RESULT] = (name, options), table
        asked, table = st.session_state.get(_RESULT, (None, None))
        if asked != (name, options):
            st.info(
                "These are the paper's experiments, on synthetic data where the truth is known. "
                "Choose one, change its world if you like, and press Run the experiment."
            )
            return
        answer(*findings(name, table))
        alt = f"{FIGURES[column]} of each method. {_title(name)}."
        chart(experiment_figure(name, table, column), alt, "experiment-chart")
    side.caption(
        "Bars are two Monte Carlo standard errors: the luck of these data sets. Click a method in "
        "the legend to hide it. The mean squared error is the variance plus the squared bias."
    )
    if EXPERIMENTS[name].varies in ("outcomes", "factors"):
        side.caption("Each step has its own random worlds, so compare methods within a step.")
    with st.expander("The numbers, and the command that gives them"):
        flags = " ".join(f"--{flag} {value}" for flag, value in options.items())
        st.code(f"rrpolicy simulate {name} {flags}", language=None, wrap_lines=True)
        _results_table(table, name)


def _title(name: str) -> str:
    return EXPERIMENTS[name].title


def _options(name: str) -> dict[str, Any]:
    experiment, options = EXPERIMENTS[name], {}
    for setting, about in SETTINGS.items():
        if setting != experiment.varies:
            options[setting] = st.select_slider(
                about.label,
                CHOICES[setting],
                experiment.default(setting),
                key=f"experiment-{name}-{setting}",
                help=about.meaning,
                **_KEPT,
            )
    shared = f"At each step of the experiment, shared between {WORLDS} random worlds."
    count = st.select_slider("Data sets", DATA_SETS, 50, key="data-sets", help=shared, **_KEPT)
    seed = st.number_input("Seed", 0, 999_999, key="experiment-seed", **_KEPT)
    return options | {"worlds": WORLDS, "draws": count // WORLDS, "seed": seed}


def main() -> None:
    lessons = {f"{i}\\. {lesson.tab}": name for i, (name, lesson) in enumerate(LESSONS.items(), 1)}
    tab = open_tab([*lessons, "Free play"], "lesson")
    with st.container():
        if tab in lessons:
            show_lesson(lessons[tab])
        else:
            show_experiments()
    st.caption("Everything on this page is synthetic data, so the truth is known.")


with shell.page("page.learn_question", about_study=False):
    main()
