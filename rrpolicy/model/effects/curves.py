"""Which curves and interactions predict a response beyond straight lines: a stepwise search.

As in Friedman's MARS, a term that is in the model may be multiplied by a further piece.
"""

from collections.abc import Iterator, Sequence
from dataclasses import astuple, replace
from functools import cache
from itertools import combinations

import numpy as np
from scipy.special import chdtri

from rrpolicy.arrays import Floats
from rrpolicy.model.effects.dictionary import COARSE, MIN_SIDE, Covariate
from rrpolicy.model.effects.moments import Population
from rrpolicy.model.effects.outcomes import whiten_rows
from rrpolicy.model.effects.screening import pair_scores, pilot_rows, strongest, term_scores
from rrpolicy.model.effects.stepwise import Stepwise, standardised
from rrpolicy.model.effects.terms import Piece, Term, term_values

# The chance that straight lines start a search, and then the p-value that a term needs. A round
# weighs thousands of terms, so at this level luck adds about one.
FALSE_ALARM, WORTH_A_PLACE = 0.05, 1e-4
# A round that cuts the residual variance by less moves no standard error by 1%.
WORTH_A_ROUND = 0.02
ROWS_PER_TERM = 10  # with fewer, the noise that is left could not be judged
MAX_PIECES = 3  # two covariates and the arm
# The rest bound the time of a search, and bind only in large or intricate studies.
SEARCHED_ROWS, MAX_ROUNDS, MAX_CURVES = 20_000, 10, 100
MAX_COVARIATES, MAX_PAIRED, LEADING = 100, 40, 10
SHORTLIST, DIRECTIONS = 40, 3


def find_curves(
    population: Population, covariates: Sequence[Covariate], y: Floats, rounds: int = MAX_ROUNDS
) -> list[Term]:
    """The terms that predict y (n, k), from which a linear fit has been taken.

    There are none, and quickly, unless a simple one stands out from luck; with no `rounds`, only
    those are given. The `covariates` come most important first.
    """
    rows = pilot_rows(population.x, SEARCHED_ROWS)
    pilot = population.thinned(rows)
    residual = y[rows] - pilot.weight @ y[rows]
    white = residual @ whiten_rows(pilot, residual).forward
    if not (covariates and white.size):
        return []
    offered, chance = _first_signs(pilot, covariates, white)
    room = int(pilot.size / ROWS_PER_TERM)
    if not (offered and room):
        return []
    stepwise = Stepwise(pilot, [Term((c.line,)) for c in covariates[:room]], residual)
    stepwise.offer(offered, chance)
    if stepwise.terms and rounds:
        candidates = _Candidates(pilot, covariates[:MAX_COVARIATES])
        for _ in range(rounds):
            cut = stepwise.offer(candidates.likeliest(stepwise), WORTH_A_PLACE)
            if cut < WORTH_A_ROUND or not 0 < len(stepwise.terms) < min(room, MAX_CURVES):
                break
    return stepwise.terms


def _first_signs(
    pilot: Population, covariates: Sequence[Covariate], white: Floats
) -> tuple[list[Term], float]:
    """Simple curves and products that explain more than luck would, and the p-value asked."""
    probes = [term for covariate in covariates for term in covariate.probes]
    pairs, paired = pair_scores(pilot, covariates[:MAX_PAIRED], white)
    evidence = (np.vstack([term_scores(pilot, probes, white), paired]) ** 2).sum(1)
    chance = FALSE_ALARM / max(len(evidence), 1)

    def term(j: int) -> Term:
        if j < len(probes):
            return probes[j]
        return _product(*(covariates[c].line for c in pairs[j - len(probes)]))

    clear = strongest(evidence, SHORTLIST, chdtri(white.shape[1], chance))
    return [term(j) for j in clear], chance


class _Candidates:
    """Every piece of the covariates, alone or times part of a term that is in use.

    Values are in single precision, which is enough to draw up a shortlist.
    """

    def __init__(self, pilot: Population, covariates: Sequence[Covariate]) -> None:
        self.pilot, self.leading = pilot, [(c.line,) for c in covariates[:LEADING]]
        self.singles = [term for c in covariates for term in c.curves()]
        self.pieces = [
            p for c in covariates for p in (c.line, *([] if c.binary else c.steps(COARSE)))
        ]
        self.single_values, self.values = (
            standardised(pilot, terms).astype(np.float32)
            for terms in (self.singles, [Term((piece,)) for piece in self.pieces])
        )
        self.squares = self.values**2
        self._order = cache(lambda column: np.argsort(pilot.x[:, column]))

    def likeliest(self, fit: Stepwise) -> list[Term]:
        weighted = fit.residual @ fit.forward * self.pilot.weight[:, None]
        alone = ((self.single_values.T @ weighted.astype(np.float32)) ** 2).sum(1)
        fitted = (fit.target - fit.residual) @ fit.forward
        directions = np.linalg.eigh(fitted.T @ fitted)[1][:, -DIRECTIONS:]
        return [
            *(self.singles[j] for j in np.argsort(-alone)[:SHORTLIST]),
            *self._products(fit.terms, weighted @ directions),
            *(moved for term in fit.terms for moved in self._moved_steps(term, weighted)),
        ]

    def _products(self, terms: list[Term], weighted: Floats) -> Iterator[Term]:
        parts = (
            part
            for t in terms
            for size in range(1, MAX_PIECES)
            for part in combinations(t.pieces, size)
        )
        parents = [Term(part) for part in dict.fromkeys([*parts, *self.leading])]
        values = standardised(self.pilot, parents, centre=False).T.astype(np.float32)
        evidence = np.sum(
            [((values * r) @ self.values) ** 2 for r in weighted.T.astype(np.float32)], 0
        )
        evidence /= ((values**2 * self.pilot.weight.astype(np.float32)) @ self.squares).clip(1e-12)
        for position in np.argsort(-evidence, axis=None)[:SHORTLIST]:
            parent, piece = divmod(int(position), len(self.pieces))
            yield from (_product(*parents[parent].pieces, p) for p in _anchored(self.pieces[piece]))

    def _moved_steps(self, term: Term, weighted: Floats) -> Iterator[Term]:
        """The term with each step moved to where it explains most of the weighted residual."""
        x = self.pilot.x
        for j, step in enumerate(term.pieces):
            if step.kind != "step":
                continue
            others, order = term.pieces[:j] + term.pieces[j + 1 :], self._order(step.column)
            rest = term_values([Term(others)], x)[order] if others else np.ones((len(x), 1))
            values = x[order, step.column]
            sums = np.cumsum(rest * weighted[order], axis=0)
            mass = np.cumsum(rest[:, 0] ** 2 * self.pilot.weight[order])
            cuts, old = np.flatnonzero(np.diff(values)), values.searchsorted(step.knot) - 1
            between = np.abs(mass[cuts] - mass[old]) + MIN_SIDE * mass[-1] / len(x)
            cut = cuts[(((sums[cuts] - sums[old]) ** 2).sum(1) / between).argmax()]
            yield _product(*others, replace(step, knot=float(values[cut] + values[cut + 1]) / 2))


def _anchored(piece: Piece) -> list[Piece]:
    """The piece, and the same shifted to vanish at either end, which confines a product."""
    ends = (0.0, 1.0) if piece.kind == "step" else (piece.knot, piece.upper)
    return [piece, *(replace(piece, centre=end) for end in ends)]


def _product(*pieces: Piece) -> Term:
    return Term(tuple(sorted(pieces, key=astuple)))
