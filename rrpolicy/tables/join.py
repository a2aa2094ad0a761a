"""Join two rounds of a survey on an id."""

import hashlib
from collections.abc import Hashable
from typing import Any

import numpy as np
import pandas as pd

from rrpolicy.errors import InputError, listing
from rrpolicy.tables.columns import numbers_as_text, tidy_numbers
from rrpolicy.tables.damage import rounded_ids
from rrpolicy.tables.layout import column_names
from rrpolicy.tables.log import Log, check_size
from rrpolicy.tables.values import floats_of, holds_numbers, renamed, with_names, without_attrs
from rrpolicy.tables.words import tidy_text
from rrpolicy.text.wording import Wording

_Attrs = dict[Hashable, Any]
_MANY = 0.05


def join_tables(left: pd.DataFrame, right: pd.DataFrame, on: str) -> pd.DataFrame:
    """Every row of `left` (the baseline), with the columns of its match in `right`.

    Rows of `left` with no match are kept, so that attrition stays visible; rows of `right` with
    none are left out. Both are counted in the log. A column in both tables is kept once if they
    agree, and otherwise the second gets the suffix ``_2``, with a warning for a study that uses
    either.

    Args:
        left: A table with one row per id.
        right: Another.
        on: The id column that they share.

    Returns:
        The joined table, with the labels and logs of both.

    >>> import rrpolicy as rr
    >>> first, second = rr.read_table(b"id,age\\n1,30\\n2,40"), rr.read_table(b"id,pay\\n2,9\\n1,7")
    >>> rr.join_tables(first, second, "id")["pay"].tolist()
    [7, 9]
    """
    left, right = with_names(left, [on]), with_names(right, [on, *left])
    first, second = _ids(left, on, "first"), _ids(right, on, "second")
    if pd.api.types.is_numeric_dtype(left[on]) != pd.api.types.is_numeric_dtype(right[on]):
        # One side has lost any leading zeros.
        first, second = (
            ids.str.replace(r"^0*(\d+?)(\.0*)?$", r"\1", regex=True) for ids in (first, second)
        )
    if not any(ids.str.lower().nunique() < ids.nunique() for ids in (first, second)):
        first, second = first.str.lower(), second.str.lower()
    for ids, which in ((first, "first"), (second, "second")):
        if len(repeated := ids[ids.duplicated() & ids.notna()].unique()):
            raise InputError(
                f"In the {which} file, '{on}' repeats {listing(repeated)}. Joining needs one row "
                "per id: remove the repeats, or join on a column that identifies each row."
            )
    known = second.dropna()
    position = pd.Index(known).get_indexer(pd.Index(first))
    matched = position >= 0
    if not matched.any():
        raise InputError(
            f"No value of '{on}' is in both files: the first has {listing(first.dropna()[:3])} "
            f"and the second {listing(known[:3])}. Join on an id that they share."
        )
    check_size(len(left), left.shape[1] + right.shape[1] - 1)

    log = Log()
    found = int(matched.sum())
    log.add("joined", column=on, rows=found)
    for code, rows in (("unmatched_first", len(left)), ("unmatched_second", len(right))):
        # A warning that names a column is shown only by a study that uses it.
        if lost := rows - found:
            log.warn(code, column=None if lost > _MANY * rows else on, rows=lost)

    base = without_attrs(left).reset_index(drop=True)
    added = without_attrs(right).drop(columns=on).iloc[known.index].reset_index(drop=True)
    added = added.reindex(position).reset_index(drop=True)
    same = [n for n in added if n in base and _agree(base[n][matched], added[n][matched])]
    if same:
        log.add("agreed_columns", names=same, rows=found)
    added = added.drop(columns=same)
    names = column_names([*map(str, base), *map(str, added)], Log())[base.shape[1] :]
    new_names = dict(zip(added, names, strict=True))
    for name in added.columns.intersection(base.columns):
        for column in (name, new_names[name]):
            log.warn("in_both_files", column=column, first=name, second=new_names[name])
    tidied = {
        new_names[name]: tidy_numbers(cells.to_numpy()) if cells.dtype == "float64" else cells
        for name, cells in added.items()
    }
    joined = pd.concat([base, pd.DataFrame(tidied, index=base.index)], axis=1)
    joined.attrs = _merged_attrs(left.attrs, renamed(right, new_names).attrs, on, log)
    # The second file's columns, each with its namesake in the first, if it has one.
    joined.attrs["second_file"] = {
        new: old if old in base else "" for old, new in new_names.items()
    }
    return joined


def _ids(frame: pd.DataFrame, on: str, which: str) -> pd.Series:
    if on not in frame:
        raise InputError(
            f"The {which} file has no column '{on}'. Give the id the same name in both files."
        )
    ids = without_attrs(frame)[on].reset_index(drop=True)
    if rounded := rounded_ids(ids):
        raise InputError(f"The {which} file cannot be joined. {Wording()(rounded)}")
    if pd.api.types.is_float_dtype(ids):
        return numbers_as_text(floats_of(ids))
    ids = ids.astype("str").map(tidy_text, na_action="ignore").astype("str")
    return ids.mask(ids == "")


def _agree(first: pd.Series, second: pd.Series) -> bool:
    numeric = holds_numbers(first) and holds_numbers(second)
    if numeric and "f" in (first.dtype.kind, second.dtype.kind):
        return np.array_equal(floats_of(first), floats_of(second), equal_nan=True)
    equal = first.astype(object) == second.astype(object)
    return bool((equal | (first.isna() & second.isna())).all())


def _merged_attrs(left: _Attrs, right: _Attrs, on: str, log: Log) -> _Attrs:
    attrs: _Attrs = {k: right.get(k, {}) | left.get(k, {}) for k in ("labels", "value_labels")}
    for entry in right.get("log", []):
        entry["message"] = Wording()("second_file", message=entry["message"])
    attrs["log"] = [*left.get("log", []), *right.get("log", []), *log.entries()]
    attrs["name"] = " + ".join(each.get("name", "data") for each in (left, right))
    if "digest" in left and "digest" in right:
        parts = f"{left['digest']} {right['digest']} {on}"
        attrs["digest"] = hashlib.sha256(parts.encode()).hexdigest()
    return attrs
