"""Notes become sentences here and nowhere else, from the templates in `en/`.

A template is a whole sentence or phrase, with a note's values in braces. After a colon come the
steps that write a value, parted by bars: a name in `_STEPS`, an estimate's "gain", "size", "sd" or
"change", "units" or a pair such as "row/rows" for a count, or one of Python's formats. A step for
one item is taken for each of a list. Every template may use the names in `CONTEXT`.
"""

import re
import string
import tomllib
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from importlib.resources import files
from typing import Any

from rrpolicy.errors import InputError, listing, warn_caller
from rrpolicy.notes import Note
from rrpolicy.text.numbers import (
    amount,
    counted,
    exact,
    in_words,
    number,
    p_text,
    percent,
    sentence_case,
    signed_percent,
    with_range,
)

_ON_LISTS: dict[str, Callable[[Any], str]] = {
    "and": in_words,
    "few": lambda items: in_words(items, 3),
    "several": lambda items: in_words(items, 6),
    "listing": listing,
    "many": lambda items: listing(items, 30),
    "commas": lambda items: ", ".join(map(str, items)),
    "semicolons": "; ".join,
    "or": " or ".join,
    "equals": " = ".join,
}
_STEPS: dict[str, Callable[[Any], str]] = {
    "percent": percent,
    "signed_percent": signed_percent,
    "number": number,
    "amount": amount,
    "trimmed": lambda value: number(value) if abs(value) >= 100 else exact(float(f"{value:.3g}")),
    "rough": lambda value: number(value, value),
    "rounded": lambda given: number(given.value, given.std_error, signed=True),
    "precise": lambda given: number(given.value, given.std_error),
    "range": with_range,
    "exact": exact,
    "cut_off": lambda value: exact(value, 10),
    "p": p_text,
    "quoted": "“{}”".format,
    "named": "'{}'".format,
    "first": sentence_case,
}
CONTEXT = ("unit", "units", "currency", "gain_unit", "gain_unit_note")
_PLURALS = {"person$": "people", "child$": "children", r"\b(wo)?man$": r"\1men"}
_PLURALS |= {"([^aeiou])y$": r"\1ies", "(s|x|ch|sh)$": r"\1es", "$": "s"}


@cache
def templates() -> dict[str, str]:
    """By code. An entry of a TOML table has the code "table.key"."""
    found: dict[str, str] = {}
    for file in (files(__package__) / "en").iterdir():
        for code, entry in tomllib.loads(file.read_text("utf-8")).items():
            inner = isinstance(entry, dict)
            found |= {f"{code}.{k}": v for k, v in entry.items()} if inner else {code: entry}
    return {code: " ".join(template.split()) for code, template in found.items()}


@dataclass(frozen=True)
class Wording(string.Formatter):
    """The words of one study. `noun` is what a row is, with its plural after a slash if that is
    irregular. `scale` says what gains in the index are in: "sd", the outcomes' "own" units,
    SDs times weights "as_given" that do not add up to one, or "money" in the `currency`."""

    noun: str = "row"
    scale: str = "sd"
    currency: str = ""

    @property
    def unit(self) -> str:
        return self.noun.partition("/")[0].strip()

    @cached_property
    def units(self) -> str:
        ending = next(ending for ending in _PLURALS if re.search(ending, self.unit))
        return self.noun.partition("/")[2].strip() or re.sub(ending, _PLURALS[ending], self.unit)

    @cached_property
    def gain_unit(self) -> str:
        return self(f"gain_unit.{self.scale}")

    @property
    def gain_unit_note(self) -> str:
        return self(f"gain_unit_note.{self.scale}")

    def __call__(self, note: Note | str | Iterable[Note], /, **values: Any) -> str:
        """The text of a note, of a code with its values, or of several notes as a paragraph."""
        if isinstance(note, str):
            note = Note(note, **values)
        if not isinstance(note, Note):
            return " ".join(map(self, note))
        if "stored_message" in note.values:
            return note.values["stored_message"]
        return self.vformat(templates()[note.code], (), note.values).strip()

    def warn(self, notes: Sequence[Note]) -> None:
        """An error among them is raised."""
        if errors := [note for note in notes if note.level == "error"]:
            raise InputError(self(errors))
        for note in notes:
            if note.level == "warning":
                warn_caller(self(note), note)

    def entry(self, note: Note) -> dict[str, Any]:
        """A line of the cleaning log, as plain data."""
        facts = {"rows": note.rows, "column": note.column, "level": note.level, "code": note.code}
        grave = {"grave": True} if note.is_grave else {}
        return {"message": self(note), **facts, **grave}

    def get_value(self, key: Any, args: Any, kwargs: Any) -> Any:
        return getattr(self, key) if key in CONTEXT else kwargs[key]

    def format_field(self, value: Any, format_spec: str) -> str:
        many = isinstance(value, list | tuple)
        items = [self(v) if isinstance(v, Note) else v for v in (value if many else [value])]
        for step in format_spec.split("|"):
            items = [_ON_LISTS[step](items)] if step in _ON_LISTS else self._each(items, step)
        return " ".join(items)

    def _each(self, items: list[Any], step: str) -> list[str]:
        if step in ("gain", "size", "sd", "change"):
            return [self._estimate(item, step) for item in items]
        if step == "units" or "/" in step:
            nouns = step.split("/") if "/" in step else (self.unit, self.units)
            return [counted(item, *nouns) for item in items]
        return [_STEPS[step](item) if step in _STEPS else format(item, step) for item in items]

    def _estimate(self, estimate: Iterable[float], step: str) -> str:
        """A "size" has no sign, and a "change" is in an outcome's own units."""
        centre, error, *ends = estimate
        value, low, high = (number(x, error, step != "size") for x in (centre, *ends))
        unit = {"change": "", "sd": self("gain_unit.sd")}.get(step, self.gain_unit)
        return self("interval", value=f"{value} {unit}".strip(), low=low, high=high)
