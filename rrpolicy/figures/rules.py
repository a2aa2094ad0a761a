"""A rule drawn: a tree, a formula's drivers, and what it does to each outcome."""

import textwrap
from collections.abc import Sequence
from typing import Any

import numpy as np
import plotly.graph_objects as go

from rrpolicy.figures import style
from rrpolicy.figures.style import Trace
from rrpolicy.notes import Rounded
from rrpolicy.results.describe import Driver, TreeLeaf, TreeQuestion
from rrpolicy.results.recommendation import Contrast, OutcomeChange, Recommendation
from rrpolicy.text.wording import Wording

MOST_BARS = 8
_LINE_HEIGHT = 19
_LINE_LENGTH = 44
_LABEL_LENGTH = 27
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
    return style.figure(
        [trace | {"y": places, "hovertemplate": "%{x:.3g}<extra></extra>"}],
        x_title,
        height=bottom + 65,
        xaxis=style.FROM_ZERO | xaxis,
        yaxis={"tickvals": places, "ticktext": ticks, "range": [bottom, 0], **style.UNMEASURED},
        margin=style.margin_for(ticks),
    )


def horizontal_bars(values: list[float]) -> Trace:
    return style.bars(values, (), orientation="h", width=18, marker={"color": style.ACCENT})


def horizontal_intervals(value: list[float], high: list[float], colours: Any) -> Trace:
    whiskers = style.whiskers(value, high, color=style.NEUTRAL, thickness=2.5)
    return style.scatter(value, (), error_x=whiskers, marker={"color": colours, "size": 11})


def outcomes_figure(changes: list[OutcomeChange], say: Wording) -> go.Figure:
    """Each outcome's interval, under its change in its own units."""
    scaled, high = [row.scaled for row in changes], [row.scaled + row.margin for row in changes]
    colours = [style.ALERT if row.worse else style.ACCENT for row in changes]
    points = horizontal_intervals(scaled, high, colours)
    return labelled_rows(points, outcome_captions(changes, say), "Gain (SD)")


def contrast_figure(advice: Recommendation, contrast: Contrast) -> go.Figure:
    """`outcomes_figure` with a title, to stand by itself."""
    say = advice.setup.wording
    figure = outcomes_figure(advice.outcome_changes(contrast), say)
    title = style.text(say("axis.contrast", policy=contrast.policy, baseline=contrast.baseline))
    return figure.update_layout(
        title={"text": title}, margin={"t": 50}, height=figure.layout.height + 45
    )


def outcome_captions(changes: list[OutcomeChange], say: Wording) -> list[tuple[str, str]]:
    captions = []
    for row in changes:
        code = "change.worse" if row.worse else "change.some"
        captions.append(
            (row.label, say("change.none" if row.change is None else code, change=row.change))
        )
    return captions


def drivers_figure(drivers: Sequence[Driver], say: Wording) -> go.Figure:
    top = [driver for driver in drivers[:MOST_BARS] if driver.share >= 0.005]
    bars = horizontal_bars([driver.share for driver in top])
    labels = [(driver.label, say(driver.direction)) for driver in top]
    return labelled_rows(bars, labels, "Share of influence", tickformat=".0%")


def tree_figure(root: TreeLeaf | TreeQuestion, say: Wording) -> go.Figure:
    """An indented tree, read from the top, so that long labels fit at any width."""
    annotations: list[dict[str, Any]] = []
    edges: dict[str, list[float | None]] = {"x": [], "y": []}
    bottom = 0.0

    def draw(node: TreeLeaf | TreeQuestion, level: int, answer: str) -> float:
        nonlocal bottom
        width = _LINE_LENGTH - 3 * level
        lines = (
            [f"<i>{style.text(say('tree.if_answer', answer=answer), width)}</i>"] if answer else []
        )
        if isinstance(node, TreeLeaf):
            colour = style.ARM_COLOURS[node.arm % len(style.ARM_COLOURS)]
            gain = Rounded(node.gain, node.gain)
            lines += [
                f"<b>{style.text(say(node.action), width)}</b>",
                style.text(say("tree.size", share=node.share, count=node.rows), width),
                say("tree.gain" if node.arm else "tree.gain_if_treated", gain=gain),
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
                y = draw(child, level + 1, say(node.answers[side]))
                edges["x"] += [stem, stem, (level + 1) * _INDENT, None]
                edges["y"] += [middle + height / 2, y, y, None]
        return middle

    draw(root, 0, "")
    line = style.scatter(edges["x"], edges["y"], "lines", line={"color": style.NEUTRAL})
    return style.figure(
        [line | {"hoverinfo": "skip"}],
        height=int(bottom) + 10,
        xaxis={"visible": False, "range": [-0.005, 1]},
        yaxis={"visible": False, "range": [bottom, 0]},
        margin={"l": 0, "r": 0, "t": 5, "b": 5},
        annotations=annotations,
    )
