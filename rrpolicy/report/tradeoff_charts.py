"""Charts of how the decision depends on the weights."""

from collections.abc import Mapping, Sequence
from typing import Any

import pandas as pd
import plotly.graph_objects as go

from rrpolicy.report import style
from rrpolicy.report.blocks import Row, RowChart
from rrpolicy.report.style import Trace
from rrpolicy.results.tradeoffs.frontier import Frontier
from rrpolicy.results.tradeoffs.robustness import STATUSES, Robustness, Tipping
from rrpolicy.text.phrases import percent, sentence_case
from rrpolicy.text.wording import Wording

_SYMBOLS = ("circle", "square", "diamond", "triangle-up", "x", "cross", "triangle-down", "star")
_SERIES = (style.ACCENT, *style.ARM_COLOURS[1:2], *style.ARM_COLOURS[3:])
_STATUS_COLOURS = (style.ACCENT, "#56B4E9", style.ALERT, "#AA4499", style.NEUTRAL)


def frontier_figure(
    found: Frontier, current: pd.Series | None, a: str, b: str, say: Wording
) -> go.Figure:
    """Points that can be clicked carry their split as `customdata`."""
    points = found.points
    path = _positions(points) | {
        "mode": "lines",
        "line": {"color": style.faded(style.ACCENT, 0.6), "width": 1.5},
        "hoverinfo": "skip",
        "showlegend": False,
    }
    simple = _crosses(found.simple, style.faded(style.NEUTRAL, 0.5)) | {
        "name": "Other option",
        "mode": "markers+text",
        "text": [style.text(sentence_case(say(name)), 20) for name in found.simple.index],
        "textposition": [_inwards(found, gain) for gain in found.simple["gain_a"]],
        "cliponaxis": False,
        "marker": {"color": style.NEUTRAL, "size": 13, "symbol": "square"},
        "hoverinfo": "skip",
    }
    crosses = _crosses(points[::5], style.faded(style.ACCENT, 0.35))
    crosses |= {"marker": {"size": 1}, "hoverinfo": "skip", "showlegend": False}
    traces = [path, crosses, simple]
    for evidence, name, symbol in (
        ("clear", "Targeting pays", "circle"),
        ("promising", "Promising, but unproven", "circle-open-dot"),
        ("none", "No evidence for targeting", "circle-open"),
    ):
        part = points[points["evidence"] == evidence]
        hover = [
            f"{percent(split)} on {style.text(a, 40)}<br>{percent(1 - split)} on "
            f"{style.text(b, 40)}<br>Recommended: {style.text(say(kind), 40)}"
            for split, kind in part["recommendation"].items()
        ]
        marker = {"color": style.ACCENT, "size": 11, "symbol": symbol}
        marker["line"] = {"width": 0 if evidence == "clear" else 2}
        splits = [[split] for split in part.index]
        about = {"customdata": splits, "hovertext": hover, "hoverinfo": "text"}
        traces.append(_positions(part) | {"name": name, "marker": marker} | about)
    if current is not None:
        ring = {"color": style.ALERT, "size": 22, "symbol": "diamond-open", "line": {"width": 3}}
        marked = {"name": "Your weights", "marker": ring, "hoverinfo": "skip"}
        traces.append(_positions(current.to_frame().T) | marked)
    return style.figure(
        traces,
        style.text(say("axis.improvement", label=a), 40),
        style.text(say("axis.improvement", label=b), 36),
        height=400,
        hovermode="closest",
        shapes=[style.guide("x"), style.guide("y")],
    )


def status_chart(found: Robustness, say: Wording) -> RowChart:
    usual = (STATUSES[0], STATUSES[2], STATUSES[4])
    colours = dict(zip(STATUSES, _STATUS_COLOURS, strict=True))
    rows = [
        Row(sentence_case(name), percent(share), share, colour=colours[name])
        for name, share in found.shares.items()
        if share or name in usual
    ]
    return RowChart(rows, say("axis.share"), in_percent=True)


def tipping_figure(found: Tipping, labels: Sequence[str]) -> go.Figure:
    rows, ranges = range(len(labels)), found.ranges
    widths = [each.high.share - each.low.share for each in ranges]
    band = {"color": style.faded(style.ACCENT, 0.6)}
    bars = style.bars(widths, rows, name="Recommendation holds", orientation="h", marker=band)
    bars |= {"base": [each.low.share for each in ranges], "width": 0.5, "hoverinfo": "skip"}
    marker = {"color": style.ALERT, "size": 11, "symbol": "diamond"}
    now = style.scatter(
        [r.share for r in ranges], rows, name="Your weights", marker=marker, hoverinfo="skip"
    )
    axis = {"tickformat": ".0%", "range": [-0.03, 1.03], "showgrid": True}
    return style.by_label([bars, now], labels, "Slider's share", xaxis=axis)


def rules_by_outcome_figure(tables: Mapping[str, pd.DataFrame], labels: Sequence[str]) -> go.Figure:
    """Each rule's gain on each outcome, with its interval."""
    traces = []
    for i, (name, table) in enumerate(tables.items()):
        colour, heights = _SERIES[i % len(_SERIES)], style.side_by_side(len(labels), i, len(tables))
        marker = {"color": colour, "size": 9, "symbol": _SYMBOLS[i % len(_SYMBOLS)]}
        whiskers = style.whiskers(table["ci_high"] - table["value"], color=colour)
        trace = style.scatter(table["value"], heights, marker=marker, error_x=whiskers)
        traces.append(trace | {"name": style.text(name, 30), "hovertemplate": "%{x:+.3f} SD"})
    shapes = [style.guide("x"), *map(_stripe, range(0, len(labels), 2))]
    return style.by_label(
        traces, labels, "Improvement (SD)", len(tables), showlegend=True, shapes=shapes
    )


def _stripe(row: int) -> dict[str, Any]:
    corners = {"xref": "paper", "x0": 0, "x1": 1, "y0": row - 0.5, "y1": row + 0.5}
    fill = {"fillcolor": style.faded(style.NEUTRAL, 0.1), "line": {"width": 0}, "layer": "below"}
    return {"type": "rect", **corners, **fill}


def _positions(table: pd.DataFrame) -> Trace:
    # Otherwise a click would dim every other point.
    return style.scatter(table["gain_a"], table["gain_b"], unselected={"marker": {"opacity": 1}})


def _crosses(table: pd.DataFrame, colour: str) -> dict[str, Any]:
    return _positions(table) | {
        f"error_{axis}": style.whiskers(table[f"ci_high_{s}"] - table[f"gain_{s}"], color=colour)
        for axis, s in (("x", "a"), ("y", "b"))
    }


def _inwards(found: Frontier, gain: float) -> str:
    """Where a label goes so that it stays inside the chart."""
    gains = pd.concat([found.points["gain_a"], found.simple["gain_a"]])
    return "bottom right" if gain <= (gains.min() + gains.max()) / 2 else "bottom left"
