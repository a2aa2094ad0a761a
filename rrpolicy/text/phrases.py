"""Figures and lists as phrases. `FUNCTIONS` offers them to messages."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cache, reduce
from typing import Any

from fluent.runtime.types import FluentInt, FluentType

from rrpolicy.notes import Note
from rrpolicy.text.audience import audience
from rrpolicy.text.catalogue import ORIGINAL, Catalogue
from rrpolicy.text.numbers import as_text, exact, fixed, number, with_percent_sign

MULTIPLES = {"trillions": 1e12, "billions": 1e9, "millions": 1e6, "thousands": 1e3}


@cache
def catalogue(tag: str) -> Catalogue:
    return Catalogue(tag, FUNCTIONS)


def catalogue_with(code: str) -> Catalogue:
    """The audience's, or the English one where its folder is not yet complete."""
    own = catalogue(audience().tag)
    return own if code in own else catalogue(ORIGINAL)


def _phrase(code: str, **values: Any) -> str:
    return catalogue_with(code).fill(code, values)


def with_range(estimate: Iterable[float], signed: bool = True) -> str:
    """Such as "+0.052 (+0.011 to +0.093)", from a value, its standard error and its interval."""
    centre, error, *ends = estimate
    if max(error, abs(centre)) < 1e-12:
        return "0"
    value, low, high = (number(x, error, signed) for x in (centre, *ends))
    return _phrase("range", value=value, low=low, high=high)


def amount(value: float, signed: bool = False) -> str:
    """A total to three digits, short enough for a table: "850", "85,000" or "2.95m"."""
    rounded = float(f"{value:.3g}")
    for name, size in MULTIPLES.items():
        if abs(rounded) >= size >= 1e6:
            return _phrase(f"multiple.{name}", count=number(rounded / size, signed=signed))
    return number(rounded, signed=signed)


def amount_with_range(estimate: Iterable[float], signed: bool = False) -> str:
    value, _, low, high = (amount(x, signed) for x in estimate)
    return value if low == high else _phrase("range", value=value, low=low, high=high)


def p_text(p_value: float) -> str:
    if p_value < 0.001:
        return f"p < {exact(0.001)}"
    if p_value > 0.5:
        return f"p > {exact(0.5)}"
    return f"p = {fixed(p_value, 3 if p_value < 0.1 else 2)}"


def percent(share: float, decimals: int = 0) -> str:
    """In whole per cent, a small part is never shown as none or all."""
    if not decimals and 1e-9 < share < 0.005:
        return _phrase("percent.under", limit=percent(0.01))
    if not decimals and 0.995 <= share < 1 - 1e-9:
        return _phrase("percent.over", limit=percent(0.99))
    return with_percent_sign(fixed(100 * abs(share), decimals))


def signed_percent(share: float) -> str:
    return f"−{percent(-share)}" if share < -1e-9 else percent(abs(share))


def sentence_case(phrase: str) -> str:
    """A description of a rule, to stand by itself. Arms' labels keep their case."""
    text = str(phrase)
    return text[:1].upper() + text[1:]


def with_colon(heading: str) -> str:
    """To run in before a paragraph or a list."""
    return _phrase("headed", heading=heading, notes="")


def shortened(label: str) -> str:
    """The end is kept, since it often tells one survey question from the next."""
    words = str(label).split()
    return " ".join([*words[:6], "…", *words[-3:]]) if len(words) > 10 else str(label)


def in_words(items: Iterable[str], most: int | None = None, joint: str = "and") -> str:
    """Such as "a, b and c", or with `most`, "a, b and 4 more"."""
    items = [*map(str, items)]
    if most is not None and len(items) > most:
        items[most:] = [_phrase("series.more", count=len(items) - most)]
    if len(items) < 2:
        return "".join(items)
    return _phrase(f"series.{joint}", first=", ".join(items[:-1]), last=items[-1])


def listing(values: Iterable[object], most: int = 8) -> str:
    """The first few values of a column, or names of columns, quoted and shortened."""
    texts = [str(value) for value in values]
    short = (text if len(text) <= 60 else f"{text[:57]}..." for text in texts[:most])
    shown = ", ".join(_phrase("named", text=text) for text in short)
    return (
        in_words([shown, _phrase("series.more", count=len(texts) - most)])
        if texts[most:]
        else shown
    )


