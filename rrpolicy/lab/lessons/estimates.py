"""Lessons on estimating an average effect: wrong models, poor overlap, and honest intervals."""

from dataclasses import replace

import numpy as np
import pandas as pd

from rrpolicy.arrays import Floats
from rrpolicy.lab.experiments import spread_half_width
from rrpolicy.lab.lessons.lesson import (
    HEIGHT,
    Control,
    Described,
    Lesson,
    Run,
    dot_chart,
    line,
    record,
    summarise,
    trials,
    truth_line,
)
from rrpolicy.lab.worlds import PLAIN, POSITION, World, fit_trial, paper_world, wealth_world
from rrpolicy.progress import Progress, silent
from rrpolicy.report import style
from rrpolicy.settings.methods import ESTIMATORS
from rrpolicy.text.numbers import number
from rrpolicy.text.phrases import in_words, percent

ROWS, DRAWS, ROBUSTNESS_DRAWS = 600, 200, 150
# A bias of half a standard deviation still leaves a 95% interval covering 92% of the time.
TOLERATED_BIAS = 0.5
RICH = 0.25

# Far enough apart that the luck of a run seldom puts their errors out of order.
SELECTION = {"Full": 0.0, "Good": 1.1, "Poor": 1.75, "Very poor": 2.5}
REWEIGHTING = ("IPW", "CV", "DR")

NOISE = 8.0
SPREAD, JACKKNIFE = "From the spread of scores", "From refitting (jackknife)"
CHOICES = {ESTIMATORS[key].label: key for key in ("rr_dm", "rr_cv", "rr_dr", "ipw")}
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


def _robustness_conclusion(summary: pd.DataFrame, truth: float) -> tuple[str, str]:
    spread = summary["variance"] ** 0.5
    right = list(summary.index[summary["bias"].abs() < TOLERATED_BIAS * spread])
    wrong = [method for method in summary.index if method not in right]
    the_truth = f"the true effect of {number(truth)}"
    if not wrong:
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


ROBUSTNESS = Lesson(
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
        f"of {ROBUSTNESS_DRAWS} surveys of {ROWS} households."
    ),
    controls=(
        Control("break_outcomes", "Break the outcome model", (False, True), False),
        Control("break_propensity", "Break the propensity model", (False, True), False),
    ),
    run=_robustness,
    charts=lambda run: [dot_chart(run)],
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
    answer = (
        f"IPW is typically off by {number(error['IPW'], 0.1)}. With control variates (CV) that is "
        f"{number(error['CV'], 0.1)}, or {percent(abs(change))} {'less' if change < 0 else 'more'}."
    )
    detail = (
        f"Once reweighted, the {ROWS} households are as good as about "
        f"{np.median(effective):.0f}. "
        f"In one survey in ten, IPW was off by over {number(bad['IPW'], 0.1)}. "
        f"CV's 95% intervals held the truth in {percent(summary['coverage']['CV'])} of "
        f"{DRAWS} surveys."
    )
    rows = pd.DataFrame({"arm": draw.arm, "propensity": draw.propensity})
    return Run(answer, detail, summary, draws, {"truth": truth}, rows)


def _overlap_charts(run: Run) -> list[Described]:
    rows, edges = pd.DataFrame(run.rows), np.linspace(-0.025, 1.025, 22)
    middles, bars = (edges[1:] + edges[:-1]) / 2, []
    for arm, name in enumerate(("Control", "Treated")):
        counts, _ = np.histogram(rows.loc[rows["arm"] == arm, "propensity"], edges)
        bars.append(
            style.bars(middles, counts, name=name, marker={"color": style.ARM_COLOURS[arm]})
        )
    chances = style.figure(
        bars, "Chance of the programme", "Households", HEIGHT, xaxis={"tickformat": ".0%"}
    )
    described = "The chances of treatment in each arm of one survey."
    return [dot_chart(run, reach=2), (chances, described)]


OVERLAP = Lesson(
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
    run=_overlap,
    charts=_overlap_charts,
)


def _intervals(seed: int, method: str, rows: int, progress: Progress = silent) -> Run:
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
    enough = covered[SPREAD] >= TOO_LOW
    if ESTIMATORS[key].robust:
        detail = "This method's scores carry each household's own noise, so their spread is "
        detail += "a fair guide." if enough else "closer, yet short in this run."
    else:
        detail = "This method's scores are predictions. Their spread leaves out the model's error"
        detail += "." if enough else ", so the intervals are too narrow."
    return Run(answer, detail, summary, draws, {"truth": truth})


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
                f"{len(group)} {name}",
            )
            for group, colour, name in (
                (part[holds], style.faded(style.ACCENT, 0.7), "hold the truth"),
                (part[~holds], style.ALERT, "miss"),
            )
        ]
        figure = style.figure(
            traces,
            str(method),
            "Average effect",
            HEIGHT,
            xaxis={"showticklabels": False, "showgrid": False},
            yaxis={"range": span},
            showlegend=True,
            **truth_line("y", truth),
        )
        charts.append((figure, f"{method}: 95% intervals of many trials, against the truth."))
    return charts


INTERVALS = Lesson(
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
    run=_intervals,
    charts=_interval_charts,
)
