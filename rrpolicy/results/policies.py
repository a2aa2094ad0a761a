"""The policies that a visitor can compare without writing one."""

from dataclasses import dataclass

import numpy as np

from rrpolicy.analysis import Analysis
from rrpolicy.design.prepare import Prepared
from rrpolicy.results.simple_rules import SimpleRule
from rrpolicy.scores.moments import Assignment


@dataclass(frozen=True)
class Threshold:
    """Gives `arm` where a feature is above `cut` (or else not above it), and control elsewhere."""

    feature: int
    cut: float
    above: bool
    arm: int = 1

    def assignment(self, analysis: Analysis) -> Assignment:
        above = analysis.study.covariates.x[:, self.feature] > self.cut
        return analysis.assign(self.arm * (above == self.above))

    def describe(self, study: Prepared) -> str:
        action = (
            "treating" if len(study.arms) == 2 else f"giving “{study.arms.labels[self.arm]}” to"
        )
        side = "above" if self.above else "at or below"
        label = study.covariates.features[self.feature].label
        return f"{action} those with “{label}” {side} {self.cut:,.6g}"


def middle_cut(study: Prepared, feature: int) -> float:
    """The median, or the value below it where the median would leave nobody above."""
    values = study.covariates.x[:, feature]
    return float(min(np.quantile(values, 0.5, method="lower"), values[values < values.max()].max()))


def blanket_name(study: Prepared, arm: int) -> str:
    return SimpleRule(tuple(np.eye(len(study.arms))[arm])).describe(study.arms)
