"""A rule file: its keys, and a rule to and from any version of it. docs/files.md describes both."""

import json
from collections.abc import Iterator
from dataclasses import astuple, dataclass, field, fields, replace
from typing import Annotated, Any, Literal

import numpy as np
from pydantic import Field

from rrpolicy import capacity
from rrpolicy.export.privacy import shareable
from rrpolicy.model.effects.terms import Piece, Term
from rrpolicy.policy.decision import (
    Condition,
    Costs,
    Decision,
    Formula,
    PointsTree,
    Question,
    RuleModel,
    Scorecard,
)
from rrpolicy.policy.learners.tree import Branch, Leaf, Node, PolicyTree
from rrpolicy.policy.lots import PRIME, TieDraw
from rrpolicy.policy.rule import Evidence, Kind, RuleData, Training
from rrpolicy.settings.declared import (
    Amount,
    Cell,
    Flag,
    Number,
    Weights,
    Whole,
    between,
    must_be,
    parse,
    refusal,
    storable,
)
from rrpolicy.settings.methods import Request, RuleSettings
from rrpolicy.settings.spec import StudySpec
from rrpolicy.study.arms import Arms
from rrpolicy.study.features import Feature
from rrpolicy.tables.values import as_typed, category_key

VERSION = 5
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


def rule_to_json(rule: RuleData) -> str:
    rule = shareable(rule)
    decision, training, request = rule.decision, rule.training, rule.request
    costs: list[Any] = [
        fixed if feature is None else {"feature": feature}
        for fixed, feature in zip(decision.costs.fixed, decision.costs.feature, strict=True)
    ]
    document = {
        "format": "rrpolicy-rule",
        "version": VERSION,
        "kind": rule.kind,
        "recommended": rule.recommended,
        "verdict": rule.verdict,
        "evidence": rule.evidence,
        "synthetic": rule.synthetic,
        "arms": [*map(ArmEntry, rule.arms.values, rule.arms.labels, costs)],
        "price": decision.price,
        "bonuses": [BonusEntry(*bonus) for bonus in decision.bonus],
        "eligible": decision.eligible,
        "lot_feature": rule.lot_feature,
        "draws": [DrawEntry(*astuple(draw)) for draw in decision.draws],
        "id_columns": rule.id_columns,
        "cluster_columns": rule.cluster_columns,
        "model": _model_entry(decision.model),
        "features": [
            vars(feature) | {"scale": dict(feature.scale), "mean": mean, "spread": spread}
            for feature, mean, spread in zip(
                rule.features, training.mean, training.spread, strict=True
            )
        ],
        "categories": training.categories,
        "value_labels": training.value_labels,
        "study": rule.spec.stored(),
        "weights": request.weights,
        "targeting": request.stored(),
        "training": TrainingEntry(
            training.rows, training.fingerprint, request.rank, training.spend_limit
        ),
    }
    return json.dumps(storable(document), ensure_ascii=False, indent=1) + "\n"


def _model_entry(model: RuleModel) -> ModelEntry:
    if isinstance(model, PolicyTree):
        return TreeEntry("tree", _node_entry(model.root))
    if isinstance(model, PointsTree):
        return TreeEntry("tree", _node_entry(model.tree.root), model.by_leaf)
    if isinstance(model, Scorecard):
        questions = tuple(QuestionEntry(*astuple(q)) for q in model.questions)
        return ScorecardEntry("scorecard", model.base, model.unit, questions)
    terms = tuple(
        TermEntry(tuple(PieceEntry(*astuple(p)) for p in term.pieces), slopes)
        for term, slopes in zip(model.terms, model.slopes.tolist(), strict=True)
    )
    return FormulaEntry("formula", model.intercept.tolist(), terms)


def _node_entry(node: Node) -> NodeEntry:
    if isinstance(node, Leaf):
        return NodeEntry(node.arm)
    sides = map(_node_entry, (node.left, node.right))
    return NodeEntry(None, node.column, node.threshold, *sides)


def rule_from_json(content: str | bytes) -> RuleData:
    top, version = parse(content, json.loads, "rule", VERSION, RuleFile)
    _migrate(top, version)
    values = tuple(arm.value for arm in top.arms)
    different = 2 <= len(set(map(category_key, values))) == len(values) <= capacity.ARMS
    wanted = f"a list of 2 to {capacity.ARMS} different arms that starts with control"
    _insist(different and top.arms[0].cost == 0, "arms", f"{wanted}, at a cost of 0")
    priced = [arm.cost if isinstance(arm.cost, FeatureKey) else None for arm in top.arms]
    costs = Costs(
        tuple(arm.cost if isinstance(arm.cost, float) else 0.0 for arm in top.arms),
        tuple(key.feature if key else None for key in priced),
        bool(top.cluster_columns),
    )
    bonus = tuple((each.feature, each.points) for each in top.bonuses)
    model = _model(top.model, len(values), len(top.features))
    draws = tuple(TieDraw(*astuple(draw)) for draw in top.draws)
    leaves = range(len(model.leaves)) if isinstance(model, PolicyTree) else [None]
    fitting = all(
        max(draw.arm, draw.otherwise) < len(values) and draw.leaf in leaves for draw in draws
    )
    _insist(fitting, "draws", "a list of draws for known arms, each in a leaf if there is a tree")
    averaged = not (top.cluster_columns and isinstance(model, PolicyTree))
    _insist(averaged, "cluster_columns", "empty, since a tree gives no points to average")
    eligible = tuple(Condition(*astuple(condition)) for condition in top.eligible)
    decision = Decision(model, costs, top.price, bonus, draws, eligible)
    known = max([top.lot_feature or -1, *decision.features_used()]) < len(top.features)
    _insist(known, "features", "a list of every feature that the rule uses")
    training = Training(
        top.training.rows,
        tuple(feature.mean for feature in top.features),
        tuple(feature.spread for feature in top.features),
        top.categories,
        top.training.fingerprint,
        top.training.spend_limit,
        top.value_labels,
    )
    arms = Arms(values, tuple(arm.label for arm in top.arms))
    request = Request(**vars(top.targeting), weights=top.weights, rank=top.training.rank)
    features = tuple(map(_feature, top.features))
    return RuleData(
        arms,
        features,
        decision,
        top.study,
        request,
        training,
        top.kind,
        top.verdict,
        top.evidence,
        top.recommended,
        top.synthetic,
        top.id_columns,
        top.cluster_columns,
        top.lot_feature,
    )


