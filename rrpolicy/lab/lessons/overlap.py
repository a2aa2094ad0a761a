"""Poor overlap, and what control variates recover."""

import numpy as np
import pandas as pd

from rrpolicy.lab.lessons.lesson import Control, Lesson, Run, record, summarise, trials
from rrpolicy.lab.trial import PLAIN, POSITION, fit_trial
from rrpolicy.lab.worlds import wealth_world
from rrpolicy.progress import Progress, silent
from rrpolicy.text.numbers import number, percent

ROWS, DRAWS = 600, 200
SELECTION = {"Full": 0.0, "Good": 0.75, "Poor": 1.5, "Very poor": 2.5}
METHODS = ("IPW", "CV", "DR")


def run(seed: int, overlap: str, progress: Progress = silent) -> Run:
    world = wealth_world(SELECTION[overlap])
    rng, lines, effective = np.random.default_rng([3, seed]), [], []
    for _ in trials(DRAWS, progress):
        draw = world.draw(rng, ROWS)
        trial = fit_trial(draw, world.weights, 1)
        estimates = trial.average_effect()
        lines += [record(method, estimates[POSITION[PLAIN[method]]]) for method in METHODS]
        weight = 1 / trial.sample.propensity.received
        effective.append(weight.sum() ** 2 / (weight**2).sum())
    draws, truth = pd.DataFrame(lines), world.average_effect
    summary = summarise(draws, truth)
    # The median, since IPW's rare wild misses make its mean squared error erratic.
    misses = (draws["value"] - truth).abs().groupby(draws["method"])
    error = summary["median_error"] = misses.median()
    change = error["CV"] / error["IPW"] - 1
    answer = (
        f"IPW is typically off by {number(error['IPW'], 0.1)}. With control variates (CV) that is "
        f"{number(error['CV'], 0.1)}, or {percent(abs(change))} {'less' if change < 0 else 'more'}."
    )
    detail = (
        f"Once reweighted, the {ROWS} households are as good as about "
        f"{np.median(effective):.0f}. "
        f"IPW's worst miss was {number(misses.max()['IPW'], 1)}. "
        f"CV's 95% intervals held the truth in {percent(summary['coverage']['CV'])} of "
        f"{DRAWS} surveys."
    )
    rows = pd.DataFrame({"arm": draw.arm, "propensity": draw.propensity})
    return Run(answer, detail, summary, draws, {"truth": truth}, rows)


LESSON = Lesson(
    tab="Overlap",
    question="What if some households almost never get the programme?",
    setting=(
        "Overlap is good when every kind of household turns up in both arms. When it is poor, "
        "reweighting (IPW) leans on a few rare households."
    ),
    explanation=(
        "A household that had a 1 in 100 chance of its arm counts for 100, so its luck moves the "
        "whole estimate. A control variate is a quantity that should average zero, such as the "
        "gap between the reweighted and the plain mean of a predicted factor. When it is not zero, "
        "the weights were unlucky, and the estimate is corrected by as much. That removes the part "
        "of the error that the covariates explain. It cannot replace households that are missing "
        "from an arm, so poor overlap costs every method something. The doubly robust method (DR) "
        "is shown for comparison. The typical error is the median. "
        "Arrows stand for estimates beyond the edge of the chart."
    ),
    controls=(Control("overlap", "Overlap", tuple(SELECTION), "Poor"),),
    run=run,
)
