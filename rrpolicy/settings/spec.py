"""What the user declares about a study: column roles and how to prepare them."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from rrpolicy import limits
from rrpolicy.errors import InputError, one_of
from rrpolicy.settings.filters import Filter, as_filter

DESIGNS = ("trial", "observational")
TRANSFORMS = ("log", "asinh", "winsorize")
MISSING_OUTCOMES = ("keep", "complete")
PROPENSITY_MODELS = ("logistic", "boosting")
KINDS = ("number", "category")


@dataclass(frozen=True)
class StudySpec:
    """The arguments of `Study`, without the data. Construction checks their form."""

    treatment: str
    control: Any
    outcomes: tuple[str, ...]
    covariates: tuple[str, ...] = ()
    lower_is_better: tuple[str, ...] = ()
    id: str | None = None
    cluster: str | None = None
    sample_weight: str | None = None
    strata: str | None = None
    design: str = "trial"
    propensity: str | Mapping[Any, str] | None = None
    standardize: bool = True
    arms: tuple[Any, ...] | None = None
    filters: tuple[Filter, ...] = ()
    transforms: Mapping[str, str] = field(default_factory=dict)
    missing_outcomes: str = "keep"
    missing_codes: Mapping[str, tuple[Any, ...]] = field(default_factory=dict)
    kinds: Mapping[str, str] = field(default_factory=dict)
    scales: Mapping[str, Mapping[str, float]] = field(default_factory=dict)
    propensity_model: str = "logistic"

    def __post_init__(self) -> None:
        tidy: dict[str, Any] = {
            role: names(getattr(self, role), role)
            for role in ("outcomes", "covariates", "lower_is_better")
        }
        tidy["filters"] = tuple(as_filter(f) for f in _sequence(self.filters, "filters"))
        tidy["arms"] = None if self.arms is None else _sequence(self.arms, "arms")
        for role in ("transforms", "missing_codes", "kinds", "scales"):
            tidy[role] = _mapping(getattr(self, role), role)
        tidy["missing_codes"] = {
            column: _sequence(codes, "missing_codes")
            for column, codes in tidy["missing_codes"].items()
        }
        tidy["scales"] = {column: _scale(column, s) for column, s in tidy["scales"].items()}
        for role, value in tidy.items():
            object.__setattr__(self, role, value)
        self._check_choices()
        self._check_roles()

    def _check_choices(self) -> None:
        one_of(self.design, DESIGNS, "design")
        one_of(self.missing_outcomes, MISSING_OUTCOMES, "missing_outcomes")
        one_of(self.propensity_model, PROPENSITY_MODELS, "propensity_model")
        one_of(self.standardize, (True, False), "standardize")
        for transform in self.transforms.values():
            one_of(transform, TRANSFORMS, "A transform")
        for kind in self.kinds.values():
            one_of(kind, KINDS, "A covariate's kind")

    def _check_roles(self) -> None:
        for column in self.columns():
            if not isinstance(column, str):
                raise InputError(f"Name each column by its text, not by {column!r}.")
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
        for role in ("lower_is_better", "transforms"):
            for column in getattr(self, role):
                if column not in self.outcomes:
                    raise InputError(
                        f"'{column}' is listed in {role} but is not an outcome. "
                        "Add it to the outcomes or remove it there."
                    )

    def propensity_columns(self) -> list[str]:
        if isinstance(self.propensity, Mapping):
            return list(self.propensity.values())
        return [] if self.propensity is None else [self.propensity]

    def columns(self) -> list[str]:
        """Every column that the study reads."""
        optional = (self.id, self.cluster, self.sample_weight, self.strata)
        return [
            self.treatment,
            *self.outcomes,
            *self.covariates,
            *(column for column in optional if column is not None),
            *self.propensity_columns(),
            *(f.column for f in self.filters),
        ]


def names(value: Any, role: str) -> tuple[str, ...]:
    """Column names without repeats. A single name stands for a list of one."""
    listed = _sequence(value, role)
    for name in listed:
        if not isinstance(name, str):
            raise InputError(
                f"{role} must list column names as text, not {name!r}. "
                "If the columns are numbered, rename them: frame.rename(columns=str)."
            )
    return tuple(dict.fromkeys(str(name) for name in listed))


def _sequence(value: Any, role: str) -> tuple[Any, ...]:
    if value is None:
        return ()
    if isinstance(value, str):
        return (value,)
    if isinstance(value, Mapping) or not isinstance(value, Iterable):
        raise InputError(f"{role} must be a list, not {value!r}.")
    return tuple(value)


def _mapping(value: Any, role: str) -> dict[str, Any]:
    if value is not None and not isinstance(value, Mapping):
        raise InputError(f"{role} must map column names to settings, not be {value!r}.")
    return dict(value or {})


def _scale(column: str, scale: Any) -> dict[str, float]:
    try:
        return {str(answer): float(score) for answer, score in scale.items()}
    except (AttributeError, TypeError, ValueError):
        raise InputError(f"The scale of '{column}' must map each answer to a number.") from None
