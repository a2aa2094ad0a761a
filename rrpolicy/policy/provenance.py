"""What a rule records of the study it came from, and how a study recognises its own rows."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from operator import attrgetter

import numpy as np
import pandas as pd

from rrpolicy.arrays import Floats, Ints
from rrpolicy.cache import cached_property
from rrpolicy.errors import InputError
from rrpolicy.policy.digests import with_digests
from rrpolicy.policy.options import Option
from rrpolicy.policy.rule import ListLimits, RuleData, Training
from rrpolicy.policy.stated_costs import control_cost
from rrpolicy.policy.stated_limits import other_floor
from rrpolicy.policy.strangers import upper_reach
from rrpolicy.settings.methods import Budget, Request
from rrpolicy.study.features import Feature, indicator
from rrpolicy.study.prepare import Prepared, own_parts, prepare
from rrpolicy.study.selection import (
    Source,
    answer_names,
    column_of,
    file_label_of,
    label_of,
    shown_answers,
    value_labels_of,
)
from rrpolicy.study.split import scramble
from rrpolicy.tables.codes import is_customary
from rrpolicy.tables.values import as_number, categories, holds_numbers

_BEYOND_CHANCE = 4.0
_ASKS = attrgetter("column", "kind", "level")


@dataclass(frozen=True)
class RuleWriter:
    """Makes a decision into a rule. What all rules of a study share is computed once."""

    study: Prepared
    _counted: dict[str, dict[str, int]] = field(default_factory=dict, compare=False)

    @cached_property
    def _covariate_summary(self) -> Floats:
        return _summary(self.study.covariates.x, self.study.weight)

    def _reach(self, amounts: Floats) -> tuple[float, float]:
        return -upper_reach(-amounts, self.study.cluster), upper_reach(amounts, self.study.cluster)

    @cached_property
    def _unique_columns(self) -> tuple[str, ...]:
        """Those of the id, unless the study's own rows repeat it."""
        if (name := self.study.spec.id) is None:
            return ()
        repeats = self.study.source().column(name).dropna().duplicated().any()
        return () if repeats else own_parts(self.study, name)

    @cached_property
    def _covariate_hashes(self) -> list[int]:
        return [_column_hash(column) for column in self.study.covariates.x.T]

    @cached_property
    def _categories(self) -> dict[str, tuple[str, ...]]:
        return _categories_of(self.study, self.study.covariates.features)

    @cached_property
    def _row_hashes(self) -> Ints:
        return _hash_rows(self.study.source())

    @cached_property
    def _real_codes(self) -> dict[str, tuple[float, ...]]:
        left = (note for note in self.study.own_notes if note.code == "codes_left")
        found = {str(note.column): map(as_number, note.values["codes"]) for note in left}
        return {
            name: kept for name, codes in found.items() if (kept := (*filter(is_customary, codes),))
        }

    def _counts(self, name: str) -> dict[str, int]:
        """The rows that hold each answer, filtered or not."""
        if name not in self._counted:
            codes, keys = categories(column_of(self.study.frame, name))
            self._counted[name] = dict(zip(keys, np.bincount(codes + 1)[1:].tolist(), strict=True))
        return self._counted[name]

    def rule(self, request: Request, option: Option, watched: Sequence[int] = ()) -> RuleData:
        limits, decision, study = option.limits, option.decision, self.study
        known = study.covariates.x.shape[1]
        extra = limits.x[:, known : len(limits.features)]
        mean, spread = np.vstack([self._covariate_summary, _summary(extra, study.weight)]).T
        hashes = self._covariate_hashes + [_column_hash(column) for column in extra.T]
        spec, frame = study.portable_spec(), study.frame
        features = tuple(_labelled(frame, feature) for feature in limits.features)
        held = self._list_limits(request, option)
        used = [*decision.features_used(), *held.groups, *watched]
        read = [features[j].column for j in used] + [test.column for test in spec.filters]
        spec = replace(
            spec,
            labels={name: label_of(frame, name) for name in spec.labels},
            value_labels={name: answer_names(frame, name) for name in (spec.treatment, *read)},
        )
        seen = self._categories | _categories_of(study, limits.features[known:])
        labels = {name: found for name in read if (found := value_labels_of(frame, name))}
        quoted = {*seen, *labels, *spec.scales, *(f.column for f in spec.filters if f.named())}
        quoted |= {name for name in read if name in spec.value_labels}
        quoted |= {name for name, codes in spec.missing_codes.items() if str in map(type, codes)}
        training = Training(
            rows=len(extra),
            mean=tuple(mean.tolist()),
            spread=tuple(spread.tolist()),
            categories=seen,
            fingerprint=_fingerprint([hashes[j] for j in decision.features_used()], len(extra)),
            value_labels=labels,
            real_codes={name: codes for name, codes in self._real_codes.items() if name in read},
            reach={j: self._reach(limits.x[:, j]) for j in used if features[j].kind == "number"},
            row_hashes=self._row_hashes,
            counts={name: self._counts(name) for name in quoted if name in frame.columns},
        )
        lot_feature = limits.need and limits.need.lot_feature
        return RuleData(
            study.arms,
            features,
            decision,
            spec,
            request,
            training,
            option.kind,
            id_columns=limits.id_columns,
            cluster_columns=limits.cluster_columns if decision.costs.pooled else (),
            lot_feature=lot_feature if lot_feature in used else None,
            limits=held,
            watched=tuple(watched),
        )

    def _list_limits(self, request: Request, option: Option) -> ListLimits:
        limits, budget = option.limits, request.budget
        if option.kind == "nobody":
            return ListLimits(unique_columns=self._unique_columns)
        held = ListLimits(
            share=limits.spend_limit,
            groups=limits.groups,
            floors=() if limits.floors is None else (*limits.floors.tolist(), other_floor(request)),
            floors_only=option.floors_only,
            unique_columns=self._unique_columns,
        )
        if not isinstance(budget, Budget):
            return held
        paid = control_cost(self.study.arms, budget)
        return replace(
            held, share=None, total=budget.total, households=limits.households, control_cost=paid
        )


