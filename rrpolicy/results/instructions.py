"""How to apply a rule by hand, from the rule alone."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import count, groupby, pairwise
from typing import Any

import numpy as np

from rrpolicy.arrays import Floats
from rrpolicy.notes import Note
from rrpolicy.policy.decision import (
    Condition,
    Decision,
    Formula,
    PointsTree,
    Question,
    Scorecard,
    WholePoints,
)
from rrpolicy.policy.learners.tree import Leaf, Node, PolicyTree
from rrpolicy.policy.lots import TieDraw
from rrpolicy.policy.rule import RuleData
from rrpolicy.study.arms import Arms
from rrpolicy.study.features import Feature, answer_label, column_label
from rrpolicy.tables.values import category_key

_HAIR = 1e-6
_LOTS = 1000


def action(arms: Arms, arm: int) -> Note:
    code = ("treat" if arm else "leave") + ("_arm" if len(arms) > 2 else "")
    return Note(f"action.{code}", arm=arms.labels[arm])


def leaf_action(rule: RuleData, leaf: Leaf, position: int) -> Note:
    """What to do at the leaf in this position from the left."""
    if isinstance(model := rule.decision.model, PointsTree):
        return Note("action.score", points=_points(rule.arms, model.by_leaf[position]))
    for draw in rule.decision.draws:
        if draw.leaf == position:
            return Note("action.alone", action=_about(draw, "action.lots", rule.arms))
    return Note("action.alone", action=action(rule.arms, leaf.arm))


def _points(arms: Arms, points: Sequence[int]) -> list[Note] | int:
    each = [Note("card.for_arm", needs=points[t], arm=arms.labels[t]) for t in range(1, len(arms))]
    return each if len(each) > 1 else points[1]


def opening_lines(rule: RuleData) -> list[Note]:
    """Who is eligible, and whether they are chosen in whole clusters."""
    tests = [*dict.fromkeys(condition_of(rule, condition) for condition in rule.decision.eligible)]
    lines = [Note("only_eligible", tests=tests)] if tests else []
    if names := _clusters(rule):
        lines.append(Note("eligible_clusters" if tests else "whole_clusters", names=names))
    return lines


def condition_of(rule: RuleData, condition: Condition) -> Note:
    features = [rule.features[j] for j in condition.features]
    kind, comparison = features[0].kind, condition.comparison
    if kind == "number":
        sign = {"<": "under", "<=": "at_most", ">": "over", ">=": "at_least"}[comparison]
        return Note(f"test.{sign}", label=features[0].label, bound=condition.bound)
    holds = "is" if comparison == ">" else "is_not"
    if kind == "level" and features[0].column == rule.spec.id:
        return Note(f"test.{holds}_listed", name=rule.spec.id)
    answers = [answer_label(f) for f in features if f.level is not None]
    return Note(f"test.{holds}_{kind}", label=column_label(features[0]), answers=answers)


def _clusters(rule: RuleData) -> tuple[str, ...]:
    """A lottery has no points to average: it keeps clusters whole by drawing on their names."""
    by_lots = rule.kind == "lottery" and rule.request.level != "row"
    return rule.id_columns if by_lots else rule.cluster_columns


def whole(rule: RuleData) -> str:
    """The ending of the codes whose sentences speak of clusters."""
    return "_whole" if _clusters(rule) else ""


def lot_lines(rule: RuleData) -> list[Note]:
    """Who draws lots at a cut-off, and how any lots are drawn. A tree's leaf speaks for itself."""
    decision, lines = rule.decision, []
    for draw in (draw for draw in decision.draws if draw.leaf is None):
        group = None if draw.group is None else rule.features[draw.group].label
        among: dict[str, Any] = {"group": group, "in_group": group is not None}
        if isinstance(decision.model, WholePoints) and _has_one_bar(decision):
            bonus = sum(points for j, points in decision.bonus if j == draw.group)
            total = round(_bars(decision, decision.model)[1] - bonus)
            lines.append(Note("lots.draw_total", total=total, chance=draw.chance, **among))
        else:
            lines.append(_about(draw, f"lots.draw{whole(rule)}", rule.arms, **among))
    how = Note("lots.drawn_by" if rule.id_columns else "lots.drawn_by_cells", names=rule.id_columns)
    return [*lines, how] if rule.draws_lots else lines


