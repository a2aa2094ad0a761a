"""A rule as plain data: how to prepare a household's answers, and what the rule came from."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, reduce
from typing import Literal

import pandas as pd

from rrpolicy.arrays import Floats, Ints
from rrpolicy.errors import InputError, listing
from rrpolicy.notes import Note
from rrpolicy.policy.decision import Decision, with_clusters
from rrpolicy.policy.digests import is_digest, with_digests
from rrpolicy.policy.lots import BLANK, has_id, lot_numbers, lot_shares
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
    by column, that look like codes for no answer but that the study took as they stood."""

    rows: int
    mean: tuple[float, ...]
    spread: tuple[float, ...]
    categories: Mapping[str, tuple[str, ...]]
    fingerprint: str
    spend_limit: float | None
    value_labels: Mapping[str, Mapping[str, str]]
    real_codes: Mapping[str, tuple[float, ...]] = field(default_factory=dict)
    row_hashes: Ints | None = field(default=None, repr=False, compare=False)
    counts: Mapping[str, Mapping[str, int]] = field(default_factory=dict, repr=False, compare=False)
    """Rows by column and category key, which tell what is too rare to hand on. Never saved."""


@dataclass(frozen=True, eq=False, repr=False)
class RuleData:
    """Chooses an arm for each row from its own answers and id alone or, with `cluster_columns`,
    from those of its cluster's rows.

    `verdict` and `evidence` are those of the advice that it came with, if any, and judge its
    learned rule whatever this `kind` is. `recommended` says whether that advice follows this rule.
    Lots are drawn by the `id_columns`, or by row number if there are none. The `lot_feature` marks
    blank answers, and is multiplied by the row's lot, from 0 to 1.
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
    def answer_columns(self) -> list[str]:
        used = self.decision.features_used()
        return list(dict.fromkeys(self.features[j].column for j in used))

    @property
    def columns(self) -> list[str]:
        """The columns that the rule reads."""
        return list(dict.fromkeys([*self.answer_columns, *self.id_columns, *self.cluster_columns]))

    @cached_property
    def codings(self) -> list[Coding]:
        """How the study stored each column that the rule or its filters read."""
        found, used = [], [self.features[j] for j in self.decision.features_used()]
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
        if not isinstance(frame, pd.DataFrame):
            raise InputError("A rule scores a pandas DataFrame, with the study's column names.")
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

    def features_of(self, answers: pd.DataFrame) -> Floats:
        """The features (n, p) of rows `in_own_codes`; zero for those that the rule does not use."""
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
        x = encode(answers, features, self.decision.features_used())
        if self.lot_feature is not None:
            x[:, self.lot_feature] *= lot_shares(lot_numbers(answers, self.id_columns))
        if not self.cluster_columns:
            return x
        codes = cluster_codes(answers, self.cluster_columns)
        return with_clusters(x, codes, self.decision.eligible)

    def arms_of(self, frame: pd.DataFrame, x: Floats) -> Ints:
        """Arm positions (n,) for the rows of `frame`, whose features are `x`."""
        if not self.decision.draws:
            return self.decision.choose(x)
        return self.decision.drawn(x, lot_numbers(frame, self.id_columns))

    def doubts_on_lots(self, frame: pd.DataFrame, x: Floats) -> list[Note]:
        """Warnings if some of the rows must draw lots and have no id to draw by."""
        if not self.draws_lots:
            return []
        drawing = self.decision.entries(x) >= 0
        if self.lot_feature is not None:
            drawing |= x[:, self.lot_feature] > 0
        if not len(tied := frame[drawing]):
            return []
        if not has_id(frame, self.id_columns):
            code = "lots.id_absent" if self.id_columns else "lots.by_row"
            return [Note(code, "warning", names=self.id_columns, rows=len(tied))]
        blank = int((lot_numbers(tied, self.id_columns) == BLANK).sum())
        return (
            [Note("lots.id_blank", "warning", names=self.id_columns, rows=blank)] if blank else []
        )

    def cautions(self) -> list[Note]:
        """What anyone about to use the rule should know."""
        codes = (self.doubt, "synthetic_rule" if self.synthetic else None)
        return [Note(code, "warning") for code in codes if code]


def cluster_codes(frame: pd.DataFrame, columns: Sequence[str]) -> Ints:
    """A number (n,) for each row's cluster."""
    parts = (column_of(frame, name) for name in columns)
    codes = reduce(crossed, (distinct(part.mask(part.isin([""])))[0] for part in parts))
    if blank := int((codes < 0).sum()):
        raise InputError(
            f"This rule chooses whole clusters, and {listing(columns)} is blank in {blank:,} rows. "
            "Fill in their clusters, or leave those rows out."
        )
    return codes
