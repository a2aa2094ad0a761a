"""For a sample, the address holds the settings, so that it can be handed out as a link."""

import json
from functools import cache
from urllib.parse import urlencode

import streamlit as st

from rrpolicy.errors import InputError
from rrpolicy.settings.link import query_of, with_query
from rrpolicy.settings.samples import SAMPLE_FOLDER, SAMPLES
from rrpolicy.settings.setup import Setup
from rrpolicy.settings.study_file import study_from_toml
from rrpolicy.study import load_sample
from rrpolicy.ui import visitor
from rrpolicy.ui.elements import script
from rrpolicy.ui.workspace import current, open_workspace

# Once the sliders rest: it slows the redraw, and browsers limit how often it may be done.
_REPLACE_QUERY = """clearTimeout(window.rrpolicyAddress);
window.rrpolicyAddress = setTimeout(
  () => history.replaceState({}, "", location.pathname + query), 250);"""


def follow_link() -> None:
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
        study = load_sample(link["sample"])
        open_workspace(study.frame, with_query(study.setup, link))
    except InputError as error:
        _drop_link()
        raise InputError(f"The link cannot be opened. {error}") from None
    _drop_link()
    st.rerun()


def show(page: str) -> None:
    """`st.query_params` would add a step to the browser's history for each move of a slider."""
    query = urlencode(st.session_state["link"] or _query(), safe=":,")
    address = json.dumps("?" * bool(query) + query)
    # A change of page clears the address, and its name here makes this run again.
    script(f"/*{hash(page)}*/ const query = {address}; {_REPLACE_QUERY}")


def _drop_link() -> None:
    st.session_state["link"] = {}


def _query() -> dict[str, str]:
    """Empty unless the study is a sample, with its roles as they came."""
    if (workspace := current()) is None:
        return {}
    setup = workspace.setup
    for name, sample in _samples().items():
        if (setup.data, setup.joined, setup.spec) == (sample.data, None, sample.spec):
            return query_of(name, setup, sample)
    return {}


@cache
def _samples() -> dict[str, Setup]:
    files = {sample.name: SAMPLE_FOLDER / f"{sample.name}.toml" for sample in SAMPLES}
    return {name: study_from_toml(file.read_bytes()) for name, file in files.items()}
