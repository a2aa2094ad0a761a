"""Learn a rule on all rows, and again without each fold, so that it can be scored honestly."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from rrpolicy.arrays import Floats, Ints, Progress
from rrpolicy.cache import LruCache
from rrpolicy.design.prepare import Prepared
from rrpolicy.errors import require
from rrpolicy.policy import learners
from rrpolicy.policy.constraints import Constraints, constraints_of
from rrpolicy.policy.folds import Fold, held_out
from rrpolicy.policy.learners import Task
from rrpolicy.policy.points import Scorecard
from rrpolicy.policy.predictions import FoldEffects, cross_fit_effects
from rrpolicy.policy.pricing import priced
from rrpolicy.policy.provenance import Records
from rrpolicy.policy.rule import Decision, Formula, LearnedRule
from rrpolicy.scores.moments import Assignment
from rrpolicy.scores.scorer import Index, Scorer
from rrpolicy.scores.training import TrainingSet
from rrpolicy.settings.options import Request

# A tree is fitted to its budget as it grows, and so comes with its decision made.
_Model = Formula | Scorecard | Decision


@dataclass(frozen=True)
class Learned:
    """A rule, and the arms that its twins give to rows that they did not see.

    `constraints` follow the sample's order, as the arms do.
    """

    rule: LearnedRule
    assignment: Assignment
    constraints: Constraints


class Learning:
    """Learns rules for one fitted study, and keeps what new weights and ranks can reuse."""

    def __init__(self, study: Prepared, scorer: Scorer) -> None:
        self.study, self.scorer = study, scorer
        self.records = Records(study)
        folds = [*range(scorer.sample.split.folds), None]
        self.sets = [TrainingSet(scorer, fold) for fold in folds]
        self._effects, self._learned = LruCache(2), LruCache(4)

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

    def folds(
        self, request: Request, constraints: Constraints, progress: Progress | None = None
    ) -> list[Fold]:
        """Each fold, then all rows."""
        split = self.scorer.sample.split
        ordered = constraints.without_covariates().on(split.order)
        effects: Sequence[FoldEffects | None] = [None] * len(self.sets)
        if request.learner != "logistic" and (request.learner, request.scores) != ("tree", "plain"):
            effects = self.effects(request.use, progress)
        slices = [*map(split.fold_rows, range(split.folds)), slice(None)]
        return [
            Fold(training, rows, fitted, request.rank, ordered.on(rows))
            for training, rows, fitted in zip(self.sets, slices, effects, strict=True)
        ]

    def learn(self, request: Request, index: Index, progress: Progress | None = None) -> Learned:
        """`learn_afresh`, with the last few kept."""
        return self._learned.get(repr(request), lambda: self.learn_afresh(request, index, progress))

    def seconds(self, request: Request) -> float:
        """Roughly how long `learn` will search. Only a tree takes long."""
        if request.learner != "tree" or repr(request) in self._learned.items:
            return 0.0
        return learners.tree_seconds(self.study, request, self.allowed(request.use), len(self.sets))

    def remembered(self, rule: LearnedRule) -> Learned | None:
        recent = list(self._learned.items.values())
        return next((item for item in recent if item.rule.decision is rule.decision), None)

    def learn_afresh(
        self, request: Request, index: Index, progress: Progress | None = None
    ) -> Learned:
        constraints = constraints_of(self.study, request)
        task = Task(self.study, request, index, constraints, self.allowed(request.use))
        folds, models = self.folds(request, constraints, progress), []
        for done, fold in enumerate(folds):
            report = partial(_report, progress, done, len(folds))
            if request.learner != "default":
                report(0.0, "Learning the rule")
            models.append(_model(task, fold, report))
        chances = [_chances(task, *pair) for pair in zip(folds[:-1], models[:-1], strict=True)]
        decision = _decision(models[-1], constraints)
        if request.learner == "default" and not constraints.binding:
            chances.append(_chances(task, folds[-1], models[-1]))
        else:
            chances.append(decision.chances(constraints.x)[:, self.scorer.sample.split.order])
        rule = self.records.rule(request, constraints, decision)
        return Learned(rule, held_out(folds, chances), folds[-1].constraints)


def _report(progress: Progress | None, done: int, fits: int, part: float, step: str) -> None:
    if progress is not None:
        progress((done + part) / fits, f"{step} ({done + 1} of {fits})")


def _model(task: Task, fold: Fold, progress: Progress) -> _Model:
    formula = fold.effects.formula(task.index.mixing, fold.rank) if fold.effects else None
    if task.request.learner == "tree":
        return learners.learn_tree(task, fold.training, formula, progress)
    if formula is None:
        return learners.learn_logistic(task, fold.training)
    if task.request.learner == "scorecard":
        return learners.learn_scorecard(task, fold.training, formula)
    return formula


def _decision(model: _Model, constraints: Constraints) -> Decision:
    return model if isinstance(model, Decision) else priced(model, constraints)


def _chances(task: Task, fold: Fold, model: _Model) -> Floats:
    if task.request.learner == "default":
        return fold.chances(fold.gains(task.index.mixing))
    x = task.constraints.x[fold.training.scorer.sample.split.order[fold.rows]]
    if isinstance(model, Decision) or (isinstance(model, Scorecard) and task.constraints.uniform):
        # These were fitted to the budget on the training rows, so they keep their own cut-offs.
        return _decision(model, task.rows_of(fold.training)).chances(x)
    return fold.chances(model.points(x).astype(float))
