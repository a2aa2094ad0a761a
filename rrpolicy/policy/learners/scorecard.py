"""A points scorecard: a few banded questions whose points add up to the predicted gain.

Questions are chosen one at a time by weighted least squares, each is reconsidered given the others,
and the fitted steps are then rounded to whole points.
"""

import math
from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal
from itertools import count, pairwise, product

import numpy as np

from rrpolicy.arrays import Floats, Ints
from rrpolicy.policy.allocation import allocate
from rrpolicy.policy.decision import Question, Scorecard
from rrpolicy.policy.folds import Fold
from rrpolicy.policy.limits import Limits
from rrpolicy.policy.lots import WORTH_LOTS

MOST_POINTS = 10
MOST_BANDS = 4
_CANDIDATE_THRESHOLDS = 20
# A further band must explain this share of the variance of the gains to be worth asking about.
_WORTH_A_BAND = 0.002
# Digits kept when comparing sums, so that their order of addition cannot settle a tie.
_DIGITS = 9
_CHANGES_FOR_BUDGET = 2


def learn_scorecard(fold: Fold, mixing: Floats, questions: int) -> Scorecard:
    rows, allowed = fold.training_limits(), fold.system.allowed
    gains = fold.formula(mixing).points(rows.x)
    card = fit_scorecard(rows.x, gains, rows.weight, allowed, questions)
    spare = np.setdiff1d(allowed, [question.column for question in card.questions])
    has_room = len(card.questions) < questions
    return fitted_to_budget(card, gains, rows, spare if has_room else spare[:0])


def fit_scorecard(
    x: Floats, gains: Floats, weight: Floats, allowed: Ints, questions: int = 5
) -> Scorecard:
    """Approximate `gains` (rows, arms) from at most `questions` of the `allowed` columns of `x`."""
    share = weight / weight.sum()
    thresholds = {
        column: round_thresholds(x[:, column], share)
        for column in sorted({int(column) for column in allowed})
    }
    bins = {
        column: np.searchsorted(candidates, x[:, column]).astype(np.int8)
        for column, candidates in thresholds.items()
        if len(candidates)
    }
    cuts = _select(bins, gains, share, questions)
    steps = _fit_steps(bins, cuts, gains, share)

    widest = max((np.ptp(step, axis=0).max() for step in steps.values()), default=0.0)
    unit = float(f"{(widest or np.abs(share @ gains).max() or 1.0) / MOST_POINTS:.3g}")
    asked = [_question(c, thresholds[c][cuts[c]], step / unit) for c, step in steps.items()]
    kept = tuple(question for question in asked if question.thresholds)
    points = Scorecard(kept, (0,) * gains.shape[1], unit).points(x)
    return Scorecard(kept, _base(points, gains / unit, share), unit)


def round_thresholds(answers: Floats, share: Floats) -> Floats:
    """The roundest number between each quantile and the next."""
    values, index = np.unique(answers, return_inverse=True)
    if len(values) > _CANDIDATE_THRESHOLDS + 1:
        below = np.bincount(index, share).cumsum().round(_DIGITS)
        levels = np.arange(_CANDIDATE_THRESHOLDS) / _CANDIDATE_THRESHOLDS
        values = np.unique(np.append(values[np.searchsorted(below, levels)], values[-1]))
    return np.array([roundest(low, high) for low, high in pairwise(values.tolist())])


def roundest(low: float, high: float) -> float:
    """The number from `low` up to but excluding `high` that takes the fewest digits to write."""
    start = Decimal(repr(low))
    steps = (
        Decimal(lead).scaleb(power)
        for power in count(Decimal(max(-low, high)).adjusted() + 1, -1)
        for lead in (5, 1)
    )
    multiples = (float(math.ceil(start / step) * step) for step in steps)
    return next(multiple for multiple in multiples if multiple < high)


def _select(
    bins: dict[int, Ints], gains: Floats, share: Floats, questions: int
) -> dict[int, list[int]]:
    """For each chosen column, the bins after which a new band starts."""
    centred = gains - share @ gains
    variance = float((share @ centred**2).sum())
    cuts: dict[int, list[int]] = {}
    if variance <= 1e-18 * (share @ gains**2).sum():
        return cuts
    centred /= math.sqrt(variance)
    mass = {column: _running_sums(index, share[:, None])[:, 0] for column, index in bins.items()}

    def add_best(without: int | None = None) -> bool:
        residual = centred.copy()
        for column, step in _fit_steps(bins, cuts, centred, share).items():
            if column != without:
                residual -= step[np.searchsorted(cuts[column], bins[column])]
        residual = (residual - share @ residual) * share[:, None]
        columns = [column for column in bins if column not in cuts or column == without]
        if without is not None:
            del cuts[without]
        if not columns:
            return False
        sums = np.array([_running_sums(bins[column], residual[:, 1:]) for column in columns])
        winner, bands = _best_bands(sums, np.array([mass[column] for column in columns]))
        if bands:
            cuts[columns[winner]] = bands
        return bool(bands)

    while len(cuts) < questions and add_best():
        pass
    for column in list(cuts):
        add_best(without=column)
    return cuts


