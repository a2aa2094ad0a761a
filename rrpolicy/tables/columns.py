"""Give each column its type, and log what that changed.

A column of text may hold numbers, words or codes. Whether 1,234 is a thousand or one and a bit is
settled by what the rest of the file shows.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TypeAlias

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from rrpolicy import capacity
from rrpolicy.arrays import Bools, Floats
from rrpolicy.errors import listing
from rrpolicy.notes import Level
from rrpolicy.tables import numerals
from rrpolicy.tables.log import AmbiguousInputError, Log
from rrpolicy.tables.numerals import STORED, flags
from rrpolicy.tables.source import ReadOptions
from rrpolicy.tables.values import as_typed
from rrpolicy.tables.words import word_scale

_PLACE = re.compile(r"region|countr|continent|state|province|district|zone|iso|pays|pa[ií]s", re.I)
_DASHES = ("-", "–", "—")
_CELLS_EXAMINED = 5000

Column: TypeAlias = Floats | pd.Series | pa.ChunkedArray
"""Numbers or text that are settled, or text that is still to be looked at."""

_TOTALS = ("total", "totals", "subtotal", "sub-total", "grand total")


class TextColumn:
    """A column of text, held as its distinct values so that each is examined once."""

    def __init__(self, name: str, text: pa.ChunkedArray, decimal: str | None = None) -> None:
        self.name, self.decimal = name, decimal
        text = pc.fill_null(text, "")
        self.distinct = pc.unique(text)
        self.codes = pc.index_in(text, self.distinct).to_numpy()
        self.counts = np.bincount(self.codes, minlength=len(self.distinct))
        self.trimmed = pc.utf8_trim_whitespace(self.distinct)
        self.empty = self.among(("",))
        self.no_number = self.among(numerals.MISSING_AMONG_NUMBERS)
        self.zero_dashes = self._zero_dashes()
        self.no_number = self.no_number & ~self.zero_dashes

    def among(self, words: tuple[str, ...]) -> Bools:
        return flags(pc.is_in(pc.utf8_lower(self.trimmed), pa.array(words)))

    def _zero_dashes(self) -> Bools:
        """The dashes that an accounting format wrote for zero."""
        zero = np.zeros(len(self.distinct), dtype=bool)
        if not any(dash.encode() in bytes(self.distinct.buffers()[2] or b"") for dash in "-–"):
            return zero
        zero |= flags(pc.match_substring_regex(self.trimmed, numerals.MONEY_DASH))
        padded = self.among(_DASHES) & flags(pc.not_equal(self.distinct, self.trimmed))
        if padded.any():
            values = numerals.read_numbers(self.trimmed).values(".")
            dashes, numbers = (
                self.distinct.filter(which)[:_CELLS_EXAMINED].to_pylist()
                for which in (padded, ~np.isnan(values))
            )
            if numbers and numerals.dashes_are_zero(dashes, numbers, bool((values == 0).any())):
                zero |= padded
        return zero

    def examples(self, which: Bools) -> list[str]:
        return [text.lstrip(STORED) for text in self.trimmed.filter(which)[:3].to_pylist()]

    @cached_property
    def readings(self) -> numerals.Readings:
        return numerals.read_numbers(pc.if_else(self.zero_dashes, "0", self.trimmed))

    @cached_property
    def marks(self) -> set[str]:
        """The decimal marks that its values prove. One 1,3 among a hundred 1,220 proves nothing."""
        readings = self.readings
        if len(readings.marks) == 1 and readings.ambiguous.any():
            (mark,) = readings.marks
            doubted = readings.ambiguous & flags(pc.match_substring(self.trimmed, mark))
            three = flags(pc.match_substring_regex(self.trimmed, f"[{mark}][0-9]{{3}}([^0-9]|$)"))
            slips = self.counts[readings.proving].sum() < numerals.FEW * self.counts[doubted].sum()
            if slips and not (readings.proving & three).any():
                return set()
        return readings.marks

    @cached_property
    def firm_marks(self) -> set[str]:
        """Those that it can vouch for in other columns."""
        firm = self.marks and (self.readings.proving & ~numerals.code_like(self.trimmed)).any()
        return self.marks if firm else set()

    @cached_property
    def cells(self) -> dict[str, bool]:
        """Its first values, and whether each can be read as a number."""
        kept = np.flatnonzero(~(self.no_number | self.zero_dashes))[:_CELLS_EXAMINED]
        texts = self.trimmed.take(kept).to_pylist()
        return dict(zip(texts, self.readings.valid[kept], strict=True))

    @cached_property
    def lists(self) -> list[str]:
        """Examples, if it holds lists such as 1,3 and the user has not called them decimals."""
        found = numerals.ticked_lists(self.cells)
        overruled = self.decimal == "," and self.marks == {","} and not self.words.any()
        return [] if overruled else found

    @cached_property
    def written_codes(self) -> list[str]:
        return numerals.written_codes(self.name, self.cells)

    @cached_property
    def words(self) -> Bools:
        """The distinct values that are neither numbers nor missing."""
        return ~(self.readings.valid | self.no_number)

    @cached_property
    def like_ids(self) -> bool:
        whole = flags(pc.match_substring_regex(self.trimmed, r"^-?[0-9]+$"))
        return bool((whole | self.no_number).all()) and numerals.like_ids(self.trimmed)

    @property
    def numeric(self) -> bool:
        if self.words.any() or self.like_ids or len(self.readings.units) > 1:
            return False
        return not (self.lists or self.written_codes)

    def na_is_a_name(self) -> bool:
        """Whether `NA` is North America or Namibia here: among places, or among short codes."""
        others = self.trimmed.filter(~self.no_number)
        if word_scale(pd.Series(others[:50].to_pylist(), dtype="str")):
            return False
        codes = flags(pc.match_substring_regex(others, "^[A-Z]{2,5}$"))
        pairs = flags(pc.match_substring_regex(others, "^[A-Z]{2}$"))
        return bool(_PLACE.search(self.name) or (pairs.any() and codes.mean() >= 0.5))

    def missing_text(self, keep_na: bool) -> Bools:
        if self.readings.valid.sum() > self.words.sum():
            return self.no_number
        missing = self.among(numerals.MISSING_WORDS)
        return missing & ~flags(pc.equal(self.trimmed, "NA")) if keep_na else missing

    def as_text(self, missing: Bools) -> pd.Series:
        return self._series(self.distinct, missing)

    def as_plain_amounts(self, missing: Bools, mark: str | None) -> pd.Series:
        """Text in which numbers among words are written plainly: ``1.234,5`` as ``1234.5``.

        Once the words are declared missing, the rest then mean what the file meant.
        """
        readings = self.readings
        mark = next(iter(self.marks)) if len(self.marks) == 1 else mark
        if len(readings.units) > 1 or (mark is None and readings.ambiguous.any()):
            return self.as_text(missing)
        plain = pa.array(readings.values(mark or ".")).cast(self.distinct.type)
        return self._series(pc.if_else(self.formatted(mark), plain, self.distinct), missing)

    def formatted(self, mark: str | None) -> Bools:
        """The distinct values that are numbers, but not as a program would write them."""
        readings = self.readings
        bare = flags(pc.match_substring_regex(self.trimmed, rf"^{STORED}?[-+0-9.eE]*$"))
        bare = bare & ~self.zero_dashes
        regrouped = mark == "," or "," in self.marks
        several = flags(pc.greater(pc.count_substring(self.trimmed, "."), 1))
        return readings.valid & (~bare | several | (readings.ambiguous & regrouped))

    def _series(self, distinct: pa.Array, missing: Bools) -> pd.Series:
        values = pc.if_else(missing, None, pc.utf8_ltrim(distinct, STORED))
        return pd.Series(values.cast(pa.large_string()).take(self.codes), dtype="str")

    def as_numbers(self, mark: str | None) -> Floats:
        """The values, where `mark` settles those that the column itself leaves in doubt."""
        own = self.marks
        mark = next(iter(own)) if len(own) == 1 else mark
        if mark is None and self.readings.ambiguous.any():
            first = int(np.argmax(self.readings.ambiguous))
            raise AmbiguousInputError(
                f"In column '{self.name}', {listing([self.trimmed[first]])} could be "
                f"{self.readings.point[first]:g} or {self.readings.comma[first]:g}, and the rest "
                "of the file does not settle it. Say whether the decimal mark is a point "
                "(--decimal .) or a comma (--decimal ,).",
                "decimal",
                (".", ","),
            )
        return self.readings.values(mark or ".")[self.codes]

    def note_missing(self, missing: Bools, log: Log) -> None:
        worded = missing & ~self.empty
        if rows := self.counts[worded].sum():
            log.add("missing_words", column=self.name, words=self.examples(worded), rows=rows)

    def note_dashes(self, log: Log) -> None:
        if rows := self.counts[self.zero_dashes].sum():
            log.add("zero_dashes", column=self.name, rows=rows)
        elif rows := self.counts[self.among(_DASHES)].sum():
            values = self.readings.values(".")
            if self.readings.valid.any() and not (values == 0).any():
                log.warn("dash_may_be_zero", column=self.name, rows=rows)


@dataclass(frozen=True)
class DecimalClues:
    """What is known of a file's decimal mark."""

    chosen: str | None
    usual: str | None
    """The mark that goes with the file's separator, if either does."""
    proved: set[str] = field(default_factory=set)
    firm: set[str] = field(default_factory=set)
    """Those proved by values that could be nothing but numbers."""

    def learn(self, column: TextColumn | numerals.PlainNumbers) -> None:
        self.proved.update(column.marks)
        self.firm.update(column.firm_marks)

    def mark_for(self, column: TextColumn) -> str | None:
        """For values such as 1,234. None if the user must say."""
        if self.chosen or len(self.firm) == 1:
            return self.chosen or next(iter(self.firm))
        by_default = not self.firm and self._needs_no_proof(column)
        return self.usual if by_default or self.proved == {self.usual} else None

    def note_doubts(self, column: TextColumn, log: Log) -> None:
        """Warn where a column's values rest on weak or conflicting evidence."""
        if self.chosen == "," and numerals.ticked_lists(column.cells):
            weak_commas = True
        else:
            weak_commas = column.marks == {","} and "," not in {*self.firm, self.usual, self.chosen}
        if weak_commas and "," in (text := column.examples(column.readings.proving)[0]):
            log.warn("may_be_lists", column=column.name, text=text)
        doubted = column.readings.ambiguous
        if self.chosen or len(column.marks) == 1 or not doubted.any():
            return
        mark = self.mark_for(column)
        sure = mark in self.firm or self._needs_no_proof(column)
        if mark and (not sure or self.proved - {mark} or (mark, self.usual) == (",", ".")):
            text, value = column.examples(doubted)[0], column.readings.values(mark)[doubted][0]
            rows = column.counts[doubted].sum()
            log.warn("doubtful_mark", column=column.name, text=text, value=value, rows=rows)

    def _needs_no_proof(self, column: TextColumn) -> bool:
        """A lone 1.234 is a decimal, wherever the point is usual."""
        doubted = column.trimmed.filter(column.readings.ambiguous)
        return self.usual == "." and not pc.any(pc.match_substring(doubted, ",")).as_py()


