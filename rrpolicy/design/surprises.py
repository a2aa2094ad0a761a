"""Cells of new rows that the study never saw the like of."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from rrpolicy.design.features import Feature
from rrpolicy.design.source import column_of
from rrpolicy.notes import Note
from rrpolicy.tables import values
from rrpolicy.tables.codes import codes_among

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
