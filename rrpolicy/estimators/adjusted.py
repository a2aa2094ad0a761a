"""Doubly robust means within groups of rows, with errors that need no split.

Each unit's influence is how far a mean moves when that unit is left out and the outcome model is
fitted again. For a regression that has a closed form, so this is a jackknife with a group for each
unit. Propensities of observational data, curves and the rank are taken as given.
"""

import numpy as np
from scipy.special import fdtrc

from rrpolicy.arrays import Bools, Floats, Ints
from rrpolicy.estimators.scorer import Scorer
from rrpolicy.model.sample import Sample
from rrpolicy.study.split import sums_by

# Leaves a unit that settles a coefficient by itself something to divide by.
_SLACK = 1e-7
_BATCH_ROWS = 20_000


class ArmMeans:
    """The mean outcomes that each group, marked in `inside` (n, groups), would have under an arm.

    Where chances are the arms' shares in each `stratum` (n,), those are estimated again too.
    """

    def __init__(
        self, scorer: Scorer, rank: int, arm: int, inside: Bools, stratum: Ints | None
    ) -> None:
        self.sample = sample = scorer.sample
        self.arm, self.rows, self.stratum = arm, np.flatnonzero(sample.arm == arm), stratum
        inverse_weight = sample.weight / sample.propensity.received * (sample.arm == arm)
        self.everyone = _shares(inside * sample.weight[:, None])
        given = _shares(inside * inverse_weight[:, None])
        self.given = given[self.rows]
        self.kept = [(1 - self._by_unit(each)).clip(_SLACK) for each in (self.everyone, given)]

        models, weight = scorer.robust_models, sample.fit_weight[self.rows]
        fit = models.replicates.pick(0).pick(arm)
        self.coefficients, design, q = fit.coefficients(rank), sample.design, sample.q
        residual = -(design @ self.coefficients)[self.rows]
        residual += sample.y[self.rows]
        if sample.curves is not None:
            residual -= sample.curves[arm, self.rows]
        products = models.by_fold[:, arm, :q, :q].sum(axis=0)
        products[1:, 1:] += np.eye(q - 1) * models.recipe.ridge[arm] * weight.sum()
        # To first order, the mixes of outcomes that the factors explain are regressed on all
        # covariates, and the other mixes on the factors alone.
        parts = [(np.eye(q), residual)]
        if rank < fit.max_rank:
            explained = residual @ np.linalg.pinv(fit.loadings)[:, :rank] @ fit.loadings[:rank]
            factors = np.column_stack([np.eye(q)[0], np.pad(fit.factor_slopes, ((1, 0), (0, 0)))])
            parts = [(np.eye(q), explained), (factors[:, : 1 + rank], residual)]
            residual -= explained
        # For each part: its held-out residuals, and how far they move the two means of predictions.
        self.refits = []
        centres = [design.T @ each for each in (self.everyone, given)]
        for basis, part in parts:
            spread, axes = np.linalg.eigh(basis.T @ products @ basis)
            real = spread > 1e-10 * spread[-1]
            root = basis @ axes[:, real] / np.sqrt(spread[real])
            leans = [(design @ (root @ (root.T @ c)))[self.rows] * weight[:, None] for c in centres]
            _hold_out(part, sample, self.rows, root)
            self.refits.append((part, *leans))

    def of(self, outcome: int, y: Floats) -> tuple[Floats, Floats]:
        """The means (groups,) of an outcome whose values are `y` (n,), and their influence
        (units, groups). Each is the mean prediction plus the arm's weighted mean residual."""
        sample, rows = self.sample, self.rows
        predicted = sample.design @ self.coefficients[:, outcome]
        if sample.curves is not None:
            predicted += sample.curves[self.arm, :, outcome]
        level, shortfall = predicted @ self.everyone, (y - predicted)[rows] @ self.given
        predicted[rows] = sample.y[rows, outcome] - sum(r[0][:, outcome] for r in self.refits)
        of_level = self.everyone * (predicted[:, None] - level)
        of_shortfall = self.given * ((y - predicted)[rows, None] - shortfall)
        if self.stratum is not None:
            of_level, of_shortfall = self._within_strata(self.stratum, of_level, of_shortfall)
        for held_out, on_everyone, on_given in self.refits:
            of_level[rows] += on_everyone * held_out[:, [outcome]]
            of_shortfall -= on_given * held_out[:, [outcome]]
        moved = self._by_unit(of_level) / self.kept[0]
        moved += self._by_unit(of_shortfall, rows) / self.kept[1]
        # A jackknife of m like units overstates the variance by m / (m - 1).
        return level + shortfall, moved * np.sqrt(self.kept[1])

    def _by_unit(self, table: Floats, rows: Ints | slice = slice(None)) -> Floats:
        """Sums (units, groups) of a table for these rows."""
        unit = self.sample.split.unit
        return sums_by(unit[rows], unit.max() + 1, table, np.ones(len(table)))

    def _within_strata(
        self, stratum: Ints, of_everyone: Floats, of_given: Floats
    ) -> tuple[Floats, Floats]:
        """A stratum's mean residual stands for all its rows, whichever of them got the arm."""
        weight, own, count = self.sample.weight, stratum[self.rows], stratum.max() + 1
        share = weight[self.rows] / np.bincount(own, weight[self.rows])[own]
        cell = np.unique(self.sample.split.unit[self.rows] * count + own, return_inverse=True)[1]
        others = 1 - np.bincount(cell, share)[cell]
        # A stratum's only unit shows no spread around its mean, and is left as it is.
        total = sums_by(own, count, of_given, 1.0 * (others > _SLACK))
        centred = of_given - share[:, None] * total[own]
        centred /= np.sqrt(np.where(others > _SLACK, others, 1))[:, None]
        shared = (weight / np.bincount(stratum, weight)[stratum])[:, None] * total[stratum]
        return of_everyone + shared, centred


def _shares(weights: Floats) -> Floats:
    return weights / weights.sum(axis=0).clip(1e-300)


def _hold_out(residual: Floats, sample: Sample, among: Ints, root: Floats) -> None:
    """Turn the residuals of a regression `among` some rows into those of fits without each row's
    unit, in place. `root` makes the design orthonormal. Units of one size are solved together."""
    unit, weight = sample.split.unit[among], sample.fit_weight[among]
    order, size = np.argsort(unit, kind="stable"), np.bincount(unit)[unit]
    for count in np.unique(size):
        alike = order[size[order] == count].reshape(-1, count)
        for rows in np.array_split(alike, min(1 + alike.size // _BATCH_ROWS, len(alike))):
            x = (sample.design[among[rows.ravel()]] @ root).reshape(*rows.shape, -1)
            weighted = (x * weight[rows, None]).mT
            if count == 1:
                residual[rows] /= 1 + _SLACK - x @ weighted
            elif count <= root.shape[1]:
                kept = (1 + _SLACK) * np.eye(count) - x @ weighted
                residual[rows] = np.linalg.solve(kept, residual[rows])
            else:
                kept = (1 + _SLACK) * np.eye(root.shape[1]) - weighted @ x
                step = np.linalg.solve(kept, weighted @ residual[rows])
                residual[rows] += x @ step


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
