"""The server's one store of work, and the thread that clears it and gives memory back."""

import ctypes
import gc
import logging
import sys
import threading
import time
from contextlib import suppress
from functools import cache

import pyarrow as pa
import streamlit as st

from rrpolicy.settings.hosting import Hosting
from rrpolicy.ui import server
from rrpolicy.ui.store import Store

_SWEEP_SECONDS = 1
# A connection that comes back this soon resumes its tab just as it was.
_GRACE_SECONDS = 60
_starting = threading.Lock()


def start() -> Store:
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
    ended: list[str] = []
    collected = time.time()
    while True:
        time.sleep(_SWEEP_SECONDS)
        if ended or collection_is_due(time.time() - collected, time.time() - store.last_run):
            _give_memory_back()
            collected = time.time()
        if not server.is_serving():
            return
        try:
            ended = store.sweep(time.time(), server.is_connected, grace)
            for session in ended:
                server.close_if_disconnected(session)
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
