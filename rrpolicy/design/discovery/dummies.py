"""Arms that are stored as several 0/1 columns."""

import re
from collections.abc import Mapping

import numpy as np

from rrpolicy.design.discovery import names
from rrpolicy.design.discovery.profile import Profile


def other_arms(columns: Mapping[str, Profile], treatment: Profile) -> list[str]:
    """0/1 columns, named like arms, that mark a part of what `treatment` would call control."""
    if not treatment.is_dummy:
        return []
    found, free, taken = [], treatment.holds(0), treatment.holds(1)
    for column in columns.values():
        if column is treatment or not _is_sibling(column, treatment) or not column.is_dummy:
            continue
        marked = column.holds(1)
        # Some rows must be left for control: a column that takes all the rest is control's own.
        left = np.count_nonzero(free & ~marked)
        if not (marked & taken).any() and min(marked.sum(), left) >= 0.03 * len(free):
            found.append(column.name)
            free, taken = free & ~marked, taken | marked
    return found


def marks_control(column: Profile) -> bool:
    """Whether, by its name, a 1 stands for no programme."""
    return bool(
        re.search(r"control|\b(ctrl|comparison|placebo|not?|none|untreated)\b", column.words)
    )


def _is_sibling(column: Profile, treatment: Profile) -> bool:
    if column.later or marks_control(column):
        return False
    if names.TAKE_UP.search(column.words):
        return False
    ours, theirs = column.words.split(), treatment.words.split()
    alike = len(ours) > 1 and len(theirs) > 1 and (ours[0] == theirs[0] or ours[-1] == theirs[-1])
    return alike or column.says(names.ARM)