def build_frame(
    columns: Mapping[str, Column], options: ReadOptions, log: Log, clues: DecimalClues | None = None
) -> pd.DataFrame:
    """Type every column. `clues` has what those already read as numbers have shown."""
    texts = {
        name: TextColumn(name, column, options.decimal)
        for name, column in columns.items()
        if isinstance(column, pa.ChunkedArray)
    }
    numeric = {n for n, text in texts.items() if n not in options.text_columns and text.numeric}
    clues = clues or DecimalClues(options.decimal, ".")
    for name in numeric:
        clues.learn(texts[name])
    if "," in clues.proved:
        if "." in clues.proved:
            log.warn("both_decimal_marks")
        else:
            log.add("decimal_commas")

    typed: dict[str, Floats | pd.Series] = {}
    for name, column in columns.items():
        if isinstance(column, pd.Series):
            typed[name] = column
        elif name in options.text_columns:
            text = texts.get(name)
            typed[name] = text.as_text(text.empty) if text else numbers_as_text(column)
        elif name in numeric:
            typed[name] = tidy_numbers(_numbers(texts[name], clues, log))
        elif name in texts:
            typed[name] = _text(texts[name], clues, log)
        else:
            typed[name] = tidy_numbers(column)
    return pd.DataFrame(typed, copy=False)


