"""A learned rule as plain data, for the page and the brief."""

from dataclasses import dataclass
from itertools import count
from typing import Any

import numpy as np

from rrpolicy.analysis import Analysis
from rrpolicy.arrays import Floats, Ints
from rrpolicy.model.effects.terms import combine
from rrpolicy.notes import Note, Rounded
from rrpolicy.policy.choice import reading_of
from rrpolicy.policy.decision import Formula
from rrpolicy.policy.learners import Leaf, Node, PolicyTree
from rrpolicy.policy.limits import Limits
from rrpolicy.policy.options import Option
from rrpolicy.results.instructions import bands, blank_answer, leaf_action
from rrpolicy.results.recommendation import Recommendation
from rrpolicy.study.features import answer_label
from rrpolicy.study.selection import label_of, shown_answers
from rrpolicy.tables.values import as_number

_ROWS_FOR_DRIVERS = 4_000
_MOST_CONDITIONS = 4


@dataclass(frozen=True)
class TreeLeaf:
    """`gain` is from `_held_out_gains`. For a control leaf it is that of the best other arm, and
    where there are lots it is the winners'. `gain_in_words` says which."""

    action: Note
    arm: int
    rows: int
    share: float
    gain: float
    gain_in_words: Note


@dataclass(frozen=True)
class TreeQuestion:
    """`answers` lead to `sides`."""

    question: str
    answers: list[Note]
    sides: tuple["TreeLeaf | TreeQuestion", ...]


@dataclass(frozen=True)
class Driver:
    """A covariate's share of the variation in a formula's scores, and which way it pushes."""

    label: str
    share: float
    direction: Note


def leaves(
    node: TreeLeaf | TreeQuestion, path: tuple[Note, ...] = ()
) -> list[tuple[tuple[Note, ...], TreeLeaf]]:
    """Each leaf, after the conditions that lead to it."""
    if isinstance(node, TreeLeaf):
        return [(path, node)]
    found = []
    for answer, side in zip(node.answers, node.sides, strict=True):
        condition = Note("tree.condition", question=node.question, answer=answer)
        found += leaves(side, (*path, condition))
    return found


def answers_to(analysis: Analysis, column: int, thresholds: tuple[float, ...]) -> list[Note]:
    """`answer_bands`, with a mark on the one that a blank follows."""
    answers = [*answer_bands(analysis, column, thresholds)]
    blank = blank_answer(analysis.study.covariates.features[column], thresholds)
    answers[blank] = Note("band.or_blank", answer=answers[blank])
    return answers


def against_full_rule(advice: Recommendation) -> Note:
    """What a tree or scorecard loses against the default rule under the same constraints."""
    gain, kind = advice.against_rule(learner="default"), Note(f"kind.{advice.request.learner}")
    reading = reading_of(gain, advice.analysis.mixing)
    return Note(f"against_full.{reading}", kind=kind, gain=gain)


def cost_of_group_limits(advice: Recommendation) -> Note:
    """The learned rule's held-out gain over the same rule without its floor or equal rates."""
    gain = advice.against_rule(floor=None, equal_rates=False)
    limit = Note("constraint.equal_rates" if advice.request.equal_rates else "constraint.floor")
    reading = reading_of(gain, advice.analysis.mixing)
    return Note(f"constraint_cost.{reading}", constraint=limit, gain=gain)


def _held_out_gains(analysis: Analysis) -> Floats:
    """The default learner's held-out gains (n, arms), in the sample's order. It shrinks each arm's
    average effect too, so they are shifted to average the study's own estimate."""
    gains = np.vstack([fold.gains(analysis.mixing) for fold in analysis.folds()[:-1]])
    blankets = analysis.scorer.blankets
    values = np.array([analysis.value(blanket, analysis.mixing).value for blanket in blankets])
    return gains + (values - values[0]) - np.average(gains, axis=0, weights=analysis.sample.weight)


def answer_bands(
    analysis: Analysis, column: int, thresholds: tuple[float, ...]
) -> tuple[Note, ...]:
    """Value labels are used where they name every answer; a bare 0 or 1 reads as no or yes."""
    study = analysis.study
    feature, seen = study.covariates.features[column], np.unique(study.covariates.x[:, column])
    labels = shown_answers(study.frame, feature.column)
    named: dict[float, Any] = {as_number(code): text for code, text in labels.items()}
    if len(seen) > len(named) or not set(seen.tolist()) <= set(named):
        named = {0.0: Note("band.zero"), 1.0: Note("band.one")} if seen.tolist() == [0, 1] else {}
    return tuple(bands(feature, thresholds, {v: named[v] for v in named if v in seen}))


