"""The frontier between two sliders. Choosing a point on it moves them."""

from typing import Any

import pandas as pd
import plotly.graph_objects as go
import streamlit as st

from rrpolicy.figures.tradeoffs import frontier_figure
from rrpolicy.results.tradeoffs.frontier import SPLITS, Frontier, Pair, frontier, present_point
from rrpolicy.text.numbers import percent, unit_note
from rrpolicy.ui import elements
from rrpolicy.ui.tradeoffs import parts
from rrpolicy.ui.workspace import Workspace


def show(workspace: Workspace) -> None:
    if not (labels := parts.sliders_of(workspace)):
        return
    top = st.container(gap=None)
    left, choices = st.columns([5, 2])
    with choices:
        pair = _pair(workspace, labels)
    a, b = labels[pair.a], labels[pair.b]
    with top:
        found = parts.explored(workspace, frontier, pair, key=(pair.at(0), pair.at(1)))
        present = None
        if any(pair.priorities.shares()):
            present = parts.explored(workspace, present_point, pair)
        elements.answer(*found.summary(f"“{a}”", f"“{b}”"))
    with left:
        _chart(workspace, pair, frontier_figure(found, present, a, b))
    with choices:
        split: Any = workspace.choice(
            st.selectbox,
            "Weight on the first",
            "frontier-split",
            0.5,
            options=SPLITS,
            format_func=percent,
        )
        st.button("Set the sliders", on_click=parts.set_sliders, args=(workspace, pair.at(split)))
        parts.undo_button(workspace)
    st.caption(
        "Each circle is the rule learned for one split of the weight: **click one to set the "
        "sliders**. Gains are over treating nobody, and up and right are better. Thin lines are "
        "95% intervals, drawn for every fifth circle. A hollow circle does not clearly beat the "
        f"best simple rule, which is recommended instead. {unit_note(workspace.study)}"
    )
    with st.expander("The frontier in numbers"):
        parts.table(_numbers(found, a, b), "Weight", "Gains at each split of the weight")
        st.caption(
            f"By the weight on the first: improvements in {found.unit} over treating nobody."
        )


def _pair(workspace: Workspace, labels: list[str]) -> Pair:
    def slider(label: str, name: str, options: list[int]) -> Any:
        # Keyed on the labels, so that a choice does not pass to another slider in the same place.
        name = f"{name}-{hash(tuple(labels))}"
        return workspace.choice(
            st.selectbox, label, name, options[0], options=options, format_func=labels.__getitem__
        )

    a = slider("First priority", "frontier-a", list(range(len(labels))))
    b = slider("Second priority", "frontier-b", [i for i in range(len(labels)) if i != a])
    keep = len(labels) > 2 and workspace.choice(
        st.toggle,
        "Keep other sliders",
        "frontier-keep",
        False,
        help="Off: only these two count. On: the others keep their present shares.",
    )
    return Pair(workspace.setup.priorities, a, b, keep)


def _chart(workspace: Workspace, pair: Pair, figure: go.Figure) -> None:
    # A new key after each click clears the selection, so that the same point can be chosen again.
    clicks = workspace.choices.get("frontier-clicks", 0)
    key = workspace.key(f"frontier-{clicks}")

    def clicked() -> None:
        workspace.choices["frontier-clicks"] = clicks + 1
        for point in st.session_state[key]["selection"]["points"]:
            if "customdata" in point:
                parts.set_sliders(workspace, pair.at(point["customdata"][0]))

    alt = "The gain on one priority against the gain on the other, as the weight moves"
    elements.chart(figure, alt, key, on_select=clicked, selection_mode="points")


def _numbers(found: Frontier, a: str, b: str) -> pd.DataFrame:
    points = found.points
    gains = [points.filter(regex=f"_{axis}$").to_numpy() for axis in "ab"]
    rows = [
        [parts.cell(first), parts.cell(second), percent(treated), kind]
        for first, second, treated, kind in zip(
            *gains, points["treated"], points["recommendation"], strict=True
        )
    ]
    columns = [f"First: {a}", f"Second: {b}", "Learned rule treats", "Recommendation"]
    return pd.DataFrame(rows, [percent(split) for split in points.index], columns)
