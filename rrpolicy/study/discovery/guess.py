"""Suggest what each column is for. A column gets a role only on evidence, which is recorded."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from rrpolicy import capacity
from rrpolicy.arrays import Bools, Ints
from rrpolicy.errors import InputError
from rrpolicy.notes import Note
from rrpolicy.settings.spec import NO_ARM, joined_name, parts_of
from rrpolicy.study.discovery import names
from rrpolicy.study.discovery.columns import Profile, Roles, profile_columns
from rrpolicy.study.discovery.groups import by_arm, constant_within, one_sided
from rrpolicy.study.discovery.other_arms import control_of, crossing_arms, marks_control, other_arms
from rrpolicy.study.discovery.protected import find_protected
from rrpolicy.study.discovery.rounds import find_rounds, in_time_order
from rrpolicy.study.discovery.signs import DesignSigns, read_signs
from rrpolicy.study.discovery.waves import BASELINE, Wave
from rrpolicy.tables.values import LARGEST_NUMBER
from rrpolicy.tables.words import word_scale

# A survey question put only to those offered would have more blanks than a register has.
_FEW_BLANKS = 0.02
_CLEAR_RISE = 0.2

_MOST_OUTCOMES = 12
_MOST_COVARIATES = 60
_NO_MEASURE = (names.ID, names.FIELDWORK, names.CHANCE, names.TAKE_UP, names.ARM)
_FEWEST_TRAITS = 3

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
_ARM_PREFIX = re.compile(r"(treat(ment)?|arm|trt|t) \w+$")
_BODY = names.whole_words("kg|lbs?|birth|body|child|baby|grams?|height|age")


def find_take_up(columns: list[Profile], arm: Ints, control: Bools) -> tuple[str, Note] | None:
    """Only where one 0/1 column stands out, since a wrong one would give wrong effects."""
    offered = (arm >= 0) & ~control
    if not (offered.any() and control.any()):
        return None
    by_name, by_blanks = [], []
    for column in (column for column in columns if column.is_dummy):
        yes, blank = column.holds(1), column.codes < 0
        if names.JOINED.search(column.words):
            if yes[offered].mean() - yes[control].mean() > _CLEAR_RISE:
                by_name.append(column.name)
        elif column.named_after_arm or column.says(names.FIELDWORK):
            continue
        elif blank[control].all() and blank[offered].mean() < _FEW_BLANKS:
            by_blanks.append(column.name)
    found, why = (by_name, "why.take_up_name") if by_name else (by_blanks, "why.take_up_blank")
    return (found[0], Note(why)) if len(found) == 1 else None


def sort_measures(
    columns: list[Profile], arm: Ints | None, stacked: tuple[Ints, Profile] | None
) -> tuple[dict[str, Note], dict[str, Note]]:
    """Covariates, then outcomes. If rounds are `stacked`, that is each row's unit and round."""
    measures = [column for column in columns if _is_measure(column, arm)]
    found = _steady(measures, arm, *stacked) if stacked else _covariates(measures, arm)
    covariates = dict(found)
    rest = [c for c in measures if c.name not in covariates and _can_be_scored(c)]
    if stacked:
        unit, rounds = stacked
        last = rounds.codes == in_time_order(rounds)[-1]
        outcomes = [c for c in rest if _changes(c, unit, last) and not _is_trait(c, names.TRAIT)]
        reasons = {column.name: Note("why.changes") for column in _shortlist(outcomes)}
    else:
        reasons = _outcomes(rest, arm, any(column.wave == BASELINE for column in columns))
    # Where there are too many, plain measures go before the flags that come with them.
    kept = sorted(covariates, key=lambda n: bool(names.FLAG.search(names.spaced(n))))[
        :_MOST_COVARIATES
    ]
    return {name: why for name, why in covariates.items() if name in kept}, reasons


def _is_measure(column: Profile, arm: Ints | None) -> bool:
    """Whether a column describes the row, rather than the fieldwork or the arm."""
    if any(pattern.search(column.words) for pattern in _NO_MEASURE) or column.missing > 0.7:
        return False
    if column.values.dtype.kind in "mMc" or (column.names_a_group and column.levels > 12):
        return False
    if not column.numeric and column.levels > min(capacity.CATEGORIES, len(column.values) / 2):
        return False
    return arm is None or not one_sided(column.codes, arm)


def _can_be_scored(column: Profile) -> bool:
    scored = column.numeric or word_scale(column.values)
    return bool(scored) and not names.FLAG.search(column.words) and not column.names_a_group


def _changes(column: Profile, unit: Ints, last_round: Bools) -> bool:
    """Whether it differs between a unit's rounds, if only by being blank in the first."""
    asked_last = (column.codes[last_round] >= 0).any()
    return bool(asked_last) and not constant_within(column.codes + 1, unit)


