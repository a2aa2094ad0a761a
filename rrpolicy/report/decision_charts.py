"""Charts of a decision: the rule, what it changes, whom it reaches and what a budget buys."""

from collections.abc import Sequence
from typing import Any

import pandas as pd
import plotly.graph_objects as go

from rrpolicy.report import style
from rrpolicy.report.blocks import Row, RowChart
from rrpolicy.report.style import Trace
from rrpolicy.results.describe import Driver, TreeLeaf, TreeQuestion
from rrpolicy.results.gainers import Fifths
from rrpolicy.results.reach import Gap
from rrpolicy.results.recommendation import Contrast, Recommendation
from rrpolicy.settings.methods import ESTIMATORS, Budget
from rrpolicy.text.phrases import percent, with_range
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
    title = say("axis.contrast", policy=contrast.option.name, baseline=contrast.baseline.name)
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
        lines = []
        if answer:
            lines.append(f"<i>{style.text(say('tree.if_answer', answer=answer), width)}</i>")
        if isinstance(node, TreeLeaf):
            colour = style.ARM_COLOURS[node.arm % len(style.ARM_COLOURS)]
            lines += [
                f"<b>{style.text(say(node.action), width)}</b>",
                style.text(say("tree.size", share=node.share, count=node.rows), width),
                style.text(say(node.gain_in_words), width),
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


def profile_chart(gaps: list[Gap], say: Wording) -> RowChart:
    """The largest differences in a `profile`."""
    rows = [Row(g.label, say("mean.both", **g.means), g.difference) for g in gaps[:MOST_BARS]]
    return RowChart(rows, "Difference (SD)")


def groups_chart(table: pd.DataFrame, say: Wording) -> RowChart:
    """The gain in each of `groups`, with its 95% interval."""
    rows = []
    for group in table.itertuples():
        rate = say("axis.rate_of_few" if group.too_few else "axis.rate", rate=group.rate)
        rows.append(Row(str(group.Index), rate, group.value, group.ci_high - group.value))
    return RowChart(rows, say("axis.gain"))


def fifths_chart(fifths: Fifths, say: Wording) -> RowChart:
    """The effect in each fifth with its 95% interval, the most predicted gain on top."""
    rows = [
        Row(say(f"fifth.{place}"), with_range(effect), effect.value, effect.margin)
        for place, effect in enumerate(fifths.effects, 1)
    ]
    return RowChart(rows[::-1], say("axis.gain" if fifths.outcome is None else "gainers.axis"))


def need_figure(curve: pd.DataFrame, advised: float | None, say: Wording) -> go.Figure:
    """From `need_curve`, with a 95% band, and a mark at any priority that the advice has."""
    reached, own = curve["neediest_reached"], curve[curve.index == advised]
    line = style.scatter(
        reached,
        curve["value"],
        "lines+markers",
        line={"color": style.ACCENT, "width": 2.5},
        customdata=curve.index.tolist(),
        hovertemplate="Need counts %{customdata:.0%}: reaches %{x:.0%}, gives up %{y:.3g}"
        "<extra></extra>",
    )
    on_the_right = own["neediest_reached"].max() > reached.median()
    mark = style.scatter(
        own["neediest_reached"],
        own["value"],
        "markers+text",
        text=["The advice"],
        textposition="top left" if on_the_right else "top right",
        marker={"color": style.ALERT, "size": 13},
        hoverinfo="skip",
        cliponaxis=False,
    )
    return style.figure(
        [style.band(reached, curve["ci_low"], curve["ci_high"]), line, mark],
        "Share of the neediest fifth reached",
        style.text(say("axis.given_up")),
        xaxis={"tickformat": ".0%"},
        showlegend=False,
        shapes=[style.guide("y")],
    )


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
    marks: dict[str, Any] = {"shapes": [style.guide("y")]}
    if budget is not None and budget <= edge[-1]:
        marks["shapes"].append(style.guide("x", budget))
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
