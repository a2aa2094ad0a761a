"""SQL that reads cells of any type as numbers or as categories, as `tables.values` does."""

import math
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from rrpolicy.design.relabel import TRUTH
from rrpolicy.scoring.sql_dialects import Dialect
from rrpolicy.scoring.sql_steps import Steps, any_of
from rrpolicy.tables.values import as_number, category_key

# Python lowers a dotted capital I to two characters.
_DOTTED_I = "İ".lower()
# Capitals that are not the upper case of their own lower case.
_OTHER_CAPITALS = "\u1e9e\u2126\u212b\u03f4"
# Below this, a 4-byte float holds every quarter and is written with all its digits.
_EXACT_QUARTERS = 2**19


@dataclass(frozen=True)
class Cells:
    """By column, `seen` are the study's categories and `labelled` the codes that had labels."""

    seen: Mapping[str, Sequence[str]]
    labelled: Mapping[str, Sequence[str]]
    steps: Steps

    @property
    def sql(self) -> Dialect:
        return self.steps.sql

    def text(self, column: str) -> str:
        return self.steps.part(f"COALESCE({self.sql.trimmed(self.steps.column(column))}, '')")

    def read(self, column: str) -> str:
        """The cell's number, or NULL."""
        return self.steps.part(self.sql.read(self.steps.column(column)))

    def stored(self, column: str) -> str:
        """The number in a cell that is known to hold one."""
        # A step is worked out for every row; an expression only where it is reached.
        return self.sql.as_number(self.sql.name(column)) if self.steps.inline else self.read(column)

    def number(self, column: str, compared_with: Sequence[float] = ()) -> str:
        """The `stored` number as it was typed, unless that cannot change the comparisons."""
        stored = self.stored(column)
        if compared_with and all(n % 0.25 == 0 and abs(n) < _EXACT_QUARTERS for n in compared_with):
            return stored
        return self.steps.part(self.sql.as_typed(self.steps.column(column), stored))

    def equals(self, column: str, numbers: Sequence[float]) -> str:
        return f"{self.number(column, numbers)} IN ({', '.join(map(self.sql.number, numbers))})"

    def is_in(self, column: str, keys: list[str]) -> str:
        """Whether the cell is in one of these categories, be it text or a number of any type."""
        codes, text = self.labelled.get(column, ()), self.text(column)
        seen = [*self.seen.get(column, ()), *codes]
        named = [key for key in keys if _is_numeral(key)]
        named += [
            TRUTH[key] for key in keys if key in TRUTH and TRUTH[key] not in seen and not codes
        ]
        # Where the study told 7.0 from 7, a stored number is 7 however the database writes it.
        twins = [key for key in seen if not _is_numeral(key) and _as_numeral(key) in seen]
        stores_number = self.sql.stores_number(self.steps.column(column))
        spelt = self.is_spelt(text, keys + named)
        if stores_number is None:
            if "" in keys and "nan" not in seen and any(map(_is_numeral, seen)):
                spelt = self.is_spelt(text, [*keys, *named, "nan"])
        else:
            if set(keys) & set(twins):
                spelt = f"({spelt} AND NOT ({stores_number}))"
            if "" in keys:
                spelt = f"({spelt} OR {stores_number} AND {self.is_spelt(text, ['nan'])})"
        if not named:
            return spelt
        no_twin = f" AND NOT ({self.is_spelt(text, twins)})" if twins else ""
        is_number = f"{self.read(column)} IS NOT NULL"
        if codes:  # Among labelled codes, the text "2.0" is 2 as well.
            is_number += no_twin
        elif stores_number:
            is_number = f"{stores_number} AND {is_number}"
        else:
            is_number = f"({text} LIKE '%.%' OR {text} LIKE '%e+%'){no_twin} AND {is_number}"
        equal = self.equals(column, [*map(as_number, named)])
        return (
            f"CASE WHEN {spelt} THEN 1 WHEN {is_number} THEN CASE WHEN {equal} THEN 1 END END = 1"
        )

    def is_spelt(self, text: str, keys: Iterable[str]) -> str:
        """Whether the text, in lower case, is one of these."""
        keys = list(dict.fromkeys(keys))
        tests = [self._letter_by_letter(text, key) for key in keys if _has_foreign_case(key)]
        if simple := [key for key in keys if not _has_foreign_case(key)]:
            tests.insert(0, self._lowers_to(text, simple))
        return any_of(tests)

    def _lowers_to(self, text: str, keys: list[str]) -> str:
        if any("i" in key for key in keys):  # Some databases lower İ to a plain i.
            text = f"REPLACE({text}, {self.sql.text('İ')}, {self.sql.text(_DOTTED_I)})"
        return f"LOWER({text}) IN ({', '.join(map(self.sql.text, keys))})"

    def _letter_by_letter(self, text: str, key: str) -> str:
        """Databases disagree on the lower case of all but A to Z."""
        if _DOTTED_I in key:
            text = f"REPLACE({text}, {self.sql.text('İ')}, {self.sql.text(_DOTTED_I)})"
        tests = [f"{self.sql.length}({text}) = {len(key)}"]
        for run in re.finditer(r"(?s)[\x00-\x7f]+|.", key):
            part, (start, end) = run[0], run.span()
            found = f"SUBSTR({text}, {start + 1}, {len(part)})"
            if part.isascii():
                tests.append(self._lowers_to(found, [part]))
            else:
                forms = dict.fromkeys([part, part.upper(), part.title(), *_OTHER_CAPITALS])
                cases = [c for c in forms if (key[:start] + c + key[end:]).lower() == key]
                tests.append(f"{found} IN ({', '.join(map(self.sql.text, cases or [part]))})")
        return f"({' AND '.join(tests)})"


def _as_numeral(key: str) -> str | None:
    return category_key(number) if math.isfinite(number := as_number(key)) else None


def _is_numeral(key: str) -> bool:
    """Whether this is the key that a stored number would have."""
    return _as_numeral(key) == key


def _has_foreign_case(key: str) -> bool:
    return _DOTTED_I in key or any(not c.isascii() and c.upper() != c for c in key)
