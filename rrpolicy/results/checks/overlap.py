"""Does every kind of row occur in every arm, and how many rows really count?"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import combinations, product

import numpy as np

from rrpolicy.analysis import Analysis
from rrpolicy.arrays import Bools, Floats, Ints
from rrpolicy.model.propensity import Propensity
from rrpolicy.notes import Note
from rrpolicy.results.checks.check import Check, Status
from rrpolicy.study.discovery.groups import by_arm, groups_per_arm, nearly_one_armed
from rrpolicy.study.features import Feature
from rrpolicy.study.prepare import Prepared
from rrpolicy.study.selection import label_of

_QUANTILES = 32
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
    step, levels = 1 + len(x) // 20_000, np.linspace(0, 1, _QUANTILES, endpoint=False)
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
        if words:
            return Note("region.equal", label=feature.label, value=words[0])
        return Note("region.exactly", label=feature.label, value=inside[0])
    side = "under" if np.isinf(stretch.low) else "over" if np.isinf(stretch.high) else "between"
    return Note(f"region.{side}", label=feature.label, low=stretch.low, high=stretch.high)


BINS = 25
_FEW_ROWS, _VERY_FEW_ROWS = 30, 10
_FEW_CLUSTERS = 10
_MUCH_LOST, _NEARLY_ALL_LOST = 0.5, 0.1
_SOME_CLIPPED, _MANY_CLIPPED = 0.01, 0.1
# Without a lottery, the far corners of the data often lack an arm.
_LARGE_REGION = {"trial": 0.05, "observational": 0.1}


@dataclass(frozen=True, eq=False)
class Overlap(Check):
    """`rows`, `effective` (Kish's effective number of rows) and `clusters` are (arms,).

    `histogram` (arms, BINS) is the share of each arm's rows in equal bins, from 0 to 1, of the
    chance of `chance_of`. It is None where every row had the same chances.
    """

    code = "overlap"
    arms: tuple[str, ...]
    rows: Ints
    effective: Floats
    clusters: Ints | None
    clipped: int
    chance_of: Note
    histogram: Floats | None


def check_overlap(analysis: Analysis) -> Overlap:
    study, sample = analysis.study, analysis.sample
    arm, arms, propensity = sample.arm, study.arms.labels, sample.propensity
    rows = np.bincount(arm)
    effective = _kish(arm, sample.weight / propensity.received)
    kept = effective / _kish(arm, sample.weight)
    clusters = None if study.cluster is None else groups_per_arm(study.cluster, study.arm)

    chance_of, histogram = _chances(propensity, arm, arms)
    t, clipped = int(effective.argmin()), propensity.clipped / len(arm)
    count = Note("overlap.rows", count=rows[t])
    if clusters is not None:
        count = Note("overlap.rows_in_clusters", count=rows[t], clusters=clusters[t])
    code = "overlap.least_weighted" if effective[t] < rows[t] - 0.5 else "overlap.least"
    size = [Note(code, arm=arms[t], size=count, worth=effective[t])]
    if propensity.clipped:
        size.append(Note("overlap.clipped", count=propensity.clipped, share=clipped))
    never = []
    if region := empty_region(study):
        about = {"arm": arms[region.arm], "size": region.rows, "share": region.rows / len(arm)}
        never = [Note("overlap.never", where=region.stretches, **about)]
    status: Status
    if separating := _separating(study):
        status, findings = "problem", [Note("overlap.separated", labels=separating)]
    elif region and region.rows >= _LARGE_REGION[study.spec.design] * len(arm):
        status, findings = "problem", [*never, *size]
    elif clipped > _SOME_CLIPPED or kept.min() < _MUCH_LOST:
        grave = clipped > _MANY_CLIPPED or kept.min() < _NEARLY_ALL_LOST
        status = "problem" if grave or effective[t] < _VERY_FEW_ROWS else "caution"
        rare = Note("overlap.rare", arm=arms[kept.argmin()])
        findings = [*never, rare, *size, Note("overlap.filter")]
    elif effective[t] < _FEW_ROWS or (clusters is not None and clusters.min() < _FEW_CLUSTERS):
        status = "problem" if effective[t] < _VERY_FEW_ROWS else "caution"
        findings = [*never, Note("overlap.little"), *size]
        if clusters is not None and clusters.min() < min(clusters[t], _FEW_CLUSTERS):
            fewest = clusters.argmin()
            findings.append(Note("overlap.few_clusters", arm=arms[fewest], count=clusters[fewest]))
    elif never:
        status, findings = "caution", never
    else:
        status = "ok"
        findings = [Note("overlap.same_chances" if histogram is None else "overlap.similar"), *size]
    return Overlap(
        status, findings, arms, rows, effective, clusters, propensity.clipped, chance_of, histogram
    )


def _separating(study: Prepared) -> list[str]:
    """Covariates left out for revealing the arm. Without a lottery, they may have decided it."""
    columns = [note.column for note in study.own_notes if note.code == "left_out.decides_arm"]
    return [label_of(study.frame, name) for name in columns if name]


def _kish(arm: Ints, weight: Floats) -> Floats:
    return np.bincount(arm, weight) ** 2 / np.bincount(arm, weight**2)


def _chances(
    propensity: Propensity, arm: Ints, arms: tuple[str, ...]
) -> tuple[Note, Floats | None]:
    received = propensity.received
    if len(arms) == 2:
        name = Note("chance_of.arm", arm=arms[1])
        chance = np.where(arm == 1, received, 1 - received)
    elif propensity.of_arm is not None:
        name, chance = Note("chance_of.least_likely"), propensity.of_arm.min(axis=1)
    else:
        name, chance = Note("chance_of.received"), received
    if all(np.ptp(received[arm == t]) < 1e-9 for t in range(len(arms))):
        return name, None
    cell = arm * BINS + np.minimum((chance * BINS).astype(int), BINS - 1)
    counts = np.bincount(cell, minlength=len(arms) * BINS).reshape(-1, BINS)
    return name, counts / counts.sum(axis=1, keepdims=True)
