"""The lessons' charts, each with the truth drawn in."""

from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from rrpolicy.lab.lessons.lesson import Run
from rrpolicy.report import style
from rrpolicy.report.style import Trace
from rrpolicy.settings.methods import METHODS

Described = tuple[go.Figure, str]
"""A figure, and what it shows in words."""

HEIGHT = 320
_TRUTH = {"color": style.NEUTRAL, "width": 2, "dash": "dash"}


def lesson_charts(lesson: str, run: Run) -> list[Described]:
    return _CHARTS[lesson](run)


def _denoising(run: Run) -> list[Described]:
    error, rank = np.sqrt(run.summary["mse"]), run.facts["rank"]
    curve = _dots(error.index, error, style.NEUTRAL, 7) | {"mode": "lines+markers"}
    chosen = _dots([rank], [error[rank]], style.ACCENT, 16)
    by_rank = style.figure(
        [curve, chosen],
        "Rank",
        "Error in the effects",
        HEIGHT,
        xaxis={"dtick": 1, "tickangle": 0},
        yaxis={"rangemode": "tozero"},
        **_truth_line("x", run.facts["factors"], "True rank"),
    )
    ends = [run.draws["truth"].min(), run.draws["truth"].max()]
    cloud = _dots(run.draws["truth"], run.draws["estimate"], style.faded(style.ACCENT, 0.5), 5)
    example = style.figure(
        [cloud, _line(ends, ends, _TRUTH, "Exactly right")],
        "True effect (one trial)",
        f"Estimate at rank {rank}",
        HEIGHT,
        showlegend=True,
    )
    return [
        (by_rank, "The error of the estimated effects at each rank, with the true rank marked."),
        (example, "Estimated against true effects in one trial."),
    ]


def _measured_gains(run: Run) -> list[Described]:
    return [_estimates(run, "Measured gain in SD (a dot per trial)")]


def _estimates(run: Run, x_title: str = "Effect (a dot per survey)") -> Described:
    """A row of dots for each method. Very wild estimates are drawn at the edge, as arrows."""
    truth, traces = run.facts["truth"], []
    reach = 5 * (run.draws["value"] - truth).abs().groupby(run.draws["method"]).median().max()
    for place, (method, part) in enumerate(run.draws.groupby("method", sort=False)["value"]):
        colour = style.METHOD_COLOURS.get(str(method), style.METHOD_COLOURS["DR"])
        jitter = np.linspace(-0.27, 0.27, len(part))
        dots = _dots(part.clip(truth - reach, truth + reach), place + jitter, colour, 6)
        arrows = np.where(part > truth, "triangle-right", "triangle-left")
        wild = (part - truth).abs() > reach
        dots["marker"] |= {
            "opacity": 0.6,
            "symbol": np.where(wild, arrows, "circle").tolist(),
            "size": np.where(wild, 12, 6).tolist(),
        }
        dots |= {"customdata": part.tolist(), "hovertemplate": "%{customdata:.2f}<extra></extra>"}
        traces.append(dots)
    names = [_row_name(method) for method in run.summary.index]
    rows = {
        "tickvals": list(range(len(names))),
        "ticktext": names,
        "range": [len(names) - 0.5, -0.5],
        "showgrid": False,
    }
    figure = style.figure(traces, x_title, "", HEIGHT, yaxis=rows, **_truth_line("x", truth))
    return figure, "Each method's estimates over many simulated data sets, around the true value."


def _row_name(method: str) -> str:
    spelt_out = f"{METHODS[method]} ({method})" if method in METHODS else method
    return style.text(spelt_out, 15 if method in METHODS else 10)


def _overlap(run: Run) -> list[Described]:
    rows, edges = pd.DataFrame(run.rows), np.linspace(-0.025, 1.025, 22)
    counts = [np.histogram(rows.loc[rows["arm"] == arm, "propensity"], edges)[0] for arm in (0, 1)]
    bars = [
        style.bars((edges[1:] + edges[:-1]) / 2, count, name=name, marker={"color": colour})
        for count, name, colour in zip(
            counts, ("Control", "Treated"), style.ARM_COLOURS, strict=False
        )
    ]
    chances = style.figure(
        bars, "Chance of the programme", "Households", HEIGHT, xaxis={"tickformat": ".0%"}
    )
    return [_estimates(run), (chances, "The chances of treatment in each arm of one survey.")]


