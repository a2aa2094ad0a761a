"""A list's places shared out within its limits, in SQL. Python runs this same query, on DuckDB.

Each row has a step for each arm, worth its points (for each unit spent, where costs differ). Steps
are bought from the worthiest down, and by lots among equals, until the next cannot be paid for.
The first rows of each group are owed its floor, and their steps come before all others.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from rrpolicy.cache import cached_property
from rrpolicy.export.sql_steps import Steps, case
from rrpolicy.policy.allocation import ROUNDING
from rrpolicy.policy.list_queue import ListQueue
from rrpolicy.policy.rule import ListLimits

FREE = 1e40
"""The worth of a step that gains and costs nothing."""
_OWED = 1e30


@dataclass(frozen=True)
class RowSql:
    """SQL for what the queue reads of a row. `points` and `costs` are by offered arm. It takes no
    part if any test in `barred` holds. Rows with the same `lot` and worth are served all or none;
    with no lot, in any order. Rows that share the `cluster` expressions are pooled."""

    points: Mapping[int, str]
    costs: Mapping[int, str]
    barred: Sequence[str]
    group: str
    lot: str | None
    cluster: Sequence[str] = ()


class QueueWriter:
    def __init__(self, queue: ListQueue, limits: ListLimits, row: RowSql, steps: Steps) -> None:
        self.queue, self.limits, self.row, self.steps = queue, limits, row, steps
        self.part, self.number = steps.part, steps.sql.number
        self._barred = [f"WHEN {test} THEN -1" for test in row.barred]
        self._side = self.part(case(self._barred, "1"))
        self.takes_part, self.lot = f"{self._side} = 1", [row.lot] if row.lot else []
        self.points = {t: self._pooled("AVG", row.points[t]) for t in queue.offered}
        self.costs = {
            t: self._pooled("AVG", row.costs[t]) if queue.costs.vary else row.costs[t]
            for t in queue.offered
        }

    def arm(self, stored: Callable[[int], str] = str) -> tuple[list[str], str]:
        """The branches and last resort of a CASE that gives the row's arm, as it is `stored`."""
        if not self.queue.upgrades:
            given = self._best(self.points, {t: stored(t) for t in self.points})
            worth = self._step(self._best(self.points), self.worth)
            refused = self._refused(worth, self._best(self.points, self.costs), self._funds)
            return [f"WHEN {test} THEN {stored(0)}" for test in refused], given
        worths = {t: self._worth_of_step(t) for t in self.points}
        own = (worths, {t: self._extra_cost(t, worths) for t in worths}, self.costs, self.points)
        row, funds = self.part(self.steps.sql.row_number), self._funds
        # The steps of all arms must stand in one column to be totalled in turn.
        arm = self.steps.copies([*worths])
        worth, extra, cost, points = (
            self.part(case([f"WHEN {t} THEN {each[t]}" for t in each], "0", f" {arm}"))
            for each in own
        )
        given = self.part(
            case([f"WHEN {t} THEN 0" for t in self._refused(worth, extra, funds)], arm)
        )
        dearest = [f"SIGN({given}) DESC", f"{cost} DESC", f"{points} DESC", arm]
        last = self.steps.window(f"FIRST_VALUE({given})", [row], dearest)
        return [f"WHEN {last} = {t} THEN {stored(t)}" for t in worths], stored(0)

    @cached_property
    def worth(self) -> str:
        """That of the row's first step, were it owed nothing."""
        if not self.queue.per_cost:
            return self._rank(self._best(self.points))
        slopes = {t: self._slope(own, self.costs[t]) for t, own in self.points.items()}
        return self._rank(self._best(slopes))

    @cached_property
    def merit(self) -> str:
        """What orders the rows within a group."""
        if self.queue.price is None:
            return self.worth
        return self._rank(self._best(self._net))

    @cached_property
    def group(self) -> str:
        """Rows that take no part stand apart, in group -1."""
        group = self._pooled("MIN", self.row.group)
        return self.part(case([f"WHEN {self.takes_part} THEN {group}"], "-1"))

    @cached_property
    def owed(self) -> str:
        """1 where the row must be served for its group's rate, and else 0."""
        before, through, size = self._in_group
        if self.limits.floors:
            owed = f"{before} < {self._floor} * {size} * {self.number(1 - ROUNDING)}"
        else:
            owed = self._within_best_rate(self.part(f"({before} + {through}) * 5e-1 / {size}"))
        return self.part(case([f"WHEN {self.takes_part} AND {owed} THEN 1"], "0"))

    @cached_property
    def _in_group(self) -> tuple[str, str, str]:
        """How many of its group come before the row, up to its last equal, and in all."""
        window, order = self.steps.window, [f"{self.merit} DESC", *self.lot]
        before = self.part(f"{window('RANK()', [self.group], order)} - 1")
        return before, window("COUNT(*)", [self.group], order), window("COUNT(*)", [self.group])

    @cached_property
    def _floor(self) -> str:
        floors = [f"WHEN {g} THEN {self.number(f)}" for g, f in enumerate(self.limits.floors)]
        return self.part(case(floors, self.number(0), f" {self.group}"))

    def _within_best_rate(self, place: str) -> str:
        """All groups advance together, as far as pays best within the funds."""
        window, order = self.steps.window, [place, *self.lot]
        gain, cost, turn = (
            window(f"SUM({case([f'WHEN {self.takes_part} THEN {amount}'], '0')})", order=order)
            for amount in (self._best(self._net, self.points), self._best(self._net, self.costs), 1)
        )
        paid = f"{cost} <= {self._funds}" if self._funds else "1 = 1"
        most = window(f"MAX(CASE WHEN {paid} AND {gain} > 0 THEN {gain} END)")
        return f"{turn} <= {window(f'MIN(CASE WHEN {gain} = {most} THEN {turn} END)')}"

    @cached_property
    def _net(self) -> dict[int, str]:
        if not (price := self.queue.price):
            return self.points
        charges = {t: f"{self.number(price)} * {cost}" for t, cost in self.costs.items()}
        return {t: self.part(f"({self.points[t]} - {charges[t]})") for t in charges}

    def _step(self, gain: str, worth: str, first: str = "1 = 1") -> str:
        """A step's `worth`, or -1 where it is not to be bought. `first` tests whether it is the
        one that an owed row must take."""
        branches, wanted = [*self._barred], f"{gain} > 0"
        if self.limits.groups:
            _, through, size = self._in_group
            # If the money cannot meet the floors, all fall short alike.
            due = f"{self._floor} * {size}" if self.limits.floors else size
            ahead = f"{self.number(_OWED)} * (1 + {due} * 1e0 / ({due} + {through}))"
            branches.append(f"WHEN {self.owed} = 1 AND {first} THEN {ahead}")
            wanted += "" if self.limits.floors else f" AND {self.owed} = 1"
        return self.part(case([*branches, f"WHEN {wanted} THEN {worth}"], "-1"))

    def _worth_of_step(self, arm: int) -> str:
        """The price up to which the arm beats every cheaper one: a corner of the convex hull."""
        points, cost = self.points[arm], self.costs[arm]
        if not self.queue.per_cost:
            first = f"{points} >= {self._best(self.points)}"
            return self._step(points, self._rank(points), first)
        free, others = self.number(FREE), [t for t in self.points if t != arm]
        from_control = self._slope(points, cost)
        if self.limits.groups:
            from_control = self.part(case([f"WHEN {self.owed} = 1 THEN {free}"], from_control))
        slopes = {0: from_control}
        for t in others:
            dearer = self.part(f"{cost} - {self.costs[t]}")
            rise = f"WHEN {dearer} > 0 THEN ({points} - {self.points[t]}) / {dearer}"
            slopes[t] = self.part(case([rise], free))
        least = self._best({t: f"-{slope}" for t, slope in slopes.items()}, slopes)
        cheapest = " AND ".join(f"{cost} <= {self.costs[t]}" for t in others)
        return self._step(least, self._rank(least), cheapest)

    def _extra_cost(self, arm: int, worths: Mapping[int, str]) -> str:
        """Beyond that of the dearest step that the row takes before this one."""
        sooner = {
            t: f"WHEN {worths[t]} {'>=' if t < arm else '>'} {worths[arm]} THEN {self.costs[t]}"
            for t in worths
            if t != arm
        }
        paid = self._best({t: self.part(case([when], "0")) for t, when in sooner.items()})
        cost = self.costs[arm]
        return self.part(case([f"WHEN {cost} > {paid} THEN {cost} - {paid}"], "0"))

    def _refused(self, worth: str, cost: str, funds: str | None) -> list[str]:
        """Tests of whether a step is not bought."""
        if funds is None:
            return [f"{worth} < 0"]
        # Steps that are not wanted come last, so their costs count for nothing.
        spent = self.steps.window(f"SUM({cost})", (), [f"{worth} DESC", *self.lot], not self.lot)
        return [f"{worth} < 0", f"{spent} > {funds}"]

    @cached_property
    def _funds(self) -> str | None:
        limits = self.limits
        if limits.total is None and limits.share is None:
            return None
        each, total = (limits.share or 0.0) * (1 + ROUNDING), (limits.total or 0.0) * (1 + ROUNDING)
        if not (each := each - limits.control_cost):
            return self.number(total)
        return self.part(f"({self.number(total)} + {self.number(each)} * COUNT(*) OVER ())")

    def _slope(self, points: str, cost: str) -> str:
        free = f"SIGN({points}) * {self.number(FREE)}"
        return self.part(case([f"WHEN {cost} > 0 THEN {points} / {cost}"], free))

    def _rank(self, points: str) -> str:
        return self.part(f"ROUND({points} * {self.number(self.queue.scale)})")

    def _best(self, keys: Mapping[int, str], values: Mapping[int, str] | None = None) -> str:
        """The value, or the key itself, of the earliest arm with the highest key."""
        values, arms = values or keys, [*keys]
        if len({*values.values()}) == 1:
            return values[arms[0]]
        if values is keys and (greatest := self.steps.sql.greatest):
            return self.part(f"{greatest}({', '.join(keys.values())})")
        tests = {
            t: " AND ".join(f"{keys[t]} >= {keys[u]}" for u in arms[i + 1 :])
            for i, t in enumerate(arms[:-1])
        }
        return self.part(
            case([f"WHEN {tests[t]} THEN {values[t]}" for t in tests], values[arms[-1]])
        )

    def _pooled(self, function: str, amount: str) -> str:
        if not self.row.cluster:
            return amount
        return self.steps.window(f"{function}({amount})", [*self.row.cluster, self._side])
