"""Read delimited text a block at a time, so that its text is never all in memory.

The start of the file settles the encoding, the separator and the header. Blocks are then cut
between whole records, parsed, and cleared of blank rows, footers and totals.
"""

import codecs
import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from typing import IO

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from pyarrow import csv as arrow_csv

from rrpolicy.errors import InputError
from rrpolicy.notes import Note
from rrpolicy.tables.columns import Column, DecimalClues, build_frame
from rrpolicy.tables.damage import LOST, note_lost_in_labels, note_lost_letters
from rrpolicy.tables.layout import MANY_ROWS, Row, column_names, find_layout, is_footer
from rrpolicy.tables.log import AmbiguousInputError, Log, check_size
from rrpolicy.tables.numerals import FEW, STORED, PlainNumbers, flags, looks_numeric, plain_numbers
from rrpolicy.tables.prose import is_prose
from rrpolicy.tables.source import ReadOptions, byte_blocks, first_letters, text_encoding
from rrpolicy.tables.totals import note_subtotals, without_sums

BLOCK_BYTES = 4 * 2**20
# Each column of a block has a fixed cost, so a wide table is taken in larger blocks.
_COLUMNS_PER_BLOCK = 2048
# In order of preference, where two fit equally well.
_DELIMITERS = ("\t", ";", "|", ",", " ")
_LONGEST_RECORD = 16 * 2**20
_PADDING = re.compile(r'("[^"]*")|^ +| +(?=\r?$)|(?<= ) +', re.MULTILINE)

_HEAD_ROWS = 100
_FOOT_ROWS = 50
_MOST_PADDED_CELLS = 20_000_000


@dataclass(frozen=True)
class Separator:
    delimiter: str
    padded: bool = False  # Spaces after a separator are not part of the next cell.

    @property
    def aligned(self) -> bool:
        """Whether columns are lined up with spaces."""
        return self.padded and self.delimiter == " "

    def squeeze(self, text: str) -> str:
        """Text whose columns are lined up with spaces, with single spaces instead."""
        return _PADDING.sub(r"\1", text) if self.aligned else text

    def rows(self, lines: IO[str]) -> Iterator[Row]:
        skip = self.padded and self.delimiter != " "
        try:
            yield from csv.reader(lines, delimiter=self.delimiter, skipinitialspace=skip)
        except csv.Error:
            raise InputError(Note("read.long_cell")) from None


