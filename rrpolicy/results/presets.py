"""Weights that the data suggest, and any weights in words."""

from collections.abc import Mapping

import numpy as np

from rrpolicy.analysis import Analysis
from rrpolicy.arrays import Floats
from rrpolicy.errors import InputError, one_of
from rrpolicy.model.reduced_rank import cross_products
from rrpolicy.model.sample import Sample
from rrpolicy.settings.priorities import Priorities
from rrpolicy.text.numbers import in_words, percent

PRESETS = ("equal", "inverse_covariance", "principal_component")
# Directions with less variance are sums that hold up to rounding, such as a total and its parts.
_COLLINEAR = 1e-6
_NAMED = 3


def preset_weights(analysis: Analysis, name: str) -> dict[str, float]:
    """Weights for `Analysis.index`, whose sizes add up to one. Some may be negative."""
    one_of(name, PRESETS, "The preset")
    study, sample = analysis.study, analysis.sample
    weights = np.ones(len(study.outcomes.names))
    if name != "equal":
        correlation = outcome_correlation(sample)
        varies = np.diag(correlation) > 0
        if not varies.any():
            raise InputError("No outcome varies between households. Choose other outcomes.")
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


def describe(priorities: Priorities, outcome_labels: Mapping[str, str]) -> str:
    """What counts as success, in a sentence."""
    priorities.weights()
    pairs = zip(priorities.shares(), priorities.labels(outcome_labels), strict=True)
    counted = sorted((pair for pair in pairs if pair[0] > 0), key=lambda pair: -pair[0])
    if len(counted) == 1:
        return f"Success is measured by {counted[0][1]} alone."
    if len(counted) > _NAMED and counted[0][0] - counted[-1][0] < 1e-9:
        kinds = {f"{dial.kind}s" for dial in priorities.dials if dial.position}
        return (
            f"Success is an even mix of {len(counted)} {in_words(sorted(kinds))}, "
            f"each with {percent(counted[0][0])} of the weight."
        )
    named = len(counted) if len(counted) <= _NAMED + 1 else _NAMED
    parts = [f"{percent(share)} {label}" for share, label in counted[:named]]
    if rest := counted[named:]:
        parts.append(f"{percent(sum(share for share, _ in rest))} shared by {len(rest)} others")
    return f"Success is {in_words(parts)}."


def negative_weights(priorities: Priorities, outcome_labels: Mapping[str, str]) -> str:
    """A warning that names the outcomes with a negative weight, or "" if there are none."""
    names = [outcome_labels.get(o, o) for o, w in priorities.outcome_shares().items() if w < -1e-9]
    if not names:
        return ""
    if len(names) > _NAMED + 1:
        names[_NAMED:] = [f"{len(names) - _NAMED} more outcomes"]
    return f"Negative weight on {in_words(names)}: an improvement there counts as a loss."
