"""What a reader tells the user: the cleaning log, questions, and refusals of size."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any, Literal

from rrpolicy import limits
from rrpolicy.errors import InputError, listing

_NOTES_PER_TOPIC = 10


class AmbiguousInputError(InputError):
    """The file can be read in several ways. Setting `option` to one of `choices` settles it."""

    def __init__(self, message: str, option: str = "", choices: Sequence[str | int] = ()) -> None:
        super().__init__(message)
        self.option = option
        self.choices = tuple(choices)


class Log:
    """The cleaning log. Notes that repeat over many columns are folded, to keep it small."""

    def __init__(self) -> None:
        self._topics: dict[str, list[dict[str, Any]]] = defaultdict(list)

    def add(
        self,
        message: str,
        rows: int = 0,
        column: str | None = None,
        *,
        level: Literal["info", "warning"] = "info",
        topic: str = "",
    ) -> None:
        """Record one step. `topic` says in a few words what its kind of note is about."""
        entry = {"message": message, "rows": int(rows), "column": column, "level": level}
        self._topics[f"{level}:{topic or message}"].append(entry)

    def entries(self) -> list[dict[str, Any]]:
        result = []
        for key, notes in self._topics.items():
            level, topic = key.split(":", 1)
            result += notes[:_NOTES_PER_TOPIC]
            if rest := notes[_NOTES_PER_TOPIC:]:
                names = listing([note["column"] for note in rest], most=30)
                message = f"{topic} in {counted(len(rest), 'more column')}: {names}."
                rows = max(note["rows"] for note in rest)
                result.append({"message": message, "rows": rows, "column": None, "level": level})
        return result


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def check_size(rows: int, columns: int, unit: str = "rows") -> None:
    """Refuse a table that is past the limits."""
    for size, limit, what, fix in (
        (columns, limits.COLUMNS, "columns", "Keep only the columns that the analysis needs"),
        (rows, limits.ROWS, unit, "Keep only the study's rows, or a random sample of them"),
        (rows * columns, limits.CELLS, "cells", "Keep only the columns that the analysis needs"),
    ):
        if size > limit:
            raise InputError(f"The table has {size:,} {what}; the limit is {limit:,}. {fix}.")


def check_bytes(size: int, limit: int, what: str) -> None:
    if size > limit:
        raise InputError(
            f"{what} is larger than the limit of {limit / 2**20:,.0f} MB. "
            "Save only the rows and columns that the analysis needs, as CSV or Parquet."
        )
