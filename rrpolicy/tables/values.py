"""A column's cells as numbers or categories, however they were stored, and their value labels."""

import math
import re
from collections.abc import Collection, Iterable, Mapping
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
from numpy.typing import ArrayLike

from rrpolicy.arrays import Floats, Ints
from rrpolicy.errors import InputError
from rrpolicy.notes import Note
from rrpolicy.tables.words import fold_text, tidy_text

ValueLabels = dict[str, dict[Any, str]]

LARGEST_NUMBER = 1e100
_MOST_TYPED_DIGITS = 10
_LONG_FRACTION = re.compile(r"-?[0-9]+\.[0-9]{5,}(e-[0-9]+)?")


def as_typed(floats: ArrayLike) -> Floats:
    """A float64 copy in which a 4-byte float is what was typed: 0.3, not 0.30000001192092896.

    So is a double that is exactly a 4-byte float and has too many digits to have been typed. Each
    value is judged alone. Whole numbers, halves and quarters never change.
    """
    stored = np.asarray(floats)
    with np.errstate(over="ignore", invalid="ignore"):
        values = stored.astype(np.float64, order="C")
        flat = values.reshape(-1)
        at = np.flatnonzero(flat.astype(np.float32) == flat)
        at = at[4 * flat[at] != np.rint(4 * flat[at])]
    if stored.dtype == np.float16:
        kinds, codes = np.unique(flat[at], return_inverse=True)
        flat[at] = kinds.astype(np.float16).astype(str).astype(np.float64)[codes]
        return values
    if stored.dtype != np.float32:
        # A binary fraction has as many decimal places as binary ones.
        places = _MOST_TYPED_DIGITS - 1 - np.floor(np.log10(np.abs(flat[at]))).astype(int)
        at = at[np.ldexp(flat[at], places) % 1 != 0]
    if len(at):
        # Arrow writes the shortest text that gives the same 4 bytes.
        flat[at] = pa.array(flat[at].astype(np.float32)).cast(pa.string()).cast(pa.float64())
    return values


def _as_typed_cell(value: Any) -> Any:
    if isinstance(value, float):
        # Most doubles have more than 24 bits, and are passed over quickly.
        narrow = not value.is_integer() and (math.frexp(value)[0] * 2**24).is_integer()
    else:
        narrow = isinstance(value, np.float32 | np.float16)
    return as_typed(value).item() if narrow else value


def floats_of(column: pd.Series | pd.Index) -> Floats:
    """A column that `holds_numbers`, as they were typed, with NaN where missing."""
    size = getattr(column.dtype, "itemsize", 8) if column.dtype.kind == "f" else 8
    return as_typed(column.to_numpy(dtype=f"f{size}", na_value=np.nan))


def plain(value: Any) -> Any:
    """A Python scalar for a cell; a whole float becomes an int, so that 1.0 shows as 1."""
    value = _as_typed_cell(value)
    if isinstance(value, np.generic):
        value = value.item()
    if isinstance(value, float) and value.is_integer() and abs(value) < 2**53:
        return int(value)
    return value if isinstance(value, bool | int | float | str) else str(value)


def category_key(value: Any) -> str:
    """The text by which two cells count as the same category."""
    # Study files and rule files hold numbers as keys, and so as text.
    long = isinstance(value, str) and _LONG_FRACTION.fullmatch(value)
    if long and as_number(value) != float(value):
        value = as_number(value)
    return fold_text(str(plain(value)))


def as_number(value: Any) -> float:
    """NaN where the value is not a number."""
    try:
        return float(_as_typed_cell(float(value) if isinstance(value, str) else value))
    except (TypeError, ValueError, OverflowError):
        return np.nan


def holds_numbers(column: pd.Series | pd.Index) -> bool:
    return column.dtype.kind in "biuf"


def keys_in(column: pd.Series, named: Iterable[Any]) -> set[str]:
    """Category keys of values that the user names. Among numbers, "2.0" and "02" are both 2."""
    given = list(named)
    if column.dtype.kind == "b":
        given += [bool(number) for number in map(as_number, given) if number in (0, 1)]
    elif holds_numbers(column):
        given += _numbers_named(column, given)
    return set(map(category_key, given))


def _numbers_named(column: pd.Series, named: Iterable[Any]) -> list[float]:
    """A saved setting may name 999999.9 by its four bytes, 999999.875, which is short enough to be
    meant as it stands. It is, if the column holds it."""
    given = [number for number in map(as_number, named) if not math.isnan(number)]
    narrow = [n for n in given if abs(n) < 2**24 and n % 1 and float(np.float32(n)) == n]
    return given + [plain(np.float32(n)) for n in narrow if n not in floats_of(column)]


def distinct(column: pd.Series) -> tuple[Ints, list[Any]]:
    """Codes (n,), with -1 for a missing cell, and the stored values that they stand for."""
    try:
        codes, values = pd.factorize(column)
    except TypeError:
        raise InputError(Note("cells.nested", column=column.name)) from None
    if isinstance(values, pd.CategoricalIndex):
        values = values.categories.take(values.codes)
    if values.dtype.kind == "f":
        merged, values = pd.factorize(floats_of(values))
        codes = np.append(merged, -1)[codes]
    return codes, [plain(value) for value in values.tolist()]


