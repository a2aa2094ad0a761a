"""Where each database departs from standard SQL."""

import re
from collections.abc import Mapping

from rrpolicy.export.sql_standard import LONGEST_NUMERAL, Dialect, without_nul

_NUMERAL = r"^[ \t\n\r]*[+-]?([0-9]+[.]?[0-9]*|[.][0-9]+)([eE]({}))?[ \t\n\r]*$"
_ANY_NUMERAL = _NUMERAL.format("[+-]?[0-9]+")
_SAFE_NUMERAL = _NUMERAL.format("[+-]?0*[0-9][0-9]?")
_SAFE_NUMERAL += "|^[+-]?[1-9]([.][0-9]*)?[eE][+-]?([12][0-9][0-9]|30[0-7])$"
_LONG_DIGITS = "[1-9]([.]?[0-9]){9,}[.]?[1-9]"
_NUMBERING = r"^[(\[]?-?[0-9]+(?:[\]).:=] *| +[-=:] +)([^ -@])"
_ENDS_IN_ZEROS = r"^(-?[0-9]+)(?:[.]0*|([.][0-9]*[1-9])0*)$"
_IN_UTF8 = "getdatabaseencoding() = 'UTF8'"


class _SQLite(Dialect):
    title = "SQLite"
    # In double quotes, it reads the name of an absent column as text, without complaint.
    quote = "`"
    text_type = "TEXT"
    number_type = "REAL"
    greatest = "MAX"

    def stores_number(self, cell: str) -> str:
        return f"typeof({cell}) IN ('integer', 'real')"

    def _stores_float(self, cell: str) -> str:
        return f"typeof({cell}) = 'real'"

    def read(self, cell: str) -> str:
        """A cast reads as much as it can; a comparison converts text only if all is a number."""
        return f"CASE WHEN CAST({cell} AS NUMERIC) = {cell} THEN {self.as_number(cell)} END"

    def _rounded(self, number: str, digits: int) -> str:
        """Not every build has logarithms."""
        fewer = f"(printf('%e', ABS({number})) > '8.333333')"
        return self.as_number(f"printf('%.*e', {digits - 1} - {fewer}, {number})")


class _WithPatterns(Dialect):
    """A database that has regular expressions."""

    greatest = "GREATEST"
    most_replacements: int | None = None
    group = "\\"
    """What comes before a group's number in a replacement."""

    def trimmed(self, text: str) -> str:
        return f"TRIM(BOTH ' ' FROM {text})"

    def has_only(self, text: str, letters: str) -> str:
        return f"TRIM(LEADING {self.spelling(letters)} FROM {text}) = ''"

    def translated(self, text: str, letters: Mapping[str, str]) -> str:
        """Letters that become nothing must come last."""
        old = "".join(sorted(letters, key=lambda letter: not letters[letter]))
        new = "".join(letters[letter] for letter in old)
        return f"TRANSLATE({text}, {self.spelling(old)}, {self.text(new)})"

    def without_numbering(self, text: str) -> str:
        return self._groups(text, _NUMBERING, 1)

    def _without_last_zeros(self, text: str) -> str:
        return self._groups(text, _ENDS_IN_ZEROS, 1, 2)

    def _groups(self, text: str, pattern: str, *groups: int) -> str:
        """The text with these groups in place of a match."""
        kept = "".join(f"{self.group}{n}" for n in groups)
        return f"REGEXP_REPLACE({text}, {self.text(pattern)}, {self.text(kept)})"


class _DuckDB(_WithPatterns):
    title = "DuckDB"
    fence = ""

    def as_number(self, cell: str) -> str:
        return f"TRY_CAST({cell} AS DOUBLE)"

    def stores_number(self, cell: str) -> str:
        return f"typeof({cell}) SIMILAR TO '[A-Z]*INT|U?INTEGER|FLOAT|DOUBLE|DECIMAL.*|BOOLEAN'"

    def _stores_float(self, cell: str) -> str:
        return f"typeof({cell}) IN ('FLOAT', 'DOUBLE')"

    def _is_short(self, cell: str, number: str) -> str:
        """It writes some FLOATs with more digits than they need."""
        return f"typeof({cell}) <> 'FLOAT' AND {super()._is_short(cell, number)}"

    def _shortest(self, number: str) -> str:
        *shorter, longest = (f"CAST(printf('%.{n}g', {number}) AS DOUBLE)" for n in range(6, 10))
        tries = (f"WHEN CAST({guess} AS FLOAT) = {number} THEN {guess}" for guess in shorter)
        return f"{' '.join(tries)} ELSE {longest}"

    def read(self, cell: str) -> str:
        numeral = f"regexp_matches({self.as_text(cell)}, {self.text(_ANY_NUMERAL)})"
        return f"CASE WHEN {self.stores_number(cell)} OR {numeral} THEN {self.as_number(cell)} END"


