"""Text that looks like a number and is not, and a dash that is one. Cells here are distinct."""

import re
from collections import Counter
from collections.abc import Mapping

_LIST = re.compile(r"[0-9]+(( +[0-9]+)+|(, ?[0-9]+)+)")
_WHOLE = re.compile(r"-?[0-9]+")
_PHONE = re.compile(r"\+[0-9][0-9 ]{8,}|[0-9]{1,3}( [0-9]{3}){5,}")
# A program writes 1e+05 or 1.5E5, and a person 1e5.
_LETTERED = re.compile(r"[0-9]+E[0-9]+|[0-9]{2,}e[0-9]+")
_DOTTED = re.compile(r"[0-9]+(\.[0-9]+)+")
_CODE_NAME = re.compile(
    r"c[oó]d(e|igo)|(?<![a-z])(icd|isic|isco|version|section|item)[\d_]*$", re.I
)
_QUARTERS = {"5", "25", "75"}
_ZERO_DASH = re.compile(r"\s+[-–]\s{2,}")


def ticked_lists(cells: Mapping[str, bool]) -> list[str]:
    """The cells such as 1,3 or 101 102, if they are answers to "tick all that apply".

    `cells` says of each whether it can be read as a number.
    """
    lists = {cell: re.findall("[0-9]+", cell) for cell in cells if _LIST.fullmatch(cell)}
    others = [cell for cell, number in cells.items() if number and cell not in lists]
    if not lists or not all(map(_WHOLE.fullmatch, others)):
        return []
    unreadable = [cell for cell in lists if not cells[cell]]
    if len(unreadable) >= len(lists) / 10:
        return unreadable
    return list(lists) if _share_options(list(lists.values()), set(others)) else []


def _share_options(lists: list[list[str]], alone: set[str]) -> bool:
    """An option is ticked once in a cell, and turns up in other places too."""
    options = {option for ticked in lists for option in ticked}
    if any(o.startswith("0") for o in options) or any(len(set(t)) < len(t) for t in lists):
        return False
    first, later = {t[0] for t in lists}, {option for t in lists for option in t[1:]}
    if later <= _QUARTERS:
        return False
    if options <= alone:
        return True
    first_recur = len(first & (alone | later)) >= len(first) / 2
    if all(len(option) == 3 for option in later):
        close = len(options | alone) > 2 and int(max(options)) - int(min(options)) < 100
        return all(len(option) == 3 for option in first) and (first_recur or close)
    in_order = all(ticked == sorted(ticked, key=int) for ticked in lists)
    return in_order and first_recur and len(later & (alone | first)) >= len(later) / 2


def written_codes(name: str, cells: Mapping[str, bool]) -> list[str]:
    """The cells that show a column to hold codes: +254712345678, 12E3, 1.2.3, or 1.1 and 1.10."""
    numbers = [cell for cell, number in cells.items() if number]
    for pattern in (_PHONE, _LETTERED):
        found = list(filter(pattern.fullmatch, numbers))
        if found and all(pattern.fullmatch(c) or _WHOLE.fullmatch(c) for c in numbers):
            return found
    dotted = list(filter(_DOTTED.fullmatch, cells))
    if not all(_DOTTED.fullmatch(c) or _WHOLE.fullmatch(c) for c in numbers):
        return []
    unreadable = [cell for cell in dotted if not cells[cell]]
    if len(unreadable) > len(dotted) / 10:
        return unreadable
    pairs = [cell.split(".") for cell in dotted if cell.count(".") == 1]
    spellings = Counter((whole, part.rstrip("0")) for whole, part in pairs)
    alike = [f"{whole}.{part}" for whole, part in pairs if spellings[whole, part.rstrip("0")] > 1]
    # Amounts typed by hand are spelt two ways too, but have 0.5 or 2.05 among them, or a 2.25
    # without the run from 1 to 24 that would lead up to such a code.
    last = max(19, 2 * len({part for _, part in pairs}))
    amounts = any("0" in (whole, part[0]) or float(part) > last for whole, part in pairs)
    return sorted(alike) if _CODE_NAME.search(name) or not amounts else []


def dashes_are_zero(dashes: list[str], numbers: list[str], has_zero: bool) -> bool:
    """Whether dashes are padded as an accounting format pads zero. Cells are as written."""
    if any(number.endswith("  ") for number in numbers):  # Columns lined up with spaces.
        return False
    if all(map(_ZERO_DASH.fullmatch, dashes)):
        return True
    padded = all(re.fullmatch(r"\s\S.*(?<=\S)\s|.*\)\s?|\s?-.*", cell) for cell in numbers)
    return padded and not has_zero and all(re.fullmatch(r"\s+[-–]\s+", dash) for dash in dashes)
