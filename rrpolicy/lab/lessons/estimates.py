"""Lessons on estimating an average effect: wrong models, poor overlap, and honest intervals."""

from dataclasses import replace

import numpy as np
import pandas as pd

from rrpolicy.arrays import Floats
from rrpolicy.lab.experiments import spread_half_width
from rrpolicy.lab.findings import estimator_name
from rrpolicy.lab.lessons.lesson import (
    HEIGHT,
    Control,
    Described,
    Lesson,
    Run,
    dot_chart,
    line,
    name_of,
    record,
    summarise,
    trials,
    truth_line,
)
from rrpolicy.lab.worlds import PLAIN, POSITION, World, fit_trial, paper_world, wealth_world
from rrpolicy.notes import Note
from rrpolicy.progress import Progress, silent
from rrpolicy.report import style
from rrpolicy.settings.methods import ESTIMATORS
from rrpolicy.text.wording import say

ROWS, DRAWS, ROBUSTNESS_DRAWS = 600, 200, 150
# A bias of half a standard deviation still leaves a 95% interval covering 92% of the time.
TOLERATED_BIAS = 0.5
RICH = 0.25

# Far enough apart that the luck of a run seldom puts their errors out of order.
SELECTION = {"full": 0.0, "good": 1.1, "poor": 1.75, "very_poor": 2.5}
REWEIGHTING = ("IPW", "CV", "DR")

NOISE = 8.0
SPREAD, JACKKNIFE = "spread", "jackknife"
# Three Monte Carlo errors below 95%.
TOO_LOW = 0.95 - 3 * np.sqrt(0.95 * 0.05 / DRAWS)


class _RichAndPoor(World):
    """With a bell-shaped wealth, symmetry would hide what wrong propensities do to CV."""

    def covariates(self, rng: np.random.Generator, rows: int) -> Floats:
        x = super().covariates(rng, rows)
        x[:, 0] = 3 * ((rng.random(rows) < RICH) - RICH)
        return x


WORLD = _RichAndPoor(**vars(wealth_world(1.0)))


def _robustness(
    seed: int, break_outcomes: bool, break_propensity: bool, progress: Progress = silent
) -> Run:
    rng, lines = np.random.default_rng([2, seed]), []
    for _ in trials(ROBUSTNESS_DRAWS, progress):
        draw = WORLD.draw(rng, ROWS)
        if break_outcomes:
            draw = replace(draw, x=draw.x[:, 1:])
        if break_propensity:
            draw = replace(draw, propensity=np.full(ROWS, draw.arm.mean()))
        estimates = fit_trial(draw, WORLD.weights, 1).average_effect()
        lines += [record(method, estimates[POSITION[key]]) for method, key in PLAIN.items()]
    draws, truth = pd.DataFrame(lines), WORLD.average_effect
    summary = summarise(draws, truth)
    return Run(*_robustness_conclusion(summary, truth), summary, draws, {"truth": truth})


def _robustness_conclusion(summary: pd.DataFrame, truth: float) -> tuple[Note, list[Note]]:
    spread = summary["variance"] ** 0.5
    right = list(summary.index[summary["bias"].abs() < TOLERATED_BIAS * spread])
    wrong = [method for method in summary.index if method not in right]
    if not wrong:
        luck = Note(
            "lesson.robustness_luck",
            wildest=spread.idxmax(),
            most=spread.max(),
            steadiest=spread.idxmin(),
            least=spread.min(),
        )
        return Note("lesson.robustness_all", truth=truth), [luck]
    averages = [
        Note("lesson.robustness_average", method=method, value=truth + summary["bias"][method])
        for method in wrong
    ]
    code = "lesson.robustness_some" if right else "lesson.robustness_none"
    answer = Note(code, truth=truth, right=right, wrong=wrong)
    return answer, [Note("lesson.robustness_wrong", averages=averages)]


ROBUSTNESS = Lesson(
    tab=Note("lesson.robustness_tab"),
    question=Note("lesson.robustness_question"),
    setting=Note("lesson.robustness_setting"),
    explanation=Note("lesson.robustness_why", draws=ROBUSTNESS_DRAWS, households=ROWS),
    controls=(
        Control("break_outcomes", (False, True), False),
        Control("break_propensity", (False, True), False),
    ),
    run=_robustness,
    charts=lambda run: [dot_chart(run, say("lesson.effect_axis"))],
)


