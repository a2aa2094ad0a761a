"""Gain against spend, and gain against rank."""

from typing import Any

import pandas as pd
import plotly.graph_objects as go

from rrpolicy.figures import style
from rrpolicy.figures.style import Trace
from rrpolicy.settings.estimators import ESTIMATORS
from rrpolicy.settings.options import Budget
from rrpolicy.text.wording import Wording

_CURVES = {
    "targeted": ("Most gain first", style.ACCENT, "solid"),
    "lottery": ("Lottery", style.NEUTRAL, "dash"),
    "present": ("Present rule", style.ALERT, "dot"),
}
_DASHES = {"plain": "dot", "full_rank": "dash", "denoised": "solid"}


def qini_figure(
    table: pd.DataFrame, say: Wording, given: float | Budget | None, net: bool = False
) -> go.Figure:
    """The curves of `qini`, with a 95% band on the targeted one and a line at the budget."""
    is_share, budget = (False, given.total) if isinstance(given, Budget) else (True, given)
    targeted = table[table["rule"] == "targeted"]
    edge = targeted["budget"].tolist()
    traces = [style.band(edge, targeted["ci_low"], targeted["ci_high"])]
    for rule, (name, colour, dash) in _CURVES.items():
        if len(rows := table[table["rule"] == rule]):
            traces.append(_line(rows, "budget", name, colour, dash))
    marks: dict[str, Any] = {"shapes": [style.zero_line("y")]}
    if budget is not None and budget <= edge[-1]:
        marks["shapes"].append(style.zero_line("x") | {"x0": budget, "x1": budget})
        place = {"x": budget, "y": 1, "yref": "paper", "yanchor": "top", "showarrow": False}
        side = "left" if budget < edge[-1] / 2 else "right"
        marks["annotations"] = [place | {"text": "Your budget", "xanchor": side}]
    return style.figure(
        traces,
        "Most that may be treated" if is_share else "Total budget",
        style.text(say("axis.net_each" if net else "axis.gain_each")),
        height=380,
        xaxis={"tickformat": ".0%" if is_share else "~s"},
        hovermode="x unified",
        **marks,
    )


def sweep_figure(table: pd.DataFrame, say: Wording) -> go.Figure:
    """From `cross_evaluate` at several ranks: each rule's gain as plain DR scores it."""
    traces = []
    for key, rows in table[table["scored_by"] == "dr"].groupby("trained_on", sort=False):
        estimator = ESTIMATORS[str(key)]
        colour, dash = style.METHOD_COLOURS[estimator.method], _DASHES[estimator.version]
        traces.append(_line(rows, "rank", estimator.label, colour, dash))
    return style.figure(traces, "Rank", say("axis.gain_by_dr"), height=440, xaxis={"dtick": 1})


def _line(rows: pd.DataFrame, x: str, name: str, colour: str, dash: str) -> Trace:
    line = {"color": colour, "dash": dash, "width": 2.5}
    return style.scatter(rows[x], rows["value"], "lines", name=name, line=line) | {
        "customdata": rows[["ci_low", "ci_high"]].to_numpy().tolist(),
        "hovertemplate": "%{y:.3g} (%{customdata[0]:.3g} to %{customdata[1]:.3g})",
    }
