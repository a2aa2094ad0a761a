"""A `RowChart` as a picture, for a document that cannot lay one out."""

import textwrap
from collections.abc import Sequence
from functools import cache
from io import BytesIO
from itertools import groupby
from typing import Any

from matplotlib.figure import Figure
from matplotlib.font_manager import fontManager

from rrpolicy.report.blocks import Row, RowChart
from rrpolicy.report.style import NEUTRAL

# In inches, but for the characters in a line.
_LINE, _GAP, _AXIS, _CHARACTERS = 0.145, 0.08, 0.45, 54
# As shares of the width.
_PLOT_STARTS, _PLOT_ENDS = 0.53, 0.97
_RULED: dict[str, Any] = {"color": NEUTRAL, "alpha": 0.25, "linewidth": 0.6}
# For users' labels in scripts that Matplotlib's own font lacks.
_OTHER_FONTS = ("Noto Sans", "Nirmala UI", "Ebrima", "Microsoft YaHei", "Arial Unicode MS")


@cache
def _fonts() -> list[str]:
    installed = {font.name for font in fontManager.ttflist if font.name.startswith(_OTHER_FONTS)}
    return ["DejaVu Sans", *sorted(installed)]


def _words(row: Row) -> tuple[list[str], list[str]]:
    """The lines of the name, then of the detail, which shares the last where it has room."""
    name, detail = (textwrap.wrap(str(text), _CHARACTERS) for text in (row.name, row.detail))
    if name and detail and len(name[-1]) + len(detail[0]) + 4 <= _CHARACTERS:
        return name, [""] * (len(name) - 1) + detail
    return name, [""] * len(name) + detail


def as_png(chart: RowChart, shown: Sequence[Row], width: float) -> bytes:
    """The rows `shown`, on the whole chart's axis. `width` is in inches."""
    figure = Figure(dpi=200)
    axes = figure.add_subplot()
    font: dict[str, Any] = {"family": _fonts(), "size": 8, "parse_math": False}
    across = axes.get_yaxis_transform()
    left, top = -_PLOT_STARTS / (_PLOT_ENDS - _PLOT_STARTS), 0.0

    def write(lines: list[str], x: float, side: str = "left", weight: str = "normal") -> None:
        for i, line in enumerate(lines):
            y = top + _GAP / 2 + (i + 0.5) * _LINE
            axes.text(x, y, line, transform=across, ha=side, va="center", weight=weight, **font)

    for heading, rows in groupby(shown, lambda row: row.heading):
        if title := textwrap.wrap(str(heading), 2 * _CHARACTERS):
            write(title, left, weight="bold")
            top += _LINE * len(title) + _GAP
        for row in rows:
            name, detail = _words(row)
            axes.plot([left, -0.08], [top] * 2, transform=across, clip_on=False, **_RULED)
            write(name, left)
            write(detail, -0.08, "right")
            height = _LINE * max(len(name), len(detail), 1) + _GAP
            middle, top = top + height / 2, top + height
            if row.ends and row.margin is None:
                axes.barh(middle, row.value, 0.13, color=row.colour, zorder=2)
            elif row.ends:
                inside = "white" if row.hollow else row.colour
                axes.plot(row.ends, [middle] * 2, color=row.colour, linewidth=1.5)
                axes.plot(row.value, middle, "o", color=row.colour, markerfacecolor=inside)
    low, span = chart.extent
    ticks = chart.ticks
    axes.set(xlim=(low - span / 50, low + span * 1.02), ylim=(top, 0), yticks=[])
    axes.set_xticks([*ticks], [*ticks.values()], **font)
    axes.set_xlabel(textwrap.fill(chart.axis_title, _CHARACTERS), **font)
    axes.tick_params(length=0)
    axes.grid(axis="x", **_RULED)
    axes.axvline(0, color=NEUTRAL, linewidth=0.8, zorder=1)
    axes.spines[:].set_visible(False)
    below = _AXIS + _LINE * (len(chart.axis_title) // _CHARACTERS)
    figure.set_size_inches(width, top + below)
    figure.subplots_adjust(_PLOT_STARTS, below / (top + below), _PLOT_ENDS, 1)
    figure.savefig(picture := BytesIO(), format="png", metadata={"Software": None})
    return picture.getvalue()
