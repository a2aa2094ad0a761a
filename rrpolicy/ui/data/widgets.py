"""Widgets that read and write the form, and the cleaning log with its fixes."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import streamlit as st

from rrpolicy.notes import Note
from rrpolicy.study.miscoding import Fix
from rrpolicy.text.wording import Wording, say
from rrpolicy.ui.data.draft import Draft
from rrpolicy.ui.data.form import NO_ROLE, Form
from rrpolicy.ui.elements import attempt, bound, bullets, md

_GUESSED = ("treatment", "control", "design", "unit", "baseline", "follow_up")
_ROWS_IN_VIEW, _ROW_PIXELS = 9, 35


def table_height(rows: int) -> int:
    return _ROW_PIXELS * (min(max(rows, 1), _ROWS_IN_VIEW) + 1) + 3


def marked(label: str, is_guess: bool) -> str:
    return say("data.guess", label=label) if is_guess else label


@dataclass(frozen=True)
class Fields:
    draft: Draft
    form: Form

    def set(self, field: str, value: Any) -> None:
        self.form.set(field, value)
        self.draft.refused = None

    def set_all(self, answers: Mapping[str, Any]) -> None:
        for field, value in answers.items():
            self.set(field, value)

    def give(self, names: Sequence[str], role: str | None) -> None:
        self.draft.refused = None
        attempt(self.form.give, names, role or NO_ROLE)

    def set_for(self, field: str, column: Any, value: Any) -> None:
        self.form.set_for(field, column, value)
        self.draft.refused = None

    def widget(
        self,
        widget: Callable[..., Any],
        label: str,
        name: str,
        value: Any,
        save: Callable[[Any], None] | None = None,
        **options: Any,
    ) -> Any:
        """By default, changes go to the field called `name`."""
        if name in _GUESSED:
            label = marked(label, self.form.is_guess(name))
        save = save or partial(self.set, name)
        return bound(widget, label, self.draft.key(name), value, save, **options)

    def any_column(
        self,
        label: str,
        name: str,
        value: Any,
        save: Callable[[Any], None] | None = None,
        **options: Any,
    ) -> None:
        columns = self.form.columns
        is_combined = value in columns and value not in columns.profiles
        offered = [value, *columns.names] if is_combined else columns.names
        options |= {"options": offered, "format_func": columns.title, "index": None}
        options["placeholder"] = say("data.choose_column")
        self.widget(st.selectbox, label, name, value if value in columns else None, save, **options)

    def choice(self, label: str, field: str, choices: Mapping[Any, str], **options: Any) -> None:
        self.widget(st.radio, label, field, self.form[field], names=choices, **options)

    def checkbox(self, label: str, field: str, **options: Any) -> None:
        self.widget(st.checkbox, label, field, self.form[field], **options)


def list_entries(form: Form, entries: Mapping[str, str]) -> None:
    if entries:
        lines = [f"**{md(form.columns.title(n))}**: {md(text)}" for n, text in entries.items()]
        with st.container(height=160 if len(lines) > 6 else "content", border=False):
            st.caption("  \n".join(lines))


_WARNINGS_IN_VIEW = 4


def for_form(notes: Sequence[Note], form: Form, ids: Sequence[str | None]) -> list[Note]:
    """The notes as they bear on these roles.

    The reader warns about every column, and its doubts about codes give way to the study's.
    """
    used = {*form.used(), *(row_filter.column for row_filter in form["filters"])}
    used |= {None, *ids}
    left = [note for note in notes if note.code == "codes_left" and note.level == "warning"]
    return codes_warning(form, {str(note.column): note.values["codes"] for note in left}) + [
        note if note.column in used or note.fix else note.at("info")
        for note in notes
        if note.code not in ("suspect_codes", "folded.suspect_codes", "codes_left")
    ]


def codes_warning(form: Form, codes: Mapping[str, list[Any]]) -> list[Note]:
    """One warning for the unmarked codes of all columns, if there are any."""
    found = [
        Note("codes_in", codes=form.columns.shown(name, new), label=form.columns.title(name))
        for name, new in codes.items()
    ]
    fix = {"missing_codes": {name: (*form.codes(name), *new) for name, new in codes.items()}}
    return [Note("unmarked_codes", "warning", found=found, fix=fix)] if found else []


def offer_fixes(
    notes: Sequence[Note], say: Wording, key: str, apply: Callable[[list[Fix]], None]
) -> None:
    """A button for each note that says what its fix does, and one for all missing codes."""
    offers: dict[Note, list[Fix]] = {}
    for note in notes:
        if note.fix:
            action = note.values.get("action", Note("fix.missing_codes"))
            offers.setdefault(action, []).append(note.fix)
    for action, fixes in offers.items():
        if st.button(md(say(action)), key=f"{key}-{action!r}"):
            apply(fixes)


def show_log(
    notes: Sequence[Note],
    say: Wording,
    title: str,
    apply: Callable[[list[Fix]], None] | None = None,
) -> None:
    """`title` is the code of a message that counts the notes."""
    warnings = [note for note in notes if note.level == "warning"]
    if warnings:
        # A button must not change what the visitor cannot see.
        shown = [n for i, n in enumerate(warnings) if i < _WARNINGS_IN_VIEW or n.fix]
        rest = len(warnings) - len(shown)
        more = [say("data.more_warnings", count=rest)] if rest else []
        st.warning("\n\n".join([bullets(map(say, shown)), *more]))
        if apply:
            offer_fixes(shown, say, "data-log-fix", apply)
    with st.expander(say(title, count=len(notes))):
        ordered = [*warnings, *(note for note in notes if note.level != "warning")]
        st.markdown(bullets(map(say, ordered)) or say("data.empty_log"))
