"""The ten estimators side by side: on one comparison, and each training the paper's rule."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np
import pandas as pd

from rrpolicy.analysis import Analysis, estimates_table
from rrpolicy.errors import InputError
from rrpolicy.estimators.jackknife import Interval, Replicated, holm
from rrpolicy.estimators.policy import Policy
from rrpolicy.notes import Note, Rounded
from rrpolicy.policy.choice import reading_of
from rrpolicy.policy.options import blanket_name
from rrpolicy.progress import Progress, silent
from rrpolicy.results.caveats import flexible_models
from rrpolicy.settings.methods import ESTIMATORS, HEADLINE, VariateSettings
from rrpolicy.study.prepare import Prepared


@dataclass(frozen=True)
class NamedPolicy:
    policy: Policy
    name: Note


def blanket_policy(analysis: Analysis, arm: int) -> NamedPolicy:
    return NamedPolicy(analysis.scorer.blankets[arm], blanket_name(analysis.study.arms, arm))


def threshold_policy(
    analysis: Analysis, feature: int, cut: float, above: bool, arm: int
) -> NamedPolicy:
    """Gives `arm` where a feature is above `cut` (or else not above it), and control elsewhere."""
    covariates, arms = analysis.study.covariates, analysis.study.arms
    code = "threshold." + ("above" if above else "below") + ("_arm" if len(arms) > 2 else "")
    name = Note(code, arm=arms.labels[arm], label=covariates.features[feature].label, cut=cut)
    chosen = (covariates.x[:, feature] > cut) == above
    return NamedPolicy(analysis.fixed_policy(arm * chosen), name)


def middle_cut(study: Prepared, feature: int) -> float:
    """The median, or the value below it where the median would leave nobody above."""
    values = study.covariates.x[:, feature]
    return float(min(np.quantile(values, 0.5, method="lower"), values[values < values.max()].max()))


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
    ours: NamedPolicy,
    theirs: NamedPolicy,
    options: VariateSettings | None = None,
) -> Comparison:
    estimates = analysis.estimates(ours.policy, theirs.policy, options)
    position = KEYS.index(HEADLINE)
    headline, gaps = estimates[position].interval(), estimates - estimates[[position] * len(KEYS)]
    material = np.abs(gaps.value) > MATERIAL * headline.std_error
    dissenters = tuple(np.array(KEYS)[material & (holm(gaps.p_value) < 0.05)].tolist())
    model_gap, reading = gaps[KEYS.index("rr_dm")].interval(), reading_of(headline, analysis.mixing)
    meaning = Note(f"compared.{reading}", policy=ours.name, baseline=theirs.name, gain=headline)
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
    code = "span.none" if high - low < error / 100 else "span.some"
    span = Note(code, low=Rounded(low, error), high=Rounded(high, error))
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


JUDGES = ("self", "rr_dm", "ipw", "dr")


def cross_evaluate(
    analysis: Analysis, ranks: Sequence[int] | None = None, progress: Progress = silent
) -> pd.DataFrame:
    """Held-out gains over control, a row for each `rank`, `trained_on` and `scored_by`.

    `ranks` defaults to the fit's.
    """
    if ranks is not None and not (isinstance(ranks, Sequence) and len(ranks)):
        raise InputError("Give ranks as a list of whole numbers, such as [1, 2, 3].")
    analyses = [analysis.with_setup(analysis.setup.with_fitting(rank=r)) for r in ranks or ()]
    analyses = analyses or [analysis]
    index, options = analysis.index(analysis.setup.request.weights), VariateSettings()
    scorer, records = analysis.scorer, []
    free_of_rank: dict[str, Policy] = {}
    for done, (ranked, key) in enumerate(product(analyses, KEYS)):
        step = f"Training on {ESTIMATORS[key].label} at rank {ranked.rank}"
        progress(done / (len(analyses) * len(KEYS)), step)
        policy = free_of_rank.get(key)
        if policy is None:
            request = ranked.setup.with_targeting(learner="logistic", estimator=key).request
            folds = ranked.learning.folds(request)
            policy = ranked.learning.learn_in(folds, request, [index.mixing]).policy
        if ESTIMATORS[key].model != "rr":
            free_of_rank[key] = policy
        if key == KEYS[0]:
            control = scorer.all_ten(scorer.blankets[0], ranked.rank, index, options)
        gains = scorer.all_ten(policy, ranked.rank, index, options) - control
        for judge in JUDGES:
            gain = gains[KEYS.index(key if judge == "self" else judge)].interval()
            names = {"rank": ranked.rank, "trained_on": key, "scored_by": judge}
            records.append(names | vars(gain))
    return pd.DataFrame(records)
