"""The array types of the numerical core."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

# NumPy's stubs lose the dtype in most arithmetic, so these name the intent only.
Floats = NDArray[Any]
Ints = NDArray[Any]
Bools = NDArray[Any]


def one_hot(arm: Ints, arms: int) -> Bools:
    """Arms (n,) that are given for certain, as each row's chance of each arm (arms, n)."""
    return arm == np.arange(arms)[:, None]
