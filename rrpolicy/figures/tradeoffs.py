"""Charts of how the decision depends on the weights."""

from collections.abc import Mapping, Sequence
from typing import Any

import pandas as pd
import plotly.graph_objects as go

from rrpolicy.figures import style
from rrpolicy.figures.priorities import label_axis, rows_height, shares_figure
from rrpolicy.results.tradeoffs.frontier import Frontier
from rrpolicy.results.tradeoffs.robustness import STATUSES, Robustness
from rrpolicy.results.tradeoffs.tipping import Tipping
from rrpolicy.text.numbers import percent, sentence_case

_SYMBOLS = ("circle", "square", "diamond", "triangle-up", "x", "cross", "triangle-down", "star")
_SERIES = (style.ACCENT, *style.ARM_COLOURS[1:2], *style.ARM_COLOURS[3:])
_STATUS_COLOURS = (style.ACCENT, "#56B4E9", style.ALERT, "#AA4499", style.NEUTRAL)


def frontier_figure(found: Frontier, present: pd.Series | None, a: str, b: str) -> go.Figure:
    """Points that can be clicked carry their split as `customdata`."""
    points = found.points
    path = _positions(points) | {
        "mode": "lines",
        "line": {"color": style.faded(style.ACCENT, 0.6), "width": 1.5},
        "hoverinfo": "skip",
        "showlegend": False,
    }
    simple = _crosses(found.simple, style.faded(style.NEUTRAL, 0.5)) | {
        "name": "Simple rule",
        "mode": "markers+text",
        "text": [style.text(sentence_case(name), 20) for name in found.simple.index],
        "textposition": [_inwards(found, gain) for gain in found.simple["gain_a"]],
        "cliponaxis": False,
        "marker": {"color": style.NEUTRAL, "size": 13, "symbol": "square"},
        "hoverinfo": "skip",
    }
    crosses = _crosses(points[::5], style.faded(style.ACCENT, 0.35))
    traces = [
        path,
        crosses | {"marker": {"size": 1}, "hoverinfo": "skip", "showlegend": False},
        simple,
    ]
    for verdict, name, symbol in (
        ("target", "Targeting pays", "circle"),
        ("blanket", "Targeting not supported", "circle-open"),
    ):
        part = points[points["verdict"] == verdict]
        hover = [
            f"{percent(split)} on {style.text(a, 40)}<br>{percent(1 - split)} on "
            f"{style.text(b, 40)}<br>Recommended: {style.text(kind, 40)}"
            for split, kind in part["recommendation"].items()
        ]
        traces.append(
            _positions(part)
            | {
                "name": name,
                "customdata": [[split] for split in part.index],
                "marker": {
                    "color": style.ACCENT,
                    "size": 11,
                    "symbol": symbol,
                    "line": {"width": 0 if verdict == "target" else 2},
                },
                "hovertext": hover,
                "hoverinfo": "text",
            }
        )
    if present is not None:
        ring = {"color": style.ALERT, "size": 22, "symbol": "diamond-open", "line": {"width": 3}}
        marked = {"name": "Your weights", "marker": ring, "hoverinfo": "skip"}
        traces.append(_positions(present.to_frame().T) | marked)
    return style.figure(
        traces,
        style.text(f"{a}: improvement in {found.unit}", 40),
        style.text(f"{b}: improvement in {found.unit}", 36),
        height=400,
        hovermode="closest",
        shapes=[style.zero_line("x"), style.zero_line("y")],
    )


def status_figure(found: Robustness) -> go.Figure:
    usual = (STATUSES[0], STATUSES[2], STATUSES[4])
    shown = {name: share for name, share in found.shares.items() if share or name in usual}
    return shares_figure(
        [sentence_case(name) for name in shown],
        list(shown.values()),
        "Share of households",
        [_STATUS_COLOURS[STATUSES.index(name)] for name in shown],
    )


def tipping_figure(found: Tipping, labels: Sequence[str]) -> go.Figure:
    rows, ranges = list(range(len(labels))), found.ranges
    bars = {
        "type": "bar",
        "name": "Recommendation holds",
        "orientation": "h",
        "y": rows,
        "base": [each.low.share for each in ranges],
        "x": [each.high.share - each.low.share for each in ranges],
        "width": 0.5,
        "marker": {"color": style.faded(style.ACCENT, 0.6)},
        "hoverinfo": "skip",
    }
    now = {
        "type": "scatter",
        "name": "Your weights",
        "mode": "markers",
        "x": [each.share for each in ranges],
        "y": rows,
        "marker": {"color": style.ALERT, "size": 11, "symbol": "diamond"},
        "hoverinfo": "skip",
    }
    return style.figure(
        [bars, now],
        "Slider's share",
        height=rows_height(labels),
        xaxis={"tickformat": ".0%", "range": [-0.03, 1.03], "showgrid": True},
        yaxis=label_axis(labels),
    )


def outcomes_figure(tables: Mapping[str, pd.DataFrame], labels: Sequence[str]) -> go.Figure:
    """Each rule's gain on each outcome, with its interval."""
    traces = []
    for i, (name, table) in enumerate(tables.items()):
        colour, offset = _SERIES[i % len(_SERIES)], 0.7 * ((i + 0.5) / len(tables) - 0.5)
        traces.append(
            {
                "type": "scatter",
                "name": style.text(name, 30),
                "mode": "markers",
                "x": table["value"].tolist(),
                "y": [row + offset for row in range(len(labels))],
                "error_x": style.whiskers(table["value"], table["ci_high"], color=colour),
                "marker": {"color": colour, "size": 9, "symbol": _SYMBOLS[i % len(_SYMBOLS)]},
                "hovertemplate": "%{x:+.3f} SD",
            }
        )
    return style.figure(
        traces,
        "Improvement (SD)",
        height=rows_height(labels, 14 * len(tables) + 16),
        yaxis=label_axis(labels),
        showlegend=True,
        shapes=[style.zero_line("x"), *map(_stripe, range(0, len(labels), 2))],
    )


def _stripe(row: int) -> dict[str, Any]:
    corners = {"xref": "paper", "x0": 0, "x1": 1, "y0": row - 0.5, "y1": row + 0.5}
    fill = {"fillcolor": style.faded(style.NEUTRAL, 0.1), "line": {"width": 0}, "layer": "below"}
    return {"type": "rect", **corners, **fill}


def _positions(table: pd.DataFrame) -> dict[str, Any]:
    return {
        "type": "scatter",
        "mode": "markers",
        "x": table["gain_a"].tolist(),
        "y": table["gain_b"].tolist(),
        # Otherwise a click would dim every other point.
        "unselected": {"marker": {"opacity": 1}},
    }


def _crosses(table: pd.DataFrame, colour: str) -> dict[str, Any]:
    return _positions(table) | {
        f"error_{axis}": style.whiskers(table[f"gain_{s}"], table[f"ci_high_{s}"], color=colour)
        for axis, s in (("x", "a"), ("y", "b"))
    }


def _inwards(found: Frontier, gain: float) -> str:
    """Where a label goes so that it stays inside the chart."""
    gains = pd.concat([found.points["gain_a"], found.simple["gain_a"]])
    return "bottom right" if gain <= (gains.min() + gains.max()) / 2 else "bottom left"
