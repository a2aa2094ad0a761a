"""What the outcomes are worth in money, for how many people and for how long."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import Annotated, Any, Literal

from pydantic import Field

from rrpolicy.errors import InputError
from rrpolicy.notes import Note
from rrpolicy.settings.declared import (
    ByColumn,
    ColumnList,
    Number,
    Share,
    between,
    changed,
    checked,
    must_be,
    setting,
)

LONGEST_CURRENCY, MOST_YEARS = 20, 100
ONCE = "once"
TIMES_A_YEAR = {"day": 365, "week": 52, "month": 12, "quarter": 4, "year": 1}
_OVER_TIME = ("years", "fade", "discount")
Period: Any = Literal[ONCE, *TIMES_A_YEAR]


@checked
class Money:
    """The `values` in a `currency` of one unit of each outcome, and what makes them add up to a
    present value. The cost is paid now, and each year's gain is counted at that year's end."""

    # Charts name it on their axes, where angle brackets, braces and ampersands are markup.
    currency: Annotated[
        str,
        Field(pattern=r"^[^\s<>{}&][^\n<>{}&]*$", max_length=LONGEST_CURRENCY),
        must_be("expected.currency"),
    ]
    values: dict[str, Number]
    periods: ByColumn[Period] = setting({})
    per_person: ColumnList = setting(())
    household_size: Annotated[
        Annotated[float, between(1e-100)] | str | None, must_be("expected.size")
    ] = setting(None)
    years: Annotated[
        float, between(1e-6, MOST_YEARS), must_be("expected.positive_up_to", most=MOST_YEARS)
    ] = setting(1.0)
    fade: Share = setting(0.0)
    discount: Share = setting(0.05)

    def __post_init__(self) -> None:
        if self.per_person and self.household_size is None:
            raise InputError(Note("bad_setting.no_household_size"))

    def stored(self) -> dict[str, Any]:
        """Without the terms that are at their defaults."""
        return {"currency": self.currency, "values": self.values} | changed(self)

    def unused(self) -> list[Note]:
        """A warning for each term that no valued outcome gives anything to do."""
        idle = {} if any(map(self.recurs, self.values)) else dict.fromkeys(_OVER_TIME, "periods")
        if not self.values.keys() & self.per_person:
            idle["household_size"] = "per_person"
        given = changed(self)
        return [Note("money.unused", "warning", name=n, needs=idle[n]) for n in idle if n in given]

    def recurs(self, outcome: str) -> bool:
        return self.periods.get(outcome, ONCE) != ONCE

    def times_counted(self, outcome: str) -> float:
        """What takes a value to a present value. A column of sizes is in the outcome already."""
        size = self.household_size if outcome in self.per_person else None
        people = size if isinstance(size, float) else 1.0
        if not self.recurs(outcome):
            return people
        return people * TIMES_A_YEAR[self.periods[outcome]] * self.present_years

    @property
    def present_years(self) -> float:
        """How many undiscounted first years all the years are worth."""
        loss = self.discount + self.fade
        return (1 - self._kept**self.years) / loss if loss > 1e-9 else self.years

    def years_worth(self, present_years: float) -> float:
        """The inverse of `present_years`. Infinite where no length of time is worth so much."""
        loss = self.discount + self.fade
        if present_years <= 0 or loss <= 1e-9:
            return max(present_years, 0.0)
        if (left := 1 - present_years * loss) <= 0:
            return math.inf
        return math.log(left) / math.log(self._kept) if self._kept else 1.0

    @property
    def _kept(self) -> float:
        """What a year is worth against the one before."""
        return (1 - self.fade) / (1 + self.discount)

    def for_outcomes(self, names: Mapping[str, str]) -> "Money":
        """For these outcomes alone, each under its new name."""
        values, periods = (
            {new: table[old] for old, new in names.items() if old in table}
            for table in (self.values, self.periods)
        )
        per_person = tuple(new for old, new in names.items() if old in self.per_person)
        return replace(self, values=values, periods=periods, per_person=per_person)
