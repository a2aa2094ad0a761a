"""What a column's name or label suggests. Patterns are for text that has been `spaced`."""

import re

from rrpolicy.tables.words import bare_text


def spaced(name: str) -> str:
    """A name as words in lower case: ``hhSize_bsl2`` gives ``hh size bsl 2``."""
    name = re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=\d)(?=\D)|(?<=\D)(?=\d)", " ", name)
    return bare_text(re.sub(r"[\W_]+", " ", name))


def whole_words(pattern: str) -> re.Pattern[str]:
    return re.compile(rf"\b({pattern})\b")


def _naming(things: str) -> re.Pattern[str]:
    """For a whole name that only says which one: "school code", but not "in school"."""
    which = r"ids?|codes?|cd|no|nr|num|number|name|nom|nombre|key|identifier|of residence|\d+"
    before = "ids?|code|cod|name|nom|study|trial|home|survey|baseline|bl|treat(ment)?|training"
    before += "|assign(ment)?|rand(omi[sz]ation)?|lottery|[a-z]"
    # Stata puts an I before the dummies that it makes.
    return re.compile(rf"(({before}) |i)?({things})( ?({which}))*")


ID = whole_words(
    r"id|ids|\w*(hh|area|case|person|resp|village|school|survey|uu)id|[pui]id|p?idnum|identifier"
)
PERSON = _naming(
    "household|hh|person|respondent|participant|subject|patient|pupil|student|child|firm|record"
    "|key|serial|name|code"
)
_REGIONS = (
    "(sub ?)?(district|county|location|region)|province|state|city|town|site|zone|ward|parish"
    "|municipality|commune|country|department|upazila|tehsil|taluk|mandal|woreda|kebele"
    "|lga|distrito|provincia"
    "|municipio|departement|departamento|ville|ciudad|cidade|regiao|localidad|campus"
)
REGION = _naming(_REGIONS)
PLACE = _naming(
    f"{_REGIONS}|cluster|clust|village|vill?|community|comm|school|sch|class(room)?|clinic|hospital"
    "|facility|cent(er|re)|branch|office|psu|ea|area|neighbou?rhood|barangay|panchayat|hamlet"
    "|unit|grappe|aldea|aldeia|comunidad|escuela|escola|ecole"
)
FAMILY = _naming("household|hh|family|fam|menage|hogar|domicilio")
STRATA = re.compile(
    r"\b(strat(a|um|e)?|stratif\w+|estrato|risk set)\b|(^|\d |rand\w* )(blocks?|bloc|bloque)"
    r"( (id|no|num|number|code|\d+))*$"
)
CODE = re.compile(r".*((?<!pa)(?<!\ba)(?<!cov)(?<!val)id|code|\bcd|num)$")
BATCH = _naming(
    "batch|cohort|(lottery|randomi[sz]ation|rand)( (group|draw|round|date|wave))?|draw|wave|round"
    r"|phase|appl\w+ (date|month|year)|intake|pair|cohorte|lote|priority( group)?"
)
CHANCE = re.compile(
    r"\b(propensity|pscore)\b|^(p|pr|prob\w*)( of)?( (treat|assign|select)\w*)$|^prob(ability)?$"
    r"|^(treat|assign|select)\w* prob\w*$"
)
ARM = whole_words(
    r"arms?|bras|brazo|assign\w*|randomi[sz]ed|allocation|treat\w*|trt|tx|intervention|condition"
    "|traitement|tratamiento|tratamento|control|placebo|spillover"
)
CONTROL = re.compile(
    r"(pure )?(control[eo]?|ctrl|comparison|placebo|temoin)( group| arm)?|c|no|none|false"
    r"|untreated|not (selected|treated|assigned|offered)|no (treatment|program(me)?)"
    r"|usual care|wait(ing)? ?list|status quo"
)
WEIGHT = whole_words("[ps]?weights?|[ps]?wgt|[ps]?wt|i?pw|sampwt|poids|peso|ponderation")


def _only(things: str) -> re.Pattern[str]:
    """For a whole name that says no more: "head_age" or "age_inp", but not "age_at_marriage"."""
    filler = "head|household|resp(ondent)?|child|mother|father|years|group|level|list|status|other"
    filler += "|post|final|follow|(base|mid|end)(line)?"
    word = rf"({things}|{filler}|\d+|[a-z]{{1,3}})"
    return re.compile(rf"^({word} )*({things})( {word})*$|^(race|caste|religion|ethnicity) ")


# No programme changes these.
_FIXED = (
    "age|sex|sexe|gender|female|male|woman|race|ethnic(ity)?|white|black|hispanic|caste|religion"
    "|language|numhh|edad|sexo"
)
FIXED_TRAIT = _only(_FIXED)
TRAIT = _only(
    f"{_FIXED}|edu|educ|education|schooling|literate|literacy|married|marital|widow(ed)?|region"
    "|district|province|state|site|urban|rural|distance|hhsize|(hh|household|family) size"
    "|adults|children"
)
RESULT = whole_words(
    r"exp|spend\w*|expenditure|cons|consumption|income|earn\w*|wages?|scores?|index|hours|profits?"
    r"|revenue|sales|savings?|assets?|yield|employ\w*|outcome|satisf\w*"
)
HARM = whole_words(
    r"debts?|costs?|hunger|hungry|insecurity|poverty|unem\w*|depress\w*|anxiety|stress|pain|ill"
    r"|illness|sick\w*|deaths?|died|mortality|violence|crimes?|arrests?|absen\w+|smok\w+|\w*smk"
    r"|drink\w*|alcohol|temptation|problems|chronic"
)
_JOINED = "take ?up|took|uptake|attend(ed)?|enrolled|received|participa(ted?|tion)"
JOINED = whole_words(f"{_JOINED}|joined")
TAKE_UP = whole_words(
    rf"{_JOINED}|compl(ied|iance|iers?)|adherence|attendance|dropout|dropped out|dose|sessions"
    r"|meetings|trainer|facilitator|crossover|\w+trt"
)
FIELDWORK = whole_words(
    r"visit(day|month|year)|date|(survey|interview) (day|month|year)|enumerator|interviewer"
    "|attrit(ed|ion)?|surveyed|sample|consent|duration|wave|round|true|truth|oracle"
)
ROUND = re.compile(
    r"((survey|data|redcap|study|interview) )?(round|rnd|wave|time ?(point)?|period|year|visit"
    "|event|survey|month|week|quarter|phase|occasion|post|after|endline|follow ?up|t|ronda|vague"
    "|periode?o?|ano|annee)( (id|no|num|number|name))?"
)
MEMBER = whole_words(
    r"mem\w*|person|indiv\w*|line|roster|spouse|partner|child|kid|twin|sibling|relation\w*|role"
    "|resp(ondent)?|pid|plot|subject|item"
)
# A questionnaire's code, such as q7 or v12b.
OPAQUE = re.compile(r"([a-z]{1,3}|var) \d+( \d+| [a-z])*")
