"""The files and answers that a visitor is working on, apart from the analysis in use."""

import copy
import hashlib
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from difflib import SequenceMatcher
from itertools import count
from pathlib import Path
from typing import Any

import pandas as pd

from rrpolicy.errors import InputError
from rrpolicy.notes import Note
from rrpolicy.settings.priorities import sliders_for
from rrpolicy.settings.setup import DataFile, Setup
from rrpolicy.settings.spec import Filter
from rrpolicy.settings.study_file import read_data, sample_file
from rrpolicy.tables import AmbiguousInputError, read_table
from rrpolicy.text.wording import Wording
from rrpolicy.ui.data.carry import with_spec, with_twins
from rrpolicy.ui.data.columns import Columns
from rrpolicy.ui.data.form import Form
from rrpolicy.ui.data.said import Said, swapped
from rrpolicy.ui.data.survey import FIRST, SECOND, Survey, Upload, combined

# The slot of a file that waits to be told whether it joins or replaces.
INCOMING = 2
_fresh = count().__next__


@dataclass(frozen=True)
class Trouble:
    """What went wrong, with the reading option (and its choices) or the filter that mends it."""

    notes: list[Note]
    slot: int = FIRST
    upload: Upload | None = None
    option: str = ""
    choices: tuple[str | int, ...] = ()
    fix: Filter | None = None
    say: Wording = field(default_factory=Wording)

    @property
    def message(self) -> str:
        return self.say(self.notes)


