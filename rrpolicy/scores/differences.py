"""Plain survey-weighted differences from control, with design-based errors."""

from dataclasses import dataclass

import numpy as np

from rrpolicy.arrays import Floats, Ints
from rrpolicy.model.sample import welch_freedom
from rrpolicy.scores.linearised import mean_of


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
    control, *others = (mean_of(values, weight * (arm == t), unit) for t in range(arm.max() + 1))
    gaps = [other - control for other in others]
    return Differences(
        control_mean=control.value,
        estimate=np.array([gap.value for gap in gaps]),
        std_error=np.array([gap.std_error for gap in gaps]),
        freedom=min(welch_freedom(unit, arm, weight), max(unit.max(), 1)),
        rows=np.bincount(arm),
    )
