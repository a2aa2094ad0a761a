"""Guesses at what only a user knows: which way is better, what a row is, which file came first."""

import re
from collections.abc import Mapping
from pathlib import PurePath

import pandas as pd

from rrpolicy.settings.spec import parts_of
from rrpolicy.study.discovery.columns import Profile, Roles
from rrpolicy.study.discovery.names import whole_words
from rrpolicy.study.discovery.waves import AFTER, Wave, find_waves

# For one word each. Only a qualifier that keeps the meaning may be glued on, as in cursmk or cfood.
_GLUED = r"([a-z]|cur|ever|form|other|any|tot(al)?|hh)?"
_HARM = re.compile(
    rf"{_GLUED}(smk|smok(e[rs]?|ing)|sick(days|ness)?|drink(s|hvy)?|debts?|deaths?)"
    r"|ill(ness)?|pain|died|dropout|stunt(ed|ing)|hung(er|ry)|insecur(e|ity)|unemploy(ed|ment)"
    r"|depress(ed|ion)|anxiety|stress|disease|mortality|violence|crimes?|arrest(s|ed)|fever"
    r"|absen(t|ces?|teeism)|tobacco|alcohol|temptation|problems|chronic|ana?emia|diarrho?ea|malaria"
    r"|obes(e|ity)|(over|under)weight|sedentary|presenteeism|deudas?|dettes?|hambre|faim|maladies?"
    r"|desempleo|chomage"
)
_GAIN = re.compile(
    rf"{_GLUED}((non)?food(sec|security)?|health|screen(ed|ing)?|durables?|assets?)|income"
    r"|earn(ings|y)?|cons|consumption|expenditures?|spending|wages?|salary|profits?|revenues?|sales"
    r"|sav(ings?)?|wealth|yields?|harvest|livestock|investments?|employ(ed|ment)|enroll?(ed|ment)?"
    r"|attend(ed|ance)|test|exam|marks?|maths?|literacy|reading|verb|satisfaction|wellbeing|active"
    r"|happiness|vaccinated|productivity|empowerment|energy|ingresos?|ahorros?|consumo|revenus?"
    r"|epargne|consommation"
)
# Beside another word, these only say which: food insecurity, or spending on alcohol.
_OF_WHAT = re.compile("food|cons(umption)?|expenditures?|spending")
_NEUTRAL = re.compile(
    r"\d+|[a-z]|hh|household|total|monthly|annual|per|capita|pc(month)?|mo|months?|years?|days"
    r"|index|scores?|security|value|amount|log|ln|usd|ppp|any|has|is|in|at|of|on|the|round|wave"
)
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
    # A label says more than a name, which may not even point the same way.
    way, by_name = _way(column.label or column.words), _way(column.words)
    return None if _is_rating(column) or by_name not in (None, way) else way


def _way(text: str) -> bool | None:
    """Any other word may turn the meaning, as in "debt repaid", "asset sales" or "child works"."""
    words = [word for word in AFTER.sub("", text).split() if not _NEUTRAL.fullmatch(word)]
    if re.search("enrol|attend", text):
        words = [word for word in words if word not in ("child", "school")]
    main = [word for word in words if not _OF_WHAT.fullmatch(word)] or words[:1]
    if main and all(map(_HARM.fullmatch, main)):
        return True
    # What is spent on health or energy may measure plenty, or need.
    bought = len(words) > 1 and main[0] in ("health", "energy")
    return False if len(main) == 1 and _GAIN.fullmatch(main[0]) and not bought else None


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
