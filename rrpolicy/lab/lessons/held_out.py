"""Why a rule must be scored on new rows, with clusters kept whole."""

import numpy as np
import pandas as pd

from rrpolicy.arrays import Ints
from rrpolicy.lab.lessons.lesson import Control, Lesson, Run, record, summarise
from rrpolicy.lab.monte_carlo import mean_with_error
from rrpolicy.lab.trial import Trial, fit_trial
from rrpolicy.lab.worlds import Draw
from rrpolicy.scores.jackknife import Replicated
from rrpolicy.scores.moments import Assignment
from rrpolicy.text.numbers import in_words, number, percent

VILLAGES, PER_VILLAGE, DRAWS = 80, 10, 120
VILLAGE_SHARE = {"None": 0.0, "Some": 0.2, "Much": 0.5}
SAME_ROWS, NEW_ROWS, NEW_VILLAGES = "Same households", "New households", "New villages"
CLEAR = 3.0


def run(seed: int, covariates: int, shared_luck: str) -> Run:
    rng, lines = np.random.default_rng([5, seed]), []
    village = np.repeat(np.arange(VILLAGES), PER_VILLAGE)
    for _ in range(DRAWS):
        draw = _useless_programme(rng, village, covariates, VILLAGE_SHARE[shared_luck])
        loose, whole = (fit_trial(draw, np.ones(1), 1, cluster) for cluster in (None, village))
        by_household, by_village = _learned(loose), _learned(whole)
        lines += [
            record(SAME_ROWS, _gain(loose, by_household.final or by_household)),
            record(NEW_ROWS, _gain(loose, by_household)),
            record(NEW_VILLAGES, _gain(whole, by_village)),
        ]
    draws = pd.DataFrame(lines)
    alarms = {
        method: mean_with_error("false_finding", (part.to_numpy() > 0)[None])
        for method, part in draws.groupby("method")["ci_low"]
    }
    summary = summarise(draws, 0.0).join(pd.DataFrame(alarms).T)
    return Run(*_conclusion(summary), summary, draws, {"truth": 0.0})


def _useless_programme(
    rng: np.random.Generator, village: Ints, covariates: int, village_share: float
) -> Draw:
    """Whole villages get the programme. The covariates describe villages, and predict nothing."""
    x = rng.standard_normal((VILLAGES, covariates))[village]
    y = np.sqrt(village_share) * rng.standard_normal(VILLAGES)[village]
    y += np.sqrt(1 - village_share) * rng.standard_normal(len(village))
    return Draw(x, rng.permutation(VILLAGES)[village] % 2, y[:, None], np.full(len(village), 0.5))


def _learned(trial: Trial) -> Assignment:
    """Treat where the outcome models predict a gain: each fold by the models of the others."""
    sample, models = trial.sample, trial.scorer.models
    without_fold = models.without_fold.coefficients(1)[..., 0]
    own_model = without_fold[sample.split.fold_of_group[sample.split.group]]
    held_out = np.einsum("nq,ntq->nt", sample.design, own_model).argmax(axis=1)
    final = (sample.design @ models.replicates.pick(0).coefficients(1)[..., 0].T).argmax(axis=1)
    return Assignment(sample, held_out, Assignment(sample, final))


def _gain(trial: Trial, rule: Assignment) -> Replicated:
    """Over a lottery that treats half: a rule that only guesses the better arm gains nothing."""
    scorer, mixing = trial.scorer, trial.index.mixing[:, None]
    value, nobody, everyone = (
        scorer.doubly_robust(policy, 1, mixing)[0] for policy in (rule, *scorer.blankets)
    )
    return value - (nobody + everyone) * 0.5


def _conclusion(summary: pd.DataFrame) -> tuple[str, str]:
    gain = {method: number(bias, 0.1, signed=True) for method, bias in summary["bias"].items()}
    answer = (
        f"The true gain is 0. The rule seems to gain {gain[SAME_ROWS]} on the households that "
        f"taught it, {gain[NEW_ROWS]} on new households, and {gain[NEW_VILLAGES]} on new villages."
    )
    alarms = in_words([percent(share) for share in summary["false_finding"]])
    detail = f"The three checks report a clear gain in {alarms} of {DRAWS} trials."
    lead = summary["bias"][NEW_ROWS] - summary["bias"][NEW_VILLAGES]
    if lead > CLEAR * np.hypot(*summary["bias_se"][[NEW_ROWS, NEW_VILLAGES]]):
        detail += " New households are not enough: they share their neighbours' luck."
    return answer, detail


LESSON = Lesson(
    tab="New rows",
    question="Can a useless programme look worth targeting?",
    setting=(
        f"Half of {VILLAGES} villages get a programme that does nothing. We learn a rule from "
        "facts about the villages, then measure its gain over a lottery in three ways."
    ),
    explanation=(
        "A rule picks the places where the treated happened to do well. Scored on the same rows, "
        "that luck counts as a gain. Holding out households removes their own luck, but not what "
        "they share with their neighbours, such as the rain. Holding out whole villages removes "
        "both. The other pages do that whenever the study names a cluster column. Gains are in "
        "standard deviations (SD) of the outcome, by the doubly robust method."
    ),
    controls=(
        Control("covariates", "Facts that the rule may use", (2, 5, 10), 5),
        Control("shared_luck", "Luck shared within a village", tuple(VILLAGE_SHARE), "Some"),
    ),
    run=run,
)
