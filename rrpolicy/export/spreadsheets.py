"""Write tables and scored lists as CSV, Excel and Parquet. Text is never run as a formula."""

import codecs
import io
from collections.abc import Collection, Iterator
from datetime import date, datetime
from itertools import chain
from pathlib import Path
from typing import IO, Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq
import xlsxwriter
from pyarrow import csv as arrow_csv

from rrpolicy.arrays import Ints
from rrpolicy.errors import InputError
from rrpolicy.files import PathLike
from rrpolicy.notes import Note
from rrpolicy.study.arms import Arms

EXCEL_ROWS, EXCEL_COLUMNS, EXCEL_CHARACTERS = 1_048_575, 16_384, 32_767
# About a gigabyte, for a workbook that is built in memory.
EXCEL_CELLS_IN_MEMORY = 3_000_000
EXCEL_MIME = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"

ARM_COLUMN = "assigned_arm"
ADDED_COLUMNS = ("assigned_reason", "outside_study", ARM_COLUMN)
SUFFIXES = (".csv", ".tsv", ".parquet", ".xlsx")

_EXCEL_DIGITS, _ROWS_AT_A_TIME = 15, 10_000
_EXCEL_FORMATS = {str: "@", int: "0", date: "yyyy-mm-dd", datetime: "yyyy-mm-dd hh:mm:ss"}
_PLAIN_NUMBER = r"^-?(0|[1-9][0-9]{0,14})(\.0|\.[0-9]*[1-9])?([eE][+-][0-9]{1,2})?$"
_MAYBE_THOUSANDS = r"^-?[1-9][0-9]{0,2}\.[0-9]{3}$"
_FORMULA = r"^\s*[=+@-]"
_NEGATIVE_NUMBER = r"^\s*-([0-9.,]+([eE][+-]?[0-9]+)?%?)?\s*$"


def csv_bytes(frame: pd.DataFrame) -> bytes:
    """Without the index, and marked as UTF-8 so that Excel shows accents."""
    stream = io.BytesIO()
    write_tables(iter([arrow_table(frame)]), stream, ".csv")
    return codecs.BOM_UTF8 + stream.getvalue()


def _write_csv(table: pa.Table, stream: IO[bytes], delimiter: str) -> int:
    columns, guarded, quoted = [], 0, False
    # Semicolons and tabs too: Excel splits on them in some countries, and could expose a formula.
    marks = f'[";\t\r\n{delimiter}]'
    for name, given in zip(table.column_names, map(_plain, table.columns), strict=True):
        cells = cells_as_text(name, given)
        if not (pa.types.is_integer(given.type) or pa.types.is_floating(given.type)):
            cells, count = _guarded(cells)
            guarded += count
            quoted = quoted or pc.match_substring_regex(cells, marks).true_count > 0
        columns.append(cells)
    # Arrow quotes either every cell or none.
    style = arrow_csv.WriteOptions(
        include_header=False, delimiter=delimiter, quoting_style="needed" if quoted else "none"
    )
    arrow_csv.write_csv(pa.table(columns, table.column_names), stream, style)
    return guarded


def workbook(table: pa.Table, untyped: Collection[str] = (), scratch: Path | None = None) -> bytes:
    """One sheet. What Excel cannot hold exactly, such as a long whole number, is stored as text.
    Numerals become numbers only in the `untyped` columns. Its rows wait in a `scratch` folder, or
    else in memory."""
    check_excel_size(*table.shape)
    stream, names = io.BytesIO(), table.column_names
    texts = [
        cells_as_text(name, _plain(cells)) for name, cells in zip(names, table.columns, strict=True)
    ]
    typed = [
        _numbers_in(text) if name in untyped and column.type == pa.string() else _plain(column)
        for name, column, text in zip(names, table.columns, texts, strict=True)
    ]
    kept = {"constant_memory": True, "tmpdir": scratch} if scratch else {"in_memory": True}
    with xlsxwriter.Workbook(stream, kept | {"use_zip64": bool(scratch)}) as book:
        sheet, bold = book.add_worksheet(), book.add_format({"bold": True, "num_format": "@"})
        styles = {kind: book.add_format({"num_format": f}) for kind, f in _EXCEL_FORMATS.items()}
        sheet.freeze_panes(1, 0)
        for j, name in enumerate(names):
            sheet.set_column(j, j, min(max(len(name) + 2, 18), 40))
            _write_text(sheet, 0, j, name, bold)
        for i, row in enumerate(zip(_rows(typed), _rows(texts), strict=True), 1):
            for j, (cell, written) in enumerate(zip(*row, strict=True)):
                if (value := _in_excel(cell)) is not None:
                    sheet.write(i, j, value, styles.get(type(value)))
                elif written and cell == cell:
                    _write_text(sheet, i, j, written, styles[str])
    return stream.getvalue()


def _rows(columns: list[pa.Array]) -> Iterator[tuple[Any, ...]]:
    for start in range(0, len(columns[0]), _ROWS_AT_A_TIME):
        yield from zip(*(c.slice(start, _ROWS_AT_A_TIME).to_pylist() for c in columns), strict=True)


