"""A study's settings as versioned TOML, and the bundled samples. docs/files.md has the format."""

import hashlib
import json
import tomllib
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Annotated, Any

import pandas as pd
import tomli_w
from pydantic import WrapValidator

from rrpolicy import capacity
from rrpolicy.errors import InputError, require
from rrpolicy.settings.declared import Flag, changed, checked, must_be, parse, refusal, storable
from rrpolicy.settings.methods import FitSettings, RuleSettings
from rrpolicy.settings.priorities import Dial, Money, Priorities, sliders_for
from rrpolicy.settings.setup import DataFile, Setup
from rrpolicy.settings.spec import StudySpec
from rrpolicy.tables.join import JoinOn, join_tables
from rrpolicy.tables.read import read_table
from rrpolicy.tables.source import ReadOptions

_PACKAGE = Path(__file__).resolve().parent.parent
# A wheel carries the app and its samples inside the package; a checkout has them beside it.
APP_FOLDER = _PACKAGE / "_app" if (_PACKAGE / "_app").is_dir() else _PACKAGE.parent
SAMPLE_FOLDER = APP_FOLDER / "sample_data"


@dataclass(frozen=True)
class SampleStudy:
    """`name` is the stem of its files in the sample folder."""

    name: str
    button: str
    blurb: str


SAMPLES = (
    SampleStudy(
        "anti_poverty_synthetic",
        "Anti-poverty trial (synthetic)",
        "4,139 invented households in villages, with seven noisy measures of escaping poverty.",
    ),
    SampleStudy(
        "rand_hie",
        "Health insurance trial (real)",
        "The RAND experiment: free care against paying a quarter. Trade access against cost.",
    ),
    SampleStudy(
        "paper_simulation_synthetic",
        "The paper's simulation (synthetic)",
        "Five outcomes driven by two hidden factors, with treatment that depends on covariates.",
    ),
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
    return {"labels": codebook["label"].to_dict(), "value_labels": value_labels}


VERSION = 5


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
    on: Annotated[JoinOn, must_be("a column's name, or a list of two")] = field(kw_only=True)


@checked
class _StudyFile:
    data: _File
    study: StudySpec
    join: _JoinedFile | None = None
    fit: FitSettings = field(default_factory=FitSettings)
    targeting: RuleSettings = field(default_factory=RuleSettings)
    sliders: tuple[Dial, ...] | None = None
    scenarios: dict[str, tuple[Dial, ...]] = field(default_factory=dict)
    title: str = ""
    credit: str = ""
    synthetic: Flag = False
    money: Money | None = None


def study_to_toml(setup: Setup) -> str:
    stored = setup.targeting.stored()
    document = {
        "format": "rrpolicy-study",
        "version": VERSION,
        "title": setup.title,
        "credit": setup.credit,
        "synthetic": setup.synthetic,
        "data": _file_table(setup.data),
        "join": setup.joined and _file_table(setup.joined) | {"on": setup.join_on},
        "study": setup.spec.stored(),
        "fit": setup.fitting,
        "targeting": {name: stored[name] for name in changed(setup.targeting)} or None,
        "money": setup.money,
        "sliders": setup.priorities.dials,
        "scenarios": {name: saved.dials for name, saved in setup.scenarios.items()} or None,
    }
    return tomli_w.dumps(storable(document))


def study_from_toml(text: str | bytes) -> Setup:
    top, version = parse(text, tomllib.loads, "study", VERSION, _StudyFile)
    outcomes, targeting = top.study.outcomes, top.targeting
    if version < 4 and targeting.present is not None:
        # These left it out for the lowest first, even of a yes/no column.
        targeting = replace(targeting, highest_first=bool(targeting.highest_first))

    def priorities(dials: tuple[Dial, ...], place: str) -> Priorities:
        if not 0 < len(dials) <= capacity.OUTCOMES:
            raise refusal("study", place, f"a list of 1 to {capacity.OUTCOMES} sliders")
        require({outcome: None for dial in dials for outcome in dial.mix}, outcomes, "outcome")
        return Priorities(dials)

    # Refused now, and not later on every page.
    targeting.check_together()
    require(targeting.use or (), top.study.rule_columns(), "covariate")
    return Setup(
        top.data.data_file(),
        top.study,
        sliders_for(outcomes) if top.sliders is None else priorities(top.sliders, "sliders"),
        top.join.data_file() if top.join else None,
        top.join.on if top.join else None,
        {name: priorities(dials, f"scenarios.{name}") for name, dials in top.scenarios.items()},
        top.fit,
        targeting,
        top.title,
        top.credit,
        top.synthetic,
        top.money,
        goes_by_codes=version < 5,
    )


def read_data(setup: Setup, folder: Path) -> pd.DataFrame:
    """The study's table, from files named relative to `folder`. A changed file is refused."""
    frame = _read(setup.data, folder)
    if setup.joined is None or setup.join_on is None:
        return frame
    return join_tables(frame, _read(setup.joined, folder), setup.join_on)


def _read(data: DataFile, folder: Path) -> pd.DataFrame:
    frame = read_table(folder / data.name, **data.options)
    if data.digest and data.digest.lower() != frame.attrs["digest"]:
        raise InputError(
            f"'{data.name}' has changed since the study was saved, so the numbers would differ. "
            "Restore the original, or remove its sha256 line from the study file to go ahead."
        )
    if sample := sample_file(data.name, frame.attrs["digest"]):
        frame.attrs |= codebook_labels(sample)
    return frame


def _file_table(data: DataFile) -> dict[str, Any]:
    return {"file": data.name, "sha256": data.digest, "options": data.options or None}
