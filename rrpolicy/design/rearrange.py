"""Bring a table to the shape that a study needs: one column for each role, and one row a unit.

What comes out is a plain table with plain settings, so that no later step knows of this one.
"""

from collections.abc import Mapping
from dataclasses import replace
from functools import reduce
from typing import Any

import numpy as np
import pandas as pd

from rrpolicy.design.carried_arms import carry_arm_down
from rrpolicy.design.discovery.groups import crossed, first_rows
from rrpolicy.design.discovery.profile import profile_columns
from rrpolicy.design.reshape import reshape
from rrpolicy.design.source import column_of
from rrpolicy.notes import Note
from rrpolicy.settings.filters import Filter
from rrpolicy.settings.spec import NO_ARM, StudySpec, joined_name, parts_of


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
        notes += carry_arm_down(frame, spec)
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
