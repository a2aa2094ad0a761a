"""What does doing as the advice says gain, and how firm is it? python -m benchmarks.advice [DRAWS]

The synthetic trials have 2,000 rows and eight outcomes, and effects vary as little as in real ones.
"""

import sys
import warnings
from collections import defaultdict

import numpy as np

import rrpolicy as rr
from benchmarks.worlds import World, simulate

BUDGET, SPREADS = 0.3, (0.08, 0.12, 0.16)


def study_of(spread, seed):
    draw = simulate(World(average=0.2, heterogeneity=spread), seed)
    return draw, rr.Study(draw.frame, **draw.roles)


def following(spread, seed):
    """Gains over the lottery, as shares of what perfect targeting adds."""
    draw, study = study_of(spread, seed)
    advice, effect = study.fit().recommend(draw.weights, BUDGET), draw.gains[:, 1]
    lottery = BUDGET * effect.mean()
    ideal = draw.gain(effect > max(np.quantile(effect, 1 - BUDGET), 0)) - lottery
    learned = (draw.gain(advice.rule.predict(draw.population)) - lottery) / ideal
    simple = (advice.alternative[1] * effect.mean() - lottery) / ideal
    kind = advice.recommended_rule.kind
    yield "captured by the learned rule", learned
    yield "captured by the advice", learned if kind == "learned" else simple
    yield "captured by waiting for 'clear'", learned if advice.evidence == "clear" else simple
    again = study.fit(seed=1).recommend(draw.weights, BUDGET)
    yield "another seed changes the verdict", again.verdict != advice.verdict
    yield "another seed changes the rule to follow", again.recommended_rule.kind != kind


def all_gain_alike(seed):
    draw, study = study_of(0.0, seed)
    fit, names = study.fit(), list(draw.weights)
    evidence = fit.recommend(draw.weights, BUDGET).evidence
    yield "all gain alike: 'promising' or 'clear'", evidence != "none"
    yield "all gain alike: 'clear'", evidence == "clear"
    for option, name in (("need", "neediest"), ("present", "present")):
        kept = fit.recommend(draw.weights, BUDGET, **{option: draw.roles["covariates"][0]})
        yield f"all gain alike: {name} is left", kept.recommended_rule.kind != name
    tries = [*np.eye(len(names)), *np.random.default_rng(seed).dirichlet([0.5] * len(names), 12)]
    found = {
        fit.recommend(dict(zip(names, weights.tolist(), strict=True)), budget).evidence
        for weights in tries
        for budget in (0.2, 0.4, 0.6)
    }
    yield "all gain alike: 'clear' in any of 60 tries", "clear" in found
    yield "all gain alike: 'promising' in any of 60 tries", "promising" in found


def main(draws):
    warnings.simplefilter("ignore", rr.DataWarning)
    results = defaultdict(list)
    for seed in range(draws):
        for name, value in (*following(SPREADS[seed % 3], seed), *all_gain_alike(seed)):
            results[name].append(value)
    for name, values in results.items():
        print(f"{name:48} {np.mean(values):5.2f} ± {np.std(values) / len(values) ** 0.5:.2f}")


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 45)
