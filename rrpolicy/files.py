"""Read small files, and write files so that a failure leaves the old one, or none."""

import errno
import os
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO
from uuid import uuid4

from rrpolicy.errors import InputError
from rrpolicy.notes import Note

PathLike = str | os.PathLike[str]
_REASONS = {
    errno.ENOENT: "file.absent",
    errno.EACCES: "file.denied",
    errno.EISDIR: "file.folder",
    errno.ENOSPC: "file.disk_full",
}


def read_file(path: PathLike, what: str, most_bytes: int) -> bytes:
    """Up to one byte more than `most_bytes`, so that the caller can refuse a larger file."""
    try:
        with Path(path).open("rb") as stream:
            return stream.read(most_bytes + 1)
    except (OSError, ValueError, TypeError) as error:
        kind, why = what.removesuffix(" file"), reason_for(error)
        raise InputError(Note("file.unreadable", kind=kind, path=str(path), why=why)) from None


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
                raise _unwritable(path, Note("file.folder"))
            if any(Path(other).exists() and target.samefile(other) for other in inputs):
                raise _unwritable(path, Note("file.is_input"))
            if not os.access(target, os.W_OK):
                raise _unwritable(path, Note("file.read_only"))
        elif not target.parent.is_dir():
            raise _unwritable(path, Note("file.no_folder"))
    except InputError:
        raise
    except (OSError, ValueError, TypeError, RuntimeError) as error:
        raise _unwritable(path, reason_for(error)) from None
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
        raise _unwritable(path, reason_for(error)) from None
    finally:
        with suppress(OSError):
            partial.unlink()


def _unwritable(path: PathLike, why: Note) -> InputError:
    return InputError(Note("file.unwritable", path=str(path), why=why))


def reason_for(error: Exception) -> Note:
    """Why a path could not be used. The rarer reasons stay in the system's own words."""
    if code := _REASONS.get(getattr(error, "errno", 0)):
        return Note(code)
    return Note("verbatim", name=str(getattr(error, "strerror", None) or error).lower())
