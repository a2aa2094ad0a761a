"""Numeric features made from covariates. A rule stores them, to prepare new rows identically."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Any

import numpy as np
import pandas as pd

from rrpolicy.arrays import Floats
from rrpolicy.design.source import column_of, label_of
from rrpolicy.tables import values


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
