"""Suggest what each column is for. The user confirms it, so a doubtful column gets no role."""

import re
from collections import defaultdict
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from rrpolicy import limits
from rrpolicy.tables.waves import BASELINE, find_waves, spaced
from rrpolicy.tables.words import fold_text, word_scale

_MOST_OUTCOMES = 12
_MOST_COVARIATES = 60
_MOST_ROWS = 50_000


def _words(pattern: str) -> re.Pattern[str]:
    return re.compile(rf"\b({pattern})\b")


# The likeliest names first.
_ARM_NAMES = (
    _words("arms?|bras|brazo"),
    _words("assign(ment|ed)?|randomi[sz]ed|allocation"),
    _words("treatment|traitement|tratamiento|tratamento"),
    _words("treat(ed)?|trt|tx|intervention"),
    re.compile(r"^((study|exp) )?(group|groupe|grupo|condition|plan|program(me)?|[twdza])$"),
)
_CONTROL = re.compile(
    r"(pure )?(control[eo]?|ctrl|comparison|placebo|temoin)( group| arm)?|c|no|none|false"
    r"|untreated|not (selected|treated|assigned|offered)|no (treatment|program(me)?)"
    r"|usual care|wait(ing)? ?list|status quo"
)
_ID = _words(r"id|ids|\w*(hh|area|case|person|resp|village|school|uu)id|[pui]id|p?idnum|identifier")
_PERSON = _words("household|hh|person|respondent|participant|subject|key|serial|name|code")
_GROUP = _words(
    "cluster|village|community|school|class(room)?|clinic|psu|ea|area|neighbou?rhood|household"
    "|hh|family|ward|site|district|grappe|aldea"
)
_STRATA = _words("strat(a|um|e)?|stratification|block|estrato")
_WEIGHT = _words("[ps]?weights?|[ps]?wgt|[ps]?wt|pw|sampwt|poids|peso|ponderation")
_BODY = _words("kg|lbs?|birth|body|child|baby|grams?|height|age")
_PROPENSITY = _words("propensity|pscore|prob(ability)?")
_TRAIT = _words(
    "age|sex|sexe|gender|female|male|woman|race|ethnic(ity)?|white|black|hispanic|caste|religion"
    "|edu|educ|education|schooling|literate|literacy|married|marital|widow(ed)?|region|district"
    "|province|state|site|urban|rural|distance|dist|hhsize|numhh|(hh|household|family) size|adults"
    "|children|head|language|edad|sexo"
)
_FIELDWORK = _words(
    r"visit(day|month|year)|date|(survey|interview) (day|month|year)|enumerator|interviewer"
    "|attrit(ed|ion)?|surveyed|sample|consent|duration|wave|round|true|truth|oracle"
)
_TAKE_UP = _words(
    r"take ?up|took|compli\w+|attend(ed)?|enrolled|received|participated|\w*trt|treat\w*|dropout"
)


@dataclass(frozen=True)
class Roles:
    """Suggested columns for each role: None or empty where the file gives no clear sign."""

    treatment: str | None = None
    control: Any = None
    outcomes: tuple[str, ...] = ()
    covariates: tuple[str, ...] = ()
    id: str | None = None
    cluster: str | None = None
    sample_weight: str | None = None
    strata: str | None = None


@dataclass(frozen=True)
class _Column:
    name: str
    words: str
    label: str
    wave: str | None
    values: pd.Series
    levels: int
    value_labels: dict[Any, str]

    @property
    def numeric(self) -> bool:
        return pd.api.types.is_numeric_dtype(self.values)

    @property
    def later(self) -> bool:
        return self.wave not in (None, BASELINE)

    @property
    def missing(self) -> float:
        return float(self.values.isna().mean())


def suggest_roles(frame: pd.DataFrame) -> Roles:
    """Roles read from the columns' names, labels and values."""
    columns = _describe(frame)
    arm = _treatment(columns)
    rest = [column for column in columns if column is not arm]
    identifier = _identifier(rest)
    cluster = _cluster(rest, arm)
    strata = next((c for c in rest if _is_strata(c, arm) and c is not cluster), None)
    weights = [column for column in rest if _is_weight(column)]
    taken = {c.name for c in (identifier, cluster, strata, *weights) if c}
    measures = [c for c in rest if c.name not in taken and _is_measure(c, arm)]
    covariates = _covariates(measures, arm)
    chosen = {column.name for column in covariates}
    outcomes = _outcomes([column for column in measures if column.name not in chosen])
    wave = outcomes[0].wave if outcomes else None
    weight = min(weights, key=lambda c: (c.wave != wave, c.wave is not None), default=None)
    return Roles(
        treatment=arm.name if arm else None,
        control=_control(arm) if arm else None,
        outcomes=tuple(column.name for column in outcomes),
        covariates=tuple(column.name for column in covariates),
        id=identifier.name if identifier else None,
        cluster=cluster.name if cluster else None,
        sample_weight=weight.name if weight else None,
        strata=strata.name if strata else None,
    )


