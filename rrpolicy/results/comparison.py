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
from rrpolicy.progress import Progress, silent, step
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
    name = Note(
        "threshold.above" if above else "threshold.below",
        label=covariates.features[feature].label,
        cut=cut,
        arm=arms.labels[arm],
        several=len(arms) > 2,
    )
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
class Distinct:
    """Versions of one method that give one estimate. It is `robust` if any of them is."""

    keys: tuple[str, ...]

    @property
    def name(self) -> Note:
        versions = [Note(f"version.{ESTIMATORS[key].version}") for key in self.keys]
        return Note("estimator", method=ESTIMATORS[self.keys[0]].method, version=versions)

    @property
    def robust(self) -> bool:
        return any(ESTIMATORS[key].robust for key in self.keys)


def distinct_estimates(
    analysis: Analysis, policies: Sequence[Policy], options: VariateSettings | None = None
) -> list[Distinct]:
    """For any contrast of these policies. Versions coincide at full rank. They do too where all
    rows have the same chances, since an arm's residuals average zero (at full rank, in each
    stratum) and, with no ridge, are uncorrelated with the variates."""
    study, sample, options = analysis.study, analysis.sample, options or VariateSettings()
    full, exact = analysis.rank == analysis.max_rank, not analysis.scorer.models.recipe.ridge.any()
    same = {"rr_dm": "dm", "rr_ipw": "ols_ipw", "rr_dr": "dr", "rr_cv": "ols_cv"} if full else {}
    if study.spec.design == "trial" and all(map(_ignores_answers, policies)):
        chance, given = sample.plain_propensity.received, study.known_propensity is not None
        one_chance = not any(np.ptp(chance[sample.arm == t]) for t in range(sample.arms))
        if study.stratum is None and one_chance:
            same |= {"ols_ipw": "ipw", "rr_ipw": "ipw"}
            fitted = exact and options.coefficient == "optimal"
            if options.basis == "mean" or (fitted and full):
                same |= {"ols_cv": "cv", "rr_cv": "cv"}
            elif fitted and options.basis != "pooled_index":
                same["rr_cv" if options.basis == "factors" else "ols_cv"] = "cv"
        # Unless they reweight the fit, strata are among its columns.
        elif exact and not given and sample.fit_weight is sample.weight:
            same |= dict.fromkeys(["ols_ipw", "rr_ipw"] if full else ["ols_ipw"], "ipw")
    firsts = [key for key in KEYS if key not in same]
    return [Distinct(tuple(key for key in KEYS if same.get(key, key) == each)) for each in firsts]


def _ignores_answers(policy: Policy) -> bool:
    """Whether every row has the same chances, in every fold."""
    versions = filter(None, (policy, policy.final, policy.first_split))
    return all((each.chances == policy.chances[:, :1]).all() for each in versions)


@dataclass(frozen=True)
class Comparison:
    """`table` is as `Fit.evaluate` gives it, and `distinct` are its rows to show. `dissenters` are
    the estimators that differ from `rr_dr` by more than chance."""

    table: pd.DataFrame
    distinct: list[Distinct]
    headline: Interval
    dissenters: tuple[str, ...]
    meaning: Note
    agreement: Note
    model_check: Note

    @property
    def repeats(self) -> list[Note]:
        return [Note("shown_once")] if len(self.distinct) < len(KEYS) else []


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
        full_rank = analysis.rank == analysis.max_rank
        bias = _bias(model_gap, headline, analysis.sample.flexible or full_rank)
        check = Note(f"model_bias.{bias}", rank=analysis.rank, gap=model_gap)
    distinct = distinct_estimates(analysis, [ours.policy, theirs.policy], options)
    return Comparison(
        estimates_table(estimates), distinct, headline, dissenters, meaning, agreement, check
    )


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


def _bias(gap: Interval, headline: Interval, lines_at_fault: bool) -> str:
    if max(abs(gap.value), gap.std_error) <= 1e-6 * headline.std_error:
        return "untestable"
    if gap.reading == "unclear":
        return "no_sign"
    if abs(gap.value) <= MATERIAL * headline.std_error:
        return "slight"
    return "too_straight" if lines_at_fault else "material"


JUDGES = ("self", "rr_dm", "ipw", "dr")


def cross_evaluate(
    analysis: Analysis, ranks: Sequence[int] | None = None, progress: Progress = silent
) -> pd.DataFrame:
    """Held-out gains over control, a row for each `rank`, `trained_on` and `scored_by`.

    `ranks` defaults to the fit's.
    """
    if ranks is not None and not (isinstance(ranks, Sequence) and len(ranks)):
        raise InputError(Note("rank.not_a_list"))
    analyses = [analysis.with_setup(analysis.setup.with_fitting(rank=r)) for r in ranks or ()]
    analyses = analyses or [analysis]
    index, options = analysis.index(analysis.setup.request.weights), VariateSettings()
    scorer, records = analysis.scorer, []
    free_of_rank: dict[str, Policy] = {}
    for done, (ranked, key) in enumerate(product(analyses, KEYS)):
        doing = step("fit_step.training", estimator=Distinct((key,)).name, rank=ranked.rank)
        progress(done / (len(analyses) * len(KEYS)), doing)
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
