"""The arms of a whole list, by the rule's own cut-off or by one that holds its budget."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from rrpolicy.arrays import Ints
from rrpolicy.errors import InputError
from rrpolicy.export.batches import Batch, ListFile, gathered, tie_columns
from rrpolicy.export.spreadsheets import ARM_COLUMN, arrow_table, with_arms, workbook
from rrpolicy.export.tally import Tally, funds_for
from rrpolicy.notes import Note
from rrpolicy.policy.allocation import ROUNDING, UpgradePath, upgrade_path
from rrpolicy.policy.decision import meets
from rrpolicy.policy.learners import PolicyTree
from rrpolicy.policy.lots import PRIME, lot_numbers
from rrpolicy.policy.rule import RuleData
from rrpolicy.progress import Progress, silent
from rrpolicy.study.prepare import Prepared
from rrpolicy.tables.source import FileInput

LABEL_COLUMN, ROW_COLUMN = "assigned_arm_label", "data_row"
_BITS = 21
_BINS = 2**_BITS


def cannot_hold(rule: RuleData) -> str | None:
    """Why this rule's cut-off cannot be moved, if it cannot."""
    if rule.training.spend_limit is None:
        return "This rule has no budget to hold. Learn it with one, or apply it as it is."
    if rule.request.constrains_groups:
        return (
            "This rule holds groups to set rates, which moving its cut-off would break. "
            "Apply it as it is, or learn it again without the group limits."
        )
    return None


@dataclass(frozen=True)
class CutOff:
    """Every step with a key of at least `lowest` is bought."""

    lowest: int

    def choose(self, batch: Batch) -> Ints:
        path, key = _steps(batch)
        return path.arms(np.flatnonzero(key >= self.lowest), np.zeros(len(batch.cells), dtype=int))


def held_cut_off(rule: RuleData, batches: Iterable[Batch], progress: Progress = silent) -> CutOff:
    """The lowest cut-off within the budget. `batches` is gone through up to three times.

    Each step that a row could take to a dearer arm gets a 63-bit key: its gain per cost, then a lot
    number. Steps are bought from the highest key down. Each pass totals the costs by the next 21
    bits of the key, so memory does not grow with the list.
    """
    if why := cannot_hold(rule):
        raise InputError(why)
    prefix, spent = 0, 0.0
    for number, shift in enumerate((2 * _BITS, _BITS, 0), 1):
        cost, count, rows = np.zeros(_BINS), np.zeros(_BINS, dtype=np.int64), 0
        for batch in batches:
            path, key = _steps(batch)
            inside = key >> shift >> _BITS == prefix
            bins = (key[inside] >> shift) % _BINS
            np.add.at(cost, bins, path.cost[inside])
            np.add.at(count, bins, 1)
            rows += len(batch.cells)
            progress(batch.done, f"Finding the cut-off (pass {number} of at most 3)")
        from_top = spent + np.cumsum(cost[::-1])
        funds = (funds_for(rule, rows) or 0.0) * (1 + ROUNDING)
        afforded = int(np.searchsorted(from_top, funds, side="right"))
        if afforded == _BINS:
            return CutOff(prefix << _BITS << shift)
        spent = float(from_top[afforded - 1]) if afforded else spent
        prefix = prefix * _BINS + (last := _BINS - 1 - afforded)
        if count[last] == 1:
            break
    return CutOff((prefix + 1) << shift)


def _steps(batch: Batch) -> tuple[UpgradePath, Ints]:
    decision = batch.rule.decision
    if isinstance(decision.model, PolicyTree):
        # A tree does not rank the households that it chooses, so they all tie.
        gains = decision.net_points(batch.x) * np.where(batch.costs > 0, batch.costs, 1.0)
        gains[:, 0] = 0
        entered = decision.entries(batch.x)
        for position, draw in enumerate(decision.draws):
            # Those who would draw lots come after all others.
            rows = entered == position
            sure = gains[rows].max(axis=1)
            gains[rows, draw.arm] = sure + (batch.costs[rows, draw.arm] - sure) / 2
    else:
        gains = decision.costs.pool(decision.model.points(batch.x).astype(float), batch.x)
    gains *= meets(decision.eligible, batch.x)[:, None]
    path = upgrade_path(gains, batch.costs, np.zeros(len(gains)))
    ratio = np.where(path.cost > 0, np.minimum(path.ratio, 1e38), np.inf)
    # The bits of positive floats sort as the floats do.
    rank = ratio.astype(np.float32).view(np.int32).astype(np.int64)
    return path, rank << 32 | _priority(batch)[path.row]


def _priority(batch: Batch) -> Ints:
    """32 bits (n,) that order rows with equal gains, highest first."""
    rule = batch.rule
    if rule.decision.draws:
        # The rule's own order, so that moving the cut-off only adds winners or takes some away.
        return PRIME - rule.decision.draws[0].places(lot_numbers(batch.answers, rule.id_columns))
    named = rule.cluster_columns or tie_columns(rule, [*batch.answers])
    return PRIME - 1 - lot_numbers(batch.answers, named)


@dataclass(frozen=True)
class AssignmentList:
    cells: pa.Table
    summary: Note
    warnings: list[Note]
    untyped: Collection[str] = ()

    @cached_property
    def table(self) -> pd.DataFrame:
        return self.cells.to_pandas(types_mapper=pd.ArrowDtype, ignore_metadata=True)

    def excel(self) -> bytes:
        return workbook(self.cells, self.untyped)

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
    return AssignmentList(table, tally.summary(), [*tally.overspend(), *tally.lots()])


def uploaded_list(
    source: FileInput, reading: dict[str, Any], rule: RuleData, hold: bool, reviewed: bool = False
) -> AssignmentList:
    """Every column of a file of new households, and each one's arm."""
    file = ListFile(rule, source, reading)
    batches = gathered(file, "Download the rule, and use 'rrpolicy apply', which takes any number.")
    table, tally = _assigned(batches, pa.concat_tables(batch.cells for batch in batches), hold)
    warnings = [*tally.overspend(), *tally.doubts(file, reviewed)]
    return AssignmentList(table, tally.summary(), warnings, file.untyped)


def _assigned(batches: Sequence[Batch], shown: pa.Table, hold: bool) -> tuple[pa.Table, Tally]:
    rule = batches[0].rule
    chosen = [*map(held_cut_off(rule, batches).choose if hold else Batch.arms, batches)]
    tally, arm = Tally(rule), np.concatenate(chosen)
    for batch, part in zip(batches, chosen, strict=True):
        tally.add(batch, part)
    table = with_arms(shown, rule.arms, arm)
    labelled = rule.arms.labels != tuple(map(str, rule.arms.values))
    if labelled and LABEL_COLUMN not in table.column_names:
        table = table.append_column(LABEL_COLUMN, pa.array(rule.arms.labels).take(arm))
    return table, tally
