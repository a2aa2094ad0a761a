"""Give each column its type, and log what that changed.

A column of text may hold numbers, words or codes. Whether 1,234 is a thousand or one and a bit is
settled by what the rest of the file shows.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TypeAlias

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from rrpolicy import capacity
from rrpolicy.arrays import Bools, Floats
from rrpolicy.cache import cached_property
from rrpolicy.notes import Note
from rrpolicy.tables import numerals
from rrpolicy.tables.damage import note_lost_thousands, without_float_tails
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


class TextColumn:
    """A column of text, held as its distinct values so that each is examined once."""

    def __init__(self, name: str, text: pa.ChunkedArray, clues: "DecimalClues") -> None:
        self.name, self.decimal, self.usual = name, clues.chosen, clues.usual
        text = pc.fill_null(text, "")
        self.distinct = pc.unique(text)
        self.codes = pc.index_in(text, self.distinct).to_numpy()
        self.counts = np.bincount(self.codes, minlength=len(self.distinct))
        self.trimmed = pc.utf8_trim_whitespace(self.distinct)
        self.empty = self.among(("",))
        self.zero_dashes = self._zero_dashes()
        self.no_number = self.among(numerals.MISSING_AMONG_NUMBERS) & ~self.zero_dashes

    def among(self, words: tuple[str, ...]) -> Bools:
        return flags(pc.is_in(pc.utf8_lower(self.trimmed), pa.array(words)))

    def _zero_dashes(self) -> Bools:
        """The dashes that an accounting format wrote for zero."""
        zero = flags(pc.match_substring_regex(self.trimmed, numerals.MONEY_DASH))
        padded = self.among(_DASHES) & flags(pc.not_equal(self.distinct, self.trimmed))
        if padded.any():
            values = numerals.read_numbers(self.trimmed).values(".")
            dashes, numbers = (
                self.distinct.filter(which)[:_CELLS_EXAMINED].to_pylist()
                for which in (padded, ~np.isnan(values))
            )
            if numbers and numerals.dashes_are_zero(dashes, numbers, bool((values == 0).any())):
                return zero | padded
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
        unproved = readings.ambiguous.any() and not (self.decimal or readings.marks)
        if unproved and self.bare_wholes > 1:
            # No decimal format writes both 849 and 1.250.
            return {"." if "," in self.examples(readings.ambiguous)[0] else ","}
        if len(readings.marks) == 1 and readings.ambiguous.any():
            (mark,) = readings.marks
            doubted = readings.ambiguous & flags(pc.match_substring(self.trimmed, mark))
            three = flags(pc.match_substring_regex(self.trimmed, f"[{mark}][0-9]{{3}}([^0-9]|$)"))
            slips = self.counts[readings.proving].sum() < numerals.FEW * self.counts[doubted].sum()
            if slips and not (readings.proving & three).any():
                return set()
        return readings.marks

    @cached_property
    def bare_wholes(self) -> int:
        """How many values, codes such as 888 aside, would not be written so beside 1.234."""
        point, doubted = self.readings.point, self.trimmed.filter(self.readings.ambiguous)
        least = 10 if pc.any(pc.match_substring_regex(doubted, "[.,][0-9]{2}0")).as_py() else 100
        bare = point[(point == self.readings.comma) & (point >= least) & (point < 990)]
        return int(((bare % 111 > 0) & ~np.isin(bare, (66, 77, 88, 96, 97, 98, 99))).sum())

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
        found = numerals.ticked_lists(self.cells, (self.decimal or self.usual) != ",")
        overruled = self.decimal == "," and self.marks == {","} and not self.words.any()
        return [] if overruled else found

    @cached_property
    def shares(self) -> Bools:
        """The values such as 0.51 that stand beside others such as 51%."""
        sizes, signed = np.abs(self.readings.values(".")), self.readings.has_unit
        bare = self.readings.valid & ~signed & (sizes > 0)
        sure = self.readings.units == ["%"] and (sizes[bare] <= 1).all() and (sizes[bare] < 1).any()
        return bare & bool(sure and np.nanmedian(sizes[signed]) > 1)

    def values(self, mark: str | None) -> Floats:
        """A number for each distinct value. `mark` settles those that it leaves in doubt."""
        mark = min(self.marks) if len(self.marks) == 1 else mark
        if mark is None and self.readings.ambiguous.any():
            first = int(np.argmax(self.readings.ambiguous))
            readings = [numerals.as_typed(self.readings.values(each)[first]) for each in ".,"]
            text = self.trimmed[first].as_py()
            note = Note("read.which_mark", column=self.name, text=text, readings=readings)
            raise AmbiguousInputError(note, "decimal", (".", ","))
        values = without_float_tails(self.readings.values(mark or "."))
        values[self.shares] = np.round(100 * values[self.shares], 10)
        return values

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
        in_doubt = mark is None and len(self.marks) != 1 and self.readings.ambiguous.any()
        if in_doubt or len(self.readings.units) > 1:
            return self.as_text(missing)
        values = self.values(mark)
        plain = pa.array(values).cast(self.distinct.type)
        return self._series(pc.if_else(self.formatted(values), plain, self.distinct), missing)

    def formatted(self, values: Floats) -> Bools:
        """The distinct values that are these numbers, but not as a program would write them."""
        bare = flags(pc.match_substring_regex(self.trimmed, rf"^{STORED}?[-+0-9.eE]*$"))
        return self.readings.valid & (~bare | self.zero_dashes | (values != self.readings.point))

    def _series(self, distinct: pa.Array, missing: Bools) -> pd.Series:
        values = pc.if_else(missing, None, pc.utf8_ltrim(distinct, STORED))
        return pd.Series(values.cast(pa.large_string()).take(self.codes), dtype="str")

    def note_missing(self, missing: Bools, log: Log) -> None:
        worded = missing & ~self.empty
        if rows := self.counts[worded].sum():
            log.add("missing_words", column=self.name, words=self.examples(worded), rows=rows)

    def note_doubts(self, log: Log) -> None:
        """Of cells that could stand for another number, whatever the decimal mark."""
        name, readings, sizes = self.name, self.readings, np.abs(self.readings.values("."))
        dashes = self.counts[self.among(_DASHES)].sum()
        if self.zero_dashes.any():
            log.add("zero_dashes", column=name, rows=self.counts[self.zero_dashes].sum())
        elif dashes and readings.valid.any() and sizes.all():
            log.warn("dash_may_be_zero", column=name, rows=dashes, grave=True)
        bare = ~readings.has_unit & (sizes > 0)
        small = sizes[bare & (sizes <= 1)]
        if readings.units == ["%"] and len(small) and (small.min() < 1 or len(small) == bare.sum()):
            text, rows = self.examples(bare & (sizes <= 1))[0], self.counts[bare].sum()
            if self.shares.any():
                log.add("shares_as_percentages", column=name, text=text, rows=rows)
            else:
                log.warn("mixed_percentages", column=name, text=text, rows=rows, grave=True)


@dataclass(frozen=True)
class DecimalClues:
    """What is known of a file's decimal mark."""

    chosen: str | None
    usual: str | None
    """The mark that goes with the file's separator, if either does."""
    proved: set[str] = field(default_factory=set)
    firm: set[str] = field(default_factory=set)
    """Those proved by values that could be nothing but numbers."""

    def learn(self, column: TextColumn) -> None:
        self.proved.update(column.marks)
        self.firm.update(column.firm_marks)

    def mark_for(self, column: TextColumn) -> str | None:
        """For values such as 1,234. None if the user must say."""
        if self.chosen or len(self.firm) == 1:
            return self.chosen or next(iter(self.firm))
        doubted = column.trimmed.filter(column.readings.ambiguous)
        points = self.usual == "." and not pc.any(pc.match_substring(doubted, ",")).as_py()
        return self.usual if (points and not self.firm) or self.proved == {self.usual} else None

    def note_doubts(self, column: TextColumn, log: Log) -> None:
        """Where a column's values rest on weak or conflicting evidence."""
        self._note_lists(column, log)
        self._note_mark(column, log)

    def _note_lists(self, column: TextColumn, log: Log) -> None:
        overruled = self.chosen == "," and numerals.ticked_lists(column.cells)
        usual = self.chosen or (None if "." in self.proved else self.usual)
        weak = column.marks == {","} and "," not in {*column.firm_marks, *self.firm, usual}
        commas = [text for text in column.examples(column.readings.proving) if "," in text]
        if commas and (weak or overruled):
            log.warn("may_be_lists", column=column.name, text=commas[0], grave=not overruled)

    def _note_mark(self, column: TextColumn, log: Log) -> None:
        doubted, mark = column.readings.ambiguous, self.mark_for(column)
        if self.chosen or len(column.marks) == 1 or not doubted.any():
            return
        text, values = column.examples(doubted)[0], column.readings.values(mark or ".")[doubted]
        if self.proved:
            sure = self.proved == {mark} and (mark, self.usual) != (",", ".")
            # Round amounts end in 00, where decimals of three places seldom do.
            hundreds = int((np.rint(1000 * values) % 100 == 0).sum())
            sure &= str(mark) not in text or hundreds < max(5, len(values) / 2)
        else:  # A few values such as 1.234 are decimals, but a program would not write 1.250.
            sure = mark is not None and len(values) < 10 and (np.rint(1000 * values) % 10).all()
        if not sure or (column.bare_wholes and str(mark) in text):
            about = {"text": text, "value": values[0], "rows": column.counts[doubted].sum()}
            log.warn("doubtful_mark", column=column.name, grave=True, **about)


