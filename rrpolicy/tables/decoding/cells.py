"""A sheet's cells and merged ranges, from the libraries that read workbooks.

calamine reads every format, and is five times as quick as the others. They are imported only for
the rare sheet that it cannot hold, or cannot give exactly.
"""

import io
import zipfile
from collections.abc import Iterable, Iterator
from datetime import datetime, time, timedelta
from typing import Any

from python_calamine import (
    CalamineError,
    CalamineWorkbook,
    CellError,
    CellErrorType,
    MergedCellsNotSupported,
)

from rrpolicy.notes import Note

Rows = dict[int, list[Any]]
"""The rows that hold something, by their position from 0, each up to its last filled cell."""
_MIDNIGHT = time()


def sheet_cells(book: CalamineWorkbook, data: bytes, name: str) -> tuple[Rows, int, list[Any]]:
    """The rows, the column at which they start, and the corners of each merged range."""
    try:
        try:
            sheet = book.get_sheet_by_name(name, load_merged_cells=True)
            merges = sheet.merged_cell_ranges
        except MergedCellsNotSupported:  # OpenDocument
            sheet, merges = book.get_sheet_by_name(name, load_merged_cells=False), []
        rows = _filled(sheet.iter_rows(preserve_errors=True) if sheet.start else ())
    except (CalamineError, OverflowError) as error:  # The first, for a cell in a far corner.
        if not _is_xlsx(data):
            too_long = OverflowError(Note("unreadable.duration", sheet=name))
            raise too_long if isinstance(error, OverflowError) else error from None
        ranges = (merged.bounds for merged in _xlsx(data)[name].merged_cells.ranges)
        merges = [((top - 1, left - 1), (end - 1, right - 1)) for left, top, right, end in ranges]
        return _filled(_xlsx_rows(data, name)), 0, merges
    left = sheet.start[1] if sheet.start else 0
    # calamine gives midnight for a code such as -99 in a cell formatted as a date or a time.
    if doubtful := {number for number, cells in rows.items() if _MIDNIGHT in cells}:
        for number, stored in enumerate(_with_negative_times(data, name)):
            for column, cell in enumerate(stored[left:] if number in doubtful else ()):
                if isinstance(cell, float) and cell < 0:
                    rows[number][column] = cell
    return rows, left, merges


def _filled(lines: Iterable[list[Any]]) -> Rows:
    rows = {}
    for number, cells in enumerate(lines):
        # A formula dragged below the table leaves rows of nothing but errors.
        if cells.count("") < len(cells) and any(
            c != "" and type(c) is not CellError for c in cells
        ):
            while cells[-1] == "":
                cells.pop()
            rows[number] = cells
    return rows


def _is_xlsx(data: bytes) -> bool:
    return data[:2] == b"PK" and "xl/workbook.xml" in zipfile.ZipFile(io.BytesIO(data)).namelist()


def _with_negative_times(data: bytes, name: str) -> Iterable[list[Any]]:
    if data[:2] == b"PK":
        return _xlsx_rows(data, name) if _is_xlsx(data) else ()
    import xlrd

    sheet = xlrd.open_workbook(file_contents=data, logfile=io.StringIO()).sheet_by_name(name)
    return map(sheet.row_values, range(sheet.nrows))


def _xlsx(data: bytes, read_only: bool = False) -> Any:
    import openpyxl

    return openpyxl.load_workbook(io.BytesIO(data), read_only, data_only=True, keep_links=False)


def _xlsx_rows(data: bytes, name: str) -> Iterator[list[Any]]:
    """In calamine's types, except that a date below zero is the number stored."""
    book = _xlsx(data, read_only=True)

    def value(cell: Any) -> Any:
        held = cell.value
        if cell.data_type == "e":
            return CellError(CellErrorType.Other, held)
        if isinstance(held, datetime) and held < book.epoch:
            return (held - book.epoch) / timedelta(days=1)
        if isinstance(held, datetime) and held.time() == _MIDNIGHT:
            return held.date()
        return "" if held is None else float(held) if type(held) is int else held

    book[name].reset_dimensions()  # Or each row is padded out to the farthest cell of any.
    return ([*map(value, cells)] for cells in book[name].rows)
