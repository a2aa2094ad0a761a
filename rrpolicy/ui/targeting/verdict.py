"""Get the advice, asking first if that is slow; state it; and set it against a pinned one."""

from functools import partial

import streamlit as st

from rrpolicy.api.advice import Advice
from rrpolicy.errors import InputError
from rrpolicy.notes import Note
from rrpolicy.report.blocks import Table
from rrpolicy.results.statement import statement
from rrpolicy.results.what_if import consequences, outcome_shifts, what_changed
from rrpolicy.settings.declared import changed
from rrpolicy.settings.methods import RuleSettings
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


SLOW_SECONDS = 3


def show(workspace: Workspace) -> Advice | None:
    """None while a setting is invalid or a slow search waits for a click."""
    try:
        advice = find(workspace)
    except InputError as error:
        st.error(md(error))
        if changed(workspace.setup.targeting) and any(workspace.setup.priorities.shares()):
            reset = partial(workspace.update, targeting=RuleSettings())
            st.button("Reset the targeting settings", on_click=reset)
        return None
    if advice is not None:
        comparison(workspace, advice)
        say, said = workspace.say, statement(advice)
        with st.container(key="answer", border=True):
            parts = (f"**{say(code)}:** {md(say(notes))}" for code, notes in said.parts)
            alerts = (md(say(note)) for note in advice.alerts)
            st.markdown("\n\n".join([f"**{md(say(said.headline))}**", *parts, *alerts]))
            if said.figures:
                st.caption(f"{say('part.figures')}: {md(say(said.figures))}")
        with st.container(horizontal=True):
            with st.expander(say("section.caveats")):
                st.markdown("\n".join(f"- {md(say(note))}" for note in advice.limitations))
            button(workspace, advice)
    return advice


def find(workspace: Workspace) -> Advice | None:
    """The advice for the present settings. None while a slow search waits for a click."""
    seconds = workspace.fit.learning.seconds(workspace.setup.request)
    return workspace.recommend() if seconds <= SLOW_SECONDS or _go_ahead(seconds) else None


def _go_ahead(seconds: float) -> bool:
    wait = f"{seconds:.0f} seconds" if seconds < 100 else f"{seconds / 60:,.0f} minutes"
    slot = st.empty()
    with slot.container():
        st.warning(
            f"This tree search may take about {wait}, and must run again whenever a weight or "
            "setting changes. Fewer bins, a shallower tree or fewer answers make it quicker."
        )
        clicked = st.button("Search for the tree", type="primary")
    if clicked:
        slot.empty()
    return clicked
