"""What a change of settings did to the advice, and to who is chosen."""

import numpy as np

from rrpolicy.estimators.jackknife import Interval
from rrpolicy.notes import Note
from rrpolicy.policy.choice import reading_of
from rrpolicy.results.reach import FEWEST_SHOWN, side_by_side
from rrpolicy.results.recommendation import Recommendation
from rrpolicy.settings.setup import Setup

_NAMED = ("budget", "cost", "need", "learner")
_ROUNDING = 1e-9


def what_changed(before: Setup, now: Setup) -> list[Note]:
    if (before.data, before.joined) != (now.data, now.joined):
        return [Note("what_if.data")]
    old, new = vars(before.targeting), vars(now.targeting)
    was, parts = _parts(before), _parts(now)
    names = [
        *(name for name in parts if parts[name] != was[name]),
        *(name if name in _NAMED else "other" for name in new if new[name] != old[name]),
        *(n for n in ("scenarios", "compared") if vars(before)[n] != vars(now)[n]),
    ]
    return [Note(f"what_if.{name}") for name in dict.fromkeys(names)]


def _parts(setup: Setup) -> dict[str, object]:
    spec = setup.spec
    return {
        "priorities": setup.priorities,
        "spec": spec.unnamed(),
        "names": (setup.title, spec.labels, spec.value_labels),
        "fitting": setup.fitting,
    }


def consequences(before: Recommendation, now: Recommendation) -> list[Note]:
    """Both are of one study. Rows that draw lots count by their chances."""
    analysis = now.analysis
    earlier = analysis.adopted(before.winner.policy)
    old, new = (1.0 * policy.final_chances for policy in (earlier, now.winner.policy))
    joining, leaving = (old[0] - new[0]).clip(0), (new[0] - old[0]).clip(0)
    switching = np.abs(new - old).sum(axis=0) / 2 - joining - leaving
    gained, lost, switched = (
        round(float(np.average(part, weights=analysis.sample.weight)), 9)
        for part in (joining, leaving, switching)
    )
    if not (gained or lost or switched):
        return [Note("what_if.same_places")]
    notes = [Note("what_if.places", gained=gained, lost=lost)] if gained or lost else []
    if switched:
        notes.append(Note("what_if.switched", share=switched))
    if min(joining.sum(), leaving.sum()) >= FEWEST_SHOWN:
        apart = side_by_side(analysis, joining, leaving, FEWEST_SHOWN)
        if apart and abs(apart[0].difference) > _ROUNDING:
            notes.append(Note("what_if.apart", label=apart[0].label, **apart[0].means))
    gain = (now.choice.gains[now.winner] - analysis.net_gain(earlier)).interval()
    if reading_of(gain, analysis.mixing) != "same":
        notes.append(Note("what_if.gain", gain=gain))
    return notes


def outcome_shifts(before: Recommendation, now: Recommendation) -> dict[str, Interval]:
    """By label: the paired change from the one advice to the other, in the outcome's own units."""
    analysis = now.analysis
    old, new = (analysis.outcome_values(each.winner.policy) for each in (before, now))
    change = new - old
    return {label: change[j].interval() for j, label in enumerate(analysis.study.outcomes.labels)}