def _numbers_in(text: pa.Array) -> pa.Array:
    """The numbers that a column of text stands for. None do if any, as 007, 1.10 and 1.250, would
    look different or may mean something else."""

    def matching(pattern: str) -> pa.Array:
        return pc.match_substring_regex(text, pattern)

    plain = matching(_PLAIN_NUMBER)
    doubted = 0 < matching(_MAYBE_THOUSANDS).true_count == matching(r"[0-9]\.").true_count
    if doubted or plain.true_count < matching("[0-9]").true_count:
        return text
    return pc.if_else(plain, text, None).cast(pa.float64())


def _in_excel(cell: Any) -> float | date | None:
    """None for a cell that must be written as text."""
    if isinstance(cell, int | float) and abs(cell) < 10**_EXCEL_DIGITS:
        return int(cell) if isinstance(cell, float) and cell.is_integer() else cell
    if isinstance(cell, date) and cell.year > 1900 and not getattr(cell, "tzinfo", None):
        return cell.to_pydatetime(warn=False) if isinstance(cell, pd.Timestamp) else cell
    return None


def check_excel_size(rows: int, columns: int) -> None:
    if rows > EXCEL_ROWS or columns > EXCEL_COLUMNS:
        raise InputError(Note("spreadsheet.too_large", rows=EXCEL_ROWS, columns=EXCEL_COLUMNS))


def arrow_table(frame: pd.DataFrame) -> pa.Table:
    columns = []
    for j in range(frame.shape[1]):
        column = frame.iloc[:, j]
        try:
            columns.append(pa.array(column, from_pandas=True))
        except (pa.ArrowException, OverflowError):
            columns.append(pa.array(column.map(str, na_action="ignore"), pa.string()))
    return pa.table(columns, [str(name) for name in frame.columns])


def _plain(column: pa.ChunkedArray) -> pa.ChunkedArray:
    """Categories as their values, and a 4-byte float as it was typed."""
    if pa.types.is_dictionary(column.type):
        column = column.cast(column.type.value_type)
    return column.cast(pa.string()).cast(pa.float64()) if column.type == pa.float32() else column


def cells_as_text(name: str, column: pa.ChunkedArray) -> pa.Array:
    try:
        text = column.cast(pa.large_string())
    except pa.ArrowException:
        raise InputError(Note("spreadsheet.nested", column=name)) from None
    if column.type == pa.float64():  # Arrow would write a telephone number as 2.5e+11.
        whole = pc.and_(pc.equal(column, pc.floor(column)), pc.less(pc.abs(column), 2.0**63))
        text = pc.coalesce(pc.if_else(whole, column, None).cast(pa.int64()).cast(text.type), text)
    return (pc.utf8_upper(text) if column.type == pa.bool_() else text).combine_chunks()


def _guarded(cells: pa.Array) -> tuple[pa.Array, int]:
    risky = pc.match_substring_regex(cells, _FORMULA)
    if risky.true_count:
        risky = pc.and_not(risky, pc.match_substring_regex(cells, _NEGATIVE_NUMBER))
        cells = pc.if_else(risky, pc.utf8_replace_slice(cells, 0, 0, "'"), cells)
    return cells, risky.true_count


def _write_text(sheet: Any, row: int, column: int, text: str, style: Any) -> None:
    if len(text) > EXCEL_CHARACTERS:
        raise InputError(Note("spreadsheet.long_cell", row=row, most=EXCEL_CHARACTERS))
    if text.startswith("<r>") and text.endswith("</r>"):
        # The writer would take this for its own markup, and store it unescaped.
        sheet.write_rich_string(row, column, text[0], text[1], text[2:], style)
    else:
        sheet.write_string(row, column, text, style)


def arm_cells(arms: Arms, arm: Ints) -> pa.Array:
    """Each row's arm as the study's data stored it."""
    text = any(isinstance(value, str) or abs(value) >= 2**63 for value in arms.values)
    stored = [str(value) for value in arms.values] if text else np.array(arms.values)
    return pa.array(stored).take(arm)


def output_suffix(path: PathLike) -> str:
    if (suffix := Path(path).suffix.lower()) not in SUFFIXES:
        raise InputError(Note("spreadsheet.suffix", suffixes=SUFFIXES))
    return suffix


def write_tables(
    tables: Iterator[pa.Table],
    stream: IO[bytes],
    suffix: str,
    untyped: Collection[str] = (),
    scratch: Path | None = None,
) -> int:
    """Returns how many cells were given an apostrophe to keep them as text."""
    first = next(tables)
    every, guarded = chain([first], tables), 0
    if suffix == ".parquet":
        with pq.ParquetWriter(stream, first.schema) as writer:
            for table in every:
                writer.write_table(table)
    elif suffix == ".xlsx":
        stream.write(workbook(pa.concat_tables(every), untyped, scratch))
    else:
        delimiter = "\t" if suffix == ".tsv" else ","
        names = first.column_names
        _write_csv(pa.table([[name] for name in names], names), stream, delimiter)
        guarded = sum(_write_csv(table, stream, delimiter) for table in every)
    return guarded
