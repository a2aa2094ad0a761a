"""Settings that check themselves, on pydantic, with errors in plain words."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import fields
from functools import wraps
from numbers import Real
from typing import Annotated, Any, TypeVar, dataclass_transform

import numpy as np
import pandas as pd
import pydantic.dataclasses
from pydantic import AfterValidator, BeforeValidator, Field, ValidationError, WrapValidator
from pydantic_core import ErrorDetails, PydanticCustomError

from rrpolicy.errors import InputError, require
from rrpolicy.tables.values import LARGEST_NUMBER

T = TypeVar("T")
_EXPECTED = {
    "string_type": "text",
    "tuple_type": "a list",
    "dict_type": "a table of names and settings",
    "dataclass_type": "a table of settings",
}


def must_be(expected: str) -> WrapValidator:
    """Gives any error of the type before it as "... must be `expected`"."""

    def check(value: Any, validate: Callable[[Any], Any]) -> Any:
        try:
            return validate(value.item() if isinstance(value, np.generic) else value)
        except ValidationError:
            raise PydanticCustomError("must_be", "{expected}", {"expected": expected}) from None

    return WrapValidator(check)


def between(least: float, most: float = LARGEST_NUMBER) -> Any:
    """Strict, so that neither True nor "0.3" passes for a number."""
    return Field(strict=True, ge=least, le=most)


def _listed(value: Any) -> Any:
    return () if value is None else (value,) if isinstance(value, str) else value


def _single(value: Any) -> Any:
    if isinstance(value, list | dict):
        raise ValueError
    return value


def _as_weights(weights: Any) -> Any:
    if not isinstance(weights, Mapping | pd.Series):
        raise InputError("Give the weights as a mapping from outcome names to numbers.")
    if not any(weight != 0 for _, weight in weights.items()):
        raise InputError("Every weight is zero. Give at least one outcome some weight.")
    return {str(name): float(w) if isinstance(w, Real) else w for name, w in weights.items()}


Flag = Annotated[bool, must_be("true or false")]
Number = Annotated[float, between(-LARGEST_NUMBER), must_be("a finite number")]
Amount = Annotated[float, between(0), must_be("a number of 0 or more")]
Share = Annotated[float, between(0, 1), must_be("a share from 0 to 1, such as 0.3 for 30%")]
Whole = Annotated[int, Field(strict=True, ge=0), must_be("a whole number of 0 or more")]
Count = Annotated[int, Field(strict=True, ge=1), must_be("a whole number of 1 or more")]
Cell = Annotated[Any, AfterValidator(_single), must_be("one value")]
ColumnName = Annotated[str, must_be("a column's name as text (see frame.rename(columns=str))")]
# A single name stands for a list of one, and None for an empty list or table.
ListOf = Annotated[tuple[T, ...], BeforeValidator(_listed)]
ByColumn = Annotated[dict[Any, T], BeforeValidator(lambda table: {} if table is None else table)]
ColumnList = Annotated[
    ListOf[ColumnName], AfterValidator(lambda names: tuple(dict.fromkeys(names)))
]
Weights = Annotated[dict[str, Number], BeforeValidator(_as_weights)]


@dataclass_transform(frozen_default=True)
def checked(kind: type[T]) -> type[T]:
    """A frozen dataclass whose fields are checked when it is made, and by `replace`."""
    made: Any = pydantic.dataclasses.dataclass(kind, frozen=True, config={"extra": "forbid"})
    initialise, names = made.__init__, [each.name for each in fields(made)]

    @wraps(initialise)
    def __init__(self: T, *given: Any, **named: Any) -> None:
        require(named, names, "option")
        try:
            initialise(self, *given, **named)
        except ValidationError as error:
            fault = error.errors()[0]
            if "error" in fault.get("ctx", {}):
                raise fault["ctx"]["error"] from None
            first, *rest = fault["loc"]
            place = place_of([names[first] if isinstance(first, int) else first, *rest])
            if not (expected := expected_in(fault)):
                raise TypeError(f"{kind.__name__}: {fault['msg']}: {place}") from None
            raise InputError(f"{place} must be {expected}, not {fault['input']!r}.") from None

    made.__init__ = __init__
    return made


def place_of(path: Iterable[str | int]) -> str:
    """Such as "bonuses[0].feature"."""
    return "".join(f"[{step}]" if isinstance(step, int) else f".{step}" for step in path)[1:]


def expected_in(fault: ErrorDetails) -> str | None:
    if fault["type"] == "literal_error":
        return f"one of {fault['ctx']['expected']}"
    return fault["msg"] if fault["type"] == "must_be" else _EXPECTED.get(fault["type"])
