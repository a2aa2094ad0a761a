"""The brief as a Word document, with real headings, tables and pictures."""

import re
from dataclasses import replace
from datetime import UTC, datetime
from io import BytesIO
from itertools import zip_longest
from typing import Any

import docx
from docx.document import Document
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_TAB_ALIGNMENT
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.shared import Cm, Emu, Pt, RGBColor

from rrpolicy.report.blocks import Block, Bullets, RowChart, Table, Text, Tree
from rrpolicy.report.brief import Brief, outline
from rrpolicy.report.pictures import as_png
from rrpolicy.results.recommendation import Recommendation

_A4, _MARGIN = (Cm(21), Cm(29.7)), Cm(1.8)
_WIDTH = Emu(_A4[0] - 2 * _MARGIN)
_INK, _GREY = "1C2127", "505862"
# By name: the size, whether bold, the colour, and the points of space before and after.
_STYLES = {
    "Normal": (10, False, _INK, 0, 4),
    "Title": (19, True, _INK, 0, 3),
    "Heading 1": (14, True, _INK, 10, 4),
    "Heading 2": (12, True, _INK, 11, 3),
    "List Bullet": (10, False, _INK, 0, 2),
    "Footer": (8, False, _GREY, 0, 0),
    "Lead": (13, True, _INK, 2, 4),
    "Note": (8.5, False, _GREY, 3, 4),
    "Alert": (10, False, _INK, 2, 4),
    "Cell": (8.5, False, _INK, 1.5, 1.5),
}
_STYLE_OF_TEXT = {"plain": "Normal", "lead": "Lead", "note": "Note", "alert": "Alert"}
# A picture cannot run over the end of a page.
_ROWS_IN_A_PICTURE = 14
_ROWS_KEPT_TOGETHER, _MANY_COLUMNS = 12, 5
# In characters of a table.
_ACROSS, _PADDING, _LONGEST_WORD = 104, 3, 24
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def brief_docx(advice: Recommendation) -> bytes:
    brief = outline(advice)
    document = _blank(brief)
    document.add_paragraph(_clean(brief.title), "Title")
    _add(document, brief.about)
    _add_sections(document, brief.first_page)
    document.add_heading(brief.annex_title, 1).paragraph_format.page_break_before = True
    _add_sections(document, brief.annex)
    document.save(file := BytesIO())
    return file.getvalue()


def _clean(text: object) -> str:
    return _NOT_IN_XML.sub(" ", str(text))


def _element(parent: Any, tag: str, **attributes: object) -> Any:
    """For what Word has and python-docx has no name for."""
    parent.append(made := OxmlElement(tag, {qn(f"w:{k}"): str(v) for k, v in attributes.items()}))
    return made


def _blank(brief: Brief) -> Document:
    document = docx.Document()
    about, page = document.core_properties, document.sections[0]
    about.title, about.language = _clean(brief.title)[:255], brief.language
    about.author = about.comments = about.last_modified_by = ""
    about.created = about.modified = datetime.now(UTC)
    page.page_width, page.page_height = _A4
    page.left_margin = page.right_margin = page.top_margin = page.bottom_margin = _MARGIN
    page.footer_distance = Cm(0.9)
    styles = document.styles
    for language in styles.element.xpath("w:docDefaults//w:lang"):
        language.set(qn("w:val"), brief.language)
    for name, (size, bold, colour, before, after) in _STYLES.items():
        if name not in styles:
            styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH).base_style = styles["Normal"]
        font, spacing = styles[name].font, styles[name].paragraph_format
        # The template's headings name a theme's font, which would win over ours.
        for themed in styles[name].element.xpath(".//w:rFonts"):
            themed.attrib.clear()
        font.name, font.size, font.bold = "Arial", Pt(size), bold
        font.color.rgb = RGBColor.from_string(colour)
        spacing.space_before, spacing.space_after, spacing.line_spacing = Pt(before), Pt(after), 1
    styles["Alert"].font.color.rgb = RGBColor.from_string("A34600")
    stops = styles["Footer"].paragraph_format.tab_stops
    stops.clear_all()
    stops.add_tab_stop(_WIDTH, WD_TAB_ALIGNMENT.RIGHT)
    footer = page.footer.paragraphs[0]
    footer.text = f"{_clean(brief.title)}\t"
    _element(_element(footer._p, "w:fldSimple", instr="PAGE"), "w:r")
    return document


def _add_sections(document: Document, sections: dict[str, list[Block]]) -> None:
    for heading, blocks in sections.items():
        document.add_heading(heading, 2)
        _add(document, blocks)


