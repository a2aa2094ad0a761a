"""What is known of a column when guessing its role."""

import re
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from rrpolicy.arrays import Ints
from rrpolicy.tables.waves import BASELINE, find_waves, spaced
from rrpolicy.tables.words import fold_text

_MOST_ROWS = 50_000


def whole_words(pattern: str) -> re.Pattern[str]:
    return re.compile(rf"\b({pattern})\b")


ID_NAME = whole_words(
    r"id|ids|\w*(hh|area|case|person|resp|village|school|uu)id|[pui]id|p?idnum|identifier"
)
TRAIT_NAME = whole_words(
    "age|sex|sexe|gender|female|male|woman|race|ethnic(ity)?|white|black|hispanic|caste|religion"
    "|edu|educ|education|schooling|literate|literacy|married|marital|widow(ed)?|region|district"
    "|province|state|site|urban|rural|distance|dist|hhsize|numhh|(hh|household|family) size|adults"
    "|children|head|language|edad|sexo"
)


@dataclass(frozen=True)
class Profile:
    """A column's name and label as words, its wave, and a sample of its values."""

    name: str
    words: str
    label: str
    wave: str | None
    values: pd.Series
    levels: int
    unique: bool
    value_labels: dict[Any, str]

    @property
    def numeric(self) -> bool:
        return pd.api.types.is_numeric_dtype(self.values)

    @property
    def later(self) -> bool:
        return self.wave not in (None, BASELINE)

    @cached_property
    def codes(self) -> Ints:
        return level_codes(self.values)

    @cached_property
    def missing(self) -> float:
        return float(self.values.isna().mean())


def profile_columns(frame: pd.DataFrame) -> list[Profile]:
    """A profile of each column that is not constant."""
    labels, value_labels = (frame.attrs.get(key, {}) for key in ("labels", "value_labels"))
    rows = frame.reset_index(drop=True)
    rows.attrs = {}
    named = {name: values for name, values in rows.items() if isinstance(name, str)}
    size = min(len(rows), _MOST_ROWS)
    sample = np.sort(np.random.default_rng(0).choice(len(rows), size, replace=False))
    waves = find_waves(list(named), labels)
    columns = []
    for name, whole in named.items():
        values = whole.iloc[sample]
        levels = len(np.setdiff1d(level_codes(values), -1))
        if levels > 1:
            # A sample would hide repeated ids.
            unique = levels == values.count() and whole.dropna().is_unique
            words, label = spaced(name), spaced(labels.get(name, ""))
            wave, codes = waves.get(name), value_labels.get(name, {})
            columns.append(Profile(name, words, label, wave, values, levels, unique, codes))
    return columns


def level_codes(values: pd.Series) -> Ints:
    """A number for each row's value, whatever its spelling, and -1 where it is missing."""
    if not pd.api.types.is_numeric_dtype(values):
        values = values.astype("str").map(fold_text, na_action="ignore")
    return pd.factorize(values)[0]
