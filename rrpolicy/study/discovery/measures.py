"""Which measures came before the programme, and which of the later ones to offer as outcomes."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping

import numpy as np
import pandas as pd

from rrpolicy import capacity
from rrpolicy.arrays import Ints
from rrpolicy.notes import Note
from rrpolicy.study.discovery import names
from rrpolicy.study.discovery.columns import Profile
from rrpolicy.study.discovery.groups import (
    by_arm,
    constant_within,
    crossed,
    differs,
    one_sided,
    restates_arm,
)
from rrpolicy.study.discovery.rounds import first_and_last
from rrpolicy.study.discovery.together import assigned_units
from rrpolicy.study.discovery.waves import BASELINE, Wave
from rrpolicy.tables.words import word_scale

_MOST_OUTCOMES = 12
_MOST_COVARIATES = 60
_NO_MEASURE = (names.ID, names.FIELDWORK, names.CHANCE, names.ARM)
# Correlations from which a measure says the same as another, or was lost on the same rows.
_NEAR_COPY, _SAME_SURVEY = 0.95, 0.8
_MARK = re.compile(r"^[a-z]\d?_(?=[a-z])|_[a-z]\d?$")
_Reasons = dict[str, Note]


def sort_measures(
    columns: list[Profile], arm: Ints | None, stacked: tuple[Ints, Profile] | None
) -> tuple[_Reasons, _Reasons]:
    """Covariates, then outcomes. If rounds are `stacked`, that is each row's unit and round."""
    measures = [column for column in columns if _is_measure(column, arm)]
    measures = _asked_of_all(measures, arm) if arm is not None else measures
    covariates = dict(_steady(measures, arm, *stacked) if stacked else _earlier(measures, arm))
    scored = [c for c in measures if not (c.name in covariates or c.early) and _can_be_scored(c)]
    if stacked:
        changing = [
            c for c in scored if _changes(c, *stacked) and not _tags(c, columns, stacked[1])
        ]
        outcomes = dict.fromkeys(changing, Note("why.changes"))
    else:
        outcomes = _of_later_round(scored, arm, any(column.wave == BASELINE for column in columns))
        units = None if arm is None else assigned_units(columns, arm)
        outcomes = outcomes or _results(scored, measures, arm, units)
        if arm is not None and outcomes:
            covariates |= _balanced(measures, covariates, [*outcomes], arm, units)
    # Where there are too many, plain measures go before the flags that come with them.
    kept = sorted(covariates, key=lambda name: bool(names.FLAG.search(names.spaced(name))))
    return (
        {c.name: covariates[c.name] for c in measures if c.name in kept[:_MOST_COVARIATES]},
        {column.name: outcomes[column] for column in _shortlist([*outcomes])},
    )


def _is_measure(column: Profile, arm: Ints | None) -> bool:
    """Whether a column describes the row, rather than the fieldwork or the arm."""
    if any(pattern.search(column.words) for pattern in _NO_MEASURE) or column.missing > 0.7:
        return False
    if column.values.dtype.kind in "mMc" or (column.names_a_group and column.levels > 12):
        return False
    if not column.numeric and column.levels > min(capacity.CATEGORIES, len(column.values) / 2):
        return False
    if names.TAKE_UP.search(column.words) and not _is_everyday(column, arm):
        return False
    return arm is None or not restates_arm(column.codes, arm)


def _is_everyday(column: Profile, arm: Ints | None) -> bool:
    """Whether "enrolled" or the like tells of school, say, and not of the programme: a survey
    round asked it, or most have it in every arm, or the offer makes no difference to it."""
    if names.SURELY_TAKE_UP.search(column.words):
        return False
    if column.wave and not column.wave.by_file:
        return True
    if arm is None or not names.JOINED.search(column.words):
        return False
    table = by_arm((column.numbers > 0).astype(int), arm)
    return bool((table[-1] >= table[0]).all()) or not _shifted(column, arm)


def _asked_of_all(measures: list[Profile], arm: Ints) -> list[Profile]:
    """Without those that one arm lacks, unless it lacks the baseline as a whole, and two other
    arms have it. The balance check then asks what to do with that arm."""
    lacked = {column for column in measures if one_sided(column.codes, arm)}
    baseline = {column for column in measures if column.wave == BASELINE}
    if arm.max() > 1 and len(lacked & baseline) > len(baseline) / 2:
        lacked -= baseline
    return [column for column in measures if column not in lacked]


def may_be_outcome(column: Profile, arm: Ints) -> bool:
    """But for its round."""
    return _is_measure(column, arm) and _can_be_scored(column) and not one_sided(column.codes, arm)


