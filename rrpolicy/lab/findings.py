"""What a run of an experiment shows, in a few sentences and a chart."""

from typing import Any

import pandas as pd
import plotly.graph_objects as go

from rrpolicy.lab.experiments import EXPERIMENTS, FIGURES, PAIRINGS, SETTINGS, VARIATES, VERSIONS
from rrpolicy.report import style
from rrpolicy.report.style import Trace
from rrpolicy.settings.methods import estimator_label
from rrpolicy.text.numbers import number
from rrpolicy.text.phrases import in_words, percent
from rrpolicy.text.wording import Wording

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


def _estimates(table: pd.DataFrame) -> tuple[str, str]:
    versus_ipw = table.loc[["rr_dm"], "mse"].to_numpy() / table.loc[["ipw"], "mse"].to_numpy()
    return (
        f"The denoised direct method has {_span(table, 'rr_dm')} times the mean squared error of "
        f"the plain one, and {_range(pd.Series(versus_ipw))} times that of plain IPW.",
        f"Its 95% intervals held the truth {_share(table, 'rr_dm', 'coverage')} of the time. "
        f"Made from the spread of scores, they held it {_share(table, 'rr_dm', 'spread_coverage')} "
        "of the time.",
    )


def _learned(table: pd.DataFrame) -> tuple[str, str]:
    smallest = table[table["rows"] == table["rows"].min()]
    shortfall = -smallest["bias"]
    best, worst = shortfall.idxmin(), shortfall.idxmax()
    pairs = [
        f"{_span(table, denoised)} for {_name(denoised)} against {_name(plain)}"
        for denoised, plain in PAIRINGS.items()
    ]
    return (
        f"With {smallest['rows'].iloc[0]:,} rows, the rule learned with {_name(best)} falls short "
        f"of the best policy by {number(shortfall[best])}, and with {_name(worst)} by "
        f"{number(shortfall[worst])}.",
        f"The ratio of mean squared shortfalls is {in_words(pairs)}.",
    )


def _variates(table: pd.DataFrame) -> tuple[str, str]:
    others = table[table.index.isin(VARIATES)].drop(["cv_printed", "cv_factors"])
    return (
        f"Control variates have {_span(table, 'cv_factors')} times the mean squared error of plain "
        f"IPW. With the coefficient as the paper prints it, they have {_span(table, 'cv_printed')} "
        "times.",
        f"The paper's four other choices of variate have {_range(others['mse_ratio'])} times, and "
        f"the doubly robust method {_span(table, 'dr')}.",
    )


def _bound(table: pd.DataFrame) -> tuple[str, str]:
    cv = table.loc[["cv"]]
    slack = _range(cv["bernstein"] / cv["absolute_error"])
    return (
        f"For plain CV, the Bernstein term is {slack} times "
        f"the mean error. The error stayed within it {_share(table, 'cv', 'within_bound')} of the "
        f"time, and for denoised CV {_share(table, 'rr_cv', 'within_bound')}.",
        "This is only a part of the paper's bound. The rest, for the error of the fitted model, "
        "holds unnamed constants and cannot be computed.",
    )


def _name(method: str) -> str:
    family, version = VERSIONS[method]
    return f"{Wording()(f'version.{version}')} {family}"


def _span(table: pd.DataFrame, method: str) -> str:
    return _range(table.loc[[method], "mse_ratio"])


def _range(values: pd.Series) -> str:
    ends = (number(end, min(end, 0.1)) for end in (values.min(), values.max()))
    return " to ".join(dict.fromkeys(ends))


def _share(table: pd.DataFrame, method: str, column: str) -> str:
    return percent(table.loc[[method], column].mean())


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
            actual["name"] += ": error"
            trace["name"] += ": term"
            traces.append(actual)
        traces.append(trace)
    ticks = sorted(set(steps))
    y_axis: dict[str, Any] = {}
    if column in _LOGARITHMIC:
        y_axis = {"type": "log", "dtick": "D2", "minorloglabels": "complete"}
    elif column in _SHARES:
        y_axis = {"tickformat": ".0%"}
    ideal = _IDEAL.get(column)
    return style.figure(
        traces,
        "Outcomes per factor" if varies == "outcomes" else SETTINGS[varies].label,
        style.text(FIGURES[column], 28),
        350,
        xaxis={"type": "log", "tickvals": ticks, "ticktext": [f"{tick:.4g}" for tick in ticks]},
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
