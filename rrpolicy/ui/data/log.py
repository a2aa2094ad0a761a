"""The cleaning log: warnings in view, and the rest a click away."""

from collections.abc import Sequence

import streamlit as st

from rrpolicy.notes import Note
from rrpolicy.text.numbers import counted
from rrpolicy.text.wording import Wording
from rrpolicy.ui.data.form import Form
from rrpolicy.ui.elements import md

_WARNINGS_IN_VIEW = 4


def for_form(notes: Sequence[Note], form: Form, join_on: str | None) -> list[Note]:
    """The notes as they bear on these roles.

    The reader warns about every column, and cannot know which codes were since marked as missing.
    """
    used = {*form.used(), *(row_filter.column for row_filter in form["filters"])}
    used |= {None, join_on}
    return [
        note if note.column in used else note.at("info")
        for note in notes
        if note.code not in ("suspect_codes", "folded.suspect_codes")
    ]


def codes_warning(form: Form) -> list[Note]:
    """Empty if no column in use holds an unmarked code."""
    found = [
        Note("codes_in", codes=codes, label=form.columns.title(name))
        for name, codes in form.unhandled_codes().items()
    ]
    return [Note("unmarked_codes", "warning", found=found)] if found else []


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
    return "\n".join(f"- {md(Wording()(note))}" for note in notes)
