"""Decode one sheet of a workbook into CSV."""

import csv
import io
import re
from dataclasses import replace
from datetime import date, datetime, time, timedelta
from functools import cache
from typing import Any

from python_calamine import (
    CalamineWorkbook,
    MergedCellsNotSupported,
    SheetTypeEnum,
    SheetVisibleEnum,
)

from rrpolicy.tables.decoding import Reply, too_large
from rrpolicy.tables.decoding.rewriting import without_formats, without_gaps
from rrpolicy.tables.decoding.sheet import Sheet
from rrpolicy.tables.decoding.sheet_choice import Glance, choose_sheet
from rrpolicy.tables.times import DAY, Counting, duration_text

_ORIGIN = datetime(1899, 12, 30)
_FIRST_DAYS = {1900: 0, 1904: 1462}  # The two years that a workbook may count from.
# The library leaves an OpenDocument duration of a day or more as the file writes it.
_LONG_DURATION = re.compile(r"PT(?P<hours>\d{1,9})H(?P<minutes>\d\d)M(?P<seconds>\d\d(?:\.\d+)?)S")
_TIMES = {date, datetime, time, timedelta}


def decode(data: bytes, request: dict[str, Any]) -> Reply:
    """Fractions are prefixed with `request["stored"]`."""
    data, gaps = without_gaps(data)
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    visible = {
        sheet.name: sheet.visible == SheetVisibleEnum.Visible
        for sheet in book.sheets_metadata
        if sheet.typ == SheetTypeEnum.WorkSheet
    }

    @cache
    def unformatted() -> CalamineWorkbook:
        return CalamineWorkbook.from_filelike(io.BytesIO(without_formats(data)))

    def load(name: str) -> Sheet:
        try:
            source = book.get_sheet_by_name(name, load_merged_cells=True)
            merges = source.merged_cell_ranges
        except MergedCellsNotSupported:  # OpenDocument
            source, merges = book.get_sheet_by_name(name, load_merged_cells=False), []
        return Sheet(
            source,
            merges,
            gaps.get(name),
            lambda: unformatted().get_sheet_by_name(name, load_merged_cells=False),
        )

    name, rivals = request["sheet"], list[str]()
    if name is None and len(visible) > 1:
        name, rivals = choose_sheet([Glance.at(load(n), shown) for n, shown in visible.items()])
    name = next(iter(visible)) if name is None else name
    reply: dict[str, Any] = {"sheets": list(visible), "sheet": name, "rivals": rivals}
    if name not in visible:
        return reply, []
    sheet = load(name)
    reply |= {"rows": max(len(sheet.rows) - 1, 0), "columns": sheet.width, "strays": sheet.strays}
    if not sheet.rows or too_large(reply, request):
        return reply, []
    reply["merged"] = sheet.fill_merged()
    timed = [
        j for j, cells in enumerate(zip(*sheet.rows.values(), strict=True)) if _is_timed(cells)
    ]
    reply["times"] = [_write_times(sheet, column) for column in timed]

    def written(cell: object) -> str:
        if isinstance(cell, float):
            whole = cell.is_integer() and abs(cell) < 2**63
            return str(int(cell)) if whole else request["stored"] + repr(cell)
        if isinstance(cell, str) and (span := _LONG_DURATION.fullmatch(cell)):
            cell = timedelta(**{step: float(count) for step, count in span.groupdict().items()})
        return duration_text(cell.total_seconds()) if isinstance(cell, timedelta) else str(cell)

    text = io.StringIO()
    rows = (sheet.rows.get(row, ()) for row in range(max(sheet.rows) + 1))
    csv.writer(text).writerows(map(written, cells) for cells in rows)
    return reply, [text.getvalue().encode()]


def _is_timed(cells: tuple[Any, ...]) -> bool:
    """Whether a column holds dates or durations, with nothing else but a few numbers or codes."""
    kinds = [*map(type, cells)]
    if _TIMES.isdisjoint(kinds):
        return False
    numbers = {cell for cell in cells if type(cell) in (int, float)}
    return sum(kind in _TIMES for kind in kinds) >= len(numbers)


def _write_times(sheet: Sheet, column: int) -> dict[str, Any]:
    """Put a column of dates or of durations in words. Returns its codes and impossible cells."""
    cells = {
        n: row[column] for n, row in sheet.rows.items() if type(row[column]) not in (str, bool)
    }
    days = {row: _days(cell) for row, cell in cells.items()}
    # A format such as h:mm turns 26 hours into a moment on the calendar's first day.
    dates = [cell for cell in cells.values() if isinstance(cell, date)]
    dates = [cell for cell in dates if type(cell) is date or cell.year not in _FIRST_DAYS]
    dated = len(dates) > sum(type(cell) in _TIMES for cell in cells.values()) / 2
    counting = Counting("date" if dated else "duration", _ORIGIN, DAY)
    codes = counting.codes(set(days.values()))
    impossible, coded = [], 0
    for row, cell in cells.items():
        text = counting.text(days[row])
        if days[row] in codes:
            cell, coded = float(days[row]), coded + 1
        elif text is None or (dated and isinstance(cell, time)):
            impossible.append((sheet.address(row, column), days[row]))
            cell = ""
        elif row in sheet.bare_rows:
            cell = replace(counting, kind="datetime").text(cell) if dated and cell % 1 else text
        elif not dated and isinstance(cell, date) and cell.year in _FIRST_DAYS:
            cell = counting.text(days[row] - _FIRST_DAYS[cell.year])
        sheet.rows[row][column] = cell
    return {"column": column, "codes": codes, "coded": coded, "impossible": impossible}


def _days(cell: Any) -> float:
    """The number that the sheet stores."""
    if isinstance(cell, time):
        cell = datetime.combine(_ORIGIN, cell) - _ORIGIN
    elif isinstance(cell, date):
        cell = datetime.fromisoformat(cell.isoformat()).replace(tzinfo=None) - _ORIGIN
        # Excel counts a 29 February 1900.
        cell -= timedelta(days=1 < cell.days < 61)
    return float(cell / timedelta(days=1) if isinstance(cell, timedelta) else cell)
