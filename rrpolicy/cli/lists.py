"""What the commands that take a list share: its matches, and the file that they write."""

import argparse
import signal
import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import IO, Any

from rrpolicy.api.rule import Rule
from rrpolicy.cli import flags
from rrpolicy.export.spreadsheets import SUFFIXES, output_suffix, write_tables
from rrpolicy.files import PathLike, replacing
from rrpolicy.notes import Note
from rrpolicy.registry.assignment import Assignment
from rrpolicy.registry.batches import ListFile
from rrpolicy.text.wording import say


def add_list_arguments(parser: argparse.ArgumentParser, output_required: bool) -> None:
    parser.add_argument("list", metavar="LIST", help=say("help.list"))
    parser.add_argument(
        "--output",
        required=output_required,
        metavar="OUT.csv",
        help=say("help.output", suffixes=[*SUFFIXES]),
    )
    add_matching_flags(parser)


def add_matching_flags(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group(say("help.matching"))
    group.add_argument(
        "--columns",
        metavar="STUDY=LIST,...",
        help=say("help.columns"),
    )
    group.add_argument(
        "--answers",
        nargs=2,
        action="append",
        metavar=("COL", "LIST=STUDY,..."),
        help=say("help.answers"),
    )
    group.add_argument("--list-id", metavar="COL", help=say("help.list_id"))


def add_budget_flags(parser: argparse.ArgumentParser) -> None:
    group = parser.add_mutually_exclusive_group()
    group.add_argument("--hold-budget", action="store_true", help=say("help.hold_budget"))
    group.add_argument(
        "--one-at-a-time",
        action="store_true",
        help=say("help.one_at_a_time"),
    )


def matches(args: argparse.Namespace) -> dict[str, Any]:
    """Nothing after an equals sign stands for None."""
    answers: dict[str, dict[str, str | None]] = {}
    for name, words in args.answers or ():
        answers.setdefault(name, {}).update(
            (a, w or None) for a, w in flags.pairs(words, "--answers")
        )
    columns = {name: own or None for name, own in flags.pairs(args.columns, "--columns")}
    return {"columns": columns, "answers": answers, "id": args.list_id}


def matched_rule(rule: Rule, args: argparse.Namespace) -> Rule:
    given = matches(args)
    return rule.matched(**given) if any(given.values()) else rule


def list_file(args: argparse.Namespace) -> ListFile:
    for_excel = bool(args.output) and output_suffix(args.output) == ".xlsx"
    return ListFile(Path(args.list).expanduser(), flags.reading_options(args), for_excel)


@dataclass(frozen=True)
class Output:
    """`scratch` is a hidden folder beside the file, which goes when that is written."""

    stream: IO[bytes]
    suffix: str
    scratch: Path

    def write(self, assignment: Assignment) -> list[Note]:
        """With any warning on what was written."""
        tables, untyped = assignment.tables(), assignment.source.untyped
        guarded = write_tables(tables, self.stream, self.suffix, untyped, self.scratch)
        return [Note("list.apostrophes", count=guarded)] if guarded else []


@contextmanager
def output_of(args: argparse.Namespace, inputs: Iterable[PathLike]) -> Iterator[Output]:
    suffix, listed = output_suffix(args.output), Path(args.list).expanduser()
    with (
        _stopping_cleanly(),
        replacing(args.output, [listed, *inputs]) as stream,
        TemporaryDirectory(".part", ".rrpolicy-", Path(args.output).resolve().parent) as scratch,
    ):
        yield Output(stream, suffix, Path(scratch))


@contextmanager
def _stopping_cleanly() -> Iterator[None]:
    """Treat a request to end, or a closed terminal, as Ctrl-C: the partial file is removed."""
    main = threading.current_thread() is threading.main_thread()
    known = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]
    changed = [number for number in known if main and signal.getsignal(number) == signal.SIG_DFL]
    for number in changed:
        signal.signal(number, signal.default_int_handler)
    try:
        yield
    finally:
        for number in changed:
            signal.signal(number, signal.SIG_DFL)
