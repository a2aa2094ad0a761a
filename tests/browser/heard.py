"""Find messages on a page of Streamlit's test runner by code and values, whatever their wording."""

from unittest.mock import patch

from rrpolicy.notes import Note
from rrpolicy.text.wording import Wording


def plain(markdown):
    return markdown.replace("\\", "").replace("\u2060", "")


class Heard:
    """What was worded during one run of an app."""

    def __init__(self, app):
        self.texts, fill = [], Wording._fill

        def record(wording, code, values):
            self.texts.append((Note(code, **values), text := fill(wording, code, values)))
            return text

        with patch.object(Wording, "_fill", record):
            app.run()

    def within(self, shown, code, /, **values):
        """Whether `shown` holds the message of that code, with those values."""
        return any(
            text in plain(shown)
            for note, text in self.texts
            if note.code == code and all(note.values.get(k) == v for k, v in values.items())
        )
