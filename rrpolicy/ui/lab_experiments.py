"""Free play: the paper's experiments, with the world's settings open to change."""

from typing import Any

import streamlit as st

from rrpolicy.lab import simulate
from rrpolicy.lab.catalogue import EXPERIMENTS, FIGURES, SETTINGS
from rrpolicy.lab.experiment_figures import experiment_figure
from rrpolicy.lab.findings import findings
from rrpolicy.ui.elements import answer, chart, progress_bar
from rrpolicy.ui.lab_lessons import results_table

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
        results_table(table, name)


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
