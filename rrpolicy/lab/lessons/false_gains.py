"""Lessons on how a useless programme seems to gain: reused rows, repeats and unnamed villages."""

import numpy as np
import pandas as pd

from rrpolicy.arrays import Ints
from rrpolicy.estimators.jackknife import Replicated
from rrpolicy.estimators.policy import Policy
from rrpolicy.lab.lessons.lesson import (
    Control,
    Described,
    Lesson,
    Run,
    dot_chart,
    record,
    summarise,
    trials,
)
from rrpolicy.lab.worlds import Draw, Trial, fit_trial, mean_with_error
from rrpolicy.progress import Progress, silent
from rrpolicy.text.numbers import number
from rrpolicy.text.phrases import in_words, percent

VILLAGES, PER_VILLAGE, DRAWS = 80, 10, 120
VILLAGE_SHARE = {"None": 0.0, "Some": 0.2, "Much": 0.5}
SAME_ROWS, NEW_ROWS, NEW_VILLAGES = "Same households", "New households", "New villages"
CLEAR = 3.0

GROUPS, COVARIATES = 100, 8
# The share of its luck that a row has in common with the rest of its group.
SHARED_LUCK = {"Members of one household": 1.0, "Households in one village": 0.3}
APART, TOGETHER = "Taken as separate", "Kept together"


def _useless_programme(
    rng: np.random.Generator, village: Ints, covariates: int, village_share: float
) -> Draw:
    """Whole villages get the programme. The covariates describe villages, and predict nothing."""
    villages = village.max() + 1
    x = rng.standard_normal((villages, covariates))[village]
    y = np.sqrt(village_share) * rng.standard_normal(villages)[village]
    y += np.sqrt(1 - village_share) * rng.standard_normal(len(village))
    return Draw(x, rng.permutation(villages)[village] % 2, y[:, None], np.full(len(village), 0.5))


def _learned(trial: Trial) -> Policy:
    """Treat where the outcome models predict a gain: each fold by the models of the others."""
    sample, models = trial.sample, trial.scorer.models
    without_fold = models.without_fold.coefficients(1)[..., 0]
    own_model = without_fold[sample.split.fold_of_group[sample.split.group]]
    held_out = np.einsum("nq,ntq->nt", sample.design, own_model).argmax(axis=1)
    final = (sample.design @ models.replicates.pick(0).coefficients(1)[..., 0].T).argmax(axis=1)
    return Policy.of(sample, held_out, Policy.of(sample, final))


def _apparent_gain(trial: Trial, rule: Policy) -> Replicated:
    """Over a lottery that treats half: a rule that only guesses the better arm gains nothing."""
    scorer, mixing = trial.scorer, trial.index.mixing[:, None]
    value, nobody, everyone = (
        scorer.doubly_robust(policy, 1, mixing)[0] for policy in (rule, *scorer.blankets)
    )
    return value - (nobody + everyone) * 0.5


def _false_findings(draws: pd.DataFrame) -> pd.DataFrame:
    """`summarise`, with the share of each method's intervals that lie above the true gain of 0."""
    alarms = {
        method: mean_with_error("false_finding", (part.to_numpy() > 0)[None])
        for method, part in draws.groupby("method")["ci_low"]
    }
    return summarise(draws, 0.0).join(pd.DataFrame(alarms).T)


def _gains_chart(run: Run) -> list[Described]:
    return [dot_chart(run, "Measured gain in SD (a dot per trial)")]


def _held_out(seed: int, covariates: int, shared_luck: str, progress: Progress = silent) -> Run:
    rng, lines = np.random.default_rng([5, seed]), []
    village = np.repeat(np.arange(VILLAGES), PER_VILLAGE)
    for _ in trials(DRAWS, progress):
        draw = _useless_programme(rng, village, covariates, VILLAGE_SHARE[shared_luck])
        loose, whole = (fit_trial(draw, np.ones(1), 1, cluster) for cluster in (None, village))
        by_household, by_village = _learned(loose), _learned(whole)
        lines += [
            record(SAME_ROWS, _apparent_gain(loose, by_household.final or by_household)),
            record(NEW_ROWS, _apparent_gain(loose, by_household)),
            record(NEW_VILLAGES, _apparent_gain(whole, by_village)),
        ]
    draws = pd.DataFrame(lines)
    summary = _false_findings(draws)
    return Run(*_held_out_conclusion(summary), summary, draws, {"truth": 0.0})


def _held_out_conclusion(summary: pd.DataFrame) -> tuple[str, str]:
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


HELD_OUT = Lesson(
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
    run=_held_out,
    charts=_gains_chart,
)


def _repeats(seed: int, rows_are: str, size: int, progress: Progress = silent) -> Run:
    rng, lines = np.random.default_rng([7, seed]), []
    group = np.repeat(np.arange(GROUPS), size)
    for _ in trials(DRAWS, progress):
        draw = _useless_programme(rng, group, COVARIATES, SHARED_LUCK[rows_are])
        for method, cluster in ((APART, None), (TOGETHER, group)):
            trial = fit_trial(draw, np.ones(1), 1, cluster)
            lines.append(record(method, _apparent_gain(trial, _learned(trial))))
    draws = pd.DataFrame(lines)
    summary = _false_findings(draws)
    apart, together = (percent(summary["false_finding"][method]) for method in (APART, TOGETHER))
    gains = [number(summary["bias"][method], 0.1, signed=True) for method in (APART, TOGETHER)]
    answer = (
        f"Nobody gains. Yet with rows taken as separate, {apart} of {DRAWS} trials show a clear "
        f"gain from targeting. With each group kept together, {together} do."
    )
    detail = f"The average gain that they report is {gains[0]}, against {gains[1]}."
    return Run(answer, detail, summary, draws, {"truth": 0.0})


REPEATS = Lesson(
    tab="Repeats",
    question="Can the layout of a file fake a gain?",
    setting=(
        f"Half of {GROUPS} groups get a programme that does nothing. The file has several rows "
        "for each group, and nobody tells the analysis."
    ),
    explanation=(
        "A rule is tested on rows that it has not seen. But if one spouse taught it and the other "
        "tests it, it has seen the answer: both rows hold the same household's luck. Neighbours "
        "share part of theirs. The extra rows also pass for extra evidence, so intervals shrink. "
        "The Data page looks in every column for groups that share an arm, and keeps them "
        "together. Gains are in standard deviations (SD), over a lottery that treats half."
    ),
    controls=(
        Control("rows_are", "Rows in a group are", tuple(SHARED_LUCK), next(iter(SHARED_LUCK))),
        Control("size", "Rows in each group", (1, 2, 4, 8), 4),
    ),
    run=_repeats,
    charts=_gains_chart,
)
