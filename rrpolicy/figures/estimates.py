"""The ten estimates side by side."""

import pandas as pd
import plotly.graph_objects as go

from rrpolicy.figures import style
from rrpolicy.scores.catalogue import ESTIMATORS, METHODS

# Each version's marker, and its place beside the method's tick.
_VERSIONS = {
    "plain": ("circle", -0.2),
    "full-rank fit": ("square", 0.0),
    "denoised": ("diamond", 0.2),
}
_SHORT_NAMES = {
    "DM": "Direct",
    "IPW": "Reweighted",
    "DR": "Doubly<br>robust",
    "CV": "Control<br>variates",
}


def estimates_figure(table: pd.DataFrame, unit: str, height: int = 340) -> go.Figure:
    """An interval for each row of `Fit.evaluate`. Filled markers are model-robust."""
    traces = []
    for key, (value, _, low, high) in zip(table.index, table.to_numpy().tolist(), strict=True):
        estimator = ESTIMATORS[key]
        symbol, offset = _VERSIONS[estimator.label.split(", ")[1]]
        colour = style.METHOD_COLOURS[estimator.method]
        spread = 0.6 if estimator.method in ("DM", "DR") else 1
        traces.append(
            {
                "type": "scatter",
                "name": estimator.label,
                "mode": "markers",
                "x": [list(METHODS).index(estimator.method) + offset * spread],
                "y": [value],
                "error_y": style.whiskers(
                    [value], [high], color=colour, thickness=3 if estimator.robust else 1.5
                ),
                "marker": {
                    "symbol": symbol if estimator.robust else f"{symbol}-open",
                    "size": 12,
                    "color": colour,
                    "line": {"width": 2, "color": colour},
                },
                "hovertemplate": (
                    f"{estimator.label}: {value:.4g}<br>95% interval {low:.4g} to {high:.4g}"
                    "<extra></extra>"
                ),
                "showlegend": False,
            }
        )
    key_marker = {"size": 10, "color": style.NEUTRAL}
    traces += [
        {
            "type": "scatter",
            "mode": "markers",
            "x": [None],
            "y": [None],
            "name": version.capitalize(),
            "marker": key_marker | {"symbol": symbol},
        }
        for version, (symbol, _) in _VERSIONS.items()
    ]
    ticks = [f"<b>{method}</b><br>{_SHORT_NAMES[method]}" for method in METHODS]
    return style.figure(
        traces,
        y_title=f"Gain ({unit})",
        height=height,
        xaxis={"tickvals": [0, 1, 2, 3], "ticktext": ticks, "range": [-0.5, 3.5], "tickangle": 0},
        yaxis={"rangemode": "tozero"},
        shapes=[style.zero_line("y")],
    )
