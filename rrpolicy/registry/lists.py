"""A scored list in memory, for the app to show and hand out."""

from dataclasses import dataclass, field

import numpy as np
import pandas as pd
import pyarrow as pa

from rrpolicy import capacity
from rrpolicy.cache import LruCache
from rrpolicy.errors import InputError
from rrpolicy.export.spreadsheets import (
    ADDED_COLUMNS,
    ARM_COLUMN,
    EXCEL_CELLS_IN_MEMORY,
    EXCEL_ROWS,
    arrow_table,
    workbook,
)
from rrpolicy.notes import Note
from rrpolicy.policy.rule import RuleData
from rrpolicy.registry.assignment import Assignment
from rrpolicy.registry.batches import ListFrame
from rrpolicy.study.prepare import Prepared
from rrpolicy.text.audience import audience

LABEL_COLUMN, ROW_COLUMN = "assigned_arm_label", "data_row"


@dataclass(frozen=True)
class ScoredList:
    """With every column of the list, or only those `shown`."""

    assignment: Assignment
    shown: pa.Table | None = None
    _worded: LruCache = field(default_factory=lambda: LruCache(1))

    @property
    def cells(self) -> pa.Table:
        """Reasons and labels are in the audience's language."""
        return self._worded.get(audience().locale, self._cells)

    def _cells(self) -> pa.Table:
        assignment, arms = self.assignment, self.assignment.rule.arms
        if assignment.rows > capacity.ROWS:
            raise InputError(Note("list.too_long_here", most=capacity.ROWS))
        if self.shown is None:
            table = pa.concat_tables(assignment.tables())
        else:
            ((_, added),) = assignment.explained()
            table = pa.table([*self.shown, *added], [*self.shown.column_names, *ADDED_COLUMNS])
        if arms.labels == tuple(map(str, arms.values)) or LABEL_COLUMN in table.column_names:
            return table
        labels = pa.array([*map(str, arms.labels)])
        return table.append_column(LABEL_COLUMN, labels.take(assignment.arm))

    @property
    def table(self) -> pd.DataFrame:
        return self.cells.to_pandas(types_mapper=pd.ArrowDtype, ignore_metadata=True)

    def excel(self) -> bytes:
        return workbook(self.cells, self.assignment.source.untyped)

    def preview(self, rows: int) -> pd.DataFrame:
        """The first rows as text, so that long ids keep their digits, with what was added first."""
        first = self.table.head(rows).astype(str).fillna("")
        added = [name for name in (ARM_COLUMN, LABEL_COLUMN, *ADDED_COLUMNS) if name in first]
        return first[[*dict.fromkeys([*added, *first])]]


def fits_excel(rows: int, columns: int) -> bool:
    """For a list of this size, once scored, in a workbook that is built in memory."""
    return rows <= EXCEL_ROWS and rows * (columns + len(ADDED_COLUMNS)) <= EXCEL_CELLS_IN_MEMORY


def is_sample(study: Prepared, rule: RuleData) -> bool:
    """Whether the limits are for a population that the study's rows only stand for."""
    planned = rule.limits.households not in (None, len(study.arm))
    return rule.limits.binding and (planned or bool(np.ptp(study.weight)))


def study_list(study: Prepared, rule: RuleData) -> ScoredList:
    """Of the study's rows, with only their id or else their row number. A sample cannot claim the
    whole budget, so it keeps the study's cut-off."""
    rule = rule.one_at_a_time() if is_sample(study, rule) else rule
    frame, name = study.used_frame(), study.spec.id
    assignment = Assignment(rule, ListFrame(frame), reviewed=True)
    cells = pa.table({ROW_COLUMN: study.rows + 1}) if name is None else arrow_table(frame[[name]])
    return ScoredList(assignment, cells)
