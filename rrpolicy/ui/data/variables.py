"""The table of variables, in which each is given its role."""

import re
from collections.abc import Mapping, Set
from fnmatch import translate

import pandas as pd
import streamlit as st

from rrpolicy.notes import Note
from rrpolicy.text.wording import say
from rrpolicy.ui.data.form import NO_ROLE, ROLES, Form, role_name
from rrpolicy.ui.data.said import MEASURES
from rrpolicy.ui.data.widgets import Fields, marked, table_height
from rrpolicy.ui.elements import md

# The commonest first, since the last are out of sight.
_MENU = list(dict.fromkeys(["outcomes", "covariates", NO_ROLE, *ROLES]))


def show(fields: Fields) -> None:
    form, key = fields.form, fields.draft.key
    st.header(say("data.variables_header"), anchor=False)
    st.caption(say("data.variables_about"))
    left, right = st.columns(2)
    search = left.text_input(
        say("data.search"),
        key=key("search"),
        placeholder=say("data.search_hint"),
        help=say("data.search_help"),
    )
    roles = {role: say(role_name(role)) for role in _MENU}
    table = form.columns.variables.loc[form.order]
    table = table.assign(role=[*map(form.role_of, table.index)])
    table = table[_matching(table, search, roles)]
    names = table.index.tolist()

    def give_all() -> None:
        fields.give(names, st.session_state[key("bulk")])
        st.session_state[key("bulk")] = None

    right.selectbox(
        say("data.give_all"),
        roles,
        None,
        roles.__getitem__,
        key("bulk"),
        help=say("data.give_all_help"),
        on_change=give_all,
        placeholder=say("data.found", count=len(names)) if search else say("data.search_first"),
        disabled=not (search and names),
    )
    reasons = form.reasons()
    why = [form.say(reasons.get(name, [])) for name in names]
    _editor(fields, table.assign(why=why), search, roles)
    _summary(form, reasons.keys())


def _matching(table: pd.DataFrame, search: str, roles: Mapping[str, str]) -> pd.Series:
    found = pd.Series(not search.strip(), table.index)
    names, labels = table["variable"].str.lower(), table["label"].str.lower()
    for term in map(str.strip, re.findall(r'\s*"[^"]*"|[^,]+', search.lower())):
        if term.startswith('"'):
            found |= names == term.strip('"')
        elif "*" in term:
            pattern = re.compile(translate(term.replace("[", "[[]")))
            found |= pd.Series([bool(pattern.match(name)) for name in names], table.index)
        elif term:
            found |= names.str.contains(term, regex=False) | labels.str.contains(term, regex=False)
            found |= (table["round"].str.lower() == term) | (
                table["role"].map(roles).str.lower() == term
            )
    return found


def _editor(fields: Fields, table: pd.DataFrame, search: str, roles: Mapping[str, str]) -> None:
    state, draft = st.session_state, fields.draft

    def key() -> str:
        return draft.key(f"variables-{draft.tables}-{search}")

    def edits() -> dict[str, str]:
        """The roles that the browser holds over the table's, where they are not the form's."""
        rows = state.get(key(), {}).get("edited_rows", {})
        names = table.index
        held = {names[i]: row["role"] or NO_ROLE for i, row in rows.items() if i < len(names)}
        return {name: role for name, role in held.items() if role != fields.form.role_of(name)}

    def save() -> None:
        for name, role in edits().items():
            fields.give([name], role)

    # A new editor loses its place, so one is made only when the old would show a stale role.
    if edits():
        draft.tables += 1
    columns = ["variable", "role", "label", "examples", "missing", "round", "why"]
    text = st.column_config.TextColumn
    st.data_editor(
        table,
        key=key(),
        on_change=save,
        height=table_height(len(table)),
        hide_index=True,
        column_order=[c for c in columns if c not in ("label", "round") or table[c].any()],
        disabled=[column for column in columns if column != "role"],
        column_config={
            "variable": text(say("data_column.variable"), pinned=True),
            "role": st.column_config.SelectboxColumn(
                say("data_column.role"),
                options=roles,
                format_func=lambda role: roles[str(role)],
                width=150,
            ),
            "label": text(say("data_column.label"), width=220),
            "examples": text(say("data_column.examples"), width=130),
            "missing": st.column_config.NumberColumn(
                say("data_column.missing"), format="%.0f", width=90
            ),
            "round": text(say("data_role.rounds")),
            "why": text(say("data_column.why"), width=460),
        },
        alt=say("data.variables_alt"),
    )


def _summary(form: Form, guessed: Set[str]) -> None:
    """A role that is scrolled out of sight would otherwise be confirmed unseen."""
    lines = []
    for field in MEASURES:
        names, count = form[field], len(guessed & {*form[field]})
        share = {len(names): "all", 0: "none"}.get(count, "some")
        lines.append(
            md(
                say(
                    f"data_chosen.{field}",
                    names=names,
                    count=len(names),
                    guessed=count,
                    share=share,
                )
            )
        )
    design = []
    for field in ("id", "cluster", "strata", "sample_weight", "take_up"):
        role, name = Note(f"data_role.{field}"), form[field] or Note("data.no_column")
        design.append(marked(md(say("data.role_is", role=role, name=name)), form.is_guess(field)))
    st.markdown("  \n".join([*lines, " · ".join(design)]))
