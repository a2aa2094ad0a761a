"""The files in hand, and the one table that they make."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from itertools import count
from typing import Any

import pandas as pd

from rrpolicy.errors import InputError
from rrpolicy.notes import Note
from rrpolicy.settings.setup import DataFile
from rrpolicy.study.discovery.meaning import earlier_file
from rrpolicy.tables import join_tables, matching_ids

# The baseline or the only file, and the endline.
FIRST, SECOND = 0, 1
_MOST_COLUMNS = 0.8


@dataclass(frozen=True)
class Upload:
    """`raw` is kept only until the study is confirmed, in case it must be read another way.

    `id` and `is_baseline` are what the user said of it for a join. Its `number` stays with it
    from slot to slot, and passes to a corrected copy.
    """

    file: DataFile
    frame: pd.DataFrame | None = None
    raw: bytes | None = None
    id: str | None = None
    is_baseline: bool = False
    number: int = field(default_factory=count().__next__)

    @property
    def sheet(self) -> str | None:
        """The one that was read, where there is a choice."""
        attrs = {} if self.frame is None else self.frame.attrs
        return attrs["sheet"] if len(attrs.get("sheets", ())) > 1 else None

    @property
    def title(self) -> str:
        return f"{self.file.name}, {self.sheet}" if self.sheet else self.file.name

    def corrects(self, other: "Upload") -> bool:
        """Whether it has most of the other's columns."""
        own, theirs = ({*(() if u.frame is None else u.frame)} for u in (self, other))
        return len(own & theirs) >= _MOST_COLUMNS * len(theirs)


@dataclass(frozen=True)
class Survey:
    """`uploads` are by slot, with one of `ids` for each of two. Until they can be joined, `error`
    says why, and `frame` is the first alone."""

    uploads: Mapping[int, Upload] = field(default_factory=dict)
    frame: pd.DataFrame | None = None
    ids: tuple[str | None, ...] = (None, None)
    is_ordered: bool = True
    error: tuple[Note, ...] = ()

    @property
    def join_on(self) -> Any:
        first, second = self.ids
        return first if first == second else (first, second)

    @property
    def numbers(self) -> list[int]:
        return [upload.number for _, upload in sorted(self.uploads.items())]

    def confirmed(self) -> "Survey":
        """Without the files' bytes, unless another sheet may be wanted."""
        uploads = {s: u if u.sheet else replace(u, raw=None) for s, u in self.uploads.items()}
        if SECOND in uploads:
            uploads = {
                slot: replace(upload, id=self.ids[slot], is_baseline=slot == FIRST)
                for slot, upload in uploads.items()
            }
        return replace(self, uploads=uploads)


def combined(uploads: Mapping[int, Upload]) -> Survey:
    """What the user did not say of a join is guessed."""
    pair = [upload for _, upload in sorted(uploads.items())]
    frames = [upload.frame for upload in pair if upload.frame is not None]
    if len(frames) < 2:
        return Survey(uploads, next(iter(frames), None))
    said = [slot for slot, upload in enumerate(pair) if upload.is_baseline]
    baseline = said[0] if said else earlier_file(*frames)
    if baseline == SECOND:
        pair, frames = pair[::-1], frames[::-1]
    ids = pair[FIRST].id, pair[SECOND].id
    found = [] if all(ids) else matching_ids(*frames)
    fitting = (each for each in found if ids[0] in (None, each[0]) and ids[1] in (None, each[1]))
    survey = Survey(dict(enumerate(pair)), frames[FIRST], next(fitting, ids), baseline is not None)
    try:
        if not all(survey.ids):
            raise InputError(Note("data.choose_ids"))
        if not survey.is_ordered:
            raise InputError(Note("data.choose_baseline"))
        return replace(survey, frame=join_tables(frames[FIRST], frames[SECOND], survey.join_on))
    except InputError as error:
        return replace(survey, error=(Note("data.not_joined"), *error.notes))
