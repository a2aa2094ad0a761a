"""Sliders, and the outcome weights that they stand for."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from rrpolicy.design.spec import listing, one_of, require
from rrpolicy.errors import InputError
from rrpolicy.policy.request import amount, checked_weights

KINDS = ("outcome", "group", "factor")
MIDDLE, TOP = 50.0, 100.0


@dataclass(frozen=True)
class Dial:
    """One slider, at `position` from 0 to 100. `mix` spreads its share over the outcomes."""

    name: str
    kind: str
    mix: Mapping[str, float]
    position: float = MIDDLE

    def __post_init__(self) -> None:
        one_of(self.kind, KINDS, "A slider's kind")
        object.__setattr__(self, "mix", checked_weights(self.mix))
        object.__setattr__(self, "position", amount(self.position, f"The slider '{self.name}'"))
        if self.position > TOP:
            raise InputError(f"The slider '{self.name}' runs from 0 to {TOP:g}. Lower it.")


@dataclass(frozen=True)
class Priorities:
    dials: tuple[Dial, ...]

    def shares(self) -> list[float]:
        """Each slider's part of the whole; all zero while every slider is."""
        total = sum(dial.position for dial in self.dials)
        return [dial.position / (total or 1.0) for dial in self.dials]

    def weights(self) -> dict[str, float]:
        if not any(self.shares()):
            raise InputError("Every slider is at zero. Raise at least one.")
        weights: dict[str, float] = {}
        for dial, share in zip(self.dials, self.shares(), strict=True):
            for outcome, part in dial.mix.items():
                weights[outcome] = weights.get(outcome, 0.0) + share * part
        return weights

    def at(self, positions: Sequence[float]) -> "Priorities":
        """The same sliders at other positions."""
        pairs = zip(self.dials, positions, strict=True)
        return Priorities(tuple(replace(dial, position=position) for dial, position in pairs))

    def in_proportion(self, amounts: Sequence[float]) -> "Priorities":
        """The same sliders with shares in proportion to `amounts`, the largest at the top."""
        return self.at([TOP * (value / (max(amounts) or 1.0)) for value in amounts])

    def equal(self) -> "Priorities":
        return self.at([MIDDLE] * len(self.dials))

    def groups(self) -> dict[str, tuple[str, ...]]:
        return {dial.name: tuple(dial.mix) for dial in self.dials if dial.kind == "group"}

    def labels(self, outcome_labels: Mapping[str, str]) -> list[str]:
        return [
            outcome_labels.get(dial.name, dial.name) if dial.kind == "outcome" else dial.name
            for dial in self.dials
        ]


def sliders_for(
    outcomes: Sequence[str], groups: Mapping[str, Sequence[str]] | None = None
) -> Priorities:
    """A slider for each named group, shared equally by its outcomes, and for each other outcome."""
    groups = {name: tuple(members) for name, members in (groups or {}).items() if members}
    grouped = [outcome for members in groups.values() for outcome in members]
    require(grouped, outcomes, "outcome")
    if repeated := sorted({outcome for outcome in grouped if grouped.count(outcome) > 1}):
        raise InputError(f"{listing(repeated)} is in two groups. Put each outcome in one at most.")
    return Priorities(
        (
            *(Dial(name, "group", dict.fromkeys(m, 1 / len(m))) for name, m in groups.items()),
            *(Dial(name, "outcome", {name: 1.0}) for name in outcomes if name not in grouped),
        )
    )


def carried_over(priorities: Priorities, outcomes: Sequence[str]) -> Priorities:
    """Sliders for a changed list of outcomes, keeping the groups and positions that still apply."""
    if {outcome for dial in priorities.dials for outcome in dial.mix} == set(outcomes):
        return priorities
    groups = {name: [o for o in m if o in outcomes] for name, m in priorities.groups().items()}
    before = {(dial.kind, dial.name): dial.position for dial in priorities.dials}
    fresh = sliders_for(outcomes, groups)
    return fresh.at([before.get((dial.kind, dial.name), MIDDLE) for dial in fresh.dials])
