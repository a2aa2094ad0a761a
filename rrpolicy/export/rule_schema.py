"""The keys of a rule file, and how earlier versions become them. docs/files.md describes both."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Annotated, Any, Literal

import numpy as np
from pydantic import Field

from rrpolicy.policy.lots import PRIME
from rrpolicy.policy.rule import Evidence, Kind
from rrpolicy.settings.declared import Amount, Cell, Flag, Number, Weights, Whole, between, must_be
from rrpolicy.settings.methods import RuleSettings
from rrpolicy.settings.spec import StudySpec
from rrpolicy.tables.values import as_number, as_typed, category_key

Points = tuple[Annotated[int, between(-(10**9), 10**9), must_be("a whole number")], ...]


@dataclass
class FeatureKey:
    feature: Whole


@dataclass
class ArmEntry:
    value: Cell
    label: str
    cost: Annotated[Amount | FeatureKey, must_be("a number of 0 or more, or a feature")]


@dataclass
class BonusEntry(FeatureKey):
    points: Number


@dataclass
class DrawEntry:
    arm: Whole
    otherwise: Whole
    chance: Annotated[float, between(0, 1), must_be("a number from 0 to 1")]
    start: Annotated[int, between(0, PRIME - 1), must_be(f"a whole number below {PRIME}")]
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


@dataclass
class TrainingEntry:
    rows: Annotated[int, between(1, 2**62), must_be("a whole number of 1 or more")]
    fingerprint: str
    rank: Whole | None = None
    spend_limit: Amount | None = None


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
    price: Amount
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
    study: StudySpec
    weights: Weights
    targeting: RuleSettings
    training: TrainingEntry


def migrate(rule: RuleFile, version: int) -> None:
    if version == 1:
        _retype(rule)
    if version < 4 and rule.simple:
        rule.kind = "neediest"
        if isinstance(rule.model, TreeEntry):
            rule.kind = "lottery" if rule.draws or rule.model.root.arm else "nobody"


def _retype(rule: RuleFile) -> None:
    """For a rule that was learned when Stata's 4-byte 0.3 was read as 0.30000001192092896. Such
    values are now read as typed, so its numbers move with them."""
    four_byte = any(_was_widened(feature, rule.training.rows) for feature in rule.features)

    def cut(feature: int | None, threshold: float) -> float:
        if feature is None or feature >= len(rule.features):
            return threshold
        fill = rule.features[feature].fill
        if _typed(threshold) == threshold and not (four_byte and float(_single(fill)) == fill):
            return threshold
        below = _single(threshold)
        below = np.nextafter(below, np.float32(-np.inf)) if float(below) > threshold else below
        last_in, first_out = map(_typed, (below, np.nextafter(below, np.float32(np.inf))))
        return threshold if last_in <= threshold < first_out else last_in

    if isinstance(model := rule.model, TreeEntry):
        for node in _nodes(model.root):
            node.threshold = node.threshold and cut(node.feature, node.threshold)
    elif isinstance(model, ScorecardEntry):
        for question in model.questions:
            question.thresholds = tuple(cut(question.feature, t) for t in question.thresholds)
    else:
        for piece in (p for term in model.terms for p in term.pieces if p.kind == "step"):
            piece.knot = cut(piece.feature, piece.knot)
    for feature in rule.features:
        feature.fill, feature.level = _typed(feature.fill), feature.level and _key(feature.level)
        feature.missing_codes = tuple(map(_cell, feature.missing_codes))
        feature.scale = {_key(answer): score for answer, score in feature.scale.items()}
    for arm in rule.arms:
        arm.value = _cell(arm.value)
    rule.categories = {name: tuple(map(_key, keys)) for name, keys in rule.categories.items()}


def _was_widened(feature: FeatureEntry, rows: int) -> bool:
    """Shown by the median, or by a total that misses a short decimal by a hair."""
    if _typed(feature.fill) != feature.fill:
        return True
    total, size = feature.mean * rows, (abs(feature.mean) + feature.spread) * rows
    if float(_single(feature.fill)) != feature.fill or not 0 < size < 1e5:
        return False
    # With more places, some decimal would lie that near by chance.
    miss = abs(total - round(total, int(np.log10(1e5 / size))))
    return 1e-13 < miss / size < 6e-8


def _single(value: float) -> np.float32:
    return np.float32(np.clip(value, -1e38, 1e38))


def _typed(value: Any) -> float:
    return float(as_typed([value])[0])


def _cell(value: Any) -> Any:
    return _typed(value) if isinstance(value, float) else value


def _key(key: str) -> str:
    number = as_number(key)
    return category_key(_typed(number)) if np.isfinite(number) and _typed(number) != number else key


def _nodes(node: NodeEntry | None) -> Iterator[NodeEntry]:
    if node is not None:
        yield node
        yield from _nodes(node.at_most)
        yield from _nodes(node.above)
