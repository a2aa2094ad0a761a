"""The ten estimates of one policy against another."""

import streamlit as st

from rrpolicy.figures.estimates import estimates_figure
from rrpolicy.results.comparison import compare
from rrpolicy.results.confounding import sensitivity
from rrpolicy.text.numbers import unit_note
from rrpolicy.ui import compare as parts
from rrpolicy.ui import shell
from rrpolicy.ui.elements import answer, chart, md

with shell.page("What do DM, IPW, DR and CV say?"):
    workspace = shell.require_study()
    analysis, weights = workspace.analysis, workspace.weights
    finding = st.container()
    choices, plot = st.columns([1, 2.6])
    with choices:
        policy = parts.pick_policy(workspace, "Policy", "policy", "default", finding)
        baseline = parts.pick_policy(workspace, "Compared with", "baseline", 0, finding)
    sides = (policy.assignment, baseline.assignment)
    options = parts.variate_options(workspace)
    comparison = compare(analysis, *sides, weights, policy.name, baseline.name, options)
    advice = workspace.advice(policy.learned) if policy.learned else None

    with finding:
        answer(parts.headline(workspace, comparison, advice), comparison.agreement)
    with plot:
        chart(
            estimates_figure(comparison.table, comparison.unit), comparison.agreement, "estimates"
        )
    st.caption(
        "Lines are 95% intervals. Hollow markers lean on a model that predicts the outcomes; "
        "filled ones stay valid if it is wrong. Denoised means predicted through a few shared "
        "factors. The sentence above quotes denoised DR. " + unit_note(workspace.study)
    )

    findings = {"Is targeting worth it?": advice.summary} if advice else {}
    findings["Does denoising bias the answer?"] = comparison.model_check
    if workspace.study.spec.design == "observational":
        findings["Could hidden causes explain it?"] = sensitivity(
            analysis, *sides, weights
        ).sentence
    st.markdown("\n\n".join(f"**{question}** {md(text)}" for question, text in findings.items()))

    numbers = st.expander("All ten estimates", key="compare-numbers", on_change="rerun")
    if numbers.open:
        with numbers:
            parts.show_numbers(comparison)
    methods = st.expander("How the four methods work", key="compare-methods", on_change="rerun")
    if methods.open:
        with methods:
            st.markdown(parts.METHODS_EXPLAINED)
            parts.offer_variate_options(workspace)
    shell.link("targeting", "Next: who should get the programme?")
