"""Weights under which a study's rows resemble those of a list."""

from dataclasses import dataclass

import numpy as np
from scipy.optimize import minimize
from scipy.special import logsumexp, softmax

from rrpolicy.arrays import Floats

_LEAST_PENALTY = 0.005
_QUARTILES = (0.25, 0.5, 0.75)
# Products of two features are balanced too where they differ by so many standard errors.
_BEYOND_CHANCE, _MOST_PRODUCTS, _ROUNDS = 3.0, 20, 3


@dataclass(frozen=True)
class Tilt:
    """`factors` (n,) for the rows' weights, with a weighted mean of one. `gaps` (p, p) are what is
    left of the difference, beyond chance and in SDs: of means, and off the diagonal products."""

    factors: Floats
    gaps: Floats


def tilt_towards(listed: Floats, x: Floats, weight: Floats) -> Tilt:
    """For the rows `x` (n, p), by entropy balancing (Hainmueller 2012): on each feature's mean, on
    an amount's shares below its quartiles, and on the products that still differ after that."""
    share = weight / weight.sum()
    mean = share @ x
    spread = np.sqrt(share @ (x - mean) ** 2)
    spread[spread <= 1e-9 * np.abs(mean)] = np.inf
    x, listed = (x - mean) / spread, (listed - mean) / spread
    basis, target = [x], [listed.mean(axis=0)]
    for j, column in enumerate(x.T):
        if len(np.unique(column)) > 2:
            knots = np.unique(np.quantile(column, _QUARTILES))
            basis.append(column[:, None] <= knots)
            target.append((listed[:, j, None] <= knots).mean(axis=0))
    products, free = listed.T @ listed / len(listed), np.triu(np.ones((len(mean),) * 2, bool))
    sizes = np.sqrt(((x**2).T * share) @ x**2 + (listed**2).T @ listed**2 / len(listed)).clip(1e-9)
    for _ in range(_ROUNDS):
        tilted = _balanced(np.hstack(basis), np.concatenate(target), share)
        gaps = np.abs(products - (x.T * tilted) @ x) / sizes
        chance = _BEYOND_CHANCE * np.sqrt((tilted @ tilted + 1 / len(listed)) / 2)
        worst = np.argsort(-gaps * free, axis=None)[:_MOST_PRODUCTS]
        if not len(worst := worst[(gaps * free).flat[worst] > chance]):
            break
        first, second = np.unravel_index(worst, gaps.shape)
        basis.append(x[:, first] * x[:, second])
        target.append(products[first, second])
        free[first, second] = False
    np.fill_diagonal(gaps, np.abs(target[0] - tilted @ x))
    return Tilt(tilted / share, gaps - _BEYOND_CHANCE / np.sqrt(len(listed)))


def _balanced(basis: Floats, target: Floats, share: Floats) -> Floats:
    """The shares (n,) nearest to these under which the `basis` has the `target` means. A ridge
    penalty leaves a little imbalance, for a steadier result."""
    mean = share @ basis
    spread = np.sqrt(share @ (basis - mean) ** 2)
    if not (varies := spread > 1e-9).any():
        return share
    basis, target = ((each - mean)[..., varies] / spread[varies] for each in (basis, target))
    logs, penalty = np.log(share), max(basis.shape[1] * (share @ share), _LEAST_PENALTY)

    def dual(slopes: Floats) -> tuple[float, Floats]:
        logits = logs + basis @ slopes
        loss = logsumexp(logits) - slopes @ target + penalty * slopes @ slopes / 2
        return loss, softmax(logits) @ basis - target + penalty * slopes

    slopes = minimize(dual, np.zeros(len(target)), jac=True, method="L-BFGS-B").x
    return softmax(logs + basis @ slopes)
