"""Get the advice, asking first if that is slow, and state it."""

from functools import partial

import streamlit as st

from rrpolicy.advice import Advice
from rrpolicy.errors import InputError
from rrpolicy.results.statement import statement
from rrpolicy.settings.declared import changed
from rrpolicy.settings.options import RuleOptions
from rrpolicy.ui.elements import md
from rrpolicy.ui.targeting import pin
from rrpolicy.ui.workspace import Workspace

SLOW_SECONDS = 3


def show(workspace: Workspace) -> Advice | None:
    """None while a setting is invalid or a slow search waits for a click."""
    try:
        advice = find(workspace)
    except InputError as error:
        st.error(md(error))
        if changed(workspace.setup.targeting) and any(workspace.setup.priorities.shares()):
            reset = partial(workspace.update, targeting=RuleOptions())
            st.button("Reset the targeting settings", on_click=reset)
        return None
    if advice is not None:
        pin.comparison(workspace, advice)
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
            pin.button(workspace, advice)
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
