"""Open a path, bytes or an upload, and tell which format and encoding it holds."""

import bz2
import codecs
import gzip
import io
import lzma
import os
import re
import zlib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Any

import chardet

from rrpolicy import capacity
from rrpolicy.errors import InputError
from rrpolicy.files import reason_for
from rrpolicy.notes import Note
from rrpolicy.tables.damage import LOST
from rrpolicy.tables.log import AmbiguousInputError, Log, check_bytes

FileInput = str | os.PathLike[str] | bytes | bytearray | IO[bytes]

_NOT_LATIN = ("cp1251", "cp1253", "cp1255", "cp1256", "cp874", "cp932", "gb18030", "cp949", "big5")
ENCODINGS = (
    *("utf-8", "utf-16", "cp1252", "cp1250", "cp1254", "cp1257", "mac_roman", "cp850"),
    *_NOT_LATIN,
)
_WESTERN = ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")
_SIGNATURES = {
    "stata": rb"<stata_dta>|[\x68-\x73][\x01\x02]\x01",
    "spss": rb"\$FL[23]",
    "SPSS portable": rb".{40}ASCII SPSS PORT FILE",
    "sas": rb"\x00{12}\xc2\xea\x81\x60",
    "SAS transport": rb"HEADER RECORD\*{7}LIB",
    "parquet": rb"PAR1[\x00-\x1f]",
    "workbook": rb"PK\x03\x04|\xd0\xcf\x11\xe0",
    "R": rb"RD[ABX][23]\r?\n|[XB]\n\0{0,3}[\x02\x03]\0|A\r?\n[23]\r?\n\d{6}\r?\n\d{6}",
}
_PACKINGS: dict[bytes, Any] = {rb"\x1f\x8b": gzip, rb"BZh\d1AY": bz2, rb"\xfd7zXZ": lzma}
_OTHER_FILES = {
    "archive": b"|".join(_PACKINGS) + rb"|7z\xbc\xaf|Rar!|\x28\xb5\x2f\xfd",
    "document": rb"\{\\rtf|PK.{28}mimetype.{0,60}opendocument\.text",
    "presentation": rb"PK.{28}mimetype.{0,60}opendocument\.presentation",
    "pdf": rb"%PDF-",
    "picture": rb"\x89PNG|\xff\xd8\xff|GIF8[79]a",
    "web": rb"(?i)(\xef\xbb\xbf)?\s*<(\?xml|!doctype|html|table)",
    "json": rb'\s*(\[\s*)?\{\s*"',
}
_BINARY_SUFFIXES = r"(?i)\.(dta|z?sav|sas7bdat|xpt|parquet|xlsx|ods|rds|rda|rdata)"


@dataclass(frozen=True)
class ReadOptions:
    """The user's answers to what a file leaves open. None means: work it out."""

    sheet: str | None = None
    encoding: str | None = None
    delimiter: str | None = None
    decimal: str | None = None
    header_row: int | None = None
    text_columns: Sequence[str] = ()

    def __post_init__(self) -> None:
        if isinstance(self.text_columns, str):
            object.__setattr__(self, "text_columns", (self.text_columns,))
        if self.delimiter in ("tab", "\\t", "space"):
            object.__setattr__(self, "delimiter", " " if self.delimiter == "space" else "\t")
        if self.delimiter is not None and not re.fullmatch(r"[\t -!#-/:-@\[-`{-~]", self.delimiter):
            raise InputError(Note("read.bad_delimiter"))
        if self.decimal not in (None, ".", ","):
            raise InputError(Note("read.bad_decimal"))
        row = self.header_row
        if row is not None and (not isinstance(row, int) or row < 0):
            raise InputError(Note("read.bad_header_row"))
        if self.encoding is not None:
            try:
                "a".encode(self.encoding)
                object.__setattr__(self, "encoding", codecs.lookup(self.encoding).name)
            except (LookupError, ValueError):
                raise InputError(Note("read.bad_encoding", name=self.encoding)) from None

    def note_unused(self, kind: str, log: Log) -> None:
        formats = {"sheet": ["workbook", "R"], "delimiter": ["text"]}
        formats["header_row"] = ["text", "workbook"]
        formats["encoding"] = ["text", "stata", "spss", "sas", "SAS transport", "R"]
        for name in formats:
            if getattr(self, name) is not None and kind not in formats[name]:
                log.warn("unused_reading", name=name)


