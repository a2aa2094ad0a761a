"""The one set of limits that every option keeps, as arrays over the study's rows."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TypeVar

import numpy as np

from rrpolicy.arrays import Bools, Floats, Ints, one_hot
from rrpolicy.errors import InputError, listing
from rrpolicy.notes import Note
from rrpolicy.policy.allocation import Allocation, Ties, allocate_by_group, allocations, ties_among
from rrpolicy.policy.decision import Condition, Costs, means_within, meets, with_clusters
from rrpolicy.policy.lots import lot_numbers, lot_shares
from rrpolicy.policy.need import Ranking, ranking, serves_highest
from rrpolicy.policy.rule import cluster_codes
from rrpolicy.settings.methods import Budget, Cost, RuleSettings
from rrpolicy.settings.spec import ORDERINGS, Filter
from rrpolicy.study.covariates import level_features
from rrpolicy.study.discovery.groups import constant_within, crossed, first_rows, groups_per_arm
from rrpolicy.study.features import Feature, encode_column, level_label
from rrpolicy.study.prepare import Prepared, cluster_columns, own_parts
from rrpolicy.study.selection import label_of, value_labels_of
from rrpolicy.study.timing import refuse_late_role, require_earlier
from rrpolicy.tables.values import as_number, categories, category_key, keys_in

T = TypeVar("T")
MOST_GROUPS = 20
# Rows, or clusters where there are any, that an arm needs for a gain to be estimated.
FEWEST_UNITS = 5
# How far apart the rates of groups may lie and still count as equal.
NEARLY_EQUAL = 0.03


@dataclass(frozen=True, eq=False)
class Limits:
    """`features` are the covariates' and then those that the settings read, in `x` (n, p).

    `spend_limit` is the most that may be spent per row, eligible or not. Only the rows that meet
    the `conditions` are `eligible` (n,). `groups` lists the indicator feature of each group, and
    `floors` the least share treated of its eligible rows. Rows that share the `cluster_columns`
    get one arm, and lots go by the `id_columns`. `charges` are in the index's units, and are paid
    for those who `joined` (n,), if that is given.

    Rows of one group with the same place in a `queue` (n,) tie, though their costs differ.
    """

    features: tuple[Feature, ...]
    x: Floats
    weight: Floats
    costs: Costs
    spend_limit: float | None
    eligible: Bools
    conditions: tuple[Condition, ...] = ()
    groups: tuple[int, ...] = ()
    floors: Floats | None = None
    equal_rates: bool = False
    cluster_columns: tuple[str, ...] = ()
    id_columns: tuple[str, ...] = ()
    charges: Costs | None = None
    joined: Floats | None = None
    need: Ranking | None = None
    present: Ranking | None = None
    queue: Floats | None = None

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
        charged = self.charges.feature if self.charges else ()
        kept = [j for j in (*self.costs.feature, *charged, *self.groups) if j is not None]
        return replace(
            self,
            features=tuple(self.features[j] for j in kept),
            x=self.x[:, [*kept, -1] if self.costs.pooled else kept],
            costs=self.costs.renumbered(kept),
            charges=self.charges and self.charges.renumbered(kept),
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


def limits_of(study: Prepared, settings: RuleSettings) -> Limits:
    """For all of the study's rows, in its order."""
    features, arms = list(study.covariates.features), len(study.arms)
    costs, limit = Costs.of_places(arms), settings.budget
    if isinstance(limit, Budget):
        costs = _costs(study, limit.cost, features)
        limit = limit.total / limit.size(len(study.arm))
    groups, floors = range(0), None
    if settings.constrains_groups and settings.group is not None:
        require_earlier(study, settings.group)
        levels = group_features(study, settings.group)
        groups = range(len(features), len(features) + len(levels))
        features += levels
        floors = _floors(study, settings, levels)
    charges = None if settings.cost is None else _costs(study, settings.cost, features)
    conditions = tuple(c for each in settings.eligible for c in _conditions(study, each, features))
    need = present = None
    if (asked := settings.need) is not None and asked.column is not None:
        need = ranking(study, asked.column, asked.highest_first, asked.blank, features)
    if settings.present is not None:
        present = ranking(
            study, settings.present, serves_highest(study, settings), "last", features
        )

    x, source = study.covariates.x, study.source()
    if extra := features[x.shape[1] :]:
        x = np.column_stack([x, *(encode_column(source.column(f.column), [f]) for f in extra)])
    clusters = _cluster_columns(study, settings.level)
    ids = clusters or own_parts(study, study.spec.id)
    if need is not None and need.lot_feature is not None:
        x[:, need.lot_feature] *= lot_shares(lot_numbers(study.frame, ids)[study.rows])
    if clusters:
        x = with_clusters(x, cluster_codes(study.used_frame(), clusters), conditions)
    limits = Limits(
        tuple(features),
        x,
        study.weight,
        replace(costs, pooled=bool(clusters)),
        limit,
        meets(conditions, x),
        conditions,
        tuple(groups),
        floors,
        settings.equal_rates,
        clusters,
        ids,
        charges,
        _joined(study) if settings.cost_per == "joiner" else None,
        need,
        present,
    )
    _check_together(study, limits)
    return limits


