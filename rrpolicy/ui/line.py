"""The line for heavy work, which runs for one tab at a time so that sliders stay quick.

Much of that work holds Python's lock, so running it side by side would gain little.
"""

import threading
import time
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager

_TURN_SECONDS, _LOOK_SECONDS = 10, 0.5


class Line:
    """First come, first served. Work that outlasts its turn goes to the back if others wait, and
    pauses at its next `wait`. A tab has one place, however many of its runs overlap."""

    def __init__(self, turn_seconds: float = _TURN_SECONDS) -> None:
        self._turn_seconds = turn_seconds
        self._tabs: list[Hashable] = []
        self._began = 0.0
        self._moved = threading.Condition()

    @contextmanager
    def joined(self, tab: Hashable, as_next: bool = False) -> Iterator[None]:
        with self._moved:
            at = 1 if as_next else len(self._tabs)
            self._become([*self._tabs[:at], tab, *self._tabs[at:]])
        try:
            yield
        finally:
            with self._moved:
                last = max(at for at, each in enumerate(self._tabs) if each == tab)
                self._become(self._tabs[:last] + self._tabs[last + 1 :])

    def wait(self, tab: Hashable, tell: Callable[[int], None] = lambda place: None) -> bool:
        """Until the tab's turn, and says whether it had to. `tell` is given its place now and then,
        and may raise to leave."""
        waited = False
        while place := self._place(tab):
            tell(place)
            waited = True
            with self._moved:
                self._moved.wait_for(lambda: self._place(tab) != place, _LOOK_SECONDS)
        return waited

    def _place(self, tab: Hashable) -> int:
        """How many tabs are ahead."""
        with self._moved:
            if time.monotonic() - self._began > self._turn_seconds:
                self._become(sorted(self._tabs, key=lambda each: each == self._tabs[0]))
            return [*dict.fromkeys(self._tabs)].index(tab)

    def _become(self, tabs: list[Hashable]) -> None:
        if tabs[:1] != self._tabs[:1]:
            self._began = time.monotonic()
        self._tabs = tabs
        self._moved.notify_all()


LINE = Line()
