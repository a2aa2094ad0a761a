"""The tabs of the Targeting page."""

from typing import Any

import pandas as pd
import streamlit as st

from rrpolicy.api.advice import Advice
from rrpolicy.report.blocks import Table
from rrpolicy.report.decision_charts import qini_figure, sweep_figure
from rrpolicy.report.sections import (
    change_blocks,
    gainer_blocks,
    group_blocks,
    need_blocks,
    profile_blocks,
    rule_blocks,
    worth_blocks,
)
from rrpolicy.results.qini import lead_over_lottery, qini
from rrpolicy.settings.methods import ESTIMATORS
from rrpolicy.text.numbers import number
from rrpolicy.ui.elements import chart, md, progress_bar, show_blocks
from rrpolicy.ui.targeting.settings import group_menu
from rrpolicy.ui.workspace import Workspace

_CONTRASTS = {
    "": "Learned against simple rule",
    "over_control_": "Learned against no programme",
    "alternative_": "Simple rule against no programme",
}


def outcomes_tab(workspace: Workspace, advice: Advice) -> None:
    options = {contrast.prefix: contrast for contrast in advice.contrasts}
    chosen: Any = next(iter(options))
    if len(names := {prefix: _CONTRASTS[prefix] for prefix in options}) > 1:
        chosen = workspace.radio(
            "Comparison",
            f"targeting-contrast-{advice.targets}",
            names,
            label_visibility="collapsed",
        )
    show_blocks(*change_blocks(advice, options[chosen]))


def rule_tab(workspace: Workspace, advice: Advice) -> None:
    with st.spinner("Describing the rule"):
        blocks = workspace.detail(rule_blocks, advice)
    show_blocks(*blocks)


def reach_tab(workspace: Workspace, advice: Advice) -> None:
    if advice.open_problems:
        st.info(workspace.say("caption.not_recommended"))
    if advice.request.need is not None:
        with st.container(), progress_bar() as progress:
            show_blocks(*workspace.detail(need_blocks, advice, progress=progress))
    if not (advice.targets or advice.open_problems):
        st.info("What follows describes the learned rule, which is not the one recommended.")
    arms, shares, arm = workspace.study.arms, list(advice.shares.values()), 0
    if len(arms) > 2:
        names = dict(enumerate(arms.labels)) | {0: "Any programme"}
        first = 0 if shares[0] > 0.01 else shares.index(max(shares))
        arm = workspace.menu(
            "Those who are given", "targeting-profile-arm", names, first, width=300
        )
    show_blocks(*workspace.detail(profile_blocks, advice, arm or None))
    st.header("By group", anchor=False)
    if column := group_menu(workspace, "tab"):
        show_blocks(*workspace.detail(group_blocks, advice, column))
        st.caption("Set a floor or equal rates under More settings.")
    else:
        st.caption("Choose a column, such as region or sex, to see who is treated and who gains.")


def gainers_tab(workspace: Workspace, advice: Advice) -> None:
    names = {"": "The weighted outcomes"} | workspace.fit.outcome_labels
    with st.container(horizontal=True):
        outcome = workspace.menu("Chart the effect on", "gainers-outcome", names, width=360)
        arm = workspace.arm_menu("gainers-arm")
    with st.spinner("Comparing the fifths"):
        blocks = workspace.detail(gainer_blocks, advice, arm, outcome or None)
    show_blocks(*blocks)


def budget_tab(workspace: Workspace, advice: Advice) -> None:
    request, say = advice.request, workspace.say
    show_blocks(*workspace.detail(worth_blocks, advice))
    with st.container(), progress_bar() as progress:
        curves = workspace.cached(("qini", repr(request)), lambda: qini(workspace.fit, progress))
    lead = say(lead_over_lottery(curves, request.budget))
    st.markdown(md(lead))
    chart(qini_figure(curves, say, request.budget, request.cost is not None), lead, "qini")
    other = request.learner != "default" or request.constrains_groups or request.need_priority > 0
    workspace.caption("caption.qini", *["caption.full_rule_only"] * other)


MOST_RANKS = 8


def methods_tab(workspace: Workspace, advice: Advice) -> None:
    fit, say = workspace.fit, workspace.say
    if not workspace.study.covariates.features:
        st.info("With no covariates there are no rules to compare. Add some on the Data page.")
        return
    st.markdown(md(say("caption.cross")))
    ranks = range(1, min(fit.max_rank, MOST_RANKS) + 1)
    found: dict[str, pd.DataFrame] = workspace.cached(("cross", repr(advice.request)), dict)
    with st.container(horizontal=True):
        wanted = {
            "table": st.button("Work out the table", disabled="table" in found),
            "sweep": st.button(f"Sweep ranks 1 to {ranks[-1]}", disabled="sweep" in found),
        }
    for name, over in (("table", None), ("sweep", ranks)):
        if wanted[name]:
            with progress_bar() as progress:
                found[name] = fit.cross_evaluate(ranks=over, progress=progress)
    if "table" in found:
        _show(found["table"])
        at = f"rank {fit.rank}" if fit.setup.chosen_rank else "each training set's own best rank"
        st.caption(
            f"Gain over treating nobody ({say.gain_unit}) at {at}, with its standard error. "
            "Self is the row's own estimator, and RR-DM the denoised direct method."
        )
    if "sweep" in found:
        sweep = found["sweep"]
        chart(sweep_figure(sweep, say), "Each rule's gain at each rank. A table follows.", "sweep")
        st.caption("The axis is magnified. Judge the gaps against the standard errors below.")
        rank = workspace.menu("Table at rank", "sweep-rank", {r: str(r) for r in ranks}, width=160)
        _show(sweep[sweep["rank"] == rank])


def _show(found: pd.DataFrame) -> None:
    """One rank: the objective, then what each judge makes of it."""
    precision = float(found["std_error"].median())
    cells = [
        f"{number(r.value, precision, True)} ({number(r.std_error, precision)})"
        for r in found.itertuples()
    ]
    rows = found.assign(cell=cells).groupby("trained_on", sort=False)["cell"]
    header = ["Trained on", "Self", "RR-DM", "IPW", "DR"]
    show_blocks(Table(header, [[ESTIMATORS[str(key)].label, *row] for key, row in rows]))
