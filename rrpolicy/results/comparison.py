"""What the ten estimates of one comparison mean, whether they agree, and which to trust."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from rrpolicy.analysis import Analysis, estimates_table
from rrpolicy.results.verdict import Advice, negligible
from rrpolicy.scores.jackknife import Interval, Replicated, holm
from rrpolicy.settings.estimators import ESTIMATORS, HEADLINE, VariateOptions
from rrpolicy.text.numbers import in_words, index_unit, number, with_interval

KEYS = list(ESTIMATORS)
# A gap under this many standard errors of the answer changes no reading of it, however certain.
MATERIAL = 0.5


@dataclass(frozen=True)
class Comparison:
    """`table` is as `Fit.evaluate` gives it. `model_gap` is `rr_dm` less `rr_dr`, paired, and
    `dissenters` are the estimators that differ from `rr_dr` by more than chance."""

    table: pd.DataFrame
    headline: Interval
    model_gap: Interval
    dissenters: tuple[str, ...]
    unit: str
    meaning: str
    agreement: str
    model_check: str


def compare(
    analysis: Analysis,
    policy: Any,
    baseline: Any,
    weights: Mapping[str, float],
    policy_name: str,
    baseline_name: str,
    options: VariateOptions | None = None,
) -> Comparison:
    """The names are phrases such as "the learned rule" and "treating nobody"."""
    estimates = analysis.estimates(policy, weights, baseline, options)
    unit, position = index_unit(analysis.study), KEYS.index(HEADLINE)
    headline = estimates[position].interval()
    gaps = estimates - estimates[[position] * len(KEYS)]
    material = np.abs(gaps.value) > MATERIAL * headline.std_error
    dissenters = tuple(np.array(KEYS)[material & (holm(gaps.p_value) < 0.05)].tolist())
    model_gap = gaps[KEYS.index("rr_dm")].interval()
    if headline.std_error <= negligible(analysis.index(weights).mixing):
        meaning = f"There is no difference between {policy_name} and {baseline_name} in this study."
        agreement, check = "So every method gives zero.", "There is no difference to test."
    else:
        meaning = _meaning(headline, unit, policy_name, baseline_name)
        agreement = _agreement(estimates, dissenters, analysis)
        check = _model_check(model_gap, headline, unit, analysis.rank)
    table = estimates_table(estimates)
    return Comparison(table, headline, model_gap, dissenters, unit, meaning, agreement, check)


def gain_over_alternative(analysis: Analysis, advice: Advice) -> pd.DataFrame:
    """The ten estimates of the gain that the verdict is about."""
    weights = advice.rule.training.request.weights
    gain = analysis.estimates(advice.rule, weights)
    for blanket, share in zip(analysis.scorer.blankets, advice.alternative.values(), strict=True):
        if share:
            gain -= analysis.estimates(blanket, weights) * share
    return estimates_table(gain)


def _meaning(headline: Interval, unit: str, policy: str, baseline: str) -> str:
    if headline.ci_low > 0:
        reading = "a clear gain"
    elif headline.ci_high < 0:
        reading = "a clear loss"
    else:
        reading = "too uncertain to call a gain or a loss"
    return (
        f"Compared with {baseline}, {policy} changes your weighted outcomes by "
        f"{with_interval(headline, unit)} on average: {reading}."
    )


def _agreement(estimates: Replicated, dissenters: tuple[str, ...], analysis: Analysis) -> str:
    error = float(estimates.std_error[KEYS.index(HEADLINE)])
    low, high = (number(end(estimates.value), error, signed=True) for end in (min, max))
    span = f"all are {low}" if low == high else f"they run from {low} to {high}"
    columns = estimates.columns()
    readings = set(np.sign(columns["ci_low"]) + np.sign(columns["ci_high"]))
    if not dissenters and len(readings) == 1:
        return f"The ten estimates agree: {span}, which is within chance."
    if not dissenters:
        return (
            f"The ten estimates agree within chance ({span}), but only some intervals exclude "
            "zero. Go by denoised DR, which stays valid if the outcome model is wrong."
        )
    methods = in_words(list(dict.fromkeys(ESTIMATORS[key].method for key in dissenters)))
    if not any(ESTIMATORS[key].robust for key in dissenters):
        return (
            f"The estimates disagree ({span}): some {methods} estimates lean on an outcome model "
            "that seems not to fit. Trust denoised DR, which stays valid even so."
        )
    observational = analysis.study.spec.design == "observational"
    cause = "the model of who got the programme" if observational else "the balance of the arms"
    return (
        f"The estimates disagree ({span}), even among those that do not need the outcome model. "
        f"Denoised DR is the safest, but check {cause} on the Data page first."
    )


def _model_check(gap: Interval, headline: Interval, unit: str, rank: int) -> str:
    if max(abs(gap.value), gap.std_error) <= 1e-6 * headline.std_error:
        return "Denoised DM and denoised DR coincide for these policies, so bias cannot be tested."
    size = f"Denoised DM minus denoised DR is {with_interval(gap, unit)}"
    if gap.ci_low <= 0 <= gap.ci_high:
        return f"No sign that the rank-{rank} model biases this answer. {size}."
    if abs(gap.value) <= MATERIAL * headline.std_error:
        return f"The rank-{rank} model shifts this answer, but by too little to matter. {size}."
    return (
        f"The rank-{rank} model seems to bias the estimates that lean on it. {size}. "
        "Go by DR, and try a higher rank."
    )
