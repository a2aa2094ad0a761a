"""Read a survey file of any supported format: whole, or a chunk at a time in bounded memory."""

import hashlib
import io
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from typing import IO, Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from rrpolicy import capacity
from rrpolicy.arrays import Floats
from rrpolicy.errors import InputError, listing
from rrpolicy.notes import Note
from rrpolicy.tables.binary import (
    mended,
    open_parquet,
    parquet_errors,
    read_parquet,
    read_statistical,
    read_workbook,
    saved_labels,
    stored_column,
)
from rrpolicy.tables.codes import suspect_codes
from rrpolicy.tables.columns import Column, DecimalClues, TextColumn, numbers_as_text
from rrpolicy.tables.delimited import DelimitedFile, read_delimited
from rrpolicy.tables.layout import column_names
from rrpolicy.tables.log import AmbiguousInputError, Log, check_bytes, check_size, stored_notes
from rrpolicy.tables.numerals import plain_numbers
from rrpolicy.tables.source import (
    FileInput,
    ReadOptions,
    byte_blocks,
    file_format,
    opened,
    source_name,
)
from rrpolicy.tables.values import ValueLabels, as_typed

_ROWS_PER_BLOCK = 100_000
_CELLS_PER_BLOCK = 1_000_000


def read_table(
    source: FileInput,
    *,
    name: str | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
    delimiter: str | None = None,
    decimal: str | None = None,
    header_row: int | None = None,
    text_columns: Sequence[str] = (),
) -> pd.DataFrame:
    """Read delimited text, a workbook, or a Stata, SPSS, SAS or Parquet file.

    Options are worked out from the file unless given. Where one is needed, `InputError` says so.

    Args:
        source: A path, bytes or a binary file.
        name: The file's name, where `source` has none.
        sheet: The sheet of a workbook.
        encoding: Of the text, such as "cp1252".
        delimiter: The character between cells.
        decimal: "." or ",".
        header_row: The row of column names, from 1, or 0 for none.
        text_columns: Columns to keep as written, in which only empty cells are missing.

    Returns:
        Columns of int64, float64 or str, with NaN for missing values. `attrs` holds "labels",
        "value_labels", the cleaning "log", the file's "name" and SHA-256 "digest", and for a
        workbook its "sheets" and the "sheet" that was read.

    >>> import rrpolicy as rr
    >>> rr.read_table(b"id;income\\n1;2,5\\n2;NA\\n")["income"].tolist()
    [2.5, nan]
    """
    options = ReadOptions(sheet, encoding, delimiter, decimal, header_row, text_columns)
    with opened(source) as stream:
        return _read_whole(stream, name or source_name(source), options)


def _read_whole(stream: IO[bytes], name: str, options: ReadOptions) -> pd.DataFrame:
    check_bytes(stream.seek(0, io.SEEK_END), capacity.FILE_BYTES, "The file")
    log = Log()
    kind = file_format(stream, name)
    options.note_unused(kind, log)
    if kind == "text":
        frame = read_delimited(DelimitedFile(stream, options, log), options, log)
    elif kind == "parquet":
        frame = read_parquet(stream, options, log)
    elif kind == "workbook":
        frame = read_workbook(stream.read(), options, log)
    else:
        frame = read_statistical(stream.read(), kind, options, log)
    if frame.empty:
        raise InputError("The file has no rows of data. Export it again.")

    if frame.size < 10_000_000:
        frame = frame.copy()  # Gathers the columns, or pandas warns when one more is added.
    codes = suspect_codes(frame)
    attrs, frame.attrs = frame.attrs, {}  # pandas copies attrs each time a column is taken.
    _note_odd_values(frame, codes, log)
    digest = hashlib.sha256()
    for block in byte_blocks(stream):
        digest.update(block)
    frame.attrs = {"labels": {}, "value_labels": {}} | attrs
    frame.attrs |= {"log": log.entries(), "name": name, "digest": digest.hexdigest()}
    return frame


def _note_odd_values(frame: pd.DataFrame, codes: dict[str, list[int]], log: Log) -> None:
    for name, found in codes.items():
        log.warn("suspect_codes", column=name, codes=found, rows=frame[name].isin(found).sum())
    for name in frame.columns[frame.dtypes == "float64"]:
        if rows := np.isinf(frame[name]).sum():
            log.warn("infinite", column=name, rows=rows)


