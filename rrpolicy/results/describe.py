"""A learned rule as plain data and sentences, for the page and the brief."""

from dataclasses import dataclass

import numpy as np

from rrpolicy.analysis import Analysis
from rrpolicy.arrays import Floats, Ints
from rrpolicy.design.source import label_of, value_labels_of
from rrpolicy.model.effects.terms import combine
from rrpolicy.policy import words
from rrpolicy.policy.learning import Learned
from rrpolicy.policy.points import Scorecard
from rrpolicy.policy.rule import Formula
from rrpolicy.policy.trees import Leaf, Node, PolicyTree
from rrpolicy.settings.options import Budget, Request
from rrpolicy.tables.values import as_number
from rrpolicy.text.numbers import index_unit, number, percent, with_interval

LEAF_GAIN = (
    "A leaf's gain over control is the study's average effect, plus the difference predicted for "
    "its households by models that did not see them. The leaf's own results would flatter it, "
    "because the tree was drawn to fit them."
)
ROW_BY_ROW = (
    "The rule decides for each household from its own answers, so on a new list the spend will "
    "only be close to the budget. Check the total before committing."
)
MATERIAL_SHARE = 0.03
_ROWS_FOR_DRIVERS = 4_000


@dataclass(frozen=True)
class TreeLeaf:
    """`gain` is as `LEAF_GAIN` says. For a control leaf it is that of the best other arm."""

    action: str
    arm: int
    rows: int
    share: float
    gain: float


@dataclass(frozen=True)
class TreeQuestion:
    """`answers` lead to `sides`. `blank` is the side that a missing answer takes."""

    question: str
    answers: tuple[str, ...]
    sides: tuple["TreeLeaf | TreeQuestion", ...]
    blank: int


@dataclass(frozen=True)
class CardQuestion:
    """`points` is by answer, then by arm other than control. `blank` is as for a tree."""

    question: str
    answers: tuple[str, ...]
    points: tuple[tuple[int, ...], ...]
    blank: int


@dataclass(frozen=True)
class Card:
    """`columns` heads the points; `cut_offs` are sentences that turn a total into a choice."""

    columns: tuple[str, ...]
    questions: tuple[CardQuestion, ...]
    cut_offs: tuple[str, ...]

    def rows(self) -> list[tuple[object, ...]]:
        """A line for each answer: the question (on its first line only), the answer, the points."""
        return [
            ("" if i else q.question, answer + (", or blank" if i == q.blank else ""), *points)
            for q in self.questions
            for i, (answer, points) in enumerate(zip(q.answers, q.points, strict=True))
        ]


@dataclass(frozen=True)
class Driver:
    """A covariate's share of the variation in a formula's scores, and which way it pushes."""

    label: str
    share: float
    direction: str


def describe(analysis: Analysis, learned: Learned) -> TreeLeaf | TreeQuestion | Card | list[Driver]:
    """A tree, a scorecard or, for a formula, its drivers: strongest first, and maybe none."""
    model = learned.rule.decision.model
    if isinstance(model, PolicyTree):
        return _tree(analysis, learned, model)
    if isinstance(model, Scorecard):
        return _card(analysis, learned, model)
    return _drivers(analysis, model)


def leaves(
    node: TreeLeaf | TreeQuestion, path: tuple[str, ...] = ()
) -> list[tuple[tuple[str, ...], TreeLeaf]]:
    """Each leaf, after the conditions that lead to it."""
    if isinstance(node, TreeLeaf):
        return [(path, node)]
    return [
        found
        for answer, side in zip(node.answers, node.sides, strict=True)
        for found in leaves(side, (*path, f"“{node.question}” is {answer}"))
    ]


