"""What a reader tells the user: the cleaning log, questions, and refusals of size."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from rrpolicy import capacity
from rrpolicy.errors import InputError
from rrpolicy.notes import Level, Note
from rrpolicy.text.phrases import catalogue
from rrpolicy.text.wording import Wording

_NOTES_PER_CODE = 10


class AmbiguousInputError(InputError):
    """The file can be read in several ways. Setting `option` to one of `choices` settles it."""

    def __init__(self, message: str, option: str = "", choices: Sequence[str | int] = ()) -> None:
        super().__init__(message)
        self.option = option
        self.choices = tuple(choices)


class Log:
    """The cleaning log. Notes that repeat over many columns are folded, to keep it small.

    A `grave` note says that its column's values may be wrong. It is never folded, so that a study
    can tell whether it uses that column.
    """

    def __init__(self) -> None:
        self._alike: dict[tuple[str, Level, bool], list[Note]] = defaultdict(list)

    def add(self, code: str, level: Level = "info", **values: Any) -> None:
        self._alike[code, level, bool(values.get("grave"))].append(Note(code, level, **values))

    def warn(self, code: str, **values: Any) -> None:
        self.add(code, "warning", **values)

    def notes(self) -> list[Note]:
        found = []
        for (code, level, grave), notes in self._alike.items():
            rest = notes[_NOTES_PER_CODE:] if not grave and f"folded.{code}" in catalogue() else []
            found += notes[: len(notes) - len(rest)]
            if rest:
                names, rows = [note.column for note in rest], max(note.rows for note in rest)
                found.append(Note(f"folded.{code}", level, count=len(rest), names=names, rows=rows))
        return found

    def entries(self) -> list[dict[str, Any]]:
        """For a table's `attrs`, which pandas copies and saves, and so must be plain data."""
        return [*map(Wording().entry, self.notes())]


def stored_notes(entries: Any) -> list[Note]:
    """The notes of `Log.entries`. Another library may have put something else in their place."""
    return [
        Note(
            entry.get("code", ""),
            entry.get("level", "info"),
            stored_message=entry["message"],
            **{key: entry[key] for key in ("rows", "column", "grave") if key in entry},
        )
        for entry in (entries if isinstance(entries, list) else ())
        if isinstance(entry, dict) and "message" in entry
    ]


def check_size(rows: int, columns: int, rows_are: str = "rows") -> None:
    """Refuse a table that is past the limits."""
    for size, limit, what, fix in (
        (columns, capacity.COLUMNS, "columns", "Keep only the columns that the analysis needs"),
        (rows, capacity.ROWS, rows_are, "Keep only the study's rows, or a random sample of them"),
        (rows * columns, capacity.CELLS, "cells", "Keep only the columns that the analysis needs"),
    ):
        if size > limit:
            raise InputError(f"The table has {size:,} {what}; the limit is {limit:,}. {fix}.")


def check_bytes(size: int, limit: int, what: str) -> None:
    if size > limit:
        raise InputError(
            f"{what} is larger than the limit of {limit / 2**20:,.0f} MB. "
            "Save only the rows and columns that the analysis needs, as CSV or Parquet."
        )
