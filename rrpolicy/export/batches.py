"""A list of households, read a batch at a time in the way that a rule expects its answers."""

from collections.abc import Iterable, Iterator, Mapping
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
from rrpolicy.policy.rule import RuleData
from rrpolicy.settings.spec import parts_of
from rrpolicy.tables import Chunk, iter_table
from rrpolicy.tables.source import FileInput
from rrpolicy.tables.values import as_number, category_key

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


def id_columns_in(rule: RuleData, cells: pa.Table) -> list[str]:
    """Those of the study's id, if the list has them."""
    parts = parts_of(rule.spec.id, cells.column_names) if rule.spec.id else []
    return parts if set(parts) <= set(cells.column_names) else []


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
    for name in (*rule.id_columns, *rule.cluster_columns, *id_columns_in(rule, chunk.cells)):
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
