"""How repeated rows and unnamed villages fake a gain."""

import numpy as np
import pandas as pd

from rrpolicy.lab.lessons.lesson import (
    Control,
    Lesson,
    Run,
    apparent_gain,
    false_findings,
    learned,
    record,
    trials,
    useless_programme,
)
from rrpolicy.lab.trial import fit_trial
from rrpolicy.progress import Progress, silent
from rrpolicy.text.numbers import number, percent

GROUPS, COVARIATES, DRAWS = 100, 8, 120
# The share of its luck that a row has in common with the rest of its group.
SHARED_LUCK = {"Members of one household": 1.0, "Households in one village": 0.3}
APART, TOGETHER = "Taken as separate", "Kept together"


def run(seed: int, rows_are: str, size: int, progress: Progress = silent) -> Run:
    rng, lines = np.random.default_rng([7, seed]), []
    group = np.repeat(np.arange(GROUPS), size)
    for _ in trials(DRAWS, progress):
        draw = useless_programme(rng, group, COVARIATES, SHARED_LUCK[rows_are])
        for method, cluster in ((APART, None), (TOGETHER, group)):
            trial = fit_trial(draw, np.ones(1), 1, cluster)
            lines.append(record(method, apparent_gain(trial, learned(trial))))
    draws = pd.DataFrame(lines)
    summary = false_findings(draws)
    apart, together = (percent(summary["false_finding"][method]) for method in (APART, TOGETHER))
    gains = [number(summary["bias"][method], 0.1, signed=True) for method in (APART, TOGETHER)]
    answer = (
        f"Nobody gains. Yet with rows taken as separate, {apart} of {DRAWS} trials show a clear "
        f"gain from targeting. With each group kept together, {together} do."
    )
    detail = f"The average gain that they report is {gains[0]}, against {gains[1]}."
    return Run(answer, detail, summary, draws, {"truth": 0.0})


LESSON = Lesson(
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
    run=run,
)
