"""Changes to a workbook's bytes, where the library cannot read the original well."""

import html
import io
import re
import zipfile
from bisect import bisect_right
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import reduce
from itertools import pairwise

WIDEST_GAP = 100

_XLSX_SHEET = re.compile(r"xl[/\\]worksheets[/\\][^/\\]+\.xml")
_XLSX_CELL = re.compile(rb'(<(?:\w+:)?c\s(?:[^>]*?\s)?r=")([A-Z]+)(\d+)(?="[^>/]*>)')
_ODS_SHEET = re.compile(rb"<table:table\s.*?</table:table>", re.S)
_ODS_TAG = re.compile(rb"<table:(table-row|(?:covered-)?table-cell)\b[^>]*>")
_ODS_REPEATS = re.compile(rb'(?<=-repeated=")\d+')
_XLS_STYLES = re.compile(rb"(?:\xe0\x00\x14\x00.{20}){16,}", re.S)


@dataclass
class EmptyRuns:
    """Long runs of empty rows, or of empty columns, each cut down to `WIDEST_GAP`."""

    starts: list[int] = field(default_factory=list)
    ends: list[int] = field(default_factory=list)

    @classmethod
    def between(cls, filled: Iterable[tuple[int, int]]) -> "EmptyRuns":
        """Of the runs (first, after the last) that hold something."""
        gaps, reached = cls(), 0
        for (_, end), (start, _) in pairwise(sorted(filled)):
            reached = max(reached, end)
            if start - reached > WIDEST_GAP:
                gaps.starts.append(reached + WIDEST_GAP)
                gaps.ends.append(start)
        return gaps

    def closed(self, position: int) -> int:
        passed = range(bisect_right(self.starts, position))
        return position - sum(min(self.ends[i], position) - self.starts[i] for i in passed)

    def original(self, position: int) -> int:
        for start, end in zip(self.starts, self.ends, strict=True):
            position += end - start if position >= start else 0
        return position


SheetGaps = tuple[EmptyRuns, EmptyRuns]


def column_letters(column: int) -> str:
    before, last = divmod(column, 26)
    return (column_letters(before - 1) if before else "") + chr(ord("A") + last)


def without_gaps(data: bytes) -> tuple[bytes, dict[str, SheetGaps]]:
    """The workbook with far cells brought near, and each changed sheet's gaps by its name.

    The library holds every cell up to the farthest, so one in the last row fills the memory.
    """
    if not data.startswith(b"PK"):
        return data, {}
    changed, gaps = {}, {}
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if "content.xml" in archive.namelist():

            def close(sheet: re.Match[bytes]) -> bytes:
                name = _attributes(sheet[0][: sheet[0].index(b">")]).get("name", "")
                xml, gaps[name] = _ods_closed(sheet[0])
                return xml

            changed["content.xml"] = _ODS_SHEET.sub(close, archive.read("content.xml"))
        for member in filter(_XLSX_SHEET.fullmatch, archive.namelist()):
            if _may_be_sparse(xml := archive.read(member)):
                changed[member], gaps[_xlsx_sheet_name(archive, member)] = _xlsx_closed(xml)
    return _rezipped(data, changed) if changed else data, gaps


def without_formats(data: bytes) -> bytes:
    """The workbook with no number formats, so that its dates are read as the numbers stored."""
    if data.startswith(b"PK"):
        return _rezipped(data, {"xl/styles.xml": b"<styleSheet></styleSheet>"})
    plain = bytearray(data)
    for styles in _XLS_STYLES.finditer(data):
        for at in range(styles.start(), styles.end(), 24):
            plain[at + 6 : at + 8] = b"\0\0"
    return bytes(plain)


def _rezipped(data: bytes, changed: dict[str, bytes]) -> bytes:
    result = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(result, "w") as new:
        for member in old.namelist():
            new.writestr(member, changed.get(member) or old.read(member))
    return result.getvalue()


def _attributes(tag: bytes) -> dict[str, str]:
    found = re.findall(r'(\w+)="([^"]*)"', tag.decode(errors="replace"))
    return {name: html.unescape(value) for name, value in found}


def _xlsx_sheet_name(archive: zipfile.ZipFile, member: str) -> str:
    def tags(part: str) -> list[dict[str, str]]:
        xml = archive.read(part) if part in archive.namelist() else b""
        return [*map(_attributes, re.findall(rb"<[^>]*>", xml))]

    file = member.rpartition("/")[2]
    links = tags("xl/_rels/workbook.xml.rels")
    ids = [link.get("Id") for link in links if link.get("Target", "").endswith(f"/{file}")]
    names = (tag.get("name", "") for tag in tags("xl/workbook.xml") if tag.get("id") in ids)
    return next(names, "")


def _may_be_sparse(xml: bytes) -> bool:
    last = re.search(rb'\sr="(\d+)"', xml[max(xml.rfind(b"<row "), xml.rfind(b":row ")) :][:500])
    letters = next((n for n in (3, 2) if re.search(rb'r="[A-Z]{%d}' % n, xml)), 1)
    return last is not None and int(last[1]) * 26**letters > len(xml) + 1_000_000


def _xlsx_closed(xml: bytes) -> tuple[bytes, SheetGaps]:
    letters, numbers = set(), set()
    for cell in _XLSX_CELL.finditer(xml):
        letters.add(cell[2])
        numbers.add(cell[3])
    columns = {
        text: reduce(lambda n, letter: 26 * n + letter - 64, text, 0) - 1 for text in letters
    }
    rows = {text: int(text) - 1 for text in numbers}
    down, across = (
        EmptyRuns.between((n, n + 1) for n in lines.values()) for lines in (rows, columns)
    )
    if down.starts or across.starts:
        row = {text: b"%d" % (down.closed(n) + 1) for text, n in rows.items()}
        column = {text: column_letters(across.closed(n)).encode() for text, n in columns.items()}
        xml = _XLSX_CELL.sub(lambda cell: cell[1] + column[cell[2]] + row[cell[3]], xml)
    return xml, (down, across)


def _ods_runs(xml: bytes) -> Iterator[tuple[re.Match[bytes], tuple[int, int]]]:
    """Each row's and cell's tag, with the rows or the columns that it stands for."""
    row = column = 0
    for tag in _ODS_TAG.finditer(xml):
        count = int(repeats[0]) if (repeats := _ODS_REPEATS.search(tag[0])) else 1
        if tag[1] == b"table-row":
            yield tag, (row, row + count)
            row, column = row + count, 0
        else:
            yield tag, (column, column + count)
            column += count


def _ods_closed(xml: bytes) -> tuple[bytes, SheetGaps]:
    rows, columns, row = set(), set(), (0, 1)
    for tag, run in _ods_runs(xml):
        if tag[1] == b"table-row":
            row = run
        elif b"value" in tag[0]:
            rows.add(row)
            columns.add(run)
    down, across = EmptyRuns.between(rows), EmptyRuns.between(columns)
    if not (down.starts or across.starts):
        return xml, (down, across)
    pieces, done = [], 0
    for tag, (start, end) in _ods_runs(xml):
        gaps = down if tag[1] == b"table-row" else across
        if (count := gaps.closed(end) - gaps.closed(start)) < end - start:
            what = b"rows" if gaps is down else b"columns"
            close = b"/>" if tag[0].endswith(b"/>") else b">"
            short = b'<table:%s table:number-%s-repeated="%d"%s' % (tag[1], what, count, close)
            pieces += [xml[done : tag.start()], short]
            done = tag.end()
    return b"".join([*pieces, xml[done:]]), (down, across)
