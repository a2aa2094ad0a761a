"""Having missed a survey must neither win a place nor lose one, so a blank is a typical answer."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np

from rrpolicy.arrays import Floats
from rrpolicy.model.effects.terms import EffectModel, Piece, Term
from rrpolicy.study.covariates import Covariates
from rrpolicy.study.discovery.names import MARKS_BLANKS, spaced

# Fewer rows could share an answer by chance.
_FEWEST_FILLED = 10
_MANY_VALUES, _GLANCE = 5, 1_000


@dataclass(frozen=True)
class Blank:
    """Where the feature `marker` is 1, each of those `filled` holds a stand-in for an answer."""

    marker: int
    filled: tuple[tuple[int, float], ...]


def find_blanks(covariates: Covariates) -> tuple[Blank, ...]:
    """The file's own, and those that someone filled in and marked in a 0/1 column."""
    features, x, found = covariates.features, covariates.x, []
    for j, feature in enumerate(features):
        marked = x[:, j] == 1
        if feature.kind == "missing":
            filled = [i for i, other in enumerate(features) if other.column == feature.column]
        elif feature.kind == "number" and (marked | (x[:, j] == 0)).all():
            filled = _filled_in(covariates, j) if marked.sum() >= _FEWEST_FILLED else []
        else:
            continue
        if filled:
            found.append(Blank(j, tuple((i, float(x[marked.argmax(), i])) for i in filled)))
    return tuple(found)


def _filled_in(covariates: Covariates, marker: int) -> list[int]:
    """The features that are constant where a 0/1 one is 1, if that looks like filling: its name
    says so, or it holds for every amount. One amount alone may be a question that was skipped."""
    x, features = covariates.x, covariates.features
    marked, name = np.flatnonzero(x[:, marker] == 1), spaced(features[marker].column)
    constant = np.flatnonzero(np.ptp(x[marked[:_GLANCE]], axis=0) == 0).tolist()
    constant = [i for i in constant if features[i].kind != "missing" and not np.ptp(x[marked, i])]
    if len(constant) < 2:
        return []
    stem = " ".join(MARKS_BLANKS.sub("", name).split())
    if any(spaced(features[i].column) == stem != name for i in constant):
        return constant
    amounts = [i for i in range(len(features)) if len(np.unique(x[:_GLANCE, i])) > _MANY_VALUES]
    return constant if len(amounts) > 2 and {*amounts} <= {*constant} else []


def as_if_answered(
    model: EffectModel, blanks: Sequence[Blank], x: Floats, weight: Floats
) -> EffectModel:
    """With each piece, where it reads a stand-in, at its median among the rows (n, p) that
    answered. The mean would beat most of them where a few gain much.

    The model is fitted with the markers, so that the stand-ins bend none of its slopes.
    """
    owners = {i: (blank.marker, value) for blank in blanks for i, value in blank.filled}
    if not any(piece.column in owners for term in model.terms for piece in term.pieces):
        return model

    def parts(piece: Piece) -> Sequence[tuple[tuple[Piece, ...], float]]:
        """The piece as a sum of pieces, or of none for a constant, each with a factor."""
        if piece.column not in owners:
            return [((piece,), 1.0)]
        marker, value = owners[piece.column]
        own = piece.values(x[:, piece.column]), weight * (x[:, marker] == 0) + 1e-12
        typical = float(np.quantile(own[0], 0.5, weights=own[1], method="inverted_cdf"))
        if piece.column == marker:
            return [((), typical)]
        shift = typical - float(piece.values(np.array([value]))[0])
        return [((piece,), 1.0), ((Piece(marker, "step", 0.5),), shift)][: 2 if shift else 1]

    slopes: dict[tuple[Piece, ...], Floats] = defaultdict(lambda: 0 * model.intercept)
    for term, coefficients in zip(model.terms, model.coefficients, strict=True):
        for chosen in product(*map(parts, term.pieces)):
            pieces = tuple(dict.fromkeys(piece for part, _ in chosen for piece in part))
            slopes[pieces] += coefficients * np.prod([factor for _, factor in chosen])
    intercept = model.intercept + slopes.pop((), 0.0)
    coefficients = np.array([*slopes.values()]).reshape(-1, *intercept.shape)
    return EffectModel(tuple(map(Term, slopes)), intercept, coefficients)