def outline(advice: Recommendation, tree: PolicyTree) -> TreeLeaf | TreeQuestion:
    analysis, positions = advice.analysis, count()
    study, sample = analysis.study, analysis.sample
    rule = advice.rule_for("learned")
    lotted = {draw.leaf: draw.arm for draw in rule.decision.draws}
    gains, weight = _held_out_gains(analysis), sample.weight

    def visit(node: Node, rows: Ints) -> TreeLeaf | TreeQuestion:
        if isinstance(node, Leaf):
            mean = np.average(gains[rows], axis=0, weights=weight[rows])
            position = next(positions)
            arm = 0 if rule.decision.model is not tree else lotted.get(position, node.arm)
            gainer = arm or 1 + int(mean[1:].argmax())
            code = "tree.gain" if arm else "tree.gain_if"
            if len(study.arms) > 2:
                code = "tree.gain_arm" if arm else "tree.gain_if_arm"
            gain = float(mean[gainer])
            words = Note(code, gain=Rounded(gain, gain), arm=study.arms.labels[gainer])
            share = float(weight[rows].sum() / weight.sum())
            action = leaf_action(rule, node, position)
            return TreeLeaf(action, arm, len(rows), share, gain, words)
        feature = study.covariates.features[node.column]
        left = study.covariates.x[sample.split.order[rows], node.column] <= node.threshold
        sides = visit(node.left, rows[left]), visit(node.right, rows[~left])
        answers = answers_to(analysis, node.column, (node.threshold,))
        return TreeQuestion(feature.label, answers, sides)

    return visit(tree.root, np.flatnonzero(analysis.limits.eligible))


def who_ties(analysis: Analysis, option: Option) -> list[Note]:
    """The answers that mark out the rows that draw lots, where a few answers do."""
    study = analysis.study
    x, chances = study.covariates.x, option.policy.final_chances
    tied = (chances.max(axis=0) < 1)[np.argsort(analysis.sample.split.order)]
    if not tied.any() or tied.all():
        return []
    fitting, conditions = np.ones(len(x), dtype=bool), []
    for j in (j for j in option.decision.features_used() if j < x.shape[1]):
        seen, own = np.unique(x[:, j]), np.unique(x[tied, j])
        if len(seen) == 2 and len(own) == 1 and (x[fitting, j] != own[0]).any():
            fitting &= x[:, j] == own[0]
            answer = answer_bands(analysis, j, (float(seen[0]),))[int(own[0] > seen[0])]
            label = study.covariates.features[j].label
            conditions.append(Note("tree.condition", question=label, answer=answer))
    exact = np.array_equal(fitting, tied) and len(conditions) <= _MOST_CONDITIONS
    return [Note("lots.who", conditions=conditions)] if exact else []


def drivers_of(analysis: Analysis, formula: Formula) -> list[Driver]:
    """Strongest first, and maybe none. Each covariate's answers are swapped between rows, and
    the change in the scores is measured."""
    study, order = analysis.study, analysis.sample.split.order
    rows = order[:: 1 + len(order) // _ROWS_FOR_DRIVERS]
    whole = analysis.simple_options.limits
    # By columns, since each covariate is read and swapped by itself.
    x, share = np.asfortranarray(whole.x[rows]), study.weight[rows] / study.weight[rows].sum()
    features = whole.features
    negligible = (1e-4 * np.abs(formula.points(x)).max()) ** 2
    touched = [{features[piece.column].column for piece in term.pieces} for term in formula.terms]
    found = []
    for column in sorted(set().union(*touched)):
        own = [j for j, feature in enumerate(features) if feature.column == column]
        used = [i for i, columns in enumerate(touched) if column in columns]
        terms, slopes = [formula.terms[i] for i in used], formula.slopes[used]
        before, answers = combine(terms, slopes, x), x[:, own]
        swapped = np.roll(answers, len(x) // 2, axis=0)
        x[:, own] = swapped
        change = combine(terms, slopes, x) - before
        x[:, own] = answers
        variance = share @ change**2
        if variance.sum() > negligible:
            arm = int(variance.argmax())
            direction = _direction(analysis, whole, own, swapped - answers, change[:, arm], arm)
            found.append((float(variance.sum()), label_of(study.frame, column), direction))
    total = sum(variance for variance, *_ in found)
    found.sort(key=lambda driver: driver[:2], reverse=True)
    return [Driver(label, variance / total, way) for variance, label, way in found]


def _direction(
    analysis: Analysis, whole: Limits, own: list[int], moved: Floats, change: Floats, arm: int
) -> Note:
    """From the feature whose moves (rows, features) best explain the change in one arm's score."""
    study = analysis.study
    best = int(np.argmax(np.abs(change @ np.sign(moved)) / np.sqrt((moved != 0).sum(axis=0) + 1)))
    feature, step = whole.features[own[best]], np.sign(moved[:, best])
    agreement = change @ step / (np.abs(change) @ np.abs(step) or 1.0)
    code = "driver.treatment" if len(study.arms) == 2 else "driver.arm"
    target = Note(code, arm=study.arms.labels[arm])
    if abs(agreement) < 0.5:
        return Note("driver.mixed")
    if feature.kind != "number":
        code = "driver.for" if agreement > 0 else "driver.against"
        return Note(code, answer=answer_label(feature), target=target)
    values = np.unique(whole.x[:, own[best]])
    if len(values) > 2 or own[best] >= len(study.covariates.features):
        return Note("driver.higher" if agreement > 0 else "driver.lower", target=target)
    answer = answer_bands(analysis, own[best], (float(values[0]),))[int(agreement > 0)]
    return Note("driver.for", answer=answer, target=target)
