"""Cheap looks at many terms, to choose the few worth a place in a model."""

from collections.abc import Sequence

import numpy as np

from rrpolicy.arrays import Floats, Ints
from rrpolicy.model.effects.dictionary import Covariate
from rrpolicy.model.effects.moments import Population
from rrpolicy.model.effects.terms import Term, blocks, term_values

PILOT_ROWS = 50_000
PILOT_CELLS = 4_000_000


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
    lines = term_values([Term((c.line,)) for c in covariates], population.x).T
    upper = np.triu_indices(len(covariates), 1)
    weighted, squared = lines * weight, lines**2
    centred = (residual - weight @ residual).T
    cross = np.column_stack([((weighted * column) @ lines.T)[upper] for column in centred])
    mean, squares = (weighted @ lines.T)[upper], ((squared * weight) @ squared.T)[upper]
    return np.column_stack(upper), cross * _precision(population, mean, squares)[:, None]


def _precision(population: Population, mean: Floats, squares: Floats) -> Floats:
    variance = squares - mean**2
    return np.sqrt(population.size / np.where(variance > 1e-12 * squares, variance, np.inf))
