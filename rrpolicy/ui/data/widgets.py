"""Widgets that read and write the form."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import streamlit as st

from rrpolicy.errors import InputError
from rrpolicy.ui.data.draft import Draft
from rrpolicy.ui.data.form import NO_ROLE, Form
from rrpolicy.ui.elements import bound, md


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
        try:
            self.form.give(names, role or NO_ROLE)
        except InputError as error:
            st.toast(md(error), icon=":material/warning:", duration="long")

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
        # The value may be several columns combined.
        offered = [value] * (value in columns and value not in columns.profiles) + columns.names
        options |= {"options": offered, "format_func": columns.title, "index": None}
        self.widget(st.selectbox, label, name, value if value in columns else None, save, **options)

    def choice(self, label: str, field: str, choices: Mapping[Any, str], **options: Any) -> None:
        self.widget(st.radio, label, field, self.form[field], names=choices, **options)
