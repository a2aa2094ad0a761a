"""All that the app needs of Streamlit beyond its documented interface.

`prepare` refuses a version in which any of it has moved, since a promise would fail unseen.
"""

import os
import socket
import threading
from functools import cache
from pathlib import Path
from pkgutil import resolve_name
from typing import Any

import pyarrow as pa
import streamlit as st
from threadpoolctl import threadpool_limits

from rrpolicy import capacity, memory
from rrpolicy.errors import InputError
from rrpolicy.notes import Note

_RELIED_ON = (
    "starlette.formparsers:MultiPartParser.spool_max_size",
    "streamlit.config:is_manually_set",
    "streamlit.config:set_option",
    "streamlit.net_util:get_external_ip",
    "streamlit.net_util:get_internal_ip",
    "streamlit.runtime:Runtime.close_session",
    "streamlit.runtime:Runtime.is_active_session",
    "streamlit.runtime:Runtime.stopped",
    "streamlit.runtime.memory_uploaded_file_manager:MemoryUploadedFileManager.remove_file",
    "streamlit.runtime.scriptrunner:get_script_run_ctx",
)
_UPLOAD_LIMIT = "server.maxUploadSize"


@cache
def prepare() -> None:
    """Stop Streamlit from asking outside hosts for this computer's addresses and from writing
    uploads to disk, and keep each computation to one core."""
    for name in _RELIED_ON:
        try:
            resolve_name(name)
        except (ImportError, AttributeError):
            lacking = Note("app.streamlit_lacks", version=st.__version__, name=name)
            raise InputError(lacking) from None
    network = resolve_name("streamlit.net_util")
    network.get_external_ip, network.get_internal_ip = lambda: None, socket.gethostname
    # Past this size an upload moves to a temporary file. Zero means never.
    resolve_name("starlette.formparsers:MultiPartParser").spool_max_size = 0
    _use_one_core()


def _use_one_core() -> None:
    """So that one visitor's fit leaves the others a core."""
    os.environ["OMP_NUM_THREADS"] = "1"  # For the libraries that are not loaded yet.
    pa.set_cpu_count(1)
    # threadpoolctl keeps the thread that asks, and a visitor's thread holds their data.
    (asking := threading.Thread(target=threadpool_limits, args=(1,))).start()
    asking.join()


def limit_uploads() -> None:
    """To the host's own limit, the largest file that can be read, or the largest that leaves room
    for its table. That is not in the packaged settings, because those would override the host's."""
    config = resolve_name("streamlit.config")
    room = memory.allowance.limit / (1 + memory.TIMES_THE_TABLE)
    most = max(1, int(min(capacity.FILE_BYTES, room) / 2**20))
    if not config.is_manually_set(_UPLOAD_LIMIT) or upload_limit_mb() > most:
        config.set_option(_UPLOAD_LIMIT, most)


def upload_limit_mb() -> int:
    return st.get_option(_UPLOAD_LIMIT)


def is_serving() -> bool:
    return st.runtime.exists() and not _event_loop().is_closed()


def runs_whole_app() -> bool:
    """Whether the server was started on app.py, and not on one page."""
    return Path(_context().main_script_path).name == "app.py"


def session_id() -> str:
    return _context().session_id


def is_connected(session: str) -> bool:
    return st.runtime.get_instance().is_active_session(session)


def close_if_disconnected(session: str) -> None:
    """Its widgets hold the visitor's data. Streamlit would keep it until another visitor left."""
    runtime: Any = st.runtime.get_instance()
    _event_loop().call_soon_threadsafe(
        lambda: is_connected(session) or runtime.close_session(session)
    )


def release_upload(file_id: str) -> None:
    """Streamlit would otherwise hold the bytes of every upload until the session ends."""
    _context().uploaded_file_mgr.remove_file(session_id=session_id(), file_id=file_id)


def _event_loop() -> Any:
    stopped: Any = st.runtime.get_instance().stopped
    return stopped.get_loop()


def _context() -> Any:
    return resolve_name("streamlit.runtime.scriptrunner:get_script_run_ctx")()
