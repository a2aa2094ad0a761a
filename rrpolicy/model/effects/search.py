"""Fit straight lines first, then let curves and interactions compete where there are signs."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.special import logsumexp

from rrpolicy.arrays import Floats
from rrpolicy.model.effects.dictionary import Covariate, products
from rrpolicy.model.effects.moments import Moments, Sample, measure
from rrpolicy.model.effects.posterior import Posterior, Role, Slot, distinct_terms, solve
from rrpolicy.model.effects.prior import Evidence, Prior, weigh
from rrpolicy.model.effects.screening import pair_scores, pilot_rows, strongest, term_scores
from rrpolicy.model.effects.terms import Term, combine

MAX_LINES = 200
MAX_CURVED = 6
MAX_TWICE_CURVED = 3
MAX_PAIRED = 40
MAX_PAIRS = 12
MAX_STEPPED_PAIRS = 3
SCREENED_DIRECTIONS = 6
ROUNDS = (14, 18)


@dataclass(frozen=True)
class Found:
    """The terms considered, their moments and their posterior."""

    terms: list[Term]
    moments: Moments
    posterior: Posterior


def search(
    sample: Sample, covariates: Sequence[Covariate], response: Floats, prior: Prior
) -> Found:
    """Regress a centred, whitened response (n, contrasts, d) on the covariates."""
    flat, layout = response.reshape(len(response), -1), response.shape[1:]
    rows = pilot_rows(sample.x)
    pilot, count = sample.thinned(rows), len(covariates)
    offered = np.array([count, min(count, MAX_CURVED), count * (count - 1) / 2])
    if count > MAX_LINES:
        scores = term_scores(pilot, [Term((c.line,)) for c in covariates], flat[rows])
        covariates = [covariates[j] for j in strongest(_support(prior, scores), MAX_LINES)]

    lines = [Term((c.line,)) for c in covariates]
    moments = measure(sample, lines, flat)
    ridge = np.linalg.solve(moments.correlation + 0.3 * np.eye(len(lines)), moments.scores)
    slots = [Slot(Role.MAIN, [line]) for line in lines]
    linear = solve(slots, moments, prior, ridge.reshape(-1, *layout), offered, ROUNDS[0])

    slopes = linear.slopes.reshape(len(lines), -1) / (moments.scale * np.sqrt(sample.size))[:, None]
    residual = flat[rows] - combine(lines, slopes, pilot.x)
    slots = _widen(pilot, covariates, residual, linear)
    terms = distinct_terms(slots)
    moments = measure(sample, terms, flat)
    start = np.zeros((len(slots), *layout))
    start[: len(lines)] = linear.slopes
    return Found(terms, moments, solve(slots, moments, linear.prior, start, offered, ROUNDS[1]))


def _support(prior: Prior, scores: Floats) -> Floats:
    """Log Bayes factors of terms with scores (terms, contrasts * d), ignoring clusters."""
    shaped = scores.reshape(len(scores), *prior.frame.signal.shape)
    evidence = Evidence(shaped, np.ones(len(scores)), np.zeros(len(scores)))
    return logsumexp(weigh(prior.frame, evidence)[0], axis=0)


def _widen(
    pilot: Sample, covariates: Sequence[Covariate], residual: Floats, linear: Posterior
) -> list[Slot]:
    """A main slot for each covariate in order, then slots for second shapes and for pairs."""
    prior = linear.prior
    probes = [c.probes() for c in covariates]
    owner = np.repeat(np.arange(len(covariates)), [len(terms) for terms in probes])
    # What a line leaves of a step is a faint pattern, so it is magnified before it is judged.
    scores = term_scores(pilot, [term for terms in probes for term in terms], residual)
    bend = np.full(len(covariates), -np.inf)
    np.maximum.at(bend, owner, _support(prior, scores))
    promise = bend + np.log1p((linear.slopes**2).sum((1, 2))) + 2 * linear.inclusion
    curves = {j: covariates[j].curves() for j in strongest(promise, MAX_CURVED).tolist()}
    mains = [[Term((c.line,)), *curves.get(j, [])] for j, c in enumerate(covariates)]
    slots = [Slot(Role.MAIN, terms) for terms in mains]
    slots += [Slot(Role.SECOND, mains[j]) for j in strongest(promise, MAX_TWICE_CURVED)]

    paired = strongest(linear.inclusion, MAX_PAIRED)
    if len(paired) < 2:
        return slots
    frame = prior.frame
    best = np.argsort(-frame.signal.ravel())[:SCREENED_DIRECTIONS]
    arm, outcome = np.unravel_index(best, frame.signal.shape)
    directions = np.einsum("af,df->adf", frame.arm_axes[:, arm], frame.axes[:, outcome])
    directions = directions.reshape(-1, len(best))
    if residual.shape[1] <= 2 * SCREENED_DIRECTIONS:
        directions = np.eye(residual.shape[1])
    pairs, scores = pair_scores(pilot, [covariates[j] for j in paired], residual @ directions)
    # Covariates that matter alone are likelier to matter together.
    odds = (0.25 + linear.inclusion[paired])[pairs].prod(1)
    odds /= odds.mean()
    chosen = strongest(_support(prior, scores @ directions.T) + np.log(odds), MAX_PAIRS)
    for place, j in enumerate(chosen):
        terms = products(*(covariates[i] for i in paired[pairs[j]]))
        slots.append(Slot(Role.PAIR, terms if place < MAX_STEPPED_PAIRS else terms[:1], odds[j]))
    return slots
