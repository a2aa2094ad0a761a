"""A file input whose file outlives the tab, within the host's limits."""

from collections.abc import Callable
from typing import Any

import pandas as pd
import streamlit as st

from rrpolicy.errors import InputError
from rrpolicy.ui import server, visitor
from rrpolicy.ui.elements import md

# A table comes with its file's bytes and its columns' profiles.
_TIMES_THE_TABLE = 2


def uploader(
    label: str, take: Callable[[str, bytes], None], most_mb: int = 0, **options: Any
) -> None:
    """Hands its file over once, and is then empty again."""
    counter, limit = f"uploads-{label}", server.upload_limit_mb()
    taken = st.session_state.get(counter, 0)
    options |= {"key": f"{counter}-{taken}", "max_upload_size": min(most_mb or limit, limit)}
    if (file := st.file_uploader(label, **options)) is None:
        if refusal := st.session_state.pop(f"{counter}-refused", None):
            st.error(md(refusal))
        return
    with st.spinner(f"Reading {md(file.name)}"):
        try:
            # Before it is read, which takes more.
            visitor.hold(file, file.size)
            take(file.name, file.getvalue())
        except InputError as error:
            st.session_state[f"{counter}-refused"] = f"'{file.name}' was not read. {error}"
        finally:
            st.session_state[counter] = taken + 1
            server.release_upload(file.file_id)
    st.rerun()


def hold_table(frame: pd.DataFrame) -> None:
    visitor.hold(frame, _TIMES_THE_TABLE * float(frame.memory_usage(deep=True).sum()))
