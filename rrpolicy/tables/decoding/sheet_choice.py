"""Which of a workbook's sheets holds the data, and which others might."""

import re
from dataclasses import dataclass
from itertools import islice

from rrpolicy.tables.decoding.sheet import Sheet

_CODEBOOK = re.compile(
    r"code ?book|dictionar|dictionnaire|diccionario|read ?me|notes|metadata|variables|labels|"
    r"legend|about|instructions|choices",
    re.I,
)
# How KoboToolbox, Ona, ODK, SurveyCTO and Survey123 tie a repeat group's rows to the main sheet.
_PARENT_KEY = re.compile(r"_?parent_?(index|table_name|key|globalid|rowid)|_submission__(uu)?id")
_ROSTER = re.compile(r"roster|repeat|member|membre|miembro|membro", re.I)


@dataclass(frozen=True)
class Glance:
    """What a sheet's name and first rows show."""

    name: str
    visible: bool
    rows: int
    width: int
    numbers: float
    """The share of its cells that are numbers."""
    headings: frozenset[str]

    @classmethod
    def at(cls, sheet: Sheet, visible: bool) -> "Glance":
        head = list(islice(sheet.rows.values(), 200))
        cells = [str(cell) for row in head for cell in row]
        numbers = sum(cell.lstrip("-$€£ ")[:1].isdigit() for cell in cells) / max(len(cells), 1)
        header = min(head[:5], key=lambda row: row.count(""), default=[])
        headings = frozenset(str(cell).strip().lower() for cell in header) - {""}
        return cls(sheet.name, visible, len(sheet.rows), sheet.width, numbers, headings)

    @property
    def standing(self) -> tuple[bool, ...]:
        has_parent = any(map(_PARENT_KEY.fullmatch, self.headings))
        return self.rows > 1, self.visible, not _CODEBOOK.search(self.name), not has_parent

    @property
    def bulk(self) -> float:
        return self.rows * self.width * (self.numbers + 0.05)


def choose_sheet(sheets: list[Glance]) -> tuple[str, list[str]]:
    """The likeliest sheet, and the others that could as well be the data."""
    top = max(sheet.standing for sheet in sheets)
    alike = [sheet for sheet in sheets if sheet.standing == top]

    def likeness(sheet: Glance) -> tuple[bool, float]:
        # A roster comes after the sheet whose rows it details, and shares an id with it.
        before = alike[: alike.index(sheet)]
        linked = any(other.headings & sheet.headings and other.rows > 10 for other in before)
        roster = linked and _ROSTER.search(sheet.name)
        return not roster, sheet.bulk

    best = max(alike, key=likeness)
    # A name such as "Data with labels" is not proof of a codebook.
    larger = [s for s in sheets if s.visible and _CODEBOOK.search(s.name) and s.bulk > best.bulk]
    return best.name, [
        sheet.name
        for sheet in sheets
        if sheet in (*alike, *larger)
        and sheet is not best
        and sheet.rows > min(10, best.rows / 2)
        and (sheet.numbers >= min(0.1, best.numbers) or sheet.headings & best.headings)
    ]
