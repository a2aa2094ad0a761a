"""What the user declares about a study: column roles, row filters and how to prepare them."""

import operator
from collections.abc import Container, Iterable, Mapping, Sequence
from dataclasses import MISSING, field, replace
from typing import Annotated, Any, Literal, NamedTuple

import numpy as np
import pandas as pd
from pydantic import AfterValidator, BeforeValidator, Field, PlainValidator

from rrpolicy import capacity
from rrpolicy.arrays import Bools
from rrpolicy.errors import InputError
from rrpolicy.notes import Note
from rrpolicy.settings.declared import (
    ByColumn,
    Cell,
    ColumnList,
    ColumnName,
    Flag,
    ListOf,
    Name,
    changed,
    checked,
    must_be,
    setting,
)
from rrpolicy.tables.values import as_number, categories, category_key, keys_in, numbers, plain

ORDERINGS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
COMPARISONS = ("==", "!=", *ORDERINGS, "in", "not in", "present", "missing")


class Filter(NamedTuple):
    column: str
    comparison: str
    value: Any = None

    def __str__(self) -> str:
        if self.comparison in ("present", "missing"):
            return f"{self.column} is {self.comparison}"
        listed = isinstance(self.value, tuple)
        value = ", ".join(map(str, self.value)) if listed else self.value
        return f"{self.column} {self.comparison} {value}"

    def named(self) -> tuple[Any, ...]:
        """The values that cells are matched against; none for the other comparisons."""
        if self.value is None or self.comparison in ORDERINGS:
            return ()
        return self.value if isinstance(self.value, tuple) else (self.value,)

    def with_codes(self, value_labels: Mapping[str, str]) -> "Filter":
        """The same filter with the code of each value named by its label, so it needs no labels."""
        wanted = set(map(category_key, self.named()))
        codes = [code for code, text in value_labels.items() if category_key(text) in wanted]
        if not set(codes) - wanted:
            return self
        comparison = "in" if self.comparison in ("==", "in") else "not in"
        return Filter(self.column, comparison, (*self.named(), *codes))

    def keeps(self, column: pd.Series, missing_codes: Iterable[Any] = ()) -> Bools:
        """Which rows pass. A missing cell matches nothing."""
        if self.comparison in ORDERINGS:
            cells = numbers(column, missing_codes)
            return ORDERINGS[self.comparison](cells, as_number(self.value))
        codes, keys = categories(column, missing_codes)
        if self.comparison in ("present", "missing"):
            return (codes >= 0) == (self.comparison == "present")
        wanted = keys_in(column, self.named())
        matches = np.array([*(key in wanted for key in keys), False])[codes]
        return matches == (self.comparison in ("==", "in"))


class FilterWouldFix(InputError):
    """Bad rows that the user may choose to leave out, with the filter that does it."""

    def __init__(self, message: str, fix: Filter | None = None) -> None:
        super().__init__(message)
        self.fix = fix


def as_filter(given: Any) -> Filter:
    """A checked filter from a (column, comparison, value) sequence."""
    if not (isinstance(given, tuple | list) and len(given) in (2, 3) and isinstance(given[0], str)):
        raise InputError(
            f"A filter is (column, comparison, value), such as ('wave', '==', 2), not {given!r}."
        )
    column, comparison, value = Filter(*given)
    if not isinstance(comparison, str) or comparison not in COMPARISONS:
        raise InputError(
            f"A filter cannot compare with {comparison!r}. Use one of: {', '.join(COMPARISONS)}."
        )
    if comparison in ("present", "missing"):
        return Filter(column, comparison)
    several = isinstance(value, Iterable) and not isinstance(value, str)
    if comparison in ("in", "not in"):
        return Filter(column, comparison, tuple(map(plain, value if several else [value])))
    if several or value is None or (comparison in ORDERINGS and np.isnan(as_number(value))):
        needed = "number" if comparison in ORDERINGS else "value"
        raise InputError(f"The filter '{column} {comparison}' needs one {needed}, not {value!r}.")
    return Filter(column, comparison, plain(value))


Filters = ListOf[Annotated[Filter, PlainValidator(as_filter)]]
Unit = Annotated[
    str,
    Field(pattern=r"^[^\s/][^\n/]*(/[^\n/]+(/[fm])?)?$", max_length=60),
    must_be("a noun such as 'pupil', or 'mouse/mice' to give its plural"),
]
Scale = Annotated[
    dict[Annotated[str, BeforeValidator(str)], float], must_be("a number for each answer")
]


def _filled(names: dict[Any, Any]) -> dict[str, Any]:
    """A blank takes a name back. Keys are text, as a file would give them."""
    return {str(plain(key)): name for key, name in names.items() if name}


