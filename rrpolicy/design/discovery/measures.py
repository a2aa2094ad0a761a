"""Sort a survey's measures into likely covariates and outcomes, each with the evidence."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator

import numpy as np

from rrpolicy import limits
from rrpolicy.arrays import Bools, Ints
from rrpolicy.design.discovery import names
from rrpolicy.design.discovery.groups import by_arm, constant_within, one_sided
from rrpolicy.design.discovery.profile import Profile
from rrpolicy.design.discovery.rounds import in_time_order
from rrpolicy.design.discovery.waves import BASELINE, Wave
from rrpolicy.notes import Note
from rrpolicy.tables.values import LARGEST_NUMBER
from rrpolicy.tables.words import word_scale

_MOST_OUTCOMES = 12
_MOST_COVARIATES = 60
_NO_MEASURE = (names.ID, names.FIELDWORK, names.CHANCE, names.TAKE_UP, names.ARM)
# Such columns record how another was cleaned, or who was in a sample.
_FLAG = re.compile(r"(mis(s|sing)?|flag|imputed)( \d+)?$|^(miss|flag)\b|^column \d+$")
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
        outcomes = [c for c in rest if _changes(c, unit, last) and not _is_trait(c, names.TRAIT)]
        reasons = {column.name: Note("why.changes") for column in _shortlist(outcomes)}
    else:
        reasons = _outcomes(rest, arm)
    # Where there are too many, plain measures go before the flags that come with them.
    kept = set(
        sorted(covariates, key=lambda n: bool(_FLAG.search(names.spaced(n))))[:_MOST_COVARIATES]
    )
    return {name: why for name, why in covariates.items() if name in kept}, reasons


def _is_measure(column: Profile, arm: Ints | None) -> bool:
    """Whether a column describes the row, rather than the fieldwork or the arm."""
    if any(pattern.search(column.words) for pattern in _NO_MEASURE) or column.missing > 0.7:
        return False
    if column.values.dtype.kind in "mMc" or (column.names_a_group and column.levels > 12):
        return False
    if not column.numeric and column.levels > min(limits.CATEGORIES, len(column.values) / 2):
        return False
    return arm is None or not one_sided(column.codes, arm)


def _can_be_scored(column: Profile) -> bool:
    scored = column.numeric or word_scale(column.values)
    return bool(scored) and not _FLAG.search(column.words) and not column.names_a_group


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
        asked_first = (column.codes[first] >= 0).any() and not (
            column.later or _shifted(column, arm)
        )
        if asked_first and constant_within(column.codes, unit):
            yield column.name, Note("why.steady")
        elif asked_first and _is_trait(column, names.TRAIT):
            yield column.name, Note("why.trait")


def _covariates(measures: list[Profile], arm: Ints | None) -> Iterator[tuple[str, Note]]:
    # Where no baseline is marked, it is what leads a file that opens with people's traits.
    first_later = next((i for i, column in enumerate(measures) if column.later), 0)
    leading = {column for column in measures[:first_later] if column.wave is None}
    marked = any(c.wave == BASELINE and not re.fullmatch(r"\w\w+ \d\d+", c.words) for c in measures)
    if (
        marked
        or arm is None
        or sum(_is_trait(column, names.TRAIT) for column in leading) < _FEWEST_TRAITS
    ):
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


def _outcomes(columns: list[Profile], arm: Ints | None) -> dict[str, Note]:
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
    main = _main_wave(waves)
    why = Note("why.outcome_name") if main.name == "outcome" else Note("why.later", round=main.name)
    return {column.name: why for column in _shortlist(waves[main])}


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
