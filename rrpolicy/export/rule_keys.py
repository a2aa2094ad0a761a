"""The keys of a rule file, and what each may hold. docs/files.md describes them."""

from dataclasses import dataclass, field
from typing import Annotated, Literal

from pydantic import Field

from rrpolicy.policy.lots import PRIME
from rrpolicy.policy.rule import Evidence, Kind
from rrpolicy.settings.declared import (
    Amount,
    Cell,
    Flag,
    Number,
    Weights,
    Whole,
    between,
    must_be,
)
from rrpolicy.settings.methods import RuleSettings
from rrpolicy.settings.spec import StudySpec

Points = tuple[Annotated[int, between(-(10**9), 10**9), must_be("expected.integer")], ...]


@dataclass
class FeatureKey:
    feature: Whole


@dataclass
class ArmEntry:
    value: Cell
    label: str
    cost: Annotated[Amount | FeatureKey, must_be("expected.amount_or_feature")]


@dataclass
class BonusEntry(FeatureKey):
    points: Number


@dataclass
class DrawEntry:
    arm: Whole
    otherwise: Whole
    chance: Annotated[float, between(0, 1), must_be("expected.up_to", most=1)]
    start: Annotated[int, between(0, PRIME - 1), must_be("expected.whole_below", limit=PRIME)]
    group: Whole | None = None
    leaf: Whole | None = None
    within: Amount = 0.0


@dataclass
class PieceEntry(FeatureKey):
    kind: Literal["step", "clip"]
    knot: Number
    upper: Number
    centre: Number


@dataclass
class TermEntry:
    pieces: tuple[PieceEntry, ...]
    slopes: tuple[Number, ...]


@dataclass
class FormulaEntry:
    kind: Literal["formula"]
    intercept: tuple[Number, ...]
    terms: tuple[TermEntry, ...]


@dataclass
class QuestionEntry(FeatureKey):
    thresholds: tuple[Number, ...]
    points: tuple[Points, ...]


@dataclass
class ScorecardEntry:
    kind: Literal["scorecard"]
    base: Points
    unit: Amount
    questions: tuple[QuestionEntry, ...]


@dataclass
class NodeEntry:
    """A leaf has only its `arm`, and a branch all the rest."""

    arm: Whole | None = None
    feature: Whole | None = None
    threshold: Number | None = None
    at_most: "NodeEntry | None" = None
    above: "NodeEntry | None" = None


@dataclass
class TreeEntry:
    """With `points` for each leaf, from left to right, those decide in place of its arm."""

    kind: Literal["tree"]
    root: NodeEntry
    points: tuple[Points, ...] | None = None


@dataclass
class ConditionEntry:
    features: Annotated[tuple[Whole, ...], Field(min_length=1)]
    comparison: Literal["<", "<=", ">", ">="]
    bound: Number


@dataclass
class FeatureEntry:
    column: str
    label: str
    kind: Literal["number", "level", "missing"]
    numeric: Flag
    fill: Number
    missing_codes: tuple[Cell, ...]
    scale: dict[str, Number]
    mean: Number
    spread: Amount
    level: str | None = None
    whole: Flag = False
    reach: tuple[Number, Number] | None = None


@dataclass
class TrainingEntry:
    """Up to version 6, the `spend_limit` for each row stood in place of the `limits`."""

    rows: Annotated[int, between(1, 2**62), must_be("expected.whole", least=1)]
    fingerprint: str
    rank: Whole | None = None
    spend_limit: Amount | None = None


@dataclass
class LimitsEntry:
    share: Amount | None = None
    total: Amount | None = None
    households: Amount | None = None
    control_cost: Amount = 0.0
    groups: tuple[Whole, ...] = ()
    floors: tuple[Annotated[float, between(0, 1), must_be("expected.up_to", most=1)], ...] = ()
    floors_only: Flag = False
    unique_columns: tuple[str, ...] = ()


@dataclass
class MatchingEntry:
    columns: dict[str, str] = field(default_factory=dict)
    answers: dict[str, dict[str, str]] = field(default_factory=dict)


ModelEntry = FormulaEntry | ScorecardEntry | TreeEntry


@dataclass(kw_only=True)
class RuleFile:
    """Up to version 3, `simple` stood in place of `kind`."""

    kind: Kind = "learned"
    recommended: Flag | None = None
    verdict: Literal["target", "blanket"] | None = None
    evidence: Evidence | None = None
    simple: Flag = False
    synthetic: Flag
    arms: tuple[ArmEntry, ...]
    limits: LimitsEntry = field(default_factory=LimitsEntry)
    matching: MatchingEntry = field(default_factory=MatchingEntry)
    price: Amount
    bar: Amount | None = None
    bonuses: tuple[BonusEntry, ...]
    eligible: tuple[ConditionEntry, ...] = ()
    draws: tuple[DrawEntry, ...] = ()
    lot_feature: Whole | None = None
    id_columns: tuple[str, ...] = ()
    cluster_columns: tuple[str, ...] = ()
    model: Annotated[ModelEntry, Field(discriminator="kind")]
    features: tuple[FeatureEntry, ...]
    categories: dict[str, tuple[str, ...]]
    value_labels: dict[str, dict[str, str]] = field(default_factory=dict)
    real_codes: dict[str, tuple[float, ...]] = field(default_factory=dict)
    study: StudySpec
    weights: Weights
    targeting: RuleSettings
    training: TrainingEntry
