"""A rule as plain data: how to prepare a household's answers, and what the rule came from."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import reduce
from typing import Literal

import numpy as np
import pandas as pd

from rrpolicy.arrays import Floats, Ints
from rrpolicy.cache import cached_property
from rrpolicy.errors import InputError
from rrpolicy.notes import Note
from rrpolicy.policy.decision import Decision, with_clusters
from rrpolicy.policy.digests import is_digest, with_digests
from rrpolicy.policy.lots import lot_numbers, lot_shares
from rrpolicy.settings.methods import Request
from rrpolicy.settings.spec import StudySpec
from rrpolicy.study.arms import Arms
from rrpolicy.study.discovery.groups import crossed
from rrpolicy.study.features import Coding, Feature, encode, relabelled
from rrpolicy.study.selection import column_of
from rrpolicy.tables.values import category_key, distinct, with_names

Evidence = Literal["clear", "promising", "none"]
Kind = Literal["learned", "present", "neediest", "lottery", "nobody"]


@dataclass(frozen=True)
class Training:
    """What the rule was learned from. `mean` and `spread` are by feature; `fingerprint` is a hash
    of the rows' answers, by which a study knows a rule that was learned on it. `row_hashes`
    (rows,) show a partial overlap too; they are never saved. `value_labels` are by column and
    category key, for the columns that the rule and its filters read. `real_codes` are the values,
    by column, that look like codes for no answer but that the study took as they stood. `reach`
    has, by feature, the least and the most of an amount that the study speaks for."""

    rows: int
    mean: tuple[float, ...]
    spread: tuple[float, ...]
    categories: Mapping[str, tuple[str, ...]]
    fingerprint: str
    value_labels: Mapping[str, Mapping[str, str]]
    real_codes: Mapping[str, tuple[float, ...]] = field(default_factory=dict)
    reach: Mapping[int, tuple[float, float]] = field(default_factory=dict)
    row_hashes: Ints | None = field(default=None, repr=False, compare=False)
    counts: Mapping[str, Mapping[str, int]] = field(default_factory=dict, repr=False, compare=False)
    """Rows by column and category key, which tell what is too rare to hand on. Never saved."""


@dataclass(frozen=True)
class ListLimits:
    """What a rule keeps to on any list: a `share` of its rows, or a `total` that was planned for so
    many `households`, of which each row's `control_cost` is paid first.

    `groups` are indicator features. `floors` has one for each and a last for any other group, or is
    empty for equal rates. With `floors_only` nobody else is served. No two rows may share the
    `unique_columns`.
    """

    share: float | None = None
    total: float | None = None
    households: float | None = None
    control_cost: float = 0.0
    groups: tuple[int, ...] = ()
    floors: tuple[float, ...] = ()
    floors_only: bool = False
    unique_columns: tuple[str, ...] = ()

    @property
    def binding(self) -> bool:
        return self.share is not None or self.total is not None or bool(self.groups)

    def funds(self, rows: int) -> float | None:
        """What so many rows may be given, beyond control."""
        if self.total is not None:
            return self.total - self.control_cost * rows
        return None if self.share is None else self.share * rows

    def group_of(self, x: Floats) -> Ints:
        """Each row's place (n,) in `groups`, or the one after them."""
        return np.column_stack([x[:, list(self.groups)] > 0, np.ones(len(x), bool)]).argmax(axis=1)


@dataclass(frozen=True)
class Matching:
    """A list's own words: its `columns` by the study's names and, by the study's column, the
    study's word for each of its `answers`. An answer that is really new stands for itself."""

    columns: Mapping[str, str] = field(default_factory=dict)
    answers: Mapping[str, Mapping[str, str]] = field(default_factory=dict)

    def names(self, columns: Iterable[str]) -> list[str]:
        return [self.columns.get(name, name) for name in columns]


