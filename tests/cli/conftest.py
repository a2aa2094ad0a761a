import pytest

from rrpolicy.notes import Note
from rrpolicy.text.wording import Wording


def plain(text):
    """However it is wrapped, and whichever signs the terminal gets."""
    return " ".join(text.translate(str.maketrans("−“”", '-""')).split())


@pytest.fixture
def times_said(monkeypatch):
    """How often a command's output holds the words of a note, given its code and some values."""
    worded, word = [], Wording.__call__

    def recording(self, note, /, **values):
        text = word(self, note, **values)
        if isinstance(note, Note | str):
            worded.append((Note(note, **values) if isinstance(note, str) else note, text))
        return text

    def times_said(output, code, /, **values):
        texts = {
            plain(text)
            for note, text in worded
            if note.code == code and all(note.values.get(k) == v for k, v in values.items())
        }
        return sum(map(plain(output).count, texts))

    monkeypatch.setattr(Wording, "__call__", recording)
    return times_said
