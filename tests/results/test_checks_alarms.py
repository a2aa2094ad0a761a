"""How often the test of gaps between arms raises an alarm, in simulated lotteries.

`python -m tests.results.test_checks_alarms` prints the table in docs/benchmarks.md.
"""

import numpy as np
import pytest

from rrpolicy.study.gaps import UNUSUAL, Assigned, gaps


def lottery(rng, rows=600, columns=12, clusters=None, shares=(0.5, 0.5), block=None, **extra):
    """Normal, skewed and rare binary covariates, half of whose variance lies between clusters."""
    units = clusters or rows
    unit = np.arange(rows) % units
    if clusters:
        sizes = rng.lognormal(sigma=0.7, size=units)
        unit[units:] = rng.choice(units, rows - units, p=sizes / sizes.sum())
    size = block or units
    slots = np.searchsorted(np.cumsum(shares), (np.arange(size) + 0.5) / size)
    arm = rng.permuted(np.tile(slots, (units // size, 1)), axis=1).ravel()[unit]
    if extra.get("mixed"):
        arm = rng.permutation(arm)
    x = (rng.normal(size=(units, columns))[unit] + rng.normal(size=(rows, columns))) / np.sqrt(2)
    stratum = unit // size
    x += rng.normal(size=(units // size, columns))[stratum] * bool(block)
    x[:, 0] += extra.get("shift", 0) * (arm == 1)
    x[:, 1::3], x[:, 2::3] = np.exp(x[:, 1::3]), x[:, 2::3] > 2
    weight = rng.lognormal(sigma=0.6, size=rows) if extra.get("weights") else np.ones(rows)
    return x, Assigned(arm, weight, unit if clusters else None, stratum if block else None)


DESIGNS = {
    "Individuals": {},
    "One in ten treated": {"shares": (0.9, 0.1)},
    "Three arms, survey weights": {"shares": (0.4, 0.3, 0.3), "weights": True},
    "Matched pairs": {"block": 2},
    "Blocks of four, one treated": {"block": 4, "shares": (0.75, 0.25)},
    "100 unequal clusters": {"clusters": 100, "rows": 1500},
    "40 clusters, 36 covariates": {"clusters": 40, "columns": 36},
    "16 clusters, 4 treated": {"clusters": 16, "shares": (0.75, 0.25)},
    "60 clusters in pairs, survey weights": {"clusters": 60, "block": 2, "weights": True},
    "Lottery within 30 clusters": {"clusters": 30, "mixed": True},
}


def alarm_rate(draws, **design):
    rng = np.random.default_rng(0)
    return np.mean([gaps(*lottery(rng, **design)).p_value < UNUSUAL for _ in range(draws)])


@pytest.mark.parametrize("name", DESIGNS)
def test_a_fair_lottery_seldom_raises_an_alarm(name):
    assert alarm_rate(120, **DESIGNS[name]) <= 0.025


@pytest.mark.parametrize("name", ["Individuals", "Matched pairs", "100 unequal clusters"])
def test_a_planted_gap_is_found(name):
    assert alarm_rate(40, shift=1.0, **DESIGNS[name]) > 0.8


def test_clusters_left_undeclared_raise_an_alarm():
    x, design = lottery(np.random.default_rng(0), clusters=20)
    assert gaps(x, design).p_value > UNUSUAL > gaps(x, Assigned(design.arm, design.weight)).p_value


@pytest.mark.parametrize("name", ["Individuals", "Matched pairs", "100 unequal clusters"])
def test_standard_errors_match_the_spread_over_lotteries(name):
    rng = np.random.default_rng(1)
    found = [gaps(*lottery(rng, **DESIGNS[name] | {"columns": 1})) for _ in range(250)]
    spread = np.std([gap.difference for gap in found])
    assert np.mean([gap.std_error for gap in found]) == pytest.approx(spread, rel=0.15)


if __name__ == "__main__":
    for name, design in DESIGNS.items():
        rates = alarm_rate(2000, **design), *(alarm_rate(300, shift=s, **design) for s in (0.5, 1))
        print(f"| {name} | {rates[0]:.1%} | {rates[1]:.0%} | {rates[2]:.0%} |")
