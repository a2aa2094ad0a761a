"""The one family of errors that bad input raises."""


class InputError(ValueError):
    """The data or settings cannot be used. The message names the cause and the fix."""
