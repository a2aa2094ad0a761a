"""The Compare page's choice of policies, and its details."""

from dataclasses import dataclass, replace
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from rrpolicy.policy.learning import Learned
from rrpolicy.results.comparison import Comparison
from rrpolicy.results.policies import Threshold, blanket_name, middle_cut
from rrpolicy.results.simple_rules import SimpleRule
from rrpolicy.results.verdict import Advice
from rrpolicy.scores.moments import Assignment
from rrpolicy.settings.estimators import CV_BASES, CV_COEFFICIENTS, ESTIMATORS, VariateOptions
from rrpolicy.text.numbers import number, sentence_case
from rrpolicy.ui.targeting import verdict
from rrpolicy.ui.workspace import Workspace

_LEARNED = {
    "default": "the learned rule",
    "logistic": "the paper's logistic rule",
    "tree": "the Targeting page's tree",
    "scorecard": "the Targeting page's scorecard",
}
METHODS_EXPLAINED = """
- **DM, the direct method,** predicts each household's outcomes under each arm and averages the
  predictions. It is precise, but wrong if the predictions are.
- **IPW, inverse propensity weighting,** looks only at households that happened to get the arm that
  the policy would give them, and scales each up by its chance of getting it (its *propensity*).
- **DR, doubly robust,** starts from the predictions and corrects them with reweighted errors.
- **CV, control variates,** starts from IPW and removes the part that is the luck of the draw.

**Denoised** versions predict outcomes through a few shared factors (the *rank*); **full-rank**
versions predict each outcome on its own. Every interval includes the error of those predictions.
"""


@dataclass(frozen=True)
class Picked:
    """`learned` is set for a learned rule."""

    assignment: Assignment
    name: str
    learned: Learned | None = None


def pick_policy(
    workspace: Workspace, label: str, side: str, default: Any, top: DeltaGenerator
) -> Picked:
    """A menu of the arms (by position), the learned rules and a threshold.

    A slow search asks first, in `top`, and the page stops until it is agreed to.
    """
    study, analysis = workspace.study, workspace.analysis
    names: dict[Any, str] = {}
    if study.covariates.features:
        kinds = ("default", "logistic", workspace.setup.targeting.get("learner", "default"))
        names = {kind: _LEARNED[kind] for kind in kinds}
    names |= {arm: blanket_name(study, arm) for arm in [*range(1, len(study.arms)), 0]}
    if study.covariates.features:
        names["threshold"] = "a threshold on a covariate"
    chosen = workspace.choice(
        st.selectbox,
        label,
        f"compare-{side}",
        default if default in names else 1,
        options=list(names),
        format_func=lambda option: sentence_case(names[option]),
    )
    if chosen == "threshold":
        threshold = _pick_threshold(workspace, side)
        return Picked(threshold.assignment(analysis), threshold.describe(study))
    if chosen not in _LEARNED:
        return Picked(analysis.scorer.blankets[chosen], names[chosen])
    request = replace(workspace.setup.request(), learner=chosen)
    within = " within your budget" if request.budget is not None else ""
    if chosen == "tree":
        with top:
            if (result := verdict.find(workspace)) is None:
                st.stop()
        learned = result.learned
    else:
        learned = workspace.learned(request)
    return Picked(learned.assignment, names[chosen] + within, learned)


def headline(workspace: Workspace, comparison: Comparison, advice: Advice | None) -> str:
    """A gain over treating nobody must not be read as support for targeting."""
    if advice is None or advice.verdict == "target":
        return comparison.meaning
    simple = SimpleRule(tuple(advice.alternative.values())).describe(workspace.study.arms)
    return f"The data do not support targeting: {simple} may do as well. {comparison.meaning}"


def variate_options(workspace: Workspace) -> VariateOptions:
    choices = workspace.choices
    return VariateOptions(
        choices.get("cv-coefficient", "optimal"), choices.get("cv-basis", "factors")
    )


def offer_variate_options(workspace: Workspace) -> None:
    described = {"optimal": "The one that minimises variance", "printed": "As printed in the paper"}
    workspace.choice(
        st.selectbox,
        "Control-variate coefficient",
        "cv-coefficient",
        "optimal",
        options=CV_COEFFICIENTS,
        format_func=described.get,
        help="The printed coefficient usually adds variance. It is here for comparison.",
    )
    workspace.choice(
        st.selectbox,
        "Control variates are built from",
        "cv-basis",
        "factors",
        options=list(CV_BASES),
        format_func=lambda basis: CV_BASES[basis].capitalize(),
    )


def show_numbers(comparison: Comparison) -> None:
    precision = comparison.headline.std_error / 10
    rows = []
    for key, (value, error, low, high) in comparison.table.iterrows():
        estimator = ESTIMATORS[str(key)]
        rows.append(
            {
                "Estimator": f"{estimator.label} (`{key}`)",
                f"Gain ({comparison.unit})": number(value, precision, signed=True),
                "Standard error": number(error, precision),
                "95% interval": f"{number(low, precision)} to {number(high, precision)}",
                "If the outcome model is wrong": "Still valid" if estimator.robust else "Biased",
            }
        )
    st.table(rows, hide_index=True)


def _pick_threshold(workspace: Workspace, side: str) -> Threshold:
    study = workspace.study
    features = study.covariates.features
    feature = workspace.choice(
        st.selectbox,
        "Covariate",
        f"{side}-feature",
        0,
        options=range(len(features)),
        format_func=lambda j: features[j].label,
    )
    with st.container(horizontal=True):
        above = workspace.choice(
            st.selectbox,
            "Treat those",
            f"{side}-above",
            False,
            options=(False, True),
            format_func=lambda above: "Above" if above else "At or below",
        )
        middle = workspace.cached(("middle", feature), lambda: middle_cut(study, feature))
        cut = workspace.choice(
            st.number_input, "Threshold", f"{side}-cut-{feature}", middle, format="%g", step=1.0
        )
    arm = 1
    if len(study.arms) > 2:
        arm = workspace.choice(
            st.selectbox,
            "With",
            f"{side}-arm",
            1,
            options=range(1, len(study.arms)),
            format_func=lambda t: study.arms.labels[t],
        )
    return Threshold(feature, cut, above, arm)
