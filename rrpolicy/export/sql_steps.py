"""SQL with named parts, written out as one expression or as a query that computes each once."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence

from rrpolicy.errors import InputError
from rrpolicy.export.sql_standard import Dialect
from rrpolicy.notes import Note

# A part stands in other SQL as its number between NULs, which no name or text can hold.
_MENTION = re.compile("\0([0-9]+)\0")
# PostgreSQL allows 1,664 columns in a step, some of which only pass through.
_MOST_IN_A_STEP = 1000
# Long sums are bracketed in groups, since databases limit an expression's depth.
_SUMMANDS = 40
_COPY = "rrpolicy_copies.rr_copy"


class Steps:
    """With `inline`, a part is repeated wherever it is used."""

    def __init__(self, sql: Dialect, inline: bool) -> None:
        self.sql, self.inline = sql, inline
        self._numbers: dict[str, int] = {}
        self._depths: list[int] = []
        self._widths: Counter[int] = Counter()
        self._copies: Sequence[int] = ()
        self.read_as: dict[str, str] = {}
        """What stands for a column of the study, where the table has its own name or words."""

    def column(self, name: str) -> str:
        return self.read_as.get(name) or self.own_column(name)

    def own_column(self, name: str) -> str:
        """With its table, since SQLite would otherwise take the name of an absent one for text."""
        return self.part(("" if self.inline else "rrpolicy_list.") + self.sql.name(name))

    def window(
        self,
        call: str,
        partition: Sequence[str] = (),
        order: Sequence[str] = (),
        one_by_one: bool = False,
    ) -> str:
        """A running figure takes in all the rows that tie in the `order`, unless `one_by_one`."""
        clauses = [f"PARTITION BY {', '.join(partition)}"] if partition else []
        clauses += [f"ORDER BY {', '.join(order)}"] if order else []
        frame = " ".join(clauses) + (" ROWS UNBOUNDED PRECEDING" if one_by_one else "")
        if self.inline and " OVER (" in call + frame:
            raise needs_whole_query()
        return self.part(f"{call} OVER ({frame})")

    def copies(self, numbers: Sequence[int]) -> str:
        """A part that numbers a copy of each row. Parts that mention it see all the copies, and the
        query gives only the first."""
        if self.inline:
            raise needs_whole_query()
        self._copies, self._numbers[_COPY] = numbers, len(self._depths)
        self._depths.append(max(self._depths) + 1)
        return self.part(_COPY)

    def part(self, expression: str) -> str:
        """What stands for the expression from here on."""
        if self.inline or _MENTION.fullmatch(expression):
            return expression
        if expression not in self._numbers:
            depth = self._depth(expression)
            if depth and self._widths[depth] >= _MOST_IN_A_STEP:
                return expression
            self._numbers[expression] = len(self._depths)
            self._depths.append(depth)
            self._widths[depth] += 1
        return f"\0{self._numbers[expression]}\0"

    def query(self, table: str, outputs: Mapping[str, str]) -> str:
        """A SELECT of the `outputs`, by name. Its first step reads the table."""
        parts = list(self._numbers)
        select = [f"{value} AS {self.sql.name(name)}" for name, value in outputs.items()]
        selects, copy = [select], self._numbers.get(_COPY)
        first_copy = "" if copy is None else f"\nWHERE rr_{copy} = {self._copies[0]}"
        for depth in reversed(range(max(map(self._depth, select)))):
            needed = sorted({n for item in selects[0] for n in _mentioned(item)})
            if copy is not None and copy not in needed and depth >= self._depths[copy]:
                needed.append(copy)
            own = [f"{parts[n]} AS rr_{n}" for n in needed if self._depths[n] == depth]
            selects.insert(0, [*(f"\0{n}\0" for n in needed if self._depths[n] < depth), *own])
        steps, source = [], f"{table} AS rrpolicy_list"
        for depth, select in enumerate(selects[:-1]):
            if copy is not None and depth == self._depths[copy]:
                numbers = " UNION ALL ".join(f"SELECT {n} AS rr_copy" for n in self._copies)
                source += f" CROSS JOIN ({numbers}) AS rrpolicy_copies"
            fence = f" {self.sql.fence}" if depth and self.sql.fence else ""
            steps.append(f"rrpolicy_{depth} AS (\n{_select(select, source)}{fence}\n)")
            source = f"rrpolicy_{depth}"
        opening = f"WITH {', '.join(steps)}\n" if steps else ""
        return opening + _select(selects[-1], source) + first_copy

    def _depth(self, expression: str) -> int:
        return max((self._depths[n] + 1 for n in _mentioned(expression)), default=0)


def needs_whole_query() -> InputError:
    return InputError(Note("sql.needs_query"))


def case(branches: list[str], otherwise: str, head: str = "", gap: str = " ") -> str:
    """`gap` goes before each branch."""
    if not branches:
        return otherwise
    return f"CASE{head}{gap}{gap.join(branches)}{gap}ELSE {otherwise}{gap[0]}END"


def any_of(tests: list[str]) -> str:
    return tests[0] if len(tests) == 1 else f"({' OR '.join(tests) or '1 = 0'})"


def bracketed_sum(parts: list[str]) -> str:
    if len(parts) > _SUMMANDS:
        starts = range(0, len(parts), _SUMMANDS)
        return bracketed_sum([bracketed_sum(parts[i : i + _SUMMANDS]) for i in starts])
    return parts[0] if len(parts) == 1 else "(" + "\n    + ".join(parts) + ")"


def _mentioned(expression: str) -> list[int]:
    return [int(number) for number in _MENTION.findall(expression)]


def _select(items: list[str], source: str) -> str:
    return "SELECT\n  " + _MENTION.sub(r"rr_\1", ",\n  ".join(items)) + f"\nFROM {source}"
