"""Survey-weighted means that need no model: differences between arms, and Lee's bounds on them.

Errors are linearised, from the influence of each independent unit: a cluster, or else a row.
"""

from dataclasses import dataclass

import numpy as np

from rrpolicy.arrays import Floats, Ints
from rrpolicy.model.rare import unseen_variance
from rrpolicy.model.sample import welch_freedom
from rrpolicy.study.discovery.groups import groups_per_arm

# Half of a 95% interval, in standard errors.
_REACH = 1.96
_FEW_UNITS = 10


@dataclass(frozen=True)
class Linearised:
    """An estimate, and each independent unit's `influence` (units,) on it."""

    value: float
    influence: Floats

    def __add__(self, other: "Linearised") -> "Linearised":
        return Linearised(self.value + other.value, self.influence + other.influence)

    def __sub__(self, other: "Linearised") -> "Linearised":
        return self + other * -1.0

    def __mul__(self, factor: float) -> "Linearised":
        return Linearised(self.value * factor, self.influence * factor)

    def __truediv__(self, other: "Linearised") -> "Linearised":
        ratio = self.value / other.value
        return Linearised(ratio, (self.influence - ratio * other.influence) / other.value)

    def covariance(self, other: "Linearised") -> float:
        units = len(self.influence)
        return float(self.influence @ other.influence) * units / max(units - 1, 1)

    @property
    def std_error(self) -> float:
        return self.covariance(self) ** 0.5


def mean_of(values: Floats, weight: Floats, unit: Ints) -> Linearised:
    """Over the rows (n,) that have a value. `unit` numbers the independent units from 0."""
    present = ~np.isnan(values)
    share, values = weight * present, np.where(present, values, 0.0)
    share = share / share.sum()
    mean = float(share @ values)
    return Linearised(mean, np.bincount(unit, share * (values - mean)))


@dataclass(frozen=True)
class Differences:
    """`estimate` and `std_error` are (arms - 1,)."""

    control_mean: float
    estimate: Floats
    std_error: Floats
    freedom: float
    rows: Ints


def unseen_error(values: Floats, arm: Ints, weight: Floats, unit: Ints) -> Floats:
    """What the linearised error of each difference from control (arms - 1,) misses where events
    are rare, or where an arm's few units pull its mean towards themselves."""
    unseen = unseen_variance(values, arm, weight, unit)
    for t, units in enumerate(groups_per_arm(np.where(np.isnan(values), -1, unit), arm)):
        if 1 < units < _FEW_UNITS:
            unseen[t] += mean_of(values, weight * (arm == t), unit).std_error ** 2 / (units - 1)
    return np.sqrt(unseen[1:] + unseen[0])


def differences(values: Floats, arm: Ints, weight: Floats, cluster: Ints | None) -> Differences:
    """Each arm's mean less control's, over the rows where `values` (n,) is present.

    The error is the linearised, cluster-robust one of survey regression on the arm alone, with
    any `unseen_error`.
    """
    present = ~np.isnan(values)
    values, arm, weight = values[present], arm[present], weight[present]
    unit = np.arange(len(arm))
    if cluster is not None:
        unit = np.unique(cluster[present], return_inverse=True)[1]
    control, *others = (mean_of(values, weight * (arm == t), unit) for t in range(arm.max() + 1))
    gaps = [other - control for other in others]
    return Differences(
        control_mean=control.value,
        estimate=np.array([gap.value for gap in gaps]),
        std_error=np.hypot(
            [gap.std_error for gap in gaps], unseen_error(values, arm, weight, unit)
        ),
        freedom=min(welch_freedom(unit, arm, weight), max(unit.max(), 1)),
        rows=np.bincount(arm),
    )


@dataclass(frozen=True)
class Bounds:
    """`untrimmed` compares all who answered, and lies between `low` and `high`."""

    low: Linearised
    untrimmed: Linearised
    high: Linearised


def lee_bounds(values: Floats, treated: Floats, control: Floats, unit: Ints) -> Bounds:
    """`values` (n,) are NaN for those who did not answer. `treated` and `control` (n,) weigh each
    row in that arm, whether or not it answered. Each arm needs some answers."""
    answered = (~np.isnan(values)).astype(float)
    means = [mean_of(values, weight, unit) for weight in (treated, control)]
    untrimmed = means[0] - means[1]
    if answered.all():
        return Bounds(untrimmed, untrimmed, untrimmed)
    rates = [mean_of(answered, weight, unit) for weight in (treated, control)]
    if rates[0].value >= rates[1].value:
        low, high = _trimmed(values, treated, unit, rates[1] / rates[0])
        return Bounds(low - means[1], untrimmed, high - means[1])
    low, high = _trimmed(values, control, unit, rates[0] / rates[1])
    return Bounds(means[0] - high, untrimmed, means[0] - low)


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
