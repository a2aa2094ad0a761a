"""A host's limit on memory, which readers consult before they unpack a file."""

import gc
import math
from collections.abc import Callable
from dataclasses import dataclass

from rrpolicy.errors import InputError
from rrpolicy.notes import Note

# A table comes with its file's bytes and its columns' profiles.
TIMES_THE_TABLE = 2


@dataclass(frozen=True)
class Allowance:
    """In bytes: the `limit`, and what is `held` already."""

    limit: float = math.inf
    held: Callable[[], float] = lambda: 0.0

    def check(self, size: float) -> None:
        """Refuse so many more bytes, unless there is room."""
        if size > self.limit:
            raise InputError(Note("app.too_large", size=size / 2**20, limit=self.limit / 2**20))
        if self.held() + size > self.limit:
            # What was just replaced may only be waiting to be collected.
            gc.collect()
            if self.held() + size > self.limit:
                raise InputError(Note("app.server_full"))


allowance = Allowance()
"""The whole process's. Only the app's server sets a limit."""
