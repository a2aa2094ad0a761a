"""Flags for declared options, a data file and a study, and the values that they stand for."""

import argparse
import re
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
from rrpolicy.notes import Note
from rrpolicy.progress import Progress
from rrpolicy.settings.declared import Setting, settings_of
from rrpolicy.settings.methods import Need
from rrpolicy.settings.priorities import sliders_for
from rrpolicy.settings.setup import DataFile, Setup
from rrpolicy.settings.spec import COMPARISONS, Filter, StudySpec, as_filter
from rrpolicy.settings.study_file import read_study
from rrpolicy.tables import join_tables, read_table
from rrpolicy.tables.join import JoinOn
from rrpolicy.text.wording import say

_METAVARS = {"array": "A,B", "number": "N", "integer": "N", "string": "NAME", "object": "A=X,B=Y"}
_FILTER_FLAGS = {"filters": "filter", "lost": "lost"}


class _Adding(argparse.Action):
    """A list that a repeated flag adds to, so that a fix can be put at the end of a command."""

    def __call__(self, parser: Any, args: Any, words: Any, flag: str | None = None) -> None:
        setattr(args, self.dest, ",".join(filter(None, [getattr(args, self.dest), words])))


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
        if name == "reviewed" or each.schema.get("type") == "object":
            how["action"] = _Adding
        about = each.help
        if each.learner:
            about = say("help.for_learner", help=about, learner=each.learner)
        group.add_argument(f"--{flag}", dest=name, help=about.replace("%", "%%"), **how)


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


def write_fix(args: argparse.Namespace, fix: Mapping[str, Any]) -> str:
    """The flags to add to this command for a note's fix. Empty if adding cannot make all of it."""
    roles, typed = settings_of(StudySpec), list[str]()
    for name, value in fix.items():
        if name in roles and name != "reviewed" and not args.treatment:
            return ""  # A study file sets its own.
        if flag := _FILTER_FLAGS.get(name):
            given = [words for words in getattr(args, flag) or () if words]
            if not (new := value[len(given) :]):
                return ""
            typed += [shlex.join([f"--{flag}", *_filter_words(test)]) for test in new]
        elif name == "scales":
            for column, scale in value.items():
                # Without a space before it, a negative code would be taken for a flag.
                scored = (re.sub("^-", " -", f"{a}={score:g}") for a, score in scale.items())
                typed.append(shlex.join(["--scale", column, *scored]))
        elif hasattr(args, name):
            typed += as_flags({name: value})
        else:
            return ""
    return " ".join(typed)


def _filter_words(test: Filter) -> list[str]:
    values = test.value if isinstance(test.value, list | tuple) else [test.value]
    return [test.column, test.comparison, *(str(value) for value in values if value is not None)]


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
            once = dict.fromkeys(given)
            return {key: [value for other, value in once if other == key] for key, _ in once}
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
            raise InputError(Note("flag.pairs", flag=flag, given=value))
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
        raise InputError(Note("flag.scale", column=column, answers=answers))
    return scale


READING = ("sheet", "encoding", "delimiter", "decimal", "header_row")


def add_reading_flags(parser: argparse.ArgumentParser, of_list: bool = False) -> None:
    group = parser.add_argument_group(say("help.reading_list" if of_list else "help.reading"))
    group.add_argument("--sheet", help=say("help.sheet"))
    group.add_argument("--encoding", help=say("help.encoding"))
    group.add_argument("--delimiter", help=say("help.delimiter"))
    group.add_argument("--decimal", choices=(".", ","), metavar="MARK", help=say("help.decimal"))
    group.add_argument("--header-row", type=int, metavar="N", help=say("help.header_row"))


def reading_options(args: argparse.Namespace) -> dict[str, Any]:
    return {name: getattr(args, name) for name in READING if getattr(args, name) is not None}


def add_role_flags(parser: argparse.ArgumentParser, title: str) -> Any:
    group = parser.add_argument_group(title, say("help.patterns"))
    add_flags(group, StudySpec)
    join = say("help.join")
    group.add_argument("--join", nargs=2, metavar=("FILE", "ID"), help=join)
    return group


def add_study_flags(parser: argparse.ArgumentParser) -> None:
    group = add_role_flags(parser, say("help.roles"))
    group.add_argument(
        "--scale",
        nargs="+",
        action="append",
        metavar="WORD",
        help=say("help.scale"),
    )
    add_filter_flag(group, "--filter")
    lost = say("help.lost")
    group.add_argument("--lost", nargs="*", action="append", metavar="WORD", help=lost)
    parser.set_defaults(write_fix=write_fix)
    names = parser.add_argument_group(say("help.names"))
    names.add_argument("--title", metavar="TEXT", help=say("help.title"))
    names.add_argument("--label", action="append", metavar="COL=TEXT", help=say("help.label"))
    names.add_argument(
        "--value-label",
        nargs="+",
        action="append",
        metavar=("COL", "VALUE=TEXT"),
        help=say("help.value_label"),
    )