Names = Annotated[ByColumn[Name], AfterValidator(_filled)]

# What combined 0/1 columns hold for a row that is marked in none of them.
NO_ARM = "none"


def joined_name(parts: Sequence[str]) -> str:
    """The name of the column that several make together."""
    return " + ".join(parts)


def joined_parts(name: str | None) -> tuple[str, ...]:
    """The columns that `joined_name` made a name of, where there is no table to look them up in."""
    return tuple(name.split(" + ")) if name else ()


def parts_of(name: str, columns: Container[Any]) -> list[str]:
    """The columns that a name stands for: itself, or those that it lists."""
    ways = ([name], *([part.strip() for part in name.split(mark)] for mark in (" + ", "+", ",")))
    return next((parts for parts in ways if all(part in columns for part in parts)), [name])


def baseline_name(outcome: str) -> str:
    """The covariate that reshaping makes of an outcome's value at baseline."""
    return f"{outcome}_baseline"


def merged(settings: Mapping[str, Any], fixes: Iterable[Mapping[str, Any]]) -> dict[str, Any]:
    """The settings that `fixes` change. One that goes by column keeps its other columns."""
    changes: dict[str, Any] = {}
    for fix in fixes:
        for name, value in fix.items():
            so_far = changes.get(name, settings[name])
            changes[name] = {**so_far, **value} if isinstance(value, Mapping) else value
    return changes


def _as_one_name(given: Any) -> Any:
    several = isinstance(given, list | tuple) and all(isinstance(part, str) for part in given)
    return joined_name(given) if several and given else given


CheckName = Literal["design", "balance", "overlap", "attrition", "timing", "values"]
Combinable = Annotated[ColumnName, BeforeValidator(_as_one_name)]


# These reviews also vouch for a rule's own columns, which the prepared study judges.
RULE_REVIEWS = ("timing", "values")


