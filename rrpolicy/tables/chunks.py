"""Read a table a chunk at a time, in bounded memory, with each column typed one way throughout."""

import io
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from rrpolicy import capacity
from rrpolicy.arrays import Floats
from rrpolicy.errors import InputError
from rrpolicy.notes import Note
from rrpolicy.tables.binary import Stored, read_stored
from rrpolicy.tables.columns import Column, DecimalClues, TextColumn, checked, numbers_as_text
from rrpolicy.tables.delimited import DelimitedFile
from rrpolicy.tables.log import AmbiguousInputError, Log, check_bytes
from rrpolicy.tables.numerals import plain_numbers
from rrpolicy.tables.parquet import parquet_errors, parquet_pieces, stored_column
from rrpolicy.tables.source import (
    FileInput,
    ReadOptions,
    file_format,
    opened,
    source_name,
)
from rrpolicy.tables.values import ValueLabels, as_named, as_typed


@dataclass(frozen=True)
class _Block:
    """Rows that are typed together, however they are cut into chunks."""

    cells: pa.Table
    first_row: int
    typed: dict[tuple[str, str], Floats | pd.Series] = field(default_factory=dict)

    def column(self, name: str) -> Column:
        with parquet_errors():
            cells = stored_column(self.cells[as_named(self.cells.column_names, [name])[name]])
        if cells is None:
            raise InputError(Note("cells.nested", column=name))
        return cells


@dataclass
class _Typing:
    """What earlier blocks settled about each column, so that later ones are read alike."""

    options: ReadOptions
    log: Log
    usual_mark: str | None = "."
    numeric: dict[str, bool] = field(default_factory=dict)
    keeps_na: dict[str, bool] = field(default_factory=dict)
    marks: dict[str, set[str]] = field(default_factory=dict)
    assumed: dict[str, str | None] = field(default_factory=dict)
    doubts: Log = field(default_factory=Log)

    def read(self, name: str, block: _Block, use: str) -> Floats | pd.Series:
        """`use` is "category", "amount", or "" to go by the cells."""
        if (name, use) not in block.typed:
            self.doubts = Log()
            read = self._read(name, block, use)
            is_text = isinstance(read, pd.Series)
            block.typed[name, use] = read if is_text else checked(name, read, self.doubts)
            told = {(note.code, note.column) for note in self.log.notes()}
            for note in self.doubts.notes():
                if note.level == "warning" and (note.code, name) not in told:
                    self.log.warn(note.code, **note.values)
        return block.typed[name, use]

    def _read(self, name: str, block: _Block, use: str) -> Floats | pd.Series:
        cells, verbatim = block.column(name), name in self.options.text_columns
        if not isinstance(cells, pa.ChunkedArray):
            if use or verbatim or not self.numeric.setdefault(name, True):
                return numbers_as_text(cells)
            return cells
        if not (use or verbatim) and self.numeric.get(name, True):
            numbers = self._numbers(name, cells, block)
            if numbers is not None:
                return numbers
        column = TextColumn(name, cells, self._given)
        if use == "amount" and not (column.lists or column.written_codes):
            self.marks.setdefault(name, set()).update(column.marks)
            return column.as_plain_amounts(column.no_number, self._mark(column, block))
        if verbatim:
            return column.as_text(column.empty)
        if name not in self.keeps_na and not column.no_number.all():
            self.keeps_na[name] = column.na_is_a_name()
        return column.as_text(column.missing_text(self.keeps_na.get(name, column.na_is_a_name())))

    def _numbers(self, name: str, cells: pa.ChunkedArray, block: _Block) -> Floats | None:
        marks = self.marks.setdefault(name, set())
        plain = plain_numbers(pc.fill_null(cells, "").combine_chunks())
        if plain:
            marks.update(plain.mark)
            values = plain.values
        else:
            column = TextColumn(name, cells, self._given)
            if name not in self.numeric and not column.numeric:
                self.numeric[name] = False
                return None
            lossy = column.words | (np.abs(column.readings.point) >= 1e15) & column.like_ids
            if not marks and (codes := column.lists or column.written_codes):
                lossy |= column.among(tuple(code.lower() for code in codes))
            if lossy.any() or len(column.readings.units) > 1:
                odd = lossy if lossy.any() else column.readings.has_unit
                row = block.first_row + int(np.argmax(odd[column.codes])) + 1
                words = column.examples(odd)
                raise InputError(Note("read.words_later", column=name, row=row, words=words))
            marks |= column.marks
            values = column.values(self._mark(column, block))[column.codes]
        if (assumed := self.assumed.get(name)) and marks - {assumed}:
            note = Note("read.mark_changes", column=name, mark=assumed)
            raise AmbiguousInputError(note, "decimal", (".", ","))
        if not np.isnan(values).all():
            self.numeric[name] = True
        return as_typed(values)

    def _mark(self, column: TextColumn, block: _Block) -> str | None:
        """The decimal mark for values such as 1,234: the column's own, or else the file's."""
        name, own = column.name, self.marks[column.name]
        column.note_doubts(self.doubts)
        undecided = len(own) != 1 and name not in self.assumed and column.readings.ambiguous.any()
        if undecided or (column.marks == {","} and not column.firm_marks):
            clues = self._clues(block)
            clues.note_doubts(column, self.doubts)
            if undecided:
                self.assumed[name] = clues.mark_for(column)
        return next(iter(own)) if len(own) == 1 else self.assumed.get(name)

    @property
    def _given(self) -> DecimalClues:
        return DecimalClues(self.options.decimal, self.usual_mark)

    def _clues(self, block: _Block) -> DecimalClues:
        clues = self._given
        clues.proved.update(*self.marks.values())
        for name, cells in zip(block.cells.column_names, block.cells.columns, strict=True):
            read = cells.type == pa.string() and name not in self.options.text_columns
            if read and (text := TextColumn(name, cells, self._given)).numeric:
                clues.learn(text)
        return clues


