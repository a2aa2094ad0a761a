"""Sort a survey's measures into likely covariates and outcomes."""

import re
from collections import Counter, defaultdict

import numpy as np

from rrpolicy import limits
from rrpolicy.tables.profile import (
    ID_NAME,
    TRAIT_NAME,
    Profile,
    whole_words,
)
from rrpolicy.tables.waves import BASELINE
from rrpolicy.tables.words import word_scale

_MOST_OUTCOMES = 12
_MOST_COVARIATES = 60
_PROPENSITY = whole_words("propensity|pscore|prob(ability)?")
_FIELDWORK = whole_words(
    r"visit(day|month|year)|date|(survey|interview) (day|month|year)|enumerator|interviewer"
    "|attrit(ed|ion)?|surveyed|sample|consent|duration|wave|round|true|truth|oracle"
)
_TAKE_UP = whole_words(
    r"take ?up|took|compli\w+|attend(ed)?|enrolled|received|participated|\w*trt|treat\w*|dropout"
)


def is_measure(column: Profile, arm: Profile | None) -> bool:
    """Whether a column describes the household, rather than the fieldwork or the arm."""
    if any(p.search(column.words) for p in (ID_NAME, _FIELDWORK, _PROPENSITY, _TAKE_UP)):
        return False
    if re.fullmatch(r"column \d+", column.words) or column.missing > 0.7:
        return False
    if not column.numeric and column.levels > min(limits.CATEGORIES, len(column.values) / 2):
        return False
    return arm is None or not _reveals(column, arm)


def _reveals(column: Profile, arm: Profile) -> bool:
    """Whether the column's value, or its being missing, gives away the arm of many rows."""
    arms = arm.codes
    if column.levels <= limits.ARMS:
        groups = column.codes
    else:
        groups = column.values.isna().to_numpy(dtype=int)
        if column.numeric:
            cells = column.values.to_numpy(dtype=float, na_value=np.nan)
            by_arm = [cells[(arms == t) & (groups == 0)] for t in range(arms.max() + 1)]
            enough = min(map(len, by_arm)) >= 10
            if enough and max(map(np.min, by_arm)) >= min(map(np.max, by_arm)):
                return True
    table = np.zeros((groups.max() + 2, arms.max() + 1))  # Missing values, at -1, come last.
    np.add.at(table, (groups[arms >= 0], arms[arms >= 0]), 1)
    sizes, shares = table.sum(axis=1), table.sum(axis=0) / table.sum()
    # The chance that a group this large would lack the arms it lacks, if it were random.
    chance = ((table > 0) @ shares) ** sizes
    return bool(sizes[chance < 1e-4].sum() > 0.1 * table.sum())


def pick_covariates(columns: list[Profile], arm: Profile | None) -> list[Profile]:
    first_later = next((i for i, column in enumerate(columns) if column.later), 0)
    # Where the baseline is not marked as such, it is usually what comes before the follow-up.
    if any(c.wave == BASELINE and not re.fullmatch(r"\w\w+ \d\d+", c.words) for c in columns):
        first_later = 0

    def unmarked_baseline(position: int, column: Profile) -> bool:
        if column.wave or _is_result(column):
            return False
        early = position < first_later and not _shifted(column, arm)
        return early or bool(TRAIT_NAME.search(column.words))

    chosen = [c for i, c in enumerate(columns) if c.wave == BASELINE or unmarked_baseline(i, c)]
    return chosen[:_MOST_COVARIATES]


def _is_result(column: Profile) -> bool:
    """Spending on education is a result, though education is a trait."""
    result = (
        r"\b(exp|spend\w*|expenditure|cost|income|earn\w*|wages?|score|index|hours|profit|in)\b"
    )
    return bool(re.search(result, column.words))


def _shifted(column: Profile, arm: Profile | None) -> bool:
    """Whether the arms' means differ by far more than chance would give."""
    if arm is None or not column.numeric:
        return False
    values = column.values.astype(float).replace([np.inf, -np.inf], np.nan)
    arms = values.groupby(arm.codes).agg(["mean", "count"]).drop(index=-1, errors="ignore")
    gaps = (arms["mean"] - values.mean()).abs() / values.std()
    return bool(((gaps * np.sqrt(arms["count"]) > 3) & (gaps > 0.1)).any())


def pick_outcomes(columns: list[Profile]) -> list[Profile]:
    """The fullest later wave, with unmarked measures if it is small or there is none."""
    usable = [
        column
        for column in columns
        if column.wave != BASELINE
        and (column.numeric or word_scale(column.values))
        and (_is_result(column) or not TRAIT_NAME.search(column.words))
        and not re.search(r"mis(s|sing)?$", column.words)
    ]
    waves = defaultdict(list)
    for column in usable:
        if column.wave:
            waves[column.wave].append(column)
    chosen = waves[_main_wave(waves)] if waves else []
    if not waves or (len(waves) == 1 and len(chosen) < 4 and "outcome" not in waves):
        unmarked = [c for c in usable if c.wave is None]
        chosen = chosen + [c for c in unmarked if c.levels > 2 or not waves]
    return chosen if len(chosen) <= _MOST_OUTCOMES else _shortlist(chosen)


def _shortlist(columns: list[Profile]) -> list[Profile]:
    """The survey's own summary indices if it has several, or else a spread of its topics."""
    indices = [c for c in columns if "index" in c.words and c.missing <= 0.3]
    if len(indices) >= _MOST_OUTCOMES / 2:
        return indices[:_MOST_OUTCOMES]
    topics: Counter[str] = Counter()
    rank = {}
    for column in columns:
        topic = column.words.partition(" ")[0]
        topics[topic] += 1
        rank[column.name] = column.missing > 0.3, column.levels == 2, topics[topic]
    kept = sorted(rank, key=lambda name: rank[name])[:_MOST_OUTCOMES]
    return [column for column in columns if column.name in kept]


def _main_wave(waves: dict[str, list[Profile]]) -> str:
    """Of the waves with most measures: the endline, then the most complete, then the latest."""
    sizes = {wave: sum(1 if c.levels > 2 else 0.2 for c in waves[wave]) for wave in waves}

    def merit(wave: str) -> tuple[bool, bool, float, int]:
        missing = float(np.median([column.missing for column in waves[wave]]))
        number = re.search(r"\d+$", wave)
        main = wave.startswith(("end", "outcome"))
        large = sizes[wave] >= 0.7 * max(sizes.values())
        return large, main, -round(missing * 20), int(number[0]) if number else 0

    return max(waves, key=merit)
