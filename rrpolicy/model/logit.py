"""Multinomial logistic regression, with the curvature that the jackknife needs."""

import numpy as np
from scipy.special import log_softmax, softmax

from rrpolicy.arrays import Floats, Ints
from rrpolicy.model.reduced_rank import cross_products

# A unit normal prior on standardised slopes: negligible in a real sample, finite under separation.
PENALTY = 1.0


def logit_probabilities(design: Floats, coefficients: Floats) -> Floats:
    """Class probabilities (n, classes) from `coefficients` (q, classes - 1) against class 0."""
    return softmax(np.pad(design @ coefficients, ((0, 0), (1, 0))), axis=1)


def logit_curvature(design: Floats, probabilities: Floats, weight: Floats) -> Floats:
    """The penalised information matrix, in blocks of q for each class after the first."""
    rest = probabilities[:, 1:].T
    blocks = [
        [cross_products(design, weight * own * ((s == t) - other)) for t, other in enumerate(rest)]
        for s, own in enumerate(rest)
    ]
    return np.block(blocks) + np.diag(np.tile(_penalties(design), len(rest)))


def fit_logit(design: Floats, label: Ints, weight: Floats, classes: int) -> Floats:
    """Coefficients (q, classes - 1) by Newton's method. `design` starts with a constant."""
    chosen = label[:, None] == np.arange(classes)
    penalties = _penalties(design)[:, None]

    def objective(coefficients: Floats) -> float:
        logits = np.pad(design @ coefficients, ((0, 0), (1, 0)))
        fit = weight @ log_softmax(logits, axis=1)[chosen]
        return float(fit - (penalties * coefficients**2).sum() / 2)

    coefficients = np.zeros((design.shape[1], classes - 1))
    best = objective(coefficients)
    for _ in range(50):
        probabilities = logit_probabilities(design, coefficients)
        gradient = design.T @ (weight[:, None] * (chosen - probabilities)[:, 1:])
        gradient -= penalties * coefficients
        step = np.linalg.solve(logit_curvature(design, probabilities, weight), gradient.T.ravel())
        step = step.reshape(classes - 1, -1).T
        while (reached := objective(coefficients + step)) < best and np.abs(step).max() > 1e-8:
            step /= 2
        coefficients, best = coefficients + step, reached
        if np.abs(step).max() < 1e-6:
            break
    return coefficients


def _penalties(design: Floats) -> Floats:
    return np.array([1e-3] + [PENALTY] * (design.shape[1] - 1))
