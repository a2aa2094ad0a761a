"""A rule drawn: a tree, a formula's drivers, and what it does to each outcome."""

import html
import re
import textwrap
from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from rrpolicy.figures import style
from rrpolicy.results.describe import Driver, TreeLeaf, TreeQuestion
from rrpolicy.text.numbers import number, percent

_LINE_HEIGHT = 19
_LINE_LENGTH = 44
_LABEL_LENGTH = 27
_LETTER_WIDTH = 7
_INDENT = 0.055


def labelled_rows(
    trace: dict[str, Any], labels: Sequence[tuple[str, str]], x_title: str, **xaxis: Any
) -> go.Figure:
    """A horizontal trace with a name and a detail beside each row, wrapped to fit a phone."""
    ticks = [
        f"<b>{style.text(textwrap.shorten(name, 85, placeholder='…'), _LABEL_LENGTH)}</b><br>"
        + style.text(detail, _LABEL_LENGTH + 4)
        for name, detail in labels
    ]
    heights = np.array([17 * (tick.count("<br>") + 1) + 10 for tick in ticks])
    places, bottom = (heights.cumsum() - heights / 2).tolist(), int(heights.sum())
    # Margins are reckoned here: measuring them in the browser doubles the time of each redraw.
    lines = re.sub("</?b>", "", html.unescape("<br>".join(ticks))).split("<br>")
    left = 12 + max(_LETTER_WIDTH * len(line) + 2 * sum(map(str.isupper, line)) for line in lines)
    zero = {"rangemode": "tozero", "zeroline": True, "zerolinecolor": style.NEUTRAL}
    return style.figure(
        [trace | {"y": places, "hovertemplate": "%{x:.3g}<extra></extra>"}],
        x_title,
        height=bottom + 65,
        xaxis={**zero, "tickangle": 0, "automargin": False, **xaxis},
        yaxis={"tickvals": places, "ticktext": ticks, "range": [bottom, 0], "automargin": False},
        margin={"l": left, "r": 14, "t": 5, "b": 60, "pad": 4, "autoexpand": False},
    )


def horizontal_bars(values: list[float]) -> dict[str, Any]:
    marker = {"color": style.ACCENT}
    return {"type": "bar", "orientation": "h", "x": values, "width": 18, "marker": marker}


def horizontal_intervals(value: list[float], high: list[float], colours: Any) -> dict[str, Any]:
    return {
        "type": "scatter",
        "mode": "markers",
        "x": value,
        "error_x": style.whiskers(value, high, color=style.NEUTRAL, thickness=2.5),
        "marker": {"color": colours, "size": 11},
    }


def outcomes_figure(changes: pd.DataFrame) -> go.Figure:
    """From `outcome_changes`: each outcome's interval, under its change in its own units."""
    label, text, scaled, margin, worse = (changes[column].tolist() for column in changes)
    labels = [
        (name, change + (", worse" if flag else ""))
        for name, change, flag in zip(label, text, worse, strict=True)
    ]
    high = [value + half for value, half in zip(scaled, margin, strict=True)]
    points = horizontal_intervals(scaled, high, [style.ALERT if w else style.ACCENT for w in worse])
    return labelled_rows(points, labels, "Gain (SD)")


def drivers_figure(drivers: Sequence[Driver], most: int = 8) -> go.Figure:
    top = [driver for driver in drivers[:most] if driver.share >= 0.005]
    bars = horizontal_bars([driver.share for driver in top])
    labels = [(driver.label, driver.direction) for driver in top]
    return labelled_rows(bars, labels, "Share of influence", tickformat=".0%")


def tree_figure(root: TreeLeaf | TreeQuestion, unit: str) -> go.Figure:
    """An indented tree, read from the top, so that long labels fit at any width."""
    annotations: list[dict[str, Any]] = []
    edges: dict[str, list[float | None]] = {"x": [], "y": []}
    bottom = 0.0

    def draw(node: TreeLeaf | TreeQuestion, level: int, answer: str) -> float:
        nonlocal bottom
        width = _LINE_LENGTH - 3 * level
        lines = [f"<i>{style.text(f'If {answer}:', width)}</i>"] if answer else []
        if isinstance(node, TreeLeaf):
            colour = style.ARM_COLOURS[node.arm % len(style.ARM_COLOURS)]
            gain = f"{number(node.gain, abs(node.gain), signed=True)} {unit}"
            lines += [
                f"<b>{style.text(node.action, width)}</b>",
                f"{percent(node.share)} of households ({node.rows:,} rows)",
                f"Gain {gain}" if node.arm else f"Gain if treated {gain}",
            ]
        else:
            colour = style.ACCENT
            lines.append(f"<b>{style.text(f'{node.question}?', width)}</b>")
        label = "<br>".join(lines)
        height = _LINE_HEIGHT * (label.count("<br>") + 1) + 12
        middle, bottom = bottom + height / 2, bottom + height + 8
        box = {"bordercolor": colour, "bgcolor": style.faded(colour, 0.15), "borderpad": 5}
        place = {"x": level * _INDENT, "y": middle, "xanchor": "left", "yanchor": "middle"}
        annotations.append(box | place | {"text": label, "align": "left", "showarrow": False})
        if isinstance(node, TreeQuestion):
            stem = (level + 0.4) * _INDENT
            for side, child in enumerate(node.sides):
                blank = ", or blank" if side == node.blank else ""
                y = draw(child, level + 1, node.answers[side] + blank)
                edges["x"] += [stem, stem, (level + 1) * _INDENT, None]
                edges["y"] += [middle + height / 2, y, y, None]
        return middle

    draw(root, 0, "")
    line = {"type": "scatter", "mode": "lines", "line": {"color": style.NEUTRAL}, **edges}
    return style.figure(
        [line | {"hoverinfo": "skip"}],
        height=int(bottom) + 10,
        xaxis={"visible": False, "range": [-0.005, 1]},
        yaxis={"visible": False, "range": [bottom, 0]},
        margin={"l": 0, "r": 0, "t": 5, "b": 5},
        annotations=annotations,
    )
