"""What a rule records of the study it came from, and how a study recognises its own rows."""

import hashlib
from dataclasses import dataclass, field, replace
from functools import cached_property
from operator import attrgetter

import numpy as np
import pandas as pd

from rrpolicy.arrays import Floats, Ints, one_hot
from rrpolicy.errors import InputError
from rrpolicy.policy.decision import Decision
from rrpolicy.policy.digests import with_digests
from rrpolicy.policy.limits import Limits
from rrpolicy.policy.lots import fair_start, lot_numbers
from rrpolicy.policy.rule import Kind, RuleData, Training
from rrpolicy.settings.methods import Request
from rrpolicy.study.features import Feature
from rrpolicy.study.prepare import Prepared, prepare
from rrpolicy.study.selection import Source, column_of, value_labels_of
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

    def rule(self, request: Request, limits: Limits, decision: Decision, kind: Kind) -> RuleData:
        known = self.study.covariates.x.shape[1]
        extra = limits.x[:, known : len(limits.features)]
        mean, spread = np.vstack([self._covariate_summary, _summary(extra, self.study.weight)]).T
        hashes = self._covariate_hashes + [_column_hash(column) for column in extra.T]
        spec, features, frame = self.study.portable_spec(), limits.features, self.study.frame
        read = [features[j].column for j in decision.features_used()]
        read += [row_filter.column for row_filter in spec.filters]
        seen = self._categories | _categories_of(self.study, limits.features[known:])
        labels = {name: found for name in read if (found := value_labels_of(frame, name))}
        quoted = {*seen, *labels, *spec.scales, *(f.column for f in spec.filters if f.named())}
        quoted |= {name for name, codes in spec.missing_codes.items() if str in map(type, codes)}
        training = Training(
            rows=len(extra),
            mean=tuple(mean.tolist()),
            spread=tuple(spread.tolist()),
            categories=seen,
            fingerprint=_fingerprint([hashes[j] for j in decision.features_used()], len(extra)),
            spend_limit=limits.spend_limit,
            value_labels=labels,
            real_codes={name: codes for name, codes in self._real_codes.items() if name in read},
            row_hashes=self._row_hashes,
            counts={name: self._counts(name) for name in quoted if name in frame.columns},
        )
        lot_feature = limits.need and limits.need.lot_feature
        rule = RuleData(
            self.study.arms,
            features,
            decision,
            spec,
            request,
            training,
            kind,
            cluster_columns=limits.cluster_columns if decision.costs.pooled else (),
            lot_feature=lot_feature if lot_feature in decision.features_used() else None,
        )
        if decision.draws:
            numbers = lot_numbers(frame, limits.id_columns)[self.study.rows]
            rule = replace(rule, decision=_with_fair_starts(decision, limits, numbers))
        return replace(rule, id_columns=limits.id_columns) if rule.draws_lots else rule


def _with_fair_starts(decision: Decision, limits: Limits, numbers: Ints) -> Decision:
    """With draws whose winners among the study's own rows keep to the budget and, if it allows
    whole rows and clusters to, the floors."""
    x = limits.x
    entered, costs = decision.entries(x), decision.costs.of(x)
    losing = costs[np.arange(len(x)), decision.choose(x)]
    floors = np.zeros(len(limits.groups)) if limits.floors is None else limits.floors
    spare = limits.rates(decision.chances(x)) - limits.largest_steps() if limits.groups else floors
    tight = {
        j for j, rate, floor in zip(limits.groups, spare, floors, strict=True) if rate < floor > 0
    }

    def started(generous: set[int]) -> Decision:
        draws = []
        for position, draw in enumerate(decision.draws):
            rows = entered == position
            added = (costs[:, draw.arm] - losing)[rows]
            start = fair_start(
                draw, numbers[rows], limits.weight[rows], added, draw.group in generous
            )
            draws.append(replace(draw, start=start))
        return replace(decision, draws=tuple(draws))

    found = started(tight)
    if tight and not limits.affords(one_hot(found.drawn(x, numbers), costs.shape[1])):
        return started(set())
    return found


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
        original = prepare(with_digests(study.frame, rule.digests), rule.spec)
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
