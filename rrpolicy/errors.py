"""The one family of errors that bad input raises."""


class InputError(ValueError):
    """The data or settings cannot be used. The message names the cause and the fix."""


class DataWarning(UserWarning):
    """The analysis goes on, but something about the data deserves a look."""
