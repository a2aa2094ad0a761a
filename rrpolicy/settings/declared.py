"""How a setting is declared once, for the API, the study file, the command line and the pages."""

import inspect
import textwrap
from collections.abc import Callable, Mapping
from dataclasses import MISSING, dataclass, field, fields, replace
from functools import cache
from typing import Any, TypeVar

from pydantic import TypeAdapter

T = TypeVar("T")


@dataclass(frozen=True)
class Option:
    """`label` and `menu` are for a page; `learner` is the one kind of rule that it applies to.

    `flag` overrules the command line's flag, and is "" for none. `schema` is the JSON schema
    of the type, from which a flag or a widget takes its form.
    """

    help: str
    label: str = ""
    menu: Mapping[Any, str] | None = None
    learner: str | None = None
    flag: str | None = None
    name: str = ""
    default: Any = None
    schema: Mapping[str, Any] = field(default_factory=dict)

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


def option(default: Any, help: str, **about: Any) -> Any:
    """A field of a `checked` class. `about` sets further fields of `Option`."""
    metadata = {"option": Option(help, default=default, **about)}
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
def options_of(kind: type) -> dict[str, Option]:
    schemas = TypeAdapter(kind).json_schema()["properties"]
    declared = {f.name: f.metadata["option"] for f in fields(kind) if "option" in f.metadata}
    return {name: replace(o, name=name, schema=schemas[name]) for name, o in declared.items()}


def changed(settings: Any) -> dict[str, Any]:
    """The options that are not at their defaults."""
    defaults = {f.name: f.metadata["option"].default for f in fields(settings) if f.metadata}
    values = {name: getattr(settings, name) for name in defaults}
    return {name: value for name, value in values.items() if value != defaults[name]}


def documents(kind: type, *skipped: str) -> Callable[[T], T]:
    """Puts a line for each option of `kind` in the docstring, in place of "{options}"."""

    def decorate(documented: T) -> T:
        lines = []
        for each in (f for f in fields(kind) if f.name not in skipped):
            about = each.metadata["option"]
            only = f' For learner="{about.learner}".' if about.learner else ""
            default = "" if about.default is MISSING else f" Default: {about.default!r}."
            text = f"{each.name}: {about.help}{only}{default}"
            lines.append(textwrap.fill(text, 92, subsequent_indent="        "))
        documented.__doc__ = inspect.cleandoc(documented.__doc__ or "").replace(
            "{options}", "\n    ".join(lines)
        )
        return documented

    return decorate
