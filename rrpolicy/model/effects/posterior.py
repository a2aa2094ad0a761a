"""Spike-and-slab regression in which each slot holds at most one of several rival shapes."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import IntEnum

import numpy as np

from rrpolicy.arrays import Floats
from rrpolicy.model.effects.moments import Moments
from rrpolicy.model.effects.prior import Evidence, Prior, refine, weigh
from rrpolicy.model.effects.terms import Term


class Role(IntEnum):
    """Slots of one role share a learned chance of being filled."""

    MAIN = 0
    SECOND = 1  # a further shape of a covariate that already has a slot
    PAIR = 2


@dataclass(frozen=True)
class Slot:
    """Rival terms, and the slopes (few, contrasts, d) so far of the first few of them.

    `odds` scales the chance of this slot against others of its role.
    """

    role: Role
    terms: Sequence[Term]
    slopes: Floats
    odds: float = 1.0


@dataclass(frozen=True)
class Posterior:
    """Mean `slopes` (terms, contrasts, d) in z-score units, and each slot's chance of a term."""

    slopes: Floats
    slots: list[Slot]
    inclusion: Floats
    prior: Prior


# Prior counts of lines, steps, hinges, squares, products of lines and products with steps.
SHAPE_COUNTS = np.array([1.5, 0.6, 0.5, 0.4, 1.0, 1.0])
# Prior counts of filled and of empty slots, by role.
FILLED, EMPTY = np.array([1.0, 0.2, 0.3]), np.array([1.5, 4.0, 10.0])
MAX_STEP = 0.9  # all terms move at once, and full steps can make correlated ones oscillate


def distinct_terms(slots: Sequence[Slot]) -> list[Term]:
    """The slots' terms, once each, in order of appearance."""
    return list(dict.fromkeys(term for slot in slots for term in slot.terms))


def solve(
    slots: Sequence[Slot],
    moments: Moments,
    prior: Prior,
    offered: Floats,
    rounds: int,
) -> Posterior:
    """Mean-field posterior, with all slots updated at once so that their order cannot matter.

    `moments` are those of `distinct_terms(slots)`. `offered` counts the slots of each role before
    screening.
    """
    position = {term: j for j, term in enumerate(distinct_terms(slots))}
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
    layout = (len(term), *prior.frame.signal.shape)
    slopes = np.zeros_like(scores)
    for start, slot in zip(first, slots, strict=True):
        slopes.reshape(layout)[start : start + len(slot.slopes)] = slot.slopes
    rest = scores - between @ slopes
    waiting = np.array([s.role == Role.SECOND and not len(s.slopes) for s in slots])[owner]
    rate, counts = FILLED / (FILLED + EMPTY + offered * (np.arange(3) != Role.MAIN)), SHAPE_COUNTS

    for turn in range(rounds):
        evidence = Evidence(rest.reshape(layout), own, pairs)
        log, means = weigh(prior.frame, evidence)
        share = counts[shape] / siblings
        log += np.log(share / np.add.reduceat(share, first)[owner])
        log += (np.log(rate / (1 - rate))[role] + odds)[owner]
        top = np.maximum.reduceat(log.max(0), first).clip(0)
        belief = np.exp(log - top[owner])
        belief /= (np.add.reduceat(belief.sum(0), first) + np.exp(-top))[owner]
        if turn < 3:  # first shapes settle before second ones may join them
            belief[:, waiting] = 0
        target = prior.frame.leave(np.einsum("st,stad->tad", belief, means))

        change = target.reshape(slopes.shape) - slopes
        spill = between @ change
        alone, overlap = np.vdot(change, within @ change), np.vdot(change, spill)
        step = MAX_STEP * alone / (alone + max(overlap, 0) + 1e-300)
        slopes += step * change
        rest = rest - step * spill

        chance = belief.sum(0)
        filled = np.bincount(role[owner], chance, len(Role))
        rate = (filled + FILLED) / (np.maximum(offered, filled) + FILLED + EMPTY)
        counts = SHAPE_COUNTS + np.bincount(shape, chance, len(SHAPE_COUNTS))
        if turn % 2 == 0 and turn < rounds - 3:
            prior = refine(prior, evidence, belief)

    total = np.zeros_like(moments.scores)
    np.add.at(total, term, slopes)
    parts = np.split(slopes.reshape(layout), first[1:])
    fitted = [replace(slot, slopes=part) for slot, part in zip(slots, parts, strict=True)]
    return Posterior(total.reshape(-1, *layout[1:]), fitted, np.add.reduceat(chance, first), prior)


def _shape(term: Term, plain: Term) -> int:
    """The term's place in SHAPE_COUNTS, given the first term of its slot."""
    one, *others = term.pieces
    if others:
        return 3 if one == others[0] else 4 if term is plain else 5
    return 0 if term is plain else 1 if one.kind == "step" else 2
