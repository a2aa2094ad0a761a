"""The one allocator: spend a budget where it gains most, and let rows that tie share places."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from rrpolicy.arrays import Bools, Floats, Ints, one_hot
from rrpolicy.errors import InputError
from rrpolicy.study.split import scramble

# Spend a budget where it gains most: a multiple-choice knapsack, solved greedily.
#
# Each row climbs the upper convex hull of its (cost, gain) points, and the steps of all rows are
# bought in order of gain per cost. That is the linear programme's optimum less its one split row.
#
# Throughout, `gains` is (rows, arms) over control, `costs` is (arms,) or (rows, arms) with control
# free, and `budget` is the weighted mean spend. Among equals, a lower `tiebreak` goes first, and
# rows that tie on that too are served all or none.

# Relative allowance for rounding, so that ten rows at 0.3 each can afford three.
ROUNDING = 1e-12


@dataclass(frozen=True)
class Allocation:
    """The arm of each row, and the gain per cost at which spending stopped (0 if it never did).

    `split` is the row whose step came next, its arm, and the part of it that the funds would buy.
    """

    arm: Ints
    price: float
    split: tuple[int, int, float] | None = None


@dataclass(frozen=True)
class UpgradePath:
    """Steps from best to worst gain per cost. Each field is (steps,) and unweighted."""

    row: Ints
    to_arm: Ints
    cost: Floats
    gain: Floats
    ratio: Floats
    """Gain per cost; infinite for a free step."""
    can_stop: Bools
    """False where the next step is an exact tie, which must be bought with this one."""

    def arms(self, steps: Ints, start: Ints) -> Ints:
        """Each row's arm once these steps, in rising order, are bought from the arms `start`."""
        last = np.full(len(start), -1)
        np.maximum.at(last, self.row[steps], steps)
        return np.where(last >= 0, np.append(self.to_arm, 0)[last], start)


def upgrade_path(gains: Floats, costs: Floats, tiebreak: Floats) -> UpgradePath:
    """The steps that `allocate` buys as the budget grows, starting with everyone in control."""
    gains, costs, tiebreak = checked_problem(gains, costs, tiebreak)
    return path_from(gains, costs, tiebreak, np.zeros(len(gains), dtype=np.intp))


def allocate(
    gains: Floats, costs: Floats, budget: float | None, weight: Floats, tiebreak: Floats
) -> Allocation:
    """The best arms within budget. Up to ties, they are `argmax(gains - price * costs)`."""
    return next(allocations(gains, costs, [budget], weight, tiebreak))


def allocations(
    gains: Floats, costs: Floats, budgets: Iterable[float | None], weight: Floats, tiebreak: Floats
) -> Iterator[Allocation]:
    path, start = upgrade_path(gains, costs, tiebreak), np.zeros(len(gains), dtype=np.intp)
    for budget in budgets:
        scaled, funds = weights_and_funds(budget, weight, len(gains))
        yield buy(path, funds, scaled, start)


def path_from(gains: Floats, costs: Floats, tiebreak: Floats, start: Ints) -> UpgradePath:
    row: Ints = np.arange(len(gains))
    arm = start
    last_ratio, repeat = np.full(len(row), np.inf), np.full(len(row), -1)
    # Arms by rows: NumPy reduces much faster along the long axis.
    gains, costs = np.ascontiguousarray(gains.T), np.ascontiguousarray(costs.T)
    levels = []
    for _ in range(len(gains) - 1):
        base_gain, base_cost = gains[arm, row], costs[arm, row]
        to_arm, ratio = arm, np.zeros(len(row))
        gain, cost = np.zeros(len(row)), np.zeros(len(row))
        for other in range(1, len(gains)):
            more_gain, more_cost = gains[other, row] - base_gain, costs[other, row] - base_cost
            with np.errstate(all="ignore"):
                slope = np.where((more_gain > 0) & (more_cost >= 0), more_gain / more_cost, 0.0)
            # On one slope the nearer point comes first; at one cost, the higher.
            nearer = np.where(more_cost == cost, more_gain > gain, more_cost < cost)
            better = (slope > ratio) | ((slope == ratio) & (slope > 0) & nearer)
            to_arm, ratio = np.where(better, other, to_arm), np.where(better, slope, ratio)
            gain, cost = np.where(better, more_gain, gain), np.where(better, more_cost, cost)
        # Rounding must not put a row's later step ahead of its earlier one.
        ratio = np.minimum(ratio, last_ratio)
        repeat = np.where(ratio == last_ratio, repeat + 1, 0)
        moved = np.flatnonzero(ratio > 0)
        levels.append([part[moved] for part in (row, to_arm, cost, gain, ratio, repeat)])
        row, arm, _, _, last_ratio, repeat = levels[-1]

    *steps, ratio, repeat = (np.concatenate(part) for part in zip(*levels, strict=True))
    order, can_stop = ranked(-ratio, tiebreak[steps[0]], repeat)
    row, to_arm, cost, gain = (part[order] for part in steps)
    return UpgradePath(row, to_arm, cost, gain, ratio[order], can_stop)


