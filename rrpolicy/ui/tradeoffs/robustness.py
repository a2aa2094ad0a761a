"""Who is chosen across many weights, and how far each slider can move."""

import pandas as pd
import streamlit as st

from rrpolicy.figures.tradeoffs import status_chart, tipping_figure
from rrpolicy.notes import Note
from rrpolicy.results.contest import TARGETING
from rrpolicy.results.tradeoffs.robustness import robustness, status_list
from rrpolicy.results.tradeoffs.tipping import Edge, tipping_points
from rrpolicy.scoring.spreadsheets import csv_bytes
from rrpolicy.text.numbers import percent
from rrpolicy.text.wording import Wording
from rrpolicy.ui import elements
from rrpolicy.ui.elements import md
from rrpolicy.ui.report.downloads import button
from rrpolicy.ui.tradeoffs import parts
from rrpolicy.ui.workspace import Workspace

_REACHES = {0.1: "Very near mine", 0.25: "Near mine", 0.5: "Far from mine", 1.0: "All weights"}


def show_chosen(workspace: Workspace) -> None:
    if not parts.sliders_of(workspace):
        return
    top = st.container(gap=None)
    reach = workspace.radio("Weights to try", "reach", _REACHES, default=0.25)
    priorities, fit, say = workspace.setup.priorities, workspace.fit, workspace.say
    with top:
        found = parts.explored(workspace, robustness, priorities, reach, False)
    if set(found.kinds) != {TARGETING} and workspace.toggle(
        "Follow the learned rule even where it is not supported", "learned-only"
    ):
        found = parts.explored(workspace, robustness, priorities, reach, True)
        st.warning("Where targeting is not supported, who the learned rule picks may be chance.")
    with top:
        elements.answer(*map(say, found.findings()))
    elements.show_blocks(status_chart(found, say))
    near = Note("caption.near" if reach < 1 else "caption.anywhere", kept=1 - reach, reach=reach)
    workspace.caption(near, "caption.chosen")
    name = f"who_is_chosen{'_synthetic' if workspace.setup.synthetic else ''}.csv"
    button(
        md(f"Download the list of {say.units}"), lambda: csv_bytes(status_list(fit, found)), name
    )


def show_tipping(workspace: Workspace) -> None:
    if not (labels := parts.sliders_of(workspace)):
        return
    with st.container(gap=None):
        found = parts.explored(workspace, tipping_points, workspace.setup.priorities)
        elements.answer(*map(workspace.say, found.findings(labels)))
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
            [
                percent(r.share),
                _end(r.low, "Below", workspace.say),
                _end(r.high, "Above", workspace.say),
            ]
            for r in found.ranges
        ]
        parts.frame_table(
            pd.DataFrame(rows, labels, ["Now", "Lowering it", "Raising it"]), "Slider", alt
        )


def _end(edge: Edge, direction: str, say: Wording) -> str:
    return (
        f"{direction} {percent(edge.share)}: {say(edge.becomes)}" if edge.becomes else "No change"
    )
