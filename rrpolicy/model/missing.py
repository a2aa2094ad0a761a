"""Stand-ins for missing outcomes that keep estimates and their errors honest."""

import numpy as np

from rrpolicy.arrays import Bools, Floats, Ints
from rrpolicy.model.logit import fit_logit, logit_probabilities
from rrpolicy.model.reduced_rank import cross_products

SMALLEST_RESPONSE_RATE = 0.05
# With fewer holes than this per predictor, a response model would only fit noise.
_HOLES_PER_PREDICTOR = 1.0


def complete_outcomes(design: Floats, arm: Ints, y: Floats, weight: Floats) -> Floats:
    """Outcomes (n, k) with no holes, for standardised `design` (n, q) and `y`.

    Each becomes prediction + (observed - prediction) / chance of being observed. If values are
    missing at random, its mean given covariates and arm is the outcome's when either the
    prediction or the chance is modelled rightly, and its spread carries the cost of the holes.
    Skipped questions are filled first, using the complete outcomes too; then lost rows.
    """
    missing: Bools = np.isnan(y)
    if not missing.any():
        return y
    y = y.copy()
    reached = ~np.asarray(missing.all(axis=1))
    complete = ~missing[reached].any(axis=0)
    for t in np.unique(arm):
        rows = np.flatnonzero((arm == t) & reached)
        holed = np.flatnonzero(missing[rows].any(axis=0))
        if len(holed):
            predictors = np.column_stack([design[rows], y[rows][:, complete]])
            for j in holed:
                cells = y[rows, j : j + 1]
                y[rows, j : j + 1] = _augment(predictors, cells, ~missing[rows, j], weight[rows])
        rows = np.flatnonzero(arm == t)
        if not reached[rows].all():
            y[rows] = _augment(design[rows], y[rows], reached[rows], weight[rows])
    return y


def _augment(predictors: Floats, y: Floats, seen: Bools, weight: Floats) -> Floats:
    if not seen.any():
        return np.zeros_like(y)
    q = predictors.shape[1]
    weight = weight / weight.mean()
    y = np.where(seen[:, None], y, 0.0)
    chance = np.full(len(y), np.average(seen, weights=weight))
    if min(seen.sum(), (~seen).sum()) >= _HOLES_PER_PREDICTOR * q:
        fitted = fit_logit(predictors, seen.astype(int), weight, 2)
        chance = np.maximum(logit_probabilities(predictors, fitted)[:, 1], SMALLEST_RESPONSE_RATE)
    # Weighting by 1 / chance makes the corrections sum to zero, whatever the true shape.
    products = cross_products(np.column_stack([predictors, y]), weight * seen / chance)
    ridge = np.diag([0.0] + [q if seen.sum() < 5 * q else 1.0] * (q - 1))
    predicted = predictors @ np.linalg.solve(products[:q, :q] + ridge, products[:q, q:])
    return predicted + (seen / chance)[:, None] * (y - predicted)
