"""Numbers as they appear in sentences."""

import math

from rrpolicy.design.prepare import Prepared
from rrpolicy.scores.jackknife import Interval


def number(value: float, precision: float | None = None, signed: bool = False) -> str:
    """`value` to the second significant digit of `precision`, or else to three of its own."""
    size = abs(precision) / 10 if precision else abs(value) / 100
    decimals = min(max(-math.floor(math.log10(size)), 0), 8) if size > 1e-12 else 0
    rounded = round(value, decimals) + 0.0
    text = f"{rounded:{'+' if signed and rounded else ''},.{decimals}f}"
    return text.replace("-", "−")


def with_interval(estimate: Interval, unit: str = "", signed: bool = True) -> str:
    """Such as "+0.052 SD (95% interval +0.011 to +0.093)"."""
    value, low, high = (
        number(part, estimate.std_error, signed)
        for part in (estimate.value, estimate.ci_low, estimate.ci_high)
    )
    return f"{value}{' ' if unit else ''}{unit} (95% interval {low} to {high})"


def index_unit(study: Prepared) -> str:
    return "SD" if study.spec.standardize else "index units"


def unit_note(study: Prepared) -> str:
    if study.spec.standardize:
        return "SD is a standard deviation: the usual gap between a household and the average."
    return "Index units are the outcomes' own units, added up with your weights."


def percent(share: float) -> str:
    """Whole per cent, except that a small part is never shown as none or all."""
    if 1e-9 < share < 0.005 or 0.995 <= share < 1 - 1e-9:
        return "under 1%" if share < 0.5 else "over 99%"
    return f"{abs(share):.0%}"


def sentence_case(phrase: str) -> str:
    """A description of a rule, to stand by itself. Arms' labels keep their case."""
    return phrase[:1].upper() + phrase[1:]


def in_words(items: list[str]) -> str:
    """Such as "a, b and c"."""
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))
