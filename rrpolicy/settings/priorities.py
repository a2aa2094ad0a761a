"""Sliders, and the outcome weights that they stand for."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Annotated, Any, Literal

from pydantic import Field

from rrpolicy.errors import InputError, listing, require
from rrpolicy.notes import Note
from rrpolicy.settings.declared import Number, Weights, between, checked, must_be
from rrpolicy.settings.methods import Request

MIDDLE, TOP = 50.0, 100.0
LONGEST_NAME, LONGEST_CURRENCY = 60, 20
# Such as 0.33 three times.
_ROUNDED_SHARES = 0.0101


@checked
class Dial:
    """One slider, at `position` from 0 to 100. `mix` spreads its share over the outcomes."""

    name: str
    kind: Literal["outcome", "group", "factor"]
    mix: Weights
    position: Annotated[float, between(0, TOP), must_be(f"from 0 to {TOP:g}")] = MIDDLE

    @property
    def size(self) -> float:
        """What the sizes of the mix add up to: one, but for factors and hand-written studies."""
        return float(f"{sum(map(abs, self.mix.values())):.12g}")

    @property
    def against(self) -> list[str]:
        """The outcomes whose improvement this slider counts as a loss."""
        return [outcome for outcome, part in self.mix.items() if part < 0]


@checked
class Money:
    """The `values` in a `currency` of one unit of each outcome, for the better.

    One unit of the sliders' index is then `worth` so much. That and the sliders depend on the
    data's SDs, so every fit sets them afresh.
    """

    # Charts name it on their axes, where angle brackets, braces and ampersands are markup.
    currency: Annotated[
        str,
        Field(pattern=r"^[^\s<>{}&][^\n<>{}&]*$", max_length=LONGEST_CURRENCY),
        must_be("a short word or sign, such as 'pesos'"),
    ]
    values: dict[str, Number]
    worth: Annotated[float, between(1e-100), must_be("above 0")] = 1.0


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
        return self.by_outcome(self.shares())

    def by_outcome(self, amounts: Sequence[float]) -> dict[str, float]:
        """An amount for each slider, spread over the outcomes by its mix."""
        weights: dict[str, float] = {}
        for dial, amount in zip(self.dials, amounts, strict=True):
            for outcome, part in dial.mix.items():
                weights[outcome] = weights.get(outcome, 0.0) + amount * part
        return weights

    def at(self, positions: Sequence[float]) -> "Priorities":
        """The same sliders at other positions."""
        pairs = zip(self.dials, positions, strict=True)
        return Priorities(tuple(replace(dial, position=position) for dial, position in pairs))

    def in_proportion(self, amounts: Sequence[float]) -> "Priorities":
        """The same sliders with shares in proportion to `amounts`, the largest at the top."""
        return self.at([TOP * (value / (max(amounts) or 1.0)) for value in amounts])

    def equal(self) -> "Priorities":
        """Every slider in the middle, without the signs and uneven groups that a preset left."""
        dials = []
        for dial in self.dials:
            mix = dial.mix if dial.kind == "factor" else _even(dial.mix, dial.size)
            dials.append(Dial(dial.name, dial.kind, mix))
        return Priorities(tuple(dials))

    def outcome_shares(self) -> dict[str, float]:
        """The weights, signed, scaled so that their sizes add up to one."""
        weights = self.weights()
        total = sum(map(abs, weights.values())) or 1.0
        return {outcome: weight / total for outcome, weight in weights.items()}

    def factors(self) -> list[Dial]:
        return [dial for dial in self.dials if dial.kind == "factor"]

    def groups(self) -> dict[str, tuple[str, ...]]:
        return {d.name: tuple(d.mix) for d in self.dials if d.kind == "group" and d.name}

    @property
    def are_shares(self) -> bool:
        """Whether the weights are shares of one, of outcomes or of factors with an SD of one."""
        return all(d.kind == "factor" or abs(d.size - 1) < _ROUNDED_SHARES for d in self.dials)

    def labels(self, outcome_labels: Mapping[str, str]) -> list[Note]:
        """A share is never negative, so the label says where a weight is."""
        labels = []
        for dial in self.dials:
            name = outcome_labels.get(dial.name, dial.name) if dial.kind == "outcome" else dial.name
            against = 0 if dial.kind == "factor" else len(dial.against)
            code = "slider.against" if against == len(dial.mix) else "slider.partly_against"
            labels.append(Note(code if against else "verbatim", name=name))
        return labels


def sliders_for(
    outcomes: Sequence[str], groups: Mapping[str, Sequence[str]] | None = None
) -> Priorities:
    """A slider for each named group, shared equally by its outcomes, and for each other outcome."""
    groups = {name: tuple(members) for name, members in (groups or {}).items() if members}
    grouped = [outcome for members in groups.values() for outcome in members]
    require(grouped, outcomes, "outcome")
    if repeated := sorted({outcome for outcome in grouped if grouped.count(outcome) > 1}):
        raise InputError(f"{listing(repeated)} is in two groups. Put each outcome in one at most.")
    dials = [Dial(name, "group", _even(members)) for name, members in groups.items()]
    dials += [Dial(name, "outcome", {name: 1.0}) for name in outcomes if name not in grouped]
    return Priorities(tuple(dials))


def as_given(weights: Any) -> Priorities:
    """One nameless slider that holds these very weights, whatever they add up to."""
    return Priorities((Dial("", "group", Request(weights=weights).weights),))


def carried_over(priorities: Priorities, outcomes: Sequence[str]) -> Priorities:
    """Sliders for a changed list of outcomes, keeping the groups and positions that still apply."""
    if {outcome for dial in priorities.dials for outcome in dial.mix} == set(outcomes):
        return priorities
    groups = {name: [o for o in m if o in outcomes] for name, m in priorities.groups().items()}
    before = {(dial.kind, dial.name): dial for dial in priorities.dials}
    dials = []
    for dial in sliders_for(outcomes, groups).dials:
        old = before.get((dial.kind, dial.name), dial)
        dials.append(old if set(old.mix) == set(dial.mix) else replace(dial, position=old.position))
    return Priorities(tuple(dials))


def from_weights(
    weights: Mapping[str, float], groups: Mapping[str, Sequence[str]] | None = None
) -> Priorities:
    """Sliders whose weights are in proportion to these, signs included."""
    dials, sizes = [], []
    for dial in sliders_for(list(weights), groups).dials:
        size = sum(abs(weights[outcome]) for outcome in dial.mix)
        dials.append(replace(dial, mix={o: weights[o] / size for o in dial.mix}) if size else dial)
        sizes.append(size)
    return Priorities(tuple(dials)).in_proportion(sizes)


def regrouped(
    priorities: Priorities, outcomes: Sequence[str], groups: Mapping[str, Sequence[str]]
) -> Priorities:
    """Sliders for other groups. Each starts with the weight that its outcomes had between them."""
    fresh = sliders_for(outcomes, groups)
    if priorities.factors() or not any(priorities.shares()):
        return fresh
    weights = priorities.weights()
    mixes = {(dial.kind, frozenset(dial.mix)): dial.mix for dial in priorities.dials}
    dials = [replace(d, mix=mixes.get((d.kind, frozenset(d.mix)), d.mix)) for d in fresh.dials]
    sizes = [sum(abs(weights.get(outcome, 0.0)) for outcome in dial.mix) for dial in dials]
    return Priorities(tuple(dials)).in_proportion(sizes)


def blended(parts: Sequence[Priorities], amounts: Sequence[float]) -> Priorities:
    """Sliders whose weights are in proportion to a weighted sum of the parts' weights."""
    dials: dict[tuple[str, str], Dial] = {}
    sizes: dict[tuple[str, str], float] = {}
    weights: dict[str, float] = {}
    alike = True
    for part, scale in zip(parts, amounts, strict=True):
        for dial, share in zip(part.dials, part.shares(), strict=True):
            key = (dial.kind, dial.name)
            alike &= dials.setdefault(key, dial).mix == dial.mix
            sizes[key] = sizes.get(key, 0.0) + scale * share
        for outcome, weight in part.weights().items():
            weights[outcome] = weights.get(outcome, 0.0) + scale * weight
    if alike and len(dials) <= len(parts[0].dials) + 1:
        return Priorities(tuple(dials.values())).in_proportion(list(sizes.values()))
    return from_weights(weights, parts[0].groups())


def checked_name(name: str, taken: Collection[str], what: str) -> str:
    """The name of a group, a factor or a scenario, without stray spaces."""
    name = " ".join(name.split())
    if not name:
        raise InputError(f"Give the {what} a name.")
    if len(name) > LONGEST_NAME:
        raise InputError(f"Shorten the {what}'s name to {LONGEST_NAME} characters.")
    if name.casefold() in {other.casefold() for other in taken}:
        raise InputError(f"The name '{name}' is taken. Give the {what} another.")
    return name


def _even(outcomes: Collection[str], total: float = 1.0) -> dict[str, float]:
    return dict.fromkeys(outcomes, total / len(outcomes))
