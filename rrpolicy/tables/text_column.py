"""What a column of text holds: numbers, words or codes, and which of its cells are missing."""

import re
from functools import cached_property

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from rrpolicy.arrays import Bools, Floats
from rrpolicy.errors import listing
from rrpolicy.tables import lookalikes, numerals
from rrpolicy.tables.log import AmbiguousInputError, Log
from rrpolicy.tables.numerals import STORED, flags
from rrpolicy.tables.words import word_scale

_PLACE = re.compile(r"region|countr|continent|state|province|district|zone|iso|pays|pa[ií]s", re.I)
_DASHES = ("-", "–", "—")
_CELLS_EXAMINED = 5000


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
            if numbers and lookalikes.dashes_are_zero(dashes, numbers, bool((values == 0).any())):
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
        return dict(
            zip(self.trimmed.take(kept).to_pylist(), self.readings.valid[kept], strict=True)
        )

    @cached_property
    def lists(self) -> list[str]:
        """Examples, if it holds lists such as 1,3 and the user has not called them decimals."""
        found = lookalikes.ticked_lists(self.cells)
        overruled = self.decimal == "," and self.marks == {","} and not self.words.any()
        return [] if overruled else found

    @cached_property
    def written_codes(self) -> list[str]:
        return lookalikes.written_codes(self.name, self.cells)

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

    def note_dashes(self, log: Log) -> None:
        if rows := self.counts[self.zero_dashes].sum():
            log.add("zero_dashes", column=self.name, rows=rows)
        elif rows := self.counts[self.among(_DASHES)].sum():
            values = self.readings.values(".")
            if self.readings.valid.any() and not (values == 0).any():
                log.warn("dash_may_be_zero", column=self.name, rows=rows)
