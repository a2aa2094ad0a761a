"""Read Parquet, whole or in pieces, with what pandas keeps in its metadata."""

import json
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from typing import IO, Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq

from rrpolicy import capacity
from rrpolicy.errors import InputError
from rrpolicy.notes import Note
from rrpolicy.tables.binary import Stored
from rrpolicy.tables.columns import Column, build_frame, note_retyped
from rrpolicy.tables.damage import note_lost_letters
from rrpolicy.tables.decoding import DAY, duration_text
from rrpolicy.tables.layout import column_names
from rrpolicy.tables.log import Log, check_bytes, check_size
from rrpolicy.tables.source import ReadOptions
from rrpolicy.tables.values import as_typed, holds_text, stored_labels

_STEPS_PER_SECOND = {"s": 1, "ms": 10**3, "us": 10**6, "ns": 10**9}
_CALENDAR_DAYS = (-719_162, 2_932_897)  # The years 1 to 9999, in days from 1970.
_ROWS_PER_BLOCK = 100_000
_CELLS_PER_BLOCK = 1_000_000
_BYTES_PER_BLOCK = 32 * 2**20
# Metadata is optional, so any of another shape is passed over.
_ODD_METADATA = ValueError, TypeError, AttributeError, KeyError, OverflowError, RecursionError


@contextmanager
def parquet_errors() -> Iterator[None]:
    """Turn Arrow's complaints about a file into an InputError."""
    try:
        yield
    except (pa.ArrowException, OSError, UnicodeError) as error:
        raise InputError(Note("read.bad_parquet", why=str(error)[:200].strip())) from None


def _open(stream: IO[bytes]) -> pq.ParquetFile:
    # Without a buffer size, Arrow loads a whole row group at a time.
    return pq.ParquetFile(stream, pre_buffer=False, buffer_size=2**16)


def _mended(name: str, cells: pa.ChunkedArray, log: Log, rows_before: int) -> pa.ChunkedArray:
    """The column with its bad bytes marked and its impossible dates missing."""
    kind = cells.type
    if pa.types.is_date(kind) or pa.types.is_timestamp(kind) or pa.types.is_time(kind):
        return _mended_times(name, cells, log, rows_before)
    if pa.types.is_duration(kind) and not rows_before:
        log.add("durations", column=name, step=kind.unit, rows=len(cells))
    try:
        cells.validate(full=True)
    except pa.ArrowInvalid:
        raw = cells.cast(pa.large_binary()).to_pylist()
        text = [None if cell is None else cell.decode(errors="replace") for cell in raw]
        cells = pa.chunked_array([text], pa.string())
        note_lost_letters(log, name, cells, rows_before)
    return cells.cast(kind)


def _mended_times(name: str, cells: pa.ChunkedArray, log: Log, before: int) -> pa.ChunkedArray:
    kind = cells.type
    counts = cells.cast(pa.int32() if kind.bit_width == 32 else pa.int64())
    steps = 1 if kind == pa.date32() else DAY * _STEPS_PER_SECOND[getattr(kind, "unit", "ms")]
    days = counts.to_numpy() / steps
    first, last = (0, 1) if pa.types.is_time(kind) else _CALENDAR_DAYS
    odd = (days < first) | (days >= last)
    if not odd.any():
        return cells
    if pa.types.is_time(kind):
        text = [None if np.isnan(day) else duration_text(day * DAY) for day in days]
        return pa.chunked_array([text], pa.string())
    at = int(np.argmax(odd))
    row, value = before + at + 1, counts[at].as_py()
    log.warn("impossible_times", column=name, row=row, value=value, rows=odd.sum())
    return pc.if_else(odd, None, counts).cast(kind)


def stored_column(cells: pa.ChunkedArray) -> Column | None:
    """Floats, or text for dates and for integers too long for a float. None if it is neither."""
    kind = cells.type
    if pa.types.is_dictionary(kind):
        return stored_column(cells.cast(kind.value_type))
    if pa.types.is_floating(kind):
        return as_typed(cells.to_numpy())
    if pa.types.is_duration(kind):
        return np.asarray(cells.cast(pa.int64()).cast(pa.float64(), safe=False))
    if pa.types.is_decimal(kind):
        cells = cells.cast(pa.string())
        return cells if kind.scale <= 0 else np.asarray(cells.cast(pa.float64()))
    if pa.types.is_integer(kind):
        ends = pc.min_max(cells).as_py()
        if max(abs(ends["min"] or 0), ends["max"] or 0) >= 10**15:
            return cells.cast(pa.string())
    numeric = (pa.types.is_integer, pa.types.is_boolean, pa.types.is_null)
    if any(test(kind) for test in numeric):
        return np.asarray(cells.cast(pa.float64()))
    try:
        return cells.cast(pa.string())
    except pa.ArrowException:
        return None


