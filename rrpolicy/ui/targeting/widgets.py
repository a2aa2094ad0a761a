"""One widget for one of a rule's options."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import streamlit as st

from rrpolicy.design.source import label_of
from rrpolicy.results.columns import number_columns
from rrpolicy.ui.elements import bound, md
from rrpolicy.ui.workspace import Workspace

WIDTH = 210


@dataclass(frozen=True)
class OptionWidget:
    """The place of one widget, which shows `value` and passes a new one to `save`."""

    workspace: Workspace
    name: str
    value: Any
    save: Callable[[Any], None]

    @staticmethod
    def of_option(workspace: Workspace, name: str) -> "OptionWidget":
        value = getattr(workspace.setup.targeting, name)
        return OptionWidget(
            workspace, name, value, lambda new: workspace.set_options(**{name: new})
        )

    def draw(self, widget: Callable[..., Any], label: str, **options: Any) -> Any:
        key = self.workspace.key(f"targeting-{self.name}")
        return bound(widget, label, key, self.value, self.save, **{"width": WIDTH, **options})

    def menu(self, label: str, names: Mapping[Any, str], **options: Any) -> Any:
        """A value from a study file is offered too, if the menu lacks it."""
        names = {**names, self.value: names.get(self.value, str(self.value))}
        return self.draw(st.selectbox, label, names=names, **options)

    def amount(self, label: str, least: float = 0.0, **options: Any) -> None:
        scale = {"min_value": least, "max_value": 1e15, "step": 1.0, "format": "%.12g"}
        self.draw(st.number_input, md(label), **scale | options)

    def share(self, label: str, step: float = 1.0, **options: Any) -> None:
        """A slider in per cent, for a value from 0 to 1."""
        percentage = round(100.0 * self.value, 9)
        shown = OptionWidget(
            self.workspace, self.name, percentage, lambda new: self.save(new / 100)
        )
        scale = {"min_value": 0.0, "max_value": 100.0, "step": step, "format": "%.0f%%"}
        shown.draw(st.slider, label, **scale | options)


def column_names(workspace: Workspace, columns: list[str]) -> dict[str, str]:
    return {name: label_of(workspace.study.frame, name) for name in columns}


def number_names(workspace: Workspace) -> dict[str, str]:
    columns = workspace.cached("number-columns", lambda: number_columns(workspace.study))
    return column_names(workspace, columns)
