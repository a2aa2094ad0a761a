"""The options side by side, their rules, who they reach and what a budget buys."""

import pandas as pd
import streamlit as st

from rrpolicy.report.blocks import Table
from rrpolicy.report.decision_charts import qini_figure, sweep_figure
from rrpolicy.report.group_effects import group_effect_blocks
from rrpolicy.report.option_sections import worth_blocks
from rrpolicy.report.sections import (
    change_blocks,
    gainer_blocks,
    group_blocks,
    need_blocks,
    profile_blocks,
    rule_blocks,
)
from rrpolicy.results.qini import lead_over_lottery, qini
from rrpolicy.results.recommendation import Option, Recommendation
from rrpolicy.settings.methods import ESTIMATORS
from rrpolicy.text.numbers import number
from rrpolicy.ui import rule_settings, shell, verdict
from rrpolicy.ui.elements import chart, guarded, md, open_tab, progress_bar, show_blocks
from rrpolicy.ui.workspace import Workspace


def outcomes_tab(workspace: Workspace, advice: Recommendation) -> None:
    option = _option(workspace, advice)
    contrasts = advice.contrasts(option) or advice.contrasts(advice.choice.options["lottery"])
    against = (workspace.say("option.against", name=each.baseline.name) for each in contrasts)
    names = dict(enumerate(map(md, against)))
    chosen = workspace.radio("Compared", "targeting-contrast", names) if len(names) > 1 else 0
    show_blocks(*change_blocks(advice, contrasts[chosen]))


def _option(workspace: Workspace, advice: Recommendation) -> Option:
    return workspace.option("Option to look at, and to take to the Report", advice)


def rule_tab(workspace: Workspace, advice: Recommendation) -> None:
    option = _option(workspace, advice)
    with st.spinner("Describing the rule"):
        blocks = workspace.detail(rule_blocks, advice, option)
    show_blocks(*blocks)


def reach_tab(workspace: Workspace, advice: Recommendation) -> None:
    option, arms, arm = _option(workspace, advice), workspace.study.arms, 0
    if not advice.is_recommended(option):
        st.info(workspace.say("caption.not_recommended"))
    if len(arms) > 2:
        names, shares = dict(enumerate(arms.labels)) | {0: "Any programme"}, option.shares
        first = 0 if shares[0] > 0.01 else shares.index(max(shares))
        arm = workspace.menu(
            "Those who are given", "targeting-profile-arm", names, first, width=300
        )
    show_blocks(*workspace.detail(profile_blocks, advice, option, arm or None))
    st.header("By group", anchor=False)
    if column := rule_settings.group_menu(workspace, "tab"):
        show_blocks(*workspace.detail(group_blocks, advice, option, column))
        st.caption("Set a floor or equal rates under More settings.")
    else:
        st.caption("Choose a column, such as region or sex, to see who is treated and who gains.")
    if advice.request.need is not None and not advice.open_problems:
        st.header(workspace.say("section.need"), anchor=False)
        with st.container(), progress_bar() as progress:
            show_blocks(*workspace.detail(need_blocks, advice, progress=progress))


def gainers_tab(workspace: Workspace, advice: Recommendation) -> None:
    names = {"": "The weighted outcomes"} | workspace.analysis.outcome_labels
    with st.container(horizontal=True):
        outcome = workspace.menu("Chart the effect on", "gainers-outcome", names, width=360)
        arms = dict(enumerate(workspace.study.arms.labels[1:], 1))
        arm = workspace.menu("With", "gainers-arm", arms) if len(arms) > 1 else 1
    with st.spinner("Comparing the fifths"):
        blocks = workspace.detail(gainer_blocks, advice, arm, outcome or None)
    show_blocks(*blocks)
    st.header(workspace.say("section.by_group"), anchor=False)
    if column := rule_settings.group_menu(workspace, "gainers"):
        show_blocks(*workspace.detail(group_effect_blocks, advice, column))
    else:
        st.caption("Choose a column, such as region or sex, to see whether its groups gain alike.")


