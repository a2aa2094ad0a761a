"""Results as a terminal shows them: paragraphs, tables and JSON."""

import math
from collections.abc import Iterator
from typing import Any

import pandas as pd

from rrpolicy.cli import filled, printable
from rrpolicy.report.blocks import Block, Table, Text
from rrpolicy.text.phrases import with_colon


def show(text: str) -> None:
    # Older Windows consoles have no typographic minus, quotes or narrow space.
    print(printable(text).translate(str.maketrans("−“”\u202f", '-"" ')), flush=True)


def records(table: pd.DataFrame) -> list[dict[Any, Any]]:
    """What cannot be estimated, or has no end, is null."""
    finite = table.notna() & ~table.isin([math.inf, -math.inf])
    return table.astype(object).where(finite, None).to_dict("records")


def plain_blocks(blocks: list[Block]) -> Iterator[str]:
    for block in blocks:
        if isinstance(block, Text):
            yield filled(block.text)
        elif isinstance(block, Table):
            yield plain_table([*block.header], [[*map(str, row)] for row in block.rows])


def bullets(heading: str, lines: list[str]) -> str:
    return "\n".join([with_colon(heading), *(filled(f"- {line}", "  ") for line in lines)])


def plain_table(header: list[str], rows: list[list[str]]) -> str:
    widths = [max(map(len, column)) for column in zip(header, *rows, strict=True)]
    return "\n".join(
        "  ".join([first.ljust(widths[0]), *map(str.rjust, rest, widths[1:])])
        for first, *rest in (header, *rows)
    )
