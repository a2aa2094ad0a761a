"""Assignment lists: who was given what, and how the list differs from the study."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from rrpolicy.arrays import Ints
from rrpolicy.errors import InputError
from rrpolicy.export.batches import ARM_COLUMN, Batch, ListFile, funds_for, gathered, held_cut_off
from rrpolicy.export.spreadsheets import arrow_table, list_workbook, with_arms
from rrpolicy.notes import Note, Rounded
from rrpolicy.policy.rule import RuleData
from rrpolicy.settings.methods import Budget
from rrpolicy.study.features import Surprise, surprises
from rrpolicy.study.prepare import Prepared
from rrpolicy.tables.source import FileInput

# A difference must be this large in the study's SDs, and this many standard errors, to be named.
_LARGE_SHIFT, _BEYOND_CHANCE = 0.25, 4.0
_SPREAD_RATIO, _ROWS_FOR_SPREAD = 3.0, 200
_MOST_NAMED = 5


class Tally:
    """Running totals, whose size does not depend on the number of rows."""

    def __init__(self, rule: RuleData) -> None:
        self.rule, self.used = rule, rule.decision.features_used()
        self.counts, self.spend = np.zeros(len(rule.arms), dtype=np.int64), 0.0
        self._sums = np.zeros((2, len(self.used)))
        self._surprises: dict[tuple[str, bool], Surprise] = {}
        self._without_id: Counter[str] = Counter()
        self._failing: Counter[str] = Counter()
        self._unchecked: dict[str, None] = {}

    @property
    def rows(self) -> int:
        return int(self.counts.sum())

    def add(self, batch: Batch, arm: Ints) -> None:
        rule = self.rule
        self.counts += np.bincount(arm, minlength=len(self.counts))
        self.spend += float(batch.costs[np.arange(len(arm)), arm].sum())
        for i, j in enumerate(self.used):
            gap = batch.x[:, j] - rule.training.mean[j]
            self._sums[:, i] += gap.sum(), gap @ gap
        for new in surprises(
            batch.answers, rule.answer_columns, rule.features, rule.training.categories
        ):
            old = self._surprises.get(key := (new.column, bool(new.unseen)), Surprise("", 0))
            examples = tuple(dict.fromkeys(old.unseen + new.unseen))[: _MOST_NAMED + 1]
            self._surprises[key] = replace(new, rows=old.rows + new.rows, unseen=examples)
        for note in rule.doubts_on_lots(batch.answers, batch.x):
            self._without_id[note.code] += note.rows
        for test in rule.spec.filters:
            codes = rule.spec.missing_codes.get(test.column, ())
            try:
                self._failing[str(test)] += int(
                    (~test.keeps(batch.answers[test.column], codes)).sum()
                )
            except (KeyError, InputError):
                self._unchecked[str(test)] = None

    def summary(self) -> Note:
        arms = [
            Note("list.arm", arm=label, count=count, share=count / self.rows)
            for label, count in zip(self.rule.arms.labels, self.counts, strict=True)
            if count
        ]
        code = "list.gives_for" if isinstance(self.rule.request.budget, Budget) else "list.gives"
        return Note(code, size=self.rows, arms=arms, spend=self.spend, funds=self._funds())

    def overspend(self) -> list[Note]:
        funds = self._funds()
        if self.rule.training.spend_limit is None or self.spend <= funds * (1 + 1e-9):
            return []
        if isinstance(self.rule.request.budget, Budget):
            return [Note("list.over_total", over=self.spend - funds, funds=funds)]
        return [Note("list.over_places", spend=self.spend, places=int(funds * (1 + 1e-9)))]

    def lots(self) -> list[Note]:
        """Warnings on rows that drew lots with no id."""
        names = self.rule.id_columns
        return [Note(code, names=names, rows=rows) for code, rows in self._without_id.items()]

    def differences(self) -> Iterator[Note]:
        """Ways in which the list is not what the rule was learned on."""
        for surprise in self._surprises.values():
            if len(surprise.unseen) > _MOST_NAMED:
                surprise = replace(surprise, unseen=(*surprise.unseen[:_MOST_NAMED], "..."))
            yield surprise.note()
        yield from (Note("list.filtered", filter=f, rows=n) for f, n in self._failing.items() if n)
        yield from (Note("list.unchecked", filter=test) for test in self._unchecked)
        if shifts := [note for _, note in sorted(self._shifts(), key=lambda pair: -pair[0])]:
            if len(shifts) > _MOST_NAMED:
                shifts[_MOST_NAMED:] = [Note("list.more", count=len(shifts) - _MOST_NAMED)]
            yield Note("list.unlike", shifts=shifts)

    def _funds(self) -> float:
        return funds_for(self.rule, self.rows) or 0.0

    def _shifts(self) -> Iterator[tuple[float, Note]]:
        training = self.rule.training
        chance = _BEYOND_CHANCE * np.sqrt(1 / self.rows + 1 / training.rows)
        for j, (gap, square) in zip(self.used, (self._sums / self.rows).T, strict=True):
            feature, mean, spread = self.rule.features[j], training.mean[j], training.spread[j]
            ours, numeric = np.sqrt(max(square - gap**2, 0.0)), feature.kind == "number"
            if abs(gap) > spread * max(_LARGE_SHIFT, chance) > 0:
                now, then = (Rounded(v, gap) if numeric else v for v in (mean + gap, mean))
                code = "list.mean" if numeric else "list.share"
                if j == self.rule.lot_feature:
                    code = "list.blanks"  # Lots blur its mean, which is no share.
                yield abs(gap) / spread, Note(code, label=feature.label, now=now, then=then)
            elif (
                numeric
                and self.rows >= _ROWS_FOR_SPREAD
                and not spread / _SPREAD_RATIO <= ours <= spread * _SPREAD_RATIO
            ):
                yield 0.0, Note("list.spread", label=feature.label, now=ours, then=spread)


LABEL_COLUMN, ROW_COLUMN = "assigned_arm_label", "data_row"


@dataclass(frozen=True)
class AssignmentList:
    table: pd.DataFrame
    summary: Note
    warnings: list[Note]
    id_column: str | None

    def excel(self) -> bytes:
        return list_workbook(arrow_table(self.table), self.id_column)

    def preview(self, rows: int) -> pd.DataFrame:
        """The first rows as text, so that long ids keep their digits, with the arm first."""
        first = self.table.head(rows).astype(str)
        return first[sorted(first, key=lambda name: name not in (ARM_COLUMN, LABEL_COLUMN))]


def study_list(study: Prepared, rule: RuleData, hold: bool) -> AssignmentList:
    """The id, or else the row number, and the arm of each household in the study. `hold` moves the
    rule's cut-off to fit the budget."""
    frame, name = study.used_frame(), study.spec.id
    frame.attrs = {}
    cells = pa.table({ROW_COLUMN: study.rows + 1}) if name is None else arrow_table(frame[[name]])
    table, tally = _assigned([Batch(rule, cells, frame)], cells, hold)
    return AssignmentList(table, tally.summary(), [*tally.overspend(), *tally.lots()], name)


