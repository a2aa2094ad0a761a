"""Run one of the paper's experiments on many simulated data sets."""

from collections.abc import Iterable, Mapping, Sequence
from numbers import Integral, Real
from typing import Any

import numpy as np
import pandas as pd
from joblib import Parallel, cpu_count, delayed
from threadpoolctl import threadpool_limits

from rrpolicy.errors import InputError, require
from rrpolicy.lab.catalogue import EXPERIMENTS, SETTINGS, Experiment
from rrpolicy.lab.measures import Measured
from rrpolicy.lab.monte_carlo import accuracy, mean_with_error, mse_ratio
from rrpolicy.lab.trial import fit_trial
from rrpolicy.lab.worlds import paper_world
from rrpolicy.progress import Progress, silent

MOST_DATA_SETS = 100_000
_BATCH = 20

Point = dict[str, Any]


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

    Args:
        experiment: "sample-size", "noise", "outcomes", "factors", "oracle-policy",
            "learned-policies", "control-variates" or "bound".
        worlds: How many random worlds to average over.
        draws: How many data sets to take from each.
        seed: Sets the worlds and the draws.
        workers: Processes to use. The result does not depend on it.
        progress: Called with the share done and a few words, as work goes on.
        **settings: The world's `rows`, `outcomes`, `factors`, `noise` and `selection`. The one that
            the experiment varies may be a list.

    Returns:
        A row for each `method` at each setting, with its `bias`, `variance`, `mse` and more.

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
        raise InputError(
            f"That is {total:,} data sets; the limit is {MOST_DATA_SETS:,}. "
            "Ask for fewer worlds or draws."
        )
    batches = (
        delayed(_measure)(experiment, point, seed, world, range(draws)[start : start + _BATCH])
        for point in points
        for world in range(worlds)
        for start in range(0, draws, _BATCH)
    )
    report = progress or silent
    report(0.0, "Drawing data sets")
    results: list[Measured] = []
    for batch in Parallel(min(workers, cpu_count()), return_as="generator")(batches):
        results += batch
        report(len(results) / total, f"Data set {len(results):,} of {total:,}")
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
        raise InputError(f"Give at least one value for {experiment.varies}.")
    points = []
    for step in steps:
        values = {name: given.get(name, experiment.default(name)) for name in SETTINGS}
        values[experiment.varies] = step
        point = {name: _checked(values[name], name, s.low, s.high) for name, s in SETTINGS.items()}
        if point["factors"] > point["outcomes"]:
            raise InputError(
                f"{point['factors']} factors need at least as many outcomes, but there are "
                f"{point['outcomes']}. Ask for fewer factors or more outcomes."
            )
        if point not in points:
            points.append(point)
    return sorted(points, key=lambda point: point[experiment.varies])


def _checked(value: Any, name: str, low: float, high: float) -> Any:
    """A whole number is demanded where `low` is one."""
    whole = isinstance(low, int)
    right_kind = isinstance(value, Integral if whole else Real) and not isinstance(value, bool)
    if not right_kind or not low <= value <= high:
        kind = "whole number" if whole else "number"
        raise InputError(f"{name} must be one {kind} from {low:,} to {high:,}, not {value!r}.")
    return int(value) if whole else float(value)
