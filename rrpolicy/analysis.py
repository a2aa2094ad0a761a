"""A fitted study with the user's settings: what every result is worked out from."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from rrpolicy.arrays import Floats, Ints, one_hot
from rrpolicy.cache import LruCache, cached_property
from rrpolicy.errors import InputError, require
from rrpolicy.estimators.jackknife import INTERVAL_COLUMNS, Replicated
from rrpolicy.estimators.policy import Policy
from rrpolicy.estimators.scorer import Index, Scorer
from rrpolicy.model.outcome_models import (
    fit_outcome_models,
    make_recipe,
    with_curves,
    with_flexible_propensity,
)
from rrpolicy.model.reduced_rank import checked_rank
from rrpolicy.model.sample import Sample, make_sample
from rrpolicy.notes import Note
from rrpolicy.policy.choice import Accounts
from rrpolicy.policy.folds import Fold
from rrpolicy.policy.learning import Learning
from rrpolicy.policy.limits import Limits
from rrpolicy.policy.options import Option, SimpleOptions
from rrpolicy.policy.provenance import learned_on, shared_rows
from rrpolicy.policy.rule import RuleData
from rrpolicy.policy.surprises import Surprises
from rrpolicy.progress import Progress, silent, step
from rrpolicy.settings.methods import ESTIMATORS, FitSettings, Request, VariateSettings
from rrpolicy.settings.priorities import sliders_for
from rrpolicy.settings.setup import Setup
from rrpolicy.settings.spec import Filter
from rrpolicy.study.prepare import Prepared, prepare

_TABLE_LABELS = pd.Index(list(ESTIMATORS), name="estimator"), pd.Index(INTERVAL_COLUMNS)


class Models:
    """The slow work, shared by every rank and every set of weights."""

    def __init__(self, study: Prepared, settings: FitSettings, progress: Progress) -> None:
        self.study, self.settings = study, settings
        self.estimates_chances = (
            study.spec.design == "observational" and study.known_propensity is None
        )
        progress(0.0, step("fit_step.preparing"))
        sample = make_sample(study, settings.seed, progress)
        if self.estimates_chances:
            sample = with_flexible_propensity(sample)
        progress(0.6, step("fit_step.outcomes"))
        self.scorer = self._scorer(sample)
        self.learning = Learning(study, self.scorer, settings.seed)
        self.policies, self.results, self.by_column = LruCache(3), LruCache(12), LruCache(64)
        # Every verdict needs the checks, so they stay out of a cache that could drop them.
        self.checks: Any = None
        self._rescaled = LruCache(3)

    def rescaled(self, before: Setup, now: Setup) -> "Models":
        """From those of one set-up to those of another, whose money values rescale outcomes."""
        self._rescaled.get(before.rescaling, lambda: self)
        other = self._rescaled.get(
            now.rescaling,
            lambda: Models(prepare(self.study.given, now.fitted_spec), self.settings, silent),
        )
        other._rescaled = self._rescaled
        return other

    @cached_property
    def untransformed(self) -> Scorer:
        """The scorer of outcomes as the file has them, with higher still better."""
        outcomes = self.study.outcomes
        if not self.study.spec.rescales:
            return self.scorer
        return self._scorer(self.scorer.sample.with_outcomes(outcomes.raw * outcomes.sign))

    @cached_property
    def uncut(self) -> "Models | None":
        """Those of the same study with its incomplete rows, if it left any out."""
        spec = self.study.spec
        if not any(note.code == "incomplete_left_out" for note in self.study.own_notes):
            return None
        needed = filter(None, (spec.cluster, spec.strata, *spec.propensity_columns()))
        filters = (*spec.filters, *(Filter(name, "present") for name in needed))
        # The frame's zeros and blanks are mended already.
        changes: dict[str, Any] = {"missing_outcomes": "keep", "lost": (), "skipped_by": {}}
        try:
            whole = prepare(self.study.frame, replace(spec, filters=filters, **changes))
        except InputError:
            return None  # Those rows have faults of their own.
        return Models(whole, self.settings, silent)

    def _scorer(self, sample: Sample) -> Scorer:
        metric = None
        if self.settings.weighting == "identity":
            metric = sample.y_scale ** (not self.study.spec.standardize)
        models = fit_outcome_models(sample, make_recipe(sample, metric))
        sample, beside_curves = with_curves(
            sample, models, self.study.spec.design == "observational"
        )
        return Scorer(sample, models, beside_curves)


@dataclass(frozen=True, eq=False, repr=False)
class Analysis:
    """`setup` may differ from the one that was fitted only in what needs no new fit."""

    models: Models
    setup: Setup

    def __post_init__(self) -> None:
        if self.setup.chosen_rank is not None:
            checked_rank(self.setup.chosen_rank, self.max_rank)

    @property
    def study(self) -> Prepared:
        return self.models.study

    @property
    def scorer(self) -> Scorer:
        return self.models.scorer

    @property
    def sample(self) -> Sample:
        return self.models.scorer.sample

    @property
    def learning(self) -> Learning:
        return self.models.learning

    @property
    def rank(self) -> int:
        """The number of factors in use."""
        chosen = self.setup.chosen_rank
        return self.automatic_rank if chosen is None else chosen

    @property
    def automatic_rank(self) -> int:
        return self.scorer.models.automatic_rank

    @property
    def max_rank(self) -> int:
        return self.scorer.models.max_rank

    @property
    def outcome_labels(self) -> dict[str, str]:
        return dict(zip(self.study.outcomes.names, self.study.outcomes.labels, strict=True))

    @cached_property
    def mixing(self) -> Floats:
        """The weight (k,) that the sliders put on each standardised outcome."""
        return self.index(self.setup.priorities.weights()).mixing

    @property
    def nobody(self) -> Policy:
        return self.scorer.blankets[0]

    @property
    def uncut(self) -> "Analysis":
        """With any rows that were left out for missing an outcome."""
        models = self.models.uncut
        return self if models is None else Analysis(models, self.setup.with_fitting(rank="auto"))

    def with_setup(self, setup: Setup) -> "Analysis":
        if setup.rescaling != self.setup.rescaling:
            return Analysis(self.models.rescaled(self.setup, setup), setup)
        return Analysis(self.models, setup)

    def adopted(self, policy: Policy) -> Policy:
        """The same chances, which may come from the fit on the other scale."""
        return _moved(policy, self.scorer)

    def index(self, weights: Mapping[str, float]) -> Index:
        """The index that the weights define. An outcome that they leave out has no weight."""
        names = self.study.outcomes.names
        require(weights, names, "outcome")
        vector = np.array([weights.get(name, 0.0) for name in names])
        return self.learning.index(
            vector if self.study.spec.standardize else vector * self.sample.y_scale
        )

    def learned(self, progress: Progress = silent, **changes: Any) -> Option:
        """The rule for the settings, with any `changes` to them."""
        request = (self.setup.with_targeting(**changes) if changes else self.setup).request
        return self.learning.learn(request, self.mixing, progress)

    def folds(self, progress: Progress = silent, **changes: Any) -> list[Fold]:
        """The default learner's folds, under the settings' limits, for any weights."""
        request = self.request_for_any_weights(learner="default", **changes)
        return self.learning.folds(request, progress)

    def request_for_any_weights(self, **changes: Any) -> Request:
        """For work that brings weights of its own, and must not fail if the sliders are at zero."""
        anyhow = replace(sliders_for(self.study.outcomes.names), money=self.setup.money)
        return replace(self.setup, priorities=anyhow).with_targeting(**changes).request

    def judged_folds(self, progress: Progress = silent, **changes: Any) -> list[Fold]:
        """`folds` over as many splits as the verdict, so that a curve passes through its figure."""
        splits = self.learned().policy.splits if self.setup.targeting.learner == "default" else 1
        return self.learning.with_splits(self.folds(progress, **changes), splits)

    def fixed_policy(self, arm: Ints) -> Policy:
        """A fixed policy, from its arm positions (n,) in the study's row order."""
        return self._fixed(one_hot(arm, self.sample.arms))

    def _fixed(self, chances: Floats) -> Policy:
        ordered = chances[:, self.sample.split.order]
        return self.models.policies.get(ordered.tobytes(), lambda: Policy(self.sample, ordered))

    def policy_of(self, policy: Any, doubts: list[Note] | None = None) -> Policy:
        """For an arm, a rule or a function from a frame to arms. Adds to `doubts` any about it."""
        if isinstance(policy, RuleData):
            return self._policy_of_rule(policy, [] if doubts is None else doubts)
        if callable(policy):
            return self.fixed_policy(_arms_given_by(policy, self.study))
        if not np.isscalar(policy):
            raise InputError(Note("given_policy.unknown"))
        return self.scorer.blankets[self.study.arms.index(policy)]

    def estimates(
        self,
        policy: Policy,
        baseline: Policy | None = None,
        variates: VariateSettings | None = None,
    ) -> Replicated:
        """The ten estimates of a policy's value in the index, or of its gain over a baseline."""
        asked = self.rank, self.learning.index(self.mixing), variates or VariateSettings()
        value = self.scorer.all_ten(policy, *asked)
        return value if baseline is None else value - self.scorer.all_ten(baseline, *asked)

    def value(self, policy: Policy, mixing: Floats) -> Replicated:
        """The headline estimate, `rr_dr`, of a mix (k,) of standardised outcomes, or of several
        (k, c). It leaves out the index's constant level, and so is for contrasts."""
        value = self.scorer.doubly_robust(policy, self.rank, mixing.reshape(len(mixing), -1))
        return value[0] if mixing.ndim == 1 else value

    def gain(self, policy: Policy, baseline: Policy, mixing: Floats) -> Replicated:
        return self.value(policy, mixing) - self.value(baseline, mixing)

    @property
    def simple_options(self) -> SimpleOptions:
        return self.learning.simple_options(self.setup.costed)

    @cached_property
    def limits(self) -> Limits:
        """Those of the settings, in the sample's order."""
        return self.simple_options.whole.limits

    @cached_property
    def accounts(self) -> Accounts:
        return Accounts(self.limits, self.scorer)

    def net_gain(self, policy: Policy, mixing: Floats | None = None) -> Replicated:
        """Over treating nobody, less any cost, in the index or in another mix (k,)."""
        return self.accounts.net_gain(policy, self.rank, self.mixing if mixing is None else mixing)

    def outcome_values(self, policy: Policy) -> Replicated:
        """`value` for each outcome (k,), in the file's units and sign, untransformed."""
        scorer = self.models.untransformed
        scale: Floats = scorer.sample.y_scale * self.study.outcomes.sign
        return scorer.doubly_robust(_moved(policy, scorer), self.rank) * scale

    def outcome_levels(self, policy: Policy) -> Floats:
        """The mean (k,) that each outcome would have, in the file's units."""
        centre = self.models.untransformed.sample.y_mean * self.study.outcomes.sign
        return centre + self.outcome_values(policy).columns()["value"]

    def _policy_of_rule(self, rule: RuleData, doubts: list[Note]) -> Policy:
        if (learned := self.learning.remembered(rule)) is not None:
            return learned.policy
        answers, assumed = rule.in_own_codes(self.study.used_frame())
        x = rule.features_of(answers)
        if rule.kind != "learned" or not learned_on(rule, self.study, x):
            doubts += [*assumed, *Surprises(rule).add(answers).notes()]
            flattered = rule.answer_columns and rule.reads_outcomes
            if flattered and (shared := shared_rows(rule, self.study)):
                doubts.append(Note("shared_rows", "warning", shared=shared, size=len(x)))
            return self._fixed(self._by_own_arms(rule, rule.decision.chances(x)))
        # Learned on these very rows: scoring it on them as it stands would flatter it.
        request = rule.request
        if not _same_question(rule, self.study):
            raise InputError(Note("given_policy.same_rows"))
        return self.learning.learn(request, self.index(request.weights).mixing).policy

    def _by_own_arms(self, rule: RuleData, chances: Floats) -> Floats:
        """A rule from another study may order its arms differently, or have some that it never
        gives here."""
        given = np.flatnonzero(chances.any(axis=1))
        own = np.zeros((self.sample.arms, chances.shape[1]), dtype=chances.dtype)
        own[self.study.arms.indices(rule.arms.stored(given))] = chances[given]
        return own


