"""Decode a Stata, SPSS or SAS file into its stored numbers and its undecoded text."""

import contextlib
import io
import re
import struct
from typing import Any

import numpy as np
import pyreadstat

from rrpolicy.tables.decoding import too_large

_READERS = {
    "stata": "read_dta",
    "spss": "read_sav",
    "SPSS portable": "read_por",
    "sas": "read_sas7bdat",
    "SAS transport": "read_xport",
}
_CELLS_AT_ONCE = 5_000_000
# pyreadstat's time grows with the square of the columns that it takes at once. Where a file does
# not state its length, it also sets aside 100,000 rows for each.
_COLUMNS_AT_ONCE = {True: 2000, False: 500}


class _Positions:
    """Stands in a list of names to choose columns by position, and counts those it is asked of."""

    def __init__(self, wanted: range) -> None:
        self.wanted, self.seen = wanted, 0

    def __eq__(self, name: object) -> bool:
        self.seen += 1
        return self.seen - 1 in self.wanted


def decode(data: bytes, request: dict[str, Any]) -> dict[str, Any]:
    """Text columns in the reply's "variables", and the others in its "data" as float64.

    Where the reply is "raw", each character of its text stands for one byte of the file. The
    library would drop a letter that is cut short, and refuse the file for one that is wrong.
    """
    kind, stated = request["format"], None
    # Stata has written UTF-8 since version 14 (format 118), and recorded no encoding before.
    if kind == "stata" and re.search(rb"<release>1(1[89]|2)", data[:40]):
        stated = "utf-8"
    if kind == "SPSS portable" or (stated and request["encoding"] in (None, stated)):
        with contextlib.suppress(UnicodeDecodeError) if stated else contextlib.nullcontext():
            return _variables(data, request, {"raw": False})
    if kind in ("spss", "sas"):
        with contextlib.suppress(UnicodeDecodeError, pyreadstat.ReadstatError):
            reader = getattr(pyreadstat, _READERS[kind])
            _, meta = reader(io.BytesIO(data), metadataonly=True, usecols=[], output_format="dict")
            stated = meta.file_encoding
    if kind == "stata":
        data = _with_raw_long_strings(data)
    return _variables(data, request, {"raw": True, "encoding": stated})


def _variables(data: bytes, request: dict[str, Any], reply: dict[str, Any]) -> dict[str, Any]:
    kind = request["format"]
    settings: dict[str, Any] = {"output_format": "dict", "disable_datetime_conversion": True}
    if kind in ("stata", "spss", "sas"):
        settings["user_missing"] = True  # So that they can be counted.
    if reply["raw"]:
        settings["encoding"] = "ISO-8859-1"

    def read(columns: _Positions, **more: object) -> Any:
        reader = getattr(pyreadstat, _READERS[kind])
        return reader(io.BytesIO(data), usecols=[columns], **settings, **more)

    _, meta = read(every := _Positions(range(0)), metadataonly=True)
    length = max(meta.number_rows or 0, 0)
    reply |= {"rows": length, "columns": every.seen, "variables": [], "data": []}
    width = _COLUMNS_AT_ONCE[length > 0]
    for first in range(0, every.seen, width):
        wanted = range(first, min(first + width, every.seen))
        blocks: list[list[tuple[Any, Any]]] = []
        step, rows = _CELLS_AT_ONCE // len(wanted), 0
        while not too_large(reply, request):
            block, meta = read(_Positions(wanted), row_offset=rows, row_limit=step)
            blocks.append([_stored_values(cells, n, meta, rows) for n, cells in block.items()])
            rows += (taken := len(blocks[-1][0][0]))
            reply["rows"] = max(reply["rows"], rows)
            if taken < step or rows == length:
                break
        if too_large(reply, request):
            return reply
        reply["rows"] = rows
        for name, parts in zip(meta.column_names, zip(*blocks, strict=True), strict=True):
            codes = [code for _, found in parts for code in found]
            variable = _described(name, meta) | {"declared": len(codes)}
            variable["codes"] = codes if request.get("given") else []
            if variable["type"] == "string":
                variable["text"] = [cell for cells, _ in parts for cell in cells]
            else:
                reply["data"] += [cells.data for cells, _ in parts]
            reply["variables"].append(variable)
    return reply


def _described(name: str, meta: Any) -> dict[str, Any]:
    labels = meta.variable_value_labels.get(name, {})
    return {
        "name": name or "",
        "label": meta.column_names_to_labels[name] or "",
        "value_labels": [
            [v, text] for v, text in labels.items() if isinstance(v, int | float | str)
        ],
        "type": meta.readstat_variable_types[name],
        "bytes": meta.variable_storage_width.get(name, 8),
        "format": meta.original_variable_types[name] or "",
    }


def _stored_values(cells: Any, name: str, meta: Any, first: int) -> tuple[Any, list[Any]]:
    """A column as floats or as strings, and the row and value of each declared missing code."""
    values = np.array(cells, dtype=object)
    codes = np.zeros(len(values), dtype=bool)
    ranges = meta.missing_ranges.get(name, [])
    text = meta.readstat_variable_types[name] == "string"
    for word in [span["lo"] for span in ranges] if text else meta.missing_user_values.get(name, []):
        codes |= values == word
    values[codes] = None
    if not text:
        values = values.astype(np.float64)
        for span in ranges:
            codes |= (values >= span["lo"]) & (values <= span["hi"])
            # The cells may have been 4-byte floats before they came to this file.
            for end in (end for end in span.values() if abs(end) < 2**24):
                codes |= values == float(np.float32(end))
        values[codes] = np.nan
    return values, [[first + row, cells[row]] for row in np.flatnonzero(codes).tolist()]


def _with_raw_long_strings(data: bytes) -> bytes:
    """The library takes Stata's long strings (strL) for UTF-8 whatever it is told, so each of their
    bytes is rewritten as a character."""
    if not data.startswith(b"<stata_dta>") or b"</data><strls>GSO" not in data:
        return data
    order = "<" if b"<byteorder>LSF" in data[:80] else ">"
    entry = struct.Struct(order + ("11sBI" if b"<release>117" in data[:40] else "15sBI"))
    places, map_at = struct.Struct(order + "14Q"), data.index(b"</header><map>") + 14
    offsets = places.unpack_from(data, map_at)
    at = start = offsets[10] + len(b"<strls>")
    strings = bytearray()
    while data.startswith(b"GSO", at):
        key, kind, size = entry.unpack_from(data, at)
        at += entry.size + size
        text = data[at - size : at].decode("latin-1").encode()
        strings += entry.pack(key, kind, len(text)) + text
    growth = len(strings) - (at - start)
    moved = places.pack(*offsets[:11], *(offset + growth for offset in offsets[11:]))
    return b"".join([data[:map_at], moved, data[map_at + places.size : start], strings, data[at:]])
