"""Lots that are drawn by id, in arithmetic that any database can repeat.

A row's number is a linear hash of its id. Numbers lie on a circle of `PRIME` places, and a draw's
winners are those on one arc of it.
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
from rrpolicy.tables import values

PRIME = 2**31 - 1
ID_CHARACTERS = 40
BLANK = -1
WORTH_LOTS = 0.02
"""Lots need an id and a word of explanation, so they must add this share to the spend or gain."""
_STARTS = 4096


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

    def places(self, numbers: Ints) -> Ints:
        """The order in which rows would win as the chance grew. A blank id comes last."""
        return np.where(numbers == BLANK, PRIME, (numbers + self.start) % PRIME)

    def wins(self, numbers: Ints) -> Bools:
        return self.places(numbers) < self.arc


@cache
def multipliers(part: int) -> tuple[int, ...]:
    """For each character, from the right, of one of the id's columns.

    Roots of primes, whose multiples spread evenly and never fall into step.
    """
    primes = (n for n in count(2) if all(n % d for d in range(2, math.isqrt(n) + 1)))
    own = islice(primes, part * ID_CHARACTERS, (part + 1) * ID_CHARACTERS)
    return tuple(math.isqrt(prime * PRIME**2) % PRIME for prime in own)


def lot_numbers(frame: pd.DataFrame, id_columns: Sequence[str]) -> Ints:
    """A number (n,) from each row's id, or from its row number where the frame has no id."""
    if has_id(frame, id_columns):
        parts = [column_of(frame, name) for name in id_columns]
    else:
        # The index, so that a row keeps its lot in any part of the frame.
        numbered = frame.index.dtype.kind in "iu" and frame.index.is_unique
        parts = [pd.Series(frame.index if numbered else range(len(frame))) + 1]
    texts = [_as_text(part) for part in parts]
    numbers = np.sum([_hashed(text, multipliers(j)) for j, text in enumerate(texts)], axis=0)
    return np.where(np.any([text == "" for text in texts], axis=0), BLANK, numbers % PRIME)


def lot_shares(numbers: Ints) -> Floats:
    """Lot numbers as shares from 0 to 1. A blank id has a share too small to win anything."""
    return np.maximum(numbers, 1) / PRIME


def has_id(frame: pd.DataFrame, id_columns: Sequence[str]) -> bool:
    return bool(id_columns) and all(name in frame.columns for name in id_columns)


def fair_start(draw: TieDraw, numbers: Ints, weight: Floats, costs: Floats, round_up: bool) -> int:
    """The next start at which the winners among these rows are most nearly as many and as dear as
    expected. They cost no more or, to `round_up`, are no fewer. `costs` (n,) are of each win."""
    order = np.flatnonzero(numbers != BLANK)
    if not len(order):
        return draw.start
    numbers = draw.places(numbers)
    order = order[np.argsort(numbers[order])]
    circle = np.concatenate([numbers[order], numbers[order] + PRIME])
    firsts = np.arange(_STARTS) * (PRIME // _STARTS)
    first, last = np.searchsorted(circle, [firsts, firsts + draw.arc])

    def excess(amounts: Floats) -> Floats:
        running = np.append(0.0, np.cumsum(np.tile(amounts[order], 2)))
        return ((running[last] - running[first]) / amounts.sum() - draw.chance).round(9)

    places = excess(weight)
    spend = excess(weight * costs) if costs.any() else places
    best = np.lexsort((np.abs(places) + np.abs(spend), places < 0 if round_up else spend > 0))[0]
    return int((draw.start - firsts[best]) % PRIME)


def _as_text(ids: pd.Series) -> pd.Series:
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
