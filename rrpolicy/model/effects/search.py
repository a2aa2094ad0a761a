"""Fit straight lines first, then let curves and interactions compete where there are signs.

The fit is a spike-and-slab regression in which each slot holds at most one of several rival shapes.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import IntEnum

import numpy as np
from scipy.special import logsumexp

from rrpolicy.arrays import Floats
from rrpolicy.model.effects.curves import pair_scores, pilot_rows, strongest, term_scores
from rrpolicy.model.effects.moments import Moments, Population, measure
from rrpolicy.model.effects.prior import Evidence, Prior, refine, weigh
from rrpolicy.model.effects.terms import (
    BENDS,
    QUARTILES,
    Covariate,
    Term,
    combine,
    line_terms,
    products,
)

# Prior counts of lines, steps, hinges, squares, products of lines and products with steps.
SHAPE_COUNTS = np.array([1.5, 0.6, 0.5, 0.4, 1.0, 1.0])
# Prior counts of filled and of empty slots, by role.
FILLED, EMPTY = np.array([1.0, 0.2, 0.3]), np.array([1.5, 4.0, 10.0])
MAX_STEP = 0.9  # all terms move at once, and full steps can make correlated ones oscillate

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


class _Role(IntEnum):
    """Slots of one role share a learned chance of being filled."""

    MAIN = 0
    SECOND = 1  # a further shape of a covariate that already has a slot
    PAIR = 2


@dataclass(frozen=True)
class _Slot:
    """Rival terms, and the slopes (few, contrasts, d) so far of the first few of them.

    `odds` scales the chance of this slot against others of its role.
    """

    role: _Role
    terms: Sequence[Term]
    slopes: Floats
    odds: float = 1.0


@dataclass(frozen=True)
class Posterior:
    """Mean `slopes` (terms, contrasts, d) in z-score units, and each slot's chance of a term."""

    slopes: Floats
    slots: list[_Slot]
    inclusion: Floats
    prior: Prior


@dataclass(frozen=True)
class Found:
    """The terms considered, their moments and their posterior."""

    terms: list[Term]
    moments: Moments
    posterior: Posterior


@dataclass(frozen=True)
class _Signs:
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
        scores = term_scores(pilot, line_terms(covariates), flat[rows])
        covariates = [covariates[j] for j in strongest(_support(prior, scores), MAX_LINES)]

    lines = line_terms(covariates)
    moments = measure(population, lines, flat)
    ridge = np.linalg.solve(moments.correlation + 0.3 * np.eye(len(lines)), moments.scores)
    slots = [
        _Slot(_Role.MAIN, [line], slope.reshape(1, *layout))
        for line, slope in zip(lines, ridge, strict=True)
    ]
    found = Found(lines, moments, _solve(slots, moments, prior, offered, LINEAR_ROUNDS))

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
            empty = slots[0].slopes[:0]
            slots += [_Slot(_Role.PAIR, [term], empty, LIKELY_ODDS) for term in likely]
        terms = _distinct_terms(slots)
        moments = measure(population, terms, flat)
        found = Found(terms, moments, _solve(slots, moments, posterior.prior, offered, ROUNDS))
    return found


def _support(prior: Prior, scores: Floats) -> Floats:
    """Log Bayes factors of terms with scores (terms, contrasts * d), ignoring clusters."""
    shaped = scores.reshape(len(scores), *prior.basis.signal.shape)
    evidence = Evidence(shaped, np.ones(len(scores)), np.zeros(len(scores)))
    return logsumexp(weigh(prior.basis, evidence)[0], axis=0)


def _look(
    pilot: Population, covariates: Sequence[Covariate], residual: Floats, posterior: Posterior
) -> _Signs:
    """Screen what the fit left over for curves and interactions."""
    prior, inclusion = posterior.prior, posterior.inclusion[: len(covariates)]
    probes = [c.probes for c in covariates]
    owner = np.repeat(np.arange(len(covariates)), [len(terms) for terms in probes])
    scores = term_scores(pilot, [term for terms in probes for term in terms], residual)
    bend = np.full(len(covariates), -np.inf)
    np.maximum.at(bend, owner, _support(prior, scores))

    paired = strongest(inclusion, MAX_PAIRED)
    if len(paired) < 2:
        return _Signs(bend, [], np.zeros(0), np.zeros(0))
    basis = prior.basis
    best = np.argsort(-basis.signal.ravel())[:SCREENED_DIRECTIONS]
    arm, outcome = np.unravel_index(best, basis.signal.shape)
    directions = (basis.arm_axes[:, None, arm] * basis.axes[:, outcome]).reshape(-1, len(best))
    pairs, scores = pair_scores(pilot, [covariates[j] for j in paired], residual @ directions)
    support = _support(prior, scores @ directions.T)
    # Covariates that matter alone are likelier to matter together.
    odds = (0.25 + inclusion[paired])[pairs].prod(1)
    odds /= odds.mean()
    chosen = strongest(support + np.log(odds), MAX_PAIRS)
    return _Signs(bend, np.sort(paired[pairs[chosen]]).tolist(), odds[chosen], support[chosen])


