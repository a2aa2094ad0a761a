"""Forget a visitor's data, and give back its memory, soon after they leave.

Streamlit keeps a closed session for two minutes, in case its browser comes back, but discards it
only when some later visitor leaves. Until then the survey would stay in memory.
"""

import ctypes
import gc
import sys
import threading
import time
from contextlib import suppress
from functools import cache
from typing import Any

import pyarrow as pa
from streamlit import runtime

SWEEP_SECONDS = 10


@cache
def start() -> None:
    """Start the sweeper, once for the server."""
    if runtime.exists():
        threading.Thread(target=_sweep_for_ever, name="rrpolicy-sweeper", daemon=True).start()


def _sweep_for_ever() -> None:
    while True:
        time.sleep(SWEEP_SECONDS)
        _discard_expired_sessions()
        # In place of Streamlit's collection after every run, which delays the next slider move.
        gc.collect()
        pa.default_memory_pool().release_unused()
        if sys.platform == "linux":
            # glibc keeps freed memory for itself unless asked; other C libraries lack the call.
            with suppress(AttributeError, OSError):
                ctypes.CDLL(None).malloc_trim(0)


def _discard_expired_sessions() -> None:
    # Streamlit has no public way to do this; a browser test fails if these names change.
    with suppress(AttributeError, RuntimeError):
        sessions: Any = runtime.get_instance()._session_mgr
        with sessions._storage_lock:
            sessions._session_storage._cache.expire()
