"""What the measures mean: which way is better, and what a row is. Only a user can settle these."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from rrpolicy.notes import Note
from rrpolicy.study.discovery.columns import Profile, Roles
from rrpolicy.study.discovery.names import whole_words
from rrpolicy.tables.words import word_scale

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
_PLAIN = re.compile(r"score|test|health|spend|expendit|\bexp\b|\bcons\b|consum|food|employ")
_MOST_RATINGS = 7


@dataclass(frozen=True)
class Direction:
    lower_is_better: bool
    why: Note


def guess_direction(column: Profile) -> Direction | None:
    """None where the name and label do not show it, or could be read both ways."""
    if not column.numeric and word_scale(column.values):
        return Direction(False, Note("direction.words"))
    for text in filter(None, (column.label, column.words)):
        harm, gain = _HARM.search(text), _GAIN.search(_PLAIN.sub("", text))
        if _TURNS.search(text) or (harm and gain):
            return None
        if harm or _GAIN.search(text):
            why = Note("direction.harm" if harm else "direction.gain")
            return None if _is_rating(column) else Direction(bool(harm), why)
    return None


def _is_rating(column: Profile) -> bool:
    """Answers numbered from 1 run either way: 1 is "excellent" in one survey, "poor" in the next."""
    few = column.numeric and column.is_code and 1 < column.levels <= _MOST_RATINGS
    return few and min(column.stored) == 1


def guess_unit(columns: Mapping[str, Profile], roles: Roles) -> str | None:
    """What a row is, or None."""
    return None
