"""Spend a budget where it gains most: a multiple-choice knapsack, solved greedily.

Each row climbs the upper convex hull of its (cost, gain) points, and the steps of all rows are
bought in order of gain per cost. That is the linear programme's optimum less its one split row.

Throughout, `gains` is (rows, arms) over control, `costs` is (arms,) or (rows, arms) with control
free, and `budget` is the weighted mean spend. Among equals, a lower `tiebreak` goes first, and rows
that tie on that too are served all or none.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rrpolicy.arrays import Bools, Floats, Ints
from rrpolicy.errors import InputError

# Relative allowance for rounding, so that ten rows at 0.3 each can afford three.
_ROUNDING = 1e-12
_BISECTIONS = 32


@dataclass(frozen=True)
class Allocation:
    """The arm of each row, and the gain per cost at which spending stopped (0 if it never did)."""

    arm: Ints
    price: float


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
    gains, costs, tiebreak = _checked(gains, costs, tiebreak)
    return _path(gains, costs, tiebreak, np.zeros(len(gains), dtype=np.intp))


def allocate(
    gains: Floats, costs: Floats, budget: float | None, weight: Floats, tiebreak: Floats
) -> Allocation:
    """The best arms within budget. Up to ties, they are `argmax(gains - price * costs)`."""
    return next(allocations(gains, costs, [budget], weight, tiebreak))


def allocations(
    gains: Floats, costs: Floats, budgets: Iterable[float | None], weight: Floats, tiebreak: Floats
) -> Iterator[Allocation]:
    """`allocate` at each budget, with the steps ranked only once."""
    path = upgrade_path(gains, costs, tiebreak)
    for budget in budgets:
        scaled, funds = _funds(budget, weight, len(gains))
        yield _buy(path, funds, scaled, np.zeros(len(gains), dtype=np.intp))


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
    if floors is not None and equal_rates:
        raise InputError("Choose either floors or equal rates for the groups, not both.")
    gains, costs, tiebreak = _checked(gains, costs, tiebreak)
    weight, funds = _funds(budget, weight, len(gains))
    quotas = _quotas(gains, costs, weight, tiebreak, group, floors)
    price, chosen = _choose_within(quotas, funds)

    cheapest = costs[:, 1:] == costs[:, 1:].min(axis=1, keepdims=True)
    start = np.where(chosen, 1 + np.where(cheapest, gains[:, 1:], -np.inf).argmax(axis=1), 0)
    if equal_rates:
        gains = gains * chosen[:, None]
    funds -= _total(weight * costs[np.arange(len(start)), start])
    return Allocation(_buy(_path(gains, costs, tiebreak, start), funds, weight, start).arm, price)


def _path(gains: Floats, costs: Floats, tiebreak: Floats, start: Ints) -> UpgradePath:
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
    return Allocation(arm, float((accepted + refused) / 2))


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
    floor: Floats | None

    def offers(self, price: float) -> tuple[Floats, Floats]:
        """Net gain and cost of each row's best arm other than control."""
        net = self.gains[:, 1:] - price * self.costs[:, 1:]
        rows, arm = np.arange(len(net)), net.argmax(axis=1)
        return net[rows, arm], self.costs[rows, arm + 1]

    def places(self, *keys: Floats) -> Floats:
        """The share of its group that a row's quota must reach for the row to be chosen."""
        place = np.empty(len(self.share))
        for rows in self.members:
            order, ends = _ranked(*(key[rows] for key in keys), self.tiebreak[rows])
            after = np.cumsum(self.share[rows[order]], dtype=np.longdouble)[ends].astype(float)
            before = np.append(0.0, after[:-1])
            mark = (before + after) / 2 if self.floor is None else before
            place[rows[order]] = mark[np.cumsum(ends) - ends]
        return place

    @cached_property
    def _steady(self) -> Floats | None:
        """The `places` at every price, where there is one arm at one cost."""
        alike = self.gains.shape[1] == 2 and not np.ptp(self.costs[:, 1])
        return self.places(-self.gains[:, 1]) if alike else None

    def chosen(self, place: Floats, rate: float) -> Bools:
        return place < (rate if self.floor is None else self.floor - _ROUNDING)

    def at_price(self, price: float) -> tuple[Bools, float, float]:
        """The rows that must be treated, the common rate if there is one, and the total spend."""
        net, cost = self.offers(price)
        place, rate = self.places(-net) if self._steady is None else self._steady, 0.0
        if self.floor is None:
            order = np.argsort(place)
            marks = np.concatenate([[0.0], place[order], [1.0 + 4 * _ROUNDING]])
            value = np.append(0.0, np.cumsum((self.weight * net)[order]))
            value[1:][np.diff(marks)[1:] < _ROUNDING] = -np.inf
            # The fewest rows among equals, so that the order of summation cannot decide.
            count = np.argmax(value >= value.max() * (1 - _ROUNDING))
            rate = float(marks[count] + marks[count + 1]) / 2 if count else 0.0
        chosen = self.chosen(place, rate)
        return chosen, rate, self.spend(chosen, net, cost)

    def spend(self, chosen: Bools, net: Floats, cost: Floats) -> float:
        treated = chosen if self.floor is None else chosen | (net > 0)
        return _total((self.weight * cost)[treated])


