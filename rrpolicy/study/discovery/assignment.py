"""Which column is the arm, and which tells who took the offer up."""

import re
from collections.abc import Iterator, Mapping
from itertools import chain

import numpy as np
import pandas as pd

from rrpolicy import capacity
from rrpolicy.arrays import Bools, Ints
from rrpolicy.notes import Note
from rrpolicy.settings.spec import NO_ARM, joined_name
from rrpolicy.study.discovery import names
from rrpolicy.study.discovery.columns import Profile, Roles
from rrpolicy.study.discovery.groups import differs, restates_arm
from rrpolicy.study.discovery.other_arms import control_of, crossing_arms, marks_control, other_arms
from rrpolicy.study.discovery.protected import find_protected
from rrpolicy.study.discovery.rounds import named_as_rounds
from rrpolicy.study.discovery.together import assigned_units
from rrpolicy.study.gaps import LARGE_GAP, SMALL_GAP
from rrpolicy.tables.words import word_scale

# A survey question put only to those offered would have more blanks than a register has.
_FEW_BLANKS = 0.02
_CLEAR_RISE = 0.2
_MOST_TRIED = 20

# The likeliest names first.
_ARM_NAMES = (
    names.whole_words("arms?|bras|brazo"),
    names.whole_words("assign(ment|ed)?|randomi[sz](ed|ation)|allocation"),
    names.whole_words("treatment|traitement|tratamiento|tratamento"),
    names.whole_words("treat(ed)?|trt|tx|rx|intervention"),
    re.compile(r"^(lottery )?(won|winner|selected|offer(ed)?)( lottery)?$"),
    re.compile(r"^((study|exp) )?(group|groupe|grupo|condition|program(me)?|[twdz])$"),
)
_ARM_LABEL = re.compile(
    r"^(treat(ment|ed)|intervention|(study |trial )?arm)\b|\brandom(ly|i[sz]ed) (assign|to)"
    r"|\b(assigned to (the )?treatment|treatment (group|arm|status|assignment)|in the lottery)"
)
# Narrower than `names.CONTROL`, since any survey answer may be "none".
_CONTROL_VALUE = re.compile(
    r"(\d |(group|groupe|grupo) )?((pure )?control|placebo|comparison"
    r"|ctrl|temoin|untreated|wait(ing)? ?list)"
)
_ARM_PREFIX = re.compile(r"(treat(ment)?|arm|trt|t) \w+$")


def guess_arm(columns: Mapping[str, Profile]) -> tuple[Roles, Ints | None]:
    """The treatment and control, and each row's arm (n,)."""
    few = [column for column in columns.values() if 1 < column.levels <= capacity.ARMS]
    for chosen, why in chain(_named(few), _drawn(few, columns)):
        beside = Note("why.other_arm", beside=chosen.name)
        evidence = {chosen.name: why} | dict.fromkeys(other_arms(columns, chosen), beside)
        if len(evidence) > 1:
            arm = sum(t * columns[name].holds(1) for t, name in enumerate(evidence, 1))
            return Roles(joined_name([*evidence]), NO_ARM, evidence=evidence), np.asarray(arm)
        if fuller := next((c for c in few if _completes(c, chosen)), None):
            evidence = {fuller.name: Note("why.arm_complete", beside=chosen.name)}
            chosen = fuller
        # Any survey answer may be "none". Having to name the control makes the user look.
        unsure = why.code == "why.arm_drawn" and _is_worded(chosen)
        control = None if unsure else control_of(chosen)
        return Roles(chosen.name, control, evidence=evidence), chosen.codes
    return Roles(), None


def _completes(column: Profile, arm: Profile) -> bool:
    """Whether it is the same arm, also on rows that lack one. Zeros for blanks would not do."""
    if column.levels != arm.levels or column.missing >= arm.missing or column.says(names.TAKE_UP):
        return False
    added = np.unique(column.codes[(arm.codes < 0) & (column.codes >= 0)])
    return len(added) == arm.levels and restates_arm(column.codes, arm.codes)


def _named(columns: list[Profile]) -> Iterator[tuple[Profile, Note]]:
    """The likeliest first. The arm may be blank on most rows, if it is stated once for a unit."""
    few = [
        column
        for column in columns
        if not names.TAKE_UP.search(column.words)
        if not (column.is_dummy and marks_control(column))
    ]
    few.sort(key=lambda column: (column.missing > 0.5, column.later, len(column.words)))
    for pattern in _ARM_NAMES:
        for column in few:
            # "Water treatment" is a survey's question, and "treatment group" is not.
            if pattern.search(column.words) and _says_no_more(pattern.sub("", column.words)):
                yield column, Note("why.arm_name")
    for column in (column for column in few if not column.later):
        shown = {names.spaced(column.shown(code)) for code in range(column.levels)}
        if shown == {"t", "c"} or any(map(_CONTROL_VALUE.match, shown)):
            yield column, Note("why.arm_values")
    labelled = [c for c in few if not c.later and c.missing < 0.5 and _ARM_LABEL.search(c.label)]
    if len(labelled) == 1 or (labelled and all(column.is_dummy for column in labelled)):
        yield labelled[0], Note("why.arm_label")
    # Arms are often named after what they gave, as in treat_cash and treat_food.
    prefixed = [c for c in few if _ARM_PREFIX.match(c.words) and not c.later]
    for column in prefixed:
        alone = len(prefixed) == 1 and column.is_dummy and column.words.startswith("treat")
        beside = {c.name: c for c in prefixed}
        if alone or other_arms(beside, column) or crossing_arms(beside, column, Roles()):
            yield column, Note("why.arm_name")


