"""Rules that give a whole cluster one arm, by the mean of its rows' points."""

from collections.abc import Sequence
from functools import reduce

import numpy as np
import pandas as pd

from rrpolicy.arrays import Floats, Ints
from rrpolicy.design.discovery.groups import crossed
from rrpolicy.design.source import column_of
from rrpolicy.errors import InputError, listing
from rrpolicy.tables import values


def cluster_codes(frame: pd.DataFrame, columns: Sequence[str]) -> Ints:
    """A number (n,) for each row's cluster."""
    parts = (column_of(frame, name) for name in columns)
    codes = reduce(crossed, (values.distinct(part.mask(part.isin([""])))[0] for part in parts))
    if blank := int((codes < 0).sum()):
        raise InputError(
            f"This rule chooses whole clusters, and {listing(columns)} is blank in {blank:,} rows. "
            "Fill in their clusters, or leave those rows out."
        )
    return codes


def cluster_means(amounts: Floats, codes: Floats) -> Floats:
    """`amounts` (n, m), with each row given its cluster's mean."""
    codes = codes.astype(np.intp)
    sums = np.column_stack([np.bincount(codes, column) for column in amounts.T])
    return sums[codes] / np.bincount(codes)[codes, None]