def _about(draw: TieDraw, code: str, arms: Arms, **values: Any) -> Note:
    names = {"arm": arms.labels[draw.arm], "rest": arms.labels[draw.otherwise]}
    return Note(f"{code}_arm" if len(arms) > 2 else code, chance=draw.chance, **names, **values)


def _has_one_bar(decision: Decision) -> bool:
    """Whether one whole number parts those who are treated from the rest."""
    costs = decision.costs
    return len(costs.fixed) == 2 and not (costs.pooled or (costs.vary and decision.price))


def _bars(decision: Decision, card: WholePoints) -> list[float]:
    pairs = zip(decision.costs.fixed, card.base, strict=True)
    return [decision.price * cost - base for cost, base in pairs]


def _above(bar: float) -> int:
    return math.floor(bar) + 1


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
        code = "answers" if answers else ends
        found.append(Note(f"band.{code}", answers=answers, low=low, high=high))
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
        own = [Note("card.group_total", group=g, total=_above(bars[1] - b)) for g, b in groups]
        return [Note("card.at_least", total=_above(bars[1])), *own]
    # A hair on the price gives ties to the cheaper arm. The order of the list says so instead.
    hair = any(0 < abs(bar - round(bar, 5)) < _HAIR for bar in bars)
    order = sorted(range(1, len(arms)), key=lambda t: costs.fixed[t] * hair)
    bars, price = [round(bar, 5) + 0.0 for bar in bars], float(f"{price:.6g}")
    groups = [(group, round(bonus, 5)) for group, bonus in groups]
    needs = [
        Note(f"card.and_cost{whole(rule)}", bar=bar, price=price, cost=rule.features[j].label)
        if j is not None and price
        else Note("card.bar", bar=bar)
        for bar, j in zip(bars, costs.feature, strict=True)
    ]
    first = Note(f"card.over{whole(rule)}", needs=needs[1])
    if len(arms) > 2:
        each = [Note("card.for_arm", needs=needs[t], arm=arms.labels[t]) for t in order]
        first = Note(f"card.most_left{whole(rule)}", each=each, control=arms.labels[0])
    return [first, *(Note("card.group_bonus", group=g, points=b) for g, b in groups)]


def instructions(rule: RuleData) -> Iterator[tuple[int, Note]]:
    """A line each, after its indent."""
    decision, model = rule.decision, rule.decision.model
    yield from ((0, line) for line in opening_lines(rule))
    lines, last = [], lot_lines(rule)
    if rule.kind != "learned" and isinstance(model, Formula):
        lines, last = [*_queue_lines(rule, model)], []
    elif rule.kind != "learned":
        lines, last = _lottery_lines(rule), last[-1:]
    elif isinstance(model, PolicyTree):
        yield from _tree_lines(rule, model.root, 0, count())
    elif isinstance(model, PointsTree):
        yield from _tree_lines(rule, model.tree.root, 0, count())
        lines = cut_offs(rule, model)
    elif isinstance(model, Scorecard):
        lines = [*(_question_line(rule, each) for each in model.questions), *cut_offs(rule, model)]
    else:
        bar = "cost" if decision.price else "zero"
        if len(rule.arms) > 2:
            bar = "cost_arms" if decision.price else "zero_arms"
        columns = scored_columns(rule)
        lines = [Note("formula.of" if columns else "formula.of_nothing", columns=columns)]
        lines += [Note(f"formula.{bar}{whole(rule)}"), *_group_lines(rule)]
    if rule.limits.binding:
        last.append(Note("on_a_list.cut_offs"))
    if rule.doubt:
        last.append(Note("not_shown_to_beat" if rule.kind == "learned" else "other_option"))
    yield from ((0, line) for line in lines + last)


def scored_columns(rule: RuleData) -> list[str]:
    scoring = replace(rule.decision, eligible=(), bonus=(), draws=())
    return replace(rule.one_at_a_time(), decision=scoring, watched=()).answer_columns


