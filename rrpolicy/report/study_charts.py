"""Charts of a study: its checks, its rank, its weights and its ten estimates."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from rrpolicy.arrays import Floats, Ints
from rrpolicy.estimators.jackknife import Interval
from rrpolicy.report import style
from rrpolicy.report.blocks import Row, RowChart, Table
from rrpolicy.report.style import Trace
from rrpolicy.results.checks.attrition import Attrition
from rrpolicy.results.checks.balance import SMALL_GAP, Balance
from rrpolicy.results.checks.check import Check
from rrpolicy.results.checks.outcome_effects import Effects
from rrpolicy.results.checks.overlap import Overlap
from rrpolicy.results.checks.timing import Timing
from rrpolicy.results.comparison import Comparison
from rrpolicy.results.rank import lowest_rank
from rrpolicy.settings.methods import ESTIMATORS, METHODS
from rrpolicy.study.outcomes import Outcomes
from rrpolicy.text.numbers import number, with_percent_sign
from rrpolicy.text.phrases import percent, signed_percent, with_range
from rrpolicy.text.wording import Wording, say

MOST_ROWS = 12


def check_figure(check: Check, say: Wording) -> go.Figure | None:
    """None where there is nothing to draw."""
    if isinstance(check, Balance):
        return balance_figure(check) if check.labels else None
    if isinstance(check, Overlap):
        return size_figure(check) if check.histogram is None else chance_figure(check, say)
    if isinstance(check, Attrition):
        return attrition_figure(check)
    if isinstance(check, Timing):
        return timing_figure(check) if check.labels else None
    return effects_figure(check) if isinstance(check, Effects) else None


def balance_figure(check: Balance) -> go.Figure:
    sizes = np.abs(check.after).max(axis=0)
    shown = _largest(sizes if check.before is None else np.maximum(sizes, abs(check.before).max(0)))
    labels, others = [check.labels[j] for j in shown], len(check.arms) - 1
    traces = []
    for t in range(others):
        name, colour = _arm(check.arms[t + 1]), style.ARM_COLOURS[t + 1]
        y = style.side_by_side(len(shown), t, others)
        after = _points(check.after[t, shown], y, labels, name, colour)
        after["error_x"] = style.whiskers(1.96 * check.std_error[t, shown])
        if check.before is not None:
            unweighted = say("chart.unweighted", arm=name)
            traces.append(_points(check.before[t, shown], y, labels, unweighted, colour, "x"))
        traces.append(after)
    band = {"type": "rect", "x0": -SMALL_GAP, "x1": SMALL_GAP, "y0": 0, "y1": 1, "yref": "paper"}
    band |= {"fillcolor": style.faded(style.NEUTRAL, 0.18), "line": {"width": 0}, "layer": "below"}
    shapes = [band, style.guide("x")]
    return style.by_label(traces, labels, say("chart.gap_from_control"), others, shapes=shapes)


def size_figure(check: Overlap) -> go.Figure:
    sizes = zip(check.effective, check.rows, strict=True)
    text = [say("chart.effective_of", effective=effective, total=rows) for effective, rows in sizes]
    marker = {"color": [*style.ARM_COLOURS[: len(text)]]}
    bars = style.bars(check.effective, range(len(text)), orientation="h", marker=marker, text=text)
    bars["hoverinfo"] = "skip"
    return style.by_label([bars], [*map(_arm, check.arms)], say("chart.effective"))


def chance_figure(check: Overlap, say: Wording) -> go.Figure:
    histogram = np.asarray(check.histogram)
    middles = (np.arange(histogram.shape[1]) + 0.5) / histogram.shape[1]
    traces = []
    for t, shares in enumerate(histogram):
        name = say("chart.arm_effective", arm=_arm(check.arms[t]), effective=check.effective[t])
        marker = {"color": style.ARM_COLOURS[t]}
        hover = {"hovertext": [percent(share, 1) for share in shares], "hoverinfo": "text"}
        traces.append(style.bars(middles, shares, name=style.text(name), marker=marker) | hover)
    return style.figure(
        traces,
        style.text(say(check.chance_of), 40),
        say("chart.share_of_arm"),
        xaxis=style.percent_axis() | {"range": [0, 1]},
        yaxis=style.percent_axis(),
    )


def attrition_figure(check: Attrition) -> go.Figure:
    shown = _largest(check.missing.max(axis=0))
    labels, arms = [check.labels[j] for j in shown], len(check.arms)
    traces = []
    for t, shares in enumerate(check.missing):
        y, name = style.side_by_side(len(shown), t, arms), _arm(check.arms[t])
        traces.append(_points(100 * shares[shown], y, labels, name, style.ARM_COLOURS[t]))
    top = max(110 * float(check.missing.max()), 5)
    axis = {"ticksuffix": with_percent_sign(""), "range": [-0.03 * top, top]}
    return style.by_label(traces, labels, say("chart.missing"), arms, xaxis=axis)


def timing_figure(check: Timing) -> go.Figure:
    doubted = np.array([label in check.signs for label in check.labels])
    shown = _largest(check.gap + doubted * (1 + check.gap.max()))
    labels, y = np.array(check.labels, object)[shown], np.arange(len(shown))
    traces = [
        _points(check.gap[shown][rows], y[rows], labels[rows].tolist(), say(code), colour, symbol)
        for rows, code, colour, symbol in (
            (doubted[shown], "chart.maybe_later", style.ALERT, "diamond"),
            (~doubted[shown], "chart.no_sign", style.ACCENT, "circle"),
        )
        if rows.any()
    ]
    axis = {"range": [0, max(1.1 * float(check.gap.max()), 0.5)]}
    return style.by_label(traces, labels.tolist(), say("chart.gap_between_arms"), 1, xaxis=axis)


def effects_figure(check: Effects) -> go.Figure:
    """Outcomes share an axis of standard deviations; the text by each point is in its own units."""
    others, traces = len(check.arms) - 1, []
    labels = check.table["outcome"].tolist()[::others]
    for t in range(others):
        rows = check.table.iloc[t::others]
        value, high = ((rows[part] / rows["spread"]).to_numpy() for part in ("estimate", "ci_high"))
        y, name = style.side_by_side(len(labels), t, others), _arm(check.arms[t + 1])
        trace = _points(value, y, labels, name, style.ARM_COLOURS[t + 1])
        trace["error_x"] = style.whiskers(high - value)
        trace["text"] = [number(row.estimate, row.std_error, True) for row in rows.itertuples()]
        trace["hovertemplate"] = _hover("chart.point", label="%{hovertext}", value="%{text}")
        if others == 1:
            trace |= {"mode": "markers+text", "textposition": "top center"}
        traces.append(trace)
    return style.by_label(
        traces, labels, say("chart.effect"), max(others, 3), shapes=[style.guide("x")]
    )


def _arm(label: str) -> str:
    return say("chart.arm", name=label) if len(label) < 3 else str(label)


def _hover(code: str, **fields: str) -> str:
    """A hover template, whose `fields` Plotly fills in."""
    return f"{say(code, **fields)}<extra></extra>"


def _largest(sizes: Floats) -> Ints:
    return np.argsort(-sizes, kind="stable")[:MOST_ROWS]


def _points(
    x: Floats, y: Any, labels: Sequence[str], name: str, colour: str, symbol: str = "circle"
) -> Trace:
    marker = {"color": colour, "size": 9, "symbol": symbol}
    hover = {
        "hovertext": [style.text(label, 50) for label in labels],
        "hovertemplate": _hover("chart.point", label="%{hovertext}", value="%{x:.2f}"),
    }
    return style.scatter(x, y, name=style.text(name), marker=marker, showlegend=True) | hover


def error_figure(table: pd.DataFrame, rank: int) -> go.Figure:
    """Cross-validated error by rank, from `unexplained`. The lowest and `rank` are marked."""
    error = (100 * table["cv_error"]).tolist()
    hover = _hover("chart.rank_error", rank="%{x}", share=with_percent_sign("%{y:.2f}"))
    bars = style.whiskers(100 * table["cv_std_error"], color=style.ACCENT, thickness=1.5)
    curve = style.scatter(table.index, error, "lines+markers", error_y=bars, showlegend=False)
    curve["line"] = {"color": style.ACCENT}
    ring = {"symbol": "circle-open", "size": 20, "color": style.ALERT, "line": {"width": 3}}
    used = style.scatter(
        [rank], [error[rank]], name=say("chart.rank_in_use"), marker=ring, showlegend=True
    )
    at, mark = lowest_rank(table["cv_error"]), {"symbol": "diamond", "size": 12}
    low = style.scatter(
        [at], [error[at]], name=say("chart.lowest"), marker=mark | {"color": style.ACCENT}
    )
    traces = [trace | {"hovertemplate": hover} for trace in (curve, low, used)]
    axis = _whole_numbers(len(error))
    return style.figure(traces, say("chart.rank"), say("chart.unexplained"), 300, xaxis=axis)


def correlations_figure(correlations: Floats, chance: Floats, arms: Sequence[str]) -> go.Figure:
    """Canonical correlations (arms, m) against the level (arms,) that chance alone reaches."""
    factors = list(range(1, correlations.shape[1] + 1))
    hover = say("chart.factor_correlation", factor="%{x}", value="%{y:.3f}")
    traces = [
        style.bars(
            factors, row, name=style.text(arm, 24), marker={"color": colour}, hovertemplate=hover
        )
        for arm, row, colour in zip(arms, correlations, style.ARM_COLOURS, strict=False)
    ]
    level = style.scatter(
        [0.5, len(factors) + 0.5], [float(chance.max())] * 2, "lines", name=say("chart.chance")
    )
    traces.append(level | {"line": {"color": style.NEUTRAL, "dash": "dash"}, "hoverinfo": "skip"})
    axis = _whole_numbers(len(factors))
    return style.figure(
        traces, say("chart.factor"), style.text(say("chart.correlation"), 28), 300, xaxis=axis
    )


def loadings_figure(
    loadings: Floats, outcomes: Outcomes, factors: Sequence[str], largest: float
) -> go.Figure:
    """Loadings (k, factors), on which higher is better. Colours show that, up to a size of
    `largest`. Numbers take each outcome's own sign, so that a cost that rises is positive."""
    own = [[number(cell, 0.1, True) for cell in row] for row in loadings * outcomes.sign[:, None]]
    pairs = zip(outcomes.labels, outcomes.sign, strict=True)
    labels = [
        label if sign > 0 else say("chart.lower_is_better", label=label) for label, sign in pairs
    ]
    cells = {
        "type": "heatmap",
        "z": (np.round(loadings, 2) + 0.0).tolist(),
        "text": own,
        # Beyond the largest loading, so that dark text stays readable on every cell.
        "zmin": -1.3 * largest,
        "zmax": 1.3 * largest,
        "textfont": {"color": "#111111"},
        "colorscale": style.DIVERGING,
        "showscale": False,
        "texttemplate": "%{text}" if len(factors) <= 8 else "",
        "xgap": 2,
        "ygap": 2,
        "hovertemplate": _hover("chart.in_sd", value="%{text}"),
    }
    names = {"tickvals": [*range(len(factors))], "ticktext": [style.text(n, 14) for n in factors]}
    return style.by_label([cells], labels, xaxis=names | {"side": "top"})


