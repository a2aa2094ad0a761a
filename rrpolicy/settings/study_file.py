"""A study's settings as versioned TOML, and the bundled samples. docs/files.md has the format."""

import hashlib
import json
import tomllib
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Annotated, Any

import pandas as pd
import tomli_w
from pydantic import BeforeValidator, WrapValidator

from rrpolicy import capacity
from rrpolicy.errors import InputError, require
from rrpolicy.files import PathLike, read_file
from rrpolicy.notes import Note
from rrpolicy.settings.declared import (
    MOST_BYTES,
    ColumnList,
    Flag,
    between,
    changed,
    checked,
    must_be,
    parse,
    refusal,
    storable,
    validated,
)
from rrpolicy.settings.methods import Compared, FitSettings, RuleSettings
from rrpolicy.settings.money import Money
from rrpolicy.settings.priorities import Dial, Priorities, sliders_for
from rrpolicy.settings.sample_words import SAMPLE, with_sample_words
from rrpolicy.settings.setup import DataFile, Setup
from rrpolicy.settings.spec import StudySpec
from rrpolicy.tables.join import JoinOn, join_tables
from rrpolicy.tables.read import read_table
from rrpolicy.tables.source import ReadOptions
from rrpolicy.text.wording import say

_PACKAGE = Path(__file__).resolve().parent.parent
# A wheel carries the app and its samples inside the package; a checkout has them beside it.
APP_FOLDER = _PACKAGE / "_app" if (_PACKAGE / "_app").is_dir() else _PACKAGE.parent
SAMPLE_FOLDER = APP_FOLDER / "sample_data"


@dataclass(frozen=True)
class SampleStudy:
    """`name` is the stem of its files in the sample folder."""

    name: str

    @property
    def button(self) -> str:
        return say("sample.button", sample=self.name)

    @property
    def blurb(self) -> str:
        return say("sample.blurb", sample=self.name)


SAMPLES = (
    SampleStudy("anti_poverty_synthetic"),
    SampleStudy("rand_hie"),
    SampleStudy("paper_simulation_synthetic"),
)


def sample_file(name: str, digest: str) -> Path | None:
    """The bundled table that a file is a copy of, if it is one."""
    path = SAMPLE_FOLDER / Path(name).name
    if path.name not in [f"{sample.name}.csv" for sample in SAMPLES]:
        return None
    return path if digest == hashlib.sha256(path.read_bytes()).hexdigest() else None


def codebook_labels(table: Path) -> dict[str, Any]:
    """The labels that a bundled table's CSV cannot hold, as `read_table` would store them."""
    codebook = pd.read_csv(table.with_name(f"{table.stem}_codebook.csv"), index_col="column")
    value_labels = {
        column: {int(code): text for code, text in json.loads(labels).items()}
        for column, labels in codebook["value_labels"].dropna().items()
    }
    return {"labels": codebook["label"].to_dict(), "value_labels": value_labels, SAMPLE: table.stem}


# What each version added, here and in a rule file's `study` and `targeting`. 2: unit,
# keep_together, rounds, baseline, follow_up, reviewed. 3: take_up, cost, need, level, present,
# money. 4: protected, eligible, need.blank. 5: lost, skipped_by. 6: total, groups, compare, a
# scenario as a table. 7: use_blanks, a budget with no cost of its own, the terms of a present
# value. 8: labels, value_labels, a gender in unit.
VERSION = 8


def _as_written(options: Any, validate: Callable[[Any], Any]) -> Any:
    validate(options)
    return options


@checked
class _File:
    file: str
    sha256: str = ""
    options: Annotated[ReadOptions, WrapValidator(_as_written)] | None = None

    def data_file(self) -> DataFile:
        options: Any = self.options
        return DataFile(self.file, self.sha256, options or {})


@checked
class _JoinedFile(_File):
    on: Annotated[JoinOn, must_be("expected.join")] = field(kw_only=True)


def _without_worth(money: Any) -> Any:
    """Up to version 5, the total stood here too."""
    return {k: v for k, v in money.items() if k != "worth"} if isinstance(money, dict) else money


@checked
class _Priorities:
    sliders: tuple[Dial, ...] | None = None
    total: Annotated[float, between(1e-100), must_be("expected.positive")] = 1.0
    groups: dict[str, ColumnList] = field(default_factory=dict)
    money: Annotated[Money | None, BeforeValidator(_without_worth)] = None

    def priorities(self, outcomes: tuple[str, ...], kind: str, place: str) -> Priorities:
        joined = Priorities(self.sliders or ()).joined_groups()
        groups: dict[str, tuple[str, ...]] = {}
        for name, members in (self.groups | joined).items():
            # Sliders that were written by hand may share an outcome, which groups may not.
            if name and not any({*members} & {*other} for other in groups.values()):
                groups[name] = members
        found = replace(sliders_for(outcomes, groups), total=self.total)
        if self.sliders is not None:
            if not 0 < len(self.sliders) <= capacity.OUTCOMES:
                raise refusal(kind, place, Note("expected.sliders", most=capacity.OUTCOMES))
            found = replace(found, dials=self.sliders).laid_bare()
        require(found.outcomes, outcomes, "outcome")
        return replace(found, money=self.money)


