"""Weights under which a study's rows resemble those of a list."""

import numpy as np
from scipy.optimize import minimize
from scipy.special import logsumexp, softmax

from rrpolicy.arrays import Floats

_LEAST_PENALTY = 0.005
_QUARTILES = (0.25, 0.5, 0.75)


def tilt_towards(listed: Floats, x: Floats, weight: Floats) -> Floats:
    """Factors (n,) for the `weight` of the rows `x` (n, p), with a weighted mean of one.

    This is entropy balancing (Hainmueller 2012) on each feature's mean and, for an amount, its
    shares below the quartiles. A ridge penalty leaves a little imbalance for a steadier result.
    """
    share = weight / weight.sum()
    ours, theirs = [x], [listed.mean(axis=0)]
    for j, column in enumerate(x.T):
        if len(np.unique(column)) > 2:
            knots = np.unique(np.quantile(column, _QUARTILES))
            ours.append(column[:, None] <= knots)
            theirs.append((listed[:, j, None] <= knots).mean(axis=0))
    basis = np.hstack(ours)
    mean = share @ basis
    spread = np.sqrt(share @ (basis - mean) ** 2)
    if not (varies := spread > 1e-9).any():
        return np.ones(len(x))
    basis = (basis - mean)[:, varies] / spread[varies]
    target = (np.concatenate(theirs) - mean)[varies] / spread[varies]
    logs, penalty = np.log(share), max(basis.shape[1] * (share @ share), _LEAST_PENALTY)

    def dual(slopes: Floats) -> tuple[float, Floats]:
        logits = logs + basis @ slopes
        loss = logsumexp(logits) - slopes @ target + penalty * slopes @ slopes / 2
        return loss, softmax(logits) @ basis - target + penalty * slopes

    slopes = minimize(dual, np.zeros(len(target)), jac=True, method="L-BFGS-B").x
    return softmax(logs + basis @ slopes) / share
