"""What a visitor sees of slow work: its progress, and their place in line."""

import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from html import escape

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from rrpolicy.progress import Progress
from rrpolicy.text.wording import say
from rrpolicy.ui import server
from rrpolicy.ui.elements import md
from rrpolicy.ui.line import LINE

_PATIENCE_SECONDS = 0.15
# Of the processor's time, so that a slider does not count as heavy because the server is busy.
_HEAVY_SECONDS = 0.25
# Any input would cut a run short while it waits in line, and drop what it was asked to do.
STILL_IN_LINE = """window.rrpolicyLine ??= ["pointerdown", "mousedown", "click", "keydown"].map(
  type => addEventListener(type, event => {
    const own = '.stMainBlockContainer, [data-testid="stSidebarUserContent"]';
    const browsers = ["Tab", "F5"].includes(event.key) || event.ctrlKey || event.metaKey;
    if (browsers || !document.querySelector(".in-line")?.offsetWidth) return;
    if (event.target.closest(own)) event.stopPropagation(), event.preventDefault();
  }, true));"""


@contextmanager
def progress_bar(heavy: bool = False) -> Iterator[Progress]:
    """A progress callback whose bar appears only if the work is slow, and then goes away.

    Work that is `heavy`, or that proves so, waits for its turn at each report. A result may keep
    the callback, which does nothing once the block has ended.
    """
    slot, due, shown = st.empty(), time.monotonic() + _PATIENCE_SECONDS, None
    began, in_line, ended = time.thread_time(), False, False

    def report(share: float, step: str) -> None:
        nonlocal due, shown, in_line
        if ended:
            return
        if not in_line and (heavy or time.thread_time() - began > _HEAVY_SECONDS):
            in_line = True
            leaving.enter_context(LINE.joined(server.session_id()))
        waited = in_line and _wait_in_line(slot)
        # Each update redraws the page, so within one step they are spaced out.
        if waited or share == 0 or shown not in (None, step) or time.monotonic() > due:
            due, shown = time.monotonic() + _PATIENCE_SECONDS, step
            slot.progress(min(max(share, 0.0), 1.0), text=md(step))

    try:
        with ExitStack() as leaving:
            yield report
    finally:
        ended = True
        if shown is not None:
            slot.empty()


@contextmanager
def in_turn(label: str) -> Iterator[None]:
    """A spinner for heavy work that reports no progress. It first waits for its turn."""
    slot = st.empty()
    with LINE.joined(server.session_id()):
        if _wait_in_line(slot):
            slot.empty()
        with st.spinner(label):
            yield


def _wait_in_line(slot: DeltaGenerator) -> bool:
    """Whether it had to. The place is left in `slot`, for the caller to replace."""

    def tell(place: int) -> None:
        words = escape(say("app.in_line", place=place))
        slot.html(f'<div class="in-line" role="status">{words}</div>')

    return LINE.wait(server.session_id(), tell)
