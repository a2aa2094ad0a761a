"""Suggest what each column is for. A column gets a role only on evidence, which is recorded."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from rrpolicy import limits
from rrpolicy.arrays import Bools, Ints
from rrpolicy.design.discovery import names
from rrpolicy.design.discovery.dummies import marks_control, other_arms
from rrpolicy.design.discovery.groups import by_arm
from rrpolicy.design.discovery.joining import find_take_up
from rrpolicy.design.discovery.measures import sort_measures
from rrpolicy.design.discovery.profile import Profile, profile_columns
from rrpolicy.design.discovery.roles import Roles
from rrpolicy.design.discovery.rounds import find_rounds
from rrpolicy.design.discovery.signs import DesignSigns, read_signs
from rrpolicy.errors import InputError
from rrpolicy.notes import Note
from rrpolicy.settings.spec import NO_ARM, joined_name, parts_of

# The likeliest names first.
_ARM_NAMES = (
    names.whole_words("arms?|bras|brazo"),
    names.whole_words("assign(ment|ed)?|randomi[sz]ed|allocation"),
    names.whole_words("treatment|traitement|tratamiento|tratamento"),
    names.whole_words("treat(ed)?|trt|tx|rx|intervention"),
    re.compile(r"^(lottery )?(won|winner|selected|offer(ed)?)( lottery)?$"),
    re.compile(r"^((study|exp) )?(group|groupe|grupo|condition|program(me)?|[twdz])$"),
)
_ARM_LABEL = re.compile(
    r"^(treat(ment|ed)|intervention|(study |trial )?arm)\b|\brandom(ly|i[sz]ed) (assign|to)"
    r"|\b(assigned to (the )?treatment|treatment (group|arm|status|assignment)|in the lottery)"
)
_BODY = names.whole_words("kg|lbs?|birth|body|child|baby|grams?|height|age")


def suggest_roles(frame: pd.DataFrame) -> Roles:
    """Guess each column's role from names, labels and values, as the Data page does.

    Args:
        frame: A table, such as `read_table` gives.

    Returns:
        `treatment`, `control`, `outcomes`, `covariates`, `id`, `cluster`, `sample_weight`,
        `strata` and `take_up`, each None or empty where there is no evidence, and `reasons` by
        column. They are guesses: check them before calling `Study(frame, **roles)`.

    >>> import rrpolicy as rr
    >>> rr.suggest_roles(rr.load_sample("anti_poverty_synthetic").frame).cluster
    'village'
    """
    if not isinstance(frame, pd.DataFrame):
        raise InputError("The data must be a pandas DataFrame. Read a file with read_table first.")
    return guess_roles(profile_columns(frame))


def guess_roles(columns: Mapping[str, Profile], treatment: str | None = None) -> Roles:
    """`treatment` is the arm's column, if the user has named it."""
    varying = [column for column in columns.values() if column.levels > 1]
    roles, arm = _arms(columns, varying, treatment)
    evidence = dict(roles.evidence)
    rest = [c for c in varying if c.name not in parts_of(roles.treatment or "", columns)]
    rounds = find_rounds(columns, arm, roles)
    identifier = rounds.id if rounds and rounds.id else _identifier(rest)
    if identifier is not None:
        why = Note("why.id_in_rounds" if rounds and rounds.id else "why.id")
        evidence |= dict.fromkeys(parts_of(identifier, columns), why)
    weights = [column for column in rest if _is_weight(column)]
    taken = {*evidence, rounds and rounds.column, *(column.name for column in weights)}
    stacked = (
        (rounds.units, columns[rounds.column]) if rounds and rounds.units is not None else None
    )
    covariates, outcomes = sort_measures([c for c in rest if c.name not in taken], arm, stacked)
    weight = _weight_for(weights, [columns[name] for name in outcomes])
    if weight is not None:
        evidence[weight] = Note("why.weight")
    roles = replace(
        roles, id=identifier, sample_weight=weight, outcomes=(*outcomes,), covariates=(*covariates,)
    )
    evidence |= covariates | outcomes
    if arm is not None:
        signs = read_signs(columns, arm, roles)
        # Groups that no id names are left for the study to keep together.
        if (found_in := signs.together) and found_in.is_named and found_in.columns != (identifier,):
            roles = replace(roles, cluster=joined_name(found_in.columns))
            evidence |= dict.fromkeys(found_in.columns, Note("why.cluster"))
        if strata := next(_strata(rest, signs, arm), None):
            roles, evidence[strata[0]] = replace(roles, strata=strata[0]), strata[1]
        unused = [column for column in rest if column.name not in evidence]
        if joined := find_take_up(unused, arm, _control_rows(columns, roles, arm)):
            roles, evidence[joined[0]] = replace(roles, take_up=joined[0]), joined[1]
    return replace(roles, evidence=evidence)


def _control_rows(columns: Mapping[str, Profile], roles: Roles, arm: Ints) -> Bools:
    chosen = columns.get(roles.treatment or "")
    return arm == 0 if chosen is None else chosen.holds(roles.control)


