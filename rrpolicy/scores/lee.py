"""Lee (2009) bounds: the effect on those who would have answered in either arm."""

from dataclasses import dataclass

import numpy as np

from rrpolicy.arrays import Floats, Ints
from rrpolicy.scores.linearised import Linearised, mean_of

_REACH = 1.96


@dataclass(frozen=True)
class Bounds:
    """`untrimmed` compares all who answered, and lies between `low` and `high`."""

    low: Linearised
    untrimmed: Linearised
    high: Linearised


def lee_bounds(values: Floats, treated: Floats, control: Floats, unit: Ints) -> Bounds:
    """`values` (n,) are NaN for those who did not answer. `treated` and `control` (n,) weigh each
    row in that arm, whether or not it answered. Each arm needs some answers."""
    answered = 1.0 * ~np.isnan(values)
    means = [mean_of(values, weight, unit) for weight in (treated, control)]
    if answered.all():
        return Bounds(*[means[0] - means[1]] * 3)
    rates = [mean_of(answered, weight, unit) for weight in (treated, control)]
    if rates[0].value >= rates[1].value:
        low, high = _trimmed(values, treated, unit, rates[1] / rates[0])
        return Bounds(low - means[1], means[0] - means[1], high - means[1])
    low, high = _trimmed(values, control, unit, rates[0] / rates[1])
    return Bounds(means[0] - high, means[0] - means[1], means[0] - low)


def _trimmed(
    values: Floats, weight: Floats, unit: Ints, kept: Linearised
) -> tuple[Linearised, Linearised]:
    """The means of the lowest and of the highest share `kept` of the answers."""
    rows = np.flatnonzero(~np.isnan(values) & (weight > 0))
    rows = rows[np.argsort(values[rows])]
    low = _lowest(values, weight, unit, rows, kept)
    return low, _lowest(-values, weight, unit, rows[::-1], kept) * -1.0


def _lowest(values: Floats, weight: Floats, unit: Ints, rows: Ints, kept: Linearised) -> Linearised:
    """`rows` have an answer, and are in its order. The row at the cut counts in part."""
    shares = np.append(0, weight[rows].cumsum())
    sums = np.append(0, (weight[rows] * values[rows]).cumsum()) / shares[-1]
    shares /= shares[-1]
    cut = values[rows[min(int(np.searchsorted(shares, kept.value)), len(rows)) - 1]]
    below = mean_of(np.minimum(values - cut, 0), weight, unit) * (1 / kept.value)
    mean, slope = cut + below.value, 0.0
    # The slope in `kept` goes by the whole of its interval. With little trimming, the tangent
    # would go by the single most extreme answer.
    least = max(kept.value - _REACH * kept.std_error, kept.value / 2)
    if least < kept.value - 1e-12:
        slope = (mean - np.interp(least, shares, sums) / least) / (kept.value - least)
    return Linearised(float(mean), below.influence + slope * kept.influence)
