"""Was a column measured before the programme? Only such a column can decide who gets it.

The timing check asks that of the covariates, and `require_earlier` of any other column.
"""

import re
from weakref import WeakKeyDictionary

import numpy as np
import pandas as pd

from rrpolicy.arrays import Floats
from rrpolicy.errors import InputError
from rrpolicy.notes import Note
from rrpolicy.study.discovery.columns import Profile, source_profiles
from rrpolicy.study.discovery.groups import constant_within
from rrpolicy.study.discovery.names import PERSON, SURELY_TAKE_UP, spaced
from rrpolicy.study.discovery.waves import BASELINE
from rrpolicy.study.gaps import SMALL_GAP, VERY_UNUSUAL, Assigned, gap_unit, gaps
from rrpolicy.study.prepare import Prepared, cluster_columns, own_parts
from rrpolicy.study.selection import column_of, label_of, own_label
from rrpolicy.tables.values import floats_of

_PLACE_NOT_TIME = re.compile(r"post (code|office)|health post")
COPY = 0.99
_ROWS_FOR_COPY, _FEWEST_FOR_COPY = 5_000, 20
# An answer is compared between arms only if this many rows, and this share of them, give it.
_COMMON_ROWS, _COMMON_SHARE = 20, 0.02

# A rule's columns are judged again at each move of a slider, and that reads every row.
_VALUE_SIGNS: WeakKeyDictionary[Prepared, dict[str, list[str]]] = WeakKeyDictionary()


def require_earlier(study: Prepared, column: str) -> None:
    """Refuse a column that the programme may have changed, unless the timing was reviewed."""
    doubts = timing_doubts(study, column)
    if doubts and "timing" not in study.spec.reviewed:
        label, fix = label_of(study.frame, column), {"reviewed": (*study.spec.reviewed, "timing")}
        raise InputError(Note("late.maybe", column=column, label=label, signs=doubts, fix=fix))


def is_earlier(study: Prepared, column: str) -> bool:
    """For menus. It reads no values, so `require_earlier` may still refuse what it passes."""
    if late_role(study, column):
        return False
    if "timing" in study.spec.reviewed or _is_of_design(study, column):
        return True
    return not _signs_without_values(study, column)


def timing_doubts(study: Prepared, column: str) -> list[Note]:
    """The reasons to think a column late, reviewed or not. One that is surely late is refused."""
    refuse_late_role(study, column)
    if _is_of_design(study, column):
        return []
    signs = _signs_without_values(study, column)
    # The checks of balance and timing judge the values of the covariates in use.
    if all(feature.column != column for feature in study.covariates.features):
        known = _VALUE_SIGNS.setdefault(study, {})
        if column not in known:
            known[column] = _signs_in_values(study, column)
        signs += known[column]
    return [Note(f"late_sign.{sign}", label=label_of(study.frame, column)) for sign in signs]


def refuse_late_role(study: Prepared, column: str) -> None:
    if role := late_role(study, column):
        raise _surely_late(study, column, role)


def late_by_name(study: Prepared, column: str) -> bool:
    """Whether its name, label or file points to take-up, or to a round after the start."""
    of_outcomes = [study.waves[name] for name in study.spec.outcomes if name in study.waves]
    wave = study.waves.get(column)
    # Too few columns may be lettered for the names alone to show a round.
    if column.startswith("e_") and all(name.startswith("e_") for name in study.spec.outcomes):
        return wave != BASELINE
    # If an outcome seems to be from round 0, as y0 beside y1 does, the numbers are no rounds.
    if wave is None or (wave.scheme == "0" and BASELINE in of_outcomes):
        return bool(
            SURELY_TAKE_UP.search(f"{spaced(column)}, {spaced(own_label(study.frame, column))}")
        )
    if _PLACE_NOT_TIME.fullmatch(spaced(column)):
        return False
    alike = (other for other in of_outcomes if other.scheme == wave.scheme != "")
    return wave.timing == "after" or any(0 < other.order <= wave.order for other in alike)


