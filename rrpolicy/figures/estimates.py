"""The ten estimates side by side."""

import pandas as pd
import plotly.graph_objects as go

from rrpolicy.figures import style
from rrpolicy.figures.style import Trace
from rrpolicy.settings.estimators import ESTIMATORS, METHODS
from rrpolicy.text.wording import Wording

# Each version's marker, and its place beside the method's tick.
_VERSIONS = {
    "plain": ("circle", -0.2),
    "full_rank": ("square", 0.0),
    "denoised": ("diamond", 0.2),
}
_SHORT_NAMES = {
    "DM": "Direct",
    "IPW": "Reweighted",
    "DR": "Doubly<br>robust",
    "CV": "Control<br>variates",
}


_KEY = "● Plain    ■ Full-rank fit    ◆ Denoised"


def estimates_figure(table: pd.DataFrame, say: Wording, height: int = 340) -> go.Figure:
    """An interval for each row of `Fit.evaluate`. Filled markers are model-robust.

    It is redrawn at every slider move, so it has few traces, fixed margins and no legend.
    """
    rows = dict(zip(table.index, table.to_numpy().tolist(), strict=True))
    ticks = [f"<b>{method}</b><br>{_SHORT_NAMES[method]}" for method in METHODS]
    key = {"text": _KEY, "xref": "paper", "yref": "paper", "x": 0, "y": 1, "yanchor": "bottom"}
    across = {"tickvals": [0, 1, 2, 3], "ticktext": ticks, "range": [-0.5, 3.5]}
    return style.figure(
        [_method_trace(method, rows) for method in METHODS],
        y_title=say("axis.gain"),
        height=height,
        xaxis=across | style.UNMEASURED,
        yaxis=style.FROM_ZERO,
        margin={"l": 75, "r": 5, "t": 28, "b": 66, "pad": 4, "autoexpand": False},
        annotations=[key | {"showarrow": False, "font": {"size": 13}}],
        showlegend=False,
    )


def _method_trace(method: str, rows: dict[str, list[float]]) -> Trace:
    own = {key: estimator for key, estimator in ESTIMATORS.items() if estimator.method == method}
    value, _, low, high = zip(*(rows[key] for key in own), strict=True)
    versions = [_VERSIONS[estimator.version] for estimator in own.values()]
    colour, spread = style.METHOD_COLOURS[method], 0.6 if len(own) == 2 else 1
    symbols = [
        symbol if estimator.robust else f"{symbol}-open"
        for (symbol, _), estimator in zip(versions, own.values(), strict=True)
    ]
    places = [list(METHODS).index(method) + offset * spread for _, offset in versions]
    marker = {"symbol": symbols, "size": 13, "color": colour, "line": {"width": 2, "color": colour}}
    return style.scatter(places, value, name=method, marker=marker) | {
        "error_y": style.whiskers(value, high, color=colour, thickness=2),
        "text": [estimator.label for estimator in own.values()],
        "customdata": [list(ends) for ends in zip(low, high, strict=True)],
        "hovertemplate": (
            "%{text}: %{y:.4g}<br>95% interval %{customdata[0]:.4g} to %{customdata[1]:.4g}"
            "<extra></extra>"
        ),
    }
