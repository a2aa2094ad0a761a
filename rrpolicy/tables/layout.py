"""Find the table among the titles, question wording, units, totals and notes around it."""

import re
from collections.abc import Sequence
from itertools import zip_longest

from rrpolicy.errors import InputError
from rrpolicy.notes import Note
from rrpolicy.tables.log import AmbiguousInputError, Log
from rrpolicy.tables.numerals import MISSING_AMONG_NUMBERS, STORED, looks_numeric
from rrpolicy.tables.words import means_no_answer

Row = list[str]

MANY_ROWS = 5
"""More rows than this, left out above or below a table, may have been data."""

_COLUMNS_EXAMINED = 2000
_TOTAL = re.compile(
    r"((grand|overall|column) )?(totals?|totale|totaux|totales|sum|summe|suma|gesamt|mean|average"
    r"|somme|soma|moyenne|promedio|m[eé]dia)"
    r"( g[eé]n[eé]ral| geral| \(.*\))? ?:?",
    re.I,
)
_NOTE = re.compile(r"(sources?|notes?|fuente|fonte|nb) ?:|[#*] |(exported|generated) \w+", re.I)
_RULE = re.compile(r"[-=`][-=`+: ]+|\(\d+ rows?\)")


def find_layout(rows: list[Row], header_row: int | None, log: Log) -> tuple[Row, Row, int]:
    """From a table's first rows: its header, its labels, and how many rows precede the data."""
    filled = [index for index, row in enumerate(rows) if _filled(row)]
    if not filled:
        raise InputError(Note("read.no_data"))
    if header_row == 0:
        return [""] * max(map(len, rows)), [], 0
    if header_row is None:
        at = filled[_header_position([rows[index] for index in filled])]
        _check_is_header(rows[at], rows[at + 1 :], at)
    elif header_row - 1 in filled:
        at = header_row - 1
    else:
        raise AmbiguousInputError(
            Note("read.empty_header", row=header_row),
            "header_row",
            [index + 1 for index in filled[:20]],
        )
    if at:
        many = header_row is None and filled.index(at) > MANY_ROWS
        log.add("header_lower", "warning" if many else "info", row=at + 1, rows=at)

    header, below = rows[at], rows[at + 1 :]
    import_ids = [any(cell.startswith('{"ImportId"') for cell in row) for row in below[:2]]
    extra = import_ids.index(True) + 1 if any(import_ids) else 0
    labels = below[0] if extra == 2 else []
    if not extra and _describes(below) and not _are_units(below[0]):
        extra, labels = 1, below[0]
    if labels:
        log.add("question_row", row=at + 2, start=[c for c in labels if c.strip()][:2], rows=1)
    if any(import_ids):
        log.add("import_id_row", row=at + 1 + extra, rows=1)
    elif _describes(below[extra:]) and _are_units(units := below[extra]):
        extra += 1
        log.add("units_row", row=at + 1 + extra, start=[c for c in units if c.strip()][:2], rows=1)
        labels = [
            f"{label or name} ({unit.strip(' ()[]')})" if _is_word(unit) else label
            for name, label, unit in zip_longest(header, labels, units, fillvalue="")
        ]
    if len(below) > extra + 1 and _RULE.fullmatch("".join(below[extra]).strip()):
        extra += 1
        log.add("dashes_row", row=at + 1 + extra, rows=1)
    return header, labels, at + 1 + extra


def column_names(header: Sequence[str], log: Log) -> list[str]:
    """Distinct names. A name that the file gives only once is never changed."""
    given = [cell.replace(STORED, "").strip() for cell in header]
    taken, copies, names = set(given), dict[str, int](), []
    for position, name in enumerate(given, 1):
        base = new = name or f"column_{position}"
        copies[base] = copies.get(base, 0) + 1
        if not name or copies[base] > 1:
            number = max(copies[base], 2)
            while new in taken:
                new, number = f"{base}_{number}", number + 1
            taken.add(new)
            if name:
                log.warn("repeated_name", name=name, column=new)
                if copies[name] == 2:
                    log.warn("first_of_name", column=name, second=new)
        names.append(new)
    return names


