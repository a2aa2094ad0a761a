"""How standard SQL spells names, text and numbers, and how it is made to read a cell.

Methods take and give SQL. None needs to know a column's type, and none can fail on a cell, except
that `as_number` is only for cells in which `read` finds a number.
"""

from collections.abc import Callable, Mapping

from rrpolicy.errors import InputError
from rrpolicy.notes import Note

# No longer than this, a safe numeral can neither overflow a double nor vanish in one.
LONGEST_NUMERAL = 200
# A double has 29 bits more than a 4-byte float.
_SPARE_BITS = f"{2**29}e0"
# From here up, a 4-byte float holds only quarters, which are taken as they stand.
_ALL_QUARTERS = 2**21
_DIGITS = "0123456789"

Part = Callable[[str], str]


class Dialect:
    """Standard SQL, as far as DuckDB and SQLite agree on it."""

    title = "ANSI SQL"
    quote = '"'
    text_type = "VARCHAR"
    number_type = "DOUBLE PRECISION"
    length = "LENGTH"
    unicode = "UNICODE"
    integer_type = "BIGINT"
    greatest: str | None = None
    row_number = "ROW_NUMBER() OVER ()"
    numbers_rows_alike = True
    """Whether a row has the same number at each mention of `row_number` in an expression."""
    most_replacements: int | None = 8
    """In one expression. Before version 3.46, SQLite can parse only about 30 nested calls."""
    fence = f"LIMIT {10**18} OFFSET 0"
    """Ends a step of a query, which the planner would otherwise copy into each of its uses."""

    def name(self, column: str) -> str:
        return self.quote + without_nul(column).replace(self.quote, self.quote * 2) + self.quote

    def text(self, value: str) -> str:
        return "'" + without_nul(value).replace("'", "''") + "'"

    def spelling(self, value: str) -> str:
        """Text to look for, which does no harm in a database that cannot hold it."""
        return self.text(value)

    def number(self, value: float) -> str:
        """With an exponent: without one it would be a DECIMAL, which rounds and overflows."""
        written = repr(float(value) + 0.0).removesuffix(".0")
        return written if "e" in written else f"{written}e0"

    def answer(self, cell: str) -> str:
        """The cell in a type that the other methods can read."""
        return cell

    def as_text(self, cell: str) -> str:
        """Text that is compared exactly, whatever the column's collation."""
        return f'CAST({cell} AS {self.text_type}) COLLATE "binary"'

    def trimmed(self, text: str) -> str:
        """Of spaces alone: unless told so, DuckDB strips no-break spaces too."""
        return f"TRIM({text}, ' ')"

    def lowered(self, text: str) -> str:
        """Some databases lower İ to a plain i."""
        return f"LOWER(REPLACE({text}, {self.text('İ')}, {self.text('İ'.lower())}))"

    def exactly(self, cell: str) -> str:
        """What keeps apart the cells that a collation takes for one."""
        return f"HEX({self.as_text(cell)})"

    def has_only(self, text: str, letters: str) -> str:
        return f"LTRIM({text}, {self.spelling(letters)}) = ''"

    def require_column(self, name: str) -> list[str]:
        """A test that fails the statement if the column is absent. SQLite takes the quoted name for
        text, and only then can it differ from itself in another case."""
        other = "".join(letter.swapcase() if letter.isascii() else letter for letter in name)
        cell = self.as_text(self.name(name))
        absent = f"{cell} <> {self.as_text(self.name(other))}"
        absent = f"{cell} = {self.text(name)}" if other == name else absent
        fail = f"json_extract('0', {self.text(f'no such column: {name}')})"
        return [f"CASE WHEN {absent} THEN {fail} END IS NOT NULL"] if type(self) is Dialect else []

    def beyond_reach(self, text: str) -> list[str]:
        """A test for text whose characters this database cannot give as Unicode, if it has any."""
        return []

    def joined(self, first: str, second: str) -> str:
        return f"({first} || {second})"

    def code_point(self, text: str, from_right: int) -> str:
        return f"CAST({self.unicode}(SUBSTR({text}, -{from_right}, 1)) AS BIGINT)"

    def translated(self, text: str, letters: Mapping[str, str]) -> str:
        for old, new in letters.items():
            text = f"REPLACE({text}, {self.text(old)}, {self.text(new)})"
        return text

    def single_spaced(self, text: str) -> str:
        return f"REPLACE(REPLACE(REPLACE({text}, ' ', ' ~^'), '~^ ', ''), '~^', '')"

    def without_numbering(self, text: str) -> str:
        """The text without a code in front, as in "2. North"."""
        unsigned = f"LTRIM({text}, '[(-')"
        rest, words = f"LTRIM({text}, '[(-{_DIGITS}')", f"LTRIM({text}, '[(-{_DIGITS}]).:= ')"
        return (
            f"CASE WHEN SUBSTR({unsigned}, 1, 1) BETWEEN '0' AND '9' "
            f"AND (SUBSTR({rest}, 1, 3) IN (' - ', ' = ', ' : ') "
            f"OR SUBSTR({rest}, 1, 1) IN (']', ')', '.', ':', '=')) "
            f"AND LTRIM({rest}, ']).:=- ') = {words} THEN {words} ELSE {text} END"
        )

    def id_text(self, cell: str, part: Part) -> str:
        """As `policy.lots` has it: 7, 7.0 and " 7.00" are all "7". `part` names what is reused."""
        text = part(self.trimmed(self.as_text(cell)))
        plain = self._without_last_zeros(text)
        if (is_float := self._stores_float(cell)) is None:
            return plain
        number = self.as_number(cell)
        whole = self.as_text(f"CAST({number} AS {self.integer_type})")
        return (
            f"CASE WHEN {is_float} THEN CASE WHEN LOWER({text}) LIKE '%nan' THEN '' "
            f"WHEN ABS({number}) < {2**53} AND {number} = ROUND({number}) THEN {whole} "
            f"ELSE {text} END ELSE {plain} END"
        )

    def _stores_float(self, cell: str) -> str | None:
        """Whether it may be written with an exponent, as 1.2E7."""
        return None

    def _without_last_zeros(self, text: str) -> str:
        return (
            f"CASE WHEN TRIM(SUBSTR({text}, 2), '{_DIGITS}') = '.' AND {text} NOT LIKE '-.%' "
            f"AND LTRIM(SUBSTR({text}, 1, 1), '-{_DIGITS}') = '' "
            f"THEN RTRIM(RTRIM({text}, '0'), '.') ELSE {text} END"
        )

    def as_number(self, cell: str) -> str:
        return f"CAST({cell} AS {self.number_type})"

    def stores_number(self, cell: str) -> str | None:
        """Whether the cell's type is numeric or boolean; None if the dialect cannot ask."""
        return None

    def read(self, cell: str) -> str:
        """The cell's number, or NULL if it holds none."""
        key = f"LOWER({self.trimmed(self.as_text(cell))})"
        unsigned = f"REPLACE(REPLACE({key}, '+', '-'), 'e-', 'e')"
        exponent = f"LTRIM(LTRIM(LTRIM({key}, '+-.0123456789'), 'e'), '+0')"
        faults = [
            f"LTRIM({key}, '0123456789.+-e') <> ''",
            f"LTRIM({key}, '+-.') || 'e' LIKE 'e%'",
            f"RTRIM({key}, '+-') LIKE '%e'",
            *(f"{key} LIKE '{shape}'" for shape in ("%.%.%", "%e%e%", "%e%.%")),
            f"{unsigned} LIKE '_%-%'",
            f"{exponent} LIKE '___%' AND {exponent} NOT LIKE '-%' AND {exponent} <> '100'",
            f"LENGTH({key}) > {LONGEST_NUMERAL}",
        ]
        is_boolean = self.as_text(f"CASE WHEN 1 = 0 THEN {cell} ELSE '1' END") + " = 'true'"
        return (
            f"CASE WHEN {key} IN ('true', 'false') AND {is_boolean} "
            f"OR NOT ({' OR '.join(faults)}) THEN {self.as_number(cell)} END"
        )

    def as_typed(self, cell: str, number: str) -> str:
        """The cell's `number` as `tables.values.as_typed` has it: 0.3 for a 4-byte 0.3."""
        shifted = f"{number} * {_SPARE_BITS}"
        return (
            f"CASE WHEN ABS({number}) < {_ALL_QUARTERS} "
            f"AND {number} + {shifted} - {shifted} = {number} "
            f"AND 4 * {number} <> ROUND(4 * {number}) "
            f"THEN CASE WHEN {self._is_short(cell, number)} "
            f"THEN {self.as_number(self.as_text(cell))} {self._shortest(number)} END "
            f"ELSE {number} END"
        )

    def _is_short(self, cell: str, number: str) -> str:
        """Whether the database writes the cell in so few digits that they are what was typed."""
        return f"LENGTH(TRIM(REPLACE({self.as_text(cell)}, '.', ''), ' -0')) <= 10"

    def _shortest(self, number: str) -> str:
        """Last branches of a CASE, for the shortest decimal that is the same 4-byte float."""
        *shorter, longest = (self._rounded(number, digits) for digits in (7, 8, 9))
        tries = (
            f"WHEN {number} + ({guess} - {number}) / {_SPARE_BITS} = {number} THEN {guess}"
            for guess in shorter
        )
        return f"{' '.join(tries)} ELSE {longest}"

    def _rounded(self, number: str, digits: int) -> str:
        """From 8.33 up to 10, 4 bytes hold a digit less."""
        scale = f"POWER(10, {digits - 1} - FLOOR(LOG10(1.2e0 * ABS({number}))))"
        return f"ROUND({number} * {scale}) / {scale}"


def without_nul(text: str) -> str:
    if "\0" in text:
        raise InputError(Note("sql.nul", given=repr(text)))
    return text
