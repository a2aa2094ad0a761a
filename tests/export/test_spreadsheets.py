import csv
import io

import numpy as np
import openpyxl
import pandas as pd
import pytest

from rrpolicy.export.spreadsheets import EXCEL_ROWS, arrow_table, csv_bytes, workbook
from tests.said import refused

FORMULAS = ["=1+1", "+cmd|x", "-2+3", "@SUM(A1)", "\t=1", "+254700111222"]
HARMLESS = ["007", "-1.5", 'a,"b"\nc', "é;=1", "<r><t>x</t></r>", "{=1}", "http://example.org"]


def csv_cells(frame):
    return list(csv.reader(io.StringIO(csv_bytes(frame).decode("utf-8-sig"), newline="")))


def excel_cells(frame):
    return list(openpyxl.load_workbook(io.BytesIO(workbook(arrow_table(frame)))).active.iter_rows())


def test_csv_keeps_formulas_as_text_and_everything_else_as_it_is():
    rows = csv_cells(pd.DataFrame({"=name": FORMULAS + HARMLESS, "n": -2.5}))
    assert [row[0] for row in rows] == ["'=name", *("'" + text for text in FORMULAS), *HARMLESS]
    assert {row[1] for row in rows[1:]} == {"-2.5"}


def test_csv_of_long_ids_holes_mixed_cells_and_no_rows():
    frame = pd.DataFrame({"id": [12345678901234567, 2], "x": [np.nan, 0.1], "m": [1, "=a"]})
    assert csv_cells(frame)[1:] == [["12345678901234567", "", "1"], ["2", "0.1", "'=a"]]
    assert csv_cells(frame[["id", "x"]][:0]) == [["id", "x"]]


def test_excel_stores_text_as_text():
    cells = [row[0] for row in excel_cells(pd.DataFrame({"=name": FORMULAS + HARMLESS}))]
    assert [cell.value for cell in cells] == ["=name", *FORMULAS, *HARMLESS]
    assert {cell.data_type for cell in cells} == {"s"}


def test_excel_keeps_numbers_and_every_digit_of_an_id():
    frame = pd.DataFrame({"id": [12345678901234567, 7], "x": [-2.5, np.nan], "y": [np.inf, 1]})
    values = [[cell.value for cell in row] for row in excel_cells(frame)[1:]]
    assert values == [["12345678901234567", -2.5, "inf"], [7, None, 1]]


@pytest.mark.parametrize(
    ("cells", "code"),
    [
        (np.zeros(EXCEL_ROWS + 1), "spreadsheet.too_large"),
        (["x" * 40_000], "spreadsheet.long_cell"),
    ],
)
def test_excel_refuses_what_it_would_cut_short(cells, code):
    with refused(code):
        workbook(arrow_table(pd.DataFrame({"a": cells})))