def categories(column: pd.Series, missing_codes: Iterable[Any] = ()) -> tuple[Ints, list[str]]:
    """Codes (n,), with -1 for missing, into sorted category keys. Spellings are merged."""
    codes, values = distinct(column)
    keys = [category_key(value) for value in values]
    kept = sorted(set(keys) - {"", *keys_in(column, missing_codes)})
    position = {key: index for index, key in enumerate(kept)}
    return np.array([*(position.get(key, -1) for key in keys), -1])[codes], kept


def blanked(column: pd.Series, missing_codes: Iterable[Any]) -> pd.Series:
    """The column with its missing codes, and its empty texts, made missing."""
    return column.mask(categories(column, missing_codes)[0] < 0)


def numbers(
    column: pd.Series,
    missing_codes: Iterable[Any] = (),
    scale: Mapping[str, float] | None = None,
    *,
    strict: bool = True,
) -> Floats:
    """The cells as floats (n,), NaN where missing.

    `scale` scores answers in words. Other text is refused, or missing when not `strict`.
    """
    if holds_numbers(column) and not scale:
        values = floats_of(column)
        values[np.isin(values, _numbers_named(column, missing_codes))] = np.nan
    else:
        codes, keys = categories(column, missing_codes)
        scale = scale and {category_key(answer): score for answer, score in scale.items()}
        scores = [scale.get(key, np.nan) if scale else as_number(key) for key in keys]
        unread = [key for key, score in zip(keys, scores, strict=True) if np.isnan(score)]
        if unread and strict:
            about = {"column": column.name, "words": unread}
            if isinstance(column.index, pd.RangeIndex):
                first = np.append(np.isnan(scores), False)[codes].argmax()
                raise InputError(Note("cells.words_from_row", row=column.index[first] + 1, **about))
            raise InputError(Note("cells.words", **about))
        values = np.array([*scores, np.nan])[codes]
    if (np.abs(values) > LARGEST_NUMBER).any():
        raise InputError(Note("cells.too_large", column=column.name))
    return values


def without_attrs(frame: pd.DataFrame) -> pd.DataFrame:
    """The same cells. pandas copies attrs, with all the labels, each time a column is taken."""
    bare = frame.copy(deep=False)
    bare.attrs = {}
    return bare


def as_named(present: Collection[Any], wanted: Collection[str]) -> dict[str, str]:
    """The column for each name, even if an accent or a space in it is typed another way."""
    found = {name: name for name in wanted if name in present}
    if absent := {tidy_text(str(name)): name for name in wanted if name not in found}:
        spare = (name for name in present if isinstance(name, str) and name not in found)
        found |= {absent[key]: name for name in spare if (key := tidy_text(name)) in absent}
    return found


def file_of(frame: pd.DataFrame) -> dict[str, str]:
    """The name of the file, with any sheet, that each column came from."""
    title = f"{frame.attrs.get('name', '')} {frame.attrs.get('sheet', '')}".strip()
    return frame.attrs.get("file_of") or dict.fromkeys(frame.columns, title)


def renamed(frame: pd.DataFrame, names: Mapping[str, str]) -> pd.DataFrame:
    """With its labels and its log under the new names too."""
    result = frame.rename(columns=names)
    for key in {"labels", "value_labels", "file_of"} & {*frame.attrs}:
        result.attrs[key] = {names.get(name, name): v for name, v in frame.attrs[key].items()}
    if later := frame.attrs.get("second_file"):
        result.attrs["second_file"] = {names.get(a, a): names.get(b, b) for a, b in later.items()}
    log = result.attrs.get("log")
    for entry in log if isinstance(log, list) else ():
        if isinstance(entry, dict) and isinstance(column := entry.get("column"), str):
            entry["column"] = names.get(column, column)
    return result


def with_names(frame: pd.DataFrame, wanted: Collection[str]) -> pd.DataFrame:
    names = {own: name for name, own in as_named(frame.columns, wanted).items() if own != name}
    return renamed(frame, names) if names else frame


def holds_text(frame: pd.DataFrame) -> dict[str, bool]:
    return {name: isinstance(kind, pd.StringDtype) for name, kind in frame.dtypes.items()}


def stored_labels(texts: Mapping[str, bool], pairs: dict[str, Any]) -> ValueLabels:
    """Value labels keyed by values of the column's own type, from (value, label) pairs."""
    result: ValueLabels = {}
    for name in (name for name in pairs if name in texts):
        for value, label in pairs[name]:
            if not (texts[name] and isinstance(value, str)):
                if not np.isfinite(number := as_number(value)):  # A missing code such as .a
                    continue
                value = plain(number)
            result.setdefault(name, {})[str(value) if texts[name] else value] = str(label)
    return result
