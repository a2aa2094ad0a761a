"""A rule to and from its file."""

import json
import re
from collections.abc import Mapping
from dataclasses import astuple, fields, replace
from typing import Any

import numpy as np

from rrpolicy import capacity
from rrpolicy.export.privacy import shareable
from rrpolicy.export.rule_keys import (
    ArmEntry,
    BonusEntry,
    DrawEntry,
    FeatureEntry,
    FeatureKey,
    FormulaEntry,
    ModelEntry,
    NodeEntry,
    PieceEntry,
    QuestionEntry,
    RuleFile,
    ScorecardEntry,
    TermEntry,
    TrainingEntry,
    TreeEntry,
)
from rrpolicy.export.rule_migrations import migrate
from rrpolicy.model.effects.terms import Piece, Term
from rrpolicy.notes import Note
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
from rrpolicy.policy.lots import TieDraw
from rrpolicy.policy.rule import ListLimits, Matching, RuleData, Training
from rrpolicy.settings.declared import (
    parse,
    refusal,
    storable,
)
from rrpolicy.settings.methods import Request
from rrpolicy.settings.spec import baseline_name
from rrpolicy.study.arms import named_arms
from rrpolicy.study.features import Feature, indicator, missing_flag
from rrpolicy.study.selection import AT_BASELINE, at_baseline
from rrpolicy.tables.values import category_key

# What each version added, beside the keys in `settings.study_file`. 2: draws, id_columns,
# value_labels, evidence, simple. 3: cluster_columns, whole. 4: kind in place of simple,
# recommended, eligible, lot_feature, a tree's points. 5: real_codes, digests. 6: use_blanks,
# times_column, terms of three pieces. 7: limits in place of spend_limit, matching, bar, reach.
VERSION = 8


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
        "arms": [*map(ArmEntry, rule.arms.values, rule.arms.own_labels, costs)],
        "limits": rule.limits,
        "matching": rule.matching,
        "price": decision.price,
        "bar": decision.bar,
        "bonuses": [BonusEntry(*bonus) for bonus in decision.bonus],
        "eligible": decision.eligible,
        "lot_feature": rule.lot_feature,
        "draws": [DrawEntry(*astuple(draw)) for draw in decision.draws],
        "id_columns": rule.id_columns,
        "cluster_columns": rule.cluster_columns,
        "model": _model_entry(decision.model),
        "features": [
            vars(feature)
            | {"label": feature.own_label or feature.label, "own_label": None}
            | {"scale": dict(feature.scale), "mean": training.mean[j], "spread": training.spread[j]}
            | {"reach": training.reach.get(j)}
            for j, feature in enumerate(rule.features)
        ],
        "categories": training.categories,
        "value_labels": training.value_labels,
        "real_codes": training.real_codes or None,
        "study": rule.spec.stored(),
        "weights": request.weights,
        "targeting": request.stored(),
        "training": TrainingEntry(training.rows, training.fingerprint, request.rank),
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
    migrate(top, version)
    values = tuple(arm.value for arm in top.arms)
    different = 2 <= len(set(map(category_key, values))) == len(values) <= capacity.ARMS
    wanted = Note("expected.arms", most=capacity.ARMS)
    _insist(different and top.arms[0].cost == 0, "arms", wanted)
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
    _insist(fitting, "draws")
    averaged = not (top.cluster_columns and isinstance(model, PolicyTree))
    _insist(averaged, "cluster_columns")
    eligible = tuple(Condition(*astuple(condition)) for condition in top.eligible)
    decision = Decision(model, costs, top.price, bonus, draws, eligible, top.bar)
    limits = ListLimits(**vars(top.limits))
    floored = len(limits.floors) in (0, len(limits.groups) + 1)
    _insist(floored, "limits.floors")
    used = [top.lot_feature or -1, *decision.features_used(), *limits.groups]
    known = max(used) < len(top.features)
    _insist(known, "features", Note("expected.features"))
    training = Training(
        top.training.rows,
        tuple(feature.mean for feature in top.features),
        tuple(feature.spread for feature in top.features),
        top.categories,
        top.training.fingerprint,
        top.value_labels,
        top.real_codes,
        {j: feature.reach for j, feature in enumerate(top.features) if feature.reach},
    )
    names = top.study.value_labels.get(top.study.treatment, {})
    arms = named_arms(values, [arm.label for arm in top.arms], names, top.study)
    request = Request(**vars(top.targeting), weights=top.weights, rank=top.training.rank)
    features = tuple(_labelled(_feature(entry), top) for entry in top.features)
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
        limits,
        Matching(**vars(top.matching)),
    )