def against_full_rule(analysis: Analysis, learned: Learned) -> str:
    """What a tree or scorecard loses against the default rule under the same limits, paired."""
    request = learned.rule.training.request
    constraints = ("budget", "use", "group", "floor", "equal_rates")
    full = analysis.learn(Request(request.weights, **{k: getattr(request, k) for k in constraints}))
    index = analysis.index(request.weights)
    gap = analysis.value(learned.assignment, index) - analysis.value(full.assignment, index)
    found, name = gap.interval(), request.learner
    if found.std_error <= 1e-9 * np.abs(index.mixing).sum():
        return f"The {name} makes the same choices as the full rule."
    reading = "a clear loss" if found.ci_high < 0 else "no clear loss"
    return (
        f"Using the {name} in place of the full rule changes the gain by "
        f"{with_interval(found, index_unit(analysis.study))}: {reading}."
    )


def limit_notes(learned: Learned) -> list[str]:
    """Where the rule falls materially short of its budget, a floor or equal rates, and why."""
    constraints, decision = learned.constraints, learned.rule.decision
    request = learned.rule.training.request
    notes: list[str] = []
    if not constraints.binding:
        return notes
    arm = decision.choose(constraints.x)
    if (
        constraints.spend_limit
        and (left := 1 - constraints.spend(arm) / constraints.spend_limit) > MATERIAL_SHARE
    ):
        amount = percent(left)
        if isinstance(request.budget, Budget):
            amount += f" ({number(left * request.budget.total)})"
        if isinstance(decision.model, PolicyTree):
            why = "a tree treats whole leaves, and no better tree was found within the budget"
        elif decision.price:
            why = (
                "households with the same score get the same arm, and the next set would not fit. "
                "Drawing lots among that set would spend the rest"
            )
        else:
            why = "it predicts no gain from spending more"
        notes.append(f"The learned rule leaves {amount} of the budget unspent: {why}.")
    if (
        constraints.floors is not None
        and (short := (constraints.floors - constraints.rates(arm)).max()) > 0.005
    ):
        notes.append(
            f"One group falls {100 * short:.1f} points short of its floor, because the budget "
            "cannot pay for another whole household."
        )
    if constraints.equal_rates:
        rates = constraints.rates(arm)
        if np.ptp(rates) > MATERIAL_SHARE:
            notes.append(
                f"Rates are not quite equal: they run from {percent(rates.min())} to "
                f"{percent(rates.max())}, because a group is small or many households tie."
            )
    return notes


def _predicted_gains(analysis: Analysis, request: Request) -> Floats:
    """The default learner's held-out gains (n, arms), in the sample's order. It shrinks each arm's
    average effect too, so they are shifted to average the study's own estimate."""
    index = analysis.index(request.weights)
    folds = analysis.learning.effects(request.use)[:-1]
    gains = np.vstack([fold.gains(index.mixing, analysis.chosen_rank) for fold in folds])
    values = np.array([analysis.value(arm, index).value for arm in analysis.scorer.blankets])
    return gains + (values - values[0]) - np.average(gains, axis=0, weights=analysis.sample.weight)


def _answers(analysis: Analysis, column: int, thresholds: tuple[float, ...]) -> tuple[str, ...]:
    """Value labels are used where they name every answer; a bare 0 or 1 reads as no or yes."""
    study = analysis.study
    feature, seen = study.covariates.features[column], np.unique(study.covariates.x[:, column])
    named = {as_number(k): text for k, text in value_labels_of(study.frame, feature.column).items()}
    if len(seen) > len(named) or not set(seen.tolist()) <= set(named):
        named = {0.0: "0 (no)", 1.0: "1 (yes)"} if seen.tolist() == [0, 1] else {}
    return tuple(words.bands(feature, thresholds, {v: named[v] for v in named if v in seen}))


