"""Which measures came before the programme, and which of the later ones to offer as outcomes."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping

import numpy as np

from rrpolicy import capacity
from rrpolicy.arrays import Bools, Ints
from rrpolicy.notes import Note
from rrpolicy.study.discovery import names
from rrpolicy.study.discovery.columns import Profile
from rrpolicy.study.discovery.groups import constant_within, differs, one_sided, restates_arm
from rrpolicy.study.discovery.rounds import in_time_order
from rrpolicy.study.discovery.waves import BASELINE, Wave
from rrpolicy.tables.words import word_scale

_MOST_OUTCOMES = 12
_MOST_COVARIATES = 60
_NO_MEASURE = (names.ID, names.FIELDWORK, names.CHANCE, names.TAKE_UP, names.ARM)
_FEWEST_TRAITS = 3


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
        outcomes = [c for c in rest if _changes(c, unit, last) and not c.is_trait()]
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
    return arm is None or not (one_sided(column.codes, arm) or restates_arm(column.codes, arm))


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
        elif column.is_trait():
            yield column.name, Note("why.trait")


def _covariates(measures: list[Profile], arm: Ints | None) -> Iterator[tuple[str, Note]]:
    # Where no baseline is marked, it is what leads a file that opens with people's traits.
    first_later = next((i for i, column in enumerate(measures) if column.later), 0)
    leading = {column for column in measures[:first_later] if column.wave is None}
    marked = any(c.wave == BASELINE and not re.fullmatch(r"\w\w+ \d\d+", c.words) for c in measures)
    traits = sum(column.is_trait() for column in leading)
    if marked or arm is None or traits < _FEWEST_TRAITS:
        leading = set()
    for column in measures:
        if column.wave and column.wave.timing == "before":
            yield column.name, Note("why.baseline")
        elif column.wave is None and column.is_trait(names.FIXED_TRAIT):
            yield column.name, Note("why.fixed_trait")
        elif column.later or _shifted(column, arm):
            continue
        elif column.wave:
            yield column.name, Note("why.first_round", round=column.wave.name)
        elif column.is_trait():
            yield column.name, Note("why.trait")
        elif column in leading and not names.RESULT.search(column.words):
            yield column.name, Note("why.leads")


def _outcomes(columns: list[Profile], arm: Ints | None, has_baseline: bool) -> dict[str, Note]:
    """The fullest later round. Without one, only what is named as a result."""
    usable = [c for c in columns if not c.early and not c.is_trait()]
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


def _shifted(column: Profile, arm: Ints | None) -> bool:
    return arm is not None and differs(column.numbers, arm)