@dataclass
class Draft:
    """`saved` is a study file that is not yet open, and `put_by` what was in hand before it.
    `confirmed` is the survey and the form of the analysis in use. `numbers` are the uploads whose
    table the form describes.

    `admit` refuses a table for which there is no room.
    `open_form` asks the next run to open or close the form. `version` changes with the table.
    `taken` counts readings, `tables` tables of variables, and `name_tables` those of names. All
    make widgets start afresh.
    """

    admit: Callable[[pd.DataFrame], None]
    survey: Survey = field(default_factory=Survey)
    form: Form | None = None
    numbers: list[int] = field(default_factory=list)
    incoming: Upload | None = None
    saved: Setup | None = None
    put_by: tuple[Survey, Form] | None = None
    confirmed: tuple[Survey, Form] | None = None
    unread: Trouble | None = None
    refused: Trouble | None = None
    notices: list[Note] = field(default_factory=list)
    open_form: bool | None = None
    version: int = field(default_factory=_fresh)
    taken: int = 0
    tables: int = 0
    name_tables: int = 0

    def key(self, name: str) -> str:
        return f"data-{name}-{self.version}"

    def copy(self) -> "Draft":
        """One that later answers leave as it is."""
        form = copy.copy(self.form)
        if form:
            form.said = dict(form.said)
        return replace(self, form=form, version=_fresh())

    @property
    def uploads(self) -> Mapping[int, Upload]:
        return self.survey.uploads

    @property
    def in_use(self) -> pd.DataFrame | None:
        return self.confirmed[0].frame if self.confirmed else None

    def confirm(self, form: Form, setup: Setup) -> None:
        """Guesses stay guesses, so that they still follow a later answer or file."""
        self.confirmed = self.survey.confirmed(), form
        self.follow(form.columns.frame, setup)

    def follow(self, frame: pd.DataFrame, setup: Setup) -> None:
        """Drop the work in hand, and describe the analysis in use."""
        if self.confirmed is None or frame is not self.in_use:
            survey = Survey({FIRST: Upload(setup.data, frame)}, frame)
            self.confirmed = survey, Form.of(Columns(frame), setup.spec)
        survey, confirmed = self.confirmed
        form = confirmed.named_as(setup)
        form.set("reviewed", setup.spec.reviewed)
        if not form.describes(setup.spec):  # An older study file is migrated as it opens.
            form = Form.of(form.columns, setup.spec, setup.title)
        self._resume(survey, form)

    def set_aside(self) -> None:
        """Go on as if the study file had not come."""
        if self.put_by:
            self._resume(*self.put_by)
        else:
            self.saved = self.form = None
            self._combine(dict(enumerate(self.uploads.values())))

    def _resume(self, survey: Survey, form: Form) -> None:
        self.survey, self.form, self.numbers, self.notices = survey, form, survey.numbers, []
        self.incoming = self.saved = self.put_by = self.unread = self.refused = None
        self.version = _fresh()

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
                uploads = {**self.uploads, at: replace(held, raw=raw)}
                self.survey, self.unread = replace(self.survey, uploads=uploads), None
                return
        self.read(slot, Upload(file, raw=raw))

    def read(self, slot: int, upload: Upload, options: Mapping[str, Any] | None = None) -> None:
        """Read an upload into a slot, with `options` in place of its own."""
        file = upload.file if options is None else replace(upload.file, options=options)
        upload = replace(upload, file=file, frame=None)
        if upload.raw is None:
            self.unread = Trouble([Note("data.upload_again", name=file.name)])
            return
        try:
            frame = read_table(upload.raw, name=file.name, **file.options)
            self.admit(frame)
        except InputError as error:
            notes = [Note("app.not_read", name=file.name), *error.notes]
            self.unread = Trouble(notes)
            if isinstance(error, AmbiguousInputError):
                self.unread = Trouble(notes, slot, upload, error.option, error.choices)
            return
        self.incoming, self.unread = replace(upload, frame=frame), None
        first = self.uploads.get(FIRST)
        if slot != INCOMING:
            self.place(slot)
        elif first is None or sample_file(first.file.name, first.file.digest):
            self.survey = Survey()
            self.place(None)

    def place(self, slot: int | None) -> None:
        """Put the incoming file in a slot, or else in place of all."""
        upload, self.incoming = self.incoming, None
        if upload is None:
            return
        kept = {} if slot is None else dict(self.uploads)
        name = upload.file.name
        if slot is not None and slot in kept and self.awaited() and kept[slot].file.name != name:
            kept[1 - slot] = kept.pop(slot)  # It had only been taken for this one.
        held = self.uploads if slot is None else kept
        alike = [u for at, u in held.items() if slot in (at, None) and upload.corrects(u)]
        if alike:
            old = max(alike, key=lambda each: SequenceMatcher(None, each.file.name, name).ratio())
            said: dict[str, Any] = (
                {} if slot is None else {"id": old.id, "is_baseline": old.is_baseline}
            )
            upload = replace(upload, number=old.number, **said)
        elif slot is None:
            self.form = None  # Answers about one survey must not pass to another.
        self._combine(kept | {slot or FIRST: upload})

    def join(self) -> None:
        """The same workbook again stands for its next sheet."""
        upload, first = self.incoming, self.uploads[FIRST]
        if upload is None or upload.frame is None or upload.file.digest != first.file.digest:
            return self.place(SECOND)
        other = next(sheet for sheet in upload.frame.attrs["sheets"] if sheet != first.sheet)
        self.read(
            FIRST, replace(first, raw=upload.raw), {**first.file.options, "sheet": first.sheet}
        )
        self.read(SECOND, upload, {"sheet": other})

    def dismiss(self) -> None:
        self.unread = self.incoming = None

    def set_id(self, slot: int, column: str | None) -> None:
        self._combine({**self.uploads, slot: replace(self.uploads[slot], id=column)})

    def set_baseline(self, number: int) -> None:
        held = self.uploads.items()
        self._combine({slot: replace(u, is_baseline=u.number == number) for slot, u in held})

    def remove(self, slot: int) -> None:
        self._combine({FIRST: replace(self.uploads[1 - slot], id=None, is_baseline=False)})

    def restore(self, saved: Setup) -> None:
        """Take a study file, and read the files in hand as it says."""
        held = [*self.uploads.values(), self.incoming, self.unread.upload if self.unread else None]
        if self.saved is None and self.form is not None:
            self.put_by = self.survey, self.form
        self.saved, self.unread, self.incoming, self.notices = saved, None, None, []
        if (sample := _sample_for(saved)) is not None:
            held = [Upload(saved.data, sample)]
        wanted = _files(saved)
        self._combine({})
        # The files that it names go first, so that no other takes their place.
        digests = [file.digest for file in wanted.values()]
        for upload in sorted(filter(None, held), key=lambda u: u.file.digest not in digests):
            if (slot := self._slot_in(saved, upload.file)) in self.uploads:
                continue
            upload = Upload(upload.file, upload.frame, upload.raw)
            if upload.frame is not None and _same_reading(upload.file, wanted[slot]):
                self._combine({**self.uploads, slot: upload})
            elif upload.raw is not None:
                self.read(slot, upload, wanted[slot].options)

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
        if self.saved is None or self.form is None or self.changed() or self.survey.error:
            return False
        wanted = _files(self.saved)
        return (
            wanted.keys() == self.uploads.keys()
            and all(_same_reading(file, self.uploads[slot].file) for slot, file in wanted.items())
            and self.survey.join_on == self.saved.join_on
            and self.form.describes(self.saved.spec)
            and self.form.title == self.saved.title
        )

    def differs_from(self, setup: Setup) -> bool:
        if self.form is None or self.form.columns.frame is not self.in_use or self.saved:
            return True
        is_same = self.form.describes(setup.spec) and self.form.title == setup.title
        return not is_same or bool(self.survey.error)

    def continues(self) -> bool:
        """Whether a file of the analysis in use is still here, so that its settings carry over."""
        return bool(self.confirmed and {*self.confirmed[0].numbers} & {*self.survey.numbers})

    def setup(self, before: Setup | None) -> Setup:
        """The form as a set-up, with what still applies of `before`."""
        if self.form is None or self.survey.error:
            raise InputError(*self.survey.error or [Note("data.no_file")])
        spec, second = self.form.spec(), self.uploads.get(SECOND)
        data = self.uploads[FIRST].file
        setup = Setup(data, spec, sliders_for(spec.outcomes))
        if before is not None:
            known = {*self.form.columns.names}
            if self.confirmed and not self.saved:
                survey, form = self.confirmed
                twins = self.form.columns.twins or form.columns.twins
                before = with_twins(before, spec, twins)
                if _changed_places(survey.numbers, self.numbers):
                    known -= {*twins}  # A cost or a need of that name is now the other file's.
            setup = with_spec(before, spec, known)
        joined = second.file if second else None
        setup = replace(setup, data=data, joined=joined, join_on=self.survey.join_on)
        return replace(setup, title=self.form.title)

    def _combine(self, uploads: Mapping[int, Upload]) -> None:
        """Rebuild the table. What the user has said of it stands."""
        self.survey = survey = combined(_as_saved(uploads, self.saved) if self.saved else uploads)
        self.refused, self.version = None, _fresh()
        if survey.frame is None or self.awaited():
            self.form = None
        elif self.form is None or not survey.error:
            columns = Columns(survey.frame)
            said: Said = self.form.said if self.form else {}
            if self.form and _changed_places(self.numbers, survey.numbers):
                said = swapped(said, self.form.columns, columns)
            saved = self.saved
            self.form = Form.of(columns, saved.spec, saved.title) if saved else Form(columns, said)
            self.numbers = survey.numbers


def _changed_places(old: list[int], new: list[int]) -> bool:
    return old[FIRST] in new[SECOND:] or new[FIRST] in old[SECOND:]


def _as_saved(uploads: Mapping[int, Upload], saved: Setup) -> Mapping[int, Upload]:
    """With the study's ids, and with its order of files if either is known by content or name."""
    wanted = _files(saved)
    if len(uploads) < 2 or SECOND not in wanted:
        return uploads
    ids = saved.join_on if isinstance(saved.join_on, tuple) else (saved.join_on,) * 2
    known = any(
        u.file.digest == wanted[slot].digest or u.file.name == Path(wanted[slot].name).name
        for slot, u in uploads.items()
    )
    if not known or any(upload.is_baseline for upload in uploads.values()):
        return uploads
    return {s: replace(u, id=ids[s], is_baseline=s == FIRST) for s, u in uploads.items()}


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
