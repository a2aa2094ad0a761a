"""Lessons on many outcomes: what the rank does, and how the weights change who is chosen."""

import numpy as np
import pandas as pd

from rrpolicy.api.study import Study
from rrpolicy.arrays import Bools, Floats
from rrpolicy.lab.lessons.lesson import (
    HEIGHT,
    TRUTH,
    Control,
    Described,
    Lesson,
    Run,
    dots,
    line,
    trials,
    truth_line,
)
from rrpolicy.lab.worlds import Draw, World, fit_trial, mean_with_error, paper_world
from rrpolicy.progress import Progress, silent
from rrpolicy.report import style
from rrpolicy.text.numbers import number
from rrpolicy.text.phrases import percent

SIZE, FACTORS, ROWS, DRAWS, NEW_ROWS = 12, 3, 300, 60, 200
NOISE = {"Low": 2.0, "Medium": 5.0, "High": 12.0}
RANKS = tuple(range(1, SIZE + 1))

TRIAL_ROWS, APPLICANTS, PLACES = 1500, 500, 0.3
GOALS = ("income", "health")
CORRELATION = {"Often conflict": -0.6, "Are unrelated": 0.0, "Mostly agree": 0.8}
# Three outcomes measure income, and three health.
MEASURES = np.repeat(np.eye(2), 3, axis=1)


def _denoising(seed: int, rank: int, noise: str, progress: Progress = silent) -> Run:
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
    facts = {"rank": rank}
    return Run(*_denoising_conclusion(summary, rank), summary, pd.DataFrame(example), facts)


def _denoising_conclusion(summary: pd.DataFrame, rank: int) -> tuple[str, str]:
    error, picked = np.sqrt(summary["mse"]), summary["chosen_by_cross_validation"]
    best, change = int(error.idxmin()), error[rank] / error[SIZE] - 1
    answer = f"At rank {rank}, a household's estimated effect is off by about {number(error[rank])}"
    if rank == SIZE:
        answer += ". That is plain regression, with no denoising."
    else:
        direction = "less" if change < 0 else "more"
        answer += f": {percent(abs(change))} {direction} than with no denoising."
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


def _denoising_charts(run: Run) -> list[Described]:
    error, rank = np.sqrt(run.summary["mse"]), run.facts["rank"]
    curve = dots(error.index, error, style.NEUTRAL, 7) | {"mode": "lines+markers"}
    chosen = dots([rank], [error[rank]], style.ACCENT, 16)
    by_rank = style.figure(
        [curve, chosen],
        "Rank",
        "Error in the effects",
        HEIGHT,
        xaxis={"dtick": 1, "tickangle": 0},
        yaxis={"rangemode": "tozero"},
        **truth_line("x", FACTORS, "True rank"),
    )
    ends = [run.draws["truth"].min(), run.draws["truth"].max()]
    cloud = dots(run.draws["truth"], run.draws["estimate"], style.faded(style.ACCENT, 0.5), 5)
    example = style.figure(
        [cloud, line(ends, ends, TRUTH, "Exactly right")],
        "True effect (one trial)",
        f"Estimate at rank {rank}",
        HEIGHT,
        showlegend=True,
    )
    return [
        (by_rank, "The error of the estimated effects at each rank, with the true rank marked."),
        (example, "Estimated against true effects in one trial."),
    ]


DENOISING = Lesson(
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
    run=_denoising,
    charts=_denoising_charts,
)


def _weights(seed: int, income: int, goals: str, progress: Progress = silent) -> Run:
    world = _world(CORRELATION[goals])
    rng = np.random.default_rng([6, seed])
    draw, new = world.draw(rng, TRIAL_ROWS), world.draw(rng, APPLICANTS)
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


def _weights_chart(run: Run) -> list[Described]:
    traces = [
        dots(part["income"], part["health"], colour, size) | {"name": name, "showlegend": True}
        for part, colour, size, name in (
            (run.draws[~run.draws["chosen"]], style.faded(style.NEUTRAL, 0.5), 5, "Not chosen"),
            (run.draws[run.draws["chosen"]], style.ARM_COLOURS[1], 8, "Chosen"),
        )
    ]
    normal = np.array([run.facts["income"], 1 - run.facts["income"]])
    foot = normal * run.facts["cut_off"] / (normal @ normal)
    x, y = (foot + np.outer([-10, 10], [normal[1], -normal[0]])).T
    traces.append(line(x, y, TRUTH, "Best dividing line"))
    gains = run.draws[["income", "health"]].to_numpy()
    axis = {"range": [gains.min() - 0.1, gains.max() + 0.1]}
    titles = "True gain in income", "True gain in health"
    figure = style.figure(traces, *titles, HEIGHT, xaxis=axis, yaxis=axis)
    return [(figure, "Households by their true gains in income and health, and who is chosen.")]


WEIGHTS = Lesson(
    tab="Weights",
    question="Do your priorities change who is chosen?",
    setting=(
        f"There are places for {PLACES:.0%} of households. Some would gain income and some health. "
        f"A rule is learned from a trial of {TRIAL_ROWS:,}, then used on {APPLICANTS} new "
        "households."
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
    run=_weights,
    charts=_weights_chart,
)