def _steady(
    measures: list[Profile], arm: Ints | None, unit: Ints, rounds: Profile
) -> Iterator[tuple[str, Note]]:
    first = rounds.codes == in_time_order(rounds)[0]
    arm = None if arm is None else np.where(first, arm, -1)  # Each unit counts once.
    for column in measures:
        if (column.codes[first] < 0).all() or column.later or _shifted(column, arm):
            continue
        if constant_within(column.codes, unit):
            yield column.name, Note("why.steady")
        elif _is_trait(column, names.TRAIT):
            yield column.name, Note("why.trait")


def _covariates(measures: list[Profile], arm: Ints | None) -> Iterator[tuple[str, Note]]:
    # Where no baseline is marked, it is what leads a file that opens with people's traits.
    first_later = next((i for i, column in enumerate(measures) if column.later), 0)
    leading = {column for column in measures[:first_later] if column.wave is None}
    marked = any(c.wave == BASELINE and not re.fullmatch(r"\w\w+ \d\d+", c.words) for c in measures)
    traits = sum(_is_trait(column, names.TRAIT) for column in leading)
    if marked or arm is None or traits < _FEWEST_TRAITS:
        leading = set()
    for column in measures:
        if column.wave and column.wave.timing == "before":
            yield column.name, Note("why.baseline")
        elif column.wave is None and _is_trait(column, names.FIXED_TRAIT):
            yield column.name, Note("why.fixed_trait")
        elif column.later or _shifted(column, arm):
            continue
        elif column.wave:
            yield column.name, Note("why.first_round", round=column.wave.name)
        elif _is_trait(column, names.TRAIT):
            yield column.name, Note("why.trait")
        elif column in leading and not names.RESULT.search(column.words):
            yield column.name, Note("why.leads")


def _is_trait(column: Profile, pattern: re.Pattern[str]) -> bool:
    """Children in school are a result, though children are a trait."""
    return bool(pattern.search(column.words)) and not re.search(r"\b(exp|in|biz)\b", column.words)


def _shifted(column: Profile, arm: Ints | None) -> bool:
    """Whether the arms' means differ by far more than chance would give."""
    if arm is None or not column.numeric:
        return False
    values = column.values.to_numpy(dtype=float, na_value=np.nan)
    known = np.where(np.abs(values) < LARGEST_NUMBER, 0, -1)
    known[arm < 0] = -1
    if known.max() < 0 or not (spread := values[known == 0].std()):
        return False
    counts, sums = by_arm(known, arm), by_arm(known, arm, values - values[known == 0].mean())
    gaps = np.abs(sums) / np.maximum(counts, 1) / spread
    others = np.maximum(1 - counts / counts.sum(), 1e-9)
    return bool(((gaps * np.sqrt(counts / others) > 3) & (gaps / others > 0.1)).any())


def _outcomes(columns: list[Profile], arm: Ints | None, has_baseline: bool) -> dict[str, Note]:
    """The fullest later round. Without one, only what is named as a result."""
    usable = [c for c in columns if not c.early and not _is_trait(c, names.TRAIT)]
    waves: dict[Wave, list[Profile]] = defaultdict(list)
    for column in usable:
        if column.wave:
            waves[column.wave].append(column)
    # Bare numbers on a few columns, or on yes/no ones, may count items and not rounds.
    waves = {
        w: cs for w, cs in waves.items() if w.scheme != "_" or sum(c.levels > 2 for c in cs) > 2
    }
    if not waves:
        results = [column for column in usable if names.RESULT.search(column.words)]
        if len(results) < len(usable):
            # Other measures are unexplained, so the file may hold an unmarked baseline too.
            results = [column for column in results if _shifted(column, arm)]
        return {column.name: Note("why.result") for column in _shortlist(results)}
    if not has_baseline:
        waves = {w: cs for w, cs in waves.items() if not _may_be_baseline(w, waves, arm)}
    main = _main_wave(waves)
    why = Note("why.outcome_name") if main.name == "outcome" else Note("why.later", round=main.name)
    return {column.name: why for column in _shortlist(waves[main])}


def _may_be_baseline(wave: Wave, waves: Mapping[Wave, list[Profile]], arm: Ints | None) -> bool:
    """The first of several rounds whose names do not say when the programme began."""
    orders = [other.order for other in waves if other.scheme == wave.scheme]
    is_first = wave.timing == "unknown" and wave.order == min(orders) < max(orders)
    return is_first and not any(_shifted(column, arm) for column in waves[wave])


