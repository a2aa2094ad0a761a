"""The shapes in which covariates enter an effect model, as data that JSON and SQL can hold."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from rrpolicy.arrays import Floats
from rrpolicy.cache import cached_property

BLOCK_CELLS = 1_500_000

MIN_SIDE = 8  # rows needed on each side of a knot
# Quantiles at which knots are placed.
COARSE = (0.1, 0.3, 0.5, 0.7, 0.9)
FINE = (0.025, *(step / 20 for step in range(1, 20)), 0.975)
BENDS = (0.15, 0.3, 0.5, 0.7, 0.85)
QUARTILES = (0.25, 0.5, 0.75)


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
    """The product of its pieces. The learner uses one or two."""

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


@dataclass(frozen=True)
class Covariate:
    """One column's number and its values in increasing order."""

    column: int
    ordered: Floats

    @cached_property
    def binary(self) -> bool:
        """Whether the column takes two values at most."""
        values = self.ordered
        return bool(values[values.searchsorted(values[0], "right") - len(values)] == values[-1])

    @cached_property
    def line(self) -> Piece:
        """The covariate itself, centred, with its most extreme values pulled in."""
        values = self.ordered
        trim = max(len(values) // 400, 2 if len(values) > 50 else 0)
        low, high = float(values[trim]), float(values[-1 - trim])
        if low == high:
            low, high = float(values[0]), float(values[-1])
        return Piece(self.column, "clip", low, high, float(values.clip(low, high).mean()))

    def steps(self, shares: tuple[float, ...]) -> list[Piece]:
        """Centred steps near the given quantiles, each midway between two observed values."""
        values, n = self.ordered, len(self.ordered)
        wanted = np.rint(np.multiply(shares, n)).astype(int).clip(0, n - 1)
        left, right = (values.searchsorted(values[wanted], side) for side in ("left", "right"))
        nearer_left = (right == n) | ((left > 0) & (wanted - left <= right - wanted))
        return [
            Piece(self.column, "step", float(values[cut - 1] + values[cut]) / 2, 0.0, 1 - cut / n)
            for cut in sorted(set(np.where(nearer_left, left, right).tolist()))
            if MIN_SIDE <= cut <= n - MIN_SIDE
        ]

    def line_and_steps(self, shares: tuple[float, ...]) -> list[Piece]:
        """The pieces that may enter a product. A binary column's step would repeat its line."""
        return [self.line] if self.binary else [self.line, *self.steps(shares)]

    def hinges(self) -> list[Piece]:
        """Lines that are flat below, or above, each of a few quantiles."""
        low, high = self.line.knot, self.line.upper
        return [
            Piece(self.column, "clip", start, end, step.knot)
            for step in self.steps(BENDS)
            if low < step.knot < high
            for start, end in ((low, step.knot), (step.knot, high))
        ]

    @cached_property
    def probes(self) -> list[Term]:
        """A few curved shapes, enough to notice that a straight line is wrong."""
        if self.binary:
            return []
        return [Term((self.line, self.line)), *(Term((step,)) for step in self.steps(COARSE))]

    def curves(self) -> list[Term]:
        """Every curved shape: the square, steps and hinges."""
        if self.binary:
            return []
        pieces = self.steps(FINE) + self.hinges()
        return [Term((self.line, self.line)), *(Term((piece,)) for piece in pieces)]


def describe(x: Floats) -> list[Covariate]:
    """The columns of x (n, p) that vary."""
    ordered = np.sort(np.ascontiguousarray(x.T), axis=1)
    return [
        Covariate(column, values)
        for column, values in enumerate(ordered)
        if values[-1] - values[0] > 1e-12 * abs(values[0])
    ]


def line_terms(covariates: Sequence[Covariate]) -> list[Term]:
    """Each covariate's straight line."""
    return [Term((covariate.line,)) for covariate in covariates]


def products(first: Covariate, second: Covariate, shares: tuple[float, ...]) -> list[Term]:
    """Products of two covariates' lines and steps at these quantiles, line by line first."""
    left, right = first.line_and_steps(shares), second.line_and_steps(shares)
    return [Term((a, b)) for a in left for b in right]
