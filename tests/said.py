"""What the product said, by code and values, so that no test depends on a wording."""

import warnings
from contextlib import contextmanager

import pytest

import rrpolicy as rr
from rrpolicy.notes import Note


def notes_in(said):
    """Every note in a note, an error, a warning or a list of these, however deep it lies."""
    if isinstance(said, Note):
        return [said, *notes_in([*said.values.values()])]
    if isinstance(said, rr.InputError):
        return notes_in(said.notes)
    if isinstance(said, list | tuple | pytest.WarningsRecorder):
        return [note for each in said for note in notes_in(each)]
    warning = getattr(said, "message", said)
    return notes_in(warning.note) if isinstance(warning, rr.DataWarning) else []


def codes_in(said):
    return [note.code for note in notes_in(said)]


def found(said, code, /, **values):
    """The notes of that code with those values."""
    return [
        note
        for note in notes_in(said)
        if note.code == code and all(note.values.get(k) == v for k, v in values.items())
    ]


@contextmanager
def refused(code, /, **values):
    with pytest.raises(rr.InputError) as caught:
        yield caught
    assert found(caught.value, code, **values), caught.value.notes
    assert str(caught.value)


@contextmanager
def warned(code, /, **values):
    with pytest.warns(rr.DataWarning) as caught:
        yield caught
    assert found(caught, code, **values), notes_in(caught)


@contextmanager
def warnings_given():
    """The notes behind the warnings given inside the block, by code."""
    notes = {}
    with warnings.catch_warnings(record=True, action="always") as caught:
        yield notes
    notes |= {each.message.note.code: each.message.note for each in caught}
