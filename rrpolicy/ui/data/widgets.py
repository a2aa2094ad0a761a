"""Widgets that read and write the form."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from typing import Any

import streamlit as st

from rrpolicy.ui.data.draft import Draft
from rrpolicy.ui.data.form import Form
from rrpolicy.ui.elements import bound


@dataclass(frozen=True)
class Fields:
    draft: Draft
    form: Form

    def set(self, field: str, value: Any) -> None:
        self.form.set(field, value)
        self.draft.refused = None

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

    def column(self, label: str, field: str, help: str, placeholder: str = "None") -> None:
        self.any_column(label, field, self.form[field], help=help, placeholder=placeholder)

    def any_column(
        self,
        label: str,
        name: str,
        value: Any,
        save: Callable[[Any], None] | None = None,
        **options: Any,
    ) -> None:
        columns = self.form.columns
        options |= {"options": columns.names, "format_func": columns.title, "index": None}
        self.widget(st.selectbox, label, name, value if value in columns else None, save, **options)

    def columns(self, label: str, field: str, among: list[str], help: str) -> None:
        chosen = list(self.form[field])
        self.widget(
            st.multiselect,
            label,
            field,
            chosen,
            options=list(dict.fromkeys([*among, *chosen])),
            format_func=self.form.columns.title,
            placeholder="None chosen",
            help=help,
            wrap=True,
        )

    def choice(self, label: str, field: str, choices: Mapping[Any, str], **options: Any) -> None:
        self.widget(st.radio, label, field, self.form[field], names=choices, **options)


@contextmanager
def section(title: str, key: str) -> Iterator[bool]:
    """An expander, and whether it is open: a closed one should not be filled."""
    expander = st.expander(title, key=f"data-section-{key}", on_change="rerun")
    with expander:
        yield bool(expander.open)
