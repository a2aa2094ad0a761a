"""Colours and layout that every figure shares. They read well on light and dark pages."""

import html
import textwrap
from collections.abc import Iterable, Sequence
from typing import Any

import plotly.graph_objects as go

from rrpolicy.text.numbers import separators, with_percent_sign

# From the Okabe-Ito and Tol palettes, which stay distinct for colour-blind readers.
METHOD_COLOURS = {"DM": "#E69F00", "IPW": "#CC79A7", "DR": "#1F83C3", "CV": "#009E73"}
ARM_COLOURS = (
    "#8A8F98",
    "#D55E00",
    "#56B4E9",
    "#AA4499",
    "#999933",
    "#44AA99",
    "#CC6677",
    "#7B68EE",
    "#B8860B",
    "#2E8B57",
)
ACCENT = METHOD_COLOURS["DR"]
ALERT = "#D55E00"
NEUTRAL = "#8A8F98"
DIVERGING = [[0.0, "#D55E00"], [0.5, "#F4F4F4"], [1.0, "#1F83C3"]]

Trace = dict[str, Any]
_LABEL_WIDTH = 26


def text(value: Any, width: int | None = None) -> str:
    """Users' words for a figure: never read as markup, and wrapped at `width` characters."""
    lines = textwrap.wrap(str(value), width) if width else [str(value)]
    escaped = (html.escape(line, quote=False).replace("%{", "%\u2060{") for line in lines)
    return "<br>".join(escaped)


def faded(colour: str, opacity: float) -> str:
    red, green, blue = (int(colour[i : i + 2], 16) for i in (1, 3, 5))
    return f"rgba({red},{green},{blue},{opacity})"


def percent_axis() -> dict[str, Any]:
    """For shares. Plotly's own per cent sign does not follow the language."""
    ticks = {f"{whole}%": with_percent_sign(str(whole)) for whole in range(101)}
    return {"tickformat": ".0%", "labelalias": {k: v for k, v in ticks.items() if k != v}}


def guide(axis: str, at: float = 0) -> dict[str, Any]:
    """A reference line across the figure, where `axis` ("x" or "y") is `at`."""
    other = "y" if axis == "x" else "x"
    ends = {f"{axis}0": at, f"{axis}1": at, f"{other}0": 0, f"{other}1": 1, f"{other}ref": "paper"}
    return {"type": "line", "line": {"color": NEUTRAL, "width": 1}, "layer": "below", **ends}


def whiskers(margins: Iterable[float | None], **style: Any) -> dict[str, Any]:
    """Error bars that reach so far either side."""
    return {"array": _listed(margins), "width": 0, **style}


def scatter(x: Iterable[Any], y: Iterable[Any], mode: str = "markers", **rest: Any) -> Trace:
    return {"type": "scatter", "mode": mode, "x": _listed(x), "y": _listed(y), **rest}


def band(x: Iterable[float], low: Iterable[float], high: Iterable[float]) -> Trace:
    """The interval around a line."""
    edge, ends = _listed(x), _listed(high) + _listed(low)[::-1]
    fill = {"fill": "toself", "fillcolor": faded(ACCENT, 0.18), "line": {"width": 0}}
    return scatter(edge + edge[::-1], ends, "lines", hoverinfo="skip", showlegend=False, **fill)


def bars(x: Iterable[Any], y: Iterable[Any], **rest: Any) -> Trace:
    return {"type": "bar", "x": _listed(x), "y": _listed(y), **rest}


def _listed(values: Any) -> list[Any]:
    return values.tolist() if hasattr(values, "tolist") else list(values)


def by_label(
    traces: list[Trace],
    labels: Sequence[str],
    x_title: str = "",
    series: int = 1,
    details: Sequence[str] = (),
    **layout: Any,
) -> go.Figure:
    """A figure with a row for each label, the first on top, at heights 0, 1, and so on.

    Each row has room for `series` markers, and no two wrapped labels touch. Any `details` stand
    under the labels.
    """
    ticks = []
    for label in labels:
        lines = text(label, _LABEL_WIDTH).split("<br>")
        # The end is kept, since that is where a category's name stands.
        if len(lines) > 3:
            lines = [lines[0], f"{lines[1]}…", lines[-1]]
        ticks.append("<br>".join(lines))
    for i, detail in enumerate(details):
        ticks[i] = f"<b>{ticks[i]}</b><br>{text(detail)}"
    row = max(34, 22 + 16 * max(tick.count("<br>") for tick in ticks), 14 * series + 6)
    axis: dict[str, Any] = {"tickvals": [*range(len(ticks))], "ticktext": ticks}
    axis |= {"range": [len(ticks) - 0.5, -0.7], "showgrid": False}
    height = (110 if x_title else 60) + row * len(ticks)
    return figure(traces, x_title, height=height, yaxis=axis, **layout)


def side_by_side(rows: int, series: int, of: int) -> list[float]:
    """The heights of one of several series of markers, in each row of `by_label`."""
    return [row + 0.7 * ((series + 0.5) / of - 0.5) for row in range(rows)]


def figure(
    traces: list[Trace],
    x_title: str = "",
    y_title: str = "",
    height: int = 340,
    **layout: Any,
) -> go.Figure:
    """A figure from plain dictionaries, spelt out in full (no `marker_color` shorthand).

    Plotly's validation is skipped: it would take longer than the statistics on each slider move.
    """
    for name, title in (("xaxis", x_title), ("yaxis", y_title)):
        axis: dict[str, Any] = {"title": {"text": title}, "automargin": True, "fixedrange": True}
        axis |= {"zeroline": False, "tickfont": {"size": 13}}
        layout[name] = axis | layout.get(name, {})
    shared = {
        "height": height,
        "margin": {"l": 10, "r": 10, "t": 30, "b": 10},
        "legend": {"orientation": "h", "yanchor": "bottom", "y": 1.02, "x": 0},
        "font": {"size": 14},
        "separators": separators(),
        # Plotly's default template is large, and would be copied and sent on every run.
        "template": {"layout": {"hovermode": "closest"}},
    }
    return go.Figure({"data": traces, "layout": shared | layout}, _validate=False)
