"""The step in which a visitor checks which of a list's columns and answers are the study's."""

from collections.abc import Callable
from functools import partial
from typing import Any

import pandas as pd
import streamlit as st

from rrpolicy.registry.matching import list_columns, matched, study_answers
from rrpolicy.registry.projecting import needed_columns, watching
from rrpolicy.registry.suggestions import suggested_columns, suggested_id, unknown_answers
from rrpolicy.results.recommendation import Recommendation
from rrpolicy.study.selection import label_of
from rrpolicy.text.wording import say
from rrpolicy.ui.elements import md
from rrpolicy.ui.workspace import Workspace

_UNSAID, _NEW = "", "\0"
_WIDTH = 230


def reading_options(workspace: Workspace, token: str) -> dict[str, Any]:
    def ask(widget: Callable[..., Any], code: str, name: str, **options: Any) -> tuple[str, Any]:
        box = partial(widget, placeholder=say("match.automatic"), width=160, **options)
        return name, workspace.choice(box, md(say(code)), name + token, None)

    marks = {",": ",", ";": ";", "tab": say("match.tab"), "|": "|"}
    separator = partial(st.selectbox, options=[*marks], format_func=marks.__getitem__)
    with st.expander(md(say("match.misread"))), st.container(horizontal=True):
        given = [
            ask(separator, "match.delimiter", "delimiter", index=None),
            ask(st.selectbox, "match.decimal", "decimal", options=[".", ","], index=None),
            ask(st.text_input, "match.encoding", "encoding", value=None),
            ask(st.text_input, "match.sheet", "sheet", value=None),
            ask(st.number_input, "match.header_row", "header_row", min_value=0, value=None),
        ]
    return {name: value for name, value in given if value not in (None, "")}


def confirmed_matches(workspace: Workspace) -> dict[str, Any] | None:
    """The arguments of `Advice.project` for the uploaded list, while they stand as accepted."""
    return workspace.new_list and workspace.views.get("matches" + workspace.new_list[1])


def match_list(
    workspace: Workspace, advice: Recommendation, option: str, first_rows: pd.DataFrame, token: str
) -> None:
    """Anything that was guessed or changed must be accepted before it is used."""
    rule, needed = workspace.detail(watching, advice, option), needed_columns(advice, option)
    names = [*dict.fromkeys([*rule.columns, *rule.id_columns, *rule.limits.unique_columns])]
    needed += [name for name in names if name not in rule.answer_columns]
    names += [test.column for test in rule.spec.filters if test.column not in names]
    same = list_columns(rule, first_rows.columns, names)
    guessed = workspace.cached(
        ("guessed", token, [*first_rows], names), partial(suggested_columns, rule, first_rows)
    )
    offered = {name: name for name in first_rows.columns}

    def ask(name: str) -> str | None:
        label = f"{label_of(workspace.study.frame, name)}{' *' if name in needed else ''}"
        label = md(say("match.guessed", name=label) if name in guessed else label)
        default = (same | guessed).get(name)
        menu = {_UNSAID: say("match.not_listed")} | offered
        return workspace.menu(label, f"column{token}{name}", menu, default, width=_WIDTH) or None

    plain = len(same) == len(names) and rule.spec.id and not unknown_answers(rule, first_rows)
    is_open = not (
        confirmed_matches(workspace) or (plain and "matches" + token not in workspace.views)
    )
    with st.expander(md(say("match.title")), expanded=is_open):
        workspace.caption("match.about")
        with st.container(horizontal=True):
            in_turn = sorted(names, key=lambda name: (name in same, name not in needed))
            columns, list_id = {name: ask(name) for name in in_turn}, None
            if not rule.spec.id:
                menu, likely = {_UNSAID: say("match.no_id")} | offered, suggested_id(first_rows)
                label = md(say("match.id"))
                list_id = workspace.menu(label, "id" + token, menu, likely, width=_WIDTH)
        named = {name: own for name, own in columns.items() if own}
        unknown = unknown_answers(matched(rule, named), first_rows[[*named.values()]])
        answers = {
            name: _match_answers(workspace, token, name, likely, study_answers(rule, name))
            for name, likely in unknown.items()
            if name in named
        }
    matches = {"columns": columns, "answers": answers, "id": list_id or None}
    accept = partial(workspace.views.__setitem__, "matches" + token, matches)
    if named == same and not (guessed or any(answers.values())):
        accept()
    elif confirmed_matches(workspace) != matches:
        if confirmed_matches(workspace):
            workspace.views["matches" + token] = None
            st.rerun()  # So that the panel opens on what is to be accepted.
        st.button(md(say("match.accept")), type="primary", on_click=accept)


def _match_answers(
    workspace: Workspace, token: str, name: str, likely: dict[str, str | None], ours: list[str]
) -> dict[str, str | None]:
    label, found = label_of(workspace.study.frame, name), {}
    st.markdown(md(say("match.which_answers", label=label)))
    offered = {_UNSAID: say("match.unsaid"), _NEW: say("match.new_answer")}
    offered |= {word: word for word in ours}
    with st.container(horizontal=True):
        for answer, guess in likely.items():
            shown = md(say("match.guessed", name=answer) if guess else answer)
            key = f"answer{token}{name}\0{answer}"
            if word := workspace.menu(shown, key, offered, guess, width=_WIDTH):
                found[answer] = None if word == _NEW else word
    return found
