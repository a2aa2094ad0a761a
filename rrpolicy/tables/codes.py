"""Spot numbers that stand for "don't know" or "refused" rather than for an amount.

A code is a value that the rest of its column does not explain. One that is typed as codes are, such
as 999, -77 or 99.8, needs less evidence than any other.
"""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from rrpolicy.arrays import Bools, Floats, Ints
from rrpolicy.tables.values import as_number, plain, without_attrs
from rrpolicy.tables.words import means_no_answer, scores_of, words_in

_RUNS = [digit * length for digit in "123456789" for length in range(1, 10)]
_CUSTOMARY = [
    *(run for run in _RUNS if int(run) >= 66),
    *(
        run + last
        for run in _RUNS
        if run[0] == "9" or (run[0] > "6" and run[1:])
        for last in "6789"
    ),
    *(run + last for run in _RUNS if run[0] == "9" and run[1:] for last in "012345"),
    *(
        f"{run}.{run[0] * places}{last}"
        for run in _RUNS
        if run[0] > "6" and run[1:]
        for places in range(3)
        for last in "789"
    ),
]
_TYPED = np.unique(
    [sign * float(code) for code in _CUSTOMARY for sign in (1, -1)]
    + [-7, -8, -9, -9.9, -9.99, -11, -22, -33, -44, -55]
)
# The most hours, days, weeks or months that a question can be answered with.
CEILINGS = (14, 24, 28, 30, 31, 52, 365)
_MOST_CODES = 6
_NEIGHBOURS = 5


def suspect_codes(frame: pd.DataFrame) -> dict[str, list[int]]:
    """For each numeric column that has any, the whole numbers that look like codes for missing."""
    value_labels = frame.attrs.get("value_labels", {})
    suspects = {}
    for name, column in without_attrs(frame).select_dtypes("number").items():
        cells = column.to_numpy(dtype=float, na_value=np.nan)
        found = codes_among(*np.unique(cells, return_counts=True), value_labels.get(name, {}))
        if whole := [code for code in found if isinstance(code, int)]:
            suspects[str(name)] = whole
    return suspects


def codes_among(values: Floats, counts: Ints, labels: Mapping[Any, Any]) -> list[float]:
    """The values that stand apart or have labels such as "Refused".

    `values` are a column's, sorted and distinct, and `counts` their numbers of rows.
    """
    real = np.abs(values) < 2**53
    values, counts = values[real], counts[real]
    named = {as_number(code): str(label) for code, label in labels.items()}
    blank = np.isin(values, [code for code, label in named.items() if means_no_answer(label)])
    suspect = blank.copy()
    # One code can hide another, so the rest is judged again.
    while (left := np.flatnonzero(~suspect)).size > 1:
        rules = (_typed_apart, _below_zero, _last_digits, _far_heaps, _typed_heaps)
        rest = values[left], counts[left]
        found = next((f for rule in rules if len(f := rule(*rest))), None)
        if found is None:
            break
        suspect[left[found]] = True
        if suspect.sum() > 2 * _MOST_CODES:
            break
    if labels and (suspect & ~blank).any():
        texts = [named.get(value, "") for value in values.tolist()]
        suspect &= ~_real_answers(texts, suspect & ~blank, blank)
    return [*map(plain, values[suspect])]


def is_customary(code: float) -> bool:
    """Whether surveys use this suspect value for no answer."""
    return -1000 <= code < 0 or code in (7, 8, 9) or code in _TYPED


def _real_answers(texts: list[str], apart: Bools, blank: Bools) -> Bools:
    """The codes whose labels explain them: steps of a scale, or names in a list of groups."""
    labels = np.array([words_in(text) for text in texts])
    usual, worded = labels[~apart & ~blank], (labels != "") & ~blank
    on_scale = len({*labels[worded]}) > 1 and scores_of({*labels[worded].tolist()})
    groups = (usual != "").all() and not scores_of({*usual.tolist()})
    return worded & bool(on_scale or groups)


def _typed(values: Floats) -> Bools:
    """Which values are typed as codes are."""
    at = np.searchsorted(values, _TYPED).clip(max=len(values) - 1)
    typed = np.zeros(len(values), dtype=bool)
    typed[at[values[at] == _TYPED]] = True
    return typed


def _typed_apart(values: Floats, counts: Ints) -> Ints:
    """Values typed as codes, beyond the range of the others."""
    typed = _typed(values)
    if not len(at := np.flatnonzero(typed)):
        return at
    if len(usual := values[~typed]) < 2:  # A tick box may hold nothing but 1 and -99.
        return at[values[at] < 0] if (usual >= 0).any() else at[:0]
    code, count, spread = values[at], counts[at], usual[-1] - usual[0]
    gap = np.maximum(usual[0] - code, code - usual[-1])
    steps = np.diff(usual)
    step = np.where(code > usual[-1], steps[-_NEIGHBOURS:].max(), steps[:_NEIGHBOURS].max())
    heaped = (count >= 3) & (gap > spread / 4) & (gap > 5 * step)
    far = gap > spread * np.where(count > 1, 1, 2)
    return at[heaped | far | ((code < 0) & (usual[0] >= 0))]


