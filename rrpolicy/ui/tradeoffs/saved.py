"""Save, load and delete named scenarios."""

import streamlit as st

from rrpolicy.errors import InputError
from rrpolicy.settings.priorities import checked_name
from rrpolicy.ui import shell
from rrpolicy.ui.elements import md
from rrpolicy.ui.workspace import Workspace

MOST_SCENARIOS = 8


def show(workspace: Workspace) -> None:
    with st.form("scenario", clear_on_submit=True, border=False), shell.guarded():
        with st.container(horizontal=True, vertical_alignment="bottom"):
            name = st.text_input("Scenario name", placeholder="Such as Finance or Health")
            submitted = st.form_submit_button("Save scenario", type="primary")
        if submitted:
            _save(workspace, name)
    scenarios = workspace.setup.scenarios
    with st.container(horizontal=True):
        for i, (name, saved) in enumerate(scenarios.items()):
            with st.container(horizontal=True, border=True, width="content"):
                st.button(
                    f"Load {md(name)}",
                    key=f"load-scenario-{i}",
                    type="tertiary",
                    icon=":material/tune:",
                    on_click=workspace.update,
                    kwargs={"priorities": saved},
                )
                st.button(
                    "Delete",
                    help=f"Delete {md(name)}",
                    key=f"delete-scenario-{i}",
                    type="tertiary",
                    icon=":material/delete:",
                    on_click=workspace.update,
                    kwargs={"scenarios": {n: s for n, s in scenarios.items() if n != name}},
                )


def _save(workspace: Workspace, name: str) -> None:
    """A name that is in use takes the new weights."""
    setup = workspace.setup
    setup.priorities.weights()
    name = checked_name(name, (), "scenario")
    if name not in setup.scenarios and len(setup.scenarios) >= MOST_SCENARIOS:
        raise InputError(f"There is room for {MOST_SCENARIOS} scenarios. Delete one first.")
    workspace.update(scenarios={**setup.scenarios, name: setup.priorities})
    st.toast(f"{'Updated' if name in setup.scenarios else 'Saved'} “{md(name)}”.")
