"""How needy each row is, as a formula: from near 0 for the best-off to about 1 for the neediest."""

from itertools import pairwise

import numpy as np

from rrpolicy.arrays import Floats, Ints
from rrpolicy.cache import LruCache
from rrpolicy.design.prepare import Prepared
from rrpolicy.model.effects import Piece, Term
from rrpolicy.policy.constraints import Constraints
from rrpolicy.policy.rule import Formula, straight_lines
from rrpolicy.scores.training import TrainingSet

# That of a rank which runs from 0 to 1.
RANK_SPREAD = 12**-0.5
_KNOTS = np.linspace(0, 1, 11)
_MOST_ROWS = 50_000
# The ridge penalty per feature that suits covariates which explain about a third of the outcomes.
_SHRINKAGE = 2.0


def ranked_need(constraints: Constraints, highest_first: bool) -> Formula:
    """Roughly the share that is better off, so that a few extreme values do not set the scale."""
    assert constraints.need is not None
    seen, place = np.unique(constraints.x[:, constraints.need], return_inverse=True)
    share = np.bincount(place, constraints.weight) / constraints.weight.sum()
    reached = share.cumsum()
    at = np.unique(np.searchsorted(reached, _KNOTS).clip(0, len(seen) - 1))
    knots, below = seen[at].tolist(), (reached - share / 2)[at]
    need = below if highest_first else 1 - below
    pieces = (Piece(constraints.need, "clip", low, high, low) for low, high in pairwise(knots))
    slopes = (np.diff(need) / np.diff(knots))[:, None]
    return Formula(tuple(Term((piece,)) for piece in pieces), need[:1], slopes)


class Forecasts:
    """Need as a low predicted index without the programme, from a training set's control rows.

    A row's own outcome must play no part: bad luck would make it look needy and gain more.
    """

    def __init__(self, study: Prepared) -> None:
        self.study, self._fitted = study, LruCache(256)

    def need(self, training: TrainingSet, allowed: Ints, mixing: Floats) -> Formula:
        terms, x, slopes = self._fitted.get(
            (id(training), allowed.tobytes()), lambda: self._fit(training, allowed)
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
