"""Flags for declared options, a data file and a study, and the values that they stand for."""

import argparse
import shlex
from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

import pandas as pd

from rrpolicy.api.study import Study, open_study
from rrpolicy.cli.patterns import expanded, items
from rrpolicy.errors import InputError
from rrpolicy.progress import Progress
from rrpolicy.settings.declared import Setting, settings_of
from rrpolicy.settings.methods import Need
from rrpolicy.settings.priorities import sliders_for
from rrpolicy.settings.setup import DataFile, Setup
from rrpolicy.settings.spec import COMPARISONS, Filter, StudySpec, as_filter
from rrpolicy.tables import join_tables, read_table
from rrpolicy.tables.join import JoinOn
from rrpolicy.text.phrases import listing

_METAVARS = {"array": "A,B", "number": "N", "integer": "N", "string": "NAME", "object": "A=X,B=Y"}


def add_flags(group: Any, kind: type) -> None:
    """`group` is a parser, or a group of its arguments."""
    for name, each in _flagged(kind).items():
        flag, how = each.flag_name, dict[str, Any]()
        if each.form("boolean") and each.default:
            flag, how = f"no-{flag}", {"action": "store_const", "const": False}
        elif each.form("boolean"):
            how = {"action": argparse.BooleanOptionalAction}
        elif each.choices:
            how = {"choices": [*map(str, each.choices)]}
        else:
            metavars = (metavar for form, metavar in _METAVARS.items() if each.form(form))
            how = {"metavar": next(metavars, "VALUE")}
        only = f" For --learner {each.learner}." if each.learner else ""
        group.add_argument(f"--{flag}", dest=name, help=each.help.replace("%", "%%") + only, **how)


def flag_values(
    args: argparse.Namespace, kind: type, columns: Collection[Any] = ()
) -> dict[str, Any]:
    """Those that were given. `columns` are names that may hold a comma."""
    return {
        name: _value(each, words, columns)
        for name, each in _flagged(kind).items()
        if (words := getattr(args, name)) not in (None, "")
    }


def as_flags(settings: Mapping[str, Any]) -> Iterator[str]:
    """Settings of a study or of reading, each as a flag that is quoted for the shell."""
    for name, value in settings.items():
        each = settings_of(StudySpec).get(name)
        flag = each.flag_name if each else name.replace("_", "-")
        if isinstance(value, bool):
            yield f"--{flag}" if value else f"--no-{flag}"
            continue
        if isinstance(value, Mapping):
            lists = {key: v if isinstance(v, list | tuple) else [v] for key, v in value.items()}
            value = [f"{key}={item}" for key in lists for item in lists[key]]
        if isinstance(value, list | tuple):
            quoted = ('"{}"'.format(str(item).replace('"', '""')) for item in value)
            value = ",".join(q if {*',"'} & {*q[1:-1]} else q[1:-1] for q in quoted)
        text = "" if value is None else str(value)
        yield f"--{flag}{'=' if text.startswith('-') else ' '}{shlex.quote(text)}"


def _flagged(kind: type) -> dict[str, Setting]:
    return {name: each for name, each in settings_of(kind).items() if each.flag != ""}


def _value(each: Setting, words: str | bool, columns: Collection[Any]) -> Any:
    if isinstance(words, bool):
        return words
    if each.form("array"):
        return items(words, columns)
    numeric = each.form("number") or each.form("integer")
    listed = "=" in words and words not in columns if numeric else not each.form("string")
    if (table := each.form("object")) and listed:
        given = pairs(words, f"--{each.flag_name}")
        if table["additionalProperties"].get("type") == "array":
            return {key: [value for other, value in given if other == key] for key, _ in given}
        return {key: number(value) if numeric else value for key, value in given}
    return number(words) if numeric else words


def number(words: str) -> Any:
    """Other words are passed on, for the option itself to take or refuse."""
    for kind in (int, float):
        with suppress(ValueError):
            return kind(words)
    return words


def pairs(text: str | None, flag: str) -> list[tuple[str, str]]:
    found = [item.rpartition("=") for item in items(text or "")]
    for name, _, value in found:
        if not name:
            raise InputError(f"{flag} takes NAME=VALUE pairs with commas between, not '{value}'.")
    return [(name.strip(), value.strip()) for name, _, value in found]


def scale_from(column: str, words: list[str]) -> dict[str, Any]:
    """Answers in rising order, or each with its score; as several words, or as one with commas."""
    answers = items(words[0]) if len(words) == 1 else words
    parts = [answer.rpartition("=") for answer in answers]
    scored = [
        (a.strip(), s) for a, _, text in parts if a and not isinstance(s := number(text), str)
    ]
    # As no and yes do, two answers score 0 and 1.
    scale = dict(scored) or {a: i for i, a in enumerate(answers, start=len(answers) != 2)}
    if len(answers) < 2 or len(scale) < len(answers):
        raise InputError(
            f"--scale takes a column and then each of its answers once, either from lowest to "
            f"highest or all as ANSWER=SCORE. For '{column}' it got: {listing(answers) or 'none'}."
        )
    return scale


