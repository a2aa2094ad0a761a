"""Effects on those who joined, and Lee bounds: do they cover, and do they agree with peers?

python -m benchmarks.offers [--draws 400]
python -m benchmarks.offers --file FILE --arm COL --take-up COL --outcomes A,B [--cluster COL]
    [--weight COL]

The first form is synthetic. The second needs the "benchmarks" extra, and a trial of two arms.
"""

import argparse
import warnings

import numpy as np
import pandas as pd
from joblib import Parallel, delayed
from scipy.stats import norm

import rrpolicy as rr
from benchmarks.coverage import quietly

# Rows to a village, arms, the rise in take-up, and the shares that answer in control and elsewhere.
WORLDS = {
    "2 arms": (1, 2, 0.5, 0.7, 0.9),
    "3 arms, villages, weights": (12, 3, 0.5, 0.9, 0.75),
    "weak take-up, even losses": (1, 2, 0.08, 0.8, 0.8),
}
ROWS, ALWAYS, EFFECT = 1800, 0.1, 0.5


def households(rng, name):
    size, arms, rise, *_ = WORLDS[name]
    village = np.arange(ROWS) // size
    frame = pd.DataFrame({"village": village, "x": rng.normal(size=ROWS)})
    frame["arm"] = (rng.permutation(village.max() + 1) % arms)[village]
    frame["w"] = rng.uniform(0.5, 2, ROWS)
    shock = 0.3 * rng.normal(size=ROWS)[village]
    frame["y"] = shock + 0.91**0.5 * rng.normal(size=ROWS)
    # Those who are keen to join are better off anyway.
    reluctance = norm.cdf(0.8 * rng.normal(size=ROWS) - 0.6 * frame["y"])
    return frame.assign(joined=reluctance < ALWAYS + rise * (frame["arm"] > 0))


def fitted(frame, name, **roles):
    roles |= {"cluster": "village", "sample_weight": "w"} if WORLDS[name][0] > 1 else {}
    return rr.Study(frame, "arm", 0, ["y"], ["x"], reviewed=["attrition"], **roles).fit()


def one_draw(name, seed):
    frame, found = households(rng := np.random.default_rng(seed), name), {}
    joining = frame.assign(y=frame["y"] + EFFECT * frame["joined"])
    row = fitted(joining, name, take_up="joined").effects().iloc[0]
    if given := pd.notna(row["complier_estimate"]):
        found["joiners' interval covers"] = row.complier_ci_low <= EFFECT <= row.complier_ci_high
    found["joiners' effect is given"] = given

    # The programme does nothing, and the extra losses fall where they flatter it most.
    control, other = WORLDS[name][3:]
    kept, treated = min(control, other) / max(control, other), frame["arm"] > 0
    worst = frame["y"] * (1 if control < other else -1) > norm.ppf(kept)
    lost = (rng.random(ROWS) > max(control, other)) | (worst & (treated == (other < control)))
    fit = fitted(frame.assign(y=frame["y"].mask(lost)), name)
    row, case = fit.effects().iloc[0], fit.recommend().recommendation.worst_case
    found["plain interval covers"] = row.ci_low <= 0 <= row.ci_high
    found["Lee interval covers"] = row.lee_ci_low <= 0 <= row.lee_ci_high
    found['false "survives"'] = case is not None and case.gain.ci_low > 0
    return pd.Series(found, dtype=float)


def peer_bounds(y, arm):
    """Its `fit` refuses counts, and it trims only the treated, so arms swap where need be."""
    from pyleebounds import LeeBounds

    answered = y.notna().to_numpy().astype(int)
    rates = [answered[arm == t].mean() for t in (1, 0)]
    sign = 1 if rates[0] >= rates[1] else -1
    side = arm if sign > 0 else 1 - arm
    ends = LeeBounds()._compute_bounds(y.to_numpy(), side, answered, max(rates), min(rates))
    return sorted(sign * end for end in ends[:2])


def against_peers(args):
    from linearmodels import IV2SLS

    frame, outcomes = rr.read_table(args.file), args.outcomes.split(",")
    roles = {"take_up": args.take_up, "cluster": args.cluster}
    weighted, plain = (
        rr.Study(frame, args.arm, 0, outcomes, sample_weight=weight, **roles).fit().effects()
        for weight in (args.weight, None)
    )
    frame, rows = frame.fillna({args.take_up: 0}).assign(one=1.0), {}
    for j, outcome in enumerate(outcomes):
        own = frame.dropna(subset=outcome)
        own = own[own[args.weight or "one"] > 0]
        columns = (own[name] for name in (outcome, "one", args.take_up, args.arm))
        errors = {"cov_type": "clustered", "clusters": own[args.cluster]} if args.cluster else {}
        peer = IV2SLS(*columns, weights=own[args.weight or "one"]).fit(**errors)
        ours = [*weighted.loc[j, ["complier_estimate", "complier_std_error"]]]
        ours += [*plain.loc[j, ["lee_low", "lee_high"]]]
        theirs = [peer.params.iloc[1], peer.std_errors.iloc[1]]
        theirs += peer_bounds(frame[outcome].astype(float), frame[args.arm].to_numpy())
        rows |= {(outcome, "rrpolicy"): ours, (outcome, "peer"): theirs}
    print(pd.DataFrame(rows, ["on joiners", "its error", "Lee low", "Lee high"]).T.round(5))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--draws", type=int, default=400)
    for flag in ("--file", "--arm", "--take-up", "--outcomes", "--cluster", "--weight"):
        parser.add_argument(flag)
    args = parser.parse_args()
    warnings.simplefilter("ignore", rr.DataWarning)
    if args.file:
        return against_peers(args)
    runs = {
        name: Parallel(-1)(delayed(quietly)(one_draw, name, s) for s in range(args.draws))
        for name in WORLDS
    }
    shares = pd.DataFrame({name: pd.DataFrame(found).mean() for name, found in runs.items()})
    print(shares.round(3).to_string())


if __name__ == "__main__":
    main()