def uploaded_list(
    source: FileInput, reading: dict[str, Any], rule: RuleData, hold: bool
) -> AssignmentList:
    """Every column of a file of new households, and each one's arm."""
    file = ListFile(rule, source, reading)
    batches = gathered(file, "Download the rule, and use 'rrpolicy apply', which takes any number.")
    table, tally = _assigned(batches, pa.concat_tables(batch.cells for batch in batches), hold)
    warnings = [*tally.overspend(), *tally.lots(), *tally.differences(), *file.warnings]
    return AssignmentList(table, tally.summary(), warnings, rule.spec.id)


def _assigned(batches: Sequence[Batch], shown: pa.Table, hold: bool) -> tuple[pd.DataFrame, Tally]:
    rule = batches[0].rule
    chosen = [*map(held_cut_off(rule, batches).choose if hold else Batch.arms, batches)]
    tally, arm = Tally(rule), np.concatenate(chosen)
    for batch, part in zip(batches, chosen, strict=True):
        tally.add(batch, part)
    table = with_arms(shown, rule.arms, arm)
    labelled = rule.arms.labels != tuple(map(str, rule.arms.values))
    if labelled and LABEL_COLUMN not in table.column_names:
        table = table.append_column(LABEL_COLUMN, pa.array(rule.arms.labels).take(arm))
    return table.to_pandas(types_mapper=pd.ArrowDtype), tally
