"""What the views of the Trade-offs page share."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any, TypeVar

import pandas as pd
import streamlit as st

from rrpolicy.figures.tradeoffs import outcomes_figure
from rrpolicy.results.tradeoffs.explorer import Explorer
from rrpolicy.settings.priorities import Priorities
from rrpolicy.text.numbers import number
from rrpolicy.ui import elements
from rrpolicy.ui.elements import md
from rrpolicy.ui.targeting.verdict import HIDDEN_CAUSES
from rrpolicy.ui.workspace import Workspace

T = TypeVar("T")

_UNDO = "sliders before trade-offs"


def explored(workspace: Workspace, view: Callable[..., T], *arguments: Any, key: Any = None) -> T:
    """`view(explorer, *arguments)`, kept. `key` stands in for the arguments where less matters."""

    def make() -> T:
        with elements.progress_bar() as progress:
            return view(Explorer(workspace.analysis, setup.targeting, progress), *arguments)

    setup = workspace.setup
    # A place of its own, so that what follows does not move when the bar comes and goes.
    with st.container():
        return workspace.cached((view, setup.rank, repr((setup.targeting, key or arguments))), make)


def set_sliders(workspace: Workspace, priorities: Priorities) -> None:
    """Move the sliders, and remember where the visitor last put them by hand."""
    before, after = workspace.choices.get(_UNDO, (None, None))
    present = workspace.setup.priorities
    workspace.choices[_UNDO] = (before if after == present else present, priorities)
    workspace.update(priorities=priorities)


def undo_button(workspace: Workspace) -> None:
    before, after = workspace.choices.get(_UNDO, (None, None))
    if after == workspace.setup.priorities != before:
        st.button(
            "Put the sliders back",
            icon=":material/undo:",
            on_click=lambda: workspace.update(priorities=before),
        )


def sliders_of(workspace: Workspace) -> list[str] | None:
    """The sliders' labels; or None, with the reason shown, where there is nothing to trade."""
    labels = workspace.setup.priorities.labels(workspace.outcome_labels)
    if len(labels) > 1:
        return labels
    st.info("There is only one slider, so there is nothing to trade it against.")
    return None


def table(cells: pd.DataFrame, rows: str, alt: str) -> None:
    """A small table of text, which wraps on a narrow screen. `rows` heads its index."""
    shown = cells.map(md).rename(index=md, columns=md).rename_axis(rows)
    st.table(shown, border="horizontal", alt=alt)


def cell(estimate: Iterable[float], signed: bool = True) -> str:
    """Such as "+0.052 (+0.011 to +0.093)", from the fields of an `Interval`."""
    value, std_error, low, high = estimate
    if max(std_error, abs(value)) < 1e-12:
        return "0"
    return "{} ({} to {})".format(*(number(x, std_error, signed) for x in (value, low, high)))


def outcome_gains(workspace: Workspace, tables: Mapping[str, pd.DataFrame], baseline: str) -> None:
    labels = workspace.study.outcomes.labels
    figure = outcomes_figure(tables, labels)
    elements.chart(figure, "Each rule's gain on each outcome", "outcome-gains")
    st.caption(
        f"Gains over {md(baseline)}, with 95% intervals. Further right is better for every "
        "outcome. An SD is the typical gap between a household and the average."
    )
    with st.expander("The same in each outcome's own units"):
        cells = {
            name: [cell(row) for row in found.filter(like="own_").to_numpy()]
            for name, found in tables.items()
        }
        table(pd.DataFrame(cells, labels), "Outcome", "Changes in each outcome's own units")
        st.caption("Changes as the file measures them, so a fall is good where lower is better.")


def footnote(workspace: Workspace) -> None:
    targeting = workspace.setup.targeting
    request = {
        name for name, value in targeting.items() if value is not None and value is not False
    }
    limits = "No budget is set; you can set one on the Targeting page."
    if "budget" in request:
        limits = "Every rule here keeps to the budget set on the Targeting page."
    if request & {"floor", "equal_rates", "use"}:
        limits += " Its limits on groups and on the questions used apply here too."
    if targeting.get("learner", "default") != "default":
        limits += " This page uses the default kind of rule, not the kind chosen there."
    if workspace.study.spec.design == "observational":
        limits += f" {HIDDEN_CAUSES}"
    st.caption(f"Gains are measured on households that the rule had not seen. {limits}")
    st.warning(
        "Choose weights for what you value, not for the result. Trying many and keeping the one "
        "that looks best inflates the gain, and the intervals do not allow for that."
    )
