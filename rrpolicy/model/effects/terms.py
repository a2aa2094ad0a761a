"""A fitted effect model as plain data, simple enough to save as JSON and print as SQL."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from rrpolicy.arrays import Floats

BLOCK_CELLS = 1_500_000


@dataclass(frozen=True)
class Piece:
    """A function of one covariate, in that covariate's own units.

    A "step" is `(1 if x > knot else 0) - centre`, and ignores `upper`.
    A "clip" is `min(max(x, knot), upper) - centre`: a straight line or a hinge, flat outside
    the range so that a rule never extrapolates.
    """

    column: int
    kind: Literal["step", "clip"]
    knot: float
    upper: float = 0.0
    centre: float = 0.0

    def values(self, x: Floats) -> Floats:
        """The piece at each of the covariate's values, (n,)."""
        if self.kind == "step":
            return (x > self.knot) - self.centre
        return x.clip(self.knot, self.upper) - self.centre


@dataclass(frozen=True)
class Term:
    """The product of one or two pieces."""

    pieces: tuple[Piece, ...]


@dataclass(frozen=True)
class EffectModel:
    """Effects over control: `intercept` (arms, k) plus terms times `coefficients` (terms, arms, k).

    Arm 0 is the control, and all its entries are zero.
    """

    terms: tuple[Term, ...]
    intercept: Floats
    coefficients: Floats

    def predict(self, x: Floats) -> Floats:
        """Predicted effects (n, arms, k) in the outcomes' units, for covariates x (n, p)."""
        slopes = self.coefficients.reshape(len(self.terms), self.intercept.size)
        effects = combine(self.terms, slopes, x).reshape(len(x), *self.intercept.shape)
        effects += self.intercept
        return effects


def term_values(terms: Sequence[Term], x: Floats) -> Floats:
    """Every term at every row of x (n, p), as (n, terms)."""
    used = sorted({piece.column for term in terms for piece in term.pieces})
    columns = dict(zip(used, np.ascontiguousarray(x.T[used], dtype=float), strict=True))
    values = np.empty((len(terms), len(x)))
    for row, term in zip(values, terms, strict=True):
        first, *others = term.pieces
        row[:] = first.values(columns[first.column])
        for piece in others:
            row *= piece.values(columns[piece.column])
    return values.T


def combine(terms: Sequence[Term], slopes: Floats, x: Floats) -> Floats:
    """`term_values(terms, x) @ slopes`, (n, m), without holding all the values at once."""
    result = np.empty((len(x), slopes.shape[1]))
    for rows in blocks(len(x), len(terms)):
        result[rows] = term_values(terms, x[rows]) @ slopes
    return result


def blocks(rows: int, width: int) -> Iterator[slice]:
    """Slices of the rows, each small enough to hold `width` numbers a row."""
    size = max(BLOCK_CELLS // max(width, 1), 1024)
    return (slice(start, start + size) for start in range(0, rows, size))
