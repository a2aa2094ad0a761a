"""Lay the user's names for columns and answers beside the file's labels, for showing only."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import replace

import pandas as pd

from rrpolicy.errors import InputError, nearest, require
from rrpolicy.notes import Note
from rrpolicy.settings.spec import StudySpec
from rrpolicy.study.selection import attribute, column_of, value_labels_of
from rrpolicy.tables.values import categories, category_key, keys_in


def put_names(table: pd.DataFrame, given: pd.DataFrame, spec: StudySpec) -> StudySpec:
    """On `table`, in place. `given` is the same before any reshaping, with every answer.

    The settings come back with answers by category key, and only those that `table` has.
    """
    require([*spec.labels, *spec.value_labels], {**dict.fromkeys(given), **dict.fromkeys(table)})
    by_key = {
        column: _by_key(given if column in given else table, column, names)
        for column, names in spec.value_labels.items()
    }
    for new, old in attribute(table, "baseline_of").items():
        by_key[new] = by_key.get(old, {}) | by_key.get(new, {})
    answers = {}
    for column in (column for column in table if by_key.get(column)):
        known = _answers(table, column)
        answers[column] = {key: name for key, name in by_key[column].items() if key in known}
    labels = {column: name for column, name in spec.labels.items() if column in table}
    # A table that comes from another study leaves that study's names behind.
    for key, names in (("names", labels), ("answer_names", answers)):
        table.attrs.pop(key, None)
        if names:
            table.attrs[key] = names
    return replace(spec, labels=labels, value_labels=answers)


def _answers(frame: pd.DataFrame, column: str) -> dict[str, str]:
    """The file's words for each category key."""
    keys = categories(column_of(frame, column))[1]
    return dict(zip(keys, keys, strict=True)) | value_labels_of(frame, column)


def _by_key(frame: pd.DataFrame, column: str, names: Mapping[str, str]) -> dict[str, str]:
    """A stored value goes before a label. No name is left to stand for two answers."""
    known, cells = _answers(frame, column), column_of(frame, column)
    found: dict[str, str] = {}
    for value, name in names.items():
        keys = [value] if value in known else [*keys_in(cells, [value]) & known.keys()]
        keys = keys or [key for key in known if category_key(known[key]) == category_key(value)]
        if not keys:
            unknown = Note("no_such.answer", column=column, name=value)
            raise InputError(unknown, nearest(value, [*known.values()]))
        found |= dict.fromkeys(keys, name)
    uses = Counter(map(category_key, (known | found).values()))
    return {k: n if uses[category_key(n)] == 1 else f"{n} ({k})" for k, n in found.items()}
