"""Read a table of any length a chunk at a time, in memory that does not grow with it."""

import io
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from typing import IO, Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from rrpolicy.arrays import Floats
from rrpolicy.errors import InputError, listing
from rrpolicy.notes import Note
from rrpolicy.tables.binary import ValueLabels
from rrpolicy.tables.columns import DecimalClues, TextColumn, numbers_as_text
from rrpolicy.tables.delimited import DelimitedFile
from rrpolicy.tables.layout import column_names
from rrpolicy.tables.log import AmbiguousInputError, Log, check_size, stored_notes
from rrpolicy.tables.numerals import plain_numbers
from rrpolicy.tables.parquet import open_parquet, parquet_errors, saved_labels, stored_column
from rrpolicy.tables.read import read_stream
from rrpolicy.tables.source import FileInput, ReadOptions, file_format, opened, source_name

_CELLS_PER_CHUNK = 1_000_000


@dataclass
class _Typing:
    """What earlier chunks settled about each column, so that later ones are read alike."""

    options: ReadOptions
    point_is_usual: bool = True
    numeric: dict[str, bool] = field(default_factory=dict)
    keeps_na: dict[str, bool] = field(default_factory=dict)
    marks: dict[str, set[str]] = field(default_factory=dict)
    assumed: dict[str, str | None] = field(default_factory=dict)

    def read(self, name: str, chunk: "Chunk", as_text: bool) -> Floats | pd.Series:
        with parquet_errors():
            cells = stored_column(chunk.cells[name])
        if cells is None:
            raise InputError(f"Column '{name}' holds lists or binary data. Use another column.")
        verbatim = name in self.options.text_columns
        if not isinstance(cells, pa.ChunkedArray):
            if as_text or verbatim or not self.numeric.setdefault(name, True):
                return numbers_as_text(cells)
            return cells
        if not (as_text or verbatim) and self.numeric.get(name, True):
            numbers = self._numbers(name, cells, chunk)
            if numbers is not None:
                return numbers
        column = TextColumn(name, cells)
        if verbatim:
            return column.as_text(column.empty)
        if name not in self.keeps_na and not column.no_number.all():
            self.keeps_na[name] = column.na_is_a_name()
        return column.as_text(column.missing_text(self.keeps_na.get(name, column.na_is_a_name())))

    def read_amounts(self, name: str, chunk: "Chunk") -> pd.Series:
        with parquet_errors():
            cells = stored_column(chunk.cells[name])
        if not isinstance(cells, pa.ChunkedArray):
            return self.read(name, chunk, as_text=True)
        column = TextColumn(name, cells)
        self.marks.setdefault(name, set()).update(column.readings.marks)
        return column.as_plain_amounts(column.no_number, self._mark(column, chunk))

    def _numbers(self, name: str, cells: pa.ChunkedArray, chunk: "Chunk") -> Floats | None:
        marks = self.marks.setdefault(name, set())
        plain = plain_numbers(pc.fill_null(cells, "").combine_chunks())
        if plain and not plain.like_ids and (plain.certain or not plain.mark):
            marks.update(plain.mark)
            values = plain.values
        else:
            column = TextColumn(name, cells)
            if name not in self.numeric and not column.numeric:
                self.numeric[name] = False
                return None
            lossy = column.words | (np.abs(column.readings.point) >= 1e15) & column.like_ids
            if lossy.any() or len(column.readings.units) > 1:
                odd = lossy if lossy.any() else column.readings.has_unit
                row = chunk.first_row + int(np.argmax(odd[column.codes])) + 1
                raise InputError(
                    f"Column '{name}' holds numbers, but from data row {row:,} it has "
                    f"{listing(column.examples(odd))}. Correct or empty those cells."
                )
            marks |= column.readings.marks
            values = column.as_numbers(self._mark(column, chunk))
        if (assumed := self.assumed.get(name)) and marks - {assumed}:
            raise AmbiguousInputError(
                f"Column '{name}' was read with '{assumed}' as its decimal mark, but later rows "
                "use the other. Say which it is (--decimal), or correct the column.",
                "decimal",
                (".", ","),
            )
        if not np.isnan(values).all():
            self.numeric[name] = True
        return values

    def _mark(self, column: TextColumn, chunk: "Chunk") -> str | None:
        """The decimal mark for values such as 1,234: the column's own, or else the file's."""
        name = column.name
        if len(own := self.marks[name]) == 1:
            return next(iter(own))
        if name not in self.assumed and column.readings.ambiguous.any():
            proved = frozenset[str]().union(*self.marks.values())
            for other, cells in zip(chunk.cells.column_names, chunk.cells.columns, strict=True):
                if cells.type == pa.string() and (text := TextColumn(other, cells)).numeric:
                    proved |= text.readings.marks
            clues = DecimalClues(self.options.decimal, proved, self.point_is_usual)
            self.assumed[name] = clues.mark_for(column)
        return self.assumed.get(name)