def _can_be_scored(column: Profile) -> bool:
    other = names.FLAG.search(column.words) or column.names_a_group or column.is_trait()
    return not other and bool(column.numeric or word_scale(column.values))


def _changes(column: Profile, unit: Ints, rounds: Profile) -> bool:
    """Whether it differs between a unit's rounds, if only by being blank in the first."""
    asked_last = (column.codes[first_and_last(rounds)[1]] >= 0).any()
    steady = any(constant_within(column.codes + 1, each) for each in (unit, rounds.codes))
    return bool(asked_last) and not steady


def _tags(column: Profile, columns: list[Profile], rounds: Profile) -> bool:
    """Whether it marks one row of each group in each round, so that groups can be counted."""
    ids = (c for c in columns if column.is_dummy and c.is_code and c.levels > capacity.ARMS)
    cells = (crossed(each.codes, rounds.codes) + 1 for each in ids)
    return any((np.bincount(cell, column.holds(1))[1:] == 1).mean() > 0.98 for cell in cells)


def _steady(
    measures: list[Profile], arm: Ints | None, unit: Ints, rounds: Profile
) -> Iterator[tuple[str, Note]]:
    first = first_and_last(rounds)[0]
    arm = None if arm is None else np.where(first, arm, -1)  # Each unit counts once.
    asked = [c for c in measures if (c.codes[first] >= 0).any() and not c.later]
    steady = [c for c in asked if constant_within(c.codes, unit)]
    fixed = [c for c in asked if (c in steady or c.is_trait()) and not _shifted(c, arm)]
    amounts = _distinct([column for column in fixed if column.is_amount], _MOST_COVARIATES)
    for column in (c for c in fixed if c in amounts or not c.is_amount):
        yield column.name, Note("why.steady" if column in steady else "why.trait")


def _earlier(measures: list[Profile], arm: Ints | None) -> Iterator[tuple[str, Note]]:
    """Those whose round or name puts them before the programme."""
    for column in measures:
        if column.wave and column.wave.timing == "before":
            yield column.name, Note("why.baseline")
        elif column.wave is None and column.is_trait(names.FIXED_TRAIT):
            yield column.name, Note("why.fixed_trait")
        elif column.later or _shifted(column, arm):
            continue
        elif column.wave:
            yield column.name, Note("why.first_round", round=column.wave.title)
        elif column.is_trait():
            yield column.name, Note("why.trait")


def _balanced(
    measures: list[Profile],
    earlier: _Reasons,
    outcomes: list[Profile],
    arm: Ints,
    units: Ints | None,
) -> _Reasons:
    """Where no baseline is marked, the unmarked measures in which the arms are alike.

    An outcome that did not move is alike too. So they must stand on the traits' side of the later
    columns, and show no tie to an outcome.
    """
    if any(c.wave == BASELINE and not re.fullmatch(r"\w\w+ \d\d+", c.words) for c in measures):
        return {}
    later = [i for i, column in enumerate(measures) if column.later or column in outcomes]
    sides = measures[: later[0]], measures[later[-1] + 1 :]
    side = max(sides, key=lambda side: (sum(c.name in earlier for c in side), len(side)))
    # If only their gaps showed the outcomes, others may hide among the rest, so more is asked.
    named = all(outcome.wave for outcome in outcomes)
    if not (named or any(column.name in earlier for column in side) or not sides[1]):
        return {}

    def score(column: Profile) -> float:
        """The gap at which adjusting for it would move an effect by a standard error."""
        alike = (likeness(column.sample, y.sample) for y in outcomes[:_MOST_OUTCOMES])
        return 1 / max(0.4, *alike)

    return {
        column.name: Note("why.balanced")
        for column in side
        if column.name not in earlier and (named or not names.RESULT.search(column.words))
        if column.wave is None and not (_is_label(column, arm) or _shifted(column, arm))
        if not differs(column.numbers, arm, units, 2.5 if named else score(column), gap=0)
        if not any(_tied(column, outcome) for outcome in outcomes[:_MOST_OUTCOMES])
    }


def _is_label(column: Profile, arm: Ints) -> bool:
    """Whether it seems to number the rows, or the groups that were assigned."""
    many = column.is_code and column.levels > capacity.ARMS
    return many and constant_within(arm, column.codes)