def with_names(setup: Setup, args: argparse.Namespace) -> Setup:
    """With the title and labels that were given, in place of any that it has."""
    labels = {**setup.spec.labels, **_texts(args.label or (), "--label")}
    value_labels = {**setup.spec.value_labels}
    for column, *words in args.value_label or ():
        given = _texts(words or [column], "--value-label")
        value_labels[column] = {**value_labels.get(column, {}), **given}
    spec = replace(setup.spec, labels=labels, value_labels=value_labels)
    title = setup.title if args.title is None else " ".join(args.title.split())
    return replace(setup, spec=spec, title=title)


def _texts(words: Iterable[str], flag: str) -> dict[str, str]:
    """Each word is one pair, since a label may hold commas and equals signs."""
    texts = {}
    for word in words:
        name, equals, text = word.partition("=")
        if not (name and equals):
            raise InputError(Note("flag.label", flag=flag, given=word))
        texts[name.strip()] = text
    return texts


def add_filter_flag(group: Any, flag: str) -> None:
    how = say("help.filter", comparisons=[*COMPARISONS])
    group.add_argument(flag, nargs="+", action="append", metavar="WORD", help=how)


def filter_from(words: list[str], flag: str) -> Filter:
    if words[1:2] in (["in"], ["not in"]):
        return as_filter([*words[:2], words[2:]])
    if len(words) not in (2, 3):
        raise InputError(Note("flag.filter", flag=flag, given=shlex.join(words), count=len(words)))
    return as_filter(words)


def study_from_file(path: Path, args: argparse.Namespace, progress: Progress) -> Study:
    """Flags may name its columns and record a review, but not change what is analysed."""
    fixed = {name: each.flag_name for name, each in settings_of(StudySpec).items()}
    fixed |= {name: name.replace("_", "-") for name in ("join", "filter", "scale", *READING)}
    for name, flag in fixed.items():
        if name != "reviewed" and getattr(args, name, None) is not None:
            raise InputError(Note("flag.in_study_file", flag=f"--{flag}"))
    frame, setup = read_study(path)
    reviewed: Any = (*setup.spec.reviewed, *items(args.reviewed or ""))
    setup = replace(setup, spec=replace(setup.spec, reviewed=reviewed))
    return open_study(frame, with_names(setup, args), progress)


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
        raise InputError(Note("flag.roles_needed", flags=lacking, file=shlex.quote(args.file)))
    frame, data, joined, join_on = read_files(args)
    spec = StudySpec(
        **expanded(flag_values(args, StudySpec, frame.columns), frame.columns),
        filters=tuple(filter_from(words, "--filter") for words in args.filter or ()),
        lost=args.lost and tuple(filter_from(words, "--lost") for words in args.lost if words),
        scales=_scales(args.scale or ()),
    )
    setup = Setup(data, spec, sliders_for(spec.outcomes), joined, join_on)
    return open_study(frame, with_names(setup, args), progress)


def add_need_flags(group: Any) -> None:
    measure = group.add_mutually_exclusive_group()
    measure.add_argument("--need", metavar="COL", help=say("help.need"))
    measure.add_argument("--need-highest", metavar="COL", help=say("help.need_highest"))
    measure.add_argument(
        "--need-predicted",
        action="store_true",
        help=say("help.need_predicted"),
    )
    group.add_argument("--need-priority", type=float, metavar="N", help=say("help.need_priority"))
    group.add_argument(
        "--need-blank", choices=["lots", "first", "last"], help=say("help.need_blank")
    )


def need_from_flags(args: argparse.Namespace, saved: Need | None) -> dict[str, Need]:
    """The option `need`, if any flag changes the `saved` one."""
    need = saved
    if (column := args.need or args.need_highest) or args.need_predicted:
        need = replace(saved or Need(), column=column, highest_first=bool(args.need_highest))
    for name, value in {"priority": args.need_priority, "blank": args.need_blank}.items():
        if value is not None:
            if need is None:
                raise InputError(Note("flag.needs_need", flag=f"--need-{name}"))
            need = replace(need, **{name: value})
    return {} if need is None else {"need": need}


def weights_from(text: str, flag: str = "--weights") -> dict[str, float]:
    weights = {}
    for name, value in pairs(text, flag):
        if name in weights:
            raise InputError(Note("flag.weight_twice", flag=flag, name=name))
        try:
            weights[name] = float(value)
        except ValueError:
            raise InputError(Note("flag.weight", name=name, given=value)) from None
    return weights


def _read(path: str, options: dict[str, Any]) -> tuple[pd.DataFrame, DataFile]:
    frame = read_table(path, **options)
    return frame, DataFile(Path(path).name, frame.attrs["digest"], options)


def _scales(given: Iterable[list[str]]) -> dict[str, Any]:
    scales = {}
    for name, *words in given:
        if name in scales:
            raise InputError(Note("flag.scale_twice", name=name))
        scales[name] = scale_from(name, words)
    return scales