@dataclass(frozen=True)
class Chunk:
    """Consecutive rows of a table."""

    cells: pa.Table
    """The cells untouched: text for a delimited file, the file's own types for Parquet."""
    first_row: int
    """The number of data rows before these."""
    done: float
    """The share of the file that has been read."""
    value_labels: ValueLabels
    """{column: {stored value: label}}, for the whole file."""
    _typing: _Typing
    _log: Log

    @property
    def log(self) -> list[Note]:
        """What has been left out so far. It is complete once the last chunk has been taken."""
        return self._log.notes()

    def frame(
        self,
        columns: Sequence[str],
        categories: Collection[str] = (),
        amounts: Collection[str] = (),
    ) -> pd.DataFrame:
        """These columns as float64 or str, with the numbers and missing values of `read_table`.

        A column keeps the type of the first chunk in which it has values. `categories` are read
        as text whatever they hold; words such as n/a are still missing in them. So are
        `amounts`, which may have words among their numbers; the numbers are written plainly.
        The index is the data row, from 0, and `attrs["value_labels"]` has these columns' labels.
        """
        if absent := [name for name in columns if name not in self.cells.column_names]:
            raise InputError(
                f"The file has no column {listing(absent, most=10)}. "
                f"Its columns are {listing(self.cells.column_names, most=20)}."
            )
        values = {
            name: self._typing.read_amounts(name, self)
            if name in amounts
            else self._typing.read(name, self, name in categories)
            for name in columns
        }
        frame = pd.DataFrame(values, index=pd.RangeIndex(len(self.cells)))
        frame.index += self.first_row
        labels = self.value_labels
        frame.attrs["value_labels"] = {name: labels[name] for name in columns if name in labels}
        return frame


def iter_table(path: FileInput, *, chunk_rows: int = 100_000, **reading: Any) -> Iterator[Chunk]:
    """Chunks of at most `chunk_rows` rows, with the options of `read_table`.

    Delimited text and Parquet may have any number of rows. Other formats are read whole, within
    the usual limits, and give one chunk of typed cells.
    """
    if chunk_rows < 1:
        raise InputError("chunk_rows must be at least 1.")
    options = ReadOptions(**reading)
    log, typing, rows = Log(), _Typing(options), 0
    labels: ValueLabels = {}
    with opened(path) as stream:
        kind = file_format(stream, source_name(path))
        if kind == "text":
            file = DelimitedFile(stream, options, log)
            typing.point_is_usual = file.point_is_usual
            pieces = _text_pieces(file, chunk_rows, log)
        elif kind == "parquet":
            labels = _parquet_labels(stream)
            pieces = _parquet_pieces(stream, chunk_rows, log)
        else:
            frame = read_stream(stream, source_name(path), options)
            for note in stored_notes(frame.attrs.pop("log")):
                log.add(note.code, note.level, **note.values)
            labels, frame.attrs = frame.attrs["value_labels"], {}
            pieces = iter([(pa.Table.from_pandas(frame, preserve_index=False), 1.0)])
        for cells, done in pieces:
            yield Chunk(cells, rows, done, labels, typing, log)
            rows += len(cells)
    if not rows:
        raise InputError("The file has no rows of data. Export it again.")


def _text_pieces(file: DelimitedFile, rows: int, log: Log) -> Iterator[tuple[pa.Table, float]]:
    size, before = file.stream.seek(0, io.SEEK_END), 0
    for batch in file.batches(log):
        after = file.stream.tell()
        for start in range(0, len(batch), rows):
            share = min((start + rows) / len(batch), 1)
            yield pa.table(batch.slice(start, rows)), (before + share * (after - before)) / size
        before = after


def _parquet_labels(stream: IO[bytes]) -> ValueLabels:
    with parquet_errors():
        file = open_parquet(stream)
        empty = file.schema_arrow.empty_table()
        columns = zip(column_names(empty.column_names, Log()), empty.columns, strict=True)
        is_text = {n: isinstance(stored_column(cells), pa.ChunkedArray) for n, cells in columns}
        return ValueLabels(saved_labels(file, is_text)["value_labels"])


def _parquet_pieces(stream: IO[bytes], rows: int, log: Log) -> Iterator[tuple[pa.Table, float]]:
    with parquet_errors():
        file = open_parquet(stream)
        names = column_names(file.schema_arrow.names, log)
        check_size(0, len(names))
        rows, taken = min(rows, _CELLS_PER_CHUNK // max(len(names), 1)), 0
        for batch in file.iter_batches(rows, use_threads=False):
            taken += len(batch)
            yield pa.table(batch.rename_columns(names)), taken / max(file.metadata.num_rows, taken)
