"""The blocks that the brief and parts of pages are made of. Their text is plain, never markup."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from importlib.resources import files

import jinja2

from rrpolicy.report.style import ACCENT
from rrpolicy.text.numbers import number, with_percent_sign
from rrpolicy.text.phrases import MULTIPLES, with_colon
from rrpolicy.text.wording import say

_ENVIRONMENT = jinja2.Environment(autoescape=True, trim_blocks=True, lstrip_blocks=True)


def packaged_text(path: str) -> str:
    return (files("rrpolicy") / path).read_text("utf-8")


@cache
def template(path: str) -> jinja2.Template:
    return _ENVIRONMENT.from_string(packaged_text(path))


BLOCK_CSS = packaged_text("report/blocks.css")
_MOST_STEPS = 5
# A shorter axis would magnify mere rounding.
_SHORTEST_AXIS = 1e-7


@dataclass(frozen=True)
class Row:
    """A bar from zero, or a point with an interval of `margin` either side. A `value` of NaN
    draws nothing. A `heading` stands above the first of the rows that share it."""

    name: str
    detail: str
    value: float
    margin: float | None = None
    colour: str = ACCENT
    hollow: bool = False
    heading: str = ""

    @property
    def ends(self) -> tuple[float, float] | None:
        if self.margin is None:
            ends = min(self.value, 0), max(self.value, 0)
        else:
            ends = self.value - self.margin, self.value + self.margin
        return ends if all(map(math.isfinite, (self.value, *ends))) else None


@dataclass(frozen=True)
class RowChart:
    """Labelled bars or intervals on one axis, which always shows zero.

    It is HTML, since Plotly would take longer than the statistics do at every move of a slider.
    """

    rows: Sequence[Row]
    axis_title: str
    in_percent: bool = False

    @property
    def html(self) -> str:
        """To be shown with `BLOCK_CSS`."""
        low, span = self.extent
        return template("report/row_chart.html").render(
            chart=self, ticks=self.ticks, place=lambda value: f"{100 * (value - low) / span:.2f}%"
        )

    @property
    def extent(self) -> tuple[float, float]:
        """Where the axis starts, and its length."""
        ends = [0.0, *(end for row in self.rows for end in row.ends or ())]
        span = max(ends) - min(ends)
        return min(ends), span if span > _SHORTEST_AXIS else 1.0

    @property
    def ticks(self) -> dict[float, str]:
        """Round values on the axis, with their labels."""
        low, span = self.extent
        power = 10 ** math.floor(math.log10(span / _MOST_STEPS))
        step = next(power * m for m in (1, 2, 5, 10) if span / (power * m) < _MOST_STEPS + 1)
        first, last = math.ceil(low / step - 1e-9), math.floor((low + span) / step + 1e-9)
        multiple = next((name for name, size in MULTIPLES.items() if step >= size), None)
        unit = 0.01 if self.in_percent else MULTIPLES[multiple] if multiple else 1

        def label(value: float) -> str:
            # `number` keeps two digits of its precision, and a step has one.
            digits = number(value / unit, 11 * step / unit)
            if self.in_percent:
                return with_percent_sign(digits)
            return say(f"multiple.{multiple}", count=digits) if multiple else digits

        return {i * step: label(i * step) if i else "0" for i in range(first, last + 1)}


@dataclass(frozen=True)
class Text:
    """`style` is "plain", "lead", "note" or "alert". The brief runs a `heading` in, in bold."""

    text: str
    style: str = "plain"
    heading: str = ""

    @property
    def run_in(self) -> str:
        return with_colon(self.heading)


@dataclass(frozen=True)
class Bullets:
    bullets: Sequence[str]


@dataclass(frozen=True)
class Table:
    """The first cell of a row heads it. The row at `marked` stands out. `alt` names it to
    screen readers."""

    header: Sequence[str]
    rows: Sequence[Sequence[object]]
    marked: int | None = None
    alt: str = ""


@dataclass(frozen=True)
class Box:
    """A question or a leaf, `level` answers deep, with the `answer` that leads to it."""

    level: int
    answer: str
    title: str
    detail: str
    colour: str


@dataclass(frozen=True)
class Tree:
    """Indented and read from the top, so that long labels fit at any width."""

    boxes: Sequence[Box]


Block = Text | Bullets | Table | Tree | RowChart


def blocks_html(blocks: Iterable[Block]) -> str:
    """To be shown with `BLOCK_CSS`."""
    return template("report/blocks.html").render(blocks=blocks)
