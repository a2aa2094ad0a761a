"""Opening a sample, by its button or by a link, and keeping the address a link to it."""

import json
from collections.abc import Mapping
from functools import cache
from urllib.parse import urlencode

import streamlit as st

from rrpolicy.api.study import load_sample
from rrpolicy.errors import InputError
from rrpolicy.notes import Note
from rrpolicy.settings.link import query_of, with_query
from rrpolicy.settings.setup import Setup
from rrpolicy.settings.study_file import (
    SAMPLE_FOLDER,
    SAMPLES,
    SampleStudy,
    sample_file,
    study_from_toml,
)
from rrpolicy.text.wording import say
from rrpolicy.ui import visitor
from rrpolicy.ui.elements import dialog, guarded, script, text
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
        st.info(text("address.ignored"))
        with st.container(horizontal=True):
            st.button(say("address.keep"), on_click=_drop_link)
            if not st.button(say("address.open")):
                return None
    try:
        _open_sample(link)
    except InputError as error:
        _drop_link()
        raise InputError(Note("address.refused"), *error.notes, say=error.say) from None
    _drop_link()
    st.rerun()


def _open_sample(link: Mapping[str, str]) -> None:
    kept, study = visitor.work().kept, load_sample(link["sample"])
    open_workspace(study.frame, with_query(study.setup, link)).starting = study.setup.priorities
    kept.pop("draft", None)


def write_address(page: str) -> None:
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


def offer() -> None:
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


@dialog("replace.question")
def _ask_to_replace(sample: SampleStudy) -> None:
    st.markdown(text("replace.warning"))
    with st.container(horizontal=True):
        kept, replaced = st.button(say("replace.no"), type="primary"), st.button(say("replace.yes"))
    with guarded():
        if replaced:
            _open_sample({"sample": sample.name})
        if kept or replaced:
            st.rerun()
