"""A request's budget, costs and group limits as arrays over the study's rows."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from rrpolicy.arrays import Bools, Floats, Ints
from rrpolicy.errors import InputError, listing
from rrpolicy.policy.allocation import Ties, ties_among
from rrpolicy.policy.quotas import allocate_by_group
from rrpolicy.policy.rule import Costs, cluster_codes
from rrpolicy.settings.methods import Budget, Cost, RuleSettings
from rrpolicy.study.covariates import level_features
from rrpolicy.study.discovery.groups import constant_within, first_rows
from rrpolicy.study.features import Feature, encode_column
from rrpolicy.study.prepare import Prepared, cluster_columns
from rrpolicy.study.selection import label_of
from rrpolicy.study.timing import require_earlier
from rrpolicy.tables.values import category_key

MOST_GROUPS = 20


@dataclass(frozen=True)
class Limits:
    """`features` are the covariates' and then any for costs, groups and need, in `x` (n, p).

    `spend_limit` is the most that may be spent per row. `groups` lists the indicator feature of
    each group, and `floors` its least share treated. `charges` are in the index's units, and are
    paid for those who `joined` (n,), if that is given. `need` is the feature that measures it.
    Rows are in the study's order.
    """

    features: tuple[Feature, ...]
    x: Floats
    weight: Floats
    costs: Costs
    spend_limit: float | None
    groups: tuple[int, ...] = ()
    floors: Floats | None = None
    equal_rates: bool = False
    charges: Costs | None = None
    joined: Floats | None = None
    need: int | None = None

    @property
    def binding(self) -> bool:
        return self.spend_limit is not None or bool(self.groups)

    @property
    def uniform(self) -> bool:
        """Whether costs and limits are the same for every household."""
        return not (self.groups or self.costs.vary or self.costs.pooled)

    @property
    def costs_vary(self) -> bool:
        return self.costs.vary or (self.charges is not None and self.charges.vary)

    def on(self, rows: Ints | slice) -> "Limits":
        joined = None if self.joined is None else self.joined[rows]
        return replace(self, x=self.x[rows], weight=self.weight[rows], joined=joined)

    def without_covariates(self) -> "Limits":
        """With only the features for costs and groups, so that copies are small."""
        charged = self.charges.feature if self.charges else ()
        kept = [j for j in (*self.costs.feature, *charged, *self.groups) if j is not None]
        return replace(
            self,
            features=tuple(self.features[j] for j in kept),
            x=self.x[:, kept + [-1] * self.costs.pooled],
            costs=self.costs.renumbered(kept),
            charges=self.charges and self.charges.renumbered(kept),
            groups=tuple(map(kept.index, self.groups)),
            need=None,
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
        """What each arm (arms,) costs per row, if given to all."""
        return np.average(self.costs.of(self.x), axis=0, weights=self.weight)

    def group(self) -> Ints:
        return self.x[:, list(self.groups)].argmax(axis=1) if self.groups else np.zeros(0, int)

    def spend(self, chances: Floats) -> float:
        """The mean cost per household of giving each arm with these chances (arms, n)."""
        paid = (self.costs.of(self.x).T * chances).sum(axis=0)
        return float(np.average(paid, weights=self.weight))

    def rates(self, chances: Floats) -> Floats:
        """The share of each group that is given an arm other than control."""
        members = self.x[:, list(self.groups)]
        return (self.weight * (1.0 - chances[0])) @ members / (self.weight @ members)

    def affords(self, chances: Floats) -> bool:
        return self.spend_limit is None or self.spend(chances) <= self.spend_limit * (1 + 1e-12)

    def ties(self, points: Floats) -> Ties:
        costs = self.costs.of(self.x).T[1:] if self.costs.vary else ()
        return ties_among(points, self.weight, (*costs, *(self.x[:, j] for j in self.groups)))

    def share_out(self, points: Floats) -> tuple[Floats, float]:
        """As `allocate`, but as chances (arms, n): rows that tie for the last places share them."""
        ties = self.ties(points)
        arm, price = replace(self, weight=ties.weight).allocate(ties.points, ties.tiebreak)
        return ties.chances(arm), price

    def allocate(self, points: Floats, tiebreak: Floats) -> tuple[Ints, float]:
        """The best arms (n,) for `points` (n, arms), and the price at which spending stopped.

        Floors are rounded up to whole households, or down where the budget cannot pay for that.
        """
        problem = (
            points,
            self.costs.of(self.x),
            self.spend_limit,
            self.weight,
            tiebreak,
            self.group(),
        )
        try:
            found = allocate_by_group(*problem, self.floors, self.equal_rates)
        except InputError:
            if self.floors is None:
                raise
            members = self.x[:, list(self.groups)] * self.weight[:, None]
            one_row = members.max(axis=0) / np.maximum(members.sum(axis=0), np.finfo(float).tiny)
            found = allocate_by_group(*problem, (self.floors - one_row * (1 - 1e-6)).clip(0))
        return found.arm, found.price

    def least_spend(self, floors: Floats) -> float:
        """What floors cost per household if each group's cheapest are treated, even in part."""
        cheapest, group, total = self.costs.of(self.x)[:, 1:].min(axis=1), self.group(), 0.0
        for code, floor in enumerate(floors):
            rows = np.flatnonzero(group == code)
            rows = rows[np.argsort(cheapest[rows])]
            reached = np.append(0, self.weight[rows].cumsum())
            paid = np.append(0, (self.weight[rows] * cheapest[rows]).cumsum())
            total += float(np.interp(floor * reached[-1], reached, paid))
        return total / self.weight.sum()


