"""A fitted study at one rank: the object that all advice, pages and reports start from."""

import warnings
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from rrpolicy.arrays import Floats, Ints, Progress
from rrpolicy.cache import LruCache
from rrpolicy.design.prepare import Prepared
from rrpolicy.errors import DataWarning, InputError, one_of, require
from rrpolicy.model.outcome_models import fit_outcome_models, make_recipe
from rrpolicy.model.rank import checked_rank
from rrpolicy.model.reduced_rank import WEIGHTINGS
from rrpolicy.model.sample import Sample, make_sample
from rrpolicy.policy.functions import arms_given_by
from rrpolicy.policy.learning import Learned, Learning
from rrpolicy.policy.provenance import learned_on, shared_rows
from rrpolicy.policy.rule import Rule, rule_features
from rrpolicy.scores.jackknife import Replicated
from rrpolicy.scores.moments import Assignment
from rrpolicy.scores.scorer import Index, Scorer
from rrpolicy.settings.estimators import ESTIMATORS, VariateOptions
from rrpolicy.settings.options import Request, checked_weights


class Fitted:
    """The slow work, shared by every rank and every set of weights."""

    def __init__(
        self, study: Prepared, seed: int, weighting: str, progress: Progress | None = None
    ) -> None:
        if isinstance(seed, bool) or not isinstance(seed, int | np.integer) or seed < 0:
            raise InputError(f"The seed must be a whole number of 0 or more, not {seed!r}.")
        one_of(weighting, WEIGHTINGS, "weighting")
        report = progress or (lambda share, step: None)
        self.study, self.seed, self.weighting = study, int(seed), weighting
        report(0.0, "Arranging the rows")
        sample = make_sample(study, self.seed)
        report(0.6, "Fitting the outcome models")
        self.scorer = self._scorer(sample)
        self.learning = Learning(study, self.scorer)
        self.assignments = LruCache(3)

    @cached_property
    def untransformed(self) -> Scorer:
        """The scorer of outcomes as the file has them, with higher still better."""
        outcomes = self.study.outcomes
        if not self.study.spec.transforms:
            return self.scorer
        return self._scorer(self.scorer.sample.with_outcomes(outcomes.raw * outcomes.sign))

    def _scorer(self, sample: Sample) -> Scorer:
        metric = None
        if self.weighting == "identity":
            metric = sample.y_scale ** (not self.study.spec.standardize)
        return Scorer(sample, fit_outcome_models(sample, make_recipe(sample, metric)))


