"""Output that is safe and useful on a terminal."""

import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager

from rrpolicy.progress import Progress

_WIDTH = 30


def printable(text: str) -> str:
    """Without the control characters by which a file's text could command the terminal."""
    return re.sub(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]", "?", text)


def warn(message: str) -> None:
    clear_bar = "\r\x1b[K" * sys.stderr.isatty()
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
