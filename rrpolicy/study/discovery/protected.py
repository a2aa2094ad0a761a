"""Columns that look like traits by which it is often unfair, or unlawful, to choose people.

Patterns are for text that has been `spaced`, in English, French and Spanish.
"""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from rrpolicy.notes import Note
from rrpolicy.settings.spec import parts_of
from rrpolicy.study.discovery.columns import Profile, Roles
from rrpolicy.study.discovery.names import spaced, whole_words

FEW_GROUPS = 20
_MOST_NAMED_GROUPS = 200


@dataclass(frozen=True)
class _Vocabulary:
    """`topic` names the trait itself. `groups` name those who have it, and often much else."""

    topic: str
    groups: str


_TRAITS = {
    "sex": _Vocabulary(
        "sex|sexe|sexo|gender",
        "(fe)?males?|wom[ae]n|m[ae]n|girls?|boys?|fem|femmes?|hommes?|filles?|garcons?|feminin[eo]?"
        "|femenin[oa]|masculin[eoa]?|mujer(es)?|hombres?|varon|nina|genre|genero",
    ),
    "ethnicity": _Vocabulary(
        r"ethni\w*|etnia|etnic\w+|racial|raza|castes?|casta|jati|trib(e|es|al|u)|hispanic",
        "race|eth|(non ?)?white|black|asian|latin[oax]|caucasian|african american|roma|minority"
        r"|dalit|obc|sc st|scst|brahmin|noire?|blanc(he|o|a)?|negr[oa]|mestiz[oa]|afro\w*|clan",
    ),
    "religion": _Vocabulary(
        "religion|relig|religious (affiliation|group|denomination)",
        r"muslim|islam|hindu|christian|catholi(c|que)|protestante?|buddhist|jewish|sikh|faith"
        r"|musulman[ea]?|chretien(ne)?|catolic[oa]|cristian[oa]|evangeli\w+|animiste?",
    ),
    "language": _Vocabulary(
        "indigenous|indigenas?|indigenes?|autochtones?|aboriginal|mother tongue|langue maternelle"
        "|lengua materna|(home|first|native|main) language|language spoken",
        "lang|language|langue|lengua|idioma|dialect[eo]?|indig|english|spanish|french|quechua"
        "|aymara|nahuatl",
    ),
    "origin": _Vocabulary(
        "nationalit[ye]|nacionalidad|citizenship|citoyennete|ciudadania|foreign born|born abroad"
        "|country of (birth|origin)|birth country|pays de naissance|pais de (nacimiento|origen)"
        r"|(im)?migra\w+ (status|background)|refugee status",
        "(im|in)?migrante?|immigree?|refugee|refugiee?|refugiad[oa]|citizen|foreign(er)?|native"
        "|etranger|extranjer[oa]|displaced|desplazad[oa]",
    ),
    "disability": _Vocabulary(
        "disabilit(y|ies)|disabled|disab|handicap(pee?|ped)?|discapacidad|discapacitad[oa]",
        "pwd|blind|deaf|impairment|invalidite",
    ),
}
_TOPICS = {trait: whole_words(words.topic) for trait, words in _TRAITS.items()}
_GROUPS = {trait: whole_words(words.groups) for trait, words in _TRAITS.items()}
# Surveys run words together, as in "headsex" and "femalehh".
_WHOSE = "head|hhh?|resp|child"
_RUN_TOGETHER = re.compile(rf"\b({_WHOSE})(?=sex|gender|(fe)?male)|(sex|gender|male)(?=({_WHOSE}))")
# Words that say whose trait it is, or when it was asked.
_FILLER = re.compile(
    r"\d\d?|(0\d|19|20)\d\d|[a-z]|is|if|the|of|or|at|hh+|hoh|head(ed)?|household|resp(ondent)?"
    "|child|student|pupil|patient|person|owner|applicant|participant|farmer|dummy|indicator"
    "|status|group|cat|code|other|non|yes|no|speaks?|spoken|home|bl|bsl|base(line)?|pre|end(line)?"
    "|es|est|de|du|del|la|le|el|chef|cm|menage|jef[ea]|hogar|habla|parle"
)
# With one of these, the column is about the trait and does not record it: "gender norms index".
_ABOUT = whole_words(
    r"index|indice|scores?|test|attitudes?|norms?|violence|violencia|ratio|share|pct|percent\w*"
    r"|prop(ortion)?|number|num|nb|count|gap|equal\w*|roles?|partners?|work(ers?)?|had|condom"
    r"|unprotected|safe|risky|exp|spend\w*|income|benefits?|pension|insurance|grant|days|trust"
    r"|importan\w+|discrimina\w+|enumerator|interviewer|surveyor|mis(s|sing)?|flag|imputed"
)
# Unless it is 0 or 1, such a column counts a household's members.
_PLURAL = whole_words("(fe)?males|(wo)?men|girls|boys|femmes|hommes|filles|garcons|mujeres|hombres")
_INITIALS = ({"m", "f"}, {"h", "f"}, {"h", "m"})


def find_protected(
    columns: Mapping[str, Profile], roles: Roles, most_groups: int = _MOST_NAMED_GROUPS
) -> dict[str, Note]:
    """Each likely trait, with the evidence. The arm, take-up and outcomes are never among them."""
    taken = {*parts_of(roles.treatment or "", columns), roles.take_up, *roles.outcomes}
    found = {}
    for name, column in columns.items():
        why = None if name in taken else _evidence(column, most_groups)
        # Many bare numbers are an amount, such as a mark in a language.
        most = FEW_GROUPS if column.numeric and not column.value_labels else most_groups
        if why is not None and 1 < column.levels <= most:
            found[name] = why
    return found


def _evidence(column: Profile, most_groups: int) -> Note | None:
    name = _RUN_TOGETHER.sub(r"\g<0> ", column.words)
    if _ABOUT.search(name) or (column.numeric and _PLURAL.search(name) and not column.is_dummy):
        return None
    if trait := _named(name):
        return Note("why.protected_name", trait=Note(f"trait.{trait}"))
    if _ABOUT.search(column.label):
        return None
    if trait := _named(column.label):
        return Note("why.protected_label", trait=Note(f"trait.{trait}"))
    if trait := _answered(_answers(column, most_groups)):
        return Note("why.protected_answers", trait=Note(f"trait.{trait}"))
    return None


def _named(text: str) -> str | None:
    """A group counts only if the text says no more: "female head", but not "female profits"."""
    for trait, topic in _TOPICS.items():
        if topic.search(text):
            return trait
    for trait, groups in _GROUPS.items():
        rest, count = groups.subn(" ", text)
        if count and all(_FILLER.fullmatch(word) for word in rest.split()):
            return trait
    return None


def _answers(column: Profile, most_groups: int) -> set[str]:
    given: Iterable[object] = column.value_labels.values()
    if not column.value_labels and not column.numeric and column.levels <= most_groups:
        given = column.stored
    return {spaced(str(answer)) for answer in given}


def _answered(answers: set[str]) -> str | None:
    """The trait whose groups are at least two of the answers, and at least half of them."""
    if len(answers) < 2:
        return None
    if answers in _INITIALS:
        return "sex"
    for trait in _TRAITS:
        if sum(_named(answer) == trait for answer in answers) >= max(2, len(answers) / 2):
            return trait
    return None