def _insist(holds: object, place: str, expected: str) -> None:
    if not holds:
        raise refusal("rule", place, expected)


def _feature(entry: FeatureEntry) -> Feature:
    _insist(entry.kind != "level" or entry.level is not None, "features.level", "text")
    scored = entry.kind != "number" or entry.numeric or entry.scale
    _insist(scored, "features.scale", "the score of each answer, since the column holds text")
    known = {each.name: getattr(entry, each.name) for each in fields(Feature)}
    return replace(Feature(**known), scale=tuple(entry.scale.items()))


def _model(entry: ModelEntry, arms: int, features: int) -> RuleModel:
    if isinstance(entry, TreeEntry):
        tree = PolicyTree(_node(entry.root, arms), features)
        if entry.points is None:
            return tree
        whole = [*map(len, entry.points)] == [arms] * len(tree.leaves)
        _insist(whole, "model.points", f"points for each of {arms} arms in each leaf")
        return PointsTree(tree, entry.points)
    if isinstance(entry, ScorecardEntry):
        for q in entry.questions:
            ordered = sorted(q.thresholds) == [*q.thresholds]
            banded = ordered and len(q.points) == len(q.thresholds) + 1
            _insist(banded, "model.questions", "rising thresholds, with points for each band")
        lengths = {len(entry.base), *(len(band) for q in entry.questions for band in q.points)}
        _insist(lengths == {arms}, "model", f"a scorecard with points for each of {arms} arms")
        questions = tuple(Question(*astuple(q)) for q in entry.questions)
        return Scorecard(questions, entry.base, entry.unit)
    lengths = {len(entry.intercept), *(len(term.slopes) for term in entry.terms)}
    _insist(lengths == {arms}, "model", f"a formula with a number for each of {arms} arms")
    terms = tuple(Term(tuple(Piece(*astuple(p)) for p in term.pieces)) for term in entry.terms)
    for term in terms:
        rising = all(piece.kind == "step" or piece.knot <= piece.upper for piece in term.pieces)
        _insist(rising and len(term.pieces) in (1, 2), "model.terms", "1 or 2 rising pieces each")
    slopes = np.array([term.slopes for term in entry.terms]).reshape(-1, arms)
    return Formula(terms, np.array(entry.intercept), slopes)


def _node(entry: NodeEntry, arms: int) -> Node:
    if entry.arm is not None and entry.arm < arms:
        return Leaf(entry.arm)
    if entry.feature is None or entry.threshold is None or not (entry.at_most and entry.above):
        raise refusal("rule", "model.root", "a tree of whole branches that end in known arms")
    sides = (_node(side, arms) for side in (entry.at_most, entry.above))
    return Branch(entry.feature, entry.threshold, *sides)


def _migrate(rule: RuleFile, version: int) -> None:
    if version == 1:
        _retype(rule)
    _rekey(rule)
    if version < 4 and rule.simple:
        rule.kind = "neediest"
        if isinstance(rule.model, TreeEntry):
            rule.kind = "lottery" if rule.draws or rule.model.root.arm else "nobody"


def _rekey(rule: RuleFile) -> None:
    """Earlier releases told apart spellings that are now one. The key that is still good wins."""

    def key(column: str, stored: str) -> str:
        now = category_key(stored)
        return stored if now in rule.categories.get(column, ()) else now

    for f in rule.features:
        f.level = f.level and key(f.column, f.level)
        f.scale = {key(f.column, answer): score for answer, score in f.scale.items()}
    for name, labels in rule.value_labels.items():
        rule.value_labels[name] = {key(name, code): label for code, label in labels.items()}
    for name, keys in rule.categories.items():
        rule.categories[name] = tuple(key(name, stored) for stored in keys)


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
        feature.fill = _typed(feature.fill)
        feature.missing_codes = tuple(map(_cell, feature.missing_codes))
    for arm in rule.arms:
        arm.value = _cell(arm.value)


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


def _nodes(node: NodeEntry | None) -> Iterator[NodeEntry]:
    if node is not None:
        yield node
        yield from _nodes(node.at_most)
        yield from _nodes(node.above)
