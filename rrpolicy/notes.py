"""Something to tell the user, as a code and values. `rrpolicy.text` has the sentence for it."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal

Level = Literal["info", "warning", "error"]


@dataclass(init=False)
class Note:
    """A value may be a note in turn, such as the name of a rule, or a list of them.

    In the cleaning log, the values `column` and `rows` say what was touched. A warning is `grave`
    if the numbers beside it can be wrong, and may have a `fix`: the settings that would settle it,
    with an `action` to say what they do. A `private_fix` may name a person, so it is
    offered as a button but never printed. An error is grave too, and no review lifts it. A note
    that is `worded_as` another keeps its own code.
    """

    code: str
    level: Level
    values: dict[str, Any]

    def __init__(self, code: str, level: Level = "info", /, **values: Any) -> None:
        self.code, self.level, self.values = code, level, values

    def __hash__(self) -> int:
        return hash(self.code)

    @property
    def column(self) -> str | None:
        return self.values.get("column")

    @property
    def rows(self) -> int:
        return int(self.values.get("rows", 0))

    @property
    def fix(self) -> Mapping[str, Any] | None:
        return self.values.get("fix") or self.values.get("private_fix")

    @property
    def is_grave(self) -> bool:
        return self.level == "error" or (self.level == "warning" and bool(self.values.get("grave")))

    def at(self, level: Level) -> "Note":
        return Note(self.code, level, **self.values)


@dataclass(frozen=True)
class Rounded:
    """A number, to be written no more finely than its standard error warrants."""

    value: float
    std_error: float
