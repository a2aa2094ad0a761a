"""Who joined the programme, where an arm is only an offer."""

import numpy as np

from rrpolicy.arrays import Floats, Ints
from rrpolicy.design.source import Source


def read_take_up(source: Source, arm: Ints) -> Floats | None:
    """1, 0 or NaN for each row (n,). Control had nothing to join, so a blank there is 0."""
    name = source.spec.take_up
    if name is None:
        return None
    joined = source.numbers(name, source.scale(name))
    return np.where(np.isnan(joined) & (arm == 0), 0.0, joined)
