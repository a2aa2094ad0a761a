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

from rrpolicy.errors import InputError
from rrpolicy.notes import Note
from rrpolicy.settings.hosting import Hosting
from rrpolicy.ui import server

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
            raise InputError(Note("app.too_large", size=size / 2**20, limit=limit / 2**20))
        if self.held() + size > limit:
            # What was just replaced may only be waiting to be collected.
            gc.collect()
        with self._lock:
            if self.held() + size > limit:
                raise InputError(Note("app.server_full"))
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