def ranked(*keys: Floats) -> tuple[Ints, Bools]:
    """The order by the first key, then the next; and the places where a run of ties ends."""
    order = np.argsort(keys[0])
    ends = np.ones(len(order), dtype=bool)
    ends[:-1] = keys[0][order[1:]] != keys[0][order[:-1]]
    if not ends.all():
        order = np.lexsort(keys[::-1])
        for key in keys[1:]:
            ends[:-1] |= key[order[1:]] != key[order[:-1]]
    return order, ends


def buy(path: UpgradePath, funds: float, weight: Floats, start: Ints) -> Allocation:
    spent = np.cumsum(weight[path.row] * path.cost, dtype=np.longdouble)
    stops = np.flatnonzero(path.can_stop & (spent <= max(funds, 0.0)))
    bought = max(stops[-1] + 1 if len(stops) else 0, np.count_nonzero(path.cost == 0))
    arm = path.arms(np.arange(bought), start)
    if bought == len(spent):
        return Allocation(arm, 0.0)
    # Any price between the last step bought and the first refused will do; the middle is safest.
    refused = path.ratio[bought]
    paid_before = bought > 0 and np.isfinite(path.ratio[bought - 1])
    accepted = path.ratio[bought - 1] if paid_before else refused * (1 + 1e-9)
    row, left = int(path.row[bought]), funds / (1 + ROUNDING) - (spent[bought - 1] if bought else 0)
    part = np.clip(left / (weight[row] * path.cost[bought] or np.inf), 0, 1)
    split = row, int(path.to_arm[bought]), float(part)
    return Allocation(arm, float((accepted + refused) / 2), split)


def long_sum(values: Floats) -> float:
    """In extended precision, where the machine has it."""
    return float(values.sum(dtype=np.longdouble))


def checked_problem(
    gains: Floats, costs: Floats, tiebreak: Floats
) -> tuple[Floats, Floats, Floats]:
    gains, costs = np.asarray(gains, dtype=float), np.asarray(costs, dtype=float)
    tiebreak = np.asarray(tiebreak)
    if gains.ndim != 2 or gains.shape[1] < 2 or not np.isfinite(gains).all() or gains[:, 0].any():
        raise InputError("Gains need a finite number for each row and arm, and 0 for control.")
    if costs.shape not in (gains.shape, gains.shape[1:]):
        raise InputError("Give one cost for each arm, or one for each row and arm.")
    if not np.isfinite(costs).all() or (costs < 0).any() or costs[..., 0].any():
        raise InputError("Costs must be numbers of 0 or more, and control must cost 0.")
    if tiebreak.shape != gains.shape[:1] or not np.isfinite(tiebreak).all():
        raise InputError("Give one finite tie-breaking number for each row.")
    return gains, np.broadcast_to(costs, gains.shape), tiebreak


def weights_and_funds(budget: float | None, weight: Floats, rows: int) -> tuple[Floats, float]:
    """Weights scaled so that equal ones add up exactly, and the total that may be spent."""
    weight = np.asarray(weight, dtype=float)
    if weight.shape != (rows,) or not (np.isfinite(weight) & (weight >= 0)).all():
        raise InputError("Give each row a finite weight of 0 or more.")
    if not weight.any():
        raise InputError("There is nobody to allocate to. Give at least one row some weight.")
    if budget is not None and not budget >= 0:
        raise InputError(f"The budget must be 0 or more, not {budget}.")
    weight = weight / weight.max()
    return weight, np.inf if budget is None else budget * long_sum(weight) * (1 + ROUNDING)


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

    def chances(self, found: Allocation) -> Floats:
        """Each row's chance of each arm (arms, n), if its set shares the arms that it was given."""
        given = one_hot(found.arm, self.points.shape[1])
        if self.member is None:
            return given
        counts = np.array([np.bincount(self.member, rows) for rows in given], dtype=float)
        if found.split is not None:
            row, arm, part = found.split
            # A set that draws lots in any case can spend the last of the funds too.
            if counts[arm, self.member[row]]:
                counts[[found.arm[row], arm], self.member[row]] += np.array([-part, part])
        shares = counts / counts.sum(axis=0)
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
