"""The tab with the paper's cross-evaluation table and its sweep over ranks."""

import pandas as pd
import streamlit as st

from rrpolicy.advice import Advice
from rrpolicy.figures.qini import sweep_figure
from rrpolicy.report.blocks import Table
from rrpolicy.settings.estimators import ESTIMATORS
from rrpolicy.text.numbers import number
from rrpolicy.ui.elements import chart, md, progress_bar, show_blocks
from rrpolicy.ui.workspace import Workspace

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
