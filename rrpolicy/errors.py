"""The one family of errors that bad input raises, and of warnings."""

import difflib
import inspect
import warnings
from collections.abc import Iterable
from numbers import Integral
from typing import Any

import numpy as np

from rrpolicy.notes import Note


class InputError(ValueError):
    """The data or settings cannot be used. The message names the cause and the fix."""


class DataWarning(UserWarning):
    """The analysis goes on, but something about the data or the options deserves a look."""

    note: Note


def listing(values: Iterable[object], most: int = 8) -> str:
    """The first few values, quoted and shortened for a message."""
    texts = [str(value) for value in values]
    shown = ", ".join(f"'{t if len(t) <= 60 else t[:57] + '...'}'" for t in texts[:most])
    return shown + (f" and {len(texts) - most:,} more" if len(texts) > most else "")


def one_of(value: Any, choices: Iterable[Any], what: str) -> None:
    allowed = tuple(choices)
    if not isinstance(value, str | Integral | np.bool_) or value not in allowed:
        listed = ", ".join(repr(choice) for choice in allowed)
        raise InputError(f"{what} must be one of {listed}, not {value!r}.")


def require(wanted: Iterable[str], available: Iterable[Any], what: str = "column") -> None:
    """Refuse a name that is not available, and suggest the nearest one."""
    known = [str(name) for name in available]
    for name in wanted:
        if name not in known:
            folded = {other.casefold(): other for other in known}
            near = difflib.get_close_matches(str(name).casefold(), folded, n=1)
            hint = (
                f"Did you mean '{folded[near[0]]}'?" if near else f"Choose from: {listing(known)}."
            )
            raise InputError(f"There is no {what} named '{name}'. {hint}")


def warn_caller(message: str, note: Note) -> None:
    """With a `DataWarning` that points at the line of the user's own code."""
    frame, depth, warning = inspect.currentframe(), 1, DataWarning(message)
    while frame and frame.f_globals.get("__name__", "").startswith("rrpolicy."):
        frame, depth = frame.f_back, depth + 1
    warning.note = note
    warnings.warn(warning, stacklevel=depth)
