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
from rrpolicy.text.wording import Label

ORDERINGS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
COMPARISONS = ("==", "!=", *ORDERINGS, "in", "not in", "present", "missing")


class Filter(NamedTuple):
    column: str
    comparison: str
    value: Any = None

    @property
    def label(self) -> Label:
        values = self.value if isinstance(self.value, tuple) else (self.value,)
        if self.comparison in ORDERINGS:
            values = (as_number(self.value),)
        test = {"comparison": self.comparison.replace(" ", "_"), "values": [*values]}
        return Label(Note("label.filter", column=self.column, **test))

    def __str__(self) -> str:
        return str(self.label)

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

    def __init__(self, note: Note, fix: Filter | None = None) -> None:
        super().__init__(note)
        self.fix = fix


def as_filter(given: Any) -> Filter:
    """A checked filter from a (column, comparison, value) sequence."""
    if not (isinstance(given, tuple | list) and len(given) in (2, 3) and isinstance(given[0], str)):
        raise InputError(Note("bad_setting.filter_form", given=repr(given)))
    column, comparison, value = Filter(*given)
    if not isinstance(comparison, str) or comparison not in COMPARISONS:
        raise InputError(Note("bad_setting.comparison", given=repr(comparison), known=COMPARISONS))
    if comparison in ("present", "missing"):
        return Filter(column, comparison)
    several = isinstance(value, Iterable) and not isinstance(value, str)
    if comparison in ("in", "not in"):
        return Filter(column, comparison, tuple(map(plain, value if several else [value])))
    if several or value is None or (comparison in ORDERINGS and np.isnan(as_number(value))):
        about = {"test": f"{column} {comparison}", "given": repr(value)}
        raise InputError(Note("bad_setting.filter_value", ordered=comparison in ORDERINGS, **about))
    return Filter(column, comparison, plain(value))


Filters = ListOf[Annotated[Filter, PlainValidator(as_filter)]]
Unit = Annotated[
    str,
    Field(pattern=r"^[^\s/][^\n/]*(/[^\n/]+(/[fm])?)?$", max_length=60),
    must_be("expected.unit"),
]
Scale = Annotated[dict[Annotated[str, BeforeValidator(str)], float], must_be("expected.scale")]


def _filled(names: dict[Any, Any]) -> dict[str, Any]:
    """A blank takes a name back. Keys are text, as a file would give them."""
    return {str(plain(key)): name for key, name in names.items() if name}


def _on_one_line(name: str) -> str:
    return name if isinstance(name, Label) else " ".join(name.split())


Names = Annotated[ByColumn[Annotated[Name, AfterValidator(_on_one_line)]], AfterValidator(_filled)]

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

    treatment: Combinable = setting(MISSING)
    control: Cell = setting(MISSING)
    outcomes: ColumnList = setting(MISSING)
    covariates: ColumnList = setting(())
    lower_is_better: ColumnList = setting(())
    id: Combinable | None = setting(None)
    cluster: Combinable | None = setting(None)
    sample_weight: ColumnName | None = setting(None)
    strata: Combinable | None = setting(None)
    design: Literal["trial", "observational"] = setting("trial")
    propensity: Annotated[str | dict[Any, str] | None, must_be("expected.propensity")] = setting(
        None
    )
    standardize: Flag = setting(True)
    arms: ListOf[Cell] | None = setting(None)
    filters: Filters = setting((), flag="")
    transforms: ByColumn[Literal["log", "asinh", "winsorize"]] = setting({}, flag="transform")
    missing_outcomes: Literal["keep", "complete"] = setting("keep")
    missing_codes: ByColumn[ListOf[Cell]] = setting({})
    kinds: ByColumn[Literal["number", "category"]] = setting({})
    scales: ByColumn[Scale] = setting({}, flag="")
    propensity_model: Literal["logistic", "boosting"] = setting("logistic")
    unit: Unit = setting("household")
    keep_together: Flag = setting(True)
    rounds: ColumnName | None = setting(None)
    baseline: Cell = setting(None)
    follow_up: Cell = setting(None)
    reviewed: ListOf[CheckName] = setting(())
    take_up: ColumnName | None = setting(None)
    protected: ColumnList = setting(())
    lost: Filters | None = setting(None, flag="")
    skipped_by: ByColumn[ColumnName] = setting({})
    labels: Names = setting({}, flag="")
    value_labels: Annotated[ByColumn[Names], AfterValidator(_filled)] = setting({}, flag="")
    # No argument of `Study`: money values set it, for outcomes that are for each person.
    times_column: ByColumn[ColumnName] = field(default_factory=dict)

    def __post_init__(self) -> None:
        if not self.outcomes:
            raise InputError(Note("bad_setting.no_outcome"))
        if len(self.outcomes) > capacity.OUTCOMES:
            raise InputError(
                Note("bad_setting.many_outcomes", count=len(self.outcomes), most=capacity.OUTCOMES)
            )
        for column in self.outcomes:
            if column in self.covariates or column == self.treatment:
                other = "treatment" if column == self.treatment else "covariate"
                raise InputError(Note("bad_setting.two_roles", column=column, other=other))
        if self.take_up in self.covariates:
            raise InputError(Note("bad_setting.take_up_decides", column=self.take_up))
        for column in self.protected:
            if column in (*self.outcomes, self.treatment, *joined_parts(self.treatment)):
                other = "outcome" if column in self.outcomes else "treatment"
                raise InputError(Note("bad_setting.protected_role", column=column, other=other))
        if self.rounds is not None and self.id is None:
            raise InputError(Note("bad_setting.rounds_need_id"))
        for role in ("lower_is_better", "transforms", "skipped_by"):
            for column in getattr(self, role):
                if column not in self.outcomes:
                    raise InputError(Note("bad_setting.not_an_outcome", column=column, role=role))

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

    @property
    def filters_may_name_people(self) -> bool:
        return any(test.comparison in ("in", "not in", "!=") for test in self.filters)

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
