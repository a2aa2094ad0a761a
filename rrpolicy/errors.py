"""The one family of errors that bad input raises."""

from collections.abc import Iterable


class InputError(ValueError):
    """The data or settings cannot be used. The message names the cause and the fix."""


class DataWarning(UserWarning):
    """The analysis goes on, but something about the data deserves a look."""


def listing(values: Iterable[object], most: int = 8) -> str:
    """The first few values, quoted and shortened for a message."""
    texts = [str(value) for value in values]
    shown = ", ".join(f"'{t if len(t) <= 60 else t[:57] + '...'}'" for t in texts[:most])
    return shown + (f" and {len(texts) - most:,} more" if len(texts) > most else "")