def _group_lines(rule: RuleData) -> list[Note]:
    return [Note("formula.group", group=rule.features[j].label) for j, _ in rule.decision.bonus]


def _for_one_row(decision: Decision) -> Decision:
    """That is eligible, and alone in its cluster."""
    return replace(decision, eligible=(), costs=replace(decision.costs, pooled=False))


def _by_group(rule: RuleData, x: Floats) -> Iterator[tuple[Note | None, Floats]]:
    """The rows `x` as members of each group that has terms of its own, and then of none."""
    drawing = (draw.group for draw in rule.decision.draws if draw.group is not None)
    groups = sorted({*dict(rule.decision.bonus), *drawing})
    for j in groups:
        members = x.copy()
        members[:, j] = 1
        yield Note("queue.group", group=rule.features[j].label), members
    yield Note("queue.other") if groups else None, x


def _lottery_lines(rule: RuleData) -> list[Note]:
    decision = _for_one_row(rule.decision)
    given = [
        (group, _action_for(rule.arms, decision.chances(x)[:, 0]))
        for group, x in _by_group(rule, np.zeros((1, len(rule.features))))
    ]
    if any(does != given[0][1] for _, does in given):
        return [Note("simple.in_group", group=group, action=does) for group, does in given]
    code = "simple.apart" if len(given) > 1 else f"simple.all{whole(rule)}"
    return [Note(code, action=given[0][1])]


def _queue_lines(rule: RuleData, formula: Formula) -> Iterator[Note]:
    """The order of a queue, and where it is cut off. Both are read from the decision itself."""
    decision, asked = rule.decision, rule.request
    column = asked.present if rule.kind == "present" else asked.need and asked.need.column
    # The first and the last in the queue, at the usual cost and in no group.
    ends, pieces = np.zeros((2, len(rule.features))), []
    costs = [j for j in decision.costs.feature if j is not None]
    ends[:, costs] = np.take(rule.training.mean, costs)
    for term, slopes in zip(formula.terms, formula.slopes, strict=True):
        piece = term.pieces[0]
        if piece.column not in costs and rule.features[piece.column].kind != "missing":
            pieces.append(piece)
            span = piece.knot, piece.upper
            ends[:, piece.column] = span[::-1] if slopes.sum() > 0 else span
    alone = _for_one_row(decision)
    if not (pieces and {rule.features[piece.column].column for piece in pieces} == {column}):
        yield Note(f"queue.predicted{whole(rule)}", columns=scored_columns(rule))
        for group, x in _by_group(rule, ends):
            first, last = (action(rule.arms, arm) for arm in alone.choose(x))
            steps = [Note("queue.ends", first=first, last=last)]
            yield Note("queue.in_group" if group else "queue.all", group=group, steps=steps)
        yield from lot_lines(rule)
        return
    own = pieces[0].column
    highest = bool(ends[0, own] > ends[1, own])
    knots = sorted({end for piece in pieces for end in (piece.knot, piece.upper)}, reverse=highest)
    order = "highest" if highest else "lowest"
    yield Note(f"queue.{order}{whole(rule)}", label=rule.features[own].label)
    # As in files up to version 3, where a price gave out a group's places.
    if decision.bonus and decision.price and decision.costs.vary:
        yield Note("queue.costs")
    queue = np.tile(ends[0], (len(knots), 1))
    queue[:, own] = knots
    for group, x in _by_group(rule, queue):
        steps = [*_cut(rule, alone, x, own), _for_blanks(rule, alone, x[0], own)]
        yield Note("queue.in_group" if group else "queue.all", group=group, steps=steps)
    yield from lot_lines(rule)[-1:]


