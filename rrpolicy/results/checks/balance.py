"""Were the arms alike before the programme?"""

from dataclasses import dataclass

import numpy as np

from rrpolicy.analysis import Analysis
from rrpolicy.arrays import Floats
from rrpolicy.design.prepare import Prepared
from rrpolicy.results.checks.check import UNUSUAL, VERY_UNUSUAL, Check, Status, p_text
from rrpolicy.results.checks.gaps import Assigned, arm_means, gaps, within_arm_spread

SMALL_GAP, LARGE_GAP = 0.1, 0.25
_CHANCE = 0.05


@dataclass(frozen=True, eq=False)
class Balance(Check):
    """Differences from control (arms - 1, p), in standard deviations, for each covariate feature.

    `after` weights the arms to be alike, and is what the verdict is about. `before` uses the survey
    weights alone, and is None where that is the same. `p_values` are adjusted for their number.
    """

    title = "Balance"
    labels: tuple[str, ...]
    arms: tuple[str, ...]
    before: Floats | None
    after: Floats
    std_error: Floats
    p_values: Floats
    p_value: float


def assigned(analysis: Analysis) -> Assigned:
    """The study's design, in the study's row order."""
    study, sample = analysis.study, analysis.sample
    propensity = study.known_propensity
    if propensity is None and study.spec.design == "observational":
        propensity = np.empty(len(study.arm))
        propensity[sample.split.order] = sample.propensity.received
    return Assigned(study.arm, study.weight, study.cluster, study.stratum, propensity)


def balance(analysis: Analysis) -> Balance:
    study, design = analysis.study, assigned(analysis)
    x, arms = study.covariates.x, study.arms.labels
    labels = tuple(feature.label for feature in study.covariates.features)
    if not labels:
        none = np.empty((len(arms) - 1, 0))
        verdict = "There are no covariates, so nothing shows whether the arms were alike."
        status: Status = "ok" if study.spec.design == "trial" else "problem"
        return Balance(status, verdict, labels, arms, None, none, none, none, 1.0)

    found = gaps(x, design)
    spread = within_arm_spread(x, study.arm, study.weight)
    # A column that is constant within every arm is measured against its spread between them.
    spread = np.where(spread > 1e-6 * found.means.std(axis=0), spread, found.means.std(axis=0))
    after, before = found.difference / spread, None
    if design.propensity is not None or design.stratum is not None:
        means = arm_means(x, study.arm, study.weight)
        before = (means[1:] - means[0]) / spread
    sizes = np.abs(after).max(axis=0)
    if study.spec.design == "observational":
        status, verdict = _observational(labels, sizes, before, found.p_value)
    else:
        status, verdict = _trial(study, labels, sizes, found.p_values.min(axis=0), found.p_value)
    error = found.std_error / spread
    return Balance(
        status, verdict, labels, arms, before, after, error, found.p_values, found.p_value
    )


def _trial(
    study: Prepared, labels: tuple[str, ...], sizes: Floats, p_values: Floats, p_value: float
) -> tuple[Status, str]:
    if p_value >= UNUSUAL:
        weak = " That is large, but the study is too small to tell it from chance."
        return "ok", (
            f"The arms differ no more than a lottery would make them ({p_text(p_value)}). The "
            f"largest gap is {sizes.max():.2f} standard deviations, in '{labels[sizes.argmax()]}'."
        ) + (weak if sizes.max() > LARGE_GAP else "")
    clearest = np.lexsort([-sizes, p_values])[0]
    grave = p_value < VERY_UNUSUAL and sizes[clearest] > SMALL_GAP
    causes = "If the chance of each arm depended on it, name it under Strata."
    if study.spec.strata or study.spec.propensity:
        causes = "Check that the strata or known chances match how the lottery was run."
    if sizes.max() <= SMALL_GAP:
        causes = f"All the gaps are small. {causes}"
    if study.cluster is None:
        causes += " If whole villages or families were assigned, name them under Cluster."
    return "problem" if grave else "caution", (
        f"The arms differ more than a lottery would make them ({p_text(p_value)}), most clearly in "
        f"'{labels[clearest]}' ({sizes[clearest]:.2f} standard deviations). {causes} "
        "If there was no lottery, mark the data as observational."
    )


def _observational(
    labels: tuple[str, ...], sizes: Floats, before: Floats | None, p_value: float
) -> tuple[Status, str]:
    was = "" if before is None else f", against {np.abs(before).max():.2f} at most before"
    gap = (
        f"The largest gap left is {sizes.max():.2f} standard deviations, in "
        f"'{labels[sizes.argmax()]}'{was}."
    )
    if sizes.max() <= SMALL_GAP or (sizes.max() <= LARGE_GAP and p_value >= _CHANCE):
        return "ok", (
            f"Weighting makes the arms alike in what was measured. {gap} Without a lottery, they "
            "may still differ in ways that the survey did not record."
        )
    return "problem" if sizes.max() > LARGE_GAP and p_value < UNUSUAL else "caution", (
        f"Weighting does not make the arms fully alike. {gap} Try another way of finding the "
        "chances, or filter to rows that could have had any arm."
    )
