"""The table of variables, in which each is given its role."""

import re
from collections.abc import Set
from fnmatch import translate

import pandas as pd
import streamlit as st

from rrpolicy.text.phrases import counted, in_words
from rrpolicy.ui.data.form import NO_ROLE, ROLES, Form
from rrpolicy.ui.data.widgets import Fields, marked
from rrpolicy.ui.elements import md

_ROWS_IN_VIEW, _ROW_PIXELS = 9, 35
_NAMED_IN_SUMMARY = 60
# The commonest first, since the last are out of sight.
_MENU = list(dict.fromkeys(["Outcome", "Covariate", NO_ROLE, *ROLES]))


def show(fields: Fields) -> None:
    form, key = fields.form, fields.draft.key
    st.header("What was measured?", anchor=False)
    st.caption(
        "An **outcome** measures success, after the programme. A **covariate** was known before "
        "it, and is what a rule may choose by. A role with a reason beside it is a guess. "
        "To change one, double-click it, or search and change all that you find."
    )
    left, right = st.columns(2)
    search = left.text_input(
        "Find variables",
        key=key("search"),
        placeholder="Such as income, *_2018, or age, sex",
        help="Part of a name or label, a round or a role. * stands for any letters. A name in "
        "double quotes finds only itself. Commas separate several searches.",
    )
    table = form.columns.variables.loc[form.order]
    table = table.assign(Role=[*map(form.role_of, table.index)])
    table = table[_matching(table, search)]
    names = table.index.tolist()

    def give_all() -> None:
        fields.give(names, st.session_state[key("bulk")])
        st.session_state[key("bulk")] = None

    right.selectbox(
        "Give a role to all that are found",
        _MENU,
        None,
        key=key("bulk"),
        help="Among many, the arm and ids keep their roles, and outcomes do not become covariates.",
        on_change=give_all,
        placeholder=f"{counted(len(names), 'variable')} found" if search else "Search first",
        disabled=not (search and names),
    )
    reasons = form.reasons()
    _editor(fields, table.assign(Why=[reasons.get(name, "") for name in names]), search)
    _summary(form, reasons.keys())


def _matching(table: pd.DataFrame, search: str) -> pd.Series:
    found = pd.Series(not search.strip(), table.index)
    names, labels = table["Variable"].str.lower(), table["Label"].str.lower()
    for term in map(str.strip, re.findall(r'\s*"[^"]*"|[^,]+', search.lower())):
        if term.startswith('"'):
            found |= names == term.strip('"')
        elif "*" in term:
            pattern = re.compile(translate(term.replace("[", "[[]")))
            found |= pd.Series([bool(pattern.match(name)) for name in names], table.index)
        elif term:
            found |= names.str.contains(term, regex=False) | labels.str.contains(term, regex=False)
            found |= (table["Round"] == term) | (table["Role"].str.lower() == term)
    return found


def _editor(fields: Fields, table: pd.DataFrame, search: str) -> None:
    state, draft = st.session_state, fields.draft

    def key() -> str:
        return draft.key(f"variables-{draft.tables}-{search}")

    def edits() -> dict[str, str]:
        """The roles that the browser holds over the table's, where they are not the form's."""
        rows = state.get(key(), {}).get("edited_rows", {})
        names = table.index
        roles = {names[i]: row["Role"] or NO_ROLE for i, row in rows.items() if i < len(names)}
        return {name: role for name, role in roles.items() if role != fields.form.role_of(name)}

    def save() -> None:
        for name, role in edits().items():
            fields.give([name], role)

    # A new editor loses its place, so one is made only when the old would show a stale role.
    if edits():
        draft.tables += 1
    columns = ["Variable", "Role", "Label", "Examples", "Missing", "Round", "Why"]
    st.data_editor(
        table,
        key=key(),
        on_change=save,
        height=_ROW_PIXELS * (min(max(len(table), 1), _ROWS_IN_VIEW) + 1) + 3,
        hide_index=True,
        column_order=[c for c in columns if c not in ("Label", "Round") or table[c].any()],
        disabled=[column for column in columns if column != "Role"],
        column_config={
            "Variable": st.column_config.TextColumn(pinned=True),
            "Role": st.column_config.SelectboxColumn(options=_MENU, width=150),
            "Label": st.column_config.TextColumn(width=220),
            "Examples": st.column_config.TextColumn(width=130),
            "Why": st.column_config.TextColumn("Why it was guessed", width=460),
            "Missing": st.column_config.NumberColumn(format="%.0f%%", width=70),
        },
        alt="Each variable with its role",
    )


def _summary(form: Form, guessed: Set[str]) -> None:
    """A role that is scrolled out of sight would otherwise be confirmed unseen."""
    lines = []
    for field, noun in (("outcomes", "outcome"), ("covariates", "covariate")):
        names, count = form[field], len(guessed & {*form[field]})
        share = {len(names): " (guessed)", 0: ""}.get(count, f" ({count} guessed)")
        lines.append(
            f"**{counted(len(names), noun)}**{share}: {md(in_words(names, _NAMED_IN_SUMMARY))}"
            if names
            else f"**No {noun} yet.** Choose at least one in the table."
        )
    single = {fields[0]: role for role, fields in ROLES.items() if len(fields) == 1}
    design = [
        marked(f"**{single[field]}**: {md(form[field] or 'none')}", form.is_guess(field))
        for field in ("id", "cluster", "strata", "sample_weight", "take_up")
    ]
    st.markdown("  \n".join([*lines, " · ".join(design)]))
