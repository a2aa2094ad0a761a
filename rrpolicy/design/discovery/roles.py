"""The roles of a table's columns, as far as they are guessed or declared."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, fields
from typing import Any

from rrpolicy.notes import Note
from rrpolicy.text.wording import Wording


@dataclass(frozen=True)
class Roles:
    """Columns for each role: None or empty where there are none. `evidence` is by column."""

    treatment: str | None = None
    control: Any = None
    outcomes: tuple[str, ...] = ()
    covariates: tuple[str, ...] = ()
    id: str | None = None
    cluster: str | None = None
    sample_weight: str | None = None
    strata: str | None = None
    take_up: str | None = None
    evidence: Mapping[str, Note] = field(default_factory=dict, compare=False, repr=False)

    @classmethod
    def among(cls, settings: Mapping[str, Any]) -> "Roles":
        return cls(**{role: settings[role] for role in cls().keys()})  # noqa: SIM118

    @property
    def reasons(self) -> dict[str, str]:
        return {name: Wording()(note) for name, note in self.evidence.items()}

    # These two let `**roles` stand among the arguments of `Study`.
    def keys(self) -> Iterable[str]:
        return [each.name for each in fields(self) if each.compare]

    def __getitem__(self, role: str) -> Any:
        return vars(self)[role]
