"""Everything that the user has chosen. With the data, it determines every number shown."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from numbers import Real
from typing import Any

from rrpolicy.cache import cached_property
from rrpolicy.notes import Note
from rrpolicy.settings.methods import Budget, Compared, FitSettings, Request, RuleSettings
from rrpolicy.settings.money import Money
from rrpolicy.settings.priorities import Priorities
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

    One from a study file has its `file_version` until it is opened with the data.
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
    file_version: int | None = field(default=None, compare=False)

    def __post_init__(self) -> None:
        if isinstance(self.join_on, tuple) and len(set(self.join_on)) == 1:
            object.__setattr__(self, "join_on", self.join_on[0])
        # However the cost was said, it is kept once. Only one in other units can stand beside it.
        budget, cost = self.targeting.budget, self.targeting.cost
        if isinstance(budget, Budget) and (cost is None or (self.money and cost == budget.cost)):
            once = replace(self.targeting, budget=replace(budget, cost=None), cost=budget.cost)
            object.__setattr__(self, "targeting", once)

    @property
    def display_title(self) -> Note:
        title = self.title or " + ".join(file.name for file in (self.data, self.joined) if file)
        marked = not self.synthetic or "synthetic" in title.lower()
        return Note("untitled" if not title else "verbatim" if marked else "synthetic", name=title)

    @property
    def money(self) -> Money | None:
        return self.priorities.money

    @property
    def rescaling(self) -> dict[str, Any]:
        """What money values change in the study. Money counts the same whoever gains it, so they
        suspend any logs. An outcome for each person counts for all in the household."""
        changes: dict[str, Any] = {}
        if self.money and (logged := self.spec.logged()):
            changes["transforms"] = {
                n: t for n, t in self.spec.transforms.items() if n not in logged
            }
        if self.money and self.money.per_person and isinstance(self.money.household_size, str):
            changes["times_column"] = dict.fromkeys(
                self.money.per_person, self.money.household_size
            )
        return changes

    @property
    def fitted_spec(self) -> StudySpec:
        return replace(self.spec, **self.rescaling)

    @property
    def units(self) -> str | bool:
        """What gains are in."""
        return self.priorities.currency or self.spec.standardize

    @property
    def cost_is_money(self) -> bool:
        """If not, it is in the index's units."""
        return bool(self.money) or self.targeting.cost_fills_budget

    def shares_cost_with(self, other: "Setup") -> bool:
        """Whether a cost means the same in both."""
        if self.money and other.money:
            return self.units == other.units
        if self.cost_is_money or other.cost_is_money:
            return self.targeting.cost_fills_budget and other.targeting.cost_fills_budget
        return self.units == other.units

    @cached_property
    def costed(self) -> RuleSettings:
        """`targeting` with the one cost given its jobs: a `Budget` has what fills it, and `cost`
        is what the gains are net of."""
        said = self.targeting
        if not (isinstance(said.budget, Budget) and said.cost_fills_budget):
            return said
        weighed = said.cost if self.money else None
        return replace(said, budget=replace(said.budget, cost=said.cost), cost=weighed)

    @property
    def chosen_rank(self) -> int | None:
        """None when cross-validation chooses."""
        return None if self.fitting.rank == "auto" else self.fitting.rank

    @cached_property
    def request(self) -> Request:
        """Without what leaves the rule as it is, so that changing that starts no new search."""
        group = self.targeting.group if self.targeting.constrains_groups else None
        options = vars(replace(self.costed.in_use(), group=group))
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
        """The cost stays through a change of budget, unless the new one brings its own or would
        put it in other units. A bare total is for the same households as the last."""
        old, new = self.targeting, replace(self.targeting, **options)
        if isinstance(options.get("budget"), Real) and isinstance(old.budget, Budget):
            new = new.covering(old.budget.households)
        if self.money:
            lapses = new.own_cost_of_budget not in (None, old.own_cost_of_budget)
        else:
            lapses = new.cost_fills_budget != old.cost_fills_budget
        if lapses and "cost" not in options:
            new = replace(new, cost=None)
        return replace(self, targeting=new)

    def with_fitting(self, **options: Any) -> "Setup":
        return replace(self, fitting=replace(self.fitting, **options))
