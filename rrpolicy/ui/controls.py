"""The sliders, the money values and the rank, which follow the visitor from page to page."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from rrpolicy.errors import InputError
from rrpolicy.notes import Note
from rrpolicy.results.factors import SharedFactors, shared_factors
from rrpolicy.results.weights import negative_weights, priced
from rrpolicy.settings.declared import changed
from rrpolicy.settings.money import Money
from rrpolicy.settings.priorities import TOP, Dial, Priorities
from rrpolicy.tables.numerals import as_typed
from rrpolicy.text.wording import say
from rrpolicy.ui import cost_question, history, visitor
from rrpolicy.ui.elements import attempt, bound, md, number_box, text
from rrpolicy.ui.money_fields import NO_MONEY, Edit, MoneyFields, unsaid
from rrpolicy.ui.waiting import in_turn
from rrpolicy.ui.workspace import Workspace

MANY_SLIDERS = 15
_WAITING = "money-waiting"


def set_priorities(workspace: Workspace, priorities: Priorities) -> None:
    """The one way to other weights."""
    before = workspace.analysis
    workspace.update(priorities=priced(before, priorities))
    cost_question.convert(workspace, before)


def offer_priorities(workspace: Workspace, label: str, offered: Priorities, **options: Any) -> None:
    """A button that puts them in use."""
    st.button(label, on_click=attempt, args=(set_priorities, workspace, offered), **options)


def sidebar(workspace: Workspace, sliders: bool = True, rank: bool = True) -> None:
    """`sliders` and `rank` are False on the page that shows that control itself."""
    fitting = changed(workspace.setup.fitting)
    facts = [say("sidebar.rows", count=len(workspace.study.arm))]
    # These two come only from a study file or a link, and have no control.
    facts += [say(f"sidebar.{n}", value=fitting[n]) for n in ("seed", "weighting") if n in fitting]
    with st.sidebar:
        st.caption(" · ".join([f"**{workspace.title}**", *map(md, facts)]))
        if rank:
            rank_choice(workspace)
        if sliders:
            weights(workspace)
        visitor.forget_button()


def rank_choice(workspace: Workspace) -> None:
    automatic = say("sidebar.automatic_rank", rank=workspace.analysis.automatic_rank)
    names = {0: automatic} | {rank: str(rank) for rank in range(1, workspace.analysis.max_rank + 1)}
    key, rank = workspace.key("rank"), workspace.setup.chosen_rank or 0

    def save(chosen: int) -> None:
        workspace.set_rank(chosen or "auto")

    bound(st.selectbox, say("sidebar.rank"), key, rank, save, names, help=text("sidebar.rank_help"))


def weights(workspace: Workspace, in_full: bool = False) -> None:
    """Below a long list of sliders the buttons would never be found, so there they come first."""
    priorities = workspace.setup.priorities
    if priorities.money:
        _money_boxes(workspace, in_full)
    elif len(priorities.dials) <= MANY_SLIDERS:
        _sliders(workspace)
        _buttons(workspace)
    else:
        _buttons(workspace)
        zeros, about = priorities.at([0.0] * len(priorities.dials)), text("sidebar.zero_help")
        offer_priorities(workspace, say("sidebar.zero"), zeros, help=about)
        _sliders(workspace)


def _sliders(workspace: Workspace) -> None:
    priorities = workspace.setup.priorities
    labels, lower = workspace.slider_labels(), workspace.study.spec.lower_is_better
    for i, (dial, share) in enumerate(zip(priorities.dials, priorities.shares(), strict=True)):
        falls = all(outcome in lower for outcome in dial.mix)
        bound(
            st.slider,
            text("sidebar.slider", label=labels[i], lower=falls, share=share),
            workspace.key(f"weight-{i}"),
            dial.position,
            partial(_move, workspace, dial),
            min_value=0.0,
            max_value=TOP,
            step=1.0,
            format="%.0f",
        )
    if as_typed(priorities.total) != "1":
        number_box(
            say("sidebar.total"),
            workspace.key("total"),
            priorities.total,
            partial(_set_total, workspace),
            help=text("sidebar.total_help"),
        )
    apart = [name for name in priorities.groups if name not in priorities.joined_groups()]
    if apart and not priorities.factors():
        workspace.caption("sidebar.apart", groups=apart)
    _warn_of_negative_weights(workspace)
    if priorities.factors() and not factors_of(workspace).defines(priorities):
        st.warning(text("sidebar.old_factors"))
        offer_priorities(workspace, say("sidebar.update_factors"), on_factors(workspace))


def _move(workspace: Workspace, moved: Dial, position: float) -> None:
    """Another tab may have put other sliders in its place, or money values."""
    now = workspace.setup.priorities
    same = [(d.name, d.mix) == (moved.name, moved.mix) for d in now.dials]
    if any(same) and not now.money:
        pairs = zip(now.dials, same, strict=True)
        set_priorities(workspace, now.at([position if hit else d.position for d, hit in pairs]))


def _set_total(workspace: Workspace, total: float | None) -> None:
    if total is not None and not 1e-100 < total < 1e100:
        raise InputError(Note("sidebar.no_total"))
    set_priorities(workspace, replace(workspace.setup.priorities, total=total or 1.0))


def _buttons(workspace: Workspace) -> None:
    with st.container(horizontal=True):
        offer_priorities(workspace, say("sidebar.equal"), workspace.setup.priorities.equal())
        about = text("sidebar.reset_help")
        offer_priorities(workspace, say("sidebar.reset"), workspace.starting, help=about)


def _warn_of_negative_weights(workspace: Workspace) -> None:
    priorities, labels = workspace.setup.priorities, workspace.analysis.outcome_labels
    if against := any(priorities.shares()) and negative_weights(priorities, labels):
        st.caption(f":material/warning: {md(workspace.say(against))}")


def factors_of(workspace: Workspace) -> SharedFactors:
    analysis = workspace.analysis
    return workspace.cached(("shared factors", analysis.rank), lambda: shared_factors(analysis))


def on_factors(workspace: Workspace) -> Priorities:
    return replace(workspace.setup.priorities, dials=factors_of(workspace).sliders().dials)


def _money_boxes(workspace: Workspace, in_full: bool) -> None:
    """What stands where the sliders would. An edit that leaves something unsaid waits for it."""

    def said() -> Mapping[str, Any]:
        # Read at each edit, because two boxes can change before the page runs.
        money, (edited, waiting) = workspace.setup.money, workspace.views.get(_WAITING, (None, {}))
        return waiting if in_full and edited == money else vars(money)

    def change(edit: Edit) -> None:
        if (priorities := workspace.setup.priorities).money is None:
            return
        if question := unsaid(workspace, new := edit(said())):
            workspace.views[_WAITING] = priorities.money, new
            st.toast(md(say(question)), icon=":material/help:", duration="long")
        else:
            set_priorities(workspace, replace(priorities, money=Money(**new)))
            workspace.views.pop(_WAITING, None)

    MoneyFields(workspace, said(), change).show(in_full)
    if question := unsaid(workspace, said()):
        st.warning(text("money_box.waiting", question=question))
    _warn_of_negative_weights(workspace)
    total = next((s.priorities.total for s in history.earlier(workspace) if not s.money), 1.0)
    about = text("money_box.to_sliders_help")
    sliders = workspace.setup.priorities.as_sliders(total)
    offer_priorities(workspace, say("money_box.to_sliders"), sliders, help=about)


def money_form(workspace: Workspace) -> None:
    """Nothing changes until it is sent, so no result is ever in money that nobody typed."""
    workspace.caption("money_box.about")
    last = next((setup.money for setup in history.earlier(workspace) if setup.money), None)
    start = vars(last) if last else NO_MONEY
    said = workspace.views.get("money", start)

    def change(edit: Edit) -> None:
        workspace.views["money"] = edit(workspace.views.get("money", start))

    MoneyFields(workspace, said, change).show(in_full=True)
    if st.button(say("money_box.use"), type="primary"):
        if question := unsaid(workspace, said):
            raise InputError(question)
        with in_turn(say("money_box.working")):
            set_priorities(workspace, replace(workspace.setup.priorities, money=Money(**said)))
        workspace.views.pop("money", None)
        st.rerun()