def likeness_to_outcomes(study: Prepared, x: Floats) -> Floats:
    """The strongest correlation (p,) of each column of `x` with an outcome, in value or order."""
    rows = slice(None, None, -(-len(x) // _ROWS_FOR_COPY))
    ours, outcomes = pd.DataFrame(x[rows]), pd.DataFrame(study.outcomes.raw[rows])
    in_value = _correlations(ours, outcomes)
    in_order = _correlations(ours.rank(), outcomes.rank())
    return np.maximum(np.abs(in_value), np.abs(in_order)).max(axis=1)


def late_role(study: Prepared, column: str) -> str | None:
    spec = study.spec
    if column in (spec.treatment, *own_parts(study, spec.treatment)):
        return "arm"
    if column == spec.take_up:
        return "take_up"
    return "outcome" if column in spec.outcomes else None


def _surely_late(study: Prepared, column: str, role: str) -> InputError:
    label = label_of(study.frame, column)
    return InputError(Note("late.surely", column=column, label=label, role=role))


def _is_of_design(study: Prepared, column: str) -> bool:
    """Ids, clusters and strata were fixed before any lot was drawn."""
    design = (study.spec.id, study.spec.cluster, study.spec.strata)
    parts = (part for name in design for part in own_parts(study, name))
    return column in (*design, *parts, *cluster_columns(study))


def _signs_without_values(study: Prepared, column: str) -> list[str]:
    tests = {"name": late_by_name(study, column), "round": column in study.from_later_rounds}
    return [sign for sign, holds in tests.items() if holds]


def _signs_in_values(study: Prepared, name: str) -> list[str]:
    column_of(study.frame, name)
    column = source_profiles(study.source(), [name])[name]
    # A blank counts as an answer here, since a copy of the arm is often blank in control.
    answers = column.codes + 1
    if np.ptp(answers) == 0:
        return []
    if constant_within(answers, study.arm):
        raise _surely_late(study, name, "copy")
    signs = []
    numbers = floats_of(column.values) if column.numeric else None
    # Without a lottery, a gap between arms says nothing about when a column was measured.
    if study.spec.design == "trial" and _differs_between_arms(study, _compared(column, numbers)):
        signs.append("baseline_gap" if column.early else "gap")
    if numbers is None and column.levels == 2:
        numbers = np.where(column.codes < 0, np.nan, column.codes)
    if numbers is not None and likeness_to_outcomes(study, numbers[:, None])[0] > COPY:
        signs.append("copy")
    return signs


def _compared(column: Profile, numbers: Floats | None) -> list[Floats]:
    """What a lottery would balance: an amount's ranks, each common answer, and the blanks."""
    codes = column.codes
    fewest = max(_COMMON_ROWS, _COMMON_SHARE * len(codes))
    blank = codes < 0
    # Some trials leave part of control out of the baseline survey.
    compared = [blank.astype(float)] if blank.sum() >= fewest and not column.early else []
    # Villages and households are often numbered arm by arm, so the order of ids means nothing.
    is_id = column.is_code and (column.names_a_group or column.is_called(PERSON))
    if numbers is None or is_id:
        common = np.flatnonzero(column.sizes >= fewest)
        shares = column.sizes / column.sizes.sum()
        return compared + [np.where(blank, shares[code], codes == code) for code in common]
    return [*compared, pd.Series(numbers).rank().fillna((~blank).sum() / 2 + 0.5).to_numpy()]


def _differs_between_arms(study: Prepared, compared: list[Floats]) -> bool:
    """By the bar at which a covariate's gap is a problem of balance."""
    varying = [each for each in compared if np.ptp(each) > 0]
    if not varying:
        return False
    x = np.column_stack(varying)
    lottery = Assigned(
        study.arm, study.weight, study.cluster, study.stratum, study.known_propensity
    )
    found = gaps(x, lottery)
    sizes = np.abs(found.difference) / gap_unit(x, lottery, found)
    return bool(((sizes > SMALL_GAP) & (found.p_values < VERY_UNUSUAL)).any())


def _correlations(first: pd.DataFrame, second: pd.DataFrame) -> Floats:
    """Between their columns (p, k), each pair over the rows that have both. 0 if those are few."""
    has_x, has_y = (np.isfinite(table.to_numpy(dtype=float)) for table in (first, second))
    x = np.where(has_x, first - first.where(has_x).median(), 0)
    y = np.where(has_y, second - second.where(has_y).median(), 0)
    rows = has_x.T.astype(float) @ has_y
    sum_x, sum_y = x.T @ has_y, has_x.T @ y
    with np.errstate(all="ignore"):
        spread_x = (x**2).T @ has_y - sum_x**2 / rows
        spread_y = has_x.T @ y**2 - sum_y**2 / rows
        correlations = (x.T @ y - sum_x * sum_y / rows) / np.sqrt(spread_x * spread_y)
    enough = rows >= min(_FEWEST_FOR_COPY, len(x))
    return np.where(enough & np.isfinite(correlations), correlations, 0)
