"""How to apply a rule by hand, from the rule alone."""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import Any

from rrpolicy.design.arms import Arms
from rrpolicy.design.features import Feature
from rrpolicy.notes import Note
from rrpolicy.policy.points import Question, Scorecard
from rrpolicy.policy.rule import LearnedRule
from rrpolicy.policy.trees.tree import Leaf, Node, PolicyTree


def action(arms: Arms, arm: int) -> Note:
    code = ("treat" if arm else "leave") + ("_arm" if len(arms) > 2 else "")
    return Note(f"action.{code}", arm=arms.labels[arm])


def bands(feature: Feature, thresholds: Sequence[float], labels: Mapping[float, Any]) -> list[Note]:
    """The answers up to each threshold, then those above the last. `labels` names coded values."""
    if feature.kind != "number":
        return [Note("band.no"), Note("band.yes")]
    named = sorted((score, answer) for answer, score in feature.scale) or sorted(labels.items())
    found = []
    for low, high in pairwise([-math.inf, *thresholds, math.inf]):
        answers = [answer for score, answer in named if low < score <= high]
        ends = "up_to" if math.isinf(low) else "over" if math.isinf(high) else "between"
        found.append(
            Note(f"band.{'answers' if answers else ends}", answers=answers, low=low, high=high)
        )
    return found


def blank_answer(feature: Feature, thresholds: Sequence[float]) -> int:
    """The band in which a missing answer falls."""
    value = {"number": feature.fill, "level": 0.0, "missing": 1.0}[feature.kind]
    return sum(value > threshold for threshold in thresholds)


def cut_offs(rule: LearnedRule, card: Scorecard) -> list[Note]:
    """How a scorecard's total, starting from zero, becomes a choice; then any group's own terms."""
    decision, arms, price = rule.decision, rule.arms, rule.decision.price
    costs, groups = decision.costs, [(rule.features[j].label, b) for j, b in decision.bonus]
    bars = [price * cost - base for cost, base in zip(costs.fixed, card.base, strict=True)]
    if len(arms) == 2 and (costs.feature[1] is None or not price):
        return [
            Note("card.at_least", total=math.floor(bars[1]) + 1),
            *(
                Note("card.group_total", group=g, total=math.floor(bars[1] - b) + 1)
                for g, b in groups
            ),
        ]
    needs = [
        Note("card.bar_and_cost", bar=bar, price=price, cost=rule.features[column].label)
        if column is not None and price
        else Note("card.bar", bar=bar)
        for bar, column in zip(bars, costs.feature, strict=True)
    ]
    first = Note("card.over", needs=needs[1])
    if len(arms) > 2:
        each = [
            Note("card.for_arm", needs=needs[t], arm=arms.labels[t]) for t in range(1, len(arms))
        ]
        first = Note("card.most_left", each=each, control=arms.labels[0])
    return [first, *(Note("card.group_bonus", group=g, points=b) for g, b in groups)]


def instructions(rule: LearnedRule) -> Iterator[tuple[int, Note]]:
    """A line each, after its indent."""
    decision, model = rule.decision, rule.decision.model
    lines = []
    if isinstance(model, PolicyTree):
        yield from _tree_lines(rule, model.root, 0)
    elif isinstance(model, Scorecard):
        lines = [
            *(_question_line(rule, question) for question in model.questions),
            *cut_offs(rule, model),
        ]
    else:
        bar = ("cost" if decision.price else "zero") + ("_arms" if len(rule.arms) > 2 else "")
        lines = [
            Note("formula.of" if rule.columns else "formula.of_nothing", columns=rule.columns),
            Note(f"formula.{bar}"),
            *(Note("formula.group", group=rule.features[j].label) for j, _ in decision.bonus),
        ]
    yield from (
        (0, line) for line in lines + [Note("not_shown_to_beat")] * (rule.verdict == "blanket")
    )


def _tree_lines(rule: LearnedRule, node: Node, indent: int) -> Iterator[tuple[int, Note]]:
    if isinstance(node, Leaf):
        yield indent, action(rule.arms, node.arm)
        return
    feature = rule.features[node.column]
    for answer, side in zip(
        bands(feature, [node.threshold], {}), (node.left, node.right), strict=True
    ):
        yield indent, Note("tree.if", question=feature.label, answer=answer)
        yield from _tree_lines(rule, side, indent + 1)


def _question_line(rule: LearnedRule, question: Question) -> Note:
    feature = rule.features[question.column]
    scored = [
        Note("card.answer", answer=answer, points="/".join(map(str, points[1:])))
        for answer, points in zip(
            bands(feature, question.thresholds, {}), question.points, strict=True
        )
    ]
    return Note("card.question", question=feature.label, answers=scored)
