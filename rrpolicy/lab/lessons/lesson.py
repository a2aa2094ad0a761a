"""What a lesson is, what one run of it gives, and the useless programme that two of them use."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from rrpolicy.arrays import Floats, Ints
from rrpolicy.estimators.jackknife import Replicated
from rrpolicy.estimators.policy import Policy
from rrpolicy.lab.trial import Trial, accuracy, mean_with_error
from rrpolicy.lab.worlds import Draw
from rrpolicy.progress import Progress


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


def useless_programme(
    rng: np.random.Generator, village: Ints, covariates: int, village_share: float
) -> Draw:
    """Whole villages get the programme. The covariates describe villages, and predict nothing."""
    villages = village.max() + 1
    x = rng.standard_normal((villages, covariates))[village]
    y = np.sqrt(village_share) * rng.standard_normal(villages)[village]
    y += np.sqrt(1 - village_share) * rng.standard_normal(len(village))
    return Draw(x, rng.permutation(villages)[village] % 2, y[:, None], np.full(len(village), 0.5))


def learned(trial: Trial) -> Policy:
    """Treat where the outcome models predict a gain: each fold by the models of the others."""
    sample, models = trial.sample, trial.scorer.models
    without_fold = models.without_fold.coefficients(1)[..., 0]
    own_model = without_fold[sample.split.fold_of_group[sample.split.group]]
    held_out = np.einsum("nq,ntq->nt", sample.design, own_model).argmax(axis=1)
    final = (sample.design @ models.replicates.pick(0).coefficients(1)[..., 0].T).argmax(axis=1)
    return Policy.of(sample, held_out, Policy.of(sample, final))


def apparent_gain(trial: Trial, rule: Policy) -> Replicated:
    """Over a lottery that treats half: a rule that only guesses the better arm gains nothing."""
    scorer, mixing = trial.scorer, trial.index.mixing[:, None]
    value, nobody, everyone = (
        scorer.doubly_robust(policy, 1, mixing)[0] for policy in (rule, *scorer.blankets)
    )
    return value - (nobody + everyone) * 0.5


def false_findings(draws: pd.DataFrame) -> pd.DataFrame:
    """`summarise`, with the share of each method's intervals that lie above the true gain of 0."""
    alarms = {
        method: mean_with_error("false_finding", (part.to_numpy() > 0)[None])
        for method, part in draws.groupby("method")["ci_low"]
    }
    return summarise(draws, 0.0).join(pd.DataFrame(alarms).T)
