"""The paper's Algorithm 1: a logistic policy that maximises the mean of row scores."""

import numpy as np
from scipy.optimize import minimize
from scipy.special import softmax

from rrpolicy.arrays import Floats

# The objective keeps rising as the policy saturates; this gives it a finite optimum.
PENALTY = 1e-4
_STARTING_SPREAD = 3.0


def linear_start(design: Floats, gains: Floats, weight: Floats) -> Floats:
    """The regression (q, arms) of gains on the design: the best rule, if gains are linear."""
    weighted = design.T * weight
    return np.linalg.lstsq(weighted @ design, weighted @ gains, rcond=1e-10)[0]


def ascend(design: Floats, gains: Floats, share: Floats, start: Floats) -> Floats:
    """Logit coefficients (q, arms) at a local optimum of the soft policy's value.

    `gains` (n, arms) are over control and of unit size; `share` (n,) adds up to one.
    """
    weighted = gains * share[:, None]

    def loss(flat: Floats) -> tuple[float, Floats]:
        slopes = flat.reshape(design.shape[1], -1)
        chance = softmax(np.pad(design @ slopes, ((0, 0), (1, 0))), axis=1)
        value = (chance * weighted).sum(axis=1, keepdims=True)
        gradient = design.T @ (chance * (weighted - value))[:, 1:]
        return PENALTY * flat @ flat / 2 - value.sum(), PENALTY * flat - gradient.ravel()

    options = {"maxiter": 300, "ftol": 1e-9, "gtol": 1e-6}
    found = minimize(loss, start[:, 1:].ravel(), jac=True, method="L-BFGS-B", options=options)
    return np.pad(found.x.reshape(design.shape[1], -1), ((0, 0), (1, 0)))


def fit_logistic_policy(design: Floats, scores: Floats, weight: Floats) -> Floats:
    """Logit coefficients (q, arms) for `scores` (n, arms). `design` (n, q) starts with a constant.

    The rule gives each row its most likely arm. The objective is not concave, so the ascent
    starts from the closed form, and the closed form is kept unless the ascent beats it.
    """
    gains, share = scores - scores[:, :1], weight / weight.sum()
    gains = gains / (np.sqrt(share @ (gains**2).max(axis=1)) or 1.0)
    start = linear_start(design, gains, share)
    start *= _STARTING_SPREAD / (np.sqrt(share @ ((design @ start) ** 2).max(axis=1)) or 1.0)

    def value(coefficients: Floats) -> float:
        return share @ gains[np.arange(len(gains)), (design @ coefficients).argmax(axis=1)]

    climbed = ascend(design, gains, share, start)
    return climbed if value(climbed) > value(start) + 1e-12 else start
