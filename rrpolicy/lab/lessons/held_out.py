"""Why a rule must be scored on new rows, with clusters kept whole."""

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
from rrpolicy.text.numbers import in_words, number, percent

VILLAGES, PER_VILLAGE, DRAWS = 80, 10, 120
VILLAGE_SHARE = {"None": 0.0, "Some": 0.2, "Much": 0.5}
SAME_ROWS, NEW_ROWS, NEW_VILLAGES = "Same households", "New households", "New villages"
CLEAR = 3.0


def run(seed: int, covariates: int, shared_luck: str, progress: Progress = silent) -> Run:
    rng, lines = np.random.default_rng([5, seed]), []
    village = np.repeat(np.arange(VILLAGES), PER_VILLAGE)
    for _ in trials(DRAWS, progress):
        draw = useless_programme(rng, village, covariates, VILLAGE_SHARE[shared_luck])
        loose, whole = (fit_trial(draw, np.ones(1), 1, cluster) for cluster in (None, village))
        by_household, by_village = learned(loose), learned(whole)
        lines += [
            record(SAME_ROWS, apparent_gain(loose, by_household.final or by_household)),
            record(NEW_ROWS, apparent_gain(loose, by_household)),
            record(NEW_VILLAGES, apparent_gain(whole, by_village)),
        ]
    draws = pd.DataFrame(lines)
    summary = false_findings(draws)
    return Run(*_conclusion(summary), summary, draws, {"truth": 0.0})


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