def _insist(holds: object, place: str, expected: Note | None = None) -> None:
    if not holds:
        raise refusal("rule", place, expected)


def _feature(entry: FeatureEntry) -> Feature:
    _insist(
        entry.kind != "level" or entry.level is not None, "features.level", Note("expected.text")
    )
    scored = entry.kind != "number" or entry.numeric or entry.scale
    _insist(scored, "features.scale")
    stored: dict[str, Any] = vars(entry) | {
        "scale": tuple(entry.scale.items()),
        "own_label": entry.label,
    }
    return Feature(**{each.name: stored[each.name] for each in fields(Feature)})


def _labelled(feature: Feature, top: RuleFile) -> Feature:
    """The file holds a label in the table's own words. It is taken apart, and put together again
    with the user's names and in the audience's language."""
    name, level, names = feature.column, feature.level, top.study.labels
    labels = top.value_labels.get(name, {})
    column, answer = _split(feature, labels)
    shown = column
    if column.endswith(AT_BASELINE):
        for outcome in (each for each in top.study.outcomes if baseline_name(each) == name):
            shown = at_baseline(names.get(outcome, column.removesuffix(AT_BASELINE)))
    base = replace(feature, label=names.get(name, shown), own_label=column)
    if answer is None:
        return base
    if feature.kind == "missing" or level is None:
        return missing_flag(base)
    answers = labels | top.study.value_labels.get(name, {})
    return indicator(base, level, answers.get(level, answer), answer)


def _split(feature: Feature, labels: Mapping[str, str]) -> tuple[str, str | None]:
    """Into the column's words and any answer's, either of which may have a colon of its own."""
    label, level = feature.label, feature.level
    cuts = [(label[: m.start()], label[m.end() :]) for m in re.finditer(": ", label)]
    if feature.kind == "level" and level is not None and cuts:
        meant = (level, category_key(labels.get(level, level)))
        return next((cut for cut in cuts if category_key(cut[1]) in meant), cuts[-1])
    return cuts[-1] if feature.kind == "missing" and label.endswith(": missing") else (label, None)


def _model(entry: ModelEntry, arms: int, features: int) -> RuleModel:
    if isinstance(entry, TreeEntry):
        tree = PolicyTree(_node(entry.root, arms), features)
        if entry.points is None:
            return tree
        whole = [*map(len, entry.points)] == [arms] * len(tree.leaves)
        _insist(whole, "model.points")
        return PointsTree(tree, entry.points)
    if isinstance(entry, ScorecardEntry):
        for q in entry.questions:
            ordered = sorted(q.thresholds) == [*q.thresholds]
            banded = ordered and len(q.points) == len(q.thresholds) + 1
            _insist(banded, "model.questions")
        lengths = {len(entry.base), *(len(band) for q in entry.questions for band in q.points)}
        _insist(lengths == {arms}, "model")
        questions = tuple(Question(*astuple(q)) for q in entry.questions)
        return Scorecard(questions, entry.base, entry.unit)
    lengths = {len(entry.intercept), *(len(term.slopes) for term in entry.terms)}
    _insist(lengths == {arms}, "model")
    terms = tuple(Term(tuple(Piece(*astuple(p)) for p in term.pieces)) for term in entry.terms)
    for term in terms:
        rising = all(piece.kind == "step" or piece.knot <= piece.upper for piece in term.pieces)
        _insist(rising and len(term.pieces) in (1, 2, 3), "model.terms")
    slopes = np.array([term.slopes for term in entry.terms]).reshape(-1, arms)
    return Formula(terms, np.array(entry.intercept), slopes)


def _node(entry: NodeEntry, arms: int) -> Node:
    if entry.arm is not None and entry.arm < arms:
        return Leaf(entry.arm)
    if entry.feature is None or entry.threshold is None or not (entry.at_most and entry.above):
        raise refusal("rule", "model.root")
    sides = (_node(side, arms) for side in (entry.at_most, entry.above))
    return Branch(entry.feature, entry.threshold, *sides)
