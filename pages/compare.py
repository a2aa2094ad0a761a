"""The ten estimates of one policy against another."""

import streamlit as st

from rrpolicy.report.study_charts import estimates_chart
from rrpolicy.results.comparison import compare
from rrpolicy.results.sensitivity import sensitivity
from rrpolicy.results.statement import statement
from rrpolicy.ui import compare as parts
from rrpolicy.ui import shell
from rrpolicy.ui.elements import answer, md, section, show_blocks

with shell.page("What do DM, IPW, DR and CV say?"):
    workspace = shell.require_study()
    analysis, say = workspace.analysis, workspace.say
    finding = st.container()
    choices, plot = st.columns([1, 2.6])
    with choices:
        policy, advice = parts.pick_policy(workspace, "Policy", "policy", "default", finding)
        baseline, _ = parts.pick_policy(workspace, "Compared with", "baseline", 0, finding)
    comparison = compare(analysis, policy, baseline, parts.variate_options(workspace))
    with finding:
        answer(say(parts.headline(comparison, advice)), say(comparison.agreement))
    with plot:
        show_blocks(estimates_chart(comparison.table, say))
    free = analysis.setup.targeting.cost is None
    workspace.caption("caption.compare", None if free else "caption.before_costs")

    findings = {"What should be done?": say(statement(advice).in_short)} if advice else {}
    findings["Does denoising bias the answer?"] = say(comparison.model_check)
    if analysis.study.spec.design == "observational":
        hidden = sensitivity(analysis, policy.policy, baseline.policy)
        findings["Could hidden causes explain it?"] = say(hidden.findings)
    st.markdown("\n\n".join(f"**{question}** {md(text)}" for question, text in findings.items()))

    with section("All ten estimates", "estimates") as is_open:
        if is_open:
            parts.show_numbers(comparison, say)
    with section("How the four methods work", "methods") as is_open:
        if is_open:
            st.markdown(parts.METHODS_EXPLAINED)
            parts.offer_variate_options(workspace)
    shell.link("targeting", "Next: who should get the programme?")
