"""The answer cut to what a minister reads in a minute, with the rest kept beside it."""

from dataclasses import dataclass

from rrpolicy.notes import Note
from rrpolicy.results.recommendation import Recommendation
from rrpolicy.results.statement import Part, statement

MOST_WORDS = 130


@dataclass(frozen=True)
class ShortAnswer:
    """The headline and `parts` are the summary, and `details` are the rest of the statement."""

    headline: Note
    parts: list[Part]
    details: list[Part]

    @property
    def paragraphs(self) -> list[Note]:
        """The summary, for a place with only plain text."""
        return [self.headline, *headed(self.parts)]

    @property
    def in_short(self) -> list[Note]:
        """What to do, how sure that is and who loses, for a page that is about something else."""
        parts = dict(self.parts)
        return [self.headline, *parts.get("part.certainty", []), *parts.get("part.losers", [])]

    @property
    def notes(self) -> list[Note]:
        return [self.headline, *(n for _, notes in (*self.parts, *self.details) for n in notes)]


def headed(parts: list[Part]) -> list[Note]:
    return [Note("headed", heading=Note(code), notes=notes) for code, notes in parts]


def short_answer(advice: Recommendation) -> ShortAnswer:
    """It takes the statement's notes by urgency, until one does not fit. How long each is depends
    on the language and on the user's labels."""
    whole, say = statement(advice), advice.setup.wording
    heading_of = {id(note): code for code, notes in whole.parts for note in notes}
    room, taken = MOST_WORDS - len(say(whole.headline).split()), set[int]()
    for note in whole.by_urgency:
        heading = heading_of[id(note)]
        opens = heading not in map(heading_of.get, taken)
        room -= len(say(headed([(heading, [note])]) if opens else note).split())
        if room < 0:
            break
        taken.add(id(note))
    short, rest = (
        [(code, [n for n in notes if (id(n) in taken) == kept]) for code, notes in whole.parts]
        for kept in (True, False)
    )
    return ShortAnswer(whole.headline, [p for p in short if p[1]], [p for p in rest if p[1]])
