"""The ten estimates of one policy against another."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from rrpolicy.notes import Note
from rrpolicy.report.study_charts import estimates_chart, estimates_in_figures
from rrpolicy.report.summary import short_answer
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
from rrpolicy.settings.methods import CV_BASES, CV_COEFFICIENTS, VariateSettings
from rrpolicy.text.phrases import sentence_case
from rrpolicy.text.wording import say
from rrpolicy.ui import shell, verdict
from rrpolicy.ui.elements import answer, bound, bullets, md, number_box, section, show_blocks, text
from rrpolicy.ui.workspace import Workspace

EXPLAINED = ("dm", "ipw", "dr", "cv", "denoised")


def pick_policy(
    workspace: Workspace, label: str, side: str, top: DeltaGenerator
) -> tuple[NamedPolicy, Recommendation | None]:
    """A menu of the learned rules, the arms (by position) and a threshold.

    A slow search asks first, in `top`, and the page stops until it is agreed to.
    """
    analysis, setup = workspace.analysis, workspace.setup
    arms = [*range(1, len(analysis.study.arms)), 0]
    names: dict[Any, Note] = {arm: blanket_policy(analysis, arm).name for arm in arms}
    if analysis.study.covariates.features:
        kinds = ("default", "logistic", setup.targeting.learner)
        rules = {kind: Note(f"rule_name.{kind}") for kind in kinds}
        names = {**rules, **names, "threshold": Note("threshold.any")}
    shown = {option: sentence_case(workspace.say(name)) for option, name in names.items()}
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
    names = {each: sentence_case(say(f"cv_menu.{each}")) for each in CV_COEFFICIENTS}
    label, why = say("compare_page.coefficient"), text("compare_page.coefficient_help")
    menu(workspace, label, "variates", "coefficient", names, help=why)
    bases = {basis: sentence_case(name) for basis, name in CV_BASES.items()}
    menu(workspace, say("compare_page.basis"), "variates", "basis", bases)


def _pick_threshold(workspace: Workspace, side: str) -> NamedPolicy:
    study, stated = workspace.study, getattr(workspace.setup.compared, side)
    labels = {f"{f.column}:{f.level or f.kind}": f.label for f in study.covariates.features}
    chosen = menu(workspace, say("compare_page.covariate"), side, "feature", labels)
    feature, cut = list(labels).index(chosen), stated.cut
    if cut is None or chosen != stated.feature:
        cut = workspace.cached(("middle", feature), lambda: middle_cut(study, feature))

    def save(new: float | None) -> None:
        change(workspace, side, feature=chosen, cut=new)

    with st.container(horizontal=True):
        sides = {False: say("compare_page.below"), True: say("compare_page.above")}
        above = menu(workspace, say("compare_page.side"), side, "above", sides)
        number_box(say("compare_page.threshold"), workspace.key(f"{side}-cut"), cut, save)
    arms = dict(enumerate(study.arms.labels[1:], 1))
    arm = menu(workspace, say("control.arm"), side, "arm", arms) if len(arms) > 1 else 1
    return threshold_policy(workspace.analysis, feature, cut, above, arm)


def main() -> None:
    workspace = shell.require_study()
    analysis, wording = workspace.analysis, workspace.say
    finding = st.container()
    choices, plot = st.columns([1, 2.6])
    with choices:
        policy, advice = pick_policy(workspace, say("compare_page.policy"), "policy", finding)
        baseline, _ = pick_policy(workspace, say("compare_page.baseline"), "baseline", finding)
        variates = workspace.setup.compared.variates
        if variates != VariateSettings():
            chosen = [Note(f"cv_menu.{variates.coefficient}"), CV_BASES[variates.basis]]
            workspace.caption("compare_page.variates", chosen=chosen)
    comparison = compare(analysis, policy, baseline, variates)
    with finding:
        answer(wording(headline(comparison, advice)), wording(comparison.agreement))
    with plot:
        show_blocks(estimates_chart(comparison, wording))
    free = analysis.setup.costed.cost is None
    workspace.caption(
        "caption.compare", *comparison.repeats, None if free else "caption.before_costs"
    )

    findings = {"compare_page.advice": wording(short_answer(advice).in_short)} if advice else {}
    findings["compare_page.bias"] = wording(comparison.model_check)
    if analysis.study.spec.design == "observational":
        hidden = sensitivity(analysis, policy.policy, baseline.policy)
        findings["compare_page.hidden"] = wording(hidden.findings)
    st.markdown("\n\n".join(f"**{text(asked)}** {md(found)}" for asked, found in findings.items()))

    with section(say("compare_page.figures"), "estimates") as is_open:
        if is_open:
            show_blocks(estimates_in_figures(comparison, wording))
    with section(say("compare_page.methods"), "methods") as is_open:
        if is_open:
            st.markdown(bullets(wording(f"how.{name}") for name in EXPLAINED))
            offer_variate_options(workspace)
    shell.link("targeting", say("compare_page.next"))


with shell.page("page.compare_question"):
    main()
