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
from rrpolicy.notes import Note, Rounded
from rrpolicy.progress import Progress, silent
from rrpolicy.report import style
from rrpolicy.text.wording import say

SIZE, FACTORS, ROWS, DRAWS, NEW_ROWS = 12, 3, 300, 60, 200
NOISE = {"low": 2.0, "medium": 5.0, "high": 12.0}
RANKS = tuple(range(1, SIZE + 1))

TRIAL_ROWS, APPLICANTS, PLACES = 1500, 500, 0.3
GOALS = ("income", "health")
CORRELATION = {"conflict": -0.6, "unrelated": 0.0, "agree": 0.8}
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


def _denoising_conclusion(summary: pd.DataFrame, rank: int) -> tuple[Note, list[Note]]:
    error, picked = np.sqrt(summary["mse"]), summary["chosen_by_cross_validation"]
    best, change = int(error.idxmin()), error[rank] / error[SIZE] - 1
    code = "lesson.denoising_plain" if rank == SIZE else "lesson.denoising_answer"
    answer = Note(code, rank=rank, error=error[rank], change=change, less=bool(change < 0))
    code = "lesson.denoising_too_low" if rank < best else "lesson.denoising_too_high"
    detail = [Note("lesson.denoising_best" if rank == best else code, best=best, error=error[best])]
    if best < FACTORS:
        detail.append(Note("lesson.denoising_loud", factors=FACTORS))
    usual = Note("lesson.denoising_picked", rank=picked.idxmax(), share=picked.max(), draws=DRAWS)
    return answer, [*detail, usual]


def _denoising_charts(run: Run) -> list[Described]:
    error, rank = np.sqrt(run.summary["mse"]), run.facts["rank"]
    curve = dots(error.index, error, style.NEUTRAL, 7) | {"mode": "lines+markers"}
    chosen = dots([rank], [error[rank]], style.ACCENT, 16)
    by_rank = style.figure(
        [curve, chosen],
        say("measure.rank"),
        say("lesson.denoising_error"),
        HEIGHT,
        xaxis={"dtick": 1, "tickangle": 0},
        yaxis={"rangemode": "tozero"},
        **truth_line("x", FACTORS, "lesson.denoising_true_rank"),
    )
    ends = [run.draws["truth"].min(), run.draws["truth"].max()]
    cloud = dots(run.draws["truth"], run.draws["estimate"], style.faded(style.ACCENT, 0.5), 5)
    example = style.figure(
        [cloud, line(ends, ends, TRUTH, say("lesson.denoising_exact"))],
        say("lesson.denoising_true_effect"),
        say("lesson.denoising_estimate", rank=rank),
        HEIGHT,
        showlegend=True,
    )
    return [
        (by_rank, say("lesson.denoising_error_alt")),
        (example, say("lesson.denoising_estimate_alt")),
    ]


DENOISING = Lesson(
    tab=Note("lesson.denoising_tab"),
    question=Note("lesson.denoising_question"),
    setting=Note("lesson.denoising_setting", households=ROWS, outcomes=SIZE, factors=FACTORS),
    explanation=Note("lesson.denoising_why"),
    controls=(Control("rank", RANKS, FACTORS), Control("noise", tuple(NOISE), "medium")),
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
        ["income_gain", "health_gain"],
    )
    picked = chosen[income]
    index = gains @ _goal_weights(income)
    cut_off = np.sort(index)[-picked.sum()]
    reached = {goal: Rounded(gain, 0.1) for goal, gain in summary.loc[income].items()}
    answer = Note("lesson.weights_answer", share=income / 100, **reached)
    both = (chosen[0] & chosen[100]).sum() / chosen[100].sum()
    right = np.mean(index[picked] >= cut_off)
    detail = [Note("lesson.weights_detail", both=both, right=right)]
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
    chosen = run.draws["chosen"]
    traces = [
        dots(part["income"], part["health"], colour, size) | {"name": say(code), "showlegend": True}
        for part, colour, size, code in (
            (run.draws[~chosen], style.faded(style.NEUTRAL, 0.5), 5, "lesson.weights_not_chosen"),
            (run.draws[chosen], style.ARM_COLOURS[1], 8, "lesson.weights_chosen"),
        )
    ]
    normal = np.array([run.facts["income"], 1 - run.facts["income"]])
    foot = normal * run.facts["cut_off"] / (normal @ normal)
    x, y = (foot + np.outer([-10, 10], [normal[1], -normal[0]])).T
    traces.append(line(x, y, TRUTH, say("lesson.weights_line")))
    gains = run.draws[["income", "health"]].to_numpy()
    axis = {"range": [gains.min() - 0.1, gains.max() + 0.1]}
    titles = say("measure.income_gain"), say("measure.health_gain")
    figure = style.figure(traces, *titles, HEIGHT, xaxis=axis, yaxis=axis)
    return [(figure, say("lesson.weights_alt"))]


WEIGHTS = Lesson(
    tab=Note("lesson.weights_tab"),
    question=Note("lesson.weights_question"),
    setting=Note("lesson.weights_setting", places=PLACES, trial=TRIAL_ROWS, new=APPLICANTS),
    explanation=Note("lesson.weights_why"),
    controls=(
        Control("income", (*range(0, 101, 10),), 50),
        Control("goals", tuple(CORRELATION), "conflict"),
    ),
    run=_weights,
    charts=_weights_chart,
)
