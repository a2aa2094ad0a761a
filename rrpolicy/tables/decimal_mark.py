"""Whether 1,234 is a thousand or one and a bit, from what the rest of the file shows."""

from dataclasses import dataclass, field

import pyarrow.compute as pc

from rrpolicy.tables import lookalikes, numerals
from rrpolicy.tables.log import Log
from rrpolicy.tables.text_column import TextColumn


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
        if self.chosen == "," and lookalikes.ticked_lists(column.cells):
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
