"""A list, in a DataFrame or a file, read a batch at a time as the answers that a rule needs."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import reduce
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from rrpolicy import capacity
from rrpolicy.arrays import Floats, Ints
from rrpolicy.cache import cached_property
from rrpolicy.errors import InputError
from rrpolicy.export.spreadsheets import ADDED_COLUMNS, check_excel_size
from rrpolicy.notes import Note
from rrpolicy.policy.lots import content_keys, has_id, id_text, lots_of_ids, lots_of_keys, text_keys
from rrpolicy.policy.rule import RuleData, checked_frame
from rrpolicy.registry.matching import in_study_words, list_columns
from rrpolicy.registry.suggestions import suggested_columns
from rrpolicy.settings.spec import joined_parts
from rrpolicy.study.selection import attribute, column_of
from rrpolicy.study.split import scramble
from rrpolicy.tables import Chunk, iter_table
from rrpolicy.tables.log import stored_notes
from rrpolicy.tables.source import FileInput
from rrpolicy.tables.values import as_number, category_key, without_attrs

_MOST_ROWS, _FEATURE_CELLS = 65_536, 4_000_000
_CHANGED_CELLS = ("impossible_cells", "impossible_times", "lost_letters", "repeated_name")


@dataclass(frozen=True)
class Batch:
    """`cells` are the rows as they are. `given` has the columns that the rule and its filters read,
    by the study's names, and `names` the list's own for them. `done` is the share read so far."""

    rule: RuleData
    cells: pa.Table | pd.DataFrame
    given: pd.DataFrame
    names: Mapping[str, str]
    done: float = 1.0

    @cached_property
    def recoded(self) -> tuple[pd.DataFrame, list[Note]]:
        return self.rule.in_own_codes(in_study_words(self.given, self.rule.matching))

    @property
    def answers(self) -> pd.DataFrame:
        """In the study's own codes."""
        return self.recoded[0]

    @cached_property
    def x(self) -> Floats:
        lots = None if self.rule.lot_feature is None else self.lots
        return self.rule.features_of(self.answers, lots)

    @property
    def has_id(self) -> bool:
        return has_id(self.given, self.rule.id_columns)

    @cached_property
    def lots(self) -> Ints:
        if self.has_id:
            return lots_of_ids([self._ids[name] for name in self.rule.id_columns])
        return lots_of_keys(self.content_keys)

    @cached_property
    def content_keys(self) -> Ints:
        cells = self.cells
        is_file = isinstance(cells, pa.Table)
        return content_keys(cells.to_pandas(ignore_metadata=True) if is_file else cells)

    @property
    def id_keys(self) -> Ints:
        """A 64-bit hash (n,) of the `unique_columns`, or 0 where one is blank."""
        texts = [self._ids[name] for name in self.rule.limits.unique_columns]
        return np.where(np.any([text == "" for text in texts], axis=0), np.uint64(0), _keys(texts))

    def cluster_keys(self, columns: Iterable[str]) -> Ints:
        """Clusters go by their exact text."""
        return _keys(column_of(self.given, name).astype("str").fillna("") for name in columns)

    @cached_property
    def _ids(self) -> dict[str, pd.Series]:
        named = (name for name in _id_columns(self.rule) if name in self.given.columns)
        return {name: id_text(column_of(self.given, name)) for name in named}


def _keys(texts: Iterable[pd.Series]) -> Ints:
    return reduce(lambda first, second: scramble(first) ^ second, map(text_keys, texts))


class ListFrame:
    def __init__(self, frame: pd.DataFrame) -> None:
        self.frame = checked_frame(frame)
        self.untyped: Collection[str] = ()

    def glance(self) -> pd.DataFrame:
        return self.frame

    def batches(self, rule: RuleData) -> Iterator[Batch]:
        names, bare = _found(rule, self.frame.columns, self), without_attrs(self.frame)
        columns = {name: column_of(bare, own).array for name, own in names.items()}
        given, labels = pd.DataFrame(columns, bare.index), attribute(self.frame, "value_labels")
        given.attrs["value_labels"] = {n: labels[own] for n, own in names.items() if own in labels}
        yield Batch(rule, bare, given, names)

    def doubts(self, columns: Collection[str]) -> list[Note]:
        """What the reader made of these columns."""
        read = stored_notes(self.frame.attrs.get("log"))
        return [note for note in read if note.is_grave and note.column in columns]


