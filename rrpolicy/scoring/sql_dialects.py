"""How each database spells names, text and numbers, and how it is made to read a cell."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from rrpolicy.errors import InputError

_NUMERALS = "'0123456789.+-e'"
# Python lowers a dotted capital I to two characters.
_DOTTED_I = "İ".lower()


@dataclass(frozen=True)
class Dialect:
    """`greatest` names the function for the largest of several numbers, if there is one."""

    key: str
    quote: str = '"'
    text_type: str = "VARCHAR"
    number_type: str = "DOUBLE PRECISION"
    greatest: str | None = "GREATEST"

    def name(self, column: str) -> str:
        return self.quote + _without_nul(column).replace(self.quote, self.quote * 2) + self.quote

    def text(self, value: str) -> str:
        if self.key == "spark":
            # The brace, or Spark would substitute a variable for ${...}.
            return "'" + re.sub(r"([\\'{])", r"\\\1", _without_nul(value)) + "'"
        quoted = "'" + _without_nul(value).replace("'", "''") + "'"
        if self.key == "postgresql" and "\\" in value:
            return "E" + quoted.replace("\\", "\\\\")
        return quoted

    def number(self, value: float) -> str:
        """With an exponent: without one it would be a DECIMAL, which rounds and overflows."""
        written = repr(float(value) + 0.0).removesuffix(".0")
        written += "" if "e" in written else "e0"
        return f"({written})::float8" if self.key == "postgresql" else written

    def as_text(self, column: str) -> str:
        return f"COALESCE(TRIM(CAST({self.name(column)} AS {self.text_type})), '')"

    def as_key(self, column: str) -> str:
        return f"LOWER({self.as_text(column)})"

    def as_number(self, column: str) -> str:
        cell = self.name(column)
        if self.key == "postgresql":
            # It has no cast from a boolean to a float.
            cell = f"REPLACE(REPLACE({self.as_key(column)}, 'true', '1'), 'false', '0')"
        return f"CAST({cell} AS {self.number_type})"

    def is_not_a_number(self, column: str) -> str:
        """For a cell that is not missing. SQLite would read 'ten' as 0 and '10-20' as 10."""
        key = self.as_key(column)
        rest = f"LTRIM({key}, {_NUMERALS})"
        if self.key == "spark":
            rest = f"TRANSLATE({key}, {_NUMERALS}, '')"
        return (
            f"CASE {key} WHEN 'true' THEN {self.as_number(column)} = 0 WHEN 'false' THEN 1 = 0 "
            f"ELSE {rest} <> '' OR {key} IN ('-', '--', '..', '...') "
            f"OR {key} LIKE '_%-%' AND {key} NOT LIKE '%e-%' END"
        )

    def is_one_of(self, column: str, keys: Iterable[str]) -> str:
        """Whether the cell, trimmed and in lower case, is one of these."""
        keys = list(dict.fromkeys(keys))
        tests = [self._spelt(column, key) for key in keys if _has_foreign_case(key)]
        if simple := [self.text(key) for key in keys if not _has_foreign_case(key)]:
            tests.insert(0, f"{self.as_key(column)} IN ({', '.join(simple)})")
        return tests[0] if len(tests) == 1 else f"({' OR '.join(tests)})"

    def _spelt(self, column: str, key: str) -> str:
        """A letter at a time, because databases disagree on the lower case of all but A to Z."""
        cell, place, tests = self.as_text(column), 1, []
        for part in re.findall(r"(?s)[\x00-\x7f]+|.", key.replace(_DOTTED_I, "İ")):
            found = f"SUBSTR({cell}, {place}, {len(part)})"
            if part.isascii():
                tests.append(f"LOWER({found}) = {self.text(part)}")
            else:
                cases = dict.fromkeys(case for case in (part, part.upper()) if len(case) == 1)
                tests.append(f"{found} IN ({', '.join(map(self.text, cases))})")
            place += len(part)
        return f"(LENGTH({cell}) = {place - 1} AND {' AND '.join(tests)})"


DIALECTS = {
    dialect.key: dialect
    for dialect in (
        Dialect("standard", greatest=None),
        Dialect("postgresql"),
        Dialect("duckdb", number_type="DOUBLE"),
        # In double quotes, SQLite reads the name of an absent column as text, without complaint.
        Dialect("sqlite", "`", "TEXT", "REAL", "MAX"),
        Dialect("spark", "`", "STRING", "DOUBLE"),
    )
}


def _has_foreign_case(key: str) -> bool:
    return _DOTTED_I in key or any(not c.isascii() and c.upper() != c for c in key)


def _without_nul(text: str) -> str:
    if "\0" in text:
        raise InputError(f"{text!r} holds a NUL character, which SQL cannot. Correct the data.")
    return text
