"""How the weights change who is chosen."""

import numpy as np
import pandas as pd

from rrpolicy.api.study import Study
from rrpolicy.arrays import Bools, Floats
from rrpolicy.lab.lessons.lesson import Control, Lesson, Run
from rrpolicy.lab.worlds import Draw, World
from rrpolicy.progress import Progress, silent
from rrpolicy.text.numbers import number, percent

ROWS, NEW_ROWS, PLACES = 1500, 500, 0.3
GOALS = ("income", "health")
CORRELATION = {"Often conflict": -0.6, "Are unrelated": 0.0, "Mostly agree": 0.8}
# Three outcomes measure income, and three health.
MEASURES = np.repeat(np.eye(2), 3, axis=1)


def run(seed: int, income: int, goals: str, progress: Progress = silent) -> Run:
    world = _world(CORRELATION[goals])
    rng = np.random.default_rng([6, seed])
    draw, new = world.draw(rng, ROWS), world.draw(rng, NEW_ROWS)
    chosen = _chosen(draw, new, sorted({0, income, 100}), progress)
    gains = new.x @ (world.slopes[1] - world.slopes[0])
    summary = pd.DataFrame(
        [gains[picked].mean(axis=0) for picked in chosen.values()],
        pd.Index(list(chosen), name="weight_on_income"),
        [f"{goal}_gain" for goal in GOALS],
    )
    picked = chosen[income]
    index = gains @ _goal_weights(income)
    cut_off = np.sort(index)[-picked.sum()]
    reached = summary.loc[income]
    answer = (
        f"With {income}% of the weight on income, a chosen household gains "
        f"{number(reached['income_gain'], 0.1, True)} in income and "
        f"{number(reached['health_gain'], 0.1, True)} in health, on average."
    )
    both = (chosen[0] & chosen[100]).sum() / chosen[100].sum()
    right = np.mean(index[picked] >= cut_off)
    detail = (
        f"Of those chosen for income alone, {percent(both)} are also chosen for health alone. "
        f"Of this rule's choices, {percent(right)} lie beyond the best dividing line."
    )
    draws = pd.DataFrame(gains, columns=GOALS).assign(chosen=picked)
    facts = {"income": income / 100, "cut_off": cut_off, "in_common": both, "right": right}
    return Run(answer, detail, summary, draws, facts)


def _world(correlation: float) -> World:
    """The mean of the first covariate gives both goals an average gain of 0.4."""
    effects = [
        [0.1, 0.1],
        [0.5, 0.5 * correlation],
        [0.0, 0.5 * np.sqrt(1 - correlation**2)],
        [0, 0],
    ]
    control = np.array([[0.0, 0.0], [0.3, 0.0], [0.0, 0.3], [0.5, 0.5]])
    return World(
        centre=np.array([4.0, 0.0, 0.0, 0.0]),
        slopes=np.stack([control, control + effects]),
        loadings=np.stack([MEASURES, MEASURES]),
        selection=np.zeros(4),
        weights=MEASURES.mean(axis=0) / 3,
        noise=1.0,
    )


def _goal_weights(income: int) -> Floats:
    return np.array([income, 100 - income]) / 100


def _chosen(draw: Draw, new: Draw, incomes: list[int], progress: Progress) -> dict[int, Bools]:
    """Who the default rule picks among new households (m,), at each weight on income."""
    frame, households = draw.frame(), new.frame()
    outcomes, covariates = (list(frame.filter(regex=rf"^{letter}\d")) for letter in "yx")
    fit = Study(frame, "treated", 0, outcomes, covariates, standardize=False).fit()
    chosen = {}
    for income in incomes:
        weights = dict(zip(outcomes, _goal_weights(income) @ MEASURES / 3, strict=True))
        rule = fit.learn(weights, PLACES, progress=progress)
        chosen[income] = np.asarray(rule.predict(households)) == 1
    return chosen


LESSON = Lesson(
    tab="Weights",
    question="Do your priorities change who is chosen?",
    setting=(
        f"There are places for {PLACES:.0%} of households. Some would gain income and some health. "
        f"A rule is learned from a trial of {ROWS:,}, then used on {NEW_ROWS} new households."
    ),
    explanation=(
        "Each dot is a new household, placed by what it would truly gain. The weights tilt the "
        "line, and the best choice is everyone beyond it. The rule has to guess from noisy "
        "outcomes, so it errs near the line. No data can say where the line should point: that is "
        "a question of values. It matters most when the goals conflict."
    ),
    controls=(
        Control("income", "Weight on income (%); the rest is on health", (*range(0, 101, 10),), 50),
        Control("goals", "Gains in income and health", tuple(CORRELATION), "Often conflict"),
    ),
    run=run,
)
