"""The flags that describe a data file and a study, and the study that they make."""

import argparse
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import Any

import pandas as pd

from rrpolicy.cli.flags import add_flags, flag_values, pairs, scale_from
from rrpolicy.errors import InputError
from rrpolicy.progress import Progress
from rrpolicy.settings.declared import options_of
from rrpolicy.settings.filters import COMPARISONS, as_filter
from rrpolicy.settings.options import Need
from rrpolicy.settings.priorities import sliders_for
from rrpolicy.settings.setup import DataFile, Setup
from rrpolicy.settings.spec import StudySpec
from rrpolicy.study import Study, open_study
from rrpolicy.tables import join_tables, read_table

READING = ("sheet", "encoding", "delimiter", "decimal", "header_row")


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
    group = parser.add_argument_group("column roles and preparation")
    add_flags(group, StudySpec)
    group.add_argument("--join", nargs=2, metavar=("FILE", "COL"), help="A second file, by id.")
    group.add_argument(
        "--scale",
        nargs="+",
        action="append",
        metavar="WORD",
        help="COL ANSWER ANSWER ... from lowest to highest, or COL ANSWER=SCORE ...",
    )
    group.add_argument(
        "--filter",
        nargs="+",
        action="append",
        metavar="WORD",
        help=f"COL COMPARISON [VALUE ...], with one of: {', '.join(COMPARISONS)}",
    )


def study_flags_given(args: argparse.Namespace) -> list[str]:
    flags = {name: each.flag_name for name, each in options_of(StudySpec).items()}
    flags |= {name: name.replace("_", "-") for name in ("join", "filter", "scale", *READING)}
    return [flag for name, flag in flags.items() if getattr(args, name, None) is not None]


def study_from_flags(args: argparse.Namespace, progress: Progress) -> Study:
    if lacking := [f"--{n}" for n in ("treatment", "control", "outcomes") if not getattr(args, n)]:
        raise InputError(f"Give {', '.join(lacking)}, or a study file or a sample's name.")
    frame, data = _read(args.file, reading_options(args))
    joined, join_on = None, None
    if args.join:
        other, joined = _read(args.join[0], {})
        frame = join_tables(frame, other, join_on := args.join[1])

    filters = tuple(as_filter(_filter(words)) for words in args.filter or ())
    scales = _scales(args.scale or ())
    spec = StudySpec(**flag_values(args, StudySpec, frame.columns), filters=filters, scales=scales)
    return open_study(
        frame, Setup(data, spec, sliders_for(spec.outcomes), joined, join_on), progress
    )


def add_need_flags(group: Any) -> None:
    measure = group.add_mutually_exclusive_group()
    measure.add_argument("--need", metavar="COL", help="Need is a low value of this column.")
    measure.add_argument("--need-highest", metavar="COL", help="Need is a high value of this one.")
    measure.add_argument(
        "--need-predicted",
        action="store_true",
        help="Need is a low predicted outcome without the programme.",
    )
    group.add_argument(
        "--need-priority", type=float, metavar="N", help="From 0, gain alone, to 1, need alone."
    )


def need_from_flags(args: argparse.Namespace, saved: Need | None) -> dict[str, Need]:
    """The option `need`, if any flag changes the `saved` one."""
    need = saved
    if args.need or args.need_highest or args.need_predicted:
        priority = saved.priority if saved else 0.0
        need = Need(args.need or args.need_highest, priority, bool(args.need_highest))
    if args.need_priority is not None:
        if need is None:
            raise InputError("--need-priority needs --need, --need-highest or --need-predicted.")
        need = replace(need, priority=args.need_priority)
    return {} if need is None else {"need": need}


def weights_from(text: str, flag: str = "--weights") -> dict[str, float]:
    weights = {}
    for name, value in pairs(text, flag):
        if name in weights:
            raise InputError(f"{flag} names '{name}' twice. Give it one weight.")
        try:
            weights[name] = float(value)
        except ValueError:
            raise InputError(f"The weight of '{name}' must be a number, not '{value}'.") from None
    return weights


def _read(path: str, options: dict[str, Any]) -> tuple[pd.DataFrame, DataFile]:
    frame = read_table(path, **options)
    return frame, DataFile(Path(path).name, frame.attrs["digest"], options)


def _scales(given: Iterable[list[str]]) -> dict[str, Any]:
    scales = {}
    for name, *words in given:
        if name in scales:
            raise InputError(f"--scale names '{name}' twice. Give all its answers after one flag.")
        scales[name] = scale_from(name, words)
    return scales


def _filter(words: list[str]) -> list[Any]:
    several = words[1:2] in (["in"], ["not in"])
    return [*words[:2], words[2:]] if several else words