def _choose_within(quotas: _Quotas, funds: float) -> tuple[float, Bools]:
    """The lowest price at which the quotas are affordable, and the rows they then require."""
    generous, generous_rate, spend = quotas.at_price(0.0)
    if spend <= funds:
        return 0.0, generous
    low, high = 0.0, float(np.abs(quotas.gains).max() or 1.0) / float(quotas.costs.max())
    for _ in range(_BISECTIONS):
        thrifty, thrifty_rate, spend = quotas.at_price(high)
        if spend <= funds:
            break
        low, high, generous, generous_rate = high, 4 * high, thrifty, thrifty_rate
    else:
        total = quotas.weight.sum()
        raise InputError(
            f"Meeting the floors costs {spend / total:.6g} per row, but the budget is "
            f"{funds / total:.6g}. Lower the floors or raise the budget."
        )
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
    newcomer = generous & ~thrifty
    queue = quotas.places(~newcomer, -net)
    for rows in quotas.members:
        queue[rows] /= quotas.share[rows][newcomer[rows]].sum() or 1.0
    best, near, far = thrifty, 0.0, 1.0
    for _ in range(len(net).bit_length() + 2):
        blend = (near + far) / 2
        turn = np.select(
            [thrifty & generous, newcomer & (queue < blend), thrifty, newcomer], [0, 1, 2, 3], 4
        )
        rate = thrifty_rate + blend * (generous_rate - thrifty_rate)
        chosen = quotas.chosen(quotas.places(turn, -net), rate)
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
    group = np.asarray(group)
    if group.shape != weight.shape or group.dtype.kind not in "iub" or group.min() < 0:
        raise InputError("Give each row a group, as a whole number from 0.")
    codes, index, sizes = np.unique(group, return_inverse=True, return_counts=True)
    members = np.split(np.argsort(index, kind="stable"), np.cumsum(sizes)[:-1])
    totals = np.array([_total(weight[rows]) for rows in members])
    if not totals.all():
        raise InputError("A group has no weight at all. Leave it out or merge it with another.")
    floor = None
    if floors is not None:
        floor = np.asarray(floors, dtype=float)
        covers_groups = floor.ndim == 0 or (floor.ndim == 1 and len(floor) > codes[-1])
        if not covers_groups or not ((floor >= 0) & (floor <= 1)).all():
            raise InputError("Give one floor, or one for each group, as a share from 0 to 1.")
        floor = floor[group.astype(np.intp)] if floor.ndim else floor
    return _Quotas(gains, costs, weight / totals[index], weight, tiebreak, members, floor)


def _total(values: Floats) -> float:
    return float(values.sum(dtype=np.longdouble))


def _checked(gains: Floats, costs: Floats, tiebreak: Floats) -> tuple[Floats, Floats, Floats]:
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


def _funds(budget: float | None, weight: Floats, rows: int) -> tuple[Floats, float]:
    """Weights scaled so that equal ones add up exactly, and the total that may be spent."""
    weight = np.asarray(weight, dtype=float)
    if weight.shape != (rows,) or not (np.isfinite(weight) & (weight >= 0)).all():
        raise InputError("Give each row a finite weight of 0 or more.")
    if not weight.any():
        raise InputError("There is nobody to allocate to. Give at least one row some weight.")
    if budget is not None and not budget >= 0:
        raise InputError(f"The budget must be 0 or more, not {budget}.")
    weight = weight / weight.max()
    return weight, np.inf if budget is None else budget * _total(weight) * (1 + _ROUNDING)
