"""Do the intervals of `effects(by=)` cover, and how often does `p_differs` invent a difference?

python -m benchmarks.groups [--draws 200] [--worlds a,b]

The worlds are synthetic. Groups are cut from x1, which varies by row, or from x3, which clusters
share. In a trial, that column is then no covariate. "Alarm" is the share of studies in which any
outcome differs where none does, and should be at most 0.05.
"""

import argparse
from dataclasses import replace

import numpy as np
import pandas as pd

import rrpolicy as rr
from benchmarks.coverage import BASE, CONFOUNDED, quietly
from benchmarks.worlds import World, simulate

SMALL = replace(BASE, outcomes=3)
WORLDS = {
    "plain": SMALL,
    "small": replace(SMALL, rows=150),
    "three_arms_weighted": replace(SMALL, shares=(0.5, 0.3, 0.2), survey_weights=True),
    "strata": replace(SMALL, strata=4),
    "small_strata": replace(SMALL, strata=40),
    "pairs": SMALL,
    "80_clusters": replace(SMALL, clusters=80),
    "24_clusters": replace(SMALL, clusters=24),
    "40_unequal_clusters": replace(SMALL, clusters=40, rows=2400),
    "missing_outcomes": replace(SMALL, missing=0.25),
    "rare_events": replace(SMALL, noise="binary", rows=600, baseline=0.3),
    "skewed": replace(SMALL, noise="zero_inflated", baseline=0.3),
    "observational": replace(SMALL, confounding=0.7),
    "curved_confounding": replace(CONFOUNDED, outcomes=3),
}
CUTS = {"x1": [-0.8, 0.0, 0.8], "x3": [0.0]}
_KEPT_EVENTS = 0.06


def study_in(name: str, world: World, seed: int, column: str) -> tuple[rr.Study, pd.DataFrame]:
    """With the true effects, by group and then by arm and outcome."""
    draw = simulate(world, seed, population=20_000 if world.heterogeneity else 2_000)
    rng = np.random.default_rng(seed)
    frame, roles, effects = draw.frame, draw.roles, draw.effects[:, 1:]
    if name == "pairs":
        size = frame["arm"].value_counts().min()
        sides = [rows[:size].sort_values("x0") for _, rows in frame.groupby("arm")]
        frame = pd.concat([rows.assign(stratum=range(size)) for rows in sides])
        roles = roles | {"strata": "stratum"}
    if world.strata:
        frame[roles["outcomes"]] += rng.normal(size=(world.strata, 1))[frame["stratum"]]
    if name.endswith("unequal_clusters"):
        kept = rng.lognormal(size=world.clusters)[frame["cluster"]] / 4
        frame = frame[rng.random(len(frame)) < kept]
    if name == "rare_events":
        frame[roles["outcomes"]] *= rng.random((len(frame), world.outcomes)) < _KEPT_EVENTS
        effects = effects * _KEPT_EVENTS
    if not world.confounding:
        roles = roles | {"covariates": [x for x in roles["covariates"] if x != column]}
    group, everyone = (np.digitize(t[column], CUTS[column]) for t in (frame, draw.population))
    truth = pd.DataFrame(effects.transpose(0, 2, 1).reshape(len(everyone), -1)).groupby(everyone)
    study = rr.Study(frame.assign(group=group), **roles, reviewed=["timing"])
    return study, pd.concat([truth.mean(), truth.obj.mean().to_frame().T])


def one_draw(name: str, seed: int) -> dict[str, float]:
    found, world = {}, WORLDS[name]
    column = [*CUTS][seed % 2]
    study, truth = study_in(name, world, seed, column)
    fit, true = study.fit(), truth.to_numpy()
    tables = {"all": (fit.effects(), true[-1]), column: (fit.effects("group"), true[:-1].T.ravel())}
    for label, (table, effects) in tables.items():
        inside = (table["adjusted_ci_low"] <= effects) & (effects <= table["adjusted_ci_high"])
        found[f"covers {label}"] = inside[table["adjusted_estimate"].notna()].mean()
    found[f"finds {column}"] = (table["p_differs"] < 0.05).any()
    # Outside a straight line, one effect on the factors is not one effect on the outcomes.
    alike = replace(world, heterogeneity=0.0, average=0.2 * (world.noise == "normal"))
    differs = study_in(name, alike, seed, column)[0].fit().effects("group")["p_differs"]
    return found | {f"alarm {column}": (differs < 0.05).any()}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--draws", type=int, default=200)
    parser.add_argument("--worlds", default=",".join(WORLDS))
    args = parser.parse_args()
    rows = {}
    for name in args.worlds.split(","):
        runs = [quietly(one_draw, name, seed) for seed in range(args.draws)]
        rows[name] = pd.DataFrame(runs, dtype=float).mean().sort_index()
    print(pd.DataFrame(rows).T.round(3).to_string())


if __name__ == "__main__":
    main()
