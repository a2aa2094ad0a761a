"""Read Parquet, and through the decoder's own process, workbooks and Stata, SPSS and SAS files."""

import io
import json
import os
import re
import subprocess
import sys
import zipfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import replace
from datetime import datetime
from pathlib import Path
from typing import IO, Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq

from rrpolicy import capacity
from rrpolicy.arrays import Floats
from rrpolicy.errors import InputError, listing
from rrpolicy.tables.columns import Column, build_frame, note_retyped
from rrpolicy.tables.decoding import DAY, Counting, duration_text
from rrpolicy.tables.delimited import DelimitedFile, read_delimited
from rrpolicy.tables.encoding import note_lost_in_labels, note_lost_letters, raw_text_encoding
from rrpolicy.tables.layout import column_names
from rrpolicy.tables.log import AmbiguousInputError, Log, check_bytes, check_size
from rrpolicy.tables.numerals import STORED
from rrpolicy.tables.source import ReadOptions
from rrpolicy.tables.values import as_typed, holds_text, stored_labels

_Variable = dict[str, Any]

_SAS, _SPSS = datetime(1960, 1, 1), datetime(1582, 10, 14)
_TIME_FORMATS = {
    "stata": {
        r"%t?d|%tdD_m_Y|%tdCCYY-NN-DD": Counting("date", _SAS, DAY),
        r"%t[cC]": Counting("datetime", _SAS, 0.001),
        r"%tcHH:MM(:SS)?": Counting("clock", _SAS, 0.001),
    },
    "spss": {
        r"[AEJS]?DATE": Counting("date", _SPSS, 1),
        r"DATETIME|YMDHMS": Counting("datetime", _SPSS, 1),
        r"D?TIME": Counting("duration", _SPSS, 1),
    },
    "sas": {
        r"DATE|WEEKDAT[EX]|(MMDDYY|DDMMYY|YYMMDD)[BCDNPS]?|(IS|E|B)8601DA": Counting(
            "date", _SAS, DAY
        ),
        r"DATETIME|DTDATE|(DATE|MDY)AMPM|(IS|E|B)8601D[TN]": Counting("datetime", _SAS, 1),
        r"TIME|HHMM": Counting("duration", _SAS, 1),
        r"TOD|TIMEAMPM|(IS|E|B)8601TM": Counting("clock", _SAS, 1),
    },
}

_UNPACKED = "Once unpacked, the Parquet file"
_STEPS_PER_SECOND = {"s": 1, "ms": 10**3, "us": 10**6, "ns": 10**9}
_CALENDAR_DAYS = (-719_162, 2_932_897)  # The years 1 to 9999, in days from 1970.


def read_workbook(data: bytes, options: ReadOptions, log: Log) -> pd.DataFrame:
    """One sheet of an Excel or OpenDocument workbook, cleaned as delimited text is."""
    unpacked = _unpacked_size(data)
    check_bytes(unpacked, capacity.UNPACKED_WORKBOOK_BYTES, "Once unpacked, the workbook")
    reply, text = _run_decoder(
        data, unpacked, format="workbook", sheet=options.sheet, stored=STORED
    )
    sheets, sheet = reply["sheets"], reply["sheet"]
    if not reply.get("rows"):
        problem = "has no rows of data" if sheet in sheets else "is not in the workbook"
        raise AmbiguousInputError(
            f"The sheet '{sheet}' {problem}. Choose from {listing(sheets, most=20)} (--sheet).",
            "sheet",
            sheets,
        )
    file = DelimitedFile(io.BytesIO(text), replace(options, encoding="utf-8", delimiter=","), log)
    _note_sheet(reply, file.names, log)
    frame = read_delimited(file, options, log)
    frame.attrs |= {"sheets": sheets, "sheet": sheet}
    return frame


def read_statistical(data: bytes, kind: str, options: ReadOptions, log: Log) -> pd.DataFrame:
    """With its labels, and with declared missing codes as NaN."""
    reply, numbers = _run_decoder(data, len(data), format=kind, encoding=options.encoding)
    variables, package = reply["variables"], kind.split()[0].lower()
    if reply["raw"]:
        _decode_text(variables, options.encoding, reply["encoding"], log)
    named = dict(zip(column_names([v["name"] for v in variables], log), variables, strict=True))
    texts = [name for name, variable in named.items() if "text" in variable]
    blocks = iter(np.frombuffer(numbers).reshape(len(named) - len(texts), reply["rows"]))
    columns: dict[str, Column] = {}
    for name, variable in named.items():
        if "text" in variable:
            columns[name] = pa.chunked_array([variable.pop("text")], pa.string())
            note_lost_letters(log, name, columns[name])
        else:
            columns[name] = _numbers(name, next(blocks), variable, package, log)
        if variable["declared"]:
            log.add("declared_missing", column=name, rows=variable["declared"])
        labels = [variable["label"], *(label for _, label in variable["value_labels"])]
        note_lost_in_labels(log, name, labels)
    frame = build_frame(columns, options, log)
    note_retyped(frame, texts, log)
    pairs = {name: variable["value_labels"] for name, variable in named.items()}
    frame.attrs["labels"] = {name: v["label"] for name, v in named.items() if v["label"]}
    frame.attrs["value_labels"] = stored_labels(holds_text(frame), pairs)
    return frame


