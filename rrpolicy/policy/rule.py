"""A learned rule as plain data: how to prepare a household's answers, and how to choose its arm."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, reduce

import numpy as np
import pandas as pd

from rrpolicy.arrays import Floats, Ints, one_hot
from rrpolicy.errors import InputError, listing
from rrpolicy.model.effects import Piece, Term
from rrpolicy.model.effects.terms import combine
from rrpolicy.notes import Note
from rrpolicy.policy.learners import Branch, Node, PolicyTree
from rrpolicy.policy.learners.scorecard import Scorecard
from rrpolicy.policy.lots import BLANK, TieDraw, has_id, lot_numbers
from rrpolicy.settings.methods import Request
from rrpolicy.settings.spec import StudySpec
from rrpolicy.study.arms import Arms
from rrpolicy.study.discovery.groups import crossed
from rrpolicy.study.features import Feature, encode
from rrpolicy.study.relabel import Coding, relabelled
from rrpolicy.study.selection import column_of
from rrpolicy.tables import values
from rrpolicy.tables.values import category_key


def cluster_codes(frame: pd.DataFrame, columns: Sequence[str]) -> Ints:
    """A number (n,) for each row's cluster."""
    parts = (column_of(frame, name) for name in columns)
    codes = reduce(crossed, (values.distinct(part.mask(part.isin([""])))[0] for part in parts))
    if blank := int((codes < 0).sum()):
        raise InputError(
            f"This rule chooses whole clusters, and {listing(columns)} is blank in {blank:,} rows. "
            "Fill in their clusters, or leave those rows out."
        )
    return codes


def cluster_means(amounts: Floats, codes: Floats) -> Floats:
    """`amounts` (n, m), with each row given its cluster's mean."""
    codes = codes.astype(np.intp)
    sums = np.column_stack([np.bincount(codes, column) for column in amounts.T])
    return sums[codes] / np.bincount(codes)[codes, None]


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
        """Row by row, for formulas whose terms have one piece each."""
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


RuleModel = Formula | Scorecard | PolicyTree


@dataclass(frozen=True)
class Costs:
    """What each arm costs one household: a `fixed` amount, or the value of a `feature`.

    Where whole clusters are chosen it is `pooled`: the last column of x then numbers them, and a
    row has its cluster's mean cost and mean points.
    """

    fixed: tuple[float, ...]
    feature: tuple[int | None, ...]
    pooled: bool = False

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
        return cluster_means(amounts, x[:, -1]) if self.pooled else amounts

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

    `bonus` pairs a group's indicator feature with points added to every arm but control.
    The earliest arm wins a tie, except for rows in one of the `draws`.
    """

    model: RuleModel
    costs: Costs
    price: float = 0.0
    bonus: tuple[tuple[int, float], ...] = ()
    draws: tuple[TieDraw, ...] = ()

    def net_points(self, x: Floats, points: Floats | None = None) -> Floats:
        """(n, arms), from the model's `points` if known. A tree gives 1 to its choice."""
        if isinstance(self.model, PolicyTree):
            return np.eye(len(self.costs.fixed))[self.model.predict(x[:, : self.model.n_columns])]
        points = self.model.points(x) if points is None else points
        return self.costs.pool(self.adjust(points, x), x)

    def adjust(self, points: Floats, x: Floats) -> Floats:
        net = points - self.price * self.costs.of(x) if self.price else points.astype(float)
        for feature, bonus in self.bonus:
            net[:, 1:] += bonus * x[:, feature, None]
        return net

    def choose(self, x: Floats) -> Ints:
        """The arms (n,) before any lots are drawn."""
        return self.net_points(x).argmax(axis=1)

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
        return entered

    def chances(self, x: Floats, points: Floats | None = None) -> Floats:
        """Each row's chance of each arm (arms, n)."""
        chances = one_hot(self.net_points(x, points).argmax(axis=1), len(self.costs.fixed))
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
        elif isinstance(self.model, Scorecard):
            used = {question.column for question in self.model.questions}
        else:
            used = {piece.column for term in self.model.terms for piece in term.pieces}
        optional = (*self.costs.feature, *(draw.group for draw in self.draws))
        used |= {feature for feature in optional if feature is not None}
        return sorted(used | {feature for feature, _ in self.bonus})


@dataclass(frozen=True)
class Training:
    """What the rule was learned from. `mean` and `spread` are by feature; `fingerprint` is a hash
    of the rows' answers, by which a study knows a rule that was learned on it. `row_hashes`
    (rows,) show a partial overlap too; they are never saved. `value_labels` are by column and
    category key, for the columns that the rule and its filters read."""

    rows: int
    mean: tuple[float, ...]
    spread: tuple[float, ...]
    categories: Mapping[str, tuple[str, ...]]
    fingerprint: str
    spend_limit: float | None
    value_labels: Mapping[str, Mapping[str, str]]
    row_hashes: Ints | None = field(default=None, repr=False, compare=False)


