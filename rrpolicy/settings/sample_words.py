"""The bundled samples' words. Their files are in English, which is what detection reads."""

import re
from dataclasses import replace
from functools import lru_cache

from rrpolicy.notes import Note
from rrpolicy.settings.priorities import Priorities
from rrpolicy.settings.setup import Setup
from rrpolicy.text.wording import Label

# Where a table's attrs name the sample that it is. Other libraries keep things there too.
SAMPLE = "rrpolicy_sample"


def _if_unchanged(text: str, note: Note) -> str:
    """Words that the user has changed are theirs, and stay as they are."""
    return label if (label := Label(note)) == text else text


@lru_cache(1024)
def sample_label(sample: str, column: str, label: str) -> str:
    return _if_unchanged(label, Note(f"sample.{sample}", column=column, text=label))


@lru_cache(1024)
def sample_word(text: str) -> str:
    """An answer, or the name of a group or a scenario."""
    key = "_".join(re.findall("[a-z]+", text.lower()))
    return _if_unchanged(
        text, Note("sample.word", key=key, text=text, digits=re.sub(r"\D", "", text))
    )


def with_sample_words(setup: Setup, sample: str) -> Setup:
    """An equal set-up, whose title, credit, groups and scenarios follow the language."""
    return replace(
        setup,
        title=_if_unchanged(setup.title, Note("sample.title", sample=sample)),
        credit=_if_unchanged(setup.credit, Note("sample.credit", sample=sample)),
        priorities=_with_group_names(setup.priorities),
        scenarios={sample_word(n): _with_group_names(p) for n, p in setup.scenarios.items()},
    )


def _with_group_names(priorities: Priorities) -> Priorities:
    groups = {sample_word(n): m for n, m in priorities.groups.items()}
    dials = (
        replace(dial, name=sample_word(dial.name)) if dial.kind == "group" else dial
        for dial in priorities.dials
    )
    return replace(priorities, dials=tuple(dials), groups=groups)
