"""Decode an R file into the same variables as a Stata file, from the objects that make a table.

Only the library's parser is used: its converter drops labels, and dates' classes.
The cells are those of R's write.csv. Times are in the column's own zone, or else in UTC.
"""

import sys
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd
from rdata.parser import DEFAULT_ALTREP_MAP, CharFlags, RObject, RObjectType, parse_data

from rrpolicy.notes import Note
from rrpolicy.tables.decoding import too_large
from rrpolicy.tables.decoding.workbook import Glance, choose_sheet

_Variable = dict[str, Any]
_Table = dict[str, list[_Variable]]
"""The columns that each of its objects gives."""
_VECTORS = (RObjectType.LGL, RObjectType.INT, RObjectType.REAL, RObjectType.STR)


def decode(data: bytes, request: dict[str, Any]) -> dict[str, Any]:
    """Text is raw, as from `variables.decode`, but for what is "decoded" by its own mark."""
    sys.setrecursionlimit(100_000)  # The parser takes a level for each saved object.
    wrappers = {**DEFAULT_ALTREP_MAP, b"wrap_list": DEFAULT_ALTREP_MAP[b"wrap_real"]}
    file, reader = parse_data(data, altrep_constructor_dict=wrappers), _Reader()
    tables = dict(reader.tables(reader.pairs(file.object) or {"data": file.object}))
    columns = {name: [v for part in t.values() for v in part] for name, t in tables.items()}
    glances = [_glance(name, variables) for name, variables in columns.items()]
    name, rivals = request["sheet"], dict[str, bool]()
    if name is None and tables:
        name, rivals = choose_sheet(glances)
    reply = {"sheets": [*tables], "sheet": name, "rivals": rivals}
    if name not in tables:
        return reply
    variables = [variable for variable in columns[name] if "cells" in variable]
    reply |= {"rows": _length(variables), "columns": len(variables), "data": []}
    if too_large(reply, request):
        return reply
    for variable in variables:
        if len(cells := variable.pop("cells")) != reply["rows"]:
            raise ValueError(Note("unreadable.uneven"))
        if variable["type"] == "string":
            variable["text"] = cells.tolist()
        else:
            reply["data"].append(cells.data)
    return reply | {
        "variables": variables,
        "objects": [*tables[name]],
        "lists": [variable["name"] for variable in columns[name] if "type" not in variable],
        "raw": True,
        "encoding": file.extra.encoding or "utf-8",
        "decoded": [*reader.decoded],
    }


def _length(variables: list[_Variable]) -> int:
    return next((len(variable["cells"]) for variable in variables if "cells" in variable), 0)


def _glance(name: str, variables: list[_Variable]) -> Glance:
    numbers = np.mean([variable.get("type") == "double" for variable in variables])
    headings = frozenset(variable["name"].lower() for variable in variables)
    return Glance(name, True, _length(variables) + 1, len(variables), float(numbers), headings)


