"""An arm that the table states just once for each unit."""

import numpy as np
import pandas as pd

from rrpolicy.arrays import Bools, Ints
from rrpolicy.design.discovery import names
from rrpolicy.design.discovery.groups import first_rows
from rrpolicy.design.discovery.profile import Profile, profile_columns
from rrpolicy.design.discovery.rounds import MOST_ROUNDS, named_as_rounds
from rrpolicy.design.source import column_of
from rrpolicy.notes import Note
from rrpolicy.settings.spec import StudySpec

_FEWEST_UNITS = 8


def carry_arm_down(frame: pd.DataFrame, spec: StudySpec) -> list[Note]:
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