def estimates_table(estimates: Replicated) -> pd.DataFrame:
    return pd.DataFrame(estimates.cells(), *(labels.copy() for labels in _TABLE_LABELS))


def _moved(policy: Policy, scorer: Scorer) -> Policy:
    """For another sample of the same rows, which may order rows that tie differently."""
    if policy.sample is scorer.sample:
        return policy
    chances, (old, new) = policy.chances, (each.sample.split for each in (policy, scorer))
    if old is not new:
        chances = chances[:, np.argsort(old.order)[new.order]]
    final = None if policy.final is None else _moved(policy.final, scorer)
    return Policy(scorer.sample, chances, final, policy.splits)


def _same_question(rule: RuleData, study: Prepared) -> bool:
    """Whether learning the rule's request on this study repeats how the rule was learned."""
    theirs, ours = rule.spec, study.spec
    sets = ("outcomes", "covariates", "lower_is_better")
    scales = ("transforms", "times_column", "standardize")
    return (
        rule.arms.values == study.arms.values
        and all(set(getattr(theirs, role)) == set(getattr(ours, role)) for role in sets)
        and all(getattr(theirs, name) == getattr(ours, name) for name in scales)
    )


def _arms_given_by(function: Callable[[pd.DataFrame], Any], study: Prepared) -> Ints:
    """Arm positions (n,) for the study's rows."""
    frame, arms = study.used_frame(), study.arms
    index = frame.index  # Taken first: the function may sort the frame in place.
    given = function(frame)
    given = _in_order(given, index) if isinstance(given, pd.Series) else np.asarray(given)
    if given.shape not in ((), (len(index),)):
        raise InputError(Note("given_policy.shape", rows=len(index), shape=str(given.shape)))
    if given.dtype == bool and not set(arms.values) <= {0, 1}:
        raise InputError(Note("given_policy.booleans", arm=repr(arms.values[1])))
    if given.dtype.kind == "f" and set(arms.values) <= {0, 1} and ((given > 0) & (given < 1)).any():
        raise InputError(Note("given_policy.chances"))
    return arms.indices(np.broadcast_to(given, len(index)))


def _in_order(given: pd.Series, index: pd.Index) -> np.ndarray:
    """The values matched to the rows by label, or by position if they are merely numbered."""
    if given.index.equals(index):
        return given.to_numpy()
    numbered = given.index.equals(pd.RangeIndex(len(index)))
    labelled = given.index.is_unique and index.is_unique and index.isin(given.index).all()
    if labelled:
        aligned = given.reindex(index).to_numpy()
        if not numbered or pd.Index(aligned).equals(pd.Index(given)):
            return aligned
    elif numbered or len(given) != len(index):
        return given.to_numpy()
    raise InputError(Note("given_policy.index"))
