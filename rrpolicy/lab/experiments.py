"""The paper's experiments: their settings, what they measure, and a run on many data sets."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from numbers import Integral, Real
from typing import Any

import numpy as np
import pandas as pd
from joblib import Parallel, cpu_count, delayed
from scipy.special import ndtri
from threadpoolctl import threadpool_limits

from rrpolicy.arrays import Floats
from rrpolicy.errors import InputError, require
from rrpolicy.estimators.jackknife import Replicated
from rrpolicy.lab.worlds import (
    COVARIATES,
    PLAIN,
    POSITION,
    Draw,
    Trial,
    World,
    accuracy,
    fit_trial,
    mean_with_error,
    mse_ratio,
    paper_world,
)
from rrpolicy.notes import Note
from rrpolicy.progress import Progress, silent, step
from rrpolicy.settings.methods import CV_BASES, ESTIMATORS, VariateSettings
from rrpolicy.text.wording import say

Measured = dict[str, dict[str, float]]
"""From one data set: each method's `error` against the truth, and other figures by name."""
Point = dict[str, Any]

MOST_DATA_SETS = 100_000
_BATCH = 20

# The paper compares each denoised objective with a plain one.
PAIRINGS = {"rr_dm": "dm", "rr_ipw": "ipw", "rr_cv": "dr"}
VARIATES = {f"cv_{basis}": VariateSettings(basis=basis) for basis in CV_BASES} | {
    "cv_printed": VariateSettings(coefficient="printed")
}
BOUNDED = ("ipw", "cv", "rr_cv")
BOUND_FAILS = 0.05


def average_effect(world: World, draw: Draw, trial: Trial) -> Measured:
    measured = _against(trial.average_effect(), world.average_effect)
    for key, figures in measured.items():
        figures |= _spread(trial.row_scores(key) @ [-1, 1], figures["error"])
    return measured


def oracle_value(world: World, draw: Draw, trial: Trial) -> Measured:
    treated = draw.x @ world.effect_slopes > 0
    measured = _against(trial.value(trial.assign(treated)), world.best_value)
    for key, figures in measured.items():
        figures |= _spread(_policy_scores(trial, key, treated), figures["error"])
    return measured


def learned_policies(world: World, draw: Draw, trial: Trial) -> Measured:
    """The error is the learned rule's exact value on new rows, less the oracle's."""
    keys = [key for denoised, plain in PAIRINGS.items() for key in (plain, denoised)]
    values = {key: world.value(*trial.logistic_rule(key)) for key in keys}
    return {key: {"error": v - world.best_value, "value": v} for key, v in values.items()}


def control_variates(world: World, draw: Draw, trial: Trial) -> Measured:
    policy = trial.assign(draw.x @ world.effect_slopes > 0)
    by_choice = {
        name: _against(trial.value(policy, options), world.best_value)
        for name, options in VARIATES.items()
    }
    others = {key: by_choice["cv_factors"][key] for key in ("ipw", "dr")}
    return others | {name: measured["cv"] for name, measured in by_choice.items()}


def bound(world: World, draw: Draw, trial: Trial) -> Measured:
    treated = draw.x @ world.effect_slopes > 0
    measured = _against(trial.value(trial.assign(treated)), world.best_value)
    for key in BOUNDED:
        term = bernstein_term(_policy_scores(trial, key, treated))
        size = abs(measured[key]["error"])
        measured[key] |= {"absolute_error": size, "bernstein": term, "within_bound": size <= term}
    return {key: measured[key] for key in BOUNDED}


def bernstein_term(scores: Floats, fails: float = BOUND_FAILS) -> float:
    """The computable part of the paper's bound, from row scores (n,).

    Normal outcomes have no upper limit, so the largest score stands in for one.
    """
    rate = np.log(2 / fails) / len(scores)
    return float(np.sqrt(2 * rate * scores.var(ddof=1)) + 2 / 3 * rate * np.abs(scores).max())


def spread_half_width(scores: Floats) -> float:
    """Half of the 95% interval that treats row scores (n,) as independent observations."""
    return float(ndtri(0.975) * scores.std(ddof=1) / np.sqrt(len(scores)))


def _against(estimates: Replicated, truth: float) -> Measured:
    columns = estimates.columns()
    errors = columns["value"] - truth
    covered = (columns["ci_low"] <= truth) & (truth <= columns["ci_high"])
    return {key: {"error": errors[j], "coverage": covered[j]} for key, j in POSITION.items()}


def _policy_scores(trial: Trial, estimator: str, treated: Floats) -> Floats:
    control, treatment = trial.row_scores(estimator).T
    return np.where(treated, treatment, control)


