"""How slow work says where it has got to."""

from collections.abc import Callable

Progress = Callable[[float, str], None]
"""Called with the share of the work done and a few words on the current step."""


def silent(share: float, step: str) -> None:
    """The `Progress` of work that nobody watches."""