def build_frame(
    columns: Mapping[str, Column], options: ReadOptions, log: Log, clues: DecimalClues | None = None
) -> pd.DataFrame:
    """Type every column. `clues` has what those already read as numbers have shown."""
    clues = clues or DecimalClues(options.decimal, ".")
    unread = {name: cells for name, cells in columns.items() if isinstance(cells, pa.ChunkedArray)}
    texts = {name: TextColumn(name, cells, clues) for name, cells in unread.items()}
    numeric = {n for n, text in texts.items() if n not in options.text_columns and text.numeric}
    for name in numeric:
        clues.learn(texts[name])
    if "," in clues.proved:
        log.add("decimal_commas")

    typed: dict[str, Floats | pd.Series] = {}
    for name, column in columns.items():
        if isinstance(column, pd.Series):
            typed[name] = column
        elif name in options.text_columns:
            text = texts.get(name)
            typed[name] = text.as_text(text.empty) if text else numbers_as_text(column)
        elif name in texts and name not in numeric:
            typed[name] = _text(texts[name], clues, log)
        else:
            values = _numbers(texts[name], clues, log) if name in texts else column
            typed[name] = tidy_numbers(checked(name, values, log))
    return pd.DataFrame(typed, copy=False)


def checked(name: str, values: Floats, log: Log) -> Floats:
    """The last step for numbers, however they were stored."""
    if (values > np.floor(values)).any():
        values = without_float_tails(values)
        note_lost_thousands(log, name, values)
    return values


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
    values = column.values(clues.mark_for(column))
    column.note_missing(column.no_number, log)
    column.note_doubts(log)
    clues.note_doubts(column, log)
    changed = column.formatted(values) & ~column.zero_dashes & ~column.shares
    if rows := column.counts[changed].sum():
        text, value = column.examples(changed)[0], values[changed][0]
        log.add("formatted_numbers", column=column.name, text=text, value=value, rows=rows)
    return values[column.codes]


