"""How far each slider can move before the recommendation changes."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from rrpolicy.arrays import Floats
from rrpolicy.notes import Note
from rrpolicy.results.contest import Contest
from rrpolicy.results.tradeoffs.explorer import Explorer
from rrpolicy.settings.priorities import Priorities

TURNOVER = 0.1
# The stride of the scan and the precision of the answer, as shares of the weight.
_FINE, _COARSE = (0.16, 0.01), (0.34, 0.04)


@dataclass(frozen=True)
class Edge:
    """The last share at which the recommendation holds, and what it then `becomes`, if anything."""

    share: float
    becomes: Note | None = None


@dataclass(frozen=True)
class Range:
    share: float
    low: Edge
    high: Edge


@dataclass(frozen=True)
class Tipping:
    """`ranges` has an entry per slider."""

    recommendation: Note
    ranges: tuple[Range, ...]

    def findings(self, labels: Sequence[str]) -> list[list[Note]]:
        changes = [
            (abs(edge.share - found.share), label, found.share, edge, direction)
            for label, found in zip(labels, self.ranges, strict=True)
            for edge, direction in ((found.low, "below"), (found.high, "above"))
            if edge.becomes
        ]
        if not changes:
            return [[Note("tipping.none", now=self.recommendation)]]
        room, label, share, edge, direction = min(changes, key=lambda change: change[0])
        code = f"tipping.{'just_' if room < _FINE[1] else ''}{direction}"
        return [
            [Note("tipping.most", label=label, share=share), Note(code, **vars(edge))],
            [Note("tipping.now", now=self.recommendation)],
        ]


def tipping_points(explorer: Explorer, priorities: Priorities) -> Tipping:
    now = explorer.contest(explorer.mixing(priorities))
    ranges = [
        Range(share, *(_edge(explorer, priorities, now, slider, end) for end in (0.0, 1.0)))
        for slider, share in explorer.steps([*enumerate(priorities.shares())], "Moving each slider")
    ]
    return Tipping(now.name(explorer.arms), tuple(ranges))


def with_share(priorities: Priorities, slider: int, share: float) -> Priorities:
    """One slider at `share`, and the others in their old proportions, or equal if all were zero."""
    others = np.delete(priorities.shares(), slider)
    others = others / others.sum() if others.any() else np.full(len(others), 1 / len(others))
    return priorities.in_proportion(np.insert((1 - share) * others, slider, share).tolist())


def turnover(explorer: Explorer, before: Floats, after: Floats) -> float:
    """The places lost or the places gained, whichever are more, as a share of the places before."""
    kept = np.minimum(before, after)[1:].sum(axis=0)
    places = [explorer.share(1.0 - chances[0]) for chances in (before, after)]
    return (max(places) - explorer.share(kept)) / places[0]


def _edge(
    explorer: Explorer, priorities: Priorities, now: Contest, slider: int, end: float
) -> Edge:
    """Scan towards `end` for a change, then close in on it."""

    def becomes(share: float) -> Note | None:
        contest = explorer.contest(explorer.mixing(with_share(priorities, slider, share)))
        if contest.kind(explorer.arms) != now.kind(explorer.arms):
            return contest.kind(explorer.arms)
        moved = now.targets and turnover(explorer, now.chances(), contest.chances()) > TURNOVER
        return Note("tipping.new_places") if moved else None

    stride, precision = _COARSE if explorer.slow else _FINE
    safe = priorities.shares()[slider]
    for far in np.linspace(safe, end, 1 + math.ceil(abs(end - safe) / stride))[1:].tolist():
        if change := becomes(far):
            while abs(far - safe) > precision:
                middle = (safe + far) / 2
                if nearer := becomes(middle):
                    far, change = middle, nearer
                else:
                    safe = middle
            return Edge(safe, change)
        safe = far
    return Edge(end)
