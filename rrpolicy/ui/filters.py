"""Tests on columns, for the rows to keep and for who is eligible."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import streamlit as st

from rrpolicy.settings.spec import Filter, as_filter
from rrpolicy.ui.elements import md

_COMPARISONS = {
    "in": "is one of",
    "not in": "is none of",
    "==": "is",
    "!=": "is not",
    "<": "is below",
    "<=": "is at most",
    ">": "is above",
    ">=": "is at least",
    "present": "is not missing",
    "missing": "is missing",
}


def edit_filters(
    lead: str,
    filters: Sequence[Filter],
    save: Callable[[list[Filter]], None],
    columns: Mapping[str, str],
    answers: Callable[[str], Mapping[Any, str]],
    key: str,
) -> None:
    """Lists the `filters`, each after the words `lead`, and offers to add one."""
    for position, each in enumerate(filters):
        with st.container(horizontal=True, vertical_alignment="center"):
            st.markdown(f"{lead} **{md(each)}**")
            others = [other for other in filters if other is not each]
            st.button("Remove", key=f"{key}-{position}", on_click=save, args=(others,))
    left, middle, right = st.columns([3, 2, 3])
    name = left.selectbox(
        lead,
        list(columns),
        None,
        columns.__getitem__,
        f"{key}-column",
        placeholder="Choose a column",
    )
    if name is None:
        return
    comparison = middle.selectbox("Condition", _COMPARISONS, format_func=_COMPARISONS.__getitem__)
    levels = answers(name)
    listed: dict[str, Any] = {
        "options": list(levels),
        "format_func": lambda value: levels.get(value, str(value)),
        "accept_new_options": True,
        "placeholder": "Choose or type",
        "key": f"{key}-value-{name}-{comparison}",
    }
    value: Any = True
    if comparison in ("in", "not in"):
        value = right.multiselect("Values", **listed) or None
    elif comparison in ("==", "!="):
        value = right.selectbox("Value", index=None, **listed)
    elif comparison not in ("present", "missing"):
        value = right.number_input("Value", value=None, format="%g", key=listed["key"])
    if st.button("Add this condition", disabled=value is None):
        save(list(dict.fromkeys([*filters, as_filter((name, comparison, value))])))
        st.rerun()
