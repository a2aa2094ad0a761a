"""Charts of how the decision depends on the weights."""

from collections.abc import Sequence
from typing import Any

import pandas as pd
import plotly.graph_objects as go

from rrpolicy.report import style
from rrpolicy.report.blocks import Row, RowChart
from rrpolicy.report.style import Trace
from rrpolicy.results.tradeoffs.frontier import Frontier
from rrpolicy.results.tradeoffs.robustness import STATUSES, Robustness, Tipping
from rrpolicy.text.phrases import percent, sentence_case
from rrpolicy.text.wording import Wording, say

_SYMBOLS = ("circle", "square", "diamond", "triangle-up", "x", "cross", "triangle-down", "star")
_SERIES = (style.ACCENT, *style.ARM_COLOURS[1:2], *style.ARM_COLOURS[3:])
_STATUS_LOOKS = (
    ("chosen.always", style.ACCENT),
    ("chosen.always_varying", "#56B4E9"),
    ("chosen.depends", style.ALERT),
    ("chosen.by_lottery", "#AA4499"),
    ("chosen.never", style.NEUTRAL),
)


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
        "name": say("frontier.other_option"),
        "mode": "markers+text",
        "text": [style.text(sentence_case(say(name)), 26) for name in found.simple.index],
        "textposition": [_inwards(found, gain) for gain in found.simple["gain_a"]],
        "cliponaxis": False,
        "marker": {"color": style.NEUTRAL, "size": 13, "symbol": "square"},
        "hoverinfo": "skip",
    }
    crosses = _crosses(points[::5], style.faded(style.ACCENT, 0.35))
    crosses |= {"marker": {"size": 1}, "hoverinfo": "skip", "showlegend": False}
    traces = [path, crosses, simple]
    for evidence, code, symbol in (
        ("clear", "frontier.clear", "circle"),
        ("promising", "frontier.promising", "circle-open-dot"),
        ("none", "frontier.no_evidence", "circle-open"),
    ):
        part = points[points["evidence"] == evidence]
        hover = [
            "<br>".join(
                style.text(line, 45)
                for line in (
                    say("frontier.weight_on", share=split, label=a),
                    say("frontier.weight_on", share=1 - split, label=b),
                    say("frontier.recommended", kind=kind),
                )
            )
            for split, kind in part["recommendation"].items()
        ]
        marker = {"color": style.ACCENT, "size": 11, "symbol": symbol}
        marker["line"] = {"width": 0 if evidence == "clear" else 2}
        splits = [[split] for split in part.index]
        about = {"customdata": splits, "hovertext": hover, "hoverinfo": "text"}
        traces.append(_positions(part) | {"name": say(code), "marker": marker} | about)
    if current is not None:
        ring = {"color": style.ALERT, "size": 22, "symbol": "diamond-open", "line": {"width": 3}}
        marked = {"name": say("tradeoffs.your_weights"), "marker": ring, "hoverinfo": "skip"}
        traces.append(_positions(current.to_frame().T) | marked)
    return style.figure(
        traces,
        style.text(say("axis.improvement", label=a), 52),
        style.text(say("axis.improvement", label=b), 36),
        height=400,
        hovermode="closest",
        shapes=[style.guide("x"), style.guide("y")],
    )


def status_chart(found: Robustness, say: Wording) -> RowChart:
    usual = (STATUSES[0], STATUSES[2], STATUSES[4])
    rows = [
        Row(say(code), percent(share), share, colour=colour)
        for (name, share), (code, colour) in zip(found.shares.items(), _STATUS_LOOKS, strict=True)
        if share or name in usual
    ]
    return RowChart(rows, say("axis.share"), in_percent=True)


def tipping_figure(found: Tipping, labels: Sequence[str]) -> go.Figure:
    rows, ranges = range(len(labels)), found.ranges
    widths = [each.high.share - each.low.share for each in ranges]
    band = {"color": style.faded(style.ACCENT, 0.6)}
    bars = style.bars(widths, rows, name=say("tipping.holds"), orientation="h", marker=band)
    bars |= {"base": [each.low.share for each in ranges], "width": 0.5, "hoverinfo": "skip"}
    marker = {"color": style.ALERT, "size": 11, "symbol": "diamond"}
    now = style.scatter(
        [r.share for r in ranges],
        rows,
        name=say("tradeoffs.your_weights"),
        marker=marker,
        hoverinfo="skip",
    )
    axis = style.percent_axis() | {"range": [-0.03, 1.03], "showgrid": True}
    return style.by_label([bars, now], labels, say("tipping.axis"), xaxis=axis)


def rules_by_outcome_figure(
    tables: Sequence[tuple[str, pd.DataFrame]], labels: Sequence[str], say: Wording
) -> go.Figure:
    """Each named rule's gain on each outcome, with its interval."""
    traces, hover = [], say("chart.in_sd", value="%{x:+.3f}")
    for i, (name, table) in enumerate(tables):
        colour, heights = _SERIES[i % len(_SERIES)], style.side_by_side(len(labels), i, len(tables))
        marker = {"color": colour, "size": 9, "symbol": _SYMBOLS[i % len(_SYMBOLS)]}
        whiskers = style.whiskers(table["ci_high"] - table["value"], color=colour)
        trace = style.scatter(table["value"], heights, marker=marker, error_x=whiskers)
        traces.append(trace | {"name": style.text(name, 30), "hovertemplate": hover})
    shapes = [style.guide("x"), *map(_stripe, range(0, len(labels), 2))]
    return style.by_label(
        traces, labels, say("tradeoffs.outcome_axis"), len(tables), showlegend=True, shapes=shapes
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
