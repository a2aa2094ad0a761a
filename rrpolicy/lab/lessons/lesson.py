"""What a lesson is, and what one run of it gives."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

import pandas as pd

from rrpolicy.arrays import Floats
from rrpolicy.lab.monte_carlo import accuracy, mean_with_error
from rrpolicy.progress import Progress
from rrpolicy.scores.jackknife import Replicated


@dataclass(frozen=True)
class Control:
    """`name` is the argument of the lesson's `run` that it sets."""

    name: str
    label: str
    options: tuple[Any, ...]
    default: Any


@dataclass(frozen=True)
class Run:
    """`answer` and `detail` are computed from the run. `summary` has a row per method, and `draws`
    is what the chart plots. `facts` are single numbers, such as the truth. `rows` is one data set,
    for lessons that show one."""

    answer: str
    detail: str
    summary: pd.DataFrame
    draws: pd.DataFrame
    facts: Mapping[str, float] = field(default_factory=dict)
    rows: pd.DataFrame | None = None


@dataclass(frozen=True)
class Lesson:
    """`run` takes a seed, which draws new samples from the same world, then the controls and
    `progress` by name."""

    tab: str
    question: str
    setting: str
    explanation: str
    controls: tuple[Control, ...]
    run: Callable[..., Run]


def trials(count: int, progress: Progress) -> Iterator[None]:
    """A turn for each of so many simulated trials."""
    for done in range(1, count + 1):
        yield
        progress(done / count, "Simulating trials")


def record(method: str, estimate: Replicated) -> dict[str, Any]:
    """One line of `Run.draws`, from a single estimate."""
    return {"method": method, **vars(estimate.interval())}


def summarise(draws: pd.DataFrame, truth: float) -> pd.DataFrame:
    """Bias, variance, mean squared error and coverage by method, from lines made by `record`."""
    lines = {}
    for method, part in draws.groupby("method", sort=False):
        covered: Floats = ((part["ci_low"] <= truth) & (truth <= part["ci_high"])).to_numpy(float)
        errors = part["value"].to_numpy() - truth
        lines[method] = accuracy(errors[None]) | mean_with_error("coverage", covered[None])
    return pd.DataFrame.from_dict(lines, orient="index").rename_axis("method")
