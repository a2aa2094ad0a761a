"""How a rule chooses an arm from a row's features: its points, its cut-offs and its lots."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from rrpolicy.arrays import Bools, Floats, Ints, one_hot
from rrpolicy.model.effects.terms import Piece, Term, combine
from rrpolicy.policy.learners.tree import Branch, Node, PolicyTree
from rrpolicy.policy.lots import TieDraw
from rrpolicy.settings.spec import ORDERINGS

_DEAREST = 1e15


@dataclass(frozen=True, eq=False)
class Formula:
    """A priority for each arm: `intercept` (arms,) plus terms times `slopes` (terms, arms)."""

    terms: tuple[Term, ...]
    intercept: Floats
    slopes: Floats

    def points(self, x: Floats) -> Floats:
        """(n, arms), with 0 for control."""
        return combine(self.terms, self.slopes, x) + self.intercept

    @staticmethod
    def constant(points: Floats) -> "Formula":
        return Formula((), points, np.zeros((0, len(points))))

    def __add__(self, other: "Formula") -> "Formula":
        slopes = np.vstack([self.slopes, other.slopes])
        return Formula(self.terms + other.terms, self.intercept + other.intercept, slopes)

    def __mul__(self, factor: Floats | float) -> "Formula":
        """By a number, or by one for each arm. Terms that no longer count are dropped."""
        slopes = self.slopes * factor
        kept = np.flatnonzero(slopes.any(axis=1))
        return Formula(tuple(self.terms[i] for i in kept), self.intercept * factor, slopes[kept])

    def times(self, other: "Formula") -> "Formula":
        """Row by row."""
        terms = tuple(Term(a.pieces + b.pieces) for a in self.terms for b in other.terms)
        slopes = (self.slopes[:, None] * other.slopes).reshape(-1, len(self.intercept))
        both = Formula(terms, -self.intercept * other.intercept, slopes)
        return self * other.intercept + other * self.intercept + both


def straight_lines(x: Floats, columns: Ints, centres: Floats) -> tuple[Term, ...]:
    """A term for each of some columns of x (n, p), flat beyond the values that it holds."""
    return tuple(
        Term((Piece(j, "clip", float(x[:, j].min()), float(x[:, j].max()), centre),))
        for j, centre in zip(columns.tolist(), centres.tolist(), strict=True)
    )


@dataclass(frozen=True)
class Question:
    """An answer falls in the first band whose threshold it does not exceed, or else the last."""

    column: int
    thresholds: tuple[float, ...]
    points: tuple[tuple[int, ...], ...]
    """By band, then by arm. Control scores 0."""


@dataclass(frozen=True)
class Scorecard:
    """Questions, widest range of points first, and the points that each arm starts with."""

    questions: tuple[Question, ...]
    base: tuple[int, ...]
    unit: float
    """The gain that one point stands for."""

    def points(self, x: Floats) -> Ints:
        """(n, arms)."""
        total = np.tile(self.base, (len(x), 1))
        for question in self.questions:
            band = np.searchsorted(question.thresholds, x[:, question.column])
            total += np.array(question.points)[band]
        return total


@dataclass(frozen=True)
class PointsTree:
    """A tree whose leaves give whole points, so that groups can have cut-offs of their own and a
    cluster can take its mean. `by_leaf` goes from left to right, then by arm."""

    tree: PolicyTree
    by_leaf: tuple[tuple[int, ...], ...]

    @property
    def base(self) -> tuple[int, ...]:
        return (0,) * len(self.by_leaf[0])

    def points(self, x: Floats) -> Ints:
        """(n, arms)."""
        return np.array(self.by_leaf)[self.tree.leaf_of(x[:, : self.tree.n_columns])]


WholePoints = Scorecard | PointsTree
PointsModel = Formula | WholePoints
RuleModel = PointsModel | PolicyTree


@dataclass(frozen=True)
class Condition:
    """Holds where any of the `features` compares so with the `bound`."""

    features: tuple[int, ...]
    comparison: str
    bound: float

    def holds(self, x: Floats) -> Bools:
        return ORDERINGS[self.comparison](x[:, list(self.features)], self.bound).any(axis=1)


def meets(conditions: Sequence[Condition], x: Floats) -> Bools:
    """Whether all the conditions hold for each row (n,)."""
    return np.all([np.ones(len(x), dtype=bool), *(each.holds(x) for each in conditions)], axis=0)


def with_clusters(x: Floats, codes: Ints, conditions: Sequence[Condition]) -> Floats:
    """x with the last column that `Costs.pooled` reads. Only a cluster's eligible rows count."""
    return np.column_stack([x, 2 * codes + meets(conditions, x)])


def means_within(amounts: Floats, codes: Floats, weight: Floats | None = None) -> Floats:
    """`amounts` (n, m), with each row given the mean over the rows that share its code (n,)."""
    codes, weight = codes.astype(np.intp), np.ones(len(codes)) if weight is None else weight
    sums = np.column_stack([np.bincount(codes, weight * column) for column in amounts.T])
    return sums[codes] / np.bincount(codes, weight)[codes, None]


