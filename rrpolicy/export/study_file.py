"""A study's settings as versioned TOML. docs/files.md describes the format."""

import tomllib
from collections.abc import Mapping
from dataclasses import asdict, is_dataclass
from pathlib import Path
from typing import Any

import pandas as pd
import tomli_w

from rrpolicy.advice.priorities import Dial, Priorities, sliders_for
from rrpolicy.advice.setup import DataFile, Setup
from rrpolicy.design.spec import StudySpec
from rrpolicy.design.values import plain
from rrpolicy.errors import InputError
from rrpolicy.policy.request import Budget
from rrpolicy.tables import join_tables, read_table

FORMAT, VERSION = "rrpolicy-study", 1


def study_to_toml(setup: Setup) -> str:
    document = {
        "format": FORMAT,
        "version": VERSION,
        "title": setup.title,
        "credit": setup.credit,
        "synthetic": setup.synthetic,
        "data": _file(setup.data),
        "join": setup.joined and _file(setup.joined) | {"on": setup.join_on},
        "study": vars(setup.spec),
        "fit": {"rank": setup.rank or "auto", "seed": setup.seed, "weighting": setup.weighting},
        "targeting": setup.targeting,
        "sliders": setup.priorities.dials,
        "scenarios": {name: saved.dials for name, saved in setup.scenarios.items()},
    }
    return tomli_w.dumps(_storable(document))


def study_from_toml(text: str | bytes) -> Setup:
    try:
        document = tomllib.loads(text if isinstance(text, str) else text.decode("utf-8-sig"))
    except ValueError as error:
        raise InputError(f"The study file is not valid TOML: {error}. Save it again.") from None
    if document.get("format") != FORMAT:
        raise InputError("This is not an rrpolicy study file. Choose one saved by the app.")
    if document.get("version") != VERSION:
        raise InputError("This study file is of an unknown version. Upgrade rrpolicy to open it.")
    try:
        return _setup(document)
    except (KeyError, TypeError, AttributeError) as error:
        raise InputError(f"The study file is damaged ({error}). Save it again.") from None


def read_data(setup: Setup, folder: Path) -> pd.DataFrame:
    """The study's table, from files named relative to `folder`."""
    frame = read_table(folder / setup.data.name, **setup.data.options)
    if setup.joined is None or setup.join_on is None:
        return frame
    other = read_table(folder / setup.joined.name, **setup.joined.options)
    return join_tables(frame, other, setup.join_on)


def _setup(document: dict[str, Any]) -> Setup:
    spec, fit, join = StudySpec(**document["study"]), document.get("fit", {}), document.get("join")
    targeting = dict(document.get("targeting", {}))
    if isinstance(targeting.get("budget"), Mapping):
        targeting["budget"] = Budget(**targeting["budget"])
    sliders, rank = document.get("sliders"), fit.get("rank", "auto")
    return Setup(
        data=_data_file(document["data"]),
        spec=spec,
        priorities=_priorities(sliders) if sliders else sliders_for(spec.outcomes),
        joined=join and _data_file(join),
        join_on=join and join["on"],
        scenarios={name: _priorities(d) for name, d in document.get("scenarios", {}).items()},
        rank=None if rank == "auto" else rank,
        seed=fit.get("seed", 0),
        weighting=fit.get("weighting", "likelihood"),
        targeting=targeting,
        title=document.get("title", ""),
        credit=document.get("credit", ""),
        synthetic=document.get("synthetic", False),
    )


def _priorities(dials: list[dict[str, Any]]) -> Priorities:
    return Priorities(tuple(Dial(**dial) for dial in dials))


def _file(data: DataFile) -> dict[str, Any]:
    return {"file": data.name, "sha256": data.digest, "options": data.options}


def _data_file(table: dict[str, Any]) -> DataFile:
    return DataFile(table["file"], table.get("sha256", ""), table.get("options", {}))


def _storable(value: Any) -> Any:
    """TOML has no null, and its keys are text."""
    if is_dataclass(value) and not isinstance(value, type):
        value = asdict(value)
    if isinstance(value, Mapping):
        return {str(k): _storable(v) for k, v in value.items() if v is not None and v != {}}
    if isinstance(value, tuple | list):
        return [_storable(item) for item in value if item is not None]
    return value if type(value) is float else plain(value)
