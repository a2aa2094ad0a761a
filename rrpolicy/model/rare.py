"""The variance that an arm with few events does not show. With none, it would seem certain.

An event is any value but the arm's usual one: a death, a failure among passes, an amount among
zeros. Events in one cluster count once, and uneven amounts or weights make them count for fewer.
"""

import numpy as np

from rrpolicy.arrays import Bools, Floats, Ints
from rrpolicy.study.split import Split

_FEW_EVENTS, _RARE = 30, 1 / 3
# With none seen, three are still likely enough.
_UNSEEN = 3.0
# Of the arms' mean risk.
_LEAST_RISK = 0.1


def unseen_variance(values: Floats, arm: Ints, weight: Floats, unit: Ints) -> Floats:
    """What to add (arms,) to the variance of each arm's mean of `values` (n,), which may be NaN.

    It is that of a few more events, as in Agresti and Coull's interval. Or, if that is more, it
    makes up the variance that the arms would have if they were alike, as in a score test.
    """
    present = ~np.isnan(values)
    values, arm, weight, unit = (each[present] for each in (values, arm, weight, unit))
    arms = arm.max() + 1
    unseen = np.zeros(arms)
    for t in range(arms):
        event = np.abs(values - np.median(values[arm == t]))
        if np.mean(event[arm == t] > 0) > _RARE or not event.any():
            continue
        # A cell is the rows of one unit in one arm.
        cells, cell = np.unique(unit * arms + arm, return_inverse=True)
        total, own = np.bincount(cell, weight), cells % arms == t
        means = np.bincount(arm, weight * values) / np.bincount(arm, weight)
        gap = np.bincount(cell, weight * (values - means[arm])) / total
        size = np.bincount(cell, weight * event) / total
        share = total[own] / total[own].sum()
        parts, concentration = share * size[own], share @ share
        events = parts.sum() ** 2 / (parts @ parts or 1.0)
        # Between arms of like size, the skew of many uneven events cancels.
        small = 2 * own.sum() < np.bincount(cells % arms).max()
        scarce = np.count_nonzero(parts) < min(_FEW_EVENTS, own.sum() / 2)
        if scarce or (small and events < _FEW_EVENTS):
            per_event = np.mean(size[size > 0] ** 2) * concentration**2
            added = _UNSEEN * (1 - events / _FEW_EVENTS) * max(1 - 2 * np.mean(parts > 0), 0)
            if_alike = np.average(gap**2, weights=total) * concentration
            shown = share**2 @ gap[own] ** 2
            # However common events are in other arms, this one's count has an upper limit.
            most = 4 + 2 * events**0.5
            unseen[t] = max(added * per_event, min(if_alike - shown, most * per_event))
    return unseen


def variance_of_none(values: Floats, weight: Floats, unit: Ints, sets: list[Bools]) -> Floats:
    """The variance of the mean over each of some `sets` of rows (n,) that show no event at all.
    An event is taken to be as large as in the whole study's `values` (n,), which may be NaN."""
    event = np.nan_to_num(np.abs(values - np.nanmedian(values)))
    size = np.bincount(unit, weight * event) / np.bincount(unit, weight)
    shares = [np.bincount(unit, weight * rows) / weight[rows].sum() for rows in sets]
    concentration = np.square(shares).sum(axis=1)
    return _UNSEEN * (size @ size) / (np.count_nonzero(size) or 1) * concentration**2


def unseen_noise(
    design: Floats, y: Floats, arm: Ints, weight: Floats, split: Split
) -> Floats | None:
    """Noise (n, k) that gives each arm's means their `unseen_variance` in the jackknife, and so
    carries it to any policy. It is largest where events are likeliest. None if there is no need."""
    unseen = np.array([unseen_variance(column, arm, weight, split.unit) for column in y.T])
    noise = np.zeros(y.shape)
    for j in np.flatnonzero(unseen.any(axis=1)):
        event = np.nan_to_num(y[:, j] - np.nanmedian(y[:, j]))
        risk = design @ np.linalg.lstsq(design, event**2)[0]
        # Seeded by the events, so that the order of the outcomes changes nothing.
        signs = np.random.default_rng(np.flatnonzero(event)[:100]).choice([-1, 1], len(y))
        drawn = signs[split.unit] * np.sqrt(risk.clip(_LEAST_RISK * risk.mean()))
        drawn *= np.copysign(1, event.sum())
        for t in np.flatnonzero(unseen[j]):
            share = weight * (arm == t) / weight[arm == t].sum()
            spread = np.linalg.norm(np.bincount(split.group, share * drawn)) or np.inf
            noise[arm == t, j] = drawn[arm == t] * unseen[j, t] ** 0.5 / spread
    return noise if unseen.any() else None
