"""Weighted, clustered rows, and what a regression on them needs.

One pass gives the moments of any terms. Whitening gives coordinates for the outcomes in which noise
is alike and independent in every direction.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from rrpolicy.arrays import Floats, Ints
from rrpolicy.cache import cached_property
from rrpolicy.model.effects.terms import Term, blocks, term_values


@dataclass(frozen=True)
class Population:
    """Covariates x (n, p), regression weights (n,) that sum to one, and cluster codes or None.
    `tick` is called as a pass over the rows goes on."""

    x: Floats
    weight: Floats
    cluster: Ints | None
    tick: Callable[[], None] = lambda: None

    @classmethod
    def of(cls, x: Floats, weight: Floats, unit: Ints) -> "Population":
        """For weights on any scale, and units that may each be one row."""
        units, cluster = np.unique(unit, return_inverse=True)
        return cls(x, weight / weight.sum(), cluster if len(units) < len(x) else None)

    @cached_property
    def size(self) -> float:
        """Kish's effective number of rows."""
        return float(1 / (self.weight @ self.weight))

    @cached_property
    def cluster_weight(self) -> Floats:
        """Each cluster's share of the weight; without clusters, each row's."""
        return self.weight if self.cluster is None else np.bincount(self.cluster, self.weight)

    @cached_property
    def pairs(self) -> float:
        """How many others share a row's cluster, on weighted average."""
        return float(self.size * (self.cluster_weight @ self.cluster_weight) - 1)

    @cached_property
    def order(self) -> Ints | None:
        """The rows, cluster by cluster."""
        return None if self.cluster is None else np.argsort(self.cluster, kind="stable")

    def cluster_totals(self, values: Floats) -> Floats:
        """Weighted totals (clusters, m) of values (n, m); without clusters, of each row."""
        if self.cluster is None:
            return values * self.weight[:, None]
        return np.column_stack([np.bincount(self.cluster, v * self.weight) for v in values.T])

    def thinned(self, rows: slice) -> "Population":
        """Some of the rows."""
        cluster = None if self.cluster is None else self.cluster[rows]
        return Population(self.x[rows], self.weight[rows] / self.weight[rows].sum(), cluster)


@dataclass(frozen=True)
class Moments:
    """Standardised terms against a response.

    `scores` (terms, m) are covariances with the response times the root of the effective size.
    A score's variance is `own` times the response's own noise plus `pairs` times its shared
    noise, so a term that is constant within clusters counts as the little evidence it is.
    """

    mean: Floats
    scale: Floats
    correlation: Floats
    scores: Floats
    own: Floats
    pairs: Floats


def measure(population: Population, terms: Sequence[Term], response: Floats) -> Moments:
    """Moments of the terms with a centred response (n, m)."""
    count = len(terms)
    energy = np.einsum("ij,ij->i", response, response) * population.weight
    energy /= max(energy @ population.weight, 1e-300)
    gram, cross = np.zeros((count, count)), np.zeros((count, response.shape[1]))
    first, second = np.zeros((count, 3)), np.zeros((count, 3))
    totals = _ClusterTotals(population.cluster_weight, count)
    for block in blocks(len(response), count):
        if block.start:
            population.tick()
        rows = block if population.order is None else population.order[block]
        weight, values = population.weight[rows], term_values(terms, population.x[rows]).T
        root = np.sqrt(weight)
        values *= root
        gram += values @ values.T
        cross += values @ (response[rows] * root[:, None])
        factors = np.column_stack([np.ones_like(weight), energy[rows], weight])
        first += values @ (factors * root[:, None])
        if population.cluster is not None:
            totals.add(values * root, population.cluster[rows])
        second += np.square(values, out=values) @ factors

    mean = first[:, 0]
    spread = second - mean[:, None] * (2 * first - np.outer(mean, [1, 1, 1 / population.size]))
    scale = np.sqrt(np.where(spread[:, 0] > 1e-12 * second[:, 0], spread[:, 0], np.inf))
    gram -= np.outer(mean, mean)
    gram /= np.outer(scale, scale)
    pairs = np.zeros(count)
    if population.cluster is not None:
        pairs = ((totals.squares_about(mean) - spread[:, 2]) * population.size / scale**2).clip(0)
    scores = cross * (np.sqrt(population.size) / scale)[:, None]
    # A rare term sees few residuals, which may all be small by luck.
    return Moments(mean, scale, gram, scores, (spread[:, 1] / scale**2).clip(0.8), pairs)