def _cut(rule: RuleData, decision: Decision, x: Floats, own: int) -> Iterator[Note]:
    """What each value of feature `own` gets. Points are straight between the rows of `x`, which
    go from the front of the queue to the back."""
    knots, net = x[:, own], decision.net_points(x)
    arm, rest, within = int(net[0].argmax()), int(net[-1].argmax()), 0.0
    for draw in decision.draws:
        if draw.group is None or x[0, draw.group]:
            arm, rest, within = draw.arm, draw.otherwise, draw.within
            break
    # The bound is the shortest number that the rule cannot tell from its cut-off.
    lead = net[:, arm] - net[:, rest]
    low, high = sorted(np.interp([0, within] if within else [-_HAIR, _HAIR], -lead, knots))
    rounded = (float(f"{(low + high) / 2:.{digits}g}") for digits in range(1, 18))
    bound = next(value for value in rounded if low <= value <= high)

    def given(value: float) -> Note:
        row = x[:1].copy()
        row[:, own] = value
        return _action_for(rule.arms, decision.chances(row)[:, 0])

    front, at, back = map(given, (knots[0], bound, knots[-1]))
    label, answers = rule.features[own].label, _few_answers(rule, own, knots)
    if front == at == back:
        yield Note("queue.any", action=front, label=label)
    elif answers:
        for does, same in groupby(sorted(answers, reverse=bool(knots[0] > knots[-1])), given):
            named = [answers[value] for value in same]
            yield Note("queue.answers", action=does, label=label, answers=named)
    else:
        signs = ("over", "at_least") if knots[0] > knots[-1] else ("under", "at_most")
        test = Note(f"test.{signs[at == front]}", label=label, bound=bound)
        yield Note("queue.where", action=front, test=test)
        if at not in (front, back):
            test = Note("test.exactly", label=label, bound=bound)
            yield Note("queue.where", action=at, test=test)
        yield Note("queue.rest", action=back)


def _few_answers(rule: RuleData, own: int, knots: Floats) -> Mapping[float, str | Note]:
    """By value, for a scale in words or a column of two values."""
    feature, mean = rule.features[own], rule.training.mean[own]
    labels = {**rule.training.value_labels.get(feature.column, {})}
    labels |= rule.spec.value_labels.get(feature.column, {})
    # Only two values have so wide a spread.
    widest = (mean - knots.min()) * (knots.max() - mean)
    if not feature.scale and math.isclose(rule.training.spread[own] ** 2, widest):
        return {v: labels.get(category_key(v), Note("band.only", high=v)) for v in knots.tolist()}
    named: dict[float, list[str]] = {}
    for answer, score in feature.scale:
        named.setdefault(score, []).append(str(labels.get(answer, answer)))
    return {score: " / ".join(answers) for score, answers in named.items()}


def _for_blanks(rule: RuleData, decision: Decision, row: Floats, own: int) -> Note:
    x, feature = np.tile(row, (_LOTS, 1)), rule.features[own]
    x[:, own] = feature.fill
    for j, other in enumerate(rule.features):
        if other.kind == "missing" and other.column == feature.column and j > own:
            x[:, j] = (np.arange(_LOTS) + 0.5) / _LOTS if j == rule.lot_feature else 1
            break
    return Note("queue.blank", action=_action_for(rule.arms, decision.chances(x).mean(axis=1)))


def _action_for(arms: Arms, chances: Floats) -> Note:
    *others, arm = np.flatnonzero(chances).tolist()
    if not others:
        return action(arms, arm)
    return _about(TieDraw(arm, others[0], round(float(chances[arm]), 6)), "action.lots", arms)


def _tree_lines(
    rule: RuleData, node: Node, indent: int, positions: Iterator[int]
) -> Iterator[tuple[int, Note]]:
    if isinstance(node, Leaf):
        yield indent, leaf_action(rule, node, next(positions))
        return
    feature = rule.features[node.column]
    answers = bands(feature, [node.threshold], {})
    for answer, side in zip(answers, (node.left, node.right), strict=True):
        yield indent, Note("tree.if", question=feature.label, answer=answer)
        yield from _tree_lines(rule, side, indent + 1, positions)


def _question_line(rule: RuleData, question: Question) -> Note:
    feature = rule.features[question.column]
    answers = bands(feature, question.thresholds, {})
    scored = [
        Note("card.answer", answer=answer, points=_points(rule.arms, points))
        for answer, points in zip(answers, question.points, strict=True)
    ]
    return Note("card.question", question=feature.label, answers=scored)
