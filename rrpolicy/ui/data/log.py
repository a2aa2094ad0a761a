"""The cleaning log: warnings in view, and the rest a click away."""

from collections.abc import Sequence

import streamlit as st

from rrpolicy.design.source import Note
from rrpolicy.tables.notes import counted
from rrpolicy.ui.elements import md

_WARNINGS_IN_VIEW = 4


def show_log(notes: Sequence[Note], title: str) -> None:
    warnings = [note for note in notes if note.level == "warning"]
    if warnings:
        shown, rest = warnings[:_WARNINGS_IN_VIEW], len(warnings) - _WARNINGS_IN_VIEW
        more = f"\n\nThe log below has {counted(rest, 'more warning')}." if rest > 0 else ""
        st.warning(_bullets(shown) + more)
    with st.expander(f"{title} ({counted(len(notes), 'note')})"):
        ordered = [*warnings, *(note for note in notes if note.level != "warning")]
        st.markdown(_bullets(ordered) or "Nothing had to be changed or left out.")


def _bullets(notes: Sequence[Note]) -> str:
    return "\n".join(f"- {md(note.message)}" for note in notes)