def _shortlist(columns: list[Profile]) -> list[Profile]:
    """If there are many: the survey's own summary indices, or else a spread of its topics."""
    indices = [c for c in columns if "index" in c.words and c.missing <= 0.3]
    if len(columns) > _MOST_OUTCOMES and len(indices) >= _MOST_OUTCOMES / 2:
        return indices[:_MOST_OUTCOMES]
    topics: Counter[str] = Counter()
    rank = {}
    for column in columns:
        topic = column.words.partition(" ")[0]
        topics[topic] += 1
        rank[column.name] = column.missing > 0.3, column.levels == 2, topics[topic]
    kept = sorted(rank, key=lambda name: rank[name])[:_MOST_OUTCOMES]
    return [column for column in columns if column.name in kept]


def _main_wave(waves: dict[Wave, list[Profile]]) -> Wave:
    """Of the rounds with most measures: the endline, then the most complete, then the latest."""
    sizes = {wave: sum(1 if c.levels > 2 else 0.2 for c in waves[wave]) for wave in waves}

    def merit(wave: Wave) -> tuple[bool, bool, float, int]:
        missing = float(np.median([column.missing for column in waves[wave]]))
        main = wave.name.startswith(("end", "outcome", "post", "final"))
        large = sizes[wave] >= 0.7 * max(sizes.values())
        # Only the last of several calendar years is likely to follow the programme.
        return large, main, 0 if wave.scheme == "calendar" else -round(missing * 20), wave.order

    return max(waves, key=merit)


def suggest_roles(frame: pd.DataFrame) -> Roles:
    """Guess each column's role from names, labels and values, as the Data page does.

    Args:
        frame: A table, such as `read_table` gives.

    Returns:
        `treatment`, `control`, `outcomes`, `covariates`, `id`, `cluster`, `sample_weight`,
        `strata`, `take_up` and `protected`, each None or empty where there is no evidence, and
        `reasons` by column. They are guesses: check them before calling `Study(frame, **roles)`.

    >>> import rrpolicy as rr
    >>> rr.suggest_roles(rr.load_sample("anti_poverty_synthetic").frame).cluster
    'village'
    """
    if not isinstance(frame, pd.DataFrame):
        raise InputError("The data must be a pandas DataFrame. Read a file with read_table first.")
    return guess_roles(profile_columns(frame))


def guess_roles(columns: Mapping[str, Profile], said: Mapping[str, Any] | None = None) -> Roles:
    """`said` holds the user's answers on the design, which the other roles then follow."""
    treatment = (said or {}).get("treatment")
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
    stacked = None
    if rounds and rounds.units is not None:
        stacked = rounds.units, columns[rounds.column]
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
        chosen = columns.get(roles.treatment or "")
        control = arm == 0 if chosen is None else chosen.holds(roles.control)
        if joined := find_take_up(unused, arm, control):
            roles, evidence[joined[0]] = replace(roles, take_up=joined[0]), joined[1]
    traits = find_protected(columns, roles)
    reshaping = rounds.reshaping() if rounds and rounds.id and rounds.is_baseline else {}
    return replace(
        roles, protected=(*traits,), reshaping=reshaping, evidence=evidence, traits=traits
    )


def _arms(
    columns: Mapping[str, Profile], varying: list[Profile], treatment: str | None
) -> tuple[Roles, Ints | None]:
    """The treatment and control, and each row's arm (n,) if they can be arms."""
    if treatment is not None:
        chosen = columns[treatment]
        usable = 1 < chosen.levels <= capacity.ARMS
        return Roles(treatment, control_of(chosen)), chosen.codes if usable else None
    for chosen, why in _treatments(varying):
        beside = Note("why.other_arm", beside=chosen.name)
        evidence = {chosen.name: why} | dict.fromkeys(other_arms(columns, chosen), beside)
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
        if column.levels <= capacity.ARMS and not names.TAKE_UP.search(column.words)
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
    prefixed = [c for c in few if _ARM_PREFIX.match(c.words) and not c.later]
    for column in prefixed:
        alone = len(prefixed) == 1 and column.is_dummy and column.words.startswith("treat")
        beside = {c.name: c for c in prefixed}
        if alone or other_arms(beside, column) or crossing_arms(beside, column, Roles()):
            yield column, Note("why.arm_name")


def _says_no_more(words: str) -> bool:
    filler = r"\d+|any|is|to|group|grp|status|dummy|var|code|id|name|type|ind(icator)?|study|trial"
    filler += "|rand(om)?|original|orig|final|exp|hh|itt|program(me)?"
    return all(
        re.fullmatch(filler, word) or names.ARM.search(word) or names.PLACE.fullmatch(word)
        for word in words.split()
    )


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


def _is_weight(column: Profile) -> bool:
    text = f"{column.words} {column.label}"
    named = names.WEIGHT.search(text) and not _BODY.search(text)
    if not (named and column.numeric) or column.levels < 3:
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
