"""Numbers as people and spreadsheets write them, and text that only looks like one.

All of it works on whole Arrow arrays.
"""

import re
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from importlib.resources import files

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from rrpolicy.arrays import Bools, Floats, Ints
from rrpolicy.errors import InputError
from rrpolicy.notes import Note
from rrpolicy.text.numbers import as_text, separators

STORED = "\ue000"
"""Put before a number that a workbook stores as a number, whose point is never in doubt."""

_WORDS = tomllib.loads((files(__package__) / "numerals.toml").read_text("utf-8"))
MISSING_WORDS = tuple(_WORDS["missing"])
MISSING_AMONG_NUMBERS = (*MISSING_WORDS, *_WORDS["missing_among_numbers"])
_COMMON_MISSING = pa.array(["", ".", "NA", "N/A", "n/a", "#N/A", "NaN", "nan", "NULL"])

_SIGNS = {"[−–－]": "-", r"\p{Zs}": " ", "’": "'", "[．٫]": ".", "[，٬]": ","}
_UNIT, _CURRENCY = _WORDS["signs"], _WORDS["currencies"].replace("\n", "")
_DRESSED = (
    rf"^(?P<sign>[-+(]?) ?(?P<before>{_UNIT}|(?:{_CURRENCY}) |) ?(?P<inner>[-(]?)"
    rf"(?P<digits>[0-9.,](?:[0-9., ']*[0-9.,])?(?:[eE][-+]?[0-9]+)?)"
    rf"(?P<close>\)?) ?(?P<after>{_UNIT}| (?:{_CURRENCY})|)(?P<last>\)?)$"
)
MONEY_DASH = rf"^(({_UNIT})[\s\pZ]*[-–]+|[-–]+[\s\pZ]*({_UNIT}))$".replace("%", "")
"""Zero, as a spreadsheet's accounting format writes it."""
# These prove little of a file's decimal mark: they could be section numbers, lists or ids.
_CODE_LIKE = (
    r"^([1-9][0-9]{0,2}\.[1-9][0-9]?|[1-9][0-9]{0,3},[1-9][0-9]{0,3}|[0-9]+(\.[0-9]{3}){2,})$"
)
_NO_LISTS = pa.array([f"{digit},{digit}" for digit in range(1, 10)])
FEW = 0.05
"""A smaller share of a column's cells may be slips of the hand."""
_LOOKS_NUMERIC = re.compile(
    rf"[-−+(]?\s?(?:{_UNIT}|(?:{_CURRENCY})\s)?[-\s]?[.,]?\d[\d.,\s']*(?:[eE][-+]?\d+)?"
    rf"\)?\s?(?:{_UNIT}|(?<=\s)(?:{_CURRENCY}))?"
)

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


@dataclass(frozen=True)
class PlainNumbers:
    """A piece of a column that needed no cleaning."""

    values: Floats
    mark: str  # The decimal mark that it proves, or "" for none.
    missing_words: dict[str, int]


@dataclass(frozen=True)
class Readings:
    """Each text read with a decimal point and with a decimal comma; NaN where it is no number."""

    point: Floats
    comma: Floats
    units: list[str]  # Currency and per cent signs seen.
    has_unit: Bools

    @property
    def valid(self) -> Bools:
        return ~(np.isnan(self.point) & np.isnan(self.comma))

    @property
    def ambiguous(self) -> Bools:
        return (self.point < self.comma) | (self.point > self.comma)

    @property
    def proving(self) -> Bools:
        return np.isnan(self.point) != np.isnan(self.comma)

    @property
    def marks(self) -> set[str]:
        """The decimal marks that some value proves."""
        point, comma = ~np.isnan(self.point), ~np.isnan(self.comma)
        return {m for m, only in ((".", point & ~comma), (",", comma & ~point)) if only.any()}

    def values(self, mark: str) -> Floats:
        first, second = (self.comma, self.point) if mark == "," else (self.point, self.comma)
        return np.where(np.isnan(first), second, first)


def looks_numeric(cell: str) -> bool:
    """A rough test of one cell, for telling headers from data."""
    cell = cell.strip().removeprefix(STORED).rstrip(")")
    return len(cell) < 100 and _LOOKS_NUMERIC.fullmatch(cell) is not None


def flags(array: pa.Array) -> Bools:
    filled = pc.fill_null(array, False) if array.null_count else array
    return np.asarray(filled.to_numpy(zero_copy_only=False))


def code_like(text: pa.Array) -> Bools:
    return flags(pc.match_substring_regex(text, _CODE_LIKE)) & ~flags(pc.is_in(text, _NO_LISTS))


