"""Spot numbers that stand for "don't know" or "refused" rather than for an amount."""

import re

import numpy as np
import pandas as pd

from rrpolicy.arrays import Floats, Ints
from rrpolicy.tables.words import bare_text

_NINES = [10**digits - less for digits in range(2, 10) for less in (1, 2, 3, 4)]
_REPEATED = [int(digit * length) for digit in "12345678" for length in range(2, 8)]
_CODES = np.unique(
    [9, *_NINES, *(code for code in _REPEATED if str(code)[0] in "678")]
    + [-code for code in (1, 7, 8, 9, *_NINES, *_REPEATED)]
)
_NO_ANSWER = re.compile(
    r"(do ?n.?t|do not|does ?n.?t|does not) know|dk|refus\w*( to answer)?|missing|no answer"
    r"|no response|not applicable|prefer not to \w+|ne sait pas|no sabe|nao sabe"
)


def suspect_codes(frame: pd.DataFrame) -> dict[str, list[int]]:
    """For each numeric column that has any, the values that look like codes for missing.

    These are customary codes (-99, -888, 999 and the like) that stand apart from the column's
    other values, and values labelled "Don't know", "Refused" and the like.
    """
    value_labels = frame.attrs.get("value_labels", {})
    bare = frame.copy(deep=False)
    bare.attrs = {}
    suspects = {}
    for name, column in bare.select_dtypes("number").items():
        numbers = column.to_numpy(dtype=float, na_value=np.nan)
        values, counts = np.unique(numbers[np.isfinite(numbers)], return_counts=True)
        labelled = {
            code
            for code, label in value_labels.get(name, {}).items()
            if isinstance(code, int) and _NO_ANSWER.fullmatch(bare_text(label)) and code in values
        }
        if codes := labelled | _codes_apart(values, counts):
            suspects[str(name)] = sorted(codes)
    return suspects


def _codes_apart(values: Floats, counts: Ints) -> set[int]:
    """The customary codes that stand apart, among sorted distinct values and their counts."""
    customary = np.isin(values, _CODES)
    usual, usual_counts = values[~customary], counts[~customary]
    if len(usual) < 2:
        return set()
    low, high = float(usual[0]), float(usual[-1])
    spread = high - low
    found = set()
    for code, count in zip(values[customary].tolist(), counts[customary], strict=True):
        gap = max(low - code, code - high)
        if code == -1:  # Also a common step of a scale, or a small loss.
            apart = low >= 0 and count > 1 and (len(usual) >= 6 or (low >= 1 and len(usual) > 2))
        elif code == 9:  # Also a common count.
            apart = high <= 5 and gap >= spread and count >= max(3, 0.01 * counts.sum())
        elif code < 0 <= low:
            apart = True
        elif gap > 0:
            edge = usual[-6:] if code > high else usual[:6]
            heaped = count >= 3 and gap > spread / 4 and gap > 5 * np.diff(edge).max()
            apart = heaped or gap > 2 * spread or (count > 1 and gap > spread)
        else:  # Inside the range, a code shows only as a heap among values that hardly repeat.
            scattered = len(usual) >= max(30, 0.9 * usual_counts[usual != 0].sum())
            apart = scattered and abs(code) >= 99 and count >= max(5, 0.005 * counts.sum())
        if apart:
            found.add(int(code))
    return found
