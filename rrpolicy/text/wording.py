"""Notes become sentences here and nowhere else, in the language of the audience."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np
from babel import Locale
from fluent.runtime.types import FluentFloat, FluentInt

from rrpolicy.notes import Note
from rrpolicy.text.audience import addressing, audience
from rrpolicy.text.catalogue import ORIGINAL
from rrpolicy.text.nouns import noun_in
from rrpolicy.text.phrases import Value, catalogue_with


@dataclass(frozen=True)
class Wording:
    """The words of one study. `noun` is what a row is. `scale` says what gains in the index are
    in: "sd", the outcomes' "own" units, SDs times weights "as_given" that do not add up to one, or
    "money" in the `currency`."""

    noun: str = "row"
    scale: str = "sd"
    currency: str = ""

    @property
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
        if "worded_as" in note.values:
            return self(note.values["worded_as"])
        text = self._fill(note.code, note.values)
        if (fix := note.values.get("fix")) and (typed := audience().medium.write_fix(fix)):
            return self("with_fix", text=text, settings=typed)
        return text

    def entry(self, note: Note) -> dict[str, Any]:
        """A line of the cleaning log, as plain data."""
        facts = {"rows": note.rows, "column": note.column, "level": note.level, "code": note.code}
        grave = {"grave": True} if note.is_grave else {}
        return {"message": self(note), **facts, **grave}

    def context(self, language: str) -> dict[str, Any]:
        """The variables that every message may use."""
        noun = noun_in(language, self.noun)
        return {
            "unit": noun.singular,
            "units": noun.plural,
            "gender": "feminine" if noun.feminine else "masculine",
            "onset": "vowel" if noun.opens_with_vowel else "consonant",
            "currency": self.currency,
            "gain_unit": Value(Note(f"gain_unit.{self.scale}"), self),
            "gain_unit_note": Value(Note(f"gain_unit_note.{self.scale}"), self),
            "medium": audience().medium.name,
        }

    def _fill(self, code: str, values: dict[str, Any]) -> str:
        messages = catalogue_with(code)
        given = {name: self._for_fluent(value) for name, value in values.items()}
        return messages.fill(code, given | self.context(messages.language))

    def _for_fluent(self, value: Any) -> Any:
        """A bare number may be a year or a code, so its thousands are not marked."""
        if isinstance(value, str | bool | np.bool_):
            return str(value)
        # Babel cannot write every size to 15 decimals. Python writes the others.
        is_number = isinstance(value, int | float | np.number)
        if not (is_number and (value == 0 or 1e-6 < abs(value) < 1e12)):
            return Value(value, self)
        if isinstance(value, int | np.integer):
            return FluentInt(int(value), useGrouping=False)
        return FluentFloat(float(value), useGrouping=False, maximumFractionDigits=15)


say = Wording()
"""For words that are about no study's rows or gains."""


class Label(str):
    """A name that the product gave, where a user's own would stand: a nameless arm's, say.

    It is compared and stored in English, and `str` gives it in the audience's language.
    """

    note: Note

    def __new__(cls, note: Note) -> "Label":
        with addressing(Locale(ORIGINAL)):
            label = super().__new__(cls, say(note))
        label.note = note
        return label

    def __reduce__(self) -> tuple[Any, ...]:
        return Label, (self.note,)

    def __str__(self) -> str:
        return say(self.note)

    def __format__(self, spec: str) -> str:
        return format(str(self), spec)