def _add(document: Document, blocks: list[Block]) -> None:
    for block, following in zip_longest(blocks, blocks[1:]):
        if isinstance(block, Text):
            paragraph = document.add_paragraph(style=_STYLE_OF_TEXT[block.style])
            if block.style != "note" and isinstance(following, Table | Tree | RowChart):
                paragraph.paragraph_format.keep_with_next = True
            if block.heading:
                paragraph.add_run(f"{block.run_in} ").bold = True
            paragraph.add_run(_clean(block.text))
        elif isinstance(block, Bullets):
            for bullet in block.bullets:
                document.add_paragraph(_clean(bullet), "List Bullet")
        elif isinstance(block, Table):
            _add_table(document, block)
        elif isinstance(block, Tree):
            _add_tree(document, block)
        else:
            _add_chart(document, block)
            if isinstance(following, Text) and following.style == "note":
                document.paragraphs[-1].paragraph_format.keep_with_next = True


def _add_table(document: Document, block: Table) -> None:
    texts = [[*map(_clean, row)] for row in (block.header, *block.rows)]
    if len(block.header) >= _MANY_COLUMNS:
        # An interval goes under its estimate, and not half beside it.
        texts[1:] = [[name, *(c.replace(" (", "\n(") for c in cells)] for name, *cells in texts[1:]]
    table = document.add_table(len(texts), len(block.header))
    borders = OxmlElement("w:tblBorders")
    for side in ("top", "bottom", "insideH"):
        _element(borders, f"w:{side}", val="single", sz=4, color="C9CED6")
    table.autofit = False
    table._tbl.tblPr.find(qn("w:tblLayout")).addprevious(borders)
    widths = [*map(Emu, _column_widths(texts))]
    for column, width in zip(table.columns, widths, strict=True):
        column.width = width
    for i, (row, cells) in enumerate(zip(table.rows, texts, strict=True)):
        _element(row._tr.get_or_add_trPr(), "w:cantSplit")
        for cell, text, width in zip(row.cells, cells, widths, strict=True):
            cell.width, paragraph = width, cell.paragraphs[0]
            paragraph.style = "Cell"
            paragraph.add_run(text).bold = i == 0 or i - 1 == block.marked
            whole = len(block.rows) <= _ROWS_KEPT_TOGETHER and i < len(block.rows)
            paragraph.paragraph_format.keep_with_next = whole or i == 0
    _element(table.rows[0]._tr.get_or_add_trPr(), "w:tblHeader")
    # Word joins two tables that touch.
    gap = document.add_paragraph().paragraph_format
    gap.space_after, gap.line_spacing = Pt(0), Pt(5)


def _column_widths(texts: list[list[str]]) -> list[int]:
    """Each has room for its longest word or number. The rest goes to those with most to wrap."""
    least, wanted = [], []
    for column in zip(*texts, strict=True):
        longest = max(len(word) for cell in column for word in re.split("[ \n]", cell))
        least.append(_PADDING + min(longest, _LONGEST_WORD))
        lines = [len(line) for cell in column[1:] for line in cell.split("\n")]
        widest = max([len(column[0]) // 2, *lines])
        wanted.append(max(_PADDING + min(widest, _ACROSS) - least[-1], 1))
    spare = max(_ACROSS - sum(least), 0)
    sizes = [size + spare * more / sum(wanted) for size, more in zip(least, wanted, strict=True)]
    return [int(_WIDTH * size / sum(sizes)) for size in sizes]


def _add_tree(document: Document, tree: Tree) -> None:
    for box in tree.boxes:
        paragraph = document.add_paragraph()
        paragraph.paragraph_format.left_indent = Cm(0.9 * box.level)
        paragraph.paragraph_format.keep_together = True
        paragraph.add_run("■ ").font.color.rgb = RGBColor.from_string(box.colour[1:])
        if box.answer:
            paragraph.add_run(f"{_clean(box.answer)} ").italic = True
        paragraph.add_run(_clean(box.title)).bold = True
        if box.detail:
            paragraph.add_run(f"\n{_clean(box.detail)}").font.color.rgb = RGBColor.from_string(
                _GREY
            )


def _add_chart(document: Document, chart: RowChart) -> None:
    for start in range(0, len(chart.rows), _ROWS_IN_A_PICTURE):
        rows = [
            replace(
                row, name=_clean(row.name), detail=_clean(row.detail), heading=_clean(row.heading)
            )
            for row in chart.rows[start : start + _ROWS_IN_A_PICTURE]
        ]
        picture = as_png(chart, rows, _WIDTH.inches)
        shape = document.add_picture(BytesIO(picture), _WIDTH)
        lines = [_clean(chart.axis_title), *(f"{row.name} {row.detail}".strip() for row in rows)]
        shape._inline.docPr.set("descr", "\n".join(lines))
