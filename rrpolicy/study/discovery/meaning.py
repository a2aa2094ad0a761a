"""Guesses at what only a user knows: which way is better, what a row is, which file came first."""

import re
from collections.abc import Mapping
from pathlib import PurePath

import pandas as pd

from rrpolicy.settings.spec import parts_of
from rrpolicy.study.discovery.columns import Profile, Roles
from rrpolicy.study.discovery.names import whole_words
from rrpolicy.study.discovery.waves import AFTER, Wave, find_waves

# For one word each. A few letters may be glued on, as in cursmk or cfood, but none that negate.
_GLUED = r"(?!un|non?|in|dis|mal|anti|low|bad)[a-z]{0,5}"
_HARM = re.compile(
    rf"({_GLUED})?(smk|smok(e[rs]?|ing)|sick(days|ness)?|drink(s|hvy)?|debts?|deaths?)"
    r"|ill(ness)?|pain|died|dropout|stunt(ed|ing)|hung(er|ry)|insecur\w*|unem\w*|depress\w*"
    r"|anxiety|stress|disease|mortality|violence|crimes?|arrest\w*|absen\w+|tobacco|alcohol|fever"
    r"|temptation|problems|chronic|ana?emia|diarrh\w*|malaria|obes\w+|(over|under)weight|sedentary"
    r"|presenteeism|badhealth|deudas?|dettes?|hambre|faim|maladies?|desempleo|chomage"
)
_GAIN = re.compile(
    rf"({_GLUED})?(food(sec\w*)?|health|screen(ed|ing)?|durables?|assets?)|nonfood|income|earn\w*"
    r"|cons|consumption|expenditures?|spending|wages?|salary|profits?|revenues?|sales|sav(ings?)?"
    r"|wealth|yields?|harvest|livestock|investments?|employ(ed|ment)|enrol\w*|attend\w+|test|exam"
    r"|marks?|maths?|literacy|reading|verb|satisf\w*|wellbeing|happiness|vaccinated|productivity"
    r"|empowerment|active|energy|ingresos?|ahorros?|consumo|revenus?|epargne|consommation"
)
# Beside a harm, these only say which: food insecurity, or spending on alcohol.
_OF_WHAT = re.compile("food|health|cons(umption)?|expenditures?|spending")
_NEUTRAL = re.compile(
    r"\d+|[a-z]|hh|household|child|school|total|monthly|annual|per|capita|pc\w*|mo|months?|years?"
    r"|days|index|scores?|security|value|amount|log|ln|usd|ppp|any|has|is|in|at|of|on|the|round|wave"
)
_NEGATION = whole_words("no|not|never|without|unable|lack|reversed?")
_MOST_RATINGS = 7

# The narrowest first: a household's member is a person.
_IDS = {
    unit: re.compile(rf"\b({words})(id)?\b")
    for unit, words in {
        "pupil": "pupil|eleve|alumno",
        "student": "student|estudiante",
        "patient": "patient|paciente",
        "child": "child|enfant",
        "worker": "worker|employee",
        "farmer": "farmer",
        "firm": "firm|enterprise|business",
        "person": "person|indiv(idual)?|member|participant|subject",
        "household": "household|hh|menage|hogar",
        "school": "school",
        "village": "village",
    }.items()
}
_OF_PUPILS = re.compile(r"\b(test|exam|math\w*|verb\w*|reading|grades?|gpa)\b")
_OF_HOUSEHOLDS = whole_words(r"hh|household|cons|consumption|assets?|food\w*|per capita|pc\w*")
_OWN_TRAIT = re.compile(r"(is |b )?(age|sex|gender|male|female)( \d+| [a-z]{1,3})*")


def guess_lower_is_better(column: Profile) -> bool | None:
    """None where the name and label do not show it, or could be read both ways."""
    ways = {_way(column.words), _way(column.label)} - {None}
    doubtful = len(ways) != 1 or _is_rating(column) or _NEGATION.search(column.label)
    return None if doubtful else ways.pop()


def _way(text: str) -> bool | None:
    """Any other word may turn the meaning, as in "debt repaid" or "food deficit"."""
    words = AFTER.sub("", text).split()
    words = [word for word in words if not _NEUTRAL.fullmatch(word)]
    if any(map(_HARM.fullmatch, words)):
        return all(_HARM.fullmatch(w) or _OF_WHAT.fullmatch(w) for w in words) or None
    # What is spent on health may measure care, or illness.
    plain = words and all(map(_GAIN.fullmatch, words)) and not ("health" in words and words[1:])
    return False if plain else None


def _is_rating(column: Profile) -> bool:
    """Answers numbered from 1 run either way: 1 is "excellent" here, and "poor" there."""
    answers = column.stored[column.stored > 0] if column.numeric and column.is_code else ()
    return 1 < len(answers) <= _MOST_RATINGS and min(answers) == 1 and 0 not in column.stored


def guess_unit(columns: Mapping[str, Profile], roles: Roles) -> str | None:
    """What a row is, or None."""
    if own_id := columns.get(parts_of(roles.id or "", columns)[-1]):
        for unit, pattern in _IDS.items():
            if own_id.says(pattern):
                return unit
    outcomes = [columns[name] for name in roles.outcomes]
    if outcomes and all(column.says(_OF_PUPILS) for column in outcomes):
        return "pupil"
    shared = any(column.says(_OF_HOUSEHOLDS) for column in outcomes)
    own = any(_OWN_TRAIT.fullmatch(column.words) for column in columns.values())
    return None if shared == own else "household" if shared else "person"


def earlier_file(first: pd.DataFrame, second: pd.DataFrame) -> int | None:
    """Which of two tables is the baseline, 0 or 1, if their names or their columns' show it."""
    titles = [
        f"survey_{PurePath(frame.attrs.get('name', '')).stem}_{frame.attrs.get('sheet', '')}"
        for frame in (first, second)
    ]
    # Here "final" is said of the file, and not of the round.
    titles = [re.sub("(?i)final", "", title).rstrip("_ -") for title in titles]
    named = find_waves(titles, {})
    by_title = [[named[title]] if title in named else [] for title in titles]
    by_columns = [[*find_waves([*map(str, frame)], {}).values()] for frame in (first, second)]
    for waves in (by_title, by_columns):
        one, other = (sum(map(_lateness, each)) / max(len(each), 1) for each in waves)
        if abs(one - other) >= 1:
            return int(one > other)
    return None


def _lateness(wave: Wave) -> int:
    return -1 if wave.early else int(wave.timing == "after")
