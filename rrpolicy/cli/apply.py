"""`rrpolicy apply`: give each row of a file its arm, by a saved rule."""

import argparse
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import pyarrow as pa

from rrpolicy.api.rule import load_rule
from rrpolicy.cli import flags, printable, progress_bar, warn
from rrpolicy.export.batches import ListFile
from rrpolicy.export.lists import cannot_hold, held_cut_off
from rrpolicy.export.spreadsheets import SUFFIXES, output_suffix, with_arms, write_tables
from rrpolicy.export.tally import Tally
from rrpolicy.files import replacing
from rrpolicy.notes import Note
from rrpolicy.progress import Progress
from rrpolicy.text.wording import Wording


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("rule", metavar="RULE.json", help="saved by the app or by --save-rule")
    parser.add_argument("file", metavar="FILE", help="the list; CSV and Parquet of any length")
    parser.add_argument(
        "--output",
        required=True,
        metavar="OUT.csv",
        help=f"FILE with a column assigned_arm, as one of {', '.join(SUFFIXES)}",
    )
    parser.add_argument(
        "--hold-budget",
        action="store_true",
        help="move the rule's cut-off so that its budget holds on this list",
    )
    parser.add_argument(
        "--reviewed", action="store_true", help="score a list that was refused as doubtful"
    )
    flags.add_reading_flags(parser)


def run(args: argparse.Namespace) -> None:
    rule, suffix = load_rule(args.rule).data, output_suffix(args.output)
    source = Path(args.file).expanduser()
    file, tally = ListFile(rule, source, flags.reading_options(args)), Tally(rule)
    say = Wording(rule.spec.unit)
    say.warn(rule.cautions())
    with (
        _stopping_cleanly(),
        replacing(args.output, inputs=(source, args.rule)) as stream,
        progress_bar() as progress,
    ):
        tables = _scored(file, tally, args.hold_budget, progress)
        guarded = write_tables(tables, stream, suffix, file.untyped)
        doubts = tally.doubts(file, args.reviewed)

    for note in doubts:
        warn(say(note))
    if overspend := tally.overspend():
        warn(say(overspend if cannot_hold(rule) else [*overspend, Note("list.could_hold")]))
    if guarded:
        warn(say("list.apostrophes", count=guarded))
    print(printable(f"{say(tally.summary())} Wrote {args.output}."), file=sys.stderr)


def _scored(file: ListFile, tally: Tally, hold: bool, progress: Progress) -> Iterator[pa.Table]:
    rule = file.rule
    cut_off = held_cut_off(rule, file, progress) if hold else None
    for batch in file:
        arm = batch.arms() if cut_off is None else cut_off.choose(batch)
        tally.add(batch, arm)
        progress(batch.done, f"{tally.rows:,} rows")
        yield with_arms(batch.cells, rule.arms, arm)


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
