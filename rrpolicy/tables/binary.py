"""Read workbooks and Stata, SPSS, SAS and R files, through the decoder's own process."""

import io
import json
import os
import re
import subprocess
import sys
import zipfile
from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass, field, replace
from datetime import datetime
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from xlsxwriter.utility import xl_rowcol_to_cell

from rrpolicy import capacity
from rrpolicy.arrays import Floats
from rrpolicy.errors import InputError
from rrpolicy.notes import Note
from rrpolicy.tables.columns import Column, build_frame, note_retyped
from rrpolicy.tables.damage import note_lost_in_labels, note_lost_letters
from rrpolicy.tables.decoding import DAY, ERRORS, Counting
from rrpolicy.tables.delimited import DelimitedFile, read_delimited
from rrpolicy.tables.layout import column_names
from rrpolicy.tables.log import AmbiguousInputError, Log, check_bytes, check_size, most_bytes
from rrpolicy.tables.numerals import STORED
from rrpolicy.tables.source import ReadOptions, decodes, not_a_table, text_encoding, unpacked
from rrpolicy.tables.values import ValueLabels, as_typed, holds_text, plain, stored_labels

_Variable = dict[str, Any]

_SAS, _SPSS, _R = datetime(1960, 1, 1), datetime(1582, 10, 14), datetime(1970, 1, 1)
_TIME_FORMATS = {
    # What follows Stata's first letters only says how the date is shown. Years and business days
    # stay numbers, and %tC keeps its leap seconds.
    "stata": {
        r"%-?t?d.*": Counting("date", _SAS, DAY),
        r"%-?t[cC][HhMSsAaPpm:._]*[Hh][HhMSsAaPpm:._]*": Counting("clock", _SAS, 0.001),
        r"%-?t[cC].*": Counting("datetime", _SAS, 0.001),
        **{
            rf"%-?t{letter}.*": Counting("date", _SAS, 365 * DAY / periods, periods)
            for letter, periods in {"w": 52, "m": 12, "q": 4, "h": 2}.items()
        },
    },
    "spss": {
        r"[AEJS]?DATE|(Q|MO|WK)YR": Counting("date", _SPSS, 1),
        r"DATETIME|YMDHMS": Counting("datetime", _SPSS, 1),
        r"[DM]?TIME": Counting("duration", _SPSS, 1),
    },
    "sas": {
        r"DATE|(WEEK|WORD)DAT[EX]|(MMDDYY|DDMMYY|YYMMDD|MMYY|YYMM|YYQR?)[BCDNPS]?|(IS|E|B)8601DA|"
        r"(JUL|WEEK)?DAY|JULIAN|(DOW|MON)NAME|MONTH|MONYY|YYMON|QTRR?|YEAR|(YY)?WEEK[UVW]|NLDATE.*|"
        r"[A-Z]{3}DF(D[DEN]|DWN|M[NY]|W[DK]X)|MINGUO|NENGO|H(EB)?DATE": Counting("date", _SAS, DAY),
        r"DATETIME|DT(DATE|MONYY|WKDATX|YEAR|YYQC)|(DATE|MDY)AMPM|(IS|E|B)8601(D[TNXZ]|LX)|"
        r"NLDATM.*|[A-Z]{3}DFDT": Counting("datetime", _SAS, 1),
        r"TIME|HHMM|HOUR|MMSS": Counting("duration", _SAS, 1),
        r"TOD|TIMEAMPM|NLTIM(E|AP)|(IS|E|B)8601(T[MXZ]|LZ)": Counting("clock", _SAS, 1),
    },
    "r": {
        "Date": Counting("date", _R, DAY),
        "POSIXct": Counting("datetime", _R, 1),
        "hms": Counting("duration", _R, 1),
    },
}
# Office files all start alike. These name a part of the newer kind, and a stream of the older.
_DOCUMENTS = {
    "word": (b"word/document", "WordDocument"),
    "powerpoint": (b"ppt/presentation", "PowerPoint Document"),
}
_NUMBERS = {"int", "float"}
_STORED_NUMBER = rf"^({STORED}.*|0|-?[1-9][0-9]{{0,14}})$"
_DATES = pa.date32(), pa.timestamp("s"), pa.timestamp("us")


