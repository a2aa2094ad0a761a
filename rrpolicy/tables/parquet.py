"""Read Parquet files."""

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
from rrpolicy.tables.columns import Column, build_frame, note_retyped
from rrpolicy.tables.encoding import note_lost_letters
from rrpolicy.tables.layout import column_names
from rrpolicy.tables.log import Log, check_bytes, check_size
from rrpolicy.tables.source import ReadOptions
from rrpolicy.tables.times import DAY, duration_text
from rrpolicy.tables.values import as_typed, holds_text, stored_labels

_UNPACKED = "Once unpacked, the Parquet file"
_STEPS_PER_SECOND = {"s": 1, "ms": 10**3, "us": 10**6, "ns": 10**9}
_CALENDAR_DAYS = (-719_162, 2_932_897)  # The years 1 to 9999, in days from 1970.


@contextmanager
def parquet_errors() -> Iterator[None]:
    """Turn Arrow's complaints about a file into an InputError."""
    try:
        yield
    except (pa.ArrowException, OSError, UnicodeError) as error:
        raise InputError(
            f"The Parquet file cannot be read ({str(error)[:200].strip()}). Export it again."
        ) from None


def open_parquet(stream: IO[bytes]) -> pq.ParquetFile:
    # Without a buffer size, Arrow loads a whole row group at a time.
    return pq.ParquetFile(stream, pre_buffer=False, buffer_size=2**16)


def mended(name: str, cells: pa.ChunkedArray, log: Log, rows_before: int = 0) -> pa.ChunkedArray:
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
        file = open_parquet(stream)
        meta, schema = file.metadata, file.schema_arrow
        check_size(meta.num_rows, meta.num_columns)
        declared = sum(meta.row_group(i).total_byte_size for i in range(meta.num_row_groups))
        check_bytes(declared, capacity.UNPACKED_PARQUET_BYTES, _UNPACKED)
        _check_text_size(file)
        cells = pa.Table.from_batches(list(_batches(file)), schema).columns
        columns: dict[str, Column] = {}
        texts = []
        for name, field in zip(column_names(schema.names, log), schema, strict=True):
            column = stored_column(mended(name, cells.pop(0), log))
            if column is None:
                log.warn("lists", column=name)
                continue
            columns[name] = column
            if pa.types.is_boolean(field.type):
                log.add("booleans", column=name, rows=meta.num_rows)
            elif isinstance(column, pa.ChunkedArray) and not pa.types.is_decimal(field.type):
                texts.append(name)
    frame = build_frame(columns, options, log)
    note_retyped(frame, texts, log)
    frame.attrs = saved_labels(file, holds_text(frame))
    return frame


def _batches(file: pq.ParquetFile, columns: list[str] | None = None) -> Iterator[pa.RecordBatch]:
    return file.iter_batches(4096, columns=columns, use_threads=False)


def _check_text_size(file: pq.ParquetFile) -> None:
    """Repeated text is stored once, so the declared size can be far too small. It is measured in
    a pass of its own, which keeps nothing."""
    fields = file.schema_arrow
    text = [field.name for field in fields if not pa.types.is_primitive(field.type)]
    if not text:
        return
    size = 8 * file.metadata.num_rows * (len(fields) - len(text))
    for batch in _batches(file, text):
        for cells in batch.columns:
            size += (
                cells.dictionary_decode() if pa.types.is_dictionary(cells.type) else cells
            ).nbytes
        check_bytes(size, capacity.UNPACKED_PARQUET_BYTES, _UNPACKED)


def saved_labels(file: pq.ParquetFile, is_text: Mapping[str, bool]) -> dict[str, Any]:
    """The "labels" and "value_labels" of these columns, as `DataFrame.to_parquet` saves them."""
    schema = file.schema_arrow
    fields = zip(column_names(schema.names, Log()), schema.types, strict=True)
    codes = {name: {0: "False", 1: "True"} for name, kind in fields if pa.types.is_boolean(kind)}
    labels = {}
    # Labels are optional, so metadata of any other shape is passed over.
    with suppress(ValueError, TypeError, AttributeError, KeyError, OverflowError, RecursionError):
        saved = json.loads(file.metadata.metadata[b"PANDAS_ATTRS"])
        labels = {n: str(text) for n, text in saved.get("labels", {}).items() if n in is_text}
        pairs = {name: given.items() for name, given in saved.get("value_labels", {}).items()}
        codes |= stored_labels(is_text, pairs)
    return {"labels": labels, "value_labels": codes}
