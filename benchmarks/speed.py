"""Time to a first fit and to new weights, as ratios to EconML in the same run.

python -m benchmarks.speed [--repeats 7]
"""

import argparse
import time
from collections.abc import Callable
from statistics import median
from typing import Any

import numpy as np
from econml.dml import CausalForestDML, LinearDML
from sklearn.linear_model import LogisticRegression, RidgeCV

import rrpolicy as rr
from benchmarks.targets import CASE_STUDY, met
from benchmarks.worlds import simulate


def seconds(work: Callable[[], Any]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--repeats", type=int, default=7)
    repeats = parser.parse_args().repeats
    draw, rng = simulate(CASE_STUDY, 0), np.random.default_rng(0)
    outcomes, x = draw.roles["outcomes"], draw.frame[draw.roles["covariates"]].to_numpy()

    def fresh_weights() -> dict[str, float]:
        return dict(zip(outcomes, rng.dirichlet(np.ones(len(outcomes))).tolist(), strict=True))

    def first_fit() -> rr.Fit:
        """Up to the first rule, since the learner is fitted when it is first needed."""
        fit = rr.Study(draw.frame, **draw.roles).fit()
        fit.learn(draw.weights)
        return fit

    def new_weights() -> None:
        weights = fresh_weights()
        advice = fit.recommend(weights)
        # The summary is worked out when it is read, and belongs to the answer.
        assert advice.summary
        fit.evaluate(advice.rule, weights, baseline=0)

    def econml(model: type) -> None:
        # The quickest sensible nuisance models; EconML's own defaults are many times slower.
        index = draw.frame[outcomes].to_numpy() @ list(fresh_weights().values())
        nuisances = {"model_y": RidgeCV(), "model_t": LogisticRegression(C=1e-6)}
        model(**nuisances, discrete_treatment=True, random_state=0).fit(
            index, draw.frame["arm"], X=x
        )

    fit = first_fit()
    work: dict[str, Callable[[], Any]] = {
        "first fit": first_fit,
        "new weights": new_weights,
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
        ("first fit", "CausalForestDML", 1),
    ):
        ratio = took[peer] / took[ours]
        holds = met(ratio >= target)
        print(f"{ours}: {ratio:.1f} times as fast as {peer} (at least {target}): {holds}")


if __name__ == "__main__":
    main()