def _below_zero(values: Floats, counts: Ints) -> Ints:
    """A few negative whole numbers, in a column that is otherwise never negative."""
    size = int((values < 0).sum())
    at, codes, rest = np.arange(size), values[:size], values[size:]
    if not 0 < size <= _MOST_CODES or len(rest) < 2 or (codes % 1).any():
        return at[:0]
    rows, depth = counts[:size].sum(), -codes[0]
    balanced = depth == rest[-1] and np.isin(-codes, rest).all() and size >= (rest > 0).sum()
    balanced &= depth > 1 or 5 * rows >= counts[1:].min()
    # Real losses are scattered, where codes repeat.
    if balanced or counts[:size].max() < (2 if depth <= 9 else 5) or (size > 2 and rows < 3 * size):
        return at[:0]
    if depth == 1:  # Also a common step of a scale, or a small loss.
        tapers = rest[0] == 0 and counts[1] < 0.7 * counts[2]
        rare = rest[0] == 0 and 3 * counts[0] < counts[1:3].min()
        long = len(rest) >= (2 if rest[0] == 1 else 3 if rest[0] > 1 else 6 if tapers else 5)
        return at if long or (rare and not (tapers and len(rest) > 2)) else at[:0]
    step = np.diff(rest[: _NEIGHBOURS + 1]).min()
    # The tail of a real spread reaches zero step by step, and is thinner than its mirror image.
    detached = rest[0] - codes[-1] > 1.5 * step and rows >= 4 and rest[-1] > 0
    mirrored = counts[size:][(rest > 0) & (rest <= depth)].sum()
    outweighs = rows > 3 * mirrored and rest[-1] > 3 * depth
    return at if detached or outweighs else at[:0]


def _last_digits(values: Floats, counts: Ints) -> Ints:
    """7, 8 or 9, past a gap that follows a short row of answers such as 1 to 5."""
    last = {0: (8, 9), 1: (7, 8, 9)}.get(values[0], ())
    if values[-1] not in last or (values % 1).any():
        return np.arange(0)
    if values[:2].tolist() == [1, 5] and len(values) > 2 and values[2] >= 8:  # A yes and a no.
        return np.arange(2, len(values))
    size = int(np.argmax(np.diff(values) > 1)) + 1
    at, gap = np.arange(size, len(values)), values[size] - values[size - 1]
    # In the tail of a count, the value before a gap is rare too.
    heaped = counts[at].max() >= 3 if gap > 2 else min(counts[at].max(), counts[size - 1]) >= 5
    return at if size > 1 and gap > 1 and values[size] >= 7 and heaped else at[:0]


def _far_heaps(values: Floats, counts: Ints) -> Ints:
    """Any repeated values that lie several times the others' range away from them."""
    low, high = values[: _MOST_CODES + 1].tolist(), values[: -_MOST_CODES - 2 : -1].tolist()
    for size in range(1, min(_MOST_CODES, len(values) - 2) + 1):
        if high[size - 1] - high[size] > 3 * (high[size] - low[0]):
            apart = values > high[size]
        elif low[size] - low[size - 1] > 3 * (high[0] - low[size]):
            apart = values < low[size]
        else:
            continue
        usual, heaps = values[~apart], counts[apart]
        # A handful of amounts, such as three sizes of grant, has no range to speak of.
        filled = len(usual) >= 10 or (np.diff(usual) == 1).all()
        minority = heaps.sum() < counts[~apart & (values != 0)].sum()
        if filled and minority and heaps.min() >= 3 and not (values[apart] % 1).any():
            return np.flatnonzero(apart & ~np.isin(values, (0, *CEILINGS)))
    return np.arange(0)


def _typed_heaps(values: Floats, counts: Ints) -> Ints:
    """Values typed as codes, among the others but far commoner than their neighbours."""
    typed = _typed(values)
    heaps = np.flatnonzero(typed & (counts >= max(5, 0.002 * counts.sum())))
    if not len(heaps) or len(values) < 15:
        return heaps[:0]
    # People round, so round values are no measure of what is common.
    others = np.flatnonzero((values % 5 != 0) & ~typed)
    all_whole = not (values[~typed] % 1).any()
    found = []
    for i, code in zip(heaps, values[heaps].tolist(), strict=True):
        # Thirds give 66 and 3333, twelve days of eight hours 96, and a per cent heaps at 99.
        innocent = str(code)[0] < "7" or code % 5 == 0 or code == 96 or code < values[-1] == 100
        innocent |= str(code)[0] < "9" and len({*f"{code:.0f}"}) > 1
        position = int(np.searchsorted(others, i))
        nearest = counts[others[max(position - _NEIGHBOURS, 0) : position + _NEIGHBOURS]]
        # A tail thins out, so past its end only the last few values are a measure.
        near = (nearest[-2:] if position == len(others) else nearest).max(initial=1)
        stands_out = counts[i] > max(3 * near, near + 4 * np.sqrt(near))
        if (all_whole and code % 1) or (stands_out and (code < 0 or not innocent)):
            found.append(i)
    return np.array(found, dtype=int)
