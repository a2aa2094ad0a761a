"""Read a survey file of any supported format into a DataFrame."""

import hashlib
import io
from collections.abc import Collection
from typing import IO

import numpy as np
import pandas as pd

from rrpolicy import limits
from rrpolicy.errors import InputError
from rrpolicy.tables.binary import read_statistical, read_workbook
from rrpolicy.tables.codes import suspect_codes
from rrpolicy.tables.delimited import read_delimited
from rrpolicy.tables.log import Log, check_bytes, counted
from rrpolicy.tables.parquet import read_parquet
from rrpolicy.tables.source import (
    FileInput,
    ReadOptions,
    byte_blocks,
    file_format,
    opened,
    source_name,
)


def read_table(
    source: FileInput,
    *,
    name: str | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
    delimiter: str | None = None,
    decimal: str | None = None,
    header_row: int | None = None,
    text_columns: Collection[str] = (),
) -> pd.DataFrame:
    """Read delimited text, a workbook, or a Stata, SPSS, SAS or Parquet file.

    `source` is a path, bytes or a binary file. Columns come out as int64, float64 or str, with
    NaN for missing values. The options are worked out from the file unless they are given.
    `header_row` counts from 1, and 0 means that there is no header. `text_columns` are kept as
    written, and only their empty cells are missing.

    ``frame.attrs`` holds "labels", "value_labels", the cleaning "log", the file's "name" and its
    SHA-256 "digest", and for a workbook its "sheets" and the "sheet" that was read.

    Raises `AmbiguousInputError` where an option is needed, and `InputError` for other bad input.
    """
    options = ReadOptions(sheet, encoding, delimiter, decimal, header_row, text_columns)
    with opened(source) as stream:
        return read_stream(stream, name or source_name(source), options)


def read_stream(stream: IO[bytes], name: str, options: ReadOptions) -> pd.DataFrame:
    check_bytes(stream.seek(0, io.SEEK_END), limits.FILE_BYTES, "The file")
    log = Log()
    kind = file_format(stream, name)
    if kind == "text":
        frame = read_delimited(stream, options, log)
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
        rows = frame[name].isin(found).sum()
        message = (
            f"In '{name}', {' and '.join(map(str, found))} may stand for a missing answer "
            f"({counted(rows, 'row')}). The values were not changed."
        )
        log.add(message, rows, name, level="warning", topic="Codes may stand for missing answers")
    for name in frame.columns[frame.dtypes == "float64"]:
        if rows := np.isinf(frame[name]).sum():
            message = f"'{name}' is infinite in {counted(rows, 'row')}. Correct or empty the cells."
            log.add(message, rows, name, level="warning", topic="Values are infinite")
