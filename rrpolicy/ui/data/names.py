"""The user's own words: the title, what a row is, and the names of columns, arms and answers."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

import pandas as pd
import streamlit as st

from rrpolicy.study.selection import shown_answers, shown_label
from rrpolicy.tables.values import category_key
from rrpolicy.text.audience import audience
from rrpolicy.text.nouns import Noun, noun_in, noun_rules
from rrpolicy.text.wording import say
from rrpolicy.ui.data.form import Form
from rrpolicy.ui.data.widgets import Fields, table_height
from rrpolicy.ui.elements import section
from rrpolicy.ui.workspace import current

_MOST_ANSWERS = 30
# So that a singular, a plural and a gender fit in the study's setting.
_LONGEST_NOUN = 27


def show(fields: Fields) -> None:
    with section(say("data.names"), "names") as is_open:
        if not is_open:
            return
        left, right = st.columns(2)
        with left:
            fields.widget(
                st.text_input,
                say("data.title"),
                "title",
                str(fields.form.title),
                lambda typed: fields.set_for("title", None, " ".join(typed.split())),
                max_chars=120,
            )
        with right:
            unit(fields, say("data.unit_name"), "unit-name")
        st.caption(say("data.names_about"))
        _table(fields)


def unit(fields: Fields, label: str, key: str) -> None:
    """A common noun is kept by its English name, and so follows the reader's language."""
    given, language, save = fields.form["unit"], audience().language, partial(fields.set, "unit")
    common = {name: noun_in(language, name) for name in noun_rules(language)["common"]}
    noun, menu = noun_in(language, given or "row"), fields.draft.key(f"{key}-menu")
    gendered = any(each.feminine for each in common.values())

    def save_own(own: Noun) -> None:
        gender = ["f" if own.feminine else "m"] if gendered else []
        save("/".join([own.singular, own.plural, *gender]))

    def save_typed(typed: str) -> None:
        word = "/".join(filter(None, map(str.strip, typed.split("/"))))
        known = (k for k, each in common.items() if word.lower() in (k, each.singular, each.plural))
        if (name := next(known, None)) or not word:
            save(name)
        else:
            save_own(noun_in(language, word))

    def save_plural(typed: str) -> None:
        plural = typed.replace("/", " ").strip() or noun_in(language, noun.singular).plural
        save_own(replace(noun, plural=plural))

    with st.container(horizontal=True, vertical_alignment="bottom"):
        box: dict[str, Any] = {"max_chars": _LONGEST_NOUN}
        shown, hint = noun.singular if given else "", say("data.unit_hint")
        fields.widget(st.text_input, label, key, shown, save_typed, placeholder=hint, **box)
        st.menu_button(
            say("data.common_units"),
            common,
            key=menu,
            format_func=lambda name: common[name].singular,
            on_click=lambda: save(st.session_state[menu]),
        )
    if not given or given in common:
        return
    with st.container(horizontal=True):
        label = say("data.plural")
        fields.widget(st.text_input, label, f"{key}-plural", noun.plural, save_plural, **box)
        if gendered:
            fields.widget(
                st.radio,
                say("data.gender"),
                f"{key}-gender",
                noun.feminine,
                lambda feminine: save_own(replace(noun, feminine=feminine)),
                names={False: say("data.masculine"), True: say("data.feminine")},
                horizontal=True,
            )


def _rows(form: Form) -> Iterator[tuple[str, Any, str]]:
    """Each column in use, and then any answers of its, with the file's label."""
    columns, workspace = form.columns, current()
    groups = [form["treatment"], *form["protected"], form["strata"]]
    ruled: list[Any] = []
    if workspace and workspace.frame is columns.frame:
        rule = workspace.setup.targeting
        groups.append(rule.group)
        ruled = [rule.need and rule.need.column, rule.present, *(t.column for t in rule.eligible)]
    used = [form["treatment"], *form["outcomes"], *groups, *ruled, *form["covariates"]]
    for name in dict.fromkeys([*used, form["take_up"], *form["labels"], *form["value_labels"]]):
        if name not in columns:
            continue
        label = shown_label(columns.frame, name)
        yield name, None, "" if label == name else str(label)
        column, labels = columns.profile(name), shown_answers(columns.frame, name)
        # A count or an age may have a label or two, such as "97 or more".
        is_coded = column.levels == 2 or 2 * len(labels) >= column.levels or not column.numeric
        is_group = name in groups or is_coded or form["kinds"].get(name) == "category"
        if is_group and column.levels <= _MOST_ANSWERS and name not in form["outcomes"]:
            for value in columns.levels(name):
                yield name, value, str(labels.get(category_key(value), ""))


def _table(fields: Fields) -> None:
    form, draft, rows = fields.form, fields.draft, [*_rows(fields.form)]

    def shown(row: int) -> str:
        column, value, own = rows[row]
        return str(form.name_of(column, value) or own)

    def key() -> str:
        return draft.key(f"names-{draft.name_tables}-{hash(tuple(rows))}")

    def edits() -> dict[int, str]:
        """The names that the browser holds over the table's, where they are not the form's."""
        edited = st.session_state.get(key(), {}).get("edited_rows", {})
        typed = {i: " ".join((row["name"] or "").split()) for i, row in edited.items()}
        return {i: name for i, name in typed.items() if name != shown(i)}

    def save() -> None:
        for row, name in edits().items():
            column, value, own = rows[row]
            form.rename(column, value, "" if name == own else name)
        draft.refused = None

    # As for the table of variables: a new editor only when the old would show a stale name.
    if edits():
        draft.name_tables += 1
    text = st.column_config.TextColumn
    st.data_editor(
        pd.DataFrame(
            [(n, "" if v is None else str(v), shown(i)) for i, (n, v, _) in enumerate(rows)],
            columns=["variable", "value", "name"],
            dtype="str",
        ),
        key=key(),
        on_change=save,
        height=table_height(len(rows)),
        hide_index=True,
        disabled=["variable", "value"],
        column_config={
            "variable": text(say("data_column.variable"), width=200),
            "value": text(say("data_column.value"), width=100),
            "name": text(say("data_column.name"), width=500, max_chars=120),
        },
        alt=say("data.names_alt"),
    )