def _text(column: TextColumn, clues: DecimalClues, log: Log) -> pd.Series:
    name = column.name
    na = flags(pc.equal(column.trimmed, "NA"))
    missing = column.missing_text(keep_na=bool(na.any()) and column.na_is_a_name())
    column.note_missing(missing, log)
    if rows := column.counts[na & ~missing].sum():
        log.add("na_is_a_name", column=name, rows=rows)

    series = column.as_text(missing)
    numbers, words = column.counts[column.readings.valid].sum(), column.counts[column.words].sum()
    if column.like_ids:
        log.add("digits_as_text", column=name, rows=numbers)
    elif found := column.lists or column.written_codes:
        code = "ticked_lists" if column.lists else "written_codes"
        log.add(code, "info" if words else "warning", column=name, cells=found[:3])
    elif not words and len(column.readings.units) > 1:
        log.warn("mixed_units", column=name, marks=column.readings.units, rows=numbers)
    elif numbers and words:
        found = column.examples(column.words)
        if word_scale(series):
            log.add("open_ended_counts", column=name, words=found, rows=words)
        elif numbers >= words:
            # A few values, such as $20 and $40, are as likely to be the names of arms or bands.
            dotted = any("." in text for text in column.examples(column.readings.ambiguous))
            if dotted or column.readings.valid.sum() > capacity.ARMS:
                series = column.as_plain_amounts(missing, clues.mark_for(column))
                column.note_doubts(log)
                clues.note_doubts(column, log)
            log.warn("words_among_numbers", column=name, words=found, rows=words)
    return series