def limits_of(study: Prepared, request: RuleSettings) -> Limits:
    features, arms = list(study.covariates.features), len(study.arms)
    costs, limit = Costs((0.0,) + (1.0,) * (arms - 1), (None,) * arms), request.budget
    if isinstance(limit, Budget):
        costs = _costs(study, limit.cost, features)
        limit = limit.total / limit.size(len(study.arm))
    groups, floors = range(0), None
    if request.constrains_groups and request.group is not None:
        levels = group_features(study, request.group)
        groups = range(len(features), len(features) + len(levels))
        features += levels
        floors = _floors(request, levels)
    charges = None if request.cost is None else _costs(study, request.cost, features)
    need = None
    if request.need is not None and request.need.column is not None:
        need = len(features)
        features.append(ranking_feature(study, request.need.column))
    x, source = study.covariates.x, study.source()
    if extra := features[x.shape[1] :]:
        x = np.column_stack([x, *(encode_column(source.column(f.column), [f]) for f in extra)])
    constraints = Limits(
        tuple(features),
        x,
        study.weight,
        costs,
        limit,
        tuple(groups),
        floors,
        request.equal_rates,
        charges,
        _joined(study) if request.cost_per == "joiner" else None,
        need,
    )
    if request.level == "cluster":
        constraints = _pooled(study, constraints)
    if floors is not None and limit is not None:
        needed = constraints.least_spend(floors)
        if needed > limit * (1 + 1e-9):
            size = f"{needed / limit:.3g} times the budget" if limit else "money, and there is none"
            raise InputError(f"The floors need {size}. Lower them or raise the budget.")
    return constraints


def ranking_feature(study: Prepared, column: str) -> Feature:
    """A column that orders the rows. A blank counts as the median, as in a covariate."""
    require_earlier(study, column)
    source = study.source()
    scale = source.scale(column) or {}
    cells = source.numbers(column, scale or None)
    if len(np.unique(known := cells[~np.isnan(cells)])) < 2:
        raise InputError(f"'{column}' is the same in every row. Rank by a column that varies.")
    return Feature(
        column,
        "number",
        label_of(study.frame, column),
        numeric=not scale,
        fill=float(np.quantile(known, 0.5, method="lower")),
        missing_codes=source.missing_codes(column),
        scale=tuple(scale.items()),
    )


def _joined(study: Prepared) -> Floats:
    if study.joined is None:
        raise InputError(
            "A cost per joiner needs to know who joined. Name the study's take-up column, or "
            "count the cost per offer."
        )
    return study.joined


def _pooled(study: Prepared, constraints: Limits) -> Limits:
    if not (columns := cluster_columns(study)):
        raise InputError(
            "The study has no column of clusters to choose whole. Name its cluster column, such "
            "as the village, or choose row by row."
        )
    codes = cluster_codes(study.used_frame(), columns)
    if constraints.groups and not constant_within(constraints.group(), codes):
        raise InputError(
            "Some clusters hold several groups, so whole clusters cannot keep each group to a "
            "rate. Limit groups of clusters, such as regions, or choose row by row."
        )
    x = np.column_stack([constraints.x, codes])
    return replace(constraints, x=x, costs=replace(constraints.costs, pooled=True))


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


def _floors(request: RuleSettings, levels: list[Feature]) -> Floats | None:
    if not isinstance(request.floor, Mapping):
        return None if request.floor is None else np.full(len(levels), request.floor)
    keys = [level.level for level in levels]
    floors = np.zeros(len(levels))
    for group, floor in request.floor.items():
        if category_key(group) not in keys:
            raise InputError(
                f"'{request.group}' has no group '{group}'. "
                f"Choose from: {listing(filter(None, keys), MOST_GROUPS)}."
            )
        floors[keys.index(category_key(group))] = floor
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
        source = study.source()
        cells = source.numbers(cost)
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
