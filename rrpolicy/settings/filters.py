"""Row filters: a column, a comparison and a value. Nothing is ever evaluated as code."""

import operator
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from rrpolicy.arrays import Bools
from rrpolicy.errors import InputError
from rrpolicy.tables.values import as_number, categories, category_key, keys_in, numbers, plain

_ORDERINGS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
COMPARISONS = ("==", "!=", *_ORDERINGS, "in", "not in", "present", "missing")


class Filter(NamedTuple):
    column: str
    comparison: str
    value: Any = None

    def __str__(self) -> str:
        if self.comparison in ("present", "missing"):
            return f"{self.column} is {self.comparison}"
        listed = isinstance(self.value, tuple)
        value = ", ".join(map(str, self.value)) if listed else self.value
        return f"{self.column} {self.comparison} {value}"

    def named(self) -> tuple[Any, ...]:
        """The values that cells are matched against; none for the other comparisons."""
        if self.value is None or self.comparison in _ORDERINGS:
            return ()
        return self.value if isinstance(self.value, tuple) else (self.value,)

    def with_codes(self, value_labels: Mapping[str, str]) -> "Filter":
        """The same filter with the code of each value named by its label, so it needs no labels."""
        wanted = set(map(category_key, self.named()))
        codes = [code for code, text in value_labels.items() if category_key(text) in wanted]
        if not set(codes) - wanted:
            return self
        comparison = "in" if self.comparison in ("==", "in") else "not in"
        return Filter(self.column, comparison, (*self.named(), *codes))

    def keeps(self, column: pd.Series, missing_codes: Iterable[Any] = ()) -> Bools:
        """Which rows pass. A missing cell matches nothing."""
        if self.comparison in _ORDERINGS:
            cells = numbers(column, missing_codes)
            return _ORDERINGS[self.comparison](cells, as_number(self.value))
        codes, keys = categories(column, missing_codes)
        if self.comparison in ("present", "missing"):
            return (codes >= 0) == (self.comparison == "present")
        wanted = keys_in(column, self.named())
        matches = np.array([*(key in wanted for key in keys), False])[codes]
        return matches == (self.comparison in ("==", "in"))


class FilterWouldFix(InputError):
    """Bad rows that the user may choose to leave out, with the filter that does it."""

    def __init__(self, message: str, fix: Filter | None = None) -> None:
        super().__init__(message)
        self.fix = fix


def as_filter(given: Any) -> Filter:
    """A checked filter from a (column, comparison, value) sequence."""
    if not (isinstance(given, tuple | list) and len(given) in (2, 3) and isinstance(given[0], str)):
        raise InputError(
            f"A filter is (column, comparison, value), such as ('wave', '==', 2), not {given!r}."
        )
    column, comparison, value = Filter(*given)
    if not isinstance(comparison, str) or comparison not in COMPARISONS:
        raise InputError(
            f"A filter cannot compare with {comparison!r}. Use one of: {', '.join(COMPARISONS)}."
        )
    if comparison in ("present", "missing"):
        return Filter(column, comparison)
    several = isinstance(value, Iterable) and not isinstance(value, str)
    if comparison in ("in", "not in"):
        return Filter(column, comparison, tuple(map(plain, value if several else [value])))
    if several or value is None or (comparison in _ORDERINGS and np.isnan(as_number(value))):
        needed = "number" if comparison in _ORDERINGS else "value"
        raise InputError(f"The filter '{column} {comparison}' needs one {needed}, not {value!r}.")
    return Filter(column, comparison, plain(value))