def _describe(frame: pd.DataFrame) -> list[_Column]:
    labels, value_labels = (frame.attrs.get(key, {}) for key in ("labels", "value_labels"))
    rows = frame.reset_index(drop=True)
    rows.attrs = {}
    named = {name: values for name, values in rows.items() if isinstance(name, str)}
    sample = slice(None) if len(rows) <= _MOST_ROWS else _sample(len(rows))
    waves = find_waves(list(named), labels)
    columns = []
    for name, values in named.items():
        if _ID.search(spaced(name)) and values.count() > _MOST_ROWS:
            levels = values.nunique()  # A sample would hide repeated ids.
            levels = levels if levels < values.count() else len(values.iloc[sample])
        else:
            levels = 0
        values = values.iloc[sample]
        if values.dtype == "str":
            levels = levels or values.str.strip().str.lower().nunique()
        levels = levels or values.nunique()
        if levels > 1:
            words, label = spaced(name), spaced(labels.get(name, ""))
            codes = value_labels.get(name, {})
            columns.append(_Column(name, words, label, waves.get(name), values, levels, codes))
    return columns


def _sample(rows: int) -> Any:
    return np.sort(np.random.default_rng(0).choice(rows, _MOST_ROWS, replace=False))


def _codes(column: _Column) -> Any:
    """A number for each row's value, whatever its spelling, and -1 where it is missing."""
    values = column.values
    return pd.factorize(values if column.numeric else values.astype("str").map(_fold))[0]


def _fold(value: object) -> object:
    return fold_text(value) if isinstance(value, str) else value


def _named_control(column: _Column) -> Any:
    for value in column.values.value_counts().index.tolist():
        if _CONTROL.fullmatch(spaced(column.value_labels.get(value, str(value)))):
            return value
    return None


def _control(arm: _Column) -> Any:
    values = arm.values.dropna().unique().tolist()
    named = _named_control(arm)
    if spaced(str(named)) == "c" and {"a", "b"} <= {spaced(str(value)) for value in values}:
        return None
    return named if named is not None else next((v for v in values if v in (0, "0")), None)


def _treatment(columns: list[_Column]) -> _Column | None:
    few = [column for column in columns if column.levels <= limits.ARMS and column.missing < 0.5]
    for pattern in _ARM_NAMES:
        if named := [column for column in few if pattern.search(column.words)]:
            return min(named, key=lambda column: len(column.words))
    for column in few:
        texts = [*column.value_labels.values(), *map(str, column.values.dropna().unique())]
        if any(re.match("control|placebo|comparison", spaced(text)) for text in texts):
            return column
    labelled = [c for c in few if not c.later and any(p.search(c.label) for p in _ARM_NAMES[:3])]
    balanced = [
        column
        for column in few
        if column.levels == 2
        and column.wave is None
        and not _TRAIT.search(column.words)
        and column.values.value_counts(normalize=True).iloc[0] < 0.6
    ]
    candidates = labelled or balanced
    return candidates[0] if len(candidates) == 1 else None


def _is_code(column: _Column) -> bool:
    return not column.numeric or bool((column.values.dropna() % 1 == 0).all())


def _identifier(columns: list[_Column]) -> _Column | None:
    unique = [c for c in columns if c.levels == c.values.count() and c.missing < 0.05]
    for test in (
        lambda c: _ID.search(c.words) or _ID.search(c.label),
        lambda c: _PERSON.fullmatch(c.words) or c.words.endswith(("id", " no", " number", " code")),
    ):
        if found := next((c for c in unique if test(c) and _is_code(c)), None):
            return found
    return None


def _arms_within(column: _Column, arm: _Column) -> pd.DataFrame:
    """For each value of a column, the number of rows (size) and of arms (nunique)."""
    groups, arms = _codes(column), _codes(arm)
    known = arms >= 0
    return pd.Series(arms[known]).groupby(groups[known]).agg(["size", "nunique"])


def _cluster(columns: list[_Column], arm: _Column | None) -> _Column | None:
    """The coarsest grouping within which everyone has the same arm."""
    found: list[tuple[bool, int, int, _Column]] = []
    for column in columns:
        named = _ID.search(column.words) or _GROUP.search(column.words)
        if arm and named and column.wave is None and column.levels > 2 * arm.levels:
            groups = _arms_within(column, arm).drop(index=-1, errors="ignore")
            shared = (groups["size"] > 1).sum()
            if shared >= 5 and (groups["nunique"] == 1).all() and _is_code(column):
                found.append((not _names_a_group(column), column.levels, len(found), column))
    return min(found)[-1] if found else None


def _names_a_group(column: _Column) -> bool:
    return bool(_ID.search(column.words) or _GROUP.fullmatch(column.words))


