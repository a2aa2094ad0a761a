"""Weights that the data suggest."""

import numpy as np

from rrpolicy.analysis import Analysis
from rrpolicy.arrays import Floats
from rrpolicy.errors import InputError, one_of
from rrpolicy.model.reduced_rank import cross_products
from rrpolicy.model.sample import Sample

PRESETS = ("equal", "inverse_covariance", "principal_component")
# Directions with less variance are sums that hold up to rounding, such as a total and its parts.
_COLLINEAR = 1e-6


def preset_weights(analysis: Analysis, name: str) -> dict[str, float]:
    """Weights for `Analysis.index`, whose sizes add up to one. Some may be negative."""
    one_of(name, PRESETS, "The preset")
    study, sample = analysis.study, analysis.sample
    weights = np.ones(len(study.outcomes.names))
    if name != "equal":
        correlation = outcome_correlation(sample)
        varies = np.diag(correlation) > 0
        if not varies.any():
            raise InputError("No outcome varies between rows. Choose other outcomes.")
        spread, axes = np.linalg.eigh(correlation)
        if name == "principal_component":
            weights = axes[:, -1] * upward(axes[:, -1:])
        else:
            kept = spread > _COLLINEAR
            weights = axes[:, kept] @ (axes[:, kept].sum(axis=0) / spread[kept])
        weights = np.where(varies & (np.abs(weights) > 1e-12), weights, 0.0)
        if not weights.any():
            raise InputError("The outcomes cancel out exactly. Check which are lower-is-better.")
        if not study.spec.standardize:
            weights = weights / sample.y_scale
    return dict(zip(study.outcomes.names, (weights / np.abs(weights).sum()).tolist(), strict=True))


def outcome_correlation(sample: Sample) -> Floats:
    """(k, k), each entry from the rows that have both outcomes; 0 for a constant outcome."""
    if sample.observed is None:
        return cross_products(sample.y, sample.weight) / sample.weight.sum()
    together = cross_products(~np.isnan(sample.observed), sample.weight)
    products = cross_products(np.nan_to_num(sample.observed), sample.weight)
    return products / np.where(together > 0, together, 1.0)


def upward(columns: Floats) -> Floats:
    """The sign (c,) that makes each column (k, c) add up to more than zero; in a tie, the sign
    that makes its first large entry positive."""
    size = np.abs(columns)
    first = columns[(size > size.max(axis=0) / 2).argmax(axis=0), np.arange(columns.shape[1])]
    total = columns.sum(axis=0)
    return np.where(np.where(np.abs(total) > 1e-9, total, first) < 0, -1.0, 1.0)
