"""The ten estimates of one policy against another."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from rrpolicy.notes import Note
from rrpolicy.report.study_charts import estimates_chart, estimates_in_figures
from rrpolicy.results.comparison import (
    Comparison,
    NamedPolicy,
    blanket_policy,
    compare,
    middle_cut,
    threshold_policy,
)
from rrpolicy.results.recommendation import Recommendation
from rrpolicy.results.sensitivity import sensitivity
from rrpolicy.results.statement import statement
from rrpolicy.settings.methods import CV_BASES, VariateSettings
from rrpolicy.text.phrases import sentence_case
from rrpolicy.ui import shell, verdict
from rrpolicy.ui.elements import answer, bound, md, number_box, section, show_blocks
from rrpolicy.ui.workspace import Workspace

METHODS_EXPLAINED = """
- **DM, the direct method,** predicts each row's outcomes under each arm and averages the
  predictions. It is precise, but wrong if the predictions are.
- **IPW, inverse propensity weighting,** looks only at rows that happened to get the arm that
  the policy would give them, and scales each up by its chance of getting it (its *propensity*).
- **DR, doubly robust,** starts from the predictions and corrects them with reweighted errors.
  It alone adds curves and interactions, where they predict better for rows held out of the fit.
- **CV, control variates,** starts from IPW and removes the part that is the luck of the draw.

