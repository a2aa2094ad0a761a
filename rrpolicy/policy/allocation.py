"""The one allocator: spend a budget where it gains most, within any limits on groups.

It is a multiple-choice knapsack, solved greedily. Each row climbs the upper convex hull of its
(cost, gain) points, and the steps of all rows are bought in order of gain per cost. That is the
linear programme's optimum less its one split row.

Throughout, `gains` is (rows, arms) over control, `costs` is (arms,) or (rows, arms) with control
free, and `budget` is the weighted mean spend. Among equals, a lower `tiebreak` goes first, and
rows that tie on that too are served all or none.
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from rrpolicy.arrays import Bools, Floats, Ints, one_hot
from rrpolicy.cache import cached_property
from rrpolicy.errors import InputError
from rrpolicy.notes import Note
from rrpolicy.study.split import scramble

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
    costs = _costs_by_row(gains, costs)
    return _path_from(gains, costs, tiebreak, np.zeros(len(gains), dtype=np.intp))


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
        scaled, funds = _weights_and_funds(budget, weight)
        yield _buy(path, funds, scaled, start)


def _path_from(gains: Floats, costs: Floats, tiebreak: Floats, start: Ints) -> UpgradePath:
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
    order, can_stop = _ranked(-ratio, tiebreak[steps[0]], repeat)
    row, to_arm, cost, gain = (part[order] for part in steps)
    return UpgradePath(row, to_arm, cost, gain, ratio[order], can_stop)


def _ranked(*keys: Floats) -> tuple[Ints, Bools]:
    """The order by the first key, then the next; and the places where a run of ties ends."""
    order = np.argsort(keys[0])
    ends = np.ones(len(order), dtype=bool)
    ends[:-1] = keys[0][order[1:]] != keys[0][order[:-1]]
    if not ends.all():
        order = np.lexsort(keys[::-1])
        for key in keys[1:]:
            ends[:-1] |= key[order[1:]] != key[order[:-1]]
    return order, ends


def _buy(path: UpgradePath, funds: float, weight: Floats, start: Ints) -> Allocation:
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


def _long_sum(values: Floats) -> float:
    """In extended precision, where the machine has it."""
    return float(values.sum(dtype=np.longdouble))


def _costs_by_row(gains: Floats, costs: Floats) -> Floats:
    if not (np.isfinite(gains).all() and np.isfinite(costs).all()):
        raise InputError(Note("cannot.rank"))
    return np.broadcast_to(costs, gains.shape)


def _weights_and_funds(budget: float | None, weight: Floats) -> tuple[Floats, float]:
    """Weights scaled so that equal ones add up exactly, and the total that may be spent."""
    weight = weight / weight.max()
    return weight, np.inf if budget is None else budget * _long_sum(weight) * (1 + ROUNDING)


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


_BISECTIONS = 32
# Fourfold each. At a still higher price, rounding would swallow the gains.
_PRICE_RISES = 12


def allocate_by_group(
    gains: Floats,
    costs: Floats,
    budget: float | None,
    weight: Floats,
    tiebreak: Floats,
    group: Ints,
    floors: Floats | float | None = None,
    equal_rates: bool = False,
) -> Allocation:
    """`allocate` with a least share treated in each group, or one share common to all groups.

    `group` is (rows,) codes from 0, and `floors` one share or a share per code. Floors are met in
    full; equal rates are met to the nearest row (or set of tied rows). The price is the budget's
    alone, so it does not reproduce the arms.
    """
    if floors is None and not equal_rates:
        return allocate(gains, costs, budget, weight, tiebreak)
    costs = _costs_by_row(gains, costs)
    weight, funds = _weights_and_funds(budget, weight)
    quotas = _quotas(gains, costs, weight, tiebreak, group, floors)
    price, chosen = _choose_within(quotas, funds)

    cheapest = costs[:, 1:] == costs[:, 1:].min(axis=1, keepdims=True)
    start = np.where(chosen, 1 + np.where(cheapest, gains[:, 1:], -np.inf).argmax(axis=1), 0)
    if equal_rates:
        gains = gains * chosen[:, None]
    funds -= _long_sum(weight * costs[np.arange(len(start)), start])
    upgraded = _buy(_path_from(gains, costs, tiebreak, start), funds, weight, start)
    return replace(upgraded, price=price)


@dataclass(frozen=True)
class _Queue:
    """`place` is the share of its group that a row's quota must reach for the row to be chosen."""

    place: Floats

    @cached_property
    def _steps(self) -> tuple[Ints, Floats, Ints]:
        """The rows in turn, the places between which a rate may lie, and where there is no gap."""
        order = np.argsort(self.place)
        marks = np.concatenate([[0.0], self.place[order], [1.0 + 4 * ROUNDING]])
        return order, marks, 1 + np.flatnonzero(np.diff(marks)[1:] < ROUNDING)

    def best_rate(self, gain: Floats) -> float:
        """The rate, common to all groups, at which the chosen rows' `gain` adds up to most."""
        order, marks, tied = self._steps
        value = np.zeros(len(order) + 1)
        np.cumsum(gain.take(order), out=value[1:])
        value[tied] = -np.inf
        # The fewest rows among equals, so that the order of summation cannot decide.
        count = np.argmax(value >= value.max() * (1 - ROUNDING))
        return float(marks[count] + marks[count + 1]) / 2 if count else 0.0