def _labelled(frame: pd.DataFrame, feature: Feature) -> Feature:
    """Those that limits add have no `own_label` yet."""
    if feature.own_label:
        return feature
    name, level = feature.column, feature.level
    base = replace(feature, label=label_of(frame, name), own_label=file_label_of(frame, name))
    if level is None:
        return base
    return indicator(base, level, shown_answers(frame, name).get(level, level), level)


def learned_on(rule: RuleData, study: Prepared, x: Floats) -> bool:
    """Whether the study's rows, with the rule's features `x` (n, p), are those it learned from."""
    hashes = [_column_hash(x[:, j]) for j in rule.decision.features_used()]
    if not hashes or _fingerprint(hashes, len(x)) != rule.training.fingerprint:
        return False
    if study.spec.sample_weight != rule.spec.sample_weight:
        return True
    # A rule that asks one yes/no question has the fingerprint of any sample with as many of each.
    means = _summary(study.covariates.x, study.weight)[:, 0]
    now = dict(zip(map(_ASKS, study.covariates.features), means, strict=True))
    then = zip(rule.features, rule.training.mean, rule.training.spread, strict=True)
    return all(
        abs(now.get(_ASKS(feature), mean) - mean) <= 1e-6 * spread for feature, mean, spread in then
    )


def shared_rows(rule: RuleData, study: Prepared) -> int:
    """About how many of the study's rows the rule learned from, as far as that can be told."""
    try:
        if rule.training.row_hashes is not None:
            return _matching_rows(rule, rule.training.row_hashes, study)
        # A file holds nothing of single rows, but its settings may pick them out of this table.
        original = prepare(with_digests(study.frame, rule.digests), rule.spec.unnamed())
        answers, _ = rule.in_own_codes(original.used_frame())
        if learned_on(rule, original, rule.features_of(answers)):
            return int(np.isin(study.rows, original.rows).sum())
    except InputError:
        pass  # A table that lacks the rule's columns is not the one that it came from.
    return 0


def _matching_rows(rule: RuleData, known: Ints, study: Prepared) -> int:
    rows = len(study.rows)
    share = np.isin(_hash_rows(Source(study.frame, rule.spec, study.rows)), known).mean()
    # A new household matches by chance about as often as a known one matches another.
    counts = np.unique(known, return_counts=True)[1]
    chance = counts[counts > 1].sum() / len(known)
    margin = _BEYOND_CHANCE * np.sqrt(chance * (1 - chance) * (1 / rows + 2 / len(known)))
    return round(rows * (share - chance) / (1 - chance)) if share > chance + margin else 0


def _hash_rows(source: Source) -> Ints:
    """A hash (n,) of each row's arm, covariates and outcomes, as the table stores them."""
    spec, key = source.spec, np.zeros(len(source.rows), dtype=np.uint64)
    for name in (spec.treatment, *spec.covariates, *spec.outcomes):
        column = source.column(name)
        if holds_numbers(column):
            bits = (column.to_numpy(dtype=float, na_value=np.inf) + 0.0).view(np.uint64)
        else:
            bits = pd.util.hash_pandas_object(column, index=False).to_numpy()
        key = scramble(key ^ bits)
    return key


def _column_hash(column: Floats) -> int:
    """A hash of a column's values that ignores their order."""
    return int(scramble(np.ascontiguousarray(column + 0.0).view(np.uint64)).sum())


def _fingerprint(column_hashes: list[int], rows: int) -> str:
    return hashlib.sha256(repr((rows, column_hashes)).encode()).hexdigest()[:16]


def _summary(x: Floats, weight: Floats) -> Floats:
    """The weighted mean and standard deviation (p, 2) of each column."""
    share, summary = weight / weight.sum(), np.empty((x.shape[1], 2))
    for j, column in enumerate(x.T):
        summary[j] = (mean := share @ column), np.sqrt(share @ (column - mean) ** 2)
    return summary


def _categories_of(study: Prepared, features: tuple[Feature, ...]) -> dict[str, tuple[str, ...]]:
    """But not those of an id, since a rule file is passed around and must not list the study."""
    levelled = dict.fromkeys(f.column for f in features if f.kind == "level")
    source, names = study.source(), [name for name in levelled if name != study.spec.id]
    seen = {name: tuple(source.categories(name)[1]) for name in names}
    seen = {name: keys for name, keys in seen.items() if len(keys) < 0.9 * len(study.rows)}
    return seen | {f.column: tuple(answer for answer, _ in f.scale) for f in features if f.scale}
