"""Bring a table to the shape that a study needs: one column for each role, and one row a unit.

What comes out is a plain table with plain settings, so that no later step knows of this one.
"""

from collections.abc import Mapping
from dataclasses import replace
from functools import reduce
from typing import Any

import numpy as np
import pandas as pd

from rrpolicy.arrays import Bools, Ints
from rrpolicy.design.discovery import names
from rrpolicy.design.discovery.groups import crossed, first_rows
from rrpolicy.design.discovery.profile import Profile, profile_columns
from rrpolicy.design.discovery.rounds import MOST_ROUNDS, named_as_rounds
from rrpolicy.design.reshape import reshape
from rrpolicy.design.source import column_of
from rrpolicy.notes import Note
from rrpolicy.settings.filters import Filter
from rrpolicy.settings.spec import NO_ARM, StudySpec, joined_name, parts_of

_FEWEST_UNITS = 8


def rearrange(frame: pd.DataFrame, spec: StudySpec) -> tuple[pd.DataFrame, StudySpec, list[Note]]:
    # Copy-on-write: these changes do not reach the caller's frame, nor their later edits ours.
    frame, notes = frame.copy(deep=False), []
    for name in (spec.treatment, spec.cluster, spec.strata, spec.id):
        if name is not None and len(parts := parts_of(name, frame.columns)) > 1:
            frame[name] = combined(frame, parts, spec.missing_codes)
            notes.append(Note("combined", names=parts, column=name, rows=len(frame)))
            if name == spec.treatment and spec.control in (0, "0"):
                spec = replace(spec, control=NO_ARM)
    for name in spec.columns():
        column_of(frame, name)
    if spec.rounds is not None and spec.id is not None:
        frame, spec, more = reshape(frame, spec, spec.id, spec.rounds)
        notes += more
    if Filter(spec.treatment, "present") not in spec.filters:
        notes += _carry_arm_down(frame, spec)
    return frame, spec, notes


def combined(
    frame: pd.DataFrame, parts: list[str], missing_codes: Mapping[str, Any] | None = None
) -> pd.Series:
    """One column for several. Where all are 0/1, a row is named by those that are 1."""
    for name in parts:
        column_of(frame, name)
    columns = list(profile_columns(frame, None, parts, missing_codes).values())
    marks = all(c.numeric and set(c.stored) <= {0, 1} for c in columns)
    cells = reduce(crossed, (column.codes + 1 for column in columns))
    texts: list[str | None] = []
    for codes in np.column_stack([column.codes[first_rows(cells)] for column in columns]):
        given = {c: c.value(code) for c, code in zip(columns, codes, strict=True) if code >= 0}
        marked = [column.name for column, value in given.items() if value == 1]
        if marks and marked:
            texts.append(joined_name(marked))
        elif len(given) < len(parts):
            texts.append(None)
        else:
            texts.append(NO_ARM if marks else " / ".join(map(str, given.values())))
    return pd.Series(np.array(texts, dtype=object)[pd.factorize(cells)[0]], frame.index, "str")


def _carry_arm_down(frame: pd.DataFrame, spec: StudySpec) -> list[Note]:
    """Where just one row of each unit has the arm, give it to the others, in place."""
    arm = profile_columns(frame, only=[spec.treatment])[spec.treatment]
    stated = arm.codes >= 0
    if stated.sum() < _FEWEST_UNITS or stated.mean() > 0.9:
        return []
    declared, rows = (spec.id, spec.cluster), np.arange(len(frame))
    columns = profile_columns(frame).values()
    in_one_round = any(
        named_as_rounds(c) and c.levels > 1 and np.ptp(c.codes[stated]) == 0
        for c in columns
        if c.levels <= MOST_ROUNDS
    )
    for column in sorted(columns, key=lambda c: (c.name not in declared, not c.names_a_group)):
        groups, filled = column.codes, [spec.treatment]
        if _heads_blocks(column, stated, spec):
            groups, filled = np.cumsum(stated) - 1, [spec.treatment, column.name]
        elif not _stated_once(groups, stated, in_one_round):
            continue
        source = np.full(groups.max() + 2, -1)
        source[groups[stated & (groups >= 0)]] = rows[stated & (groups >= 0)]
        taken = np.where(stated | (source[groups] < 0), rows, source[groups])
        for name in filled:
            frame[name] = column_of(frame, name).array.take(taken)
        about = {"rows": int((taken != rows).sum()), "column": spec.treatment, "by": column.name}
        return [Note("carried_down", "warning", **about)]
    return []


def _heads_blocks(column: Profile, stated: Bools, spec: StudySpec) -> bool:
    """Whether a group's name, like its arm, stands once above its rows, as merged cells leave it.

    Only a place or a family will do: any other column may be blank for rows outside the trial.
    """
    named = column.is_called(names.PLACE) or column.is_called(names.FAMILY)
    if not (named or column.name == spec.cluster) or not stated[0]:
        return False
    return column.unique and bool(((column.codes >= 0) == stated).all())


def _stated_once(groups: Ints, stated: Bools, in_one_round: bool) -> bool:
    """Whether each group has the arm on one row: its first, its last, or that of one round."""
    if (groups < 0).mean() > 0.05 or np.bincount(groups[stated] + 1)[1:].max(initial=0) != 1:
        return False
    if in_one_round:
        return bool(np.isin(groups[~stated], groups[stated]).mean() > 0.9)
    ends = (first_rows(groups), first_rows(groups[::-1])[::-1])
    return any((end != stated).sum() <= 0.1 * min(stated.sum(), (~stated).sum()) for end in ends)
