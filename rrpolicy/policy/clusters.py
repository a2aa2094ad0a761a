"""Rules that give a whole cluster one arm, by the mean of its rows' points."""

from collections.abc import Sequence
from functools import reduce

import numpy as np
import pandas as pd

from rrpolicy.arrays import Floats, Ints
from rrpolicy.design.discovery.groups import constant_within, crossed
from rrpolicy.design.prepare import Prepared
from rrpolicy.design.source import column_of, label_of
from rrpolicy.errors import InputError, listing
from rrpolicy.settings.spec import parts_of
from rrpolicy.tables import values


def own_parts(study: Prepared, name: str | None) -> tuple[str, ...]:
    """Several columns that name a row or a cluster are one in the study, but not on a new list."""
    return () if name is None else tuple(parts_of(name, {*study.frame.columns} - {name}))


def cluster_columns(study: Prepared) -> tuple[str, ...]:
    """The columns that name the study's clusters, be they declared or found; maybe none."""
    found = study.signs.together
    if found is not None and found.is_named and study.spec.keep_together:
        return found.columns
    return own_parts(study, study.spec.cluster)


def cluster_labels(study: Prepared) -> list[str]:
    return [label_of(study.frame, name) for name in cluster_columns(study)]


def were_assigned_whole(study: Prepared) -> bool:
    """Whether named clusters of several rows each had one arm."""
    if study.cluster is None or not cluster_columns(study):
        return False
    return study.cluster.max() + 1 < len(study.arm) and constant_within(study.arm, study.cluster)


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
