"""Run the decoder's separate process, and read workbooks through it."""

import io
import json
import os
import subprocess
import sys
import zipfile
from dataclasses import replace
from pathlib import Path
from typing import Any

import pandas as pd

from rrpolicy import limits
from rrpolicy.errors import InputError, listing
from rrpolicy.tables.delimited import DelimitedFile, read_delimited
from rrpolicy.tables.log import AmbiguousInputError, Log, check_bytes, check_size
from rrpolicy.tables.numerals import STORED
from rrpolicy.tables.source import ReadOptions


def read_workbook(data: bytes, options: ReadOptions, log: Log) -> pd.DataFrame:
    """One sheet of an Excel or OpenDocument workbook, cleaned as delimited text is."""
    unpacked = _unpacked_size(data)
    check_bytes(unpacked, limits.UNPACKED_WORKBOOK_BYTES, "Once unpacked, the workbook")
    reply, text = decode(data, unpacked, format="workbook", sheet=options.sheet, stored=STORED)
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


def decode(data: bytes, size: int, **request: object) -> tuple[dict[str, Any], memoryview]:
    """Run the decoder, with memory and time in proportion to the unpacked `size` of the file."""
    request["limits"] = limits.ROWS, limits.COLUMNS, limits.CELLS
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
