"""Adjust a scorecard so that some cut-off nearly spends a budget.

Whole points leave large sets of households tied. A card that parts them well needs no lots.
"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product

import numpy as np

from rrpolicy.arrays import Floats, Ints
from rrpolicy.policy.allocation import allocate
from rrpolicy.policy.learners.scorecard import Question, Scorecard, round_thresholds
from rrpolicy.policy.limits import Limits
from rrpolicy.policy.lots import WORTH_LOTS

_ROUNDS = 2


def fitted_to_budget(card: Scorecard, gains: Floats, rows: Limits, spare: Ints) -> Scorecard:
    """`card` after the small changes that add most of `gains` (n, arms) within the budget.

    One more question may be asked, from the `spare` columns. The card is left as it is if lots
    would do better.
    """
    if not rows.spend_limit or not rows.uniform:
        return card
    unchanged, card = (
        card,
        replace(card, questions=(*card.questions, *_tie_breaker(gains, rows, spare))),
    )
    if not card.questions:
        return card
    first, limit, costs = card.questions[0], rows.spend_limit, np.array(rows.costs.fixed)
    places = round_thresholds(rows.x[:, first.column], rows.weight / rows.weight.sum())
    # Households that no version of the card can tell apart are pooled, which makes trials cheap.
    cell = np.searchsorted(places, rows.x[:, first.column])
    for question in card.questions:
        band = np.searchsorted(question.thresholds, rows.x[:, question.column])
        _, example, cell = np.unique(cell * len(question.points) + band, True, True)
    x, weight = rows.x[example], np.bincount(cell, rows.weight)
    totals = np.column_stack([np.bincount(cell, rows.weight * column) for column in gains.T])

    def outcome(version: Scorecard) -> tuple[float, bool]:
        found = allocate(version.points(x), costs, limit, weight, np.zeros(len(x)))
        spent = np.average(costs[found.arm], weights=weight) >= (1 - WORTH_LOTS) * limit
        gain = totals[np.arange(len(x)), found.arm].sum()
        return float(f"{gain:.9g}"), bool(spent or not found.price)

    for _ in range(_ROUNDS):
        if outcome(card)[1]:
            break
        card = max([card, *_versions(card, places)], key=lambda version: outcome(version)[0])
    gain, spent = outcome(card)
    by_lots = rows.weight @ (rows.share_out(unchanged.points(rows.x))[0] * gains.T).sum(axis=0)
    if by_lots > gain + WORTH_LOTS * abs(gain) * spent:
        return unchanged
    asked = tuple(question for question in card.questions if len(set(question.points)) > 1)
    return replace(card, questions=asked)


def _tie_breaker(gains: Floats, rows: Limits, spare: Ints) -> list[Question]:
    """A question worth no points yet: the spare one whose upper half differs most in gain."""
    share = rows.weight / rows.weight.sum()
    centred = (gains - share @ gains) * share[:, None]
    found = []
    for column in spare.tolist():
        answers = rows.x[:, column]
        if len(places := round_thresholds(answers, share)):
            middle = float(places[len(places) // 2])
            strength = round(float(np.abs((answers > middle) @ centred).max()), 12)
            found.append((strength, Question(column, (middle,), ((0,) * gains.shape[1],) * 2)))
    return [max(found, key=lambda pair: pair[0])[1]] if found else []


def _versions(card: Scorecard, places: Floats) -> Iterator[Scorecard]:
    """The card with one answer a point up or down, or one threshold of its first question moved."""

    def swapped(position: int, question: Question) -> Scorecard:
        questions = card.questions
        return replace(
            card, questions=(*questions[:position], question, *questions[position + 1 :])
        )

    for position, question in enumerate(card.questions):
        for band, arm, step in product(
            range(len(question.points)), range(1, len(card.base)), (1, -1)
        ):
            points = np.array(question.points)
            points[band, arm] += step
            if points.min() >= 0:
                yield swapped(
                    position, replace(question, points=tuple(map(tuple, points.tolist())))
                )
    first = card.questions[0]
    for moved, place in product(range(len(first.thresholds)), places.tolist()):
        thresholds = (*first.thresholds[:moved], place, *first.thresholds[moved + 1 :])
        if (np.diff(thresholds) > 0).all():
            yield swapped(0, replace(first, thresholds=thresholds))
