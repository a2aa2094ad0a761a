"""Control variates: take from an IPW estimate what zero-mean functions of the design explain.

Arm t's variates are (1 - u) h(x), where u is the row's inverse weight under that arm. Each h is
linear in the design, so it is held as a matrix (G + 1, q, d), and all else comes from moments.
"""

from dataclasses import dataclass

import numpy as np

from rrpolicy.arrays import Floats
from rrpolicy.model.outcome_models import OutcomeModels
from rrpolicy.scores.moments import Assignment


@dataclass(frozen=True)
class Outcome:
    """A linear function of the table's rows that stands for the index, for each replicate and
    arm: `of_design` (G + 1, arms, q) plus `of_y` (k,)."""

    of_design: Floats
    of_y: Floats

    def times(self, moments: Floats, arm: int) -> Floats:
        """Apply it to moments (G + 1, j, q + k), giving (G + 1, j, 1)."""
        of_y = np.broadcast_to(self.of_y, (len(moments), len(self.of_y)))
        return moments @ np.concatenate([self.of_design[:, arm], of_y], axis=1)[..., None]


def bases(
    models: OutcomeModels, basis: str, rank: int, mixing: Floats, offsets: Floats | float
) -> list[Floats]:
    """Each arm's h as a matrix (G + 1, q, d). Factors come in full, so that ranks share sums."""
    fits, arms = models.replicates, models.by_fold.shape[1]
    if basis == "factors":
        slopes = fits.factor_slopes.swapaxes(0, 1)
        return list(np.concatenate([np.zeros_like(slopes[:, :, :1]), slopes], axis=2))
    if basis == "arm_outcomes":
        h = fits.coefficients(fits.max_rank)
    else:
        pooled = models.pooled.coefficients(rank if basis == "pooled_index" else fits.max_rank)
        h = np.repeat(pooled[:, None], arms, axis=1)
    h[:, :, 0] += offsets
    return list((h @ mixing[:, None] if basis == "pooled_index" else h).swapaxes(0, 1))


def optimal_adjustment(
    policy: Assignment, h: list[Floats], used: int, outcomes: list[Outcome]
) -> Floats:
    """What to add (G + 1, outcomes) to each IPW estimate: minus the fit of a regression of the
    policy's IPW score on all arms' variates together: a constant and the first `used` of h."""
    q = policy.sample.q
    squares, with_scores, means = [], [], []
    for t in policy.arms_given:
        basis = np.zeros((len(h[t]), q, 1 + h[t].shape[-1]))
        basis[:, 0, 0], basis[:, 1:, 1:] = 1, h[t][:, 1:]
        by_itself, by_score = (part[:, : 1 + used] for part in policy.variate_products(t, basis))
        basis = basis[..., : 1 + used]
        squares.append(by_itself[..., :q] @ basis)
        with_scores.append(np.concatenate([o.times(by_score, t) for o in outcomes], 2))
        means.append(basis.mT @ policy.imbalance[:, t, :, None])
    mean = np.concatenate(means, axis=1)
    covariance = -mean @ mean.mT
    start = 0
    for square in squares:
        block = slice(start, start := start + square.shape[-1])
        covariance[:, block, block] += square
    score_means = np.concatenate([ipw(policy, outcome)[:, None] for outcome in outcomes], axis=1)
    with_score = np.concatenate(with_scores, axis=1) - mean * score_means[:, None, :]
    return -(mean.mT @ _solve(covariance, with_score))[:, 0]


def printed_adjustment(
    policy: Assignment, blankets: list[Assignment], h: list[Floats], outcomes: list[Outcome]
) -> Floats:
    """The same, with the paper's coefficient: the index regressed on each arm's variates."""
    q = policy.sample.q
    total = np.zeros((len(policy.totals), len(outcomes)))
    for t, blanket in enumerate(blankets):
        if not h[t].shape[-1]:
            continue
        by_itself, by_score = blanket.variate_products(t, h[t])
        # c * c + c * u = c.
        with_index = np.concatenate([o.times(by_itself + by_score, t) for o in outcomes], 2)
        coefficient = _solve(by_itself[..., :q] @ h[t], with_index)
        total += (policy.imbalance[:, t, None, :] @ h[t] @ coefficient)[:, 0]
    return total


def ipw(policy: Assignment, outcome: Outcome) -> Floats:
    """The inverse-weighted mean (G + 1,) of an outcome."""
    means = policy.inverse_weighted_means
    q = policy.sample.q
    modelled = (means[..., :q] * outcome.of_design).sum(axis=(1, 2))
    return modelled + means[..., q:].sum(axis=1) @ outcome.of_y


def _solve(covariance: Floats, right: Floats) -> Floats:
    """Least squares that ignores variates which are constant or repeat others."""
    variance = np.diagonal(covariance, axis1=-2, axis2=-1)
    alive = variance > 1e-12 * variance.max(axis=-1, keepdims=True)
    scale = (alive / np.sqrt(np.where(alive, variance, 1)))[..., None]
    correlation = covariance * scale * scale.mT + 1e-9 * np.eye(covariance.shape[-1])
    return scale * np.linalg.solve(correlation, right * scale)
