"""Flexible fits of the outcomes: whatever the arm, to remove noise, and under every arm.

In the joint fit the arm counts as a covariate, so that arms share the curves they have in common.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from rrpolicy.arrays import Floats, Ints, one_hot
from rrpolicy.model.effects.curves import (
    MAX_ROUNDS,
    SEARCHED_ROWS,
    find_curves,
    pilot_rows,
    strongest,
    term_scores,
)
from rrpolicy.model.effects.moments import Population, measure, measure_noise, spikes, whiten_rows
from rrpolicy.model.effects.terms import Covariate, Term, blocks, combine, describe, line_terms

MAX_LINES = 400
MAX_LEVERAGE = 0.6  # near 1, restoring what a fit absorbed would magnify noise without limit
PRIOR_VARIANCES = np.geomspace(1e-3, 1e7, 41)


@dataclass(frozen=True)
class Baseline:
    """Centred `residual` (n, k), and the covariance (k, k) of the clearly predictable part.

    The fit is `terms` times `slopes` (terms, k), up to a constant.
    """

    residual: Floats
    loadings: Floats
    terms: Sequence[Term]
    slopes: Floats


@dataclass(frozen=True)
class Joint:
    """A `fit` to so many `covariates`, followed by the indicators of all `arms` but the first."""

    fit: Baseline
    covariates: int
    arms: int

    def predict(self, x: Floats, arm: int) -> Floats:
        """Outcomes (n, k) under one arm, up to a constant that all arms share."""
        predicted = np.empty((len(x), self.fit.slopes.shape[1]))
        for rows in blocks(*x.shape):
            given = _with_arms(x[rows], np.full(len(x[rows]), arm), self.arms)
            predicted[rows] = combine(self.fit.terms, self.fit.slopes, given)
        return predicted

    def effects(self, x: Floats) -> Floats:
        """Effects over control (n, arms - 1, k)."""
        control = self.predict(x, 0)
        return np.stack([self.predict(x, t) - control for t in range(1, self.arms)], axis=1)

    @property
    def modifiers(self) -> list[Term]:
        """The terms that an arm multiplies."""
        rests = (
            Term(rest)
            for term in self.fit.terms
            if (rest := tuple(p for p in term.pieces if p.column < self.covariates))
            and rest != term.pieces
        )
        return list(dict.fromkeys(rests))


def fit_baseline(population: Population, covariates: Sequence[Covariate], y: Floats) -> Baseline:
    """Ridge regression of centred y (n, k) on lines, and on the curves that clearly matter."""
    k = y.shape[1]
    if not covariates or not y.any():
        return Baseline(y, np.zeros((k, k)), [], np.zeros((0, k)))
    covariates = by_strength(population, covariates, y)
    lines = line_terms(covariates)
    linear = _ridge(population, lines, y, y)
    curves = find_curves(population, covariates, linear.residual)
    # The first fit took all of y for noise, which matters when there are few independent units.
    few = population.size / (1 + population.pairs) < 20 * len(lines)
    return _ridge(population, lines + curves, y, linear.residual) if curves or few else linear


def fit_joint(population: Population, arm: Ints, arms: int, y: Floats) -> Joint:
    both = joined(population, arm, arms)
    fit = fit_baseline(both, describe(both.x[pilot_rows(both.x)]), y - both.weight @ y)
    return Joint(fit, population.x.shape[1], arms)


def joined(population: Population, arm: Ints, arms: int) -> Population:
    """The population with its arms (n,) among the covariates."""
    return replace(population, x=_with_arms(population.x, arm, arms))


def search(population: Population, y: Floats, residual: Floats, rounds: int) -> list[Term]:
    """The curves in the `residual` that a linear fit leaves of y (n, k)."""
    if not (covariates := describe(population.x)):
        return []
    covariates = by_strength(population, covariates, y - population.weight @ y)
    return find_curves(population, covariates, residual, rounds)


def curves_in(design: Floats, rows: Ints, y: Floats, weight: Floats, unit: Ints) -> list[Term]:
    """Those of y (rows, k) on some `rows` of a design, which starts with a constant."""
    some = pilot_rows(design[: len(rows)], SEARCHED_ROWS)
    rows, y = rows[some], y[some]
    design, root = design[rows], np.sqrt(weight[rows])[:, None]
    residual = y - design @ np.linalg.lstsq(root * design, root * y)[0]
    return search(Population.of(design[:, 1:], weight[rows], unit[rows]), y, residual, MAX_ROUNDS)


def by_strength(
    population: Population, covariates: Sequence[Covariate], y: Floats
) -> list[Covariate]:
    """The covariates whose lines say most about centred y (n, k), strongest first."""
    rows = pilot_rows(population.x)
    white = y[rows] @ whiten_rows(population, y).forward
    scores = term_scores(population.thinned(rows), line_terms(covariates), white)
    return [covariates[j] for j in strongest((scores**2).sum(1), MAX_LINES)]


def _ridge(
    population: Population, terms: Sequence[Term], y: Floats, unexplained: Floats
) -> Baseline:
    """One penalty per outcome factor, by marginal likelihood; `unexplained` sets the noise."""
    white = whiten_rows(population, unexplained)
    noise = measure_noise(population, (unexplained @ white.forward)[:, None])
    moments = measure(population, terms, y @ white.forward)
    values, axes = np.linalg.eigh(moments.correlation)
    axes, values = axes[:, values > 1e-8], values[values > 1e-8]
    scores = axes.T @ moments.scores / np.sqrt(values)[:, None]
    factors = np.linalg.eigh(scores.T @ scores)[1][:, ::-1]
    own, shared = noise.along(factors)
    pairs = moments.pairs @ axes**2
    variance = own.clip(1e-6) + np.outer(pairs, shared)
    rotated = scores @ factors

    # Factors were chosen for their large scores, so pure noise looks like this much signal.
    luck = (1 + np.sqrt(len(factors) / max(len(values), 1))) ** 2
    total = PRIOR_VARIANCES[:, None, None] * values[:, None] + variance * luck
    best = (np.log(total) + rotated**2 / total).sum(1).argmin(0)
    signal = np.outer(values, PRIOR_VARIANCES[best])
    kept = signal / (signal + variance)

    slopes = axes @ (kept * rotated / np.sqrt(values * population.size)[:, None])
    into, out = white.forward @ factors, factors.T @ white.back
    slopes = slopes @ out / moments.scale[:, None]
    residual = y - combine(terms, slopes, population.x) + moments.mean @ slopes

    def restoring(leverage: Floats) -> Floats:
        """A fit absorbs this share of any effect along with the noise; scaling up restores it."""
        leverage = leverage.clip(0, MAX_LEVERAGE)
        return (into * (leverage / (1 - leverage))) @ out

    residual += residual @ restoring(kept.sum(0) / population.size)
    if population.cluster is not None:
        means = population.cluster_totals(residual) / population.cluster_weight[:, None]
        residual += (means @ restoring(pairs @ kept / population.size))[population.cluster]
    count = max(len(values), 1)
    loadings = white.back.T @ spikes(scores.T @ scores / count, count) @ white.back
    return Baseline(residual, loadings, terms, slopes)


def _with_arms(x: Floats, arm: Ints, arms: int) -> Floats:
    return np.hstack([x, one_hot(arm, arms)[1:].T])