class _Spark(_WithPatterns):
    """A long expression overflows its code generator, and a running total takes one worker."""

    title = "Spark"
    quote = "`"
    unicode = "ASCII"
    group = "$"
    row_number = "ROW_NUMBER() OVER (ORDER BY monotonically_increasing_id())"
    fence = ""

    def text(self, value: str) -> str:
        # The brace, or it would substitute a variable for ${...}.
        return "'" + re.sub(r"([\\'{])", r"\\\1", without_nul(value)) + "'"

    def as_text(self, cell: str) -> str:
        return f"CAST({cell} AS STRING)"

    def as_number(self, cell: str) -> str:
        return f"TRY_CAST({cell} AS DOUBLE)"

    def _stores_float(self, cell: str) -> str:
        return f"typeof({cell}) IN ('float', 'double')"

    def _shortest(self, number: str) -> str:
        return "ELSE " + self.as_number(self.as_text(f"CAST({number} AS FLOAT)"))

    def stores_number(self, cell: str) -> str:
        return f"typeof({cell}) RLIKE '^([a-z]*int$|float|double|decimal|boolean)'"

    def read(self, cell: str) -> str:
        numeral = f"{self.as_text(cell)} RLIKE {self.text(_ANY_NUMERAL)}"
        return f"CASE WHEN {self.stores_number(cell)} OR {numeral} THEN {self.as_number(cell)} END"

    def _is_short(self, cell: str, number: str) -> str:
        return f"{self.as_text(cell)} NOT RLIKE {self.text(_LONG_DIGITS)}"


class _PostgreSQL(_WithPatterns):
    title = "PostgreSQL"
    fence = "OFFSET 0"

    def text(self, value: str) -> str:
        """In ASCII, which no client's encoding changes. A server that lacks a letter says so."""
        quoted = super().text(value)
        escaped = re.sub("[^\0-\x7f]", _escaped, quoted.replace("\\", "\\\\"))
        return quoted if escaped == quoted else f"E{escaped}"

    def spelling(self, value: str) -> str:
        if not re.search("[\xa0\u0300-\u036fẞ]", value):
            return self.text(value)
        written = f"convert_from(decode('{value.encode().hex()}', 'hex'), 'UTF8')"
        return f"CASE WHEN {_IN_UTF8} THEN {written} ELSE chr(1) END"

    def beyond_reach(self, text: str) -> list[str]:
        return [f"(NOT {_IN_UTF8} AND {text} ~ '[^[:ascii:]]')"]

    def lowered(self, text: str) -> str:
        return f"LOWER({text})"

    def exactly(self, cell: str) -> str:
        """A NUMERIC may write one number in two ways."""
        return f"CASE WHEN NOT {self.stores_number(cell)} THEN {self.as_text(cell)} END"

    def number(self, value: float) -> str:
        return f"({super().number(value)})::float8"

    def as_text(self, cell: str) -> str:
        return f'{cell}::text COLLATE "C"'

    def code_point(self, text: str, from_right: int) -> str:
        return f"ASCII(RIGHT({text}, {from_right}))::int8"

    def _stores_float(self, cell: str) -> str:
        return self._has_type(cell, "float4,float8")

    def as_number(self, cell: str) -> str:
        """It has no cast from a boolean to a float."""
        return f"REPLACE(REPLACE({self.as_text(cell)}, 'true', '1'), 'false', '0')::float8"

    def stores_number(self, cell: str) -> str:
        return self._has_type(cell, "int2,int4,int8,float4,float8,bool,numeric")

    def read(self, cell: str) -> str:
        text, numeral = self.trimmed(self.as_text(cell)), self.text(_SAFE_NUMERAL)
        return (
            f"CASE WHEN {self._has_type(cell, 'int2,int4,int8,float4,float8,bool')} "
            f"OR LENGTH({text}) <= {LONGEST_NUMERAL} AND {text} ~ {numeral} "
            f"THEN {self.as_number(cell)} END"
        )

    def as_typed(self, cell: str, number: str) -> str:
        """As text, a large 4-byte float has lost digits that Python keeps."""
        stored = f"{number}::float4::float8"
        return (
            f"CASE WHEN {self._has_type(cell, 'float4')} AND 4 * {stored} = ROUND(4 * {stored}) "
            f"THEN {stored} ELSE {super().as_typed(cell, number)} END"
        )

    def _shortest(self, number: str) -> str:
        return f"ELSE {number}::float4::text::float8"

    def _has_type(self, cell: str, types: str) -> str:
        """COALESCE sees through a domain."""
        return f"pg_typeof(COALESCE({cell}, NULL)) = ANY ('{{{types}}}'::regtype[])"


