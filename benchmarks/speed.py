"""Time to a first answer and to new weights, as ratios to EconML in the same run.

python -m benchmarks.speed [--repeats 7]
"""

import argparse
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path
from statistics import median
from typing import Any

import numpy as np
from econml.dml import CausalForestDML, LinearDML
from sklearn.linear_model import LogisticRegression, RidgeCV

import rrpolicy as rr
from benchmarks.targets import CASE_STUDY, met
from benchmarks.worlds import simulate

EVERYTHING = {"budget": 0.3, "cost": 0.02, "need": rr.Need("x0", 0.3), "present": "x1"}


def seconds(work: Callable[[], Any]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def run(*command: str | Path) -> None:
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--repeats", type=int, default=7)
    repeats = parser.parse_args().repeats
    draw, rng = simulate(CASE_STUDY, 0), np.random.default_rng(0)
    outcomes, x = draw.roles["outcomes"], draw.frame[draw.roles["covariates"]].to_numpy()

    def fresh_weights() -> dict[str, float]:
        return dict(zip(outcomes, rng.dirichlet(np.ones(len(outcomes))).tolist(), strict=True))

    def first_answer() -> rr.Fit:
        """From the table, through the design search and the checks, to the advice in words."""
        fit = rr.Study(draw.frame, **draw.roles).fit()
        assert len(fit.checks())
        answer(fit, draw.weights)
        return fit

    def answer(fit: rr.Fit, weights: dict[str, float], **options: Any) -> None:
        advice = fit.recommend(weights, **options)
        # These are worked out when they are read, and belong to the answer.
        assert advice.summary and advice.caveats
        fit.evaluate(advice.rule, weights, baseline=0)

    def econml(model: type) -> None:
        # The quickest sensible nuisance models; EconML's own defaults are many times slower.
        index = draw.frame[outcomes].to_numpy() @ list(fresh_weights().values())
        nuisances = {"model_y": RidgeCV(), "model_t": LogisticRegression(C=1e-6)}
        model(**nuisances, discrete_treatment=True, random_state=0).fit(
            index, draw.frame["arm"], X=x
        )

    # A fit for each set of options, as when a visitor moves only the sliders.
    plain, full, tree = first_answer(), first_answer(), first_answer()
    work: dict[str, Callable[[], Any]] = {
        "first answer": first_answer,
        "new weights": lambda: answer(plain, fresh_weights()),
        "with cost and need": lambda: answer(full, fresh_weights(), **EVERYTHING),
        "with a tree": lambda: answer(tree, fresh_weights(), budget=0.3, learner="tree"),
        "rrpolicy --help": lambda: run(Path(sys.executable).with_name("rrpolicy"), "--help"),
        "a bare Python": lambda: run(sys.executable, "-c", "pass"),
        "CausalForestDML": lambda: econml(CausalForestDML),
        "LinearDML": lambda: econml(LinearDML),
    }
    # Interleaved, so that a busy moment slows all alike. The first round only warms up.
    rounds = [{name: seconds(task) for name, task in work.items()} for _ in range(repeats + 1)][1:]
    took = {name: median(times[name] for times in rounds) for name in work}
    print("; ".join(f"{name} {1000 * value:,.0f} ms" for name, value in took.items()))
    for ours, peer, target in (
        ("new weights", "CausalForestDML", 100),
        ("new weights", "LinearDML", 1),
        ("with cost and need", "CausalForestDML", 100),
        ("with a tree", "CausalForestDML", 8),
        ("first answer", "CausalForestDML", 1 / 0.75),
    ):
        ratio = took[peer] / took[ours]
        holds = met(ratio >= target)
        print(f"{ours}: {ratio:.1f} times as fast as {peer} (at least {target:.3g}): {holds}")
    ratio = took["rrpolicy --help"] / took["a bare Python"]
    print(
        f"rrpolicy --help: {ratio:.1f} times a bare Python start (at most 20): {met(ratio <= 20)}"
    )


if __name__ == "__main__":
    main()
