"""What a set of sliders counts as success."""

from collections.abc import Mapping

from rrpolicy.notes import Note
from rrpolicy.settings.priorities import Priorities

_NAMED = 3


def success(priorities: Priorities, outcome_labels: Mapping[str, str]) -> Note:
    priorities.weights()
    pairs = zip(priorities.shares(), priorities.labels(outcome_labels), strict=True)
    raised = sorted((pair for pair in pairs if pair[0] > 0), key=lambda pair: -pair[0])
    if len(raised) == 1:
        return Note("success.alone", label=raised[0][1])
    if len(raised) > _NAMED and raised[0][0] - raised[-1][0] < 1e-9:
        kinds = sorted({dial.kind for dial in priorities.dials if dial.position})
        named = [Note(f"sliders.{kind}") for kind in kinds]
        return Note("success.even", count=len(raised), kinds=named, share=raised[0][0])
    most = len(raised) if len(raised) <= _NAMED + 1 else _NAMED
    parts = [Note("success.part", share=share, label=label) for share, label in raised[:most]]
    if rest := raised[most:]:
        parts.append(Note("success.rest", share=sum(share for share, _ in rest), count=len(rest)))
    return Note("success.mix", parts=parts)


def negative_weights(priorities: Priorities, outcome_labels: Mapping[str, str]) -> list[Note]:
    """A warning that names the outcomes with a negative weight, if there are any."""
    names = [outcome_labels.get(o, o) for o, w in priorities.outcome_shares().items() if w < -1e-9]
    return [Note("negative_weights", outcomes=names)] if names else []
