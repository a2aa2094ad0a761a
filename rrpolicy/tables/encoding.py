"""Work out how a file's characters are stored, and report those that cannot be read."""

import codecs
import re
from collections.abc import Iterable
from contextlib import suppress
from itertools import chain
from typing import IO

import charset_normalizer
import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from rrpolicy.errors import listing
from rrpolicy.tables.log import AmbiguousInputError, Log
from rrpolicy.tables.numerals import flags
from rrpolicy.tables.source import byte_blocks

LOST = "\ufffd"
"""Stands for a letter that cannot be read."""

CODE_PAGES = (
    *("cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp1255", "cp1256", "cp1257", "cp874"),
    *("mac_roman", "cp850", "cp932", "gb18030", "cp949", "big5"),
)
_WIDE = ("utf-16", "utf-32")
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_WESTERN_LETTERS = "àáâãäåæçèéêëìíîïñòóôõöøùúûüÿœß"
_WESTERN_SIGNS = "€£¥¢°ºª§«»¿¡‘’“”„–—…•·×±²³¼½¾µ©®™´\xa0"
# What other code pages, and UTF-8, look like when they are taken for Windows-1252.
_NOT_WESTERN = re.compile(
    f"[^\\x00-\\x7f{_WESTERN_LETTERS}{_WESTERN_LETTERS.upper()}{_WESTERN_SIGNS}]"
    "|[À-ÿ]{4}|[ÃÂ][\xa0-\xbf]|â€|[a-z][£¥¢³¼¾¿§¡±„“‘•][a-z]|[a-z][À-ÞŒŸ]|[£¥][a-zà-ÿ]{2}"
)


def text_encoding(stream: IO[bytes], chosen: str | None, log: Log) -> str:
    """The encoding of the whole stream, a few bad bytes aside. A guess is logged with a word to
    check it by."""
    if encoding := chosen or _marked_encoding(stream):
        if not _fits(byte_blocks(stream), encoding):
            raise _wrong_encoding(encoding)
        return encoding
    stream.seek(0)
    if b"\0" in stream.read(4096) or _is_utf8(stream):
        return "utf-8"
    sample, (_, lost) = _accented_cells(stream), _letters(byte_blocks(stream), "utf-8")
    if _fits([sample], "utf-8") or (lost == 1 and not _is_western(sample)):
        return "utf-8"
    encoding = _code_page(sample)
    examples = sample.decode(encoding, "replace").split("\n")[:2]
    log.warn("detected_encoding", encoding=encoding, examples=examples)
    return encoding


def raw_text_encoding(texts: list[bytes], chosen: str | None, stated: str | None, log: Log) -> str:
    """The encoding of a Stata, SPSS or SAS file, from those of its texts that are not ASCII."""
    if chosen and chosen.startswith(_WIDE):
        log.warn("unused_reading", name=chosen)
        chosen = None
    sample, stated = b"\n".join(texts), _codec(stated)
    for encoding in [chosen] if chosen else [stated, "utf-8"]:
        if encoding and _fits([sample], encoding):
            return encoding
    one_bad_letter = not chosen and len(texts) == 1 and not _is_western(sample)
    if stated and (chosen == stated or one_bad_letter):
        return stated
    if chosen or not _fits([sample], "cp1252"):
        raise _wrong_encoding(chosen or stated or "cp1252")
    log.warn("assumed_encoding", examples=texts[0].decode("cp1252", "replace"))
    return "cp1252"


def note_lost_letters(log: Log, name: str, cells: pa.ChunkedArray, rows_before: int = 0) -> None:
    if len(lost := np.flatnonzero(flags(pc.match_substring(cells, LOST)))):
        text, row = cells[lost[0]].as_py(), rows_before + lost[0] + 1
        log.warn("lost_letters", column=name, text=text, row=row, rows=len(lost))


def note_lost_in_labels(log: Log, name: str, labels: list[str]) -> None:
    if damaged := [text for text in (name, *labels) if LOST in text]:
        log.warn("lost_in_label", column=name, texts=damaged)


def _codec(stated: str | None) -> str | None:
    """Python's name for the encoding that a file states."""
    name = (stated or "").upper()
    for spelling in (name, name.replace("WINDOWS-", "cp"), name.replace("-", "")):
        with suppress(LookupError):
            return codecs.lookup(spelling).name
    return None


def _marked_encoding(stream: IO[bytes]) -> str | None:
    stream.seek(0)
    start = stream.read(4096)
    for mark, encoding in _MARKS.items():
        if start.startswith(mark):
            return encoding
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 8 > 4 * min(even, odd):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _is_utf8(stream: IO[bytes]) -> bool:
    try:
        return all(codecs.iterdecode(byte_blocks(stream), "utf-8"))
    except UnicodeError:
        return False


def _letters(blocks: Iterable[bytes], encoding: str) -> tuple[int, int]:
    """How many characters depend on the encoding, and how many of those it cannot read."""
    decoder = codecs.getincrementaldecoder(encoding)("replace")
    letters = lost = 0
    for block in chain(blocks, [b""]):
        text = decoder.decode(block, final=not block)
        same = 0 if encoding.startswith(_WIDE) else len(text.encode("ascii", "ignore"))
        letters += len(text) - same
        lost += text.count(LOST) - block.count(LOST.encode())
    return letters, lost


def _fits(blocks: Iterable[bytes], encoding: str) -> bool:
    try:
        letters, lost = _letters(blocks, encoding)
    except UnicodeError:  # UTF-16 with no byte-order mark.
        return False
    # Text in another encoding is seldom valid UTF-8, but is mostly valid in any code page.
    return lost <= max(letters / (2 if encoding.startswith("utf-8") else 20), letters > 2)


def _wrong_encoding(encoding: str) -> AmbiguousInputError:
    return AmbiguousInputError(
        f"The file is not {encoding} text throughout. Choose its encoding (--encoding), "
        "or export it again as CSV UTF-8.",
        "encoding",
        ("utf-8", "utf-16", *CODE_PAGES),
    )


def _is_western(sample: bytes) -> bool:
    return not _NOT_WESTERN.search(sample.decode("cp1252", "replace"))


def _accented_cells(stream: IO[bytes]) -> bytes:
    """Distinct cells that are not ASCII: among thousands of numbers, a detector misses them."""
    cells: dict[bytes, None] = {}
    blocks = (block for block in byte_blocks(stream) if not block.isascii())
    for _, block in zip(range(8), blocks, strict=False):
        pieces = re.split(rb'[,;\t"\r\n]', block)
        cells.update(dict.fromkeys(piece[:200] for piece in pieces if not piece.isascii()))
    return b"\n".join(list(cells)[:500])


def _code_page(sample: bytes) -> str:
    if _is_western(sample):
        return "cp1252"
    matches = list(charset_normalizer.from_bytes(sample, cp_isolation=list(CODE_PAGES)))
    # The detector recognises a language by its letter frequencies, which takes some text.
    plausible = [match for match in matches if match.chaos < 0.05]
    if len(plausible) == 1 and len(sample) >= 50 and plausible[0].coherence > 0.3:
        return plausible[0].encoding
    choices = list(dict.fromkeys([*(match.encoding for match in matches), *CODE_PAGES]))
    cell = sample.split(b"\n")[0]
    readings = " or ".join(
        f"{listing([cell.decode(choice, 'replace')])} ({choice})" for choice in choices[:3]
    )
    raise AmbiguousInputError(
        f"The file is not UTF-8 and its encoding is unclear: one cell could be {readings}. "
        "Choose the encoding (--encoding), or save the file as CSV UTF-8.",
        "encoding",
        choices,
    )
