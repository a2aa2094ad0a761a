"""Doubly robust means within groups of rows, with errors that need no split.

Each unit's influence is how far a mean moves when that unit is left out and the outcome model is
fitted again. For a regression that has a closed form, so this is a jackknife with a group for each
unit. Propensities of observational data, curves and the rank are taken as given.
"""

from dataclasses import dataclass

import numpy as np
from scipy.special import fdtrc

from rrpolicy.arrays import Bools, Floats, Ints
from rrpolicy.estimators.scorer import Scorer
from rrpolicy.model.reduced_rank import cross_products
from rrpolicy.study.split import sums_by

# Leaves a unit that settles a coefficient by itself something to divide by.
_SLACK = 1e-7
_BATCH_ROWS = 20_000


@dataclass(frozen=True)
class _Refit:
    """One part of an arm's model. Without a unit, its coefficients fall by `inverse` (q, q) times
    the weighted sum of the unit's design and `held_out` residuals (rows of the arm, k)."""

    inverse: Floats
    held_out: Floats


class ArmMeans:
    """The mean outcomes that each group, marked in `inside` (n, groups), would have under an arm.

    Where chances are the arms' shares in each `stratum` (n,), those are estimated again too.
    """

    def __init__(
        self, scorer: Scorer, rank: int, arm: int, inside: Bools, stratum: Ints | None
    ) -> None:
        self.sample = sample = scorer.sample
        self.arm, self.rows = arm, np.flatnonzero(sample.arm == arm)
        self.unit, self.stratum = sample.split.unit, stratum
        self.everyone = _shares(inside * sample.weight[:, None])
        inverse_weight = sample.weight / sample.propensity.received
        self.given = _shares((inside * inverse_weight[:, None])[self.rows])

        fit = scorer.robust_models.replicates.pick(0).pick(arm)
        self.coefficients = fit.coefficients(rank)
        table, weight = sample.straightened(self.rows), sample.fit_weight[self.rows]
        design, q = table[:, : sample.q], sample.q
        residual = table[:, q:] - design @ self.coefficients
        products = cross_products(design, weight)
        products[1:, 1:] += np.eye(q - 1) * scorer.robust_models.recipe.ridge[arm] * weight.sum()
        # To first order, the mixes of outcomes that the factors explain are regressed on all
        # covariates, and the other mixes on the factors alone.
        parts = [(np.eye(q), residual)]
        if rank < fit.max_rank:
            explained = residual @ np.linalg.pinv(fit.loadings)[:, :rank] @ fit.loadings[:rank]
            factors = np.column_stack([np.eye(q)[0], np.pad(fit.factor_slopes, ((1, 0), (0, 0)))])
            parts = [(np.eye(q), explained), (factors[:, : 1 + rank], residual - explained)]
        self.refits, self.own_pull = [], -residual
        for basis, part in parts:
            spread, axes = np.linalg.eigh(basis.T @ products @ basis)
            real = spread > 1e-10 * spread[-1]
            root = basis @ axes[:, real] / np.sqrt(spread[real])
            held_out = _held_out(design, root, part, weight, self.unit[self.rows])
            self.refits.append(_Refit(root @ root.T, held_out))
            self.own_pull += held_out

    def of(self, outcome: int, y: Floats) -> tuple[Floats, Floats]:
        """The means (groups,) of an outcome whose values are `y` (n,), and their influence
        (units, groups). Each is the mean prediction plus the arm's weighted mean residual."""
        sample, rows = self.sample, self.rows
        predicted = sample.design @ self.coefficients[:, outcome]
        if sample.curves is not None:
            predicted += sample.curves[self.arm, :, outcome]
        level, shortfall = predicted @ self.everyone, (y - predicted)[rows] @ self.given
        predicted[rows] -= self.own_pull[:, outcome]
        of_everyone = self.everyone * (predicted[:, None] - level)
        of_given = self.given * ((y - predicted)[rows, None] - shortfall)
        if self.stratum is not None:
            of_everyone, of_given = self._within_strata(self.stratum, of_everyone, of_given)
        influence = self._left_out(slice(None), self.everyone, of_everyone, outcome, 1)
        influence += self._left_out(rows, self.given, of_given, outcome, -1)
        # A jackknife of m like units overstates the variance by m / (m - 1).
        own = sums_by(self.unit[rows], len(influence), self.given, np.ones(len(rows)))
        return level + shortfall, influence * np.sqrt((1 - own).clip(0))

    def _left_out(
        self, rows: Ints | slice, shares: Floats, parts: Floats, outcome: int, sign: int
    ) -> Floats:
        """How far (units, groups) a mean falls without each unit. It holds the predictions with
        this `sign`, and its `rows` have these `shares` of it and `parts` of its error."""
        sample, unit = self.sample, self.unit
        count, spread = unit.max() + 1, np.zeros((len(unit), shares.shape[1]))
        spread[rows] = shares
        centre = sample.design.T @ spread
        moved = sums_by(unit[rows], count, parts, np.ones(len(parts)))
        for refit in self.refits:
            lean = (sample.design @ (refit.inverse @ centre))[self.rows]
            pull = sign * sample.fit_weight[self.rows] * refit.held_out[:, outcome]
            moved += sums_by(unit[self.rows], count, lean, pull)
        return moved / (1 - sums_by(unit, count, spread, np.ones(len(unit)))).clip(_SLACK)

    def _within_strata(
        self, stratum: Ints, of_everyone: Floats, of_given: Floats
    ) -> tuple[Floats, Floats]:
        """A stratum's mean residual stands for all its rows, whichever of them got the arm."""
        weight, own, count = self.sample.weight, stratum[self.rows], stratum.max() + 1
        share = weight[self.rows] / np.bincount(own, weight[self.rows])[own]
        cell = np.unique(self.unit[self.rows] * count + own, return_inverse=True)[1]
        others = 1 - np.bincount(cell, share)[cell]
        # A stratum's only unit shows no spread around its mean, and is left as it is.
        total = sums_by(own, count, of_given, 1.0 * (others > _SLACK))
        centred = of_given - share[:, None] * total[own]
        centred /= np.sqrt(np.where(others > _SLACK, others, 1))[:, None]
        shared = (weight / np.bincount(stratum, weight)[stratum])[:, None] * total[stratum]
        return of_everyone + shared, centred


