"""This browser's work, found by a random key in a cookie, and the files that it uploads."""

import re
import secrets
import time
from collections.abc import Callable
from typing import Any

import pandas as pd
import streamlit as st

from rrpolicy.errors import InputError
from rrpolicy.notes import Note
from rrpolicy.text.wording import say
from rrpolicy.ui import server
from rrpolicy.ui.elements import dialog, md, script, text
from rrpolicy.ui.store import Work, shared_store

_COOKIE, _KEY = "rrpolicy_work", re.compile(r"[\w-]{43}", re.ASCII)
_FOLLOW_OTHER_TABS = """window.rrpolicyTabs ??= new BroadcastChannel("rrpolicy");
rrpolicyTabs.onmessage = () => location.replace(location.pathname);"""
# A tab's session refers to the data until the tab has left it.
_RELOAD_ALL = """new BroadcastChannel("rrpolicy").postMessage("forget");"""


def work() -> Work:
    return st.session_state["work"]


def arrive() -> None:
    """At the top of every page."""
    state, store = st.session_state, shared_store()
    if "browser-key" not in state:
        key = st.context.cookies.get(_COOKIE)
        known = isinstance(key, str) and _KEY.fullmatch(key)
        state["browser-key"] = key if known else secrets.token_urlsafe(32)
    # Cookies also go to pages on other ports of the same host, which must not get the work.
    browser = st.context.headers.get("Origin"), state["browser-key"]
    own = state.get("work", Work())
    state["work"] = store.visit(browser, server.session_id(), time.time(), own)
    reload = _RELOAD_ALL if state.pop("forgot", False) else ""
    script(set_cookie(_COOKIE, state["browser-key"]) + _FOLLOW_OTHER_TABS + reload)


def set_cookie(name: str, value: str) -> str:
    """JavaScript. The server decides when work goes, so a cookie need only outlast that."""
    return f"""document.cookie = "{name}={value}; path=/; max-age=31536000; samesite=strict"
      + (location.protocol === "https:" ? "; secure" : "");"""


def tell_of_lapse() -> None:
    if work().lapsed and not work().sizes:
        st.warning(text("forget.lapsed", time=_keeping()))
        st.button(say("forget.dismiss"), "lapsed", on_click=setattr, args=(work(), "lapsed", False))
    else:
        work().lapsed = False


def hold(thing: object, size: float) -> None:
    """Raises `InputError` if the server has no room for so many more bytes."""
    shared_store().hold(work(), thing, size)


def forget_button() -> None:
    about = text("forget.about", time=_keeping())
    if st.button(say("forget.button"), help=about, icon=":material/delete:"):
        _ask_to_forget()


@dialog("forget.question")
def _ask_to_forget() -> None:
    st.markdown(text("forget.warning"))
    with st.container(horizontal=True):
        kept, forgot = st.button(say("forget.no"), type="primary"), st.button(say("forget.yes"))
    if forgot:
        work().forget()
        st.session_state["forgot"] = True
    if kept or forgot:
        st.rerun()


def _keeping() -> Note:
    hours = shared_store().hosting.keep_hours
    if hours >= 1:
        return Note("app.hours", count=round(hours, 2))
    return Note("app.minutes", count=round(60 * hours, 2))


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
            st.error(md(say(refusal)))
        return
    with st.spinner(text("app.reading", name=file.name)):
        try:
            # Before it is read, which takes more.
            hold(file, file.size)
            take(file.name, file.getvalue())
        except InputError as error:
            refusal = [Note("app.not_read", name=file.name), *error.notes]
            st.session_state[f"{counter}-refused"] = refusal
        finally:
            st.session_state[counter] = taken + 1
            server.release_upload(file.file_id)
    st.rerun()


def hold_table(frame: pd.DataFrame) -> None:
    hold(frame, _TIMES_THE_TABLE * float(frame.memory_usage(deep=True).sum()))
