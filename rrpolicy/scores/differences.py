"""Plain survey-weighted differences from control, with design-based errors."""

from dataclasses import dataclass

import numpy as np

from rrpolicy.arrays import Floats, Ints
from rrpolicy.model.sample import welch_freedom


@dataclass(frozen=True)
class Differences:
    """`estimate` and `std_error` are (arms - 1,)."""

    control_mean: float
    estimate: Floats
    std_error: Floats
    freedom: float
    rows: Ints


def differences(values: Floats, arm: Ints, weight: Floats, cluster: Ints | None) -> Differences:
    """Each arm's mean less control's, over the rows where `values` (n,) is present.

    The error is the linearised, cluster-robust one of survey regression on the arm alone.
    """
    present = ~np.isnan(values)
    values, arm, weight = values[present], arm[present], weight[present]
    unit = np.arange(len(arm))
    if cluster is not None:
        unit = np.unique(cluster[present], return_inverse=True)[1]
    totals = np.bincount(arm, weight)
    means = np.bincount(arm, weight * values) / totals
    influence = weight * (values - means[arm]) / totals[arm]
    by_unit = np.stack([np.bincount(unit, influence * (arm == t)) for t in range(len(means))])
    units = by_unit.shape[1]
    variance = ((by_unit[1:] - by_unit[0]) ** 2).sum(axis=1) * units / max(units - 1, 1)
    return Differences(
        control_mean=float(means[0]),
        estimate=means[1:] - means[0],
        std_error=np.sqrt(variance),
        freedom=min(welch_freedom(unit, arm, weight), max(units - 1, 1)),
        rows=np.bincount(arm),
    )
