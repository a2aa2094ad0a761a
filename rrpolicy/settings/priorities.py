"""Sliders, and the outcome weights that they stand for."""

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Annotated, Literal

from rrpolicy.errors import InputError, require
from rrpolicy.notes import Note
from rrpolicy.settings.declared import Name, Weights, between, checked, must_be
from rrpolicy.settings.money import Money

MIDDLE, TOP = 50.0, 100.0
LONGEST_NAME = 60
# Such as 0.33 three times.
_ROUNDED_SHARES = 0.0101
Groups = Mapping[str, Sequence[str]]


@checked
class Dial:
    """One slider, at `position` from 0 to 100. `mix` spreads its share over the outcomes."""

    name: Name
    kind: Literal["outcome", "group", "factor"]
    mix: Weights
    position: Annotated[float, between(0, TOP), must_be("expected.up_to", most=TOP)] = MIDDLE

    @property
    def against(self) -> list[str]:
        """The outcomes whose improvement this slider counts as a loss."""
        return [outcome for outcome, part in self.mix.items() if part < 0]


@dataclass(frozen=True)
class Priorities:
    """Sliders that share out a `total` weight. One of the `groups` has a slider of its own only
    while its outcomes weigh the same.

    With `money`, its values are shown instead, and every fit sets the sliders and the total from
    them and the data's SDs.
    """

    dials: tuple[Dial, ...]
    total: float = 1.0
    groups: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    money: Money | None = None

    def shares(self) -> list[float]:
        """Each slider's part of the whole; all zero while every slider is."""
        whole = sum(dial.position for dial in self.dials)
        return [dial.position / (whole or 1.0) for dial in self.dials]

    def weights(self) -> dict[str, float]:
        if not any(shares := self.shares()):
            raise InputError(Note("bad_setting.zero_sliders"))
        weights: dict[str, float] = {}
        for dial, share in zip(self.dials, shares, strict=True):
            for outcome, part in dial.mix.items():
                weights[outcome] = weights.get(outcome, 0.0) + self.total * share * part
        return {outcome: _tidy(weight, 13) for outcome, weight in weights.items()}

    def at(self, positions: Sequence[float]) -> "Priorities":
        """The same sliders at other positions, which no money values stand for."""
        pairs = zip(self.dials, positions, strict=True)
        dials = tuple(replace(dial, position=position) for dial, position in pairs)
        return replace(self, dials=dials, money=None)

    def in_proportion(self, amounts: Sequence[float]) -> "Priorities":
        """The same sliders with shares in proportion to `amounts`, the largest at the top."""
        return self.at([TOP * (value / (max(amounts) or 1.0)) for value in amounts])

    def equal(self) -> "Priorities":
        """Every factor in the middle, or else every group and every outcome outside one."""
        if self.factors():
            return self.at([MIDDLE] * len(self.dials))
        grouped = (outcome for members in self.groups.values() for outcome in members)
        outcomes = [*dict.fromkeys([*self.outcomes, *grouped])]
        return replace(sliders_for(outcomes, self.groups), total=self.total)

    def laid_bare(self) -> "Priorities":
        """The same weights, with no scale and no uneven split inside a slider."""
        parts = [part for dial in self.dials for part in _plain_parts(dial)]
        largest = max(size for _, size in parts)
        dials = tuple(replace(d, position=d.position * (size / largest)) for d, size in parts)
        before, after = (sum(dial.position for dial in each) for each in (self.dials, dials))
        total = _tidy(self.total * largest * (after / before if before else 1.0))
        return Priorities(dials, total, self.groups)

    def as_sliders(self, total: float) -> "Priorities":
        """The same proportions, without money values, and the largest slider at the top."""
        bare = self.laid_bare()
        return replace(bare.in_proportion(bare.shares()), total=total)

    @property
    def outcomes(self) -> list[str]:
        return [*dict.fromkeys(outcome for dial in self.dials for outcome in dial.mix)]

    @property
    def currency(self) -> str:
        return self.money.currency if self.money else ""

    def outcome_shares(self) -> dict[str, float]:
        """The weights, signed, scaled so that their sizes add up to one."""
        weights = self.weights()
        whole = sum(map(abs, weights.values())) or 1.0
        return {outcome: weight / whole for outcome, weight in weights.items()}

    def factors(self) -> list[Dial]:
        return [dial for dial in self.dials if dial.kind == "factor"]

    def joined_groups(self) -> dict[str, tuple[str, ...]]:
        """Those that have one slider."""
        return {dial.name: tuple(dial.mix) for dial in self.dials if dial.kind == "group"}

    @property
    def are_shares(self) -> bool:
        """Whether the weights are shares of one, of outcomes or of factors with an SD of one."""
        return abs(self.total - 1) < _ROUNDED_SHARES

    def labels(self, outcome_labels: Mapping[str, str]) -> list[Note]:
        """A share is never negative, so the label says where a weight is."""
        labels = []
        for dial in self.dials:
            name = outcome_labels.get(dial.name, dial.name) if dial.kind == "outcome" else dial.name
            against = 0 if dial.kind == "factor" else len(dial.against)
            code = "slider.against" if against == len(dial.mix) else "slider.partly_against"
            labels.append(Note(code if against else "verbatim", name=name))
        return labels


def sliders_for(outcomes: Sequence[str], groups: Groups | None = None) -> Priorities:
    """A slider for each named group, shared equally by its outcomes, and for each other outcome."""
    named = {name: tuple(members) for name, members in (groups or {}).items() if members}
    grouped = [outcome for members in named.values() for outcome in members]
    require(grouped, outcomes, "outcome")
    if repeated := sorted({outcome for outcome in grouped if grouped.count(outcome) > 1}):
        raise InputError(Note("bad_setting.in_two_groups", names=repeated))
    dials = [Dial(name, "group", _even(members)) for name, members in named.items()]
    dials += [Dial(name, "outcome", {name: 1.0}) for name in outcomes if name not in grouped]
    return Priorities(tuple(dials), groups=named)


