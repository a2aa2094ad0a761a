"""A rule's questions and choices in the survey's own words."""

import math
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from rrpolicy.design.arms import Arms
from rrpolicy.design.features import Feature
from rrpolicy.policy.points import Question, Scorecard
from rrpolicy.policy.trees import Leaf, Node, PolicyTree

if TYPE_CHECKING:
    from rrpolicy.policy.rule import Rule


_CUT_OFF_DIGITS = 10


def exact(value: float, digits: int = 15) -> str:
    """A threshold with enough digits that applying it by hand agrees with the rule."""
    return f"{value + 0.0:,.{digits}g}".replace("-", "−")


def action(arms: Arms, arm: int) -> str:
    if arm == 0:
        return "Do not treat" if len(arms) == 2 else f"Leave in “{arms.labels[0]}”"
    return "Treat" if len(arms) == 2 else f"Give “{arms.labels[arm]}”"


def bands(feature: Feature, thresholds: Sequence[float], labels: dict[float, str]) -> list[str]:
    """The answers up to each threshold, then those above the last. `labels` names coded values."""
    if feature.kind != "number":
        return ["no", "yes"]
    named = [(score, answer) for answer, score in feature.scale]
    if not named:
        named = list(labels.items())
    phrases = []
    for low, high in zip([None, *thresholds], [*thresholds, None], strict=True):

        def holds(value: float, low: float | None = low, high: float | None = high) -> bool:
            return (low is None or value > low) and (high is None or value <= high)

        answers = [answer for score, answer in sorted(named) if holds(score)]
        if answers:
            phrases.append(" or ".join(answers))
        elif low is None or high is None:
            phrases.append(
                f"up to {exact(high)}" if high is not None else f"over {exact(low or 0)}"
            )
        else:
            phrases.append(f"over {exact(low)}, up to {exact(high)}")
    return phrases


def blank_answer(feature: Feature, thresholds: Sequence[float]) -> int:
    """The band in which a missing answer falls."""
    value = {"number": feature.fill, "level": 0.0, "missing": 1.0}[feature.kind]
    return sum(value > threshold for threshold in thresholds)


def cut_offs(rule: "Rule", card: Scorecard) -> list[str]:
    """How a scorecard's total, starting from zero, becomes a choice; then any group's own terms."""
    decision, arms = rule.decision, rule.arms
    costs, groups = decision.costs, [(rule.features[j].label, b) for j, b in decision.bonus]
    bars = [decision.price * cost - base for cost, base in zip(costs.fixed, card.base, strict=True)]
    if len(arms) == 2 and (costs.feature[1] is None or not decision.price):
        return [
            f"Treat a household whose total is {exact(math.floor(bars[1]) + 1)} or more.",
            *(
                f"For “{group}”, the cut-off is instead {exact(math.floor(bars[1] - bonus) + 1)}."
                for group, bonus in groups
            ),
        ]
    needs = [
        exact(bar, _CUT_OFF_DIGITS)
        + (
            f" plus {exact(decision.price, _CUT_OFF_DIGITS)} times “{rule.features[column].label}”"
            if column is not None and decision.price
            else ""
        )
        for bar, column in zip(bars, costs.feature, strict=True)
    ]
    first = f"Treat a household whose total is over {needs[1]}."
    if len(arms) > 2:
        parts = "; ".join(f"{needs[t]} for “{arms.labels[t]}”" for t in range(1, len(arms)))
        first = (
            f"Add up each arm's points and take away its cut-off: {parts}. Give the arm with the "
            f"most left (the first listed, on a tie), or “{arms.labels[0]}” if none is above zero."
        )
    extras = (
        f"For “{group}”, add {exact(bonus, _CUT_OFF_DIGITS)} points." for group, bonus in groups
    )
    return [first, *extras]


def rule_in_words(rule: "Rule") -> str:
    decision, arms = rule.decision, rule.arms
    if isinstance(decision.model, PolicyTree):
        lines = list(_tree_lines(rule, decision.model.root))
    elif isinstance(decision.model, Scorecard):
        lines = [_question_line(rule, question) for question in decision.model.questions]
        lines += cut_offs(rule, decision.model)
    else:
        columns = ", ".join(rule.columns) or "no answers"
        choice = "Treat those whose score" if len(arms) == 2 else "Give the best arm if its score"
        bar = "covers its cost" if decision.price else "is above zero"
        lines = [f"Score each household by a formula of {columns}.", f"{choice} {bar}."]
        lines += [f"The bar differs for “{rule.features[j].label}”." for j, _ in decision.bonus]
    if rule.verdict == "blanket":
        lines.append("The study does not show that this rule beats a simple one.")
    return "\n".join(lines)


def _tree_lines(rule: "Rule", node: Node, indent: str = "") -> Iterator[str]:
    if isinstance(node, Leaf):
        yield indent + action(rule.arms, node.arm)
        return
    feature = rule.features[node.column]
    answers = bands(feature, [node.threshold], {})
    for answer, side in zip(answers, (node.left, node.right), strict=True):
        yield f"{indent}If “{feature.label}” is {answer}:"
        yield from _tree_lines(rule, side, indent + "    ")


def _question_line(rule: "Rule", question: Question) -> str:
    feature = rule.features[question.column]
    answers = bands(feature, question.thresholds, {})
    scored = (
        f"{answer} scores {'/'.join(map(str, points[1:]))}"
        for answer, points in zip(answers, question.points, strict=True)
    )
    return f"{feature.label}: {'; '.join(scored)}"
