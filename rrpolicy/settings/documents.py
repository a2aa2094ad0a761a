"""Checked reading of a parsed JSON or TOML document, and the values that both can store."""

import math
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from typing import Any, TypeVar

from rrpolicy.errors import InputError, listing
from rrpolicy.tables.values import LARGEST_NUMBER, plain

T = TypeVar("T")

MOST_BYTES = 20 * 2**20


@dataclass(frozen=True)
class Entry:
    """A value with its place in a file, so that an error can name it. None stands for absent."""

    value: Any
    file: str
    place: str = ""

    def __getitem__(self, key: str) -> "Entry":
        return Entry(self._table().get(key), self.file, f"{self.place}.{key}".lstrip("."))

    def refuse(self, expected: str) -> InputError:
        found = "is missing" if self.value is None else "is not valid"
        return InputError(
            f"In the {self.file}, '{self.place}' {found}: it must be {expected}. "
            "Correct it, or save the file again."
        )

    def optional(self, read: Callable[["Entry"], T], default: Any = None) -> T | Any:
        return default if self.value is None else read(self)

    def only(self, keys: Collection[str]) -> "Entry":
        """Refuse other keys, since a misspelt setting would otherwise be ignored in silence."""
        if unknown := [printable(key) for key in self._table() if key not in keys]:
            where = f" in '{self.place}'" if self.place else ""
            raise InputError(
                f"The {self.file} has an unknown setting{where}: {listing(unknown)}. "
                f"The known ones are {listing(keys, len(keys))}."
            )
        return self

    def settings(self, readers: Mapping[str, Callable[["Entry"], Any]]) -> dict[str, Any]:
        """The keys that are present, each read by its own function."""
        given = self.only(readers).each(lambda entry: entry)
        return {key: readers[key](entry) for key, entry in given.items() if entry.value is not None}

    def each(self, read: Callable[["Entry"], T]) -> dict[str, T]:
        return {Entry(key, self.file, self.place).text(): read(self[key]) for key in self._table()}

    def items(self, read: Callable[["Entry"], T], count: int | None = None) -> tuple[T, ...]:
        if not isinstance(self.value, list) or count not in (None, len(self.value)):
            raise self.refuse("a list" if count is None else f"a list of {count}")
        return tuple(
            read(Entry(item, self.file, f"{self.place}[{i}]")) for i, item in enumerate(self.value)
        )

    def text(self) -> str:
        if not isinstance(self.value, str) or printable(self.value) != self.value:
            raise self.refuse("text")
        return self.value

    def texts(self) -> tuple[str, ...]:
        return self.items(Entry.text)

    def choice(self, *choices: str) -> Any:
        if self.value not in choices:
            raise self.refuse(f"one of {listing(choices)}")
        return self.value

    def flag(self) -> bool:
        if not isinstance(self.value, bool):
            raise self.refuse("true or false")
        return self.value

    def number(self, least: float = -LARGEST_NUMBER) -> float:
        if type(self.value) not in (int, float) or not least <= self.value <= LARGEST_NUMBER:
            bound = f" of {least:g} or more" if least > -LARGEST_NUMBER else ""
            raise self.refuse(f"a finite number{bound}")
        return float(self.value)

    def whole(self, least: int = 0, most: int = 2**63 - 1) -> int:
        if type(self.value) is not int or not least <= self.value <= most:
            bound = f" to {most}" if most < 2**63 - 1 else ""
            raise self.refuse(f"a whole number from {least}{bound}")
        return self.value

    def cell(self) -> Any:
        """A value as a table could hold it."""
        if isinstance(self.value, str):
            return self.text()
        if type(self.value) not in (bool, int, float) or not abs(self.value) < 1e308:
            raise self.refuse("text or a finite number")
        return self.value

    def cells(self) -> tuple[Any, ...]:
        return self.items(Entry.cell)

    def one_or_each(self, read: Callable[["Entry"], T]) -> T | dict[str, T]:
        return self.each(read) if isinstance(self.value, dict) else read(self)

    def _table(self) -> dict[str, Any]:
        if not isinstance(self.value, dict):
            raise self.refuse("a table of settings")
        return self.value


def parse(
    content: str | bytes, loads: Callable[[str], Any], kind: str, language: str, newest: int
) -> Entry:
    """The top of a document whose format is "rrpolicy-<kind>", in a version that we can read."""
    file = f"{kind} file"
    wrong = f"This is not an rrpolicy {file}"
    if len(content) > MOST_BYTES:
        raise InputError(f"{wrong}: it is over {MOST_BYTES // 2**20} MB. Choose one that is.")
    try:
        document = loads(content if isinstance(content, str) else content.decode("utf-8-sig"))
    except (ValueError, RecursionError) as error:
        raise InputError(
            f"The {file} is not valid {language}: {error}. Correct it, or save it again."
        ) from None
    if not isinstance(document, dict) or document.get("format") != f"rrpolicy-{kind}":
        raise InputError(f"{wrong}. Choose one saved by rrpolicy.")
    top = Entry(document, file)
    if (version := top["version"].whole(1)) > newest:
        raise InputError(
            f"The {file} is of version {version}, and this release reads up to version {newest}. "
            "Upgrade rrpolicy to open it."
        )
    return top


def storable(value: Any) -> Any:
    """TOML has no null and JSON no infinity, and the keys of both are text."""
    if isinstance(value, Mapping):
        return {str(plain(key)): storable(item) for key, item in value.items() if item is not None}
    if isinstance(value, tuple | list):
        return [storable(item) for item in value if item is not None]
    if isinstance(value, float):
        return float(value) if math.isfinite(value) else str(value)
    return plain(value)


def printable(text: str) -> str:
    """The text with any half of a surrogate pair, which cannot be printed, replaced."""
    return text.encode(errors="replace").decode()