def from_weights(
    weights: Mapping[str, float], groups: Groups | None = None, money: Money | None = None
) -> Priorities:
    """Sliders for these very weights. `money` values show how a group is split, so with them
    every group keeps one slider."""
    fresh = sliders_for(list(weights), groups)
    sizes = [sum(abs(weights[outcome]) for outcome in dial.mix) for dial in fresh.dials]
    dials = tuple(
        replace(dial, mix={o: weights[o] / size for o in dial.mix}) if size else dial
        for dial, size in zip(fresh.dials, sizes, strict=True)
    )
    found = Priorities(dials, _tidy(sum(sizes)) or 1.0, fresh.groups).in_proportion(sizes)
    return replace(found, money=money) if money else found.as_sliders(found.total)


def carried_over(priorities: Priorities, outcomes: Sequence[str]) -> Priorities:
    """Sliders for a changed list of outcomes, keeping the groups and positions that still apply."""
    if {*priorities.outcomes} == {*outcomes}:
        return priorities
    kept = {name: [o for o in m if o in outcomes] for name, m in priorities.groups.items()}
    joined = {name: kept[name] for name in priorities.joined_groups() if name in kept}
    before = {(dial.kind, dial.name): dial for dial in priorities.dials}
    dials = []
    for dial in sliders_for(outcomes, joined).dials:
        old = before.get((dial.kind, dial.name), dial)
        dials.append(replace(dial, mix=_even(dial.mix, _sign(old.mix)), position=old.position))
    return replace(priorities, dials=tuple(dials), groups=sliders_for(outcomes, kept).groups)


def regrouped(
    priorities: Priorities, outcomes: Sequence[str], groups: Groups, joining: str | None = None
) -> Priorities:
    """The same weights in other groups, but those of the group `joining` shared out evenly."""
    if priorities.factors() or not any(priorities.shares()):
        return replace(sliders_for(outcomes, groups), total=priorities.total)
    weights = dict.fromkeys(outcomes, 0.0) | priorities.weights()
    if joining is not None:
        own = {outcome: weights[outcome] for outcome in groups[joining]}
        weights |= _even(own, _sign(own) * sum(map(abs, own.values())))
    return replace(from_weights(weights, groups), total=priorities.total)


def blended(parts: Sequence[Priorities], amounts: Sequence[float]) -> Priorities:
    """Sliders whose weights are a weighted sum of the parts'. Factors stay if the parts agree."""
    dials: dict[tuple[str, str], Dial] = {}
    sizes: dict[tuple[str, str], float] = {}
    weights: dict[str, float] = {}
    alike = bool(parts[0].factors())
    for part, amount in zip(parts, amounts, strict=True):
        for dial, share in zip(part.dials, part.shares(), strict=True):
            key = (dial.kind, dial.name)
            alike &= dials.setdefault(key, dial).mix == dial.mix
            sizes[key] = sizes.get(key, 0.0) + amount * part.total * share
        for outcome, weight in part.weights().items():
            weights[outcome] = weights.get(outcome, 0.0) + amount * weight
    if alike and len(dials) <= len(parts[0].dials) + 1:
        factors = Priorities(tuple(dials.values()), _tidy(sum(sizes.values())), parts[0].groups)
        return factors.in_proportion(list(sizes.values()))
    return from_weights(weights, parts[0].groups)


def renamed(priorities: Priorities, slider: int, name: str) -> Priorities:
    dials = list(priorities.dials)
    others = [dial.name for i, dial in enumerate(dials) if i != slider]
    dials[slider] = replace(dials[slider], name=checked_name(name, others, "factor"))
    return replace(priorities, dials=tuple(dials))


def checked_name(name: str, taken: Collection[str], what: str) -> str:
    """The name of a group, a factor or a scenario, without stray spaces."""
    name = " ".join(name.split())
    if not name:
        raise InputError(Note("bad_setting.no_name", what=what))
    if len(name) > LONGEST_NAME:
        raise InputError(Note("bad_setting.long_name", most=LONGEST_NAME))
    if name.casefold() in {form.casefold() for other in taken for form in (other, str(other))}:
        raise InputError(Note("bad_setting.taken_name", name=name))
    return name


def _plain_parts(dial: Dial) -> list[tuple[Dial, float]]:
    """Sliders that say all that they do, each with its scale."""
    if dial.kind == "factor":
        return [(dial, 1.0)]
    parts = dial.mix.values()
    if dial.kind == "group" and math.isclose(min(parts), max(parts)):
        return [(replace(dial, mix=_even(dial.mix, _sign(dial.mix))), _tidy(abs(sum(parts))))]
    return [
        (Dial(outcome, "outcome", {outcome: -1.0 if part < 0 else 1.0}, dial.position), abs(part))
        for outcome, part in dial.mix.items()
    ]


def _even(outcomes: Collection[str], total: float = 1.0) -> dict[str, float]:
    return dict.fromkeys(outcomes, total / len(outcomes))


def _sign(weights: Mapping[str, float]) -> float:
    """Negative only where some count against, and none for."""
    return -1.0 if min(weights.values()) < 0 >= max(weights.values()) else 1.0


def _tidy(number: float, digits: int = 15) -> float:
    """Without rounding error, so that a weight of 0.3 is still 0.3 after it was a slider."""
    return float(f"{number:.{digits}g}")
