"""Find the column that says who took up the offer."""

from collections.abc import Iterator

from rrpolicy.arrays import Bools, Ints
from rrpolicy.design.discovery import names
from rrpolicy.design.discovery.profile import Profile
from rrpolicy.notes import Note

# A survey question put only to those offered would have more blanks than a register has.
_FEW_BLANKS = 0.02
_CLEAR_RISE = 0.2


def find_take_up(columns: list[Profile], arm: Ints, control: Bools) -> tuple[str, Note] | None:
    """Only where one 0/1 column stands out, since a wrong one would give wrong effects."""
    offered = (arm >= 0) & ~control
    if not (offered.any() and control.any()):
        return None
    found = dict(_candidates([column for column in columns if column.is_dummy], offered, control))
    named = [name for name, why in found.items() if why == "why.take_up_name"]
    chosen = named or [*found]
    return (chosen[0], Note(found[chosen[0]])) if len(chosen) == 1 else None


def _candidates(
    columns: list[Profile], offered: Bools, control: Bools
) -> Iterator[tuple[str, str]]:
    for column in columns:
        yes, blank = column.holds(1), column.codes < 0
        if names.JOINED.search(column.words):
            if yes[offered].mean() - yes[control].mean() > _CLEAR_RISE:
                yield column.name, "why.take_up_name"
        elif not (column.named_after_arm or column.says(names.FIELDWORK)):
            only_offered = blank[control].all() and blank[offered].mean() < _FEW_BLANKS
            yield from [(column.name, "why.take_up_blank")] * bool(only_offered)
