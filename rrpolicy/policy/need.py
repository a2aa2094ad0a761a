"""Who comes first, by a column or by a forecast: formulas from near 0 for the last to about 1."""

from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from rrpolicy.arrays import Floats, Ints
from rrpolicy.cache import LruCache
from rrpolicy.errors import InputError
from rrpolicy.estimators.training import TrainingSet
from rrpolicy.model.effects.terms import Piece, Term
from rrpolicy.notes import Note
from rrpolicy.policy.decision import Formula, straight_lines
from rrpolicy.settings.methods import RuleSettings
from rrpolicy.study.features import Feature
from rrpolicy.study.prepare import Prepared
from rrpolicy.study.selection import label_of
from rrpolicy.study.timing import require_earlier

# That of a rank which runs from 0 to 1.
RANK_SPREAD = 12**-0.5
_KNOTS = np.linspace(0, 1, 11)
_FRONT_ROOM, _SPANS_BEYOND = 0.02, np.array([0, 1, 100])
_MOST_ROWS = 50_000
# The ridge penalty per feature that suits covariates which explain about a third of the outcomes.
_SHRINKAGE = 2.0


@dataclass(frozen=True, eq=False)
class Ranking:
    """`values` (n,) are those of the `feature`, with NaN for a blank. Where they are only two, the
    `divide` lies between their ranks. The `lot_feature` is as in `RuleData`."""

    feature: int
    values: Floats
    formula: Formula
    divide: float | None
    lot_feature: int | None


def ranking(
    study: Prepared, column: str, highest_first: bool, blank: str, features: list[Feature]
) -> Ranking:
    """Roughly the share that comes later, so that a few extreme values do not set the scale.

    A `blank` comes "first", "last", or at a place drawn by "lots". What the formula reads is
    appended to `features`.
    """
    source = study.source().measuring(column)
    scale = source.scale(column) or {}
    values = source.numbers(column, scale or None)
    require_earlier(study, column)
    known = ~np.isnan(values)
    seen, place = np.unique(values[known], return_inverse=True)
    if len(seen) < 2:
        raise InputError(Note("stated_limit.constant_order", column=column))
    share = np.bincount(place, study.weight[known]) / study.weight[known].sum()
    reached, own = share.cumsum(), len(features)
    at = np.unique([*np.searchsorted(reached, _KNOTS).clip(0, len(seen) - 1), len(seen) - 1])
    knots, below = seen[at].tolist(), (reached - share / 2)[at]
    ranks = below if highest_first else 1 - below
    terms = [Term((Piece(own, "clip", low, high, low),)) for low, high in pairwise(knots)]
    slopes = (np.diff(ranks) / np.diff(knots)).tolist()
    if len(seen) > 2 and not scale:
        # A list may go beyond the study at either end, and must keep its order there.
        ends = (_FRONT_ROOM, -ranks.min() / 4)
        for side, room in zip((1, -1), ends if highest_first else ends[::-1], strict=True):
            steps = knots[-(side > 0)] + side * np.ptp(knots) * _SPANS_BEYOND
            for low, high in pairwise(np.sort(steps).tolist()):
                terms.append(Term((Piece(own, "clip", low, high, low if side > 0 else high),)))
                slopes.append(side * room / 2 / (high - low))

    # A list may have blanks though the study has none. An end of the queue then stands in for them.
    marked = blank == "lots" or not known.all()
    fill = knots[int(ranks.argmin() if marked or blank == "last" else ranks.argmax())]
    label, codes = label_of(study.frame, column), source.missing_codes(column)
    feature = Feature(column, "number", label, not scale, None, fill, codes, tuple(scale.items()))
    features.append(feature)
    if marked:
        features.append(replace(feature, kind="missing"))
        terms.append(Term((Piece(own + 1, "clip", 0.0, 1.0),)))
        slopes.append(
            {"first": 1 + _FRONT_ROOM, "last": -ranks.min() / 2, "lots": 1 - ranks.min()}[blank]
        )
    return Ranking(
        own,
        values,
        Formula(tuple(terms), ranks[:1], np.array(slopes)[:, None]),
        float(ranks.mean()) if len(seen) == 2 else None,
        own + 1 if blank == "lots" else None,
    )


def serves_highest(study: Prepared, settings: RuleSettings) -> bool:
    """Whether the present rule does. Unless told, it serves a yes, or else the lowest."""
    if settings.highest_first is not None or settings.present is None:
        return bool(settings.highest_first)
    source = study.source().measuring(settings.present)
    values = source.numbers(settings.present, source.scale(settings.present))
    return np.unique(values[~np.isnan(values)]).tolist() == [0, 1]


def by_meaning(study: Prepared, settings: RuleSettings) -> RuleSettings:
    """Settings that serve the same rows first as these did, when they ranked the codes."""

    def is_reversed(column: str | None) -> bool:
        if column not in study.frame.columns or column in study.spec.scales:
            return False
        answers = study.source().answers(str(column)).answered
        return not answers.words and answers.direction() < 0

    if (need := settings.need) and is_reversed(need.column):
        settings = replace(settings, need=replace(need, highest_first=not need.highest_first))
    # Where the order was left unsaid, a yes was served first, as it still is.
    said = settings.highest_first is not None
    if is_reversed(settings.present) and (said or not serves_highest(study, settings)):
        settings = replace(settings, highest_first=not settings.highest_first)
    return settings


class Forecasts:
    """Need as a low predicted index without the programme, from a training set's control rows.

    A row's own outcome must play no part: bad luck would make it look needy and gain more.
    """

    def __init__(self, study: Prepared) -> None:
        self.study, self._fitted = study, LruCache(256)

    def need(self, training: TrainingSet, allowed: Ints, mixing: Floats) -> Formula:
        terms, x, slopes = self._fitted.get(
            (training.fold, training.repeat, allowed.tobytes()),
            lambda: self._fit(training, allowed),
        )
        slopes = -slopes @ mixing[:, None]
        raw = Formula(terms, np.zeros(1), slopes).points(self.study.covariates.x[x])
        scale = RANK_SPREAD / (raw.std() or 1.0)
        return Formula(terms, np.array([0.01 - scale * raw.min()]), scale * slopes)

    def _fit(self, training: TrainingSet, allowed: Ints) -> tuple[tuple[Term, ...], slice, Floats]:
        """The terms, some of the study's rows to set the scale by, and slopes (terms, k)."""
        sample, x = training.scorer.sample, self.study.covariates.x
        control = np.flatnonzero(sample.arm[training.rows] == 0)
        control = control[:: 1 + len(control) // _MOST_ROWS]
        rows = training.rows[control]
        weight = (sample.weight / sample.propensity.received)[rows]
        weight, own = weight / weight.mean(), x[sample.split.order[rows]][:, allowed]
        mean = weight @ own / len(rows)
        spread = np.sqrt(weight @ (own - mean) ** 2 / len(rows))
        spread[spread <= 1e-9 * np.abs(mean)] = np.inf
        design = (own - mean) / spread
        gram = (design.T * weight) @ design + _SHRINKAGE * len(allowed) * np.eye(len(allowed))
        slopes = np.linalg.solve(gram, (design.T * weight) @ training.y[control])
        some = slice(None, None, 1 + len(x) // _MOST_ROWS)
        return straight_lines(x, allowed, mean), some, slopes / spread[:, None]
