"""Read small files, and write files so that a failure leaves the old one, or none."""

import os
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO
from uuid import uuid4

from rrpolicy.errors import InputError

PathLike = str | os.PathLike[str]


def read_file(path: PathLike, what: str, most_bytes: int) -> bytes:
    """Up to one byte more than `most_bytes`, so that the caller can refuse a larger file."""
    try:
        with Path(path).open("rb") as stream:
            return stream.read(most_bytes + 1)
    except (OSError, ValueError, TypeError) as error:
        raise InputError(
            f"Cannot read the {what} '{path}': {_why(error)}. Check the path."
        ) from None


def write_file(path: PathLike, content: str | bytes) -> None:
    """Write all of `content` or nothing. Text is written as UTF-8."""
    with replacing(path) as stream:
        stream.write(content.encode() if isinstance(content, str) else content)


def check_output(path: PathLike, inputs: Iterable[PathLike] = ()) -> Path:
    """The file that `path` names, unless it is one of `inputs` or cannot be written."""
    try:
        target = Path(path).resolve()
        if Path(path).exists():
            if not target.is_file():
                raise _unwritable(path, "it is a folder or a device")
            if any(Path(other).exists() and target.samefile(other) for other in inputs):
                raise _unwritable(path, "it is also an input, which is never overwritten")
            if not os.access(target, os.W_OK):
                raise _unwritable(path, "it is read-only")
        elif not target.parent.is_dir():
            raise _unwritable(path, "its folder does not exist")
    except InputError:
        raise
    except (OSError, ValueError, TypeError, RuntimeError) as error:
        raise _unwritable(path, _why(error)) from None
    return target


@contextmanager
def replacing(path: PathLike, inputs: Iterable[PathLike] = ()) -> Iterator[IO[bytes]]:
    """A stream whose bytes take the place of `path` once the block has finished without error."""
    target = check_output(path, inputs)
    partial = target.with_name(f".rrpolicy-{uuid4().hex[:12]}.part")
    try:
        with partial.open("xb") as stream:
            if target.exists():
                shutil.copymode(target, partial)
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        partial.replace(target)
    except OSError as error:
        raise _unwritable(path, _why(error)) from None
    finally:
        with suppress(OSError):
            partial.unlink()


def _unwritable(path: PathLike, why: str) -> InputError:
    return InputError(f"Cannot write '{path}': {why}. Choose another path.")


def _why(error: Exception) -> str:
    return str(getattr(error, "strerror", None) or error).lower()
