"""Give each column its type, and log what that changed."""

from collections.abc import Mapping
from typing import TypeAlias

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from rrpolicy import limits
from rrpolicy.arrays import Floats
from rrpolicy.notes import Level
from rrpolicy.tables.decimal_mark import DecimalClues
from rrpolicy.tables.log import Log
from rrpolicy.tables.numerals import flags
from rrpolicy.tables.source import ReadOptions
from rrpolicy.tables.text_column import TextColumn
from rrpolicy.tables.values import as_typed
from rrpolicy.tables.words import word_scale

Column: TypeAlias = Floats | pd.Series | pa.ChunkedArray
"""Numbers or text that are settled, or text that is still to be looked at."""

_TOTALS = ("total", "totals", "subtotal", "sub-total", "grand total")


def build_frame(
    columns: Mapping[str, Column],
    options: ReadOptions,
    log: Log,
    clues: DecimalClues | None = None,
) -> pd.DataFrame:
    """Type every column. `clues` has what those already read as numbers have shown."""
    texts = {
        name: TextColumn(name, column, options.decimal)
        for name, column in columns.items()
        if isinstance(column, pa.ChunkedArray)
    }
    numeric = {n for n, text in texts.items() if n not in options.text_columns and text.numeric}
    clues = clues or DecimalClues(options.decimal, ".")
    for name in numeric:
        clues.learn(texts[name])
    if "," in clues.proved:
        if "." in clues.proved:
            log.warn("both_decimal_marks")
        else:
            log.add("decimal_commas")

    typed: dict[str, Floats | pd.Series] = {}
    for name, column in columns.items():
        if isinstance(column, pd.Series):
            typed[name] = column
        elif name in options.text_columns:
            text = texts.get(name)
            typed[name] = text.as_text(text.empty) if text else numbers_as_text(column)
        elif name in numeric:
            typed[name] = tidy_numbers(_numbers(texts[name], clues, log))
        elif name in texts:
            typed[name] = _text(texts[name], clues, log)
        else:
            typed[name] = tidy_numbers(column)
    return pd.DataFrame(typed, copy=False)


def tidy_numbers(values: Floats) -> Floats:
    """int64 where every value is a whole number that a float holds exactly, else float64."""
    for part in (values[:100], values):
        if not ((np.abs(part) <= 2**53) & (part == np.rint(part))).all():
            return as_typed(values)
    return values.astype(np.int64)


def numbers_as_text(values: Floats) -> pd.Series:
    """Numbers as they would be typed: 7 rather than 7.0."""
    values = as_typed(values)
    whole = (np.abs(values) < 2**63) & (values == np.rint(values))
    integers = pa.array(np.where(whole, values, 0).astype(np.int64)).cast(pa.string())
    others = pa.array(values, from_pandas=True).cast(pa.string())
    return pd.Series(pc.if_else(whole, integers, others), dtype="str")


def note_missing(log: Log, name: str, words: list[str], rows: int) -> None:
    if rows:
        log.add("missing_words", column=name, words=words, rows=rows)


def note_retyped(frame: pd.DataFrame, stored_as_text: list[str], log: Log) -> None:
    for name in stored_as_text:
        if frame[name].dtype != "str" and (rows := frame[name].count()):
            log.add("numbers_as_text", column=name, rows=rows)


def _numbers(column: TextColumn, clues: DecimalClues, log: Log) -> Floats:
    name, readings = column.name, column.readings
    values = column.as_numbers(clues.mark_for(column))
    worded = column.no_number & ~column.empty
    note_missing(log, name, column.examples(worded), column.counts[worded].sum())
    column.note_dashes(log)
    clues.note_doubts(column, log)
    changed = column.formatted(clues.mark_for(column)) & ~column.zero_dashes
    if rows := column.counts[changed].sum():
        value = values[np.argmax(column.codes == np.argmax(changed))]
        mixed = readings.units == ["%"] and (readings.valid & ~readings.has_unit).any()
        code = "mixed_percentages" if mixed else "formatted_numbers"
        level: Level = "warning" if mixed or len(readings.marks) > 1 else "info"
        log.add(code, level, column=name, text=column.examples(changed)[0], value=value, rows=rows)
    return values


def _text(column: TextColumn, clues: DecimalClues, log: Log) -> pd.Series:
    name = column.name
    na = flags(pc.equal(column.trimmed, "NA"))
    missing = column.missing_text(keep_na=bool(na.any()) and column.na_is_a_name())
    worded = missing & ~column.empty
    note_missing(log, name, column.examples(worded), column.counts[worded].sum())
    if rows := column.counts[na & ~missing].sum():
        log.add("na_is_a_name", column=name, rows=rows)

    if rows := column.counts[column.among(_TOTALS)].sum():
        log.warn("subtotals", column=name, rows=rows)

    series = column.as_text(missing)
    numbers, words = column.counts[column.readings.valid].sum(), column.counts[column.words].sum()
    if column.like_ids:
        log.add("digits_as_text", column=name, rows=numbers)
    elif column.lists:
        log.add("ticked_lists", "info" if words else "warning", column=name, cells=column.lists[:3])
    elif found := column.written_codes[:3]:
        log.add("written_codes", "info" if words else "warning", column=name, cells=found)
    elif not words and len(column.readings.units) > 1:
        log.warn("mixed_units", column=name, marks=column.readings.units, rows=numbers)
    elif numbers and words:
        found = column.examples(column.words)
        if word_scale(series):
            log.add("open_ended_counts", column=name, words=found, rows=words)
        elif numbers >= words:
            mark = clues.mark_for(column)
            # A few values, such as $20 and $40, are as likely to be the names of arms or bands.
            if column.readings.valid.sum() > limits.ARMS:
                series = column.as_plain_amounts(missing, mark)
                column.note_dashes(log)
                clues.note_doubts(column, log)
            log.warn("words_among_numbers", column=name, words=found, rows=words)
    return series
