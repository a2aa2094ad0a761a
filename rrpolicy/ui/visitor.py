"""Find this browser's work, by a random key in a cookie, and forget it on request."""

import re
import secrets
import time

import streamlit as st

from rrpolicy.ui import housekeeping, server
from rrpolicy.ui.elements import script
from rrpolicy.ui.store import Work

_COOKIE, _KEY = "rrpolicy_work", re.compile(r"[\w-]{43}", re.ASCII)
# The server's own limit decides when work goes, so the cookie need only outlast that.
_REMEMBER = """document.cookie = "{cookie}={key}; path=/; max-age=31536000; samesite=strict"
  + (location.protocol === "https:" ? "; secure" : "");
window.rrpolicyTabs ??= new BroadcastChannel("rrpolicy");
rrpolicyTabs.onmessage = () => location.replace(location.pathname);"""
# A tab's session refers to the data until the tab has left it.
_RELOAD_ALL = """new BroadcastChannel("rrpolicy").postMessage("forget");"""


def work() -> Work:
    return st.session_state["work"]


def arrive() -> None:
    """At the top of every page."""
    state, store = st.session_state, housekeeping.start()
    if "browser-key" not in state:
        key = st.context.cookies.get(_COOKIE)
        known = isinstance(key, str) and _KEY.fullmatch(key)
        state["browser-key"] = key if known else secrets.token_urlsafe(32)
    # Cookies also go to pages on other ports of the same host, which must not get the work.
    browser = st.context.headers.get("Origin"), state["browser-key"]
    state["work"] = store.visit(
        browser, server.session_id(), time.time(), state.get("work", Work())
    )
    forgot = state.pop("forgot", False)
    script(_REMEMBER.format(cookie=_COOKIE, key=state["browser-key"]) + _RELOAD_ALL * forgot)


def tell_of_lapse() -> None:
    if work().lapsed and not work().sizes:
        st.warning(
            f"Your earlier work was forgotten, since this server keeps it for {_keeping()} after "
            "you leave. If you saved a study file, upload it with its data on the Data page."
        )
        st.button("Dismiss", "lapsed", on_click=setattr, args=(work(), "lapsed", False))
    else:
        work().lapsed = False


def hold(thing: object, size: float) -> None:
    """Raises `InputError` if the server has no room for so many more bytes."""
    housekeeping.start().hold(work(), thing, size)


def forget_button() -> None:
    def forget() -> None:
        work().forget()
        st.session_state["forgot"] = True

    st.caption(
        f"This browser gets your work back for {_keeping()} after you leave, while the app runs. "
        "To keep it for longer, save the study file on Report."
    )
    st.button("Forget my data", on_click=forget, icon=":material/delete:")


def _keeping() -> str:
    hours = housekeeping.start().hosting.keep_hours
    amount, unit = (hours, "hour") if hours >= 1 else (60 * hours, "minute")
    return f"{amount:,.4g} {unit}{'s' * (amount != 1)}"
