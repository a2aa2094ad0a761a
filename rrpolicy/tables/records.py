"""Split delimited text into records: the separator, the quoting and blocks of whole rows."""

import codecs
import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from typing import IO

from rrpolicy.errors import InputError
from rrpolicy.tables.layout import Row
from rrpolicy.tables.numerals import looks_numeric

BLOCK_BYTES = 4 * 2**20
# Each column of a block has a fixed cost, so a wide table is taken in larger blocks.
_COLUMNS_PER_BLOCK = 2048
DELIMITERS = ("\t", ";", "|", ",", " ")  # In order of preference, where two fit equally well.
_LONGEST_RECORD = 16 * 2**20
_PADDING = re.compile(r'("[^"]*")|^ +| +(?=\r?$)|(?<= ) +', re.MULTILINE)


@dataclass(frozen=True)
class Separator:
    delimiter: str
    padded: bool = False  # Spaces after a separator are not part of the next cell.

    def squeeze(self, text: str) -> str:
        """Text whose columns are lined up with spaces, with single spaces instead."""
        return _PADDING.sub(r"\1", text) if self.padded and self.delimiter == " " else text

    def rows(self, lines: IO[str]) -> Iterator[Row]:
        skip = self.padded and self.delimiter != " "
        try:
            yield from csv.reader(lines, delimiter=self.delimiter, skipinitialspace=skip)
        except csv.Error:
            raise InputError(
                "A cell is over 130,000 characters long, probably because a quotation mark is "
                "never closed. Correct it, or export the data again."
            ) from None


def lines_of(text: str) -> IO[str]:
    return io.StringIO(text, newline="")


def text_blocks(stream: IO[bytes], encoding: str, growth: int = 1) -> Iterator[tuple[str, bool]]:
    """Decoded pieces of the stream, each with whether it is the last, which is never a sliver."""
    size = stream.seek(0, io.SEEK_END)
    decoder = codecs.getincrementaldecoder(encoding)("replace")
    position, last, step = 0, False, growth * BLOCK_BYTES
    while not last:
        last = size - position < 1.25 * step
        stream.seek(position)
        text = decoder.decode(stream.read(size - position if last else step), last)
        if "\0" in text:
            raise InputError(
                "The file is not text, or is damaged: it has zero bytes in it. "
                "Use CSV, Excel, Stata, SPSS, SAS or Parquet."
            )
        text = text.lstrip("\ufeff") if position == 0 else text
        yield (text.removesuffix("\x1a") if last else text), last
        position += step


def record_blocks(
    stream: IO[bytes], encoding: str, dialect: Separator, columns: int = 1
) -> Iterator[tuple[str, bool]]:
    """Like `text_blocks`, but cut between records, never inside a quoted cell."""
    edge = re.escape(dialect.delimiter) + r"\r\n"
    # Matches up to the first quoted cell that is open, or spans lines and then closes mid-cell.
    # The groups are atomic because Python before 3.11.5, as on Debian 12, repeats others wrongly.
    closed = re.compile(
        rf'(?>[^"]++|(?<=[^{edge}])"|"(?>[^"\r\n]++|"")*+"|"(?>[^"]++|"")*+" *+(?![^{edge}]))*+'
    )
    pending, growth = "", 1 + columns // _COLUMNS_PER_BLOCK
    longest = growth * _LONGEST_RECORD
    for block, last in text_blocks(stream, encoding, growth):
        pending += block
        # A final \r may be half of \r\n.
        cut = len(pending) if last else max(pending.rfind("\n"), pending.rfind("\r", 0, -1)) + 1
        match = closed.match(pending, 0, cut) if '"' in pending else None
        end = match.end() if match else cut
        if end < cut and (last or len(pending) > longest):
            start = pending[end : end + 40].splitlines()[0]
            raise InputError(
                f"The quotation mark at {start!r} is never closed, so the rows after it cannot "
                "be told apart. Correct it, or export the data again."
            )
        if end == cut and (cut or last):
            yield dialect.squeeze(pending[:cut]), last
            pending = pending[cut:]
        elif len(pending) > longest:
            raise InputError("A row is over 16 MB long. Check that the file is a table.")


def detect_dialect(text: str, delimiter: str | None) -> Separator:
    """The dialect under which the start of a file is most like a table."""
    text = "".join(islice(lines_of(text[: 2**20]), 300))
    declared = re.match(r'"?sep=([\t;|,])"?\s', text)
    delimiter = delimiter or (declared[1] if declared else None)
    fits: dict[Separator, float] = {}
    for mark in [delimiter] if delimiter else DELIMITERS:
        if mark == " ":
            dialects = [Separator(mark, padded=True), Separator(mark)]
        else:
            spaced_quote = rf'{re.escape(mark)} +"[^"\r\n{re.escape(mark)}]'
            dialects = [Separator(mark, padded=bool(re.search(spaced_quote, text)))]
        fits |= {dialect: _fit(text, dialect) for dialect in dialects}
    best = max(fits, key=lambda dialect: fits[dialect])
    if delimiter or fits[best] > 0:
        return best
    return Separator(next((mark for mark in DELIMITERS[:3] if mark not in text), ","))


def _fit(text: str, dialect: Separator) -> float:
    """The share of rows that have the usual width, plus one if a header has it too."""
    if dialect.delimiter not in text:
        return 0
    try:
        rows = [row for row in dialect.rows(lines_of(dialect.squeeze(text))) if row]
    except InputError:
        return 0
    widths = Counter(len(row) for row in rows if len(row) > 1)
    if not widths:
        return 0
    width, count = widths.most_common(1)[0]
    share = count / len(rows)
    headed = any(
        len(row) >= max(width - 1, 2) and sum(map(looks_numeric, row[:50])) < len(row[:50]) / 2
        for row in rows[:30]
    )
    if len(rows[0]) == 1 and (share < 0.3 or (width == 2 and not headed)):
        return 0  # One column, of sentences or of numbers with decimal commas.
    # Spaces occur in every kind of file, so they win only where nothing else comes close.
    return (share + headed) * (0.75 if dialect.delimiter == " " else 1)