def _drawn(few: list[Profile], columns: Mapping[str, Profile]) -> Iterator[tuple[Profile, Note]]:
    """Under any name: the one even split that goes with nothing earlier, and with something later.

    Sex may pass for that too, so a rival leaves the question open.
    """
    traits = find_protected(columns, Roles())
    even = [c for c in few if c.name not in traits and _may_be_drawn(c)]
    measures = [c for c in columns.values() if c.numeric and not c.names_a_group]
    earlier = [c for c in measures if c.early or c.is_trait()][:_MOST_TRIED]
    marked = [c for c in measures if c.later and not c.is_trait()]
    later = marked or [c for c in measures if not (c.early or c.is_trait())]
    even = even if len(even) <= _MOST_TRIED else [*filter(_is_worded, even)][:_MOST_TRIED]
    units = {column: assigned_units(columns.values(), column.codes) for column in even}

    def is_fair(column: Profile, gap: float) -> bool:
        arm, others = column.codes, (c for c in earlier if c is not column)
        return not any(differs(c.numbers, arm, units[column], 3.3, gap) for c in others)

    def acts(column: Profile) -> bool:
        arm = column.codes
        return any(differs(c.numbers, arm) for c in later if not restates_arm(c.codes, arm))

    # Unequal odds leave small gaps, which must not rule the real arm out as a rival.
    fair = [column for column in even if is_fair(column, LARGE_GAP)]
    acting = [*filter(acts, fair)]
    if len(acting) == 1 and is_fair(found := acting[0], SMALL_GAP):
        # The real arm may have done nothing. A yes or no needs rounds to vouch for it, and no
        # rival that was drawn in the same way. Names for values need no rival with a control.
        rivals = [
            c for c in fair if c is not found and (units[found] is None or units[c] is not None)
        ]
        if _is_worded(found):
            rivals = [c for c in rivals if _is_worded(c) and control_of(c) is not None]
        if not rivals and (_is_worded(found) or (marked and earlier)):
            yield found, Note("why.arm_drawn")


def _may_be_drawn(column: Profile) -> bool:
    named = column.is_trait() or column.is_site or column.names_a_group or named_as_rounds(column)
    other = any(map(column.says, (names.TAKE_UP, names.STRATA, names.FLAG)))
    if named or other or column.missing > 0.005:
        return False
    shares = column.sizes / column.sizes.sum()
    dated = column.wave is not None and not column.wave.by_file
    coded = column.is_dummy or not column.numeric or bool(column.value_labels)
    return coded and not dated and shares.min() * column.levels > 0.5


def _is_worded(column: Profile) -> bool:
    """Whether its values are names, and neither numbers nor a scale such as no and yes."""
    words = pd.Series([column.shown(code) for code in range(column.levels)])
    return not (word_scale(words) or words.str.fullmatch(r"(?i)[\W\d]*|true|yes").any())


def _says_no_more(words: str) -> bool:
    filler = r"\d+|any|is|to|group|grp|status|dummy|var|code|id|name|type|ind(icator)?|study|trial"
    filler += "|rand(om)?|original|orig|final|exp|hh|itt|program(me)?"
    return all(
        re.fullmatch(filler, word) or names.ARM.search(word) or names.PLACE.fullmatch(word)
        for word in words.split()
    )


def find_take_up(columns: list[Profile], arm: Ints, control: Bools) -> tuple[str, Note] | None:
    """Only where one 0/1 column stands out, since a wrong one would give wrong effects."""
    offered = (arm >= 0) & ~control
    if not (offered.any() and control.any()):
        return None
    by_name, by_blanks = [], []
    for column in (c for c in columns if c.is_dummy and not restates_arm(c.codes, arm)):
        yes, blank = column.holds(1), column.codes < 0
        if column.says(names.JOINED) and not column.early:
            if yes[offered].mean() - yes[control].mean() > _CLEAR_RISE:
                by_name.append(column.name)
        elif column.named_after_arm or column.says(names.FIELDWORK) or column.early:
            continue
        elif blank[control].all() and blank[offered].mean() < _FEW_BLANKS:
            by_blanks.append(column.name)
    found, why = (by_name, "why.take_up_name") if by_name else (by_blanks, "why.take_up_blank")
    return (found[0], Note(why)) if len(found) == 1 else None
