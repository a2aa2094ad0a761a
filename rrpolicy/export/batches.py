"""A list, read a batch at a time as the answers that a rule needs."""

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
from rrpolicy.export.spreadsheets import ARM_COLUMN
from rrpolicy.notes import Note
from rrpolicy.policy.rule import RuleData
from rrpolicy.policy.surprises import Surprises
from rrpolicy.settings.spec import parts_of
from rrpolicy.tables import Chunk, iter_table
from rrpolicy.tables.source import FileInput
from rrpolicy.tables.values import as_number, category_key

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
        self.warnings = [*assumed, *surprises.notes(), *self._bearing_on_rule(chunk.log)]

    def _bearing_on_rule(self, log: list[Note]) -> Iterator[Note]:
        used = {None, *self.rule.columns}
        for note in log:
            doubted = note.level == "warning" and note.column in used
            left_out = note.column is None and note.rows
            if doubted and note.code == "first_of_name":
                # A study may well mean the first, its baseline. Nothing tells which a list means.
                yield Note(note.code, note.level, **note.values, grave=True)
            elif doubted or left_out or note.code in _CHANGED_CELLS:
                yield note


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
