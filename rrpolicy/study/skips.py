"""Blanks that stand for zero, since an answer to another question skipped the amount."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from rrpolicy.errors import InputError
from rrpolicy.notes import Note
from rrpolicy.settings.spec import StudySpec, parts_of
from rrpolicy.study.discovery import names
from rrpolicy.study.discovery.columns import Profile, profile_columns
from rrpolicy.study.lost import nobody_lacks
from rrpolicy.study.selection import column_of, label_of
from rrpolicy.tables import values
from rrpolicy.tables.codes import is_customary
from rrpolicy.tables.words import means_no_answer

_FEWEST_ROWS, _MOST_ANSWERS = 10, 8
# Leaves room for a few slips of the interviewer's.
_NEARLY_ALL = 0.95


def fill_skipped(frame: pd.DataFrame, spec: StudySpec) -> list[Note]:
    """Apply `skipped_by`, in place."""
    read = dict.fromkeys([*spec.skipped_by, *spec.skipped_by.values()])
    columns = profile_columns(frame, None, read, spec.missing_codes)
    return [_skipped_to_zero(frame, columns[a], columns[b]) for a, b in spec.skipped_by.items()]


def _skipping_answers(amount: Profile, gate: Profile) -> list[int]:
    """The codes of `gate`'s real answers with which the amount is mostly blank, and else zero."""
    blank, none = (
        np.bincount(gate.codes + 1, rows, gate.levels + 1)[1:] / gate.sizes
        for rows in (amount.codes < 0, ~(np.abs(values.floats_of(amount.values)) > 0))
    )
    codes = np.flatnonzero((blank > 0.5) & (none >= _NEARLY_ALL)).tolist()
    return [code for code in codes if not _is_no_answer(gate, code)]


def _is_no_answer(column: Profile, code: int) -> bool:
    text = column.shown(code)
    worded = means_no_answer(text) or names.NOT_REACHED.search(names.spaced(text))
    return bool(worded) or is_customary(values.as_number(text))


def _skipped_to_zero(frame: pd.DataFrame, amount: Profile, gate: Profile) -> Note:
    outcome, by = amount.name, gate.name
    if not (amount.numeric and (codes := _skipping_answers(amount, gate))):
        code = "skips.no_gate" if amount.numeric else "skips.text"
        raise InputError(Note(code, column=outcome, gate=by))
    skipped = np.isin(gate.codes, codes) & (amount.codes < 0)
    frame[outcome] = column_of(frame, outcome).mask(skipped, 0)
    about = {"column": outcome, "gate": by, "answers": [*map(gate.shown, codes)]}
    return Note("skips.zero", rows=skipped.sum(), **about)


def find_skips(frame: pd.DataFrame, spec: StudySpec) -> Iterator[Note]:
    """Amounts that are blank for one answer to another question, and given for the others."""
    columns = profile_columns(frame, missing_codes=spec.missing_codes)
    design = filter(None, (spec.treatment, spec.strata, spec.cluster))
    no_question = {part for name in design for part in parts_of(name, columns)}
    no_question |= {each.column for each in (*spec.filters, *(spec.lost or ()))}
    order = {name: position for position, name in enumerate(columns)}
    for amount in (columns[name] for name in spec.outcomes if name not in spec.skipped_by):
        if not (amount.numeric and amount.values.isna().mean() > 0.02 and amount.levels > 2):
            continue
        for gate in columns.values():
            follows = 0 < order[amount.name] - order[gate.name] <= 2
            if gate.name in no_question or not _may_decide(gate, amount, follows):
                continue
            skipped = np.isin(gate.codes, codes := _skipping_answers(amount, gate))
            asked = ~skipped & (gate.codes >= 0)
            if min(skipped.sum(), asked.sum()) < max(_FEWEST_ROWS, 0.02 * len(asked)):
                continue
            if (amount.codes[asked] >= 0).mean() > 0.7:
                label = label_of(frame, amount.name)
                about = {"column": amount.name, "label": label, "rows": skipped.sum()}
                about |= {"gate": label_of(frame, gate.name), "answers": [*map(gate.shown, codes)]}
                fix = {"skipped_by": {amount.name: gate.name}}
                action = Note("fix.skipped", label=label)
                yield Note("skips.found", "warning", fix=fix, action=action, grave=True, **about)
                break


def _may_decide(gate: Profile, amount: Profile, follows: bool) -> bool:
    """By their names, since a flag for a missing answer has the same pattern of blanks."""
    of_survey = any(map(gate.is_called, (names.SURVEY_STATUS, names.MAYBE_SURVEY_STATUS)))
    of_fieldwork = of_survey or gate.says(names.FIELDWORK)
    if of_fieldwork or gate.early or gate.names_a_group or names.FLAG.search(gate.words):
        return False
    if names.RELATIVE.search(amount.words):
        return False
    numbered = follows and all(names.OPAQUE.fullmatch(c.words) for c in (gate, amount))
    owned = gate.says(names.HAS) and amount.is_amount and not nobody_lacks(amount)
    named = owned or amount.says(names.MAY_BE_NONE)
    return (named or numbered) and 1 < gate.levels <= _MOST_ANSWERS
