"""The one family of errors that bad input raises, and of warnings."""

import difflib
import inspect
import warnings
from collections.abc import Iterable, Sequence
from numbers import Integral
from typing import Any

import numpy as np
from babel import Locale

from rrpolicy.notes import Note
from rrpolicy.text.audience import audience, language_names, spoken
from rrpolicy.text.wording import Wording, say


class InputError(ValueError):
    """The data or settings cannot be used. The message names the cause and the fix.

    It is made of notes, which become words when it is shown, for the audience at that time.
    """

    def __init__(self, *notes: Note | str, say: Wording = say) -> None:
        self.notes = [n if isinstance(n, Note) else Note("verbatim", name=n) for n in notes]
        self.say = say
        super().__init__(str(self))

    def __str__(self) -> str:
        return self.say(self.notes)


class DataWarning(UserWarning):
    """The analysis goes on, but something about the data or the options deserves a look."""

    note: Note


def one_of(value: Any, choices: Iterable[Any], setting: str) -> None:
    allowed = tuple(choices)
    if not isinstance(value, str | Integral | np.bool_) or value not in allowed:
        given, listed = repr(value), [*map(repr, allowed)]
        raise InputError(Note("not_one_of", setting=setting, choices=listed, given=given))


def require(wanted: Iterable[str], available: Iterable[Any], kind: str = "column") -> None:
    """Refuse a name that is not available, and suggest the nearest one."""
    known = [str(name) for name in available]
    for name in wanted:
        if name not in known:
            raise InputError(Note(f"no_such.{kind}", name=str(name)), nearest(name, known))


def nearest(name: str, known: Sequence[str]) -> Note:
    """What to write in place of a name that is not known."""
    folded = {other.casefold(): other for other in known}
    near = difflib.get_close_matches(str(name).casefold(), folded, n=1)
    return Note("did_you_mean", name=folded[near[0]]) if near else Note("choose_from", names=known)


def locale_of(language: str | None) -> Locale:
    """From a user's tag, such as "fr" or "es-MX". None is the one in use."""
    if language is None:
        return audience().locale
    if (locale := spoken(str(language))) is None:
        raise InputError(Note("no_such.language", name=str(language), known=[*language_names()]))
    return locale


def warn_of(notes: Sequence[Note], say: Wording = say) -> None:
    """Raises the errors among them. Each warning points at the line of the user's own code."""
    if errors := [note for note in notes if note.level == "error"]:
        raise InputError(*errors, say=say)
    for note in (note for note in notes if note.level == "warning"):
        frame, depth, warning = inspect.currentframe(), 1, DataWarning(say(note))
        while frame and frame.f_globals.get("__name__", "").startswith("rrpolicy."):
            frame, depth = frame.f_back, depth + 1
        warning.note = note
        warnings.warn(warning, stacklevel=depth)
