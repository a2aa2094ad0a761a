"""Learn the rule, asking first if that is slow, and give the verdict."""

from dataclasses import dataclass, replace
from typing import Any

import streamlit as st

from rrpolicy.errors import InputError
from rrpolicy.policy.learners import tree_seconds
from rrpolicy.policy.learning import Learned
from rrpolicy.results.describe import limit_notes
from rrpolicy.results.outcome_changes import harms
from rrpolicy.results.over_nobody import over_nobody
from rrpolicy.results.verdict import Advice, advise
from rrpolicy.settings.options import Request
from rrpolicy.ui.elements import answer, md
from rrpolicy.ui.workspace import Workspace

SLOW_SECONDS = 3
HIDDEN_CAUSES = "This holds only if no hidden cause decided who got the programme."


@dataclass(frozen=True)
class Result:
    """`key` names everything that the rule depends on, for caching what follows from it."""

    key: str
    learned: Learned
    advice: Advice

    @property
    def request(self) -> Request:
        return self.learned.rule.training.request


def show(workspace: Workspace) -> Result | None:
    """None while a setting is invalid or a slow search waits for a click."""
    try:
        result = find(workspace)
    except InputError as error:
        st.error(md(error))
        if workspace.setup.targeting and any(workspace.setup.priorities.shares()):
            st.button(
                "Reset the targeting settings", on_click=lambda: workspace.update(targeting={})
            )
        return None
    if result is None:
        return None
    state(workspace, result.learned, result.advice)
    return result


def state(workspace: Workspace, learned: Learned, advice: Advice) -> None:
    """The verdict, with whatever a reader must know before acting on it."""
    analysis, notes = workspace.analysis, limit_notes(learned)
    # "Do not target" must not be read as "the programme does not work".
    worth = over_nobody(analysis, learned, advice) if advice.verdict == "blanket" else []
    if not workspace.study.covariates.features:
        notes.append("With no covariates, no rule can tell households apart. Add some on Data.")
    if workspace.study.spec.design == "observational":
        notes.append(HIDDEN_CAUSES)
    answer(advice.summary, *worth, *harms(analysis, advice), *notes)


def find(workspace: Workspace) -> Result | None:
    """The rule for the Targeting page's settings. None while a slow search waits for a click."""
    request = workspace.setup.request()
    if not request.constrains_groups:
        # Looking at a group must not start a new search.
        request = replace(request, group=None)
    key = repr((request, workspace.setup.rank))
    # Kept here too, because the comparisons in the tabs push it out of the fit's own memory.
    kept: dict[str, Any] = workspace.cached("targeting-result", dict)
    if key not in kept:
        if request.learner == "tree" and not _go_ahead(workspace, request):
            return None
        learned = workspace.learned(request)
        kept.clear()
        kept[key] = Result(key, learned, advise(workspace.analysis, learned))
    return kept[key]


def _go_ahead(workspace: Workspace, request: Request) -> bool:
    learning = workspace.analysis.learning
    allowed = learning.allowed(request.use)
    seconds = tree_seconds(workspace.study, request, allowed, len(learning.sets))
    if seconds <= SLOW_SECONDS:
        return True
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
