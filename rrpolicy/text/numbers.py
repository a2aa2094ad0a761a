"""Numbers and lists as they appear in sentences."""

import math
from collections.abc import Iterable

MULTIPLES = ((1e12, "tn"), (1e9, "bn"), (1e6, "m"), (1e3, "k"))


def number(value: float, precision: float | None = None, signed: bool = False) -> str:
    """`value` to the second significant digit of `precision`, or else to three of its own."""
    size = abs(precision) / 10 if precision else abs(value) / 100
    decimals = min(max(-math.floor(math.log10(size)), 0), 8) if size > 1e-12 else 0
    rounded = round(value, decimals) + 0.0
    text = f"{rounded:{'+' if signed and rounded else ''},.{decimals}f}"
    return text.replace("-", "−")


def with_range(estimate: Iterable[float], signed: bool = True) -> str:
    """Such as "+0.052 (+0.011 to +0.093)", from a value, its standard error and its interval."""
    value, error, low, high = estimate
    if max(error, abs(value)) < 1e-12:
        return "0"
    return "{} ({} to {})".format(*(number(x, error, signed) for x in (value, low, high)))


def amount(value: float, signed: bool = False) -> str:
    """A total to three digits, short enough for a table: "850", "85,000" or "2.95m"."""
    rounded = float(f"{value:.3g}")
    size, sign = next((each for each in MULTIPLES[:-1] if abs(rounded) >= each[0]), (1, ""))
    return number(rounded / size, signed=signed) + sign


def amount_with_range(estimate: Iterable[float], signed: bool = False) -> str:
    value, _, low, high = (amount(x, signed) for x in estimate)
    return value if low == high else f"{value} ({low} to {high})"


def exact(value: float, digits: int = 15) -> str:
    """A threshold with enough digits that applying it by hand agrees with the rule."""
    return f"{value + 0.0:,.{digits}g}".replace("-", "−")


def p_text(p_value: float) -> str:
    if p_value < 0.001:
        return "p < 0.001"
    if p_value > 0.5:
        return "p > 0.5"
    return f"p = {p_value:.{3 if p_value < 0.1 else 2}f}"


def counted(count: int, noun: str, plural: str = "") -> str:
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def signed_percent(share: float) -> str:
    return "−" * bool(share < -1e-9) + percent(abs(share))


def percent(share: float) -> str:
    """Whole per cent, except that a small part is never shown as none or all."""
    if 1e-9 < share < 0.005 or 0.995 <= share < 1 - 1e-9:
        return "under 1%" if share < 0.5 else "over 99%"
    return f"{abs(share):.0%}"


def sentence_case(phrase: str) -> str:
    """A description of a rule, to stand by itself. Arms' labels keep their case."""
    return phrase[:1].upper() + phrase[1:]


def in_words(items: Iterable[str], most: int | None = None) -> str:
    """Such as "a, b and c", or with `most`, "a, b and 4 more"."""
    items = list(items)
    if most is not None and len(items) > most:
        items[most:] = [f"{len(items) - most:,} more"]
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))
