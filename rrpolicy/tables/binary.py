"""Read workbooks and Stata, SPSS and SAS files, through the decoder's separate process."""

import io
import json
import os
import re
import subprocess
import sys
import zipfile
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from rrpolicy import limits
from rrpolicy.errors import InputError, listing
from rrpolicy.tables.columns import Column, build_frame
from rrpolicy.tables.delimited import read_delimited
from rrpolicy.tables.encoding import CODE_PAGES
from rrpolicy.tables.log import AmbiguousInputError, Log, check_bytes, check_size
from rrpolicy.tables.numerals import STORED
from rrpolicy.tables.source import ReadOptions

ValueLabels = dict[str, dict[Any, str]]

_BAD_TEXT = re.compile(r"codec|encoding|byte sequence|character set", re.I)


def read_workbook(data: bytes, options: ReadOptions, log: Log) -> pd.DataFrame:
    """One sheet of an Excel or OpenDocument workbook, cleaned as delimited text is."""
    unpacked = _unpacked_size(data)
    check_bytes(unpacked, limits.UNPACKED_WORKBOOK_BYTES, "Once unpacked, the workbook")
    reply, text = _decode(data, unpacked, format="workbook", sheet=options.sheet, stored=STORED)
    if "error" in reply:
        raise _unreadable(reply["error"])
    sheets, sheet = reply["sheets"], reply["sheet"]
    if not reply.get("rows"):
        problem = "has no rows of data" if sheet in sheets else "is not in the workbook"
        raise AmbiguousInputError(
            f"The sheet '{sheet}' {problem}. Choose from {listing(sheets, most=20)} (--sheet).",
            "sheet",
            sheets,
        )
    if len(sheets) > 1:
        others = [name for name in sheets if name != sheet]
        log.add("sheet", sheet=sheet, others=others, rows=reply["rows"])
    if reply["merged"]:
        log.add("merged_cells", rows=reply["merged"])
    as_csv = replace(options, encoding="utf-8", delimiter=",")
    frame = read_delimited(io.BytesIO(text), as_csv, log)
    frame.attrs |= {"sheets": sheets, "sheet": sheet}
    return frame


def read_statistical(data: bytes, kind: str, options: ReadOptions, log: Log) -> pd.DataFrame:
    """A Stata, SPSS or SAS file, with its labels and with declared missing codes as NaN."""
    reply, numbers = _decode(data, len(data), format=kind, encoding=options.encoding)
    # Stata recorded no encoding before version 14 (format 118).
    guessed = kind == "stata" and b"<release>118" not in data[:40] and b">119<" not in data[:40]
    if options.encoding is None and _BAD_TEXT.search(reply.get("error", "")):
        reply, numbers = _decode(data, len(data), format=kind, encoding="cp1252")
        guessed = True
    if _BAD_TEXT.search(reply.get("error", "")):
        message = "The file's text is in an unknown encoding. Choose one (--encoding)."
        raise AmbiguousInputError(message, "encoding", ("utf-8", *CODE_PAGES))
    if "error" in reply:
        raise _unreadable(reply["error"])
    if guessed and options.encoding is None:
        _note_encoding(reply, log)

    texts, rows = reply["text"], reply["rows"]
    blocks = iter(np.frombuffer(numbers).reshape(len(reply["names"]) - len(texts), rows))
    columns: dict[str, Column] = {
        name: pa.chunked_array([texts[name]], pa.string()) if name in texts else next(blocks)
        for name in reply["names"]
    }
    for name, count in reply["declared_missing"].items():
        if count:
            log.add("declared_missing", column=name, rows=count)
    frame = build_frame(columns, options, log)
    note_retyped(frame, list(texts), log)
    frame.attrs["labels"] = {name: text for name, text in reply["labels"].items() if text}
    frame.attrs["value_labels"] = stored_labels(holds_text(frame), reply["value_labels"])
    return frame


def note_retyped(frame: pd.DataFrame, stored_as_text: list[str], log: Log) -> None:
    for name in stored_as_text:
        if frame[name].dtype != "str" and (rows := frame[name].count()):
            log.add("numbers_as_text", column=name, rows=rows)


def holds_text(frame: pd.DataFrame) -> dict[str, bool]:
    return {name: kind == "str" for name, kind in frame.dtypes.items()}


def stored_labels(texts: Mapping[str, bool], pairs: dict[str, Any]) -> ValueLabels:
    """Value labels keyed by values of the column's own type, from (value, label) pairs."""
    result: ValueLabels = {}
    for name in (name for name in pairs if name in texts):
        is_text = texts[name]
        for value, label in pairs[name]:
            if not (is_text and isinstance(value, str)):
                try:
                    value = float(value)
                except ValueError:  # The label of a missing code such as .a
                    continue
                if not np.isfinite(value):
                    continue
                value = int(value) if value.is_integer() else value
            result.setdefault(name, {})[str(value) if is_text else value] = str(label)
    return result


def _note_encoding(reply: dict[str, Any], log: Log) -> None:
    labels = ([label for _, label in pairs] for pairs in reply["value_labels"].values())
    groups = [reply["labels"].values(), *labels, *map(dict.fromkeys, reply["text"].values())]
    accented = (text for group in groups for text in group if text and not text.isascii())
    if example := next(accented, None):
        log.warn("assumed_encoding", examples=example)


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


def _decode(data: bytes, size: int, **request: object) -> tuple[dict[str, Any], memoryview]:
    """Run the decoder, with memory and time in proportion to the unpacked `size` of the file."""
    request["limits"] = limits.ROWS, limits.COLUMNS, limits.CELLS
    request["memory"] = min(2**30 + 100 * size, 8 * 2**30)
    try:
        output = subprocess.run(
            [sys.executable, "-P", str(Path(__file__).with_name("_decoder.py"))],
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
    check_size(reply.get("rows", 0), reply.get("columns", 0))
    return reply, memoryview(output)[end + 1 :]


def _unreadable(reason: str) -> InputError:
    return InputError(
        f"The file cannot be read ({reason[:200]}). It may be damaged or protected by a "
        "password. Export the data again, or save it as CSV."
    )
