"""Does a column in use hold something that makes the numbers wrong, if it is what it seems?"""

from rrpolicy.analysis import Analysis
from rrpolicy.notes import Note
from rrpolicy.results.checks.check import Check, Doubt, judged
from rrpolicy.settings.spec import merged


class Values(Check):
    """Its findings are the grave warnings of reading and preparation."""

    code = "values"


def check_values(analysis: Analysis) -> Values:
    grave = [note for note in analysis.study.notes if note.is_grave]
    # A survey's codes for no answer run through many columns, and one click should mark them all.
    codes = [note for note in grave if note.fix and "action" not in note.values]
    groups = [*([codes] if codes else []), *([note] for note in grave if note not in codes)]
    doubts = [_doubt(analysis, notes) for notes in groups]
    return Values(judged(doubts), grave or [Note("values.fine")], doubts=doubts)


def _doubt(analysis: Analysis, notes: list[Note]) -> Doubt:
    fixes = [note.fix for note in notes if note.fix]
    action = notes[0].values.get("action", Note("fix.missing_codes"))
    return Doubt(True, notes, action, merged(vars(analysis.setup.spec), fixes))
