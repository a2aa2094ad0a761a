"""A points scorecard: a few banded questions whose points add up to the predicted gain.

Questions are chosen one at a time by weighted least squares, each is reconsidered given the others,
and the fitted steps are then rounded to whole points.
"""

import math
from dataclasses import dataclass
from decimal import Decimal
from itertools import count, pairwise

import numpy as np

from rrpolicy.arrays import Floats, Ints
from rrpolicy.errors import InputError

MOST_POINTS = 10
MOST_BANDS = 4
_CANDIDATE_THRESHOLDS = 20
# A further band must explain this share of the variance of the gains to be worth asking about.
_WORTH_A_BAND = 0.002
# Digits kept when comparing sums, so that their order of addition cannot settle a tie.
_DIGITS = 9


@dataclass(frozen=True)
class Question:
    """An answer falls in the first band whose threshold it does not exceed, or else the last."""

    column: int
    thresholds: tuple[float, ...]
    points: tuple[tuple[int, ...], ...]
    """By band, then by arm. Control scores 0."""


@dataclass(frozen=True)
class Scorecard:
    """Questions, widest range of points first, and the points that each arm starts with."""

    questions: tuple[Question, ...]
    base: tuple[int, ...]
    unit: float
    """The gain that one point stands for."""

    def points(self, x: Floats) -> Ints:
        """Total points, (rows, arms), for `x` of shape (rows, covariates)."""
        total = np.tile(self.base, (len(x), 1))
        for question in self.questions:
            answers = _answers(x, question.column)
            total += np.array(question.points)[np.searchsorted(question.thresholds, answers)]
        return total

    def predict(self, x: Floats) -> Ints:
        """The arm with most points; the earliest, and so control, on a tie."""
        return self.points(x).argmax(axis=1)


def fit_scorecard(
    x: Floats, gains: Floats, weight: Floats, allowed: Ints, questions: int = 5
) -> Scorecard:
    """Approximate `gains` (rows, arms) from at most `questions` of the `allowed` columns of `x`."""
    x, gains, weight = (np.asarray(array, dtype=float) for array in (x, gains, weight))
    if x.ndim != 2 or gains.ndim != 2 or not gains.shape[:1] == x.shape[:1] == weight.shape:
        raise InputError("A scorecard needs covariates, gains and a weight for every row.")
    if not (np.isfinite(gains).all() and np.isfinite(weight).all()):
        raise InputError("Gains and weights must be finite. Fill them in or drop the rows.")
    if (weight < 0).any() or not weight.any():
        raise InputError("Give each row a weight of 0 or more, not all of them 0.")
    if questions < 1:
        raise InputError(f"A scorecard needs at least 1 question, not {questions}.")
    share = weight / weight.sum()
    thresholds = {
        column: round_thresholds(_answers(x, column), share)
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


def _answers(x: Floats, column: int) -> Floats:
    if x.ndim != 2 or not 0 <= column < x.shape[1]:
        raise InputError(f"The covariates have no column {column}. Give all that the card uses.")
    if not np.isfinite(x[:, column]).all():
        raise InputError(f"Covariate {column} has missing or infinite values. Fill them in first.")
    return x[:, column]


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
