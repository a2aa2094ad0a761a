"""Charts of the weights, and of the factors that can carry them."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from rrpolicy.figures import style

LABEL_WIDTH = 24


def label_axis(labels: Sequence[str]) -> dict[str, Any]:
    """A vertical axis with a row for each label, the first on top, at positions 0, 1, ..."""
    return {
        "tickvals": list(range(len(labels))),
        "ticktext": [style.text(label, LABEL_WIDTH) for label in labels],
        "range": [len(labels) - 0.5, -0.5],
        "showgrid": False,
    }


def rows_height(labels: Sequence[str], least: int = 34) -> int:
    """The height of a chart in which no two wrapped labels touch."""
    lines = max(style.text(label, LABEL_WIDTH).count("<br>") + 1 for label in labels)
    return 100 + len(labels) * max(least, 16 * lines + 6)


def shares_figure(
    labels: Sequence[str], shares: Sequence[float], title: str, colours: Sequence[str] = ()
) -> go.Figure:
    """A bar for each signed share."""
    bars = {
        "type": "bar",
        "orientation": "h",
        "x": list(shares),
        "y": list(range(len(labels))),
        "text": [f"{share:.0%}".replace("-", "−") for share in shares],
        "textposition": "outside",
        "cliponaxis": False,
        "hoverinfo": "skip",
        "marker": {"color": [*colours] or [style.ALERT if s < 0 else style.ACCENT for s in shares]},
    }
    low, high = min(*shares, 0), max(*shares, 0)
    room = 0.3 * (high - low)
    # The room for the bars' labels must not read as a share of over 100%.
    ticks = {"tickvals": [0, 0.25, 0.5, 0.75, 1]} if low == 0 and high > 0.75 else {}
    return style.figure(
        [bars],
        title,
        height=rows_height(labels),
        xaxis={"tickformat": ".0%", "range": [low - room * (low < 0), high + room], **ticks},
        yaxis=label_axis(labels),
        shapes=[style.zero_line("x")],
    )


def loadings_figure(
    loadings: pd.DataFrame, outcome_labels: Mapping[str, str], names: Sequence[str]
) -> go.Figure:
    """`loadings` has a row per outcome, and a column for each of the factors' `names`."""
    labels = [outcome_labels[outcome] for outcome in loadings.index]
    # Beyond the largest loading, so that dark text stays readable on every cell.
    limit = 1.3 * max(1.0, float(np.abs(loadings.to_numpy()).max()))
    cells = {
        "type": "heatmap",
        "z": (loadings.round(2) + 0.0).to_numpy().tolist(),
        "zmin": -limit,
        "zmax": limit,
        "colorscale": style.DIVERGING,
        "showscale": False,
        "textfont": {"color": "#111111"},
        "texttemplate": "%{z:.2f}",
        "hoverinfo": "skip",
        "xgap": 2,
        "ygap": 2,
    }
    factors = {"tickvals": list(range(len(names))), "ticktext": [style.text(n, 14) for n in names]}
    return style.figure(
        [cells],
        height=rows_height(labels) - 40,
        xaxis=factors | {"side": "top"},
        yaxis=label_axis(labels),
    )
