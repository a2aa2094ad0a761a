"""Checked reading of a JSON or TOML file, and the values that both can store."""

import json
import math
from collections.abc import Callable, Mapping
from dataclasses import is_dataclass
from typing import Any, TypeVar

from pydantic import TypeAdapter, ValidationError

from rrpolicy.errors import InputError
from rrpolicy.settings.declared import expected_in, place_of
from rrpolicy.tables.values import plain

T = TypeVar("T")
MOST_BYTES = 20 * 2**20
_DEEPEST = 30


def parse(
    content: str | bytes, loads: Callable[[str], Any], kind: str, newest: int, schema: type[T]
) -> tuple[T, int]:
    """A document whose format is "rrpolicy-<kind>", and its version, which we can read."""
    wrong = f"This is not an rrpolicy {kind} file"
    if len(content) > MOST_BYTES:
        raise InputError(f"{wrong}: it is over {MOST_BYTES // 2**20} MB. Choose one that is.")
    try:
        document = loads(content if isinstance(content, str) else content.decode("utf-8-sig"))
    except (ValueError, RecursionError) as error:
        language = "JSON" if loads is json.loads else "TOML"
        raise InputError(
            f"The {kind} file is not valid {language}: {error}. Correct it, or save it again."
        ) from None
    if not isinstance(document, dict) or document.pop("format", None) != f"rrpolicy-{kind}":
        raise InputError(f"{wrong}. Choose one saved by rrpolicy.")
    if type(version := document.pop("version", None)) is not int or version < 1:
        raise refusal(kind, "version", "a whole number from 1")
    if version > newest:
        raise InputError(
            f"The {kind} file is of version {version}, and this release reads up to version "
            f"{newest}. Upgrade rrpolicy to open it."
        )
    try:
        return TypeAdapter(schema).validate_python(_storable_only(document, kind, ())), version
    except ValidationError as error:
        raise _first_fault(error, kind) from None


def refusal(kind: str, place: str, expected: str | None, found: str = "is not valid") -> InputError:
    must = f": it must be {expected}" if expected else ""
    return InputError(
        f"In the {kind} file, '{place}' {found}{must}. Correct it, or save the file again."
    )


def _first_fault(error: ValidationError, kind: str) -> Exception:
    fault = error.errors()[0]
    place = place_of(fault["loc"])
    if isinstance(own := fault.get("ctx", {}).get("error"), InputError):
        return own
    if fault["type"] == "unexpected_keyword_argument":
        # Refused, since a misspelt setting would otherwise be ignored in silence.
        return refusal(kind, place, None, "is an unknown setting")
    found = "is missing" if fault["type"] == "missing" else "is not valid"
    return refusal(kind, place, expected_in(fault), found)


def _storable_only(value: Any, kind: str, path: tuple[str | int, ...]) -> Any:
    """The value without its nulls. Dates, infinities and half letters are refused."""
    if isinstance(value, dict) and len(path) < _DEEPEST:
        given = ((_storable_only(k, kind, path), v) for k, v in value.items() if v is not None)
        return {key: _storable_only(item, kind, (*path, key)) for key, item in given}
    if isinstance(value, list) and len(path) < _DEEPEST:
        return [_storable_only(item, kind, (*path, i)) for i, item in enumerate(value)]
    if isinstance(value, str) and value.encode(errors="replace").decode() == value:
        return value
    if isinstance(value, int | float) and abs(value) < 1e308:
        return value
    raise refusal(kind, place_of(path), "text or a finite number")


def storable(value: Any) -> Any:
    """TOML has no null and JSON no infinity, and the keys of both are text."""
    if is_dataclass(value):
        value = vars(value)
    if isinstance(value, Mapping):
        return {str(plain(key)): storable(item) for key, item in value.items() if item is not None}
    if isinstance(value, tuple | list):
        return [storable(item) for item in value if item is not None]
    if isinstance(value, float):
        return float(value) if math.isfinite(value) else str(value)
    return plain(value)
