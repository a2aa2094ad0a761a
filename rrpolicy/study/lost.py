"""Zeros that stand for rows which the survey did not reach."""

from collections.abc import Callable, Iterator, Mapping
from functools import reduce
from typing import Any

import numpy as np
import pandas as pd

from rrpolicy.arrays import Bools, Floats
from rrpolicy.notes import Note
from rrpolicy.settings.spec import Filter, StudySpec
from rrpolicy.study.discovery import names
from rrpolicy.study.discovery.columns import Profile, profile_columns
from rrpolicy.study.selection import column_of
from rrpolicy.tables import values

_FEWEST_ROWS, _MOST_ANSWERS = 5, 8
# Leaves room for a few slips of the interviewer's.
_NEARLY_ALL = 0.95
_BY_CHANCE = 1e-4


def blank_lost(frame: pd.DataFrame, spec: StudySpec) -> tuple[Bools, list[Note]]:
    """Make the outcomes of lost rows missing, in place. Returns which rows (n,) those are."""
    tests = spec.lost
    if tests is None:
        columns = profile_columns(frame, missing_codes=spec.missing_codes)
        tests = _not_surveyed(columns, spec, _records_interview)
    lost = np.full(len(frame), bool(tests))
    if not tests:
        return lost, []
    for test in tests:
        lost &= test.keeps(column_of(frame, test.column), spec.missing_codes.get(test.column, ()))
    for name in spec.outcomes:
        frame[name] = column_of(frame, name).mask(lost)
    about = {"tests": [*map(str, tests)], "rows": lost.sum()}
    if spec.lost:
        return lost, [Note("zeros.declared", **about)]
    undo = {"fix": {"lost": ()}, "action": Note("fix.real_zeros")}
    return lost, [Note("zeros.lost", "warning", **about, **undo)]


def unlikely_zeros(columns: Mapping[str, Profile], spec: StudySpec) -> Iterator[Note]:
    if spec.lost == () or not (outcomes := _numbers(columns, spec)):
        return
    _, zeros = _zero_rows(outcomes)
    about: dict[str, Any] = {"rows": zeros.sum(), "action": Note("fix.lost"), "grave": True}
    if tests := _not_surveyed(columns, spec, _may_record_interview):
        yield Note("zeros.marked", "warning", test=str(*tests), fix={"lost": tests}, **about)
    elif amount := _never_none(columns, spec, zeros):
        fix = {"lost": (Filter(amount.name, "==", 0),)}
        yield Note("zeros.unlikely", "warning", column=amount.name, fix=fix, **about)


def _numbers(columns: Mapping[str, Profile], spec: StudySpec) -> dict[Profile, Floats]:
    outcomes = (columns[name] for name in spec.outcomes)
    return {column: values.floats_of(column.values) for column in outcomes if column.numeric}


def _zero_rows(outcomes: Mapping[Profile, Floats]) -> tuple[Bools, Bools]:
    """The rows with no outcome other than zero, and those of them that are not wholly blank."""
    empty = reduce(np.logical_and, (~(np.abs(cells) > 0) for cells in outcomes.values()))
    return empty, empty & reduce(np.logical_or, (cells == 0 for cells in outcomes.values()))


def _not_surveyed(
    columns: Mapping[str, Profile], spec: StudySpec, is_record: Callable[[Profile], bool]
) -> tuple[Filter, ...]:
    """A test on a record of the fieldwork, which picks out rows that have only zeros."""
    if not (outcomes := _numbers(columns, spec)):
        return ()
    empty, zeros = _zero_rows(outcomes)

    def explains(rows: Bools) -> bool:
        if (rows & zeros).sum() < _FEWEST_ROWS or empty[rows].mean() < _NEARLY_ALL:
            return False
        # An outcome may itself say who answered, and would then be left with one value.
        varies = any(
            len(np.unique(cells[~rows & ~np.isnan(cells)])) > 1 for cells in outcomes.values()
        )
        return varies and empty.mean() ** (rows & zeros).sum() < _BY_CHANCE

    settled = {*spec.outcomes, *(each.column for each in spec.filters)}
    for column in columns.values() if zeros.sum() >= _FEWEST_ROWS else ():
        if column.name in settled or column.early or not is_record(column):
            continue
        if explains(column.codes < 0):
            return (Filter(column.name, "missing"),)
        if column.levels <= _MOST_ANSWERS and not column.is_date:
            codes = [code for code in range(column.levels) if empty[column.codes == code].all()]
            if explains(np.isin(column.codes, codes)):
                return (Filter(column.name, "in", tuple(map(column.value, codes))),)
    return ()


def _records_interview(column: Profile) -> bool:
    return column.is_called(names.SURVEY_STATUS) or column.is_called(names.SURVEY_DATE)


def _may_record_interview(column: Profile) -> bool:
    if column.is_called(names.MAYBE_SURVEY_STATUS):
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
