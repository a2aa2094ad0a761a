"""A learned rule as plain data: how to prepare a household's answers, and how to choose its arm."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from rrpolicy.arrays import Floats, Ints
from rrpolicy.design.arms import Arms
from rrpolicy.design.features import Feature, encode
from rrpolicy.errors import InputError
from rrpolicy.model.effects import Term
from rrpolicy.model.effects.terms import combine
from rrpolicy.notes import Note
from rrpolicy.policy.points import Scorecard
from rrpolicy.policy.trees import Branch, Node, PolicyTree
from rrpolicy.settings.options import Request
from rrpolicy.settings.spec import StudySpec


@dataclass(frozen=True, eq=False)
class Formula:
    """A priority for each arm: `intercept` (arms,) plus terms times `slopes` (terms, arms)."""

    terms: tuple[Term, ...]
    intercept: Floats
    slopes: Floats

    def points(self, x: Floats) -> Floats:
        """(n, arms), with 0 for control."""
        return combine(self.terms, self.slopes, x) + self.intercept


RuleModel = Formula | Scorecard | PolicyTree


@dataclass(frozen=True)
class Costs:
    """What each arm costs one household: a `fixed` amount, or the value of a `feature`."""

    fixed: tuple[float, ...]
    feature: tuple[int | None, ...]

    def of(self, x: Floats) -> Floats:
        """(n, arms)."""
        costs = np.tile(self.fixed, (len(x), 1))
        for arm, feature in enumerate(self.feature):
            if feature is not None:
                costs[:, arm] = x[:, feature]
        return costs


@dataclass(frozen=True)
class Decision:
    """A tree's leaf, or else the arm with the most points less `price` times its cost.

    `bonus` pairs a group's indicator feature with points added to every arm but control.
    The earliest arm wins a tie.
    """

    model: RuleModel
    costs: Costs
    price: float = 0.0
    bonus: tuple[tuple[int, float], ...] = ()

    def net_points(self, x: Floats) -> Floats:
        """(n, arms). A tree gives 1 to its choice."""
        if isinstance(self.model, PolicyTree):
            return np.eye(len(self.costs.fixed))[self.model.predict(x[:, : self.model.n_columns])]
        return self.adjust(self.model.points(x), x)

    def adjust(self, points: Floats, x: Floats) -> Floats:
        net = points - self.price * self.costs.of(x) if self.price else points.astype(float)
        for feature, bonus in self.bonus:
            net[:, 1:] += bonus * x[:, feature, None]
        return net

    def choose(self, x: Floats) -> Ints:
        return self.net_points(x).argmax(axis=1)

    def features_used(self) -> list[int]:
        if isinstance(self.model, PolicyTree):
            used = set(_split_features(self.model.root))
        elif isinstance(self.model, Scorecard):
            used = {question.column for question in self.model.questions}
        else:
            used = {piece.column for term in self.model.terms for piece in term.pieces}
        used |= {feature for feature in self.costs.feature if feature is not None}
        return sorted(used | {feature for feature, _ in self.bonus})


@dataclass(frozen=True)
class Training:
    """What the rule was learned from. `mean` and `spread` are by feature; `fingerprint` is a hash
    of the rows' answers, by which a study knows a rule that was learned on it. `row_hashes`
    (rows,) show a partial overlap too; they are never saved."""

    rows: int
    mean: tuple[float, ...]
    spread: tuple[float, ...]
    categories: Mapping[str, tuple[str, ...]]
    fingerprint: str
    spend_limit: float | None
    row_hashes: Ints | None = field(default=None, repr=False, compare=False)


@dataclass(frozen=True, eq=False, repr=False)
class LearnedRule:
    """Chooses an arm for each row from its own answers alone.

    `verdict` is "target" or "blanket" for a rule that comes with advice, and otherwise None.
    """

    arms: Arms
    features: tuple[Feature, ...]
    decision: Decision
    spec: StudySpec
    request: Request
    training: Training
    verdict: str | None = None
    synthetic: bool = False

    @property
    def columns(self) -> list[str]:
        """The columns that the rule reads."""
        used = self.decision.features_used()
        return list(dict.fromkeys(self.features[j].column for j in used))

    def features_of(self, frame: pd.DataFrame) -> Floats:
        """The features (n, p) of new rows; zero for those that the rule does not use."""
        if not isinstance(frame, pd.DataFrame):
            raise InputError("A rule scores a pandas DataFrame, with the study's column names.")
        return encode(frame, self.features, self.decision.features_used())

    def cautions(self) -> list[Note]:
        """What anyone about to use the rule should know."""
        applies = {"unsupported_rule": self.verdict == "blanket", "synthetic_rule": self.synthetic}
        return [Note(code, "warning") for code in applies if applies[code]]


def _split_features(node: Node) -> Iterator[int]:
    if isinstance(node, Branch):
        yield node.column
        yield from _split_features(node.left)
        yield from _split_features(node.right)
