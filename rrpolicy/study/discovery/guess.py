"""Suggest what each column is for. A column gets a role only on evidence, which is recorded."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from rrpolicy import capacity
from rrpolicy.arrays import Ints
from rrpolicy.errors import InputError
from rrpolicy.notes import Note
from rrpolicy.settings.spec import joined_name, parts_of
from rrpolicy.study.discovery import names
from rrpolicy.study.discovery.assignment import find_take_up, guess_arm
from rrpolicy.study.discovery.columns import Profile, Roles, profile_columns
from rrpolicy.study.discovery.groups import by_arm, constant_within
from rrpolicy.study.discovery.measures import sort_measures
from rrpolicy.study.discovery.other_arms import control_of
from rrpolicy.study.discovery.protected import find_protected
from rrpolicy.study.discovery.rounds import (
    MOST_ROUNDS,
    Rounds,
    find_rounds,
    first_and_last,
    has_last_round,
    starts_before,
    stated_rounds,
)
from rrpolicy.study.discovery.signs import DesignSigns, read_signs

_DESIGN = ("id", "cluster", "strata", "sample_weight", "take_up")
_RESHAPING = ("rounds", "baseline", "follow_up")
_PAIR = re.compile(r"\bpaire?( (id|no|num|number|code))?$")
_BODY = names.whole_words("kg|lbs?|birth|body|child|baby|grams?|height|age")


def suggest_roles(frame: pd.DataFrame) -> Roles:
    """Guess each column's role from names, labels and values, as the Data page does.

    Args:
        frame: A table, such as `read_table` gives.

    Returns:
        `treatment`, `control`, `outcomes`, `covariates`, `id`, `cluster`, `sample_weight`,
        `strata`, `take_up` and `protected`, each None or empty where there is no evidence, and
        `reasons` by column. Where rounds are stacked in rows, `reshaping` names them. They are
        guesses: check them before calling `Study(frame, **roles, **roles.reshaping)`.

    >>> import rrpolicy as rr
    >>> rr.suggest_roles(rr.load_sample("anti_poverty_synthetic").frame).cluster
    'village'
    """
    if not isinstance(frame, pd.DataFrame):
        raise InputError(Note("guess.not_a_frame"))
    return guess_roles(profile_columns(frame))


def guess_roles(columns: Mapping[str, Profile], said: Mapping[str, Any] | None = None) -> Roles:
    """`said` holds the user's answers on the design, where None is "there is none". The result
    repeats them, and its guesses follow from them."""
    said = said or {}

    def columns_of(*roles: str) -> set[str]:
        return {part for role in roles if said.get(role) for part in parts_of(said[role], columns)}

    declared = columns_of(*_DESIGN, "rounds")
    roles, arm = guess_arm({name: c for name, c in columns.items() if name not in declared})
    # What looked like the arm is no measure, even if the user chose another.
    taken = {*roles.evidence} | columns_of("treatment", "id", "cluster", "sample_weight", "take_up")
    if said.get("treatment", roles.treatment) != roles.treatment:
        roles, arm = _stated_arm(said["treatment"], columns)
    roles = replace(roles, **{role: said[role] for role in ("control", *_DESIGN) if role in said})

    def offer(role: str, guess: tuple[str, Note] | None) -> None:
        nonlocal roles
        if guess and role not in said:
            evidence = {**roles.evidence, **dict.fromkeys(parts_of(guess[0], columns), guess[1])}
            roles = replace(roles, **{role: guess[0]}, evidence=evidence)  # type: ignore[arg-type]

    rounds = _rounds(columns, arm, roles, said)
    reshaping = _reshaping(rounds, columns, arm, said)
    taken |= {rounds.column} if rounds else set()
    rest = [c for c in columns.values() if c.levels > 1 and c.name not in taken]
    offer("id", (rounds.id, Note("why.id_in_rounds")) if rounds and rounds.id else _id(rest))
    weights = [column for column in rest if _is_weight(column)]
    measures = [c for c in rest if c.name not in roles.evidence and c not in weights]
    stacked = None
    if rounds and rounds.units is not None:
        stacked = rounds.units, columns[rounds.column]
    lasting = arm if arm is None or not rounds else rounds.arm_of_unit(arm, columns[rounds.column])
    covariates, outcomes = sort_measures(measures, lasting, stacked)
    outcomes = {name: why for name, why in outcomes.items() if name not in declared}
    evidence = {**roles.evidence, **covariates, **outcomes}
    if rounds and reshaping and not said.keys() & set(_RESHAPING):
        evidence[rounds.column] = Note("why.rounds", first=rounds.labels[0])
    roles = replace(roles, outcomes=(*outcomes,), covariates=(*covariates,), evidence=evidence)
    offer("sample_weight", _weight_for(weights, [columns[name] for name in outcomes]))
    if arm is not None:
        signs = read_signs(columns, arm, roles)
        # Groups that no id names are left for the study to keep together.
        if (found := signs.together) and found.is_named and found.columns != (roles.id,):
            offer("cluster", (joined_name(found.columns), Note("why.cluster")))
        elif pairs := next(filter(_holds_pairs, rest), None):
            offer("cluster", (pairs.name, Note("why.pairs")))
        # A column that gives an outcome away was measured with it. With none known, any may.
        for name, why in _strata(rest, signs, arm):
            if not outcomes and why.code == "why.strata_odds":
                break
            if not any(constant_within(columns[y].codes, columns[name].codes) for y in outcomes):
                offer("strata", (name, why))
                break
        by_gaps = all(why.code in ("why.differs", "why.beside") for why in outcomes.values())
        named = any(names.RESULT.search(columns[name].words) for name in outcomes)
        if by_gaps and not named and any(odds.looks_like_strata for odds in signs.odds):
            roles = replace(roles, outcomes=())  # Unequal odds open gaps in what came before too.
        unused = [column for column in rest if column.name not in {*roles.evidence, *declared}]
        chosen = columns.get(roles.treatment or "")
        control = arm == 0 if chosen is None else chosen.holds(roles.control)
        if rounds:  # Nobody has joined at baseline.
            arm = np.where(first_and_last(columns[rounds.column])[1], arm, -1)
        offer("take_up", find_take_up(unused, arm, control & (arm >= 0)))
    traits = find_protected(columns, roles)
    return replace(roles, protected=(*traits,), reshaping=reshaping, traits=traits)


def _stated_arm(name: str | None, columns: Mapping[str, Profile]) -> tuple[Roles, Ints | None]:
    if name is None or name not in columns:
        return Roles(name), None
    chosen = columns[name]
    usable = 1 < chosen.levels <= capacity.ARMS
    return Roles(name, control_of(chosen)), chosen.codes if usable else None


def _rounds(
    columns: Mapping[str, Profile], arm: Ints | None, roles: Roles, said: Mapping[str, Any]
) -> Rounds | None:
    if "rounds" in said:
        column = columns.get(said["rounds"])
        usable = column and 1 < column.levels <= MOST_ROUNDS
        return stated_rounds(column, roles.id, columns) if column and usable else None
    found = find_rounds(columns, arm, roles)
    # Rows are linked only by the id that the user chose.
    return found if found is None or said.get("id", found.id) == found.id else None


def _reshaping(
    rounds: Rounds | None, columns: Mapping[str, Profile], arm: Ints | None, said: Mapping[str, Any]
) -> dict[str, Any]:
    """Nothing unless the baseline is known or the user spoke, so that the design check asks."""
    stated = {key: said[key] for key in _RESHAPING if key in said}
    if rounds is None:
        return dict.fromkeys(_RESHAPING) | stated if said.get("rounds") else {}
    known = rounds.is_baseline if arm is None else starts_before(rounds, columns, arm)
    if not (stated or (known and rounds.id)):
        return {}
    first, *_, last = rounds.values
    last = last if known or has_last_round(columns[rounds.column]) else None
    baseline = first if known and stated.get("follow_up") != first else None
    return {"rounds": rounds.column, "baseline": baseline, "follow_up": last} | stated


def _id(columns: list[Profile]) -> tuple[str, Note] | None:
    unique = [c for c in columns if c.unique and c.missing < 0.05 and c.is_code]
    for test in (
        lambda c: c.says(names.ID),
        lambda c: names.PERSON.fullmatch(c.words) or c.words.endswith(("id", " number", " code")),
    ):
        if found := next(filter(test, unique), None):
            return found.name, Note("why.id")
    return None


def _strata(columns: list[Profile], signs: DesignSigns, arm: Ints) -> Iterator[tuple[str, Note]]:
    """Only a column with every arm in each group, since a study refuses any other."""

    def is_complete(column: Profile) -> bool:
        table = by_arm(column.codes, arm)
        whole = table.sum() == (arm >= 0).sum() and table[table.any(axis=1)].all()
        return bool(whole) and column.levels <= capacity.STRATA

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


def _holds_pairs(column: Profile) -> bool:
    """A pair with many rows is a pair of groups, each of which was assigned whole."""
    named = column.says(_PAIR) and not column.missing and column.is_code
    return named and column.levels > 2 * capacity.ARMS and bool(np.median(column.sizes) > 4)


def _is_weight(column: Profile) -> bool:
    text = f"{column.words} {column.label}"
    named = names.WEIGHT.search(text) and not _BODY.search(text)
    if not (named and column.numeric) or column.levels < 3:
        return False
    values = column.values.replace([np.inf, -np.inf], np.nan)
    surveyed = re.search(r"sampl|survey|design|[ps]w", text)
    # Without such a word, "weight" is as likely to be a person's; theirs do not average about 1.
    return values.min() >= 0 and bool(surveyed or values.median() < 2.5)


def _weight_for(weights: list[Profile], outcomes: list[Profile]) -> tuple[str, Note] | None:
    """That of the outcomes' round, or else one of no round."""
    wave = outcomes[0].wave if outcomes else None
    fitting = [column for column in weights if column.wave == wave or not column.later]
    best = min(fitting, key=lambda column: column.wave != wave, default=None)
    return (best.name, Note("why.weight")) if best else None
