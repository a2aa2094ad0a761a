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
from rrpolicy.notes import Note, Rounded
from rrpolicy.progress import Progress, silent
from rrpolicy.text.wording import say

VILLAGES, PER_VILLAGE, DRAWS = 80, 10, 120
VILLAGE_SHARE = {"none": 0.0, "some": 0.2, "much": 0.5}
SAME_ROWS, NEW_ROWS, NEW_VILLAGES = "same_households", "new_households", "new_villages"
CLEAR = 3.0

GROUPS, COVARIATES = 100, 8
# The share of its luck that a row has in common with the rest of its group.
SHARED_LUCK = {"members": 1.0, "neighbours": 0.3}
APART, TOGETHER = "apart", "together"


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
    return [dot_chart(run, say("lesson.gain_axis"))]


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


def _held_out_conclusion(summary: pd.DataFrame) -> tuple[Note, list[Note]]:
    gains = {method: Rounded(bias, 0.1) for method, bias in summary["bias"].items()}
    detail = [Note("lesson.held_out_alarms", shares=[*summary["false_finding"]], draws=DRAWS)]
    lead = summary["bias"][NEW_ROWS] - summary["bias"][NEW_VILLAGES]
    if lead > CLEAR * np.hypot(*summary["bias_se"][[NEW_ROWS, NEW_VILLAGES]]):
        detail.append(Note("lesson.held_out_not_enough"))
    return Note("lesson.held_out_answer", **gains), detail


HELD_OUT = Lesson(
    tab=Note("lesson.held_out_tab"),
    question=Note("lesson.held_out_question"),
    setting=Note("lesson.held_out_setting", villages=VILLAGES),
    explanation=Note("lesson.held_out_why"),
    controls=(
        Control("covariates", (2, 5, 10), 5),
        Control("shared_luck", tuple(VILLAGE_SHARE), "some"),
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
    answer = Note("lesson.repeats_answer", draws=DRAWS, **summary["false_finding"])
    gains = {method: Rounded(bias, 0.1) for method, bias in summary["bias"].items()}
    return Run(answer, [Note("lesson.repeats_gains", **gains)], summary, draws, {"truth": 0.0})


REPEATS = Lesson(
    tab=Note("lesson.repeats_tab"),
    question=Note("lesson.repeats_question"),
    setting=Note("lesson.repeats_setting", groups=GROUPS),
    explanation=Note("lesson.repeats_why"),
    controls=(
        Control("rows_are", tuple(SHARED_LUCK), "members"),
        Control("size", (1, 2, 4, 8), 4),
    ),
    run=_repeats,
    charts=_gains_chart,
)
