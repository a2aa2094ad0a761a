"""The files and answers that a visitor is working on, apart from the analysis in use."""

import hashlib
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import pandas as pd

from rrpolicy.errors import InputError
from rrpolicy.settings.priorities import sliders_for
from rrpolicy.settings.setup import DataFile, Setup
from rrpolicy.settings.spec import Filter
from rrpolicy.settings.study_file import read_data, sample_file
from rrpolicy.study.discovery.meaning import earlier_file
from rrpolicy.tables import AmbiguousInputError, join_tables, matching_ids, read_table
from rrpolicy.ui.data.carry import with_spec
from rrpolicy.ui.data.columns import Columns
from rrpolicy.ui.data.form import Form

# The baseline or the only file, the endline, and a file that waits to be told which it is.
FIRST, SECOND, INCOMING = 0, 1, 2


@dataclass(frozen=True)
class Upload:
    """`raw` is kept only until the study is confirmed, in case it must be read another way.

    `id` and `is_baseline` are what the user said of it for a join.
    """

    file: DataFile
    frame: pd.DataFrame | None = None
    raw: bytes | None = None
    id: str | None = None
    is_baseline: bool = False

    @property
    def sheet(self) -> str | None:
        """The one that was read, where there is a choice."""
        attrs = {} if self.frame is None else self.frame.attrs
        return attrs["sheet"] if len(attrs.get("sheets", ())) > 1 else None

    @property
    def title(self) -> str:
        return f"{self.file.name}, {self.sheet}" if self.sheet else self.file.name


@dataclass(frozen=True)
class Trouble:
    """What went wrong, with the reading option (and its choices) or the filter that mends it."""

    message: str
    slot: int = FIRST
    upload: Upload | None = None
    option: str = ""
    choices: tuple[str | int, ...] = ()
    fix: Filter | None = None


