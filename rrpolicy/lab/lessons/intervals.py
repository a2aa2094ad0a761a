"""Why the spread of row scores is not a standard error."""

import numpy as np
import pandas as pd

from rrpolicy.lab.experiments import spread_half_width
from rrpolicy.lab.lessons.lesson import Control, Lesson, Run, record, summarise, trials
from rrpolicy.lab.trial import POSITION, fit_trial
from rrpolicy.lab.worlds import paper_world
from rrpolicy.progress import Progress, silent
from rrpolicy.settings.methods import ESTIMATORS
from rrpolicy.text.numbers import percent

DRAWS, NOISE = 200, 8.0
SPREAD, JACKKNIFE = "From the spread of scores", "From refitting (jackknife)"
CHOICES = {ESTIMATORS[key].label: key for key in ("rr_dm", "rr_cv", "rr_dr", "ipw")}
# Three Monte Carlo errors below 95%.
TOO_LOW = 0.95 - 3 * np.sqrt(0.95 * 0.05 / DRAWS)


def run(seed: int, method: str, rows: int, progress: Progress = silent) -> Run:
    world = paper_world(np.random.default_rng(0), noise=NOISE, selection=0.0)
    rng, key, lines = np.random.default_rng([4, seed]), CHOICES[method], []
    for _ in trials(DRAWS, progress):
        trial = fit_trial(world.draw(rng, rows), world.weights, 2)
        honest = record(JACKKNIFE, trial.average_effect()[POSITION[key]])
        value, half = honest["value"], spread_half_width(trial.row_scores(key) @ [-1, 1])
        naive = {"method": SPREAD, "value": value, "ci_low": value - half, "ci_high": value + half}
        lines += [naive, honest]
    draws, truth = pd.DataFrame(lines).drop(columns="std_error"), world.average_effect
    summary = summarise(draws, truth)
    covered = summary["coverage"]
    answer = (
        f"“95%” intervals from the spread of scores held the truth {percent(covered[SPREAD])} of "
        f"the time. Intervals from refitting held it {percent(covered[JACKKNIFE])} of the time."
    )
    if ESTIMATORS[key].robust:
        detail = "This method's scores carry each household's own noise, so their spread is "
        detail += (
            "a fair guide." if covered[SPREAD] >= TOO_LOW else "closer, yet short in this run."
        )
    else:
        detail = "This method's scores are predictions. Their spread leaves out the model's error"
        detail += "." if covered[SPREAD] >= TOO_LOW else ", so the intervals are too narrow."
    return Run(answer, detail, summary, draws, {"truth": truth})


LESSON = Lesson(
    tab="Intervals",
    question="Do steadier scores mean a more certain answer?",
    setting=(
        "Each method gives every household a score, and averages them. It is tempting to take "
        "the error from how much the scores differ. Here we check that against the truth."
    ),
    explanation=(
        "Denoised scores all come from one fitted model. When that model is off, they are all off "
        "together, and their spread cannot show it. A larger sample does not help, because the "
        "interval shrinks as fast as the error. The jackknife leaves out one group of households "
        "at a time, fits everything again, and sees how far the answer moves. The Compare page's "
        f"intervals are made that way. Each line is one of {DRAWS} trials, in order of their "
        "estimates."
    ),
    controls=(
        Control("method", "Method", tuple(CHOICES), ESTIMATORS["rr_dm"].label),
        Control("rows", "Households", (200, 500, 2000), 500),
    ),
    run=run,
)
