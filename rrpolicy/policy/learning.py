"""Learn a rule on all rows, and again without each fold, so that it can be scored honestly."""

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from functools import partial

import numpy as np

from rrpolicy.arrays import Floats, Ints
from rrpolicy.cache import LruCache
from rrpolicy.errors import require
from rrpolicy.estimators.policy import Policy
from rrpolicy.estimators.scorer import Index, Scorer
from rrpolicy.estimators.training import TrainingSet
from rrpolicy.policy.evidence import CLOSE, WITHIN_A_SPLITS_LUCK, Proof
from rrpolicy.policy.folds import Fold, FoldEffects, cross_fit_effects, held_out, matched_points
from rrpolicy.policy.learners import task as learners
from rrpolicy.policy.learners.budgeted_tree import learn_tree, tree_seconds
from rrpolicy.policy.learners.scorecard import Scorecard
from rrpolicy.policy.learners.task import Task
from rrpolicy.policy.limits import Limits, limits_of
from rrpolicy.policy.point_system import Forecasts, PointSystem
from rrpolicy.policy.pricing import priced
from rrpolicy.policy.provenance import RuleWriter
from rrpolicy.policy.rule import Decision, Formula, RuleData
from rrpolicy.progress import Progress, silent
from rrpolicy.settings.methods import Request, RuleSettings
from rrpolicy.study.prepare import Prepared

# A tree is fitted to its budget as it grows, and so comes with its decision made.
_Model = Formula | Scorecard | Decision
# Within so many standard errors of another grade, held-out arms are averaged over so many splits.
_STAGES = ((WITHIN_A_SPLITS_LUCK, 6), (CLOSE, 18))
# Rows times splits, which bounds the wait in a large study.
_MOST_REFITTED = 600_000


@dataclass(frozen=True)
class Learned:
    """A rule, and the arms that its twins give to rows that they did not see.

    `constraints` follow the sample's order, as the arms do.
    """

    rule: RuleData
    assignment: Policy
    constraints: Limits