def _run_decoder(data: bytes, size: int, **request: object) -> tuple[dict[str, Any], memoryview]:
    """Run the decoder, with memory and time in proportion to the unpacked `size` of the file."""
    request["limits"] = capacity.ROWS, capacity.COLUMNS, capacity.CELLS
    # An .xls sheet with a cell in its last corner takes 512 MB, and is held up to four times.
    request["memory"] = min(3 * 2**30 + 100 * size, 8 * 2**30)
    try:
        output = subprocess.run(
            [sys.executable, "-P", str(Path(__file__).parent / "decoding" / "__main__.py")],
            input=json.dumps(request).encode() + b"\n" + data,
            capture_output=True,
            check=True,
            timeout=30 + 3 * size / 2**20,
            env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},
        ).stdout
    except subprocess.SubprocessError:
        raise _unreadable("reading it crashed, or took too much memory or time") from None
    end = output.index(b"\n")
    reply = json.loads(output[:end])
    if "error" in reply:
        raise _unreadable(reply["error"])
    check_size(reply.get("rows", 0), reply.get("columns", 0))
    return reply, memoryview(output)[end + 1 :]


def _unreadable(reason: str) -> InputError:
    return InputError(
        f"The file cannot be read ({reason[:200]}). It may be damaged or protected by a "
        "password. Export the data again, or save it as CSV."
    )


def _unpacked_size(data: bytes) -> int:
    if not data.startswith(b"PK"):
        return len(data)
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            members = archive.infolist()
    except (zipfile.BadZipFile, ValueError, NotImplementedError, OverflowError) as error:
        raise _unreadable(str(error)) from None
    if not any(member.filename.startswith(("xl/", "xl\\", "content.xml")) for member in members):
        raise InputError("The file is a zip archive, not a workbook. Unpack it and use the data.")
    return sum(member.file_size for member in members)


def _note_sheet(reply: dict[str, Any], names: list[str], log: Log) -> None:
    sheet = reply["sheet"]
    if reply["rivals"]:
        log.warn("several_sheets", sheet=sheet, others=reply["rivals"], rows=reply["rows"])
    elif others := [name for name in reply["sheets"] if name != sheet]:
        log.add("sheet", sheet=sheet, others=others, rows=reply["rows"])
    if reply["merged"]:
        log.add("merged_cells", rows=reply["merged"])
    if strays := reply["strays"]:
        log.add("stray_cells", "warning" if any(strays.values()) else "info", cells=list(strays))
    for times in reply["times"]:
        name = names[times["column"]]
        if times["codes"]:
            log.warn("coded_times", column=name, codes=times["codes"], rows=times["coded"])
        if lost := times["impossible"]:
            cell, value = lost[0]
            log.warn("impossible_cells", column=name, cell=cell, value=value, rows=len(lost))


def _decode_text(
    variables: list[_Variable], chosen: str | None, stated: str | None, log: Log
) -> None:
    """Replace text in which each character stands for a byte."""
    accented: dict[str, None] = {}
    for variable in variables:
        labelled = [part for pair in variable["value_labels"] for part in pair]
        found = (variable["name"], variable["label"], *labelled, *variable.get("text", ()))
        accented |= {t: None for t in dict.fromkeys(found) if type(t) is str and not t.isascii()}
    if not accented:
        return
    raw = [text.encode("latin-1", "replace") for text in accented]
    encoding = raw_text_encoding(raw, chosen, stated, log)
    read = dict(zip(accented, (text.decode(encoding, "replace") for text in raw), strict=True))
    for variable in variables:
        for key in ("name", "label"):
            variable[key] = read.get(variable[key], variable[key])
        for cells in (variable.get("text", []), *variable["value_labels"]):
            cells[:] = map(read.get, cells, cells)


def _numbers(name: str, values: Floats, variable: _Variable, package: str, log: Log) -> Column:
    for pattern, counting in _TIME_FORMATS[package].items():
        if re.fullmatch(rf"({pattern})[0-9.]*", variable["format"]):
            labelled = {value for value, _ in variable["value_labels"]}
            return _times(name, values, counting, labelled, log)
    if variable["type"] == "float":
        return as_typed(values.astype(np.float32))
    if package == "sas" and 2 <= variable["bytes"] < 8:
        return _before_truncation(values, variable["bytes"])
    return values


def _before_truncation(values: Floats, size: int) -> Floats:
    """SAS keeps the first `size` bytes of a double. Finds the shortest number that has them."""
    typed = values.copy()
    at = np.flatnonzero(np.isfinite(values) & (4 * values != np.rint(4 * values)))
    for digits in range(1, 16):
        stored = np.abs(values[at])
        places = digits - 1 - np.floor(np.log10(stored))
        scale = 10.0 ** np.clip(places, 0, 22)
        short = np.ceil(stored * scale) / scale
        fits = short - stored < np.ldexp(1.0, np.frexp(stored)[1] - (8 * size - 11))
        typed[at[fits]] = np.copysign(short, values[at])[fits]
        at = at[~fits]
    return typed


def _times(
    name: str, counts: Floats, counting: Counting, labelled: set[Any], log: Log
) -> pd.Series:
    column = pd.Series(counts)
    distinct = column.dropna().unique().tolist()
    codes = sorted({*counting.codes(distinct), *labelled.intersection(distinct)})
    text = column.map(counting.texts(distinct, set(codes))).astype("str")
    if codes:
        log.warn("coded_times", column=name, codes=codes, rows=column.isin(codes).sum())
    if len(lost := np.flatnonzero(text.isna() & column.notna())):
        row, value = lost[0] + 1, counts[lost[0]]
        log.warn("impossible_times", column=name, row=row, value=value, rows=len(lost))
    return text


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
            unpacked = cells.dictionary_decode() if pa.types.is_dictionary(cells.type) else cells
            size += unpacked.nbytes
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