def _overlap(seed: int, overlap: str, progress: Progress = silent) -> Run:
    world = wealth_world(SELECTION[overlap])
    rng, lines, effective = np.random.default_rng([3, seed]), [], []
    for _ in trials(DRAWS, progress):
        draw = world.draw(rng, ROWS)
        trial = fit_trial(draw, world.weights, 1)
        estimates = trial.average_effect()
        lines += [record(method, estimates[POSITION[PLAIN[method]]]) for method in REWEIGHTING]
        weight = 1 / trial.sample.propensity.received
        effective.append(weight.sum() ** 2 / (weight**2).sum())
    draws, truth = pd.DataFrame(lines), world.average_effect
    summary = summarise(draws, truth)
    # Quantiles, since IPW's rare wild misses make its worst miss and mean squared error erratic.
    misses = (draws["value"] - truth).abs().groupby(draws["method"])
    error = summary["median_error"] = misses.median()
    bad = summary["90th_percentile_error"] = misses.quantile(0.9)
    change = error["CV"] / error["IPW"] - 1
    answer = Note(
        "lesson.overlap_answer",
        ipw=error["IPW"],
        cv=error["CV"],
        change=change,
        less=bool(change < 0),
    )
    detail = Note(
        "lesson.overlap_detail",
        households=ROWS,
        effective=np.median(effective),
        miss=bad["IPW"],
        coverage=summary["coverage"]["CV"],
        draws=DRAWS,
    )
    rows = pd.DataFrame({"arm": draw.arm, "propensity": draw.propensity})
    return Run(answer, [detail], summary, draws, {"truth": truth}, rows)


def _overlap_charts(run: Run) -> list[Described]:
    rows, edges = pd.DataFrame(run.rows), np.linspace(-0.025, 1.025, 22)
    middles, bars = (edges[1:] + edges[:-1]) / 2, []
    for arm, name in enumerate((say("lesson.control"), say("lesson.treated"))):
        counts, _ = np.histogram(rows.loc[rows["arm"] == arm, "propensity"], edges)
        bars.append(
            style.bars(middles, counts, name=name, marker={"color": style.ARM_COLOURS[arm]})
        )
    titles = say("lesson.overlap_chance"), say("lesson.overlap_count")
    chances = style.figure(bars, *titles, HEIGHT, xaxis=style.percent_axis())
    return [dot_chart(run, say("lesson.effect_axis"), 2), (chances, say("lesson.overlap_alt"))]


OVERLAP = Lesson(
    tab=Note("lesson.overlap_tab"),
    question=Note("lesson.overlap_question"),
    setting=Note("lesson.overlap_setting"),
    explanation=Note("lesson.overlap_why"),
    controls=(Control("overlap", tuple(SELECTION), "poor"),),
    run=_overlap,
    charts=_overlap_charts,
)


def _intervals(seed: int, method: str, rows: int, progress: Progress = silent) -> Run:
    world = paper_world(np.random.default_rng(0), noise=NOISE, selection=0.0)
    rng, lines = np.random.default_rng([4, seed]), []
    for _ in trials(DRAWS, progress):
        trial = fit_trial(world.draw(rng, rows), world.weights, 2)
        honest = record(JACKKNIFE, trial.average_effect()[POSITION[method]])
        value, half = honest["value"], spread_half_width(trial.row_scores(method) @ [-1, 1])
        naive = {"method": SPREAD, "value": value, "ci_low": value - half, "ci_high": value + half}
        lines += [naive, honest]
    draws, truth = pd.DataFrame(lines).drop(columns="std_error"), world.average_effect
    summary = summarise(draws, truth)
    covered = summary["coverage"]
    answer = Note("lesson.intervals_answer", spread=covered[SPREAD], jackknife=covered[JACKKNIFE])
    code = "lesson.intervals_robust" if ESTIMATORS[method].robust else "lesson.intervals_predicted"
    detail = Note(code, enough=bool(covered[SPREAD] >= TOO_LOW))
    return Run(answer, [detail], summary, draws, {"truth": truth})


def _interval_charts(run: Run) -> list[Described]:
    truth, charts = run.facts["truth"], []
    span = [run.draws["ci_low"].min(), run.draws["ci_high"].max()]
    for method, part in run.draws.groupby("method", sort=False):
        part = part.sort_values("value").assign(place=range(len(part)), gap=None)
        holds = part["ci_low"].le(truth) & part["ci_high"].ge(truth)
        traces = [
            line(
                group[["place", "place", "gap"]].to_numpy().ravel(),
                group[["ci_low", "ci_high", "gap"]].to_numpy().ravel(),
                {"color": colour, "width": 1.5},
                say(code, count=len(group)),
            )
            for group, colour, code in (
                (part[holds], style.faded(style.ACCENT, 0.7), "lesson.intervals_hold"),
                (part[~holds], style.ALERT, "lesson.intervals_miss"),
            )
        ]
        figure = style.figure(
            traces,
            name_of(str(method)),
            say("lesson.intervals_axis"),
            HEIGHT,
            xaxis={"showticklabels": False, "showgrid": False},
            yaxis={"range": span},
            showlegend=True,
            **truth_line("y", truth),
        )
        charts.append((figure, say("lesson.intervals_alt", method=name_of(str(method)))))
    return charts


INTERVALS = Lesson(
    tab=Note("lesson.intervals_tab"),
    question=Note("lesson.intervals_question"),
    setting=Note("lesson.intervals_setting"),
    explanation=Note("lesson.intervals_why", draws=DRAWS),
    controls=(
        Control("method", ("rr_dm", "rr_cv", "rr_dr", "ipw"), "rr_dm", estimator_name),
        Control("rows", (200, 500, 2000), 500),
    ),
    run=_intervals,
    charts=_interval_charts,
)
