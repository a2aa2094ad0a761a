"""Covariates that give away a row's arm. A `block` (n, m) holds one column's features."""

import numpy as np

from rrpolicy.arrays import Floats, Ints
from rrpolicy.design.features import Feature
from rrpolicy.settings.spec import StudySpec

_BEYOND_CHANCE = 1e-6
_GLANCE = 2_000


def separates(block: Floats, features: list[Feature], arm: Ints) -> bool:
    """Whether the column separates some arm from all the others without a single exception."""
    step = len(arm) // _GLANCE
    glance = step > 1 and features[0].kind != "level" and len({*arm[::step]}) > arm.max()
    # Ranges that overlap in some rows overlap in all.
    if glance and not separates(block[::step], features, arm[::step]):
        return False
    for t in range(arm.max() + 1):
        inside, outside = block[arm == t], block[arm != t]
        if ((inside.min(0) > outside.max(0)) | (inside.max(0) < outside.min(0))).any():
            return True
        shared = (inside.max(0) > 0) & (outside.max(0) > 0)
        if features[0].kind == "level" and block.any(axis=1).mean() > 0.9 and not shared.any():
            return True
    return False


def meaning(spec: StudySpec, cluster: Ints | None) -> str:
    """The code for what it means that a covariate separates the arms."""
    if spec.design == "observational":
        return "left_out.decides_arm"
    return "left_out.after_arm" if cluster is None else "left_out.after_arm_or_cluster"


def is_one_sided(block: Floats, arm: Ints, cluster: Ints | None) -> bool:
    """Whether one arm has a single answer, from which too many other units differ for chance."""
    for t in range(arm.max() + 1):
        inside = arm == t
        differs = (block != block[inside.argmax()]).any(axis=1)
        if not (differs & inside).any():
            unit = np.arange(len(arm)) if cluster is None else cluster
            share = len(np.unique(unit[inside])) / (unit.max() + 1)
            if (1 - share) ** len(np.unique(unit[differs])) < _BEYOND_CHANCE:
                return True
    return False