@dataclass
class Draft:
    """`saved` is a study file that is not yet open. `confirmed` holds the files and the form of
    the analysis in use. `ids` are those of the join, one for each file.

    `admit` refuses a table for which there is no room.
    `open_form` asks the next run to open or close the form. `version` counts changes of table, and
    `taken` readings, and `tables` fresh tables of variables, so that widgets start afresh.
    """

    admit: Callable[[pd.DataFrame], None]
    uploads: dict[int, Upload] = field(default_factory=dict)
    incoming: Upload | None = None
    ids: tuple[str | None, ...] = (None, None)
    is_ordered: bool = True
    form: Form | None = None
    saved: Setup | None = None
    confirmed: tuple[dict[int, Upload], Form] | None = None
    unread: Trouble | None = None
    refused: Trouble | None = None
    join_error: str = ""
    notices: list[str] = field(default_factory=list)
    open_form: bool | None = None
    version: int = 0
    taken: int = 0
    tables: int = 0

    def key(self, name: str) -> str:
        return f"data-{name}-{self.version}"

    @property
    def in_use(self) -> pd.DataFrame | None:
        return self.confirmed[1].columns.frame if self.confirmed else None

    def confirm(self, form: Form, setup: Setup) -> None:
        """Guesses stay guesses, so that they still follow a later answer or file."""
        uploads = {slot: replace(upload, raw=None) for slot, upload in self.uploads.items()}
        self.confirmed = uploads, form
        self.follow(form.columns.frame, setup)

    def follow(self, frame: pd.DataFrame, setup: Setup) -> None:
        """Drop the work in hand, and describe the analysis in use."""
        if self.confirmed is None or frame is not self.in_use:
            self.confirmed = {FIRST: Upload(setup.data, frame)}, Form.of(Columns(frame), setup.spec)
        uploads, confirmed = self.confirmed
        self.uploads, self.form = dict(uploads), Form(confirmed.columns, confirmed.said)
        self.form.set("reviewed", setup.spec.reviewed)
        if not self.form.describes(setup.spec):  # An older study file is migrated as it opens.
            self.form = Form.of(confirmed.columns, setup.spec)
        self.incoming = self.saved = self.unread = self.refused = None
        self.ids, self.is_ordered, self.join_error, self.notices = _ids(setup), True, "", []
        self.version += 1

    def receive(self, name: str, raw: bytes) -> None:
        """Take a data file. One that cannot be read changes nothing."""
        file, slot = DataFile(name, hashlib.sha256(raw).hexdigest()), INCOMING
        if self.saved is not None:
            slot = self._slot_in(self.saved, file)
            file = replace(file, options=_files(self.saved)[slot].options)
        for at, held in self.uploads.items():
            # A workbook may come again for the sake of another sheet.
            again = held.file.digest == file.digest and not held.sheet
            if again and (self.saved is None or _same_reading(held.file, file)):
                self.uploads[at], self.unread = replace(held, raw=raw), None
                return
        self.read(slot, Upload(file, raw=raw))

    def read(self, slot: int, upload: Upload, options: Mapping[str, Any] | None = None) -> None:
        """Read an upload into a slot, with `options` in place of its own."""
        file = upload.file if options is None else replace(upload.file, options=options)
        upload = replace(upload, file=file, frame=None)
        if upload.raw is None:
            self.unread = Trouble(f"Upload '{file.name}' again, so that it can be read afresh.")
            return
        try:
            frame = read_table(upload.raw, name=file.name, **file.options)
            self.admit(frame)
        except InputError as error:
            # The reader's messages name command-line flags, for which this page has controls.
            message = f"'{file.name}' was not read. " + re.sub(r" \(--[^)]*\)", "", str(error))
            self.unread = Trouble(message)
            if isinstance(error, AmbiguousInputError):
                self.unread = Trouble(message, slot, upload, error.option, error.choices)
            return
        self.incoming, self.unread = replace(upload, frame=frame), None
        first = self.uploads.get(FIRST)
        if slot != INCOMING:
            self.place(slot)
        elif first is None or sample_file(first.file.name, first.file.digest):
            self.place(None)

    def place(self, slot: int | None) -> None:
        """Put the incoming file in a slot, or else start again with it alone."""
        upload, self.incoming = self.incoming, None
        if upload is None or upload.frame is None:
            return
        if slot is None:
            # Answers about one survey must not pass to another, only to a corrected copy.
            if not (self.form and self.form.columns.names == [*upload.frame]):
                self.form = None
            self.uploads, slot = {}, FIRST
        self.uploads[slot] = upload
        self._combine()

    def dismiss(self) -> None:
        self.unread = self.incoming = None

    def set_id(self, slot: int, column: str | None) -> None:
        self.uploads[slot] = replace(self.uploads[slot], id=column)
        self._combine()

    def set_baseline(self, slot: int) -> None:
        self.uploads = {at: replace(u, is_baseline=at == slot) for at, u in self.uploads.items()}
        self._combine()

    def remove(self, slot: int) -> None:
        self.uploads = {FIRST: replace(self.uploads[1 - slot], id=None, is_baseline=False)}
        self._combine()

    def restore(self, saved: Setup) -> None:
        """Take a study file, and read the files in hand as it says."""
        held = [*self.uploads.values(), self.incoming, self.unread.upload if self.unread else None]
        self.saved, self.unread, self.incoming, self.notices = saved, None, None, []
        if (sample := _sample_for(saved)) is not None:
            held = [Upload(saved.data, sample)]
        wanted, self.uploads = _files(saved), {}
        # The files that it names go first, so that no other takes their place.
        digests = [file.digest for file in wanted.values()]
        for upload in sorted(filter(None, held), key=lambda u: u.file.digest not in digests):
            if (slot := self._slot_in(saved, upload.file)) in self.uploads:
                continue
            upload = Upload(upload.file, upload.frame, upload.raw)
            if upload.frame is not None and _same_reading(upload.file, wanted[slot]):
                self.uploads[slot] = upload
            elif upload.raw is not None:
                self.read(slot, upload, wanted[slot].options)
        self._combine()

    def _slot_in(self, saved: Setup, file: DataFile) -> int:
        """Which of a saved study's files this is: by its content or name, or else one to come."""
        wanted = _files(saved)
        by_digest = [slot for slot, known in wanted.items() if known.digest == file.digest]
        by_name = [slot for slot, known in wanted.items() if Path(known.name).name == file.name]
        return min(by_digest or by_name or wanted, key=lambda slot: slot in self.uploads)

    def awaited(self) -> list[DataFile]:
        """Files that the study file names, and that have not come."""
        wanted = _files(self.saved) if self.saved else {}
        return [file for slot, file in wanted.items() if slot not in self.uploads]

    def changed(self) -> list[tuple[DataFile, DataFile]]:
        """Files that are not those the study file was saved with: each as saved, and as given."""
        wanted = _files(self.saved) if self.saved else {}
        pairs = [(f, self.uploads[slot].file) for slot, f in wanted.items() if slot in self.uploads]
        return [(saved, given) for saved, given in pairs if saved.digest not in ("", given.digest)]

    def is_as_saved(self) -> bool:
        """Whether the files, their reading and the form are just what the study file says."""
        if self.saved is None or self.form is None or self.changed() or self.join_error:
            return False
        wanted = _files(self.saved)
        return (
            wanted.keys() == self.uploads.keys()
            and all(_same_reading(file, self.uploads[slot].file) for slot, file in wanted.items())
            and self.ids == _ids(self.saved)
            and self.form.describes(self.saved.spec)
        )

    def differs_from(self, setup: Setup) -> bool:
        if self.form is None or self.form.columns.frame is not self.in_use or self.saved:
            return True
        return not self.form.describes(setup.spec) or bool(self.join_error)

    def continues(self, setup: Setup) -> bool:
        """Whether this has a file in common with `setup`, so that its settings carry over."""
        digests = {upload.file.digest for upload in self.uploads.values()}
        return any(file.digest in digests for file in _files(setup).values())

    def setup(self, before: Setup | None) -> Setup:
        """The form as a set-up, with what still applies of `before`."""
        if self.form is None or self.join_error:
            raise InputError(self.join_error or "Upload a survey file first.")
        spec, second = self.form.spec(), self.uploads.get(SECOND)
        data = self.uploads[FIRST].file
        setup = Setup(data, spec, sliders_for(spec.outcomes))
        if before is not None:
            setup = with_spec(before, spec, self.form.columns)
        joined = second.file if second else None
        return replace(setup, data=data, joined=joined, join_on=self._join_on())

    def _join_on(self) -> Any:
        first, second = self.ids
        return first if first == second else (first, second)

    def _combine(self) -> None:
        """Rebuild the table from the uploads. What the user has said of it stands."""
        self.version += 1
        self.refused, self.join_error, self.ids = None, "", (None, None)
        frames = [u.frame for _, u in sorted(self.uploads.items()) if u.frame is not None]
        if not frames or self.awaited():
            self.form = None
            return
        columns = Columns(self._joined(*frames) if len(frames) > 1 else frames[0])
        if self.saved is not None:
            self.form = Form.of(columns, self.saved.spec)
        else:
            self.form = Form(columns, self.form.said if self.form else None)

    def _joined(self, first: pd.DataFrame, second: pd.DataFrame) -> pd.DataFrame:
        """The first alone, for as long as a question on the join is open."""
        uploads = self.uploads
        if self.saved is not None:
            for slot, column in enumerate(_ids(self.saved)):
                id_said = uploads[slot].id or column
                uploads[slot] = replace(uploads[slot], id=id_said, is_baseline=slot == FIRST)
        said = [slot for slot, upload in uploads.items() if upload.is_baseline]
        baseline = said[0] if said else earlier_file(first, second)
        if baseline == SECOND:
            uploads[FIRST], uploads[SECOND] = uploads[SECOND], uploads[FIRST]
            first, second = second, first
        ids = uploads[FIRST].id, uploads[SECOND].id
        pairs = [] if all(ids) else matching_ids(first, second)
        fitting = (
            pair for pair in pairs if ids[0] in (None, pair[0]) and ids[1] in (None, pair[1])
        )
        self.ids, self.is_ordered = next(fitting, ids), baseline is not None
        try:
            if not all(self.ids):
                raise InputError("Choose the column that identifies a row in each file.")
            if not self.is_ordered:
                raise InputError("Say which file is from before the programme.")
            return join_tables(first, second, self._join_on())
        except InputError as error:
            self.join_error = f"The files are not joined yet. {error}"
            return first


def _ids(setup: Setup) -> tuple[str | None, ...]:
    return setup.join_on if isinstance(setup.join_on, tuple) else (setup.join_on,) * 2


def _files(setup: Setup) -> dict[int, DataFile]:
    return {FIRST: setup.data} | ({SECOND: setup.joined} if setup.joined else {})


def _same_reading(first: DataFile, second: DataFile) -> bool:
    return dict(first.options) == dict(second.options)


def _sample_for(saved: Setup) -> pd.DataFrame | None:
    """The bundled table that a study was saved from, which then needs no upload."""
    path = sample_file(saved.data.name, saved.data.digest)
    if path is None or saved.joined or saved.data.options:
        return None
    return read_data(replace(saved, data=replace(saved.data, name=path.name)), path.parent)