@dataclass(frozen=True)
class Analysis:
    """`chosen_rank` is None when cross-validation chooses."""

    fitted: Fitted
    chosen_rank: int | None = None

    @property
    def study(self) -> Prepared:
        return self.fitted.study

    @property
    def scorer(self) -> Scorer:
        return self.fitted.scorer

    @property
    def sample(self) -> Sample:
        return self.fitted.scorer.sample

    @property
    def learning(self) -> Learning:
        return self.fitted.learning

    @property
    def rank(self) -> int:
        return self.scorer.models.automatic_rank if self.chosen_rank is None else self.chosen_rank

    def with_rank(self, rank: Any) -> "Analysis":
        if isinstance(rank, str) and rank == "auto":
            return replace(self, chosen_rank=None)
        return replace(self, chosen_rank=checked_rank(rank, self.scorer.models.max_rank))

    def index(self, weights: Mapping[str, float]) -> Index:
        """The index that the weights define. An outcome that they leave out has no weight."""
        given, names = checked_weights(weights), self.study.outcomes.names
        require(given, names, "outcome")
        vector = np.array([given.get(name, 0.0) for name in names])
        if self.study.spec.standardize:
            return Index(vector)
        return Index(vector * self.sample.y_scale, self.sample.y_mean / self.sample.y_scale)

    def learn(self, request: Request, progress: Progress | None = None) -> Learned:
        """The rule for a request, at this analysis's rank."""
        request = replace(request, rank=self.chosen_rank)
        return self.learning.learn(request, self.index(request.weights), progress)

    def assign(self, arm: Ints) -> Assignment:
        """A fixed policy, from its arm positions (n,) in the study's row order."""
        ordered = arm[self.sample.split.order].astype(np.int8)
        return self.fitted.assignments.get(
            ordered.tobytes(), lambda: Assignment(self.sample, ordered)
        )

    def assignment(self, policy: Any) -> Assignment:
        """For an arm, a rule or a function from a frame to arms."""
        if isinstance(getattr(policy, "__self__", None), Rule):
            policy = policy.__self__
        if isinstance(policy, Assignment):
            return policy
        if isinstance(policy, Rule):
            return self._rule_assignment(policy)
        if callable(policy):
            return self.assign(arms_given_by(policy, self.study))
        if not np.isscalar(policy):
            raise InputError("A policy is an arm, a learned rule, or a function of the frame.")
        return self.scorer.blankets[self.study.arms.index(policy)]

    def estimates(
        self,
        policy: Any,
        weights: Mapping[str, float],
        baseline: Any = None,
        options: VariateOptions | None = None,
    ) -> Replicated:
        """The ten estimates of a policy's value, or of its gain over a baseline."""
        index, options = self.index(weights), options or VariateOptions()
        value = self.scorer.all_ten(self.assignment(policy), self.rank, index, options)
        if baseline is None:
            return value
        return value - self.scorer.all_ten(self.assignment(baseline), self.rank, index, options)

    def value(self, assignment: Assignment, index: Index) -> Replicated:
        """The headline estimate, `rr_dr`, without the index's constant level: for contrasts."""
        return self.scorer.doubly_robust(assignment, self.rank, index.mixing[:, None])[0]

    def outcome_values(self, assignment: Assignment) -> Replicated:
        """The same for each outcome (k,), in the file's units and sign, untransformed."""
        scorer = self.fitted.untransformed
        if scorer is not self.scorer:
            blankets = dict(zip(map(id, self.scorer.blankets), scorer.blankets, strict=True))
            assignment = blankets.get(id(assignment)) or _moved(assignment, scorer)
        scale: Floats = scorer.sample.y_scale * self.study.outcomes.sign
        return scorer.doubly_robust(assignment, self.rank) * scale

    def _rule_assignment(self, rule: Rule) -> Assignment:
        if (learned := self.learning.remembered(rule)) is not None:
            return learned.assignment
        x = rule_features(rule, self.study.used_frame())
        if not learned_on(rule, self.study, x):
            if rule.columns and (shared := shared_rows(rule, self.study)):
                warnings.warn(
                    f"This rule was learned on about {shared:,} of these {len(x):,} rows, and is "
                    "scored on them as it stands, which flatters it. Learn it again from this "
                    "study, or score it on rows that it has not seen.",
                    DataWarning,
                    stacklevel=5,
                )
            return self.assign(self.study.arms.indices(rule.arms.stored(rule.decision.choose(x))))
        # Learned on these very households: scoring it on them as it stands would flatter it.
        request = rule.training.request
        if not _same_question(rule, self.study):
            raise InputError(
                "This rule was learned on these same households, but with other outcomes, "
                "covariates or arms, so it cannot be scored out of sample here. "
                "Learn it again from this study."
            )
        return self.learning.learn(request, self.index(request.weights)).assignment


def estimates_table(estimates: Replicated) -> pd.DataFrame:
    return pd.DataFrame(estimates.columns(), index=pd.Index(list(ESTIMATORS), name="estimator"))


def _moved(assignment: Assignment, scorer: Scorer) -> Assignment:
    final = None if assignment.final is None else _moved(assignment.final, scorer)
    return Assignment(scorer.sample, assignment.arm, final)


def _same_question(rule: Rule, study: Prepared) -> bool:
    """Whether learning the rule's request on this study repeats how the rule was learned."""
    theirs, ours = rule.training.spec, study.spec
    sets = ("outcomes", "covariates", "lower_is_better")
    return (
        rule.arms.values == study.arms.values
        and all(set(getattr(theirs, role)) == set(getattr(ours, role)) for role in sets)
        and (theirs.transforms, theirs.standardize) == (ours.transforms, ours.standardize)
    )
