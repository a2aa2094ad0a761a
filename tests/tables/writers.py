"""Synthetic files in each format, and ways to look at what the readers make of them."""

import io
import zipfile
from itertools import groupby

import pyarrow as pa
import pyarrow.parquet as pq
import pytest
import xlsxwriter


def logged(frame):
    return {entry["code"]: entry for entry in frame.attrs["log"]}


def warned(frame):
    return {code: entry for code, entry in logged(frame).items() if entry["level"] == "warning"}


def cells_of(rows):
    """A sheet is a list of rows, or {(row, column): cell}. A cell may be (value, number format),
    or (value, "error")."""
    if not isinstance(rows, dict):
        rows = {(r, c): cell for r, row in enumerate(rows) for c, cell in enumerate(row)}
    return {place: cell for place, cell in sorted(rows.items()) if cell != ""}


def xlsx(sheets, **options):
    data = io.BytesIO()
    with xlsxwriter.Workbook(data, {"in_memory": True, **options}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for place, cell in cells_of(rows).items():
                value, *shown = cell if isinstance(cell, tuple) else [cell]
                if shown == ["error"]:
                    sheet.write_formula(*place, "=NA()", None, value)
                    continue
                sheet.write(*place, value, *(book.add_format({"num_format": f}) for f in shown))
    return data.getvalue()


def xls(sheets):
    xlwt = pytest.importorskip("xlwt")
    book, data = xlwt.Workbook(), io.BytesIO()
    for name, rows in sheets.items():
        sheet = book.add_sheet(name)
        for place, cell in cells_of(rows).items():
            value, *shown = cell if isinstance(cell, tuple) else [cell]
            sheet.write(*place, value, *(xlwt.easyxf(num_format_str=f) for f in shown))
    book.save(data)
    return data.getvalue()


def ods(sheets):
    """Here a cell may be (value, "date"), (value, "time") or (value, "boolean")."""

    def cell(value):
        value, kind = value if isinstance(value, tuple) else (value, "")
        stored = (
            f'{kind}" office:{kind}-value="{value}' if kind else f'float" office:value="{value}'
        )
        stored = "string" if isinstance(value, str) and not kind else stored
        stored = 'string" calcext:value-type="error' if kind == "error" else stored
        text = f"<text:p>{value}</text:p>"
        return f'<table:table-cell office:value-type="{stored}">{text}</table:table-cell>'

    def spaced(items, gap):
        xml, reached = [], 0
        for position, item in items:
            xml += [gap.format(position - reached) * (position > reached), item]
            reached = position + 1
        return "".join(xml)

    def row(cells):
        gap = '<table:table-cell table:number-columns-repeated="{}"/>'
        body = spaced(((column, cell(value)) for (_, column), value in cells), gap)
        return f"<table:table-row>{body}</table:table-row>"

    content = ""
    for name, rows in sheets.items():
        gap = '<table:table-row table:number-rows-repeated="{}"><table:table-cell/>'
        lines = groupby(cells_of(rows).items(), lambda item: item[0][0])
        body = spaced(((r, row(cells)) for r, cells in lines), gap + "</table:table-row>")
        content += f'<table:table table:name="{name}">{body}</table:table>'
    return zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": "<manifest:manifest/>",
            "content.xml": f"<office:spreadsheet>{content}</office:spreadsheet>",
        }
    )


def zipped(members):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return data.getvalue()


def parquet(table):
    data = io.BytesIO()
    pq.write_table(pa.table(table), data)
    return data.getvalue()
