"""The choice of rank, the evidence for it, and what the factors measure."""

import pandas as pd
import streamlit as st

from rrpolicy.report.blocks import Table
from rrpolicy.report.study_charts import correlations_figure, error_figure, loadings_figure
from rrpolicy.results import factors, rank
from rrpolicy.text.numbers import fixed
from rrpolicy.text.phrases import percent
from rrpolicy.text.wording import say
from rrpolicy.ui import controls, shell
from rrpolicy.ui.elements import answer, chart, section, show_blocks, text
from rrpolicy.ui.workspace import Workspace

CRITERIA = ["cv_error", "bic", "bunea_she_wegkamp"]


def show_evidence(workspace: Workspace, table: pd.DataFrame, summary: str) -> None:
    analysis = workspace.analysis
    choice, meaning = st.columns([1, 2.2], vertical_alignment="bottom")
    with choice:
        controls.rank_choice(workspace)
    meaning.caption(text("caption.factors"))
    left, right = st.columns(2)
    with left:
        chart(error_figure(table, analysis.rank), summary, "rank-error")
        workspace.caption("caption.rank_error")
    with right:
        found, chance = rank.canonical_correlations(analysis), rank.chance_correlation(analysis)
        figure = correlations_figure(found, chance, workspace.study.arms.labels)
        chart(figure, say("caption.correlations"), "correlations")
        workspace.caption("caption.correlations")


def show_loadings(workspace: Workspace) -> None:
    study, count = workspace.study, workspace.analysis.rank
    st.header(say("rank_page.meaning"), anchor=False)
    workspace.caption("caption.loadings", "caption.arm_factors")
    loadings = factors.arm_loadings(workspace.analysis)
    names = [say("rank_page.factor", number=j + 1, short=count > 3) for j in range(count)]
    columns = st.columns(2 if count < 5 else 1)
    for arm, label in enumerate(study.arms.labels):
        with columns[arm % len(columns)]:
            st.markdown(f"**{text('rank_page.arm', label=label)}**")
            figure = loadings_figure(loadings[arm].T, study.outcomes, names, abs(loadings).max())
            chart(figure, say("rank_page.loadings"), f"loadings-{arm}")


def show_criteria(workspace: Workspace, table: pd.DataFrame) -> None:
    rows = [
        [str(at), percent(error, 3), *(fixed(penalised, 1) for penalised in others)]
        for at, error, *others in table[CRITERIA].itertuples()
    ]
    rows.append([say("rank_page.lowest"), *(str(rank.lowest_rank(table[c])) for c in CRITERIA)])
    header = [say("page.rank"), *(say(f"rank_page.{name}") for name in CRITERIA)]
    show_blocks(Table(header, rows, len(rows) - 1))
    workspace.caption("caption.criteria")


def main() -> None:
    workspace = shell.require_study(rank=False)
    table = workspace.cached("rank-table", lambda: rank.unexplained(workspace.fit.rank_table()))
    summary = workspace.say(rank.rank_findings(workspace.analysis, table))
    answer(summary)
    if workspace.analysis.rank:
        show_evidence(workspace, table, summary)
        show_loadings(workspace)
        with section(say("rank_page.criteria"), "criteria") as is_open:
            if is_open:
                show_criteria(workspace, table)
    shell.link("compare", say("rank_page.next"))


with shell.page("page.rank_question"):
    main()
