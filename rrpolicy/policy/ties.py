"""Rows that no rule can tell apart share their places equally, as lots would share them."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from rrpolicy.arrays import Floats, Ints, one_hot
from rrpolicy.design.split import scramble

# Relative to the points: above rounding, which differs between NumPy and SQL, and below all else.
_GRID = 1e-12


def grid_step(points: Floats) -> float:
    return _GRID * float(np.abs(points).max() or 1.0)


@dataclass(frozen=True)
class Ties:
    """An allocation problem in which tied rows can stand in for one another.

    `points` (n, arms) lie on a grid, so that rounding cannot part equal rows. `member` (n,) numbers
    each row's tied set, or is None if no rows tie. `weight` is the set's mean, and `tiebreak`
    takes from all sets at the same pace, so the order of the rows decides nothing.
    """

    points: Floats
    member: Ints | None
    weight: Floats
    tiebreak: Floats

    def chances(self, arm: Ints) -> Floats:
        """Each row's chance of each arm (arms, n), if its set gets these arms (n,) between them."""
        given = one_hot(arm, self.points.shape[1])
        if self.member is None:
            return given
        shares = np.array([np.bincount(self.member, rows) for rows in given])
        shares = shares / shares.sum(axis=0)
        return shares[:, self.member] if (shares.max(axis=0) < 1).any() else given


def ties_among(points: Floats, weight: Floats, traits: Iterable[Floats]) -> Ties:
    """Rows tie if they have the same points (n, arms) and `traits`: their costs and group."""
    step = grid_step(points)
    points = np.round(points / step) * step
    if np.diff(np.sort(points[:, 1])).all():
        return Ties(points, None, weight, np.zeros(len(points)))
    key = np.zeros(len(points), dtype=np.uint64)
    for column in (*points.T[1:], *traits):
        key = scramble(key ^ (column + 0.0).view(np.uint64))
    keys, member, sizes = np.unique(key, return_inverse=True, return_counts=True)
    turn = np.empty(len(key))
    turn[np.argsort(member)] = np.arange(len(key)) - np.repeat(sizes.cumsum() - sizes, sizes)
    tiebreak = (turn + (keys / 2.0**64)[member]) / sizes[member]
    return Ties(points, member, (np.bincount(member, weight) / sizes)[member], tiebreak)
