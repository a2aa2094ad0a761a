"""The tab with the paper's cross-evaluation table and its sweep over ranks."""

from dataclasses import replace

import pandas as pd
import streamlit as st

from rrpolicy.figures.qini import sweep_figure
from rrpolicy.results.cross_evaluation import JUDGES, cross_evaluate, cross_rows
from rrpolicy.text.numbers import index_unit
from rrpolicy.ui.elements import chart, progress_bar
from rrpolicy.ui.targeting.parts import table
from rrpolicy.ui.targeting.verdict import Result
from rrpolicy.ui.workspace import Workspace

MOST_RANKS = 8


def methods_tab(workspace: Workspace, result: Result) -> None:
    analysis, unit = workspace.analysis, index_unit(workspace.study)
    if not workspace.study.covariates.features:
        st.info("With no covariates there are no rules to compare. Add some on the Data page.")
        return
    st.markdown(
        "Does the choice of estimator change the rule? Each row trains the paper's logistic rule "
        "on one estimator. Each column scores it on households that it had not seen. "
        "Go by IPW and DR, which stay valid if the outcome model is wrong."
    )
    request = replace(result.request, learner="logistic")
    ranks = range(1, min(analysis.scorer.models.max_rank, MOST_RANKS) + 1)
    found: dict[str, pd.DataFrame] = workspace.cached(("cross", result.key), dict)
    with st.container(horizontal=True):
        wanted = {
            "table": st.button("Work out the table", disabled="table" in found),
            "sweep": st.button(f"Sweep ranks 1 to {ranks[-1]}", disabled="sweep" in found),
        }
    for name, over in (("table", None), ("sweep", ranks)):
        if wanted[name]:
            with progress_bar() as progress:
                found[name] = cross_evaluate(analysis, request, over, progress)
    header = ["Trained on", *JUDGES.values()]
    if "table" in found:
        table(header, cross_rows(found["table"]))
        at = (
            f"rank {analysis.rank}" if analysis.chosen_rank else "each training set's own best rank"
        )
        st.caption(
            f"Gain over treating nobody ({unit}) at {at}, with its standard error. "
            "Self is the row's own estimator, and RR-DM the denoised direct method."
        )
    if "sweep" in found:
        sweep = found["sweep"]
        chart(sweep_figure(sweep, unit), "Each rule's gain at each rank. A table follows.", "sweep")
        st.caption("The axis is magnified. Judge the gaps against the standard errors below.")
        rank = workspace.choice(
            st.selectbox, "Table at rank", "sweep-rank", 1, options=ranks, width=160
        )
        table(header, cross_rows(sweep[sweep["rank"] == rank]))
