"""Learn a rule on all rows, and again without each fold, so that it can be scored honestly."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd

from rrpolicy.arrays import Bools, Floats
from rrpolicy.cache import LruCache, cached_property
from rrpolicy.errors import require
from rrpolicy.estimators.heterogeneity import EqualEffectsTest
from rrpolicy.estimators.policy import Policy
from rrpolicy.estimators.scorer import Index, Scorer
from rrpolicy.estimators.training import TrainingSet
from rrpolicy.notes import Note
from rrpolicy.policy.blanks import Blank, find_blanks
from rrpolicy.policy.choice import CLOSE, WITHIN_A_SPLITS_LUCK, Chooser
from rrpolicy.policy.decision import Decision, PointsModel, Scorecard
from rrpolicy.policy.fold_effects import FoldEffects, cross_fit_effects
from rrpolicy.policy.folds import Fold, held_out, matched_points
from rrpolicy.policy.learners.budgeted_tree import learn_tree, tree_seconds
from rrpolicy.policy.learners.logistic import learn_logistic
from rrpolicy.policy.learners.scorecard import learn_scorecard
from rrpolicy.policy.limits import Limits
from rrpolicy.policy.need import Forecasts
from rrpolicy.policy.options import Option, SimpleOptions
from rrpolicy.policy.point_system import EffectsWanted, PointSystem
from rrpolicy.policy.pricing import priced
from rrpolicy.policy.provenance import RuleWriter
from rrpolicy.policy.rule import RuleData
from rrpolicy.policy.stated_limits import limits_of
from rrpolicy.progress import Progress, silent, step
from rrpolicy.settings.methods import Request, RuleSettings
from rrpolicy.study.prepare import Prepared

# Within so many standard errors of another result, held-out arms are averaged over so many splits.
_STAGES = ((WITHIN_A_SPLITS_LUCK, 6), (CLOSE, 18))
# Rows times splits, which bounds the wait in a large study.
_MOST_REFITTED = 600_000


class Learning:
    """Makes the options of one fitted study, and keeps what new weights and ranks can reuse."""

    def __init__(self, study: Prepared, scorer: Scorer, seed: int) -> None:
        self.study, self.scorer, self.seed = study, scorer, seed
        self.writer, self.forecasts = RuleWriter(study), Forecasts(study)
        self.sets = [
            TrainingSet(scorer, fold) for fold in [*range(scorer.sample.split.folds), None]
        ]
        self._dealt: dict[int, list[TrainingSet]] = {}
        self._effects, self._further, self._learned = LruCache(2), LruCache(2), LruCache(4)
        self._simple, self._tests = LruCache(2), LruCache(2)

    def index(self, mixing: Floats) -> Index:
        sample = self.scorer.sample
        return Index(mixing, 0.0 if self.study.spec.standardize else sample.y_mean / sample.y_scale)

    @cached_property
    def blanks(self) -> tuple[Blank, ...]:
        return find_blanks(self.study.covariates)

    def wanted(self, settings: RuleSettings) -> EffectsWanted:
        """A rule may learn from the features of `use`, but from none that is protected."""
        spec, use = self.study.spec, settings.use
        require(use or (), spec.covariates, "covariate")
        columns = [feature.column for feature in self.study.covariates.features]
        usable = set(columns if use is None else use) - set(spec.protected)
        allowed = np.flatnonzero(np.isin(columns, [*usable]) & ~self._stand_ins).tolist()
        blanks = () if settings.use_blanks else (b for b in self.blanks if b.marker in allowed)
        by_joiner = settings.cost is not None and settings.cost_per == "joiner"
        return EffectsWanted(tuple(allowed), tuple(blanks), by_joiner)

    @cached_property
    def _stand_ins(self) -> Bools:
        """The features (p,) that a protected trait settles, as sex does a column "male"."""
        x, source = self.study.covariates.x, self.study.source()
        found = np.zeros(x.shape[1], dtype=bool)
        for name in self.study.spec.protected:
            codes, keys = source.categories(name)
            # A trait with a value for nearly every row would seem to settle anything.
            if len(keys) <= len(x) / 5:
                known = codes >= 0
                values = pd.DataFrame(x[known]).groupby(codes[known]).nunique()
                found |= values.max().to_numpy() == 1
        return found

    def effects(self, wanted: EffectsWanted, progress: Progress = silent) -> list[FoldEffects]:
        """The default learner for each fold, then for all rows. Slow at first, then kept."""
        return self._effects.get(
            wanted, lambda: cross_fit_effects(self.study, self.sets, wanted, progress)
        )

    def simple_options(self, settings: RuleSettings) -> SimpleOptions:
        def make() -> SimpleOptions:
            limits = limits_of(self.study, shared)
            system = PointSystem(limits, self.wanted(shared), self.forecasts)
            ordered = limits.without_covariates().on(self.scorer.sample.split.order)
            whole = Fold(self.sets[-1], None, None, ordered, system)
            return SimpleOptions(whole, self.study.arms, shared, self.seed)

        return self._simple.get(shared := settings.shared(), make)

    def folds(self, request: Request, progress: Progress = silent) -> list[Fold]:
        """Each fold, then all rows."""
        whole = self.simple_options(request).whole
        system = replace(whole.system, priority=request.need_priority)
        effects: Sequence[FoldEffects | None] = [None] * len(self.sets)
        by_own_scores = request.learner == "logistic" or request.scores == "plain"
        if system.priority or system.wanted.by_joiner or not by_own_scores:
            effects = self.effects(system.wanted, progress)
        # The learner fades out the factors that the data do not support, so only fewer are a cut.
        cuts = request.rank is not None and request.rank < self.scorer.models.automatic_rank
        rank = request.rank if cuts else None
        return [
            Fold(training, fitted, rank, whole.limits.on(training.scored_rows), system)
            for training, fitted in zip(self.sets, effects, strict=True)
        ]

    def with_splits(
        self, folds: list[Fold], splits: int, progress: Progress = silent
    ) -> list[Fold]:
        """The default learner's `folds`, with those of further splits before the last."""
        final, wanted = folds[-1], folds[-1].system.wanted
        known: dict[int, list[FoldEffects]] = self._further.get(wanted, dict)
        further: list[Fold] = []
        for repeat, sets in enumerate(map(self._sets_of_split, range(1, splits)), 1):
            if repeat not in known:
                progress(repeat / splits, step("fit_step.close"))
                known[repeat] = cross_fit_effects(self.study, sets, wanted, silent)
            further += (
                Fold(
                    training,
                    fitted,
                    final.rank,
                    final.limits.on(training.scored_rows),
                    final.system,
                )
                for training, fitted in zip(sets, known[repeat], strict=True)
            )
        return [*folds[:-1], *further, final]

    def _sets_of_split(self, repeat: int) -> list[TrainingSet]:
        if repeat not in self._dealt:
            sample = self.scorer.sample
            dealt = enumerate(sample.split.other_folds(sample.arm, repeat))
            self._dealt[repeat] = [TrainingSet(self.scorer, *each, repeat) for each in dealt]
        return self._dealt[repeat]

    def chooser(self, request: Request, folds: list[Fold], rank: int, mixing: Floats) -> Chooser:
        eligible, allowed = folds[-1].limits.eligible, folds[-1].system.allowed
        columns = np.flatnonzero(np.isin(self.study.covariates.independent, allowed))
        test = self._tests.get(
            (eligible.tobytes(), columns.tobytes()),
            lambda: EqualEffectsTest(self.scorer.sample, eligible, columns),
        )
        return Chooser(self.simple_options(request), folds, test, rank, mixing)

    def seconds(self, request: Request) -> float:
        """Roughly how long learning a rule will search. Only a tree takes long."""
        if request.learner != "tree":
            return 0.0
        return tree_seconds(self.study, request, self.wanted(request).allowed, len(self.sets))

    def knows(self, request: Request) -> bool:
        return request in self._learned

    def remembered(self, rule: RuleData) -> Option | None:
        recent = (option for _, option in self._learned.entries)
        return next((option for option in recent if option.decision is rule.decision), None)

    def learn(self, request: Request, mixing: Floats, progress: Progress = silent) -> Option:
        """For the `mixing` of the request's own weights. The last few are kept."""
        return self._learned.get(
            request,
            lambda: self.learn_in(self.folds(request, progress), request, [mixing], progress),
        )

    def learn_in(
        self,
        folds: list[Fold],
        request: Request,
        mixings: Sequence[Floats],
        progress: Progress = silent,
    ) -> Option:
        """For one mixing, or one for each of `folds`, in place of the request's weights."""
        each = [*mixings] * len(folds) if len(mixings) == 1 else mixings
        models = []
        if request.learner != "default":
            for done, (fold, mixing) in enumerate(zip(folds, each, strict=True)):
                report = partial(_report, progress, done, len(folds))
                report(0.0, step("fit_step.rule"))
                models.append(self._model(fold, request, mixing, report))
        model, limits = (
            models[-1] if models else folds[-1].formula(each[-1]),
            folds[-1].system.limits,
        )
        progress(1.0, step("fit_step.cut_off"))
        decision = model if isinstance(model, Decision) else priced(model, limits)
        made = self.simple_options(request).option(
            "learned", Note("policy.learned"), decision, limits
        )
        final = made.policy.chances
        if models:
            return replace(made, policy=policy_of_models(folds, models, final), models=models)
        given = _default_chances(folds, each, progress)
        made = replace(made, policy=held_out(folds, [*given, final]))
        if len(mixings) > 1:
            return made
        # One split's luck must not decide the choice.
        chooser = self.chooser(request, folds, self.scorer.models.automatic_rank, mixings[0])
        for within, most in _STAGES:
            splits = min(most, _MOST_REFITTED // final.shape[1])
            if splits <= made.policy.splits or chooser.choose(made).margin >= within:
                break
            every = self.with_splits(folds, splits, progress)
            further = every[len(given) :]
            given += _default_chances(further, [*mixings] * len(further), progress)
            made = replace(made, policy=held_out(every, [*given, final]))
        return made

    def chances_in(self, fold: Fold, request: Request, mixing: Floats) -> Floats:
        """What a rule learned without one fold gives its rows (arms, rows)."""
        if request.learner == "default":
            return fold.limits.chances(fold.points(mixing))
        return _chances(fold, self._model(fold, request, mixing, silent))

    def _model(
        self, fold: Fold, request: Request, mixing: Floats, progress: Progress
    ) -> PointsModel | Decision:
        """A tree is fitted to its budget as it grows, and so can come with its decision made."""
        if request.learner == "tree":
            return learn_tree(fold, self.index(mixing), request, progress)
        if request.learner == "scorecard":
            return learn_scorecard(fold, mixing, request.questions)
        # The automatic rank gives one answer, whether or not it was chosen by its number.
        if request.rank == self.scorer.models.automatic_rank:
            request = replace(request, rank=None)
        return learn_logistic(fold, self.index(mixing), request, self.study.covariates)


def _report(progress: Progress, done: int, fits: int, part: float, doing: str) -> None:
    progress(
        (done + part) / fits, step("fit_step.numbered", doing=doing, number=done + 1, total=fits)
    )


def _default_chances(
    folds: Sequence[Fold], mixings: Sequence[Floats], progress: Progress
) -> list[Floats]:
    """For all but the last of `folds`."""
    found = []
    pairs = zip(folds[:-1], matched_points(folds, mixings), strict=False)
    for done, (fold, points) in enumerate(pairs, 1):
        progress(done / len(folds), step("fit_step.testing"))
        found.append(fold.limits.chances(points))
    return found


def _chances(fold: Fold, model: PointsModel | Decision) -> Floats:
    whole = fold.system.limits
    if isinstance(model, Scorecard) and whole.uniform:
        model = priced(model, fold.training_limits())
    if isinstance(model, Decision):
        # These were fitted to the budget on the training rows, so they keep their own cut-offs.
        return model.chances(whole.x[fold.in_study(fold.rows)])
    return fold.limits.chances(fold.points_of(model))


def policy_of_models(
    folds: Sequence[Fold], models: Sequence[PointsModel | Decision], final: Floats | None = None
) -> Policy:
    """Held out, with a model for each of `folds`. The last one's chances are `final`, if known."""
    limits = folds[-1].limits
    final = _affordable(_chances(folds[-1], models[-1]), limits) if final is None else final
    policy = held_out(folds, [*map(_chances, folds[:-1], models), final])
    return replace(policy, chances=_affordable(policy.chances, limits))


def _affordable(chances: Floats, limits: Limits) -> Floats:
    """Rules that keep their own cut-offs can overspend, and must not win by that."""
    if limits.spend_limit is None or limits.affords(chances):
        return chances
    chances = chances * (limits.spend_limit / limits.spend(chances))
    chances[0] = 1 - chances[1:].sum(axis=0)
    return chances
