"""Names for the array types of the numerical core."""

from collections.abc import Callable
from typing import Any

from numpy.typing import NDArray

# NumPy's stubs lose the dtype in most arithmetic, so these name the intent only.
Floats = NDArray[Any]
Ints = NDArray[Any]
Bools = NDArray[Any]

Progress = Callable[[float, str], None]
"""Called with the share of the work done and a few words on the current step."""
