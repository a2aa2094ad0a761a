"""How often a hidden design is found, how often one is found in error, and how long that takes.

python -m benchmarks.design [DRAWS]
"""

import sys
import time
import warnings

import numpy as np
import pandas as pd

import rrpolicy as rr
from benchmarks.targets import met
from tests.study import hidden
from tests.trials import WEIGHTS, study_of

DRAWS = 300


def villages(rng: np.random.Generator, count: int, two_columns: bool = False) -> pd.DataFrame:
    frame, village = hidden.villages(rng, count)
    return (
        frame.assign(q7=village // 8, q8=village % 8) if two_columns else frame.assign(q7=village)
    )


def lotteries(rng: np.random.Generator, levels: float) -> pd.DataFrame:
    frame, site = hidden.lotteries(rng, levels)
    return frame.assign(district=site)


WORLDS = {
    "one lottery": hidden.plain,
    "a row for each member": lambda rng: hidden.members(rng)[0],
    "10 villages": lambda rng: villages(rng, 10),
    "40 villages": lambda rng: villages(rng, 40),
    "the same, id in two columns": lambda rng: villages(rng, 40, True),
    "unequal odds that matter": lambda rng: lotteries(rng, 0.4),
    "unequal odds that do not": lambda rng: lotteries(rng, 0),
    "stacked rounds": hidden.stacked,
}


def one_draw(frame: pd.DataFrame) -> dict[str, bool]:
    fit = study_of(frame, standardize=False).fit()
    advice, effect = fit.recommend(WEIGHTS, 0.3), fit.evaluate(1, WEIGHTS, 0).loc["rr_dr"]
    missed = not effect["ci_low"] <= hidden.EFFECT <= effect["ci_high"]
    return {
        "kept together": fit.analysis.study.cluster is not None,
        "problem": bool(advice.open_problems),
        "target": advice.verdict == "target",
        "missed unflagged": missed and not advice.open_problems,
    }


def seconds(rows: int, columns: int) -> float:
    """To guess the roles and prepare the study, among many columns of survey codes."""
    rng = np.random.default_rng(0)
    frame, village = hidden.villages(rng, rows // 25, rows=rows)
    codes = rng.integers(0, rng.integers(2, 12, columns), (rows, columns))
    frame = frame.assign(q7=village).join(pd.DataFrame(codes).add_prefix("v"))
    start = time.perf_counter()
    rr.suggest_roles(frame), study_of(frame)
    return time.perf_counter() - start


def main(draws: int) -> None:
    warnings.simplefilter("ignore", rr.DataWarning)
    small = min(seconds(5_000, 400) for _ in range(2))
    for name, size in (("rows", (50_000, 400)), ("columns", (5_000, 4_000))):
        ratio = seconds(*size) / small
        holds = met(ratio <= 12)
        print(f"ten times the {name}: {ratio:.1f} times {small:.1f} s (at most 12): {holds}")
    rates = {
        name: pd.DataFrame(
            one_draw(make(np.random.default_rng([9, i]))) for i in range(draws)
        ).mean()
        for name, make in WORLDS.items()
    }
    print((100 * pd.DataFrame(rates).T).round(1).to_string())


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else DRAWS)
