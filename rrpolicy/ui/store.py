"""The server's one store of work, and the thread that clears it and gives memory back."""

import ctypes
import gc
import logging
import sys
import threading
import time
import weakref
from collections.abc import Callable, Hashable
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cache
from typing import Any

import pyarrow as pa
import streamlit as st

from rrpolicy import memory
from rrpolicy.settings.hosting import Hosting
from rrpolicy.ui import server

_MOST_LAPSED = 10_000


@dataclass(eq=False)
class Work:
    """What all of one browser's tabs share. `tabs` says when each session was last connected.

    `sizes` has the bytes of each large thing that is still in memory, by its `id`. Work has
    `lapsed` if it was dropped for its age, and the visitor has not been told yet. It is
    `findable` once the browser has shown that it keeps the key.
    """

    kept: dict[str, Any] = field(default_factory=dict)
    sizes: dict[int, float] = field(default_factory=dict)
    tabs: dict[str, float] = field(default_factory=dict)
    last_seen: float = 0.0
    lapsed: bool = False
    findable: bool = False

    def forget(self) -> None:
        self.kept, self.sizes = {}, {}


class Store:
    def __init__(self, hosting: Hosting) -> None:
        self.hosting = hosting
        self.allowance = memory.Allowance(hosting.max_memory_mb * 2**20, self.held)
        self.last_run = 0.0
        self._works: dict[Hashable, Work] = {}
        self._lock = threading.Lock()

    def __contains__(self, browser: Hashable) -> bool:
        return browser in self._works

    def visit(self, browser: Hashable, tab: str, now: float, otherwise: Work) -> Work:
        with self._lock:
            work = self._works.setdefault(browser, otherwise)
            work.tabs[tab] = work.last_seen = self.last_run = now
            return work

    def hold(self, work: Work, thing: object, size: float) -> None:
        """Count so many bytes against the limit for as long as `thing` exists, or refuse."""
        if (more := size - work.sizes.get(id(thing), 0)) <= 0:
            return
        with self._lock:
            self.allowance.check(more)
            work.sizes[id(thing)] = size
            weakref.finalize(thing, work.sizes.pop, id(thing), None)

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
                keep = 3600 * self.hosting.keep_hours
                if now - work.last_seen > (keep if work.findable else min(keep, grace)):
                    work.lapsed |= work.findable and bool(work.sizes)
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


_SWEEP_SECONDS = 1
# Collect twice after a session is told to end, since its last run may still hold its data.
_CLOSING_SECONDS = (0.5, 3.5)
# A connection that comes back this soon resumes its tab just as it was.
_GRACE_SECONDS = 60
_starting = threading.Lock()


def shared_store() -> Store:
    with _starting:
        return _started()


@cache
def _started() -> Store:
    store = Store(Hosting.from_environment())
    if server.is_serving():
        memory.allowance = store.allowance
        threading.Thread(target=_sweep_for_ever, args=(store,), daemon=True).start()
    return store


def _sweep_for_ever(store: Store) -> None:
    # Past its own limit, Streamlit hides a session without freeing it.
    grace = min(_GRACE_SECONDS, st.get_option("server.disconnectedSessionTTL") / 2)
    collected, ended_at = time.time(), 0.0
    while True:
        time.sleep(_SWEEP_SECONDS)
        now = time.time()
        if any(collected < ended_at + wait <= now for wait in _CLOSING_SECONDS) or (
            collection_is_due(now - collected, now - store.last_run)
        ):
            _give_memory_back()
            collected = time.time()
        if not server.is_serving():
            return
        try:
            for session in store.sweep(time.time(), server.is_connected, grace):
                server.close_if_disconnected(session)
                ended_at = time.time()
        except Exception:
            logging.getLogger("rrpolicy").exception("Visitors' data could not be cleared")


def collection_is_due(seconds_since_last: float, quiet_seconds: float) -> bool:
    """Collecting garbage halts the server for a moment, so it waits for sliders to rest, up to a
    minute. Streamlit would do it after every run."""
    return seconds_since_last > (10 if quiet_seconds > 3 else 60)


def _give_memory_back() -> None:
    gc.collect()
    pa.default_memory_pool().release_unused()
    if sys.platform == "linux":
        # glibc keeps freed memory for itself unless asked; other C libraries lack the call.
        with suppress(AttributeError, OSError):
            ctypes.CDLL(None).malloc_trim(0)
