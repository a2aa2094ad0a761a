"""The tab that shows what each budget buys."""

import streamlit as st

from rrpolicy.figures.qini import qini_figure
from rrpolicy.results.columns import number_columns
from rrpolicy.results.qini import PresentRule, against_present, qini, qini_sentence
from rrpolicy.settings.options import Budget
from rrpolicy.text.numbers import index_unit
from rrpolicy.ui.elements import chart, md, progress_bar
from rrpolicy.ui.targeting.settings import column_names
from rrpolicy.ui.targeting.verdict import Result
from rrpolicy.ui.workspace import Workspace


def budget_tab(workspace: Workspace, result: Result) -> None:
    analysis, request, unit = workspace.analysis, result.request, index_unit(workspace.study)
    finding, plot = st.container(), st.container()
    present = _present_rule(workspace)
    key = ("qini", result.key, present)
    with finding, progress_bar() as progress:
        curves = workspace.cached(key, lambda: qini(analysis, request, present, progress))
    budget = request.budget.total if isinstance(request.budget, Budget) else request.budget
    is_share = not isinstance(request.budget, Budget)
    sentences = [qini_sentence(curves, unit, is_share, budget)]
    if present is not None:
        gap = workspace.cached(
            (*key, "gap"), lambda: against_present(analysis, result.learned, present)
        )
        sentences.append(gap)
    finding.markdown(md(" ".join(sentences)))
    with plot:
        chart(qini_figure(curves, unit, is_share, budget), sentences[0], "qini")
    other = request.learner != "default" or request.constrains_groups
    st.caption(
        "Gains are over treating nobody, averaged over all households, and measured on households "
        "that the rule had not seen. The band is a 95% interval at each budget. The curve goes "
        "flat once no further household is expected to gain."
        + (" It shows the full rule, with no limit on groups." if other else "")
    )


def _present_rule(workspace: Workspace) -> PresentRule | None:
    study = workspace.study
    columns = workspace.cached("number-columns", lambda: number_columns(study))
    names = {"": "No present rule"} | column_names(workspace, columns)
    with st.container(horizontal=True):
        column = workspace.choice(
            st.selectbox,
            "Your present rule ranks by",
            "present-column",
            "",
            options=list(names),
            format_func=names.get,
            help="For “poorest first”, choose a measure of income or consumption.",
        )
        if not column:
            return None
        highest = workspace.choice(
            st.selectbox,
            "Serving",
            "present-highest",
            False,
            options=(False, True),
            format_func=lambda highest: "Highest first" if highest else "Lowest first",
        )
        arm = 1
        if len(study.arms) > 2:
            arm = workspace.choice(
                st.selectbox,
                "With",
                "present-arm",
                1,
                options=range(1, len(study.arms)),
                format_func=lambda t: study.arms.labels[t],
            )
    return PresentRule(column, highest, study.arms.values[arm])