READING = ("sheet", "encoding", "delimiter", "decimal", "header_row")


def add_reading_flags(parser: argparse.ArgumentParser, what: str = "the file") -> None:
    group = parser.add_argument_group(f"reading {what} (all detected by default)")
    group.add_argument("--sheet", help="of a workbook, or the table of an R file")
    group.add_argument("--encoding", help="such as utf-8 or cp1252")
    group.add_argument("--delimiter", help="the character between cells")
    group.add_argument("--decimal", choices=(".", ","), metavar="MARK", help="'.' or ','")
    group.add_argument("--header-row", type=int, metavar="N", help="from 1; 0 for no header")


def reading_options(args: argparse.Namespace) -> dict[str, Any]:
    return {name: getattr(args, name) for name in READING if getattr(args, name) is not None}


def add_role_flags(parser: argparse.ArgumentParser, title: str) -> Any:
    group = parser.add_argument_group(title, "Lists of columns take patterns, such as 'b_*'.")
    add_flags(group, StudySpec)
    join = "A later round, matched on the column ID, or on FIRST=SECOND if its names differ."
    group.add_argument("--join", nargs=2, metavar=("FILE", "ID"), help=join)
    return group


def add_study_flags(parser: argparse.ArgumentParser) -> None:
    group = add_role_flags(parser, "column roles and preparation")
    group.add_argument(
        "--scale",
        nargs="+",
        action="append",
        metavar="WORD",
        help="COL ANSWER ANSWER ... from lowest to highest, or COL ANSWER=SCORE ...",
    )
    add_filter_flag(group, "--filter")
    lost = "Rows that were not surveyed, as a filter. With no words, all zeros are real."
    group.add_argument("--lost", nargs="*", action="append", metavar="WORD", help=lost)


def add_filter_flag(group: Any, flag: str) -> None:
    how = f"COL COMPARISON [VALUE ...], with one of: {', '.join(COMPARISONS)}"
    group.add_argument(flag, nargs="+", action="append", metavar="WORD", help=how)


def filter_from(words: list[str], flag: str) -> Filter:
    if words[1:2] in (["in"], ["not in"]):
        return as_filter([*words[:2], words[2:]])
    if len(words) not in (2, 3):
        cause = "is one word" if len(words) == 1 else "is too many words"
        raise InputError(
            f"After {flag}, {shlex.join(words)} {cause}. Give the column, the comparison and the "
            f"value as a word each, such as {flag} age '<' 60 or {flag} site 'not in' 1 2."
        )
    return as_filter(words)


def study_flags_given(args: argparse.Namespace) -> list[str]:
    flags = {name: each.flag_name for name, each in settings_of(StudySpec).items()}
    flags |= {name: name.replace("_", "-") for name in ("join", "filter", "scale", *READING)}
    return [flag for name, flag in flags.items() if getattr(args, name, None) is not None]


def read_files(
    args: argparse.Namespace,
) -> tuple[pd.DataFrame, DataFile, DataFile | None, JoinOn | None]:
    """The table, the first file, and any second with the id that joins it."""
    frame, data = _read(args.file, reading_options(args))
    if not args.join:
        return frame, data, None, None
    (other, joined), (first, both, second) = _read(args.join[0], {}), args.join[1].partition("=")
    on = (first, second) if both and args.join[1] not in frame else args.join[1]
    return join_tables(frame, other, on), data, joined, on


def study_from_flags(args: argparse.Namespace, progress: Progress) -> Study:
    if lacking := [f"--{n}" for n in ("treatment", "control", "outcomes") if not getattr(args, n)]:
        raise InputError(
            f"Give {', '.join(lacking)}, or a study file or a sample's name. To see the columns "
            f"and a guess at their roles, run: rrpolicy columns {shlex.quote(args.file)}"
        )
    frame, data, joined, join_on = read_files(args)
    spec = StudySpec(
        **expanded(flag_values(args, StudySpec, frame.columns), frame.columns),
        filters=tuple(filter_from(words, "--filter") for words in args.filter or ()),
        lost=args.lost and tuple(filter_from(words, "--lost") for words in args.lost if words),
        scales=_scales(args.scale or ()),
    )
    setup = Setup(data, spec, sliders_for(spec.outcomes), joined, join_on)
    return open_study(frame, setup, progress)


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
    group.add_argument(
        "--need-blank", choices=["lots", "first", "last"], help="Where rows with a blank need go."
    )


def need_from_flags(args: argparse.Namespace, saved: Need | None) -> dict[str, Need]:
    """The option `need`, if any flag changes the `saved` one."""
    need = saved
    if (column := args.need or args.need_highest) or args.need_predicted:
        need = replace(saved or Need(), column=column, highest_first=bool(args.need_highest))
    for name, value in {"priority": args.need_priority, "blank": args.need_blank}.items():
        if value is not None:
            if need is None:
                raise InputError(f"--need-{name} needs --need, --need-highest or --need-predicted.")
            need = replace(need, **{name: value})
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
