"""One figure of an experiment, for each method, against the setting that it varies."""

from typing import Any

import pandas as pd
import plotly.graph_objects as go

from rrpolicy.figures import style
from rrpolicy.figures.style import Trace
from rrpolicy.lab.catalogue import EXPERIMENTS, FIGURES, SETTINGS, VERSIONS
from rrpolicy.settings.estimators import estimator_label

# The dash and the marker of each version of a method; the colour is the method's.
_MARKS = {
    "plain": ("dash", "circle-open"),
    "full_rank": ("dot", "square-open"),
    "denoised": ("solid", "diamond"),
    "factors": ("solid", "diamond"),
    "mean": ("dot", "triangle-up-open"),
    "pooled_outcomes": ("dot", "square-open"),
    "pooled_index": ("dot", "x"),
    "arm_outcomes": ("dot", "circle-open"),
    "printed": ("solid", "star"),
}
_LOGARITHMIC = ("variance", "mse", "bernstein")
_SHARES = ("coverage", "spread_coverage", "within_bound")
_IDEAL = {"bias": 0.0, "mse_ratio": 1.0} | dict.fromkeys(_SHARES, 0.95)
_DODGE = 1.025


def experiment_figure(experiment: str, table: pd.DataFrame, column: str) -> go.Figure:
    """Bars are two Monte Carlo standard errors. A grey line marks the ideal, where there is one."""
    varies = EXPERIMENTS[experiment].varies
    steps = table[varies] / (table["factors"] if varies == "outcomes" else 1)
    if column == "mse_ratio":
        table = table[table["method"] != table["rival"]]
    traces, methods = [], table.groupby("method", sort=False)
    # Level lines are nudged apart, to part their bars. On a slope that would look like a gap.
    dodge = _DODGE if column in _IDEAL else 1.0
    for place, (method, part) in enumerate(methods):
        x = steps[part.index] * dodge ** (place - (len(methods) - 1) / 2)
        trace = _trace(str(method), x, part, column)
        if column == "bernstein":
            actual = _trace(str(method), x, part, "absolute_error")
            trace["line"]["dash"], actual["line"]["dash"] = "solid", "dot"
            actual["name"] += ": error"
            trace["name"] += ": term"
            traces.append(actual)
        traces.append(trace)
    ticks = sorted(set(steps))
    y_axis: dict[str, Any] = {}
    if column in _LOGARITHMIC:
        y_axis = {"type": "log", "dtick": "D2", "minorloglabels": "complete"}
    elif column in _SHARES:
        y_axis = {"tickformat": ".0%"}
    ideal = _IDEAL.get(column)
    return style.figure(
        traces,
        "Outcomes per factor" if varies == "outcomes" else SETTINGS[varies].label,
        style.text(FIGURES[column], 28),
        350,
        xaxis={"type": "log", "tickvals": ticks, "ticktext": [f"{tick:.4g}" for tick in ticks]},
        yaxis=y_axis,
        shapes=[] if ideal is None else [style.zero_line("y") | {"y0": ideal, "y1": ideal}],
    )


def _trace(method: str, x: pd.Series, part: pd.DataFrame, column: str) -> Trace:
    family, version = VERSIONS[method]
    label = estimator_label(family, version)
    colour = style.ALERT if method == "cv_printed" else style.METHOD_COLOURS[family]
    dash, symbol = _MARKS[version]
    y, error = part[column], 2 * part[f"{column}_se"]
    bars = style.whiskers(error, color=style.faded(colour, 0.5), thickness=1.5)
    if column in _LOGARITHMIC:
        # The same factor down as up, so that no bar reaches zero.
        bars |= {"symmetric": False, "arrayminus": (y * error / (y + error)).tolist()}
    return style.scatter(x, y, "lines+markers", name=label, error_y=bars) | {
        "line": {"color": colour, "dash": dash, "width": 2},
        "marker": {"symbol": symbol, "size": 9},
        "hovertemplate": f"{label}: %{{y:.3g}}<extra></extra>",
    }
