"""Numeric features made from covariates. A rule stores them, to prepare new rows identically."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Any

import numpy as np
import pandas as pd

from rrpolicy.arrays import Floats
from rrpolicy.notes import Note
from rrpolicy.study.selection import column_of, label_of
from rrpolicy.tables import values
from rrpolicy.tables.codes import codes_among


@dataclass(frozen=True)
class Feature:
    """One number per row, from one column.

    `kind` is "number" (the value, or its score on `scale`, or `fill` where missing), "level"
    (1 where the category key is `level`) or "missing" (1 where the cell is missing).
    `numeric` says that the study stored the column as numbers, not as text, and `whole` that none
    had a fraction.
    """

    column: str
    kind: str
    label: str
    numeric: bool = True
    level: str | None = None
    fill: float = 0.0
    missing_codes: tuple[Any, ...] = ()
    scale: tuple[tuple[str, float], ...] = ()
    whole: bool = False


def encode(frame: pd.DataFrame, features: Sequence[Feature], used: Sequence[int]) -> Floats:
    """The features (n, p) of a frame whose columns are matched by name; zero where not `used`."""
    encoded = np.zeros((len(frame), len(features)), order="F")
    for name, run in groupby(used, key=lambda j: features[j].column):
        own = list(run)
        encoded[:, own] = encode_column(column_of(frame, name), [features[j] for j in own])
    return encoded


def encode_column(column: pd.Series, features: Sequence[Feature]) -> Floats:
    """Features (n, m) that all come from `column`.

    An unseen category is in no level. An answer that is not on the scale counts as missing.
    """
    return np.column_stack(
        [
            encoded
            for _, run in groupby(features, key=lambda f: (f.numeric, f.scale))
            for encoded in _encode_alike(column, list(run))
        ]
    ).astype(float, copy=False)


def _encode_alike(column: pd.Series, features: Sequence[Feature]) -> list[Floats]:
    first = features[0]
    if first.numeric or first.scale:
        scale = dict(first.scale)
        cells = values.numbers(column, first.missing_codes, scale, strict=not scale)
        missing = np.isnan(cells)
        level = {f.level: values.as_number(f.level) for f in features}
    else:
        cells, keys = values.categories(column, first.missing_codes)
        missing = cells < 0
        position = {key: index for index, key in enumerate(keys)}
        level = {f.level: position.get(f.level or "", np.nan) for f in features}

    def one(feature: Feature) -> Floats:
        if feature.kind == "number":
            return np.where(missing, feature.fill, cells)
        return missing if feature.kind == "missing" else cells == level[feature.level]

    return [one(feature) for feature in features]


def level_label(frame: pd.DataFrame, feature: Feature) -> str:
    """An indicator's label without its column's."""
    return feature.label.removeprefix(f"{label_of(frame, feature.column)}: ")


# In a shorter list, an age of 66 may stand apart by chance.
_ENOUGH_ROWS = 30


@dataclass(frozen=True)
class Surprise:
    """`rows` cells of `column` hold `unseen` values or, with none listed, are missing.

    `code` is that of the warning, which says what the rule makes of them.
    """

    column: str
    rows: int
    unseen: tuple[str, ...] = ()
    code: str = "unseen_holes"

    def note(self) -> Note:
        return Note(self.code, "warning", column=self.column, rows=self.rows, unseen=self.unseen)


def surprises(
    frame: pd.DataFrame,
    columns: Sequence[str],
    features: Sequence[Feature],
    categories: Mapping[str, Sequence[str]],
) -> Iterator[Surprise]:
    """`categories` holds the category keys that the study saw, by column."""
    for name in columns:
        own = [feature for feature in features if feature.column == name]
        column, codes = column_of(frame, name), own[0].missing_codes
        if name in categories:
            cells, keys = values.categories(column, codes)
            known = set(categories[name])
            numbers = {values.as_number(key) for key in known} if own[0].numeric else set()
            new = [
                i
                for i, key in enumerate(keys)
                if key not in known and values.as_number(key) not in numbers
            ]
            if new:
                rows, unseen = int(np.isin(cells, new).sum()), tuple(keys[i] for i in new)
                yield Surprise(
                    name, rows, unseen, "unscored_values" if own[0].scale else "unseen_values"
                )
            missing = cells < 0
        else:
            amounts = values.numbers(column, codes)
            missing = np.isnan(amounts)
            found = codes_among(*np.unique(amounts, return_counts=True), {})
            if found := [code for code in found if code < 0 or len(amounts) >= _ENOUGH_ROWS]:
                yield Surprise(
                    name, int(np.isin(amounts, found).sum()), (*map(str, found),), "codes_in_list"
                )
        if missing.any() and not any(feature.kind == "missing" for feature in own):
            yield Surprise(name, int(missing.sum()))
