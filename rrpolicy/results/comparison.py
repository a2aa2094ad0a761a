"""What the ten estimates of one comparison mean, whether they agree, and which to trust."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from rrpolicy.analysis import Analysis, estimates_table
from rrpolicy.notes import Note, Rounded
from rrpolicy.results.contest import reading_of
from rrpolicy.results.fit_notes import flexible_models
from rrpolicy.results.policies import NamedPolicy
from rrpolicy.scores.jackknife import Interval, Replicated, holm
from rrpolicy.settings.estimators import ESTIMATORS, HEADLINE, VariateOptions

KEYS = list(ESTIMATORS)
# A gap under this many standard errors of the answer changes no reading of it, however certain.
MATERIAL = 0.5


@dataclass(frozen=True)
class Comparison:
    """`table` is as `Fit.evaluate` gives it. `dissenters` are the estimators that differ from
    `rr_dr` by more than chance."""

    table: pd.DataFrame
    headline: Interval
    dissenters: tuple[str, ...]
    meaning: Note
    agreement: Note
    model_check: Note


def compare(
    analysis: Analysis,
    policy: NamedPolicy,
    baseline: NamedPolicy,
    options: VariateOptions | None = None,
) -> Comparison:
    estimates = analysis.estimates(policy.assignment, baseline.assignment, options)
    position = KEYS.index(HEADLINE)
    headline, gaps = estimates[position].interval(), estimates - estimates[[position] * len(KEYS)]
    material = np.abs(gaps.value) > MATERIAL * headline.std_error
    dissenters = tuple(np.array(KEYS)[material & (holm(gaps.p_value) < 0.05)].tolist())
    model_gap, reading = gaps[KEYS.index("rr_dm")].interval(), reading_of(headline, analysis.mixing)
    meaning = Note(f"compared.{reading}", policy=policy.name, baseline=baseline.name, gain=headline)
    agreement, check = Note("agreement.zero"), Note("model_bias.no_difference")
    if reading != "same":
        agreement = _agreement(estimates, dissenters, analysis)
        bias = _bias(model_gap, headline, analysis.sample.flexible)
        check = Note(f"model_bias.{bias}", rank=analysis.rank, gap=model_gap)
    table = estimates_table(estimates)
    return Comparison(table, headline, dissenters, meaning, agreement, check)


def _agreement(estimates: Replicated, dissenters: tuple[str, ...], analysis: Analysis) -> Note:
    error, columns = float(estimates.std_error[KEYS.index(HEADLINE)]), estimates.columns()
    low, high = float(estimates.value.min()), float(estimates.value.max())
    span = Note(
        "span.none" if high - low < error / 100 else "span.some",
        low=Rounded(low, error),
        high=Rounded(high, error),
    )
    design, models = analysis.study.spec.design, flexible_models(analysis.sample)
    methods = [*dict.fromkeys(ESTIMATORS[key].method for key in dissenters)]
    robust = any(ESTIMATORS[key].robust for key in dissenters)
    # In a trial, no outcome model can explain why estimators that need none should part.
    if models and methods and "DR" not in methods and not (robust and design == "trial"):
        return Note("agreement.plain_part", span=span, methods=methods, models=models)
    if not dissenters:
        alike = len(set(np.sign(columns["ci_low"]) + np.sign(columns["ci_high"]))) == 1
        note = Note("agreement.full" if alike else "agreement.within_chance", span=span)
    elif robust:
        note = Note(f"disagreement.{design}", span=span)
    else:
        note = Note("agreement.model_misfits", span=span, methods=methods)
    return Note("agreement.with_models", agreement=note, models=models) if models else note


def _bias(gap: Interval, headline: Interval, flexible: bool) -> str:
    if max(abs(gap.value), gap.std_error) <= 1e-6 * headline.std_error:
        return "untestable"
    if gap.reading == "unclear":
        return "no_sign"
    if abs(gap.value) <= MATERIAL * headline.std_error:
        return "slight"
    return "too_straight" if flexible else "material"
