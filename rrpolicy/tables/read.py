"""Read a whole survey file of any supported format."""

import hashlib
import io
from collections.abc import Sequence

import numpy as np
import pandas as pd

from rrpolicy import capacity
from rrpolicy.errors import InputError
from rrpolicy.notes import Note
from rrpolicy.tables.binary import read_statistical, read_workbook
from rrpolicy.tables.codes import suspect_codes
from rrpolicy.tables.delimited import DelimitedFile, read_delimited
from rrpolicy.tables.log import Log, as_entries, check_bytes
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
    text_columns: Sequence[str] = (),
) -> pd.DataFrame:
    """Read delimited text, a workbook, or a Stata, SPSS, SAS, R or Parquet file.

    Options are worked out from the file unless given. Where one is needed, `InputError` says so.

    Args:
        source: A path, bytes or a binary file.
        name: The file's name, where `source` has none.
        sheet: The sheet of a workbook, or the table of an R file.
        encoding: Of the text, such as "cp1252".
        delimiter: The character between cells, or "tab" or "space".
        decimal: "." or ",".
        header_row: The row of column names, from 1, or 0 for none.
        text_columns: Columns to keep as written, in which only empty cells are missing.

    Returns:
        Columns of int64, float64 or str, with NaN for missing values. `attrs` holds "labels",
        "value_labels", the cleaning "log", the file's "name" and SHA-256 "digest", and for a
        workbook or an R file its "sheets" and the "sheet" that was read. Each entry of the log has
        "message", "rows", "column", "level" ("info" or "warning"), the "code" and "values" that
        word it in another language, and "grave" if the column's values may be wrong.

    >>> import rrpolicy as rr
    >>> rr.read_table(b"id;income\\n1;2,5\\n2;NA\\n")["income"].tolist()
    [2.5, nan]
    """
    options = ReadOptions(sheet, encoding, delimiter, decimal, header_row, text_columns)
    name, log = name or source_name(source), Log()
    with opened(source) as stream:
        check_bytes(stream.seek(0, io.SEEK_END), capacity.FILE_BYTES)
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
        digest = hashlib.sha256()
        for block in byte_blocks(stream):
            digest.update(block)
    if frame.empty:
        raise InputError(Note("read.no_rows"))

    if frame.size < 10_000_000:
        frame = frame.copy()  # Gathers the columns, or pandas warns when one more is added.
    codes = suspect_codes(frame)
    attrs, frame.attrs = frame.attrs, {}  # pandas copies attrs each time a column is taken.
    for column, found in codes.items():
        log.warn("suspect_codes", column=column, codes=found, rows=frame[column].isin(found).sum())
    for column in frame.columns[frame.dtypes == "float64"]:
        if rows := np.isinf(frame[column]).sum():
            log.warn("infinite", column=column, rows=rows)
    frame.attrs = {"labels": {}, "value_labels": {}} | attrs
    frame.attrs |= {"log": as_entries(log.notes()), "name": name, "digest": digest.hexdigest()}
    return frame
