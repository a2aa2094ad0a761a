"""What surrounds every page: navigation, the title, the offer of a sample, and error handling."""

import logging
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

import streamlit as st

from rrpolicy.errors import DataWarning, InputError
from rrpolicy.report.blocks import BLOCK_CSS
from rrpolicy.results.checks import open_problems
from rrpolicy.settings.samples import APP_FOLDER, SAMPLES
from rrpolicy.study import load_sample
from rrpolicy.templates import packaged_text
from rrpolicy.ui import address, controls, housekeeping, server, visitor
from rrpolicy.ui.elements import md, tracking_widgets
from rrpolicy.ui.workspace import Workspace, current, open_workspace

PAGES = {
    "home": "Home",
    "data": "Data",
    "priorities": "Priorities",
    "rank": "Rank",
    "compare": "Compare",
    "targeting": "Targeting",
    "tradeoffs": "Trade-offs",
    "report": "Report",
    "learn": "Learn",
}
_CSS = packaged_text("ui/page.css") + BLOCK_CSS
# Drawn here, because the browser would fetch a named icon from another host.
_ICON = """<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16" fill="#1F83C3">
<path d="M1 4h14v2H1zM1 10h14v2H1z"/><circle cx="11" cy="5" r="3"/><circle cx="5" cy="11" r="3"/>
</svg>"""
# On a phone the list of pages covers the page, and Streamlit leaves it open.
_CLOSE_SIDEBAR = """document.onclick = event => {
  if (innerWidth < 768 && event.target.closest('[data-testid="stSidebarNavLink"]'))
    document.querySelector('[data-testid="stSidebarCollapseButton"] button')?.click();
}"""
_navigated: ContextVar[bool] = ContextVar("navigated", default=False)


def run_app() -> None:
    chosen = _navigation()
    token = _navigated.set(True)
    try:
        chosen.run()
    finally:
        _navigated.reset(token)


@contextmanager
def page(question: str, about_study: bool = True) -> Iterator[None]:
    """Wraps a page's body, whose title is the question that it answers.

    Where the page is `about_study`, the title marks synthetic data: a phone hides the sidebar.
    """
    if not _navigated.get():
        # On a new server, Streamlit runs a page that is opened by address without app.py.
        _navigation()
        if server.runs_whole_app():
            run_app()
            st.stop()
    st.html(
        f"<style>{_CSS}</style><script>{_CLOSE_SIDEBAR}</script>",
        unsafe_allow_javascript=True,
    )
    visitor.arrive()
    workspace = current()
    synthetic = about_study and workspace is not None and workspace.setup.synthetic
    st.title(f"{question} :gray-badge[Synthetic data]" if synthetic else question, anchor=False)
    with tracking_widgets(question), guarded():
        with st.container(key="notices"):
            visitor.tell_of_lapse()
            with guarded():
                address.follow_link()
        address.show(question)
        yield


@contextmanager
def guarded() -> Iterator[None]:
    """Shows an error in place of the rest of a block, and never a traceback."""
    try:
        yield
    except InputError as error:
        st.error(md(error))
    except MemoryError:
        st.error("The computer ran out of memory. Use fewer rows or covariates.")
    except Exception:
        logging.getLogger("rrpolicy").exception("A page failed")
        st.error(
            "This could not be worked out, through a fault in rrpolicy. Your data and settings "
            "are kept. The terminal that runs the app has the details."
        )


def require_study(sliders: bool = True, rank: bool = True) -> Workspace:
    """The current study, with its controls in the sidebar. Without one, offer the samples."""
    workspace = current()
    if workspace is None:
        st.info("No data yet. Start with a sample, or upload your own survey.")
        offer_samples()
        link("data", "Upload your own survey")
        st.stop()
    controls.sidebar(workspace, sliders, rank)
    warn_of_problems(workspace)
    return workspace


def warn_of_problems(workspace: Workspace) -> None:
    if topics := [check.topic for check in open_problems(workspace.fit)]:
        found = md(workspace.say("misleading", topics=topics))
        st.warning(f"**These results may mislead.** {found}", icon=":material/warning:")
        link("data", "Settle it on the Data page")


def credit(workspace: Workspace) -> None:
    st.caption(
        f"**{md(workspace.say(workspace.setup.display_title))}.** {md(workspace.setup.credit)}"
    )


def offer_samples() -> None:
    clicked = None
    for column, sample in zip(st.columns(len(SAMPLES)), SAMPLES, strict=True):
        first = sample is SAMPLES[0] and current() is None
        if column.button(sample.button, type="primary" if first else "secondary", width="stretch"):
            clicked = sample
        column.caption(sample.blurb)
    if clicked is not None:
        study = load_sample(clicked.name)
        open_workspace(study.frame, study.setup)
        st.rerun()


def link(name: str, label: str) -> None:
    st.page_link(_page(name), label=label, icon=":material/arrow_forward:")


def _page(name: str) -> Any:
    return st.Page(APP_FOLDER / "pages" / f"{name}.py", title=PAGES[name], default=name == "home")


def _navigation() -> Any:
    try:
        server.prepare()
        housekeeping.start()
    except InputError as error:
        st.error(md(error))
        st.stop()
    # The pages show these notes. The server's terminal must not get a visitor's data.
    warnings.filterwarnings("ignore", category=DataWarning)
    st.set_page_config(layout="wide", page_icon=_ICON)
    return st.navigation([_page(name) for name in PAGES], position="top")
