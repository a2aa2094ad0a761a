"""Suggest what each column is for. The user confirms it, so a doubtful column gets no role."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from rrpolicy import limits
from rrpolicy.errors import InputError
from rrpolicy.tables.measures import is_measure, pick_covariates, pick_outcomes
from rrpolicy.tables.profile import (
    ID_NAME,
    TRAIT_NAME,
    Profile,
    profile_columns,
    whole_words,
)
from rrpolicy.tables.waves import spaced

# The likeliest names first.
_ARM_NAMES = (
    whole_words("arms?|bras|brazo"),
    whole_words("assign(ment|ed)?|randomi[sz]ed|allocation"),
    whole_words("treatment|traitement|tratamiento|tratamento"),
    whole_words("treat(ed)?|trt|tx|intervention"),
    re.compile(r"^((study|exp) )?(group|groupe|grupo|condition|plan|program(me)?|[twdza])$"),
)
_CONTROL = re.compile(
    r"(pure )?(control[eo]?|ctrl|comparison|placebo|temoin)( group| arm)?|c|no|none|false"
    r"|untreated|not (selected|treated|assigned|offered)|no (treatment|program(me)?)"
    r"|usual care|wait(ing)? ?list|status quo"
)
_PERSON = whole_words("household|hh|person|respondent|participant|subject|key|serial|name|code")
_GROUP = whole_words(
    "cluster|village|community|school|class(room)?|clinic|psu|ea|area|neighbou?rhood|household"
    "|hh|family|ward|site|district|grappe|aldea"
)
_STRATA = whole_words("strat(a|um|e)?|stratification|block|estrato")
_WEIGHT = whole_words("[ps]?weights?|[ps]?wgt|[ps]?wt|pw|sampwt|poids|peso|ponderation")
_BODY = whole_words("kg|lbs?|birth|body|child|baby|grams?|height|age")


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

    # These two let `**roles` stand among the arguments of `Study`.
    def keys(self) -> Iterable[str]:
        return vars(self)

    def __getitem__(self, role: str) -> Any:
        return vars(self)[role]


def suggest_roles(frame: pd.DataFrame) -> Roles:
    """Guess each column's role from names, labels and values, as the Data page does.

    Args:
        frame: A table, such as `read_table` gives.

    Returns:
        `treatment`, `control`, `outcomes`, `covariates`, `id`, `cluster`, `sample_weight` and
        `strata`, each None or empty where there is no clear sign. They are guesses: check them
        before calling `Study(frame, **roles)`.

    >>> import rrpolicy as rr
    >>> rr.suggest_roles(rr.load_sample("anti_poverty_synthetic").frame).cluster
    'village'
    """
    if not isinstance(frame, pd.DataFrame):
        raise InputError("The data must be a pandas DataFrame. Read a file with read_table first.")
    columns = profile_columns(frame)
    arm = _treatment(columns)
    rest = [column for column in columns if column is not arm]
    identifier = _identifier(rest)
    cluster = _cluster(rest, arm)
    strata = next((c for c in rest if _is_strata(c, arm) and c is not cluster), None)
    weights = [column for column in rest if _is_weight(column)]
    taken = {c.name for c in (identifier, cluster, strata, *weights) if c}
    measures = [c for c in rest if c.name not in taken and is_measure(c, arm)]
    covariates = pick_covariates(measures, arm)
    chosen = {column.name for column in covariates}
    outcomes = pick_outcomes([column for column in measures if column.name not in chosen])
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


def _named_control(column: Profile) -> Any:
    for value in column.values.value_counts().index.tolist():
        if _CONTROL.fullmatch(spaced(column.value_labels.get(value, str(value)))):
            return value
    return None


def _control(arm: Profile) -> Any:
    values = arm.values.dropna().unique().tolist()
    named = _named_control(arm)
    if spaced(str(named)) == "c" and {"a", "b"} <= {spaced(str(value)) for value in values}:
        return None
    return named if named is not None else next((v for v in values if v in (0, "0")), None)


def _treatment(columns: list[Profile]) -> Profile | None:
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
        and not TRAIT_NAME.search(column.words)
        and column.values.value_counts(normalize=True).iloc[0] < 0.6
    ]
    candidates = labelled or balanced
    return candidates[0] if len(candidates) == 1 else None


def _is_code(column: Profile) -> bool:
    return not column.numeric or bool((column.values.dropna() % 1 == 0).all())


def _identifier(columns: list[Profile]) -> Profile | None:
    unique = [c for c in columns if c.unique and c.missing < 0.05]
    for test in (
        lambda c: ID_NAME.search(c.words) or ID_NAME.search(c.label),
        lambda c: _PERSON.fullmatch(c.words) or c.words.endswith(("id", " no", " number", " code")),
    ):
        if found := next((c for c in unique if test(c) and _is_code(c)), None):
            return found
    return None


def _arms_within(column: Profile, arm: Profile) -> pd.DataFrame:
    """For each value of a column, the number of rows (size) and of arms (nunique)."""
    groups, arms = column.codes, arm.codes
    known = arms >= 0
    return pd.Series(arms[known]).groupby(groups[known]).agg(["size", "nunique"])


def _cluster(columns: list[Profile], arm: Profile | None) -> Profile | None:
    """The coarsest grouping within which everyone has the same arm."""
    found: list[tuple[bool, int, int, Profile]] = []
    for column in columns:
        named = ID_NAME.search(column.words) or _GROUP.search(column.words)
        if arm and named and column.wave is None and column.levels > 2 * arm.levels:
            groups = _arms_within(column, arm).drop(index=-1, errors="ignore")
            shared = (groups["size"] > 1).sum()
            if shared >= 5 and (groups["nunique"] == 1).all() and _is_code(column):
                found.append((not _names_a_group(column), column.levels, len(found), column))
    return min(found)[-1] if found else None


def _names_a_group(column: Profile) -> bool:
    return bool(ID_NAME.search(column.words) or _GROUP.fullmatch(column.words))


def _is_strata(column: Profile, arm: Profile | None) -> bool:
    if arm is None or not _STRATA.search(f"{column.words} {column.label}"):
        return False
    return _is_code(column) and (_arms_within(column, arm)["nunique"] > 1).mean() > 0.5


def _is_weight(column: Profile) -> bool:
    text = f"{column.words} {column.label}"
    if not column.numeric or not _WEIGHT.search(text) or _BODY.search(text):
        return False
    values = column.values.replace([np.inf, -np.inf], np.nan)
    surveyed = re.search(r"sampl|survey|design|[ps]w", text)
    # Without such a word, "weight" is as likely to be a person's; theirs do not average about 1.
    return values.min() >= 0 and bool(
        surveyed or values.median() < 2.5 or values.std() > values.mean() / 2
    )
