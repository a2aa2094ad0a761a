"""Having missed a survey must neither win a place nor lose one, so a blank is a typical answer."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

import numpy as np

from rrpolicy.arrays import Floats
from rrpolicy.model.effects.terms import EffectModel, Piece, Term
from rrpolicy.study.covariates import Covariates
from rrpolicy.study.discovery.names import MARKS_BLANKS, NO_SURVEY, spaced
from rrpolicy.study.features import Feature

# Fewer rows could share an answer by chance.
_FEWEST_FILLED = 10
_MANY_VALUES, _GLANCE = 5, 1_000


class Filled(NamedTuple):
    """A `feature` holds this `stand_in` for a blank, and the `typical` answer is read instead."""

    feature: int
    stand_in: float
    typical: float


@dataclass(frozen=True)
class Blank:
    """The features that are `filled` where the feature `marker` is 1."""

    marker: int
    filled: tuple[Filled, ...]


def find_blanks(covariates: Covariates) -> tuple[Blank, ...]:
    """The file's own, and those that someone filled in and marked in a 0/1 column."""
    features, x, found = covariates.features, covariates.x, []
    for j, feature in enumerate(features):
        marked, filled = x[:, j] == 1, []
        if feature.kind == "missing":
            filled = [i for i, other in enumerate(features) if other.column == feature.column]
        elif feature.kind == "number" and (marked | (x[:, j] == 0)).all():
            filled = _filled_in(covariates, j) if marked.sum() >= _FEWEST_FILLED else []
        if filled:
            typical = _typical(x[:, filled][~marked], [features[i] for i in filled])
            stand_ins = x[marked.argmax(), filled].tolist()
            found.append(Blank(j, tuple(map(Filled, filled, stand_ins, typical))))
    # Where markers share a feature, the last stands for it: the one that marks most rows.
    return tuple(sorted(found, key=lambda blank: x[:, blank.marker].sum()))


def _typical(answers: Floats, features: list[Feature]) -> list[float]:
    """Each amount's median, and each category's commonest level. A mean would beat most answers
    where a few gain much."""
    typical, shares = np.median(answers, axis=0), answers.mean(axis=0)
    for column in {feature.column for feature in features if feature.kind == "level"}:
        levels = np.flatnonzero([f.column == column and f.kind == "level" for f in features])
        typical[levels] = levels == levels[shares[levels].argmax()]
    return typical.tolist()


def _filled_in(covariates: Covariates, marker: int) -> list[int]:
    """The features that are constant where a 0/1 one is 1, if its name says that they were filled
    in or they are all that there are. Otherwise they may be questions that did not apply."""
    x, features = covariates.x, covariates.features
    marked, name = np.flatnonzero(x[:, marker] == 1), spaced(features[marker].column)
    answers = [i for i, feature in enumerate(features) if feature.kind != "missing"]
    spread = np.ptp(x[marked[:_GLANCE]], axis=0)
    constant = [i for i in answers if not spread[i] and not np.ptp(x[marked, i])]
    others = [i for i in constant if i != marker]
    stem = MARKS_BLANKS.sub("", name).replace(" ", "")
    if any(spaced(features[i].column).replace(" ", "") == stem for i in others):
        return constant
    amounts = sum(len(np.unique(x[:_GLANCE, i])) > _MANY_VALUES for i in others)
    named = amounts and NO_SURVEY.search(name)
    return constant if named or (amounts > 2 and constant == answers) else []


def as_if_answered(model: EffectModel, blanks: Sequence[Blank]) -> EffectModel:
    """With each piece reading the typical answer in place of a stand-in. The model is fitted with
    the markers, so that the stand-ins bend none of its slopes."""
    owners = {each.feature: (blank.marker, each) for blank in blanks for each in blank.filled}
    owners |= {b.marker: (b.marker, Filled(b.marker, 1.0, 0.0)) for b in blanks}
    if not any(piece.column in owners for term in model.terms for piece in term.pieces):
        return model

    def parts(piece: Piece) -> Sequence[tuple[tuple[Piece, ...], float]]:
        """The piece as a sum of pieces, or of none for a constant, each with a factor."""
        if piece.column not in owners:
            return [((piece,), 1.0)]
        marker, filled = owners[piece.column]
        typical, stand_in = piece.values(np.array([filled.typical, filled.stand_in])).tolist()
        if piece.column == marker:
            return [((), typical)]
        shift = (Piece(marker, "step", 0.5),), typical - stand_in
        return [((piece,), 1.0), shift] if typical != stand_in else [((piece,), 1.0)]

    slopes: dict[tuple[Piece, ...], Floats] = defaultdict(lambda: 0 * model.intercept)
    for term, coefficients in zip(model.terms, model.coefficients, strict=True):
        for chosen in product(*map(parts, term.pieces)):
            pieces = tuple(dict.fromkeys(piece for part, _ in chosen for piece in part))
            slopes[pieces] += coefficients * np.prod([factor for _, factor in chosen])
    intercept = model.intercept + slopes.pop((), 0.0)
    coefficients = np.array([*slopes.values()]).reshape(-1, *intercept.shape)
    return EffectModel(tuple(map(Term, slopes)), intercept, coefficients)


def without_lead(scores: Floats, x: Floats, blanks: Sequence[Blank]) -> Floats:
    """Scores (n, arms) less what the blanks in x (n, p) explain, for a search that could otherwise
    cut a sliver around the stand-in."""
    markers = x[:, [blank.marker for blank in blanks]]
    return scores - markers @ np.linalg.lstsq(markers - markers.mean(axis=0), scores)[0]
