"""Plain weighted means, and smooth functions of them, with design-based errors."""

from dataclasses import dataclass

import numpy as np

from rrpolicy.arrays import Floats, Ints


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
