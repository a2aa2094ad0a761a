"""Taking a file from the browser, within the host's limits."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from rrpolicy.errors import InputError
from rrpolicy.notes import Note
from rrpolicy.text.wording import say
from rrpolicy.ui import server
from rrpolicy.ui.elements import md, text
from rrpolicy.ui.visitor import hold
from rrpolicy.ui.waiting import in_turn


def uploader(
    label: str, key: str, take: Callable[[str, bytes], None], most_mb: int = 0, **options: Any
) -> None:
    """Hands its file over once, and is then empty again. The file stays while it waits in line."""
    counter, limit = f"uploads-{key}", server.upload_limit_mb()
    taken = st.session_state.get(counter, 0)
    options |= {"key": f"{counter}-{taken}", "max_upload_size": min(most_mb or limit, limit)}
    if (file := st.file_uploader(label, **options)) is None:
        if refusal := st.session_state.pop(f"{counter}-refused", None):
            st.error(md(say(refusal)))
        return

    def release() -> None:
        st.session_state[counter] = taken + 1
        server.release_upload(file.file_id)

    try:
        hold(file, file.size)
        with in_turn(text("app.reading", name=file.name)):
            take(file.name, file.getvalue())
    except InputError as error:
        refusal = [Note("app.not_read", name=file.name), *error.notes]
        st.session_state[f"{counter}-refused"] = refusal
    except Exception:
        # Not a run that was cut short, which leaves the file for the next one.
        release()
        raise
    release()
    st.rerun()
