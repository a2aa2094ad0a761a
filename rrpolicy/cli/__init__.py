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
from importlib import import_module
from importlib.metadata import version

from rrpolicy.errors import DataWarning, InputError
from rrpolicy.progress import Progress

WITHHELD = 3
"""The exit code when an open problem takes the place of the advice."""
_WIDTH = 30
COMMANDS = {
    "app": "open the app in a browser",
    "columns": "list a file's columns with their guessed roles, and the command to analyse it",
    "analyze": "estimate effects, learn a rule and say whether targeting is worth it",
    "apply": "give each row of a file its arm, by a saved rule",
    "project": "take a study's advice to a list: who gets a place, why, and what that gains",
    "sql": "print a saved rule as an SQL expression or query",
    "simulate": "rerun one of the paper's experiments against known truth",
}


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    parser = argparse.ArgumentParser(
        prog="rrpolicy", description="Decide who should get a programme.", allow_abbrev=False
    )
    parser.add_argument("--version", action="version", version=f"rrpolicy {version('rrpolicy')}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, summary in COMMANDS.items():
        # No abbreviations: a later flag would make a script's abbreviation ambiguous.
        command = commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        if words[:1] == [name]:
            module = import_module(f"rrpolicy.cli.{name}")
            module.add_arguments(command)
            command.set_defaults(run=module.run)
    args, others = parser.parse_known_args(words)
    if others and args.command != "app":
        parser.error(f"unrecognized arguments: {' '.join(others)}")
    args.others = others
    if hasattr(sys.stdout, "reconfigure"):
        sys.stdout.reconfigure(errors="backslashreplace")
    return _run(args)


def _run(args: argparse.Namespace) -> int:
    try:
        with warnings.catch_warnings(action="always", category=DataWarning):
            warnings.showwarning = lambda message, *_, **__: warn(str(message))
            code = args.run(args) or 0
        sys.stdout.flush()
    except InputError as error:
        return _fail(str(error), 2)
    except MemoryError:
        return _fail("The computer ran out of memory. Use fewer rows or covariates.", 2)
    except KeyboardInterrupt:
        return _fail("Stopped.", 130)
    except BrokenPipeError:
        # The reader, such as `head`, has gone. Python would complain again at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except Exception as error:
        if os.environ.get("RRPOLICY_DEBUG"):
            traceback.print_exc()
        return _fail(
            f"A fault in rrpolicy stopped this ({type(error).__name__}: {error}). "
            "Set RRPOLICY_DEBUG=1 for details to report.",
            1,
        )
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
    print(f"{clear_bar}warning: {printable(message)}", file=sys.stderr)


@contextmanager
def progress_bar() -> Iterator[Progress]:
    """Draws on standard error when that is a terminal, and clears itself."""
    shown = sys.stderr.isatty()

    def draw(share: float, step: str) -> None:
        if shown:
            bar = ("#" * round(share * _WIDTH)).ljust(_WIDTH)
            print(f"\r\x1b[K[{bar}] {share:4.0%} {step}", end="", file=sys.stderr, flush=True)

    try:
        yield draw
    finally:
        if shown:
            print("\r\x1b[K", end="", file=sys.stderr, flush=True)