def budget_tab(workspace: Workspace, advice: Recommendation) -> None:
    request, say = advice.request, workspace.say
    show_blocks(*workspace.detail(worth_blocks, advice))
    with st.container(), progress_bar() as progress:
        curves = workspace.wordless.get(
            ("qini", request), lambda: qini(workspace.analysis, progress)
        )
    lead = say(lead_over_lottery(curves, request.budget))
    st.markdown(md(lead))
    chart(qini_figure(curves, say, request.budget, request.cost is not None), lead, "qini")
    other = request.learner != "default" or request.constrains_groups or request.need_priority > 0
    workspace.caption("caption.qini", "caption.full_rule_only" if other else None)


MOST_RANKS = 8


def methods_tab(workspace: Workspace, advice: Recommendation) -> None:
    analysis, say = workspace.analysis, workspace.say
    if not workspace.study.covariates.features:
        st.info("With no covariates there are no rules to compare. Add some on the Data page.")
        return
    st.markdown(md(say("caption.cross")))
    ranks = range(1, min(analysis.max_rank, MOST_RANKS) + 1)
    found: dict[str, pd.DataFrame] = workspace.wordless.get(("cross", advice.request), dict)
    with st.container(horizontal=True):
        wanted = {
            "table": st.button("Work out the table", disabled="table" in found),
            "sweep": st.button(f"Sweep ranks 1 to {ranks[-1]}", disabled="sweep" in found),
        }
    for name, over in (("table", None), ("sweep", ranks)):
        if wanted[name]:
            with progress_bar() as progress:
                found[name] = workspace.fit.cross_evaluate(ranks=over, progress=progress)
    if "table" in found:
        _cross_table(found["table"])
        chosen = analysis.setup.chosen_rank
        at = f"rank {analysis.rank}" if chosen else "each training set's own best rank"
        st.caption(
            f"Gain over treating nobody ({say.gain_unit}) at {at}, with its standard error. "
            "Self is the row's own estimator, and RR-DM the denoised direct method."
        )
    if "sweep" in found:
        sweep = found["sweep"]
        chart(sweep_figure(sweep, say), "Each rule's gain at each rank. A table follows.", "sweep")
        st.caption("The axis is magnified. Judge the gaps against the standard errors below.")
        rank = workspace.menu("Table at rank", "sweep-rank", {r: str(r) for r in ranks}, width=160)
        _cross_table(sweep[sweep["rank"] == rank])


def _cross_table(found: pd.DataFrame) -> None:
    """One rank: the objective, then what each judge makes of it."""
    precision = float(found["std_error"].median())
    cells = [
        f"{number(r.value, precision, True)} ({number(r.std_error, precision)})"
        for r in found.itertuples()
    ]
    rows = found.assign(cell=cells).groupby("trained_on", sort=False)["cell"]
    header = ["Trained on", "Self", "RR-DM", "IPW", "DR"]
    show_blocks(Table(header, [[ESTIMATORS[str(key)].label, *row] for key, row in rows]))


TABS = {
    "Each outcome": outcomes_tab,
    "The rule": rule_tab,
    "Who gets it": reach_tab,
    "Who gains": gainers_tab,
    "Value for money": budget_tab,
    "By estimator": methods_tab,
}


def main() -> None:
    workspace = shell.require_study()
    finding = st.container()
    with st.container():
        rule_settings.show(workspace)
    reasons = st.container()
    # Drawn before the slow work, so that the open tab stays open through an error or a wait.
    fill = TABS[open_tab(TABS, "targeting-tab")]
    with finding:
        advice = verdict.show(workspace, reasons)
    with reasons:
        if advice is not None:
            rule_settings.suggest_whole_clusters(workspace, advice)
    with st.container(), guarded():
        if advice is not None:
            fill(workspace, advice)
    shell.link("tradeoffs", "Next: would different priorities change the decision?")


with shell.page("page.targeting_question"):
    main()