class _ClusterTotals:
    """Sums of squared cluster totals, from blocks of rows that arrive in cluster order."""

    def __init__(self, cluster_weight: Floats, count: int) -> None:
        self.cluster_weight = cluster_weight
        self.squares, self.cross = np.zeros(count), np.zeros(count)
        self.last_code, self.last_total = -1, np.zeros(count)

    def add(self, weighted: Floats, codes: Ints) -> None:
        starts = np.flatnonzero(np.diff(codes, prepend=-1))
        totals = np.add.reduceat(weighted, starts, axis=1)
        self.cross += totals @ self.cluster_weight[codes[starts]]
        if codes[0] == self.last_code:  # this cluster began in an earlier block
            self.squares -= self.last_total**2
            totals[:, 0] += self.last_total
        self.squares += np.einsum("ij,ij->i", totals, totals)
        self.last_code, self.last_total = codes[-1], totals[:, -1]

    def squares_about(self, mean: Floats) -> Floats:
        weight = self.cluster_weight
        return self.squares - 2 * mean * self.cross + mean**2 * (weight @ weight)


@dataclass(frozen=True)
class Noise:
    """Covariance (k, k) of a row's response, and that shared by two rows of one cluster."""

    own: Floats
    shared: Floats

    def along(self, axes: Floats) -> tuple[Floats, Floats]:
        """Both variances along each column of `axes`."""
        return ((self.own @ axes) * axes).sum(0), ((self.shared @ axes) * axes).sum(0)


def measure_noise(population: Population, response: Floats) -> Noise:
    """The noise of a centred response (n, contrasts, k), averaged over the contrasts."""
    _, contrasts, k = response.shape
    weighted = response * population.weight[:, None, None]
    flat = weighted.reshape(-1, k)
    own = flat.T @ flat * (population.size / contrasts)
    if population.cluster is None or population.pairs < 1e-9:
        return Noise(own, np.zeros_like(own))
    sums = population.cluster_totals(response.reshape(len(response), -1)).reshape(-1, k)
    # Centring the response, and each arm, uses up about two clusters' worth of variation.
    kept = max(1 - 2 * population.cluster_weight @ population.cluster_weight, 0.1)
    total = sums.T @ sums * (population.size / contrasts / kept)
    values, axes = np.linalg.eigh((total - own) / population.pairs)
    return Noise(own, (axes * values.clip(0)) @ axes.T)


@dataclass(frozen=True)
class Whitening:
    """`forward` (k, d) whitens and `back` (d, k) undoes it, leaving out exact redundancies.

    `strength` (d,) is each direction's eigenvalue in the outcomes' correlation matrix.
    """

    forward: Floats
    back: Floats
    strength: Floats


def whiten(covariance: Floats, rows: float) -> Whitening:
    """Whitening for a covariance (k, k) estimated from so many rows, shrunk to its diagonal."""
    scale = np.sqrt(np.diag(covariance))
    inverse = np.divide(1, scale, out=np.zeros_like(scale), where=scale > 0)
    values, axes = np.linalg.eigh(covariance * np.outer(inverse, inverse))
    axes, values = axes[:, values > 1e-9], values[values > 1e-9]
    shrinkage = len(values) / (len(values) + rows)
    root = np.sqrt((1 - shrinkage) * values + shrinkage)
    return Whitening(inverse[:, None] * axes / root, (axes * root).T * scale, values)


def whiten_rows(population: Population, response: Floats) -> Whitening:
    """Whitening for a centred response (n, k)."""
    return whiten(response.T @ (response * population.weight[:, None]), population.size)


def spikes(covariance: Floats, rows: float) -> Floats:
    """The part of a second moment (d, d) of so many rows that unit noise cannot explain.

    Eigenvalues below the Marchenko-Pastur edge are dropped. The rest are corrected for their
    upward bias and for the error in their eigenvectors.
    """
    ratio = len(covariance) / max(rows, 1e-9)
    values, axes = np.linalg.eigh(covariance)
    real = values > (1 + np.sqrt(ratio)) ** 2
    values, axes = values[real], axes[:, real]
    middle = values + 1 - ratio
    signal = (middle + np.sqrt((middle**2 - 4 * values).clip(0))) / 2 - 1
    alignment = (1 - ratio / signal**2) / (1 + ratio / signal)
    return (axes * (signal * alignment)) @ axes.T