def _intervals(run: Run) -> list[Described]:
    truth, charts = run.facts["truth"], []
    span = [run.draws["ci_low"].min(), run.draws["ci_high"].max()]
    for method, part in run.draws.groupby("method", sort=False):
        part = part.sort_values("value").assign(place=range(len(part)), gap=None)
        holds = part["ci_low"].le(truth) & part["ci_high"].ge(truth)
        traces = [
            _line(
                group[["place", "place", "gap"]].to_numpy().ravel(),
                group[["ci_low", "ci_high", "gap"]].to_numpy().ravel(),
                {"color": colour, "width": 1.5},
                f"{len(group)} {name}",
            )
            for group, colour, name in (
                (part[holds], style.faded(style.ACCENT, 0.7), "hold the truth"),
                (part[~holds], style.ALERT, "miss"),
            )
        ]
        figure = style.figure(
            traces,
            str(method),
            "Average effect",
            HEIGHT,
            xaxis={"showticklabels": False, "showgrid": False},
            yaxis={"range": span},
            showlegend=True,
            **_truth_line("y", truth),
        )
        charts.append((figure, f"{method}: 95% intervals of many trials, against the truth."))
    return charts


def _weights(run: Run) -> list[Described]:
    traces = [
        _dots(part["income"], part["health"], colour, size) | {"name": name, "showlegend": True}
        for part, colour, size, name in (
            (run.draws[~run.draws["chosen"]], style.faded(style.NEUTRAL, 0.5), 5, "Not chosen"),
            (run.draws[run.draws["chosen"]], style.ARM_COLOURS[1], 8, "Chosen"),
        )
    ]
    normal = np.array([run.facts["income"], 1 - run.facts["income"]])
    foot = normal * run.facts["cut_off"] / (normal @ normal)
    x, y = (foot + np.outer([-10, 10], [normal[1], -normal[0]])).T
    traces.append(_line(x, y, _TRUTH, "Best dividing line"))
    gains = run.draws[["income", "health"]].to_numpy()
    axis = {"range": [gains.min() - 0.1, gains.max() + 0.1]}
    titles = "True gain in income", "True gain in health"
    figure = style.figure(traces, *titles, HEIGHT, xaxis=axis, yaxis=axis)
    return [(figure, "Households by their true gains in income and health, and who is chosen.")]


def _dots(x: Any, y: Any, colour: str, size: int) -> Trace:
    hover, marker = "%{x:.3g}, %{y:.3g}<extra></extra>", {"color": colour, "size": size}
    return style.scatter(x, y, marker=marker, hovertemplate=hover, showlegend=False)


def _line(x: Any, y: Any, line: dict[str, Any], name: str) -> Trace:
    return style.scatter(x, y, "lines", line=line, name=name, hoverinfo="skip")


def _truth_line(axis: str, at: float, label: str = "Truth") -> dict[str, Any]:
    """Layout for a labelled line across the chart, where `axis` is `at`."""
    shape = style.zero_line(axis) | {f"{axis}0": at, f"{axis}1": at}
    if axis == "x":
        place = {"x": at, "y": 1, "yref": "paper", "yanchor": "bottom"}
    else:
        place = {"y": at, "x": 1, "xref": "paper", "xanchor": "left", "textangle": 90}
    return {
        "shapes": [shape | {"line": _TRUTH, "layer": "above"}],
        "annotations": [{"text": label, "showarrow": False, **place}],
        "margin": {"l": 10, "r": 24, "t": 30, "b": 10},
    }


_CHARTS: dict[str, Callable[[Run], list[Described]]] = {
    "denoising": _denoising,
    "robustness": lambda run: [_estimates(run)],
    "overlap": _overlap,
    "intervals": _intervals,
    "held_out": _measured_gains,
    "repeats": _measured_gains,
    "weights": _weights,
}
