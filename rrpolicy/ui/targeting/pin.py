"""Pin the advice as a "before", and set what follows against it."""

from functools import partial

import streamlit as st

from rrpolicy.advice import Advice
from rrpolicy.notes import Note
from rrpolicy.report.blocks import Table
from rrpolicy.results.statement import statement
from rrpolicy.results.what_if import consequences, outcome_shifts, what_changed
from rrpolicy.text.numbers import with_range
from rrpolicy.ui.elements import md, show_blocks
from rrpolicy.ui.workspace import Workspace


def button(workspace: Workspace, advice: Advice) -> None:
    st.button(
        "Pin this answer",
        icon=":material/push_pin:",
        help="Keep it as a “before”, to see what your next changes do and to whom.",
        disabled=bool(advice.open_problems),
        on_click=partial(workspace.pin, advice),
    )


def comparison(workspace: Workspace, advice: Advice) -> None:
    if (pinned := workspace.pinned) is None:
        return
    say, changes = workspace.say, what_changed(pinned.setup, advice.setup)
    notes = [Note("what_if.waiting")]
    if changes:
        notes = [Note("what_if.since", changes=changes), *consequences(pinned, advice)]
    with st.container(key="pinned", border=True):
        headline = pinned.setup.wording(statement(pinned).headline)
        st.markdown(f"**{say('what_if.pinned')}: {md(headline)}** {md(say(notes))}")
        with st.container(horizontal=True, vertical_alignment="center"):
            st.button("Go back to it", disabled=not changes, on_click=workspace.return_to_pinned)
            st.button("Unpin", on_click=partial(workspace.pin, None))
            detailed = changes and workspace.toggle("Each outcome's change", "pinned-outcomes")
        if detailed:
            shifts = outcome_shifts(pinned, advice)
            header = [say("heading.outcome"), say("what_if.heading")]
            rows = [(label, with_range(shift)) for label, shift in shifts.items()]
            show_blocks(Table(header, rows))
            workspace.caption("what_if.caption")
