"""How a setting is declared once for every front end, and checked when a file is read."""

import inspect
import json
import math
import re
import textwrap
from collections.abc import Callable, Iterable, Mapping
from dataclasses import MISSING, dataclass, field, fields, is_dataclass, replace
from functools import cache, wraps
from numbers import Real
from typing import Annotated, Any, TypeVar, dataclass_transform

import numpy as np
import pandas as pd
import pydantic.dataclasses
from babel import Locale
from pydantic import (
    AfterValidator,
    BeforeValidator,
    Field,
    TypeAdapter,
    ValidationError,
    WrapValidator,
)
from pydantic_core import ErrorDetails, PydanticCustomError

from rrpolicy.errors import InputError, require
from rrpolicy.notes import Note
from rrpolicy.tables.values import LARGEST_NUMBER, plain
from rrpolicy.text.audience import PYTHON, addressing
from rrpolicy.text.catalogue import ORIGINAL
from rrpolicy.text.wording import Label, say

MOST_BYTES = 20 * 2**20
_DEEPEST = 30
_reader: Callable[[Any], TypeAdapter[Any]] = cache(TypeAdapter)
T = TypeVar("T")
_EXPECTED = {
    "string_type": "expected.text",
    "tuple_type": "expected.list",
    "dict_type": "expected.table",
    "dataclass_type": "expected.table",
}


def must_be(code: str, **values: Any) -> WrapValidator:
    """Gives any error of the type before it as the note that says what was expected."""
    context = {"expected": Note(code, **values)}

    def check(value: Any, validate: Callable[[Any], Any]) -> Any:
        try:
            return validate(value.item() if isinstance(value, np.generic) else value)
        except ValidationError:
            raise PydanticCustomError("must_be", "must_be", context) from None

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


def _keeping_label(text: Any, validate: Callable[[Any], str]) -> str:
    return text if isinstance(text, Label) else validate(text)


def _as_weights(weights: Any) -> Any:
    if not isinstance(weights, Mapping | pd.Series):
        raise InputError(Note("bad_setting.weights_by_name"))
    if not any(weight != 0 for _, weight in weights.items()):
        raise InputError(Note("bad_setting.zero_weights"))
    return {str(name): float(w) if isinstance(w, Real) else w for name, w in weights.items()}


Flag = Annotated[bool, must_be("expected.flag")]
Number = Annotated[float, between(-LARGEST_NUMBER), must_be("expected.number")]
Amount = Annotated[float, between(0), must_be("expected.amount")]
Share = Annotated[float, between(0, 1), must_be("expected.share")]
Whole = Annotated[int, Field(strict=True, ge=0), must_be("expected.whole", least=0)]
Count = Annotated[int, Field(strict=True, ge=1), must_be("expected.whole", least=1)]
Cell = Annotated[Any, AfterValidator(_single), must_be("expected.cell")]
ColumnName = Annotated[str, must_be("expected.column")]
Name = Annotated[str, WrapValidator(_keeping_label), must_be("expected.text")]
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
            raise InputError(
                Note(
                    "bad_setting.must_be",
                    place=place,
                    expected=expected,
                    given=repr(fault["input"]),
                )
            ) from None

    made.__init__ = __init__
    return made


def place_of(path: Iterable[str | int]) -> str:
    """Such as "bonuses[0].feature"."""
    return "".join(f"[{step}]" if isinstance(step, int) else f".{step}" for step in path)[1:]


def expected_in(fault: ErrorDetails) -> Note | None:
    if fault["type"] == "literal_error":
        return Note("expected.one_of", choices=re.split(", | or ", fault["ctx"]["expected"]))
    if fault["type"] == "must_be":
        return fault["ctx"]["expected"]
    return Note(code) if (code := _EXPECTED.get(fault["type"])) else None


@dataclass(frozen=True)
class Setting:
    """Its words are in settings.ftl, by its name. One that is `on_page` has a label, and may have
    `options` for a menu. `learner` is the one kind of rule that it applies to.

    `flag` overrules the command line's flag, and is "" for none. `schema` is the JSON schema
    of the type, from which a flag or a widget takes its form.
    """

    on_page: bool = False
    options: Mapping[Any, Note] = field(default_factory=dict)
    learner: str | None = None
    flag: str | None = None
    name: str = ""
    default: Any = None
    schema: Mapping[str, Any] = field(default_factory=dict)

    @property
    def help(self) -> str:
        return say(f"setting.{self.name}")

    @property
    def label(self) -> str:
        return say(f"setting_label.{self.name}") if self.on_page else ""

    @property
    def menu(self) -> dict[Any, str]:
        return {value: say(note) for value, note in self.options.items()}

    def form(self, kind: str) -> Mapping[str, Any] | None:
        """The schema of its "array", "object", "boolean", "integer", "number" or "string" form."""
        forms = self.schema.get("anyOf", [self.schema])
        return next((form for form in forms if form.get("type") == kind), None)

    @property
    def flag_name(self) -> str:
        return (self.flag or self.name).replace("_", "-")

    @property
    def choices(self) -> list[Any]:
        return self.schema.get("enum", [])


