"""Get the advice, asking first if that is slow; state it; and set it against a pinned one."""

from dataclasses import replace
from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from rrpolicy.errors import InputError
from rrpolicy.notes import Note
from rrpolicy.report.blocks import Table
from rrpolicy.report.option_sections import option_blocks
from rrpolicy.report.summary import short_answer
from rrpolicy.results.recommendation import Recommendation
from rrpolicy.results.statement import Part, statement
from rrpolicy.results.what_if import consequences, outcome_shifts, what_changed
from rrpolicy.settings.declared import changed
from rrpolicy.settings.methods import RuleSettings
from rrpolicy.text.phrases import with_colon, with_range
from rrpolicy.text.wording import say
from rrpolicy.ui.elements import bullets, md, show_blocks, text
from rrpolicy.ui.workspace import Workspace

SLOW_SECONDS = 3


def _pin_button(workspace: Workspace, advice: Recommendation) -> None:
    st.button(
        say("what_if.pin"),
        icon=":material/push_pin:",
        help=text("what_if.pin_help"),
        disabled=bool(advice.open_problems),
        on_click=partial(setattr, workspace, "pinned", advice.setup),
    )


def _against_pinned(workspace: Workspace, advice: Recommendation) -> None:
    if workspace.pinned is None:
        return
    # Going back must not undo a scenario saved since, a check reviewed or a name given.
    now = advice.setup
    back = replace(workspace.pinned, scenarios=now.scenarios, spec=now.spec, title=now.title)
    pinned = workspace.cached(("pinned", workspace.pinned), lambda: workspace.recommend(back))
    changes = what_changed(back, now)
    notes = [Note("what_if.waiting")]
    if changes:
        notes = [Note("what_if.since", changes=changes), *consequences(pinned, advice)]
    with st.container(key="pinned", border=True):
        headline = pinned.setup.wording(statement(pinned).headline)
        st.markdown(f"**{text('what_if.pinned', headline=headline)}** {md(workspace.say(notes))}")
        with st.container(horizontal=True, vertical_alignment="center"):
            st.button(
                say("what_if.go_back"), disabled=not changes, on_click=workspace.use, args=(back,)
            )
            st.button(say("what_if.unpin"), on_click=partial(setattr, workspace, "pinned", None))
            detailed = changes and workspace.toggle(say("what_if.outcomes"), "pinned-outcomes")
        if detailed:
            shifts = outcome_shifts(pinned, advice)
            header = [say("heading.outcome"), workspace.say("what_if.heading")]
            rows = [(label, with_range(shift)) for label, shift in shifts.items()]
            show_blocks(Table(header, rows))
            workspace.caption("what_if.caption")


def show(workspace: Workspace, later: DeltaGenerator | None = None) -> Recommendation | None:
    """None while a setting is invalid or a slow search waits for a click. Given a place `later` on
    the page, the reasons go there and the options follow the headline."""
    try:
        advice = find(workspace)
    except InputError as error:
        st.error(md(error))
        if changed(workspace.setup.targeting) and any(workspace.setup.priorities.shares()):
            reset = partial(workspace.update, targeting=RuleSettings())
            st.button(say("control.reset"), on_click=reset)
        return None
    if advice is None:
        return None
    _against_pinned(workspace, advice)
    said, wording = short_answer(advice), workspace.say
    headline, parts = f"**{md(wording(said.headline))}**", _paragraphs(workspace, said.parts)
    alerts = [md(wording(note)) for note in advice.main_caveats if note in advice.alerts]
    main = [wording(note) for note in advice.main_caveats if note not in advice.alerts]
    others = [*map(wording, advice.other_caveats)]
    box = st.container(key="answer", border=True, gap="xsmall")
    if later is None or advice.open_problems:
        box.markdown("\n\n".join([headline, *parts, *alerts]))
        later = st.container()
    else:
        box.markdown("\n\n".join([headline, *alerts]))
        with st.container(key="options"):
            show_blocks(*option_blocks(advice))
        box = later.container(key="reasons", border=True, gap="xsmall")
        box.markdown("\n\n".join(parts))
    if main:
        box.caption(bullets(main))
    with later.container(horizontal=True):
        with st.expander(say("verdict.more")):
            folded = _paragraphs(workspace, said.details)
            if others:
                folded += [f"**{text('section.other_caveats')}**", bullets(others)]
            st.markdown("\n\n".join(folded))
        _pin_button(workspace, advice)
    return advice


def _paragraphs(workspace: Workspace, parts: list[Part]) -> list[str]:
    return [f"**{md(with_colon(say(code)))}** {md(workspace.say(notes))}" for code, notes in parts]


def find(workspace: Workspace) -> Recommendation | None:
    """The advice for the present settings. None while a slow search waits for a click."""
    learning, request = workspace.analysis.learning, workspace.setup.request
    ready = learning.knows(request) or may_search(learning.seconds(request), SLOW_SECONDS)
    return workspace.recommend() if ready else None


def may_search(seconds: float, patience: float) -> bool:
    """Whether the search is quick, or the visitor has just agreed to wait."""
    if seconds <= patience:
        return True
    wait = Note("app.seconds", count=round(seconds))
    if seconds >= 100:
        wait = Note("app.minutes", count=round(seconds / 60))
    slot = st.empty()
    with slot.container():
        st.warning(text("control.slow_search", time=wait))
        clicked = st.button(say("control.search"), type="primary")
    if clicked:
        slot.empty()
    return clicked