class ListFile:
    """A file that can be gone through any number of times. `options` are `read_table`'s. One
    that is `for_excel` is refused as soon as it outgrows a sheet."""

    def __init__(
        self, source: FileInput, options: Mapping[str, Any], for_excel: bool = False
    ) -> None:
        self.for_excel = for_excel
        self.source, self.options, self._log = source, options, list[Note]()
        self.untyped: set[str] = set()  # Filled as the file is read. See `Stored.untyped`.

    def glance(self) -> pd.DataFrame:
        """The first rows, without any column that cannot be read."""
        return self._first[0]

    @property
    def unpacked_bytes(self) -> float:
        """Of all its cells, judged by the first rows."""
        return self._first[1]

    @cached_property
    def _first(self) -> tuple[pd.DataFrame, float]:
        chunk, columns = next(iter_table(self.source, chunk_rows=_MOST_ROWS, **self.options)), {}
        for name in chunk.cells.column_names:
            columns[name] = pd.Series(np.nan, range(len(chunk.cells)))
            with suppress(InputError):
                columns[name] = without_attrs(chunk.frame([name]))[name]
        frame = pd.DataFrame(columns)
        frame.attrs = {"labels": chunk.labels, "value_labels": chunk.value_labels}
        return frame, chunk.cells.nbytes / chunk.done

    def batches(self, rule: RuleData) -> Iterator[Batch]:
        names = _found(rule, self.glance().columns, self)
        if taken := [name for name in ADDED_COLUMNS if name in self.glance().columns]:
            raise InputError(Note("list.column_taken", name=taken[0]))
        ids = [names[n] for n in _id_columns(rule) if n in names and n not in rule.answer_columns]
        rows = min(_MOST_ROWS, _FEATURE_CELLS // max(len(rule.features), 1))
        for chunk in iter_table(self.source, chunk_rows=rows, text_columns=ids, **self.options):
            if self.for_excel:
                size, width = chunk.cells.shape
                check_excel_size(chunk.first_row + size, width + len(ADDED_COLUMNS))
            self.untyped.update(name for name in chunk.untyped if name not in ids)
            yield Batch(rule, chunk.cells, _given(rule, chunk, names), names, chunk.done)
        self._log = chunk.log

    def doubts(self, columns: Collection[str]) -> list[Note]:
        """Rows that were left out, and doubts about these columns, once the file has been read."""
        found = []
        for note in self._log:
            read = note.column is None or note.column in columns
            doubted, left_out = note.level == "warning" and read, note.column is None and note.rows
            if doubted or left_out or note.code in _CHANGED_CELLS:
                # A study may well mean the first, its baseline. Nothing tells which a list means.
                grave = doubted and (note.is_grave or note.code == "first_of_name")
                found.append(Note(note.code, "warning", **note.values | {"grave": grave}))
        return found


ListSource = ListFrame | ListFile


def _id_columns(rule: RuleData) -> list[str]:
    own = joined_parts(rule.spec.id)
    named = (*rule.id_columns, *rule.cluster_columns, *rule.limits.unique_columns, *own)
    return [*dict.fromkeys(named)]


def _found(rule: RuleData, names: Collection[Any], source: ListSource) -> dict[str, str]:
    """The list's name for each column that is read. It can do without an id and the filters'."""
    needed = [*dict.fromkeys([*rule.answer_columns, *rule.together_columns])]
    wanted = [*needed, *_id_columns(rule), *(test.column for test in rule.spec.filters)]
    found = list_columns(rule, names, wanted)
    needed += [name for name in wanted if name in rule.matching.columns and name not in needed]
    if not (absent := [name for name in needed if name not in found]):
        return found
    likely = suggested_columns(rule, source.glance())
    hints = [Note("match.likely", name=n, own=likely[n]) for n in absent if likely.get(n, n) != n]
    lacks = Note("match.absent", absent=rule.matching.names(absent), columns=[*names])
    raise InputError(lacks, *hints, Note("match.how"))


def gathered(batches: Iterable[Batch]) -> list[Batch]:
    """All of a list, if memory allows."""
    kept = []
    for batch in batches:
        kept.append(batch)
        if len(kept) > 1 and sum(len(each.cells) for each in kept) > capacity.ROWS:
            raise InputError(Note("list.too_long_whole", most=capacity.ROWS))
    return kept


def _given(rule: RuleData, chunk: Chunk, names: Mapping[str, str]) -> pd.DataFrame:
    columns, seen = rule.answer_columns, rule.training.categories
    numeric = {f.column: f.numeric for f in rule.features}
    codes = {coding.column: coding.missing for coding in rule.codings}
    # Told in advance, or a first batch that happens to hold only numbers would settle the type.
    text = [
        name
        for name in columns
        if any(np.isnan(as_number(code)) for code in codes.get(name, ()))
        or name in rule.training.value_labels
        or name in rule.matching.answers
        or (not numeric[name] and not all(map(_is_numeral, seen.get(name, ()))))
    ]
    amounts = [name for name in text if numeric[name] and name not in rule.matching.answers]
    given = chunk.frame(*([names[name] for name in each] for each in (columns, text, amounts)))
    given = without_attrs(given).set_axis(columns, axis=1)
    for name in (name for name in names if name not in columns):
        try:
            given[name] = without_attrs(chunk.frame([names[name]]))[names[name]]
        except InputError:
            if name in _id_columns(rule):
                raise
    labels = chunk.value_labels
    given.attrs["value_labels"] = {n: labels[own] for n, own in names.items() if own in labels}
    return given


def _is_numeral(key: str) -> bool:
    return np.isfinite(number := as_number(key)) and category_key(number) == key