def _running_sums(index: Ints, values: Floats) -> Floats:
    """Sums of `values` (rows, k) over the bins before each edge: (edges, k)."""
    sums = [np.bincount(index + 1, column, _CANDIDATE_THRESHOLDS + 2) for column in values.T]
    return np.cumsum(sums, axis=1).T


def _best_bands(sums: Floats, mass: Floats) -> tuple[int, list[int]]:
    """The column and cuts that explain most, by dynamic programming over the edges of bins."""
    band_mass = mass[:, None] - mass[:, :, None]
    explained = np.full(band_mass.shape, -np.inf)
    squares = ((sums[:, None] - sums[:, :, None]) ** 2).sum(axis=-1)
    np.divide(squares, band_mass, out=explained, where=band_mass > 10.0**-_DIGITS)
    best, starts = explained[:, 0], []
    scores = [np.zeros(len(sums))]
    for extra in range(1, MOST_BANDS):
        options = (best[:, :, None] + explained).round(_DIGITS)
        best = options.max(axis=1)
        starts.append(options.argmax(axis=1))
        scores.append(best[:, -1] - extra * _WORTH_A_BAND)
    cut_count, column = divmod(int(np.argmax(scores)), len(sums))
    edge, cuts = -1, []
    for start in reversed(starts[:cut_count]):
        edge = int(start[column, edge])
        cuts.append(edge - 1)
    return column, cuts[::-1]


def _fit_steps(
    bins: dict[int, Ints], cuts: dict[int, list[int]], gains: Floats, share: Floats
) -> dict[int, Floats]:
    """Each band's gain over its question's first band, (bands, arms); widest spread first."""
    above = [bins[column] > cut for column in cuts for cut in cuts[column]]
    design = np.array([np.ones(len(share)), *above])
    weighted = design * share
    rises = iter(np.linalg.lstsq(weighted @ design.T, weighted @ gains, rcond=1e-10)[0][1:])
    steps = {
        column: np.cumsum([np.zeros(gains.shape[1]), *(next(rises) for _ in at)], axis=0)
        for column, at in cuts.items()
    }
    spread = {column: float(f"{np.ptp(step, axis=0).max():.8g}") for column, step in steps.items()}
    return {column: steps[column] for column in sorted(steps, key=lambda c: -spread[c])}


def _question(column: int, thresholds: Floats, step: Floats) -> Question:
    """Whole points from 0 up, with neighbouring bands merged where they score the same."""
    points = np.rint((step - step.min(axis=0)).round(_DIGITS)).astype(int)
    differs = np.diff(points, axis=0).any(axis=1)
    bands = points[np.append(True, differs)].tolist()
    return Question(column, tuple(thresholds[differs].tolist()), tuple(map(tuple, bands)))


def _base(points: Ints, gains: Floats, share: Floats) -> tuple[int, ...]:
    """Each arm's mean shortfall in points, rounded whichever way assigns arms better."""
    exact = (share @ (gains - points)).round(_DIGITS)
    base, rows = np.rint(exact).astype(int), np.arange(len(points))
    for arm in range(1, len(base)):
        other = base.copy()
        other[arm] += int(np.sign(exact[arm] - base[arm]))
        before, after = (gains[rows, (points + start).argmax(axis=1)] for start in (base, other))
        if share @ (after - before) > 10.0**-_DIGITS:
            base = other
    return tuple(base.tolist())


def fitted_to_budget(card: Scorecard, gains: Floats, rows: Limits, spare: Ints) -> Scorecard:
    """`card` after the small changes that add most of `gains` (n, arms) within the budget.

    Whole points leave large sets of households tied, and a card that parts them well needs no
    lots. One more question may be asked, from the `spare` columns. The card is left as it is if
    lots would do better.
    """
    if not rows.spend_limit or not rows.uniform:
        return card
    unchanged = card
    card = replace(card, questions=(*card.questions, *_tie_breaker(gains, rows, spare)))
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

    for _ in range(_CHANGES_FOR_BUDGET):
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
        before, after = card.questions[:position], card.questions[position + 1 :]
        return replace(card, questions=(*before, question, *after))

    for position, question in enumerate(card.questions):
        bands, arms = range(len(question.points)), range(1, len(card.base))
        for band, arm, step in product(bands, arms, (1, -1)):
            points = np.array(question.points)
            points[band, arm] += step
            if points.min() >= 0:
                changed = replace(question, points=tuple(map(tuple, points.tolist())))
                yield swapped(position, changed)
    first = card.questions[0]
    for moved, place in product(range(len(first.thresholds)), places.tolist()):
        thresholds = (*first.thresholds[:moved], place, *first.thresholds[moved + 1 :])
        if (np.diff(thresholds) > 0).all():
            yield swapped(0, replace(first, thresholds=thresholds))
