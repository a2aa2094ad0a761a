"""The share of the attainable gain that the default rule captures, beside other learners.

python -m benchmarks.decisions [--draws 10] [--seed 0] [--econml] [--worlds linear,clusters]
"""

import argparse
from collections.abc import Callable
from functools import partial

import numpy as np
import pandas as pd
from scipy.linalg import eigh
from sklearn.linear_model import LogisticRegression, RidgeCV

import rrpolicy
from benchmarks.worlds import WORLDS, Draw, World, simulate
from rrpolicy.arrays import Floats, Ints

Learner = Callable[[World, Draw], Ints]


def default_rule(world: World, draw: Draw) -> Ints:
    """The package's rule, with no tuning."""
    rule = rrpolicy.Study(draw.frame, **draw.roles).fit().learn(draw.weights)
    return np.asarray(rule.predict(draw.population))


def regression_rule(world: World, draw: Draw, *, reduced: bool) -> Ints:
    """The best arm by a regression per arm: OLS, or the paper's fit told the number of factors."""
    weights, values = pd.Series(draw.weights).to_numpy(), []
    for _, rows in draw.frame.groupby("arm"):
        x, y = (rows[draw.roles[role]].to_numpy() for role in ("covariates", "outcomes"))
        centre, level = x.mean(0), y.mean(0)
        slopes = np.linalg.lstsq(x - centre, y - level)[0]
        if reduced:
            slopes = slopes @ _projection((x - centre) @ slopes, y - level, world.factors)
        values.append(((draw.population.to_numpy() - centre) @ slopes + level) @ weights)
    return np.argmax(values, axis=0)


def _projection(fitted: Floats, y: Floats, rank: int) -> Floats:
    """Onto the leading canonical directions of the outcomes."""
    total = y.T @ y
    axes = eigh(fitted.T @ fitted, total)[1][:, -rank:]
    return axes @ axes.T @ total


def econml_rule(world: World, draw: Draw, *, name: str) -> Ints:
    """An EconML learner fitted to the weighted index, with survey weights where there are any."""
    from econml.dml import CausalForestDML, LinearDML
    from econml.policy import DRPolicyTree

    frame, fresh = draw.frame, draw.population.to_numpy()
    index = frame[list(draw.weights)].to_numpy() @ list(draw.weights.values())
    # In a trial, a huge penalty leaves only the arm shares.
    assignment = LogisticRegression(C=1.0 if world.confounding or world.strata else 1e-9)
    data = {
        "Y": index,
        "T": frame["arm"].to_numpy(),
        "X": frame[draw.roles["covariates"]].to_numpy(),
        "W": frame[["stratum"]].to_numpy() if world.strata else None,
        "sample_weight": frame["weight"].to_numpy() if world.survey_weights else None,
    }
    if name == "DRPolicyTree":
        tree = DRPolicyTree(
            model_regression=RidgeCV(), model_propensity=assignment, max_depth=2, random_state=0
        )
        return tree.fit(**data).predict(fresh)
    kind = LinearDML if name == "LinearDML" else CausalForestDML
    model = kind(model_y=RidgeCV(), model_t=assignment, discrete_treatment=True, random_state=0)
    effects = model.fit(**data).const_marginal_effect(fresh).reshape(len(fresh), -1)
    return np.column_stack([np.zeros(len(fresh)), effects]).argmax(1)


def rivals(econml: bool) -> dict[str, Learner]:
    """The learners to beat, by name."""
    names = ("LinearDML", "CausalForestDML", "DRPolicyTree") if econml else ()
    return {
        "Paper": partial(regression_rule, reduced=True),
        "OLS": partial(regression_rule, reduced=False),
    } | {name: partial(econml_rule, name=name) for name in names}


def score(learners: dict[str, Learner], worlds: list[str], seeds: range) -> pd.DataFrame:
    """The share captured, with a row per world and seed and a column per learner."""
    rows = {}
    for name in worlds:
        for seed in seeds:
            draw = simulate(WORLDS[name], seed)
            rules = {label: learn(WORLDS[name], draw) for label, learn in learners.items()}
            rows[name, seed] = {label: draw.captured(arms) for label, arms in rules.items()}
    return pd.DataFrame.from_dict(rows, orient="index")


def summarise(scores: pd.DataFrame) -> pd.DataFrame:
    """Means by world, with the first learner's paired lead over the best of the others."""
    rows = {}
    for name, draws in scores.groupby(level=0, sort=False):
        lead = draws.iloc[:, 0] - draws[draws.iloc[:, 1:].mean().idxmax()]
        rows[name] = dict(draws.mean()) | {"lead": lead.mean(), "lead SE": lead.sem()}
    table = pd.DataFrame.from_dict(rows, orient="index")
    table.loc["mean"] = scores.mean()
    return table


def main() -> None:
    """Print the table."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--draws", type=int, default=10)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--worlds", default=",".join(WORLDS))
    parser.add_argument("--econml", action="store_true", help="add EconML's learners (slow)")
    args = parser.parse_args()
    learners = {"rrpolicy": default_rule} | rivals(args.econml)
    scores = score(learners, args.worlds.split(","), range(args.seed, args.seed + args.draws))
    print(summarise(scores).round(3).to_string(na_rep=""))


if __name__ == "__main__":
    main()
