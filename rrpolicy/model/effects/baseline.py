"""What the covariates say about the outcomes whatever the arm: noise to remove, and a hint."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.special import chdtri

from rrpolicy.arrays import Floats
from rrpolicy.model.effects.dictionary import BENDS, Covariate
from rrpolicy.model.effects.moments import Sample, measure, measure_noise
from rrpolicy.model.effects.outcomes import spikes, whiten_rows
from rrpolicy.model.effects.screening import pair_scores, pilot_rows, strongest, term_scores
from rrpolicy.model.effects.terms import Term, combine

MAX_LINES = 400
MAX_PAIRED = 40
MAX_CURVES = 30
MAX_PAIRS = 20
SCREENED_FACTORS = 3
PRIOR_VARIANCES = np.geomspace(1e-3, 1e7, 41)


@dataclass(frozen=True)
class Baseline:
    """Centred `residual` (n, k), and the covariance (k, k) of the clearly predictable part.

    `factors` (k, few) are the best predicted combinations of outcomes, and `cluster_leverage` is
    the share of the variation between clusters that the fit used up.
    """

    residual: Floats
    loadings: Floats
    factors: Floats
    cluster_leverage: float


def fit_baseline(sample: Sample, covariates: Sequence[Covariate], y: Floats) -> Baseline:
    """Ridge regression of centred y (n, k) on lines, and on the curves that clearly matter."""
    k = y.shape[1]
    if not covariates or not y.any():
        return Baseline(y, np.zeros((k, k)), np.zeros((k, 0)), 0.0)
    rows = pilot_rows(sample.x)
    pilot = sample.thinned(rows)
    lines = [Term((c.line,)) for c in covariates]
    if len(lines) > MAX_PAIRED:
        white = y[rows] @ whiten_rows(sample, y).forward
        order = strongest((term_scores(pilot, lines, white) ** 2).sum(1), MAX_LINES)
        covariates, lines = [covariates[j] for j in order], [lines[j] for j in order]
    linear = _ridge(sample, lines, y, y)
    residual = linear.residual[rows] @ linear.factors
    curves = _clear_curves(pilot, covariates, residual / _spread(pilot, residual))
    return _ridge(sample, lines + curves, y, linear.residual) if curves else linear


def _spread(sample: Sample, values: Floats) -> Floats:
    return np.sqrt(sample.weight @ values**2).clip(1e-12)


def _clear_curves(pilot: Sample, covariates: Sequence[Covariate], residual: Floats) -> list[Term]:
    """Curves and products that explain more of the residual than luck would."""

    def clear(scores: Floats, most: int) -> list[int]:
        floor = chdtri(residual.shape[1], 0.05 / max(len(scores), 1))
        return strongest((scores**2).sum(1), most, floor).tolist()

    probes = [term for covariate in covariates for term in covariate.probes]
    found = [probes[j] for j in clear(term_scores(pilot, probes, residual), MAX_CURVES)]
    bent = list(dict.fromkeys(term.pieces[0].column for term in found))[:4]
    hinges = [hinge for c in covariates if c.column in bent for hinge in c.hinges(BENDS)[::2]]
    pairs, scores = pair_scores(pilot, covariates[:MAX_PAIRED], residual)
    paired = [tuple(covariates[j].line for j in pair) for pair in pairs[clear(scores, MAX_PAIRS)]]
    return found + [Term((hinge,)) for hinge in hinges] + [Term(pieces) for pieces in paired]


def _ridge(sample: Sample, terms: Sequence[Term], y: Floats, unexplained: Floats) -> Baseline:
    """One penalty per outcome factor, by marginal likelihood; `unexplained` sets the noise."""
    white = whiten_rows(sample, unexplained)
    noise = measure_noise(sample, (unexplained @ white.forward)[:, None])
    moments = measure(sample, terms, y @ white.forward)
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

    slopes = axes @ (kept * rotated / np.sqrt(values * sample.size)[:, None])
    slopes = slopes @ factors.T @ white.back / moments.scale[:, None]
    residual = y - combine(terms, slopes, sample.x) + moments.mean @ slopes
    # A fit absorbs this share of any effect along with the noise; scaling up restores it.
    leverage = (kept.sum(0) / sample.size).clip(0, 0.5)
    residual += residual @ (
        (white.forward @ factors * (leverage / (1 - leverage))) @ factors.T @ white.back
    )
    count = max(len(values), 1)
    loadings = white.back.T @ spikes(scores.T @ scores / count, count) @ white.back
    between = float(pairs @ kept[:, 0] / sample.size)
    return Baseline(residual, loadings, white.forward @ factors[:, :SCREENED_FACTORS], between)
