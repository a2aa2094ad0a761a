"""Does the gain projected to a list cover the truth? python -m benchmarks.projection [DRAWS]

The trials and the lists are synthetic.
"""

import sys
import warnings
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd
from joblib import Parallel, delayed

import rrpolicy as rr

ROWS, LISTED, COVARIATES = 1500, 5000, [f"x{j}" for j in range(8)]


@dataclass(frozen=True)
class Case:
    """The list lies `shift` SDs higher in two covariates, and is narrower in a third."""

    shift: float = 0.5
    slope: float = 0.4
    curved: bool = False
    correlated: bool = False
    villages: int | None = None
    arms: int = 2
    confounded: bool = False
    weighted: bool = False
    options: dict[str, Any] = field(default_factory=lambda: {"budget": 0.3})


CASES = {
    "Two arms": Case(),
    "No one differs": Case(slope=0),
    "A list that lies 0.9 SD away": Case(shift=0.9),
    "Curved effects": Case(curved=True),
    "Two answers that go together only in the list": Case(shift=0, correlated=True),
    "100 villages": Case(villages=100),
    "30 villages": Case(villages=30),
    "Three arms of unequal cost": Case(arms=3, options={"budget": 15_000, "cost": {1: 10, 2: 5}}),
    "Observational": Case(confounded=True),
    "Survey weights": Case(weighted=True),
    "A tree": Case(options={"budget": 0.3, "learner": "tree", "depth": 1}),
    "Floors and eligibility": Case(
        options={"budget": 0.2, "group": "side", "floor": 0.2, "eligible": [("x3", "<", 0.5)]}
    ),
    "A total that reaches 8% of the list": Case(options={"budget": 4000, "cost": 10}),
}


def people(rng: np.random.Generator, rows: int, shift: float = 0.0) -> pd.DataFrame:
    x = rng.normal(size=(rows, len(COVARIATES)))
    x[:, :2] += shift
    x[:, 2] *= 1 - shift / 2
    frame = pd.DataFrame(x, columns=COVARIATES)
    return frame.assign(id=range(rows), side=(frame["x0"] + rng.normal(size=rows) > 0) * 1)


def effects(case: Case, frame: pd.DataFrame) -> np.ndarray:
    x = frame[COVARIATES].to_numpy()
    lean = x[:, 0] * (x[:, 1] > 0) + np.abs(x[:, 2]) - 0.8 if case.curved else x[:, 0]
    lean = lean + x[:, 4] * x[:, 5] * case.correlated
    return np.column_stack([0 * lean, 0.3 + case.slope * lean, 0.15 + case.slope / 2 * x[:, 1]])


def error_of(case: Case, seed: int) -> tuple[float, ...]:
    """Whether the interval covers, the error, and the study's own figure's. NaN if withheld."""
    warnings.simplefilter("ignore", rr.DataWarning)
    rng = np.random.default_rng(seed)
    frame, listed = people(rng, ROWS), people(rng, LISTED, case.shift)
    if case.correlated:
        listed["x5"] = 0.6 * listed["x4"] + 0.8 * listed["x5"]
    units = case.villages or ROWS
    village = frame["village"] = np.arange(ROWS) % units
    frame["x1"] = (frame["x1"] + rng.normal(size=units)[village]) / 2**0.5
    frame["arm"] = (rng.permutation(units) % case.arms)[village]
    if case.confounded:
        frame["arm"] = (rng.logistic(size=ROWS) < 0.6 * frame["x0"]) * 1
    frame["w"] = np.exp(0.3 * frame["x0"]) if case.weighted else 1.0
    gain = effects(case, frame)[np.arange(ROWS), frame["arm"]]
    shared = 0.5 * frame["x0"] + gain + 0.4 * rng.normal(size=units)[village]
    frame[["a", "b"]] = shared.to_numpy()[:, None] + rng.normal(size=(ROWS, 2))
    roles = {"id": "id", "cluster": "village" if case.villages else None, "standardize": False}
    roles |= {"sample_weight": "w", "design": "observational" if case.confounded else "trial"}
    study = rr.Study(frame, "arm", 0, ["a", "b"], COVARIATES, **roles)
    advice = study.fit().recommend(**case.options)
    if advice.open_problems or (found := (projection := advice.project(listed)).gain) is None:
        return np.nan, np.nan, np.nan
    truth = effects(case, listed)[np.arange(LISTED), projection.arms].mean()
    covers = found.ci_low <= truth <= found.ci_high
    return covers, found.value - truth, advice.net_benefit.value - truth


def main(draws: int) -> None:
    for name, case in CASES.items():
        found = np.array(Parallel(-1)(delayed(error_of)(case, seed) for seed in range(draws)))
        covers, bias, unweighted = np.nanmean(found, axis=0)
        print(
            f"{name}: covers {covers:.1%}, bias {bias:+.3f} (the study's own figure "
            f"{unweighted:+.3f}), no figure in {np.isnan(found[:, 0]).mean():.0%}",
            flush=True,
        )


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 200)
