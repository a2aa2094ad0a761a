"""The policies that a visitor can compare without writing one."""

from dataclasses import dataclass

import numpy as np

from rrpolicy.analysis import Analysis
from rrpolicy.design.prepare import Prepared
from rrpolicy.notes import Note
from rrpolicy.policy.simple_rules import SimpleRule
from rrpolicy.scores.moments import Assignment


@dataclass(frozen=True)
class NamedPolicy:
    assignment: Assignment
    name: Note


def blanket_policy(analysis: Analysis, arm: int) -> NamedPolicy:
    arms = analysis.study.arms
    return NamedPolicy(analysis.scorer.blankets[arm], SimpleRule.blanket(arms, arm).name(arms))


def threshold_policy(
    analysis: Analysis, feature: int, cut: float, above: bool, arm: int
) -> NamedPolicy:
    """Gives `arm` where a feature is above `cut` (or else not above it), and control elsewhere."""
    covariates, arms = analysis.study.covariates, analysis.study.arms
    code = "threshold." + ("above" if above else "below") + ("_arm" if len(arms) > 2 else "")
    name = Note(code, arm=arms.labels[arm], label=covariates.features[feature].label, cut=cut)
    return NamedPolicy(analysis.assign(arm * ((covariates.x[:, feature] > cut) == above)), name)


def middle_cut(study: Prepared, feature: int) -> float:
    """The median, or the value below it where the median would leave nobody above."""
    values = study.covariates.x[:, feature]
    return float(min(np.quantile(values, 0.5, method="lower"), values[values < values.max()].max()))