def _widen(
    covariates: Sequence[Covariate], posterior: Posterior, signs: _Signs, least: float
) -> list[_Slot]:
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
    slots += [_Slot(_Role.SECOND, slots[j].terms, empty) for j in curved[:2]]
    for place, (i, j) in enumerate(signs.pairs):
        if signs.pair_support[place] > least:
            knots = PAIR_KNOTS[place] if place < len(PAIR_KNOTS) else ()
            terms = products(covariates[i], covariates[j], knots)
            slots.append(_Slot(_Role.PAIR, terms, empty, signs.pair_odds[place]))
    return slots


def _solve(
    slots: Sequence[_Slot], moments: Moments, prior: Prior, offered: Floats, rounds: int
) -> Posterior:
    """Mean-field posterior, with all slots updated at once so that their order cannot matter.

    `moments` are those of `_distinct_terms(slots)`. `offered` counts the slots of each role before
    screening.
    """
    position = {term: j for j, term in enumerate(_distinct_terms(slots))}
    term = np.array([position[t] for slot in slots for t in slot.terms])
    owner = np.repeat(np.arange(len(slots)), [len(slot.terms) for slot in slots])
    first = np.flatnonzero(np.diff(owner, prepend=-1))
    role, odds = np.array([s.role for s in slots]), np.log([s.odds for s in slots])
    shape = np.array([_shape(t, slot.terms[0]) for slot in slots for t in slot.terms])
    group = owner * len(SHAPE_COUNTS) + shape
    siblings = np.bincount(group)[group]

    correlation = moments.correlation[term][:, term]
    within = np.where(owner[:, None] == owner, correlation, 0)
    between = correlation - within
    scores, own, pairs = moments.scores[term], moments.own[term], moments.pairs[term]
    layout = (len(term), *prior.basis.signal.shape)
    slopes = np.zeros_like(scores)
    for start, slot in zip(first, slots, strict=True):
        slopes.reshape(layout)[start : start + len(slot.slopes)] = slot.slopes
    rest = scores - between @ slopes
    waiting = np.array([s.role == _Role.SECOND and not len(s.slopes) for s in slots])[owner]
    rate, counts = FILLED / (FILLED + EMPTY + offered * (np.arange(3) != _Role.MAIN)), SHAPE_COUNTS

    for turn in range(rounds):
        evidence = Evidence(rest.reshape(layout), own, pairs)
        log, means = weigh(prior.basis, evidence)
        share = counts[shape] / siblings
        log += np.log(share / np.add.reduceat(share, first)[owner])
        log += (np.log(rate / (1 - rate))[role] + odds)[owner]
        top = np.maximum.reduceat(log.max(0), first).clip(0)
        belief = np.exp(log - top[owner])
        belief /= (np.add.reduceat(belief.sum(0), first) + np.exp(-top))[owner]
        if turn < 3:  # first shapes settle before second ones may join them
            belief[:, waiting] = 0
        target = prior.basis.leave(np.einsum("st,stad->tad", belief, means))

        change = target.reshape(slopes.shape) - slopes
        spill = between @ change
        alone, overlap = np.vdot(change, within @ change), np.vdot(change, spill)
        step = MAX_STEP * alone / (alone + max(overlap, 0) + 1e-300)
        slopes += step * change
        rest = rest - step * spill

        chance = belief.sum(0)
        filled = np.bincount(role[owner], chance, len(_Role))
        rate = (filled + FILLED) / (np.maximum(offered, filled) + FILLED + EMPTY)
        counts = SHAPE_COUNTS + np.bincount(shape, chance, len(SHAPE_COUNTS))
        if turn % 2 == 0 and turn < rounds - 3:
            prior = refine(prior, evidence, belief)

    total = np.zeros_like(moments.scores)
    np.add.at(total, term, slopes)
    parts = np.split(slopes.reshape(layout), first[1:])
    fitted = [replace(slot, slopes=part) for slot, part in zip(slots, parts, strict=True)]
    return Posterior(total.reshape(-1, *layout[1:]), fitted, np.add.reduceat(chance, first), prior)


def _distinct_terms(slots: Sequence[_Slot]) -> list[Term]:
    """The slots' terms, once each, in order of appearance."""
    return list(dict.fromkeys(term for slot in slots for term in slot.terms))


def _shape(term: Term, plain: Term) -> int:
    """The term's place in SHAPE_COUNTS, given the first term of its slot."""
    one, *others = term.pieces
    if others:
        return 3 if one == others[0] else 4 if term is plain else 5
    return 0 if term is plain else 1 if one.kind == "step" else 2
