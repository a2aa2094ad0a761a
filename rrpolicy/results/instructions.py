"""How to apply a rule by hand, from the rule alone."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import count, pairwise
from typing import Any

import numpy as np

from rrpolicy.notes import Note
from rrpolicy.policy.decision import (
    Condition,
    Decision,
    PointsTree,
    Question,
    Scorecard,
    WholePoints,
)
from rrpolicy.policy.learners.tree import Leaf, Node, PolicyTree
from rrpolicy.policy.lots import TieDraw
from rrpolicy.policy.rule import RuleData
from rrpolicy.study.arms import Arms
from rrpolicy.study.features import Feature

_HAIR = 1e-6


def action(arms: Arms, arm: int) -> Note:
    code = ("treat" if arm else "leave") + ("_arm" if len(arms) > 2 else "")
    return Note(f"action.{code}", arm=arms.labels[arm])


def leaf_action(rule: RuleData, leaf: Leaf, position: int) -> Note:
    """What to do at the leaf in this position from the left."""
    if isinstance(model := rule.decision.model, PointsTree):
        return Note("action.score", points="/".join(map(str, model.by_leaf[position][1:])))
    for draw in rule.decision.draws:
        if draw.leaf == position and draw.group is None:
            return _about(draw, "action.lots", rule.arms)
    return action(rule.arms, leaf.arm)


def eligibility_lines(rule: RuleData) -> list[Note]:
    tests = [_condition(rule, condition) for condition in rule.decision.eligible]
    return [Note("only_eligible", tests=tests)] if tests else []


def _condition(rule: RuleData, condition: Condition) -> Note:
    features = [rule.features[j] for j in condition.features]
    kind, comparison = features[0].kind, condition.comparison
    if kind == "number":
        sign = {"<": "under", "<=": "at_most", ">": "over", ">=": "at_least"}[comparison]
        return Note(f"test.{sign}", label=features[0].label, bound=condition.bound)
    holds = "is" if comparison == ">" else "is_not"
    return Note(f"test.{holds}_{kind}", labels=[feature.label for feature in features])


def cluster_lines(rule: RuleData) -> list[Note]:
    return [Note("whole_clusters", names=rule.cluster_columns)] if rule.cluster_columns else []


def lot_lines(rule: RuleData) -> list[Note]:
    """Who draws lots at a cut-off, and how any lots are drawn. A tree's leaf speaks for itself."""
    decision, lines = rule.decision, []
    for draw in (draw for draw in decision.draws if draw.leaf is None or draw.group is not None):
        tied = _about(draw, "lots.tied", rule.arms) if draw.leaf is None else Note("lots.all")
        if isinstance(decision.model, WholePoints) and _has_one_bar(decision):
            bonus = sum(points for group, points in decision.bonus if group == draw.group)
            tied = Note("lots.total", total=round(_bars(decision, decision.model)[1] - bonus))
        if draw.group is not None:
            tied = Note("lots.in_group", tied=tied, group=rule.features[draw.group].label)
        lines.append(_about(draw, "lots.draw", rule.arms, tied=tied))
    how = Note("lots.drawn_by" if rule.id_columns else "lots.drawn_by_row", names=rule.id_columns)
    return [*lines, how] if rule.draws_lots else lines


def _about(draw: TieDraw, code: str, arms: Arms, **values: Any) -> Note:
    names = {"arm": arms.labels[draw.arm], "rest": arms.labels[draw.otherwise]}
    return Note(code + "_arm" * (len(arms) > 2), chance=draw.chance, **names, **values)


def _has_one_bar(decision: Decision) -> bool:
    """Whether one whole number parts those who are treated from the rest."""
    costs = decision.costs
    return len(costs.fixed) == 2 and not (costs.pooled or (costs.vary and decision.price))


def _bars(decision: Decision, card: WholePoints) -> list[float]:
    pairs = zip(decision.costs.fixed, card.base, strict=True)
    return [decision.price * cost - base for cost, base in pairs]


def bands(feature: Feature, thresholds: Sequence[float], labels: Mapping[float, Any]) -> list[Note]:
    """The answers up to each threshold, then those above the last. `labels` names coded values."""
    if feature.kind != "number":
        return [Note("band.no"), Note("band.yes")]
    named = sorted((score, answer) for answer, score in feature.scale) or sorted(labels.items())
    found = []
    for low, high in pairwise([-math.inf, *thresholds, math.inf]):
        answers = [answer for score, answer in named if low < score <= high]
        ends = "up_to" if math.isinf(low) else "over" if math.isinf(high) else "between"
        if feature.whole:
            low, high = float(np.floor(low)) + 1, float(np.floor(high))
            ends = {"over": "from", "between": "from_to" if low < high else "only"}.get(ends, ends)
        found.append(
            Note(f"band.{'answers' if answers else ends}", answers=answers, low=low, high=high)
        )
    return found


def blank_answer(feature: Feature, thresholds: Sequence[float]) -> int:
    """The band in which a missing answer falls."""
    value = {"number": feature.fill, "level": 0.0, "missing": 1.0}[feature.kind]
    return sum(value > threshold for threshold in thresholds)


