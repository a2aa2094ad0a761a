"""The advice on a list: its rule matched to it, each row's arm, and what that would gain."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from rrpolicy.arrays import Ints
from rrpolicy.cache import cached_property
from rrpolicy.errors import InputError
from rrpolicy.estimators.jackknife import Interval
from rrpolicy.notes import Note
from rrpolicy.policy.lots import PRIME
from rrpolicy.policy.rule import Matching, RuleData
from rrpolicy.policy.strangers import Cloud
from rrpolicy.progress import Progress, silent
from rrpolicy.registry.assignment import Assignment, arms_of_sample
from rrpolicy.registry.batches import Batch, ListSource
from rrpolicy.registry.lists import ScoredList
from rrpolicy.registry.matching import as_table, label_matches, list_columns, matched
from rrpolicy.registry.suggestions import suggested_columns
from rrpolicy.results.recommendation import Recommendation
from rrpolicy.results.transport import ListSample, Transport, compared_limits

_SAMPLED_ROWS, _SAMPLED_CELLS = 200_000, 10_000_000


def watching(advice: Recommendation, name: str, columns: Collection[str] | None = None) -> RuleData:
    """An option's rule that reads the study's other `columns` too; by default all of them."""
    rule, option = advice.rule_for(name), advice.choice.options[name]
    compared = compared_limits(advice.analysis)
    option = replace(
        option, limits=replace(option.limits, features=compared.features, x=compared.x)
    )
    watched = [j for j, f in enumerate(compared.features) if columns is None or f.column in columns]
    made = advice.analysis.learning.writer.rule(advice.request, option, watched)
    read = ("features", "training", "lot_feature", "watched")
    return replace(rule, **{name: vars(made)[name] for name in read})


def needed_columns(advice: Recommendation, name: str) -> list[str]:
    """Those that the option's rule reads, and that say who is eligible and what a place costs."""
    rule, limits = advice.rule_for(name), advice.analysis.simple_options.limits
    read = [j for condition in limits.conditions for j in condition.features]
    read += [j for j in (limits.prices.feature if limits.prices else ()) if j is not None]
    stated = [*rule.together_columns, *(rule.features[j].column for j in read)]
    return [*dict.fromkeys([*rule.answer_columns, *stated])]


def learned_without(
    advice: Recommendation, lacking: Collection[str], option: str, progress: Progress = silent
) -> tuple[Recommendation, Interval]:
    """The advice from the other covariates, and what it gains over this one on the study's rows."""
    analysis, spec, use = advice.analysis, advice.setup.spec, advice.request.use
    _require_stated(advice, option, lacking)
    unusable = {*lacking, *spec.protected}
    kept = [name for name in (spec.covariates if use is None else use) if name not in unusable]
    other = Recommendation(analysis.with_setup(advice.setup.with_targeting(use=kept)), progress)
    _require_stated(other, other.recommended, lacking)
    gains = (each.choice.gains[each.winner] for each in (other, advice))
    return other, (next(gains) - next(gains)).interval()


def _require_stated(advice: Recommendation, option: str, lacking: Collection[str]) -> None:
    covariates, limits = advice.analysis.study.covariates, advice.analysis.simple_options.limits
    stated = {feature.column for feature in limits.features[len(covariates.features) :]}
    stated |= {*limits.cluster_columns}
    if bound := [name for name in needed_columns(advice, option) if name in stated & {*lacking}]:
        raise InputError(Note("project.stated", names=bound))


