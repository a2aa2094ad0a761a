"""What the views of the Trade-offs page share."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any, TypeVar

import pandas as pd
import streamlit as st

from rrpolicy.figures.tradeoffs import rules_by_outcome_figure
from rrpolicy.notes import Note
from rrpolicy.report.blocks import Table
from rrpolicy.results.tradeoffs.explorer import Explorer, unused_here
from rrpolicy.settings.priorities import Money, Priorities
from rrpolicy.text.numbers import with_range
from rrpolicy.ui import elements
from rrpolicy.ui.workspace import Workspace

T = TypeVar("T")

_UNDO = "sliders before trade-offs"


def explored(workspace: Workspace, view: Callable[..., T], *arguments: Any, key: Any = None) -> T:
    """`view(explorer, *arguments)`, kept. `key` stands in for the arguments where less matters."""

    def make() -> T:
        with elements.progress_bar() as progress:
            return view(Explorer(workspace.fit, progress), *arguments)

    setup = workspace.setup
    # A place of its own, so that what follows does not move when the bar comes and goes.
    with st.container():
        return workspace.cached(
            (view, setup.chosen_rank, repr((setup.targeting, setup.money, key or arguments))), make
        )


def set_sliders(workspace: Workspace, priorities: Priorities) -> None:
    """Move the sliders, and remember where the visitor last put them by hand."""
    before, after = workspace.choices.get(_UNDO, (None, None))
    present = workspace.setup.money or workspace.setup.priorities
    workspace.choices[_UNDO] = (before if after == present else present, priorities)
    workspace.update(priorities=priorities)


def offer_sliders(workspace: Workspace, label: str, priorities: Priorities, **options: Any) -> None:
    st.button(label, on_click=set_sliders, args=(workspace, priorities), **options)


def undo_button(workspace: Workspace) -> None:
    before, after = workspace.choices.get(_UNDO, (None, None))
    if workspace.setup.money or not after == workspace.setup.priorities != before:
        return
    if isinstance(before, Money):
        back = partial(workspace.set_money, before)
        st.button("Put the money values back", icon=":material/undo:", on_click=back)
    else:
        st.button(
            "Put the sliders back",
            icon=":material/undo:",
            on_click=lambda: workspace.update(priorities=before),
        )


def sliders_of(workspace: Workspace) -> list[str] | None:
    """The sliders' labels; or None, with the reason shown, where there is nothing to trade."""
    labels = workspace.slider_labels()
    if len(labels) > 1:
        return labels
    st.info("There is only one slider, so there is nothing to trade it against.")
    return None


def frame_table(cells: pd.DataFrame, rows: str, alt: str) -> None:
    """`rows` heads the index."""
    elements.show_blocks(Table([rows, *cells.columns], [*cells.itertuples()], alt=alt))


def outcome_gains(workspace: Workspace, tables: Mapping[str, pd.DataFrame], baseline: Note) -> None:
    labels = workspace.study.outcomes.labels
    figure = rules_by_outcome_figure(tables, labels)
    elements.chart(figure, "Each rule's gain on each outcome", "outcome-gains")
    workspace.caption("caption.by_outcome", baseline=baseline)
    with st.expander("The same in each outcome's own units"):
        cells = {
            name: [with_range(row) for row in found.filter(like="own_").to_numpy()]
            for name, found in tables.items()
        }
        frame_table(pd.DataFrame(cells, labels), "Outcome", "Changes in each outcome's own units")
        st.caption("Changes as the file measures them, so a fall is good where lower is better.")


def footnote(workspace: Workspace) -> None:
    options = workspace.setup.targeting
    notes = [Note("caption.held_out"), *unused_here(options)]
    notes += [Note("budget.none")] * (options.budget is None)
    notes += [Note("money.other_weights")] * bool(workspace.setup.money)
    notes += [Note("hidden_causes")] * (workspace.study.spec.design == "observational")
    workspace.caption(*notes, "caption.options_apply")
