"""Who is chosen across many weights, and how far each slider can move."""

from typing import Any

import pandas as pd
import streamlit as st

from rrpolicy.figures.tradeoffs import status_figure, tipping_figure
from rrpolicy.results.tradeoffs.explorer import TARGETING
from rrpolicy.results.tradeoffs.robustness import household_list, robustness
from rrpolicy.results.tradeoffs.tipping import Edge, tipping_points
from rrpolicy.scoring.spreadsheets import csv_bytes
from rrpolicy.text.numbers import percent
from rrpolicy.ui import elements
from rrpolicy.ui.tradeoffs import parts
from rrpolicy.ui.workspace import Workspace

_REACHES = {0.1: "Very near mine", 0.25: "Near mine", 0.5: "Far from mine", 1.0: "All weights"}


def show_households(workspace: Workspace) -> None:
    if not parts.sliders_of(workspace):
        return
    top = st.container(gap=None)
    reach: Any = workspace.choice(
        st.radio,
        "Weights to try",
        "reach",
        0.25,
        options=list(_REACHES),
        format_func=_REACHES.get,
        horizontal=True,
    )
    priorities, analysis = workspace.setup.priorities, workspace.analysis
    with top:
        found = parts.explored(workspace, robustness, priorities, reach, False)
    if set(found.kinds) != {TARGETING} and workspace.choice(
        st.toggle, "Follow the learned rule even where it is not supported", "learned-only", False
    ):
        found = parts.explored(workspace, robustness, priorities, reach, True)
        st.warning("Where targeting is not supported, who the learned rule picks may be chance.")
    with top:
        elements.answer(*found.summary())
    elements.chart(status_figure(found), "Households by how often they are chosen", "status")
    kept = f"keeps {percent(1 - reach)} of yours and hands out the other {percent(reach)}"
    st.caption(
        f"Each set of weights {kept if reach < 1 else 'hands out all the weight'} in a different "
        "way. Households follow the recommendation for each: the rule learned on all of them, or "
        "the simple rule. “Always” means that priorities do not matter, not that a household is "
        "sure to gain."
    )
    st.download_button(
        "Download the list of households",
        lambda: csv_bytes(household_list(analysis, found)),
        f"who_is_chosen{'_synthetic' if workspace.setup.synthetic else ''}.csv",
        "text/csv",
        on_click="ignore",
        icon=":material/download:",
    )


def show_tipping(workspace: Workspace) -> None:
    if not (labels := parts.sliders_of(workspace)):
        return
    with st.container(gap=None):
        found = parts.explored(workspace, tipping_points, workspace.setup.priorities)
        elements.answer(*found.summary([f"“{label}”" for label in labels]))
    alt = "For each slider, the shares over which the recommendation holds"
    elements.chart(tipping_figure(found, labels), alt, "tipping")
    st.caption(
        "One slider moves at a time, and the others keep their proportions. The recommendation "
        "changes when targeting starts or stops being supported, when another simple rule is "
        "best, or when over a tenth of a targeted rule's places change. These points are "
        "estimates: another sample would move them."
    )
    with st.expander("What changes at each end"):
        rows = [
            [percent(r.share), _end(r.low, "Below"), _end(r.high, "Above")] for r in found.ranges
        ]
        parts.table(pd.DataFrame(rows, labels, ["Now", "Lowering it", "Raising it"]), "Slider", alt)


def _end(edge: Edge, direction: str) -> str:
    return f"{direction} {percent(edge.share)}: {edge.becomes}" if edge.becomes else "No change"