def _spread(scores: Floats, error: float) -> dict[str, float]:
    return {
        "score_variance": scores.var(ddof=1),
        "spread_coverage": abs(error) <= spread_half_width(scores),
    }


@dataclass(frozen=True)
class WorldParameter:
    """A whole-number `default` makes it a setting of whole numbers."""

    name: str
    default: float
    low: float
    high: float

    @property
    def label(self) -> str:
        return say(f"world.{self.name}")

    @property
    def meaning(self) -> str:
        return say(f"world.{self.name}_meaning")


SETTINGS = {
    setting.name: setting
    for setting in (
        WorldParameter("rows", 100, 50, 100_000),
        WorldParameter("outcomes", 5, 1, 100),
        WorldParameter("factors", 2, 1, COVARIATES),
        WorldParameter("noise", 1.0, 0.1, 100.0),
        WorldParameter("selection", 1.0, 0.0, 3.0),
    )
}
_PLAIN_VERSIONS = {key: PLAIN[estimator.method] for key, estimator in ESTIMATORS.items()}
_ACCURACY = ("variance", "mse", "mse_ratio", "bias", "coverage")
_SIZES = (100, 200, 400, 800, 1600)


@dataclass(frozen=True)
class Experiment:
    """Runs `measure` at each value in `grid` of the setting that it `varies`.

    `rivals` names the method that each one's mean squared error is divided by. `charts` lists
    the figures worth plotting, the paper's own first.
    """

    title_code: str
    measure: Callable[[World, Draw, Trial], Measured]
    varies: str = "rows"
    grid: tuple[float, ...] = _SIZES
    fixed: Mapping[str, float] = field(default_factory=dict)
    rivals: Mapping[str, str] = field(default_factory=lambda: _PLAIN_VERSIONS)
    charts: tuple[str, ...] = (*_ACCURACY, "spread_coverage")

    @property
    def title(self) -> str:
        return say(self.title_code)

    def default(self, setting: str) -> float:
        return self.fixed.get(setting, SETTINGS[setting].default)


EXPERIMENTS = {
    "sample-size": Experiment("experiment.sample_size", average_effect),
    "noise": Experiment("experiment.noise", average_effect, "noise", (0.5, 1.0, 2.0, 4.0, 8.0)),
    "outcomes": Experiment(
        "experiment.outcomes",
        average_effect,
        "outcomes",
        (4, 8, 16, 32),
        {"rows": 200},
    ),
    "factors": Experiment(
        "experiment.factors",
        average_effect,
        "factors",
        (1, 2, 4, 8),
        {"rows": 400, "outcomes": 50},
    ),
    "oracle-policy": Experiment("experiment.oracle_policy", oracle_value),
    "learned-policies": Experiment(
        "experiment.learned_policies",
        learned_policies,
        rivals={key: plain for rr, plain in PAIRINGS.items() for key in (plain, rr)},
        charts=("log_mse", "value", "variance", "mse_ratio"),
    ),
    "control-variates": Experiment(
        "experiment.control_variates",
        control_variates,
        rivals=dict.fromkeys(("ipw", "dr", *VARIATES), "ipw"),
        charts=_ACCURACY,
    ),
    "bound": Experiment(
        "experiment.bound",
        bound,
        rivals=dict.fromkeys(BOUNDED, "ipw"),
        charts=("bernstein", "within_bound"),
    ),
}
# Each method's family, and its version of it.
VERSIONS = {key: (e.method, e.version) for key, e in ESTIMATORS.items()} | {
    key: ("CV", key.removeprefix("cv_")) for key in VARIATES
}


