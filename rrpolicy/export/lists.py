"""A rule applied to a list, a batch at a time: its cut-off, its arms, and doubts on the rows."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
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
from rrpolicy.export.spreadsheets import ARM_COLUMN, arrow_table, with_arms, workbook
from rrpolicy.notes import Note, Rounded
from rrpolicy.policy.allocation import ROUNDING, UpgradePath, upgrade_path
from rrpolicy.policy.decision import meets
from rrpolicy.policy.learners import PolicyTree
from rrpolicy.policy.lots import PRIME, lot_numbers
from rrpolicy.policy.rule import RuleData
from rrpolicy.policy.surprises import Surprises
from rrpolicy.progress import Progress, silent
from rrpolicy.settings.methods import Budget
from rrpolicy.settings.spec import parts_of
from rrpolicy.study.prepare import Prepared
from rrpolicy.tables import Chunk, iter_table
from rrpolicy.tables.source import FileInput
from rrpolicy.tables.values import as_number, category_key
from rrpolicy.text.wording import Wording

_BITS = 21
_BINS = 2**_BITS
_MOST_ROWS, _FEATURE_CELLS = 65_536, 4_000_000
_CHANGED_CELLS = ("impossible_cells", "impossible_times", "lost_letters", "repeated_name")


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
        self.untyped: set[str] = set()  # Filled as the file is read. See `Stored.untyped`.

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
        surprises = Surprises(self.rule)
        for chunk in iter_table(self.source, chunk_rows=rows, text_columns=ids, **self.options):
            if ARM_COLUMN in chunk.cells.column_names:
                raise InputError(
                    f"The file already has a column '{ARM_COLUMN}'. Rename or remove it first."
                )
            self.untyped.update(name for name in chunk.untyped if name not in ids)
            answers, notes = _answers(self.rule, chunk)
            assumed = assumed or notes
            surprises.add(answers)
            yield Batch(self.rule, chunk.cells, answers, chunk.done)
        used = {None, *self.rule.columns}
        self.warnings = [*assumed, *surprises.notes()] + [
            note
            for note in chunk.log
            if note.code in _CHANGED_CELLS
            or (note.column in used and note.level == "warning")
            or (note.column is None and note.rows)
        ]

    def doubts(self, tally: "Tally", reviewed: bool) -> list[Note]:
        """Every warning, unless arms may be wrong for one that the user has not `reviewed`."""
        notes = [*self.warnings, *tally.lots(), *tally.differences()]
        used = [note for note in notes if note.column in (None, *self.rule.columns)]
        grave = [note for note in used if note.is_grave or note.code == "first_of_name"]
        if grave and not reviewed:
            raise InputError(Wording(self.rule.spec.unit)([*grave, Note("list.withheld")]))
        return notes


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
    codes = {coding.column: coding.missing for coding in rule.codings}
    # Told in advance, or a first batch that happens to hold only numbers would settle the type.
    text = [
        name
        for name in columns
        if any(np.isnan(as_number(code)) for code in codes.get(name, ()))
        or name in rule.training.value_labels
        or (not numeric[name] and not all(map(_is_numeral, seen.get(name, ()))))
    ]
    answers = chunk.frame(columns, text, [name for name in text if numeric[name]])
    names = chunk.cells.column_names
    for name in (*rule.id_columns, *rule.cluster_columns, *tie_columns(rule, names)):
        if name not in answers and name in names:
            answers[name] = chunk.frame([name])[name]
    optional = [*(f.column for f in rule.spec.filters), rule.request.group]
    for name in filter(None, optional):
        if name not in answers:
            with suppress(InputError):  # The rule can do without these.
                answers[name] = chunk.frame([name])[name]
    answers.attrs["value_labels"] = chunk.value_labels
    return rule.in_own_codes(answers)


def _is_numeral(key: str) -> bool:
    return np.isfinite(number := as_number(key)) and category_key(number) == key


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
        self._without_id: Counter[str] = Counter()
        self._failing: Counter[str] = Counter()
        self._unchecked: dict[str, None] = {}

    @property
    def rows(self) -> int:
        return int(self.counts.sum())

    def add(self, batch: Batch, arm: Ints) -> None:
        rule, training = self.rule, self.rule.training
        self.counts += np.bincount(arm, minlength=len(self.counts))
        self.spend += float(batch.costs[np.arange(len(arm)), arm].sum())
        for i, j in enumerate(self.used):
            gap = batch.x[:, j] - training.mean[j]
            self._sums[:, i] += gap.sum(), gap @ gap
        for note in rule.doubts_on_lots(batch.answers, batch.x):
            self._without_id[note.code] += note.rows
        for test in rule.spec.filters:
            codes = rule.spec.missing_codes.get(test.column, ())
            try:
                kept = test.keeps(batch.answers[test.column], codes)
                self._failing[str(test)] += int((~kept).sum())
            except (KeyError, InputError):
                self._unchecked[str(test)] = None

    def summary(self) -> Note:
        arms = [
            Note("list.arm", arm=label, count=count, share=count / self.rows)
            for label, count in zip(self.rule.arms.labels, self.counts, strict=True)
            if count
        ]
        code = "list.gives_for" if isinstance(self.rule.request.budget, Budget) else "list.gives"
        funds = funds_for(self.rule, self.rows) or 0.0
        return Note(code, size=self.rows, arms=arms, spend=self.spend, funds=funds)

    def overspend(self) -> list[Note]:
        funds = funds_for(self.rule, self.rows)
        if funds is None or self.spend <= funds * (1 + 1e-9):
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
        yield from (Note("list.filtered", filter=f, rows=n) for f, n in self._failing.items() if n)
        yield from (Note("list.unchecked", filter=test) for test in self._unchecked)
        if shifts := [note for _, note in sorted(self._shifts(), key=lambda pair: -pair[0])]:
            if len(shifts) > _MOST_NAMED:
                shifts[_MOST_NAMED:] = [Note("list.more", count=len(shifts) - _MOST_NAMED)]
            yield Note("list.unlike", shifts=shifts)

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
    warnings = [*tally.overspend(), *file.doubts(tally, reviewed)]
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
