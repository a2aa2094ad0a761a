"""The one set of limits that every option keeps, as arrays over the study's rows."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import TypeVar

import numpy as np

from rrpolicy.arrays import Bools, Floats, Ints, one_hot
from rrpolicy.cache import cached_property
from rrpolicy.errors import InputError
from rrpolicy.notes import Note
from rrpolicy.policy.allocation import Allocation, Ties, allocate_by_group, allocations, ties_among
from rrpolicy.policy.decision import Condition, Costs, means_within
from rrpolicy.policy.need import Ranking
from rrpolicy.study.discovery.groups import crossed, first_rows
from rrpolicy.study.features import Feature

T = TypeVar("T")
MOST_GROUPS = 20
# Rows, or clusters where there are any, that an arm needs for a gain to be estimated.
FEWEST_UNITS = 5
# How far apart the rates of groups may lie and still count as equal.
NEARLY_EQUAL = 0.03


@dataclass(frozen=True, eq=False)
class Limits:
    """`features` are the covariates' and then those that the settings read, in `x` (n, p).

    `spend_limit` is the most that may be spent per row, eligible or not, and totals are for so many
    `households`. Only the rows that meet the `conditions` are `eligible` (n,). `groups` lists the
    indicator feature of each group, and `floors` the least share treated of its eligible rows. Rows
    that share the `cluster_columns` get one arm, and lots go by the `id_columns`. `costs` are what
    the budget sets aside. `prices` are what is paid, for those who `joined` (n,) if that is given.

    Rows of one group with the same place in a `queue` (n,) tie, though their costs differ.
    """

    features: tuple[Feature, ...]
    x: Floats
    weight: Floats
    costs: Costs
    spend_limit: float | None
    households: float
    eligible: Bools
    conditions: tuple[Condition, ...] = ()
    groups: tuple[int, ...] = ()
    floors: Floats | None = None
    equal_rates: bool = False
    cluster_columns: tuple[str, ...] = ()
    id_columns: tuple[str, ...] = ()
    prices: Costs | None = None
    weighs_prices: bool = False
    joined: Floats | None = None
    need: Ranking | None = None
    present: Ranking | None = None
    queue: Floats | None = None

    @property
    def charges(self) -> Costs | None:
        """The prices, if they are in the index's units and so count against the gains."""
        return self.prices if self.weighs_prices else None

    @property
    def binding(self) -> bool:
        return self.spend_limit is not None or bool(self.groups)

    @property
    def has_floors(self) -> bool:
        return self.floors is not None and bool(self.floors.any())

    @property
    def uniform(self) -> bool:
        """Whether costs and limits are the same for every eligible household."""
        return not (self.groups or self.costs.vary or self.costs.pooled)

    @property
    def costs_vary(self) -> bool:
        return self.costs.vary or (self.charges is not None and self.charges.vary)

    def on(self, rows: Ints | Bools | slice) -> "Limits":
        by_row = {name: vars(self)[name] for name in ("x", "weight", "eligible", "joined", "queue")}
        return replace(self, **{name: a[rows] for name, a in by_row.items() if a is not None})

    def among_eligible(self) -> "Limits":
        """For those rows alone, with the whole budget."""
        if self.eligible.all():
            return self
        share = np.average(self.eligible, weights=self.weight)
        limit = None if self.spend_limit is None else float(self.spend_limit / share)
        return replace(self.on(self.eligible), spend_limit=limit)

    def budget_alone(self) -> "Limits":
        everyone, costs = np.ones_like(self.eligible), replace(self.costs, pooled=False)
        free = replace(self, eligible=everyone, conditions=(), costs=costs)
        return replace(free, groups=(), floors=None, equal_rates=False)

    def counting_places(self, share: float) -> "Limits":
        """With a cap on the share treated in place of the budget."""
        costs = Costs.of_places(len(self.costs.fixed))
        return replace(self, costs=replace(costs, pooled=self.costs.pooled), spend_limit=share)

    def without_covariates(self) -> "Limits":
        """With only the features for costs and groups, so that copies are small."""
        charged = self.prices.feature if self.prices else ()
        kept = [j for j in (*self.costs.feature, *charged, *self.groups) if j is not None]
        return replace(
            self,
            features=tuple(self.features[j] for j in kept),
            x=self.x[:, [*kept, -1] if self.costs.pooled else kept],
            costs=self.costs.renumbered(kept),
            prices=self.prices and self.prices.renumbered(kept),
            groups=tuple(map(kept.index, self.groups)),
            conditions=(),
            need=None,
            present=None,
        )

    def pool(self, points: Floats) -> Floats:
        """Points (n, arms) as the rule sees them: each row's own, or its cluster's mean."""
        return self.costs.pool(points, self.x)

    def choices(self) -> Bools:
        """Marks one row (n,) of each set that gets an arm as a whole."""
        if not self.costs.pooled:
            return np.ones(len(self.x), dtype=bool)
        return first_rows(self.x[:, -1])

    @cached_property
    def mean_costs(self) -> Floats:
        """What each arm (arms,) costs per row, if given to all who are eligible."""
        return np.average(self.costs.of(self.x) * self.eligible[:, None], 0, self.weight)

    def group(self) -> Ints:
        """Each row's place (n,) in `groups`."""
        members = self.x[:, list(self.groups)]
        return members.argmax(axis=1) if self.groups else np.zeros(len(members), dtype=int)

    def spend_by_arm(self, chances: Floats) -> Floats:
        """The mean cost per row (arms,) of giving each arm with these chances (arms, n)."""
        # Each row's own cost: a cluster's mean would misprice rows of unequal weight.
        own = replace(self.costs, pooled=False).of(self.x)
        return (own.T * chances) @ self.weight / self.weight.sum()

    def spend(self, chances: Floats) -> float:
        return float(self.spend_by_arm(chances).sum())

    def affords(self, chances: Floats) -> bool:
        return self.spend_limit is None or self.spend(chances) <= self.spend_limit * (1 + 1e-9)

    def rates(self, chances: Floats) -> Floats:
        """The share treated of each group's eligible rows; NaN for a group that has none."""
        return self._share_of_groups(
            np.bincount(self.group(), self.eligible_weight * (1.0 - chances[0]), len(self.groups))
        )

    def largest_steps(self) -> Floats:
        """The most that one row, or one whole cluster, adds to each group's rate."""
        size, largest = self.eligible_weight, np.zeros(len(self.groups))
        if self.costs.pooled:
            codes = self.x[:, -1].astype(np.intp)
            size = np.bincount(codes, size)[codes]
        np.maximum.at(largest, self.group(), size)
        return self._share_of_groups(largest)

    @property
    def eligible_weight(self) -> Floats:
        return self.weight * self.eligible

    def _share_of_groups(self, amounts: Floats) -> Floats:
        totals = np.bincount(self.group(), self.eligible_weight, len(self.groups))
        return amounts / np.where(totals > 0, totals, np.nan)

    def broken_by(self, chances: Floats) -> Iterator[Note]:
        """Each limit that these chances (arms, n) miss by more than a whole row or cluster."""
        if not self.affords(chances):
            yield Note("breaks.budget")
        if outside := np.average((1.0 - chances[0]) * ~self.eligible, weights=self.weight):
            yield Note("breaks.eligible", share=outside)
        if self.costs.pooled and not np.allclose(self.pool(chances.T * 1.0), chances.T):
            yield Note("breaks.level", names=self.cluster_columns)
        if not self.groups:
            return
        rates, steps = self.rates(chances), self.largest_steps()
        if self.floors is None:
            low, high = np.nanmin(rates), np.nanmax(rates)
            if np.nanmax(rates - steps) - np.nanmin(rates + steps) > NEARLY_EQUAL:
                yield Note("breaks.equal_rates", low=low, high=high)
            return
        for j, rate, floor, step in zip(self.groups, rates, self.floors, steps, strict=True):
            if rate < floor - min(step, floor / 2) - 1e-9:
                yield Note("breaks.floor", group=self.features[j].label, rate=rate, floor=floor)

    def ties(self, points: Floats) -> tuple[Ties, Floats]:
        """The rows that can stand in for one another, and the costs (n, arms) that they share."""
        costs, group = self.costs.of(self.x), self.group()
        if self.queue is not None and self.costs.vary:
            alike = crossed(np.unique(self.queue.round(12), return_inverse=True)[1], group)
            points, costs = (means_within(table, alike, self.weight) for table in (points, costs))
        traits = (*(costs.T[1:] if self.costs.vary else ()), group * 1.0)
        return ties_among(points, self.weight, traits), costs

    def chances(self, points: Floats) -> Floats:
        """Each row's chance of each arm (arms, n), given its `points` (n, arms), with floors met as
        nearly as the budget allows."""
        if not (self.binding and self.eligible.any()):
            return one_hot(points.argmax(axis=1) * self.eligible, points.shape[1])
        rows, own = self.among_eligible(), points[self.eligible]
        return self._with_ineligible(rows.as_near_as_possible(lambda each: each.share_out(own)[0]))

    def chances_by_budget(self, points: Floats, spend_limits: Floats) -> Iterator[Floats]:
        """`chances` at each spend for a row, without groups. The rows are put in order once."""
        if not self.eligible.any():
            return (self.chances(points) for _ in spend_limits)
        ties, costs = self.among_eligible().ties(points[self.eligible])
        budgets = spend_limits / np.average(self.eligible, weights=self.weight)
        found = allocations(ties.points, costs, budgets.tolist(), ties.weight, ties.tiebreak)
        return (self._with_ineligible(ties.chances(each)) for each in found)

    def _with_ineligible(self, given: Floats) -> Floats:
        chances = one_hot(np.zeros(len(self.x), dtype=int), len(given)).astype(given.dtype)
        chances[:, self.eligible] = given
        return chances

    def as_near_as_possible(self, make: Callable[["Limits"], T]) -> T:
        """`make`, with the floors lowered until it succeeds. A fold, or a lottery or queue that
        cannot pick the cheapest, may just miss floors that the study can afford."""
        try:
            return make(self)
        except InputError:
            if self.floors is None or not self.has_floors:
                raise
        return replace(self, floors=(self.floors - 0.01).clip(0)).as_near_as_possible(make)

    def share_out(self, points: Floats) -> tuple[Floats, float]:
        """For rows that are all eligible: their chances (arms, n), in which those that tie for the
        last places share them, and the price at which spending stopped."""
        ties, costs = self.ties(points)
        found = replace(self, weight=ties.weight).allocate(ties.points, costs, ties.tiebreak)
        return ties.chances(found), found.price

    def allocate(self, points: Floats, costs: Floats, tiebreak: Floats) -> Allocation:
        """Floors are rounded up to whole households, or down where the budget cannot pay for it."""
        problem = points, costs, self.spend_limit, self.weight, tiebreak, self.group()
        try:
            return allocate_by_group(*problem, self.floors, self.equal_rates)
        except InputError:
            if self.floors is None:
                raise
            lower = self.floors - np.nan_to_num(self.largest_steps()) * (1 - 1e-6)
            return allocate_by_group(*problem, lower.clip(0))

    def least_place(self) -> float:
        """What the cheapest whole cluster costs, per row of the study."""
        codes, cheapest = self.x[:, -1].astype(np.intp), self.costs.of(self.x)[:, 1:].min(axis=1)
        totals = np.bincount(codes, self.weight * cheapest)[codes[self.eligible]]
        return float(totals.min() / self.weight.sum())

    def least_spend(self, floors: Floats) -> float:
        """What floors cost per household if each group's cheapest are treated, even in part."""
        cheapest, group, total = self.costs.of(self.x)[:, 1:].min(axis=1), self.group(), 0.0
        for code, floor in enumerate(floors):
            rows = np.flatnonzero((group == code) & self.eligible)
            rows = rows[np.argsort(cheapest[rows])]
            reached = np.append(0, self.weight[rows].cumsum())
            paid = np.append(0, (self.weight[rows] * cheapest[rows]).cumsum())
            total += float(np.interp(floor * reached[-1], reached, paid))
        return total / self.weight.sum()