@dataclass(frozen=True)
class Stored:
    """Rows of a list: the `cells` that answers are read from, and the same cells as `given`."""

    cells: pa.Table
    given: pa.Table
    untyped: Collection[str] = ()
    """The columns whose numerals, if they are given as text, may stand for numbers."""
    value_labels: ValueLabels = field(default_factory=dict)
    labels: dict[str, str] = field(default_factory=dict)


def read_workbook(data: bytes, options: ReadOptions, log: Log) -> pd.DataFrame:
    """One sheet of an Excel or OpenDocument workbook, cleaned as delimited text is."""
    file, reply = _sheet(data, options, log)
    frame = read_delimited(file, options, log)
    for name in (name for name in options.text_columns if name in frame):
        frame[name] = frame[name].mask(frame[name].isin(ERRORS))
    frame.attrs |= {"sheets": reply["sheets"], "sheet": reply["sheet"]}
    return frame


def _stored_sheet(data: bytes, options: ReadOptions, log: Log) -> Stored:
    file, reply = _sheet(data, options, log)
    # Only to find blank columns and rows of sums, so no doubt about a column may stop it.
    found = Log()
    table = read_delimited(file, replace(options, decimal=options.decimal or "."), found)
    for note in found.notes():
        if note.code in ("sums_row", "summing_rows"):
            log.add(note.code, note.level, **note.values)
    text = pa.Table.from_batches(file.batches(log)).select([*table]).slice(0, len(table))
    types = dict(zip(file.names, map(set, reply["types"]), strict=True))
    cells = {n: pc.if_else(pc.is_in(text[n], pa.array(ERRORS)), "", text[n]) for n in table}
    given = {name: _as_in_sheet(text[name], types[name]) for name in table}
    return Stored(pa.table(cells), pa.table(given), [n for n in table if types[n] & _NUMBERS])


def _as_in_sheet(cells: pa.ChunkedArray, types: set[str]) -> pa.ChunkedArray:
    """The column in the one type that all its cells have, or else as text."""
    cells = pc.if_else(pc.equal(cells, ""), None, cells)
    text = pc.utf8_ltrim(cells, STORED)
    if types & _NUMBERS:
        numbers = pc.all(pc.match_substring_regex(cells, _STORED_NUMBER)).as_py()
        return _cast(text, pa.int64(), pa.float64()) if numbers else text
    if types & {"date", "datetime"}:
        return _cast(text, *_DATES)
    return _cast(text, pa.bool_()) if "bool" in types else text


def _cast(cells: pa.ChunkedArray, *types: pa.DataType) -> pa.ChunkedArray:
    """To the first of these types that holds every cell, if any does."""
    for kind in types:
        with suppress(pa.ArrowInvalid):
            return cells.cast(kind)
    return cells


def _sheet(data: bytes, options: ReadOptions, log: Log) -> tuple[DelimitedFile, dict[str, Any]]:
    try:
        size = _unpacked_size(data)
        check_bytes(size, capacity.UNPACKED_WORKBOOK_BYTES, "workbook")
        reply = _run_decoder(data, size, format="workbook", sheet=options.sheet, stored=STORED)
    except InputError:
        # Only now, since a workbook may have a document pasted into it.
        for what, (part, stream) in _DOCUMENTS.items():
            if part in data or stream.encode("utf-16-le") in data:
                raise not_a_table(what) from None
        raise
    _check_choice(reply, "sheet", log)
    options = replace(options, encoding="utf-8", delimiter=",")
    file = DelimitedFile(io.BytesIO(reply.pop("data")), options, log)
    _note_sheet(reply, file.names, log)
    return file, reply


def _check_choice(reply: dict[str, Any], part: str, log: Log) -> None:
    """Of one `part` of a file that can hold several tables."""
    sheets, sheet = reply["sheets"], reply["sheet"]
    if not reply.get("rows"):
        code = "read.empty_sheet" if sheet in sheets else "read.absent_sheet"
        raise AmbiguousInputError(Note(code, part=part, sheet=sheet, names=sheets), "sheet", sheets)
    about = {"part": part, "sheet": sheet, "rows": reply["rows"]}
    if rivals := reply["rivals"]:
        log.warn("several_sheets", others=[*rivals], grave=any(rivals.values()), **about)
    elif others := [name for name in sheets if name != sheet]:
        log.add("sheet", others=others, **about)


