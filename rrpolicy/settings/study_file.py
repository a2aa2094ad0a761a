"""A study's settings as versioned TOML. docs/files.md describes the format."""

import tomllib
from pathlib import Path
from typing import Any

import pandas as pd
import tomli_w

from rrpolicy import limits
from rrpolicy.errors import InputError, require
from rrpolicy.model.reduced_rank import WEIGHTINGS
from rrpolicy.scoring.settings import TARGETING, read_spec, spec_table, targeting_table
from rrpolicy.settings.documents import Entry, parse, storable
from rrpolicy.settings.options import Request
from rrpolicy.settings.priorities import MIDDLE, Dial, Priorities, sliders_for
from rrpolicy.settings.setup import DataFile, Setup
from rrpolicy.tables import join_tables, read_table
from rrpolicy.tables.source import ReadOptions

FORMAT, VERSION = "rrpolicy-study", 1

_SECTIONS = ("data", "join", "study", "fit", "targeting", "sliders", "scenarios")
_READING: dict[str, Any] = {
    "sheet": Entry.text,
    "encoding": Entry.text,
    "delimiter": Entry.text,
    "decimal": Entry.text,
    "header_row": Entry.whole,
    "text_columns": Entry.texts,
}


def study_to_toml(setup: Setup) -> str:
    document = {
        "format": FORMAT,
        "version": VERSION,
        "title": setup.title,
        "credit": setup.credit,
        "synthetic": setup.synthetic,
        "data": _file_table(setup.data),
        "join": setup.joined and _file_table(setup.joined) | {"on": setup.join_on},
        "study": spec_table(setup.spec),
        "fit": {
            "rank": "auto" if setup.rank is None else setup.rank,
            "seed": setup.seed,
            "weighting": setup.weighting,
        },
        "targeting": targeting_table(setup.targeting) or None,
        "sliders": _slider_tables(setup.priorities),
        "scenarios": {name: _slider_tables(p) for name, p in setup.scenarios.items()} or None,
    }
    return tomli_w.dumps(storable(document))


def study_from_toml(text: str | bytes) -> Setup:
    top = parse(text, tomllib.loads, "study", "TOML", VERSION)
    top.only(("format", "version", "title", "credit", "synthetic", *_SECTIONS))
    spec, join = read_spec(top["study"]), top["join"]

    def priorities(entry: Entry) -> Priorities:
        return _priorities(entry, spec.outcomes)

    targeting = top["targeting"].optional(lambda entry: entry.settings(TARGETING), {})
    Request({"any": 1.0}, **targeting)  # Refused now, and not later on every page.
    require(targeting.get("use", ()), spec.covariates, "covariate")
    fit: dict[str, Any] = {
        "rank": _rank,
        "seed": Entry.whole,
        "weighting": lambda e: e.choice(*WEIGHTINGS),
    }
    return Setup(
        data=_data_file(top["data"]),
        spec=spec,
        priorities=top["sliders"].optional(priorities, sliders_for(spec.outcomes)),
        joined=join.optional(lambda entry: _data_file(entry, "on")),
        join_on=join.optional(lambda entry: entry["on"].text()),
        scenarios=top["scenarios"].optional(lambda entry: entry.each(priorities), {}),
        targeting=targeting,
        title=top["title"].optional(Entry.text, ""),
        credit=top["credit"].optional(Entry.text, ""),
        synthetic=top["synthetic"].optional(Entry.flag, False),
        **top["fit"].optional(lambda entry: entry.settings(fit), {}),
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
    return frame


def _file_table(data: DataFile) -> dict[str, Any]:
    return {"file": data.name, "sha256": data.digest, "options": data.options or None}


def _data_file(entry: Entry, *other_keys: str) -> DataFile:
    entry.only(("file", "sha256", "options", *other_keys))
    options = entry["options"].optional(lambda given: given.settings(_READING), {})
    ReadOptions(**options)
    return DataFile(entry["file"].text(), entry["sha256"].optional(Entry.text, ""), options)


def _rank(entry: Entry) -> int | None:
    return None if entry.value == "auto" else entry.whole(0, limits.OUTCOMES)


def _slider_tables(priorities: Priorities) -> list[dict[str, Any]]:
    return [
        {"name": dial.name, "kind": dial.kind, "position": dial.position, "mix": dial.mix}
        for dial in priorities.dials
    ]


def _priorities(entry: Entry, outcomes: tuple[str, ...]) -> Priorities:
    dials = entry.items(_dial)
    if not 0 < len(dials) <= limits.OUTCOMES:
        raise entry.refuse(f"a list of 1 to {limits.OUTCOMES} sliders")
    require({outcome: None for dial in dials for outcome in dial.mix}, outcomes, "outcome")
    return Priorities(dials)


def _dial(entry: Entry) -> Dial:
    entry.only(("name", "kind", "position", "mix"))
    return Dial(
        entry["name"].text(),
        entry["kind"].text(),
        entry["mix"].each(Entry.number),
        entry["position"].optional(Entry.number, MIDDLE),
    )
