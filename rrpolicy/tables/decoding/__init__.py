"""The decoder's own process, and what it shares with `rrpolicy.tables.binary`, which starts it.

The native readers can crash or exhaust memory on a damaged file, which must not take a shared
server down. Only R's decoder imports pandas, so that the process starts quickly.
"""

import re
from collections.abc import Collection
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any, Literal

from rrpolicy.notes import Note

ERRORS = ("#VALUE!", "#N/A", "#DIV/0!", "#REF!", "#NUM!", "#NAME?", "#NULL!")
"""How a sheet's error cells are written. The first stands for any other, in any language."""
DAY = 86_400
_YEAR = 365 * DAY
_CODE = re.compile(r"-?(9+[5-9]|8{2,}|7{2,}|6{2,})|-[1-9]")


def too_large(reply: dict[str, Any], request: dict[str, Any]) -> bool:
    sizes = reply["rows"], reply["columns"], reply["rows"] * reply["columns"]
    return any(size > limit for size, limit in zip(sizes, request["limits"], strict=True))


def failure(error: Exception) -> dict[str, Any]:
    """The reply for an error: the note that a decoder raised it with, or a library's own words."""
    words = Note("verbatim", name=str(error)[:200] or type(error).__name__)
    note = next((given for given in error.args if isinstance(given, Note)), words)
    return {"error": note.code, "values": note.values}


@dataclass(frozen=True)
class Counting:
    """How a column counts time. A "clock" shows only the time, but may hold a date as well."""

    kind: Literal["date", "datetime", "duration", "clock"]
    origin: datetime
    seconds: float
    """In one step of the count."""
    periods: int = 0
    """In a year, where the count is of weeks, months or the like. Each is read as its first day."""

    def text(self, count: float) -> str | None:
        """None for a date that cannot be."""
        seconds = count * self.seconds
        try:
            if self.kind == "duration" or (self.kind == "clock" and abs(seconds) < _YEAR):
                return duration_text(seconds)
            start = self.origin
            if self.periods:
                years, period = divmod(int(count // 1), self.periods)
                months, weeks = (
                    (0, period) if self.periods > 12 else (period * 12 // self.periods, 0)
                )
                start, seconds = datetime(start.year + years, 1 + months, 1), weeks * 7 * DAY
            moment = start + timedelta(seconds=round(seconds, 3))
        except (OverflowError, ValueError):
            return None
        return str(moment.date() if self.kind == "date" else moment)

    def codes(self, counts: Collection[float]) -> list[float]:
        """Those of these distinct counts that look like -99 and lie far from the rest."""
        alike = {n for n in counts if n % 1 == 0 and _CODE.fullmatch(f"{n:.0f}")}
        if not alike or not (rest := [n for n in counts if n not in alike and self.text(n)]):
            return []
        low, high = min(rest), max(rest)
        dated = self.kind in ("date", "datetime")
        margin = max(high - low, 10 * _YEAR / self.seconds if dated else abs(high))
        floor = low - margin if dated or low < 0 else 0
        return sorted(n for n in alike if not floor <= n <= high + margin and self.text(n))


def duration_text(seconds: float) -> str:
    """Hours, minutes and seconds, however many hours there are."""
    minutes, thousandths = divmod(round(abs(seconds) * 1000), 60_000)
    whole, fraction = divmod(thousandths, 1000)
    sign = "-" if seconds < 0 else ""
    text = f"{sign}{minutes // 60:02}:{minutes % 60:02}:{whole:02}"
    return f"{text}.{fraction:03}000" if fraction else text