@dataclass(frozen=True, eq=False, repr=False)
class RuleData:
    """Chooses an arm for each row from its own answers and id alone or, with `cluster_columns`,
    from those of its cluster's rows.

    `verdict` and `evidence` are those of the advice that it came with, if any. They judge the
    learned rule, also where this is the `simple` one that it had to beat.
    Lots are drawn by the `id_columns`, or by row number if there are none.
    """

    arms: Arms
    features: tuple[Feature, ...]
    decision: Decision
    spec: StudySpec
    request: Request
    training: Training
    verdict: str | None = None
    synthetic: bool = False
    id_columns: tuple[str, ...] = ()
    evidence: str | None = None
    simple: bool = False
    cluster_columns: tuple[str, ...] = ()

    @property
    def doubt(self) -> str | None:
        """Why this is a learned rule that was not shown to beat a simple one, if it is."""
        if self.simple or self.verdict != "blanket":
            return None
        if self.request.need_priority:
            return "rule_weighs_need"
        return "unproven_rule" if self.evidence == "promising" else "unsupported_rule"

    @property
    def serves_neediest(self) -> bool:
        """Whether it is the simple rule that takes the place of a lottery."""
        return self.simple and isinstance(self.decision.model, Formula)

    @property
    def reads_outcomes(self) -> bool:
        """Whether the study's outcomes shaped whom it picks."""
        need = self.request.need
        return not self.simple or (self.serves_neediest and not (need and need.column))

    @property
    def answer_columns(self) -> list[str]:
        used = self.decision.features_used()
        return list(dict.fromkeys(self.features[j].column for j in used))

    @property
    def columns(self) -> list[str]:
        """The columns that the rule reads."""
        return list(dict.fromkeys([*self.answer_columns, *self.id_columns, *self.cluster_columns]))

    @cached_property
    def codings(self) -> list[Coding]:
        """How the study stored each column that the rule or its filters read."""
        found, used = [], [self.features[j] for j in self.decision.features_used()]
        for name in dict.fromkeys([*self.answer_columns, *self.training.value_labels]):
            own, labels = (
                [f for f in used if f.column == name],
                self.training.value_labels.get(name, {}),
            )
            seen = self.training.categories.get(name, ()) if labels or not own[0].numeric else ()
            missing = frozenset(map(category_key, self.spec.missing_codes.get(name, ())))
            categorical = not any(f.numeric and f.kind == "number" for f in own)
            found.append(Coding(name, labels, seen, missing, categorical and bool(seen or not own)))
        return found

    def in_own_codes(self, frame: pd.DataFrame) -> tuple[pd.DataFrame, list[Note]]:
        """New rows with their answers matched to the study's by label, and any doubts about it."""
        if not isinstance(frame, pd.DataFrame):
            raise InputError("A rule scores a pandas DataFrame, with the study's column names.")
        return relabelled(frame, self.codings)

    def features_of(self, answers: pd.DataFrame) -> Floats:
        """The features (n, p) of rows `in_own_codes`; zero for those that the rule does not use."""
        # A label that the study never saw stands among its codes as text.
        worded = {
            c.column
            for c in self.codings
            if c.labels
            and c.categorical
            and c.column in answers
            and answers[c.column].dtype == "str"
        }
        features = [replace(f, numeric=False) if f.column in worded else f for f in self.features]
        x = encode(answers, features, self.decision.features_used())
        if not self.cluster_columns:
            return x
        return np.column_stack([x, cluster_codes(answers, self.cluster_columns)])

    def arms_of(self, frame: pd.DataFrame, x: Floats) -> Ints:
        """Arm positions (n,) for the rows of `frame`, whose features are `x`."""
        if not self.decision.draws:
            return self.decision.choose(x)
        return self.decision.drawn(x, lot_numbers(frame, self.id_columns))

    def doubts_on_lots(self, frame: pd.DataFrame, x: Floats) -> list[Note]:
        """Warnings if some of the rows must draw lots and have no id to draw by."""
        if not self.decision.draws or not len(tied := frame[self.decision.entries(x) >= 0]):
            return []
        if not has_id(frame, self.id_columns):
            code = "lots.id_absent" if self.id_columns else "lots.by_row"
            return [Note(code, "warning", names=self.id_columns, rows=len(tied))]
        blank = int((lot_numbers(tied, self.id_columns) == BLANK).sum())
        return [Note("lots.id_blank", "warning", names=self.id_columns, rows=blank)] * bool(blank)

    def cautions(self) -> list[Note]:
        """What anyone about to use the rule should know."""
        codes = (self.doubt, "synthetic_rule" if self.synthetic else None)
        return [Note(code, "warning") for code in codes if code]


def _split_features(node: Node) -> Iterator[int]:
    if isinstance(node, Branch):
        yield node.column
        yield from _split_features(node.left)
        yield from _split_features(node.right)
