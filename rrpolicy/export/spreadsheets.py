"""Write tables and scored lists as CSV, Excel and Parquet. Text is never run as a formula."""

import io
import math
from collections.abc import Iterator
from itertools import chain
from pathlib import Path
from typing import IO, Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq
import xlsxwriter

from rrpolicy.arrays import Ints
from rrpolicy.errors import InputError
from rrpolicy.files import PathLike
from rrpolicy.study.arms import Arms

EXCEL_ROWS, EXCEL_COLUMNS, EXCEL_CHARACTERS = 1_048_575, 16_384, 32_767
EXCEL_MIME = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"

_EXCEL_DIGITS = 15
_BYTE_ORDER_MARK = b"\xef\xbb\xbf"
_FORMULA = r"^\s*[=+@-]"
_NEGATIVE_NUMBER = r"^\s*-([0-9.,]+([eE][+-]?[0-9]+)?%?)?\s*$"


def csv_bytes(frame: pd.DataFrame) -> bytes:
    """Without the index, and marked as UTF-8 so that Excel shows accents."""
    table = arrow_table(frame)
    return _BYTE_ORDER_MARK + csv_header(table) + csv_rows(table)[0]


def csv_header(table: pa.Table, delimiter: str = ",") -> bytes:
    names = table.column_names
    return csv_rows(pa.table([[name] for name in names], names), delimiter)[0]


def csv_rows(table: pa.Table, delimiter: str = ",") -> tuple[bytes, int]:
    """The rows as lines, and how many cells were given an apostrophe to keep them as text."""
    columns, guarded = [], 0
    for name, column in zip(table.column_names, table.columns, strict=True):
        cells = _as_text(name, column)
        if not _is_numeric(column):
            cells, count = _guarded(cells)
            cells, guarded = _quoted(cells, delimiter), guarded + count
        columns.append(cells)
    if not len(table) or not columns:
        return b"", 0
    columns[-1] = _joined(columns[-1], "\n")
    lines = pc.binary_join_element_wise(*columns, _text(delimiter))
    whole = pc.binary_join(pa.LargeListArray.from_arrays([0, len(lines)], lines), _text(""))
    return whole[0].as_buffer().to_pybytes(), guarded


def workbook(table: pa.Table) -> bytes:
    """One sheet. Whole numbers too long for Excel are stored as text."""
    check_excel_size(*table.shape)
    stream = io.BytesIO()
    # Unless told to work in memory, the writer puts the rows in temporary files.
    with xlsxwriter.Workbook(stream, {"in_memory": True}) as book:
        sheet, bold = book.add_worksheet(), book.add_format({"bold": True, "num_format": "@"})
        text, whole = book.add_format({"num_format": "@"}), book.add_format({"num_format": "0"})
        sheet.freeze_panes(1, 0)
        for j, (name, column) in enumerate(zip(table.column_names, table.columns, strict=True)):
            sheet.set_column(j, j, min(max(len(name) + 2, 18), 40))
            _write_text(sheet, 0, j, name, bold)
            cells = column if _is_numeric(column) else _as_text(name, column)
            for i, cell in enumerate(cells.to_pylist(), 1):
                if cell is None or cell == "" or cell != cell:
                    continue
                if isinstance(cell, str) or not _fits_excel(cell):
                    _write_text(sheet, i, j, str(cell), text)
                else:
                    sheet.write_number(i, j, cell, whole if cell == int(cell) else None)
    return stream.getvalue()


def check_excel_size(rows: int, columns: int) -> None:
    if rows > EXCEL_ROWS or columns > EXCEL_COLUMNS:
        raise InputError(
            f"An Excel sheet holds at most {EXCEL_ROWS:,} rows and {EXCEL_COLUMNS:,} columns. "
            "Save this table as CSV instead."
        )


def arrow_table(frame: pd.DataFrame) -> pa.Table:
    columns = []
    for j in range(frame.shape[1]):
        column = frame.iloc[:, j]
        try:
            columns.append(pa.array(column, from_pandas=True))
        except (pa.ArrowException, OverflowError):
            columns.append(pa.array(column.map(str, na_action="ignore"), pa.string()))
    return pa.table(columns, [str(name) for name in frame.columns])


def _is_numeric(column: pa.ChunkedArray) -> bool:
    return pa.types.is_integer(column.type) or pa.types.is_floating(column.type)


def _as_text(name: str, column: pa.ChunkedArray) -> pa.Array:
    try:
        return pc.fill_null(column.cast(pa.large_string()), "").combine_chunks()
    except pa.ArrowException:
        raise InputError(
            f"Column '{name}' holds lists or binary data, which a spreadsheet cannot. "
            "Write a Parquet file instead."
        ) from None


def _guarded(cells: pa.Array) -> tuple[pa.Array, int]:
    risky = pc.match_substring_regex(cells, _FORMULA)
    if pc.all(pc.match_substring_regex(cells.filter(risky), _NEGATIVE_NUMBER), min_count=0).as_py():
        return cells, 0
    risky = pc.and_not(risky, pc.match_substring_regex(cells, _NEGATIVE_NUMBER))
    return pc.if_else(risky, _joined("'", cells), cells), risky.true_count


def _quoted(cells: pa.Array, delimiter: str) -> pa.Array:
    # Semicolons and tabs too: Excel splits on them in some countries, and could expose a formula.
    marks = f'";\t\r\n{delimiter}'
    stored = bytes(cells.buffers()[2] or b"")
    if not any(mark.encode() in stored for mark in marks):
        return cells
    wrapped = _joined('"', pc.replace_substring(cells, '"', '""'), '"')
    return pc.if_else(pc.match_substring_regex(cells, f"[{marks}]"), wrapped, cells)


def _joined(*parts: pa.Array | str) -> pa.Array:
    typed = [_text(part) if isinstance(part, str) else part for part in parts]
    return pc.binary_join_element_wise(*typed, _text(""))


def _text(text: str) -> pa.Scalar:
    return pa.scalar(text, pa.large_string())


def _fits_excel(number: float) -> bool:
    return abs(number) < 10**_EXCEL_DIGITS if isinstance(number, int) else math.isfinite(number)


def _write_text(sheet: Any, row: int, column: int, text: str, style: Any) -> None:
    if len(text) > EXCEL_CHARACTERS:
        raise InputError(
            f"Row {row:,} has a cell of more than {EXCEL_CHARACTERS:,} characters, which Excel "
            "would cut short. Save this table as CSV instead."
        )
    if text.startswith("<r>") and text.endswith("</r>"):
        # The writer would take this for its own markup, and store it unescaped.
        sheet.write_rich_string(row, column, text[0], text[1], text[2:], style)
    else:
        sheet.write_string(row, column, text, style)


ARM_COLUMN = "assigned_arm"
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
        kept = []
        for table in every:
            kept.append(table)
            check_excel_size(sum(map(len, kept)), table.num_columns)
        stream.write(list_workbook(pa.concat_tables(kept), id_column))
    else:
        delimiter = "\t" if suffix == ".tsv" else ","
        stream.write(csv_header(first, delimiter))
        for table in every:
            lines, count = csv_rows(table, delimiter)
            stream.write(lines)
            guarded += count
    return guarded