@dataclass(frozen=True)
class _Quotas:
    """Who must be treated, at a given price, to meet the floors or (with none) equal rates."""

    gains: Floats
    costs: Floats
    share: Floats
    """Each row's part of its group's weight."""
    weight: Floats
    tiebreak: Floats
    members: list[Ints]
    floor: Floats | float | None

    def offers(self, price: float) -> tuple[Floats, Floats]:
        """Net gain and cost of each row's best arm other than control."""
        net = self.gains[:, 1:] - price * self.costs[:, 1:]
        if net.shape[1] == 1:
            return net[:, 0], self.costs[:, 1]
        rows, arm = np.arange(len(net)), net.argmax(axis=1)
        return net[rows, arm], self.costs[rows, arm + 1]

    def queue(self, *keys: Floats) -> _Queue:
        """Each group's rows by the first key, then the next."""
        place = np.empty(len(self.share))
        for rows in self.members:
            order, ends = _ranked(*(key[rows] for key in keys), self.tiebreak[rows])
            after = np.cumsum(self.share[rows[order]], dtype=np.longdouble)[ends].astype(float)
            before = np.append(0.0, after[:-1])
            mark = (before + after) / 2 if self.floor is None else before
            place[rows[order]] = mark[np.cumsum(ends) - ends]
        return _Queue(place)

    @cached_property
    def _steady(self) -> _Queue | None:
        """The `queue` at every price and blend, where there is one arm at one cost."""
        alike = self.gains.shape[1] == 2 and not np.ptp(self.costs[:, 1])
        return self.queue(-self.gains[:, 1]) if alike else None

    def blends(self, thrifty: Bools, generous: Bools, net: Floats) -> Callable[[float], _Queue]:
        """The queue at each blend of two choices, from 0 for the thrifty to 1 for the generous."""
        if steady := self._steady:
            return lambda blend: steady
        newcomer = generous & ~thrifty
        place = self.queue(~newcomer, -net).place
        for rows in self.members:
            place[rows] /= self.share[rows][newcomer[rows]].sum() or 1.0

        def queue_at(blend: float) -> _Queue:
            turns = [thrifty & generous, newcomer & (place < blend), thrifty, newcomer]
            return self.queue(np.select(turns, [0, 1, 2, 3], 4), -net)

        return queue_at

    def chosen(self, queue: _Queue, rate: float) -> Bools:
        return queue.place < (rate if self.floor is None else self.floor - ROUNDING)

    def at_price(self, price: float) -> tuple[Bools, float, float]:
        """The rows that must be treated, the common rate if there is one, and the total spend."""
        net, cost = self.offers(price)
        queue = self._steady or self.queue(-net)
        rate = queue.best_rate(self.weight * net) if self.floor is None else 0.0
        chosen = self.chosen(queue, rate)
        return chosen, rate, self.spend(chosen, net, cost)

    def spend(self, chosen: Bools, net: Floats, cost: Floats) -> float:
        treated = chosen if self.floor is None else chosen | (net > 0)
        return _long_sum((self.weight * cost)[treated])


def _choose_within(quotas: _Quotas, funds: float) -> tuple[float, Bools]:
    """The lowest price at which the quotas are affordable, and the rows they then require."""
    generous, generous_rate, spend = quotas.at_price(0.0)
    if spend <= funds:
        return 0.0, generous
    low, high = 0.0, float(np.abs(quotas.gains).max() or 1.0) / float(quotas.costs.max())
    for _ in range(_PRICE_RISES):
        thrifty, thrifty_rate, spend = quotas.at_price(high)
        if spend <= funds:
            break
        low, high, generous, generous_rate = high, 4 * high, thrifty, thrifty_rate
    else:
        total = quotas.weight.sum()
        raise InputError(Note("stated_limit.floors_cost", cost=spend / total, budget=funds / total))
    for _ in range(_BISECTIONS):
        middle = (low + high) / 2
        chosen, rate, spend = quotas.at_price(middle)
        if spend <= funds:
            high, thrifty, thrifty_rate = middle, chosen, rate
        else:
            low, generous, generous_rate = middle, chosen, rate
    if np.array_equal(thrifty, generous):
        return high, thrifty

    # Many rows can change sides at one price. Every blend of the two choices is as good per unit
    # spent, so go as far towards the generous one as the funds allow.
    net, cost = quotas.offers(high)
    queue_at = quotas.blends(thrifty, generous, net)
    best, near, far = thrifty, 0.0, 1.0
    for _ in range(len(net).bit_length() + 2):
        blend = (near + far) / 2
        rate = thrifty_rate + blend * (generous_rate - thrifty_rate)
        chosen = quotas.chosen(queue_at(blend), rate)
        if quotas.spend(chosen, net, cost) <= funds:
            best, near = chosen, blend
        else:
            far = blend
    return high, best


def _quotas(
    gains: Floats,
    costs: Floats,
    weight: Floats,
    tiebreak: Floats,
    group: Ints,
    floors: Floats | float | None,
) -> _Quotas:
    _, index, sizes = np.unique(group, return_inverse=True, return_counts=True)
    members = np.split(np.argsort(index, kind="stable"), np.cumsum(sizes)[:-1])
    totals = np.array([_long_sum(weight[rows]) for rows in members])
    floor = floors[group] if isinstance(floors, np.ndarray) else floors
    return _Quotas(gains, costs, weight / totals[index], weight, tiebreak, members, floor)
