"""Do the Targeting page's intervals cover, and do its verdicts hold where targeting is useless?

python -m benchmarks.targeting [DRAWS]

Each synthetic trial has 1,200 households in 120 villages, with survey weights. The truth is each
rule's true gain on the trial's own population, from 20,000 new households.
"""

import sys
import warnings
from collections import defaultdict

import numpy as np
import pandas as pd

import rrpolicy as rr
from rrpolicy.results.describe import leaves, outline
from rrpolicy.settings.methods import LEARNERS

COVARIATES = [f"x{j}" for j in range(6)]
WEIGHTS = {"y0": 0.5, "y1": 0.5}
BUDGET = 0.3


def households(rng, rows, slope):
    frame = pd.DataFrame(rng.normal(size=(rows, 6)), columns=COVARIATES)
    frame["region"] = np.where(frame["x0"] + rng.normal(size=rows) > 0.8, "east", "west")
    frame["effect"] = 0.2 + slope * (frame["x0"] + (frame["x1"] > 0) - 0.5)
    return frame


def fitted(rng, slope):
    frame = households(rng, 1200, slope)
    village = frame["village"] = np.arange(1200) % 120
    frame["arm"] = (rng.permutation(120) % 2)[village]
    frame["w"] = rng.uniform(0.5, 2, 1200)
    level = frame["x2"] + 0.4 * rng.normal(size=120)[village] + frame["arm"] * frame["effect"]
    frame[list(WEIGHTS)] = level.to_numpy()[:, None] + 1.5 * rng.normal(size=(1200, 2))
    design = {"cluster": "village", "sample_weight": "w", "standardize": False}
    return rr.Study(frame, "arm", 0, list(WEIGHTS), COVARIATES, **design).fit()


def coverage(rng):
    fit, fresh = fitted(rng, 0.3), households(rng, 20_000, 0.3)
    effect = fresh["effect"]
    gain = effect * fit.learn(WEIGHTS, BUDGET).predict(fresh)
    present = (effect * (fresh["x1"] > fresh["x1"].quantile(1 - BUDGET))).mean()
    curves = fit.qini(WEIGHTS, BUDGET, present="x1", highest_first=True)
    found = pd.concat(
        [
            curves[curves["budget"] == BUDGET].set_index("rule"),
            fit.groups("region", WEIGHTS, BUDGET),
        ]
    )
    truths = {
        "targeted": gain.mean(),
        "present": present,
        "targeted - lottery": gain.mean() - BUDGET * effect.mean(),
        "targeted - present": gain.mean() - present,
        **gain.groupby(fresh["region"]).mean(),
    }
    for name, truth in truths.items():
        yield f"covers: {name}", found.at[name, "ci_low"] <= truth <= found.at[name, "ci_high"]


def without_differences(rng):
    """Everyone gains 0.2, so no rule beats a lottery and every leaf's true gain is 0.2."""
    fit = fitted(rng, 0.0)
    for learner in LEARNERS:
        options = {"depth": 1} if learner == "tree" else {}
        advice = fit.recommend(WEIGHTS, BUDGET, learner=learner, **options)
        yield f"false 'target': {learner}", advice.verdict == "target"
    advice = fit.recommend(WEIGHTS, learner="tree", scores="plain", max_bins=16)
    tree = outline(advice.recommendation, advice.rule.data.decision.model)
    if shown := [leaf for _, leaf in leaves(tree) if leaf.arm]:
        analysis, learned = fit.analysis, advice.recommendation.choice.learned
        scores = analysis.learning.sets[-1].scores("rr_dr", analysis.index(WEIGHTS), fit.rank)
        treated = analysis.sample.weight * (1 - learned.policy.final_chances[0])
        own = np.average(scores[:, 1] - scores[:, 0], weights=treated)
        sizes = [leaf.share for leaf in shown]
        yield "leaf bias: as shown", np.average([leaf.gain for leaf in shown], weights=sizes) - 0.2
        yield "leaf bias: in sample", own - 0.2


def with_ties(rng):
    """Two yes/no covariates, so the last places go by lots. Women gain `lead` more than men."""
    frame = pd.DataFrame(rng.integers(0, 2, (1200, 3)), columns=["arm", "female", "rural"])
    noise = rng.normal(size=1200)
    for lead in (0.0, 0.3):
        frame["y"] = frame["arm"] * (0.2 + lead * frame["female"]) + noise
        fit = rr.Study(frame, "arm", 0, ["y"], ["female", "rural"], standardize=False).fit()
        for learner in LEARNERS:
            advice = fit.recommend({"y": 1}, BUDGET, learner=learner)
            rule = advice.rule.data
            chance = rule.decision.chances(rule.features_of(frame))[1]
            truth = np.mean((chance - advice.alternative[1]) * (0.2 + lead * frame["female"]))
            if lead:
                yield f"ties, covers: {learner}", advice.gain.ci_low <= truth <= advice.gain.ci_high
            else:
                yield f"ties, false 'target': {learner}", advice.verdict == "target"


def main(draws):
    warnings.simplefilter("ignore", rr.DataWarning)
    results = defaultdict(list)
    for draw in range(draws):
        rng = np.random.default_rng(draw)
        for name, value in (*coverage(rng), *without_differences(rng), *with_ties(rng)):
            results[name].append(value)
    for name, values in results.items():
        print(f"{name:36} {np.mean(values):6.3f} ± {np.std(values) / len(values) ** 0.5:.3f}")


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 100)
