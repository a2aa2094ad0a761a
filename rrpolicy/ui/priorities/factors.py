"""Weights on the latent factors that all arms share."""

import streamlit as st

from rrpolicy.figures.rank import loadings_figure
from rrpolicy.results.shared_factors import renamed
from rrpolicy.settings.priorities import sliders_for
from rrpolicy.ui import controls, elements, shell
from rrpolicy.ui.workspace import Workspace


def show(workspace: Workspace) -> None:
    priorities, labels = workspace.setup.priorities, workspace.fit.outcome_labels
    if len(labels) < 2:
        st.info("Factors sum up several outcomes, and this study has one.")
        return
    factors = controls.factors_of(workspace)
    in_use = factors.defines(priorities)
    names = [dial.name for dial in (priorities if in_use else factors.sliders()).factors()]
    st.markdown(
        "A factor is a pattern that several outcomes move in together. At the present rank there "
        f"{'is one' if len(names) == 1 else f'are {len(names)}'}, the same in every arm. "
        "You can put the sliders on factors instead of outcomes."
    )
    left, right = st.columns([3, 2], gap="large")
    with left:
        loadings = factors.loadings.to_numpy()
        figure = loadings_figure(loadings, [*labels.values()], names, max(1.0, abs(loadings).max()))
        elements.chart(figure, "How far each outcome moves with each factor", "shared-loadings")
        st.caption(
            "Loadings: how many SD an outcome improves when a factor rises by one SD. "
            "Read a factor by its largest numbers."
        )
    with right:
        if in_use:
            _names(workspace)
        elif st.button("Put the sliders on these factors", type="primary"):
            workspace.choices["sliders before factors"] = priorities
            workspace.update(priorities=factors.sliders())
            st.rerun()
        if priorities.factors() and st.button("Put the sliders back on outcomes"):
            before = workspace.choices.get("sliders before factors", priorities)
            workspace.update(priorities=sliders_for(list(labels)) if before.factors() else before)
            st.rerun()
        st.warning(
            "Do not read too much into a factor. It sums up these survey answers, and is not a "
            "trait of people. Naming it “resilience” does not make it so."
        )
        st.caption(
            "Another sample or rank would give somewhat different factors. Intervals take the "
            "factors' definitions as given, and leave that uncertainty out."
        )


def _names(workspace: Workspace) -> None:
    priorities = workspace.setup.priorities
    factors = [(i, dial) for i, dial in enumerate(priorities.dials) if dial.kind == "factor"]
    for number, (i, dial) in enumerate(factors, 1):
        key = workspace.key(f"factor-name-{i}-{hash(dial.name)}")
        typed = st.text_input(f"Name of factor {number}", dial.name, key=key)
        if typed.split() != dial.name.split():
            with shell.guarded():
                workspace.update(priorities=renamed(priorities, i, typed))
                st.rerun()
