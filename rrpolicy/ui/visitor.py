"""This browser's work, found by a random key in a cookie, and its share of the memory."""

import secrets
import time

import pandas as pd
import streamlit as st

from rrpolicy.memory import TIMES_THE_TABLE
from rrpolicy.notes import Note
from rrpolicy.text.wording import say
from rrpolicy.ui import cookies, server
from rrpolicy.ui.elements import dialog, script, text
from rrpolicy.ui.store import Work, shared_store

_COOKIE, _THIS_SERVER = "rrpolicy_work", secrets.token_hex(4)
# Tabs that open together, or that outlast a server, can get a key each, and the cookie keeps one.
# The others follow it unless that would lose work, and only once, since a proxy may drop cookies.
# After "Forget my data" all reload, since a tab's session refers to the data until it has left.
_FOLLOW_OTHER_TABS = """window.rrpolicyTabs ??= new BroadcastChannel("rrpolicy");
const isKept = () => document.cookie.includes(key);
rrpolicyTabs.onmessage = ({data}) => {
  if (data === "forget") location.replace(location.pathname);
  else if (!isKept() && !(hasWork && data === server) && sessionStorage.rrpolicyFollowed !== data) {
    sessionStorage.rrpolicyFollowed = data;
    location.reload();
  }
};
if (isKept()) rrpolicyTabs.postMessage(server);"""
_RELOAD_ALL = """new BroadcastChannel("rrpolicy").postMessage("forget");"""
_REPORT_COOKIE = """export default ({data, setStateValue}) => {
  const timer = setInterval(() => {
    if (!document.cookie.includes(data)) return;
    clearInterval(timer);
    setStateValue("kept", true);
  }, 50);
  return () => clearInterval(timer);
}"""


def work() -> Work:
    return st.session_state["work"]


def arrive() -> None:
    """At the top of every page."""
    state, store = st.session_state, shared_store()
    # Cookies also go to pages on other ports of the same host, which must not get the work.
    origin, own = st.context.headers.get("Origin"), state.get("work", Work())
    known = [key for key in cookies.values(_COOKIE) if (origin, key) in store]
    if "browser-key" not in state:
        state["browser-key"] = known[0] if known else secrets.token_urlsafe(32)
    key = state["browser-key"]
    state["work"] = store.visit((origin, key), server.session_id(), time.time(), own)
    work().findable |= key in known
    # Named by its port, or two servers on one computer would replace each other's keys.
    keep = cookies.setting("${location.port}" + _COOKIE, key)
    about = f'const key = "{key}", server = "{_THIS_SERVER}", hasWork = {int(bool(work().sizes))};'
    reload = _RELOAD_ALL if state.pop("forgot", False) else ""
    script(about + keep + _FOLLOW_OTHER_TABS + reload)
    with st.container(key="cookie"):
        if not work().findable:
            _await_cookie(key)


@st.fragment
def _await_cookie(key: str) -> None:
    """The server sees cookies only as a tab connects, so the page itself tells it of a new one."""

    def found() -> None:
        work().findable = True

    report = st.components.v2.component("cookie", js=_REPORT_COOKIE)
    report(key="cookie-report", data=key, on_kept_change=found)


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


def hold_table(frame: pd.DataFrame) -> None:
    hold(frame, TIMES_THE_TABLE * float(frame.memory_usage(deep=True).sum()))
