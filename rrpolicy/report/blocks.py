"""The blocks that the brief and parts of pages are made of. Their text is plain, never markup."""

import json
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import plotly.graph_objects as go

from rrpolicy.report.row_chart import RowChart, packaged_text, template

BLOCK_CSS = packaged_text("report/row_chart.css") + packaged_text("report/table.css")


@dataclass(frozen=True)
class Text:
    """`style` is "plain", "lead", "note" or "alert". The brief runs a `heading` in, in bold."""

    text: str
    style: str = "plain"
    heading: str = ""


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
class Chart:
    """`alt` says what it shows, to screen readers and where scripts are off."""

    figure: go.Figure
    alt: str

    @property
    def drawing(self) -> dict[str, object]:
        return json.loads(self.figure.to_json())


Block = Text | Bullets | Table | Chart | RowChart


def blocks_html(blocks: Iterable[Block]) -> str:
    """To be shown with `BLOCK_CSS`. Only the brief has the script that draws a `Chart`."""
    return template("report/blocks.html").render(blocks=blocks)
