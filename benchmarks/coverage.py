"""How often 95% intervals hold the truth, and how often a verdict cries "target" in vain.

python -m benchmarks.coverage [--draws 400] [--only fixed,learned,verdicts] [--worlds a,b]
"""

import argparse
import warnings
from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd
from joblib import Parallel, delayed

import rrpolicy as rr
from benchmarks.worlds import Draw, World, simulate
from rrpolicy.arrays import Ints
from rrpolicy.settings.methods import ESTIMATORS

BASE = World(rows=1200, covariates=8, outcomes=5, average=0.2, heterogeneity=0.4, baseline=0.8)
CURVED = replace(BASE, curved_baseline=True, baseline=1.5, shapes=("u", "product", "threshold"))
# The arms follow the curved baseline, so a linear outcome model and a logistic one are both wrong.
CONFOUNDED = replace(CURVED, confounding=1.0)
WORLDS = {
    "plain": BASE,
    "three_arms": replace(BASE, shares=(0.5, 0.3, 0.2)),
    "strata": replace(BASE, strata=4),
    "small_strata": replace(BASE, strata=30),
    "matched_pairs": BASE,
    "survey_weights": replace(BASE, survey_weights=True),
    "missing_outcomes": replace(BASE, missing=0.25),
    "all_four": replace(
        BASE, rows=2400, shares=(0.4, 0.3, 0.3), strata=4, survey_weights=True, missing=0.2
    ),
    "20_clusters": replace(BASE, clusters=20),
    "observational": replace(BASE, confounding=0.7),
    "heavy_tails": replace(BASE, noise="student"),
    "wrong_model": CURVED,
    "wrong_rank": replace(BASE, factors=4),
    "wrong_model_all_four": replace(
        CURVED, rows=2400, shares=(0.4, 0.3, 0.3), strata=4, survey_weights=True, missing=0.2
    ),
    "curved_confounding": CONFOUNDED,
    "curved_confounding_and_more": replace(
        CONFOUNDED, rows=2400, shares=(0.4, 0.3, 0.3), survey_weights=True, missing=0.2
    ),
    "curved_confounding_in_clusters": replace(CONFOUNDED, rows=2400, clusters=200, confounding=0.5),
}
NO_HETEROGENEITY = replace(BASE, rows=800, heterogeneity=0.0, average=0.0)
LEARNED = {
    "nothing_to_learn": NO_HETEROGENEITY,
    "weak_signal": replace(NO_HETEROGENEITY, heterogeneity=0.12),
    "strong_signal": replace(NO_HETEROGENEITY, heterogeneity=0.4),
    "curved_confounding": CONFOUNDED,
}
NULLS = {
    "no_effect": NO_HETEROGENEITY,
    "same_effect_for_all": replace(NO_HETEROGENEITY, average=0.3),
    "clusters": replace(NO_HETEROGENEITY, clusters=40),
    "missing_outcomes": replace(NO_HETEROGENEITY, missing=0.3),
    "observational": replace(NO_HETEROGENEITY, confounding=0.7),
    "curved_confounding": replace(CONFOUNDED, heterogeneity=0.0, average=0.0),
}
RULES = {
    "default": {},
    "default_30%": {"budget": 0.3},
    "logistic": {"learner": "logistic"},
    "logistic_30%": {"learner": "logistic", "budget": 0.3},
    "plain_tree": {"learner": "tree", "scores": "plain"},
}


def fixed_rule(frame: pd.DataFrame, arms: int) -> Ints:
    return np.where(frame["x0"] > 0, 1, np.where(frame["x1"] > 0.5, arms - 1, 0))


def in_matched_pairs(draw: Draw) -> Draw:
    """The same trial with each treated row paired with a control, as strata of two."""
    frame = draw.frame.assign(stratum=draw.frame.groupby("arm").cumcount())
    frame = frame[frame["stratum"] < frame["arm"].value_counts().min()]
    return replace(draw, frame=frame, roles=draw.roles | {"strata": "stratum"})


def covered(table: pd.DataFrame, truth: float) -> pd.Series:
    return (table["ci_low"] - 1e-12 <= truth) & (truth <= table["ci_high"] + 1e-12)


def fixed_policy(name: str, seed: int) -> pd.Series:
    world = WORLDS[name]
    draw = simulate(world, seed, population=50_000)
    draw = in_matched_pairs(draw) if name == "matched_pairs" else draw
    policy = partial(fixed_rule, arms=len(world.shares))
    fit = rr.Study(draw.frame, **draw.roles).fit(1 if name == "wrong_rank" else "auto")
    truth = draw.gain(policy(draw.population))
    return covered(fit.evaluate(policy, draw.weights, baseline=0), truth)


def learned_rule(name: str, seed: int) -> pd.Series:
    draw = simulate(LEARNED[name], seed)
    fit = rr.Study(draw.frame, **draw.roles).fit()
    rule = fit.learn(draw.weights)
    truth = draw.gain(rule.predict(draw.population))
    return covered(fit.evaluate(rule, draw.weights, baseline=0), truth)


def false_targets(name: str, seed: int) -> pd.Series:
    draw = simulate(NULLS[name], seed, population=1_000)
    fit = rr.Study(draw.frame, **draw.roles).fit()
    verdicts = {rule: fit.recommend(draw.weights, **given).verdict for rule, given in RULES.items()}
    return pd.Series(verdicts) == "target"


def quietly(measure: Callable[[str, int], pd.Series], name: str, seed: int) -> pd.Series:
    with warnings.catch_warnings(action="ignore", category=rr.DataWarning):
        return measure(name, seed)


PARTS = {
    "fixed": ("Coverage of a fixed policy's gain", fixed_policy, WORLDS),
    "learned": ("Coverage of the learned rule's true gain", learned_rule, LEARNED),
    "verdicts": ('Share of "target" verdicts where nobody differs', false_targets, NULLS),
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--draws", type=int, default=400)
    parser.add_argument("--only", default=",".join(PARTS))
    parser.add_argument("--worlds", default="")
    parser.add_argument("--jobs", type=int, default=-1)
    args = parser.parse_args()
    robust = ", ".join(key for key, estimator in ESTIMATORS.items() if estimator.robust)
    print(f"Monte Carlo error {np.sqrt(0.05 * 0.95 / args.draws):.3f}. Model-robust: {robust}.")
    for part in args.only.split(","):
        title, measure, worlds = PARTS[part]
        rows = {}
        for name in args.worlds.split(",") if args.worlds else worlds:
            runs = Parallel(args.jobs)(
                delayed(quietly)(measure, name, s) for s in range(args.draws)
            )
            rows[name] = pd.DataFrame(runs).mean()
        print(f"\n{title}\n{pd.DataFrame(rows).T.round(3).to_string()}", flush=True)


if __name__ == "__main__":
    main()
