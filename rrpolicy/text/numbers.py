"""Numbers and dates in the marks of the audience's locale."""

import math
from datetime import date
from functools import cache

from babel import Locale
from babel.dates import format_date
from babel.numbers import get_decimal_symbol, get_group_symbol

from rrpolicy.text.audience import audience


@cache
def _marks(locale: Locale) -> dict[int, str]:
    return str.maketrans({".": get_decimal_symbol(locale), ",": get_group_symbol(locale), "-": "−"})


def separators() -> str:
    """The decimal mark, then the mark between thousands."""
    return ".,".translate(_marks(audience().locale))


def fixed(value: float, decimals: int = 0, signed: bool = False) -> str:
    rounded = round(value, decimals) + 0.0
    text = f"{rounded:{'+' if signed and rounded else ''},.{decimals}f}"
    return text.translate(_marks(audience().locale))


def number(value: float, precision: float | None = None, signed: bool = False) -> str:
    """`value` to the second significant digit of `precision`, or else to three of its own."""
    size = abs(precision) / 10 if precision else abs(value) / 100
    decimals = min(max(-math.floor(math.log10(size)), 0), 8) if size > 1e-12 else 0
    return fixed(value, decimals, signed)


def exact(value: float, digits: int = 15) -> str:
    """A threshold with enough digits that applying it by hand agrees with the rule."""
    return f"{value + 0.0:,.{digits}g}".translate(_marks(audience().locale))


def as_text(value: object) -> str:
    """A cell or a setting. Its 2.125 must not read as 2125 where a point parts thousands."""
    if isinstance(value, float):
        return f"{value + 0.0:.15g}".replace(".", separators()[0])
    return str(value)


def with_percent_sign(digits: str) -> str:
    pattern = audience().locale.percent_formats[None]
    return f"{pattern.prefix[0]}{digits}{pattern.suffix[0]}"


def long_date(day: date) -> str:
    locale = audience().locale
    return format_date(day, "long", "en_GB" if str(locale) == "en" else locale)