def is_footer(row: Row, above: list[Row]) -> bool:
    """Whether a table's last row is a total or a note, given the rows just above it."""
    cells = _filled(row)
    if not cells or not above:
        return False
    first = min(cells)
    text = row[first].strip()
    column = [other[first].strip() for other in above if other[first].strip()]
    if text in column or looks_numeric(text):
        return False
    if _TOTAL.fullmatch(text):
        # A household can live in Sum, or rate something as average; totals leave words blank.
        worded = [index for index in cells - {first} if _is_word(row[index])]
        plainly = text.lower().startswith(("total", "grand"))
        among_numbers = all(map(looks_numeric, column[: len(column) // 2 + 1]))
        return among_numbers or (plainly and not worded)
    if _RULE.fullmatch("".join(row).strip()):
        return True
    if len(cells) > 1 and not _NOTE.match(text):
        return False
    sentence = " " in text and bool(column) and looks_numeric(column[0])
    return len(cells) < len(row) and (bool(_NOTE.match(text)) or (sentence and len(row) > 2))


def _filled(row: Row) -> set[int]:
    return {index for index, cell in enumerate(row) if cell.strip()}


def _is_word(cell: str) -> bool:
    return cell.strip().lower() not in MISSING_AMONG_NUMBERS and not looks_numeric(cell)


def _numeric_columns(rows: list[Row]) -> list[int]:
    """Positions at which the first rows hold mostly numbers."""
    balance: dict[int, int] = {}
    for row in rows[:20]:
        for index, cell in enumerate(row[:_COLUMNS_EXAMINED]):
            balance[index] = balance.get(index, 0) + looks_numeric(cell) - _is_word(cell)
    return [index for index, surplus in balance.items() if surplus > 0]


def _header_position(rows: list[Row]) -> int:
    widths = [len(_filled(row)) for row in rows]
    usual = sorted(widths)[len(widths) * 3 // 4]
    at = next(index for index, width in enumerate(widths) if width > usual / 2)
    # A title with commas in it, or merged group headings, can be nearly as wide as the header.
    numeric = _numeric_columns(rows[at + 1 :])
    for later in range(at + 1, min(at + 10, len(rows) - 1)):
        if widths[later] >= usual and any(map(looks_numeric, rows[later])):
            break
        words = {index for index, cell in enumerate(rows[later]) if _is_word(cell)}
        if numeric and len(words) > widths[at] and words.issuperset(numeric[1:] or numeric):
            at = later
    return at


def _check_is_header(row: Row, below: list[Row], at: int) -> None:
    numeric = [row[index].strip() for index in _numeric_columns(below) if index < len(row)]
    numbers = [cell for cell in numeric if looks_numeric(cell)]
    years = all(re.fullmatch(r"(19|20)\d\d", cell) for cell in numbers)
    counting = len(numbers) > 2 and numbers == [str(n) for n in range(len(numbers))]
    if not (years or counting or any(map(_is_word, numeric))):
        raise AmbiguousInputError(
            Note("read.no_header", row=at + 1, cells=[cell.lstrip(STORED) for cell in numbers]),
            "header_row",
            range(min(at + 1 + len(below), 20) + 1),
        )


def _describes(rows: list[Row]) -> bool:
    """Whether the first of these rows has its own words, or nothing, where others have numbers."""
    if len(rows) < 2 or any(map(looks_numeric, rows[0])):
        return False
    first, numeric = rows[0], _numeric_columns(rows[1:])
    said = [first[i] for i in numeric if i < len(first) and _is_word(first[i])]
    said = [
        word for word in said if re.search(r"[^\W\d]|[%$€£]", word) and not means_no_answer(word)
    ]
    if not said or any(
        a == b and _is_word(a) for r in rows[1:] for a, b in zip(first, r, strict=False)
    ):
        return False
    # A row of data would start with its id, and seldom has more than one word among its numbers.
    wordy = len(said) > 1 or all(" " in cell.strip() or "?" in cell for cell in first)
    no_id = not _is_word(first[0]) or (0 in numeric and len(numeric) > 2)
    return no_id or (wordy and len(said) > len(numeric) / 2)


def _are_units(row: Row) -> bool:
    """Question wording is longer, and is given for every column."""
    return not all(map(_is_word, row)) and all(len(cell) <= 20 and "?" not in cell for cell in row)