class DelimitedFile:
    """A text table whose encoding, separator and header have been worked out."""

    def __init__(self, stream: IO[bytes], options: ReadOptions, log: Log) -> None:
        self.stream = stream
        self.encoding = text_encoding(first_letters(stream), options.encoding, log)
        start, _ = next(_text_blocks(stream, self.encoding))
        if options.delimiter is None and is_prose(start):
            raise InputError(Note("read.prose"))
        self.separator = _detect_separator(start, options.delimiter)
        start, _ = next(_record_blocks(stream, self.encoding, self.separator))
        head: list[Row] = []
        wanted = _HEAD_ROWS + min(options.header_row or 0, len(start))
        for row in islice(self.separator.rows(_lines_of(start)), wanted):
            check_size(0, len(row))
            head.append([] if not head and "".join(row).strip() == "sep=" else row)
        header, labels, self.skip = find_layout(head, options.header_row, log)
        if self._has_row_names(len(header), head[self.skip :], start):
            header, labels = ["", *header], ["", *labels]
        self.names = column_names(header, log)
        self.unnamed = [n for n, cell in zip(self.names, header, strict=True) if not cell.strip()]
        self.labels = {
            name: label.strip().lstrip(STORED)
            for name, label in zip(self.names, labels, strict=False)
            if label.strip()
        }
        for name in self.names:
            note_lost_in_labels(log, name, [self.labels.get(name, "")])

    @property
    def usual_mark(self) -> str | None:
        """The decimal mark that goes with the separator. Tabs go with either."""
        return {";": ",", "\t": None}.get(self.separator.delimiter, ".")

    def _has_row_names(self, width: int, rows: list[Row], text: str) -> bool:
        """R's write.table starts each row with a name, and gives that column no heading."""
        rows = [row for row in rows if row]
        return (
            (self.separator.delimiter in " \t" or text.count('\n"') >= len(rows))
            and all(len(row) == width + 1 for row in rows)
            and any(row[-1] for row in rows)
            and len({row[0] for row in rows}) == len(rows)
        )

    def batches(self, log: Log) -> Iterator[pa.RecordBatch]:
        """The data rows, all as text and exactly as written. Logs once the last is taken."""
        tally: Counter[str] = Counter()
        rows_before, taken = self.skip, 0
        blocks = _record_blocks(self.stream, self.encoding, self.separator, len(self.names))
        for number, (text, last) in enumerate(blocks):
            if number == 0:
                lines = _lines_of(text)
                list(islice(self.separator.rows(lines), self.skip))  # Passes over the header.
                text = lines.read()
            batch = self._parse(text, rows_before, tally)
            if '"' in text:
                self._refuse_swallowed_rows(batch)
            rows_before += len(batch)
            batch = _without_blank_rows(batch, tally)
            if last:
                batch = _without_footer(batch, tally, log)
            if LOST in text:
                for name in self.names:
                    note_lost_letters(log, name, batch[name], taken)
            taken += len(batch)
            if len(batch):
                yield batch
        if blank := tally["blank"]:
            log.add("blank_rows", rows=blank)
        if (short := tally["short"]) > 0:
            # Some programs leave off the empty cells at the end, but then they do so in every row.
            trimmed = short >= max(2, FEW * taken) and not tally["blank ends"]
            log.warn("short_rows", rows=short, first=tally["first short"], grave=not trimmed)

    def _refuse_swallowed_rows(self, batch: pa.RecordBatch) -> None:
        """Between two stray quotation marks, whole rows pass for one cell of many lines."""
        mark, gaps = self.separator.delimiter, max(len(self.names) - 1, 1)
        for name, cells in zip(self.names, batch.columns, strict=True):
            if not re.search(rb"[\r\n]", cells.buffers()[2] or b""):
                continue
            for cell in cells.filter(pc.match_substring(cells, mark)).to_pylist():
                lines = [line.split(mark) for line in cell.lstrip(" ").splitlines()]
                # A note of a few lines may have as many commas, but not as many numbers too.
                numbers = sum(looks_numeric(piece) for line in lines for piece in line)
                lost = len(lines) - 1
                if 0 < lost <= 1.1 * cell.count(mark) / gaps and (numbers >= lost or lost > 4):
                    about = {"column": name, "start": lines[0][0], "rows": len(lines)}
                    raise InputError(Note("read.swallowed_rows", **about))

    def _parse(self, text: str, rows_before: int, tally: Counter[str]) -> pa.RecordBatch:
        tally["short at end"] = 0
        # Arrow would widen every blank line into a full row of cells.
        sparse = max(text.count("\n"), text.count("\r")) * len(self.names) > 4 * len(text)
        if text and not sparse and (self.separator.delimiter == " " or not self.separator.padded):
            data = text.encode(errors="replace")
            try:
                table = arrow_csv.read_csv(
                    pa.BufferReader(data),
                    arrow_csv.ReadOptions(
                        column_names=self.names, use_threads=False, block_size=len(data) + 1
                    ),
                    arrow_csv.ParseOptions(
                        delimiter=self.separator.delimiter,
                        newlines_in_values=True,
                        ignore_empty_lines=False,
                    ),
                    arrow_csv.ConvertOptions(column_types=dict.fromkeys(self.names, pa.string())),
                )
                return pa.record_batch([c.combine_chunks() for c in table.columns], self.names)
            except pa.ArrowInvalid:
                pass  # Rows of unequal length, which only the slower reader can tell apart.
        return self._parse_ragged(text, rows_before, tally)

    def _parse_ragged(self, text: str, rows_before: int, tally: Counter[str]) -> pa.RecordBatch:
        width = len(self.names)
        rows: list[Row] = []
        cells = self.separator.rows(_lines_of(text))
        for number, row in enumerate(cells, rows_before + 1):
            short = len(row) < width and any(map(str.strip, row))
            # With spaces between cells, there is no telling which of them is absent.
            if any(map(str.strip, row[width:])) or (short and self.separator.aligned):
                start = self.separator.delimiter.join(row[:8])
                note = Note("read.ragged", row=number, count=len(row), width=width, start=start)
                raise AmbiguousInputError(note, "delimiter", _DELIMITERS)
            if short:
                tally["short"] += 1
                tally["short at end"] += 1
                tally.setdefault("first short", number)
            elif row:
                tally["short at end"] = 0
            # Padding must not let a small file of short rows swell into a huge table.
            if len(rows) * width > _MOST_PADDED_CELLS:
                raise InputError(Note("read.mostly_short"))
            if any(row):
                tally["blank ends"] += not row[-1]
                rows.append(row[:width] + [""] * (width - len(row)))
            else:
                tally["blank"] += 1
        columns = zip(*rows, strict=True) if rows else [()] * width
        return pa.record_batch([pa.array(cells, pa.string()) for cells in columns], self.names)


