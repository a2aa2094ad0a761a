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
    doubts = [_doubt(analysis, note) for note in grave]
    return Values(judged(doubts), grave or [Note("values.fine")], doubts=doubts)


def _doubt(analysis: Analysis, note: Note) -> Doubt:
    if "fix" not in note.values:
        return Doubt(True, [note])
    action = note.values.get("action", Note("fix.missing_codes", column=note.column))
    return Doubt(True, [note], action, merged(vars(analysis.setup.spec), [note.values["fix"]]))
