"""What surrounds every page: navigation, undo, links, and the study in use."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

import streamlit as st

from rrpolicy.errors import DataWarning, InputError
from rrpolicy.report.blocks import BLOCK_CSS, packaged_text
from rrpolicy.results.checks import open_problems
from rrpolicy.settings.study_file import APP_FOLDER
from rrpolicy.text.audience import audience, language_names
from rrpolicy.text.wording import say
from rrpolicy.ui import (
    controls,
    cookies,
    cost_question,
    history,
    language,
    samples,
    server,
    store,
    visitor,
)
from rrpolicy.ui.elements import bound, guarded, md, script, text, tracking_widgets
from rrpolicy.ui.waiting import STILL_IN_LINE
from rrpolicy.ui.workspace import Workspace, current

PAGES = (
    "home",
    "data",
    "priorities",
    "rank",
    "compare",
    "targeting",
    "tradeoffs",
    "report",
    "learn",
)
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
_SCRIPTS = ";".join([_CLOSE_SIDEBAR, _SINGLE_CLICKS, STILL_IN_LINE])
_navigated: ContextVar[bool] = ContextVar("navigated", default=False)


def run_app() -> None:
    with language.speaking():
        chosen = _navigation()
        token = _navigated.set(True)
        try:
            chosen.run()
        finally:
            _navigated.reset(token)


@contextmanager
def page(question: str, about_study: bool = True) -> Iterator[None]:
    """Wraps a page's body. Its title is the question that it answers, given as a message's code.

    Where the page is `about_study`, the title marks synthetic data: a phone hides the sidebar.
    """
    with language.speaking():
        if not _navigated.get():
            # On a new server, Streamlit runs a page that is opened by address without app.py.
            _navigation()
            if server.runs_whole_app():
                run_app()
                st.stop()
        st.html(f"<style>{_CSS}</style><script>{_SCRIPTS}</script>", unsafe_allow_javascript=True)
        visitor.arrive()
        workspace, title = current(), text(question)
        if about_study and workspace is not None and workspace.setup.synthetic:
            title += f" :gray-badge[{text('app.synthetic')}]"
        with tracking_widgets(question), guarded():
            with st.container(key="title", horizontal=True, vertical_alignment="center"):
                st.title(title, anchor=False)
                _language_menu()
            with st.container(key="notices"):
                visitor.tell_of_lapse()
                with guarded():
                    history.offer_undo()
                with guarded():
                    samples.follow_link()
            if workspace and workspace.why_ask_cost:
                with guarded():
                    cost_question.ask(workspace)
                st.stop()
            samples.write_address(question)
            yield


def _language_menu() -> None:
    def choose(chosen: str) -> None:
        language.choose(chosen)
        st.session_state["language-chosen"] = True

    reader = audience()
    looks: dict[str, Any] = {"label_visibility": "collapsed", "filter_mode": None, "width": 120}
    label = say("app.language")
    bound(st.selectbox, label, "language", reader.language, choose, language_names(), **looks)
    code = f'document.documentElement.lang = "{reader.tag}";'
    if "language-chosen" in st.session_state:
        code += cookies.setting(language.COOKIE, reader.language)
    script(code)


def require_study(sliders: bool = True, rank: bool = True) -> Workspace:
    """The current study, with its controls in the sidebar. Without one, offer the samples."""
    workspace = current()
    if workspace is None:
        st.info(text("app.no_data"))
        samples.offer()
        link("data", say("app.upload"))
        st.stop()
    controls.sidebar(workspace, sliders, rank)
    warn_of_problems(workspace)
    return workspace


def warn_of_problems(workspace: Workspace) -> None:
    if topics := [check.topic for check in open_problems(workspace.analysis)]:
        found = md(workspace.say("misleading", topics=topics))
        st.warning(f"**{text('app.may_mislead')}** {found}", icon=":material/warning:")
        link("data", say("app.settle"))


def credit(workspace: Workspace) -> None:
    st.caption(f"**{workspace.title}.** {md(workspace.setup.credit)}")


def link(name: str, label: str) -> None:
    st.page_link(_page(name), label=label, icon=":material/arrow_forward:")


def _page(name: str) -> Any:
    file = APP_FOLDER / "pages" / f"{name}.py"
    return st.Page(file, title=say(f"page.{name}"), default=name == "home")


def _navigation() -> Any:
    try:
        server.prepare()
        store.shared_store()
        server.limit_uploads()
    except InputError as error:
        st.error(md(error))
        st.stop()
    # The pages show these notes. The server's terminal must not get a visitor's data.
    warnings.filterwarnings("ignore", category=DataWarning)
    st.set_page_config(layout="wide", page_icon=_ICON)
    return st.navigation([_page(name) for name in PAGES], position="top")
