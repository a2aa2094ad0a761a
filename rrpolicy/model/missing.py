"""Stand-ins for missing outcomes that keep estimates and their errors honest."""

from collections.abc import Sequence

import numpy as np

from rrpolicy.arrays import Bools, Floats, Ints, one_hot
from rrpolicy.model.effects.baseline import curves_in
from rrpolicy.model.effects.terms import Term, term_values
from rrpolicy.model.propensity import fit_logit, logit_probabilities
from rrpolicy.model.reduced_rank import cross_products, standardise

_SMALLEST_RESPONSE_RATE = 0.05
# With fewer holes than this per predictor, a response model would only fit noise.
_HOLES_PER_PREDICTOR = 1.0
FEW_HOLES = 20


def find_bends(design: Floats, arm: Ints, y: Floats, weight: Floats, unit: Ints) -> list[Term]:
    """The curves and interactions that answering follows in some arm. Where there are any, those
    of the answers join them."""
    missing, terms = np.isnan(y), []
    for rows in (np.flatnonzero(arm == t) for t in range(arm.max() + 1)):
        if (holed := missing[rows].sum(axis=0) >= FEW_HOLES).any():
            terms += curves_in(design, rows, missing[rows][:, holed] * 1.0, weight, unit)
    for j in np.flatnonzero(missing.sum(axis=0) >= FEW_HOLES) if terms else ():
        rows = np.flatnonzero(~missing[:, j])
        terms += curves_in(design, rows, y[rows, j : j + 1], weight, unit)
    return [*dict.fromkeys(terms)]


def with_terms(design: Floats, terms: Sequence[Term], weight: Floats) -> Floats:
    """The `design` (n, q), then the terms, standardised as it is."""
    if not terms:
        return design
    values = term_values(terms, design[:, 1:])
    standardise(values, weight)
    return np.hstack([design, values])


def complete_outcomes(
    design: Floats, bends: Sequence[Term], arm: Ints, y: Floats, weight: Floats
) -> Floats:
    """Outcomes (n, k) with no holes, for standardised `design` (n, q) and `y`.

    Each becomes prediction + (observed - prediction) / chance of being observed. If values are
    missing at random, its mean given covariates and arm is the outcome's when either the
    prediction or the chance is modelled rightly, and its spread carries the cost of the holes.
    Skipped questions are filled first, using the complete outcomes too; then lost rows.
    """
    missing: Bools = np.isnan(y)
    if not missing.any():
        return y
    curved = with_terms(design, bends, weight)[:, design.shape[1] :]
    shared = _shared_curves(design, curved, arm, y, weight)
    y = y - shared
    reached = ~np.asarray(missing.all(axis=1))
    complete = ~missing[reached].any(axis=0)
    for t in np.unique(arm):
        rows = np.flatnonzero((arm == t) & reached)
        holed = np.flatnonzero(missing[rows].any(axis=0))
        if len(holed):
            predictors = np.column_stack([design[rows], y[rows][:, complete]])
            for j in holed:
                cells, seen = y[rows, j : j + 1], ~missing[rows, j]
                y[rows, j : j + 1] = _augment(predictors, curved[rows], cells, seen, weight[rows])
        rows = np.flatnonzero(arm == t)
        if not reached[rows].all():
            y[rows] = _augment(design[rows], curved[rows], y[rows], reached[rows], weight[rows])
    return y + shared


def _shared_curves(design: Floats, curved: Floats, arm: Ints, y: Floats, weight: Floats) -> Floats:
    """The part (n, k) of each outcome with holes that the `curved` columns explain. It is fitted
    to all arms together, so that where nobody answered its errors cancel between them."""
    shared, count = np.zeros_like(y), curved.shape[1]
    for j in np.flatnonzero(np.isnan(y).any(axis=0)) if count else ():
        table = np.column_stack([curved, design, one_hot(arm, arm.max() + 1).T, y[:, j]])
        products = cross_products(np.nan_to_num(table), weight * ~np.isnan(y[:, j]))
        slopes = np.linalg.solve(products[:-1, :-1] + np.eye(len(products) - 1), products[:-1, -1])
        shared[:, j] = curved @ slopes[:count]
    return shared


def chance_of_answer(predictors: Floats, seen: Bools, weight: Floats) -> Floats:
    if min(seen.sum(), (~seen).sum()) < _HOLES_PER_PREDICTOR * predictors.shape[1]:
        return np.full(len(seen), np.average(seen, weights=weight))
    return logit_probabilities(predictors, fit_logit(predictors, seen.astype(int), weight, 2))[:, 1]


def _augment(predictors: Floats, curved: Floats, y: Floats, seen: Bools, weight: Floats) -> Floats:
    if not seen.any():
        return np.zeros_like(y)
    q = predictors.shape[1]
    weight = weight / weight.mean()
    y = np.where(seen[:, None], y, 0.0)
    chance = chance_of_answer(np.hstack([predictors, curved]), seen, weight)
    chance = np.maximum(chance, _SMALLEST_RESPONSE_RATE)
    # Weighting by 1 / chance makes the corrections sum to zero, whatever the true shape.
    products = cross_products(np.column_stack([predictors, y]), weight * seen / chance)
    ridge = np.diag([0.0] + [q if seen.sum() < 5 * q else 1.0] * (q - 1))
    predicted = predictors @ np.linalg.solve(products[:q, :q] + ridge, products[:q, q:])
    return predicted + (seen / chance)[:, None] * (y - predicted)
