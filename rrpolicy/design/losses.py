"""Say so when the study rests on far fewer rows than the table has."""

from collections.abc import Sequence

import numpy as np

from rrpolicy.notes import Note

MANY_LOST = 0.1
MANY_LEFT_OUT = 0.2
_CAUSES = ("no_id", "filtered", "no_weight", "no_arm", "incomplete_left_out")


def many_lost(log: Sequence[Note], used: int) -> list[Note]:
    """A filter only narrows whom the results are about. Any other loss can bias them as well.

    Choosing among the arms loses nobody whom the comparison is about.
    """
    steps = [note for note in log if note.code in _CAUSES and not note.values.get("of_arms")]
    share = _share(steps, [step.rows for step in steps])
    unchosen = _share(steps, [step.values.get("blank", step.rows) for step in steps])
    if unchosen <= MANY_LOST and share < MANY_LEFT_OUT:
        return []
    causes = [
        Note("lost.blank" if step.values.get("blank") else f"lost.{step.code}", **step.values)
        for step in steps
    ]
    about = {"share": share, "causes": causes, "used": used, "rows": sum(s.rows for s in steps)}
    return [Note("lost.by_choice" if unchosen < MANY_LOST / 2 else "lost.many", "warning", **about)]


def _share(steps: Sequence[Note], rows: Sequence[int]) -> float:
    """Each step takes its rows from those that the earlier ones left."""
    kept = np.prod(
        [1 - lost / step.values["among"] for step, lost in zip(steps, rows, strict=True)]
    )
    return round(1 - float(kept), 9)