def tidy_numbers(values: Floats) -> Floats:
    """int64 where every value is a whole number that a float holds exactly, else float64."""
    for part in (values[:100], values):
        if not ((np.abs(part) <= 2**53) & (part == np.rint(part))).all():
            return as_typed(values)
    return values.astype(np.int64)


def numbers_as_text(values: Floats) -> pd.Series:
    """Numbers as they would be typed: 7 rather than 7.0."""
    values = as_typed(values)
    whole = (np.abs(values) < 2**63) & (values == np.rint(values))
    integers = pa.array(np.where(whole, values, 0).astype(np.int64)).cast(pa.string())
    others = pa.array(values, from_pandas=True).cast(pa.string())
    return pd.Series(pc.if_else(whole, integers, others), dtype="str")


def note_retyped(frame: pd.DataFrame, stored_as_text: list[str], log: Log) -> None:
    for name in stored_as_text:
        if frame[name].dtype != "str" and (rows := frame[name].count()):
            log.add("numbers_as_text", column=name, rows=rows)


def _numbers(column: TextColumn, clues: DecimalClues, log: Log) -> Floats:
    name, readings = column.name, column.readings
    values = column.as_numbers(clues.mark_for(column))
    column.note_missing(column.no_number, log)
    column.note_dashes(log)
    clues.note_doubts(column, log)
    changed = column.formatted(clues.mark_for(column)) & ~column.zero_dashes
    if rows := column.counts[changed].sum():
        value = values[np.argmax(column.codes == np.argmax(changed))]
        mixed = readings.units == ["%"] and (readings.valid & ~readings.has_unit).any()
        code = "mixed_percentages" if mixed else "formatted_numbers"
        level: Level = "warning" if mixed or len(readings.marks) > 1 else "info"
        log.add(code, level, column=name, text=column.examples(changed)[0], value=value, rows=rows)
    return values


