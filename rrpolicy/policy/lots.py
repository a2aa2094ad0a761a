"""Lots that are drawn by id, in arithmetic that any database can repeat.

A row's number is a linear hash of its id. Numbers lie on a circle of `PRIME` places, and a draw's
winners are those on one arc of it. A row with no id gets its number from all of its cells.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from itertools import count, islice

import numpy as np
import pandas as pd

from rrpolicy.arrays import Bools, Floats, Ints
from rrpolicy.study.selection import column_of
from rrpolicy.study.split import scramble
from rrpolicy.tables import values

PRIME = 2**31 - 1
ID_CHARACTERS = 40
BLANK = -1
WORTH_LOTS = 0.02
"""Lots need an id and a word of explanation, so they must add this share to the spend or gain."""
_NUMERAL = r"nan|[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)(e[+-]?[0-9]+)?"


@dataclass(frozen=True)
class TieDraw:
    """Rows that tie for the last places get `arm` with this `chance`, and `otherwise` keep theirs.

    Under a tree they are those of one `leaf`, counted from the left. Elsewhere they are those, of
    any `group` feature given, whose best arm is `otherwise` and whose net points for `arm` are
    `within` this much of it.
    """

    arm: int
    otherwise: int
    chance: float
    start: int = 0
    group: int | None = None
    leaf: int | None = None
    within: float = 0.0

    @property
    def arc(self) -> int:
        return int(self.chance * PRIME)

    def wins(self, numbers: Ints) -> Bools:
        return turns(numbers, self.start) < self.arc


def turns(numbers: Ints, start: int) -> Ints:
    """The order in which rows would win as their chance grew. A blank id comes last."""
    return np.where(numbers == BLANK, PRIME, (numbers + start) % PRIME)


@cache
def multipliers(part: int) -> tuple[int, ...]:
    """For each character, from the right, of one of the id's columns.

    Roots of primes, whose multiples spread evenly and never fall into step.
    """
    primes = (n for n in count(2) if all(n % d for d in range(2, math.isqrt(n) + 1)))
    own = islice(primes, part * ID_CHARACTERS, (part + 1) * ID_CHARACTERS)
    return tuple(math.isqrt(prime * PRIME**2) % PRIME for prime in own)


def lot_numbers(frame: pd.DataFrame, id_columns: Sequence[str]) -> Ints:
    """A number (n,) from each row's id or, where the frame has none, from its cells."""
    if not has_id(frame, id_columns):
        return lots_of_keys(content_keys(frame))
    return lots_of_ids([id_text(column_of(frame, name)) for name in id_columns])


def lots_of_ids(texts: Sequence[pd.Series]) -> Ints:
    """For the `id_text` of each of the id's columns."""
    numbers = np.sum([_hashed(text, multipliers(j)) for j, text in enumerate(texts)], axis=0)
    return np.where(np.any([text == "" for text in texts], axis=0), BLANK, numbers % PRIME)


def lots_of_keys(keys: Ints) -> Ints:
    return (scramble(keys) % np.uint64(PRIME)).astype(np.int64)


def text_keys(texts: pd.Series) -> Ints:
    """A 64-bit hash (n,) of each text."""
    return pd.util.hash_array(texts.to_numpy(dtype=object), categorize=False)


def content_keys(frame: pd.DataFrame) -> Ints:
    """A 64-bit hash (n,) of each row, which is the same whether numbers are stored as such or as
    text, and whatever the columns are named."""
    keys = np.zeros(len(frame), dtype=np.uint64)
    for _, column in values.without_attrs(frame).items():
        if values.holds_numbers(column):
            cells = _number_keys(values.floats_of(column))
        else:
            codes, texts = pd.factorize(column.astype("str").str.strip().str.lower())
            texts = pd.Series(texts).replace({"": "nan", "true": "1", "false": "0"})
            numeric = texts.str.fullmatch(_NUMERAL).to_numpy()
            numbers = texts.where(numeric, "nan").astype(float).to_numpy()
            own = np.where(numeric, _number_keys(numbers), text_keys(texts))
            cells = np.append(own, np.uint64(0))[codes]
        keys = scramble(keys ^ cells)
    return keys


def _number_keys(numbers: Floats) -> Ints:
    """Fractions count to four bytes, since a file may hold fewer digits. A blank is zero."""
    with np.errstate(all="ignore"):
        bits = np.where(numbers % 1 == 0, numbers, numbers.astype(np.float32)) + 0.0
    return np.where(np.isnan(numbers), np.uint64(0), ~bits.view(np.uint64))


def lot_shares(numbers: Ints) -> Floats:
    """Lot numbers as shares from 0 to 1. A blank id has a share too small to win anything."""
    return np.maximum(numbers, 1) / PRIME


def has_id(frame: pd.DataFrame, id_columns: Sequence[str]) -> bool:
    return bool(id_columns) and all(name in frame.columns for name in id_columns)


def id_text(ids: pd.Series) -> pd.Series:
    """7, 7.0 and " 7.00" are one id, whichever a file or a database makes of it."""
    if ids.dtype.kind not in "iu" and ids.dtype != "str":
        codes, stored = values.distinct(ids)
        ids = pd.Series(np.array([*map(str, stored), ""], dtype=object)[codes])
    text = ids.astype("str").fillna("").str.strip(" ")
    return text.str.replace(r"^(-?[0-9]+)(?:\.0*|(\.[0-9]*[1-9])0*)$", r"\1\2", regex=True)


def _hashed(text: pd.Series, factors: tuple[int, ...]) -> Ints:
    """Zero counts for nothing, so an id keeps its number when leading zeros are lost."""
    letters = text.str.slice(-ID_CHARACTERS).to_numpy(dtype=str)
    width = letters.itemsize // 4
    total = np.zeros(len(letters), dtype=np.int64)
    if len(letters):
        codes = np.strings.rjust(letters, width, "0").view(np.uint32).reshape(len(letters), width)
        for column, factor in zip(codes.T[::-1], factors, strict=False):
            total += (column.astype(np.int64) - ord("0")) * factor
    return total % PRIME
