"""A list of households, read a batch at a time, and the cut-off at which its budget holds."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from rrpolicy import capacity
from rrpolicy.arrays import Floats, Ints
from rrpolicy.errors import InputError
from rrpolicy.notes import Note
from rrpolicy.policy.allocation import ROUNDING, UpgradePath, upgrade_path
from rrpolicy.policy.decision import meets
from rrpolicy.policy.learners import PolicyTree
from rrpolicy.policy.lots import PRIME, lot_numbers
from rrpolicy.policy.rule import RuleData
from rrpolicy.progress import Progress, silent
from rrpolicy.settings.methods import Budget
from rrpolicy.settings.spec import parts_of
from rrpolicy.tables import Chunk, iter_table
from rrpolicy.tables.source import FileInput
from rrpolicy.tables.values import as_number, category_key

_BITS = 21
_BINS = 2**_BITS
ARM_COLUMN = "assigned_arm"
_MOST_ROWS, _FEATURE_CELLS = 65_536, 4_000_000


@dataclass(frozen=True)
class Batch:
    """`cells` are the rows as given, and `answers` the columns that the rule and filters read.

    `done` is the share of the list read so far.
    """

    rule: RuleData
    cells: pa.Table
    answers: pd.DataFrame
    done: float = 1.0

    @cached_property
    def x(self) -> Floats:
        return self.rule.features_of(self.answers)

    @cached_property
    def costs(self) -> Floats:
        return self.rule.decision.costs.of(self.x)

    def arms(self) -> Ints:
        return self.rule.arms_of(self.answers, self.x)


class ListFile:
    """A file that can be gone through any number of times. `options` are `read_table`'s.

    After the last batch, `warnings` tells of rows left out and doubts about the rule's columns.
    """

    def __init__(self, rule: RuleData, source: FileInput, options: Mapping[str, Any]) -> None:
        self.rule, self.source, self.options = rule, source, options
        self.warnings: list[Note] = []

    def __iter__(self) -> Iterator[Batch]:
        if not self.rule.cluster_columns:
            return self._batches()
        # A cluster's rows may lie anywhere in the file, so they are all taken at once.
        advice = "A rule for whole clusters reads it all at once. Split it between clusters."
        batches = gathered(self._batches(), advice)
        cells = pa.concat_tables(batch.cells for batch in batches)
        return iter([Batch(self.rule, cells, pd.concat(batch.answers for batch in batches))])

    def _batches(self) -> Iterator[Batch]:
        spec = self.rule.spec
        rows = min(_MOST_ROWS, _FEATURE_CELLS // max(len(self.rule.features), 1))
        named = filter(None, (spec.id, *self.rule.id_columns, *self.rule.cluster_columns))
        ids = [name for name in named if name not in self.rule.answer_columns]
        assumed: list[Note] = []
        for chunk in iter_table(self.source, chunk_rows=rows, text_columns=ids, **self.options):
            if ARM_COLUMN in chunk.cells.column_names:
                raise InputError(
                    f"The file already has a column '{ARM_COLUMN}'. Rename or remove it first."
                )
            answers, notes = _answers(self.rule, chunk)
            assumed = assumed or notes
            yield Batch(self.rule, chunk.cells, answers, chunk.done)
        undeclared = {None, *self.rule.answer_columns} - set(spec.missing_codes)
        self.warnings = assumed + [
            note
            for note in chunk.log
            if note.column in undeclared
            and (note.level == "warning" or (note.column is None and note.rows))
        ]


def tie_columns(rule: RuleData, names: Collection[str]) -> list[str]:
    """Those that name who gets one answer, or else the study's id, if the list has them."""
    level = rule.request.level
    shared = {"row": None, "cluster": rule.spec.cluster}.get(level, level)
    found = (parts_of(name, names) for name in (shared, rule.spec.id) if name)
    return next((parts for parts in found if set(parts) <= set(names)), [])


def gathered(batches: Iterable[Batch], advice: str) -> list[Batch]:
    """All of a list, if memory allows. `advice` says what to do if not."""
    kept = []
    for batch in batches:
        kept.append(batch)
        if sum(len(each.cells) for each in kept) > capacity.ROWS:
            raise InputError(f"The list has more than {capacity.ROWS:,} rows. {advice}")
    return kept


def _answers(rule: RuleData, chunk: Chunk) -> tuple[pd.DataFrame, list[Note]]:
    columns, seen = rule.answer_columns, rule.training.categories
    numeric = {f.column: f.numeric for f in rule.features}
    codes = rule.spec.missing_codes
    # Told in advance, or a first batch that happens to hold only numbers would settle the type.
    text = [
        name
        for name in columns
        if any(np.isnan(as_number(code)) for code in codes.get(name, ()))
        or name in rule.training.value_labels
        or (not numeric[name] and not all(map(_is_numeral, seen.get(name, ()))))
    ]
    answers = chunk.frame(columns, text, [name for name in text if numeric[name]])
    for name in (
        *rule.id_columns,
        *rule.cluster_columns,
        *tie_columns(rule, chunk.cells.column_names),
    ):
        if name not in answers and name in chunk.cells.column_names:
            answers[name] = chunk.frame([name])[name]
    optional = [*(f.column for f in rule.spec.filters), rule.request.group]
    for name in filter(None, optional):
        if name not in answers:
            with suppress(InputError):  # The rule can do without these.
                answers[name] = chunk.frame([name])[name]
    answers.attrs["value_labels"] = chunk.value_labels
    answers, notes = rule.in_own_codes(answers)
    for name in columns:
        answers[name] = _truth_as_in_study(answers[name], numeric[name], seen.get(name, ()))
    return answers, notes


def _is_numeral(key: str) -> bool:
    return np.isfinite(number := as_number(key)) and category_key(number) == key


def _truth_as_in_study(cells: pd.Series, numeric: bool, seen: tuple[str, ...]) -> pd.Series:
    """True and false are words in CSV, but are read as 1 and 0 from Parquet."""
    if cells.dtype.kind == "f" or not (numeric or set(seen) == {"true", "false"}):
        return cells
    truth = cells.str.lower().map({"true": True, "1": True, "false": False, "0": False})
    return truth.astype("boolean") if truth.count() == cells.count() else cells


def funds_for(rule: RuleData, rows: int) -> float | None:
    """The budget per household times the rows, but no more than a stated population's total."""
    limit, budget = rule.training.spend_limit, rule.request.budget
    if limit is not None and isinstance(budget, Budget) and budget.households:
        return min(limit * rows, budget.total)
    return None if limit is None else limit * rows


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
