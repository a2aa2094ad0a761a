"""Each browser's work, held in memory for as long as the host allows, and as there is room."""

import gc
import threading
import weakref
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from typing import Any

from rrpolicy.errors import InputError
from rrpolicy.settings.hosting import Hosting

_MOST_LAPSED = 10_000


@dataclass(eq=False)
class Work:
    """What all of one browser's tabs share. `tabs` says when each session was last connected.

    `sizes` has the bytes of each large thing that is still in memory, by its `id`. Work has
    `lapsed` if it was dropped for its age, and the visitor has not been told yet.
    """

    kept: dict[str, Any] = field(default_factory=dict)
    sizes: dict[int, float] = field(default_factory=dict)
    tabs: dict[str, float] = field(default_factory=dict)
    last_seen: float = 0.0
    lapsed: bool = False

    def forget(self) -> None:
        self.kept, self.sizes = {}, {}


class Store:
    def __init__(self, hosting: Hosting) -> None:
        self.hosting = hosting
        self.last_run = 0.0
        self._works: dict[Hashable, Work] = {}
        self._lock = threading.Lock()

    def visit(self, browser: Hashable, tab: str, now: float, otherwise: Work) -> Work:
        with self._lock:
            work = self._works.setdefault(browser, otherwise)
            work.tabs[tab] = work.last_seen = self.last_run = now
            return work

    def hold(self, work: Work, thing: object, size: float) -> None:
        """Count so many bytes against the limit for as long as `thing` exists, or refuse."""
        limit, sizes = self.hosting.max_memory_mb * 2**20, work.sizes
        if id(thing) in sizes:
            return
        if size > limit:
            raise InputError(
                f"This needs about {size / 2**20:,.0f} MB of memory, and the server allows "
                f"{limit / 2**20:,.0f} MB for all visitors together. Use fewer rows or columns, "
                "or ask whoever runs it to raise the limit."
            )
        if self.held() + size > limit:
            # What was just replaced may only be waiting to be collected.
            gc.collect()
        with self._lock:
            if self.held() + size > limit:
                raise InputError(
                    "The server is full: visitors' work takes all the memory that it allows. "
                    "Nothing of yours was lost. Try again later, forget data that you no longer "
                    "need, or ask whoever runs it to raise the limit."
                )
            sizes[id(thing)] = size
            weakref.finalize(thing, sizes.pop, id(thing), None)

    def held(self) -> float:
        return sum(sum([*work.sizes.values()]) for work in [*self._works.values()])

    def sweep(self, now: float, is_connected: Callable[[str], bool], grace: float) -> list[str]:
        """Drop the work that has been left too long. Gives the tabs whose sessions should end:
        those gone for `grace` seconds, or with no work to come back to."""
        ended = []
        with self._lock:
            for work in self._works.values():
                for tab in filter(is_connected, [*work.tabs]):
                    work.tabs[tab] = work.last_seen = now
                if now - work.last_seen > 3600 * self.hosting.keep_hours:
                    work.lapsed |= bool(work.sizes)
                    work.forget()
                wait = grace if work.sizes else 0
                gone = [tab for tab, seen in work.tabs.items() if now - seen > wait]
                work.tabs = {tab: seen for tab, seen in work.tabs.items() if tab not in gone}
                ended += gone
            lapsed = {*[key for key, work in self._works.items() if work.lapsed][-_MOST_LAPSED:]}
            self._works = {
                key: work
                for key, work in self._works.items()
                if work.kept or work.tabs or key in lapsed
            }
        return ended
