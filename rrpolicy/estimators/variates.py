"""Control variates: take from an IPW estimate what zero-mean functions of the design explain.

Arm t's variates are (1 - u) h(x), where u is the row's inverse weight under that arm. Each h is
linear in the design, so it is held as a matrix (G + 1, q, d), and all else comes from sums.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from rrpolicy.arrays import Floats, Ints
from rrpolicy.estimators.policy import Policy
from rrpolicy.model.outcome_models import OutcomeModels
from rrpolicy.model.sample import Sample
from rrpolicy.settings.methods import VariateSettings

# Rows worked on at a time, few enough to stay in the processor's cache.
_BATCH_ROWS = 1024


@dataclass(frozen=True)
class Outcome:
    """A linear function of the table's rows that stands for the index, for each replicate and
    arm: `of_design` (G + 1, arms, q) plus `of_y` (k,)."""

    of_design: Floats
    of_y: Floats


@dataclass(frozen=True)
class Variates:
    """One arm's h, which is the design times `basis` (G + 1, q, d), with c = 1 - u.

    `squares` (G + 1, d, d) are the means of c h times itself. `with_table` (G + 1, d, q + k) are
    those of c h times the table: weighted by u for the optimal coefficient, and not for the
    printed one. Both c and u are scaled by the row's chance of the arm.
    """

    arm: int
    basis: Floats
    squares: Floats
    with_table: Floats

    def first(self, count: int) -> "Variates":
        used = slice(count)
        means = self.squares[:, used, used], self.with_table[:, used]
        return Variates(self.arm, self.basis[..., used], *means)


def ipw(policy: Policy, outcome: Outcome) -> Floats:
    """The inverse-weighted mean (G + 1,) of an outcome."""
    means = policy.inverse_weighted_means
    q = policy.sample.q
    modelled = (means[..., :q] * outcome.of_design).sum(axis=(1, 2))
    return modelled + means[..., q:].sum(axis=1) @ outcome.of_y


def basis_of(
    models: OutcomeModels,
    options: VariateSettings,
    arm: int,
    rank: int,
    mixing: Floats,
    offsets: Floats | float,
) -> Floats:
    """An arm's h as a matrix (G + 1, q, d). Factors come in full, so that ranks share sums.
    For the optimal coefficient a constant comes first."""
    fits = models.replicates
    if options.basis == "factors":
        h = np.insert(fits.factor_slopes[:, arm], 0, 0.0, axis=1)
    else:
        if options.basis == "arm_outcomes":
            h = fits.coefficients(fits.max_rank)[:, arm]
        else:
            h = models.pooled.coefficients(
                rank if options.basis == "pooled_index" else fits.max_rank
            )
        h[:, 0] += offsets
        h = h @ mixing[:, None] if options.basis == "pooled_index" else h
    if options.coefficient == "optimal":
        h = np.insert(h, 0, 0.0, axis=2)
        h[:, 0] = np.eye(h.shape[-1])[0]
    return h


def variates_of(policy: Policy, arm: int, basis: Floats, coefficient: str) -> Variates:
    sample, chance = policy.sample, policy.chances[arm]
    inverse = (sample.arm == arm) / sample.plain_propensity.received
    weight = sample.weight * chance * chance * (1 - inverse)
    left = np.divide(basis.mT, policy.totals[:, None, None], order="C")
    squares = _products(sample, left, weight * (1 - inverse), sample.q) @ basis
    weight = weight * inverse if coefficient == "optimal" else weight
    return Variates(arm, basis, squares, _products(sample, left, weight, sample.table.shape[1]))


def optimal_adjustment(policy: Policy, variates: list[Variates], outcomes: list[Outcome]) -> Floats:
    """What to add (G + 1, outcomes) to each IPW estimate: minus the fit of a regression of the
    policy's IPW score on all arms' variates together."""
    mean = np.concatenate([v.basis.mT @ policy.imbalance[:, v.arm, :, None] for v in variates], 1)
    covariance = -mean @ mean.mT
    start = 0
    for each in variates:
        block = slice(start, start := start + each.squares.shape[-1])
        covariance[:, block, block] += each.squares
    score_means = np.concatenate([ipw(policy, outcome)[:, None] for outcome in outcomes], axis=1)
    with_score = np.concatenate(
        [_with_outcomes(v.with_table, v.arm, outcomes) for v in variates], axis=1
    )
    return -(mean.mT @ _solve(covariance, with_score - mean * score_means[:, None, :]))[:, 0]


def printed_adjustment(policy: Policy, variates: list[Variates], outcomes: list[Outcome]) -> Floats:
    """The same, with the paper's coefficient: the index regressed on the variates that each arm
    has when it is given to everyone."""
    total = np.zeros((len(policy.totals), len(outcomes)))
    for each in variates:
        if not each.basis.shape[-1]:
            continue
        coefficient = _solve(each.squares, _with_outcomes(each.with_table, each.arm, outcomes))
        total += (policy.imbalance[:, each.arm, None, :] @ each.basis @ coefficient)[:, 0]
    return total


def _products(sample: Sample, left: Floats, weight: Floats, columns: int) -> Floats:
    """`left` (G + 1, d, q) times each replicate's weighted sum of the design times the table's
    first `columns`. The groups' own sums are large, so none is kept."""
    total, left_out = np.zeros((sample.q, columns)), np.zeros((*left.shape[:2], columns))
    for groups, rows, real in _batches(np.flatnonzero(weight), sample.split.bounds):
        block = sample.table.take(rows, axis=0)[..., :columns]
        weighted = block[..., : sample.q] * (weight[rows] * real)[..., None]
        sums = weighted.mT @ block
        total += sums.sum(axis=0)
        left_out[1:][groups] += left[1:][groups] @ sums
    return left @ total - left_out


def _batches(rows: Ints, bounds: Ints) -> Iterator[tuple[slice, Ints, Floats]]:
    """Some rows, a few groups at a time: which groups, their rows (groups, m) padded to one
    length, and whether each is real. A step for each group is slower."""
    starts = np.searchsorted(rows, bounds)
    sizes = np.diff(starts)
    step = max(_BATCH_ROWS // max(int(sizes.max()), 1), 1)
    for first in range(0, len(sizes), step):
        groups = slice(first, first + step)
        longest = int(sizes[groups].max())
        for start in range(0, longest, _BATCH_ROWS):
            place = np.arange(start, min(start + _BATCH_ROWS, longest))
            padded = rows.take(starts[:-1][groups, None] + place, mode="clip")
            yield groups, padded, place < sizes[groups, None]


def _with_outcomes(means: Floats, arm: int, outcomes: list[Outcome]) -> Floats:
    """Means (G + 1, d, q + k) of products with the table, as those with each of the outcomes."""
    q = outcomes[0].of_design.shape[-1]
    of_design = np.stack([outcome.of_design[:, arm] for outcome in outcomes], axis=-1)
    of_y = np.stack([outcome.of_y for outcome in outcomes], axis=-1)
    return means[..., :q] @ of_design + means[..., q:] @ of_y


def _solve(covariance: Floats, right: Floats) -> Floats:
    """Least squares that ignores variates which are constant or repeat others."""
    variance = np.diagonal(covariance, axis1=-2, axis2=-1)
    alive = variance > 1e-12 * variance.max(axis=-1, keepdims=True)
    scale = (alive / np.sqrt(np.where(alive, variance, 1)))[..., None]
    correlation = covariance * scale * scale.mT + 1e-9 * np.eye(covariance.shape[-1])
    return scale * np.linalg.solve(correlation, right * scale)
