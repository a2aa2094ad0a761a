"""Letters and numbers that another program changed before the file was saved."""

from decimal import Decimal

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from rrpolicy.arrays import Floats
from rrpolicy.notes import Note
from rrpolicy.tables.log import Log
from rrpolicy.tables.values import holds_numbers

LOST = "\ufffd"
"""Stands for a letter that cannot be read."""
_GLANCE = 2000
# A spreadsheet shows 6 digits of a number that has 12 or more, and holds no more than 15.
_LONG = r"[0-9]{12,}|[1-9]([.,][0-9]{1,5})?E\+[1-9][0-9]"
_ROUNDED = r"[0-9]{6}0+|[0-9]{15}0+|.*E.*"


def note_lost_letters(log: Log, name: str, cells: pa.ChunkedArray, rows_before: int = 0) -> None:
    """Grave, since a damaged answer counts as a category of its own."""
    if lost := pc.indices_nonzero(pc.match_substring(cells, LOST)).to_pylist():
        row = rows_before + lost[0] + 1
        log.warn("lost_letters", column=name, row=row, rows=len(lost), grave=True)


def note_lost_in_labels(log: Log, name: str, labels: list[str]) -> None:
    if damaged := [text for text in (name, *labels) if LOST in text]:
        log.warn("lost_in_label", column=name, texts=damaged)


def without_float_tails(values: Floats) -> Floats:
    """0.3 for .30000001, if most of the long values are 4-byte floats written out as text."""
    for part in (values[:_GLANCE], values):
        with np.errstate(all="ignore"):
            places = 5 - np.floor(np.log10(np.abs(part)))
            scale = 10.0**places
            short = np.rint(part * scale) / scale
            long = (np.abs(part - short) * scale > 1e-7) & (part != np.rint(part))
            tailed = long & (np.abs(part - short.astype(np.float32)) * scale < 0.0051)
        if 2 * tailed.sum() < long.sum():
            return values
    return np.where(tailed, short, values)


def note_lost_thousands(log: Log, name: str, values: Floats) -> None:
    """Where the point is the decimal mark, 1.250 typed for 1250 is stored as 1.25.

    That leaves small fractions, far below whole numbers that stop at 999.
    """
    sizes = np.abs(values[: 50 * _GLANCE])
    hundreds, fractions = sizes[(sizes >= 100) & (sizes < 1000)], sizes[sizes > np.floor(sizes)]
    if len(fractions) < 5 or not 1 < fractions.min() <= fractions.max() < 100:
        return
    typed = (np.round(fractions, 3) == fractions).all() and len(np.unique(hundreds)) >= 5
    if typed and np.median(hundreds) > 20 * np.median(fractions):
        about = {"small": fractions[0], "large": hundreds[0], "meant": round(1000 * fractions[0])}
        log.warn("lost_thousands", column=name, rows=len(fractions), grave=True, **about)


def rounded_ids(column: pd.Series) -> Note | None:
    """A grave note if most of the long ids have lost their last digits."""
    ids, narrow = column.dropna().iloc[: 50 * _GLANCE], False
    if holds_numbers(ids):
        ids = ids[ids > 2**24].drop_duplicates().iloc[:_GLANCE]
        # Stata's default type has only even numbers from there on, and then ever fewer.
        narrow = (
            len(ids) > 20 and (ids.astype("f4").astype(float) == ids).all() and (ids % 10).any()
        )
        ids = ids.map(lambda number: f"{Decimal(str(number)).normalize():f}")
    ids = ids.astype("str").str.strip()
    long = ids[ids.str.fullmatch(_LONG)]
    rounded = ids if narrow else long[long.str.fullmatch(_ROUNDED)]
    if rounded.nunique() < 2 or 2 * len(rounded) < len(long):
        return None
    return Note("rounded_ids", "warning", column=column.name, text=rounded.iloc[0], grave=True)
