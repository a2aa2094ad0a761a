"""What a column's name or label suggests about its role.

Patterns are for text that has been `spaced`.
"""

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
    "|lga|distrito|provincia|pais|pays|cntry|comuna"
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
    r"(pure )?(control[eo]?|ctrl|comparison|placebo|temoin)( group| arm)?|c|non?|nao|none|false"
    r"|nothing|untreated|not (selected|treated|assigned|offered)|no (treatment|program(me)?)"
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
_JOINED = "take ?up|took|uptake|attend(ed)?|enrolled|received|participa(te[ds]?|tion)"
JOINED = whole_words(f"{_JOINED}|joined")
TAKE_UP = whole_words(
    rf"{_JOINED}|compl(ied|iance|iers?)|adherence|attendance|dropout|dropped out|dose|sessions"
    r"|meetings|trainer|facilitator|crossover|\w+trt"
)
# A survey also asks who is enrolled, or received aid.
SURELY_TAKE_UP = whole_words("take ?up|took up|uptake|compli(ed|ance|er)|adherence|dropped out")
FIELDWORK = whole_words(
    r"visit(day|month|year)|date|(survey|interview) (day|month|year)|enumerator|interviewer"
    "|attrit(ed|ion)?|surveyed|sample|consent|duration|wave|round|true|truth|oracle"
)
ROUND = re.compile(
    r"((survey|data|redcap|study|interview) )?(round|rnd|wave|time ?(point)?|period|year|visit"
    "|event|survey|month|week|quarter|phase|occasion|post|after|endline|follow ?up|t|ronda|vague"
    "|periode?o?|ano|annee)( (id|no|num|number|name))?"
)
CALENDAR = re.compile(
    r"((calendar|cal|enrol\w*|entry|intake|rand\w*|obs\w*|time|study|trial|year) )?"
    r"(date|day|week|month|quarter|year|period|step|season|term|semester|fecha|mes|mois|semaine"
    r"|semana|trimestre)( (id|no|num|number|of \w+ment))?"
)
DATE = re.compile(r"(date|\bday|time ?stamp)$|^(date|fecha) ")
COUNT = re.compile(r"^(n|nb|num|number|no of|count) |\b(count|visits|times|meals|rooms)$")
MEMBER = whole_words(
    r"mem\w*|person|indiv\w*|line|roster|spouse|partner|child|kid|twin|sibling|relation\w*|role"
    "|resp(ondent)?|pid|plot|subject|item"
)
# Such columns record how another was cleaned, or who was in a sample.
FLAG = re.compile(r"(mis(s|sing)?|flag|imputed)( \d+)?$|^(miss|flag)\b|^column \d+$")
# Taken from a marker's name, this leaves the name of the column whose blanks it marks.
MARKS_BLANKS = re.compile(r"\b(mi?|mv|na|nan|d|dum(my)?|imp|is)\b|mis(s(ing)?)?|flag|imputed")
NO_SURVEY = whole_words(r"miss(ing|ed)?|imputed|no (base(line)?|bl|survey)|not surveyed")
_SURVEY = (
    r"(re ?)?(interview|survey)|intv?|svy|(end|mid) ?line|follow ?up|el|fup?|enquete|entrevista"
    "|encuesta|entretien"
)
_INTERVIEWED = r"(re ?)?(surveyed|interviewed)|attrit\w*|ltfu|entrevistado|encuestado"
_REACHED = "found|reached|tracked|responded|(non ?)?response|lost"


def _of_survey(things: str) -> re.Pattern[str]:
    """For a whole name, such as "found at endline", but not "found job"."""
    word = rf"({_SURVEY}|{things}|hh|household|wave|round|was|not|at|in|to|of|de|d|l|la|[a-z]|\d+)"
    return re.compile(rf"({word} )*({things})( {word})*")


SURVEY_STATUS = _of_survey(rf"{_INTERVIEWED}|({_SURVEY}) (status|result|complete?d?|done)")
# These may as well tell of the programme: who responded to a letter, or came for a follow-up.
MAYBE_SURVEY_STATUS = _of_survey(
    rf"{_REACHED}|{_SURVEY}|consent\w*|(submission|visit) ?(date|time)|(start|end) ?time|today"
)
NOT_REACHED = whole_words(
    "moved|migrated|refused|absent|died|dead|lost|not (found|at home|reached|interviewed|surveyed)"
    "|refus|demenage|decede|rechazo|ausente"
)
SURVEY_DATE = _of_survey(
    rf"({_SURVEY}) ?(date|day|month|year)|(date|fecha|data)( \w\w?)* ({_SURVEY})"
)
HAS = whole_words(
    r"has|have|had|any|owns?|did|runs?|is|(self ?|un)?employed|work(s|ed|ing)?|borrowed|sold|farms?"
    "|tiene|trabaja|possede|travaille"
)
MAY_BE_NONE = whole_words(
    r"earn\w*|wages?|salary|pay|hours|days|weeks|profits?|revenues?|sales|turnover|business|biz|stock"
    r"|employees|loans?|debts?|borrowed|savings?|remittances?|harvest\w*|yield|amount|amt|spent"
    "|costs?|visits|salaire|benefices?|montant|ventes|heures|salario|ganancias?|monto|ventas|horas"
)
_NECESSITY = (
    "food|consumption|cons|expenditure|spending|calories|height|weight|bmi|consommation|depenses?"
    "|consumo|gastos?"
)
_MEASURED = rf"({_NECESSITY}|exp|total|monthly|per|capita|pc|mo|hh|ppp|usd|end(line)?|el|[a-z]|\d+)"
NEVER_NONE = re.compile(rf"({_MEASURED} )*({_NECESSITY})( {_MEASURED})*")
# The same money as it is taken in, as it is earned, and as it is spent or kept.
STAGES_OF_MONEY = (
    whole_words("revenues?|sales|turnover|ventes|ventas|chiffre d affaires"),
    whole_words(
        r"incomes?|inc|earn\w*|profits?|wages?|salary|revenus?|benefices?|salaire|ingresos?"
        "|ganancias?|salario"
    ),
    whole_words(
        r"cons|consum\w*|consommation|exp|expend\w*|spend\w*|depenses?|gastos?"
        "|savings?|sav|assets?|epargne|actifs?|ahorros?|activos?"
    ),
)
# A zero in these is no "none".
RELATIVE = whole_words(r"index|idx|pct|percent\w*|share|prop\w*|rate|ratio|scores?|z|log|ln|price")
UNIT = whole_words("currency|units?|devise|monnaie|unite|moneda|unidad|version")
# A questionnaire's code, such as q7 or v12b.
OPAQUE = re.compile(r"([a-z]{1,3}|var) \d+( \d+| [a-z])*")