def like_ids(text: pa.Array) -> bool:
    """Whether whole numbers would lose a leading zero or a last digit by being stored as such."""
    longest = pc.max(pc.binary_length(text)).as_py() or 0
    pattern = r"^(0[0-9]+|-?[0-9]{16,})$"
    return longest > 1 and bool(pc.any(pc.match_substring_regex(text, pattern)).as_py())


def plain_numbers(text: pa.Array) -> PlainNumbers | None:
    """The fast path: bare numbers that leave no doubt of their mark. None for anything else."""
    words = {}
    missing = pc.is_in(text, _COMMON_MISSING)
    if missing.true_count:
        counts = pc.value_counts(text.filter(missing)).to_pylist()
        words = {item["values"]: item["counts"] for item in counts if item["values"]}
        text = pc.if_else(missing, None, text)
    raw = bytes(text.buffers()[2] or b"")  # Searching all the cells at once is far quicker.
    marks = [mark for mark in ".," if mark.encode() in raw]
    if STORED.encode() in raw:
        typed = text.filter(pc.invert(pc.starts_with(text, STORED)))
        if pc.any(pc.match_substring_regex(typed, "[.,]")).as_py():
            return None
        text, marks = pc.utf8_ltrim(text, STORED), []
    if len(marks) > 1:
        return None
    mark = marks[0] if marks else ""
    signed = not mark and any(sign in raw for sign in (b"+", b"e", b"E"))
    if signed and pc.any(pc.match_substring_regex(text, r"^\+|^[0-9]+[eE][0-9]")).as_py():
        return None  # Phone numbers and codes such as 12E3 take a closer look.
    try:
        digits = pc.replace_substring(text, ",", ".") if mark == "," else text
        values = pc.cast(digits, pa.float64()).to_numpy(zero_copy_only=False)
    except pa.ArrowInvalid:
        return None
    if np.isnan(values).sum() > text.null_count:
        return None
    doubtful = _may_be_misread(text, mark) if mark else like_ids(text)
    return None if doubtful else PlainNumbers(values, mark, words)


def _places(marked: pa.Array, mark: str) -> Ints:
    return np.asarray(pc.subtract(pc.binary_length(marked), pc.find_substring(marked, mark))) - 1


def _may_be_misread(text: pa.Array, mark: str) -> bool:
    """Whether the mark could part thousands, the items of a list, or codes such as 1.10."""
    marked = text.filter(pc.match_substring(text, mark))
    # Few cells end in a zero, so the places of all are seldom counted.
    spare = _places(marked.filter(pc.ends_with(marked, "0")), mark)
    if ((spare > 1) & (spare < 5)).any() and np.ptp(_places(marked, mark)):
        return True
    grouped = rf"^[-+]?[1-9][0-9]{{0,2}}[{mark}][0-9]{{3}}$"
    for part in (marked[:64], marked):
        proving = ~flags(pc.match_substring_regex(part, grouped))
        if proving.sum() > FEW * len(part) and (proving & ~code_like(part)).any():
            return False
    return True


def read_numbers(text: pa.Array) -> Readings:
    """The slow path, for trimmed distinct values: signs, units and thousands separators."""
    stored = flags(pc.starts_with(text, STORED))
    text = pc.replace_substring_regex(_in_ascii(pc.utf8_ltrim(text, STORED)), "  +", " ")
    # Accounting systems put the minus last. "5-" is left, since it may mean five or fewer.
    text = pc.replace_substring_regex(text, r"^([0-9., ]*[.,][0-9]+)-$", r"-\1")
    parts = pc.extract_regex(text, _DRESSED)

    def joined(*names: str) -> pa.Array:
        return pc.binary_join_element_wise(*(pc.struct_field(parts, n) for n in names), "")

    signs, units = joined("sign", "inner", "close", "last"), joined("before", "after")
    sign = np.select(
        [flags(pc.is_in(signs, pa.array(forms))) for forms in (["", "+"], ["-", "()"])],
        [1.0, -1.0],
        np.nan,
    )
    digits = pc.struct_field(parts, "digits")
    point = sign * _with_mark(digits, ".", ",")
    comma = np.where(stored, point, sign * _with_mark(digits, ",", "."))
    for pattern, value in ((r"\+?", np.inf), ("-", -np.inf)):
        infinite = flags(pc.match_substring_regex(text, f"(?i)^{pattern}inf(inity)?$"))
        point[infinite] = comma[infinite] = value
    spelt = (re.sub("[. ]", "", u.upper()) for u in pc.unique(units).to_pylist() if u)
    seen = sorted({_WORDS["same"].get(unit, unit) for unit in spelt})
    return Readings(point, comma, seen, flags(pc.not_equal(units, "")))


def as_typed(number: float | None) -> str:
    """With the audience's decimal mark, and no mark between thousands."""
    return "" if number is None else as_text(float(f"{number:.12g}"))


