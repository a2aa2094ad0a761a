"""Find the sheet of a workbook that holds the data, and decode it into CSV."""

import csv
import io
import re
from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from itertools import islice
from typing import Any

from python_calamine import CalamineWorkbook, CellError, SheetTypeEnum, SheetVisibleEnum

from rrpolicy.tables.decoding import DAY, ERRORS, Counting, duration_text, too_large
from rrpolicy.tables.decoding.cells import sheet_cells

_FAR = 20
_MOST_STRAYS = 10

_CODEBOOK = re.compile(
    r"code ?book|dictionar|dictionnaire|diccionario|read ?me|notes|metadata|variables|labels|"
    r"legend|about|instructions|choices",
    re.I,
)
# How KoboToolbox, Ona, ODK, SurveyCTO and Survey123 tie a repeat group's rows to the main sheet.
_PARENT_KEY = re.compile(r"_?parent_?(index|table_name|key|globalid|rowid)|_submission__(uu)?id")
_ROSTER = re.compile(r"roster|repeat|member|membre|miembro|membro", re.I)

_ORIGIN = datetime(1899, 12, 30)
_FIRST_DAYS = {1900: 0, 1904: 1462}  # The two years that a workbook may count from.
# The library leaves an OpenDocument duration of a day or more as the file writes it.
_LONG_DURATION = re.compile(r"PT(?P<hours>\d{1,9})H(?P<minutes>\d\d)M(?P<seconds>\d\d(?:\.\d+)?)S")
_TIMES = {date, datetime, time, timedelta}


def decode(data: bytes, request: dict[str, Any]) -> dict[str, Any]:
    """Fractions are prefixed with `request["stored"]`."""
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    visible = {
        sheet.name: sheet.visible == SheetVisibleEnum.Visible
        for sheet in book.sheets_metadata
        if sheet.typ == SheetTypeEnum.WorkSheet
    }
    name, rivals = request["sheet"], dict[str, bool]()
    if name is None and len(visible) > 1:
        name, rivals = choose_sheet([Glance.at(_Sheet(book, data, n), visible[n]) for n in visible])
    name = next(iter(visible)) if name is None else name
    reply: dict[str, Any] = {"sheets": list(visible), "sheet": name, "rivals": rivals}
    if name not in visible:
        return reply
    sheet = _Sheet(book, data, name)
    reply |= {"rows": max(len(sheet.rows) - 1, 0), "columns": sheet.width, "strays": sheet.strays}
    if not sheet.rows or too_large(reply, request):
        return reply
    reply["merged"] = sheet.fill_merged()
    timed = [j for j, cells in enumerate(sheet.columns()) if _is_timed(cells)]
    reply["times"] = [_write_times(sheet, column) for column in timed]
    reply["types"] = [[t.__name__ for t in {*map(type, cells)}] for cells in sheet.columns()]

    def written(cell: object) -> str:
        if isinstance(cell, float):
            whole = cell.is_integer() and abs(cell) < 2**63
            return str(int(cell)) if whole else request["stored"] + repr(cell)
        if isinstance(cell, CellError):
            return cell.value if cell.value in ERRORS else ERRORS[0]
        if isinstance(cell, str) and (span := _LONG_DURATION.fullmatch(cell)):
            cell = timedelta(**{step: float(count) for step, count in span.groupdict().items()})
        return duration_text(cell.total_seconds()) if isinstance(cell, timedelta) else str(cell)

    text = io.StringIO()
    rows = (sheet.rows.get(row, ()) for row in range(max(sheet.rows) + 1))
    csv.writer(text).writerows(map(written, cells) for cells in rows)
    return reply | {"data": [text.getvalue().encode()]}


class _Sheet:
    """A table whose first column is the sheet's column `left`."""

    def __init__(self, book: CalamineWorkbook, data: bytes, name: str) -> None:
        rows, self.left, self.merges = sheet_cells(book, data, name)
        self.name, self.rows = name, rows
        self.strays: list[tuple[int, int, bool]] = []
        """The row and column of each cell left out, and whether it holds more than spaces."""
        for row in _far_lines(rows, lambda row: _count_written(rows[row])):
            self._note_strays(row, rows.pop(row), 0)
        self._drop_far_columns()

    def columns(self) -> Iterable[tuple[Any, ...]]:
        return zip(*self.rows.values(), strict=True)

    def fill_merged(self) -> int:
        """Repeat a cell that is merged downwards in each row it spans. Returns how many it did."""
        spans = defaultdict(list)
        for (first, column), (last, right) in self.merges:
            if column == right and last > first and 0 <= column - self.left < self.width:
                spans[column - self.left].append((first, last))
        filled, end = set(), max(self.rows, default=0)
        for column, tall in spans.items():
            # One tall cell in a column is a heading over two rows.
            if len(tall) == 1:
                continue
            for first, last in tall:
                value = self.rows[first][column] if first in self.rows else ""
                for row in range(first + 1, min(last, end) + 1):
                    self.rows.setdefault(row, [""] * self.width)[column] = value
                    filled.add(row)
        return len(filled)

    def _drop_far_columns(self) -> None:
        def count(column: int) -> int:
            return _count_written([cells[column] for cells in rows if column < len(cells)])

        rows = self.rows.values()
        used = {j for cells in rows for j, cell in enumerate(cells) if cell != ""}
        self.width = max(used - set(_far_lines(sorted(used), count)), default=-1) + 1
        for row, cells in list(self.rows.items()):
            self._note_strays(row, cells, self.width)
            cells[self.width :] = [""] * (self.width - len(cells))
            if cells.count("") == self.width:
                del self.rows[row]

    def _note_strays(self, row: int, cells: list[Any], start: int) -> None:
        for column, cell in enumerate(cells[start:], start):
            if cell != "" and type(cell) is not CellError:
                self.strays.append((row, self.left + column, bool(str(cell).strip())))


