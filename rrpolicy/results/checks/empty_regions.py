"""Ranges of one covariate, or corners of two, in which an arm never occurs."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import combinations, product

import numpy as np

from rrpolicy.arrays import Bools, Floats, Ints
from rrpolicy.design.discovery.groups import by_arm, nearly_one_armed
from rrpolicy.design.features import Feature
from rrpolicy.design.prepare import Prepared
from rrpolicy.notes import Note

_BINS = 32
_PAIRED = 6
# Minus the log of the chance that a lottery leaves such a gap, before allowing for the number of
# covariates and arms. There are more corners than ranges to try.
_EVIDENCE = {1: 11.0, 2: 16.0}


@dataclass(frozen=True)
class Stretch:
    """The values of a feature that are above `low` and below `high`."""

    feature: int
    low: float
    high: float

    def holds(self, x: Floats) -> Bools:
        return (x[:, self.feature] > self.low) & (x[:, self.feature] < self.high)


@dataclass(frozen=True)
class Region:
    """No row of `arm` is within all of the `stretches`, though `rows` others are."""

    arm: int
    rows: int
    stretches: list[Note]


def empty_region(study: Prepared) -> Region | None:
    """The largest that chance does not explain. One covariate is preferred to two."""
    x, arm = study.covariates.x, study.arm
    part = np.ones(len(arm))
    if study.cluster is not None and nearly_one_armed(study.cluster, arm):
        part = 1 / np.bincount(study.cluster)[study.cluster]  # A cluster had one draw.
    surprise = -np.log1p(-np.bincount(arm, part) / part.sum())
    tries = np.log(max(x.shape[1], 1) * len(surprise))
    found = [
        (size / 1.3 ** len(stretches), t, stretches)
        for size, t, stretches in _gaps(x, arm, part)
        if size * surprise[t] > _EVIDENCE[len(stretches)] + tries
    ]
    if not found:
        return None
    _, t, stretches = max(found, key=lambda each: each[0])
    stretches = _widened(stretches, x[arm == t])
    inside = np.logical_and.reduce([stretch.holds(x) for stretch in stretches])
    features = study.covariates.features
    named = [_named(s, features[s.feature], x[:, s.feature]) for s in stretches]
    return Region(t, int(inside.sum()), named)


def _gaps(x: Floats, arm: Ints, part: Floats) -> Iterator[tuple[float, int, list[Stretch]]]:
    """For each arm, the largest empty stretch of each feature and corner of some pairs."""
    step, levels = 1 + len(x) // 20_000, np.linspace(0, 1, _BINS, endpoint=False)
    edges = [np.unique(np.quantile(c[::step], levels, method="lower")) for c in x.T]

    def binned(j: int) -> Ints:
        # Quicker than a binary search, for so few edges.
        column, below = x[:, j].copy(), np.zeros(len(x), np.uint8)
        for edge in edges[j]:
            below += column > edge
        return below.astype(int)

    def stretch(j: int, first: int, last: int) -> Stretch:
        ends = [-np.inf, *edges[j], np.inf]
        return Stretch(j, ends[first], np.nextafter(ends[last + 1], np.inf))

    imbalance = np.zeros(len(edges))
    for j in range(len(edges)):
        table = by_arm(binned(j), arm, part)
        sizes = table.sum(axis=1)
        expected = np.maximum(np.outer(sizes, table.sum(axis=0)) / sizes.sum(), 1e-9)
        imbalance[j] = (((table - expected) ** 2 / expected).sum() - len(table)) / len(table) ** 0.5
        for t, present in enumerate(table.T > 0):
            run = np.cumsum(present)
            weights = np.bincount(run, sizes * ~present)
            if weights.max() > 0:
                bins = np.flatnonzero((run == weights.argmax()) & ~present)
                yield weights.max(), t, [stretch(j, bins[0], bins[-1])]

    # An empty corner leaves its mark on both of its features.
    suspects = {j: binned(j) for j in np.argsort(-imbalance)[:_PAIRED].tolist()}
    for pair in combinations(suspects, 2):
        height, width = (len(edges[j]) + 1 for j in pair)
        cells = by_arm(suspects[pair[0]] * width + suspects[pair[1]], arm, part)
        grid = np.pad(cells, ((0, height * width - len(cells)), (0, 0))).reshape(height, width, -1)
        for steps in product((1, -1), repeat=2):
            corners = grid[:: steps[0], :: steps[1]].cumsum(axis=0).cumsum(axis=1)
            for t in range(corners.shape[2]):
                empty = corners.sum(axis=2) * (corners[..., t] == 0)
                reach = np.unravel_index(empty.argmax(), empty.shape)
                sides = [
                    stretch(j, 0, i) if way > 0 else stretch(j, len(edges[j]) - i, len(edges[j]))
                    for j, way, i in zip(pair, steps, map(int, reach), strict=True)
                ]
                yield empty.max(), t, sides


def _widened(stretches: list[Stretch], own: Floats) -> list[Stretch]:
    """Out to the nearest of the arm's `own` rows, so that the limits are real answers."""
    stretches = [*stretches]
    for i, stretch in enumerate(stretches):
        others = [other.holds(own) for other in stretches if other is not stretch]
        values = own[others[0] if others else slice(None), stretch.feature]
        low = values[values <= stretch.low].max(initial=-np.inf)
        high = values[values >= stretch.high].min(initial=np.inf)
        stretches[i] = replace(stretch, low=low, high=high)
    return [s for s in stretches if np.isfinite([s.low, s.high]).any()]


def _named(stretch: Stretch, feature: Feature, values: Floats) -> Note:
    inside = np.unique(values[(values > stretch.low) & (values < stretch.high)])
    if feature.kind != "number":
        return Note("region.among" if inside[0] else "region.outside", label=feature.label)
    if len(inside) == 1:
        words = [answer for answer, score in feature.scale if score == inside[0]]
        return Note(
            "region.equal", label=feature.label, value=words[0] if words else f"{inside[0]:g}"
        )
    side = "under" if np.isinf(stretch.low) else "over" if np.isinf(stretch.high) else "between"
    return Note(f"region.{side}", label=feature.label, low=stretch.low, high=stretch.high)