def read_delimited(file: DelimitedFile, options: ReadOptions, log: Log) -> pd.DataFrame:
    """The whole table. Plain numbers are converted as they are read; the rest in a second pass."""
    lines = sum(block.count(b"\n") or block.count(b"\r") for block in byte_blocks(file.stream))
    check_size(lines - file.skip, len(file.names), "lines")

    plain: dict[str, list[PlainNumbers]] = {
        name: [] for name in file.names if name not in options.text_columns
    }
    rows = 0
    for batch in file.batches(log):
        rows += len(batch)
        check_size(rows, len(file.names))
        for name in list(plain):
            if piece := plain_numbers(batch[name]):
                plain[name].append(piece)
            else:
                del plain[name]
    if not rows:
        raise InputError(Note("read.no_rows"))

    numbers: dict[str, Column] = {}
    clues = DecimalClues(options.decimal, file.usual_mark)
    for name in list(plain):
        pieces = plain.pop(name)
        marks = {piece.mark for piece in pieces} - {""}
        if len(marks) < 2:
            numbers[name] = np.concatenate([piece.values for piece in pieces])
            clues.proved.update(marks)
            clues.firm.update(marks)
            if words := sum((Counter(piece.missing_words) for piece in pieces), Counter[str]()):
                log.add("missing_words", column=name, words=list(words), rows=words.total())
        del pieces
        pa.default_memory_pool().release_unused()

    texts: dict[str, list[pa.Array]] = {name: [] for name in file.names if name not in numbers}
    for batch in file.batches(Log()) if texts else ():
        for name, parts in texts.items():
            parts.append(batch[name])
    columns = {n: numbers[n] if n in numbers else pa.chunked_array(texts[n]) for n in file.names}
    frame = build_frame(columns, options, log, clues)
    frame = _without_blank_columns(frame, file.unnamed, log)
    frame = without_sums(frame, log)
    note_subtotals(frame, log)
    frame.attrs["labels"] = file.labels
    return frame


def _lines_of(text: str) -> IO[str]:
    return io.StringIO(text, newline="")


def _text_blocks(stream: IO[bytes], encoding: str, growth: int = 1) -> Iterator[tuple[str, bool]]:
    """Decoded pieces of the stream, each with whether it is the last, which is never a sliver."""
    size = stream.seek(0, io.SEEK_END)
    decoder = codecs.getincrementaldecoder(encoding)("replace")
    position, last, step = 0, False, growth * BLOCK_BYTES
    while not last:
        last = size - position < 1.25 * step
        stream.seek(position)
        text = decoder.decode(stream.read(size - position if last else step), last)
        if "\0" in text:
            raise InputError(Note("read.zero_bytes"), Note("read.formats"))
        text = text.lstrip("\ufeff") if position == 0 else text
        yield (text.removesuffix("\x1a") if last else text), last
        position += step


