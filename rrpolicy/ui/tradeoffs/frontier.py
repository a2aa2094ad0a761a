"""The frontier between two sliders. Choosing a point on it moves them."""

import pandas as pd
import plotly.graph_objects as go
import streamlit as st

from rrpolicy.figures.tradeoffs import frontier_figure
from rrpolicy.results.money import without_money
from rrpolicy.results.tradeoffs.frontier import SPLITS, Frontier, Pair, frontier, present_point
from rrpolicy.text.numbers import percent, with_range
from rrpolicy.text.wording import Wording
from rrpolicy.ui import elements
from rrpolicy.ui.elements import md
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
    # Each axis is one slider alone, scaled to a share of one.
    say = without_money(workspace.setup).wording_for()
    with top:
        found = parts.explored(workspace, frontier, pair, key=(pair.at(0), pair.at(1)))
        present = None
        if any(pair.priorities.shares()):
            present = parts.explored(workspace, present_point, pair)
        elements.answer(*map(say, found.findings(a, b)))
    with left:
        _chart(workspace, pair, frontier_figure(found, present, a, b, say))
    with choices:
        split = workspace.menu(
            "Weight on the first", "frontier-split", {s: percent(s) for s in SPLITS}, 0.5
        )
        parts.offer_sliders(workspace, "Set the sliders", pair.at(split))
        parts.undo_button(workspace)
    st.caption(
        "Each circle is the rule learned for one split of the weight: **click one to set the "
        "sliders**. Gains are over treating nobody, and up and right are better. Thin lines are "
        "95% intervals, drawn for every fifth circle. At an empty circle the best simple rule is "
        "recommended instead, and at a dotted one the learned rule is promising but unproven. "
        f"{md(say.gain_unit_note)}"
    )
    with st.expander("The frontier in numbers"):
        parts.frame_table(_numbers(found, a, b, say), "Weight", "Gains at each split of the weight")
        st.caption(
            f"By the weight on the first: improvements in {say.gain_unit} over treating nobody."
        )


def _pair(workspace: Workspace, labels: list[str]) -> Pair:
    # Keyed on the labels, so that a choice does not pass to another slider in the same place.
    names, key = dict(enumerate(labels)), hash(tuple(labels))
    a = workspace.menu("First priority", f"frontier-a-{key}", names)
    b = workspace.menu(
        "Second priority", f"frontier-b-{key}", {i: names[i] for i in names if i != a}
    )
    why = "Off: only these two count. On: the others keep their present shares."
    keep = len(labels) > 2 and workspace.toggle("Keep other sliders", "frontier-keep", why)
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


def _numbers(found: Frontier, a: str, b: str, say: Wording) -> pd.DataFrame:
    points = found.points
    gains = [points.filter(regex=f"_{axis}$").to_numpy() for axis in "ab"]
    rows = [
        [with_range(first), with_range(second), percent(treated), say(kind)]
        for first, second, treated, kind in zip(
            *gains, points["treated"], points["recommendation"], strict=True
        )
    ]
    columns = [f"First: {a}", f"Second: {b}", "Learned rule treats", "Recommendation"]
    return pd.DataFrame(rows, [percent(split) for split in points.index], columns)