def _check_together(study: Prepared, limits: Limits) -> None:
    rows = limits.eligible
    units = np.arange(len(rows)) if study.cluster is None else study.cluster
    if not rows.all() and (
        len(set(study.arm[rows])) < len(study.arms)
        or groups_per_arm(units[rows], study.arm[rows]).min() < FEWEST_UNITS
    ):
        raise InputError(
            f"{rows.sum():,} of the study's rows are eligible, too few to estimate a gain: each "
            f"arm needs {FEWEST_UNITS} rows, or clusters if there are any. Loosen the conditions."
        )
    pooled = limits.groups and limits.costs.pooled
    if pooled and not constant_within(limits.group()[rows], limits.x[rows, -1].astype(int)):
        raise InputError(
            f"Rows that share {listing(limits.cluster_columns)} lie in several groups, so they "
            "cannot get one answer and keep each group to a rate. Limit groups that hold whole "
            "clusters, such as regions, or choose row by row."
        )
    if limits.costs.pooled and limits.spend_limit and limits.least_place() > limits.spend_limit:
        raise InputError(
            f"The budget cannot pay for all the rows of any one {listing(limits.cluster_columns)}. "
            "Raise it, or give one answer to smaller groups."
        )
    if limits.floors is not None and (limit := limits.spend_limit) is not None:
        needed = limits.least_spend(limits.floors)
        if needed > limit * (1 + 1e-9):
            size = f"{needed / limit:.3g} times the budget" if limit else "money, and there is none"
            raise InputError(f"The floors need {size}. Lower them or raise the budget.")


def _conditions(study: Prepared, test: Filter, features: list[Feature]) -> list[Condition]:
    """Those that pass the rows that `test` keeps. What they read is appended to `features`."""
    name, source, first = test.column, study.source(), len(features)
    column, label = source.column(name), label_of(study.frame, name)
    require_earlier(study, name)
    if test.comparison in ORDERINGS:
        source = source.measuring(name)
    # What the condition names is an answer to it, even "don't know".
    named = {key for value in test.named() for key in source.answers(name).keys_named(value)}
    named |= set(map(category_key, test.named()))
    codes = tuple(code for code in source.missing_codes(name) if category_key(code) not in named)
    base = Feature(name, "number", label, missing_codes=codes)
    if test.comparison in ORDERINGS:
        source.numbers(name)  # Refuses words.
        bound = as_number(test.value)
        # A blank is not shown to pass, so it stands on the failing side.
        beyond = (1 + abs(bound) / 100) * (1 if "<" in test.comparison else -1)
        features.append(replace(base, fill=bound + beyond))
        return [Condition((first,), test.comparison, bound)]
    base = replace(base, numeric=column.dtype.kind in "iuf")
    if test.comparison in ("present", "missing"):
        features.append(replace(base, kind="missing"))
        return [Condition((first,), ">" if test.comparison == "missing" else "<", 0.5)]
    labels, seen = value_labels_of(study.frame, name), categories(column, codes)[1]
    keys = keys_in(column, test.with_codes(labels).named())
    if keys.isdisjoint(seen):
        raise InputError(
            f"'{name}' is never {listing(test.named())}, so that cannot decide who is eligible. "
            f"Choose from: {listing(labels.get(key, key) for key in seen)}."
        )
    # A list may hold values that the study lacks, but not other spellings of a number or a label.
    unseen = {category_key(v) for v in test.named() if keys_in(column, [v]).isdisjoint(seen)}
    unseen -= set(map(category_key, labels.values()))
    for key in sorted(keys & {*seen, *labels} | unseen):
        features.append(replace(base, kind="level", level=key, label=f"{label}: {key}"))
    own = tuple(range(first, len(features)))
    if test.comparison in ("==", "in"):
        return [Condition(own, ">", 0.5)]
    return [Condition((j,), "<", 0.5) for j in own]


