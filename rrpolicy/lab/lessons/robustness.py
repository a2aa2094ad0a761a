"""Which estimators survive a wrong outcome model, and which a wrong propensity model."""

from dataclasses import replace

import numpy as np
import pandas as pd

from rrpolicy.arrays import Floats
from rrpolicy.lab.lessons.lesson import Control, Lesson, Run, record, summarise, trials
from rrpolicy.lab.trial import PLAIN, POSITION, fit_trial
from rrpolicy.lab.worlds import World, wealth_world
from rrpolicy.progress import Progress, silent
from rrpolicy.text.numbers import in_words, number

ROWS, DRAWS = 600, 150
# A bias of half a standard deviation still leaves a 95% interval covering 92% of the time.
TOLERATED_BIAS = 0.5
RICH = 0.25


class _RichAndPoor(World):
    """With a bell-shaped wealth, symmetry would hide what wrong propensities do to CV."""

    def covariates(self, rng: np.random.Generator, rows: int) -> Floats:
        x = super().covariates(rng, rows)
        x[:, 0] = 3 * ((rng.random(rows) < RICH) - RICH)
        return x


WORLD = _RichAndPoor(**vars(wealth_world(1.0)))


def run(
    seed: int, break_outcomes: bool, break_propensity: bool, progress: Progress = silent
) -> Run:
    rng, lines = np.random.default_rng([2, seed]), []
    for _ in trials(DRAWS, progress):
        draw = WORLD.draw(rng, ROWS)
        if break_outcomes:
            draw = replace(draw, x=draw.x[:, 1:])
        if break_propensity:
            draw = replace(draw, propensity=np.full(ROWS, draw.arm.mean()))
        estimates = fit_trial(draw, WORLD.weights, 1).average_effect()
        lines += [record(method, estimates[POSITION[key]]) for method, key in PLAIN.items()]
    draws, truth = pd.DataFrame(lines), WORLD.average_effect
    summary = summarise(draws, truth)
    return Run(*_conclusion(summary, truth), summary, draws, {"truth": truth})


def survivors(summary: pd.DataFrame) -> list[str]:
    return list(summary.index[summary["bias"].abs() < TOLERATED_BIAS * summary["variance"] ** 0.5])


def _conclusion(summary: pd.DataFrame, truth: float) -> tuple[str, str]:
    right = survivors(summary)
    wrong = [method for method in summary.index if method not in right]
    the_truth = f"the true effect of {number(truth)}"
    if not wrong:
        spread = summary["variance"] ** 0.5
        return (
            f"All four methods centre on {the_truth}.",
            f"They differ in luck: from one survey to the next, {spread.idxmax()} moves by about "
            f"{number(spread.max())} and {spread.idxmin()} by {number(spread.min())}.",
        )
    averages = [f"{method} {number(truth + summary['bias'][method], 0.1)}" for method in wrong]
    detail = (
        f"On average, the wrong answers are: {in_words(averages)}. More data would not mend that."
    )
    if not right:
        return f"No method survives: all four miss {the_truth}.", detail
    verbs = "centres" if len(right) == 1 else "centre", "does" if len(wrong) == 1 else "do"
    answer = f"{in_words(right)} still {verbs[0]} on {the_truth}. {in_words(wrong)} {verbs[1]} not."
    return answer, detail


LESSON = Lesson(
    tab="Four methods",
    question="Which methods survive a wrong model?",
    setting=(
        "Richer households join more often, and would do better anyway. The outcome model "
        "predicts results. The propensity model gives the chance of joining. "
        "A broken model ignores wealth."
    ),
    explanation=(
        "The direct method (DM) predicts everyone's outcome under each arm, so it needs the "
        "outcome model. Inverse propensity weighting (IPW) counts a household for more when its "
        "arm was unlikely, so it needs the propensities. The doubly robust method (DR) corrects "
        "the predictions with reweighted errors, so either model will do. Control variates (CV) "
        "take noise out of IPW, and are only guaranteed when the propensities are right. A method "
        "counts as centred when its bias is under half of its standard deviation. Each dot is one "
        f"of {DRAWS} surveys of {ROWS} households."
    ),
    controls=(
        Control("break_outcomes", "Break the outcome model", (False, True), False),
        Control("break_propensity", "Break the propensity model", (False, True), False),
    ),
    run=run,
)
