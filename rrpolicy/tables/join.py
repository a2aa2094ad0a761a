"""Join two rounds of a survey on an id."""

import hashlib
import re
from collections import Counter
from collections.abc import Hashable
from difflib import SequenceMatcher
from typing import Any

import numpy as np
import pandas as pd

from rrpolicy.errors import InputError
from rrpolicy.notes import Note
from rrpolicy.tables.columns import numbers_as_text, tidy_numbers
from rrpolicy.tables.damage import rounded_ids
from rrpolicy.tables.layout import column_names
from rrpolicy.tables.log import Log, as_entries, check_size, stored_notes
from rrpolicy.tables.values import (
    distinct,
    file_of,
    floats_of,
    holds_numbers,
    renamed,
    with_names,
    without_attrs,
)
from rrpolicy.tables.words import tidy_text

_Attrs = dict[Hashable, Any]
JoinOn = str | tuple[str, str]
_MANY = 0.05
_GLANCE = 300
_ID = re.compile(r"(?i)\bid|id\b|id_|_id|code|key|hh|household|person|menage|hogar")


def join_tables(left: pd.DataFrame, right: pd.DataFrame, on: JoinOn) -> pd.DataFrame:
    """Every row of `left` (the baseline), with the columns of its match in `right`.

    Rows of `left` with no match are kept, so that attrition stays visible; rows of `right` with
    none are left out. Both are counted in the log. A column in both tables is kept once if they
    agree, and otherwise the second gets the suffix ``_2``.

    Args:
        left: A table with one row per id.
        right: Another.
        on: The id column that they share, or a pair: its name in `left` and in `right`. The
            joined table keeps the first.

    Returns:
        The joined table, with the labels and logs of both.

    >>> import rrpolicy as rr
    >>> first, second = rr.read_table(b"id,age\\n1,30\\n2,40"), rr.read_table(b"id,pay\\n2,9\\n1,7")
    >>> rr.join_tables(first, second, "id")["pay"].tolist()
    [7, 9]
    """
    names = list(on) if isinstance(on, tuple | list) else [on, on]
    if len(names) != 2:
        raise InputError(Note("join.bad_on"))
    on, other = names
    left, right = with_names(left, [on]), with_names(right, dict.fromkeys([other, *left]))
    for frame, name, which in ((left, on, "first"), (right, other, "second")):
        if name not in frame:
            raise InputError(Note("join.no_column", which=which, column=name), _hint(left, right))
        if rounded := rounded_ids(frame[name]):
            raise InputError(Note("join.refused", which=which), rounded)
    first, second = _ids(left[on]), _ids(right[other])
    if holds_numbers(left[on]) != holds_numbers(right[other]):
        first, second = _unpadded(first), _unpadded(second)  # One side has lost any zeros.
    if not any(ids.str.lower().nunique() < ids.nunique() for ids in (first, second)):
        first, second = first.str.lower(), second.str.lower()
    for ids, name, which in ((first, on, "first"), (second, other, "second")):
        if len(repeated := ids[ids.duplicated() & ids.notna()].unique()):
            raise InputError(Note("join.repeats", which=which, column=name, ids=[*repeated]))
    known = second.dropna()
    position = pd.Index(known).get_indexer(pd.Index(first))
    matched = position >= 0
    if not matched.any():
        examples = {"first": [*first.dropna()[:3]], "second": [*known[:3]]}
        raise InputError(Note("join.no_match", column=on, **examples), _hint(left, right))
    check_size(len(left), left.shape[1] + right.shape[1] - 1)

    log = Log()
    found = int(matched.sum())
    log.add("joined", column=on, rows=found)
    for code, rows in (("unmatched_first", len(left)), ("unmatched_second", len(right))):
        # A warning that names a column is shown only by a study that uses it.
        if lost := rows - found:
            log.warn(code, column=None if lost > _MANY * rows else on, rows=lost)

    base = without_attrs(left).reset_index(drop=True)
    added = without_attrs(right).drop(columns=other).iloc[known.index].reset_index(drop=True)
    added = added.reindex(position).reset_index(drop=True)
    same = [n for n in added if n in base and _agree(base[n][matched], added[n][matched])]
    if same:
        log.add("agreed_columns", names=same, rows=found)
    added = added.drop(columns=same)
    free = column_names([*map(str, base), *map(str, added)], Log())[base.shape[1] :]
    new_names = dict(zip(added, free, strict=True))
    for name in added.columns.intersection(base.columns):
        log.add("in_both_files", column=name, second=new_names[name])
    tidied = {
        new_names[name]: tidy_numbers(cells.to_numpy()) if cells.dtype == "float64" else cells
        for name, cells in added.items()
    }
    joined = pd.concat([base, pd.DataFrame(tidied, index=base.index)], axis=1)
    joined_names = new_names | {other: on}
    later = renamed(right, joined_names).attrs
    joined.attrs = _merged_attrs(left.attrs, later, on if on == other else f"{on} {other}")
    seconds = [_of_second_file(note, joined_names) for note in stored_notes(right.attrs.get("log"))]
    joined.attrs["log"] = as_entries([*stored_notes(left.attrs.get("log")), *seconds, *log.notes()])
    # The second file's columns, each with its namesake in the first, if it has one.
    inner = right.attrs.get("second_file", {})
    joined.attrs["second_file"] = left.attrs.get("second_file", {}) | {
        new: next((name for name in (inner.get(old), old) if name in base), "")
        for old, new in new_names.items()
    }
    titles = file_of(left) | {new_names[n]: t for n, t in file_of(right).items() if n in new_names}
    joined.attrs["file_of"] = {name: title for name, title in titles.items() if name not in same}
    return joined


