"""A rule drawn: a tree, a formula's drivers, and what it does to each outcome."""

from collections.abc import Sequence
from typing import Any

import plotly.graph_objects as go

from rrpolicy.figures import style
from rrpolicy.figures.row_chart import Row, RowChart
from rrpolicy.notes import Rounded
from rrpolicy.results.describe import Driver, TreeLeaf, TreeQuestion
from rrpolicy.results.recommendation import Contrast, Recommendation
from rrpolicy.text.numbers import percent
from rrpolicy.text.wording import Wording

MOST_BARS = 8
_LINE_HEIGHT = 19
_LINE_LENGTH = 44
_INDENT = 0.055


def outcomes_chart(advice: Recommendation, contrast: Contrast) -> RowChart:
    """Each outcome's interval, beside its change in its own units."""
    say, rows = advice.setup.wording, []
    for each in advice.outcome_changes(contrast):
        code = "change.worse" if each.worse else "change.some"
        detail = say("change.none" if each.change is None else code, change=each.change)
        colour = style.ALERT if each.worse else style.ACCENT
        rows.append(Row(each.label, detail, each.scaled, each.margin, colour))
    return RowChart(rows, "Gain (SD)")


def contrast_figure(advice: Recommendation, contrast: Contrast) -> go.Figure:
    """`outcomes_chart` for a notebook, with a title."""
    chart, say = outcomes_chart(advice, contrast), advice.setup.wording
    rows = chart.rows
    points = style.scatter(
        [row.value for row in rows],
        range(len(rows)),
        error_x=style.whiskers([row.margin for row in rows], color=style.NEUTRAL),
        marker={"color": [row.colour for row in rows], "size": 11},
        hovertemplate="%{x:.3g}<extra></extra>",
    )
    title = say("axis.contrast", policy=contrast.policy, baseline=contrast.baseline)
    return style.by_label(
        [points],
        [row.name for row in rows],
        chart.axis_title,
        details=[row.detail for row in rows],
        title={"text": style.text(title)},
        xaxis={"rangemode": "tozero", "zeroline": True, "zerolinecolor": style.NEUTRAL},
    )


def drivers_chart(drivers: Sequence[Driver], say: Wording) -> RowChart:
    top = [driver for driver in drivers[:MOST_BARS] if driver.share >= 0.005]
    rows = [Row(d.label, f"{say(d.direction)} · {percent(d.share)}", d.share) for d in top]
    return RowChart(rows, "Share of influence", in_percent=True)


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