@dataclass(frozen=True)
class Chunk:
    """Consecutive rows of a table."""

    cells: pa.Table
    """The cells as given: text for a delimited file, and otherwise in the file's own types."""
    first_row: int
    """The number of data rows before these."""
    done: float
    """The share of the file that has been read."""
    value_labels: ValueLabels
    """{column: {stored value: label}}, for the whole file."""
    labels: dict[str, str]
    untyped: Collection[str]
    _block: _Block
    _typing: _Typing

    @property
    def log(self) -> list[Note]:
        """What has been left out so far. It is complete once the last chunk has been taken."""
        return self._typing.log.notes()

    def frame(
        self,
        columns: Sequence[str],
        categories: Collection[str] = (),
        amounts: Collection[str] = (),
    ) -> pd.DataFrame:
        """These columns as float64 or str, with the numbers and missing values of `read_table`.

        A column keeps its type from the first few megabytes in which it has values. `categories`
        are read as text whatever they hold; words such as n/a are still missing in them. So are
        `amounts`, which may have words among their numbers; the numbers are written plainly.
        The index is the data row, from 0, and `attrs["value_labels"]` has these columns' labels.
        """
        given = as_named(self.cells.column_names, columns)
        if absent := [name for name in columns if name not in given]:
            raise InputError(
                Note("read.absent_columns", names=absent, known=self.cells.column_names)
            )
        rows = pd.RangeIndex(self.first_row, self.first_row + len(self.cells))
        start = self.first_row - self._block.first_row
        values = {}
        for name in columns:
            use = "amount" if name in amounts else "category" if name in categories else ""
            whole = self._typing.read(name, self._block, use)
            values[name] = getattr(whole, "array", whole)[start : start + len(rows)]
        frame = pd.DataFrame(values, index=rows)
        labels = self.value_labels
        frame.attrs["value_labels"] = {n: labels[own] for n, own in given.items() if own in labels}
        return frame


def iter_table(path: FileInput, *, chunk_rows: int = 100_000, **reading: Any) -> Iterator[Chunk]:
    """Chunks of at most `chunk_rows` rows, with the options of `read_table`.

    Delimited text and Parquet may have any number of rows. Other formats are read whole, within
    the usual limits.
    """
    if chunk_rows < 1:
        raise InputError(Note("read.bad_chunk_rows"))
    options = ReadOptions(**reading)
    log, rows = Log(), 0
    typing = _Typing(options, log)
    with opened(path) as stream:
        kind = file_format(stream, source_name(path))
        options.note_unused(kind, log)
        if kind == "text":
            file = DelimitedFile(stream, options, log)
            typing.usual_mark = file.usual_mark
            pieces = _text_pieces(file, log)
        elif kind == "parquet":
            pieces = parquet_pieces(stream, log)
        else:
            check_bytes(stream.seek(0, io.SEEK_END), capacity.FILE_BYTES)
            stream.seek(0)
            pieces = iter([(read_stored(stream.read(), kind, options, log), 1.0)])
        before = 0.0
        for piece, after in pieces:
            block, size = _Block(piece.cells, rows), len(piece.cells)
            labels = piece.value_labels, piece.labels
            for start in range(0, size, chunk_rows):
                done = after - (after - before) * max(1 - (start + chunk_rows) / size, 0)
                cells = piece.given.slice(start, chunk_rows)
                yield Chunk(cells, rows + start, done, *labels, piece.untyped, block, typing)
            rows, before = rows + size, after
    if not rows:
        raise InputError(Note("read.no_rows"))


def _text_pieces(file: DelimitedFile, log: Log) -> Iterator[tuple[Stored, float]]:
    size = file.stream.seek(0, io.SEEK_END)
    for cells in map(pa.table, file.batches(log)):
        yield Stored(cells, cells, file.names), file.stream.tell() / size
