"""The choice of rank, the evidence for it, and what the factors measure."""

import streamlit as st

from rrpolicy.report.study_charts import correlations_figure, error_figure, loadings_figure
from rrpolicy.results import factors, rank
from rrpolicy.ui import controls, shell
from rrpolicy.ui.elements import answer, chart, md

CRITERIA = {"cv_error": "Cross-validation", "bic": "BIC", "bunea_she_wegkamp": "Bunea-She-Wegkamp"}

with shell.page("page.rank_question"):
    workspace = shell.require_study(rank=False)
    analysis, study = workspace.analysis, workspace.study
    table = workspace.cached("rank-table", lambda: rank.unexplained(workspace.fit.rank_table()))
    summary = workspace.say(rank.rank_findings(analysis, table))
    answer(summary)
    if analysis.rank:
        st.caption(
            "A **factor** is a pattern that several outcomes share, and the **rank** is how many "
            "are used. Predicting outcomes through a few factors removes noise (**denoising**). "
            "The predictions come from the **covariates**: what was known before the programme."
        )
        choice, votes = st.columns([1, 2.6], vertical_alignment="bottom")
        with choice:
            controls.rank_choice(workspace)
        lowest = (f"{name} **{rank.lowest_rank(table[key])}**" for key, name in CRITERIA.items())
        votes.markdown("Rank at which each criterion is lowest: " + " · ".join(lowest))

        left, right = st.columns(2)
        with left:
            chart(error_figure(table, analysis.rank), summary, "rank-error")
            st.caption(
                "Lower is better. Too few factors miss real patterns; too many learn noise. "
                "Rank 0 predicts each arm's average, and counts as 100%. "
                "Bars are one standard error of each gap from the automatic rank."
            )
        with right:
            correlations = rank.canonical_correlations(analysis)
            chance = rank.chance_correlation(analysis)
            figure = correlations_figure(correlations, chance, study.arms.labels)
            chart(figure, "How closely the covariates predict each factor, by arm", "correlations")
            st.caption(
                "How well the covariates predict each factor (canonical correlations). A factor "
                "under the dashed line may be noise."
            )

        st.header("What does each factor measure?", anchor=False)
        workspace.caption("caption.loadings", "caption.arm_factors")
        loadings = factors.arm_loadings(analysis)
        names = [
            f"Factor {j}" if analysis.rank < 4 else f"F{j}" for j in range(1, analysis.rank + 1)
        ]
        columns = st.columns(2 if analysis.rank < 5 else 1)
        for arm, label in enumerate(study.arms.labels):
            with columns[arm % len(columns)]:
                st.markdown(f"Arm: **{md(label)}**")
                figure = loadings_figure(
                    loadings[arm].T, study.outcomes, names, abs(loadings).max()
                )
                chart(figure, "Loadings of each outcome on each factor", f"loadings-{arm}")

        with st.expander("The three criteria at each rank"):
            st.caption(
                "Each is best where lowest. Cross-validation is the chart's held-out error. "
                "Among ranks from 1, the automatic one is the smallest within one standard error "
                "of the best. The other two penalise each factor, and treat rows as independent."
            )
            shown = table[list(CRITERIA)].rename(columns=CRITERIA).rename_axis("Rank")
            st.dataframe(shown.style.format("{:,.1f}").format("{:.3%}", CRITERIA["cv_error"]))
    shell.link("compare", "Next: compare the estimates")