def cut_offs(rule: RuleData, card: WholePoints) -> list[Note]:
    """How a total of whole points becomes a choice; then any group's own terms."""
    decision, arms, price = rule.decision, rule.arms, rule.decision.price
    costs, groups = decision.costs, [(rule.features[j].label, b) for j, b in decision.bonus]
    bars = _bars(decision, card)
    if _has_one_bar(decision):
        return [
            Note("card.at_least", total=math.floor(bars[1]) + 1),
            *(
                Note("card.group_total", group=g, total=math.floor(bars[1] - b) + 1)
                for g, b in groups
            ),
        ]
    # A hair on the price gives ties to the cheaper arm. The order of the list says so instead.
    hair = any(0 < abs(bar - round(bar, 5)) < _HAIR for bar in bars)
    order = sorted(range(1, len(arms)), key=lambda t: costs.fixed[t] * hair)
    bars, price = [round(bar, 5) + 0.0 for bar in bars], float(f"{price:.6g}")
    groups = [(group, round(bonus, 5)) for group, bonus in groups]
    needs = [
        Note("card.bar_and_cost", bar=bar, price=price, cost=rule.features[column].label)
        if column is not None and price
        else Note("card.bar", bar=bar)
        for bar, column in zip(bars, costs.feature, strict=True)
    ]
    first = Note("card.over", needs=needs[1])
    if len(arms) > 2:
        each = [Note("card.for_arm", needs=needs[t], arm=arms.labels[t]) for t in order]
        first = Note("card.most_left", each=each, control=arms.labels[0])
    return [first, *(Note("card.group_bonus", group=g, points=b) for g, b in groups)]


def instructions(rule: RuleData) -> Iterator[tuple[int, Note]]:
    """A line each, after its indent."""
    decision, model = rule.decision, rule.decision.model
    yield from ((0, line) for line in eligibility_lines(rule))
    lines = []
    if rule.kind in ("present", "neediest"):
        lines = [*_queue_lines(rule), *_group_lines(rule)]
    elif isinstance(model, PolicyTree):
        if rule.kind != "learned":
            apart = any(draw.group is not None for draw in decision.draws)
            yield 0, Note("simple_rule_apart" if apart else "simple_rule")
        yield from _tree_lines(rule, model.root, 0, count())
    elif isinstance(model, PointsTree):
        yield from _tree_lines(rule, model.tree.root, 0, count())
        lines = cut_offs(rule, model)
    elif isinstance(model, Scorecard):
        lines = [*(_question_line(rule, each) for each in model.questions), *cut_offs(rule, model)]
    else:
        bar = ("cost" if decision.price else "zero") + ("_arms" if len(rule.arms) > 2 else "")
        columns = _formula_columns(rule)
        lines = [Note("formula.of" if columns else "formula.of_nothing", columns=columns)]
        lines += [Note(f"formula.{bar}"), *_group_lines(rule)]
    lines += cluster_lines(rule) + lot_lines(rule)
    if rule.doubt:
        lines.append(Note("not_shown_to_beat" if rule.kind == "learned" else "other_option"))
    yield from ((0, line) for line in lines)


def _formula_columns(rule: RuleData) -> list[str]:
    scoring = replace(rule.decision, eligible=())
    return replace(rule, decision=scoring).answer_columns


def _group_lines(rule: RuleData) -> list[Note]:
    return [Note("formula.group", group=rule.features[j].label) for j, _ in rule.decision.bonus]


def _queue_lines(rule: RuleData) -> Iterator[Note]:
    request, need = rule.request, rule.request.need
    column, highest, blank = request.present, request.highest_first, "last"
    if rule.kind == "neediest" and need is not None:
        column, highest, blank = need.column, need.highest_first, need.blank
    if column is None:
        yield Note("neediest_predicted", columns=_formula_columns(rule))
        return
    own = [feature for feature in rule.features if feature.column == column]
    label = next(feature.label for feature in reversed(own) if feature.kind == "number")
    yield Note("first_highest" if highest else "first_lowest", label=label)
    if any(
        rule.features[j].kind == "missing" and rule.features[j] in own
        for j in rule.decision.features_used()
    ):
        yield Note(f"blank.go_{blank}")


def _tree_lines(
    rule: RuleData, node: Node, indent: int, positions: Iterator[int]
) -> Iterator[tuple[int, Note]]:
    if isinstance(node, Leaf):
        yield indent, leaf_action(rule, node, next(positions))
        return
    feature = rule.features[node.column]
    for answer, side in zip(
        bands(feature, [node.threshold], {}), (node.left, node.right), strict=True
    ):
        yield indent, Note("tree.if", question=feature.label, answer=answer)
        yield from _tree_lines(rule, side, indent + 1, positions)


def _question_line(rule: RuleData, question: Question) -> Note:
    feature = rule.features[question.column]
    scored = [
        Note("card.answer", answer=answer, points="/".join(map(str, points[1:])))
        for answer, points in zip(
            bands(feature, question.thresholds, {}), question.points, strict=True
        )
    ]
    return Note("card.question", question=feature.label, answers=scored)
