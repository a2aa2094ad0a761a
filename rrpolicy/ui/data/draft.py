"""The files and answers that a visitor is working on, apart from the analysis in use."""

import hashlib
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import pandas as pd

from rrpolicy.errors import InputError
from rrpolicy.results.weights import on_log_scale
from rrpolicy.settings.methods import Budget, RuleSettings
from rrpolicy.settings.priorities import Money, Priorities, carried_over, sliders_for
from rrpolicy.settings.setup import DataFile, Setup
from rrpolicy.settings.spec import Filter, StudySpec
from rrpolicy.settings.study_file import read_data, sample_file
from rrpolicy.tables import AmbiguousInputError, join_tables, read_table
from rrpolicy.ui.data.form import Columns, Form


def with_spec(setup: Setup, spec: StudySpec, columns: Columns) -> Setup:
    """`setup` for other roles. Its rank is left as it is: only a fit can tell if it applies."""
    scenarios = {name: carried_over(p, spec.outcomes) for name, p in setup.scenarios.items()}
    money, targeting = _money(setup.money, spec), _targeting(setup, spec, columns)
    if not money and (setup.money or spec.standardize != setup.spec.standardize):
        # The index has other units now.
        targeting = replace(targeting, cost=None)
    return replace(
        setup,
        spec=spec,
        money=money,
        priorities=usable(setup.priorities, spec),
        scenarios={name: saved for name, saved in scenarios.items() if any(saved.shares())},
        targeting=targeting,
    )


def usable(priorities: Priorities, spec: StudySpec) -> Priorities:
    kept = carried_over(priorities, spec.outcomes)
    return kept if any(kept.shares()) else kept.equal()


def _targeting(setup: Setup, spec: StudySpec, columns: Columns) -> RuleSettings:
    kept = setup.targeting
    if kept.use:
        # An empty list stays empty: a rule must not gain questions that the user ruled out.
        allowed = {*spec.rule_columns()} - {*spec.protected}
        kept = replace(kept, use=tuple(name for name in kept.use if name in allowed))
    if kept.group is not None and kept.group not in columns:
        kept = replace(kept, group=None, floor=None, equal_rates=False)
    if kept.need and kept.need.column and kept.need.column not in columns:
        kept = replace(kept, need=None)
    if kept.present is not None and kept.present not in columns:
        kept = replace(kept, present=None, highest_first=None, present_arm=None)
    if spec.take_up is None:
        kept = replace(kept, cost_per="offer")
    if (setup.spec.cluster, setup.spec.keep_together) != (spec.cluster, spec.keep_together):
        kept = replace(kept, level="row")
    arms = [(s.treatment, str(s.control), s.arms) for s in (setup.spec, spec)]

    def lapsed(cost: Any) -> bool:
        by_arm = isinstance(cost, Mapping)
        each = cost.values() if by_arm else [cost]
        lost = any(isinstance(name, str) and name not in columns for name in each)
        return lost or (by_arm and arms[0] != arms[1])

    if arms[0] != arms[1]:
        kept = replace(kept, present_arm=None)
    if isinstance(kept.budget, Budget) and lapsed(kept.budget.cost):
        kept = replace(kept, budget=None)
    return replace(kept, cost=None) if lapsed(kept.cost) else kept


def _money(money: Money | None, spec: StudySpec) -> Money | None:
    if money is None:
        return None
    priced = {*spec.outcomes} - {*on_log_scale(spec)}
    values = {name: value for name, value in money.values.items() if name in priced}
    return replace(money, values=values) if values else None


FIRST, SECOND = 0, 1