class _MySQL(_WithPatterns):
    title = "MySQL / MariaDB"
    quote = "`"
    number_type = "DOUBLE"
    integer_type = "SIGNED"
    length = "CHAR_LENGTH"
    numbers_rows_alike = False
    most_replacements = 24

    def text(self, value: str) -> str:
        """The same text under any sql_mode and any client's character set."""
        if "\\" in value or not value.isascii():
            return f"_utf8mb4 X'{without_nul(value).encode().hex()}'"
        return f"_utf8mb4{super().text(value)}"

    def answer(self, cell: str) -> str:
        """Beside a number, an ENUM or SET becomes its text, and a BIT its number."""
        return f"COALESCE({cell}, NULLIF(0, 0))"

    def as_text(self, cell: str) -> str:
        return f"CONVERT({cell} USING utf8mb4) COLLATE utf8mb4_bin"

    def has_only(self, text: str, letters: str) -> str:
        escaped = re.sub("[ -/:-@[-`{-~]", r"\\\g<0>", letters)
        return f"{text} NOT REGEXP {self.text(f'[^{escaped}]')}"

    def joined(self, first: str, second: str) -> str:
        return f"CONCAT({first}, {second})"

    def code_point(self, text: str, from_right: int) -> str:
        return f"ORD(CONVERT(SUBSTR({text}, -{from_right}, 1) USING utf32))"

    def translated(self, text: str, letters: Mapping[str, str]) -> str:
        return Dialect.translated(self, text, letters)

    def without_numbering(self, text: str) -> str:
        """With no groups in a replacement, which MySQL and MariaDB write differently."""
        return self._groups(text, _NUMBERING.replace("([^ -@])", "(?=[^ -@])"))

    def _without_last_zeros(self, text: str) -> str:
        return (
            f"CASE WHEN {text} REGEXP '^-?[0-9]+[.][0-9]*$' "
            f"THEN TRIM(TRAILING '.' FROM TRIM(TRAILING '0' FROM {text})) ELSE {text} END"
        )

    def _stores_float(self, cell: str) -> str:
        """Only a float's text can have an exponent, or differ from the number."""
        text = self.as_text(cell)
        return f"{self.stores_number(cell)} AND ({text} LIKE '%e%' OR {text} + 0e0 <> {cell} + 0e0)"

    def stores_number(self, cell: str) -> str:
        return f"COERCIBILITY({cell}) >= 5"

    def read(self, cell: str) -> str:
        text, numeral = self.trimmed(self.as_text(cell)), self.text(_SAFE_NUMERAL)
        return (
            f"CASE WHEN LENGTH({text}) <= {LONGEST_NUMERAL} AND {text} REGEXP {numeral} "
            f"THEN {self.as_number(cell)} END"
        )

    def _is_short(self, cell: str, number: str) -> str:
        """It writes only six digits of a FLOAT."""
        text, long = self.as_text(cell), self.text(_LONG_DIGITS)
        return f"{self.as_number(text)} = {number} AND {text} NOT REGEXP {long}"


DIALECTS = {
    "standard": Dialect(),
    "postgresql": _PostgreSQL(),
    "duckdb": _DuckDB(),
    "sqlite": _SQLite(),
    "spark": _Spark(),
    "mysql": _MySQL(),
}


def _escaped(letter: re.Match[str]) -> str:
    code = ord(letter[0])
    return f"\\u{code:04x}" if code <= 0xFFFF else f"\\U{code:08x}"