@dataclass(frozen=True, eq=False, repr=False)
class RuleData:
    """Its `decision` has the study's cut-offs, and chooses an arm for each row from its own answers
    and id or, with `cluster_columns`, from its cluster's. On a list, its `limits` set the cut-offs.

    `verdict` and `evidence` are those of the advice that it came with, if any, and judge its
    learned rule whatever this `kind` is. `recommended` says whether that advice follows this rule.
    Lots are drawn by the `id_columns`, or else by all of a row's cells. The `lot_feature` marks
    blank answers, and is multiplied by the row's lot, from 0 to 1. `watched` features decide
    nothing, but are read too, to compare a list with the study.
    """

    arms: Arms
    features: tuple[Feature, ...]
    decision: Decision
    spec: StudySpec
    request: Request
    training: Training
    kind: Kind = "learned"
    verdict: str | None = None
    evidence: str | None = None
    recommended: bool | None = None
    synthetic: bool = False
    id_columns: tuple[str, ...] = ()
    cluster_columns: tuple[str, ...] = ()
    lot_feature: int | None = None
    limits: ListLimits = field(default_factory=ListLimits)
    matching: Matching = field(default_factory=Matching)
    watched: tuple[int, ...] = ()

    def one_at_a_time(self) -> "RuleData":
        """With the study's cut-offs, and no regard for who else is listed."""
        return replace(self, limits=ListLimits())

    @property
    def doubt(self) -> str | None:
        """Why the advice that this came with does not vouch for it, if it does not."""
        if self.kind != "learned":
            return "other_option" if self.recommended is False else None
        if self.verdict != "blanket":
            return None
        if self.recommended is False:
            return "unsupported_rule"
        if self.request.need_priority:
            return "rule_weighs_need"
        if self.evidence == "promising":
            return "unproven_rule"
        return "unrefuted_rule" if self.recommended else "unsupported_rule"

    @property
    def reads_outcomes(self) -> bool:
        """Whether the study's outcomes shaped whom it picks."""
        need = self.request.need
        return self.kind == "learned" or (self.kind == "neediest" and not (need and need.column))

    @property
    def draws_lots(self) -> bool:
        return bool(self.decision.draws) or self.lot_feature is not None

    @property
    def lot_columns(self) -> tuple[str, ...]:
        """The `id_columns`, if it may need them."""
        return self.id_columns if self.draws_lots or self.limits.binding else ()

    @property
    def together_columns(self) -> tuple[str, ...]:
        """Those whose rows get one arm. A lottery keeps them together by their lots alone."""
        return self.cluster_columns or (() if self.request.level == "row" else self.lot_columns)

    @cached_property
    def features_used(self) -> list[int]:
        return sorted({*self.decision.features_used(), *self.limits.groups, *self.watched})

    @property
    def answer_columns(self) -> list[str]:
        return list(dict.fromkeys(self.features[j].column for j in self.features_used))

    @property
    def columns(self) -> list[str]:
        """The columns that the rule reads, by the study's names."""
        unique = self.limits.unique_columns if self.limits.binding else ()
        read = [*self.answer_columns, *self.lot_columns, *self.cluster_columns, *unique]
        return list(dict.fromkeys(read))

    @cached_property
    def codings(self) -> list[Coding]:
        """How the study stored each column that the rule or its filters read."""
        found, used = [], [self.features[j] for j in self.features_used]
        for name in dict.fromkeys([*self.answer_columns, *self.training.value_labels]):
            own, labels = (
                [f for f in used if f.column == name],
                self.training.value_labels.get(name, {}),
            )
            seen = self.answers_in(name)
            codes = [
                *self.spec.missing_codes.get(name, ()),
                *(c for f in own for c in f.missing_codes),
            ]
            missing = frozenset(map(category_key, codes))
            categorical = not any(f.numeric and f.kind == "number" for f in own)
            if not labels and all(f.numeric for f in own):
                seen, categorical = seen if {*seen} == {"0", "1"} else (), False
            found.append(Coding(name, labels, seen, missing, categorical and bool(seen or not own)))
        return found

    def answers_in(self, name: str) -> tuple[str, ...]:
        """The keys of a column's categories or scale, or of its numbers if they were only 0 and 1,
        or 1 and 2. An amount has none."""
        training = self.training
        if name in training.categories:
            asked = (f.level for f in self.features if f.column == name and f.level)
            return tuple(dict.fromkeys([*training.categories[name], *asked]))
        for feature, mean, spread in zip(
            self.features, training.mean, training.spread, strict=True
        ):
            # Whole numbers vary no less than this, and only two neighbours vary so little.
            least = mean % 1 * (1 - mean % 1)
            numeric = feature.column == name and feature.kind == "number"
            if numeric and 0 < mean < 2 and least and math.isclose(spread**2, least, rel_tol=1e-7):
                return str(int(mean)), str(int(mean) + 1)
        return ()

    def in_own_codes(self, frame: pd.DataFrame) -> tuple[pd.DataFrame, list[Note]]:
        """New rows with their answers matched to the study's, and any doubts about it."""
        frame = with_names(frame, self.answer_columns)
        return relabelled(with_digests(frame, self.digests), self.codings)

    @cached_property
    def digests(self) -> dict[str, set[str]]:
        """By column, those that a saved rule holds in place of rare answers."""
        found: dict[str, set[str]] = {}
        labels = {name: by_code.values() for name, by_code in self.training.value_labels.items()}
        for held in (self.training.categories, labels, self.spec.missing_codes, self.spec.scales):
            for name, answers in held.items():
                found.setdefault(name, set()).update(filter(is_digest, answers))
        return {name: digests for name, digests in found.items() if digests}

    def features_of(self, answers: pd.DataFrame, lots: Ints | None = None) -> Floats:
        """The features (n, p) of rows `in_own_codes`; zero for those that the rule does not use.
        Their `lots` (n,) are drawn from `answers` unless given."""
        # A label that the study never saw stands among its codes as text.
        worded = {
            c.column
            for c in self.codings
            if c.labels
            and c.categorical
            and c.column in answers
            and answers[c.column].dtype == "str"
        }
        features = [replace(f, numeric=False) if f.column in worded else f for f in self.features]
        x = encode(answers, features, self.features_used)
        if self.lot_feature is not None:
            lots = lot_numbers(answers, self.id_columns) if lots is None else lots
            x[:, self.lot_feature] *= lot_shares(lots)
        if not self.cluster_columns:
            return x
        codes = cluster_codes(answers, self.cluster_columns)
        return with_clusters(x, codes, self.decision.eligible)

    def cautions(self) -> list[Note]:
        """What anyone about to use the rule should know."""
        codes = (self.doubt, "synthetic_rule" if self.synthetic else None)
        return [Note(code, "warning") for code in codes if code]


def cluster_codes(frame: pd.DataFrame, columns: Sequence[str]) -> Ints:
    """A number (n,) for each row's cluster."""
    parts = (column_of(frame, name) for name in columns)
    codes = reduce(crossed, (distinct(part.mask(part.isin([""])))[0] for part in parts))
    if blank := int((codes < 0).sum()):
        raise InputError(Note("stated_limit.blank_cluster", names=[*columns], rows=blank))
    return codes


def checked_frame(frame: pd.DataFrame) -> pd.DataFrame:
    if not isinstance(frame, pd.DataFrame):
        raise InputError(Note("given_policy.not_a_frame"))
    return frame
