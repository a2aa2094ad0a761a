"""Learn a rule on all rows, and again without each fold, so that it can be scored honestly."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from rrpolicy.arrays import Floats, Ints, Progress
from rrpolicy.cache import LruCache
from rrpolicy.design.prepare import Prepared
from rrpolicy.design.split import content_key
from rrpolicy.errors import require
from rrpolicy.policy import learners
from rrpolicy.policy.constraints import Constraints, constraints_of
from rrpolicy.policy.learners import Task
from rrpolicy.policy.points import Scorecard
from rrpolicy.policy.predictions import FoldEffects, cross_fit_effects
from rrpolicy.policy.pricing import priced
from rrpolicy.policy.provenance import Records
from rrpolicy.policy.rule import Decision, Formula, Rule
from rrpolicy.policy.trees import PolicyTree
from rrpolicy.scores.moments import Assignment
from rrpolicy.scores.scorer import Index, Scorer
from rrpolicy.scores.training import TrainingSet
from rrpolicy.settings.options import Request


@dataclass(frozen=True)
class Learned:
    """A rule, and the arms that its twins give to rows that they did not see."""

    rule: Rule
    assignment: Assignment
    constraints: Constraints


class Learning:
    """Learns rules for one fitted study, and keeps what new weights and ranks can reuse."""

    def __init__(self, study: Prepared, scorer: Scorer) -> None:
        self.study, self.scorer = study, scorer
        self.records = Records(study)
        folds = [*range(scorer.sample.split.folds), None]
        self.sets = [TrainingSet(scorer, fold) for fold in folds]
        self._effects, self._tiebreaks, self._learned = LruCache(2), LruCache(2), LruCache(4)

    def allowed(self, use: tuple[str, ...] | None) -> Ints:
        """The features that come from the covariates that a rule may use."""
        require(use or (), self.study.spec.covariates, "covariate")
        features = self.study.covariates.features
        return np.flatnonzero([use is None or feature.column in use for feature in features])

    def effects(
        self, use: tuple[str, ...] | None = None, progress: Progress | None = None
    ) -> list[FoldEffects]:
        """The default learner for each fold, then for all rows. Slow at first, then kept."""
        allowed = self.allowed(use)
        return self._effects.get(
            tuple(allowed), lambda: cross_fit_effects(self.study, self.sets, allowed, progress)
        )

    def tiebreak(self, use: tuple[str, ...] | None = None) -> Floats:
        """Arbitrary numbers (n,), in the sample's order, equal where the usable answers are."""
        x, allowed = self.study.covariates.x, self.allowed(use)

        def draw() -> Floats:
            key = content_key((x[:, j] for j in allowed), len(x))
            return (key / 2.0**64)[self.scorer.sample.split.order]

        return self._tiebreaks.get(tuple(allowed), draw)

    def learn(self, request: Request, index: Index, progress: Progress | None = None) -> Learned:
        return self._learned.get(repr(request), lambda: self._learn(request, index, progress))

    def remembered(self, rule: Rule) -> Learned | None:
        recent = list(self._learned.items.values())
        return next((item for item in recent if item.rule.decision is rule.decision), None)

    def _learn(self, request: Request, index: Index, progress: Progress | None) -> Learned:
        constraints = constraints_of(self.study, request)
        task = Task(self.study, request, index, constraints, self.allowed(request.use))
        sample = self.scorer.sample
        on_plain_scores = request.learner == "tree" and request.scores == "plain"
        effects: list[FoldEffects | None] = [None] * len(self.sets)
        if request.learner != "logistic" and not on_plain_scores:
            effects = list(self.effects(request.use, progress))
        models = []
        for done, (training, fitted) in enumerate(zip(self.sets, effects, strict=True)):
            report = partial(_report, progress, done, len(self.sets))
            if request.learner != "default":
                report(0.0, "Learning the rule")
            models.append(_model(task, training, fitted, report))

        held_out = np.empty(len(sample.arm), dtype=np.int8)
        for fold, model in enumerate(models[:-1]):
            rows = sample.split.fold_rows(fold)
            held_out[rows] = self._held_out(task, model, effects[fold], rows)
        final = models[-1]
        if isinstance(final, PolicyTree):
            decision = Decision(final, constraints.costs)
        else:
            decision = priced(final, constraints, task.allowed)
        if request.learner == "default" and not constraints.binding and effects[-1] is not None:
            chosen = effects[-1].gains(index.mixing, request.rank).argmax(axis=1)
        else:
            chosen = decision.choose(constraints.x)[sample.split.order]
        assignment = Assignment(sample, held_out, Assignment(sample, chosen.astype(np.int8)))
        rule = Rule(
            self.study.arms,
            constraints.features,
            decision,
            self.records.training(request, constraints, decision),
        )
        return Learned(rule, assignment, constraints)

    def _held_out(
        self,
        task: Task,
        model: Formula | Scorecard | PolicyTree,
        effects: FoldEffects | None,
        rows: slice,
    ) -> Ints:
        """Arms for one fold. Its cut-offs use that fold's covariates, never its outcomes."""
        request, order = task.request, self.scorer.sample.split.order
        if request.learner == "default" and effects is not None:
            points = effects.gains(task.index.mixing, request.rank)
        else:
            points = Decision(model, task.constraints.costs).net_points(
                task.constraints.x[order[rows]]
            )
        if not task.constraints.binding or isinstance(model, PolicyTree):
            return points.argmax(axis=1)
        if isinstance(model, Scorecard) and task.constraints.uniform:
            # Its points were fitted to a cut-off on the training rows, so it keeps that cut-off.
            decision = priced(model, task.constraints.on(np.delete(order, rows)), task.allowed)
            return decision.choose(task.constraints.x[order[rows]])
        # A scorecard is added up by hand, so it has no way to part households on equal points.
        tiebreak = self.tiebreak(request.use)[rows] * isinstance(model, Formula)
        return task.constraints.on(order[rows]).best_arms(points, tiebreak)


def _report(progress: Progress | None, done: int, fits: int, part: float, step: str) -> None:
    if progress is not None:
        progress((done + part) / fits, f"{step} ({done + 1} of {fits})")


def _model(
    task: Task, training: TrainingSet, effects: FoldEffects | None, progress: Progress
) -> Formula | Scorecard | PolicyTree:
    formula = effects.formula(task.index.mixing, task.request.rank) if effects else None
    if task.request.learner == "tree":
        return learners.learn_tree(task, training, formula, progress)
    if formula is None:
        return learners.learn_logistic(task, training)
    if task.request.learner == "scorecard":
        return learners.learn_scorecard(task, training, formula)
    return formula
