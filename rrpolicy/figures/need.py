"""The gain given up against the share of the neediest reached."""

import pandas as pd
import plotly.graph_objects as go

from rrpolicy.figures import style
from rrpolicy.text.wording import Wording


def need_figure(curve: pd.DataFrame, priority: float, say: Wording) -> go.Figure:
    """From `need_curve`, with a 95% band and a mark at the `priority` in use."""
    reached, own = curve["neediest_reached"], curve.loc[[round(priority, 9)]]
    line = style.scatter(
        reached,
        curve["value"],
        "lines+markers",
        line={"color": style.ACCENT, "width": 2.5},
        customdata=curve.index.tolist(),
        hovertemplate="Need counts %{customdata:.0%}: reaches %{x:.0%}, gives up %{y:.3g}"
        "<extra></extra>",
    )
    mark = style.scatter(
        own["neediest_reached"],
        own["value"],
        "markers+text",
        text=["The advice"],
        textposition="top right" if reached.median() >= own.iloc[0, 0] else "top left",
        marker={"color": style.ALERT, "size": 13},
        hoverinfo="skip",
        cliponaxis=False,
    )
    return style.figure(
        [style.band(reached, curve["ci_low"], curve["ci_high"]), line, mark],
        "Share of the neediest fifth reached",
        style.text(say("axis.given_up")),
        xaxis={"tickformat": ".0%"},
        showlegend=False,
        shapes=[style.zero_line("y")],
    )