def _joined(study: Prepared) -> Floats:
    if study.joined is None:
        raise InputError(
            "A cost per joiner needs to know who joined. Name the study's take-up column, or "
            "count the cost per offer."
        )
    return study.joined


def _cluster_columns(study: Prepared, level: str) -> tuple[str, ...]:
    if level == "row":
        return ()
    if level == "cluster" and (columns := cluster_columns(study)):
        return columns
    if level == "cluster" and level not in study.frame.columns:
        raise InputError(
            "The study has no column of clusters to choose whole. Name the column whose rows get "
            "one answer, such as the village, or choose row by row."
        )
    columns = own_parts(study, level)
    for name in columns:
        study.source().column(name)  # Refuses an unknown name.
        refuse_late_role(study, name)
        if name in study.spec.protected:
            raise InputError(
                f"'{name}' is protected, so its groups cannot each get one answer. Name a column "
                "such as the family or the village, or choose row by row."
            )
    return columns


def group_features(study: Prepared, column: str) -> list[Feature]:
    """An indicator for each value of a group column, missing included."""
    if not isinstance(column, str):
        raise InputError(f"Give the name of the group column, not {column!r}.")
    source = study.source()
    count = len(source.categories(column)[1])
    if not 2 <= count <= MOST_GROUPS:
        raise InputError(
            f"'{column}' has {count:,} different values. Choose a group column with 2 to "
            f"{MOST_GROUPS}, such as region or sex."
        )
    return level_features(source, column, smallest=1)


def _floors(study: Prepared, settings: RuleSettings, levels: list[Feature]) -> Floats | None:
    """A group is named by its stored value or its label."""
    if not isinstance(settings.floor, Mapping):
        return None if settings.floor is None else np.full(len(levels), settings.floor)
    labels = [level_label(study.frame, level) for level in levels]
    places = {category_key(label): j for j, label in enumerate(labels)}
    places |= {level.level: j for j, level in enumerate(levels) if level.level is not None}
    floors = np.zeros(len(levels))
    for group, floor in settings.floor.items():
        if category_key(group) not in places:
            raise InputError(
                f"'{settings.group}' has no group '{group}'. "
                f"Choose from: {listing(labels, MOST_GROUPS)}."
            )
        floors[places[category_key(group)]] = floor
    return floors


def _costs(study: Prepared, stated: Cost, features: list[Feature]) -> Costs:
    """Each arm's cost. A feature is appended to `features` for each cost column."""
    arms = study.arms
    if isinstance(stated, Mapping):
        given = {arms.index(arm): cost for arm, cost in stated.items()}
    else:
        given = dict.fromkeys(range(1, len(arms)), stated)
    if given.pop(0, 0) != 0:
        raise InputError("Control costs 0. Give each other arm's cost beyond that of control.")
    if unpriced := [arms.labels[t] for t in range(1, len(arms)) if t not in given]:
        raise InputError(f"There is no cost for {listing(unpriced)}. Add one.")
    fixed, columns = [0.0] * len(arms), list[int | None]([None] * len(arms))
    for arm, cost in given.items():
        if not isinstance(cost, str):
            fixed[arm] = float(cost)
            continue
        source = study.source().measuring(cost)
        cells = source.numbers(cost)
        require_earlier(study, cost)
        if not (cells >= 0).all():
            raise InputError(
                f"The cost '{cost}' is missing or negative in {(~(cells >= 0)).sum():,} rows. "
                "Give every row a cost of 0 or more."
            )
        columns[arm] = len(features)
        # A new household with no cost is taken to be the dearest, which protects the budget.
        label, codes = label_of(study.frame, cost), source.missing_codes(cost)
        features.append(
            Feature(cost, "number", label, fill=float(cells.max()), missing_codes=codes)
        )
    return Costs(tuple(fixed), tuple(columns))
