"""What a run of an experiment shows, in a few sentences and a chart."""

from typing import Any

import pandas as pd
import plotly.graph_objects as go

from rrpolicy.lab.experiments import EXPERIMENTS, PAIRINGS, SETTINGS, VARIATES, VERSIONS
from rrpolicy.report import style
from rrpolicy.report.style import Trace
from rrpolicy.settings.methods import estimator_label
from rrpolicy.text.numbers import exact, number
from rrpolicy.text.wording import say

# The dash and the marker of each version of a method; the colour is the method's.
_MARKS = {
    "plain": ("dash", "circle-open"),
    "full_rank": ("dot", "square-open"),
    "denoised": ("solid", "diamond"),
    "factors": ("solid", "diamond"),
    "mean": ("dot", "triangle-up-open"),
    "pooled_outcomes": ("dot", "square-open"),
    "pooled_index": ("dot", "x"),
    "arm_outcomes": ("dot", "circle-open"),
    "printed": ("solid", "star"),
}
_LOGARITHMIC = ("variance", "mse", "bernstein")
_SHARES = ("coverage", "spread_coverage", "within_bound")
_IDEAL = {"bias": 0.0, "mse_ratio": 1.0} | dict.fromkeys(_SHARES, 0.95)
_DODGE = 1.025


def findings(experiment: str, table: pd.DataFrame) -> tuple[str, str]:
    """The answer and a detail, from the table that `simulate` gave."""
    writers = {"learned-policies": _learned, "control-variates": _variates, "bound": _bound}
    return writers.get(experiment, _estimates)(table.set_index("method"))


def heading(column: str) -> str:
    """What a column of an experiment's or a lesson's results is called."""
    if column.endswith("_se"):
        return f"± {heading(column.removesuffix('_se'))}"
    return SETTINGS[column].label if column in SETTINGS else say(f"measure.{column}")


def estimator_name(method: str) -> str:
    return estimator_label(*VERSIONS[method])


def _estimates(table: pd.DataFrame) -> tuple[str, str]:
    denoised = table.loc[["rr_dm"]]
    versus_ipw = _range(denoised["mse"] / table.loc[["ipw"], "mse"].to_numpy())
    honest, naive = denoised[["coverage", "spread_coverage"]].mean()
    return (
        say("experiment.errors", plain=_span(table, "rr_dm"), ipw=versus_ipw),
        say("experiment.coverage", honest=honest, naive=naive),
    )


def _learned(table: pd.DataFrame) -> tuple[str, str]:
    rows = table["rows"].min()
    shortfall = -table.loc[table["rows"] == rows, "bias"]
    best, worst = estimator_name(shortfall.idxmin()), estimator_name(shortfall.idxmax())
    least, most = shortfall.min(), shortfall.max()
    pairs = [
        say(
            "experiment.pair",
            ratio=_span(table, denoised),
            denoised=estimator_name(denoised),
            plain=estimator_name(plain),
        )
        for denoised, plain in PAIRINGS.items()
    ]
    return (
        say("experiment.shortfall", rows=rows, best=best, least=least, worst=worst, most=most),
        say("experiment.pairs", pairs=pairs),
    )


def _variates(table: pd.DataFrame) -> tuple[str, str]:
    others = table[table.index.isin(VARIATES)].drop(["cv_printed", "cv_factors"])
    ours, printed = _span(table, "cv_factors"), _span(table, "cv_printed")
    return (
        say("experiment.variates", ours=ours, printed=printed),
        say("experiment.other_variates", others=_range(others["mse_ratio"]), dr=_span(table, "dr")),
    )


def _bound(table: pd.DataFrame) -> tuple[str, str]:
    cv = table.loc[["cv"]]
    slack = _range(cv["bernstein"] / cv["absolute_error"])
    plain, denoised = (table.loc[[method], "within_bound"].mean() for method in ("cv", "rr_cv"))
    return (
        say("experiment.slack", slack=slack, plain=plain, denoised=denoised),
        say("experiment.part_of_bound"),
    )


def _span(table: pd.DataFrame, method: str) -> str:
    return _range(table.loc[[method], "mse_ratio"])


def _range(values: pd.Series) -> str:
    low, high = (number(end, min(end, 0.1)) for end in (values.min(), values.max()))
    return low if low == high else say("chart.span", low=low, high=high)


def experiment_figure(experiment: str, table: pd.DataFrame, column: str) -> go.Figure:
    """Bars are two Monte Carlo standard errors. A grey line marks the ideal, where there is one."""
    varies = EXPERIMENTS[experiment].varies
    steps = table[varies] / (table["factors"] if varies == "outcomes" else 1)
    if column == "mse_ratio":
        table = table[table["method"] != table["rival"]]
    traces, methods = [], table.groupby("method", sort=False)
    # Level lines are nudged apart, to part their bars. On a slope that would look like a gap.
    dodge = _DODGE if column in _IDEAL else 1.0
    for place, (method, part) in enumerate(methods):
        x = steps[part.index] * dodge ** (place - (len(methods) - 1) / 2)
        trace = _trace(str(method), x, part, column)
        if column == "bernstein":
            actual = _trace(str(method), x, part, "absolute_error")
            trace["line"]["dash"], actual["line"]["dash"] = "solid", "dot"
            actual["name"] = say("experiment.error_of", method=actual["name"])
            trace["name"] = say("experiment.term_of", method=trace["name"])
            traces.append(actual)
        traces.append(trace)
    ticks = sorted(set(steps))
    y_axis: dict[str, Any] = {}
    if column in _LOGARITHMIC:
        y_axis = {"type": "log", "dtick": "D2", "minorloglabels": "complete"}
    elif column in _SHARES:
        y_axis = style.percent_axis()
    ideal = _IDEAL.get(column)
    return style.figure(
        traces,
        say("experiment.per_factor") if varies == "outcomes" else heading(varies),
        style.text(heading(column), 28),
        350,
        xaxis={"type": "log", "tickvals": ticks, "ticktext": [exact(tick, 4) for tick in ticks]},
        yaxis=y_axis,
        shapes=[] if ideal is None else [style.guide("y", ideal)],
    )


def _trace(method: str, x: pd.Series, part: pd.DataFrame, column: str) -> Trace:
    family, version = VERSIONS[method]
    label = estimator_label(family, version)
    colour = style.ALERT if method == "cv_printed" else style.METHOD_COLOURS[family]
    dash, symbol = _MARKS[version]
    y, error = part[column], 2 * part[f"{column}_se"]
    bars = style.whiskers(error, color=style.faded(colour, 0.5), thickness=1.5)
    if column in _LOGARITHMIC:
        # The same factor down as up, so that no bar reaches zero.
        bars |= {"symmetric": False, "arrayminus": (y * error / (y + error)).tolist()}
    return style.scatter(x, y, "lines+markers", name=label, error_y=bars) | {
        "line": {"color": colour, "dash": dash, "width": 2},
        "marker": {"symbol": symbol, "size": 9},
        "hovertemplate": f"{label}: %{{y:.3g}}<extra></extra>",
    }
