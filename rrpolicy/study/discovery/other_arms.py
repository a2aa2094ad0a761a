"""Which value of an arm's column is control, and which other columns hold arms."""

import re
from collections.abc import Mapping
from typing import Any

import numpy as np

from rrpolicy import capacity
from rrpolicy.settings.spec import parts_of
from rrpolicy.study.discovery import names
from rrpolicy.study.discovery.columns import Profile, Roles
from rrpolicy.study.discovery.groups import by_arm

_BEFORE_NAME = re.compile(r"^(\d|groupe?|grupo) ")
_NO_PROGRAMME = re.compile(r"control|\b(ctrl|comparison|placebo|not?|none|untreated)\b")
# Narrower than `names.ARM`: a survey also asks about a condition, or about treating water.
_DRAWN = re.compile(
    r"\b(arms?|bras|brazo|assign\w*|randomi[sz]ed|treat(ment|ed)?|trt|tx|intervention|traitement"
    r"|tratamiento|tratamento|offer(ed)?|lottery|tirage|sorteo)\b|^[tzd] \d$"
)
_ASKED = names.whole_words(r"water|\w*nets?|seeds?|seek|sought|medical|prior|previous|ever|job")
_PROGRAMME = re.compile(
    r"(cash|grant|transfer|training|voucher|subsidy|info(rmation)?|sms|mentoring|coaching|incentive)"
    r"( (cash|grant|transfer|group|dummy))?"
)


def control_of(arm: Profile) -> Any:
    commonest = np.argsort(-arm.sizes)[: 10 * capacity.ARMS].tolist()
    shown = {code: _BEFORE_NAME.sub("", names.spaced(arm.shown(code))) for code in commonest}
    lettered = {"a", "b"} <= set(shown.values())
    for code, text in shown.items():
        if names.CONTROL.fullmatch(text) and not (text == "c" and lettered):
            return arm.value(code)
    return next((value for value in map(arm.value, shown) if value in (0, "0")), None)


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


def crossing_arms(
    columns: Mapping[str, Profile], treatment: Profile, roles: Roles
) -> list[Profile]:
    """Other lotteries, whose arms cut across those of `treatment`. A column in use is known of."""
    in_use = {roles.strata, roles.take_up, *roles.outcomes, *roles.covariates}
    in_use |= {*parts_of(treatment.name, columns.keys() - {treatment.name})}
    return [
        column
        for column in columns.values()
        if column is not treatment and column.name not in in_use
        if _is_named_as_lottery(column, treatment) and _cuts_across(column, treatment)
    ]


def _is_named_as_lottery(column: Profile, treatment: Profile) -> bool:
    # In treat_1 beside treat_2, the number is no round.
    dated = column.wave is not None and column.wave.timing != "unknown" and not treatment.wave
    if dated or column.says(_ASKED) or column.says(names.TAKE_UP) or column.says(names.FIELDWORK):
        return False
    return column.says(_DRAWN) or _both_programmes(column, treatment)


def _both_programmes(column: Profile, treatment: Profile) -> bool:
    return all(each.is_called(_PROGRAMME) for each in (column, treatment))


def named_alike(column: Profile, treatment: Profile) -> bool:
    """As treat_cash and treat_food are, or cash and training."""
    ours, theirs = column.words.split(), treatment.words.split()
    alike = len(ours) > 1 and len(theirs) > 1 and (ours[0] == theirs[0] or ours[-1] == theirs[-1])
    return alike or _both_programmes(column, treatment)


def _cuts_across(column: Profile, treatment: Profile) -> bool:
    if not 1 < column.levels <= capacity.ARMS or column.missing > treatment.missing + 0.02:
        return False
    table = by_arm(column.codes, treatment.codes)
    shares = table / np.maximum(table.sum(axis=0), 1)
    # Clusters and uneven cells let the shares differ a good deal.
    return bool(shares.min() > 0.05 and np.ptp(shares, axis=1).max() < 0.4)


def marks_control(column: Profile) -> bool:
    """Whether, by its name, a 1 stands for no programme."""
    return bool(_NO_PROGRAMME.search(column.words))


def _is_sibling(column: Profile, treatment: Profile) -> bool:
    if column.later or marks_control(column) or names.TAKE_UP.search(column.words):
        return False
    return named_alike(column, treatment) or column.says(names.ARM)
