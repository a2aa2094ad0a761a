"""Zeros that stand for rows which the survey did not reach."""

from collections.abc import Callable, Iterator, Mapping
from functools import reduce

import numpy as np
import pandas as pd

from rrpolicy.arrays import Bools, Floats
from rrpolicy.notes import Note
from rrpolicy.settings.spec import Filter, StudySpec
from rrpolicy.study.discovery import names
from rrpolicy.study.discovery.columns import Profile, profile_columns
from rrpolicy.study.selection import column_of, value_labels_of
from rrpolicy.tables import values

_FEWEST_ROWS, _MOST_ANSWERS = 5, 8
# Leaves room for a few slips of the interviewer's.
_NEARLY_ALL = 0.95
_BY_CHANCE = 1e-4
# Few surveys lose more, so beyond it the user is asked.
_MOST_LOST = 0.3


def blank_lost(frame: pd.DataFrame, spec: StudySpec) -> list[Note]:
    """Make the outcomes of lost rows missing, in place: those of `lost`, and any that a record of
    the interview shows beyond doubt."""
    notes = []
    for test in spec.lost or ():
        if rows := _blank(frame, spec, test):
            notes.append(Note("zeros.declared", column=test.column, rows=rows))
        else:
            notes.append(
                Note("zeros.none", "warning", column=test.column, grave=bool(test.named()))
            )
    columns = profile_columns(frame, missing_codes=spec.missing_codes)
    found = _not_surveyed(columns, spec, _records_interview, _MOST_LOST)
    # A yes or no may be zero for want of another kind of interview, such as one for a job.
    if found and any(columns[name].is_amount for name in spec.outcomes):
        rows = _blank(frame, spec, found)
        notes.append(Note("zeros.lost", "warning", record=found.column, rows=rows))
    return notes


def _blank(frame: pd.DataFrame, spec: StudySpec, test: Filter) -> int:
    coded = test.with_codes(value_labels_of(frame, test.column))
    lost = coded.keeps(column_of(frame, test.column), spec.missing_codes.get(test.column, ()))
    for name in spec.outcomes:
        frame[name] = column_of(frame, name).mask(lost)
    return int(lost.sum())


def unlikely_zeros(columns: Mapping[str, Profile], spec: StudySpec) -> Iterator[Note]:
    if spec.lost == () or not (outcomes := _numbers(columns, spec)):
        return
    _, zeros = _zero_rows(outcomes)
    if test := _not_surveyed(columns, spec, _may_record_interview):
        code = "zeros.marked"
    elif amount := _never_none(columns, spec, zeros):
        code, test = "zeros.unlikely", Filter(amount.name, "==", 0)
    else:
        return
    fix = {"fix": {"lost": (*(spec.lost or ()), test)}, "action": Note("fix.lost")}
    yield Note(code, "warning", column=test.column, rows=zeros.sum(), grave=True, **fix)


def _numbers(columns: Mapping[str, Profile], spec: StudySpec) -> dict[Profile, Floats]:
    outcomes = (columns[name] for name in spec.outcomes)
    return {column: values.floats_of(column.values) for column in outcomes if column.numeric}


def _zero_rows(outcomes: Mapping[Profile, Floats]) -> tuple[Bools, Bools]:
    """The rows with no outcome other than zero, and those of them that are not wholly blank."""
    empty = reduce(np.logical_and, (~(np.abs(cells) > 0) for cells in outcomes.values()))
    return empty, empty & reduce(np.logical_or, (cells == 0 for cells in outcomes.values()))


