"""Estimates together with their jackknife replicates, so that contrasts are subtraction."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.special import stdtr, stdtrit

from rrpolicy.arrays import Floats

INTERVAL_COLUMNS = ("value", "std_error", "ci_low", "ci_high")


@dataclass(frozen=True)
class Interval:
    """An estimate with its 95% interval."""

    value: float
    std_error: float
    ci_low: float
    ci_high: float

    def __iter__(self) -> Iterator[float]:
        return iter((self.value, self.std_error, self.ci_low, self.ci_high))

    @property
    def margin(self) -> float:
        return self.ci_high - self.value

    @property
    def reading(self) -> str:
        """Whether it shows a "gain" or a "loss", or is "unclear"."""
        return "gain" if self.ci_low > 0 else "loss" if self.ci_high < 0 else "unclear"

    def lead(self, rounding: float) -> float:
        """How many standard errors it lies above zero. Mere rounding counts as none."""
        return self.value / max(self.std_error, rounding) if abs(self.value) > rounding else 0.0


@dataclass(frozen=True)
class Replicated:
    """`replicates` (G + 1, ...): the estimate, then the estimate without each group.

    `further_error` has the same shape. Its spread is the error that they miss: that of events too
    rare to show, and that of a held-out rule, as each fold's luck reaches the other folds' rules.
    """

    replicates: Floats
    further_error: Floats
    freedom: float

    def __add__(self, other: "Replicated") -> "Replicated":
        error = self.further_error + other.further_error
        return Replicated(self.replicates + other.replicates, error, self.freedom)

    def __sub__(self, other: "Replicated") -> "Replicated":
        return self + other * -1.0

    def __mul__(self, factor: Floats | float) -> "Replicated":
        return Replicated(self.replicates * factor, self.further_error * factor, self.freedom)

    def __truediv__(self, other: "Replicated") -> "Replicated":
        """For a divisor that is clearly not zero."""
        ratio = self.replicates / other.replicates
        error = (self.further_error - ratio[0] * other.further_error) / other.value
        return Replicated(ratio, error, self.freedom)

    def __matmul__(self, mixing: Floats) -> "Replicated":
        return Replicated(self.replicates @ mixing, self.further_error @ mixing, self.freedom)

    def __getitem__(self, index: Any) -> "Replicated":
        return Replicated(self.replicates[:, index], self.further_error[:, index], self.freedom)

    @property
    def value(self) -> Floats:
        return self.replicates[0]

    @property
    def std_error(self) -> Floats:
        groups = len(self.replicates) - 1
        squares = sum(
            ((a[1:] - a[0]) ** 2).sum(axis=0) for a in (self.replicates, self.further_error)
        )
        return np.sqrt((groups - 1) / groups * squares)

    @property
    def p_value(self) -> Floats:
        """Two-sided, against zero."""
        return two_sided_p(self.value, self.std_error, self.freedom)

    def columns(self) -> dict[str, Floats]:
        error = self.std_error
        half = critical_value(self.freedom) * error
        bounds = (self.value - half, self.value + half)
        return dict(zip(INTERVAL_COLUMNS, (self.value, error, *bounds), strict=True))

    def cells(self) -> Floats:
        """`columns` side by side (..., 4)."""
        return np.stack([*self.columns().values()], axis=-1)

    def interval(self) -> Interval:
        """For a single estimate."""
        return Interval(*self.cells().tolist())


def stack(estimates: list[Replicated]) -> Replicated:
    """Several estimates along a new axis, after the replicates'."""
    return Replicated(
        np.stack([estimate.replicates for estimate in estimates], axis=1),
        np.stack([estimate.further_error for estimate in estimates], axis=1),
        estimates[0].freedom,
    )


def critical_value(freedom: float, level: float = 0.975) -> float:
    return float(stdtrit(freedom, level))


def two_sided_p(value: Floats, std_error: Floats, freedom: Floats | float) -> Floats:
    # The floor keeps a difference of pure rounding error from looking significant.
    ratio = np.abs(value) / np.maximum(std_error, 1e-12)
    return 2 * stdtr(freedom, -ratio)


def holm(p_values: Floats) -> Floats:
    """P-values (m,) adjusted so that the chance of any false finding is controlled. NaN stands
    for a test that was not made."""
    order = np.argsort(p_values)[: np.count_nonzero(~np.isnan(p_values))]
    adjusted = np.full(len(p_values), np.nan)
    steps = p_values[order] * np.arange(len(order), 0, -1)
    adjusted[order] = np.minimum(np.maximum.accumulate(steps), 1)
    return adjusted