def setting(default: Any, **about: Any) -> Any:
    """A field of a `checked` class. `about` sets further fields of `Setting`."""
    metadata = {"setting": Setting(default=default, **about)}
    if default == {}:
        return field(default_factory=dict, metadata=metadata)
    return field(default=default, metadata=metadata)


class _Saved:
    def __repr__(self) -> str:
        return "<saved>"


# The default of an argument that a study file may set.
SAVED: Any = _Saved()


def given(**arguments: Any) -> dict[str, Any]:
    return {name: value for name, value in arguments.items() if value is not SAVED}


@cache
def settings_of(kind: type) -> dict[str, Setting]:
    schemas = TypeAdapter(kind).json_schema()["properties"]
    declared = {f.name: f.metadata["setting"] for f in fields(kind) if "setting" in f.metadata}
    return {name: replace(o, name=name, schema=schemas[name]) for name, o in declared.items()}


def changed(settings: Any) -> dict[str, Any]:
    """The options that are not at their defaults."""
    defaults = {f.name: f.metadata["setting"].default for f in fields(settings) if f.metadata}
    values = {name: getattr(settings, name) for name in defaults}
    return {name: value for name, value in values.items() if value != defaults[name]}


def documents(kind: type, *skipped: str) -> Callable[[T], T]:
    """Puts a line for each option of `kind` in the docstring, in place of "{options}"."""

    def decorate(documented: T) -> T:
        lines = []
        for each in (f for f in fields(kind) if f.metadata and f.name not in skipped):
            about = replace(each.metadata["setting"], name=each.name)
            only = f' For learner="{about.learner}".' if about.learner else ""
            default = "" if about.default is MISSING else f" Default: {about.default!r}."
            with addressing(Locale(ORIGINAL), PYTHON):
                text = f"{each.name}: {about.help}{only}{default}"
            lines.append(textwrap.fill(text, 92, subsequent_indent="        "))
        template = inspect.cleandoc(documented.__doc__ or "")
        documented.__doc__ = template.replace("{options}", "\n    ".join(lines))
        return documented

    return decorate


def parse(
    content: str | bytes, loads: Callable[[str], Any], kind: str, newest: int, schema: type[T]
) -> tuple[T, int]:
    """A document whose format is "rrpolicy-<kind>", and its version, which we can read."""
    if len(content) > MOST_BYTES:
        raise InputError(Note("saved.too_large", kind=kind, most=MOST_BYTES // 2**20))
    try:
        document = loads(content if isinstance(content, str) else content.decode("utf-8-sig"))
    except (ValueError, RecursionError) as error:
        # The parser's own message is in English only.
        line = int(found[1]) if (found := re.search(r"line (\d+)", str(error))) else 0
        syntax = "JSON" if loads is json.loads else "TOML"
        raise InputError(Note("saved.unreadable", kind=kind, syntax=syntax, line=line)) from None
    if not isinstance(document, dict) or document.pop("format", None) != f"rrpolicy-{kind}":
        raise InputError(Note("saved.foreign", kind=kind))
    if type(version := document.pop("version", None)) is not int or version < 1:
        raise refusal(kind, "version", Note("expected.whole", least=1))
    if version > newest:
        raise InputError(Note("saved.newer", kind=kind, version=version, newest=newest))
    return validated(document, kind, schema), version


def validated(document: Mapping[str, Any], kind: str, schema: type[T]) -> T:
    """`kind` names the source in a refusal: a "study" or "rule" file, or a "link"."""
    try:
        return _reader(schema).validate_python(_storable_only(document, kind, ()))
    except ValidationError as error:
        raise _first_fault(error, kind) from None


def refusal(
    kind: str, place: str, expected: Note | None = None, code: str = "saved.invalid"
) -> InputError:
    must = [expected] if expected else []
    return InputError(Note(code, kind=kind, place=place, expected=must))


def _first_fault(error: ValidationError, kind: str) -> Exception:
    fault = error.errors()[0]
    place = place_of(fault["loc"])
    if isinstance(own := fault.get("ctx", {}).get("error"), InputError):
        return own
    if fault["type"] == "unexpected_keyword_argument":
        # Refused, since a misspelt setting would otherwise be ignored in silence.
        return refusal(kind, place, code="saved.unknown")
    code = "saved.missing" if fault["type"] == "missing" else "saved.invalid"
    return refusal(kind, place, expected_in(fault), code)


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
    raise refusal(kind, place_of(path), Note("expected.storable"))


def in_english(value: Any) -> str:
    """As text to store or compare: `str` would give a `Label` in the audience's language."""
    return str.__str__(value) if isinstance(value, str) else str(plain(value))


def storable(value: Any) -> Any:
    """TOML has no null and JSON no infinity, and the keys of both are text."""
    if is_dataclass(value):
        value = vars(value)
    if isinstance(value, Mapping):
        return {in_english(key): storable(item) for key, item in value.items() if item is not None}
    if isinstance(value, tuple | list):
        return [storable(item) for item in value if item is not None]
    if isinstance(value, float):
        return float(value) if math.isfinite(value) else str(value)
    return in_english(value) if isinstance(value, str) else plain(value)