def _record_blocks(
    stream: IO[bytes], encoding: str, separator: Separator, columns: int = 1
) -> Iterator[tuple[str, bool]]:
    """Like `_text_blocks`, but cut between records, never inside a quoted cell."""
    edge = re.escape(separator.delimiter) + r"\r\n"
    # Matches up to the first quoted cell that is open, or spans lines and then closes mid-cell.
    # The groups are atomic because Python before 3.11.5, as on Debian 12, repeats others wrongly.
    closed = re.compile(
        rf'(?>[^"]++|(?<=[^{edge}])"|"(?>[^"\r\n]++|"")*+"|"(?>[^"]++|"")*+" *+(?![^{edge}]))*+'
    )
    pending, growth = "", 1 + columns // _COLUMNS_PER_BLOCK
    longest = growth * _LONGEST_RECORD
    for block, last in _text_blocks(stream, encoding, growth):
        pending += block
        # A final \r may be half of \r\n.
        cut = len(pending) if last else max(pending.rfind("\n"), pending.rfind("\r", 0, -1)) + 1
        match = closed.match(pending, 0, cut) if '"' in pending else None
        end = match.end() if match else cut
        if end < cut and (last or len(pending) > longest):
            start = pending[end : end + 40].splitlines()[0]
            raise InputError(Note("read.open_quote", start=start))
        if end == cut and (cut or last):
            yield separator.squeeze(pending[:cut]), last
            pending = pending[cut:]
        elif len(pending) > longest:
            raise InputError(Note("read.long_row"))


def _detect_separator(text: str, delimiter: str | None) -> Separator:
    """The separator under which the start of a file is most like a table."""
    text = "".join(islice(_lines_of(text[: 2**20]), 300))
    declared = re.match(r'"?sep=([\t;|,])"?\s', text)
    delimiter = delimiter or (declared[1] if declared else None)
    fits: dict[Separator, float] = {}
    for mark in [delimiter] if delimiter else _DELIMITERS:
        if mark == " ":
            candidates = [Separator(mark, padded=True), Separator(mark)]
        else:
            spaced_quote = rf'{re.escape(mark)} +"[^"\r\n{re.escape(mark)}]'
            candidates = [Separator(mark, padded=bool(re.search(spaced_quote, text)))]
        fits |= {separator: _fit(text, separator) for separator in candidates}
    best = max(fits, key=lambda separator: fits[separator])
    if delimiter or fits[best] > 0:
        return best
    return Separator(next((mark for mark in _DELIMITERS[:3] if mark not in text), ","))


def _fit(text: str, separator: Separator) -> float:
    """The share of rows that have the usual width, plus one if a header has it too."""
    if separator.delimiter not in text:
        return 0
    try:
        rows = [row for row in separator.rows(_lines_of(separator.squeeze(text))) if row]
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
    return (share + headed) * (0.75 if separator.delimiter == " " else 1)


def _without_blank_rows(batch: pa.RecordBatch, tally: Counter[str]) -> pa.RecordBatch:
    blank = np.ones(len(batch), dtype=bool)
    for column in batch.columns:
        blank &= flags(pc.equal(pc.utf8_trim_whitespace(column), ""))
        if not blank.any():
            return batch
    tally["blank"] += int(blank.sum())
    return batch.filter(~blank)


def _without_footer(batch: pa.RecordBatch, tally: Counter[str], log: Log) -> pa.RecordBatch:
    tail = [column[-_FOOT_ROWS:].to_pylist() for column in batch.columns]
    rows = [list(row) for row in zip(*tail, strict=True)]
    footer = numbered = 0
    while rows and is_footer(rows[-1], rows[:-1]):
        cells = [cell for cell in rows.pop() if cell.strip()]
        log.add("footer", start=cells[0], rows=1)
        footer, numbered = footer + 1, numbered + any(map(looks_numeric, cells))
    if footer > MANY_ROWS:
        log.warn("long_footer", rows=footer, grave=numbered > MANY_ROWS)
    tally["short"] -= min(footer, tally["short at end"])
    return batch.slice(0, len(batch) - footer)


def _without_blank_columns(frame: pd.DataFrame, unnamed: list[str], log: Log) -> pd.DataFrame:
    if blank := [name for name in unnamed if frame[name].isna().all()]:
        log.add("blank_columns", count=len(blank))
    for name in unnamed:
        if name not in blank:
            log.add("unnamed_column", column=name)
    return frame.drop(columns=blank) if blank else frame