def _r_table(data: bytes, options: ReadOptions, log: Log) -> dict[str, Any]:
    data = unpacked(io.BytesIO(data), most_bytes(capacity.UNPACKED_R_BYTES) + 1)
    check_bytes(len(data), capacity.UNPACKED_R_BYTES, "R")
    reply = _run_decoder(data, len(data), format="R", sheet=options.sheet)
    if not reply["sheets"]:
        raise InputError(Note("read.no_r_table"))
    _check_choice(reply, "table", log)
    if len(reply["objects"]) > 1:
        log.add("r_objects", names=reply["objects"], rows=reply["rows"])
    for name in reply["lists"]:
        log.warn("lists", column=name)
    return reply


def read_statistical(data: bytes, kind: str, options: ReadOptions, log: Log) -> pd.DataFrame:
    """With its labels, and with declared missing codes as NaN."""
    columns, named, choice = _variables(data, kind, options, log)
    frame = build_frame(columns, options, log)
    note_retyped(frame, [name for name in named if named[name]["type"] == "string"], log)
    frame.attrs["labels"] = {name: v["label"] for name, v in named.items() if v["label"]}
    frame.attrs |= {"value_labels": _value_labels(holds_text(frame), named), **choice}
    return frame


def read_stored(data: bytes, kind: str, options: ReadOptions, log: Log) -> Stored:
    if kind == "workbook":
        return _stored_sheet(data, options, log)
    columns, named, _ = _variables(data, kind, options, log, given=True)
    cells = pa.table({name: pa.array(c, from_pandas=True) for name, c in columns.items()})
    given = pa.table({name: _as_in_file(cells[name], named[name]) for name in named})
    numbers = [name for name in named if cells[name].type == pa.float64()]
    value_labels = _value_labels({n: n not in numbers for n in named}, named)
    return Stored(cells, given, numbers, value_labels, {n: v["label"] for n, v in named.items()})


def _as_in_file(cells: pa.ChunkedArray, variable: _Variable) -> pa.ChunkedArray:
    """The column with its declared missing codes. A code such as .a makes it text."""
    numeric, text = cells.type == pa.float64(), variable["type"] == "string"
    if codes := variable["codes"]:
        values, lettered = cells.to_pylist(), not text and isinstance(codes[0][1], str)
        for row, code in codes:
            values[row] = f".{code}" if lettered else code
        if lettered or not numeric:
            return pa.chunked_array([[None if v is None else str(plain(v)) for v in values]])
        cells = pa.chunked_array([values], cells.type)
    return cells if text else _cast(cells, *([pa.int64()] if numeric else _DATES))


def _value_labels(is_text: dict[str, bool], named: dict[str, _Variable]) -> ValueLabels:
    return stored_labels(is_text, {name: v["value_labels"] for name, v in named.items()})


def _variables(
    data: bytes, kind: str, options: ReadOptions, log: Log, given: bool = False
) -> tuple[dict[str, Column], dict[str, _Variable], dict[str, Any]]:
    """The columns, what the file says of each, and which of its tables they are."""
    if kind == "R":
        reply = _r_table(data, options, log)
    else:
        reply = _run_decoder(data, len(data), format=kind, encoding=options.encoding, given=given)
    variables, package = reply["variables"], kind.split()[0].lower()
    if reply["raw"]:
        _decode_text(reply, options.encoding, log)
    named = dict(zip(column_names([v["name"] for v in variables], log), variables, strict=True))
    numeric = sum("text" not in variable for variable in variables)
    blocks = iter(np.frombuffer(reply["data"]).reshape(numeric, reply["rows"]))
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
    return columns, named, {key: reply[key] for key in ("sheets", "sheet") if key in reply}


