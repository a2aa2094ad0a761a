"""Many noisy outcomes, few factors: what the rank does."""

import numpy as np
import pandas as pd

from rrpolicy.lab.lessons.lesson import Control, Lesson, Run, trials
from rrpolicy.lab.trial import fit_trial, mean_with_error
from rrpolicy.lab.worlds import paper_world
from rrpolicy.progress import Progress, silent
from rrpolicy.text.numbers import number, percent

SIZE, FACTORS, ROWS, DRAWS, NEW_ROWS = 12, 3, 300, 60, 200
NOISE = {"Low": 2.0, "Medium": 5.0, "High": 12.0}
RANKS = tuple(range(1, SIZE + 1))


def run(seed: int, rank: int, noise: str, progress: Progress = silent) -> Run:
    world = paper_world(np.random.default_rng(0), SIZE, FACTORS, NOISE[noise], 0.0, SIZE)
    rng = np.random.default_rng([1, seed])
    x = world.covariates(rng, NEW_ROWS)
    control, treated = world.means(x)
    truth = treated - control
    squares, automatic = [], []
    for _ in trials(DRAWS, progress):
        trial = fit_trial(world.draw(rng, ROWS), world.weights, rank, groups=5)
        squares.append([np.mean((trial.predicted_effects(x, r) - truth) ** 2) for r in RANKS])
        automatic.append(trial.scorer.models.automatic_rank)
    summary = pd.DataFrame(
        [mean_with_error("mse", column[None]) for column in np.transpose(squares)],
        pd.Index(RANKS, name="rank"),
    )
    summary["chosen_by_cross_validation"] = [automatic.count(r) / DRAWS for r in RANKS]
    shown = slice(NEW_ROWS // 5)
    example = {
        "truth": truth[shown].ravel(),
        "estimate": trial.predicted_effects(x[shown], rank).ravel(),
    }
    facts = {"rank": rank, "factors": FACTORS}
    return Run(*_conclusion(summary, rank), summary, pd.DataFrame(example), facts)


def _conclusion(summary: pd.DataFrame, rank: int) -> tuple[str, str]:
    error, picked = np.sqrt(summary["mse"]), summary["chosen_by_cross_validation"]
    best, change = int(error.idxmin()), error[rank] / error[SIZE] - 1
    answer = f"At rank {rank}, a household's estimated effect is off by about {number(error[rank])}"
    if rank == SIZE:
        answer += ". That is plain regression, with no denoising."
    else:
        answer += (
            f": {percent(abs(change))} {'less' if change < 0 else 'more'} than with no denoising."
        )
    if rank == best:
        detail = "No rank does better here."
    else:
        fault = "throws away real signal" if rank < best else "fits noise"
        detail = f"This rank {fault}: rank {best} is off by {number(error[best])}."
    if best < FACTORS:
        detail += f" There are {FACTORS} factors, but the noise is too loud to learn them all."
    return answer, (
        f"{detail} Cross-validation, which does not know the truth, picked rank "
        f"{picked.idxmax()} in {percent(picked.max())} of {DRAWS} trials."
    )


LESSON = Lesson(
    tab="Denoising",
    question="Can many noisy outcomes help each other?",
    setting=(
        f"A trial of {ROWS} households measures {SIZE} outcomes. Only {FACTORS} hidden factors "
        "drive them. The rank is the number of factors that the model looks for."
    ),
    explanation=(
        "Plain regression fits each outcome alone, so each fit follows its own noise. Reduced-rank "
        "regression makes the outcomes share a few factors, and their noise partly cancels. Too "
        "few factors leave out real effects, however much data there is. Too many let the noise "
        "back in. The error is the root mean square, over new households and all outcomes."
    ),
    controls=(
        Control("rank", "Rank", RANKS, FACTORS),
        Control("noise", "Noise in the outcomes", tuple(NOISE), "Medium"),
    ),
    run=run,
)
