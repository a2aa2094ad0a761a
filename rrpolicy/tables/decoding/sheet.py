"""One sheet's cells, without those that lie far from its table."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from datetime import time
from typing import Any

from rrpolicy.tables.decoding.rewriting import EmptyRuns, SheetGaps, column_letters

_FAR = 20
_MOST_STRAYS = 10


class Sheet:
    """`rows` has those that hold something, by their position from 0. In `bare_rows`, dates and
    times are the numbers stored."""

    def __init__(
        self, source: Any, merges: list[Any], gaps: SheetGaps | None, unformatted: Callable[[], Any]
    ) -> None:
        self.name: str = source.name
        self.left = source.start[1] if source.start else 0
        self.gaps = gaps or (EmptyRuns(), EmptyRuns())
        self.merges = merges
        self.rows, self.bare_rows = _filled_rows(source, unformatted)
        self.width: int = source.width
        self.strays: dict[str, bool] = {}
        """The cells that were left out, and whether each holds more than spaces."""
        self._drop_far_rows()
        self._drop_far_columns()

    def address(self, row: int, column: int) -> str:
        down, across = self.gaps
        return f"{column_letters(across.original(self.left + column))}{down.original(row) + 1}"

    def fill_merged(self) -> int:
        """Repeat a cell that is merged downwards in each row it spans. Returns how many it did."""
        spans = defaultdict(list)
        for (first, column), (last, right) in self.merges:
            if column == right and last > first and 0 <= column - self.left < self.width:
                spans[column - self.left].append((first, last))
        filled, end = set(), max(self.rows, default=0)
        for column, tall in spans.items():
            # One tall cell in a column is a heading over two rows.
            for first, last in tall if len(tall) > 1 else ():
                value = self.rows[first][column] if first in self.rows else ""
                for row in range(first + 1, min(last, end) + 1):
                    self.rows.setdefault(row, [""] * self.width)[column] = value
                    filled.add(row)
        return len(filled)

    def _drop_far_rows(self) -> None:
        for row in _far_lines(self.rows, lambda row: _count_written(self.rows[row])):
            self._note_strays(row, self.rows.pop(row), 0)

    def _drop_far_columns(self) -> None:
        def count(column: int) -> int:
            return _count_written([cells[column] for cells in self.rows.values()])

        rows = self.rows.values()
        used = [j for j in range(self.width) if any(cells[j] != "" for cells in rows)]
        self.width = max(set(used) - set(_far_lines(used, count)), default=-1) + 1
        for row, cells in list(self.rows.items()):
            self._note_strays(row, cells, self.width)
            del cells[self.width :]
            if cells.count("") == self.width:
                del self.rows[row]

    def _note_strays(self, row: int, cells: list[Any], start: int) -> None:
        for column, cell in enumerate(cells[start:], start):
            if cell != "":
                self.strays[self.address(row, column)] = bool(str(cell).strip())


def _count_written(cells: list[Any]) -> int:
    return sum(not isinstance(cell, str) or bool(cell.strip()) for cell in cells)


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


def _filled_rows(
    source: Any, unformatted: Callable[[], Any]
) -> tuple[dict[int, list[Any]], set[int]]:
    """The library gives midnight for a negative number formatted as a date or a time, and fails on
    the row of a huge one. Those are taken from the sheet without its formats."""
    rows: dict[int, list[Any]] = {}
    doubtful, failed, midnight = set(), set(), time()
    lines = source.iter_rows()
    for number in range(source.end[0] + 1 if source.end else 0):
        try:
            cells = next(lines)
        except (OverflowError, ValueError):
            cells = [midnight] * source.width
            failed.add(number)
        if cells.count("") < len(cells):
            rows[number] = cells
            if midnight in cells:
                doubtful.add(number)
    for number, stored in enumerate(unformatted().iter_rows() if doubtful else ()):
        if number in doubtful:
            pairs = zip(rows[number], stored, strict=True)
            mended = [raw if cell == midnight and raw != 0 else cell for cell, raw in pairs]
            rows[number] = stored if number in failed else mended
    return rows, failed
