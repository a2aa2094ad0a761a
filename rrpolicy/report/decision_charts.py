"""Charts of a decision: the rule, what it changes, whom it reaches and what a budget buys."""

from collections.abc import Iterator, Sequence
from typing import Any

import pandas as pd
import plotly.graph_objects as go

from rrpolicy.report import style
from rrpolicy.report.blocks import Box, Row, RowChart, Tree
from rrpolicy.report.style import Trace
from rrpolicy.results.describe import Driver, TreeLeaf, TreeQuestion
from rrpolicy.results.gainers import Fifths
from rrpolicy.results.reach import Gap
from rrpolicy.results.recommendation import Contrast, Recommendation
from rrpolicy.settings.methods import ESTIMATORS, Budget
from rrpolicy.text.phrases import percent, with_range
from rrpolicy.text.wording import Wording, say

MOST_BARS = 8


def outcomes_chart(advice: Recommendation, contrast: Contrast) -> RowChart:
    """Each outcome's interval, beside its change in its own units."""
    say, rows = advice.setup.wording, []
    for each in advice.outcome_changes(contrast):
        code = "change.worse" if each.worse else "change.some"
        detail = say("change.none" if each.change is None else code, change=each.change)
        colour = style.ALERT if each.worse else style.ACCENT
        rows.append(Row(each.label, detail, each.scaled, each.margin, colour))
    return RowChart(rows, say("axis.change_sd"))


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
    return RowChart(rows, say("axis.influence"), in_percent=True)


def tree_chart(root: TreeLeaf | TreeQuestion, say: Wording) -> Tree:
    def boxes(node: TreeLeaf | TreeQuestion, level: int, answer: str) -> Iterator[Box]:
        if isinstance(node, TreeLeaf):
            size = say("tree.size", share=node.share, count=node.rows)
            colour = style.ARM_COLOURS[node.arm % len(style.ARM_COLOURS)]
            detail = f"{size} · {say(node.gain_in_words)}"
            yield Box(level, answer, say(node.action), detail, colour)
            return
        yield Box(level, answer, say("axis.question", label=node.question), "", style.ACCENT)
        for leads_there, side in zip(node.answers, node.sides, strict=True):
            yield from boxes(side, level + 1, say("tree.if_answer", answer=leads_there))

    return Tree([*boxes(root, 0, "")])


def profile_chart(gaps: list[Gap], say: Wording) -> RowChart:
    """The largest differences in a `profile`."""
    rows = [Row(g.label, say("mean.both", **g.means), g.difference) for g in gaps[:MOST_BARS]]
    return RowChart(rows, say("axis.difference"))


def groups_chart(table: pd.DataFrame, say: Wording) -> RowChart:
    """The gain in each of `groups`, with its 95% interval."""
    rows = []
    for group in table.itertuples():
        rate = say("axis.rate_of_few" if group.too_few else "axis.rate", rate=group.rate)
        rows.append(Row(str(group.Index), rate, group.value, group.ci_high - group.value))
    return RowChart(rows, say("axis.gain_each"))


def fifths_chart(fifths: Fifths, say: Wording) -> RowChart:
    """The effect in each fifth with its 95% interval, the most predicted gain on top."""
    rows = [
        Row(say(f"fifth.{place}"), with_range(effect), effect.value, effect.margin)
        for place, effect in enumerate(fifths.effects, 1)
    ]
    return RowChart(
        rows[::-1], say("axis.gain_offered" if fifths.outcome is None else "gainers.axis")
    )


def need_chart(curve: pd.DataFrame, advised: float | None, say: Wording) -> RowChart:
    """From `need_curve`. Any priority that the advice has stands out."""
    rows = []
    for point in curve.itertuples():
        ours = point.Index == advised
        name = say("axis.need", priority=point.Index, advised=ours)
        reached = say("axis.need_reached", share=point.neediest_reached)
        rows.append(Row(name, reached, point.value, point.ci_high - point.value, hollow=not ours))
    return RowChart(rows, say("axis.given_up"))


_CURVES = {
    "targeted": (style.ACCENT, "solid"),
    "lottery": (style.NEUTRAL, "dash"),
    "present": (style.ALERT, "dot"),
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
    for rule, (colour, dash) in _CURVES.items():
        if len(rows := table[table["rule"] == rule]):
            traces.append(_line(rows, "budget", say(f"curve.{rule}"), colour, dash))
    marks: dict[str, Any] = {"shapes": [style.guide("y")]}
    if budget is not None and budget <= edge[-1]:
        marks["shapes"].append(style.guide("x", budget))
        place = {"x": budget, "y": 1, "yref": "paper", "yanchor": "top", "showarrow": False}
        side = "left" if budget < edge[-1] / 2 else "right"
        marks["annotations"] = [place | {"text": say("axis.your_budget"), "xanchor": side}]
    return style.figure(
        traces,
        style.text(say("axis.budget_share" if is_share else "axis.budget_total")),
        style.text(say("axis.net_each" if net else "axis.gain_each")),
        height=380,
        xaxis=style.percent_axis() if is_share else {"tickformat": "~s"},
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
    titles = say("axis.rank"), style.text(say("axis.gain_by_dr"))
    return style.figure(traces, *titles, height=440, xaxis={"dtick": 1})


def _line(rows: pd.DataFrame, x: str, name: str, colour: str, dash: str) -> Trace:
    line = {"color": colour, "dash": dash, "width": 2.5}
    return style.scatter(rows[x], rows["value"], "lines", name=name, line=line) | {
        "customdata": rows[["ci_low", "ci_high"]].to_numpy().tolist(),
        "hovertemplate": say(
            "range", value="%{y:.3g}", low="%{customdata[0]:.3g}", high="%{customdata[1]:.3g}"
        ),
    }
