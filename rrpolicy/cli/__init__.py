"""The `rrpolicy` command. Each subcommand is a module with `add_arguments` and `run`."""

import argparse
import os
import re
import sys
import textwrap
import traceback
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from importlib import import_module
from importlib.metadata import version

from rrpolicy.errors import DataWarning, InputError, locale_of
from rrpolicy.progress import Progress
from rrpolicy.text.audience import Medium, addressing, language_names
from rrpolicy.text.numbers import fixed, with_percent_sign
from rrpolicy.text.wording import say

WITHHELD = 3
"""The exit code when an open problem takes the place of the advice."""
_WIDTH = 30
COMMANDS = ("app", "columns", "analyze", "apply", "project", "sql", "simulate")
TERMINAL = Medium("terminal")


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    if hasattr(sys.stdout, "reconfigure"):
        sys.stdout.reconfigure(errors="backslashreplace")
    # The language is read first, since the help is in it too.
    early = argparse.ArgumentParser("rrpolicy", add_help=False, allow_abbrev=False)
    early.add_argument("--language")
    asked, rest = early.parse_known_args(words)
    try:
        locale = locale_of(asked.language)
    except InputError as error:
        return _fail(str(error), 2)
    with addressing(locale, TERMINAL):
        parser = _parser(next(iter(rest), None))
        args, others = parser.parse_known_args(words)
        if others and args.command != "app":
            parser.error(say("terminal.unknown_flags", words=others))
        args.others, args.language = others, asked.language
        # Which flags would make a fix depends on those that were given.
        with addressing(medium=Medium(TERMINAL.name, partial(args.write_fix, args))):
            return _run(args)


def _parser(chosen: str | None) -> argparse.ArgumentParser:
    """Only the `chosen` command gets its arguments, since its module is slow to load."""
    # No abbreviations: a later flag would make a script's abbreviation ambiguous.
    parser = argparse.ArgumentParser("rrpolicy", description=say("help.about"), allow_abbrev=False)
    parser.add_argument("--version", action="version", version=f"rrpolicy {version('rrpolicy')}")
    language = say("help.language", known=[*language_names()])
    parser.add_argument("--language", metavar="TAG", help=language)
    parser.set_defaults(write_fix=lambda args, fix: "")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name in COMMANDS:
        summary = say(f"command.{name}")
        command = commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        if name != "app":  # Each of its visitors chooses their own.
            command.add_argument("--language", metavar="TAG", help=language)
        if name == chosen:
            module = import_module(f"rrpolicy.cli.{name}")
            module.add_arguments(command)
            command.set_defaults(run=module.run)
    return parser


def _run(args: argparse.Namespace) -> int:
    try:
        with warnings.catch_warnings(action="always", category=DataWarning):
            warnings.showwarning = lambda message, *_, **__: warn(str(message))
            code = args.run(args) or 0
        sys.stdout.flush()
    except InputError as error:
        return _fail(str(error), 2)
    except MemoryError:
        return _fail(say("terminal.no_memory"), 2)
    except KeyboardInterrupt:
        return _fail(say("terminal.stopped"), 130)
    except BrokenPipeError:
        # The reader, such as `head`, has gone. Python would complain again at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except Exception as error:
        if os.environ.get("RRPOLICY_DEBUG"):
            traceback.print_exc()
        return _fail(say("terminal.fault", why=f"{type(error).__name__}: {error}"), 1)
    return code


def _fail(message: str, code: int) -> int:
    print(f"rrpolicy: {printable(message)}", file=sys.stderr)
    return code


def printable(text: str) -> str:
    """Without the control characters by which a file's text could command the terminal."""
    return re.sub(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]", "?", text)


def filled(text: str, indent: str = "") -> str:
    return textwrap.fill(text, 100, subsequent_indent=indent, break_on_hyphens=False)


def warn(message: str) -> None:
    clear_bar = "\r\x1b[K" if sys.stderr.isatty() else ""
    print(clear_bar + printable(say("terminal.warning", message=message)), file=sys.stderr)


@contextmanager
def progress_bar() -> Iterator[Progress]:
    """Draws on standard error when that is a terminal, and clears itself."""
    shown = sys.stderr.isatty()

    def draw(share: float, step: str) -> None:
        if shown:
            bar = ("#" * round(share * _WIDTH)).ljust(_WIDTH)
            done = with_percent_sign(fixed(100 * share))
            print(f"\r\x1b[K[{bar}] {done:>4} {step}", end="", file=sys.stderr, flush=True)

    try:
        yield draw
    finally:
        if shown:
            print("\r\x1b[K", end="", file=sys.stderr, flush=True)
