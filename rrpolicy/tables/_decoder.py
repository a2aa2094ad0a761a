"""Decode a workbook or a statistical package's file. Runs as a script, in a process of its own.

The native readers can crash or exhaust memory on a damaged file, which must not take a shared
server down. This script imports nothing from rrpolicy, so that it starts quickly. It reads a line
of JSON and then the file from standard input, and writes a line of JSON and then the data.
"""

import contextlib
import csv
import io
import json
import re
import sys
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import islice
from typing import Any

Reply = tuple[dict[str, Any], list[Any]]

_CODEBOOK = re.compile(
    r"code ?book|dictionar|dictionnaire|diccionario|read ?me|notes|metadata|variables|labels|"
    r"legend|about|instructions|choices",
    re.I,
)
_CELLS_AT_ONCE = 5_000_000


def decode_workbook(data: bytes, request: dict[str, Any]) -> Reply:
    """The chosen sheet as CSV. Fractions are prefixed with `request["stored"]`."""
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    sheets = [sheet for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    names = [sheet.name for sheet in sheets]
    hidden = {sheet.name for sheet in sheets if sheet.visible != SheetVisibleEnum.Visible}

    def likeness_to_data(name: str) -> tuple[bool, bool, bool, float]:
        sheet = book.get_sheet_by_name(name)
        if sheet.height < 2:
            return False, False, False, 0
        cells = [cell for row in islice(sheet.iter_rows(), 200) for cell in row]
        share = sum(any(map(str.isdigit, str(cell)[:2])) for cell in cells) / len(cells)
        size = sheet.height * sheet.width * (share + 0.05)
        return True, name not in hidden, not _CODEBOOK.search(name), size

    name = request["sheet"]
    if name is None:
        name = max(names, key=likeness_to_data) if len(names) > 1 else names[0]
    reply: dict[str, Any] = {"sheets": names, "sheet": name}
    if name not in names:
        return reply, []
    sheet = book.get_sheet_by_name(name)
    reply |= {"rows": max(sheet.height - 1, 0), "columns": sheet.width}
    if not sheet.height or _too_large(reply, request):
        return reply, []

    def written(cell: object) -> str:
        if isinstance(cell, float):
            whole = cell.is_integer() and abs(cell) < 2**63
            return str(int(cell)) if whole else request["stored"] + repr(cell)
        return str(cell)

    text = io.StringIO()
    csv.writer(text).writerows(map(written, row) for row in _unmerged(sheet, reply))
    return reply, [text.getvalue().encode()]


def _unmerged(sheet: Any, reply: dict[str, Any]) -> Iterator[list[Any]]:
    """The rows, with a cell that is merged downwards repeated in each. `reply` gets their count."""
    left = sheet.start[1]
    spans = [
        (first, last, column - left)
        for (first, column), (last, right) in sheet.merged_cell_ranges or ()
        if column == right and last > first
    ]
    # One tall cell in a column is a heading over two rows.
    counts = Counter(column for _, _, column in spans)
    starting = defaultdict(list)
    for first, last, column in spans:
        if counts[column] > 1 and 0 <= column < sheet.width:
            starting[first].append((column, last))
    running: dict[int, tuple[int, Any]] = {}
    reply["merged"] = 0
    for number, row in enumerate(sheet.iter_rows()):
        running = {column: span for column, span in running.items() if span[0] >= number}
        for column, (_, value) in running.items():
            row[column] = value
        reply["merged"] += bool(running)
        running |= {column: (last, row[column]) for column, last in starting.get(number, ())}
        yield row


def decode_statistical(data: bytes, request: dict[str, Any]) -> Reply:
    """Text columns in the reply, and the others after it as float64, one after another."""
    import numpy as np
    import pyreadstat

    kind = request["format"]
    reader = {
        "stata": "read_dta",
        "spss": "read_sav",
        "SPSS portable": "read_por",
        "sas": "read_sas7bdat",
        "SAS transport": "read_xport",
    }[kind]
    settings: dict[str, Any] = {"output_format": "dict"}
    if kind in ("stata", "spss", "sas"):
        settings["user_missing"] = True  # So that they can be counted.
    if request["encoding"] and kind != "SPSS portable":
        settings["encoding"] = request["encoding"]

    def read(**more: object) -> Any:
        return getattr(pyreadstat, reader)(io.BytesIO(data), **settings, **more)

    _, meta = read(metadataonly=True)
    names = meta.column_names
    reply: dict[str, Any] = {"rows": max(meta.number_rows or 0, 0), "columns": len(names)}
    if _too_large(reply, request):
        return reply, []

    pieces: dict[str, list[Any]] = {name: [] for name in names}
    declared = dict.fromkeys(names, 0)
    step, rows = _CELLS_AT_ONCE // max(len(names), 1), 0
    while True:
        block, block_meta = read(row_offset=rows, row_limit=step)
        for name in names:
            piece, missing = _stored_values(block[name], name, block_meta)
            pieces[name].append(piece)
            declared[name] += missing
        taken = len(block[names[0]])
        rows += taken
        if _too_large(reply | {"rows": rows}, request):
            return reply | {"rows": rows}, []
        if taken < step or rows == reply["rows"]:
            break

    text, numbers = {}, []
    for name, parts in pieces.items():
        if any(part.dtype == object for part in parts):
            text[name] = [v if isinstance(v, str) else None for v in np.concatenate(parts)]
        else:
            numbers += [part.data for part in parts]
    reply |= {
        "rows": rows,
        "names": names,
        "text": text,
        "declared_missing": declared,
        "labels": meta.column_names_to_labels,
        "value_labels": {
            name: [pair for pair in labels.items() if isinstance(pair[0], int | float | str)]
            for name, labels in meta.variable_value_labels.items()
        },
    }
    return reply, numbers


def _stored_values(cells: Any, name: str, meta: Any) -> tuple[Any, int]:
    """A column as floats or as strings, and how many cells held a declared missing code."""
    import numpy as np

    values = np.array(cells, dtype=object)
    codes = np.zeros(len(values), dtype=bool)
    ranges = meta.missing_ranges.get(name, [])
    if meta.readstat_variable_types[name] == "string":
        for span in ranges:
            codes |= values == span["lo"]
        values[codes] = None
        return values, int(codes.sum())
    for letter in meta.missing_user_values.get(name, []):
        codes |= values == letter
    values[codes] = None
    try:
        numbers = values.astype(np.float64)
    except TypeError:  # Dates and times.
        dates = [str(cell) if hasattr(cell, "isoformat") else None for cell in values]
        return np.array(dates, dtype=object), int(codes.sum())
    for span in ranges:
        codes |= (numbers >= span["lo"]) & (numbers <= span["hi"])
    return np.where(codes, np.nan, numbers), int(codes.sum())


def _too_large(reply: dict[str, Any], request: dict[str, Any]) -> bool:
    sizes = reply["rows"], reply["columns"], reply["rows"] * reply["columns"]
    return any(size > limit for size, limit in zip(sizes, request["limits"], strict=True))


def main() -> None:
    request = json.loads(sys.stdin.buffer.readline())
    if sys.platform != "win32":
        import resource

        # A core dump would write the survey to disk.
        for limit, size in ((resource.RLIMIT_CORE, 0), (resource.RLIMIT_AS, request["memory"])):
            with contextlib.suppress(ValueError, OSError):
                resource.setrlimit(limit, (size, size))
    decode = decode_workbook if request["format"] == "workbook" else decode_statistical
    try:
        reply, data = decode(sys.stdin.buffer.read(), request)
    except Exception as error:
        reply, data = {"error": str(error) or type(error).__name__}, []
    sys.stdout.buffer.writelines([json.dumps(reply).encode(), b"\n", *data])


if __name__ == "__main__":
    main()