def typed_number(text: str) -> float | None:
    """With either decimal mark, and None for a blank. 1.234 is taken only as `as_typed` gives it:
    where the decimal mark is a comma, it may well mean 1234."""
    if not (text := text.strip()):
        return None
    found = read_numbers(pa.array([text]))
    number = float(found.values(separators()[0])[0])
    if not np.isfinite(number) or "%" in found.units:
        raise InputError(Note("typed.no_number", text=text))
    if found.ambiguous[0] and text != as_typed(number):
        readings = sorted([found.point[0], found.comma[0]], key=abs)
        raise InputError(Note("typed.in_doubt", text=text, readings=[*map(as_typed, readings)]))
    return number


def _in_ascii(text: pa.Array) -> pa.Array:
    """Text with typographic signs, and the digits of other scripts, in their plain forms."""
    if pc.all(pc.string_is_ascii(text)).as_py():
        return text
    for pattern, plain in _SIGNS.items():
        text = pc.replace_substring_regex(text, pattern, plain)
    foreign = text.filter(pc.match_substring_regex(text, r"[^\P{Nd}0-9]"))
    for digit in set("".join(foreign.to_pylist())):
        if digit.isdecimal() and not digit.isascii():
            text = pc.replace_substring(text, digit, str(int(digit)))
    return text


def _with_mark(digits: pa.Array, mark: str, other: str) -> Floats:
    gap = f"[{other} ']"
    lakhs = r"|[1-9][0-9]?(,[0-9]{2})+,[0-9]{3}" if other == "," else ""
    whole = rf"([0-9]+|[1-9][0-9]{{0,2}}({gap}[0-9]{{3}})+{lakhs})"
    pattern = rf"^({whole}([{mark}][0-9]*)?|[{mark}][0-9]+)([eE][-+]?[0-9]+)?$"
    fitting = pc.if_else(pc.match_substring_regex(digits, pattern), digits, None)
    bare = pc.replace_substring(pc.replace_substring_regex(fitting, gap, ""), mark, ".")
    return np.asarray(pc.cast(bare, pa.float64()).to_numpy(zero_copy_only=False))


def ticked_lists(cells: Mapping[str, bool], even_halves: bool = False) -> list[str]:
    """The cells such as 1,3 or 101 102, if they are answers to "tick all that apply".

    `cells` says of each whether it can be read as a number. 1,5 is one and a half, unless
    `even_halves`.
    """
    lists = {cell: re.findall("[0-9]+", cell) for cell in cells if _LIST.fullmatch(cell)}
    others = [cell for cell, number in cells.items() if number and cell not in lists]
    if not lists or not all(map(_WHOLE.fullmatch, others)):
        return []
    unreadable = [cell for cell in lists if not cells[cell]]
    if len(unreadable) >= len(lists) / 10:
        return unreadable
    return list(lists) if _share_options(list(lists.values()), set(others), even_halves) else []


def _share_options(lists: list[list[str]], alone: set[str], even_halves: bool) -> bool:
    """An option is ticked once in a cell, and turns up in other places too."""
    options = {option for ticked in lists for option in ticked}
    if any(o.startswith("0") for o in options) or any(len(set(t)) < len(t) for t in lists):
        return False
    first, later = {t[0] for t in lists}, {option for t in lists for option in t[1:]}
    if later <= _QUARTERS:
        return even_halves and options <= alone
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
    # No number format writes 1.10 beside 1.2.
    spare = any(len(part) > 1 and part.endswith("0") for _, part in pairs)
    uneven = spare and len({len(part) for _, part in pairs}) > 1
    # Amounts typed by hand are as uneven, but have 0.5 or 2.05 among them, or a 2.25
    # without the run from 1 to 24 that would lead up to such a code.
    last = max(19, 2 * len({part for _, part in pairs}))
    amounts = any("0" in (whole, part[0]) or float(part) > last for whole, part in pairs)
    if not uneven or (amounts and not _CODE_NAME.search(name)):
        return []
    return sorted(dotted, key=lambda cell: not cell.endswith("0"))


def dashes_are_zero(dashes: list[str], numbers: list[str], has_zero: bool) -> bool:
    """Whether dashes are padded as an accounting format pads zero. Cells are as written."""
    if any(number.endswith("  ") for number in numbers):  # Columns lined up with spaces.
        return False
    if all(map(_ZERO_DASH.fullmatch, dashes)):
        return True
    padded = all(re.fullmatch(r"\s\S.*(?<=\S)\s|.*\)\s?|\s?-.*", cell) for cell in numbers)
    return padded and not has_zero and all(re.fullmatch(r"\s+[-–]\s+", dash) for dash in dashes)
