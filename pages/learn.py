"""Guided lessons, and free play with the paper's experiments."""

from collections.abc import Callable
from functools import partial
from typing import Any

import pandas as pd
import streamlit as st

from rrpolicy.lab import simulate
from rrpolicy.lab.experiments import EXPERIMENTS, SETTINGS
from rrpolicy.lab.findings import estimator_name, experiment_figure, findings, heading
from rrpolicy.lab.lessons import LESSONS, RUNS
from rrpolicy.lab.lessons.lesson import Control, Run, name_of
from rrpolicy.text.numbers import exact
from rrpolicy.text.wording import say
from rrpolicy.ui import shell
from rrpolicy.ui.elements import answer, bound, chart, download, md, open_tab
from rrpolicy.ui.waiting import progress_bar

_SEED = "lesson-seed"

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


def show_lesson(name: str) -> None:
    lesson = LESSONS[name]
    side, main = st.columns([2, 5], gap="medium")
    with side:
        st.header(say(lesson.question), anchor=False)
        st.markdown(md(say(lesson.setting)))
        settings = {control.name: _widget(name, control) for control in lesson.controls}
        st.button(say("learn.redraw"), on_click=_next_seed, icon=":material/casino:")
    with main:
        run = _run(name, st.session_state.get(_SEED, 0), settings)
        answer(say(run.answer), say(run.detail))
        charts = lesson.charts(run)
        for i, column in enumerate(st.columns(len(charts))):
            with column:
                chart(*charts[i], f"lesson-{name}-chart-{i}")
    with st.expander(say("learn.why")):
        st.markdown(md(say(lesson.explanation)))
        _results_table(run.summary.reset_index(), name, name_of)


def _results_table(table: pd.DataFrame, name: str, method_name: Callable[[str], str]) -> None:
    """With a button to download it, under the names that programs know."""
    formats = {
        heading(column): method_name if column in ("method", "rival") else _figure
        for column in table
    }
    shown = table.rename(columns=heading).style.format(formats)
    st.dataframe(shown, hide_index=True, alt=say("learn.table_alt"))
    st.caption(md(say("learn.table")))
    download(say("learn.download"), partial(table.to_csv, index=False), f"{name}_synthetic.csv")


def _figure(value: float) -> str:
    return exact(round(value, 4))


def _run(name: str, seed: int, settings: dict[str, Any]) -> Run:
    with st.container(), progress_bar() as progress:
        run = partial(LESSONS[name].run, seed, **settings, progress=progress)
        return RUNS.get((name, seed, *settings.values()), run)


def _next_seed() -> None:
    st.session_state[_SEED] = st.session_state.get(_SEED, 0) + 1


def _kept(widget: Callable[..., Any], label: str, key: str, default: Any, **options: Any) -> Any:
    """A widget whose value outlasts a change of tab, page or language."""
    values = st.session_state.setdefault("learn", {})
    save = partial(values.__setitem__, key)
    return bound(widget, label, key, values.get(key, default), save, **options)


def _widget(lesson: str, control: Control) -> Any:
    about = control.label, f"lesson-{lesson}-{control.name}", control.default
    if isinstance(control.default, bool):
        return _kept(st.toggle, *about)
    widget: Any = st.selectbox if isinstance(control.default, str) else st.select_slider
    return _kept(widget, *about, names={each: control.name_of(each) for each in control.options})


def show_experiments() -> None:
    side, main = st.columns([2, 5], gap="medium")
    with side:
        titles = {name: experiment.title for name, experiment in EXPERIMENTS.items()}
        name = _kept(
            st.selectbox, say("learn.experiment"), "experiment", "sample-size", names=titles
        )
        shown = {column: heading(column) for column in EXPERIMENTS[name].charts}
        column = _kept(
            st.selectbox, say("learn.show"), f"show-{name}", next(iter(shown)), names=shown
        )
        clicked = st.button(say("learn.run"), type="primary", width="stretch")
        with st.expander(say("learn.world")):
            options = _options(name)
    with main:
        if clicked:
            with progress_bar() as progress:
                table = simulate(name, progress=progress, **options)
            st.session_state[_RESULT] = (name, options), table
        asked, table = st.session_state.get(_RESULT, (None, None))
        if asked != (name, options):
            st.info(md(say("learn.invitation")))
            return
        answer(*findings(name, table))
        alt = say("learn.chart_alt", measure=heading(column), experiment=titles[name])
        chart(experiment_figure(name, table, column), alt, "experiment-chart")
    side.caption(md(say("learn.bars")))
    if EXPERIMENTS[name].varies in ("outcomes", "factors"):
        side.caption(md(say("learn.own_worlds")))
    with st.expander(say("learn.numbers")):
        flags = " ".join(f"--{flag} {value}" for flag, value in options.items())
        st.code(f"rrpolicy simulate {name} {flags}", language=None, wrap_lines=True)
        _results_table(table, name, estimator_name)


def _options(name: str) -> dict[str, Any]:
    experiment, options = EXPERIMENTS[name], {}
    for setting, about in SETTINGS.items():
        if setting != experiment.varies:
            options[setting] = _kept(
                st.select_slider,
                about.label,
                f"experiment-{name}-{setting}",
                experiment.default(setting),
                names={value: exact(value) for value in CHOICES[setting]},
                help=about.meaning,
            )
    sizes = {"options": DATA_SETS, "help": say("learn.data_sets_help", worlds=WORLDS)}
    count = _kept(st.select_slider, say("learn.data_sets"), "data-sets", 50, **sizes)
    seed = _kept(st.number_input, say("learn.seed"), "seed", 0, min_value=0, max_value=999_999)
    return options | {"worlds": WORLDS, "draws": count // WORLDS, "seed": seed}


def main() -> None:
    lessons = {
        f"{i}\\. {say(lesson.tab)}": name for i, (name, lesson) in enumerate(LESSONS.items(), 1)
    }
    tab = open_tab([*lessons, say("learn.free_play")], "lesson")
    with st.container():
        if tab in lessons:
            show_lesson(lessons[tab])
        else:
            show_experiments()
    st.caption(say("learn.synthetic"))


with shell.page("page.learn_question", about_study=False):
    main()
