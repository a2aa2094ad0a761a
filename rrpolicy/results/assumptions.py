"""Which assumption of an appraisal could reverse the choice? Each is moved by itself."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from rrpolicy.analysis import Analysis
from rrpolicy.arrays import Floats
from rrpolicy.notes import Note
from rrpolicy.results.recommendation import Recommendation
from rrpolicy.settings.money import MOST_YEARS, Money

# Years and values are moved by a factor, sizes and costs by a smaller one, and rates by points.
_FAR, _NEAR, _FADE_POINTS, _DISCOUNT_POINTS = 2.0, 1.25, 0.2, 0.05
_MOST_VALUES_TRIED = 4


@dataclass(frozen=True)
class Variant:
    """The described option's total `net_benefit` under another `assumption`, and the option that
    would then be followed `instead`, if any. The rules stay as they are."""

    assumption: Note
    net_benefit: float
    instead: Note | None


class _Move(NamedTuple):
    """An assumption, with its factors on each outcome's worth (k,) and on the cost."""

    assumption: Note
    on_worth: Floats | float = 1.0
    on_cost: float = 1.0


def variants(advice: Recommendation) -> list[Variant]:
    """For each assumption, the move that changes the choice or else comes nearer to doing so.
    Those that matter most come first."""
    analysis, option = advice.analysis, advice.described
    towards_zero = -1 if advice.choice.gains[option].value > 0 else 1

    def tried(move: _Move) -> Variant:
        # A dearer place is the same, to the choice, as a smaller gain.
        mixing = analysis.mixing * move.on_worth / move.on_cost
        winner = advice.choice_under(mixing).winner.name
        net = float(analysis.net_gain(option.policy, mixing).value) * move.on_cost
        instead = None if winner == advice.winner.name else winner
        return Variant(move.assumption, net * analysis.limits.households, instead)

    def weight(variant: Variant) -> tuple[bool, float]:
        return variant.instead is not None, towards_zero * variant.net_benefit

    found = (max(map(tried, moves), key=weight) for moves in _moves(analysis) if moves)
    return sorted(found, key=weight, reverse=True)


def _moves(analysis: Analysis) -> Iterator[list[_Move]]:
    """For each assumption, those of its two other sizes that change anything."""
    money, names = analysis.setup.money, analysis.study.outcomes.names
    assert money is not None

    def worth(terms: Money) -> Floats:
        return np.array([terms.values.get(name, 0.0) * terms.times_counted(name) for name in names])

    def move(code: str, changes: dict[str, Any], **said: Any) -> _Move:
        now, new = worth(money), worth(replace(money, **changes))
        factors = np.divide(new, now, out=np.ones(len(now)), where=now != 0)
        return _Move(Note(f"assumption.{code}", **said), factors)

    for term, sizes in _other_terms(money).items():
        moves = (move(term, {term: new}, new=new, now=getattr(money, term)) for new in sizes)
        yield [each for each in moves if not np.allclose(each.on_worth, 1)]
    for j in np.argsort(-np.abs(analysis.mixing))[: min(len(money.values), _MOST_VALUES_TRIED)]:
        now, label = money.values[names[j]], analysis.study.outcomes.labels[j]
        yield [
            move("value", {"values": money.values | {names[j]: new}}, label=label, new=new, now=now)
            for new in (now / _FAR, now * _FAR)
        ]
    yield [
        _Move(Note("assumption.cheaper", by=1 - 1 / _NEAR), on_cost=1 / _NEAR),
        _Move(Note("assumption.dearer", by=_NEAR - 1), on_cost=_NEAR),
    ]


def _other_terms(money: Money) -> dict[str, list[float]]:
    def around(rate: float, points: float) -> list[float]:
        return [max(rate - points, 0.0), min(rate + points, 1.0)]

    size = money.household_size
    return {
        "years": [money.years / _FAR, min(money.years * _FAR, MOST_YEARS)],
        "fade": around(money.fade, _FADE_POINTS),
        "discount": around(money.discount, _DISCOUNT_POINTS),
        "household_size": [size / _NEAR, size * _NEAR] if isinstance(size, float) else [],
    }