_Scenario = Annotated[
    _Priorities,
    BeforeValidator(lambda saved: {"sliders": saved} if isinstance(saved, list) else saved),
]


@checked
class _StudyFile(_Priorities):
    data: _File = field(kw_only=True)
    study: StudySpec = field(kw_only=True)
    join: _JoinedFile | None = None
    fit: FitSettings = field(default_factory=FitSettings)
    targeting: RuleSettings = field(default_factory=RuleSettings)
    compare: Compared = field(default_factory=Compared)
    scenarios: dict[str, _Scenario] = field(default_factory=dict)
    title: str = ""
    credit: str = ""
    synthetic: Flag = False

    def setup(self, kind: str) -> Setup:
        # Refused now, and not later on every page.
        self.targeting.check_together()
        require(self.targeting.use or (), self.study.rule_columns(), "covariate")
        setup = Setup(
            self.data.data_file(),
            self.study,
            self.priorities(self.study.outcomes, kind, "sliders"),
            self.join.data_file() if self.join else None,
            self.join.on if self.join else None,
            {
                name: saved.priorities(self.study.outcomes, kind, f"scenarios.{name}")
                for name, saved in self.scenarios.items()
            },
            self.fit,
            self.targeting,
            self.title,
            self.credit,
            self.synthetic,
            self.compare,
        )
        sample = sample_file(setup.data.name, setup.data.digest)
        return with_sample_words(setup, sample.stem) if sample else setup


def as_document(setup: Setup) -> dict[str, Any]:
    """As plain data. A study file is all of it, and a link the part that was changed."""
    stored = setup.targeting.stored()
    document = {
        "title": setup.title,
        "credit": setup.credit,
        "synthetic": setup.synthetic,
        "data": _file_table(setup.data),
        "join": setup.joined and _file_table(setup.joined) | {"on": setup.join_on},
        "study": setup.spec.stored(),
        "fit": setup.fitting,
        "targeting": {name: stored[name] for name in changed(setup.targeting)} or None,
        "compare": None if setup.compared == Compared() else setup.compared,
        **_priorities_table(setup.priorities),
        "scenarios": {name: _priorities_table(p) for name, p in setup.scenarios.items()} or None,
    }
    return storable(document)


def from_document(document: Mapping[str, Any], kind: str) -> Setup:
    return validated(document, kind, _StudyFile).setup(kind)


def study_to_toml(setup: Setup) -> str:
    return tomli_w.dumps({"format": "rrpolicy-study", "version": VERSION} | as_document(setup))


def study_from_toml(text: str | bytes) -> Setup:
    top, version = parse(text, tomllib.loads, "study", VERSION, _StudyFile)
    setup = replace(top.setup("study"), file_version=version)
    if version < 4 and setup.targeting.present is not None:
        # These left it out for the lowest first, even of a yes/no column.
        return setup.with_targeting(highest_first=bool(setup.targeting.highest_first))
    return setup


def read_study(path: PathLike) -> tuple[pd.DataFrame, Setup]:
    """The table that a study file names, and the file's settings."""
    setup = study_from_toml(read_file(path, "study file", MOST_BYTES))
    return read_data(setup, Path(path).parent), setup


def read_data(setup: Setup, folder: Path) -> pd.DataFrame:
    """The study's table, from files named relative to `folder`. A changed file is refused."""
    frame = _read(setup.data, folder)
    if setup.joined is None or setup.join_on is None:
        return frame
    return join_tables(frame, _read(setup.joined, folder), setup.join_on)


def _read(data: DataFile, folder: Path) -> pd.DataFrame:
    frame = read_table(folder / data.name, **data.options)
    if data.digest and data.digest.lower() != frame.attrs["digest"]:
        raise InputError(Note("saved.data_changed", name=data.name))
    if sample := sample_file(data.name, frame.attrs["digest"]):
        frame.attrs |= codebook_labels(sample)
    return frame


def _file_table(data: DataFile) -> dict[str, Any]:
    return {"file": data.name, "sha256": data.digest, "options": data.options or None}


def _priorities_table(priorities: Priorities) -> dict[str, Any]:
    groups = {"groups": priorities.groups or None}
    if priorities.money:
        return {"money": priorities.money.stored()} | groups
    total = None if priorities.total == 1 else priorities.total
    return {"sliders": priorities.dials, "total": total} | groups