@dataclass(frozen=True)
class _Block:
    """Rows that are typed together, however they are cut into chunks."""

    cells: pa.Table
    first_row: int
    typed: dict[tuple[str, str], Floats | pd.Series] = field(default_factory=dict)

    def column(self, name: str) -> Column:
        with parquet_errors():
            cells = stored_column(self.cells[name])
        if cells is None:
            raise InputError(f"Column '{name}' holds lists or binary data. Use another column.")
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
    warned: set[tuple[str, str | None]] = field(default_factory=set)

    def read(self, name: str, block: _Block, use: str) -> Floats | pd.Series:
        """`use` is "category", "amount", or "" to go by the cells."""
        if (name, use) not in block.typed:
            block.typed[name, use] = self._read(name, block, use)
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
        column = TextColumn(name, cells, self.options.decimal)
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
        if plain and not plain.like_ids and (plain.certain or not plain.mark):
            marks.update(plain.mark)
            values = plain.values
        else:
            column = TextColumn(name, cells, self.options.decimal)
            if name not in self.numeric and not column.numeric:
                self.numeric[name] = False
                return None
            lossy = column.words | (np.abs(column.readings.point) >= 1e15) & column.like_ids
            if not marks and (codes := column.lists or column.written_codes):
                lossy |= column.among(tuple(code.lower() for code in codes))
            if lossy.any() or len(column.readings.units) > 1:
                odd = lossy if lossy.any() else column.readings.has_unit
                row = block.first_row + int(np.argmax(odd[column.codes])) + 1
                raise InputError(
                    f"Column '{name}' holds numbers, but from data row {row:,} it has "
                    f"{listing(column.examples(odd))}. Correct or empty those cells."
                )
            marks |= column.marks
            values = column.as_numbers(self._mark(column, block))
        if (assumed := self.assumed.get(name)) and marks - {assumed}:
            raise AmbiguousInputError(
                f"Column '{name}' was read with '{assumed}' as its decimal mark, but later rows "
                "use the other. Say which it is (--decimal), or correct the column.",
                "decimal",
                (".", ","),
            )
        if not np.isnan(values).all():
            self.numeric[name] = True
        return as_typed(values)

    def _mark(self, column: TextColumn, block: _Block) -> str | None:
        """The decimal mark for values such as 1,234: the column's own, or else the file's."""
        name, own, log = column.name, self.marks[column.name], Log()
        column.note_dashes(log)
        undecided = len(own) != 1 and name not in self.assumed and column.readings.ambiguous.any()
        if undecided or (column.marks == {","} and not column.firm_marks):
            clues = DecimalClues(self.options.decimal, self.usual_mark)
            clues.proved.update(*self.marks.values())
            for other, cells in zip(block.cells.column_names, block.cells.columns, strict=True):
                read = cells.type == pa.string() and other not in self.options.text_columns
                if read and (text := TextColumn(other, cells, self.options.decimal)).numeric:
                    clues.learn(text)
            clues.note_doubts(column, log)
            if undecided:
                self.assumed[name] = clues.mark_for(column)
        for note in log.notes():
            if note.level == "warning" and (note.code, name) not in self.warned:
                self.warned.add((note.code, name))
                self.log.warn(note.code, **note.values)
        return next(iter(own)) if len(own) == 1 else self.assumed.get(name)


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
        if absent := [name for name in columns if name not in self.cells.column_names]:
            raise InputError(
                f"The file has no column {listing(absent, most=10)}. "
                f"Its columns are {listing(self.cells.column_names, most=20)}."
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
    log, rows = Log(), 0
    typing = _Typing(options, log)
    labels: ValueLabels = {}
    with opened(path) as stream:
        kind = file_format(stream, source_name(path))
        in_pieces = kind in ("text", "parquet")
        if kind == "text":
            file = DelimitedFile(stream, options, log)
            typing.usual_mark = file.usual_mark
            pieces = _text_pieces(file, log)
        elif kind == "parquet":
            labels = _parquet_labels(stream)
            pieces = _parquet_pieces(stream, log)
        else:
            frame = _read_whole(stream, source_name(path), options)
            for note in stored_notes(frame.attrs.pop("log")):
                log.add(note.code, note.level, **note.values)
            labels, frame.attrs = frame.attrs["value_labels"], {}
            pieces = iter([(pa.Table.from_pandas(frame, preserve_index=False), 1.0)])
        before = 0.0
        for cells, after in pieces:
            block, step = _Block(cells, rows), chunk_rows if in_pieces else len(cells)
            for start in range(0, len(cells), step):
                done = after - (after - before) * max(1 - (start + step) / len(cells), 0)
                yield Chunk(cells.slice(start, step), rows + start, done, labels, block, typing)
            rows, before = rows + len(cells), after
    if not rows:
        raise InputError("The file has no rows of data. Export it again.")


def _text_pieces(file: DelimitedFile, log: Log) -> Iterator[tuple[pa.Table, float]]:
    size = file.stream.seek(0, io.SEEK_END)
    for batch in file.batches(log):
        yield pa.table(batch), file.stream.tell() / size


def _parquet_labels(stream: IO[bytes]) -> ValueLabels:
    with parquet_errors():
        file = open_parquet(stream)
        empty = file.schema_arrow.empty_table()
        columns = zip(column_names(empty.column_names, Log()), empty.columns, strict=True)
        is_text = {n: isinstance(stored_column(cells), pa.ChunkedArray) for n, cells in columns}
        return ValueLabels(saved_labels(file, is_text)["value_labels"])


def _parquet_pieces(stream: IO[bytes], log: Log) -> Iterator[tuple[pa.Table, float]]:
    with parquet_errors():
        file = open_parquet(stream)
        names = column_names(file.schema_arrow.names, log)
        check_size(0, len(names))
        rows, taken = min(_ROWS_PER_BLOCK, _CELLS_PER_BLOCK // max(len(names), 1)), 0
        for batch in file.iter_batches(rows, use_threads=False):
            columns = zip(names, pa.table(batch).columns, strict=True)
            table = pa.table([mended(name, cells, log, taken) for name, cells in columns], names)
            taken += len(batch)
            yield table, taken / max(file.metadata.num_rows, taken)
