"""Guesses at what only a user knows: which way is better, what a row is, which file came first."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import PurePath

import pandas as pd

from rrpolicy.notes import Note
from rrpolicy.settings.spec import parts_of
from rrpolicy.study.discovery.columns import Profile, Roles
from rrpolicy.study.discovery.names import whole_words
from rrpolicy.study.discovery.waves import Wave, find_waves

# Stems, since a column's name often runs its words together.
_HARM = re.compile(
    r"\b(debts?|ill|pain|drop ?out|died|dead|deaths?|stunt\w*|wasted|wasting|costs?|drink\w*)\b"
    r"|hung(er|ry)|insecur|poverty|\bpoor|\bunem|depress|anxi|stress|illness|disease|sick|mortal"
    r"|violen|crime|arrest|absen|smok|smk|tobacco|alcohol|temptation|problem|chronic|an(a?)emi"
    r"|diarrh|malaria|fever|infect|obes|overweight|underweight|sedentary|presenteeism|\bbad|skip"
    r"|\bfail|arrears|\bdeuda|\bdette|hambre|\bfaim|enferm|malad|pobreza|pauvrete|desempleo|chomage"
)
_GAIN = re.compile(
    r"\b(cons|exp|sav|rev|pay|grades?|marks|active|energy|happy\w*|works?|worked|working|fs)\b"
    r"|consum|consom|expendit|spend|income|\bearn|\bwage|salar|profit|revenu|sales|saving|asset"
    r"|wealth|yield|harvest|livestock|food|durable|invest|employ|enrol|attend|score|test|math|literacy"
    r"|reading|verb|satisf|well ?being|health|nutri|calori|screen|vaccin|immuni|productiv|empower"
    r"|surviv|ingreso|ahorro|epargne|gasto|depense"
)
# These turn a measure round, or make another of it: days without food, the food share, sick pay.
_TURNS = whole_words(
    r"no|not|non|never|without|free|lack|low|below|under|quit|stop\w*|former|form ?(smk|smok\w*)"
    r"|gap|share|loss|lost|miss\w*|reduc\w*|revers\w*|rank|sin|sans|treated|treatment|knowledge"
)
# A score may measure anything, so what it is a score of decides.
_NEUTRAL = re.compile(r"score|test|health|spend|expendit|\bexp\b|\bcons\b|consum|food|employ")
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


@dataclass(frozen=True)
class Direction:
    lower_is_better: bool
    why: Note


def guess_direction(column: Profile) -> Direction | None:
    """None where the name and label do not show it, or could be read both ways."""
    if _is_rating(column) or column.says(_TURNS):
        return None
    text = f"{column.label} {column.words}"
    if _HARM.search(text):
        mixed = _GAIN.search(_NEUTRAL.sub("", text))
        return None if mixed else Direction(True, Note("direction.harm"))
    return Direction(False, Note("direction.gain")) if _GAIN.search(text) else None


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
    titles = [title.rstrip("_") for title in titles]
    named = find_waves(titles, {}, {})
    by_title = [[named[title]] if title in named else [] for title in titles]
    by_columns = [[*find_waves([*map(str, frame)], {}, {}).values()] for frame in (first, second)]
    for waves in (by_title, by_columns):
        one, other = (sum(map(_lateness, each)) / max(len(each), 1) for each in waves)
        if abs(one - other) >= 1:
            return int(one > other)
    return None


def _lateness(wave: Wave) -> int:
    return -1 if wave.early else int(wave.timing == "after")
