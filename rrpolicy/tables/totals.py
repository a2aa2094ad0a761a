"""Rows that add up other rows."""

import numpy as np
import pandas as pd

from rrpolicy.arrays import Bools, Floats, Ints
from rrpolicy.tables.columns import tidy_numbers
from rrpolicy.tables.log import Log

_TOTAL = r"(?i)\b(?:sub|sous)?tota(?:ls?|ux|les)\b"


def without_sums(frame: pd.DataFrame, log: Log) -> pd.DataFrame:
    """Leave out a totals row that has no word to say so: blank where it is not a column's sum."""
    last = frame.iloc[-1].dropna()
    if len(frame) < 5 or not 2 <= len(last) < frame.shape[1]:
        return frame
    for name, value in last.items():
        is_number = not isinstance(value, str) and np.isfinite(value)
        if not (is_number and np.isclose(frame[name].iloc[:-1].sum(), value, rtol=1e-6, atol=0)):
            return frame
    if sum((frame[name].fillna(0) != 0).sum() > 3 for name in last.index) < 2:
        return frame
    log.add("sums_row", rows=1)
    numeric = frame.iloc[:-1].select_dtypes("float64")
    tidied = {name: tidy_numbers(numeric[name].to_numpy()) for name in numeric}
    return pd.DataFrame({name: tidied.get(name, frame[name].iloc[:-1]) for name in frame})


def note_subtotals(frame: pd.DataFrame, log: Log) -> None:
    """Total may be an answer, as of a crop's loss. A subtotal sums the rows since the last one."""
    for name in frame.columns[frame.dtypes == "str"]:
        if not len(at := np.flatnonzero(frame[name].str.contains(_TOTAL))):
            continue
        values = frame.select_dtypes("number").iloc[:, :30].to_numpy(float, copy=True)
        values[~np.isfinite(values)] = 0
        sums, counts = _sums_up_to(values, at), _sums_up_to(values != 0, at)
        # Each sum takes in its own last row, and so is twice a true subtotal.
        adds_up = (counts > 2) & np.isclose(sums, 2 * values[at], rtol=1e-4)
        if (adds_up.mean(axis=0) >= 0.5).any():
            log.warn("summing_rows", name=name, rows=len(at), grave=True)
        elif rows := frame[name].iloc[at].str.fullmatch(_TOTAL).sum():
            log.warn("subtotals", column=name, rows=rows)


def _sums_up_to(values: Floats | Bools, ends: Ints) -> Floats:
    return np.diff(values.cumsum(axis=0)[ends], axis=0, prepend=0)
