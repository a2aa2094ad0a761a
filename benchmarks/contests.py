"""Benchmarks that others designed: real covariates, synthetic outcomes and known effects.

pip install --no-deps causallib stochtree
python -m benchmarks.contests [--peers] [--sets acic2016,ihdp]

ACIC 2016 is by Dorie, Hill, Shalit, Scott and Cervone (2019), as the causallib package ships it.
IHDP is response surface B of Hill (2011), as EconML draws it.
"""

import argparse
import warnings
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from importlib.metadata import distribution

import numpy as np
import pandas as pd

import rrpolicy as rr
from rrpolicy.arrays import Floats, Ints

BUDGET = 0.3
IHDP_DRAWS = 20


@dataclass(frozen=True)
class Contest:
    x: pd.DataFrame
    arm: Ints
    y: Floats
    effect: Floats

    @property
    def numbers(self) -> Floats:
        return pd.get_dummies(self.x).to_numpy(dtype=float)


@dataclass(frozen=True)
class Entry:
    """Whom a method treats within the budget, and the average effect with its 95% interval."""

    treated: Ints
    average: float
    low: float
    high: float


def acic2016() -> Iterator[Contest]:
    folder = distribution("causallib").locate_file("causallib/datasets/data/acic_challenge_2016")
    x = pd.read_csv(folder / "x.csv")
    for number in range(1, 11):
        draw = pd.read_csv(folder / f"zymu_{number}.csv")
        y = np.where(draw["z"], draw["y1"], draw["y0"])
        yield Contest(x, draw["z"].to_numpy(), y, (draw["mu1"] - draw["mu0"]).to_numpy())


def ihdp() -> Iterator[Contest]:
    from econml.data.dgps import ihdp_surface_B

    for seed in range(IHDP_DRAWS):
        y, arm, x, effect = ihdp_surface_B(seed)
        yield Contest(pd.DataFrame(x[:, 1:]).add_prefix("x"), arm, y, effect)


def within_budget(gains: Floats) -> Ints:
    places = np.argsort(np.argsort(-gains)) < int(BUDGET * len(gains))
    return (places & (gains > 0)).astype(int)


def ours(contest: Contest) -> Entry:
    frame = contest.x.assign(arm=contest.arm, y=contest.y)
    settings = {"design": "observational", "standardize": False}
    fit = rr.Study(frame, "arm", 0, ["y"], list(contest.x), **settings).fit()
    average = fit.evaluate(1, {"y": 1}, baseline=0).loc["rr_dr", ["value", "ci_low", "ci_high"]]
    return Entry(np.asarray(fit.learn({"y": 1}, BUDGET).predict(frame)), *average)


def bayesian_forest(contest: Contest) -> Entry:
    from stochtree import BCFModel

    model, draws = BCFModel(), {"num_gfr": 10, "num_burnin": 100, "num_mcmc": 300}
    given = contest.numbers, contest.arm.astype(float), contest.y
    model.sample(*given, **draws, general_params={"random_seed": 0, "num_threads": 1})
    effects = model.tau_hat_train
    bounds = np.quantile(effects.mean(0), [0.025, 0.975])
    return Entry(within_budget(effects.mean(1)), effects.mean(), *bounds)


def causal_forest(contest: Contest) -> Entry:
    from econml.dml import CausalForestDML
    from sklearn.ensemble import HistGradientBoostingRegressor, RandomForestClassifier

    model = CausalForestDML(
        model_y=HistGradientBoostingRegressor(random_state=0),
        model_t=RandomForestClassifier(min_samples_leaf=10, random_state=0),
        discrete_treatment=True,
        cv=5,
        n_jobs=1,
        random_state=0,
    ).fit(contest.y, contest.arm, X=contest.numbers)
    average, half = model.ate_.item(), 1.96 * model.ate_stderr_.item()
    return Entry(
        within_budget(model.effect(contest.numbers)), average, average - half, average + half
    )


def judge(contest: Contest, entry: Entry) -> dict[str, float]:
    """`captured` is the share of what perfect targeting adds to a lottery, where effects differ.
    `error` is that of the average effect, in standard deviations of the outcome."""
    effect, truth = contest.effect, contest.effect.mean()
    lottery = BUDGET * max(truth, 0)
    gain, ideal = (np.mean(t * effect) - lottery for t in (entry.treated, within_budget(effect)))
    return {
        "captured": gain / ideal if effect.std() > 1e-3 * contest.y.std() else np.nan,
        "error": abs(entry.average - truth) / contest.y.std(),
        "covers": entry.low <= truth <= entry.high,
        "width": (entry.high - entry.low) / contest.y.std(),
    }


SETS = {"acic2016": acic2016, "ihdp": ihdp}
PEERS = {"BCF": bayesian_forest, "CausalForestDML": causal_forest}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sets", default=",".join(SETS))
    parser.add_argument("--peers", action="store_true", help="add BCF and EconML's forest (slow)")
    args = parser.parse_args()
    warnings.simplefilter("ignore", rr.DataWarning)
    methods: dict[str, Callable[[Contest], Entry]] = {"rrpolicy": ours} | (
        PEERS if args.peers else {}
    )
    for name in args.sets.split(","):
        for label, method in methods.items():
            scores = pd.DataFrame([judge(contest, method(contest)) for contest in SETS[name]()])
            means = ", ".join(f"{measure} {value:.3f}" for measure, value in scores.mean().items())
            print(f"{name}, {len(scores)} draws, {label}: {means}", flush=True)


if __name__ == "__main__":
    main()