def _text(column: TextColumn, clues: DecimalClues, log: Log) -> pd.Series:
    name = column.name
    na = flags(pc.equal(column.trimmed, "NA"))
    missing = column.missing_text(keep_na=bool(na.any()) and column.na_is_a_name())
    column.note_missing(missing, log)
    if rows := column.counts[na & ~missing].sum():
        log.add("na_is_a_name", column=name, rows=rows)

    if rows := column.counts[column.among(_TOTALS)].sum():
        log.warn("subtotals", column=name, rows=rows)

    series = column.as_text(missing)
    numbers, words = column.counts[column.readings.valid].sum(), column.counts[column.words].sum()
    if column.like_ids:
        log.add("digits_as_text", column=name, rows=numbers)
    elif column.lists:
        log.add("ticked_lists", "info" if words else "warning", column=name, cells=column.lists[:3])
    elif found := column.written_codes[:3]:
        log.add("written_codes", "info" if words else "warning", column=name, cells=found)
    elif not words and len(column.readings.units) > 1:
        log.warn("mixed_units", column=name, marks=column.readings.units, rows=numbers)
    elif numbers and words:
        found = column.examples(column.words)
        if word_scale(series):
            log.add("open_ended_counts", column=name, words=found, rows=words)
        elif numbers >= words:
            mark = clues.mark_for(column)
            # A few values, such as $20 and $40, are as likely to be the names of arms or bands.
            if column.readings.valid.sum() > capacity.ARMS:
                series = column.as_plain_amounts(missing, mark)
                column.note_dashes(log)
                clues.note_doubts(column, log)
            log.warn("words_among_numbers", column=name, words=found, rows=words)
    return series