def _whole_numbers(count: int) -> dict[str, int]:
    return {"dtick": 1 + count // 14}


def shares_chart(labels: Sequence[str], shares: Sequence[float], title: str) -> RowChart:
    """A bar for each signed share."""
    rows = [
        Row(label, signed_percent(share), share, colour=style.ALERT if share < 0 else style.ACCENT)
        for label, share in zip(labels, shares, strict=True)
    ]
    return RowChart(rows, title, in_percent=True)


def estimates_chart(comparison: Comparison, say: Wording, numbers: bool = True) -> RowChart:
    """An interval for each distinct estimate. Filled markers are model-robust."""
    rows, cells = [], dict(zip(ESTIMATORS, comparison.table.to_numpy().tolist(), strict=True))
    for each in comparison.distinct:
        method, gain = ESTIMATORS[each.keys[0]].method, Interval(*cells[each.keys[0]])
        detail, colour = with_range(gain) if numbers else "", style.METHOD_COLOURS[method]
        name, hollow = say(each.name), not each.robust
        rows.append(
            Row(name, detail, gain.value, gain.margin, colour, hollow, str(METHODS[method]))
        )
    return RowChart(rows, say("axis.gain_each"))


def estimates_in_figures(comparison: Comparison, say: Wording) -> Table:
    precision, rows = comparison.headline.std_error / 10, []
    for each in comparison.distinct:
        value, *rest = comparison.table.loc[each.keys[0]]
        error, low, high = (number(cell, precision) for cell in rest)
        name = f"{say(each.name)} ({', '.join(each.keys)})"
        span = say("chart.span", low=low, high=high)
        validity = say("chart.still_valid" if each.robust else "chart.biased")
        rows.append([name, number(value, precision, True), error, span, validity])
    header = (
        "chart.estimator",
        "axis.gain_each",
        "chart.std_error",
        "chart.interval",
        "chart.if_wrong",
    )
    return Table([*map(say, header)], rows)
