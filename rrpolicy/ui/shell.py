"""What surrounds every page: navigation, the address, the offer of a sample, and errors."""

import json
import logging
import warnings
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from typing import Any
from urllib.parse import urlencode

import streamlit as st

from rrpolicy.api.study import load_sample
from rrpolicy.errors import DataWarning, InputError
from rrpolicy.report.blocks import BLOCK_CSS, packaged_text
from rrpolicy.results.checks import open_problems
from rrpolicy.settings.link import query_of, with_query
from rrpolicy.settings.setup import Setup
from rrpolicy.settings.study_file import (
    APP_FOLDER,
    SAMPLE_FOLDER,
    SAMPLES,
    SampleStudy,
    sample_file,
    study_from_toml,
)
from rrpolicy.ui import controls, history, rule_settings, server, store, visitor
from rrpolicy.ui.elements import md, script, tracking_widgets
from rrpolicy.ui.workspace import Workspace, current, open_workspace

# Once the sliders rest: it slows the redraw, and browsers limit how often it may be done.
_REPLACE_QUERY = """clearTimeout(window.rrpolicyAddress);
window.rrpolicyAddress = setTimeout(
  () => history.replaceState({}, "", location.pathname + query), 250);"""


def _follow_link() -> None:
    """Only a tab's first address is a link: the back button must not undo the sliders. It never
    replaces work unasked."""
    link = st.session_state.setdefault("link", st.query_params.to_dict())
    if "sample" not in link or link == _query():
        return _drop_link()
    if visitor.work().sizes:
        st.info("This address holds a sample with settings of its own. Your work is shown instead.")
        with st.container(horizontal=True):
            st.button("Keep my work", on_click=_drop_link)
            if not st.button("Open the link in its place"):
                return None
    try:
        _open_sample(link)
    except InputError as error:
        _drop_link()
        raise InputError(f"The link cannot be opened. {error}") from None
    _drop_link()
    st.rerun()


def _open_sample(link: Mapping[str, str]) -> None:
    kept, study = visitor.work().kept, load_sample(link["sample"])
    open_workspace(study.frame, with_query(study.setup, link)).starting = study.setup.priorities
    kept.pop("draft", None)


def _write_address(page: str) -> None:
    """`st.query_params` would add a step to the browser's history for each move of a slider."""
    query = urlencode(st.session_state["link"] or _query(), safe=":,")
    address = json.dumps(f"?{query}" if query else "")
    # A change of page clears the address, and its name here makes this run again.
    script(f"/*{hash(page)}*/ const query = {address}; {_REPLACE_QUERY}")


def _drop_link() -> None:
    st.session_state["link"] = {}


def _query() -> dict[str, str]:
    """Empty unless the study is a sample."""
    if (workspace := current()) is None:
        return {}
    setup = workspace.setup
    for name, sample in _samples().items():
        if (setup.data, setup.joined) == (sample.data, None):
            return query_of(name, setup, sample)
    return {}


@cache
def _samples() -> dict[str, Setup]:
    files = {sample.name: SAMPLE_FOLDER / f"{sample.name}.toml" for sample in SAMPLES}
    return {name: study_from_toml(file.read_bytes()) for name, file in files.items()}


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
# By the second click of a double one, another button can stand where the first was.
_SINGLE_CLICKS = """window.rrpolicyClicks ??= !addEventListener("click", event => {
  if (event.detail > 1 && event.target.closest(".stButton, .stFormSubmitButton")
    && !event.target.closest(".st-key-undo")) event.stopPropagation();
}, true);"""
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
        f"<style>{_CSS}</style><script>{_CLOSE_SIDEBAR};{_SINGLE_CLICKS}</script>",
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
                history.offer_undo()
            with guarded():
                _follow_link()
        if workspace and workspace.cost_was_in:
            rule_settings.ask_for_cost(workspace)
            st.stop()
        _write_address(question)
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
    if topics := [check.topic for check in open_problems(workspace.analysis)]:
        found = md(workspace.say("misleading", topics=topics))
        st.warning(f"**These results may mislead.** {found}", icon=":material/warning:")
        link("data", "Settle it on the Data page")


def credit(workspace: Workspace) -> None:
    st.caption(f"**{workspace.title}.** {md(workspace.setup.credit)}")


def offer_samples() -> None:
    clicked = None
    for column, sample in zip(st.columns(len(SAMPLES)), SAMPLES, strict=True):
        first = sample is SAMPLES[0] and current() is None
        if column.button(sample.button, type="primary" if first else "secondary", width="stretch"):
            clicked = sample
        column.caption(sample.blurb)
    if clicked and _has_own_data():
        _ask_to_replace(clicked)
    elif clicked:
        _open_sample({"sample": clicked.name})
        st.rerun()


def _has_own_data() -> bool:
    draft, workspace = visitor.work().kept.get("draft"), current()
    files = [upload.file for upload in draft.uploads.values()] if draft else []
    files += [workspace.setup.data] if workspace else []
    return bool(draft and draft.saved) or not all(sample_file(f.name, f.digest) for f in files)


@st.dialog("Replace your own data with a sample?")
def _ask_to_replace(sample: SampleStudy) -> None:
    st.markdown(
        "The sample takes the place of your upload and its settings. Undo brings them back."
    )
    with st.container(horizontal=True):
        kept, replaced = st.button("Keep my data", type="primary"), st.button("Open the sample")
    with guarded():
        if replaced:
            _open_sample({"sample": sample.name})
        if kept or replaced:
            st.rerun()


def link(name: str, label: str) -> None:
    st.page_link(_page(name), label=label, icon=":material/arrow_forward:")


def _page(name: str) -> Any:
    return st.Page(APP_FOLDER / "pages" / f"{name}.py", title=PAGES[name], default=name == "home")


def _navigation() -> Any:
    try:
        server.prepare()
        store.shared_store()
    except InputError as error:
        st.error(md(error))
        st.stop()
    # The pages show these notes. The server's terminal must not get a visitor's data.
    warnings.filterwarnings("ignore", category=DataWarning)
    st.set_page_config(layout="wide", page_icon=_ICON)
    return st.navigation([_page(name) for name in PAGES], position="top")
