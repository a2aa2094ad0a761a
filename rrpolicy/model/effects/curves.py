"""Which curves and interactions predict a response beyond straight lines.

Cheap scores screen many terms, and a stepwise regression, whose tests allow for weights and
clusters, keeps the few that earn a place. As in Friedman's MARS, a term that is in the model may be
multiplied by a further piece.
"""

from collections.abc import Iterator, Sequence
from dataclasses import astuple, replace
from functools import cache
from itertools import combinations

import numpy as np
from scipy import sparse
from scipy.special import chdtri

from rrpolicy.arrays import Floats, Ints
from rrpolicy.model.effects.moments import Population, whiten_rows
from rrpolicy.model.effects.terms import (
    COARSE,
    MIN_SIDE,
    Covariate,
    Piece,
    Term,
    blocks,
    line_terms,
    term_values,
)

PILOT_ROWS = 50_000
PILOT_CELLS = 4_000_000

MAX_STEPS = 40  # after which fresh offers are worth more than further steps
STAYING = 0.9  # a term stays at this share of the evidence that it needs to enter, so none cycles
LEAST_NEW = 1e-3  # of a term's variance, beyond the terms in use
MAX_ABSORBED = 0.9
_RIDGE = 1e-6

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
    stepwise = _Stepwise(pilot, line_terms(covariates[:room]), residual)
    stepwise.offer(offered, chance)
    if stepwise.terms and rounds:
        candidates = _Candidates(pilot, covariates[:MAX_COVARIATES])
        for _ in range(rounds):
            cut = stepwise.offer(candidates.likeliest(stepwise), WORTH_A_PLACE)
            if cut < WORTH_A_ROUND or not 0 < len(stepwise.terms) < min(room, MAX_CURVES):
                break
    return stepwise.terms