def _arms(
    columns: Mapping[str, Profile], varying: list[Profile], treatment: str | None
) -> tuple[Roles, Ints | None]:
    """The treatment and control, and each row's arm (n,) if they can be arms."""
    if treatment is not None:
        chosen = columns[treatment]
        usable = 1 < chosen.levels <= limits.ARMS
        return Roles(treatment, control_of(chosen)), chosen.codes if usable else None
    for chosen, why in _treatments(varying):
        evidence = {chosen.name: why}
        evidence |= dict.fromkeys(
            other_arms(columns, chosen), Note("why.other_arm", beside=chosen.name)
        )
        if len(evidence) == 1:
            return Roles(chosen.name, control_of(chosen), evidence=evidence), chosen.codes
        arm = sum(t * columns[name].holds(1) for t, name in enumerate(evidence, 1))
        return Roles(joined_name([*evidence]), NO_ARM, evidence=evidence), np.asarray(arm)
    return Roles(), None


def _treatments(columns: list[Profile]) -> Iterator[tuple[Profile, Note]]:
    """The likeliest first. The arm may be blank on most rows, if it is stated once for a unit."""
    few = [
        column
        for column in columns
        if column.levels <= limits.ARMS and not names.TAKE_UP.search(column.words)
        if not (column.is_dummy and marks_control(column))
    ]
    few.sort(key=lambda column: (column.missing > 0.5, column.later, len(column.words)))
    for pattern in _ARM_NAMES:
        for column in few:
            # "Water treatment" is a survey's question, and "treatment group" is not.
            if pattern.search(column.words) and _says_no_more(pattern.sub("", column.words)):
                yield column, Note("why.arm_name")
    for column in (column for column in few if not column.later):
        shown = (names.spaced(column.shown(code)) for code in range(column.levels))
        if any(re.match("(pure )?control|placebo|comparison", text) for text in shown):
            yield column, Note("why.arm_values")
    labelled = [c for c in few if not c.later and c.missing < 0.5 and _ARM_LABEL.search(c.label)]
    if len(labelled) == 1 or (labelled and all(column.is_dummy for column in labelled)):
        yield labelled[0], Note("why.arm_label")
    # Arms are often named after what they gave, as in treat_cash and treat_food.
    prefixed = [
        c for c in few if re.match(r"(treat(ment)?|arm|trt|t) \w+$", c.words) and not c.later
    ]
    for column in prefixed:
        alone = len(prefixed) == 1 and column.is_dummy and column.words.startswith("treat")
        if alone or other_arms({c.name: c for c in prefixed}, column):
            yield column, Note("why.arm_name")


def _says_no_more(words: str) -> bool:
    filler = r"\d+|any|is|to|group|grp|status|dummy|var|code|id|name|type|ind(icator)?|study|trial"
    filler += "|rand(om)?|original|orig|final|exp|hh|itt|program(me)?"
    return all(
        re.fullmatch(filler, word) or names.ARM.search(word) or names.PLACE.fullmatch(word)
        for word in words.split()
    )


def control_of(arm: Profile) -> Any:
    commonest = np.argsort(-arm.sizes)[: 10 * limits.ARMS].tolist()
    shown = {code: names.spaced(arm.shown(code)) for code in commonest}
    lettered = {"a", "b"} <= set(shown.values())
    for code, text in shown.items():
        if names.CONTROL.fullmatch(text) and not (text == "c" and lettered):
            return arm.value(code)
    return next((value for value in map(arm.value, shown) if value in (0, "0")), None)


def _identifier(columns: list[Profile]) -> str | None:
    unique = [c for c in columns if c.unique and c.missing < 0.05 and c.is_code]
    for test in (
        lambda c: c.says(names.ID),
        lambda c: names.PERSON.fullmatch(c.words) or c.words.endswith(("id", " number", " code")),
    ):
        if found := next(filter(test, unique), None):
            return found.name
    return None


def _strata(columns: list[Profile], signs: DesignSigns, arm: Ints) -> Iterator[tuple[str, Note]]:
    """Only a column with every arm in each group, since a study refuses any other."""

    def is_complete(column: Profile) -> bool:
        table = by_arm(column.codes, arm)
        whole = table.sum() == (arm >= 0).sum() and table[table.any(axis=1)].all()
        return bool(whole) and column.levels <= limits.STRATA

    named = [c for c in columns if c.says(names.STRATA) and c.is_code and not c.later]
    # One 0/1 column among several marks a single stratum, and not the strata.
    dummies = [column.name for column in named if column.is_dummy]
    skipped = dummies if len(dummies) > 1 else []
    candidates = [(c.name, "why.strata_name") for c in named]
    candidates += [
        (odds.column, "why.strata_odds") for odds in signs.odds if odds.looks_like_strata
    ]
    by_name = {column.name: column for column in columns}
    for name, why in candidates:
        if name in by_name and name not in skipped and is_complete(by_name[name]):
            yield name, Note(why)


def _is_weight(column: Profile) -> bool:
    text = f"{column.words} {column.label}"
    if (
        column.levels < 3
        or not column.numeric
        or not names.WEIGHT.search(text)
        or _BODY.search(text)
    ):
        return False
    values = column.values.replace([np.inf, -np.inf], np.nan)
    surveyed = re.search(r"sampl|survey|design|[ps]w", text)
    # Without such a word, "weight" is as likely to be a person's; theirs do not average about 1.
    return values.min() >= 0 and bool(surveyed or values.median() < 2.5)


def _weight_for(weights: list[Profile], outcomes: list[Profile]) -> str | None:
    """That of the outcomes' round, or else one of no round."""
    wave = outcomes[0].wave if outcomes else None
    fitting = [column for column in weights if column.wave == wave or not column.later]
    return min(fitting, key=lambda column: column.wave != wave).name if fitting else None
