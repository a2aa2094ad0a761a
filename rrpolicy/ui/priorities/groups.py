"""Create, edit and dissolve named groups of outcomes."""

import streamlit as st

from rrpolicy.errors import InputError
from rrpolicy.settings.priorities import checked_name, regrouped
from rrpolicy.ui import shell
from rrpolicy.ui.workspace import Workspace


def show(workspace: Workspace) -> None:
    priorities = workspace.setup.priorities
    st.caption(
        "A group, such as “Food security”, has one slider, which its outcomes share evenly. "
        "It starts with the weight that they had between them."
    )
    if priorities.factors():
        st.info("The sliders are on factors now. Making a group puts them back on outcomes.")
    groups = priorities.groups()
    for name in groups:
        _editor(workspace, name)
    if len(workspace.fit.outcome_labels) - sum(map(len, groups.values())) >= 2:
        _editor(workspace, None)
    elif not groups:
        st.info("A group needs two outcomes or more, and this study has one.")


def _editor(workspace: Workspace, name: str | None) -> None:
    """The form for one group, or for a new one."""
    priorities, labels = workspace.setup.priorities, workspace.fit.outcome_labels
    groups = priorities.groups()
    others = {other: members for other, members in groups.items() if other != name}
    taken = {outcome for members in others.values() for outcome in members}
    # Keyed on the groups, so that the forms show them afresh whenever they change.
    key = workspace.key(f"group-{hash((name, *groups.items()))}")
    with st.form(key), shell.guarded():
        left, right = st.columns([1, 2])
        typed = left.text_input(
            "Group name" if name else "New group's name", name or "", key=key + "n"
        )
        members = right.multiselect(
            "Outcomes in the group" if name else "Outcomes in the new group",
            [outcome for outcome in labels if outcome not in taken],
            groups[name] if name else [],
            format_func=labels.__getitem__,
            key=key + "m",
        )
        with st.container(horizontal=True):
            saved = st.form_submit_button("Save changes" if name else "Create group")
            dissolved = name is not None and st.form_submit_button("Dissolve group")
        if saved:
            typed = checked_name(typed, others, "group")
            if len(members) < 2:
                raise InputError("A group needs two outcomes or more. Add some.")
            entries = list(others.items())
            entries.insert([*groups, None].index(name), (typed, tuple(members)))
            others = dict(entries)
        if saved or dissolved:
            workspace.update(priorities=regrouped(priorities, list(labels), others))
            st.rerun()
