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
from rrpolicy.text.wording import say
from rrpolicy.ui import rule_settings, shell, verdict
from rrpolicy.ui.elements import chart, guarded, md, open_tab, show_blocks, text
from rrpolicy.ui.waiting import progress_bar
from rrpolicy.ui.workspace import Workspace


def outcomes_tab(workspace: Workspace, advice: Recommendation) -> None:
    option = _option(workspace, advice)
    contrasts = advice.contrasts(option) or advice.contrasts(advice.choice.options["lottery"])
    against = (workspace.say("option.against", name=each.baseline.name) for each in contrasts)
    names = dict(enumerate(map(md, against)))
    chosen = (
        workspace.radio(say("targeting_page.contrast"), "targeting-contrast", names)
        if len(names) > 1
        else 0
    )
    show_blocks(*change_blocks(advice, contrasts[chosen]))


def _option(workspace: Workspace, advice: Recommendation) -> Option:
    return workspace.option(say("targeting_page.option"), advice)


def rule_tab(workspace: Workspace, advice: Recommendation) -> None:
    option = _option(workspace, advice)
    with st.spinner(say("targeting_page.describing")):
        blocks = workspace.detail(rule_blocks, advice, option)
    show_blocks(*blocks)


def reach_tab(workspace: Workspace, advice: Recommendation) -> None:
    option, arms, arm = _option(workspace, advice), workspace.study.arms, 0
    if not advice.is_recommended(option):
        st.info(workspace.say("caption.not_recommended"))
    if len(arms) > 2:
        names, shares = (
            dict(enumerate(arms.labels)) | {0: say("targeting_page.any_arm")},
            option.shares,
        )
        first = 0 if shares[0] > 0.01 else shares.index(max(shares))
        arm = workspace.menu(
            say("targeting_page.given"), "targeting-profile-arm", names, first, width=300
        )
    show_blocks(*workspace.detail(profile_blocks, advice, option, arm or None))
    st.header(say("targeting_page.by_group"), anchor=False)
    if column := rule_settings.group_menu(workspace, "tab"):
        show_blocks(*workspace.detail(group_blocks, advice, option, column))
        workspace.caption("caption.set_floor")
    else:
        workspace.caption("caption.choose_groups")
    if advice.request.need is not None and not advice.open_problems:
        st.header(workspace.say("section.need"), anchor=False)
        with st.container(), progress_bar() as progress:
            show_blocks(*workspace.detail(need_blocks, advice, progress=progress))


def gainers_tab(workspace: Workspace, advice: Recommendation) -> None:
    names = {"": say("targeting_page.index")} | workspace.analysis.outcome_labels
    with st.container(horizontal=True):
        outcome = workspace.menu(
            say("targeting_page.effect_on"), "gainers-outcome", names, width=360
        )
        arms = dict(enumerate(workspace.study.arms.labels[1:], 1))
        arm = workspace.menu(say("control.arm"), "gainers-arm", arms) if len(arms) > 1 else 1
    with st.spinner(say("targeting_page.comparing")):
        blocks = workspace.detail(gainer_blocks, advice, arm, outcome or None)
    show_blocks(*blocks)
    st.header(workspace.say("section.by_group"), anchor=False)
    if column := rule_settings.group_menu(workspace, "gainers"):
        show_blocks(*workspace.detail(group_effect_blocks, advice, column))
    else:
        workspace.caption("caption.choose_groups")


def budget_tab(workspace: Workspace, advice: Recommendation) -> None:
    request = advice.request
    show_blocks(*workspace.detail(worth_blocks, advice))
    with st.container(), progress_bar() as progress:
        curves = workspace.wordless.get(
            ("qini", request), lambda: qini(workspace.analysis, progress)
        )
    lead = workspace.say(lead_over_lottery(curves, request.budget))
    st.markdown(md(lead))
    chart(
        qini_figure(curves, workspace.say, request.budget, request.cost is not None), lead, "qini"
    )
    other = request.learner != "default" or request.constrains_groups or request.need_priority > 0
    workspace.caption("caption.qini", "caption.full_rule_only" if other else None)


MOST_RANKS = 8


def methods_tab(workspace: Workspace, advice: Recommendation) -> None:
    analysis = workspace.analysis
    if not workspace.study.covariates.features:
        st.info(text("targeting_page.no_covariates"))
        return
    st.markdown(workspace.text("caption.cross"))
    ranks = range(1, min(analysis.max_rank, MOST_RANKS) + 1)
    found: dict[str, pd.DataFrame] = workspace.wordless.get(("cross", advice.request), dict)
    with st.container(horizontal=True):
        wanted = {
            "table": st.button(say("targeting_page.work_out"), disabled="table" in found),
            "sweep": st.button(
                say("targeting_page.sweep", last=ranks[-1]), disabled="sweep" in found
            ),
        }
    for name, over in (("table", None), ("sweep", ranks)):
        if wanted[name]:
            with progress_bar() as progress:
                found[name] = workspace.fit.cross_evaluate(ranks=over, progress=progress)
    if "table" in found:
        _cross_table(found["table"])
        chosen = bool(analysis.setup.chosen_rank)
        workspace.caption("caption.cross_table", chosen=chosen, rank=analysis.rank)
    if "sweep" in found:
        sweep = found["sweep"]
        chart(sweep_figure(sweep, workspace.say), say("targeting_page.sweep_chart"), "sweep")
        workspace.caption("caption.sweep")
        rank = workspace.menu(
            say("targeting_page.table_rank"), "sweep-rank", {r: str(r) for r in ranks}, width=160
        )
        _cross_table(sweep[sweep["rank"] == rank])


def _cross_table(found: pd.DataFrame) -> None:
    """One rank: the objective, then what each judge makes of it."""
    precision = float(found["std_error"].median())
    cells = [
        f"{number(r.value, precision, True)} ({number(r.std_error, precision)})"
        for r in found.itertuples()
    ]
    rows = found.assign(cell=cells).groupby("trained_on", sort=False)["cell"]
    header = [say("targeting_page.trained_on"), say("targeting_page.self"), "RR-DM", "IPW", "DR"]
    show_blocks(Table(header, [[ESTIMATORS[str(key)].label, *row] for key, row in rows]))


TABS = {
    "targeting_tab.outcomes": outcomes_tab,
    "targeting_tab.rule": rule_tab,
    "targeting_tab.reach": reach_tab,
    "targeting_tab.gainers": gainers_tab,
    "targeting_tab.worth": budget_tab,
    "targeting_tab.estimators": methods_tab,
}


def main() -> None:
    workspace = shell.require_study()
    finding = st.container()
    with st.container():
        rule_settings.show(workspace)
    reasons = st.container()
    # Drawn before the slow work, so that the open tab stays open through an error or a wait.
    tabs = {say(code): fill for code, fill in TABS.items()}
    fill = tabs[open_tab(tabs, "targeting-tab")]
    with finding:
        advice = verdict.show(workspace, reasons)
    with reasons:
        if advice is not None:
            rule_settings.suggest_whole_clusters(workspace, advice)
    with st.container(), guarded():
        if advice is not None:
            fill(workspace, advice)
    shell.link("tradeoffs", say("targeting_page.next"))


with shell.page("page.targeting_question"):
    main()
