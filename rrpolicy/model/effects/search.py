"""Fit straight lines first, then let curves and interactions compete where there are signs."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy.special import logsumexp

from rrpolicy.arrays import Floats
from rrpolicy.model.effects.dictionary import BENDS, QUARTILES, Covariate, products
from rrpolicy.model.effects.moments import Moments, Population, measure
from rrpolicy.model.effects.posterior import Posterior, Role, Slot, distinct_terms, solve
from rrpolicy.model.effects.prior import Evidence, Prior, weigh
from rrpolicy.model.effects.screening import pair_scores, pilot_rows, strongest, term_scores
from rrpolicy.model.effects.terms import Term, combine

MAX_LINES = 200
MAX_CURVED = 5
MAX_PAIRED = 40
MAX_PAIRS = 10
PAIR_KNOTS = (BENDS, QUARTILES)  # for the likeliest pairs; the rest multiply their lines only
SCREENED_DIRECTIONS = 12
LINEAR_ROUNDS, ROUNDS = 14, 14
EXTRA_PASSES = 3
STRONG = 100.0  # a fit's squared z-score beyond which it may hide weaker patterns
CLEAR = 7.0  # the log Bayes factor that earns another pass
LIKELY_ODDS = 30.0  # against a pair picked blind, for a term that another fit has already found


@dataclass(frozen=True)
class Found:
    """The terms considered, their moments and their posterior."""

    terms: list[Term]
    moments: Moments
    posterior: Posterior


@dataclass(frozen=True)
class Signs:
    """Log Bayes factors for a curve in each covariate, and the likeliest pairs, best first."""

    bend: Floats
    pairs: list[list[int]]
    pair_odds: Floats
    pair_support: Floats


def search(
    population: Population,
    covariates: Sequence[Covariate],
    response: Floats,
    prior: Prior,
    likely: Sequence[Term],
) -> Found:
    """Regress a centred, whitened response (n, contrasts, d) on the covariates. The `likely`
    terms need no screening."""
    flat, layout = response.reshape(len(response), -1), response.shape[1:]
    rows = pilot_rows(population.x)
    pilot, count = population.thinned(rows), len(covariates)
    offered = np.array([count, count, count * (count - 1) / 2])
    columns = {c.column for c in covariates}
    likely = [term for term in likely if all(p.column in columns for p in term.pieces)]
    if count > MAX_LINES:
        scores = term_scores(pilot, [Term((c.line,)) for c in covariates], flat[rows])
        covariates = [covariates[j] for j in strongest(_support(prior, scores), MAX_LINES)]

    lines = [Term((c.line,)) for c in covariates]
    moments = measure(population, lines, flat)
    ridge = np.linalg.solve(moments.correlation + 0.3 * np.eye(len(lines)), moments.scores)
    slots = [
        Slot(Role.MAIN, [line], slope.reshape(1, *layout))
        for line, slope in zip(lines, ridge, strict=True)
    ]
    found = Found(lines, moments, solve(slots, moments, prior, offered, LINEAR_ROUNDS))

    for extra in range(1 + EXTRA_PASSES):
        posterior = found.posterior
        slopes = posterior.slopes.reshape(len(found.terms), -1)
        if extra and np.vdot(slopes, found.moments.correlation @ slopes) < STRONG:
            break
        slopes = slopes / (found.moments.scale * np.sqrt(population.size))[:, None]
        residual = flat[rows] - combine(found.terms, slopes, pilot.x)
        signs = _look(pilot, covariates, residual, posterior)
        if extra and max(signs.bend.max(), signs.pair_support.max(initial=0)) < CLEAR:
            break
        slots = _widen(covariates, posterior, signs, CLEAR / 2 if extra else -np.inf)
        if not extra:
            slots += [Slot(Role.PAIR, [term], slots[0].slopes[:0], LIKELY_ODDS) for term in likely]
        terms = distinct_terms(slots)
        moments = measure(population, terms, flat)
        found = Found(terms, moments, solve(slots, moments, posterior.prior, offered, ROUNDS))
    return found


def _support(prior: Prior, scores: Floats) -> Floats:
    """Log Bayes factors of terms with scores (terms, contrasts * d), ignoring clusters."""
    shaped = scores.reshape(len(scores), *prior.frame.signal.shape)
    evidence = Evidence(shaped, np.ones(len(scores)), np.zeros(len(scores)))
    return logsumexp(weigh(prior.frame, evidence)[0], axis=0)


def _look(
    pilot: Population, covariates: Sequence[Covariate], residual: Floats, posterior: Posterior
) -> Signs:
    """Screen what the fit left over for curves and interactions."""
    prior, inclusion = posterior.prior, posterior.inclusion[: len(covariates)]
    probes = [c.probes for c in covariates]
    owner = np.repeat(np.arange(len(covariates)), [len(terms) for terms in probes])
    scores = term_scores(pilot, [term for terms in probes for term in terms], residual)
    bend = np.full(len(covariates), -np.inf)
    np.maximum.at(bend, owner, _support(prior, scores))

    paired = strongest(inclusion, MAX_PAIRED)
    if len(paired) < 2:
        return Signs(bend, [], np.zeros(0), np.zeros(0))
    frame = prior.frame
    best = np.argsort(-frame.signal.ravel())[:SCREENED_DIRECTIONS]
    arm, outcome = np.unravel_index(best, frame.signal.shape)
    directions = (frame.arm_axes[:, None, arm] * frame.axes[:, outcome]).reshape(-1, len(best))
    pairs, scores = pair_scores(pilot, [covariates[j] for j in paired], residual @ directions)
    support = _support(prior, scores @ directions.T)
    # Covariates that matter alone are likelier to matter together.
    odds = (0.25 + inclusion[paired])[pairs].prod(1)
    odds /= odds.mean()
    chosen = strongest(support + np.log(odds), MAX_PAIRS)
    return Signs(bend, np.sort(paired[pairs[chosen]]).tolist(), odds[chosen], support[chosen])


def _widen(
    covariates: Sequence[Covariate], posterior: Posterior, signs: Signs, least: float
) -> list[Slot]:
    """The slots still in use, the covariates' own first, with more for signs above `least`."""
    count, slots = len(covariates), list(posterior.slots)
    slots[count:] = [s for j, s in enumerate(slots) if j >= count and posterior.inclusion[j] > 0.01]
    # A strong line may be a step in disguise, so its covariate is looked at more closely.
    size = np.array([(slot.slopes**2).sum() for slot in slots[:count]])
    promise = signs.bend + np.log1p(size) + 2 * posterior.inclusion[:count]
    curved = strongest(np.where(signs.bend > least, promise, -np.inf), MAX_CURVED).tolist()
    parents = signs.pairs[0] if signs.pairs and signs.pair_support[0] > CLEAR / 2 else ()
    empty = slots[0].slopes[:0]
    for j in {*curved, *parents}:
        if len(slots[j].terms) == 1:
            slots[j] = replace(slots[j], terms=[*slots[j].terms, *covariates[j].curves()])
    slots += [Slot(Role.SECOND, slots[j].terms, empty) for j in curved[:2]]
    for place, (i, j) in enumerate(signs.pairs):
        if signs.pair_support[place] > least:
            knots = PAIR_KNOTS[place] if place < len(PAIR_KNOTS) else ()
            terms = products(covariates[i], covariates[j], knots)
            slots.append(Slot(Role.PAIR, terms, empty, signs.pair_odds[place]))
    return slots
