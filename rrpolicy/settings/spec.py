"""What the user declares about a study: column roles and how to prepare them."""

from collections.abc import Container, Mapping, Sequence
from dataclasses import MISSING
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, PlainValidator

from rrpolicy import limits
from rrpolicy.errors import InputError
from rrpolicy.notes import Note
from rrpolicy.settings.declared import changed, option
from rrpolicy.settings.filters import Filter, as_filter
from rrpolicy.settings.validation import (
    ByColumn,
    Cell,
    ColumnList,
    ColumnName,
    Flag,
    ListOf,
    checked,
    must_be,
)

Unit = Annotated[
    str,
    Field(pattern=r"^[^\s/][^\n/]*(/[^\n/]+)?$", max_length=60),
    must_be("a noun such as 'pupil', or 'mouse/mice' to give its plural"),
]
Scale = Annotated[
    dict[Annotated[str, BeforeValidator(str)], float], must_be("a number for each answer")
]

# What combined 0/1 columns hold for a row that is marked in none of them.
NO_ARM = "none"


def joined_name(parts: Sequence[str]) -> str:
    """The name of the column that several make together."""
    return " + ".join(parts)


def parts_of(name: str, columns: Container[Any]) -> list[str]:
    """The columns that a name stands for: itself, or those that it lists."""
    ways = ([name], *([part.strip() for part in name.split(mark)] for mark in (" + ", "+", ",")))
    return next((parts for parts in ways if all(part in columns for part in parts)), [name])


def baseline_name(outcome: str) -> str:
    """The covariate that reshaping makes of an outcome's value at baseline."""
    return f"{outcome}_baseline"


def _as_one_name(given: Any) -> Any:
    several = isinstance(given, list | tuple) and all(isinstance(part, str) for part in given)
    return joined_name(given) if several and given else given


Combinable = Annotated[ColumnName, BeforeValidator(_as_one_name)]


@checked
class StudySpec:
    """The arguments of `Study`, without the data."""

    treatment: Combinable = option(
        MISSING, "The column that holds each row's arm, or a 0/1 column for each arm but control."
    )
    control: Cell = option(MISSING, "The control arm, by stored value or label.")
    outcomes: ColumnList = option(MISSING, "The columns that measure success.")
    covariates: ColumnList = option((), "Columns fixed before assignment.")
    lower_is_better: ColumnList = option((), "Outcomes whose sign is flipped.")
    id: Combinable | None = option(None, "The column, or columns, that name each row.")
    cluster: Combinable | None = option(
        None, "The column, or columns, of groups assigned whole, such as villages."
    )
    sample_weight: ColumnName | None = option(None, "The column of survey weights.")
    strata: Combinable | None = option(
        None, "The column, or columns, of groups that each had their own lottery."
    )
    design: Literal["trial", "observational"] = option("trial", "Whether lots were drawn.")
    propensity: Annotated[
        str | dict[Any, str] | None, must_be("a column, or a column for each arm")
    ] = option(None, "Known chances of assignment: one column or, in Python, one for each arm.")
    standardize: Flag = option(True, "Whether outcomes are weighted in SDs, or in their own units.")
    arms: ListOf[Cell] | None = option(None, "The arms to compare with control, if not all.")
    filters: ListOf[Annotated[Filter, PlainValidator(as_filter)]] = option(
        (), "Keep only rows that pass each (column, comparison, value).", flag=""
    )
    transforms: ByColumn[Literal["log", "asinh", "winsorize"]] = option(
        {}, "By outcome: log, asinh or winsorize.", flag="transform"
    )
    missing_outcomes: Literal["keep", "complete"] = option(
        "keep", "Whether to keep rows that miss an outcome, or use complete rows only."
    )
    missing_codes: ByColumn[ListOf[Cell]] = option({}, "By column: values that mean missing.")
    kinds: ByColumn[Literal["number", "category"]] = option(
        {}, "By covariate: number or category, to overrule the detection."
    )
    scales: ByColumn[Scale] = option(
        {}, "By column: the score of each answer, named by value or label.", flag=""
    )
    propensity_model: Literal["logistic", "boosting"] = option(
        "logistic", "How chances of assignment are estimated in observational data."
    )
    unit: Unit = option("household", "What a row is, such as pupil; mouse/mice gives a plural.")
    keep_together: Flag = option(
        True, "Whether repeated units and clusters that the table shows are kept together unasked."
    )
    rounds: ColumnName | None = option(
        None, "The column of stacked rounds, to reshape into one row for each id."
    )
    baseline: Cell = option(None, "The round before the programme, which gives the covariates.")
    follow_up: Cell = option(None, "The round that gives the outcomes, if not the last.")
    reviewed: ListOf[Literal["design", "balance", "overlap", "attrition", "timing"]] = option(
        (), "Checks whose problem you have looked into, and accept. The brief records it."
    )
    take_up: ColumnName | None = option(
        None, "The column that says who joined the programme, where an arm is only an offer."
    )

    def __post_init__(self) -> None:
        if not self.outcomes:
            raise InputError("No outcome is chosen. Choose at least one measure of success.")
        if len(self.outcomes) > limits.OUTCOMES:
            raise InputError(
                f"{len(self.outcomes):,} outcomes are chosen; the limit is {limits.OUTCOMES}. "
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
        if self.rounds is not None and self.id is None:
            raise InputError("Reshaping rounds needs an id. Name the column that links the rounds.")
        for role in ("lower_is_better", "transforms"):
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

    def propensity_columns(self) -> list[str]:
        if isinstance(self.propensity, Mapping):
            return list(self.propensity.values())
        return [] if self.propensity is None else [self.propensity]

    def columns(self) -> list[str]:
        """Every column that the study reads."""
        optional = (
            self.id,
            self.cluster,
            self.sample_weight,
            self.strata,
            self.rounds,
            self.take_up,
        )
        return [
            self.treatment,
            *self.outcomes,
            *self.covariates,
            *(column for column in optional if column is not None),
            *self.propensity_columns(),
            *(f.column for f in self.filters),
        ]