def _results(
    scored: list[Profile], columns: list[Profile], arm: Ints | None, units: Ints | None
) -> dict[Profile, Note]:
    """Where no round is marked: what differs between arms, and what was surveyed with it."""
    named = [column for column in scored if names.RESULT.search(column.words)]
    if len(named) == len(scored) or arm is None:
        return dict.fromkeys(named if len(named) == len(scored) else [], Note("why.result"))
    # A few codes that go with the arm are as likely to be strata as ratings.
    unnamed = [c for c in scored if (c.is_amount or c.is_dummy) and not _is_label(c, arm)]
    # So wide a gap is the programme's own bookkeeping, such as who was paid.
    unnamed = [column for column in unnamed if not differs(column.numbers, arm, gap=1.4)]
    moved = [
        column
        for column in scored
        if column in named or column in unnamed
        if differs(column.numbers, arm, units, 3 if column in named else 3.5, gap=0.05)
    ]
    # Where even traits differ there was no plain lottery, and a gap dates nothing.
    if any(c.is_trait(names.FIXED_TRAIT) and differs(c.numbers, arm, units) for c in columns):
        moved = [column for column in moved if column in named]
    # Taking only those that moved would flatter the programme.
    tail = columns[columns.index(moved[0]) :] if moved else []
    beside = [] if any(c.is_trait() for c in tail) else [c for c in named if c in tail]
    return {
        column: Note("why.differs" if column in moved else "why.beside")
        for column in scored
        if column in (*moved, *beside) or any(_tied(column, c) for c in moved[:_MOST_OUTCOMES])
    }


def _tied(column: Profile, outcome: Profile) -> bool:
    """Whether it is nearly the outcome, has its short prefix or suffix, or is blank for the same
    rows, as attrition leaves them."""
    mark = _MARK.search(outcome.name)
    if mark and mark[0] in _MARK.findall(column.name):
        return True
    ours, theirs = column.sample, outcome.sample
    lost_together = outcome.missing > 0.02 and likeness(ours.isna(), theirs.isna()) > _SAME_SURVEY
    return lost_together or likeness(ours, theirs) > _NEAR_COPY


def likeness(first: pd.Series, second: pd.Series) -> float:
    with np.errstate(all="ignore"):
        return abs(first.corr(second, min_periods=10))


def _of_later_round(
    scored: list[Profile], arm: Ints | None, has_baseline: bool
) -> dict[Profile, Note]:
    """The measures of the fullest one."""
    waves: dict[Wave, list[Profile]] = defaultdict(list)
    for column in scored:
        if column.wave:
            waves[column.wave.for_sure].append(column)
    # Bare numbers on a few columns, or on yes/no ones, may count items and not rounds.
    waves = {
        w: cs for w, cs in waves.items() if w.scheme != "_" or sum(c.levels > 2 for c in cs) > 2
    }
    if not has_baseline:
        waves = {w: cs for w, cs in waves.items() if not _may_be_baseline(w, waves, arm)}
    if not waves:
        return {}
    main = _main_wave(waves)
    why = Note("why.outcome_name" if main.name == "outcome" else "why.later", round=main.title)
    return dict.fromkeys(waves[main], why)


def _may_be_baseline(wave: Wave, waves: Mapping[Wave, list[Profile]], arm: Ints | None) -> bool:
    """The first of several rounds whose names do not say when the programme began."""
    orders = [other.order for other in waves if other.scheme == wave.scheme]
    is_first = wave.timing == "unknown" and wave.order == min(orders) < max(orders)
    return is_first and not any(_shifted(column, arm) for column in waves[wave])


def _shortlist(columns: list[Profile]) -> list[Profile]:
    """No two that say the same. If there are many: the survey's own summary indices, or else a
    spread of its topics."""
    indices = [c for c in columns if "index" in c.words and c.missing <= 0.3]
    if len(columns) > _MOST_OUTCOMES and len(indices) >= _MOST_OUTCOMES / 2:
        columns = indices
    topics: Counter[str] = Counter()
    rank = {}
    for column in columns:
        topic = column.words.partition(" ")[0]
        topics[topic] += 1
        rare = column.sizes.max() > 0.95 * column.sizes.sum()
        rank[column] = column.missing > 0.3 or rare, column.levels == 2, topics[topic]
    kept = _distinct(sorted(rank, key=rank.__getitem__), _MOST_OUTCOMES)
    return [column for column in columns if column in kept]


def _distinct(columns: list[Profile], most: int) -> list[Profile]:
    """The first so many that are no near copy of an earlier one."""
    kept: list[Profile] = []
    for column in columns:
        copies = (likeness(column.sample, other.sample) > _NEAR_COPY for other in kept)
        if len(kept) < most and not any(copies):
            kept.append(column)
    return kept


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


def _shifted(column: Profile, arm: Ints | None) -> bool:
    return arm is not None and differs(column.numbers, arm)
