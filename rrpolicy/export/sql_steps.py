"""SQL with named parts, written out as one expression or as a query that computes each once."""

import re
from collections import Counter
from collections.abc import Mapping

from rrpolicy.export.sql_standard import Dialect

# A part stands in other SQL as its number between NULs, which no name or text can hold.
_MENTION = re.compile("\0([0-9]+)\0")
# PostgreSQL allows 1,664 columns in a step, some of which only pass through.
_MOST_IN_A_STEP = 1000
# Long sums are bracketed in groups, since databases limit an expression's depth.
_SUMMANDS = 40


class Steps:
    """With `inline`, a part is repeated wherever it is used."""

    def __init__(self, sql: Dialect, inline: bool) -> None:
        self.sql, self.inline = sql, inline
        self._numbers: dict[str, int] = {}
        self._depths: list[int] = []
        self._widths: Counter[int] = Counter()

    def column(self, name: str) -> str:
        return self.part(self.sql.name(name))

    def part(self, expression: str) -> str:
        """What stands for the expression from here on."""
        if _MENTION.fullmatch(expression):
            return expression
        if expression not in self._numbers:
            depth = self._depth(expression)
            if self.inline or (depth and self._widths[depth] >= _MOST_IN_A_STEP):
                return expression
            self._numbers[expression] = len(self._depths)
            self._depths.append(depth)
            self._widths[depth] += 1
        return f"\0{self._numbers[expression]}\0"

    def query(self, table: str, outputs: Mapping[str, str]) -> str:
        """A SELECT of the `outputs`, by name. Its first step reads the table."""
        parts = list(self._numbers)
        select = [f"{value} AS {self.sql.name(name)}" for name, value in outputs.items()]
        selects = [select]
        for depth in reversed(range(max(map(self._depth, select)))):
            needed = sorted({n for item in selects[0] for n in _mentioned(item)})
            own = [f"{parts[n]} AS rr_{n}" for n in needed if self._depths[n] == depth]
            selects.insert(0, [*(f"\0{n}\0" for n in needed if self._depths[n] < depth), *own])
        steps, source = [], table
        for depth, select in enumerate(selects[:-1]):
            fence = f" {self.sql.fence}" if depth and self.sql.fence else ""
            steps.append(f"rrpolicy_{depth} AS (\n{_select(select, source)}{fence}\n)")
            source = f"rrpolicy_{depth}"
        return (f"WITH {', '.join(steps)}\n" if steps else "") + _select(selects[-1], source)

    def _depth(self, expression: str) -> int:
        return max((self._depths[n] + 1 for n in _mentioned(expression)), default=0)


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