def _run_decoder(data: bytes, size: int, **request: object) -> dict[str, Any]:
    """Run the decoder, with memory and time in proportion to the unpacked `size` of the file."""
    request["limits"] = capacity.ROWS, capacity.COLUMNS, most_bytes(8 * capacity.CELLS) // 8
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
        raise _unreadable(Note("unreadable.crashed"), request["format"]) from None
    end = output.index(b"\n")
    if "error" in (reply := json.loads(output[:end])):
        raise _unreadable(Note(reply["error"], **reply["values"]), request["format"])
    check_size(reply.get("rows", 0), reply.get("columns", 0))
    return reply | {"data": memoryview(output)[end + 1 :]}


def _unreadable(why: Note, kind: object) -> InputError:
    return InputError(Note("read.unreadable", why=why, kind=kind))


def _unpacked_size(data: bytes) -> int:
    if not data.startswith(b"PK"):
        return len(data)
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            members = archive.infolist()
    except (zipfile.BadZipFile, ValueError, NotImplementedError, OverflowError) as error:
        raise _unreadable(Note("verbatim", name=str(error)[:200]), "workbook") from None
    if not any(member.filename.startswith(("xl/", "xl\\", "content.xml")) for member in members):
        raise not_a_table("zip")
    return sum(member.file_size for member in members)


def _note_sheet(reply: dict[str, Any], names: list[str], log: Log) -> None:
    if reply["merged"]:
        log.add("merged_cells", rows=reply["merged"])
    if strays := reply["strays"]:
        cells = [xl_rowcol_to_cell(row, column) for row, column, _ in strays]
        log.add("stray_cells", "warning" if any(s[2] for s in strays) else "info", cells=cells)
    for times in reply["times"]:
        name = names[times["column"]]
        if times["codes"]:
            log.warn("coded_times", column=name, codes=times["codes"], rows=times["coded"])
        if lost := times["impossible"]:
            cell, value = xl_rowcol_to_cell(*lost[0][:2]), lost[0][2]
            log.warn("impossible_cells", column=name, cell=cell, value=value, rows=len(lost))


def _decode_text(reply: dict[str, Any], chosen: str | None, log: Log) -> None:
    """Replace text in which each character stands for a byte."""
    variables, stated = reply["variables"], reply["encoding"]
    accented: dict[str, None] = {}
    for variable in variables:
        labelled = [part for pair in variable["value_labels"] for part in pair]
        labelled += [code for _, code in variable["codes"]]
        found = (variable["name"], variable["label"], *labelled, *variable.get("text", ()))
        accented |= {t: None for t in dict.fromkeys(found) if type(t) is str and not t.isascii()}
    for text in reply.get("decoded", ()):
        accented.pop(text, None)
    if not accented:
        return
    raw = [text.encode("latin-1", "replace") for text in accented]
    if chosen and chosen.startswith(("utf-16", "utf-32")):
        log.warn("unused_reading", name="encoding")
        chosen = None
    # Python knows WINDOWS-932 as cp932, and BIG-5 as big5.
    stated = stated and stated.lower().replace("windows-", "cp").replace("big-", "big")
    # The shortest texts are the least likely to have been cut in the middle of a letter.
    sample = b"".join(text + b"\n" for text in sorted(raw, key=len)[:5])
    if stated and chosen in (None, stated) and (chosen or decodes(b"\n".join(raw) + b"\n", stated)):
        encoding = stated
    else:
        encoding = text_encoding(sample, chosen, log)
    read = dict(zip(accented, (text.decode(encoding, "replace") for text in raw), strict=True))
    for variable in variables:
        for key in ("name", "label"):
            variable[key] = read.get(variable[key], variable[key])
        for cells in (variable.get("text", []), *variable["value_labels"], *variable["codes"]):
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
    # Codes stay numbers, so that they can be declared missing and keep their labels.
    text = column.map({n: f"{n:.15g}" if n in codes else counting.text(n) for n in distinct})
    if codes:
        log.warn("coded_times", column=name, codes=codes, rows=column.isin(codes).sum())
    if len(lost := np.flatnonzero(text.isna() & column.notna())):
        row, value = lost[0] + 1, counts[lost[0]]
        log.warn("impossible_times", column=name, row=row, value=value, rows=len(lost))
    return text.astype("str")
