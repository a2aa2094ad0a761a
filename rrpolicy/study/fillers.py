"""Outcomes that hold the wrong kind of nothing: zeros for rows that were lost, and blanks for rows
that had none to report."""

from collections.abc import Iterator, Mapping
from functools import reduce
from typing import Any

import numpy as np
import pandas as pd

from rrpolicy.arrays import Bools, Floats
from rrpolicy.errors import InputError
from rrpolicy.notes import Note
from rrpolicy.settings.spec import Filter, StudySpec, parts_of
from rrpolicy.study.discovery import names
from rrpolicy.study.discovery.columns import Profile, profile_columns
from rrpolicy.study.selection import column_of
from rrpolicy.tables import values
from rrpolicy.tables.codes import is_customary
from rrpolicy.tables.words import means_no_answer

_FEWEST_ROWS, _MOST_ANSWERS = 5, 8
# Leaves room for a few slips of the interviewer's.
_NEARLY_ALL = 0.95
_BY_CHANCE = 1e-4


def mend_fillers(frame: pd.DataFrame, spec: StudySpec) -> list[Note]:
    """Apply `lost` and `skipped_by` in place. Rounds may still be stacked, each with its own."""
    columns = profile_columns(frame, missing_codes=spec.missing_codes)
    tests = _not_surveyed(columns, spec) if spec.lost is None else spec.lost
    notes, lost = [], np.full(len(frame), bool(tests))
    for test in tests:
        lost &= test.keeps(column_of(frame, test.column), spec.missing_codes.get(test.column, ()))
    if tests:
        for name in spec.outcomes:
            frame[name] = column_of(frame, name).mask(lost)
        columns |= profile_columns(frame, None, spec.outcomes, spec.missing_codes)
        about = {"tests": [*map(str, tests)], "rows": lost.sum()}
        undo = {"fix": {"lost": ()}, "action": Note("fix.real_zeros")}
        found = Note("zeros.lost", "warning", **about, **undo)
        notes.append(Note("zeros.declared", **about) if spec.lost else found)
    for outcome, by in spec.skipped_by.items():
        notes.append(_skipped_to_zero(frame, columns[outcome], columns[by], lost))
    return [*notes, *_skips(columns, spec)]


def _numbers(columns: Mapping[str, Profile], spec: StudySpec) -> dict[Profile, Floats]:
    outcomes = (columns[name] for name in spec.outcomes)
    return {column: values.floats_of(column.values) for column in outcomes if column.numeric}


def _zero_rows(outcomes: Mapping[Profile, Floats]) -> tuple[Bools, Bools]:
    """The rows with no outcome other than zero, and those of them that are not wholly blank."""
    empty = reduce(np.logical_and, (~(np.abs(cells) > 0) for cells in outcomes.values()))
    return empty, empty & reduce(np.logical_or, (cells == 0 for cells in outcomes.values()))


def _not_surveyed(
    columns: Mapping[str, Profile], spec: StudySpec, sure: bool = True
) -> tuple[Filter, ...]:
    """A record of the fieldwork which shows, or else suggests, that rows with only zeros gave no
    interview."""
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
        if column.name in settled or column.early or not _records_fieldwork(column, sure):
            continue
        if explains(column.codes < 0):
            return (Filter(column.name, "missing"),)
        if column.levels <= _MOST_ANSWERS and not column.is_date:
            codes = [code for code in range(column.levels) if empty[column.codes == code].all()]
            if explains(np.isin(column.codes, codes)):
                return (Filter(column.name, "in", tuple(map(column.value, codes))),)
    return ()


def _records_fieldwork(column: Profile, sure: bool) -> bool:
    if sure:
        return column.is_called(names.SURVEY_STATUS) or column.is_called(names.SURVEY_DATE)
    worded = (column.value_labels or not column.numeric) and column.levels <= _MOST_ANSWERS
    answers = (names.spaced(column.shown(code)) for code in range(column.levels if worded else 0))
    return column.is_called(names.MAYBE_SURVEY_STATUS) or any(
        map(names.NOT_REACHED.search, answers)
    )