@dataclass(frozen=True)
class Value(FluentType):
    """A note, an estimate or a list, on its way through a message's functions."""

    held: Any
    say: Callable[..., str] = _phrase

    @property
    def items(self) -> list[Any]:
        items = self.held if isinstance(self.held, list | tuple) else [self.held]
        return [self.say(item) if isinstance(item, Note) else item for item in items]

    def format(self, locale: Any) -> str:
        return " ".join(map(as_text, self.items))


def _as_value(given: Any) -> Value:
    return given if isinstance(given, Value) else Value(given)


def _for_each(write: Callable[..., str]) -> Callable[..., Value]:
    return lambda given, **how: Value([write(item, **how) for item in _as_value(given).items])


def _for_all(write: Callable[..., Any]) -> Callable[..., Any]:
    return lambda given, **how: write([*map(as_text, _as_value(given).items)], **how)


def _interval(code: str, signed: bool = True) -> Callable[[Value], str]:
    def write(given: Value) -> str:
        centre, error, *ends = given.held
        value, low, high = (number(x, error, signed) for x in (centre, *ends))
        return given.say(code, value=value, low=low, high=high)

    return write


def _with_semicolons(items: list[str]) -> str:
    return reduce(lambda a, b: _phrase("series.semicolon", first=a, last=b), items) if items else ""


def _number(value: float, decimals: int | None = None, digits: int = 15) -> str:
    return exact(value, digits) if decimals is None else fixed(value, decimals)


def _option(name: str, flag: str = "") -> str:
    """How a setting is named where it is typed. Nothing is typed in the app or a brief."""
    typed = {"python": f"{name}=", "terminal": f"--{flag or name.replace('_', '-')}"}
    return f" ({typed[medium]})" if (medium := audience().medium.name) in typed else ""


def _typed_or_worded(name: str, code: str) -> str:
    """A setting, or one of its choices, goes by its name in code only where that is typed."""
    typed = audience().medium.name in ("python", "terminal")
    return name if typed or code not in catalogue(ORIGINAL) else _phrase(code)


FUNCTIONS: dict[str, Callable[..., Any]] = {
    "NUMBER": _for_each(_number),
    "ROUND": _for_each(number),
    "ROUGH": _for_each(lambda value: number(value, value)),
    "TRIM": _for_each(lambda v: number(v) if abs(v) >= 100 else exact(float(f"{v:.3g}"))),
    "AMOUNT": _for_each(amount),
    "MONEY": lambda total, currency: f"{number(*_as_value(total).items)} {currency}".strip(),
    "PERCENT": _for_each(percent),
    "SIGNED_PERCENT": _for_each(signed_percent),
    "P": _for_each(p_text),
    "PRECISE": _for_each(lambda given: number(given.value, given.std_error)),
    "PRECISE_PERCENT": _for_each(
        lambda given: with_percent_sign(number(100 * given.value, 100 * given.std_error))
    ),
    "SIGNED": _for_each(lambda given: number(given.value, given.std_error, signed=True)),
    "RANGE": _for_each(with_range),
    "GAIN": _interval("interval.gain"),
    "SIZE": _interval("interval.gain", signed=False),
    "SD": _interval("interval.sd"),
    "CHANGE": _interval("interval.change"),
    "QUOTE": _for_each(lambda text: _phrase("quoted", text=str(text))),
    "NAME": _for_each(lambda text: _phrase("named", text=str(text))),
    "SHORT": _for_each(shortened),
    "CAPITAL": _for_each(sentence_case),
    "AND": _for_all(in_words),
    "OR": _for_all(lambda items: in_words(items, joint="or")),
    "LISTING": _for_all(listing),
    "COMMAS": _for_all(", ".join),
    "JOIN": _for_all(lambda items, by: by.join(items)),
    "SEMICOLONS": _for_all(_with_semicolons),
    "COUNT": _for_all(lambda items: FluentInt(len(items))),
    "COUNTED": lambda count, one, many: _phrase("counted", count=count, one=one, many=many),
    "OPTION": _option,
    "SETTING": _for_each(lambda name: _typed_or_worded(name, f"recorded.{name}")),
    "CHOICE": _for_each(lambda name: _typed_or_worded(name, f"chosen.{name}")),
}
