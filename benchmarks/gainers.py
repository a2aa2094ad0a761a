"""Do the intervals of `who_gains` cover, and how often does its test say that gains differ?

python -m benchmarks.gainers [--draws 100] [--worlds a,b]

The worlds are synthetic. The truth is the mean effect in each fifth of a fresh population, ranked
by `predict_effects`. Where nobody differs, "differ" is the test's size, and should be 0.025.
"""

import argparse
from dataclasses import replace

import numpy as np
import pandas as pd
from joblib import Parallel, delayed

import rrpolicy as rr
from benchmarks.coverage import covered, quietly
from benchmarks.worlds import World, simulate

SAME = World(rows=800, covariates=6, outcomes=3, average=0.3, heterogeneity=0.0, baseline=0.8)
VARIED = replace(SAME, heterogeneity=0.4)
THREE_ARMS = {"rows": 1200, "shares": (0.4, 0.3, 0.3)}
WORLDS = {
    "same": SAME,
    "same_in_clusters": replace(SAME, clusters=60),
    "same_weighted_three_arms": replace(SAME, survey_weights=True, **THREE_ARMS),
    "same_with_ties": replace(SAME, covariates=2),
    "weak": replace(SAME, heterogeneity=0.15),
    "varied": VARIED,
    "varied_in_clusters": replace(VARIED, clusters=60),
    "varied_weighted": replace(VARIED, survey_weights=True),
    "varied_three_arms": replace(VARIED, **THREE_ARMS),
    "varied_with_ties": replace(VARIED, covariates=2),
}


def one_draw(name: str, seed: int) -> pd.Series:
    world = WORLDS[name]
    draw, arm = simulate(world, seed), len(world.shares) - 1
    frame, population = draw.frame, draw.population
    if name.endswith("ties"):
        frame, population = (t.assign(**(t[["x0", "x1"]] > 0) * 1) for t in (frame, population))
    fit = rr.Study(frame, **draw.roles).fit()
    # The population is in random order, so its ties fall on either side of a cut at random.
    order = np.argsort(fit.predict_effects(population, draw.weights)[arm].to_numpy(), kind="stable")
    found = {}
    for outcome, effects in ((None, draw.gains[:, arm]), ("y0", draw.effects[:, arm, 0])):
        truth = effects[order].reshape(5, -1).mean(axis=1)
        table, label = fit.who_gains(draw.weights, arm=arm, outcome=outcome), outcome or "index"
        held = covered(table, truth)[~table["too_few"]]
        found |= {f"{label} fifths": held.mean(), f"{label} ends": held.iloc[::4].mean()}
        if trend := table.attrs["trend"]:
            found[f"{label} trend"] = covered(trend, np.polyfit(range(5), truth, 1)[0])
        if outcome is None:
            found |= {"tested": bool(trend), "differ": bool(trend) and trend["ci_low"] > 0}
    return pd.Series(found, dtype=float)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--draws", type=int, default=100)
    parser.add_argument("--worlds", default=",".join(WORLDS))
    parser.add_argument("--jobs", type=int, default=-1)
    args = parser.parse_args()
    print(f"Monte Carlo error {np.sqrt(0.05 * 0.95 / args.draws):.3f}, and less for all fifths.")
    rows = {}
    for name in args.worlds.split(","):
        runs = Parallel(args.jobs)(delayed(quietly)(one_draw, name, s) for s in range(args.draws))
        rows[name] = pd.DataFrame(runs).mean()
    print(pd.DataFrame(rows).T.round(3).to_string())


if __name__ == "__main__":
    main()