@checked
class StudySpec:
    """The arguments of `Study`, without the data."""

    treatment: Combinable = setting(
        MISSING, "The column that holds each row's arm, or a 0/1 column for each arm but control."
    )
    control: Cell = setting(MISSING, "The control arm, by stored value or label.")
    outcomes: ColumnList = setting(MISSING, "The columns that measure success.")
    covariates: ColumnList = setting((), "Columns fixed before assignment.")
    lower_is_better: ColumnList = setting((), "Outcomes whose sign is flipped.")
    id: Combinable | None = setting(None, "The column, or columns, that name each row.")
    cluster: Combinable | None = setting(
        None, "The column, or columns, of groups assigned whole, such as villages."
    )
    sample_weight: ColumnName | None = setting(None, "The column of survey weights.")
    strata: Combinable | None = setting(
        None, "The column, or columns, of groups that each had their own lottery."
    )
    design: Literal["trial", "observational"] = setting("trial", "Whether lots were drawn.")
    propensity: Annotated[
        str | dict[Any, str] | None, must_be("a column, or a column for each arm")
    ] = setting(None, "Known chances of assignment: one column or, in Python, one for each arm.")
    standardize: Flag = setting(
        True, "Whether outcomes are weighted in SDs, or in their own units."
    )
    arms: ListOf[Cell] | None = setting(None, "The arms to compare with control, if not all.")
    filters: Filters = setting(
        (), "Keep only rows that pass each (column, comparison, value).", flag=""
    )
    transforms: ByColumn[Literal["log", "asinh", "winsorize"]] = setting(
        {}, "By outcome: log, asinh or winsorize.", flag="transform"
    )
    missing_outcomes: Literal["keep", "complete"] = setting(
        "keep", "Whether to keep rows that miss an outcome, or use complete rows only."
    )
    missing_codes: ByColumn[ListOf[Cell]] = setting({}, "By column: values that mean missing.")
    kinds: ByColumn[Literal["number", "category"]] = setting(
        {}, "By covariate: number or category, to overrule the detection."
    )
    scales: ByColumn[Scale] = setting(
        {}, "By column: the score of each answer, named by value or label.", flag=""
    )
    propensity_model: Literal["logistic", "boosting"] = setting(
        "logistic", "How chances of assignment are estimated in observational data."
    )
    unit: Unit = setting("household", "What a row is, such as pupil; mouse/mice gives a plural.")
    keep_together: Flag = setting(
        True, "Whether repeated units and clusters that the table shows are kept together unasked."
    )
    rounds: ColumnName | None = setting(
        None, "The column of stacked rounds, to reshape into one row for each id."
    )
    baseline: Cell = setting(None, "The round before the programme, which gives the covariates.")
    follow_up: Cell = setting(None, "The round that gives the outcomes, if not the last.")
    reviewed: ListOf[CheckName] = setting(
        (), "Checks whose problem you have looked into, and accept. The brief records it."
    )
    take_up: ColumnName | None = setting(
        None, "The column that says who joined the programme, where an arm is only an offer."
    )
    protected: ColumnList = setting(
        (), "Traits, such as sex or ethnicity, that may adjust the estimates but decide nothing."
    )
    lost: Filters | None = setting(
        None,
        "Rows that pass any (column, comparison, value) were not surveyed, so their outcomes are "
        "missing. Unless it is empty, they are also found from the interview's date or status.",
        flag="",
    )
    skipped_by: ByColumn[ColumnName] = setting(
        {}, "By outcome: the question that decides who is asked. For the others it is zero."
    )
    labels: Names = setting({}, "By column: the name to show. It changes no number.", flag="")
    value_labels: Annotated[ByColumn[Names], AfterValidator(_filled)] = setting(
        {}, "By column: the name to show for each arm, group or answer, by value or label.", flag=""
    )
    # No argument of `Study`: money values set it, for outcomes that are for each person.
    times_column: ByColumn[ColumnName] = field(default_factory=dict)

    def __post_init__(self) -> None:
        if not self.outcomes:
            raise InputError("No outcome is chosen. Choose at least one measure of success.")
        if len(self.outcomes) > capacity.OUTCOMES:
            raise InputError(
                f"{len(self.outcomes):,} outcomes are chosen; the limit is {capacity.OUTCOMES}. "
                "Choose fewer, or combine some into indices."
            )
        for column in self.outcomes:
            if column in self.covariates or column == self.treatment:
                other = "the treatment" if column == self.treatment else "a covariate"
                raise InputError(f"'{column}' is both an outcome and {other}. Give it one role.")
        if self.take_up in self.covariates:
            raise InputError(
                f"'{self.take_up}' is both the take-up and a covariate. Joining comes after the "
                "offer, so no rule can go by it: remove it from the covariates."
            )
        for column in self.protected:
            if column in (*self.outcomes, self.treatment, *joined_parts(self.treatment)):
                other = "an outcome" if column in self.outcomes else "the treatment"
                raise InputError(
                    f"'{column}' is both protected and {other}. A protected trait is a fact about "
                    "people, such as sex or ethnicity: remove it from the protected columns."
                )
        if self.rounds is not None and self.id is None:
            raise InputError("Reshaping rounds needs an id. Name the column that links the rounds.")
        for role in ("lower_is_better", "transforms", "skipped_by"):
            for column in getattr(self, role):
                if column not in self.outcomes:
                    raise InputError(
                        f"'{column}' is listed in {role} but is not an outcome. "
                        "Add it to the outcomes or remove it there."
                    )

    def unused(self) -> list[Note]:
        """A warning for each setting that the others leave with nothing to do."""
        notes = [
            Note("unused_kind", "warning", column=c) for c in self.kinds if c not in self.covariates
        ]
        estimated = self.design == "observational" and self.propensity is None
        if "propensity_model" in changed(self) and not estimated:
            notes.append(Note("unused_propensity_model", "warning"))
        if self.rounds is None and (self.baseline, self.follow_up) != (None, None):
            notes.append(Note("unused_rounds", "warning"))
        return notes

    def rule_columns(self) -> tuple[str, ...]:
        """The covariates, with those that reshaping can add."""
        reshaped = self.rounds is not None and self.baseline is not None
        return (*self.covariates, *map(baseline_name, self.outcomes if reshaped else ()))

    def stored(self) -> dict[str, Any]:
        """As study files and rule files hold it."""
        return {name: value for name, value in vars(self).items() if value != {}}

    def unnamed(self) -> "StudySpec":
        """Without the user's names, on which no number depends."""
        return replace(self, labels={}, value_labels={})

    @property
    def rescales(self) -> bool:
        """Whether any outcome is modelled on another scale than the file's."""
        return bool(self.transforms or self.times_column)

    def logged(self) -> list[str]:
        """The outcomes of which one more unit counts for less, the more a row has."""
        return [name for name in self.outcomes if self.transforms.get(name) in ("log", "asinh")]

    def propensity_columns(self) -> list[str]:
        if isinstance(self.propensity, Mapping):
            return list(self.propensity.values())
        return [] if self.propensity is None else [self.propensity]

    def columns(self) -> list[str]:
        """Every column that the study reads."""
        roles = self.id, self.cluster, self.sample_weight, self.strata, self.rounds, self.take_up
        return [
            self.treatment,
            *self.outcomes,
            *self.covariates,
            *self.protected,
            *(column for column in roles if column is not None),
            *self.propensity_columns(),
            *(f.column for f in (*self.filters, *(self.lost or ()))),
            *self.skipped_by.values(),
        ]
