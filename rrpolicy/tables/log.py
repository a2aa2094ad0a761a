"""What a reader tells the user: the cleaning log, questions, and refusals of size."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from contextlib import suppress
from typing import Any, get_args

import numpy as np

from rrpolicy import capacity, memory
from rrpolicy.errors import InputError
from rrpolicy.notes import Level, Note
from rrpolicy.text.wording import say

_NOTES_PER_CODE = 10
# These say which of two columns has which name, which a study needs for each of its own.
_NEVER_FOLDED = ("first_of_name", "in_both_files")
# The values that an entry holds beside its message, for programs.
_FACTS = {"rows": (int,), "column": (str, int, type(None)), "grave": (bool,)}


class AmbiguousInputError(InputError):
    """The file can be read in several ways. Setting `option` to one of `choices` settles it."""

    def __init__(self, note: Note, option: str = "", choices: Sequence[str | int] = ()) -> None:
        super().__init__(note)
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
        for (code, _, grave), notes in self._alike.items():
            many = len(notes) > _NOTES_PER_CODE + 1
            if many and notes[0].column is not None and not grave and code not in _NEVER_FOLDED:
                notes = [*notes[:_NOTES_PER_CODE], _folded(notes[_NOTES_PER_CODE:])]
            found += notes
        return found


def _folded(notes: list[Note]) -> Note:
    first, *others = notes
    told = Note("folded", first=first, count=len(others), names=[note.column for note in others])
    rows = max(note.rows for note in notes)
    return Note(f"folded.{first.code}", first.level, rows=rows, worded_as=told)


def as_entries(notes: Iterable[Note]) -> list[dict[str, Any]]:
    """For a table's `attrs`, which pandas copies and saves, and so must be plain data."""
    return [
        say.entry(note)
        | {"values": {name: _stored(v) for name, v in note.values.items() if name not in _FACTS}}
        for note in notes
    ]


def _stored(value: Any) -> Any:
    if isinstance(value, Note):
        return {"code": value.code, "values": {n: _stored(v) for n, v in value.values.items()}}
    if isinstance(value, list | tuple):
        return [*map(_stored, value)]
    return value.item() if isinstance(value, np.generic) else value


def _restored(value: Any) -> Any:
    if isinstance(value, dict):
        return Note(value["code"], **{n: _restored(v) for n, v in value["values"].items()})
    return [*map(_restored, value)] if isinstance(value, list) else value


def stored_notes(entries: Any) -> list[Note]:
    """The notes of `as_entries`. Another library may have put something else in their place."""
    listed = entries if isinstance(entries, list) else ()
    return [_note_of(entry) for entry in listed if isinstance(entry, dict) and "message" in entry]


def _note_of(entry: dict[str, Any]) -> Note:
    """An entry that cannot be worded afresh, such as another release's, keeps its own text."""
    code = str(entry.get("code", ""))
    level: Level = entry["level"] if entry.get("level") in get_args(Level) else "info"
    facts = {k: entry[k] for k, kinds in _FACTS.items() if isinstance(entry.get(k, ()), kinds)}
    with suppress(Exception):
        values = {name: _restored(v) for name, v in entry["values"].items() if name not in _FACTS}
        say(note := Note(code, level, **values, **facts))
        return note
    return Note(code, level, worded_as=Note("verbatim", name=str(entry["message"])), **facts)


def check_size(rows: int, columns: int, rows_are: str = "rows") -> None:
    """Refuse a table that is past the limits. Its rows may be known only as "lines"."""
    for size, limit, what in (
        (columns, capacity.COLUMNS, "columns"),
        (rows, capacity.ROWS, rows_are),
        (rows * columns, capacity.CELLS, "cells"),
    ):
        if size > limit:
            raise InputError(Note("read.too_many", what=what, size=size, limit=limit))
    memory.allowance.check(memory.TIMES_THE_TABLE * 8 * rows * columns)


def check_bytes(size: int, limit: int, what: str = "file") -> None:
    """`what` is the "file" as it is, or a "workbook", "R" or "parquet" file once unpacked."""
    if size > limit:
        raise InputError(Note("read.too_large", what=what, megabytes=round(limit / 2**20)))
    memory.allowance.check(memory.TIMES_THE_TABLE * size)


def most_bytes(limit: int) -> int:
    """How much is worth unpacking: `check_bytes` refuses any more."""
    return int(min(limit, memory.allowance.limit / memory.TIMES_THE_TABLE))