class Learning:
    """Learns rules for one fitted study, and keeps what new weights and ranks can reuse."""

    def __init__(self, study: Prepared, scorer: Scorer) -> None:
        self.study, self.scorer = study, scorer
        self.records = RuleWriter(study)
        folds = [*range(scorer.sample.split.folds), None]
        self.sets = [TrainingSet(scorer, fold) for fold in folds]
        self.proof, self.forecasts = Proof(scorer), Forecasts(study)
        self._dealt: dict[int, list[TrainingSet]] = {}
        self._effects, self._further, self._learned = LruCache(2), LruCache(2), LruCache(4)
        self._aims = LruCache(1)

    def allowed(self, use: tuple[str, ...] | None) -> Ints:
        """The features that come from the covariates that a rule may use."""
        require(use or (), self.study.spec.covariates, "covariate")
        features = self.study.covariates.features
        return np.flatnonzero([use is None or feature.column in use for feature in features])

    def effects(
        self, use: tuple[str, ...] | None = None, progress: Progress = silent
    ) -> list[FoldEffects]:
        """The default learner for each fold, then for all rows. Slow at first, then kept."""
        allowed = self.allowed(use)
        return self._effects.get(
            tuple(allowed), lambda: cross_fit_effects(self.study, self.sets, allowed, progress)
        )

    def aims(self, options: RuleSettings) -> PointSystem:
        """With their constraints. New weights change neither, so the last are kept."""

        def make() -> PointSystem:
            constraints = limits_of(self.study, options)
            return PointSystem(constraints, options.need, self.allowed(options.use), self.forecasts)

        key = repr([getattr(options, field.name) for field in fields(RuleSettings)])
        return self._aims.get(key, make)

    def folds(self, request: Request, progress: Progress = silent) -> list[Fold]:
        """Each fold, then all rows."""
        aims = self.aims(request)
        ordered = aims.constraints.without_covariates().on(self.scorer.sample.split.order)
        effects: Sequence[FoldEffects | None] = [None] * len(self.sets)
        plain = request.learner == "logistic" or request.scores == "plain"
        if aims.priority or not plain:
            effects = self.effects(request.use, progress)
        # The learner fades out the factors that the data do not support, so only fewer are a cut.
        cuts = request.rank is not None and request.rank < self.scorer.models.automatic_rank
        rank = request.rank if cuts else None
        return [
            Fold(training, fitted, rank, ordered.on(training.scored_rows), aims)
            for training, fitted in zip(self.sets, effects, strict=True)
        ]

    def with_splits(
        self,
        folds: list[Fold],
        splits: int,
        use: tuple[str, ...] | None,
        progress: Progress = silent,
    ) -> list[Fold]:
        """The default learner's `folds`, with those of further splits before the last."""
        allowed, final, limits = self.allowed(use), folds[-1], folds[-1].constraints
        known: dict[int, list[FoldEffects]] = self._further.get(tuple(allowed), dict)
        further: list[Fold] = []
        for repeat, sets in enumerate(map(self._sets_of_split, range(1, splits)), 1):
            if repeat not in known:
                progress(repeat / splits, "It is close, so other splits of the rows are tried")
                known[repeat] = cross_fit_effects(self.study, sets, allowed, silent)
            further += (
                Fold(training, fitted, final.rank, limits.on(training.scored_rows), final.aims)
                for training, fitted in zip(sets, known[repeat], strict=True)
            )
        return [*folds[:-1], *further, final]

    def _sets_of_split(self, repeat: int) -> list[TrainingSet]:
        if repeat not in self._dealt:
            sample = self.scorer.sample
            dealt = enumerate(sample.split.other_folds(sample.arm, repeat))
            self._dealt[repeat] = [TrainingSet(self.scorer, fold, rows) for fold, rows in dealt]
        return self._dealt[repeat]

    def default_arms(
        self,
        folds: list[Fold],
        use: tuple[str, ...] | None,
        mixing: Floats,
        final: Floats,
        progress: Progress = silent,
    ) -> Policy:
        """The default learner's held-out arms, where its final rule gives the chances `final`.
        They are averaged over more splits if one split's luck could decide the verdict."""

        def chances(some: list[Fold]) -> list[Floats]:
            gains = matched_points(some, [mixing] * len(some))
            found = []
            for done, (fold, own) in enumerate(zip(some[:-1], gains, strict=False), 1):
                progress(done / len(some), "Testing the rule on rows that it has not seen")
                found.append(fold.chances(own))
            return found

        given = chances(folds)
        arms = held_out(folds, [*given, final])
        for within, wanted in _STAGES:
            splits = min(wanted, _MOST_REFITTED // final.shape[1])
            if (
                splits <= arms.splits
                or self.proof.margin(arms, folds[-1].constraints, mixing) >= within
            ):
                break
            every = self.with_splits(folds, splits, use, progress)
            given += chances(every[len(given) :])
            arms = held_out(every, [*given, final])
        return arms

    def learn(self, request: Request, index: Index, progress: Progress = silent) -> Learned:
        """`learn_afresh`, with the last few kept."""
        return self._learned.get(repr(request), lambda: self.learn_afresh(request, index, progress))

    def seconds(self, request: Request) -> float:
        """Roughly how long `learn` will search. Only a tree takes long."""
        if request.learner != "tree" or repr(request) in self._learned.items:
            return 0.0
        return tree_seconds(self.study, request, self.allowed(request.use), len(self.sets))

    def remembered(self, rule: RuleData) -> Learned | None:
        recent = list(self._learned.items.values())
        return next((item for item in recent if item.rule.decision is rule.decision), None)

    def learn_afresh(self, request: Request, index: Index, progress: Progress = silent) -> Learned:
        constraints = self.aims(request).constraints
        # The automatic rank gives one answer, whether or not it was chosen by its number.
        automatic = request.rank == self.scorer.models.automatic_rank
        asked = replace(request, rank=None) if automatic else request
        task = Task(self.study, asked, index, constraints, self.allowed(request.use))
        folds = self.folds(asked, progress)
        learn = self._learn_default if request.learner == "default" else _learn_in_each_fold
        decision, assignment = learn(task, folds, progress)
        progress(1.0, "Writing out the rule")
        rule = self.records.rule(request, constraints, decision)
        return Learned(rule, assignment, folds[-1].constraints)

    def _learn_default(
        self, task: Task, folds: list[Fold], progress: Progress
    ) -> tuple[Decision, Policy]:
        whole, mixing = folds[-1], task.index.mixing
        progress(1.0, "Finding the cut-off")
        formula, constraints = whole.formula(mixing), task.constraints
        points = formula.points(constraints.x) if constraints.binding else None
        decision = priced(formula, constraints, points)
        if constraints.binding:
            final = _final_chances(task, whole, decision, points)
        else:
            final = whole.chances(whole.points(mixing))
        return decision, self.default_arms(folds, task.request.use, mixing, final, progress)


def _learn_in_each_fold(
    task: Task, folds: list[Fold], progress: Progress
) -> tuple[Decision, Policy]:
    models = []
    for done, fold in enumerate(folds):
        report = partial(_report, progress, done, len(folds))
        report(0.0, "Learning the rule")
        models.append(_model(task, fold, report))
    chances = [_chances(task, *pair) for pair in zip(folds[:-1], models[:-1], strict=True)]
    decision = _decision(models[-1], task.constraints)
    return decision, held_out(folds, [*chances, _final_chances(task, folds[-1], decision)])


def _report(progress: Progress, done: int, fits: int, part: float, step: str) -> None:
    progress((done + part) / fits, f"{step} ({done + 1} of {fits})")


def _model(task: Task, fold: Fold, progress: Progress) -> _Model:
    if task.request.learner == "tree":
        return learn_tree(task, fold, progress)
    if task.request.learner == "logistic":
        return learners.learn_logistic(task, fold)
    return learners.learn_scorecard(task, fold)


def _decision(model: _Model, constraints: Limits) -> Decision:
    return model if isinstance(model, Decision) else priced(model, constraints)


def _chances(task: Task, fold: Fold, model: _Model) -> Floats:
    x = task.constraints.x[fold.training.scorer.sample.split.order[fold.rows]]
    if isinstance(model, Decision) or (isinstance(model, Scorecard) and task.constraints.uniform):
        # These were fitted to the budget on the training rows, so they keep their own cut-offs.
        return _decision(model, task.rows_of(fold.training)).chances(x)
    return fold.chances(fold.constraints.pool(model.points(x).astype(float)))


def _final_chances(
    task: Task, whole: Fold, decision: Decision, points: Floats | None = None
) -> Floats:
    return decision.chances(task.constraints.x, points)[:, whole.training.scorer.sample.split.order]
