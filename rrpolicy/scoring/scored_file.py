"""Write a list of households with their arms, a batch at a time."""

from collections.abc import Iterable, Iterator
from itertools import chain
from pathlib import Path
from typing import IO

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq

from rrpolicy.arrays import Ints
from rrpolicy.design.arms import Arms
from rrpolicy.errors import InputError
from rrpolicy.files import PathLike
from rrpolicy.scoring.batches import ARM_COLUMN
from rrpolicy.scoring.spreadsheets import check_excel_size, csv_header, csv_rows, workbook

SUFFIXES = (".csv", ".tsv", ".parquet", ".xlsx")
_PLAIN_NUMBER = r"^-?(0|[1-9][0-9]{0,14})(\.[0-9]+)?([eE][+-][0-9]{1,2})?$"


def with_arms(cells: pa.Table, arms: Arms, arm: Ints) -> pa.Table:
    """The cells, and then each row's arm as the study's data stored it."""
    text = any(isinstance(value, str) or abs(value) >= 2**63 for value in arms.values)
    stored = [str(value) for value in arms.values] if text else np.array(arms.values)
    return cells.append_column(ARM_COLUMN, pa.array(stored).take(arm))


def output_suffix(path: PathLike) -> str:
    if (suffix := Path(path).suffix.lower()) not in SUFFIXES:
        raise InputError(f"End the output's name with its format: {', '.join(SUFFIXES)}.")
    return suffix


def list_workbook(table: pa.Table, id_column: str | None) -> bytes:
    """The cells of a CSV file arrive as text. Columns of plain numbers become numbers again."""
    for j, (name, cells) in enumerate(zip(table.column_names, table.columns, strict=True)):
        if cells.type == pa.string() and name not in (id_column, ARM_COLUMN):
            cells = pc.if_else(pc.equal(cells, ""), None, cells)
            if pc.all(pc.match_substring_regex(cells, _PLAIN_NUMBER)).as_py():
                table = table.set_column(j, name, cells.cast(pa.float64()))
    return workbook(table)


def write_tables(
    tables: Iterator[pa.Table], stream: IO[bytes], suffix: str, id_column: str | None
) -> int:
    """Returns how many cells were given an apostrophe to keep them as text."""
    first = next(tables)
    every, guarded = chain([first], tables), 0
    if suffix == ".parquet":
        with pq.ParquetWriter(stream, first.schema) as writer:
            for table in every:
                writer.write_table(table)
    elif suffix == ".xlsx":
        stream.write(list_workbook(_gathered(every), id_column))
    else:
        delimiter = "\t" if suffix == ".tsv" else ","
        stream.write(csv_header(first, delimiter))
        for table in every:
            lines, count = csv_rows(table, delimiter)
            stream.write(lines)
            guarded += count
    return guarded


def _gathered(tables: Iterable[pa.Table]) -> pa.Table:
    kept = []
    for table in tables:
        kept.append(table)
        check_excel_size(sum(map(len, kept)), table.num_columns)
    return pa.concat_tables(kept)
