"""Work out how a text file's characters are stored."""

import codecs
import re
from typing import IO

import charset_normalizer

from rrpolicy.errors import listing
from rrpolicy.tables.log import AmbiguousInputError, Log
from rrpolicy.tables.source import byte_blocks

CODE_PAGES = (
    *("cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp1255", "cp1256", "cp1257", "cp874"),
    *("mac_roman", "cp850", "cp932", "gb18030", "cp949", "big5"),
)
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


def detect_encoding(stream: IO[bytes], log: Log) -> str:
    """The encoding of the whole stream. A guess is logged with a word to check it by."""
    stream.seek(0)
    start = stream.read(4096)
    for mark, encoding in _MARKS.items():
        if start.startswith(mark):
            return encoding
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 8 > 4 * min(even, odd):
        return "utf-16-be" if even > odd else "utf-16-le"
    if b"\0" in start or _is_utf8(stream):
        return "utf-8"

    sample = _accented_cells(stream)
    encoding = _code_page(sample)
    examples = sample.decode(encoding, "replace").split("\n")[:2]
    log.warn("detected_encoding", encoding=encoding, examples=examples)
    return encoding


def _is_utf8(stream: IO[bytes]) -> bool:
    decoder = codecs.getincrementaldecoder("utf-8")()
    try:
        for block in byte_blocks(stream):
            decoder.decode(block)
        decoder.decode(b"", final=True)
    except UnicodeDecodeError:
        return False
    return True


def _accented_cells(stream: IO[bytes]) -> bytes:
    """Distinct cells that are not ASCII: among thousands of numbers, a detector misses them."""
    cells: dict[bytes, None] = {}
    blocks = (block for block in byte_blocks(stream) if not block.isascii())
    for _, block in zip(range(8), blocks, strict=False):
        pieces = re.split(rb'[,;\t"\r\n]', block)
        cells.update(dict.fromkeys(piece[:200] for piece in pieces if not piece.isascii()))
    return b"\n".join(list(cells)[:500])


def _code_page(sample: bytes) -> str:
    if not _NOT_WESTERN.search(sample.decode("cp1252", "replace")):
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