@dataclass(frozen=True)
class Upload:
    """`raw` is kept only until the study is confirmed, in case it must be read another way."""

    file: DataFile
    frame: pd.DataFrame | None = None
    raw: bytes | None = None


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
    """`saved` is a study file that is not yet open. `in_use` is the workspace's table.

    `admit` refuses a table for which there is no room.
    `open_form` asks the next run to open or close the form. `version` counts changes of table, and
    `taken` readings, and `tables` fresh tables of variables, so that widgets start afresh.
    """

    admit: Callable[[pd.DataFrame], None]
    uploads: dict[int, Upload] = field(default_factory=dict)
    join_on: str | None = None
    form: Form | None = None
    saved: Setup | None = None
    in_use: pd.DataFrame | None = None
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

    def follow(self, frame: pd.DataFrame, setup: Setup) -> None:
        """Drop the work in hand, and describe the analysis in use."""
        if self.form is None or self.form.columns.frame is not frame:
            self.uploads = {FIRST: Upload(setup.data, None if setup.joined else frame)}
            if setup.joined:
                self.uploads[SECOND] = Upload(setup.joined)
            columns = Columns(frame)
        else:
            columns = self.form.columns
        self.uploads = {slot: replace(upload, raw=None) for slot, upload in self.uploads.items()}
        if not setup.joined:
            self.uploads.pop(SECOND, None)
        self.form, self.join_on = Form(columns, vars(setup.spec)), setup.join_on
        self.in_use, self.saved, self.unread, self.refused = frame, None, None, None
        self.join_error, self.notices = "", []
        self.version += 1

    def receive(self, name: str, raw: bytes, slot: int = FIRST) -> None:
        """Take a data file. One that cannot be read changes nothing."""
        file = DataFile(name, hashlib.sha256(raw).hexdigest())
        if self.saved is not None:
            slot = _slot_in(self.saved, file, slot)
            file = replace(file, options=_files(self.saved).get(slot, file).options)
        held = self.uploads.get(slot)
        same = held and held.file.digest == file.digest and held.frame is not None
        if held and same and (self.saved is None or _same_reading(held.file, file)):
            self.uploads[slot], self.unread = replace(held, raw=raw), None
        else:
            self.read(slot, Upload(file, raw=raw))

    def read(self, slot: int, upload: Upload, options: Mapping[str, Any] | None = None) -> None:
        """Read an upload into a slot, with `options` in place of its own."""
        file = upload.file if options is None else replace(upload.file, options=options)
        upload = Upload(file, raw=upload.raw)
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
        held = self.uploads.get(FIRST)
        if slot == FIRST and self.saved is None and (not held or held.file.digest != file.digest):
            self.uploads, self.form, self.join_on = {}, None, None
        self.uploads = {at: kept for at, kept in self.uploads.items() if kept.frame is not None}
        self.uploads[slot], self.unread = replace(upload, frame=frame), None
        self._combine()

    def dismiss(self) -> None:
        self.unread = None

    def join(self, on: str | None) -> None:
        self.join_on = on
        self._combine()

    def drop_second(self) -> None:
        self.uploads.pop(SECOND, None)
        self.join(None)

    def shared_columns(self) -> list[str]:
        first, second = (self.uploads[slot].frame for slot in (FIRST, SECOND))
        return [] if first is None or second is None else [n for n in first if n in second]

    def restore(self, saved: Setup) -> None:
        """Take a study file, and read the files in hand as it says."""
        held = [*self.uploads.values()]
        if self.unread and self.unread.upload:
            held = [*held[: self.unread.slot], self.unread.upload]
        self.saved, self.unread, self.notices, self.join_on = saved, None, [], saved.join_on
        if (sample := _sample_for(saved)) is not None:
            held = [Upload(saved.data, sample)]
        wanted, self.uploads = _files(saved), {}
        for position, upload in enumerate(held):
            slot = _slot_in(saved, upload.file, position)
            if slot not in wanted or slot in self.uploads:
                continue
            if upload.frame is not None and _same_reading(upload.file, wanted[slot]):
                self.uploads[slot] = upload
            elif upload.raw is not None:
                self.read(slot, upload, wanted[slot].options)
        self._combine()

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
            and (SECOND not in wanted or self.join_on == self.saved.join_on)
            and self.form.answers == vars(self.saved.spec)
        )

    def differs_from(self, setup: Setup) -> bool:
        if self.form is None or self.form.columns.frame is not self.in_use or self.saved:
            return True
        return self.form.answers != vars(setup.spec) or bool(self.join_error)

    def continues(self, setup: Setup) -> bool:
        """Whether this is the same first file as `setup` has, so that its settings carry over."""
        same_table = self.form is not None and self.form.columns.frame is self.in_use
        return same_table or self.uploads[FIRST].file.digest == setup.data.digest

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
        return replace(setup, data=data, joined=joined, join_on=self.join_on if second else None)

    def _combine(self) -> None:
        """Rebuild the table from the uploads, and keep the answers that the user has given."""
        self.version += 1
        self.refused, self.join_error = None, ""
        frame = self.uploads[FIRST].frame if FIRST in self.uploads else None
        if frame is None or self.awaited():
            self.form = None
            return
        if SECOND in self.uploads and (second := self.uploads[SECOND].frame) is not None:
            shared = self.shared_columns()
            likely = (self.join_on, self.form and self.form["id"])
            self.join_on = next((name for name in likely if name in shared), None)
            try:
                if self.join_on is None:
                    raise InputError("Choose the id column that the two files share.")
                frame = join_tables(frame, second, self.join_on)
            except InputError as error:
                self.join_error = f"The second file is not joined. {error}"
        columns = Columns(frame)
        if self.saved is not None:
            self.form = Form(columns, vars(self.saved.spec))
        elif self.form and self.form.edited and self.form["treatment"] in columns:
            self.form = Form(columns, self.form.answers)
        else:
            self.form = Form.suggested(columns)


def _files(setup: Setup) -> dict[int, DataFile]:
    return {FIRST: setup.data} | ({SECOND: setup.joined} if setup.joined else {})


def _slot_in(saved: Setup, file: DataFile, otherwise: int) -> int:
    """Which of a saved study's files this is: by its content, or else by its name."""
    wanted = _files(saved).items()
    by_digest = [slot for slot, known in wanted if known.digest == file.digest]
    by_name = [slot for slot, known in wanted if Path(known.name).name == file.name]
    found = by_digest or by_name or [otherwise]
    return otherwise if otherwise in found else found[0]


def _same_reading(first: DataFile, second: DataFile) -> bool:
    return dict(first.options) == dict(second.options)


def _sample_for(saved: Setup) -> pd.DataFrame | None:
    """The bundled table that a study was saved from, which then needs no upload."""
    path = sample_file(saved.data.name, saved.data.digest)
    if path is None or saved.joined or saved.data.options:
        return None
    return read_data(replace(saved, data=replace(saved.data, name=path.name)), path.parent)