@contextmanager
def opened(source: FileInput) -> Iterator[IO[bytes]]:
    """A seekable stream of the source. Uploads stay in memory and are left open."""
    if isinstance(source, bytes | bytearray):
        yield io.BytesIO(source)
    elif isinstance(source, str | os.PathLike):
        try:
            stream = Path(source).expanduser().open("rb")
        except (OSError, ValueError, RuntimeError) as error:
            why = reason_for(error)
            raise InputError(Note("file.unopened", path=str(source), why=why)) from None
        with stream:
            yield stream if stream.seekable() else _in_memory(stream)
    elif isinstance(source, io.TextIOBase) or not hasattr(source, "read"):
        raise InputError(Note("read.not_binary"))
    else:
        yield source if source.seekable() else _in_memory(source)


def _in_memory(pipe: IO[bytes]) -> IO[bytes]:
    held = io.BytesIO()
    while block := pipe.read(2**20):
        check_bytes(held.tell() + len(block), capacity.FILE_BYTES)
        held.write(block)
    return held


def byte_blocks(stream: IO[bytes]) -> Iterator[bytes]:
    """The whole stream from its start, a piece at a time."""
    stream.seek(0)
    return iter(lambda: stream.read(2**20), b"")


def first_letters(stream: IO[bytes]) -> bytes:
    """The first few thousand bytes that depend on the encoding, however late they come."""
    stream.seek(0)
    while (piece := stream.read(4096)) and piece.isascii() and b"\0" not in piece:
        pass
    return piece + stream.read(4096)


def text_encoding(sample: bytes, chosen: str | None, log: Log) -> str:
    """The user's choice, or else the detector's, which is logged with words to check it by."""
    if chosen:
        if not decodes(sample, chosen):
            note = Note("read.other_encoding", encoding=chosen)
            raise AmbiguousInputError(note, "encoding", ENCODINGS)
        return chosen
    # Offered other scripts, the detector takes a lone é for one. So they need a whole word.
    offered = _WESTERN + _NOT_LATIN if re.search(rb"[\xa1-\xff]{5}", sample) else _WESTERN
    found = chardet.detect(
        sample, include_encodings=offered, no_match_encoding="utf-8", compat_names=False
    )
    encoding = found["encoding"] or "utf-8"  # None is for what is not text, and is refused later.
    if not encoding.startswith("utf"):
        cells = re.split(r'[,;\t"\r\n]', sample.decode(encoding, "replace"))
        examples = [*dict.fromkeys(cell for cell in cells if not cell.isascii())][:2]
        log.warn("assumed_encoding", encoding=encoding, examples=examples)
    return encoding


def decodes(sample: bytes, encoding: str) -> bool:
    """False if there are letters beyond ASCII, and the encoding can read none of them."""
    try:
        text = codecs.getincrementaldecoder(encoding)("replace").decode(sample)
    except (UnicodeError, LookupError):  # UTF-16 with no byte-order mark, or an unknown name.
        return False
    return {letter for letter in text if not letter.isascii()} != {LOST} or LOST.encode() in sample


def source_name(source: FileInput) -> str:
    path = source if isinstance(source, str | os.PathLike) else getattr(source, "name", None)
    return Path(path).name if isinstance(path, str | os.PathLike) else "data"


def file_format(stream: IO[bytes], name: str) -> str:
    """The format that the first bytes show: a key of `_SIGNATURES`, or "text"."""
    stream.seek(0)
    start = stream.read(512)
    stream.seek(0)
    if not start:
        raise InputError(Note("read.empty"))
    if re.match(_SIGNATURES["R"], unpacked(stream, 64)):
        return "R"
    for what, signature in _OTHER_FILES.items():
        if re.match(signature, start, re.DOTALL):
            raise not_a_table(what)
    for kind, signature in _SIGNATURES.items():
        if re.match(signature, start, re.DOTALL):
            return kind
    suffix = Path(name).suffix
    if re.fullmatch(_BINARY_SUFFIXES, suffix) and (b"\0" in start or b"\n" not in start):
        raise InputError(Note("read.other_format", suffix=suffix))
    return "text"


def unpacked(stream: IO[bytes], most: int) -> bytes:
    """The first `most` bytes, without any of the compression that R uses."""
    start = stream.read(8)
    stream.seek(0)
    packing = next((p for signature, p in _PACKINGS.items() if re.match(signature, start)), None)
    try:
        return (packing.open(stream) if packing else stream).read(most)
    except (OSError, EOFError, zlib.error, lzma.LZMAError):
        raise InputError(Note("read.cut_short")) from None
    finally:
        stream.seek(0)


def not_a_table(what: str) -> InputError:
    packed = what in ("archive", "zip")
    fix = Note("read.unpack") if packed else Note("read.formats")
    return InputError(Note("read.not_a_table", what=what), fix)