def _shares(weights: Floats) -> Floats:
    return weights / weights.sum(axis=0).clip(1e-300)


def _held_out(design: Floats, root: Floats, residual: Floats, weight: Floats, unit: Ints) -> Floats:
    """The residuals (n, k) of a weighted regression, had it been fitted without each row's unit.
    `design @ root` is orthonormal. Units of one size are solved together."""
    order, size = np.argsort(unit, kind="stable"), np.bincount(unit)[unit]
    held_out = np.empty_like(residual)
    for count in np.unique(size):
        alike = order[size[order] == count].reshape(-1, count)
        for rows in np.array_split(alike, min(1 + alike.size // _BATCH_ROWS, len(alike))):
            x = design[rows] @ root
            weighted = (x * weight[rows, None]).mT
            if count <= root.shape[1]:
                kept = (1 + _SLACK) * np.eye(count) - x @ weighted
                held_out[rows] = np.linalg.solve(kept, residual[rows])
            else:
                kept = (1 + _SLACK) * np.eye(root.shape[1]) - weighted @ x
                step = np.linalg.solve(kept, weighted @ residual[rows])
                held_out[rows] = residual[rows] + x @ step
    return held_out


def spread_of_units(weights: Floats, unit: Ints, rows: Ints) -> Floats:
    """Each unit's part (2, units, groups) of the variance of means with these `weights` (rows,
    groups), were all rows alike: as it is, then raised for the unit's pull on the mean."""
    shares, ones = _shares(weights), np.ones(len(rows))
    parts, own = (sums_by(unit[rows], unit.max() + 1, shares**power, ones) for power in (2, 1))
    return np.stack([parts, parts / np.sqrt((1 - own).clip(_SLACK))])


def freedom_of(spread: Floats, contrasts: Floats) -> float:
    """The degrees of freedom of some `contrasts` (c, groups) together, by Pustejovsky and Tipton's
    approximation. For one difference of two plain means of like spread, they are Welch's."""
    variance, parts, count = spread[0].sum(axis=0), spread[1], len(contrasts)
    scale = contrasts.T @ np.linalg.solve(contrasts * variance @ contrasts.T, contrasts)
    noise = ((parts @ np.diag(scale)) ** 2).sum() + (parts.T @ parts * scale**2).sum()
    return float(count * (count + 1) / noise)


def p_of_equal(values: Floats, covariance: Floats, spread: Floats) -> float:
    """Hotelling's test that `values` (groups,) are equal. NaN if the units are too few for it."""
    if (count := len(values) - 1) < 1:
        return np.nan
    contrasts = np.diff(np.eye(len(values)), axis=0)
    gaps, freedom = contrasts @ values, freedom_of(spread, contrasts)
    if (left := freedom - count + 1) < 1:
        return np.nan
    # The floor keeps differences of pure rounding error from looking significant.
    noise = contrasts @ covariance @ contrasts.T
    noise += np.eye(count) * (1e-18 + 1e-12 * noise.trace())
    return float(fdtrc(count, left, gaps @ np.linalg.solve(noise, gaps) * left / freedom / count))
