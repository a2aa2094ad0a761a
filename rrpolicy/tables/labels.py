"""The labels that a file gives to its columns' values."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from rrpolicy.tables.values import as_number, plain

ValueLabels = dict[str, dict[Any, str]]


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
