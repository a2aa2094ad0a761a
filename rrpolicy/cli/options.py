"""The flags that describe a data file and a study, and the set-up that they make."""

import argparse
import csv
from collections.abc import Collection
from dataclasses import fields, replace
from pathlib import Path
from typing import Any

import pandas as pd

from rrpolicy.errors import InputError, require
from rrpolicy.settings import spec
from rrpolicy.settings.filters import COMPARISONS
from rrpolicy.settings.priorities import Dial, Priorities, sliders_for
from rrpolicy.settings.setup import DataFile, Setup
from rrpolicy.settings.spec import StudySpec
from rrpolicy.tables import join_tables, read_table

READING = ("sheet", "encoding", "delimiter", "decimal", "header_row")
_LISTS = ("outcomes", "covariates", "lower_is_better", "arms")


def add_reading_flags(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("reading the file (all detected by default)")
    group.add_argument("--sheet", help="of a workbook")
    group.add_argument("--encoding", help="such as utf-8 or cp1252")
    group.add_argument("--delimiter", help="the character between cells")
    group.add_argument("--decimal", choices=(".", ","), metavar="MARK", help="'.' or ','")
    group.add_argument("--header-row", type=int, metavar="N", help="from 1; 0 for no header")


def reading_options(args: argparse.Namespace) -> dict[str, Any]:
    return {name: getattr(args, name) for name in READING if getattr(args, name) is not None}


def add_study_flags(parser: argparse.ArgumentParser) -> None:
    roles = parser.add_argument_group("column roles")
    roles.add_argument("--treatment", metavar="COL", help="the arm that each row got")
    roles.add_argument("--control", metavar="VALUE", help="the control arm, by code or label")
    roles.add_argument("--outcomes", metavar="A,B", help="the measures of success")
    roles.add_argument("--covariates", metavar="X,Y", help="measured before the programme")
    roles.add_argument("--lower-is-better", metavar="B")
    roles.add_argument("--id", metavar="COL")
    roles.add_argument("--cluster", metavar="COL", help="such as the village")
    roles.add_argument("--sample-weight", metavar="COL")
    roles.add_argument("--strata", metavar="COL", help="within which arms were assigned")
    roles.add_argument("--propensity", metavar="COL", help="known assignment probabilities")
    roles.add_argument("--design", choices=spec.DESIGNS)
    roles.add_argument("--propensity-model", choices=spec.PROPENSITY_MODELS)
    roles.add_argument("--arms", metavar="T,U", help="compare only these with control")

    steps = parser.add_argument_group("preparation")
    steps.add_argument("--join", nargs=2, metavar=("FILE", "COL"), help="a second file, by id")
    steps.add_argument(
        "--filter",
        nargs="+",
        action="append",
        metavar="WORD",
        help=f"COL COMPARISON [VALUE ...], with one of: {', '.join(COMPARISONS)}",
    )
    steps.add_argument("--transform", metavar="A=log", help=" or ".join(spec.TRANSFORMS))
    steps.add_argument("--missing-codes", metavar="A=-99,A=-88", help="values that mean missing")
    steps.add_argument("--missing-outcomes", choices=spec.MISSING_OUTCOMES)
    steps.add_argument("--kinds", metavar="X=category", help=" or ".join(spec.KINDS))
    steps.add_argument(
        "--no-standardize",
        dest="standardize",
        action="store_const",
        const=False,
        help="weight outcomes in their own units",
    )


def study_flags_given(args: argparse.Namespace) -> list[str]:
    names = [f.name for f in fields(StudySpec)] + ["join", "filter", "transform", *READING]
    return [name.replace("_", "-") for name in names if getattr(args, name, None) is not None]


def setup_from_flags(args: argparse.Namespace) -> tuple[pd.DataFrame, Setup]:
    if lacking := [f"--{n}" for n in ("treatment", "control", "outcomes") if not getattr(args, n)]:
        raise InputError(f"Give {', '.join(lacking)}, or a study file saved by the app.")
    frame, data = _read(args.file, reading_options(args))
    joined, join_on = None, None
    if args.join:
        other, joined = _read(args.join[0], {})
        frame = join_tables(frame, other, join_on := args.join[1])

    settings: dict[str, Any] = {f.name: getattr(args, f.name, None) for f in fields(StudySpec)}
    settings |= {
        name: items(settings[name], frame.columns) if settings[name] else None for name in _LISTS
    }
    settings["transforms"] = dict(pairs(args.transform, "--transform"))
    settings["kinds"] = dict(pairs(args.kinds, "--kinds"))
    settings["missing_codes"] = {}
    for column, code in pairs(args.missing_codes, "--missing-codes"):
        settings["missing_codes"].setdefault(column, []).append(code)
    settings["filters"] = [_filter(words) for words in args.filter or ()]
    study = StudySpec(**{name: value for name, value in settings.items() if value is not None})
    return frame, Setup(data, study, sliders_for(study.outcomes), joined, join_on)


def with_weights(setup: Setup, text: str) -> Setup:
    """The set-up with `--weights`, which are used as given, not as shares."""
    weights = {}
    for name, value in pairs(text, "--weights"):
        require([name], setup.spec.outcomes, "outcome")
        if name in weights:
            raise InputError(f"--weights names '{name}' twice. Give it one weight.")
        try:
            weights[name] = float(value)
        except ValueError:
            raise InputError(f"The weight of '{name}' must be a number, not '{value}'.") from None
    return replace(setup, priorities=Priorities((Dial("Weights as given", "group", weights),)))


def items(text: str, known: Collection[Any] = ()) -> list[str]:
    """A comma-separated list. A name that holds a comma goes in double quotes."""
    if text in known:
        return [text]
    parts = next(csv.reader([text.replace("\n", " ")], skipinitialspace=True), [])
    return [part if part in known else part.strip() for part in parts if part.strip()]


def pairs(text: str | None, flag: str) -> list[tuple[str, str]]:
    found = [item.rpartition("=") for item in items(text or "")]
    for name, _, value in found:
        if not name:
            raise InputError(f"{flag} takes NAME=VALUE pairs with commas between, not '{value}'.")
    return [(name.strip(), value.strip()) for name, _, value in found]


def _read(path: str, options: dict[str, Any]) -> tuple[pd.DataFrame, DataFile]:
    frame = read_table(path, **options)
    return frame, DataFile(Path(path).name, frame.attrs["digest"], options)


def _filter(words: list[str]) -> list[Any]:
    several = words[1:2] in (["in"], ["not in"])
    return [*words[:2], words[2:]] if several else words