def unlikely_zeros(columns: Mapping[str, Profile], spec: StudySpec) -> Iterator[Note]:
    if spec.lost == () or not (outcomes := _numbers(columns, spec)):
        return
    _, zeros = _zero_rows(outcomes)
    about: dict[str, Any] = {"rows": zeros.sum(), "action": Note("fix.lost"), "grave": True}
    if tests := _not_surveyed(columns, spec, sure=False):
        yield Note("zeros.marked", "warning", test=str(*tests), fix={"lost": tests}, **about)
    elif amount := _never_none(columns, spec, zeros):
        fix = {"lost": (Filter(amount.name, "==", 0),)}
        yield Note("zeros.unlikely", "warning", column=amount.name, fix=fix, **about)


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
    suspects = [c for c in suspects if len(suspects) > 1 or _nobody_lacks(c)]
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


def _nobody_lacks(amount: Profile) -> bool:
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


def _skipping_answers(amount: Profile, gate: Profile) -> list[int]:
    """The codes of `gate`'s real answers with which the amount is all but never given."""
    blanks = np.bincount(gate.codes + 1, amount.codes < 0, gate.levels + 1)[1:]
    codes = np.flatnonzero(blanks >= _NEARLY_ALL * gate.sizes).tolist()
    return [code for code in codes if not _is_no_answer(gate, code)]


def _is_no_answer(column: Profile, code: int) -> bool:
    text = column.shown(code)
    worded = means_no_answer(text) or names.NOT_REACHED.search(names.spaced(text))
    return bool(worded) or is_customary(values.as_number(text))


def _skipped_to_zero(frame: pd.DataFrame, amount: Profile, gate: Profile, lost: Bools) -> Note:
    outcome, by = amount.name, gate.name
    codes = _skipping_answers(amount, gate)
    if not (codes and amount.numeric):
        cause = f"no answer to '{by}' always leaves it blank" if amount.numeric else "it holds text"
        raise InputError(
            f"The blanks of '{outcome}' cannot count as zero: {cause}. Remove it from skipped_by, "
            "or name the question that decides who is asked."
        )
    skipped = np.isin(gate.codes, codes) & (amount.codes < 0) & ~lost
    frame[outcome] = column_of(frame, outcome).mask(skipped, 0)
    about = {"column": outcome, "gate": by, "answers": [*map(gate.shown, codes)]}
    return Note("skips.zero", rows=skipped.sum(), **about)


def _skips(columns: Mapping[str, Profile], spec: StudySpec) -> Iterator[Note]:
    """Amounts that are blank for one answer to another question, and given for the others."""
    design = filter(None, (spec.treatment, spec.strata, spec.cluster))
    no_question = {part for name in design for part in parts_of(name, columns)}
    no_question |= {each.column for each in (*spec.filters, *(spec.lost or ()))}
    order = {name: position for position, name in enumerate(columns)}
    for amount in (columns[name] for name in spec.outcomes if name not in spec.skipped_by):
        if not (amount.numeric and amount.missing > 0.02 and amount.levels > 2):
            continue
        if names.RELATIVE.search(amount.words):
            continue
        for gate in columns.values():
            follows = 0 < order[amount.name] - order[gate.name] <= 2
            if gate.name in no_question or not _may_decide(gate, amount, follows):
                continue
            skipped = np.isin(gate.codes, codes := _skipping_answers(amount, gate))
            asked = ~skipped & (gate.codes >= 0)
            if min(skipped.sum(), asked.sum()) < max(2 * _FEWEST_ROWS, 0.02 * len(asked)):
                continue
            if (amount.codes[asked] >= 0).mean() > 0.7:
                about = {"column": amount.name, "gate": gate.name, "rows": skipped.sum()}
                about["answers"] = [*map(gate.shown, codes)]
                fix = {"skipped_by": {amount.name: gate.name}}
                action = Note("fix.skipped", **about)
                yield Note("skips.found", "warning", fix=fix, action=action, grave=True, **about)
                break


def _may_decide(gate: Profile, amount: Profile, follows: bool) -> bool:
    """By their names, since a flag for a missing answer has the same pattern of blanks."""
    of_survey = any(map(gate.is_called, (names.SURVEY_STATUS, names.MAYBE_SURVEY_STATUS)))
    of_fieldwork = of_survey or gate.says(names.FIELDWORK)
    if of_fieldwork or gate.early or gate.names_a_group or names.FLAG.search(gate.words):
        return False
    numbered = follows and all(names.OPAQUE.fullmatch(c.words) for c in (gate, amount))
    owned = gate.says(names.HAS) and amount.is_amount and not _nobody_lacks(amount)
    named = owned or amount.says(names.MAY_BE_NONE)
    return (named or numbered) and 1 < gate.levels <= _MOST_ANSWERS
