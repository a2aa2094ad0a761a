"""How slow work says where it has got to."""

from collections.abc import Callable
from typing import Any

from rrpolicy.text.wording import say

Progress = Callable[[float, str], None]
"""Called with the share of the work done and a few words on the current step."""


def silent(share: float, step: str) -> None:
    """The `Progress` of work that nobody watches."""


def step(code: str, **values: Any) -> str:
    """The words for a step, which is shown at once and never kept."""
    return say(code, **values)
