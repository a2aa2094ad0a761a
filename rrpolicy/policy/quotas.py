"""Spend a budget under floors or equal rates for groups. The arguments are as in `allocation`."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from rrpolicy.arrays import Bools, Floats, Ints
from rrpolicy.errors import InputError
from rrpolicy.policy.allocation import (
    ROUNDING,
    Allocation,
    allocate,
    buy,
    checked_problem,
    long_sum,
    path_from,
    ranked,
    weights_and_funds,
)

_BISECTIONS = 32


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
    gains, costs, tiebreak = checked_problem(gains, costs, tiebreak)
    weight, funds = weights_and_funds(budget, weight, len(gains))
    quotas = _quotas(gains, costs, weight, tiebreak, group, floors)
    price, chosen = _choose_within(quotas, funds)

    cheapest = costs[:, 1:] == costs[:, 1:].min(axis=1, keepdims=True)
    start = np.where(chosen, 1 + np.where(cheapest, gains[:, 1:], -np.inf).argmax(axis=1), 0)
    if equal_rates:
        gains = gains * chosen[:, None]
    funds -= long_sum(weight * costs[np.arange(len(start)), start])
    upgraded = buy(path_from(gains, costs, tiebreak, start), funds, weight, start)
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
    floor: Floats | None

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
            order, ends = ranked(*(key[rows] for key in keys), self.tiebreak[rows])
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
        return long_sum((self.weight * cost)[treated])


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
    group = np.asarray(group)
    if group.shape != weight.shape or group.dtype.kind not in "iub" or group.min() < 0:
        raise InputError("Give each row a group, as a whole number from 0.")
    codes, index, sizes = np.unique(group, return_inverse=True, return_counts=True)
    members = np.split(np.argsort(index, kind="stable"), np.cumsum(sizes)[:-1])
    totals = np.array([long_sum(weight[rows]) for rows in members])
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