@dataclass(frozen=True)
class Costs:
    """What each arm costs one household: a `fixed` amount, or the value of a `feature`.

    Where whole clusters are chosen it is `pooled`: the last column of x then numbers them, and a
    row has its cluster's mean cost and mean points.
    """

    fixed: tuple[float, ...]
    feature: tuple[int | None, ...]
    pooled: bool = False

    @staticmethod
    def of_places(arms: int) -> "Costs":
        """1 for any arm but control, so that spend is the share treated."""
        return Costs((0.0,) + (1.0,) * (arms - 1), (None,) * arms)

    @property
    def vary(self) -> bool:
        return any(feature is not None for feature in self.feature)

    def of(self, x: Floats) -> Floats:
        """(n, arms)."""
        costs = np.tile(self.fixed, (len(x), 1))
        for arm, feature in enumerate(self.feature):
            if feature is not None:
                costs[:, arm] = x[:, feature]
        return self.pool(costs, x) if self.vary else costs

    def pool(self, amounts: Floats, x: Floats) -> Floats:
        return means_within(amounts, x[:, -1]) if self.pooled else amounts

    def formula(self) -> Formula:
        """Each row's own costs."""
        arms = [arm for arm, feature in enumerate(self.feature) if feature is not None]
        pieces = (Piece(j, "clip", 0.0, _DEAREST) for j in self.feature if j is not None)
        slopes = np.eye(len(self.fixed))[arms]
        return Formula(tuple(Term((piece,)) for piece in pieces), np.array(self.fixed), slopes)

    def renumbered(self, kept: list[int]) -> "Costs":
        """For an x that has only the `kept` features."""
        moved = tuple(None if j is None else kept.index(j) for j in self.feature)
        return replace(self, feature=moved)


@dataclass(frozen=True)
class Decision:
    """A tree's leaf, or else the arm with the most points less `price` times its cost.

    `bonus` pairs a group's indicator feature with points added to every arm but control. A queue
    that counts places, whatever they cost, has a `bar` taken from those arms in place of a price.
    The earliest arm wins a tie, except for rows in one of the `draws`. A row that fails one of
    the `eligible` conditions gets control.
    """

    model: RuleModel
    costs: Costs
    price: float = 0.0
    bonus: tuple[tuple[int, float], ...] = ()
    draws: tuple[TieDraw, ...] = ()
    eligible: tuple[Condition, ...] = ()
    bar: float | None = None

    @property
    def first_lot(self) -> int:
        """Where on their circle the lots of a whole list start."""
        return self.draws[0].start if self.draws else 0

    def net_points(self, x: Floats) -> Floats:
        """(n, arms). A tree gives 1 to its choice."""
        if isinstance(self.model, PolicyTree):
            return np.eye(len(self.costs.fixed))[self.model.predict(x[:, : self.model.n_columns])]
        return self.costs.pool(self.adjust(self.model.points(x), x), x)

    def adjust(self, points: Floats, x: Floats) -> Floats:
        net = points - self.price * self.costs.of(x) if self.price else points.astype(float)
        if self.bar:
            net[:, 1:] -= self.bar
        for feature, bonus in self.bonus:
            net[:, 1:] += bonus * x[:, feature, None]
        return net

    def choose(self, x: Floats) -> Ints:
        """The arms (n,) before any lots are drawn."""
        return self.net_points(x).argmax(axis=1) * meets(self.eligible, x)

    def entries(self, x: Floats) -> Ints:
        """The position (n,) of the first of `draws` that each row ties for, or -1."""
        entered, net = np.full(len(x), -1), self.net_points(x)
        for position, draw in enumerate(self.draws):
            if isinstance(self.model, PolicyTree):
                tied = self.model.leaf_of(x[:, : self.model.n_columns]) == draw.leaf
            else:
                tied = net[:, draw.arm] >= net.max(axis=1) - draw.within
            tied &= net.argmax(axis=1) == draw.otherwise
            if draw.group is not None:
                tied &= x[:, draw.group] > 0
            entered[tied & (entered < 0)] = position
        return np.where(meets(self.eligible, x), entered, -1)

    def chances(self, x: Floats) -> Floats:
        """Each row's chance of each arm (arms, n)."""
        chances = one_hot(self.choose(x), len(self.costs.fixed))
        if self.draws:
            chances, entered = chances.astype(float), self.entries(x)
            for position, draw in enumerate(self.draws):
                chances[:, entered == position] *= 1 - draw.chance
                chances[draw.arm, entered == position] += draw.chance
        return chances

    def drawn(self, x: Floats, numbers: Ints) -> Ints:
        """The arms (n,) once rows with these lot numbers have drawn."""
        arm, entered = self.choose(x), self.entries(x)
        for position, draw in enumerate(self.draws):
            arm[(entered == position) & draw.wins(numbers)] = draw.arm
        return arm

    def features_used(self) -> list[int]:
        if isinstance(self.model, PolicyTree):
            used = set(_split_features(self.model.root))
        elif isinstance(self.model, PointsTree):
            used = set(_split_features(self.model.tree.root))
        elif isinstance(self.model, Scorecard):
            used = {question.column for question in self.model.questions}
        else:
            used = {piece.column for term in self.model.terms for piece in term.pieces}
        optional = (*self.costs.feature, *(draw.group for draw in self.draws))
        used |= {feature for feature in optional if feature is not None}
        used |= {feature for condition in self.eligible for feature in condition.features}
        return sorted(used | {feature for feature, _ in self.bonus})


def _split_features(node: Node) -> Iterator[int]:
    if isinstance(node, Branch):
        yield node.column
        yield from _split_features(node.left)
        yield from _split_features(node.right)
