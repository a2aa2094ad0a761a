"""Whether columns that the arm should not affect differ between arms by more than chance.

Variances are worked out as if the arms were alike, so residuals are taken from the mean of all
arms together. That keeps the test calm with few clusters, where a Wald test is not.
"""

from dataclasses import dataclass, replace

import numpy as np
from scipy import sparse
from scipy.special import chdtrc, ndtr

from rrpolicy.arrays import Bools, Floats, Ints
from rrpolicy.study.discovery.groups import constant_within

# Stricter than 5%, since every study goes through several tests.
UNUSUAL, VERY_UNUSUAL = 0.01, 0.001
# In standard deviations.
SMALL_GAP, LARGE_GAP = 0.1, 0.25
_CHUNK = 20_000


@dataclass(frozen=True)
class Assigned:
    """How n rows came by their arms.

    `propensity` is the chance of the arm received; None means the arms' shares within `stratum`.
    """

    arm: Ints
    weight: Floats
    cluster: Ints | None = None
    stratum: Ints | None = None
    propensity: Floats | None = None

    def among(self, rows: Bools) -> "Assigned":
        return replace(self, **{k: v[rows] for k, v in vars(self).items() if v is not None})

    def strata(self) -> Ints:
        if self.stratum is None or self.propensity is not None:
            return np.zeros_like(self.arm)
        return np.unique(self.stratum, return_inverse=True)[1]

    def mass(self) -> Floats:
        """Each row's part (n,) in its arm's mean, once the arms are weighted to be alike."""
        propensity = self.propensity
        if propensity is None:
            strata = self.strata()
            cell = strata * (self.arm.max() + 1) + self.arm
            propensity = _totals(cell, self.weight) / _totals(strata, self.weight)
        inverse = self.weight / propensity
        return inverse / _totals(self.arm, inverse)

    def clusters(self) -> Ints:
        return np.arange(len(self.arm)) if self.cluster is None else self.cluster

    def units(self) -> Ints:
        """What was assigned: the clusters, unless arms vary within them."""
        whole = self.cluster is not None and constant_within(self.arm, self.cluster)
        return self.clusters() if whole else np.arange(len(self.arm))


@dataclass(frozen=True)
class Gaps:
    """`means` is (arms, p). `std_error` and `p_values` (arms - 1, p) are for gaps from control.

    `p_values` are Bonferroni-adjusted. `p_value` tests all the gaps together.
    """

    means: Floats
    std_error: Floats
    p_values: Floats
    p_value: float

    @property
    def difference(self) -> Floats:
        return self.means[1:] - self.means[0]


def arm_means(x: Floats, arm: Ints, weight: Floats) -> Floats:
    """Weighted means (groups, p) of `x` (n, p)."""
    return _summing(arm, weight / _totals(arm, weight)) @ x


def gap_unit(x: Floats, design: Assigned, found: Gaps) -> Floats:
    """The SD (p,) in which each column's gaps are measured: the root of its arms' mean variance."""
    arm, weight = design.arm, design.weight
    means, share = arm_means(x, arm, weight), weight / _totals(arm, weight)
    total = np.zeros(x.shape[1])
    for start in range(0, len(x), _CHUNK):
        rows = slice(start, start + _CHUNK)
        total += share[rows] @ (x[rows] - means[arm[rows]]) ** 2
    within, between = np.sqrt(total / len(means)), found.means.std(axis=0)
    # A column that is constant within every arm is measured against its spread between them.
    return np.where(within > 1e-6 * between, within, between)


def gaps(x: Floats, design: Assigned) -> Gaps:
    """Each arm's weighted means of `x` (n, p), tested against control's."""
    arm, weight, mass = design.arm, design.weight, design.mass()
    strata, units = design.strata(), design.units()
    centres, in_stratum = arm_means(x, strata, weight), _summing(strata, np.ones(len(x))).T.tocsr()
    # A unit pulls its stratum's mean towards itself: by half, in a matched pair.
    cell = np.unique(units * len(centres) + strata, return_inverse=True)[1]
    leverage = _totals(cell, weight) / _totals(strata, weight)
    stretch = 1 / np.sqrt(np.maximum(1 - leverage, 1e-12))

    def covariance(groups: Ints, multiplier: Floats) -> Floats:
        summing, total = _summing(groups, multiplier * stretch), np.zeros((x.shape[1],) * 2)
        summing.eliminate_zeros()
        for start in range(0, summing.shape[0], _CHUNK):
            part = summing[start : start + _CHUNK]
            sums = part @ x - (part @ in_stratum) @ centres
            total += sums.T @ sums
        return total

    means = arm_means(x, arm, mass)
    pooled = covariance(units, weight) / (np.bincount(units, weight) ** 2).sum()
    varies = np.sqrt(np.diag(pooled)) > 1e-10 * np.abs(centres).max(axis=0)
    whiten = _whitening(pooled, varies)
    errors, joint = [], []
    for t in range(1, len(means)):
        signed = mass * ((arm == t).astype(float) - (arm == 0))
        robust = covariance(design.clusters(), signed)
        # A rare answer that a small arm happens to lack would otherwise seem to have no variance.
        least = (np.bincount(units, signed) ** 2).sum()
        errors.append(np.sqrt(np.maximum(np.diag(robust), least * np.diag(pooled))) * varies)
        strengths, axes = np.linalg.eigh(whiten.T @ robust @ whiten)
        distance = ((means[t] - means[0]) @ whiten @ axes) ** 2 / np.maximum(strengths, least)
        joint.append(chdtrc(len(distance), distance.sum()) if len(distance) else 1.0)
    error = np.array(errors)
    z = np.abs(means[1:] - means[0]) / np.where(varies, error, np.inf)
    p_values = np.minimum(2 * ndtr(-z) * max(varies.sum(), 1) * len(z), 1)
    # The distance sees many small gaps, and the largest z-score one large gap among many columns.
    p_value = min(2 * min(joint) * len(joint), 2 * p_values.min(initial=1), 1)
    return Gaps(means, error, p_values, float(p_value))


def _whitening(covariance: Floats, varies: Bools) -> Floats:
    """A map (p, d) to uncorrelated columns of unit variance."""
    scale = varies / np.where(varies, np.sqrt(np.diag(covariance)), 1)
    strengths, axes = np.linalg.eigh(covariance * np.outer(scale, scale))
    kept = strengths > 1e-8
    return scale[:, None] * axes[:, kept] / np.sqrt(strengths[kept])


def _totals(groups: Ints, weight: Floats) -> Floats:
    """The total weight (n,) of each row's group."""
    return np.bincount(groups, weight)[groups]


def _summing(groups: Ints, multiplier: Floats) -> sparse.csr_array:
    return sparse.csr_array((multiplier, (groups, np.arange(len(groups)))))