def pilot_rows(x: Floats, most: int = PILOT_ROWS) -> slice:
    """The rows on which knots are placed and terms are screened: all, unless there are many."""
    most = min(most, max(PILOT_CELLS // max(x.shape[1], 1), 5000))
    return slice(None, None, -(-len(x) // most))


def strongest(evidence: Floats, count: int, least: float = -np.inf) -> Ints:
    """Positions of at most `count` largest values above `least`, largest first.

    Values tied at the cut are all left out, so that the order of the columns decides nothing.
    """
    order = np.argsort(-evidence, kind="stable")
    if len(order) > count:
        cut = evidence[order[count]]
        least = max(least, cut + 1e-9 * abs(cut)) if np.isfinite(cut) else least
    return order[evidence[order] > least][:count]


def term_scores(population: Population, terms: Sequence[Term], residual: Floats) -> Floats:
    """Each term's z-scores (terms, m) against a residual (n, m) of unit variance."""
    weight = population.weight
    columns = np.column_stack([weight, (residual - weight @ residual) * weight[:, None]])
    cross, squares = np.zeros((len(terms), columns.shape[1])), np.zeros(len(terms))
    for rows in blocks(len(weight), len(terms)):
        values = term_values(terms, population.x[rows]).T
        cross += values @ columns[rows]
        squares += np.square(values, out=values) @ weight[rows]
    return cross[:, 1:] * _precision(population, cross[:, 0], squares)[:, None]


def pair_scores(
    population: Population, covariates: Sequence[Covariate], residual: Floats
) -> tuple[Ints, Floats]:
    """All pairs (pairs, 2) of positions in `covariates`, and their products' z-scores."""
    weight = population.weight
    lines = term_values(line_terms(covariates), population.x).T
    upper = np.triu_indices(len(covariates), 1)
    weighted, squared = lines * weight, lines**2
    centred = (residual - weight @ residual).T
    cross = np.column_stack([((weighted * column) @ lines.T)[upper] for column in centred])
    mean, squares = (weighted @ lines.T)[upper], ((squared * weight) @ squared.T)[upper]
    return np.column_stack(upper), cross * _precision(population, mean, squares)[:, None]


def _precision(population: Population, mean: Floats, squares: Floats) -> Floats:
    variance = squares - mean**2
    return np.sqrt(population.size / np.where(variance > 1e-12 * squares, variance, np.inf))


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


class _Stepwise:
    """A regression of y (n, k) on some `fixed` terms and on the `terms` that have earned a place.

    `target` is what the fixed terms leave, `residual` what all leave, and `forward` whitens that.
    """

    def __init__(self, population: Population, fixed: Sequence[Term], y: Floats) -> None:
        self.population = population
        values = _standardised(population, fixed)
        spread, axes = np.linalg.eigh(values.T @ (values * population.weight[:, None]))
        real = spread > 1e-8
        orthonormal = values @ (axes[:, real] / np.sqrt(spread[real]))
        self._basis = np.column_stack([np.ones(len(y)), orthonormal])
        self._weighted_basis = self._basis.T * population.weight
        self.terms: list[Term] = []
        self.target = self.residual = self._beyond_fixed(y)
        self.forward = self._whitening()

    def offer(self, offered: list[Term], chance: float) -> float:
        """Add and drop terms until each has a p-value below `chance`. Gives the cut in the
        residual variance, as a share, summed over the whitened outcomes."""
        population, terms = self.population, list(dict.fromkeys(self.terms + offered))
        white = self.residual @ self.forward
        if not white.size:
            return 0.0
        values = self._beyond_fixed(_standardised(population, terms))
        weighted = values * population.weight[:, None]
        gram, cross = weighted.T @ values + _RIDGE * np.eye(len(terms)), weighted.T @ self.target
        # A rare term sees few residuals, which may all be small by luck.
        noise = (self._score_variance(weighted, white) / np.diag(gram)).clip(1 / population.size).T
        # The fit has absorbed some noise: more of it, the fewer independent units a term has.
        noise /= 1 - ((self._basis.shape[1] + len(self.terms)) * noise).clip(max=MAX_ABSORBED)
        cost = chdtri(white.shape[1], chance) * noise
        kept = _worth_their_cost(gram, cross @ self.forward, cost, len(self.terms))

        self.terms = [terms[j] for j in kept]
        slopes = np.linalg.solve(gram[np.ix_(kept, kept)], cross[kept])
        self.residual = self.target - values[:, kept] @ slopes
        cut = population.weight @ (white**2 - (self.residual @ self.forward) ** 2)
        self.forward = self._whitening()
        return float(cut.sum())

    def _whitening(self) -> Floats:
        """On axes along which the clusters' shocks are uncorrelated too."""
        forward = whiten_rows(self.population, self.residual).forward
        if self.population.cluster is None or not forward.size:
            return forward
        totals = self.population.cluster_totals(self.residual @ forward)
        return forward @ np.linalg.eigh(totals.T @ totals)[1]

    def _beyond_fixed(self, values: Floats) -> Floats:
        return values - self._basis @ (self._weighted_basis @ values)

    def _score_variance(self, weighted: Floats, white: Floats) -> Floats:
        """The sandwich variance (d, terms) of each term's covariance with each whitened outcome."""
        cluster = self.population.cluster
        if cluster is None:
            return (white**2).T @ weighted**2
        rows, weighted = np.arange(len(white)), np.ascontiguousarray(weighted)
        totals = (sparse.csr_array((column, (cluster, rows))) @ weighted for column in white.T)
        return np.array([(total**2).sum(0) for total in totals])


def _worth_their_cost(gram: Floats, cross: Floats, cost: Floats, start: int) -> Ints:
    """The positions of terms that each explain more than their `cost` (m, d), given the others.
    The search begins from the first `start` terms, and moves by the sweep operator."""
    m = len(gram)
    table, inside = np.hstack([gram, cross]), np.zeros(m, dtype=bool)

    def sweep(j: int) -> None:
        row, column = table[j] / table[j, j], table[:, j].copy()
        table[:] -= np.outer(column, row)
        table[j], table[:, j], table[j, j] = row, -column / column[j], 1 / column[j]
        inside[j] = not inside[j]

    for j in range(start):
        sweep(j)
    for _ in range(MAX_STEPS):
        pivots = np.diag(table)
        worth = (table[:, m:] ** 2 / cost).sum(1) / pivots
        drop = np.where(inside, worth, np.inf)
        add = np.where(~inside & (pivots > LEAST_NEW), worth, 0)
        if drop.min() < STAYING:
            sweep(int(drop.argmin()))
        elif add.max() > 1:
            # Of terms that say the same, the first offered: rounding must not decide.
            sweep(int((add >= add.max() * (1 - 1e-9)).argmax()))
        else:
            break
    return np.flatnonzero(inside)


class _Candidates:
    """Every piece of the covariates, alone or times part of a term that is in use.

    Values are in single precision, which is enough to draw up a shortlist.
    """

    def __init__(self, pilot: Population, covariates: Sequence[Covariate]) -> None:
        self.pilot, self.leading = pilot, [(c.line,) for c in covariates[:LEADING]]
        self.singles = [term for c in covariates for term in c.curves()]
        self.pieces = [piece for c in covariates for piece in c.line_and_steps(COARSE)]
        self.single_values, self.values = (
            _standardised(pilot, terms).astype(np.float32)
            for terms in (self.singles, [Term((piece,)) for piece in self.pieces])
        )
        self.squares = self.values**2
        self._order = cache(lambda column: np.argsort(pilot.x[:, column]))

    def likeliest(self, fit: _Stepwise) -> list[Term]:
        weighted = fit.residual @ fit.forward * self.pilot.weight[:, None]
        alone = ((self.single_values.T @ weighted.astype(np.float32)) ** 2).sum(1)
        fitted = (fit.target - fit.residual) @ fit.forward
        spread, axes = np.linalg.eigh(fitted.T @ fitted)
        # Few terms span few directions, and the processor's rounding would pick the rest.
        directions = axes[:, spread >= 1e-9 * spread[-1]][:, -DIRECTIONS:]
        return [
            *(self.singles[j] for j in np.argsort(-alone)[:SHORTLIST]),
            *self._products(fit.terms, weighted @ directions),
            *(moved for term in fit.terms for moved in self._moved_steps(term, weighted)),
        ]

    def _products(self, terms: list[Term], weighted: Floats) -> Iterator[Term]:
        sizes = range(1, MAX_PIECES)
        parts = (part for t in terms for size in sizes for part in combinations(t.pieces, size))
        parents = [Term(part) for part in dict.fromkeys([*parts, *self.leading])]
        values = _standardised(self.pilot, parents, centre=False).T.astype(np.float32)
        residuals = weighted.T.astype(np.float32)
        evidence = np.sum([((values * r) @ self.values) ** 2 for r in residuals], 0)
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


def _standardised(population: Population, terms: Sequence[Term], centre: bool = True) -> Floats:
    """The terms' values (n, terms) with a mean square of one; zero for a constant, if centred."""
    values = term_values(terms, population.x)
    size = population.weight @ values**2
    if centre:
        values -= population.weight @ values
    spread = population.weight @ values**2
    values /= np.sqrt(np.where(spread > 1e-12 * size, spread, np.inf))
    return values


def _anchored(piece: Piece) -> list[Piece]:
    """The piece, and the same shifted to vanish at either end, which confines a product."""
    ends = (0.0, 1.0) if piece.kind == "step" else (piece.knot, piece.upper)
    return [piece, *(replace(piece, centre=end) for end in ends)]


def _product(*pieces: Piece) -> Term:
    return Term(tuple(sorted(pieces, key=astuple)))