def _not_surveyed(
    columns: Mapping[str, Profile],
    spec: StudySpec,
    is_record: Callable[[Profile], bool],
    most: float = 1.0,
) -> Filter | None:
    """A test on a record of the fieldwork, which picks out rows that have only zeros. They are at
    `most` this share of all."""
    if spec.lost == () or not (outcomes := _numbers(columns, spec)):
        return None
    empty, zeros = _zero_rows(outcomes)

    def explains(rows: Bools) -> bool:
        filled = (rows & zeros).sum()
        if filled < _FEWEST_ROWS or empty[rows].mean() < _NEARLY_ALL or rows.mean() > most:
            return False
        # An outcome may itself say who answered, and would then be left with one value.
        left = (cells[~rows & ~np.isnan(cells)] for cells in outcomes.values())
        return (
            any(len(np.unique(cells)) > 1 for cells in left) and empty.mean() ** filled < _BY_CHANCE
        )

    for column in columns.values() if zeros.sum() >= _FEWEST_ROWS else ():
        if column.name in spec.outcomes or column.early or not is_record(column):
            continue
        if explains(column.codes < 0) and Filter(column.name, "present") not in spec.filters:
            return Filter(column.name, "missing")
        if column.levels <= _MOST_ANSWERS and not column.is_date:
            shares = np.bincount(column.codes + 1, empty)[1:] / column.sizes
            codes = np.flatnonzero(shares >= _NEARLY_ALL).tolist()
            if explains(np.isin(column.codes, codes)):
                return Filter(column.name, "in", tuple(map(column.value, codes)))
    return None


def _records_interview(column: Profile) -> bool:
    return column.is_called(names.SURVEY_STATUS) or column.is_called(names.SURVEY_DATE)


def _may_record_interview(column: Profile) -> bool:
    if _records_interview(column) or column.is_called(names.MAYBE_SURVEY_STATUS):
        return True
    if (column.numeric and not column.value_labels) or column.levels > _MOST_ANSWERS:
        return False
    answers = (names.spaced(column.shown(code)) for code in range(column.levels))
    return any(map(names.NOT_REACHED.search, answers))


def _never_none(columns: Mapping[str, Profile], spec: StudySpec, zeros: Bools) -> Profile | None:
    """An amount that is zero only in these rows: one that nobody lacks, or one of several."""
    if not max(_FEWEST_ROWS, 0.005 * len(zeros)) <= zeros.sum() < 0.4 * len(zeros):
        return None
    suspects = [
        column
        for column, cells in _numbers(columns, spec).items()
        if column.is_amount and (cells[~zeros] == 0).sum() < 0.1 * (cells[zeros] == 0).sum()
        if column.name not in spec.skipped_by and not column.says(names.MAY_BE_NONE)
    ]
    suspects = [c for c in suspects if len(suspects) > 1 or nobody_lacks(c)]
    if not (clear := [column for column in suspects if _ends(column)[0] > 0.05]):
        return None
    # Such as an answer that the household has no business.
    explained = any(
        (zeros == (column.codes == code)).mean() > 1 - 0.05 * zeros.mean()
        for column in columns.values()
        if column.says(names.HAS) and column.levels == 2
        for code in range(2)
    )
    return None if explained or _answered_elsewhere(columns, clear[0], zeros) else clear[0]


def nobody_lacks(amount: Profile) -> bool:
    """By its name, or since it keeps as close to its median as a body's measures do."""
    low, high = _ends(amount)
    return amount.is_called(names.NEVER_NONE) or (low > 0.45 and high < 1.8)


def _answered_elsewhere(columns: Mapping[str, Profile], outcome: Profile, rows: Bools) -> bool:
    """Whether most amounts of the outcome's round are given in these rows, as in any other."""
    alike = [c for c in columns.values() if c.wave and c.wave == outcome.wave and c.is_amount]
    given = [np.abs(values.floats_of(column.values)) > 0 for column in alike]
    return sum(each[rows].mean() > each.mean() / 2 for each in given) > len(given) / 2


def _ends(amount: Profile) -> Floats:
    """Its lowest and highest values other than zero, as multiples of their median."""
    sizes = np.abs(values.floats_of(amount.values))
    return np.quantile(sizes[sizes > 0], [0.01, 0.99]) / np.median(sizes[sizes > 0])
