"""Stepwise regression of several outcomes, with tests that allow for weights and clusters."""

from collections.abc import Sequence

import numpy as np
from scipy import sparse
from scipy.special import chdtri

from rrpolicy.arrays import Floats
from rrpolicy.model.effects.moments import Population
from rrpolicy.model.effects.outcomes import whiten_rows
from rrpolicy.model.effects.terms import Term, term_values

MAX_STEPS = 40  # after which fresh offers are worth more than further steps
STAYING = 0.9  # a term stays at this share of the evidence that it needs to enter, so none cycles
LEAST_NEW = 1e-3  # of a term's variance, beyond the terms in use
MAX_ABSORBED = 0.9
_RIDGE = 1e-6


class Stepwise:
    """A regression of y (n, k) on some `fixed` terms and on the `terms` that have earned a place.

    `target` is what the fixed terms leave, `residual` what all leave, and `forward` whitens that.
    """

    def __init__(self, population: Population, fixed: Sequence[Term], y: Floats) -> None:
        self.population = population
        values = standardised(population, fixed)
        spread, axes = np.linalg.eigh(values.T @ (values * population.weight[:, None]))
        real = spread > 1e-8
        self._basis = np.column_stack(
            [np.ones(len(y)), values @ (axes[:, real] / np.sqrt(spread[real]))]
        )
        self._weighted_basis = self._basis.T * population.weight
        self.terms: list[Term] = []
        self.target = self.residual = self._beyond_fixed(y)
        self.forward = self._whitening()

    def offer(self, offered: list[Term], chance: float) -> float:
        """Add and drop terms until each has a p-value below `chance`. Gives the cut in the
        residual variance, as a share, summed over the whitened outcomes."""
        population, terms = self.population, list(dict.fromkeys(self.terms + offered))
        white = self.residual @ self.forward
        if not white.size:
            return 0.0
        values = self._beyond_fixed(standardised(population, terms))
        weighted = values * population.weight[:, None]
        gram, cross = weighted.T @ values + _RIDGE * np.eye(len(terms)), weighted.T @ self.target
        # A rare term sees few residuals, which may all be small by luck.
        noise = (self._score_variance(weighted, white) / np.diag(gram)).clip(1 / population.size).T
        # The fit has absorbed some noise: more of it, the fewer independent units a term has.
        noise /= 1 - ((self._basis.shape[1] + len(self.terms)) * noise).clip(max=MAX_ABSORBED)
        cost = chdtri(white.shape[1], chance) * noise
        kept = _worth_their_cost(gram, cross @ self.forward, cost, len(self.terms))

        self.terms = [terms[j] for j in kept]
        slopes = np.linalg.solve(gram[np.ix_(kept, kept)], cross[kept])
        self.residual = self.target - values[:, kept] @ slopes
        cut = population.weight @ (white**2 - (self.residual @ self.forward) ** 2)
        self.forward = self._whitening()
        return float(cut.sum())

    def _whitening(self) -> Floats:
        """On axes along which the clusters' shocks are uncorrelated too."""
        forward = whiten_rows(self.population, self.residual).forward
        if self.population.cluster is None or not forward.size:
            return forward
        totals = self.population.cluster_totals(self.residual @ forward)
        return forward @ np.linalg.eigh(totals.T @ totals)[1]

    def _beyond_fixed(self, values: Floats) -> Floats:
        return values - self._basis @ (self._weighted_basis @ values)

    def _score_variance(self, weighted: Floats, white: Floats) -> Floats:
        """The sandwich variance (d, terms) of each term's covariance with each whitened outcome."""
        cluster = self.population.cluster
        if cluster is None:
            return (white**2).T @ weighted**2
        rows, weighted = np.arange(len(white)), np.ascontiguousarray(weighted)
        totals = (sparse.csr_array((column, (cluster, rows))) @ weighted for column in white.T)
        return np.array([(total**2).sum(0) for total in totals])


def standardised(population: Population, terms: Sequence[Term], centre: bool = True) -> Floats:
    """The terms' values (n, terms) with a mean square of one; zero for a constant, if centred."""
    values = term_values(terms, population.x)
    size = population.weight @ values**2
    values -= centre * (population.weight @ values)
    spread = population.weight @ values**2
    values /= np.sqrt(np.where(spread > 1e-12 * size, spread, np.inf))
    return values


def _worth_their_cost(gram: Floats, cross: Floats, cost: Floats, start: int) -> Floats:
    """The positions of terms that each explain more than their `cost` (m, d), given the others.
    The search begins from the first `start` terms, and moves by the sweep operator."""
    m = len(gram)
    table, inside = np.hstack([gram, cross]), np.zeros(m, dtype=bool)

    def sweep(j: int) -> None:
        row, column = table[j] / table[j, j], table[:, j].copy()
        table[:] -= np.outer(column, row)
        table[j], table[:, j], table[j, j] = row, -column / column[j], 1 / column[j]
        inside[j] = not inside[j]

    for j in range(start):
        sweep(j)
    for _ in range(MAX_STEPS):
        pivots = np.diag(table)
        worth = (table[:, m:] ** 2 / cost).sum(1) / pivots
        drop = np.where(inside, worth, np.inf)
        add = np.where(~inside & (pivots > LEAST_NEW), worth, 0)
        if drop.min() < STAYING:
            sweep(int(drop.argmin()))
        elif add.max() > 1:
            # Of terms that say the same, the first offered: rounding must not decide.
            sweep(int((add >= add.max() * (1 - 1e-9)).argmax()))
        else:
            break
    return np.flatnonzero(inside)
