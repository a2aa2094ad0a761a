"""Controls for who else a rule answers to: the neediest, whole clusters and the present rule."""

from dataclasses import replace
from typing import Any

import streamlit as st

from rrpolicy.advice import Advice
from rrpolicy.design.clusters import cluster_columns, cluster_labels
from rrpolicy.results.caveats import splits_clusters
from rrpolicy.settings.options import Need
from rrpolicy.text.numbers import in_words
from rrpolicy.ui.elements import md
from rrpolicy.ui.targeting.widgets import OptionWidget, number_names
from rrpolicy.ui.workspace import Workspace

# In a menu beside the columns, whose names are text.
_NOT_KNOWN, _PREDICTED = 0, 1
_ORDER = {False: "Lowest values", True: "Highest values"}


def need(workspace: Workspace) -> None:
    """Shown where places are scarce, since only then is there a queue to order."""
    options = workspace.setup.targeting
    if options.need is None and options.budget is None and options.cost is None:
        return

    def change(**fields: Any) -> None:
        workspace.set_options(need=replace(workspace.setup.targeting.need or Need(), **fields))

    def measure(chosen: Any) -> None:
        if chosen == _NOT_KNOWN:
            workspace.set_options(need=None)
        else:
            change(column=None if chosen == _PREDICTED else chosen, highest_first=False)

    names = {_NOT_KNOWN: "Not known", _PREDICTED: "Predicted outcomes without the programme"}
    stated = options.need
    chosen = _NOT_KNOWN if stated is None else stated.column or _PREDICTED
    with st.container(horizontal=True, vertical_alignment="bottom"):
        OptionWidget(workspace, "need", chosen, measure).menu(
            "Need is measured by",
            names | number_names(workspace),
            width=330,
            help="Such as a poverty score, or consumption at baseline. Where the data do not show "
            "who gains most, the neediest are then served first, in place of a lottery.",
        )
        if stated is None:
            return
        if stated.column:
            OptionWidget(
                workspace, "need-order", stated.highest_first, lambda new: change(highest_first=new)
            ).menu("The neediest have the", _ORDER, width=170)
        OptionWidget(
            workspace, "need-priority", stated.priority, lambda new: change(priority=new)
        ).share("Who gains most (0%) to who needs it most", step=5.0, width=310)


def whole_clusters(workspace: Workspace) -> None:
    whole = workspace.setup.targeting.level == "cluster"
    if not (whole or cluster_columns(workspace.study)):
        return

    def save(new: bool) -> None:
        workspace.set_options(level="cluster" if new else "row")

    named = in_words(f"“{label}”" for label in cluster_labels(workspace.study))
    OptionWidget(workspace, "level", whole, save).draw(
        st.toggle,
        "Whole clusters",
        width="content",
        help=md(f"All {workspace.say.units} with the same {named} get the same arm."),
    )


def suggest_whole_clusters(workspace: Workspace, advice: Advice) -> None:
    if not advice.open_problems and (notes := splits_clusters(advice.analysis, advice.contest)):
        workspace.caption(*notes)


def present_rule(workspace: Workspace) -> None:
    options, arms = workspace.setup.targeting, workspace.study.arms

    def save(column: str) -> None:
        workspace.set_options(present=column or None, highest_first=False, present_arm=None)

    with st.container(horizontal=True, vertical_alignment="bottom"):
        column = OptionWidget(workspace, "present", options.present or "", save).menu(
            "Your present rule ranks by",
            {"": "No present rule"} | number_names(workspace),
            width=330,
            help="A score, or a 0/1 column of who is eligible now. The advice is set against it.",
        )
        if not column:
            return
        OptionWidget.of_option(workspace, "highest_first").menu("It serves first the", _ORDER)
        if len(arms) > 2:
            given = 1 if options.present_arm is None else arms.index(options.present_arm)
            OptionWidget(
                workspace,
                "present_arm",
                given,
                lambda arm: workspace.set_options(present_arm=arms.values[arm]),
            ).menu("With", dict(enumerate(arms.labels[1:], 1)))