**Denoised** versions predict outcomes through a few shared factors (the *rank*); **full-rank**
versions predict each outcome on its own. Every interval includes the error of those predictions.
"""


def pick_policy(
    workspace: Workspace, label: str, side: str, top: DeltaGenerator
) -> tuple[NamedPolicy, Recommendation | None]:
    """A menu of the learned rules, the arms (by position) and a threshold.

    A slow search asks first, in `top`, and the page stops until it is agreed to.
    """
    analysis, setup, say = workspace.analysis, workspace.setup, workspace.say
    arms = [*range(1, len(analysis.study.arms)), 0]
    names: dict[Any, Note] = {arm: blanket_policy(analysis, arm).name for arm in arms}
    if analysis.study.covariates.features:
        kinds = ("default", "logistic", setup.targeting.learner)
        rules = {kind: Note(f"rule_name.{kind}") for kind in kinds}
        names = {**rules, **names, "threshold": Note("threshold.any")}
    shown = {option: sentence_case(say(name)) for option, name in names.items()}
    chosen = menu(workspace, label, side, "kind", shown)
    if chosen == "threshold":
        return _pick_threshold(workspace, side), None
    if chosen in arms:
        return blanket_policy(analysis, chosen), None
    # What is set for another kind of rule is not on any page, and so must not count.
    asked = replace(setup, targeting=replace(setup.targeting.in_use(), learner=chosen))
    with top:
        advice = verdict.find(workspace) if chosen == "tree" else workspace.recommend(asked)
    if advice is None:
        st.stop()
    within = Note("rule_name.within_budget", rule=names[chosen])
    name = names[chosen] if setup.targeting.budget is None else within
    return NamedPolicy(advice.choice.learned.policy, name), advice


def change(workspace: Workspace, part: str, **fields: Any) -> None:
    compared = workspace.setup.compared
    new = replace(getattr(compared, part), **fields)
    workspace.update(compared=replace(compared, **{part: new}))


def menu(
    workspace: Workspace,
    label: str,
    part: str,
    field: str,
    names: Mapping[Any, str],
    **options: Any,
) -> Any:
    """For a field of the comparison. The first on offer stands in for one that is gone."""

    def save(new: Any) -> None:
        change(workspace, part, **{field: new}, **({"cut": None} if field == "feature" else {}))

    value, key = vars(getattr(workspace.setup.compared, part))[field], workspace.key(part + field)
    value = value if value in names else next(iter(names))
    return bound(st.selectbox, label, key, value, save, names, **options)


def headline(comparison: Comparison, advice: Recommendation | None) -> list[Note]:
    """A gain over treating nobody must not be read as support for targeting."""
    if advice is not None and advice.open_problems:
        return [statement(advice).headline, comparison.meaning]
    if advice is None or advice.choice.evidence == "clear":
        return [comparison.meaning]
    if advice.choice.evidence == "promising":
        return [Note("unproven_rule"), comparison.meaning]
    if advice.choice.targets and advice.choice.fallback is not advice.choice.simple:
        return [comparison.meaning]
    return [Note("may_do_as_well", simple=advice.choice.fallback.name), comparison.meaning]


def offer_variate_options(workspace: Workspace) -> None:
    described = {"optimal": "The one that minimises variance", "printed": "As printed in the paper"}
    why = "The printed coefficient usually adds variance. It is here for comparison."
    menu(workspace, "Control-variate coefficient", "variates", "coefficient", described, help=why)
    bases = {basis: sentence_case(text) for basis, text in CV_BASES.items()}
    menu(workspace, "Control variates are built from", "variates", "basis", bases)


def _pick_threshold(workspace: Workspace, side: str) -> NamedPolicy:
    study, stated = workspace.study, getattr(workspace.setup.compared, side)
    labels = {f"{f.column}:{f.level or f.kind}": f.label for f in study.covariates.features}
    chosen = menu(workspace, "Covariate", side, "feature", labels)
    feature, cut = list(labels).index(chosen), stated.cut
    if cut is None or chosen != stated.feature:
        cut = workspace.cached(("middle", feature), lambda: middle_cut(study, feature))

    def save(new: float | None) -> None:
        change(workspace, side, feature=chosen, cut=new)

    with st.container(horizontal=True):
        above = menu(workspace, "Treat those", side, "above", {False: "At or below", True: "Above"})
        number_box("Threshold", workspace.key(f"{side}-cut"), cut, save)
    arms = dict(enumerate(study.arms.labels[1:], 1))
    arm = menu(workspace, "With", side, "arm", arms) if len(arms) > 1 else 1
    return threshold_policy(workspace.analysis, feature, cut, above, arm)


def main() -> None:
    workspace = shell.require_study()
    analysis, say = workspace.analysis, workspace.say
    finding = st.container()
    choices, plot = st.columns([1, 2.6])
    with choices:
        policy, advice = pick_policy(workspace, "Policy", "policy", finding)
        baseline, _ = pick_policy(workspace, "Compared with", "baseline", finding)
        variates = workspace.setup.compared.variates
        if variates != VariateSettings():
            st.caption(
                f"CV uses the {variates.coefficient} coefficient, and {CV_BASES[variates.basis]}."
            )
    comparison = compare(analysis, policy, baseline, variates)
    with finding:
        answer(say(headline(comparison, advice)), say(comparison.agreement))
    with plot:
        show_blocks(estimates_chart(comparison, say))
    free = analysis.setup.costed.cost is None
    workspace.caption(
        "caption.compare", *comparison.repeats, None if free else "caption.before_costs"
    )

    findings = {"What should be done?": say(statement(advice).in_short)} if advice else {}
    findings["Does denoising bias the answer?"] = say(comparison.model_check)
    if analysis.study.spec.design == "observational":
        hidden = sensitivity(analysis, policy.policy, baseline.policy)
        findings["Could hidden causes explain it?"] = say(hidden.findings)
    st.markdown("\n\n".join(f"**{question}** {md(text)}" for question, text in findings.items()))

    with section("The estimates in figures", "estimates") as is_open:
        if is_open:
            show_blocks(estimates_in_figures(comparison, say))
    with section("How the four methods work", "methods") as is_open:
        if is_open:
            st.markdown(METHODS_EXPLAINED)
            offer_variate_options(workspace)
    shell.link("targeting", "Next: who should get the programme?")


with shell.page("page.compare_question"):
    main()