def _count_written(cells: list[Any]) -> int:
    return sum(type(cell) is not CellError and bool(str(cell).strip()) for cell in cells)


def _far_lines(used: Iterable[int], count: Callable[[int], int]) -> list[int]:
    """The last rows or columns, if they lie far from the table and hold very little."""
    lines = list(used)
    cut, cells = len(lines), 0
    most = min(2, max([*map(count, lines[:_FAR]), 2]) // 2)
    for at in range(len(lines) - 1, 0, -1):
        cells += (here := count(lines[at]))
        if here > most or cells > _MOST_STRAYS:
            break
        if lines[at] - lines[at - 1] > _FAR:
            cut = at
    # What is left must be a table, and not its title.
    return lines[cut:] if cut > 1 or not cells else []


@dataclass(frozen=True)
class Glance:
    """What a sheet's name and first rows show."""

    name: str
    visible: bool
    rows: int
    width: int
    numbers: float
    """The share of its cells that are numbers."""
    headings: frozenset[str]

    @classmethod
    def at(cls, sheet: _Sheet, visible: bool) -> "Glance":
        head = list(islice(sheet.rows.values(), 200))
        cells = [str(cell) for row in head for cell in row]
        numbers = sum(cell.lstrip("-$€£ ")[:1].isdigit() for cell in cells) / max(len(cells), 1)
        header = min(head[:5], key=lambda row: row.count(""), default=[])
        headings = frozenset(str(cell).strip().lower() for cell in header) - {""}
        return cls(sheet.name, visible, len(sheet.rows), sheet.width, numbers, headings)

    @property
    def standing(self) -> tuple[bool, ...]:
        has_parent = any(map(_PARENT_KEY.fullmatch, self.headings))
        return self.rows > 1, self.visible, not _CODEBOOK.search(self.name), not has_parent

    @property
    def bulk(self) -> float:
        return self.rows * self.width * (self.numbers + 0.05)


def choose_sheet(sheets: list[Glance]) -> tuple[str, dict[str, bool]]:
    """The likeliest sheet. Then the others that could as well be the data, each with whether it has
    most of the same columns, so that nothing would show the choice to be wrong."""
    top = max(sheet.standing for sheet in sheets)
    alike = [sheet for sheet in sheets if sheet.standing == top]

    def likeness(sheet: Glance) -> tuple[bool, float]:
        # A roster comes after the sheet whose rows it details, and shares an id with it.
        before = alike[: alike.index(sheet)]
        linked = any(other.headings & sheet.headings and other.rows > 10 for other in before)
        roster = linked and _ROSTER.search(sheet.name)
        return not roster, sheet.bulk

    best = max(alike, key=likeness)
    # A name such as "Data with labels" is not proof of a codebook.
    larger = [s for s in sheets if s.visible and _CODEBOOK.search(s.name) and s.bulk > best.bulk]
    return best.name, {
        sheet.name: len(sheet.headings & best.headings) > len(best.headings) / 2
        for sheet in sheets
        if sheet in (*alike, *larger)
        and sheet is not best
        and sheet.rows > min(10, best.rows / 2)
        and (sheet.numbers >= min(0.1, best.numbers) or sheet.headings & best.headings)
    }


def _is_timed(cells: tuple[Any, ...]) -> bool:
    """Whether a column holds dates or durations, with nothing else but a few numbers or codes."""
    kinds = [*map(type, cells)]
    if _TIMES.isdisjoint(kinds):
        return False
    numbers = {cell for cell in cells if type(cell) in (int, float)}
    return sum(kind in _TIMES for kind in kinds) >= len(numbers)


def _write_times(sheet: _Sheet, column: int) -> dict[str, Any]:
    """Put a column of dates or of durations in words. Returns its codes and impossible cells."""
    timed = {*_TIMES, int, float}
    cells = {n: row[column] for n, row in sheet.rows.items() if type(row[column]) in timed}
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
            impossible.append((row, sheet.left + column, days[row]))
            cell = ""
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
        if 1 < cell.days < 61:  # Excel counts a 29 February 1900.
            cell -= timedelta(days=1)
    return float(cell / timedelta(days=1) if isinstance(cell, timedelta) else cell)