def _tree(analysis: Analysis, learned: Learned, tree: PolicyTree) -> TreeLeaf | TreeQuestion:
    study, sample = analysis.study, analysis.sample
    gains, weight = _predicted_gains(analysis, learned.rule.training.request), sample.weight

    def visit(node: Node, rows: Ints) -> TreeLeaf | TreeQuestion:
        if isinstance(node, Leaf):
            mean = np.average(gains[rows], axis=0, weights=weight[rows])
            gain = mean[node.arm] if node.arm else mean[1:].max()
            share = float(weight[rows].sum() / weight.sum())
            action = words.action(study.arms, node.arm)
            return TreeLeaf(action, node.arm, len(rows), share, float(gain))
        feature = study.covariates.features[node.column]
        left = study.covariates.x[sample.split.order[rows], node.column] <= node.threshold
        return TreeQuestion(
            feature.label,
            _answers(analysis, node.column, (node.threshold,)),
            (visit(node.left, rows[left]), visit(node.right, rows[~left])),
            words.blank_answer(feature, [node.threshold]),
        )

    return visit(tree.root, np.arange(len(weight)))


def _card(analysis: Analysis, learned: Learned, card: Scorecard) -> Card:
    rule = learned.rule
    questions = tuple(
        CardQuestion(
            rule.features[question.column].label,
            _answers(analysis, question.column, question.thresholds),
            tuple(band[1:] for band in question.points),
            words.blank_answer(rule.features[question.column], question.thresholds),
        )
        for question in card.questions
    )
    columns = tuple(f"Points for “{label}”" for label in rule.arms.labels[1:])
    return Card(
        columns if len(columns) > 1 else ("Points",), questions, tuple(words.cut_offs(rule, card))
    )


def _drivers(analysis: Analysis, formula: Formula) -> list[Driver]:
    """Each covariate's answers are swapped between households, and the scores' change measured."""
    study, order = analysis.study, analysis.sample.split.order
    rows = order[:: 1 + len(order) // _ROWS_FOR_DRIVERS]
    x, share = study.covariates.x[rows], study.weight[rows] / study.weight[rows].sum()
    features = study.covariates.features
    # Smaller changes than this only break ties.
    negligible = (1e-4 * np.abs(formula.points(x)).max()) ** 2
    touched = [{features[piece.column].column for piece in term.pieces} for term in formula.terms]
    found = []
    for column in sorted(set().union(*touched)):
        own = [j for j, feature in enumerate(features) if feature.column == column]
        used = [i for i, columns in enumerate(touched) if column in columns]
        terms, slopes = [formula.terms[i] for i in used], formula.slopes[used]
        swapped = x.copy()
        swapped[:, own] = np.roll(x[:, own], len(x) // 2, axis=0)
        change = combine(terms, slopes, swapped) - combine(terms, slopes, x)
        variance = share @ change**2
        if variance.sum() > negligible:
            arm = int(variance.argmax())
            direction = _direction(analysis, own, swapped[:, own] - x[:, own], change[:, arm], arm)
            found.append((float(variance.sum()), label_of(study.frame, column), direction))
    total = sum(variance for variance, *_ in found)
    return [Driver(label, v / total, way) for v, label, way in sorted(found, reverse=True)]


def _direction(analysis: Analysis, own: list[int], moved: Floats, change: Floats, arm: int) -> str:
    """From the feature whose moves (rows, features) best explain the change in one arm's score."""
    study = analysis.study
    best = int(np.argmax(np.abs(change @ np.sign(moved)) / np.sqrt((moved != 0).sum(axis=0) + 1)))
    feature, step = study.covariates.features[own[best]], np.sign(moved[:, best])
    agreement = change @ step / (np.abs(change) @ np.abs(step) or 1.0)
    target = "treatment" if len(study.arms) == 2 else f"“{study.arms.labels[arm]}”"
    if abs(agreement) < 0.5:
        return "no single direction"
    if feature.kind == "number":
        values = np.unique(study.covariates.x[:, own[best]])
        ends: tuple[str, ...] = ("lower", "higher")
        if len(values) == 2:
            ends = tuple(f"“{end}”" for end in _answers(analysis, own[best], (float(values[0]),)))
        return f"{ends[int(agreement > 0)]} favours {target}"
    level = feature.label.removeprefix(f"{label_of(study.frame, feature.column)}: ")
    return f"“{level}” {'favours' if agreement > 0 else 'counts against'} {target}"