def _is_strata(column: _Column, arm: _Column | None) -> bool:
    if arm is None or not _STRATA.search(f"{column.words} {column.label}"):
        return False
    return _is_code(column) and (_arms_within(column, arm)["nunique"] > 1).mean() > 0.5


def _is_weight(column: _Column) -> bool:
    text = f"{column.words} {column.label}"
    if not column.numeric or not _WEIGHT.search(text) or _BODY.search(text):
        return False
    values = column.values.replace([np.inf, -np.inf], np.nan)
    surveyed = re.search(r"sampl|survey|design|[ps]w", text)
    # Without such a word, "weight" is as likely to be a person's; theirs do not average about 1.
    return values.min() >= 0 and bool(
        surveyed or values.median() < 2.5 or values.std() > values.mean() / 2
    )


def _is_measure(column: _Column, arm: _Column | None) -> bool:
    """Whether a column describes the household, rather than the fieldwork or the arm."""
    if any(p.search(column.words) for p in (_ID, _FIELDWORK, _PROPENSITY, _TAKE_UP)):
        return False
    if re.fullmatch(r"column \d+", column.words) or column.missing > 0.7:
        return False
    if not column.numeric and column.levels > min(limits.CATEGORIES, len(column.values) / 2):
        return False
    return arm is None or not _reveals(column, arm)


def _reveals(column: _Column, arm: _Column) -> bool:
    """Whether the column's value, or its being missing, gives away the arm of many rows."""
    arms = _codes(arm)
    if column.levels <= limits.ARMS:
        groups = _codes(column)
    else:
        groups = column.values.isna().to_numpy(dtype=int)
        if column.numeric:
            spans = column.values[arms >= 0].groupby(arms[arms >= 0]).agg(["min", "max", "count"])
            if spans["count"].min() >= 10 and spans["min"].max() >= spans["max"].min():
                return True
    table = pd.crosstab(groups[arms >= 0], arms[arms >= 0]).to_numpy()
    sizes, shares = table.sum(axis=1), table.sum(axis=0) / table.sum()
    # The chance that a group this large would lack the arms it lacks, if it were random.
    chance = ((table > 0) @ shares) ** sizes
    return bool(sizes[chance < 1e-4].sum() > 0.1 * table.sum())


def _covariates(columns: list[_Column], arm: _Column | None) -> list[_Column]:
    first_later = next((i for i, column in enumerate(columns) if column.later), 0)
    # Where the baseline is not marked as such, it is usually what comes before the follow-up.
    marked = any(c.wave == BASELINE and not c.words[-1:].isdigit() for c in columns)
    chosen = [
        column
        for position, column in enumerate(columns)
        if column.wave == BASELINE
        or (column.wave is None and _TRAIT.search(column.words) and not _is_result(column))
        or (position < first_later and not marked and not _shifted(column, arm))
    ]
    return chosen[:_MOST_COVARIATES]


def _is_result(column: _Column) -> bool:
    """Spending on education is a result, though education is a trait."""
    result = (
        r"\b(exp|spend\w*|expenditure|cost|income|earn\w*|wages?|score|index|hours|profit|in)\b"
    )
    return bool(re.search(result, column.words))


def _shifted(column: _Column, arm: _Column | None) -> bool:
    """Whether the arms' means differ by far more than chance would give."""
    if arm is None or not column.numeric:
        return False
    values = column.values.astype(float).replace([np.inf, -np.inf], np.nan)
    arms = values.groupby(_codes(arm)).agg(["mean", "count"]).drop(index=-1, errors="ignore")
    gaps = (arms["mean"] - values.mean()).abs() / values.std()
    return bool(((gaps * np.sqrt(arms["count"]) > 3) & (gaps > 0.1)).any())


def _outcomes(columns: list[_Column]) -> list[_Column]:
    """The fullest later wave, with unmarked measures if it is small or there is none."""
    usable = [
        column
        for column in columns
        if column.wave != BASELINE
        and (column.numeric or word_scale(column.values))
        and (_is_result(column) or not _TRAIT.search(column.words))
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
    # Summary indices first, then amounts, then yes/no answers; patchy columns last.
    ranked = sorted(chosen, key=lambda c: (c.missing > 0.3, "index" not in c.words, c.levels == 2))
    kept = {column.name for column in ranked[:_MOST_OUTCOMES]}
    return [column for column in chosen if column.name in kept]


def _main_wave(waves: dict[str, list[_Column]]) -> str:
    """Of the waves with most measures: the endline, then the most complete, then the latest."""
    sizes = {wave: sum(1 if c.levels > 2 else 0.2 for c in waves[wave]) for wave in waves}

    def merit(wave: str) -> tuple[bool, bool, float, int]:
        missing = float(np.median([column.missing for column in waves[wave]]))
        number = re.search(r"\d+$", wave)
        main = wave.startswith(("end", "outcome"))
        large = sizes[wave] >= 0.7 * max(sizes.values())
        return large, main, -round(missing * 20), int(number[0]) if number else 0

    return max(waves, key=merit)
