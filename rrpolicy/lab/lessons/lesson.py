"""What a lesson is, and the summaries and charts that lessons share. Each chart shows the truth."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from rrpolicy.arrays import Floats
from rrpolicy.estimators.jackknife import Replicated
from rrpolicy.lab.worlds import accuracy, mean_with_error
from rrpolicy.notes import Note
from rrpolicy.progress import Progress, step
from rrpolicy.report import style
from rrpolicy.report.style import Trace
from rrpolicy.settings.methods import METHODS
from rrpolicy.text.numbers import exact
from rrpolicy.text.wording import say

Described = tuple[go.Figure, str]
"""A figure, and what it shows in words."""

HEIGHT = 320
TRUTH = {"color": style.NEUTRAL, "width": 2, "dash": "dash"}


def name_of(key: str | float) -> str:
    """What a control's option, or a row of a summary, is called."""
    if not isinstance(key, str):
        return exact(key)
    return key if key in METHODS else say(f"lesson_name.{key}")


@dataclass(frozen=True)
class Control:
    """`name` is the argument of the lesson's `run` that it sets."""

    name: str
    options: tuple[Any, ...]
    default: Any
    name_of: Callable[[Any], str] = name_of

    @property
    def label(self) -> str:
        return say(f"lesson_control.{self.name}")


@dataclass(frozen=True)
class Run:
    """Visitors of any language share a run, so it holds no words.

    `summary` has a row per method, and `draws` is what the chart plots. `facts` are single numbers,
    such as the truth. `rows` is one data set, for lessons that show one.
    """

    answer: Note
    detail: list[Note]
    summary: pd.DataFrame
    draws: pd.DataFrame
    facts: Mapping[str, float] = field(default_factory=dict)
    rows: pd.DataFrame | None = None


@dataclass(frozen=True)
class Lesson:
    """`run` takes a seed, which draws new samples from the same world, then the controls and
    `progress` by name."""

    tab: Note
    question: Note
    setting: Note
    explanation: Note
    controls: tuple[Control, ...]
    run: Callable[..., Run]
    charts: Callable[[Run], list[Described]]


def trials(count: int, progress: Progress) -> Iterator[None]:
    """A turn for each of so many simulated trials."""
    for done in range(1, count + 1):
        yield
        progress(done / count, step("lesson.simulating"))


def record(method: str, estimate: Replicated) -> dict[str, Any]:
    """One line of `Run.draws`, from a single estimate."""
    return {"method": method, **vars(estimate.interval())}


def summarise(draws: pd.DataFrame, truth: float) -> pd.DataFrame:
    """Bias, variance, mean squared error and coverage by method, from lines made by `record`."""
    lines = {}
    for method, part in draws.groupby("method", sort=False):
        covered: Floats = ((part["ci_low"] <= truth) & (truth <= part["ci_high"])).to_numpy(float)
        errors = part["value"].to_numpy() - truth
        lines[method] = accuracy(errors[None]) | mean_with_error("coverage", covered[None])
    return pd.DataFrame.from_dict(lines, orient="index").rename_axis("method")


def dot_chart(run: Run, x_title: str, reach: float = 0) -> Described:
    """A row of dots for each method. Very wild estimates are drawn at the edge, as arrows. A
    `reach` fixes that edge, so that runs can be compared by eye."""
    truth, traces = run.facts["truth"], []
    axis = {"range": [truth - 1.1 * reach, truth + 1.1 * reach]} if reach else {}
    misses = (run.draws["value"] - truth).abs().groupby(run.draws["method"])
    reach = reach or 5 * misses.median().max()
    for place, (method, part) in enumerate(run.draws.groupby("method", sort=False)["value"]):
        colour = style.METHOD_COLOURS.get(str(method), style.ACCENT)
        jitter = np.linspace(-0.27, 0.27, len(part))
        row = dots(part.clip(truth - reach, truth + reach), place + jitter, colour, 6)
        arrows = np.where(part > truth, "triangle-right", "triangle-left")
        wild = (part - truth).abs() > reach
        row["marker"] |= {
            "opacity": 0.6,
            "symbol": np.where(wild, arrows, "circle").tolist(),
            "size": np.where(wild, 12, 6).tolist(),
        }
        row |= {"customdata": part.tolist(), "hovertemplate": "%{customdata:.2f}<extra></extra>"}
        traces.append(row)
    names = [_row_name(method) for method in run.summary.index]
    rows = {
        "tickvals": list(range(len(names))),
        "ticktext": names,
        "range": [len(names) - 0.5, -0.5],
        "showgrid": False,
    }
    layout = {"xaxis": axis, "yaxis": rows, **truth_line("x", truth)}
    figure = style.figure(traces, x_title, "", HEIGHT, **layout)
    return figure, say("lesson.dots_alt")


def _row_name(method: str) -> str:
    spelt_out = f"{METHODS[method]} ({method})" if method in METHODS else name_of(method)
    return style.text(spelt_out, 17)


def dots(x: Any, y: Any, colour: str, size: int) -> Trace:
    hover, marker = "%{x:.3g} · %{y:.3g}<extra></extra>", {"color": colour, "size": size}
    return style.scatter(x, y, marker=marker, hovertemplate=hover, showlegend=False)


def line(x: Any, y: Any, look: dict[str, Any], name: str) -> Trace:
    return style.scatter(x, y, "lines", line=look, name=name, hoverinfo="skip")


def truth_line(axis: str, at: float, code: str = "lesson.truth") -> dict[str, Any]:
    """Layout for a labelled line across the chart, where `axis` is `at`."""
    if axis == "x":
        place = {"x": at, "y": 1, "yref": "paper", "yanchor": "bottom"}
    else:
        place = {"y": at, "x": 1, "xref": "paper", "xanchor": "left", "textangle": 90}
    return {
        "shapes": [style.guide(axis, at) | {"line": TRUTH, "layer": "above"}],
        "annotations": [{"text": say(code), "showarrow": False, **place}],
        "margin": {"l": 10, "r": 24, "t": 30, "b": 10},
    }
