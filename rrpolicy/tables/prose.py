"""Tell running text, such as a letter, from a table. In doubt, it is a table."""

import csv
import re
from collections import Counter

from rrpolicy.tables.numerals import looks_numeric

_LINES, _LETTERS = 200, 2000
_QUOTED_CELL = re.compile(r'(?<![^,;\t\n])"(?:[^"]|"")*+"(?![^,;\t\r\n])')
# A writer puts a space after a comma, but for one in a number.
_CELL_MARK = re.compile(r'\S *[\t|]|\S[,;](?!\s|$|["”’)]\s|\d+[ .])|^"[^"]*"([,; ]+"|$)')
# Four words, or as much in a script that is written without spaces.
_PHRASE = re.compile(r"([^\s\d]{1,40} ){3}[^\W\d]|[\u0e00-\u9fff]{12}")
_NAME = re.compile(r"\w[^.:!?：，،]*(\.\w+)*")


def is_prose(text: str) -> bool:
    """Whether a file's start is rich in phrases, with few lines of cells and no header over all."""
    start = _QUOTED_CELL.sub('""', text[: 2**20]).strip().splitlines()[:_LINES]
    lines = [line[:_LETTERS].strip() for line in start if line.strip()]
    others = [line for line in lines if not _has_cells(line)]
    # A few rows may stand under a long title.
    if len(lines) - len(others) >= min(0.3 * len(lines), 20) or all(map(_has_cells, lines[-3:])):
        return False
    if 2 * len({*lines}) < len(lines):
        return False  # Answers repeat, and sentences do not.
    # Words that are cells, with spaces between, are equally many in each line.
    widths = Counter(len(_cells(line, " ")) for line in lines)
    if max(widths.values()) >= max(5, 0.7 * len(lines)):
        return False
    phrases = sum(len(line) for line in others if _PHRASE.search(line))
    return 3 * phrases > sum(map(len, others)) and not (len(lines) == len(start) and _headed(lines))


def _cells(line: str, mark: str) -> list[str]:
    return next(csv.reader([line], delimiter=mark, skipinitialspace=True))


def _has_cells(line: str) -> bool:
    words, cells = line.split(), re.split("[,;]", line)
    numbers = sum(map(looks_numeric, words)) > len(words) / 4 and not _PHRASE.search(line)
    return bool(_CELL_MARK.search(line)) or numbers or any(map(looks_numeric, cells))


def _headed(lines: list[str]) -> bool:
    """Whether the first line has names, and each other a cell for every name, some always short."""
    for mark in (";" if ";" in lines[0] else ",", " "):
        names, *rows = (_cells(line, mark) for line in lines)
        named = all(_NAME.fullmatch(name) and not _PHRASE.search(name) for name in names)
        if named and {*map(len, rows)} == {len(names)}:
            short = (not any(map(_PHRASE.search, cells)) for cells in zip(*rows, strict=True))
            if len(names) == 1 or mark == " " or any(short):
                return True
    return False