class ListAdvice:
    """For one `option` of the advice. `columns`, `answers` and `id` are as in `Advice.project`.
    Where a column that it needs is said to be lacking, `advice` is the one learned without it."""

    def __init__(
        self,
        advice: Recommendation,
        source: ListSource,
        columns: Mapping[str, str | None] | None = None,
        answers: Mapping[str, Mapping[Any, Any]] | None = None,
        id: str | None = None,
        option: str | None = None,
        reviewed: bool = False,
        progress: Progress = silent,
        scratch: Path | None = None,
    ) -> None:
        if advice.open_problems:
            raise InputError(Note("project.open_problem", names=advice.open_problems))
        if not len(source.glance()):
            raise InputError(Note("list.empty"))
        given = as_table(columns, "columns")
        named = {name: own for name, own in given.items() if own is not None}
        self.advice, self.option = advice, option or advice.recommended
        self._unmatched = unmatched = [name for name in given if name not in named]
        self._every = every = matched(watching(advice, self.option), named, answers, id)
        found = list_columns(every, source.glance().columns, every.answer_columns)
        read = [name for name in found if name not in unmatched]
        self.lacking = [name for name in every.answer_columns if name not in read]
        self.cost_of_lacking: Interval | None = None
        if set(unmatched) & set(needed_columns(advice, self.option)):
            lacking = [*self.lacking, *unmatched]
            self.advice, self.cost_of_lacking = learned_without(
                advice, lacking, self.option, progress
            )
            self.option = option or self.advice.recommended
        # Those that are needed and absent are named by the reader.
        read += [*needed_columns(self.advice, self.option), *named]
        rule = matched(watching(self.advice, self.option, read), named, answers, id)
        spelt_out = matched(rule, found, label_matches(rule, source.glance()))
        self.rule = _with_matches(self.advice.rule_for(self.option), spelt_out)
        self._sample = _Reservoir(rule)
        self.assignment = Assignment(
            rule, source, reviewed, progress, scratch, self._cloud(rule), self._sample.add
        )

    def _cloud(self, rule: RuleData) -> Cloud | None:
        study = self.advice.analysis.study
        features = np.intersect1d(range(len(study.covariates.features)), rule.watched)
        return Cloud.of(study.covariates.x, features, study.cluster) if len(features) > 1 else None

    @cached_property
    def transport(self) -> Transport:
        assignment, advice, kept = self.assignment, self.advice, self._sample.kept
        watched, arms = assignment.rule.features_used, {}
        share, lots = len(kept["x"]) / assignment.rows, kept["lot"]
        for name in advice.choice.options:
            rule = advice.rule_for(name)
            features, clusters = {*rule.features_used}, {*rule.cluster_columns}
            if name == self.option:
                arms[name] = assignment.arm[kept["row"]]
            elif features <= {*watched} and clusters <= {*assignment.names}:
                arms[name] = arms_of_sample(rule, kept["x"], lots, kept["cluster"], share)
        sample = ListSample(assignment.rows, kept["x"], (*watched,), kept["outside"], arms)
        return Transport(advice, sample)

    @cached_property
    def scored(self) -> ScoredList:
        return ScoredList(self.assignment)

    @property
    def caveats(self) -> list[Note]:
        assignment, notes = self.assignment, [*self.rule.cautions()]
        notes += [*assignment.warnings, *assignment.tally.unchecked]
        if lacking := [name for name in self.lacking if name in self.advice.setup.spec.covariates]:
            notes.append(Note("project.lacking", names=lacking))
            likely = suggested_columns(self._every, assignment.source.glance())
            notes += [
                Note("match.likely", name=n, own=likely[n])
                for n in lacking
                if n in likely and n not in self._unmatched
            ]
        if not assignment.problems:
            options, scored = self.advice.choice.options, self.transport.listed.arms
            names = [Note(f"option.{name}") for name in options if name not in scored]
            notes += [Note("project.unscored", names=names)] if names else []
        return notes


def _with_matches(rule: RuleData, watcher: RuleData) -> RuleData:
    """The rule, with those matches of its `watching` self that it needs."""
    rule = replace(rule, id_columns=watcher.id_columns, limits=watcher.limits)
    read = {*rule.columns, *rule.id_columns, *rule.limits.unique_columns}
    read |= {test.column for test in rule.spec.filters}
    columns = {n: own for n, own in watcher.matching.columns.items() if n in read and own != n}
    answers = {name: words for name, words in watcher.matching.answers.items() if name in read}
    return replace(rule, matching=Matching(columns, answers))


class _Reservoir:
    """All of a short list, or an equal-chance sample of a long one, in bounded memory."""

    def __init__(self, rule: RuleData) -> None:
        self.features, self.seen, self.rng = len(rule.features), 0, np.random.default_rng(0)
        self.most = min(_SAMPLED_ROWS, _SAMPLED_CELLS // max(self.features, 1))
        self.kept: dict[str, np.ndarray] = {}

    def add(self, batch: Batch, why_outside: Ints) -> None:
        size, rule, kept = len(why_outside), batch.rule, self.kept
        draws = self.rng.random(size)
        full = len(kept.get("draw", ())) == self.most
        rows = np.flatnonzero(draws < (kept["draw"].max() if full else 1))
        # A row with no id draws afresh, so that rows which are alike do not share their luck.
        lots = batch.lots if batch.has_id else self.rng.integers(PRIME, size=size)
        shared = batch.has_id and rule.request.level != "row"
        new = {
            "draw": draws,
            "row": self.seen + np.arange(size),
            "x": batch.x[:, : self.features],
            "outside": why_outside > 0,
            "lot": lots,
            "cluster": batch.cluster_keys(rule.id_columns) if shared else lots,
        }
        self.seen += size
        both = {n: np.concatenate([kept.get(n, a[:0]), a[rows]]) for n, a in new.items()}
        first = np.sort(np.argsort(both["draw"])[: self.most])
        self.kept = {name: each[first] for name, each in both.items()}
