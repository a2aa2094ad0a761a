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

from rrpolicy import limits
from rrpolicy.errors import InputError
from rrpolicy.tables.binary import holds_text, note_retyped, stored_labels
from rrpolicy.tables.columns import Column, build_frame
from rrpolicy.tables.layout import column_names
from rrpolicy.tables.log import Log, check_bytes, check_size
from rrpolicy.tables.source import ReadOptions

_UNPACKED = "Once unpacked, the Parquet file"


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


def stored_column(cells: pa.ChunkedArray) -> Column | None:
    """Floats, or text for dates and for integers too long for a float. None if it is neither."""
    cells.validate(full=True)
    kind = cells.type
    if pa.types.is_dictionary(kind):
        return stored_column(cells.cast(kind.value_type))
    if pa.types.is_decimal(kind):
        cells = cells.cast(pa.string())
        return cells if kind.scale <= 0 else np.asarray(cells.cast(pa.float64()))
    if pa.types.is_integer(kind):
        ends = pc.min_max(cells).as_py()
        if max(abs(ends["min"] or 0), ends["max"] or 0) >= 10**15:
            return cells.cast(pa.string())
    numeric = (pa.types.is_integer, pa.types.is_floating, pa.types.is_boolean, pa.types.is_null)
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
        check_bytes(declared, limits.UNPACKED_PARQUET_BYTES, _UNPACKED)
        _check_text_size(file)
        cells = pa.Table.from_batches(list(_batches(file)), schema).columns
        columns: dict[str, Column] = {}
        texts = []
        for name, field in zip(column_names(schema.names, log), schema, strict=True):
            column = stored_column(cells.pop(0))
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
    size = 8 * file.metadata.num_rows * (len(fields) - len(text))
    for batch in _batches(file, text) if text else ():
        for cells in batch.columns:
            size += (
                cells.dictionary_decode() if pa.types.is_dictionary(cells.type) else cells
            ).nbytes
        check_bytes(size, limits.UNPACKED_PARQUET_BYTES, _UNPACKED)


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
