"""Stacked rounds become one row a unit: outcomes from the follow-up, covariates from baseline."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from rrpolicy.arrays import Ints
from rrpolicy.design.discovery.groups import constant_within
from rrpolicy.design.discovery.profile import Profile, profile_columns
from rrpolicy.design.discovery.rounds import MOST_ROUNDS, in_time_order
from rrpolicy.design.source import attribute, label_of
from rrpolicy.errors import InputError, listing
from rrpolicy.notes import Note
from rrpolicy.settings.spec import StudySpec, baseline_name
from rrpolicy.tables.values import category_key, distinct


def reshape(
    frame: pd.DataFrame, spec: StudySpec, id_name: str, round_name: str
) -> tuple[pd.DataFrame, StudySpec, Note]:
    """The new table, and the settings that describe it."""
    columns = profile_columns(frame)
    unit, rounds = distinct(columns[id_name].values)[0], columns[round_name]
    if (unit < 0).any():
        raise InputError(
            f"{(unit < 0).sum():,} rows have no id in '{id_name}', so their rounds cannot be "
            "matched. Fill in their ids, or remove those rows from the file."
        )
    first, last = _chosen_rounds(rounds, spec)
    before, after = (_row_in(rounds, code, unit, id_name) for code in (first, last))
    early = (
        before if first is not None else _row_in(rounds, in_time_order(rounds)[0], unit, id_name)
    )

    def rows_for(column: Profile) -> Ints:
        """Each unit's row to take the column from, or -1 for none."""
        known, is_covariate = column.codes >= 0, column.name in spec.covariates
        if column.name in spec.outcomes:
            return after
        steady = constant_within(column.codes, unit)
        if is_covariate and not (known[early[early >= 0]].any() and steady):
            return before
        if not steady:
            return after if column.name == spec.treatment else np.where(after < 0, before, after)
        # What never changes is often asked just once, so any round's answer will do.
        rows = np.full(len(after), -1)
        rows[unit[known]] = np.flatnonzero(known)
        return rows

    wide = {n: c.values.array.take(rows_for(c), allow_fill=True) for n, c in columns.items()}
    asked = [n for n in spec.outcomes if (columns[n].codes[before[before >= 0]] >= 0).any()]
    earlier = {baseline_name(name): name for name in asked}
    for new, old in earlier.items():
        wide.setdefault(new, columns[old].values.array.take(before, allow_fill=True))

    def inherited(by_column: Mapping[str, Any]) -> dict[str, Any]:
        return {new: by_column[old] for new, old in earlier.items() if old in by_column} | {
            **by_column
        }

    table = pd.DataFrame(wide)
    labels = {new: f"{label_of(frame, old)} at baseline" for new, old in earlier.items()}
    table.attrs = frame.attrs | {
        "labels": {**labels, **attribute(frame, "labels")},
        "value_labels": inherited(attribute(frame, "value_labels")),
    }
    plain = replace(
        spec,
        covariates=(*spec.covariates, *earlier),
        missing_codes=inherited(spec.missing_codes),
        scales=inherited(spec.scales),
        rounds=None,
        baseline=None,
        follow_up=None,
    )
    about = {"column": round_name, "rows": len(frame), "size": len(table), "count": len(earlier)}
    about["follow_up"] = rounds.shown(last)
    if first is None:
        return table, plain, Note("reshaped_without_baseline", **about)
    return table, plain, Note("reshaped", baseline=rounds.shown(first), **about)


def _chosen_rounds(rounds: Profile, spec: StudySpec) -> tuple[int | None, int]:
    if not 1 < rounds.levels <= MOST_ROUNDS:
        raise InputError(
            f"'{rounds.name}' has {rounds.levels:,} values. Choose a column that tells 2 to "
            f"{MOST_ROUNDS} rounds of the survey apart."
        )
    order = in_time_order(rounds)

    def code_of(given: object) -> int:
        for code in order:
            if category_key(given) in map(category_key, (rounds.value(code), rounds.shown(code))):
                return code
        known = listing(map(rounds.shown, order), MOST_ROUNDS)
        raise InputError(f"There is no round '{given}' in '{rounds.name}'. Choose from: {known}.")

    first = None if spec.baseline is None else code_of(spec.baseline)
    last = order[-1] if spec.follow_up is None else code_of(spec.follow_up)
    if first == last:
        raise InputError(
            f"Round '{rounds.shown(last)}' is both the baseline and the follow-up. Choose two."
        )
    return first, last


def _row_in(rounds: Profile, code: int | None, unit: Ints, id_name: str) -> Ints:
    """Each unit's row in a round, or -1."""
    found = np.full(unit.max() + 1, -1)
    if code is None:
        return found
    rows = np.flatnonzero(rounds.codes == code)
    found[unit[rows]] = rows
    if twice := len(rows) - (found >= 0).sum():
        raise InputError(
            f"{twice:,} rows repeat an id of '{id_name}' within round '{rounds.shown(code)}'. "
            "Choose an id that has one row in each round, or remove the repeats from the file."
        )
    return found
