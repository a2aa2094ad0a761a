"""Everything that the user has chosen. With the data, it determines every number shown."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from rrpolicy.notes import Note
from rrpolicy.settings.methods import Compared, FitSettings, Request, RuleSettings
from rrpolicy.settings.priorities import Money, Priorities
from rrpolicy.settings.spec import StudySpec
from rrpolicy.text.wording import Wording


@dataclass(frozen=True)
class DataFile:
    """A file by name and SHA-256, with the options of `read_table` that it needs.

    The name is empty for a table that was given in Python.
    """

    name: str
    digest: str = ""
    options: Mapping[str, Any] = field(default_factory=dict)


@dataclass(frozen=True)
class Setup:
    """What a study file, a link, a pin and a step of undo each hold. `joined` is a second file,
    matched to the first on `join_on`: the id's name, or its two names if they differ.

    One from before version 5 `goes_by_codes`, whatever their labels say, until it is opened.
    """

    data: DataFile
    spec: StudySpec
    priorities: Priorities
    joined: DataFile | None = None
    join_on: str | tuple[str, str] | None = None
    scenarios: Mapping[str, Priorities] = field(default_factory=dict)
    fitting: FitSettings = field(default_factory=FitSettings)
    targeting: RuleSettings = field(default_factory=RuleSettings)
    title: str = ""
    credit: str = ""
    synthetic: bool = False
    compared: Compared = field(default_factory=Compared)
    goes_by_codes: bool = field(default=False, compare=False)

    def __post_init__(self) -> None:
        if isinstance(self.join_on, tuple) and len(set(self.join_on)) == 1:
            object.__setattr__(self, "join_on", self.join_on[0])

    @property
    def display_title(self) -> Note:
        title = self.title or " + ".join(file.name for file in (self.data, self.joined) if file)
        marked = not self.synthetic or "synthetic" in title.lower()
        return Note("untitled" if not title else "verbatim" if marked else "synthetic", name=title)

    @property
    def money(self) -> Money | None:
        return self.priorities.money

    @property
    def fitted_spec(self) -> StudySpec:
        """Money counts the same whoever gains it, so money values suspend any logs."""
        if not (logged := self.money and self.spec.logged()):
            return self.spec
        others = {name: kind for name, kind in self.spec.transforms.items() if name not in logged}
        return replace(self.spec, transforms=others)

    @property
    def units(self) -> str | bool:
        """The same for two set-ups only if a cost means the same in both."""
        return self.priorities.currency or self.spec.standardize

    @property
    def chosen_rank(self) -> int | None:
        """None when cross-validation chooses."""
        return None if self.fitting.rank == "auto" else self.fitting.rank

    @cached_property
    def request(self) -> Request:
        """Without what leaves the rule as it is, so that changing that starts no new search."""
        group = self.targeting.group if self.targeting.constrains_groups else None
        options = vars(replace(self.targeting.in_use(), group=group))
        return Request(**options, weights=self.priorities.weights(), rank=self.chosen_rank)

    @cached_property
    def wording(self) -> Wording:
        return self.wording_for(self.priorities)

    def wording_for(self, *priorities: Priorities) -> Wording:
        """For gains in the indices of these sliders."""
        if self.money:
            return Wording(self.spec.unit, "money", self.money.currency)
        scale = "sd" if all(sliders.are_shares for sliders in priorities) else "as_given"
        return Wording(self.spec.unit, scale if self.spec.standardize else "own")

    def with_targeting(self, **options: Any) -> "Setup":
        return replace(self, targeting=replace(self.targeting, **options))

    def with_fitting(self, **options: Any) -> "Setup":
        return replace(self, fitting=replace(self.fitting, **options))
