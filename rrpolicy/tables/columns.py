"""Decide whether a column of text holds numbers or words, and which of its cells are missing."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from rrpolicy import limits
from rrpolicy.arrays import Bools, Floats
from rrpolicy.errors import listing
from rrpolicy.notes import Level
from rrpolicy.tables import numerals
from rrpolicy.tables.log import AmbiguousInputError, Log
from rrpolicy.tables.numerals import STORED, flags
from rrpolicy.tables.source import ReadOptions
from rrpolicy.tables.words import word_scale

Column: TypeAlias = Floats | pa.ChunkedArray
"""Numbers that are settled, or text that is still to be looked at."""

_TOTALS = ("total", "totals", "subtotal", "sub-total", "grand total")
_PLACE = re.compile(r"region|countr|continent|state|province|district|zone|iso|pays|pa[ií]s", re.I)


class TextColumn:
    """A column of text, held as its distinct values so that each is examined once."""

    def __init__(self, name: str, text: pa.ChunkedArray) -> None:
        self.name = name
        text = pc.fill_null(text, "")
        self.distinct = pc.unique(text)
        self.codes = pc.index_in(text, self.distinct).to_numpy()
        self.counts = np.bincount(self.codes, minlength=len(self.distinct))
        self.trimmed = pc.utf8_trim_whitespace(self.distinct)
        self.empty = self.among(("",))
        self.no_number = self.among(numerals.MISSING_AMONG_NUMBERS)

    def among(self, words: tuple[str, ...]) -> Bools:
        return flags(pc.is_in(pc.utf8_lower(self.trimmed), pa.array(words)))

    def examples(self, which: Bools) -> list[str]:
        return [text.lstrip(STORED) for text in self.trimmed.filter(which)[:3].to_pylist()]

    @cached_property
    def readings(self) -> numerals.Readings:
        return numerals.read_numbers(self.trimmed)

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
        return not (self.words.any() or self.like_ids or len(self.readings.units) > 1)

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
        mark = next(iter(readings.marks)) if len(readings.marks) == 1 else mark
        if len(readings.units) > 1 or (mark is None and readings.ambiguous.any()):
            return self.as_text(missing)
        plain = pa.array(readings.values(mark or ".")).cast(self.distinct.type)
        return self._series(pc.if_else(self.formatted(mark), plain, self.distinct), missing)

    def formatted(self, mark: str | None) -> Bools:
        """The distinct values that are numbers, but not as a program would write them."""
        readings = self.readings
        bare = flags(pc.match_substring_regex(self.trimmed, rf"^{STORED}?[-+0-9.eE]*$"))
        regrouped = mark == "," or "," in readings.marks
        several = flags(pc.greater(pc.count_substring(self.trimmed, "."), 1))
        return readings.valid & (~bare | several | (readings.ambiguous & regrouped))

    def _series(self, distinct: pa.Array, missing: Bools) -> pd.Series:
        values = pc.if_else(missing, None, pc.utf8_ltrim(distinct, STORED))
        return pd.Series(values.cast(pa.large_string()).take(self.codes), dtype="str")

    def as_numbers(self, mark: str | None) -> Floats:
        """The values, where `mark` settles those that the column itself leaves in doubt."""
        own = self.readings.marks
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


@dataclass(frozen=True)
class DecimalClues:
    """What is known of a file's decimal mark."""

    chosen: str | None
    proved: frozenset[str]
    point_is_usual: bool  # False with semicolons and tabs, which leave room for 1.234,5.

    def mark_for(self, column: TextColumn) -> str | None:
        if self.chosen or len(self.proved) == 1:
            return self.chosen or next(iter(self.proved))
        doubtful = column.trimmed.filter(column.readings.ambiguous)
        has_comma = pc.any(pc.match_substring(doubtful, ",")).as_py()
        return "." if self.point_is_usual and not has_comma and not self.proved else None


def build_frame(
    columns: Mapping[str, Column],
    options: ReadOptions,
    log: Log,
    marks: frozenset[str] = frozenset(),
    point_is_usual: bool = True,
) -> pd.DataFrame:
    """Type every column. `marks` are the decimal marks proved by those already read as numbers."""
    texts = {
        name: TextColumn(name, column)
        for name, column in columns.items()
        if isinstance(column, pa.ChunkedArray)
    }
    numeric = {n for n, text in texts.items() if n not in options.text_columns and text.numeric}
    proved = marks.union(*(texts[name].readings.marks for name in numeric))
    clues = DecimalClues(options.decimal, proved, point_is_usual)
    if "," in proved:
        if "." in proved:
            log.warn("both_decimal_marks")
        else:
            log.add("decimal_commas")

    typed: dict[str, Floats | pd.Series] = {}
    for name, column in columns.items():
        if name in options.text_columns:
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
            return values if values.flags.writeable else values.copy()
    return values.astype(np.int64)


def numbers_as_text(values: Floats) -> pd.Series:
    """Numbers as they would be typed: 7 rather than 7.0."""
    whole = (np.abs(values) < 2**63) & (values == np.rint(values))
    integers = pa.array(np.where(whole, values, 0).astype(np.int64)).cast(pa.string())
    others = pa.array(values, from_pandas=True).cast(pa.string())
    return pd.Series(pc.if_else(whole, integers, others), dtype="str")


def note_missing(log: Log, name: str, words: list[str], rows: int) -> None:
    if rows:
        log.add("missing_words", column=name, words=words, rows=rows)


def _numbers(column: TextColumn, clues: DecimalClues, log: Log) -> Floats:
    name, readings = column.name, column.readings
    values = column.as_numbers(clues.mark_for(column))
    worded = column.no_number & ~column.empty
    note_missing(log, name, column.examples(worded), column.counts[worded].sum())
    changed = column.formatted(clues.mark_for(column))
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
    worded = missing & ~column.empty
    note_missing(log, name, column.examples(worded), column.counts[worded].sum())
    if rows := column.counts[na & ~missing].sum():
        log.add("na_is_a_name", column=name, rows=rows)

    if rows := column.counts[column.among(_TOTALS)].sum():
        log.warn("subtotals", column=name, rows=rows)

    series = column.as_text(missing)
    numbers, words = column.counts[column.readings.valid].sum(), column.counts[column.words].sum()
    if column.like_ids:
        log.add("digits_as_text", column=name, rows=numbers)
    elif not words and len(column.readings.units) > 1:
        log.warn("mixed_units", column=name, marks=column.readings.units, rows=numbers)
    elif numbers and words:
        found = column.examples(column.words)
        if word_scale(series):
            log.add("open_ended_counts", column=name, words=found, rows=words)
        elif numbers >= words:
            mark = clues.mark_for(column)
            # A few values, such as $20 and $40, are as likely to be the names of arms or bands.
            if column.readings.valid.sum() > limits.ARMS:
                series = column.as_plain_amounts(missing, mark)
            log.warn("words_among_numbers", column=name, words=found, rows=words)
    return series
