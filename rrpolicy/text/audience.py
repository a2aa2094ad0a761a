"""Who is being told: their language, and where they read. Notes hold neither."""

import json
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

from babel import Locale, UnknownLocaleError

from rrpolicy.text.catalogue import ORIGINAL, folders

_LONGEST_FIX = 30


@dataclass(frozen=True)
class Medium:
    """Where words are shown. `write_fix` gives settings as they would be typed there, if at all."""

    name: str
    write_fix: Callable[[Mapping[str, Any]], str] = lambda fix: ""


def _as_arguments(fix: Mapping[str, Any]) -> str:
    # By way of JSON, so that a filter is a plain list and a numpy scalar a plain number.
    plain = json.loads(json.dumps(dict(fix), default=lambda scalar: scalar.item()))
    typed = ", ".join(f"{name}={value!r}" for name, value in plain.items())
    # A list of a hundred columns would bury the finding, whose own words name the remedy.
    return typed if len(typed.split()) <= _LONGEST_FIX else ""


PYTHON = Medium("python", _as_arguments)
APP = Medium("app")
BRIEF = Medium("brief")


@dataclass(frozen=True)
class Audience:
    """The region of a `locale` such as es_MX decides only how numbers and dates are written."""

    locale: Locale
    medium: Medium

    @property
    def language(self) -> str:
        return self.locale.language

    @property
    def tag(self) -> str:
        """Such as "fr" or "es-MX"."""
        return str(self.locale).replace("_", "-")


_usual = Audience(Locale(ORIGINAL), PYTHON)
_addressed: ContextVar[Audience] = ContextVar("audience")


def audience() -> Audience:
    return _addressed.get(_usual)


@cache
def spoken(tag: str) -> Locale | None:
    """The locale of a tag such as "fr" or "es-MX", if there is a catalogue for its language."""
    try:
        locale = Locale.parse(tag.strip().replace("-", "_"))
    except (ValueError, UnknownLocaleError):
        return None
    return locale if locale.language in folders() else None


def language_names() -> dict[str, str]:
    """Each language's name for itself."""
    return {code: str(Locale.parse(code).language_name).capitalize() for code in folders()}


def speak(locale: Locale) -> None:
    """From now on, wherever `addressing` says no other."""
    global _usual
    _usual = replace(_usual, locale=locale)


@contextmanager
def addressing(locale: Locale | None = None, medium: Medium | None = None) -> Iterator[None]:
    """What is left out stays as it is. Other threads are not affected."""
    now = audience()
    token = _addressed.set(Audience(locale or now.locale, medium or now.medium))
    try:
        yield
    finally:
        _addressed.reset(token)
