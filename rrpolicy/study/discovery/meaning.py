"""Guesses at what only a user knows: which way is better, what a row is, which file came first."""

import re
from collections.abc import Mapping
from pathlib import PurePath

import pandas as pd

from rrpolicy.settings.spec import parts_of
from rrpolicy.study.discovery.columns import Profile, Roles
from rrpolicy.study.discovery.names import whole_words
from rrpolicy.study.discovery.waves import Wave, find_waves

# Stems, since a column's name often runs its words together.
_HARM = re.compile(
    r"\b(debts?|ill|pain|drop ?out|died|dead|deaths?|stunt\w*|wasted|wasting|costs?|drink\w*)\b"
    r"|hung(er|ry)|insecur|poverty|\bpoor|\bunem|depress|anxi|stress|illness|disease|sick|mortal"
    r"|violen|crime|arrest|absen|smok|smk|tobacco|alcohol|temptation|problem|chronic|ana?emi"
    r"|diarrh|malaria|fever|infect|obes|overweight|underweight|sedentary|presenteeism|\bbad|skip"
    r"|\bfail|arrears|shortage|inequal|malnu|dissat|unhapp|unhealth|inactiv|illitera"
    r"|\bdeuda|\bdette|hambre|\bfaim|enferm|malad|pobreza|pauvrete|desempleo|chomage"
)
_GAIN = re.compile(
    r"\b(cons|sav|pay|grades?|marks|exam|active|energy|happy\w*|worked|working|test score)\b"
    r"|consum|consom|expendit|spend|income|\bearn|\bwage|salar|profit|revenu|sales|saving|asset"
    r"|wealth|yield|harvest|livestock|food|durable|invest|employ|enrol|attend|math|literacy|reading"
    r"|verb|satisf|well ?being|health|nutri|screen|vaccin|immuni|productiv|empower|surviv"
    r"|ingreso|ahorro|epargne|gasto|depense"
)
# Beside a harm, these only say which: food insecurity, or spending on alcohol.
_NEUTRAL = re.compile(r"health|spend|expendit|\bcons\b|consum|food|employ|nutri|satisf")
# These turn a measure round, or make another of it: days without food, or spending on medicine.
_TURNS = whole_words(
    r"no|not|non|never|without|free|lack|low|below|under|quit|stop\w*|avoid\w*|prevent\w*|gap"
    r"|share|loss|lost|miss\w*|reduc\w*|revers\w*|rank|sin|sans|treated|treatment|knowledge"
    r"|price|water|time|shock|worr\w*|risk|excl\w*|tax\w*|med(ic\w*)?|hospital|visits?"
    r"|diagnos\w*|dx|child work\w*|aware\w*|health (exp|spend)\w*"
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
    if _is_rating(column) or column.says(_TURNS):
        return None
    text = f"{column.words} {column.label}"
    # A label is a sentence, in which the harm may only say who was asked.
    gain = _GAIN.search(_NEUTRAL.sub("", text) if _HARM.search(column.words) else text)
    harm = bool(_HARM.search(text))
    return None if harm == bool(gain) else harm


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