def read_parquet(stream: IO[bytes], options: ReadOptions, log: Log) -> pd.DataFrame:
    with parquet_errors():
        file = _open(stream)
        _check_size(file)
        names = column_names(file.schema_arrow.names, log)
        cells = _named(file.read(use_threads=False), names, _range_index(file), log)
        columns: dict[str, Column] = {}
        texts = []
        for name, kind in [(name, column.type) for name, column in cells.items()]:
            if (column := stored_column(cells.pop(name))) is None:
                log.warn("lists", column=name)
                continue
            columns[name] = column
            if pa.types.is_boolean(kind):
                log.add("booleans", column=name, rows=len(column))
            elif isinstance(column, pa.ChunkedArray) and not pa.types.is_decimal(kind):
                texts.append(name)
    frame = build_frame(columns, options, log)
    note_retyped(frame, texts, log)
    frame.attrs = _saved_labels(file, holds_text(frame))
    return frame


def parquet_pieces(stream: IO[bytes], log: Log) -> Iterator[tuple[Stored, float]]:
    """Each with the share of the file that has been read."""
    with parquet_errors():
        file = _open(stream)
        schema, index = file.schema_arrow, _range_index(file)
        names = column_names(schema.names, log)
        check_size(0, len(names))
        empty = zip(names, schema.empty_table().columns, strict=True)
        is_text = {n: isinstance(stored_column(cells), pa.ChunkedArray) for n, cells in empty}
        labels = _saved_labels(file, is_text)["value_labels"]
        taken = 0
        for batch in file.iter_batches(_rows_per_block(file), use_threads=False):
            table = pa.table(_named(pa.table(batch), names, index, log, taken))
            taken += len(batch)
            yield Stored(table, table, (), labels), taken / max(file.metadata.num_rows, taken)


def _named(
    table: pa.Table, names: list[str], index: dict[str, range], log: Log, before: int = 0
) -> dict[str, pa.ChunkedArray]:
    cells = {n: _mended(n, c, log, before) for n, c in zip(names, table.columns, strict=True)}
    return cells | {n: pa.chunked_array([run[before:][: len(table)]]) for n, run in index.items()}


def _range_index(file: pq.ParquetFile) -> dict[str, range]:
    """pandas stores an index as a column, unless it is a run such as 5001, 5002, 5003."""
    with suppress(*_ODD_METADATA):
        (index,) = file.schema_arrow.pandas_metadata["index_columns"]
        run, name = range(index["start"], index["stop"], index["step"]), index["name"]
        told = name is not None or run != range(len(run))
        name = "__index_level_0__" if name is None else str(name)
        if told and len(run) == file.metadata.num_rows and name not in file.schema_arrow.names:
            return {name: run}
    return {}


def _check_size(file: pq.ParquetFile) -> None:
    """Repeated text is stored once, so the declared size can be far too small. It is measured in
    a pass of its own, which keeps nothing."""
    meta, fields = file.metadata, file.schema_arrow
    check_size(meta.num_rows, meta.num_columns)
    declared = sum(meta.row_group(i).total_byte_size for i in range(meta.num_row_groups))
    check_bytes(declared, capacity.UNPACKED_PARQUET_BYTES, "parquet")
    text = _text_columns(file)
    size = 8 * meta.num_rows * (len(fields) - len(text))
    rows = min(4096, _rows_per_block(file))
    for batch in file.iter_batches(rows, columns=text, use_threads=False) if text else ():
        size += _unpacked_bytes(batch)
        check_bytes(size, capacity.UNPACKED_PARQUET_BYTES, "parquet")


def _text_columns(file: pq.ParquetFile) -> list[str]:
    return [field.name for field in file.schema_arrow if not pa.types.is_primitive(field.type)]


def _rows_per_block(file: pq.ParquetFile) -> int:
    """Fewer where the first rows hold long text."""
    rows = min(_ROWS_PER_BLOCK, _CELLS_PER_BLOCK // max(len(file.schema_arrow), 1))
    if _text_columns(file) and (first := next(file.iter_batches(16, use_threads=False), None)):
        rows = min(rows, 1 + _BYTES_PER_BLOCK * len(first) // max(_unpacked_bytes(first), 1))
    return rows


def _unpacked_bytes(batch: pa.RecordBatch) -> int:
    coded = pa.types.is_dictionary
    return sum((c.dictionary_decode() if coded(c.type) else c).nbytes for c in batch.columns)


def _saved_labels(file: pq.ParquetFile, is_text: Mapping[str, bool]) -> dict[str, Any]:
    """The "labels" and "value_labels" of these columns, as `DataFrame.to_parquet` saves them."""
    schema = file.schema_arrow
    fields = zip(column_names(schema.names, Log()), schema.types, strict=True)
    codes = {name: {0: "False", 1: "True"} for name, kind in fields if pa.types.is_boolean(kind)}
    labels = {}
    with suppress(*_ODD_METADATA):
        saved = json.loads(file.metadata.metadata[b"PANDAS_ATTRS"])
        labels = {n: str(text) for n, text in saved.get("labels", {}).items() if n in is_text}
        pairs = {name: given.items() for name, given in saved.get("value_labels", {}).items()}
        codes |= stored_labels(is_text, pairs)
    return {"labels": labels, "value_labels": codes}