def simulate(
    experiment: str,
    *,
    worlds: int = 5,
    draws: int = 20,
    seed: int = 0,
    workers: int = 1,
    progress: Progress | None = None,
    **settings: float | Sequence[float],
) -> pd.DataFrame:
    """Rerun an experiment of the paper, on synthetic data.

    There are 8 covariates. Estimators are told the true rank and propensities.

    Args:
        experiment: "sample-size", "noise", "outcomes", "factors", "oracle-policy",
            "learned-policies", "control-variates" or "bound".
        worlds: How many random worlds to average over.
        draws: How many data sets to take from each.
        seed: Sets the worlds and the draws.
        workers: Processes to use. The result does not depend on it.
        progress: Called with the share done and a few words, as work goes on.
        **settings: The world's `rows`, `outcomes`, `factors`, `noise` and `selection`: by default
            100, 5, 2, 1 and 1, but 200 rows for "outcomes", and 400 rows of 50 outcomes for
            "factors". The one that the experiment varies may be a list: that of its name, or
            else `rows`.

    Returns:
        A row for each `method` at each setting, averaged over the worlds. `bias`, `variance` and
        `mse` are of the estimate, or of a learned rule's shortfall from the best; `value` is that
        rule's true value. `mse_ratio` is to the method named in `rival`. `coverage` is that of 95%
        intervals, and `spread_coverage` that of intervals made from the rows' `score_variance`.
        `within_bound` is the share of errors within the `bernstein` term. `NAME_se` is a Monte
        Carlo error, with the worlds held fixed. Biases cancel between worlds, so study them in one.

    >>> import rrpolicy as rr
    >>> len(rr.simulate("noise", worlds=1, draws=5, noise=[1, 4]))
    20
    """
    require([experiment], EXPERIMENTS, "experiment")
    chosen = EXPERIMENTS[experiment]
    points = _points(chosen, settings)
    worlds = _checked(worlds, "worlds", 1, MOST_DATA_SETS)
    draws = _checked(draws, "draws", 5, MOST_DATA_SETS)
    seed, workers = _checked(seed, "seed", 0, 2**32), _checked(workers, "workers", 1, 1024)
    total = len(points) * worlds * draws
    if total > MOST_DATA_SETS:
        raise InputError(Note("experiment.too_many", total=total, limit=MOST_DATA_SETS))
    batches = (
        delayed(_measure)(experiment, point, seed, world, range(draws)[start : start + _BATCH])
        for point in points
        for world in range(worlds)
        for start in range(0, draws, _BATCH)
    )
    report = progress or silent
    report(0.0, step("experiment.drawing", done=0, total=total))
    results: list[Measured] = []
    for batch in Parallel(min(workers, cpu_count()), return_as="generator")(batches):
        results += batch
        report(len(results) / total, step("experiment.drawing", done=len(results), total=total))
    each = worlds * draws
    return pd.DataFrame(
        point | line
        for i, point in enumerate(points)
        for line in _summary(results[i * each : (i + 1) * each], worlds, chosen.rivals)
    )


def _measure(experiment: str, point: Point, seed: int, number: int, draws: range) -> list[Measured]:
    """Each data set has its own random stream, so it matters not who draws it, or when."""

    def stream(*key: int) -> np.random.Generator:
        return np.random.default_rng(np.random.SeedSequence(seed, spawn_key=key))

    shape = {name: value for name, value in point.items() if name != "rows"}
    world, results = paper_world(stream(number), **shape), []
    # The number of threads changes the rounding, and a worker gets fewer than its parent.
    with threadpool_limits(1):
        for i in draws:
            draw = world.draw(stream(number, i), point["rows"])
            trial = fit_trial(draw, world.weights, point["factors"])
            results.append(EXPERIMENTS[experiment].measure(world, draw, trial))
    return results


def _summary(results: list[Measured], worlds: int, rivals: Mapping[str, str]) -> list[Point]:
    def gathered(method: str, name: str) -> np.ndarray:
        return np.array([result[method][name] for result in results], float).reshape(worlds, -1)

    lines = []
    for method, figures in results[0].items():
        errors = gathered(method, "error")
        line: Point = {"method": method, **accuracy(errors)}
        line |= {"log_mse": np.log(line["mse"]), "log_mse_se": line["mse_se"] / line["mse"]}
        line["rival"] = rivals[method]
        line |= mse_ratio(errors, gathered(rivals[method], "error"))
        for name in figures:
            if name != "error":
                line |= mean_with_error(name, gathered(method, name))
        lines.append(line)
    return lines


def _points(experiment: Experiment, given: Mapping[str, Any]) -> list[Point]:
    """Every setting, at each step of the experiment."""
    require(given, SETTINGS, "setting")
    steps = given.get(experiment.varies, experiment.grid)
    steps = list(steps) if isinstance(steps, Iterable) and not isinstance(steps, str) else [steps]
    if not steps:
        raise InputError(Note("experiment.no_steps", name=experiment.varies))
    points = []
    for varied in steps:
        values = {name: given.get(name, experiment.default(name)) for name in SETTINGS}
        values[experiment.varies] = varied
        point = {name: _checked(values[name], name, s.low, s.high) for name, s in SETTINGS.items()}
        if point["factors"] > point["outcomes"]:
            sizes = {name: point[name] for name in ("factors", "outcomes")}
            raise InputError(Note("experiment.few_outcomes", **sizes))
        if point not in points:
            points.append(point)
    return sorted(points, key=lambda point: point[experiment.varies])


def _checked(value: Any, name: str, low: float, high: float) -> Any:
    """A whole number is demanded where `low` is one."""
    whole = isinstance(low, int)
    right_kind = isinstance(value, Integral if whole else Real) and not isinstance(value, bool)
    if not right_kind or not low <= value <= high:
        allowed = {"whole": whole, "low": low, "high": high}
        raise InputError(Note("experiment.out_of_range", name=name, given=repr(value), **allowed))
    return int(value) if whole else float(value)
