"""What the covariates say about the outcomes whatever the arm: noise to remove, and a hint."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import compress

import numpy as np
from scipy.special import chdtri

from rrpolicy.arrays import Floats
from rrpolicy.model.effects.dictionary import BENDS, Covariate
from rrpolicy.model.effects.moments import Population, measure, measure_noise
from rrpolicy.model.effects.outcomes import spikes, whiten_rows
from rrpolicy.model.effects.screening import pair_scores, pilot_rows, strongest, term_scores
from rrpolicy.model.effects.terms import Term, combine

MAX_LINES = 400
MAX_PAIRED = 40
MAX_CURVES = 30
MAX_PAIRS = 20
SCREENED_FACTORS = 3
MAX_LEVERAGE = 0.6  # near 1, restoring what a fit absorbed would magnify noise without limit
CLUSTERED_FALSE_ALARM = 1e-4  # per term, of the hundreds screened
PRIOR_VARIANCES = np.geomspace(1e-3, 1e7, 41)


@dataclass(frozen=True)
class Baseline:
    """Centred `residual` (n, k), and the covariance (k, k) of the clearly predictable part.

    `factors` (k, few) are the best predicted combinations of outcomes.
    """

    residual: Floats
    loadings: Floats
    factors: Floats


def fit_baseline(population: Population, covariates: Sequence[Covariate], y: Floats) -> Baseline:
    """Ridge regression of centred y (n, k) on lines, and on the curves that clearly matter."""
    k = y.shape[1]
    if not covariates or not y.any():
        return Baseline(y, np.zeros((k, k)), np.zeros((k, 0)))
    rows = pilot_rows(population.x)
    pilot = population.thinned(rows)
    lines = [Term((c.line,)) for c in covariates]
    if len(lines) > MAX_PAIRED:
        white = y[rows] @ whiten_rows(population, y).forward
        order = strongest((term_scores(pilot, lines, white) ** 2).sum(1), MAX_LINES)
        covariates, lines = [covariates[j] for j in order], [lines[j] for j in order]
    linear = _ridge(population, lines, y, y)
    residual = linear.residual @ linear.factors
    residual /= np.sqrt(population.weight @ residual**2).clip(1e-12)
    curves = _clear_curves(pilot, covariates, residual[rows])
    if curves and population.cluster is not None:
        curves = _beyond_cluster_shocks(population, curves, residual)
    # The first fit took all of y for noise, which matters when there are few independent units.
    few = population.size / (1 + population.pairs) < 20 * len(lines)
    return _ridge(population, lines + curves, y, linear.residual) if curves or few else linear


def _beyond_cluster_shocks(
    population: Population, terms: list[Term], residual: Floats
) -> list[Term]:
    """The terms that still stand out once rows of a cluster are not counted as independent."""
    moments, noise = (
        measure(population, terms, residual),
        measure_noise(population, residual[:, None]),
    )
    variance = moments.own[:, None] * (1 + np.outer(moments.pairs, np.diag(noise.shared)))
    clear = (moments.scores**2 / variance).sum(1) > chdtri(residual.shape[1], CLUSTERED_FALSE_ALARM)
    return list(compress(terms, clear))


def _clear_curves(
    pilot: Population, covariates: Sequence[Covariate], residual: Floats
) -> list[Term]:
    """Curves and products that explain more of the residual than luck would."""

    def clear(scores: Floats, most: int) -> list[int]:
        least = chdtri(residual.shape[1], 0.05 / max(len(scores), 1))
        return strongest((scores**2).sum(1), most, least).tolist()

    probes = [term for covariate in covariates for term in covariate.probes]
    found = [probes[j] for j in clear(term_scores(pilot, probes, residual), MAX_CURVES)]
    bent = list(dict.fromkeys(term.pieces[0].column for term in found))[:4]
    hinges = [hinge for c in covariates if c.column in bent for hinge in c.hinges(BENDS)[::2]]
    pairs, scores = pair_scores(pilot, covariates[:MAX_PAIRED], residual)
    paired = [tuple(covariates[j].line for j in pair) for pair in pairs[clear(scores, MAX_PAIRS)]]
    return found + [Term((hinge,)) for hinge in hinges] + [Term(pieces) for pieces in paired]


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
    return Baseline(residual, loadings, into[:, :SCREENED_FACTORS])
