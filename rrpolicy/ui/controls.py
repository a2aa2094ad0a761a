"""The weight sliders and the rank, which follow the visitor from page to page."""

from functools import partial

import streamlit as st

from rrpolicy.results.shared_factors import SharedFactors, shared_factors
from rrpolicy.results.weights import negative_weights
from rrpolicy.settings.priorities import TOP
from rrpolicy.text.numbers import percent
from rrpolicy.ui import money, visitor
from rrpolicy.ui.elements import bound, md
from rrpolicy.ui.workspace import Workspace

MANY_SLIDERS = 15
RANK_HELP = (
    "How many underlying factors the outcomes are taken to measure. Fewer factors remove more "
    "noise, but can hide real differences. The Rank page shows the evidence."
)


def sidebar(workspace: Workspace, sliders: bool = True, rank: bool = True) -> None:
    """`sliders` and `rank` are False on the page that shows that control itself."""
    with st.sidebar:
        study = workspace.study
        st.caption(
            f"**{md(workspace.say(workspace.setup.display_title))}** · {len(study.arm):,} rows"
        )
        if rank:
            rank_choice(workspace)
        if sliders:
            weights(workspace)
        visitor.forget_button()


def weights(workspace: Workspace) -> None:
    """Below a long list of sliders the buttons would never be found, so there they come first."""
    priorities = workspace.setup.priorities
    if workspace.setup.money:
        money.boxes(workspace, workspace.setup.money)
        _weight_notices(workspace)
        return
    if len(priorities.dials) <= MANY_SLIDERS:
        _sliders(workspace)
        _buttons(workspace)
        return
    _buttons(workspace)
    st.button(
        "Set all to zero",
        on_click=workspace.update,
        kwargs={"priorities": priorities.at([0.0] * len(priorities.dials))},
    )
    st.caption("Then raise the few that count. Or, on Priorities, gather outcomes into groups.")
    _sliders(workspace)


def _sliders(workspace: Workspace) -> None:
    priorities = workspace.setup.priorities
    labels = workspace.slider_labels()
    lower = workspace.study.spec.lower_is_better
    for i, (dial, share) in enumerate(zip(priorities.dials, priorities.shares(), strict=True)):
        direction = " (lower is better)" if all(outcome in lower for outcome in dial.mix) else ""
        bound(
            st.slider,
            f"{md(labels[i])}{direction} · {percent(share)}",
            workspace.key(f"weight-{i}"),
            dial.position,
            partial(_move, workspace, i),
            min_value=0.0,
            max_value=TOP,
            step=1.0,
            format="%.0f",
        )
    _weight_notices(workspace)


def _buttons(workspace: Workspace) -> None:
    with st.container(horizontal=True):
        st.button(
            "Equal weights",
            on_click=lambda: workspace.update(priorities=workspace.setup.priorities.equal()),
        )
        st.button(
            "Reset",
            help="Back to the weights that this study opened with.",
            on_click=lambda: workspace.update(priorities=workspace.starting),
        )


def rank_choice(workspace: Workspace) -> None:
    automatic = f"Automatic ({workspace.fit.automatic_rank})"
    names = {0: automatic} | {rank: str(rank) for rank in range(1, workspace.fit.max_rank + 1)}
    key, rank = workspace.key("rank"), workspace.setup.chosen_rank or 0

    def save(chosen: int) -> None:
        workspace.set_rank(chosen or "auto")

    bound(st.selectbox, "Rank (number of factors)", key, rank, save, names, help=RANK_HELP)


def factors_of(workspace: Workspace) -> SharedFactors:
    analysis = workspace.fit
    return workspace.cached(("shared factors", analysis.rank), lambda: shared_factors(analysis))


def _weight_notices(workspace: Workspace) -> None:
    priorities, labels = workspace.setup.priorities, workspace.fit.outcome_labels
    if against := any(priorities.shares()) and negative_weights(priorities, labels):
        st.caption(f":material/warning: {md(workspace.say(against))}")
    if priorities.factors() and not factors_of(workspace).defines(priorities):
        st.warning(
            "These factors were defined at another rank or on other data. They keep that "
            "definition until you update them, which resets their names and sliders."
        )
        st.button(
            "Update the factors",
            on_click=lambda: workspace.update(priorities=factors_of(workspace).sliders()),
        )


def _move(workspace: Workspace, slider: int, position: float) -> None:
    positions = [dial.position for dial in workspace.setup.priorities.dials]
    if slider < len(positions):
        positions[slider] = position
        workspace.update(priorities=workspace.setup.priorities.at(positions))