def matching_ids(left: pd.DataFrame, right: pd.DataFrame) -> list[tuple[str, str]]:
    """Pairs of columns that could link the tables, the likeliest first."""
    if len(left) > len(right):
        return [(first, second) for second, first in matching_ids(right, left)]
    firsts, seconds = _possible_ids(left), _possible_ids(right)
    tried = {name: ids.iloc[:: len(ids) // _GLANCE + 1].tolist() for name, ids in firsts.items()}
    owners: dict[str, list[str]] = {}
    for name, ids in tried.items():
        for value in ids:
            owners.setdefault(value, []).append(name)
    ranks = {}
    for second, ids in seconds.items():
        shared = Counter(name for value in set(ids.tolist()) for name in owners.get(value, ()))
        for first, count in shared.items():
            if (share := count / len(tried[first])) <= 0.5:
                continue
            # Row counters match by accident, so one in order counts only if it is called an id.
            counting = [_counting(left[first]), _counting(right[second])]
            named = [bool(_ID.search(name)) for name in (first, second)]
            if (2, False) not in zip(counting, named, strict=True):
                alike = SequenceMatcher(None, first.lower(), second.lower()).ratio()
                ranks[first, second] = (
                    sum(counting) == 4,
                    -sum(named),
                    0.05 * sum(counting) - share,
                    -alike,
                )
    return sorted(ranks, key=ranks.__getitem__)


def _possible_ids(frame: pd.DataFrame) -> dict[str, pd.Series]:
    """An id with a few repeats stays in, so that it is mended and no worse one is taken."""
    found = {}
    for name, column in without_attrs(frame).items():
        for cells in (column.iloc[:_GLANCE].dropna(), column.dropna()):
            measured = cells.dtype.kind == "f" and (cells % 1 != 0).any()
            if measured or len(distinct(cells)[1]) < 0.9 * len(cells) - 1:
                break
        else:
            if 2 * len(cells) > len(column) and 2 * cells.nunique() > len(cells):
                ids = _ids(cells) if holds_numbers(cells) else _unpadded(_ids(cells)).str.lower()
                found[str(name)] = ids.dropna()
    return found


def _counting(column: pd.Series) -> int:
    """1 if it holds the numbers of the rows, and 2 if they are in order too."""
    counts = holds_numbers(column) and column.min() <= 2 and np.ptp(1 * column) == len(column) - 1
    return 1 + column.is_monotonic_increasing if counts else 0


def _hint(left: pd.DataFrame, right: pd.DataFrame) -> Note:
    for first, second in matching_ids(left, right):
        return Note("join.likely_ids", first=first, second=second)
    return Note("join.no_ids")


def _ids(column: pd.Series) -> pd.Series:
    if pd.api.types.is_float_dtype(column):
        return numbers_as_text(floats_of(column))
    ids = pd.Series(column.array).astype("str")
    if not holds_numbers(column):
        ids = ids.map(tidy_text, na_action="ignore").astype("str")
    return ids.mask(ids == "")


def _unpadded(ids: pd.Series) -> pd.Series:
    return ids.str.replace(r"^0*(\d+?)(\.0*)?$", r"\1", regex=True)


def _agree(first: pd.Series, second: pd.Series) -> bool:
    numeric = holds_numbers(first) and holds_numbers(second)
    if numeric and "f" in (first.dtype.kind, second.dtype.kind):
        return np.array_equal(floats_of(first), floats_of(second), equal_nan=True)
    equal = first.astype(object) == second.astype(object)
    return bool((equal | (first.isna() & second.isna())).all())


def _of_second_file(note: Note, names: dict[Any, str]) -> Note:
    """Its words keep the name that the column has in that file, where it would be corrected."""
    column, told = names.get(note.column, note.column), Note("second_file", message=note)
    return Note(note.code, note.level, **note.values | {"column": column, "worded_as": told})


def _merged_attrs(left: _Attrs, right: _Attrs, on: str) -> _Attrs:
    attrs: _Attrs = {k: right.get(k, {}) | left.get(k, {}) for k in ("labels", "value_labels")}
    attrs["name"] = " + ".join(each.get("name", "data") for each in (left, right))
    if "digest" in left and "digest" in right:
        parts = f"{left['digest']} {right['digest']} {on}"
        attrs["digest"] = hashlib.sha256(parts.encode()).hexdigest()
    return attrs