class _Reader:
    def __init__(self) -> None:
        self.decoded: set[str] = set()

    def tables(self, objects: dict[str, RObject], within: str = "") -> Iterator[tuple[str, _Table]]:
        """Each data frame is one. Other objects of one length make another, or join its frame."""
        frames: dict[int, list[_Table]] = defaultdict(list)
        loose: dict[int, _Table] = defaultdict(dict)
        lists = {}
        for name, item in objects.items():
            classes = self.attribute(item, "class")
            if "data.frame" in classes:
                if length := _length(columns := self.columns(name, item)):
                    frames[length].append({name: columns})
            elif item.info.type in _VECTORS and not name.startswith("."):
                if (length := _length(columns := self.columns(name, item))) > 1:
                    loose[length][name] = columns
            elif item.info.type == RObjectType.VEC and set(classes) <= {"list"}:
                lists[f"{within}{name}."] = dict(self.members(item))
        for length, table in loose.items():
            if len(frames[length]) == 1:
                frames[length][0] |= table
            elif sum(map(len, table.values())) > 1:
                frames[length].append(table)
        for table in (table for alike in frames.values() for table in alike):
            yield within + next(iter(table)), table
        for place, members in lists.items():
            yield from self.tables(members, place)

    def columns(self, name: str, item: RObject, nested: bool = False) -> list[_Variable]:
        """Of a vector, a matrix or a data frame. What holds no plain cells has only its name."""
        prefix, shape = f"{name}." if nested else "", self.attribute(item, "dim")
        if "data.frame" in self.attribute(item, "class"):
            rows, members = self.pairs(item.attributes).get("row.names"), self.members(item)
            found = [self.columns(prefix + own, member, True) for own, member in members]
            # Where the package foreign keeps them.
            labels = self.attribute(item, "var.labels") or self.attribute(item, "variable.labels")
            for part, label in zip(
                found, labels if len(labels) == len(found) else (), strict=False
            ):
                part[0]["label"] = label or ""
            columns = [variable for part in found for variable in part]
        elif item.info.type not in _VECTORS or len(shape) > 2:
            return [{"name": name}]
        elif len(shape) < 2:
            return [self.variable(name, item)]
        else:
            whole = self.variable(name, item)
            margins = self.pairs(item.attributes).get("dimnames")
            rows, heads = margins.value if margins else (None, None)
            names = [f"{prefix}{head}" for head in self.values(heads)]
            names = names or [f"{name}.{j + 1}" for j in range(shape[1])]
            parts = zip(
                [name] if shape[1] == 1 else names, whole["cells"].reshape(shape[::-1]), strict=True
            )
            columns = [whole | {"name": own, "cells": cells} for own, cells in parts]
        # Numbers for names are only the rows' places, before any were dropped.
        worded = (isinstance(row, str) and not row.isdigit() for row in self.values(rows))
        if rows and not nested and any(worded):
            columns.insert(0, self.variable("row_names", rows))
        return columns

    def variable(self, name: str, item: RObject) -> _Variable:
        classes, kind = self.attribute(item, "class"), item.info.type
        if "factor" in classes or kind == RObjectType.LGL:
            # As words, which is how R writes them to CSV.
            words = self.attribute(item, "levels") or ["FALSE", "TRUE"]
            places = np.ma.filled(item.value.astype(int) + (kind == RObjectType.LGL), 0)
            cells = np.array([None, *words], dtype=object)[places]
        elif "integer64" in classes:
            whole = item.value.view(np.int64)
            cells = whole.astype(str).astype(object)
            cells[whole == -(2**63)] = None
        elif kind == RObjectType.STR:
            cells = np.array(self.values(item), dtype=object)
        else:
            cells = np.ma.filled(item.value.astype(float), np.nan)
            cells[np.isnan(cells)] = np.nan  # R's NA is a NaN that makes NumPy warn.
        if "POSIXct" in classes and any(zone := self.attribute(item, "tzone")[:1]):
            moments = pd.to_datetime(cells // 1, unit="s", errors="coerce", utc=True)
            ahead = moments.tz_convert(zone[0]).tz_localize(None) - moments.tz_localize(None)
            cells = cells + np.nan_to_num(ahead.total_seconds())
        declared = pd.Series(cells).isin(self.attribute(item, "na_values")).to_numpy()
        if span := self.attribute(item, "na_range"):
            declared = declared | (cells >= span[0]) & (cells <= span[1])
        codes = [[row, cells[row]] for row in np.flatnonzero(declared).tolist()]
        cells[declared] = None
        attributes = self.pairs(item.attributes)
        labels = attributes.get("labels") or attributes.get("value.labels")
        texts = self.attribute(labels, "names") if labels else []
        return {
            "name": name,
            "cells": cells,
            "type": "string" if cells.dtype == object else "double",
            "format": next((c for c in classes if c in ("Date", "POSIXct", "hms")), ""),
            "label": " ".join(str(line) for line in self.attribute(item, "label") if line),
            "value_labels": [[*pair] for pair in zip(self.values(labels), texts, strict=False)],
            "declared": len(codes),
            "codes": codes,
        }

    def members(self, item: RObject) -> list[tuple[str, RObject]]:
        names = self.attribute(item, "names") or [""] * len(item.value)
        named = enumerate(zip(names, item.value, strict=True), 1)
        return [(name or f"column_{place}", member) for place, (name, member) in named]

    def pairs(self, link: RObject | None) -> dict[str, RObject]:
        """The items of a linked list, as which R stores attributes and a file's objects."""
        found = {}
        while link and link.info.type == RObjectType.LIST and link.tag:
            symbol = link.tag.referenced_object or link.tag
            found[self.text(symbol.value) or ""], link = link.value
        return found

    def attribute(self, item: RObject, name: str) -> list[Any]:
        return self.values(self.pairs(item.attributes).get(name))

    def values(self, item: RObject | None) -> list[Any]:
        if item is None or item.info.type not in _VECTORS:
            return []
        is_text = item.info.type == RObjectType.STR
        return [*map(self.text, item.value)] if is_text else item.value.tolist()

    def text(self, item: RObject) -> str | None:
        if item.value is None:
            return None
        if not item.info.gp & (CharFlags.UTF8.value | CharFlags.LATIN1.value):
            return item.value.decode("latin-1")
        text = item.value.decode("utf-8" if item.info.gp & CharFlags.UTF8 else "cp1252", "replace")
        self.decoded.add(text)
        return text
